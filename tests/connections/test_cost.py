"""The bill, the Prices sheet, and the cheapest design."""

from dataclasses import replace

import openpyxl
import pytest

from tests.frames import with_settings
from tpmc_designer import InputError, Price, read_workbook, run, write_project, write_template
from tpmc_designer.compare import tables
from tpmc_designer.compare.comparison import compare
from tpmc_designer.compare.options import chosen_options
from tpmc_designer.model.prices import ITEMS
from tpmc_designer.validation import find_problems

from .jobs import JOBS, faults, frame, results_of, small_building, solved
from .test_joints import portal


def only(item, currency=None):
    return tuple(Price(name, float(name == item), currency) for name in ITEMS)


def test_the_bill_of_a_portal_by_hand():
    found = run(portal()).connections
    (beam,) = (piece for piece in found.bill.pieces if piece.kind == "beam")
    joint = found.marks[0].joint
    assert beam.length == pytest.approx(6 - 0.3 - 2 * joint.plate.t)
    bolts = sum(own.number for item, own in found.bill.bolts.items() if not item.anchor)
    assert bolts == 2 * 2 * (len(joint.top.rows) + len(joint.bottom.rows))
    lengths = {piece.kind: number * piece.length for piece, number in found.bill.pieces.items()}
    assert found.bill.members_mass == pytest.approx(42.2 * lengths["beam"] + 117 * lengths["column"], rel=3e-3)
    of_members = 1.16 * lengths["beam"] + 1.73 * lengths["column"]  # the catalogue's m2 per m
    assert of_members < found.bill.paint < 1.3 * of_members
    assert found.bill.connections_mass == pytest.approx(sum(mark.mass * len(mark.places) for mark in found.marks))


def test_each_rate_prices_its_own_item():
    bill = run(portal()).connections.bill
    for item, amount in (("sections per kg", bill.members_mass), ("paint per m2", bill.paint)):
        priced = run(replace(portal(), prices=only(item, "gbp"))).connections.bill
        assert (priced.cost, priced.rates.currency) == (pytest.approx(amount), "GBP")
    joints = sum(bill.cost_of(mark) * len(mark.places) for mark in run(portal()).connections.marks)
    assert 0 < bill.cost - joints - 1.5 * bill.members_mass < 3.6 * bill.paint


@pytest.mark.parametrize("name", ["moment", "braced", "building"])
def test_the_cheapest_is_never_dearer_than_the_lightest(name):
    cheapest = results_of(JOBS[name]().with_setting("objective", "cost"))
    assert cheapest.passed and faults(cheapest) == []
    assert cheapest.connections.bill.cost <= solved(name).connections.bill.cost


def test_dear_welding_buys_heavier_columns():
    job = replace(frame(3), prices=(Price("shop welds per kg", 400.0),))
    lightest, cheapest = (results_of(with_settings(job, objective=name)) for name in ("mass", "cost"))
    assert cheapest.connections.bill.cost < 0.97 * lightest.connections.bill.cost
    assert cheapest.frame.steel_mass > lightest.frame.steel_mass


def test_compare_shows_cost_beside_mass():
    comparison = compare(chosen_options(portal(), ["Moment joint=welded"]))
    costs = [row[0] for row in tables.figures(comparison).pick("cost").rows]
    assert costs[0] == pytest.approx(run(portal()).connections.bill.cost) and costs[1] != costs[0]
    bare = compare(chosen_options(portal(connections="actions"), ["Steel grade=S355"]))
    assert "cost" not in [column.id for column in tables.figures(bare).columns]


@pytest.mark.parametrize(
    ("job", "where"),
    [
        (replace(portal(), prices=(Price("sections per kg", 1500.0),)), ("Prices", 1, "Price")),
        (replace(portal(), prices=(Price("sections per kg", -1.0),)), ("Prices", 1, "Price")),
        (replace(portal(), prices=(Price("girders", 1.0),)), ("Prices", 1, "Item")),
        (replace(portal(), prices=(Price("holes each", 1.0), Price("holes each", 2.0))), ("Prices", 2, "Item")),
        (replace(portal(), prices=(Price("holes each", 1.0, "USD"),)), ("Prices", 1, "Currency")),
        (
            replace(portal(), prices=(Price("holes each", 1.0, "€"), Price("paint per m2", 1, "USD"))),
            ("Prices", 2, "Currency"),
        ),
        (portal(objective="cost", connections="actions"), ("Project", None, "Objective")),
        (portal(objective="cost", purpose="existing"), ("Project", None, "Objective")),
    ],
)
def test_bad_input_names_its_cell(job, where):
    assert [(problem.sheet, problem.row, problem.column) for problem in find_problems(job)] == [where]


@pytest.mark.parametrize("job", [portal(bolt_grade="8.8", concrete="C30/37"), small_building()])
def test_prices_are_written_and_read_back(job, tmp_path):
    job = replace(job, prices=(Price("plates per kg", 2.2, "EUR"),))
    write_project(job, path := tmp_path / "job.xlsx")
    assert read_workbook(path) == job
    book = openpyxl.load_workbook(path)
    book["Prices"]["B6"] = "dear"
    book.save(path)
    with pytest.raises(InputError) as refusal:
        read_workbook(path)
    assert [(problem.sheet, problem.cell) for problem in refusal.value.problems] == [("Prices", "B6")]


@pytest.mark.parametrize("name", ["Prices", "Price list"])
def test_an_older_workbook_keeps_its_own_sheet_of_prices(name, tmp_path):
    job = portal(connections="actions")
    write_project(job, path := tmp_path / "job.xlsx")
    book = openpyxl.load_workbook(path)
    del book["Prices"]
    for row in (("Item", "Price"), ("Steel S275", 1200), ("Crane", 900)):
        (book[name] if name in book else book.create_sheet(name)).append(row)
    next(row for row in book["Project"].iter_rows() if row[0].value == "Format version")[1].value = 2
    book.save(path)
    assert read_workbook(path).prices == ()


@pytest.mark.parametrize(("existing", "said"), [(False, "design"), (True, None)])
def test_the_template_of_a_new_structure_says_design(existing, said, tmp_path):
    write_template(path := tmp_path / "blank.xlsx", existing=existing)
    rows = openpyxl.load_workbook(path)["Project"].iter_rows(values_only=True)
    assert next(row[1] for row in rows if row[0] == "Connections") == said
