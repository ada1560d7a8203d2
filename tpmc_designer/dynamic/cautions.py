"""What an engineer should be told about a time history or an IDA, although no check fails for it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator
from math import ceil

import numpy as np

from ..analysis.history.convergence import STEP_TOLERANCE
from ..assessment.notes.input_cautions import input_cautions, mass_cautions
from ..assessment.notes.wording import members_named, some_of
from ..assessment.pushover.limits import LOW_Q, held_to_en1998_3
from ..codes.spectrum import LONGEST_PERIOD
from ..model.added import added_steel
from ..model.frame import Member
from ..model.strengthening import is_to_be_strengthened
from ..records.compatibility import FEWEST_RECORDS
from ..text import listed, msg, plural, sentences
from .damage import ENOUGH_FOR_MEAN
from .results import DynamicResults, HistoryResults, IdaResults

_LARGE_SCALE = 10.0  # beyond this, a scaled record says little about a real earthquake of that size
_RATCHETING = msg(
    "Hinges open within the span of some beams. They do not close again when the sway reverses, so those beams sag "
    "further with each strong cycle and their rotations add up, which a pushover does not show."
)


def _shared(results: DynamicResults, lacking: Iterable[dict[Member, str]]) -> Iterator[str]:
    yield from input_cautions(results.project)
    yield from () if results.calculation else mass_cautions(results.frame.layout)
    if is_to_be_strengthened(results.project) and (added := added_steel(results.views)):
        yield msg(
            "This structure has the {mass:.0f} kg of steel that Strengthen with chose by the pushover. The calculation "
            "report shows it. To shake it as it stands, empty that cell.",
            mass=added.mass,
        )
    if results.calculation and not results.calculation.passed:
        yield msg("The calculation report does not pass this building. Its checks are not repeated here.")
    if results.project.settings.target_ratio != 1:
        yield msg("Target ratio is not used here: this verdict is for the site's whole earthquake, and for no more.")
    yield from dict.fromkeys(note for record in results.records for note in record.notes)
    copies = Counter((record.sha256, record.description) for record in results.records if record.sha256)
    if repeats := copies.total() - len(copies):
        yield plural(
            "{count} of the records repeats another. The code counts different ones.",
            "{count} of the records repeat another. The code counts different ones.",
            repeats,
        )
    if results.artificial and results.calculation:
        yield msg(
            "No record was given, so seven pairs of artificial, spectrum-matched motions are used. They scatter less "
            "than real earthquakes do, and have none of their pulses."
        )
    elif results.artificial:
        yield msg(
            "No record was given, so seven artificial, spectrum-matched motions are used. They scatter less than "
            "real earthquakes do, and have none of their pulses."
        )
    if (longest := max(fit.period_range[1] for fit in results.fits)) > LONGEST_PERIOD:
        yield msg(
            "The records are compared with the code's spectrum up to {longest:.1f} s, beyond the {longest_period:g} "
            "s to which it is defined; its last branch is continued.",
            longest=longest,
            longest_period=LONGEST_PERIOD,
        )
    every = {member: why for each in lacking for member, why in each.items()}
    if braces := sorted(member for member in every if member.kind == "brace"):
        yield msg(
            "EN 1998-3 gives no capacity in compression to these braces, so buckling counts as their collapse: "
            "{members}.",
            members=some_of([f"{member} ({every[member]})" for member in braces]),
        )
    if members := {member: why for member, why in every.items() if member.kind != "brace"}:
        named = some_of([f"{member} ({members[member]})" for member in sorted(members)])
        low_q = results.purpose == "new" and any(view.layout.behaviour_factor <= LOW_Q for view in results.views)
        yield sentences(
            msg(
                "EN 1998-3 gives no rotation capacity to these members, so yielding counts as their collapse: "
                "{members}.",
                members=named,
            ),
            low_q
            and msg("The reserve that the calculation report allows for a low behaviour factor is not counted here."),
        )


def history_cautions(results: HistoryResults) -> Iterator[str]:
    yield from _shared(results, (run.damage.without_capacity for run in results.every_run))
    fit, faults = results.compatibility, []
    if not fit.enough_records:
        fewest = msg("it asks for at least {count} records", count=FEWEST_RECORDS)
        faults.append(
            msg("it asks for at least {count} pairs", count=FEWEST_RECORDS) if results.calculation else fewest
        )
    if fit.scale_needed > 1:
        factor = ceil(100 * fit.scale_needed) / 100
        faults.append(msg("every scale would have to be {factor:.2f} times as large", factor=factor))
    if faults:
        why = msg("{first}, and {last}", first=faults[0], last=faults[1]) if len(faults) > 1 else faults[0]
        yield msg(
            "The records do not meet {clause}, so this is no code verification: {why}.", clause=fit.clause, why=why
        )
    if (fit := max(results.fits, key=lambda own: own.shares.max())).too_strong:
        yield msg(
            "The records' mean spectrum reaches {share:.2f} times the code's, above the {highest_share:g} that "
            "{clause} allows. This errs on the safe side.",
            share=fit.shares.max(),
            highest_share=fit.highest_share,
            clause=fit.clause,
        )
    if (torsion := results.frame.layout.settings.torsion_factor) != 1 and not results.artificial:
        yield msg(
            "The Torsion factor of {torsion:g} raises the spectrum that the records must meet, not the records.",
            torsion=torsion,
        )
    for run in results.runs:
        if run.step_change >= STEP_TOLERANCE:
            yield msg(
                "Under {record} the response still moves by {step_change:.1%} when the step is halved. The structure "
                "is at the edge of buckling or instability, or barely damped: take those figures as rough.",
                record=run.record.name,
                step_change=run.step_change,
            )
    if any(run.response.has_span_hinges for run in results.every_run):
        yield str(_RATCHETING)
    yield from _shortened(results)


def _shortened(results: HistoryResults) -> Iterator[str]:
    if not held_to_en1998_3(results.frame.layout):
        sites, used = results.runs[0].response.sites, results.design(lambda run: run.damage.shortening)
        if braces := {sites[number].member for number in np.flatnonzero(used > 1)}:
            yield msg(
                "These braces shorten by more than EN 1998-3 would allow an existing structure at {state}: {braces}. "
                "That does not decide here, because a new structure's behaviour factor counts on their buckling.",
                state=results.name("LS"),
                braces=members_named(braces),
            )


def ida_cautions(results: IdaResults) -> Iterator[str]:
    yield from _shared(results, (point.without_capacity for curve in results.curves for point in curve.points))
    if len(results.curves) < ENOUGH_FOR_MEAN:
        yield msg(
            "With fewer than {count} records the lowest capacity is checked, not the median, and the "
            "fractiles and fragilities say little.",
            count=ENOUGH_FOR_MEAN,
        )
    scales = [
        (record.name, record.scale * curve.collapse.below / results.demands["LS"])
        for ground, curve in zip(results.grounds, results.curves, strict=True)
        for record in ground.components
    ]
    large = [
        msg("{record} ({scale:.0f} times)", record=name, scale=scale) for name, scale in scales if scale > _LARGE_SCALE
    ]
    if large and not results.artificial:
        yield msg(
            "These records had to be scaled far up to reach collapse, which may bias the result: {records}.",
            records=some_of(large),
        )
    if any(point.has_span_hinges for curve in results.curves for point in curve.points):
        yield str(_RATCHETING)
    if at_rest := [results.name(state) for state, fragility in results.fragilities.items() if not fragility.median]:
        yield msg(
            "The structure reaches {states} under gravity alone, or the faintest shaking.", states=listed(at_rest)
        )
