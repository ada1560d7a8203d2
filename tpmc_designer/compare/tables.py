"""The one description of a comparison, for its workbook, the terminal and the walkthrough."""

from __future__ import annotations

from ..assessment.pushover.capacities import DAMAGE_STATES
from ..document.chart import Axis, Chart, Colour, Marks, Series, Stroke, points
from ..model.plan import AXES
from ..structure.names import KINDS
from ..tables.columns import DRIFT, RESULT
from ..tables.table import Column, Table
from ..tables.words import HEADING, by_scope, state_name
from ..text import msg, plural, sentences
from .comparison import Comparison, OptionResult

_NOTE = msg(
    "Drift is the greatest storey drift ratio of the damage limitation check. Capacity / demand is by N2 on the "
    "pushover; 1 or more is met, or else the target ratio. Base moment and uplift are the greatest design actions on "
    "one foundation. Steel is the members alone, without joints, plates or cuts."
)
_MASS = Column(msg("Steel mass"), "kg", 0)
_ADDED = Column(msg("Added steel"), "kg", 0, "added_steel")
_STROKES: tuple[Stroke, ...] = ("solid", "dashed", "dotted", "chain")


def _indices(comparison: Comparison) -> list[tuple[float, float, int]]:
    """The index, the added steel and the number of each option that has an index; none unless some add steel."""
    each = ((number, outcome.figures) for number, _, outcome in comparison.numbered if outcome.figures)
    found = [(one.risk_index, one.added_steel or 0.0, number) for number, one in each if one.risk_index is not None]
    return sorted(found) if len(found) > 1 and any(mass for _, mass, _ in found) else []


def _cost(comparison: Comparison) -> Column:
    return Column(msg("Cost with joints"), comparison.project.rates.currency, 0, "cost")


def _cheapest(comparison: Comparison) -> str:
    each = ((o.figures.cost, n, option) for n, option, o in comparison.numbered if o.figures and not o.status)
    priced = [(cost, number, option) for cost, number, option in each if cost is not None]
    if len(priced) < 2:
        return ""
    (cost, number, option), column = min(priced, key=lambda entry: (round(entry[0]), entry[1])), _cost(comparison)
    told = {"number": number, "option": option.label, "cost": column.text(cost), "currency": column.unit}
    return msg("The cheapest is option {number} ({option}), at {cost} {currency}.", **told)


def _targets_headline(comparison: Comparison) -> str:
    """Where the options have different targets, the lightest is only the least ambitious."""
    index, mass, number = max(_indices(comparison), key=lambda each: (each[0], -each[1]))
    count, total = sum(not each.status for each in comparison.outcomes), len(comparison.options)
    return sentences(
        plural("{count} of {total} meets its target.", "{count} of {total} meet their target.", count, total=total),
        msg(
            "The highest index is {index:.3f}, in option {number}, with {mass} kg of added steel.",
            index=index, number=number, mass=_ADDED.text(mass),
        ),
    )  # fmt: skip


def headline(comparison: Comparison) -> str:
    if _indices(comparison) and len({each.figures.target for each in comparison.outcomes if each.figures}) > 1:
        return _targets_headline(comparison)
    passing = [(o.figures.steel_mass, n, option) for n, option, o in comparison.numbered if o.figures and not o.status]
    total = len(comparison.options)
    if not passing:
        return msg("None of the {total} options passes.", total=total)
    reduced = sum(not o.status and o.figures.target < 1 for o in comparison.outcomes if o.figures)
    mass, number, option = min(passing, key=lambda entry: (round(entry[0]), entry[1]))
    return sentences(
        plural("{count} of {total} options passes.", "{count} of {total} options pass.", len(passing), total=total),
        msg(
            "The lightest that passes is option {number} ({option}), with {mass} kg.",
            number=number,
            option=option.label,
            mass=_MASS.text(mass),
        ),
        _cheapest(comparison),
        plural("{count} passes only at a reduced target.", "{count} pass only at a reduced target.", reduced)
        if reduced
        else "",
    )


def _row(outcome: OptionResult, first: OptionResult) -> tuple[object, ...]:
    if (found := outcome.figures) is None:
        return (None,) * (14 + len(DAMAGE_STATES))
    change = 100 * (found.steel_mass / first.figures.steel_mass - 1) if first.figures and outcome is not first else None
    mechanism = msg("global") if found.is_global else msg("not global")
    return (
        found.steel_mass, found.cost, found.steel_mass / found.floor_area if found.floor_area else None, change,
        found.added_steel,
        found.shape_count, found.period, None if found.drift is None else 100 * found.drift,
        mechanism if found.mechanism else None, *(found.ratios.get(state) for state in DAMAGE_STATES),
        found.risk_index, None if found.risk_index is None else found.target,
        min((max(curve.base_shear) for curve in found.curves), default=None), found.base_moment, found.uplift,
    )  # fmt: skip


