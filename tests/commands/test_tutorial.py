"""The tutorial's commands, with its own tables typed into the workbooks."""

import json
import re
import shlex
from pathlib import Path

import openpyxl
import pytest

TEXT = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")


def tables(heading):
    """The rows of each table whose first column has this heading, as cells by their headings."""
    for block in re.findall(rf"^\| {heading} \|.*\n(?:\|.*\n)+", TEXT, re.MULTILINE):
        head, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in block.splitlines())
        yield [dict(zip(head, row, strict=True)) for row in rows]


def command(start):
    return shlex.split(re.search(rf"^tpmc ({start}.*)$", TEXT, re.MULTILINE)[1])


def edit(source, target, settings=None, **sheets):
    book = openpyxl.load_workbook(source)
    for label, value, *_ in book["Project"].iter_rows():
        if settings and label.value in settings:
            value.value = settings[label.value]
    for name, rows in sheets.items():
        heads = [cell.value for cell in book[name][4]]
        for number, row in enumerate(rows, 5):
            for head, text in row.items():
                book[name].cell(number, heads.index(head) + 1, text or None)
    book.save(target)


def outcome(tpmc, name):
    ran = tpmc(*command(f"run {name}.xlsx"), "--formats", "json,xlsx")
    return ran, json.loads(Path(f"{name}.results.json").read_text(encoding="utf-8"))


OFFICE, SHARE, STRENGTHENING = ({row["Setting"]: row["Value"] for row in table} for table in tables("Setting"))
FLOORS, FRAME_FLOORS = tables("Storey")


def quoted_tonnes():
    return [1000 * int(figure) for figure in re.findall(r"about (\d+) t of steel", TEXT)]


def test_the_building(tpmc):
    assert tpmc(*command("template office")).status == 0
    grid = [*({"x [m]": str(6 * n)} for n in range(5)), *({"y [m]": str(6 * n)} for n in range(4))]
    edit("office.xlsx", "office.xlsx", OFFICE, Grid=grid, Storeys=FLOORS)
    ran, results = outcome(tpmc, "office")
    assert ran.status == 0 and not results["warnings"]
    assert results["building"]["steel_mass_kg"] == pytest.approx(quoted_tonnes()[0], rel=0.1)


def test_the_frame(tpmc):
    assert tpmc(*command("template frame")).status == 0
    settings = {label: value for label, value in OFFICE.items() if label not in ("Wind speed", "Terrain")} | SHARE
    edit("frame.xlsx", "frame.xlsx", settings, Bays=[{"Span [m]": "6"}] * 4, Storeys=FRAME_FLOORS)
    ran, results = outcome(tpmc, "frame")
    assert ran.status == 0 and results["frame"]["steel_mass_kg"] == pytest.approx(quoted_tonnes()[1], rel=0.1)


def test_the_old_building_as_it_stands_and_strengthened(tpmc):
    assert tpmc(*command("samples")).status == 0
    edit("work/buildings/office_1983.xlsx", "old.xlsx")
    ran, results = outcome(tpmc, "old")
    assert ran.status == 1 and re.search("^FAIL: .*", TEXT, re.MULTILINE)[0] in ran.out
    ratios = [(row["mechanism"], round(row["ratio"], 2)) for row in results["mechanism_ratios"]]
    assert ratios[:3] == [("net_section", 0.30), ("panel", 0.53), ("column_buckling", 0.67)] and ratios[3][1] > 2

    edit("old.xlsx", "strengthened.xlsx", STRENGTHENING)
    ran, after = outcome(tpmc, "strengthened")
    assert ran.status == 0 and after["risk_index"] >= 0.8
    assert after["before"]["risk_index"] == pytest.approx(results["risk_index"])
    assert after["added_steel_kg"] == pytest.approx(quoted_tonnes()[2], rel=0.15)
