"""The template, the samples, the reference page, and writing a project out."""

import zipfile
from dataclasses import replace
from functools import cache
from pathlib import Path
from xml.etree.ElementTree import canonicalize

import openpyxl
import pytest

from tpmc_designer.errors import InputError, OutputError
from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import ALL_SETTING_FIELDS, FIRST_SETTINGS, SETTING_FIELDS, Settings
from tpmc_designer.resources import data_folder
from tpmc_designer.structure.joints import JointType
from tpmc_designer.text import language
from tpmc_designer.workbook import schema
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.samples import BUILDING_SAMPLES, SAMPLES, write_all
from tpmc_designer.workbook.template.writer import add_input_sheets, write_project, write_template

from .books import ADDED, BARE, WHOLE, problems

TEMPLATE = data_folder("templates") / "template.xlsx"


@cache
def canonical_xml(part):
    return canonicalize(part.decode(), rewrite_prefixes=True)


def content(path):
    """Every part but the time stamps, in a form that does not depend on the XML library."""
    with zipfile.ZipFile(path) as archive:
        parts = [name for name in archive.namelist() if name.startswith("xl/")]
        return {name: canonical_xml(archive.read(name)) for name in parts}


def test_the_committed_template_and_samples_are_current(tmp_path):
    write_all(tmp_path, tmp_path)
    committed = [TEMPLATE, *data_folder("samples").rglob("*.xlsx")]
    assert {path.stem for path in committed} == {"template", *SAMPLES, *BUILDING_SAMPLES}
    stale = [path.name for path in committed if content(path) != content(next(tmp_path.rglob(path.name)))]
    assert not stale, "run python -m tpmc_designer.workbook.samples"


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_read_back(name):
    project = read_workbook(data_folder("samples") / f"{name}.xlsx")
    assert project == SAMPLES[name]
    assert project.settings.stated == SAMPLES[name].settings.stated >= {"ag"}
    assert project.source.notes == ()


def test_a_blank_template_lists_the_cells_to_fill():
    storeys = [f"Storeys!{column}{row}" for row in range(5, 10) for column in "BCD"]
    assert list(problems(TEMPLATE)) == [*storeys, "Bays!B5", "Bays!B6", "Bays!B7"]


def test_a_filled_template_states_only_the_self_weight_the_joints_and_what_was_typed(tmp_path):
    path = tmp_path / "frame.xlsx"
    write_template(path, storeys=1, bays=3, braced=True)
    book = openpyxl.load_workbook(path)
    book["Storeys"]["B5"], book["Storeys"]["C5"], book["Storeys"]["D5"] = 3, 4, 2
    next(row for row in book["Project"].iter_rows() if row[0].value == "Tributary width")[1].value = 5
    book["Bays"]["B5"] = book["Bays"]["B6"] = book["Bays"]["B7"] = 6
    book.save(path)
    project = read_workbook(path)
    settings = Settings(tributary_width=5, self_weight=True, connections="design")
    assert project == Project((Storey(3, gk_area=4, qk_area=2),), (6, 6, 6), settings, braces=((None, "X", None),))
    assert (project.settings.stated, project.source.notes) == (settings.stated, ())


def test_the_template_explains_itself():
    book = openpyxl.load_workbook(TEMPLATE)
    assert book.active.title == schema.GUIDE_SHEET
    for table in schema.TABLES:
        assert book[table.name].freeze_panes in ("A5", "B5")
        assert book[table.name].data_validations.count
    rows = {row[0].value: row for row in book["Project"].iter_rows()}
    checked = {str(rule.sqref) for rule in book["Project"].data_validations.dataValidation}
    for field in SETTING_FIELDS:
        _, value, _, default, words = rows[field.label]
        assert (value.value, default.value or "") == (
            {"self_weight": "yes", "connections": "design"}.get(field.name),
            schema.default_text(field),
        )
        assert field.help
        assert words.value.startswith(field.help)
        assert (value.coordinate in checked) == (field.kind != "text")
    assert rows["Format version"][1].value == 3
    first = [cell.value for cell in book["Project"]["A"][5 : 5 + len(FIRST_SETTINGS)]]
    assert {"Purpose", "ag", "Ground type", "Steel grade", "Tributary width"} < set(first)
    assert rows["Purpose"][1].fill.fgColor.rgb == rows["ag"][1].fill.fgColor.rgb != rows["Name"][1].fill.fgColor.rgb