def figures(comparison: Comparison) -> Table:
    """A row for each option."""
    states = (state_name(comparison.project, state) for state in DAMAGE_STATES)
    columns = (
        msg("No."), msg("Option"), RESULT, _MASS, _cost(comparison),
        Column(msg("Per floor area"), "kg/m²", 1, "unit_mass"),
        Column(msg("Against option 1"), "%", 1), _ADDED,
        Column(msg("Number of shapes"), "", 0), Column(msg("First period"), "s", 2), DRIFT.measured("%", 2),
        msg("Mechanism"), *(Column(msg("Capacity / demand {state}", state=name), "", 3) for name in states),
        Column(msg("Risk index"), "", 3, "risk_index"), Column(msg("Target ratio"), "", 3, "target"),
        Column(msg("Peak base shear"), "kN", 0), Column(msg("Base moment"), "kNm", 0), Column(msg("Uplift"), "kN", 0),
    )  # fmt: skip
    first = comparison.outcomes[0]
    rows = ((n, option.label, outcome.word, *_row(outcome, first)) for n, option, outcome in comparison.numbered)
    table = Table.of(msg("Options"), columns, rows, _NOTE)
    if all(not each.figures or each.figures.risk_index is None for each in comparison.outcomes):
        table = table.without("risk_index", "target")
    if not any(each.figures and each.figures.cost is not None for each in comparison.outcomes):
        table = table.without("cost")
    if not any(each.figures and each.figures.added_steel for each in comparison.outcomes):
        table = table.without("added_steel")
    return by_scope(comparison.project, table.without("unit_mass"), table)


def side_by_side(comparison: Comparison, most: int = 5) -> list[Table]:
    """The same figures for a narrow screen: a column for each option, and `most` of them in a table."""
    table, parts = figures(comparison), []
    for start in range(0, len(table.rows), most):
        texts = table.texts[start : start + most]
        rows = (
            (column.header, *(row[place] or "-" for row in texts)) for place, column in enumerate(table.columns[2:], 2)
        )
        heads = [msg("Option"), *(f"{row[0]}. {row[1]}" for row in texts)]
        parts.append(Table.of(table.title, heads, rows, table.note if start + most >= len(table.rows) else ""))
    return parts


def remarks(comparison: Comparison) -> Table:
    """What the figures do not say: the verdict in words, or why there is none."""
    rows = []
    for number, option, outcome in comparison.numbered:
        if found := outcome.figures:
            words = [f"{option.label}. {found.verdict}", msg("Highest check: {check}.", check=found.governing_check)]
            if found.mechanism and not found.is_global:
                words.append(msg("Mechanism: {mechanism}.", mechanism=found.mechanism))
            rows.append((number, sentences(*words, *found.notes)))
        else:
            rows.append((number, f"{option.label}. {outcome.word}. {' '.join(outcome.refusal.splitlines())}"))
    return Table.of(msg("Verdicts"), [msg("No."), msg("Verdict")], rows)


def shapes(comparison: Comparison) -> Table:
    found = [(n, option.label, o.figures.shapes) for n, option, o in comparison.numbered if o.figures]
    kinds = [kind for kind in KINDS if any(names[kind] for _, _, names in found)]
    rows = ((number, label, *(", ".join(names[kind]) for kind in kinds)) for number, label, names in found)
    return Table.of(
        msg("Shapes, lightest first"), [msg("No."), msg("Option"), *(HEADING[kind] for kind in kinds)], rows
    )


def steel_for_index(comparison: Comparison) -> Chart | None:
    """The line joins the options that no other beats. None unless some options add steel to an existing structure."""
    if not (found := _indices(comparison)):
        return None
    best = [one for one in found if not any(index > one[0] and mass < one[1] for index, mass, _ in found)]
    line = Series(msg("Least steel found"), tuple((index, mass) for index, mass, _ in best))
    indices, masses, numbers = zip(*found, strict=True)
    marks = Marks(msg("Option"), points(indices, masses), tags=tuple(map(str, numbers)))
    axes = (
        Axis(msg("Risk index"), "", 1.05 * max(indices), digits=3),
        Axis(_ADDED.label, "kg", 1.1 * max(masses), digits=0),
    )
    return Chart(msg("Added steel against the index reached"), *axes, (line,), (marks,))


def capacity_charts(comparison: Comparison) -> list[Chart]:
    """One for a frame, and one along each axis for a building. There is none if no option has a curve."""
    charts = (capacity_curves(comparison, axis) for axis in by_scope(comparison.project, [0], [0, 1]))
    return [chart for chart in charts if chart]


def capacity_curves(comparison: Comparison, axis: int = 0) -> Chart | None:
    """In kN, since each option has design forces of its own. None if no option has a curve."""
    series, targets = [], []
    for number, option, outcome in comparison.numbered:
        if (found := outcome.figures) and found.curves:
            stroke = _STROKES[(number - 1) // len(Colour) % len(_STROKES)]
            curve = found.curves[axis]
            line = points(curve.displacement, curve.base_shear)
            series.append(Series(f"{number}. {option.label}", line, stroke, Colour.in_turn(number - 1)))
            targets += [curve.target] if curve.target else []
    if not series:
        return None
    name = msg("Target displacement at {state}", state=state_name(comparison.project, "LS"))
    marks = (Marks(name, tuple(targets), "diamond", Colour.RED),) if targets else ()
    sways, shears = zip(*targets, *(point for each in series for point in each.points), strict=True)
    axes = Axis(msg("Roof displacement"), "m", max(sways)), Axis(msg("Base shear"), "kN", 1.05 * max(shears), digits=1)
    title = by_scope(
        comparison.project,
        msg("Capacity curves: pushover under the design forces"),
        msg("Capacity curves: the pushover with the least reserve along {axis}", axis=AXES[axis]),
    )
    return Chart(title, *axes, tuple(series), marks)
