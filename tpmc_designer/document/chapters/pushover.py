"""The verdict of the pushover, and the capacity curves."""

from __future__ import annotations

from ...assessment.curves.trilinear.curve import ADRS, NASSAR_KRAWINKLER
from ...assessment.pushover.verdict import LimitState
from ...model.annexes import Annex
from ...results import AnyResults, Results
from ...tables import abridged, capacity, summary
from ...tables.columns import RATIO
from ...tables.folding import first_rows
from ...tables.index import index_in_words, mechanisms, shown_index
from ...tables.table import Table, outcome, reserve, side, target_text
from ...tables.verdict import ground_factor, verdict_cases, weakest_members
from ...tables.verdict import verdict as verdict_table
from ...tables.words import state_name
from ...text import chosen, msg, sentences
from ..blocks import Callout, Heading, Paragraph, Working
from ..charts import frame as charts
from ..digits import number
from .annexes import more_in
from .parts import Blocks, Sentences, figure, lead, paragraph, state_names
from .worked import checks_on, governing, made_checks, of_note, worked


def _worked_state(results: AnyResults, state: LimitState, one_of_several: bool) -> Blocks:
    check = state.check
    yield Heading(msg("Limit state {state}: {case}", state=state.name, case=state.case.name), 3)
    yield lead(
        msg("Of the limit states that decide, this has the least reserve.") if one_of_several else None,
        msg(
            "It is reached at a roof displacement of {displacement} m: {cause}. In these steps the subscript LS stands "
            "for the limit state that is checked.",
            displacement=number(check.capacity_m),
            cause=state.cause,
        ),
    )
    yield Working(state.reached.steps + check.steps)
    found: str = msg(
        "Capacity {capacity} g over demand {demand} g is {ratio}: {outcome}. The PGA capacity is {ground} g, with the "
        "spectrum's shape held.",
        capacity=number(check.capacity_g),
        demand=number(check.demand_g),
        ratio=RATIO.text(reserve(check.ratio, check.passed, check.target_ratio)),
        outcome=outcome(check.passed),
        ground=number(ground_factor(results, check.limit_state) * check.ground_capacity_g),
    )
    if check.target_ratio != 1:
        found = sentences(found, msg("The target ratio is {target}.", target=target_text(check.target_ratio)))
    yield Paragraph(found, "passed" if check.passed else "failed")


def verdict(results: Results) -> Blocks:
    return verdict_with(results, weakest_members(results), abridged.without_capacity(results))


def _closest(results: AnyResults) -> LimitState:
    return min((state for state in results.limit_states if state.decides), key=lambda state: state.ratio)


def _n2(results: AnyResults) -> Blocks:
    closest = _closest(results)
    yield verdict_cases(results)
    yield from _worked_state(results, closest, len(results.verdict.deciding_states) > 1)


def verdict_with(results: AnyResults, *of_members: Table) -> Blocks:
    """An existing structure's verdict rests on N2, so it is worked here. A new one's is left to the annex."""
    closest, is_new = _closest(results), results.purpose == "new"
    yield Heading(summary.verdict_title(results))
    if index := shown_index(results):
        yield lead(*index_in_words(results, index))
        yield mechanisms(results, every=True)
    in_annex = (msg("An annex works the N2 method."), more_in(Annex.METHOD, results)) if is_new else ()
    yield lead(results.verdict.description, *in_annex)
    yield verdict_table(results)
    yield from of_members
    yield figure(
        charts.adrs(results, closest),
        msg(
            "Demand and capacity in the acceleration-displacement (ADRS) plane: {case}. A limit state is met when its "
            "capacity (in bold) lies beyond its target.",
            case=closest.case.name,
        ),
    )
    if not is_new:
        yield from _n2(results)
    yield from worked(results, governing(checks_on("pushover", made_checks(results)), only_failures=is_new))


