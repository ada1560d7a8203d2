"""The columns G1, G2, Category and Snow."""

import openpyxl
import pytest

from tpmc_designer import Storey, read_workbook, write_project, write_template
from tpmc_designer.workbook import style

from .books import problems, settings

HEADERS = ["Storey", "Height [m]", "G1 [kN/m2]", "G2 [daN/m2]", "Category", "Snow [kN/m2]"]
ROWS = [[1, 4, 3, 200, "Cat. C1"], [2, 3.2, 2.5, 100, "h", 1.2]]
WIDTH = ["Tributary width", 3]
WORKING = [
    ["Storey", "Height [m]", "Gk [kN/m2]", "Qk [kN/m2]", "G1 [kN/m2]", "G2 [kN/m2]", "Category"],
    [1, 4, 5, 3, 3, 2, "B"],
    [2, 3.2, 3.5, 1, 2.5, 1, "H"],
]


@pytest.mark.parametrize("version", [None, 2, 3])
def test_they_stand_for_gk_and_qk(book, tmp_path, version):
    project = read_workbook(book(Storeys=[HEADERS, *ROWS], Project=settings(WIDTH, ["Format version", version])))
    assert project.storeys == (
        Storey(4, g1_area=3, g2_area=2, category="C1"),
        Storey(3.2, g1_area=2.5, g2_area=1, category="H", snow=1.2),
    )
    assert project.unread == ()
    write_project(project, tmp_path / "again.xlsx")
    assert read_workbook(tmp_path / "again.xlsx") == project


@pytest.mark.parametrize(
    ("storeys", "places"),
    [
        ([HEADERS, ROWS[0], [2, 3.2, 2.5, None, "H"]], ["Storeys!D3"]),
        ([HEADERS, ROWS[0], [2, 3.2, None, None, "H"]], ["Storeys!C3", "Storeys!D3"]),
        ([HEADERS, ROWS[0], [2, 3.2, 2.5, 100, None, 1.2]], ["Storeys!E3"]),
        ([HEADERS, ROWS[0], [2, 3.2, 2.5, 100, "K"]], ["Storeys!E3"]),
        ([["Storey", "Height", "G1", "Category"], [1, 4, 3, "B"]], ["Storeys!E1"]),
        (WORKING, ["Storeys!C2", "Storeys!C3"]),
    ],
)
def test_an_empty_or_doubled_load_is_refused(book, storeys, places):
    assert list(problems(book(Storeys=storeys, Project=settings(WIDTH, ["Format version", 3])))) == places


@pytest.mark.parametrize("version", [None, 2])
def test_in_an_older_workbook_they_may_be_the_users_own_working(book, version):
    project = read_workbook(book(Storeys=WORKING, Project=settings(WIDTH, ["Format version", version])))
    assert project.storeys == (Storey(4, gk_area=5, qk_area=3), Storey(3.2, gk_area=3.5, qk_area=1))
    assert project.unread == ()
    assert "Format version to 3" in project.source.notes[-1]


def test_snow_that_an_older_workbook_passes_over_withholds_a_pass(book):
    storeys = [[*row[:4], snow] for row, snow in zip(WORKING, ("Snow [kN/m2]", None, 1.6), strict=True)]
    (unread,) = read_workbook(book(Storeys=storeys, Project=settings(WIDTH))).unread
    assert unread.startswith("Storeys!E1") and "Format version to 3" in unread


@pytest.mark.parametrize("building", [False, True])
@pytest.mark.parametrize(("code", "columns"), [("EC8", "BCD"), ("NTC2018", "BEFG")])
def test_a_blank_template_is_refused_at_its_yellow_cells(tmp_path, building, code, columns):
    write_template(tmp_path / "a.xlsx", 1, building=building, code=code)
    row = openpyxl.load_workbook(tmp_path / "a.xlsx")["Storeys"][5]
    yellow = [cell.coordinate for cell in row if cell.fill.fgColor.rgb.endswith(style.REQUIRED_FILL.lstrip("#"))]
    assert yellow == [f"{column}5" for column in columns]
    assert [place[8:] for place in problems(tmp_path / "a.xlsx") if place.startswith("Storeys")] == yellow


def test_a_use_in_words_is_told_its_category(book):
    storeys = [HEADERS, [1, 4, 3, 200, "Office"]]
    (problem,) = problems(book(Storeys=storeys, Project=settings(WIDTH, ["Format version", 3]))).values()
    assert "offices B" in str(problem)
