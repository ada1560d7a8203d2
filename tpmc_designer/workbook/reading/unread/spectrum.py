"""A spectrum that was passed over, where it asks for more than the one that is used."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from ....errors import InputError
from ....model.job import Job
from ....text import msg
from ...schema import SPECTRUM
from ...values import parse_cell
from ..findings import Findings
from ..tables import locate
from .columns import Column, Omission, Part

_ROUNDING = (1.05, 0.005)  # a factor, and g


def omissions(project: Job, part: Part) -> Iterator[Omission]:
    if project.spectrum or not part.is_named("spectr|spettr"):
        return
    layout = None
    with suppress(InputError):  # it has too many problems to be a table
        layout = locate(part.sheet, SPECTRUM, Findings())
    if layout is None or len(layout.columns) < len(SPECTRUM.columns):
        return
    from ....codes.site import site_spectra  # which loads NumPy

    used = site_spectra(project)["LS"]
    for row in layout.rows:
        cells = [layout.cell(row, entry.label) for entry in SPECTRUM.columns]
        try:
            period, sa = (
                parse_cell(x, cell, layout.units[x.label]) for x, cell in zip(SPECTRUM.columns, cells, strict=True)
            )
        except InputError:
            continue
        in_use = float(used.elastic(period))
        if cells[1] and sa > _ROUNDING[0] * in_use + _ROUNDING[1]:
            found = msg(
                "This spectrum was not read. It has {sa:g} g at {period:g} s, where the one used has {in_use:.3g} g.",
                sa=sa,
                period=period,
                in_use=in_use,
            )
            mend = msg("Enter it on the Spectrum sheet, and its TC on the Project sheet.")
            yield Omission(cells[1], found, mend, Column(layout.cell(layout.header_row, "Sa"), []))
            return
