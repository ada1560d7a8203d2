"""The one description of a time history or an IDA. Page one, the `Summary` sheet and the terminal all show this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from ..analysis.hinges import weak_joints
from ..assessment.notes.wording import listed
from ..codes.en1998_3 import JOINT_SHARE
from ..dynamic.damage import ENOUGH_FOR_MEAN
from ..dynamic.results import DynamicResults, HistoryResults, IdaResults
from ..model.fields import LIMIT_STATES
from . import dynamic_history, dynamic_ida, dynamic_inputs
from .summary import UNREAD, Notice, Topic, frame_in_words, not_verified, steels_in_words
from .table import Column, Outcome, Table, counted, outcome, reserve

Either = HistoryResults | IdaResults
_RATIO = Column("Capacity / demand", "", 3)
_DAMPING = {"rayleigh": "Rayleigh", "modal": "in every mode", "mass": "proportional to mass"}


def title(results: Either) -> str:
    return "Time-history analysis" if isinstance(results, HistoryResults) else "Incremental dynamic analysis"


def mean_clause(results: DynamicResults) -> str:
    return "NTC 2018 7.3.5" if results.project.settings.code == "NTC2018" else "EN 1998-1 4.3.3.4.3(3)"


def _some_records(count: int, results: DynamicResults) -> str:
    """`the record`, `all 7 records` or `2 of the 7 records`."""
    total = len(results.records)
    if count < total:
        return f"{count or 'none'} of the {total} records" if total > 1 else "no record"
    return {1: "the record", 2: "both records"}.get(total, f"all {total} records")


def _failure(results: Either) -> str:
    if isinstance(results, IdaResults):
        states = [results.name(state) for state in results.deciding_states if not results.fragilities[state].passed]
        return f"limit states {listed(states)} are not met" if states[1:] else f"limit state {states[0]} is not met"
    if count := len(results.collapses):
        return f"{_some_records(count, results)} make{'s' * (count == 1)} the frame collapse"
    return f"limit state {results.name('LS')} is not met"


def headline(results: Either) -> str:
    if results.failed:
        verdict = f"FAIL: {_failure(results)}."
    elif not results.passed:
        verdict = not_verified(results.project)
    else:
        verdict = f"PASS, on {counted(len(results.conditions), 'condition')}." if results.conditions else "PASS."
    if isinstance(results, IdaResults):
        margin = results.collapse_margin
        return f"{verdict} Collapse margin {margin if margin >= 1 else min(margin, 0.99):.2f}."
    limited = results.passed and not results.compatibility.passed
    return verdict + " This holds for these records only: they do not meet the code's rule." * limited


def purpose(results: Either) -> str:
    """What kind of frame it is, and what therefore decides."""
    opening = {"new": "New frame.", "existing": "Existing frame.", "unstated": "Purpose not stated."}[results.purpose]
    if isinstance(results, IdaResults):
        states = [results.name(state) for state in results.deciding_states]
        deciding = f"Limit states {listed(states)} decide." if states[1:] else f"Limit state {states[0]} decides."
        return f"{opening} {deciding} Each record is scaled up until the frame collapses."
    others = f"The earthquakes of {results.name('O')} and {results.name('NC')} are not checked here."
    return f"{opening} The records stand for the {results.name('LS')} earthquake, and none may cause collapse. {others}"


def _definitions(results: DynamicResults) -> dict[str, str]:
    """What the frame does on reaching each limit state."""
    if results.project.settings.code == "NTC2018":
        first = {"FO": "Operation: the first hinge opens", "O": "Damage: the first hinge opens"}
        safety, collapse = "Life safety", "Collapse prevention"
    else:
        first = {"FO": "The first hinge opens", "O": "Damage limitation: a hinge turns by θy (class 2: 0.25 θy)"}
        safety, collapse = "Significant damage", "Near collapse"
    return first | {
        "LS": f"{safety}: a hinge turns by 6 θy (class 2: 2 θy)",
        "NC": f"{collapse}: a hinge turns by 8 θy (class 2: 3 θy), a column buckles, or storeys become unstable or "
        f"sway by {100 * results.project.settings.plastic_rotation:g}% as a mechanism",
    }


def _joint_limits(results: DynamicResults) -> str:
    """The sentence that adds joints and bases to the definitions; empty if none is weaker than its member."""
    if not weak_joints(results.frame):
        return ""
    states = [state for state in JOINT_SHARE if (state, results.project.settings.code) != ("O", "NTC2018")]
    names, shares = listed([results.name(s) for s in states]), listed([f"{JOINT_SHARE[s]:g}" for s in states])
    return f"A partial-strength joint or base reaches {names} at {shares} times its own rotation capacity. "


def _coincidences(results: IdaResults) -> Iterator[str]:
    for lower, higher in pairwise(LIMIT_STATES):
        if (curves := results.coinciding(lower, higher)) and (lower, results.project.settings.code) != (
            "FO",
            "NTC2018",
        ):
            causes = listed(sorted({curve.brackets[higher].cause.kind for curve in curves}))
            first, second = results.name(lower), results.name(higher)
            yield (
                f"{first[0].upper()}{first[1:]} and {second} coincide for {_some_records(len(curves), results)}: "
                f"{second} is reached, by {causes}, within the same 2% of intensity."
            )


def limit_states(results: Either) -> Table:
    """Each limit state, with its definition and, as in the calculation report, capacity over demand."""
    meanings, columns = _definitions(results), ["Limit state", "Reached when"]
    note = "θy is a member's yield rotation (EN 1998-3 Table B.1). "
    note += f"{_joint_limits(results)}Collapse counts as every limit state. "
    if isinstance(results, IdaResults):
        rows: list[tuple] = [
            (results.name(state), meanings[state], f.capacity, f.demand, reserve(f.ratio, f.passed),
             outcome(f.passed, state in results.deciding_states))
            for state, f in results.fragilities.items()
        ]  # fmt: skip
        note += (
            f"The capacity is the {'median' if len(results.curves) >= ENOUGH_FOR_MEAN else 'lowest'} of the records. "
        )
        note += "Capacity / demand of 1 or more is enough. 'Met' and 'not met' mark what does not decide."
        figures = [Column("Sa(T1) capacity", "g", 3), Column("Sa(T1) demand", "g", 3)]
        return Table.of("Limit states", [*columns, *figures, _RATIO, "Result"], rows, note)
    used, standing = results.rotation_check()[0], not results.collapses
    judged = {
        "LS": (reserve(1 / used, used <= 1) if used and standing else None, outcome(standing and used <= 1)),
        "NC": (None, "no collapse" if standing else Outcome.FAIL),
    }
    rows = [
        (results.name(state), meanings[state],
         f"{sum(state in run.damage.reached for run in results.runs)} of {len(results.runs)}",
         *judged.get(state, (None, "reported")))
        for state in LIMIT_STATES
    ]  # fmt: skip
    note += "Capacity / demand is the worst hinge's rotation; 1 or more is enough."
    return Table.of("Limit states", [*columns, "Records that reach it", _RATIO, "Result"], rows, note)


def _history_figures(results: HistoryResults) -> Iterator[tuple]:
    responses = [run.response for run in results.runs]
    yield "Records meet the code's rule", "yes" if results.compatibility.passed else "no", ""
    if all(response.collapse_time is None for response in responses):
        if len(responses) > 1:
            yield "Over the records", "the mean counts" if results.uses_mean else "the largest counts", ""
        yield "Peak roof sway", results.design_value([r.peak_roof for r in responses]), "m"
        yield "Peak storey drift", 100 * results.design_value([r.peak_drifts for r in responses]).max(), "%"
        yield "Peak base shear", results.design_value([r.peak_base_shear for r in responses]), "kN"
        yield "Governing hinge", results.rotation_check()[1] or "none opens", ""
    yield _column_hinges(sum(bool(response.column_hinges) for response in responses), results)


def _ida_figures(results: IdaResults) -> Iterator[tuple]:
    collapse, curves = results.fragilities["NC"], results.curves
    causes = Counter(curve.collapse.cause.kind for curve in curves)
    yield "Median Sa(T1) at collapse", collapse.median, "g"
    if collapse.dispersion is not None:
        yield "Dispersion at collapse", collapse.dispersion, ""
    margin = results.collapse_margin
    yield f"Collapse margin: median / {results.name('NC')} demand", reserve(margin, margin >= 1), ""
    yield "Collapse by", ", ".join(f"{kind} ({counted(n, 'record')})" for kind, n in causes.most_common()), ""
    yield _column_hinges(sum(not curve.columns_elastic for curve in curves), results)


def _column_hinges(count: int, results: DynamicResults) -> tuple:
    return "Column hinges above the base", f"yes, with {_some_records(count, results)}" if count else "none", ""


def key_figures(results: Either) -> Table:
    layout, settings = results.frame.layout, results.project.settings
    rows = [
        ("Frame", frame_in_words(layout), ""),
        ("Steel", steels_in_words(layout), ""),
        ("First period", results.first_period, "s"),
        ("Damping", f"{settings.damping:g}%, {_DAMPING[settings.damping_model]}", ""),
        ("Records", f"{len(results.records)}, {'artificial' if results.artificial else 'from files'}", ""),
        *(_history_figures(results) if isinstance(results, HistoryResults) else _ida_figures(results)),
    ]
    return Table.of("Key figures", ["Quantity", "Value", "Unit"], rows)


def in_two_columns(figures: Table) -> Table:
    """The key figures, each with its unit."""
    rows = ((label, f"{value} {unit}".strip()) for label, value, unit in figures.texts)
    return Table.of(figures.title, ["Quantity", "Value"], rows)


def notices(results: Either) -> tuple[Notice, ...]:
    """None is empty."""
    coinciding = tuple(_coincidences(results)) if isinstance(results, IdaResults) else ()
    every = (
        Notice(Topic.UNREAD, UNREAD, results.project.unread, "bad", True),
        Notice(Topic.COINCIDING, "Limit states that coincide", coinciding, "plain"),
        Notice(
            Topic.CONDITIONS, "Conditions: the verdict holds only if these are detailed", results.conditions, "caution"
        ),
        Notice(Topic.ASSUMED, "Assumed, because it was not entered", results.assumed, "plain"),
        Notice(Topic.WARNINGS, "Warnings", results.warnings, "caution"),
    )
    return tuple(notice for notice in every if notice.items)


def by_record(results: Either) -> Table:
    return dynamic_history.peaks(results) if isinstance(results, HistoryResults) else dynamic_ida.collapses(results)


def tables(results: Either) -> list[Table]:
    """All but the histories themselves, those of the summary first."""
    records = [dynamic_inputs.records(results), dynamic_inputs.compatibility(results)]
    if isinstance(results, HistoryResults):
        history = dynamic_history
        own = [history.yielding(results), *records, history.storey_peaks(results), history.hinges(results)]
        own.append(history.solution_checks(results))
    else:
        ida = dynamic_ida
        own = [ida.thresholds(results), ida.fragilities(results), *records]
        own += [ida.fractile_curves(results), ida.ida_points(results)]
    every = [limit_states(results), key_figures(results), by_record(results), *own, dynamic_inputs.modes(results)]
    return [table for table in every if table.rows]
