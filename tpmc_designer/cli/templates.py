"""`tpmc template` and `tpmc samples`: workbooks to start from."""

from __future__ import annotations

import os
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError, OutputError
from ..files import write_whole
from ..outputs.plan import check_file, check_folder
from ..resources import data_folder
from ..text import catalogue, msg
from .options import Force


def template(
    path: Annotated[Path, typer.Argument(metavar="OUT.xlsx", readable=False, help=msg("The workbook to write."))],
    storeys: Annotated[int, typer.Option(metavar="N", help=msg("Number of storeys."))] = 5,
    bays: Annotated[int, typer.Option(metavar="N", help=msg("Number of bays; in a building, along x."))] = 3,
    braced: Annotated[bool, typer.Option("--braced", help=msg("Put X braces in the middle bay."))] = False,
    force: Force = False,
    building: Annotated[bool, typer.Option("--building", help=msg("A whole building, not one frame."))] = False,
    bays_y: Annotated[int | None, typer.Option(metavar="N", help=msg("A building's bays along y. Default: 3."))] = None,
    existing: Annotated[bool, typer.Option("--existing", help=msg("To assess: with sheets for the sections."))] = False,
    code: Annotated[str | None, typer.Option(metavar="NAME", help=msg("EC8 or NTC2018."))] = None,
    full: Annotated[bool, typer.Option("--full", help=msg("Every sheet, and not only those needed."))] = False,
    language: Annotated[str | None, typer.Option(metavar="NAME", help=msg("en (English) or it (Italian)."))] = None,
) -> None:
    from ..model.settings import SETTING_FIELD
    from ..workbook.template.writer import write_template
    from ..workbook.values import parse_value
    from .terminal import say

    if os.path.isdir(path):
        raise InputError(
            msg(
                "{path} is a folder. Give the workbook's name, such as {example}.",
                path=path,
                example=path / "frame.xlsx",
            )
        )
    if path.suffix.lower() in (".xls", ".xlsm", ".xlsb", ".ods", ".csv"):
        raise InputError(msg("The template is an .xlsx workbook. Name it {path}.", path=path.with_suffix(".xlsx")))
    if path.suffix.lower() != ".xlsx":
        path = path.with_name(f"{path.name}.xlsx")
    if os.path.lexists(path) and not force:
        raise OutputError(msg("{path} already exists. Choose another name, or add --force to replace it.", path=path))
    check_folder(path.parent)
    check_file(path)
    with catalogue.language(str(parse_value(SETTING_FIELD["language"], language))) if language else nullcontext():
        write_template(
            path, storeys, bays, braced, building=building, bays_y=bays_y, existing=existing, code=code, full=full
        )
        say(msg("Wrote {path}", path=path))
        say(msg("Fill in the yellow cells, save it, then run: tpmc run {path}", path=_quoted(path)))


def samples(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", readable=False, help=msg("Where to put them."))] = Path(
        "tpmc-samples"
    ),
    force: Force = False,
) -> None:
    from ..batch.inputs import workbooks_in
    from ..outputs.checksums import content_checksum
    from .terminal import CAUTION, say

    shipped = data_folder("samples")
    check_folder(folder)
    for source in workbooks_in(shipped):
        target, data = folder / source.relative_to(shipped), source.read_bytes()
        if os.path.isfile(target) and content_checksum(target.read_bytes()) == content_checksum(data):
            say(msg("Already there: {target}", target=target))
        elif os.path.lexists(target) and not force:
            say(msg("Kept your {target}, which differs from the sample; --force replaces it.", target=target), CAUTION)
        else:
            check_file(target)
            write_whole(target, data)
            say(msg("Wrote {path}", path=target))
    say(msg("Try one: tpmc run {path}", path=_quoted(folder / "buildings" / "office_building.xlsx")))


def _quoted(path: Path) -> str:
    return f'"{path}"' if " " in str(path) else str(path)
