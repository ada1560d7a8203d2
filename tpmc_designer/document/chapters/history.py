"""The chapters of a time history."""

from __future__ import annotations

from ...analysis.history.convergence import STEP_TOLERANCE
from ...dynamic.results import HistoryResults
from ...tables import dynamic, dynamic_history
from ...tables.members import joint_kinds
from ...text import msg, sentences
from ..blocks import Figure, Heading, Together
from ..charts import dynamic as charts
from ..drawings.diagrams import key_to_joints
from ..drawings.hinges import hinge_patterns
from . import shaking
from .parts import Blocks, figure, paragraph


def _hinges(results: HistoryResults) -> Blocks:
    layout, patterns = results.frame.layout, hinge_patterns(results)
    most = max(run.response.peak_rotations.max() for run in results.runs)
    if joint_kinds(results.frame).weak_joints:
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
    caption = sentences(marks, scale, key_to_joints(results.frame, springs=False))
    on_a_page = 9 if layout.bays <= 3 and layout.storeys <= 8 else 4 if layout.storeys <= 18 else 1
    for first in range(0, len(patterns), on_a_page):
        titles, pictures = zip(*patterns[first : first + on_a_page], strict=True)
        yield Figure(pictures, caption, titles)


def response(results: HistoryResults) -> Blocks:
    yield Heading(msg("Response"))
    yield dynamic_history.peaks(results)
    yield dynamic_history.yielding(results)
    if dynamic_history.storey_peaks(results).rows:
        yield figure(
            charts.drift_profiles(results),
            msg("Peak drift of each storey, under each record that leaves the frame stable."),
        )
    yield from _hinges(results)
    yield dynamic_history.solution_checks(results)


def method(results: HistoryResults) -> Blocks:
    yield from shaking.method(results)
    yield Heading(msg("The verdict"), 2)
    yield paragraph(
        msg(
            "The frame passes if no record makes it collapse and no hinge passes its capacity at {state}. With seven "
            "records or more, each hinge's utilisation is the mean over the records; with fewer, it is the largest "
            "({clause}). This verifies the frame to the code only if the records meet the code's rule for a set. Every "
            "record is also run at half the time step, and the step is reduced until the peaks agree within "
            "{percent:g}%.",
            state=results.name("LS"),
            clause=dynamic.mean_clause(results),
            percent=50 * STEP_TOLERANCE,
        )
    )


def record_by_record(results: HistoryResults) -> Blocks:
    for count, run in enumerate(results.runs):
        opening = () if count else (Heading(msg("Record by record")),)
        caption = msg(
            "Scale {scale:.4g}, PGA {pga:.3f} g: {outcome}. Storey {storey} drifts most.",
            scale=run.record.scale,
            pga=run.record.pga,
            outcome=dynamic_history.outcome_of(run),
            storey=run.response.peak_drifts.argmax() + 1,
        )
        against_time = Figure((*charts.histories(run), charts.energy(run)), caption)
        yield Together((*opening, Heading(run.record.name, 2), against_time))
