"""The one description of a time history or an IDA. Page one, the `Summary` sheet and the terminal all show this."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from ..analysis.hinges import joints_that_may_hinge
from ..analysis.history.response import Motion
from ..assessment.pushover.capacities import LINK_SHARE
from ..assessment.pushover.limits import held_to_en1998_3
from ..codes.en1998_3 import JOINT_SHARE, STRETCHED_BRACE, compressed_brace_multiple
from ..codes.restrained_braces import STRAIN_SHARE
from ..dynamic.damage import ENOUGH_FOR_MEAN, CauseKind
from ..dynamic.results import DynamicResults, HistoryResults, IdaResults
from ..model.fields import LIMIT_STATES
from ..model.formula import Array
from ..text import figure, joined, listed, msg, plural, sentences
from . import dynamic_history, dynamic_ida, dynamic_inputs, dynamic_members
from .columns import LIMIT_STATE, RATIO, RESULT
from .key_figures import along_both, building_in_words, figures_table, frame_in_words, steels_in_words, system_in_words
from .notices import Notice, Topic, notices_with
from .summary import enough, not_verified, passes_on
from .table import Column, Outcome, Table, outcome, reserve
from .words import capitalised, code, yes_or_no

Either = HistoryResults | IdaResults
_DAMPING = {"rayleigh": msg("Rayleigh"), "modal": msg("in every mode"), "mass": msg("proportional to mass")}
_OPENINGS = {"new": msg("New frame."), "existing": msg("Existing frame."), "unstated": msg("Purpose not stated.")}
_OF_BUILDINGS = _OPENINGS | {"new": msg("New building."), "existing": msg("Existing building.")}


def title(results: Either) -> str:
    return msg("Time-history analysis") if isinstance(results, HistoryResults) else msg("Incremental dynamic analysis")


def mean_clause(results: DynamicResults) -> str:
    return code(results.project).mean_response_clause


def _some_records(count: int, results: DynamicResults) -> str:
    """`the record`, `all 7 records` or `2 of the 7 records`; or the same of pairs. There is at least one."""
    total = len(results.grounds)
    if results.calculation and count < total:
        return msg("{count} of the {total} pairs of records", count=count, total=total)
    if results.calculation:
        return plural("the pair of records", "all {count} pairs of records", total)
    if count < total:
        return msg("{count} of the {total} records", count=count, total=total)
    if total == 2:
        return msg("both records")
    return plural("the record", "all {count} records", total)


def _failure(results: Either) -> str:
    if isinstance(results, IdaResults):
        states = [state for state in results.deciding_states if not results.fragilities[state].passed]
    elif count := len(results.collapses):
        records = _some_records(count, results)
        if results.calculation:
            return msg("FAIL: the building collapses under {records}.", records=records)
        return plural(
            "FAIL: {records} makes the frame collapse.",
            "FAIL: {records} make the frame collapse.",
            count,
            records=records,
        )
    else:
        states = ["LS"]
    names = listed(map(results.name, states))
    return plural(
        "FAIL: limit state {names} is not met.", "FAIL: limit states {names} are not met.", len(states), names=names
    )


def headline(results: Either) -> str:
    if results.failed:
        verdict = _failure(results)
    elif not results.passed:
        verdict = not_verified(results.project)
    else:
        verdict = passes_on(len(results.conditions)) if results.conditions else msg("PASS.")
    if isinstance(results, IdaResults):
        margin = results.collapse_margin
        return sentences(
            verdict, msg("Collapse margin {margin:.2f}.", margin=margin if margin >= 1 else min(margin, 0.99))
        )
    limited = results.passed and not results.compatibility.passed
    return sentences(verdict, limited and msg("This holds for these records only: they do not meet the code's rule."))


def purpose(results: Either) -> str:
    """What kind of frame it is, and what therefore decides."""
    opening = (_OF_BUILDINGS if results.calculation else _OPENINGS)[results.purpose]
    if isinstance(results, IdaResults):
        states = [results.name(state) for state in results.deciding_states]
        deciding = plural(
            "Limit state {names} decides.", "Limit states {names} decide.", len(states), names=listed(states)
        )
        if results.calculation:
            return sentences(opening, deciding, msg("Each pair of records is scaled up until the building collapses."))
        return sentences(opening, deciding, msg("Each record is scaled up until the frame collapses."))
    return sentences(
        opening,
        msg("The records stand for the {state} earthquake, and none may cause collapse.", state=results.name("LS")),
        msg(
            "The earthquakes of {lower} and {higher} are not checked here.",
            lower=results.name("O"),
            higher=results.name("NC"),
        ),
    )


def _of_diagonals(results: DynamicResults, state: str) -> str:
    """Their limits at a damage state, by class 1; empty if there are none."""
    graphs = [view.layout.graph for view in results.views if not view.layout.graph.restrained.all()]
    if not graphs:
        return ""
    stretched, shortened = STRETCHED_BRACE[state], float(compressed_brace_multiple(state, 1))
    if all(graph.tension_only.all() for graph in graphs) or not (
        state == "O" or held_to_en1998_3(results.frame.layout)
    ):
        return msg("a diagonal stretches by {stretched:g} Δt", stretched=stretched)
    return msg(
        "a diagonal stretches by {stretched:g} Δt or shortens by {shortened:g} Δc",
        stretched=stretched,
        shortened=shortened,
    )


def _of_devices(results: DynamicResults, state: str) -> Iterator[str]:
    graphs = [view.layout.graph for view in results.views]
    if any(graph.links for graph in graphs):
        yield msg("a link turns by {share:g} times its allowed rotation", share=LINK_SHARE[state])
    if any(graph.restrained.any() for graph in graphs):
        strain = STRAIN_SHARE[state] * results.project.settings.brb_strain_capacity
        yield msg("a core reaches a strain of {strain:.2%}", strain=strain)


def _with_brittle_parts(results: DynamicResults, meanings: dict[str, str]) -> dict[str, str]:
    """The definitions for a braced frame or a building."""
    turns = {"O": msg("a hinge turns by θy"), "LS": msg("a hinge turns by 6 θy"), "NC": msg("a hinge turns by 8 θy")}
    limits = {state: [own, _of_diagonals(results, state), *_of_devices(results, state)] for state, own in turns.items()}
    drift = msg("a storey drifts by {percent:g}%", percent=100 * results.project.settings.plastic_rotation)
    limits["NC"] += [msg("a column buckles"), msg("a brittle part fails"), drift]
    first = (
        msg("the first hinge opens, or a diagonal yields or buckles")
        if results.braced
        else msg("the first hinge opens")
    )
    found = {state: joined("; ", filter(None, own)) for state, own in limits.items()}
    if code(results.project).damage_is_first_yield:
        found["FO"] = first
        found["O"] = joined("; ", filter(None, [msg("the first hinge opens"), *limits["O"][1:]]))
    named = {state: msg("{meaning}: {limits}", meaning=meanings[state], limits=own) for state, own in found.items()}
    return {"FO": capitalised(first)} | named


def _definitions(results: DynamicResults) -> dict[str, str]:
    """What the frame does on reaching each limit state."""
    own = code(results.project)
    meanings = {state: capitalised(meaning) for state, meaning in own.state_meanings.items()}
    if not results.is_moment_frame:
        return _with_brittle_parts(results, meanings)
    if own.damage_is_first_yield:
        first = {state: msg("{meaning}: the first hinge opens", meaning=meanings[state]) for state in ("FO", "O")}
    else:
        damage = msg("{meaning}: a hinge turns by θy (class 2: 0.25 θy)", meaning=meanings["O"])
        first = {"FO": msg("The first hinge opens"), "O": damage}
    return {
        **first,
        "LS": msg("{meaning}: a hinge turns by 6 θy (class 2: 2 θy)", meaning=meanings["LS"]),
        "NC": msg(
            "{meaning}: a hinge turns by 8 θy (class 2: 3 θy), a column buckles, or storeys become unstable or sway "
            "by {percent:g}% as a mechanism",
            meaning=meanings["NC"],
            percent=100 * results.project.settings.plastic_rotation,
        ),
    }


def _joint_limits(results: DynamicResults) -> str:
    """The sentence that adds joints and bases to the definitions; empty if none may hinge."""
    if not any(map(joints_that_may_hinge, results.views)):
        return ""
    states = [state for state in JOINT_SHARE if state != "O" or not code(results.project).damage_is_first_yield]
    return msg(
        "A joint or base that may hinge reaches {states} at {shares} times its own rotation capacity.",
        states=listed(map(results.name, states)),
        shares=listed(figure(JOINT_SHARE[state], "g") for state in states),
    )


def _coincidences(results: IdaResults) -> Iterator[str]:
    states = LIMIT_STATES[1:] if code(results.project).damage_is_first_yield and not results.braced else LIMIT_STATES
    for lower, higher in pairwise(states):
        if curves := results.coinciding(lower, higher):
            yield msg(
                "{lower} and {higher} coincide for {records}: {higher} is reached, by {causes}, within the same 2% of "
                "intensity.",
                lower=capitalised(results.name(lower)),
                higher=results.name(higher),
                records=_some_records(len(curves), results),
                causes=listed(sorted({curve.brackets[higher].cause.kind for curve in curves})),
            )


def limit_states(results: Either) -> Table:
    """Each limit state, with its definition and, as in the calculation report, capacity over demand."""
    figures, cells, remark = _ida_states(results) if isinstance(results, IdaResults) else _history_states(results)
    meanings = _definitions(results)
    rows = ((results.name(state), meanings[state], *cells[state]) for state in LIMIT_STATES)
    note = sentences(
        msg("θy is a member's yield rotation (EN 1998-3 Table B.1)."),
        results.braced and msg("Δt and Δc are a diagonal's deformations at yield and at buckling (Tables B.3, B.2)."),
        not results.is_moment_frame
        and msg("The multiples are for class 1; class 2 has less, and classes 3 and 4 none."),
        _joint_limits(results),
        msg("Collapse counts as every limit state."),
        remark,
    )
    return Table.of(msg("Limit states"), [LIMIT_STATE, msg("Reached when"), *figures, RATIO, RESULT], rows, note)


def _ida_states(results: IdaResults) -> tuple[list[Column], dict[str, tuple], str]:
    """Its own columns, the cells of each limit state, and the end of the note."""
    cells: dict[str, tuple] = {
        state: (f.capacity, f.demand, reserve(f.ratio, f.passed), outcome(f.passed, state in results.deciding_states))
        for state, f in results.fragilities.items()
    }
    if len(results.curves) >= ENOUGH_FOR_MEAN:
        capacity = msg("The capacity is the median of the records.")
    else:
        capacity = msg("The capacity is the lowest of the records.")
    note = sentences(capacity, enough(), msg("'Met' and 'not met' mark what does not decide."))
    return [Column(msg("Sa(T1) capacity"), "g", 3), Column(msg("Sa(T1) demand"), "g", 3)], cells, note


def _history_states(results: HistoryResults) -> tuple[list[Column], dict[str, tuple], str]:
    used, standing = results.rotation_check()[0], not results.collapses
    judged = {
        "FO": (None, msg("reported")),
        "O": (None, msg("reported")),
        "LS": (reserve(1 / used, used <= 1) if used and standing else None, outcome(standing and used <= 1)),
        "NC": (None, msg("no collapse") if standing else Outcome.FAIL),
    }
    cells: dict[str, tuple] = {}
    for state in LIMIT_STATES:
        count = sum(any(state in each.damage.reached for each in run.every) for run in results.runs)
        cells[state] = (msg("{count} of {total}", count=count, total=len(results.runs)), *judged[state])
    note = msg("Capacity / demand is the worst hinge's rotation; 1 or more is enough.")
    if results.braced:
        note = msg("Capacity / demand is the worst hinge's or diagonal's deformation; 1 or more is enough.")
    reaching = msg("Pairs that reach it") if results.calculation else msg("Records that reach it")
    return [Column(reaching)], cells, note


def _history_figures(results: HistoryResults) -> Iterator[tuple]:
    responses = [run.response for run in results.runs]
    yield msg("Records meet the code's rule"), yes_or_no(results.compatibility.passed), ""
    if all(response.collapse_time is None for response in responses):
        if len(responses) > 1:
            yield (
                msg("Over the records"),
                msg("the mean counts") if results.uses_mean else msg("the largest counts"),
                "",
            )
        yield from _peak(results, msg("Peak roof sway"), lambda motion: motion.peak_roof, "m", 3)
        yield from _peak(results, msg("Peak storey drift"), lambda motion: 100 * motion.peak_drifts, "%", 2)
        yield from _peak(results, msg("Peak base shear"), lambda motion: motion.peak_base_shear, "kN", 0)
        if results.braced:
            yield msg("Governing part"), results.rotation_check()[1] or msg("none reaches a limit"), ""
        else:
            yield msg("Governing hinge"), results.rotation_check()[1] or msg("none opens"), ""
    if causes := Counter(run.damage.collapse.kind for run in results.runs if run.damage.collapse):
        yield _causes(causes)
    yield _column_hinges(sum(any(each.response.column_hinges for each in run.every) for run in results.runs), results)


def _peak(
    results: HistoryResults, name: str, measure: Callable[[Motion], Array | float], unit: str, digits: int
) -> Iterator[tuple]:
    found = results.design(lambda run: np.array([measure(motion) for motion in run.response.motions]))
    each = found.reshape(len(found), -1).max(axis=1)
    yield (name, along_both(each, digits, unit), "") if results.calculation else (name, each[0], unit)


def _causes(counts: Counter[CauseKind]) -> tuple:
    named = (
        plural("{cause} ({count} record)", "{cause} ({count} records)", n, cause=kind)
        for kind, n in counts.most_common()
    )
    return msg("Collapse by"), joined(", ", named), ""


def _ida_figures(results: IdaResults) -> Iterator[tuple]:
    collapse, curves, margin = results.fragilities["NC"], results.curves, results.collapse_margin
    yield msg("Median Sa(T1) at collapse"), collapse.median, "g"
    if collapse.dispersion is not None:
        yield msg("Dispersion at collapse"), collapse.dispersion, ""
    yield msg("Collapse margin: median / {state} demand", state=results.name("NC")), reserve(margin, margin >= 1), ""
    yield _causes(Counter(curve.collapse.cause.kind for curve in curves))
    yield _column_hinges(sum(not curve.columns_elastic for curve in curves), results)


def _column_hinges(count: int, results: DynamicResults) -> tuple:
    found = msg("yes, with {records}", records=_some_records(count, results)) if count else msg("none")
    return msg("Column hinges above the base"), found, ""


def _subject(results: Either) -> Iterator[tuple]:
    layouts = [view.layout for view in results.views]
    source = msg("artificial") if results.artificial else msg("from files")
    if results.calculation:
        yield msg("Building"), building_in_words(results.calculation), ""
        yield msg("Along x"), system_in_words(layouts[0]), ""
        yield msg("Along y"), system_in_words(layouts[1]), ""
        yield msg("Steel"), steels_in_words(*layouts), ""
        yield msg("Period"), along_both(results.periods, 2, "s"), ""
    else:
        yield msg("Frame"), frame_in_words(layouts[0]), ""
        yield msg("Steel"), steels_in_words(*layouts), ""
        yield msg("First period"), results.first_period, "s"
    settings = results.project.settings
    yield msg("Damping"), f"{figure(settings.damping, 'g')}%, {_DAMPING[settings.damping_model]}", ""
    yield msg("Pairs of records") if results.calculation else msg("Records"), f"{len(results.grounds)}, {source}", ""


def key_figures(results: Either) -> Table:
    rows = [
        *_subject(results),
        *(_history_figures(results) if isinstance(results, HistoryResults) else _ida_figures(results)),
    ]
    return figures_table(rows)


def notices(results: Either) -> tuple[Notice, ...]:
    coinciding = tuple(_coincidences(results)) if isinstance(results, IdaResults) else ()
    return notices_with(results, Notice(Topic.COINCIDING, msg("Limit states that coincide"), coinciding, "plain"))


def by_record(results: Either) -> Table:
    return dynamic_history.peaks(results) if isinstance(results, HistoryResults) else dynamic_ida.collapses(results)


def tables(results: Either) -> list[Table]:
    """All but the histories themselves, those of the summary first."""
    records = [dynamic_inputs.records(results), *dynamic_inputs.compatibilities(results)]
    if isinstance(results, HistoryResults):
        history = dynamic_history
        own = [
            history.yielding(results),
            dynamic_members.worst_diagonals(results),
            dynamic_members.brittle_parts(results),
        ]
        own += [
            *records,
            history.storey_peaks(results),
            dynamic_members.hinges(results),
            history.solution_checks(results),
        ]
    else:
        ida = dynamic_ida
        own = [ida.thresholds(results), ida.fragilities(results), *records]
        own += [ida.fractile_curves(results), ida.ida_points(results)]
    every = [limit_states(results), key_figures(results), by_record(results), *own, dynamic_inputs.modes(results)]
    return [table for table in every if table.rows]
