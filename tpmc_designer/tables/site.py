"""Tables of a site in Italy: the nodes of the national grid, the hazard, the wind and the snow."""

from __future__ import annotations

from collections.abc import Sequence

from ..codes.hazard import site_of
from ..codes.italian_site import ItalianSite, interpolated, with_entered
from ..italy.points import in_ed50
from ..model.fields import NTC_LIMIT_STATES
from ..model.job import Job
from ..model.project import Hazard
from ..text import msg, sentences
from .columns import LIMIT_STATE
from .table import Column, Table

_PARAMETERS = (Column("ag", "g", 4, "ag"), Column("F0", "", 3, "f0"), Column("Tc*", "s", 3, "tc_star"))
_SNOW_ZONES = {"I-A": msg("I, Alpine"), "I-M": msg("I, Mediterranean")}


def whereabouts(site: ItalianSite) -> str:
    place = site.place
    told = {"latitude": place.point.latitude, "longitude": place.point.longitude, "town": str(place.towns[0])}
    if not place.by_coordinates:
        return msg("The site is taken at the point of {town}: {latitude:.4f}° N, {longitude:.4f}° E (WGS84).", **told)
    if place.town:
        return msg("The site is at {latitude:.5f}° N, {longitude:.5f}° E (WGS84), in {town}.", **told)
    return msg("The site is at {latitude:.5f}° N, {longitude:.5f}° E (WGS84). The nearest town is {town}.", **told)


def nodes(site: ItalianSite) -> Table:
    """An island has none."""
    place, years = site.place, site.hazard["LS"].return_period or 0.0
    columns = [
        Column(msg("Node"), "", 0, "node"), Column(msg("Latitude"), "°", 5), Column(msg("Longitude"), "°", 5),
        Column(msg("Distance"), "km", 3), *_PARAMETERS,
    ]  # fmt: skip
    values = zip(*(each.at_nodes for each in interpolated(place, years)), strict=True)
    rows = [
        (node.id, *node.point, node.distance, *own)
        for node, own in zip(place.cell.nodes if place.cell else (), values, strict=True)
    ]
    latitude, longitude = in_ed50(place.point)
    note = msg(
        "The grid is in ED50, where the site is at {latitude:.5f}° N, {longitude:.5f}° E. The values are at "
        "{years:.0f} years.",
        latitude=latitude, longitude=longitude, years=years,
    )  # fmt: skip
    return Table.of(msg("Nodes of the national grid"), columns, rows, note)


def hazard(site: ItalianSite, entered: Sequence[Hazard] = ()) -> Table:
    """The rows in force. Under each entered one is that of the grid."""
    columns = [LIMIT_STATE, Column(msg("Return period"), msg("years"), 0, "return_period"), *_PARAMETERS]
    rows = []
    for state, used in with_entered(site, entered).items():
        grid, typed = site.hazard[state], any(row.ag for row in entered if row.limit_state == state)
        sources = [(used, msg("entered") if typed else msg("national grid"))]
        if typed or used != grid:
            sources.append((grid, msg("national grid, not used")))
        rows += [(NTC_LIMIT_STATES[state], h.return_period, h.ag, h.f0, h.tc_star, source) for h, source in sources]
    group = site.place.island_group
    note = sentences(
        msg("The reference period is {years:g} years.", years=float(site.reference_period)),
        msg("The values are from Allegato B of the decree of 14 January 2008 (INGV, MPS04)."),
        group and msg("The site is in group {group} of its table for the islands.", group=group),
    )
    table = Table.of(msg("Hazard of the site"), [*columns, Column(msg("Source"), id="source")], rows, note)
    return table if entered else table.without("source")


def climate(site: ItalianSite) -> Table:
    """Empty without the altitude."""
    columns = [
        Column(msg("Wind zone"), "", 0), Column(msg("Wind speed"), "m/s", 1), Column(msg("Snow zone")),
        Column(msg("Snow on the ground"), "kN/m²", 2), Column(msg("Snow on a flat roof"), "kN/m²", 2),
    ]  # fmt: skip
    rows = [
        (own.wind_zone, own.wind_speed, _SNOW_ZONES.get(own.snow_zone, own.snow_zone), own.ground_snow, own.roof_snow)
        for own in filter(None, [site.climate])
    ]
    note = msg("Both are for a return period of 50 years. The snow is for normal exposure, with no drifts.")
    return Table.of(msg("Wind and snow of the site"), columns, rows, note)


def every_table(project: Job) -> list[Table]:
    site = site_of(project)
    tables = [hazard(site, project.hazard), nodes(site), climate(site)] if site else []
    return [table for table in tables if table.rows]
