"""The design step: the summary, the frame, the TPMC passes, the steel and the reactions."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from rich.text import Text

from ...document.charts import frame as charts
from ...results import Results
from ...tables import capacity, checks, design, detailing, inputs, loads, summary
from ...tables.table import Outcome
from ..picture import Picture
from ..text import BAD, GOOD, WARN, line
from ..widgets.document import Block, Bullet, TextPage
from ..widgets.elevation import FrameView
from ..widgets.page import Page, View
from ..widgets.plot import Plots
from ..widgets.result_table import ResultTable
from ..widgets.table_layout import heading

_FIRST = ("frame", "steel_mass")
_PLASTIC = ("tpmc", "mechanisms", "verification")
_OUTCOMES = {Outcome.PASS: GOOD, Outcome.FAIL: BAD, Outcome.NOT_MET: WARN}
_TONES = {"bad": BAD, "caution": WARN, "plain": ""}


def picture(results: Results, direction: int | None = None) -> Picture:
    """With the hinges of the exact mechanism, if a direction of sway is given."""
    return Picture(
        results.built_project,
        results.limit[direction].hinges if direction else (),
        {member for member, check in results.member_checks.items() if not check.passed},
    )


def notice_blocks(notice: summary.Notice) -> list[Block]:
    return [heading(notice.title), *(Bullet(line(words, _TONES[notice.tone])) for words in notice.items)]


def _summary(results: Results) -> TextPage:
    """The same story as page one of the report."""
    story = summary.summary_of(results)
    blocks: list[Block] = [line(story.banner, GOOD if story.passed else BAD), story.purpose]
    figures = summary.key_figures(results)
    blocks += [
        line(f"{name}: {value} {unit}") for name, value, unit in summary.key_figures(results, only=_FIRST).texts
    ] + [Text()]
    leading = 2 * bool(results.refusal)  # the obstacle and the remedies
    for notice in story.notices[:leading]:
        blocks += [*notice_blocks(notice), ""]
    for part in story.deciding_parts:
        style = _OUTCOMES.get(part.outcome, "")
        blocks.append(Text.assemble(heading(f"{part.title}: "), line(str(part.outcome), style)))
        blocks += [Bullet(line(words, "" if part.passed else style)) for words in part.lines]
    blocks.append(story.limit_states.pick("limit_state", "ratio", "result"))
    for notice in story.notices[leading:]:
        blocks += ["", *notice_blocks(notice)]
    return TextPage(*blocks, figures)


def _passes(results: Results) -> TextPage:
    closed_form, blocks = results.design.closed_form, list[Block]()
    if closed_form is None:
        why = "The closed form was not used" if results.design.designed else "Every member is kept as given"
        blocks.append(f"{why}, so the design has no passes.")
    else:
        if results.project.settings.design_rule != "closed form":
            blocks.append("These are the passes of the closed form. Its sections are not the final ones.")
        blocks += [line(shortfall, WARN) for shortfall in closed_form.shortfalls]
        for number, one in enumerate(closed_form.passes, 1):
            blocks += [design.required_sums(one, number), design.pass_columns(one, number, closed_form.dissipation)]
    return TextPage(
        *blocks,
        "",
        heading("The tables below are of the final frame."),
        design.inequalities(results),
        design.dog_bones(results.frame),
        design.yielding_beams(results.frame, results.dissipation),
        design.yielding_braces(results.frame, results.dissipation),
        design.slopes(results.requirement),
        design.collapse_axial_forces(results.frame.layout, results.dissipation),
    )


def _members(results: Results) -> ResultTable:
    order = ("member", "storey", "place", "section", "utilisation", "result", "mass", "length")
    return ResultTable(design.schedule(results).leading(*order))


def _verification(results: Results) -> TextPage:
    return TextPage(capacity.certificate(results), capacity.limit_analysis(results), capacity.mechanisms(results))


def _loads(results: Results) -> TextPage:
    tables = (inputs.storeys, inputs.spectra, inputs.modes, checks.modal_shears)
    return TextPage(loads.area_loads(results.project), *(table(results) for table in tables))


def _steel(results: Results) -> TextPage:
    steel = design.bill_of_steel(results.frame), design.section_properties(results.frame)
    if capacity.why_no_verdict(results):
        return TextPage(*steel, *detailing.behind_conditions(results))
    restraints = (detailing.restraints, detailing.bottom_flanges, detailing.column_restraints)
    return TextPage(*steel, *(table(results) for table in (*restraints, detailing.panels, detailing.connections)))


def _reactions(results: Results) -> TextPage:
    tables = [detailing.reactions_by_case, detailing.reactions_by_combination]
    if not capacity.why_no_verdict(results):
        tables = [detailing.foundations, detailing.mechanism_on_foundations, *tables]
    return TextPage(*(table(results) for table in tables))


def pages(results: Results) -> list[Page]:
    views: dict[str, tuple[str, Callable[[Results], View]]] = {
        "summary": ("Summary", _summary),
        "sections": ("Sections", lambda results: FrameView(("Sections; not to scale", picture(results)))),
        "members": ("Members", _members),
        "tpmc": ("TPMC", _passes),
        "mechanisms": ("Mechanisms", lambda results: Plots(charts.equilibrium(results))),
        "verification": ("Verification", _verification),
        "loads": ("Loads", _loads),
        "steel": ("Steel", _steel),
        "reactions": ("Reactions", _reactions),
    }
    left_out = _PLASTIC if capacity.why_no_verdict(results) else ()
    return [Page(id, title, partial(view, results)) for id, (title, view) in views.items() if id not in left_out]
