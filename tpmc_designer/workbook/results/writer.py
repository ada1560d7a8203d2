"""The results workbook: the summary, the result sheets, and the input sheets with every section filled in."""

from __future__ import annotations

import os
from collections.abc import Callable
from pathlib import Path

from ...assessment.pushover.capacities import DAMAGE_STATES
from ...document.charts import frame as plots
from ...files import write_whole
from ...model.frame import KINDS
from ...results import Results
from ...tables import capacity, checks, design, detailing, inputs, loads, members
from ...tables.table import Column, Table
from ..book import Book
from ..template.writer import put_inputs
from .charts import DATA_SHEET, Charts
from .front import fill_summary, list_warnings
from .paths import way_between, with_paths_from
from .sheet import ResultSheet


def write_xlsx(results: Results, path: str | os.PathLike[str], *, input_folder: str | None = None) -> None:
    """Write the results workbook, which can itself be run as an input.

    The paths of the logo and the records are rewritten to lead from the new workbook. `input_folder` is the way
    from its folder to the input's, for a workbook that will be moved after it is written.
    """
    write_whole(path, xlsx_content(results, path, input_folder=input_folder))


def xlsx_content(results: Results, path: str | os.PathLike[str], *, input_folder: str | None = None) -> bytes:
    """What `write_xlsx` would write at `path`."""
    project = results.built_project
    paper = project.settings.paper_size
    book = Book("TPMC Designer results")
    front, charts = ResultSheet(book, "Summary", project.name, paper, widest=56), Charts(book, paper)
    left_out = [] if results.strengthening else ["R Weakest"]
    if capacity.why_no_verdict(results):
        left_out += _PLASTIC if detailing.behind_conditions(results) else (*_PLASTIC, "R Detailing")
    sheets = {name: entry for name, entry in _SHEETS.items() if name not in left_out}
    for name, (title, fill) in sheets.items():
        sheet = ResultSheet(book, name, title, paper)
        fill(sheet, results, charts)
        sheet.finish()
    charts.finish()
    contents = {name: title for name, (title, _) in sheets.items()} | {DATA_SHEET: "The points of every chart"}
    fill_summary(front, results, contents)
    front.finish()
    if input_folder is None:
        input_folder = way_between(Path(path).parent, project.source.path.parent if project.source else Path())
    put_inputs(book, with_paths_from(project, input_folder))
    return book.close()


def _sections(sheet: ResultSheet, results: Results, _: Charts) -> None:
    frame = results.frame
    for kind in KINDS:
        if frame.sections(kind):
            sheet.table(design.section_grid(frame, kind))
    joints, bases, steels = members.exceptions(frame)
    for table in (members.bays(frame.layout), joints, bases, steels) if joints.rows else (bases, steels):
        sheet.table(table)
    columns = ["Line", Column("Share of the plastic moment left", "", 3)]
    sheet.table(Table.of("Base dog-bones", columns, enumerate(frame.dog_bones, 1)))
    sheet.table(design.bill_of_steel(frame))
    sheet.table(design.section_properties(frame))


