"""Tables of what goes into a time history or an IDA: the records, the site, and the frame's modes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ..building.results import BuildingResults
from ..dynamic.results import DynamicResults, IdaResults
from ..model.frame import Kind
from ..model.plan import AXES
from ..records.compatibility import FEWEST_RECORDS, LOWEST_SHARE
from ..text import figure, msg, sentences
from . import inputs
from .building import analysis, members
from .columns import PERIOD, RECORD, RESULT
from .table import Column, Table, outcome

INTENSITY_OF_PAIRS = msg(
    "For the building, Sa(T1) is the geometric mean of that along x at the period along x, and that along y at the "
    "period along y. Both are at 5% damping."
)


def storeys(results: DynamicResults) -> Table:
    return replace(inputs.storeys(results, with_forces=False).without("wind"), note=str(inputs.FLOOR_GRAVITY))


def site(results: DynamicResults) -> Table:
    """The spectra that the analysis uses: of every limit state for an IDA, and else only that at LS."""
    table = inputs.spectra(results).without("eta")
    states = list(results.demands) if isinstance(results, IdaResults) else ["LS"]
    rows = [(*row, results.demands[key]) for key, row in zip(results.demands, table.rows, strict=True) if key in states]
    meaning = msg("Sa(T1) is at 5% damping, and includes the torsion factor.")
    note = sentences(table.note, INTENSITY_OF_PAIRS if results.calculation else meaning)
    return Table.of(msg("Elastic spectra"), [*table.columns, Column("Sa(T1)", "g", 3)], rows, note)


def records(results: DynamicResults) -> Table:
    ida = isinstance(results, IdaResults)
    columns = [
        Column(msg("Pair"), id="pair"), RECORD, msg("Source"), msg("Units"), Column(msg("Points"), "", 0),
        Column(msg("Step"), "s", 4), Column(msg("Duration"), "s", 1), Column(msg("Scale"), "", 3),
        Column("PGA", "g", 3), Column("Sa(T1)", "g", 3),
    ]  # fmt: skip
    rows = (
        (f"{number + 1}, {axis}", r.name, msg("spectrum-matched") if r.artificial else r.description or r.form, r.units,
         r.points, r.dt, r.duration, r.scale, r.pga, np.interp(fit.first_period, fit.periods, fit.spectra[number]))
        for number, ground in enumerate(results.grounds)
        for axis, r, fit in zip(AXES, ground.components, results.fits, strict=False)
    )  # fmt: skip
    scaled = msg("Here each record is scaled to the code's Sa(T1) at {state}.", state=results.name("LS"))
    if results.calculation:
        scaled = msg("Here each pair is scaled to the code's intensity at {state}.", state=results.name("LS"))
    note = sentences(ida and scaled, msg("PGA and Sa(T1), at 5% damping, include the scale."))
    table = Table.of(msg("Records"), columns, rows, note)
    return table if results.calculation else table.without("pair")


def of_axis(results: DynamicResults, axis: int, title: str) -> str:
    return msg("{title}, along {axis}", title=title, axis=AXES[axis]) if results.calculation else title


def compatibility(results: DynamicResults, axis: int = 0) -> Table:
    fit = results.fits[axis]
    ground, (shortest, longest) = float(fit.mean[0] / fit.target[0]), fit.period_range
    mean_pga = msg("Mean PGA over the code's {pga:.3f} g", pga=fit.target[0])
    lowest = msg(
        "Mean spectrum over the code's, from {shortest:.2f} to {longest:.2f} s: lowest, at {period:.2f} s",
        shortest=shortest,
        longest=longest,
        period=fit.lowest_period,
    )

    def at_least(limit: float) -> str:
        return msg("at least {limit:g}", limit=limit)

    rules = [
        (msg("Number of records"), str(len(fit.spectra)), at_least(FEWEST_RECORDS), fit.enough_records),
        (mean_pga, figure(ground, ".3f"), at_least(1), ground >= 1),
        (lowest, figure(fit.lowest_share, ".3f"), at_least(LOWEST_SHARE), fit.lowest_share >= LOWEST_SHARE),
    ]
    told = {"clause": fit.clause, "state": results.name("LS")}
    against = msg("{clause}, against the elastic spectrum at {state} with 5% damping.", **told)
    if not results.calculation:
        against = msg(
            "{clause}, against the elastic spectrum at {state} with 5% damping and the torsion factor.", **told
        )
    notes = [against]
    highest = fit.shares.max()
    if fit.highest_share:
        at_most = msg("at most {limit:g}", limit=fit.highest_share)
        rules.append((msg("The same: highest"), figure(highest, ".3f"), at_most, not fit.too_strong))
    else:
        notes.append(msg("Within the range, the mean spectrum is at most {share:.2f} times the code's.", share=highest))
    if isinstance(results, IdaResults):
        notes.append(msg("An IDA scales each record itself, so this only describes the set."))
    rows = ((*texts, outcome(met, decides=False)) for *texts, met in rules)
    columns = [msg("Rule"), msg("Found"), msg("Required"), RESULT]
    return Table.of(
        of_axis(results, axis, msg("Compatibility with the code spectrum")), columns, rows, sentences(*notes)
    )


def compatibilities(results: DynamicResults) -> list[Table]:
    return [compatibility(results, axis) for axis in range(len(results.fits))]


def spectra(results: DynamicResults, axis: int = 0) -> Table:
    fit = results.fits[axis]
    names = [msg("Code"), msg("Mean"), *(ground.components[axis].name for ground in results.grounds)]
    columns = [PERIOD, *(Column(name, "g", 4) for name in names)]
    rows = np.column_stack([fit.periods, fit.target, fit.mean, fit.spectra.T]).tolist()
    return Table.of(
        of_axis(results, axis, msg("Response spectra")),
        columns,
        rows,
        msg("Pseudo-acceleration at 5% damping, of the scaled records."),
    )


def modes(results: DynamicResults) -> Table:
    damping = Column(msg("Damping"), "%", 2)
    if not results.calculation:
        return inputs.modes_with(results, results.modes, damping, 100 * results.damping_ratios)
    table = analysis.modes(results.calculation).with_columns(range(5))
    rows = [(*row, 100 * ratio) for row, ratio in zip(table.rows, results.damping_ratios, strict=False)]
    note = sentences(table.note, msg("The masses are at their centres."))
    return Table.of(table.title, [*table.columns, damping], rows, note)


def sections_of(building: BuildingResults, kind: Kind) -> Table:
    """The schedule of the beams or of the braces, without the static checks."""
    return replace(
        members.schedule(building, kind).without("sized_by", "highest_check", "utilisation", "result"), note=""
    )
