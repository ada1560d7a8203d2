import math
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from tests.report.cases import PROJECTS
from tpmc_designer import Project, RecordFile, Settings, Storey, read_workbook, run, write_project, write_xlsx
from tpmc_designer.model.check_ids import OF_LIMIT_STATES
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.tables.table import Column, Outcome, Table
from tpmc_designer.workbook.book import Book
from tpmc_designer.workbook.results.sheet import ResultSheet

from .stock import ODD_NAME, frame, load, names, table

STOREYS = (Storey(3.5, 20, 8), Storey(3.2, 18, 6))
DESIGNS = {
    "code": Project(STOREYS, (5, 6.5), Settings(ag=0.2)),
    "dog-bones": Project(STOREYS, (6, 6), Settings(ag=0.2, design_rule="closed form", base_dog_bones=True)),
    "dog-bones, code": Project(STOREYS, (6,), Settings(ag=0.2, base_dog_bones=True)),
    "braced": Project(STOREYS, (6, 5), Settings(ag=0.1, design_rule="closed form"), braces=(("X", None),) * 2),
    "area loads, self-weight and wind": PROJECTS["area loads"],
    "dual": Project(
        STOREYS,
        (6, 5),
        Settings(ag=0.1, design_rule="closed form"),
        braces=(("inverted V", None),) * 2,
        joints=("pinned", "RBS"),
    ),
}


@pytest.mark.parametrize("name", DESIGNS)
def test_the_results_workbook_runs_to_the_same_figures(tpmc, name):
    first = run(DESIGNS[name])
    write_xlsx(first, "a.results.xlsx")
    before = Path("a.results.xlsx").read_bytes()
    assert tpmc("run", "a.results.xlsx", "--formats", "json").status == first.exit_status
    assert Path("a.results.xlsx").read_bytes() == before
    designed, kept = results_dict(first), load("a.results.results.json")
    assert bool(kept["frame"]["dog_bones"]) == name.startswith("dog-bones")
    assert read_workbook("a.results.xlsx").settings.purpose == kept["purpose"] == "new"
    for key in (
        "passed",
        "conditions",
        "assumed",
        "reactions",
        "frame",
        "elastic",
        "limit",
        "bilinear",
        "trilinear",
        "pushover",
        "spectral",
        "checks",
    ):
        assert kept[key] == designed[key], key


def test_a_results_workbook_never_overwrites_itself(tpmc):
    frame("a.results.xlsx")
    assert tpmc("run", "a.results.xlsx", "--formats", "xlsx").status == 0
    assert names() == ["a.results.results.xlsx", "a.results.xlsx"]


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    folder = tmp_path_factory.mktemp("failing")
    source = frame(folder / "a.xlsx", column="HEB 140", Name=ODD_NAME, Engineer="=A1", Torsion_factor=1.3)
    results = run(read_workbook(source))
    write_xlsx(results, folder / "a.results.xlsx")
    return results, openpyxl.load_workbook(folder / "a.results.xlsx")


def test_the_summary_is_first_and_text_stays_text(failing):
    _, book = failing
    assert book.sheetnames[0] == book.active.title == "Summary"
    assert book["Summary"]["A1"].value == ODD_NAME
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    assert all(row["Sheet"].value in book for row in table(book["Summary"], "Sheet"))
    assert all(sheet.page_setup.paperSize == 9 for sheet in book if sheet.sheet_state == "visible")


def test_checks_are_numbers_and_failures_are_coloured_and_worded(failing):
    results, book = failing
    rows = table(book["R Checks"], "Check")
    assert {check.passed for check in results.checks} == {True, False}
    for check, row in zip(results.checks, rows, strict=True):
        if check.id in OF_LIMIT_STATES:
            assert row["Utilisation"].value is None  # a limit state is only ever shown as capacity over demand
            continue
        assert row["Demand"].value == pytest.approx(check.demand, rel=1e-12)
        assert row["Result"].value == (("not met", "met"), ("FAIL", "pass"))[check.decides][check.passed]
        assert (row["Check"].fill.fill_type is None) == (check.passed or not check.decides)
        assert row["Utilisation"].number_format == "0.000" or math.isinf(check.utilisation)


def charted(book, sheet, number=0):
    """Each series of a chart, read through its references."""

    def values(source):
        name, cells = source.numRef.f.split("!")
        found = book[name.strip("'")][cells.replace("$", "")]
        return [row[0].value for row in found] if isinstance(found, tuple) else [found.value]

    return {s.tx.v: (values(s.xVal), values(s.yVal)) for s in book[sheet]._charts[number].series}


def test_the_charts_show_the_results(failing):
    results, book = failing
    curve = results.pushover[results.trilinear.direction].curve
    assert charted(book, "R Capacity")["Pushover"] == (curve.displacement.tolist(), curve.alpha.tolist())
    drifts = [check.demand for check in results.checks if check.name == "Damage-limitation drift"]
    ratios, floors = charted(book, "R Drift")["Drift ratio"]
    assert (ratios[::2], floors) == (drifts, [0, 1, 1, 2])

    for number, state in enumerate(("O", "LS", "NC")):
        demand = f"Demand at {('DL', 'SD', 'NC')[number]}"
        check, series = results.verdict.checks[state], charted(book, "R ADRS", number)
        elastic = check.demand_g * 9.81 * (check.period / (2 * math.pi)) ** 2
        assert pytest.approx((elastic, check.demand_g)) in list(zip(*series[demand], strict=True))
        (_, corner, _), (_, strength, _) = series["Idealised"]
        assert corner / strength == pytest.approx(elastic / check.demand_g)
        assert (series["Target displacement"][0] <= series["Displacement capacity"][0]) == check.passed


def test_an_infinite_utilisation_is_worded_and_zero_is_kept(tmp_path):
    book = Book()
    sheet = ResultSheet(book, "R Test", "Test")
    rows = [("=a", math.inf, Outcome.FAIL), ("b", 0.0, "")]
    sheet.table(Table.of("Checks", ["Member", Column("Utilisation", "", 3), "Result"], rows))
    sheet.finish()
    book.save(tmp_path / "a.xlsx")
    written = table(openpyxl.load_workbook(tmp_path / "a.xlsx").active, "Member")
    assert [row["Utilisation"].value for row in written] == ["no resistance", 0]
    assert [(row["Member"].data_type, row["Member"].quotePrefix) for row in written] == [("s", True), ("s", False)]


@pytest.mark.parametrize("inputs", ["in/a.xlsx", "in"])
def test_the_logo_and_records_are_still_found_from_another_folder(tpmc, inputs):
    project = read_workbook(frame("in/a.xlsx", Logo="logo.png"))
    write_project(replace(project, records=(RecordFile("records\\one.AT2"), RecordFile("C:\\two.AT2"))), "in/a.xlsx")
    tpmc("run", inputs, "--out", "out", "--formats", "xlsx")
    copy = read_workbook("out/a.results.xlsx")
    assert copy.settings.logo == "../in/logo.png"
    assert [record.file for record in copy.records] == ["../in/records/one.AT2", "C:\\two.AT2"]
