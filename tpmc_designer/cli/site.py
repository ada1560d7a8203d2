"""`tpmc site`: the hazard, wind and snow of a place in Italy."""

from __future__ import annotations

from typing import Annotated, Any

import typer

from ..errors import InputError
from ..text import msg


def site(
    words: Annotated[
        list[str], typer.Argument(metavar="PLACE", help=msg('A municipality, or coordinates such as "42.35, 13.40".'))
    ],
    life: Annotated[str | None, typer.Option(metavar="N", help=msg("The nominal life in years. Default: 50."))] = None,
    use_class: Annotated[str | None, typer.Option(metavar="C", help=msg("I, II, III or IV. Default: II."))] = None,
    altitude: Annotated[str | None, typer.Option(metavar="M", help=msg("In m. It gives the wind and snow."))] = None,
) -> None:
    from ..codes.italian_site import italian_site
    from ..italy.points import written_point
    from ..model.settings import SETTING_FIELD, Settings
    from ..tables import site as tables
    from ..validation.place import site_doubts
    from ..workbook.values import parse_value
    from .terminal import say, show_table, show_warnings

    place = " ".join(words).strip()
    if not place:
        raise InputError(msg("Name a municipality, or give its coordinates."))
    point = written_point(place)
    given: dict[str, Any] = point._asdict() if point else {"town": place}
    for name, text in (("nominal_life", life), ("importance_class", use_class), ("altitude", altitude)):
        if (value := parse_value(SETTING_FIELD[name], text)) is not None:
            given[name] = value
    settings = Settings(**given)
    found = italian_site(settings)
    say(tables.whereabouts(found))
    for table in (tables.hazard(found), tables.nodes(found), tables.climate(found)):
        if table.rows:
            say()
            show_table(table)
    show_warnings(site_doubts(found, settings))
