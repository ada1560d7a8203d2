"""The design step: the verdict, the frame, the TPMC passes, and the steel."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from ...results import Results
from ...tables import capacity, checks, design, inputs, summary
from .. import charts
from ..drawing import Picture
from ..text import BAD, GOOD, WARN, line
from ..widgets.document import Block, TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page, View
from ..widgets.plot import Plots
from ..widgets.result_table import ResultTable
from ..widgets.table_layout import heading, reordered


def picture(results: Results, direction: int | None = None) -> Picture:
    """With the hinges of the exact mechanism, if a direction of sway is given."""
    layout = results.frame.layout
    return Picture(
        layout.storeys,
        layout.bays,
        {member: section.name for member, section in results.frame.items()},
        results.limit[direction].hinges if direction else (),
        {member for member, check in results.member_checks.items() if not check.passed},
    )


def _summary(results: Results) -> TextPage:
    blocks: list[Block] = [line(summary.headline(results), GOOD if results.passed else BAD)]
    blocks += [line(f"Warning: {warning}", WARN) for warning in results.warnings]
    return TextPage(*blocks, summary.key_figures(results))


def _passes(results: Results) -> TextPage:
    closed_form, blocks = results.design.closed_form, list[Block]()
    if closed_form is None:
        blocks.append("Every member is kept as given, so the design has no passes.")
    else:
        if results.project.settings.design_rule == "code":
            blocks.append("The 'code' rule starts from these closed-form passes, so the final sections can differ.")
        blocks += [line(shortfall, WARN) for shortfall in closed_form.shortfalls]
        for number, one in enumerate(closed_form.passes, 1):
            blocks += [design.required_sums(one, number), design.pass_columns(one, number, closed_form.dissipation)]
    return TextPage(
        *blocks,
        "",
        heading("The tables below are of the final frame."),
        design.inequalities(results),
        design.dog_bones(results.frame),
        design.dissipative_members(results.frame, results.dissipation),
        design.slopes(results.requirement),
        design.collapse_axial_forces(results.frame.layout, results.dissipation),
    )


def _members(results: Results) -> ResultTable:
    order = ("Member", "Storey", "Bay or line", "Section", "Utilisation", "Result", "Mass", "Length")
    return ResultTable(reordered(design.schedule(results), *order))


def _proof(results: Results) -> TextPage:
    return TextPage(capacity.certificate(results), capacity.limit_analysis(results), capacity.mechanisms(results))


def _loads(results: Results) -> TextPage:
    return TextPage(inputs.storeys(results), inputs.spectra(results), inputs.modes(results))


def _steel(results: Results) -> TextPage:
    detailing = (checks.restraints, checks.panels, checks.foundations, checks.connections)
    frame = results.frame
    return TextPage(design.bill_of_steel(frame), design.section_properties(frame), *(t(results) for t in detailing))


def pages(results: Results) -> list[Page]:
    views: dict[str, Callable[[Results], View]] = {
        "Summary": _summary,
        "Sections": lambda results: FrameView(("Sections; not to scale", picture(results))),
        "Members": _members,
        "TPMC passes": _passes,
        "Mechanisms": lambda results: Plots(charts.mechanisms(results)),
        "Proof": _proof,
        "Loads": _loads,
        "Steel": _steel,
    }
    return [Page(title, partial(view, results)) for title, view in views.items()]
