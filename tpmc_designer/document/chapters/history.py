"""The chapters of a time history."""

from __future__ import annotations

from ...analysis.history.convergence import STEP_TOLERANCE
from ...dynamic.results import HistoryResults
from ...model.plan import AXES
from ...tables import dynamic, dynamic_history, dynamic_members
from ...tables.members import joint_kinds
from ...tables.words import capitalised
from ...text import msg, sentences
from ..blocks import Figure, Heading, Together
from ..charts import dynamic as charts
from ..drawings.diagrams import key_to_joints
from ..drawings.hinges import hinge_patterns, worst_run
from . import shaking
from .parts import Blocks, figure, paragraph


def _hinges(results: HistoryResults) -> Blocks:
    layout, patterns = results.frame.layout, hinge_patterns(results)
    most = max(run.response.peak_rotation for run in results.runs)
    if any(joint_kinds(view).weak_joints for view in results.views):
        marks = msg(
            "Every hinge that opens at some time: a filled circle in a beam, in a joint or at the base, and a square "
            "in a column above the base."
        )
    else:
        marks = msg(
            "Every hinge that opens at some time: a filled circle in a beam or at the base, and a square in a column "
            "above the base."
        )
    scale = msg("Its area follows the peak plastic rotation, up to {rotation:.4f} rad.", rotation=most)
    diagonals = msg("A bold diagonal has stretched beyond yield. A dashed one has only buckled.")
    under = results.calculation and msg(
        "The grid lines under {record}, which does most harm. A column's hinge is drawn in the plane where it "
        "turns most.",
        record=worst_run(results).record.name,
    )
    joints = not results.calculation and key_to_joints(results.frame, springs=False)
    caption = sentences(under, results.braced and diagonals, most and marks, most and scale, joints)
    on_a_page = (
        9 if not results.calculation and layout.bays <= 3 and layout.storeys <= 8 else 4 if layout.storeys <= 18 else 1
    )
    for first in range(0, len(patterns), on_a_page):
        titles, pictures = zip(*patterns[first : first + on_a_page], strict=True)
        yield Figure(pictures, caption, titles)


def response(results: HistoryResults) -> Blocks:
    yield Heading(msg("Response"))
    yield dynamic_history.peaks(results)
    yield dynamic_history.yielding(results)
    yield from (t for t in (dynamic_members.worst_diagonals(results), dynamic_members.brittle_parts(results)) if t.rows)
    caption = msg("Peak drift of each storey, under each record that leaves the structure stable.")
    for axis in range(len(results.fits)) if dynamic_history.storey_peaks(results).rows else ():
        along = results.calculation and msg("Along {axis}, at the worse edge.", axis=AXES[axis])
        yield figure(charts.drift_profiles(results, axis), sentences(caption, along))
    yield from _hinges(results)
    yield dynamic_history.solution_checks(results)


def method(results: HistoryResults) -> Blocks:
    yield from shaking.method(results)
    yield Heading(msg("The verdict"), 2)
    yield paragraph(
        msg(
            "The structure passes if no record makes it collapse and no hinge or diagonal passes its capacity at "
            "{state}. With seven records or more, each one's utilisation is the mean over the records; with fewer, it "
            "is the largest ({clause}). This verifies it to the code only if the records meet the code's rule for a "
            "set. Every record is also run at half the time step, and the step is reduced until the peaks agree within "
            "{percent:g}%.",
            state=results.name("LS"),
            clause=dynamic.mean_clause(results),
            percent=50 * STEP_TOLERANCE,
        ),
        msg("A pair counts as one record. The mean is taken for each position of the mass, and the worst counts.")
        if results.calculation
        else None,
    )


def record_by_record(results: HistoryResults) -> Blocks:
    for count, run in enumerate(results.runs):
        opening = () if count else (Heading(msg("Record by record")),)
        told = {"outcome": dynamic_history.outcome_of(run), "storey": run.response.peak_drifts.argmax() + 1}
        if results.calculation:
            along_x, along_y = (record.name for record in run.record.components)
            caption = msg(
                "Under {x} along x, and {y} along y: {outcome}. Storey {storey} drifts most.",
                x=along_x,
                y=along_y,
                **told,
            )
        else:
            caption = msg(
                "Scale {scale:.4g}, PGA {pga:.3f} g: {outcome}. Storey {storey} drifts most.",
                scale=run.record.scale,
                pga=run.record.pga,
                **told,
            )
        strips = (chart for axis in range(len(results.fits)) for chart in charts.histories(run, axis))
        title = capitalised(run.record.name) if results.calculation else run.record.name
        yield Together((*opening, Heading(title, 2), Figure((*strips, charts.energy(run)), caption)))