def _members(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(design.schedule(results), alone=True)


def _checks(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(checks.checks(row for table in results.check_tables for row in table.rows), alone=True)


def _verdict(sheet: ResultSheet, results: Results, _: Charts) -> None:
    for table in (capacity.verdict, capacity.verdict_cases, capacity.spectral):
        sheet.table(table(results))


def _weakest(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(capacity.weakest_members(results), alone=True)


def _adrs(sheet: ResultSheet, results: Results, charts: Charts) -> None:
    sheet.paragraph(
        "Each chart shows the equivalent single-degree system of the pushover that governs that limit state. "
        "The state passes when the target displacement lies to the left of the capacity."
    )
    for state in results.limit_states:
        if state.key in DAMAGE_STATES:
            sheet.chart(charts.draw(plots.adrs(results, state, alone=True)))


def _capacity(sheet: ResultSheet, results: Results, charts: Charts) -> None:
    sheet.chart(charts.draw(plots.capacity(results)))
    sheet.table(capacity.comparison(results))
    if results.trilinear.calibrated:
        sheet.table(capacity.trilinear_points(results))
    sheet.table(capacity.bilinear(results))
    list_warnings(sheet, results.trilinear.warnings)


def _drift(sheet: ResultSheet, results: Results, charts: Charts) -> None:
    sheet.chart(charts.draw(plots.drifts(results)))
    sheet.table(checks.drifts(results))
    sheet.table(checks.wind_sways(results))


def _mechanisms(sheet: ResultSheet, results: Results, _: Charts) -> None:
    for table in (capacity.limit_analysis, capacity.certificate, capacity.mechanisms):
        sheet.table(table(results))
    for collapse in results.limit.values():
        sheet.table(capacity.collapse_hinges(collapse))
        sheet.table(capacity.collapse_components(results.frame.layout, collapse))


def _pushover(sheet: ResultSheet, results: Results, _: Charts) -> None:
    for case in results.pushover.values():
        sheet.table(capacity.pushover_events(case))


def _tpmc(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(design.inequalities(results))
    sheet.table(design.yielding_beams(results.frame, results.dissipation))
    sheet.table(design.yielding_braces(results.frame, results.dissipation))
    sheet.table(design.collapse_axial_forces(results.frame.layout, results.dissipation))
    sheet.table(design.slopes(results.requirement))
    if closed := results.design.closed_form:
        sheet.row += 1
        later = " Its sections are not the final ones." * (results.project.settings.design_rule != "closed form")
        sheet.paragraph(f"The tables above are for the final frame, and those below for the closed form.{later}")
        for number, one in enumerate(closed.passes, 1):
            sheet.table(design.required_sums(one, number))
            sheet.table(design.pass_columns(one, number, closed.dissipation))


def _detailing(sheet: ResultSheet, results: Results, _: Charts) -> None:
    if capacity.why_no_verdict(results):
        for needed in detailing.behind_conditions(results):
            sheet.table(needed)
        return
    sheet.table(detailing.flange_cuts(results))
    for table in (
        detailing.restraints,
        detailing.bottom_flanges,
        detailing.column_restraints,
        detailing.connections,
        detailing.panels,
    ):
        sheet.table(table(results))


def _reactions(sheet: ResultSheet, results: Results, _: Charts) -> None:
    for table in (detailing.reactions_by_case, detailing.reactions_by_combination):
        sheet.table(table(results))
    if not capacity.why_no_verdict(results):
        sheet.table(detailing.foundations(results))
        sheet.table(detailing.mechanism_on_foundations(results))


def _foundations(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(detailing.foundation_working(results), alone=True)


def _forces(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(detailing.end_forces(results), alone=True)


def _actions(sheet: ResultSheet, results: Results, _: Charts) -> None:
    sheet.table(loads.area_loads(results.project))
    for table in (inputs.storeys, inputs.spectra, inputs.modes, checks.modal_shears):
        sheet.table(table(results))


_PLASTIC = ("R Verdict", "R Weakest", "R ADRS", "R Capacity", "R Mechanisms", "R Pushover", "R TPMC", "R Foundations")
_SHEETS: dict[str, tuple[str, Callable[[ResultSheet, Results, Charts], None]]] = {
    "R Sections": ("Sections and bill of steel", _sections),
    "R Members": ("Member schedule", _members),
    "R Checks": ("Every check of every member", _checks),
    "R Verdict": ("Seismic verdict and spectral checks", _verdict),
    "R Weakest": ("The members that end the capacity first", _weakest),
    "R ADRS": ("Demand and capacity in the ADRS plane", _adrs),
    "R Capacity": ("Pushover, trilinear and bilinear curves", _capacity),
    "R Drift": ("Storey drifts and second-order index", _drift),
    "R Mechanisms": ("Collapse mechanisms", _mechanisms),
    "R Pushover": ("The order in which the frame yields", _pushover),
    "R TPMC": ("Plastic mechanism control", _tpmc),
    "R Forces": ("Internal forces under gravity and the design earthquake", _forces),
    "R Reactions": ("Reactions, and design actions on foundations", _reactions),
    "R Foundations": ("Working of the actions on foundations", _foundations),
    "R Detailing": ("Restraints, connections and web panels", _detailing),
    "R Actions": ("Loads, spectra and modes", _actions),
}
