"""What an engineer should be told about a time history or an IDA, although no check fails for it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from math import ceil

from ..analysis.history.convergence import STEP_TOLERANCE
from ..analysis.members import members_of
from ..assessment.cautions import input_cautions, some_of
from ..assessment.damage import ENOUGH_FOR_MEAN
from ..codes.spectrum import LONGEST_PERIOD
from ..model.frame import KINDS, Member
from ..records.compatibility import CLAUSE, FEWEST_RECORDS
from .results import DynamicResults, HistoryResults, IdaResults

_LARGE_SCALE = 10.0  # beyond this, a scaled record says little about a real earthquake of that size
_RATCHETING = (
    "Hinges open within the span of some beams. They do not close again when the sway reverses, so those beams sag "
    "further with each strong cycle and their rotations add up, which a pushover does not show."
)


def _shared(results: DynamicResults, lacking: Iterable[dict[Member, str]]) -> Iterator[str]:
    yield from input_cautions(results.project)
    yield from dict.fromkeys(note for record in results.records for note in record.notes)
    if results.artificial:
        yield (
            "No record was given, so seven artificial records that match the site's spectrum are used. They scatter "
            "less than real earthquakes do, and have none of their pulses."
        )
    if (longest := results.compatibility.period_range[1]) > LONGEST_PERIOD:
        yield (
            f"The records are compared with the code's spectrum up to {longest:.1f} s, beyond the "
            f"{LONGEST_PERIOD:g} s to which it is defined; its last branch is continued."
        )
    frame, slender = results.frame, []
    for kind in KINDS[:2]:
        classes = members_of(frame, kind).section_class(0.0, 1.0)
        slender += [str(member) for member, grade in zip(frame.layout.members(kind), classes, strict=True) if grade > 2]
    if slender:
        yield (
            "The time history lets every member reach its plastic moment, which overstates these of class 3 or 4: "
            f"{some_of(slender)}. The pushover's verdict stops at their elastic resistance."
        )
    if members := {member: why for each in lacking for member, why in each.items()}:
        named = some_of([f"{member} ({members[member]})" for member in sorted(members)])
        yield f"EN 1998-3 gives no rotation capacity to these members, so yielding counts as their collapse: {named}."


def history_cautions(results: HistoryResults) -> Iterator[str]:
    yield from _shared(results, (run.damage.without_capacity for run in results.runs))
    fit, faults = results.compatibility, []
    if not fit.enough_records:
        faults.append(f"it asks for at least {FEWEST_RECORDS} records")
    if fit.scale_needed > 1:
        faults.append(f"every scale would have to be {ceil(100 * fit.scale_needed) / 100:.2f} times as large")
    if faults:
        yield f"The records do not meet {CLAUSE}, so this is no code verification: {', and '.join(faults)}."
    if (torsion := results.project.settings.torsion_factor) != 1 and not results.artificial:
        yield f"The Torsion factor of {torsion:g} raises the spectrum that the records must meet, not the records."
    for run in results.runs:
        if run.step_change >= STEP_TOLERANCE:
            yield (
                f"Under {run.record.name} the response still moves by {run.step_change:.1%} when the step is halved. "
                "The frame is at the edge of instability, or barely damped: take those figures as rough."
            )
    if any(run.response.has_span_hinges for run in results.runs):
        yield _RATCHETING


def ida_cautions(results: IdaResults) -> Iterator[str]:
    yield from _shared(results, (point.without_capacity for curve in results.curves for point in curve.points))
    if len(results.curves) < ENOUGH_FOR_MEAN:
        yield (
            f"With fewer than {ENOUGH_FOR_MEAN} records the lowest capacity is checked, not the median, and the "
            "fractiles and fragilities say little."
        )
    scales = [
        (record.name, record.scale * curve.collapse.below / results.demands["LS"])
        for record, curve in zip(results.records, results.curves, strict=True)
    ]
    large = [f"{name} ({scale:.0f} times)" for name, scale in scales if scale > _LARGE_SCALE]
    if large and not results.artificial:
        yield f"These records had to be scaled far up to reach collapse, which may bias the result: {some_of(large)}."
    if any(point.has_span_hinges for curve in results.curves for point in curve.points):
        yield _RATCHETING
    if at_rest := [state for state, fragility in results.fragilities.items() if not fragility.median]:
        yield f"The frame reaches {', '.join(at_rest)} under gravity alone, or the faintest shaking."
