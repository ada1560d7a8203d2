"""A user's program, written against the documents of release 0.1. It is frozen: change the product, not this.

It works in the current folder.
"""

import dataclasses
import json

import openpyxl

import tpmc_designer as tpmc
from tpmc_designer.model.fields import SPAN_FIELD
from tpmc_designer.workbook import reader, template, values

project = tpmc.Project(
    storeys=(tpmc.Storey(height=4.0, gk=20, qk=8), tpmc.Storey(3.2, 18, 4, None, None, 50.0)),
    spans=(6.0, 6.0),
    settings=tpmc.Settings(steel_grade="S355", ag=0.2, design_rule="closed form", beam_family=("IPE",)),
    beams=(("IPE 330", "PG 330"), (None, None)),
    columns=(),
    braces=(),
    beam_loads=(tpmc.BeamLoad(1, 2, 22.0, 8.0),),
    hazard=(tpmc.Hazard("NC", 975.0),),
    sections=(tpmc.OwnSection("PG 330", 330, 160, 8, 12, 0.0, "Plate"),),
    records=(tpmc.RecordFile("quake.txt", "g", 1.0, 0.01),),
)
assert isinstance(tpmc.__version__, str)

# Workbooks
tpmc.write_template("blank.xlsx", 2, 3, True)
template.write_template("blank.xlsx", storeys=2, bays=3, braced=False)
tpmc.write_project(project, "frame.xlsx")
template.write_project(project, "frame.xlsx")
assert tpmc.read_workbook("frame.xlsx") == reader.read_workbook("frame.xlsx") == project
assert values.parse_value(SPAN_FIELD, "6500 mm") == 6.5
book = openpyxl.Workbook()
book.active.title = "Summary"
template.add_input_sheets(book, project)
book.save("own.xlsx")
assert tpmc.read_workbook("own.xlsx") == project

# A run, and every attribute of its results
heard = []
results = tpmc.run(project, lambda message, share: heard.append((message, share)))
assert heard
assert isinstance(results, tpmc.Results)
assert results.project == project
assert results.exit_status == (0 if results.passed else 1)
assert 2000 < round(results.frame.steel_mass) < 6000
assert list(results.frame.names("beam")[0]) == ["IPE 330", "PG 330"]
assert len(results.frame.names("column")) == 2
for name in [
    "action",
    "design",
    "elastic",
    "dissipation",
    "requirement",
    "tpmc_table",
    "mechanisms",
    "certificate",
    "trilinear",
    "comparison",
    "verdict",
    "spectral",
    "earthquake",
    "demands",
    "check_tables",
    "detailing",
    "member_checks",
]:
    assert getattr(results, name) is not None, name
for by_direction in (results.limit, results.bilinear, results.pushover):
    assert set(by_direction) == {1, -1}
assert results.limit[1].alpha0 > 0
assert len(results.action.forces) == 2
assert set(results.action.spectra) == {"FO", "O", "LS", "NC"}
assert results.certificate.limit.passed in (True, False)
assert results.certificate.pushover.passed in (True, False)
assert results.verdict.table.rows
assert results.is_global in (True, False)
assert isinstance(results.mechanism, str)
assert all(isinstance(warning, str) for warning in results.warnings)
assert results.governing_checks[0].utilisation >= results.governing_checks[-1].utilisation
assert all(check.passed for check in results.checks) == results.passed
assert tpmc.run(results.built_project).frame.names("column") == results.frame.names("column")

tpmc.write_json(results, "frame.results.json")
tpmc.write_xlsx(results, "frame.results.xlsx")
tpmc.write_html(results, "frame.report.html")
assert callable(tpmc.write_pdf)
assert tpmc.read_workbook("frame.results.xlsx").columns == results.built_project.columns
with open("frame.results.json", encoding="utf-8") as stream:
    assert json.load(stream)["passed"] == results.passed

# Earthquake records
with open("quake.txt", "w", encoding="utf-8") as stream:
    stream.writelines(f"{0.2 * (-1) ** (step // 30) * (step % 30) / 30:.4f}\n" for step in range(240))
history = tpmc.run_history(project, records=[tpmc.RecordFile("quake.txt", units="g", dt=0.01)], scale=2)
assert isinstance(history, tpmc.HistoryResults)
assert history.runs[0].response.peak_drift > 0
ida = tpmc.run_ida(project)
assert isinstance(ida, tpmc.IdaResults)
assert ida.collapse_margin is None or ida.collapse_margin > 0
tpmc.write_dynamic_json(ida, "frame.ida.json")
tpmc.write_dynamic_xlsx(history, "frame.history.xlsx")
tpmc.write_dynamic_html(history, "frame.history.html")
assert callable(tpmc.write_dynamic_pdf)


# Failures
def failure(call, *arguments):
    try:
        call(*arguments)
    except tpmc.TpmcError as error:
        return error
    raise AssertionError("it did not fail")


def stop(message, share):
    raise tpmc.Cancelled


error = failure(tpmc.run, dataclasses.replace(project, spans=(6.0, 600.0)))
assert (type(error), error.exit_status) == (tpmc.InputError, 2)
problem = error.problems[0]
assert isinstance(problem, tpmc.Problem)
assert (problem.sheet, problem.row, problem.column, problem.cell) == ("Bays", 2, "Span", "")
assert str(problem) == f"{problem.place}: {problem.found} {problem.mend}"
assert isinstance(failure(tpmc.run, dataclasses.replace(project, beams=(("IPE 80",) * 2,) * 2)), tpmc.GravityError)
assert failure(tpmc.run, project, stop).exit_status == 130
assert failure(tpmc.write_json, results, "quake.txt/frame.json").exit_status == tpmc.OutputError.exit_status == 4
assert tpmc.DesignError("No shape serves.").exit_status == 3
assert issubclass(tpmc.NoPdfEngine, tpmc.OutputError)
assert issubclass(tpmc.SolverError, tpmc.TpmcError)
