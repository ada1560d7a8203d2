"""G1, G2, snow and categories in a workbook."""

import openpyxl
import pytest

import tpmc_designer as tpmc
from tpmc_designer import InputError, Storey, read_workbook, write_project
from tpmc_designer.text import language
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from .jobs import BUILDING, FRAME, changed, high, with_storey

OLD = [["Storey", "Height [m]", "Gk [kN/m2]", "Qk [kN/m2]"], [1, 3.5, 5, 3], [2, 3.5, 4, 1]]


def old_workbook(path, *columns, version=None):
    """As an earlier release read it, with the user's own columns beside the loads."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    settings = [["Setting", "Value"], ["Tributary width", 4], *([["Format version", version]] if version else [])]
    storeys = [[*row, *(column[k] for column in columns)] for k, row in enumerate(OLD)]
    for name, rows in (("Project", settings), ("Storeys", storeys), ("Bays", [["Bay", "Span [m]"], [1, 6]])):
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return read_workbook(path)


@pytest.mark.parametrize("spoken", ["en", "it"])
@pytest.mark.parametrize(
    "job",
    [FRAME, high(BUILDING), changed(with_storey(FRAME, 1, g1_area=None, g2_area=None, gk_area=5, qk=2), gamma_g2=1.3)],
)
def test_a_job_reads_back(job, spoken, tmp_path):
    with language(spoken):
        write_project(job, tmp_path / "job.xlsx")
    found = read_workbook(tmp_path / "job.xlsx")
    assert (found.storeys, found.settings, found.unread) == (job.storeys, job.settings, ())


@pytest.mark.parametrize("version", [None, 2])
@pytest.mark.parametrize(
    ("columns", "withheld"),
    [
        ([["G1 [kN/m2]", 3, 3], ["G2 [kN/m2]", 2, 1]], False),
        ([["G1 [kN/m]", 12, 12], ["G2 [kN/m]", 8, 4]], False),
        ([["G2 [kN/m2]", 1.2, None]], True),
        ([["Snow [kN/m]", None, 4]], False),
        ([["Snow [kN/m2]", None, 1]], False),
        ([["Snow [kN/m2]", None, 1.6]], True),
        ([["Category", "B", "H"]], False),
        ([["Category", "E1", "H"]], True),
        ([["Category", "C1 classrooms", "roof"]], True),
    ],
)
def test_an_old_workbook_s_own_columns_leave_its_loads_as_they_were(columns, withheld, version, tmp_path):
    project = old_workbook(tmp_path / "old.xlsx", *columns, version=version)
    assert project.storeys == (Storey(3.5, gk_area=5, qk_area=3), Storey(3.5, gk_area=4, qk_area=1))
    assert bool(project.unread) == withheld


def test_gk_beside_g1_is_refused_at_its_cell(tmp_path):
    write_project(with_storey(FRAME, 2, gk_area=3), path := tmp_path / "a.xlsx")
    with pytest.raises(InputError) as refusal:
        read_workbook(path)
    (problem,) = refusal.value.problems
    assert openpyxl.load_workbook(path)[problem.sheet][problem.cell].value == 3


def test_the_school_passes_with_the_snow_of_its_site():
    school = BUILDING_SAMPLES["school"]
    results = tpmc.run(school)
    snow = sum(one.vertical for one in results.reactions.cases["S"])
    assert results.passed and snow == pytest.approx(0.8 * 0.85 * (1 + (714 / 481) ** 2) * 28.8 * 17.4)