@pytest.mark.parametrize(
    ("tongue", "ag", "gamma_g"),
    [
        ("en", "0.25 (NTC2018: the site's)", "1.35 (NTC2018 with G1: 1.3)"),
        ("it", "0,25 (NTC2018: dal sito)", "1,35 (NTC2018 con G1: 1,3)"),
    ],
)
def test_an_ntc_workbook_shows_the_defaults_that_hold(tmp_path, tongue, ag, gamma_g):
    with language(tongue):
        write_project(BUILDING_SAMPLES["school"].with_setting("language", tongue), tmp_path / "school.xlsx")
    book = openpyxl.load_workbook(tmp_path / "school.xlsx")
    defaults = {row[0]: row[3] for row in book["Project" if tongue == "en" else "Progetto"].values}
    assert (defaults["ag"], defaults["Gamma G"]) == (ag, gamma_g)
    school = read_workbook(tmp_path / "school.xlsx")
    assert (school.setting("gamma_g"), school.settings.is_default("ag")) == (1.3, True)


def test_sizes_and_folders_that_cannot_be(tmp_path):
    with pytest.raises(InputError, match=r"(?s)0 storeys.*31 bays"):
        write_template(tmp_path / "frame.xlsx", 0, 31)
    (tmp_path / "file").touch()
    with pytest.raises(OutputError):
        write_template(tmp_path / "file" / "frame.xlsx")
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


AWKWARD = replace(BARE, spans=(0.1 + 6.1 + 1e-15,), settings=Settings(
    name="a_x000A_b", engineer="-", damping=0.25, stated=frozenset({"name", "engineer", "damping"})
))  # fmt: skip
LARGEST = Project((Storey(3, 20, 5),) * 60, (6,) * 30, Settings(), (("IPE 300",) * 30,) * 60, (("HEM 600",) * 31,) * 60)


@pytest.mark.parametrize("project", [WHOLE, ADDED, AWKWARD, LARGEST], ids=["whole", "added", "awkward", "largest"])
def test_round_trip(tmp_path, project):
    write_project(project, tmp_path / "frame.xlsx")
    again = read_workbook(tmp_path / "frame.xlsx")
    assert again == project
    assert (again.settings.stated, again.source.notes) == (project.settings.stated, ())


def test_text_that_looks_like_two_escapes_is_read_back(tmp_path):
    write_project(replace(BARE, settings=Settings(name="_x0041_x0042_")), tmp_path / "frame.xlsx")
    assert read_workbook(tmp_path / "frame.xlsx").name == "_x0041_x0042_"


@pytest.mark.parametrize("project", [WHOLE, ADDED, AWKWARD], ids=["whole", "added", "awkward"])
def test_the_inputs_can_be_added_to_an_openpyxl_workbook(tmp_path, project):
    book = openpyxl.Workbook()
    book.active.title = "Summary"
    book.create_sheet("R Beams").append(["Storey", "Bay 1"])
    add_input_sheets(book, project)
    book.save(tmp_path / "results.xlsx")
    again = read_workbook(tmp_path / "results.xlsx")
    assert (again, again.source.notes) == (project, ())
    assert book.sheetnames[:3] == ["Summary", "R Beams", "Project"]
    saved = openpyxl.load_workbook(tmp_path / "results.xlsx")
    assert saved["Project"].freeze_panes == "A5"
    assert all(cell.data_type != "f" for cell in saved["Project"]["B"])
    assert saved["Storeys"].data_validations.count == len(schema.STOREYS.columns)
    assert saved[schema.LIST_SHEET].sheet_state == "hidden"


def test_the_reference_lists_every_setting_and_column():
    page = (Path(__file__).parents[2] / "docs" / "workbook.md").read_text(encoding="utf-8")
    for field in ALL_SETTING_FIELDS:
        allowed = ", ".join(map(str, field.choices)) if field.kind == "choice" else ""
        allowed = f"{field.low:g} to {field.high:g}" if field.kind in ("number", "integer") else allowed
        assert f"| `{field.label}` | {schema.default_text(field)} | {allowed}" in page
    for table in (*schema.TABLES, *schema.BUILDING_TABLES):
        assert all(f"`{name}`" in page for name in (table.name, *(field.header for field in table.columns)))


@pytest.mark.parametrize(("bays", "bays_y"), [(2, 2), (4, 3), (2, 5), (3, 1), (1, 4)])
def test_the_moment_frames_of_a_new_building_share_no_column(tmp_path, bays, bays_y):
    write_template(tmp_path / "a.xlsx", storeys=1, bays=bays, building=True, bays_y=bays_y)
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    for row, line in enumerate([*range(bays + 1), *range(bays_y + 1)]):
        book["Grid"].cell(5 + row, 2 + (row > bays), 6 * line)
    book["Storeys"]["B5"], book["Storeys"]["C5"], book["Storeys"]["D5"] = 3.5, 4, 2
    book.save(tmp_path / "a.xlsx")
    schedule = read_workbook(tmp_path / "a.xlsx").schedule
    spans = [
        part.span for part, entry in schedule.items() if part.kind == "beam" and entry.joints[0].type is JointType.RIGID
    ]
    along_x, along_y = (
        {end for span in spans if span.axis == axis for end in (span.start, span.end)} for axis in (0, 1)
    )
    assert min(len(along_x), len(along_y)) >= 4 and along_x.isdisjoint(along_y)