def verdict_worked(results: AnyResults) -> Blocks:
    """For the annex on the method."""
    if results.purpose == "new":
        yield Heading(msg("The N2 method"), 2)
        yield from _n2(results)


def other_checks(results: AnyResults) -> Blocks:
    """For the annex on the members."""
    own = checks_on("pushover", made_checks(results))
    if rest := of_note(own, governing(own, only_failures=results.purpose == "new")):
        yield Heading(msg("Checks under the pushover's forces"), 2)
        yield from worked(results, rest)


def _which_curves(results: Results) -> Sentences:
    if results.frame.symmetric:
        yield msg(
            "These curves are for the pattern of the seismic forces and for sway to the {side}.",
            side=side(results.direction),
        )
    else:
        yield msg(
            "These curves are for the pattern of the seismic forces and for sway to the {side}, the weaker direction.",
            side=side(results.direction),
        )
    yield msg(
        "The pushover goes from one event to the next, so it has no step size; its displacements are measured from the "
        "gravity state."
    )
    if results.trilinear.calibrated:
        yield msg(
            "The trilinear and bilinear curves are approximations that can be checked by hand, and do not decide."
        )
    else:
        yield msg(
            "The bilinear curve is an approximation that can be checked by hand, and does not decide. The trilinear "
            "curve is left out, because this frame is outside its calibration."
        )


def _trilinear(results: Results) -> Blocks:
    curve = results.trilinear
    assert curve.mechanism
    yield Heading(msg("Trilinear curve"), 2)
    yield lead(
        msg(
            "The last branch follows the mechanism '{mechanism}', with the calibration '{calibration}'. The elastic "
            "analysis gives a roof displacement of {displacement} m under the forces. Where D is worked more than once "
            "the least holds, and a point that lies beyond D stands at D.",
            mechanism=curve.mechanism.name,
            calibration=chosen(curve.calibration),
            displacement=number(curve.top_displacement),
        )
    )
    yield Callout(msg("Warnings on the trilinear curve"), curve.warnings)
    yield Working(curve.steps)
    yield capacity.trilinear_points(results)
    yield paragraph(results.peak_note)
    for check in results.spectral if results.purpose != "new" else ():
        if check.method in (ADRS, NASSAR_KRAWINKLER) and check.limit_state == "NC":
            yield Heading(msg("{method}, at {state}", method=check.method, state=state_name(results.project, "NC")), 3)
            yield Working(check.steps)


def capacity_curves(results: Results) -> Blocks:
    names, calibrated = state_names(results.project), results.trilinear.calibrated
    events = capacity.pushover_events(results.pushover[results.direction])
    reached = results.pushover[results.direction].reached
    yield Heading(msg("The pushover and its approximations"), 2)
    yield lead(*_which_curves(results))
    yield figure(
        charts.capacity(results),
        msg("The capacity curves. The pushover's limit states are in bold."),
        msg("Points A to D stand for {operation}, {damage}, {safety} and {collapse}.", **names) if calibrated else None,
        msg(
            "On the pushover, {safety} is that of a new structure. It lies beyond {collapse}, which has the limits "
            "for existing buildings.",
            safety=names["safety"],
            collapse=names["collapse"],
        )
        if reached["LS"].displacement > reached["NC"].displacement
        else None,
    )
    yield capacity.comparison(results)
    yield first_rows(events.with_columns(range(5)), 4)
    yield abridged.approximate_checks(results)
    if calibrated:
        yield from _trilinear(results)
    yield Heading(msg("Bilinear curve"), 2)
    yield lead(
        msg(
            "The curve rises elastically to the exact collapse multiplier, and falls with the mechanism's slope until "
            "the first member is spent or 15% of the strength is lost. Its corner stands for {operation} and {damage}, "
            "and its end for {collapse}. {safety} is at three quarters of its end, but not before the corner. N2 then "
            "takes the same steps as on the pushover.",
            **names,
        )
    )
    yield Working(results.bilinear[results.direction].steps)
    yield capacity.bilinear(results)
