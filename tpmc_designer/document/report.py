"""A whole report: what identifies it, page one, the signature block and the numbered chapters."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date

from ..model.job import Job
from ..tables.table import Table
from ..text import joined, msg
from ..text.notation import dated
from ..version import __version__
from .blocks import Block
from .logo import read_logo
from .numbering import numbered
from .packing import packed

PROGRAM = f"TPMC Designer {__version__}"  # verbatim
_LONGEST_HEADER = 150  # characters that two lines of the running header hold
_LONGEST_JOB = 60

Identity = tuple[tuple[tuple[str, str], ...], ...]
"""Rows, each of one or two labels with their values."""


@dataclass(frozen=True)
class Report:
    kind: str
    name: str
    author: str
    paper_size: str
    header: str
    footer: str
    logo: bytes  # a PNG picture, or nothing
    identity: Identity
    cover: tuple[Block, ...]
    signatures: Table  # the contents come before it
    body: tuple[Block, ...]


def _identity(project: Job, day: date) -> Identity:
    settings, source, missing = project.settings, project.source, msg("not given")
    run = (
        ((msg("Engineer"), settings.engineer or missing), (msg("Job number"), settings.job_number or missing)),
        ((msg("Date"), dated(day)), (msg("Program"), PROGRAM)),
    )
    if source:
        return *run, ((msg("Input"), source.path.name),), (("SHA-256", source.sha256),)
    return *run, ((msg("Input"), msg("not read from a saved workbook, so it has no checksum")),)


def _signatures(engineer: str) -> Table:
    signers = (msg("Prepared by"), engineer), (msg("Checked by"), None), (msg("Approved by"), None)
    return Table.of(
        "",
        ["", msg("Name"), msg("Signature"), msg("Date")],
        ((role, name, None, None) for role, name in signers),
        msg(
            "This report is a program's output. It is not certified by anyone, and counts as checked only once it is "
            "signed above."
        ),
    )


def assemble(
    project: Job, kind: str, cover: Callable[[str], Iterable[Block]], body: Iterable[Block], day: date | None
) -> Report:
    """Dated `day` or today. `cover` is given the warning about the logo, which is empty if there is none."""
    settings, name, logo, day = project.settings, project.name, read_logo(project), day or date.today()
    job = [msg("Job {number}", number=settings.job_number[:_LONGEST_JOB])] if settings.job_number else []
    return Report(
        kind=kind,
        name=name,
        author=settings.engineer,
        paper_size=settings.paper_size,
        header=name if len(name) <= _LONGEST_HEADER else name[:_LONGEST_HEADER] + "…",
        footer=joined("  |  ", [*job, dated(day), PROGRAM]),
        logo=logo.png,
        identity=_identity(project, day),
        cover=tuple(cover(logo.warning)),
        signatures=_signatures(settings.engineer),
        body=numbered(packed(body), settings.code),
    )
