"""What an engineer should be told about a time history or an IDA, although no check fails for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import ceil

import numpy as np

from ..analysis.history.convergence import STEP_TOLERANCE
from ..assessment.notes.assumed import assumed
from ..assessment.notes.input_cautions import input_cautions, mass_cautions
from ..assessment.notes.wording import listed, members_named, some_of
from ..assessment.pushover.limits import LOW_Q
from ..codes.spectrum import LONGEST_PERIOD
from ..model.frame import Layout, Member
from ..model.project import Project
from ..records.compatibility import FEWEST_RECORDS
from .damage import ENOUGH_FOR_MEAN
from .results import DynamicResults, HistoryResults, IdaResults

_LARGE_SCALE = 10.0  # beyond this, a scaled record says little about a real earthquake of that size
_RATCHETING = (
    "Hinges open within the span of some beams. They do not close again when the sway reverses, so those beams sag "
    "further with each strong cycle and their rotations add up, which a pushover does not show."
)


def assumed_for_shaking(project: Project, layout: Layout) -> tuple[str, ...]:
    """Those of the calculation report that bear on a time history."""
    static_only = ("Drift limit", "Wind", "Doubler plates", "Connections")
    return tuple(text for text in assumed(project, layout) if not text.startswith(static_only))


def conditions(results: DynamicResults) -> Iterator[str]:
    """What the model takes for granted. The calculation report gives the sizes and places."""
    frame, columns = results.frame, results.frame.layout.members("column")
    if frame.layout.graph.has_moment_joints:
        which = "Connections and web panels"
        if frame.layout.graph.has_own_resistances:
            which = "Web panels, and connections with no Moment entered,"
        yield (
            f"{which} are stronger than the members, and beams are restrained at their hinges. "
            "The calculation report gives the doubler plates and restraints that this needs."
        )
    if held := [columns[index] for index in np.flatnonzero(results.restrained)]:
        yield f"These are restrained against twisting where the calculation report asks for it: {members_named(held)}."
    if unknown := [column for column in columns if frame.section(column).unknown & {"dimensions", "iz"}]:
        yield f"Buckling is checked elsewhere for these, whose sections lack the data: {members_named(unknown)}."


def _shared(results: DynamicResults, lacking: Iterable[dict[Member, str]]) -> Iterator[str]:
    yield from input_cautions(results.project)
    yield from mass_cautions(results.frame.layout)
    yield from dict.fromkeys(note for record in results.records for note in record.notes)
    copies = Counter((record.sha256, record.description) for record in results.records if record.sha256)
    if repeats := copies.total() - len(copies):
        yield f"{repeats} of the records repeat{'s' * (repeats == 1)} another. The code counts different ones."
    if results.artificial:
        yield (
            "No record was given, so seven artificial, spectrum-matched motions are used. They scatter less than real "
            "earthquakes do, and have none of their pulses."
        )
    if (longest := results.compatibility.period_range[1]) > LONGEST_PERIOD:
        yield (
            f"The records are compared with the code's spectrum up to {longest:.1f} s, beyond the "
            f"{LONGEST_PERIOD:g} s to which it is defined; its last branch is continued."
        )
    if members := {member: why for each in lacking for member, why in each.items()}:
        named = some_of([f"{member} ({members[member]})" for member in sorted(members)])
        low_q = results.purpose == "new" and results.frame.layout.behaviour_factor <= LOW_Q
        yield (
            f"EN 1998-3 gives no rotation capacity to these members, so yielding counts as their collapse: {named}."
            + " The reserve that the calculation report allows for a low behaviour factor is not counted here." * low_q
        )


def history_cautions(results: HistoryResults) -> Iterator[str]:
    yield from _shared(results, (run.damage.without_capacity for run in results.runs))
    fit, faults = results.compatibility, []
    if not fit.enough_records:
        faults.append(f"it asks for at least {FEWEST_RECORDS} records")
    if fit.scale_needed > 1:
        faults.append(f"every scale would have to be {ceil(100 * fit.scale_needed) / 100:.2f} times as large")
    if faults:
        yield f"The records do not meet {fit.clause}, so this is no code verification: {', and '.join(faults)}."
    if fit.too_strong:
        yield (
            f"The records' mean spectrum reaches {fit.shares.max():.2f} times the code's, above the "
            f"{fit.highest_share:g} that {fit.clause} allows. This errs on the safe side."
        )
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
    if at_rest := [results.name(state) for state, fragility in results.fragilities.items() if not fragility.median]:
        yield f"The frame reaches {listed(at_rest)} under gravity alone, or the faintest shaking."
