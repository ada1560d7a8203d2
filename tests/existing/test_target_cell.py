"""`Target ratio` in a workbook, where a spreadsheet turns a typed +0.1 into 0.1."""

import pytest
from openpyxl import load_workbook

from tests.assessment.verdict_frames import five_storeys
from tpmc_designer import InputError, read_workbook, write_project
from tpmc_designer.model.settings import SETTING_FIELD
from tpmc_designer.workbook.values import parse_value


def with_cell(path, value):
    write_project(five_storeys(purpose="existing"), path)
    book = load_workbook(path)
    cell = next(row[1] for row in book["Project"].iter_rows() if row[0].value == "Target ratio")
    assert cell.number_format == "@"
    cell.value = value
    book.save(path)
    return cell.coordinate


@pytest.mark.parametrize("target", [0.1, 0.35, 0.8, "+0.1"])
def test_a_target_comes_back_as_it_was_written(tmp_path, target):
    write_project(five_storeys(purpose="existing", target_ratio=target), path := tmp_path / "old.xlsx")
    project = read_workbook(path)
    assert project.settings.target_ratio == target
    assert not [warning for warning in project.source.notes if "Target ratio" in warning]


def test_the_number_that_a_typed_gain_becomes_is_refused_at_its_cell(tmp_path):
    address = with_cell(path := tmp_path / "old.xlsx", 0.1)
    with pytest.raises(InputError, match=r"Type '\+0.1 for a gain") as refusal:
        read_workbook(path)
    assert address in str(refusal.value)


def test_another_small_number_is_read_with_a_warning(tmp_path):
    with_cell(path := tmp_path / "old.xlsx", 0.3)
    project = read_workbook(path)
    assert project.settings.target_ratio == 0.3
    assert any("Target ratio was read as 0.3 itself" in warning for warning in project.source.notes)


@pytest.mark.parametrize(
    ("typed", "value"), [("+0,1", "+0.1"), ("'+ 0.25", "+0.25"), ("+10%", "+0.1"), ("0.1", 0.1), ("80%", 0.8)]
)
def test_typed_text_keeps_its_plus(typed, value):
    assert parse_value(SETTING_FIELD["target_ratio"], typed) == value


@pytest.mark.parametrize("typed", ["-0.1", "0", "+0", "80", "high"])
def test_what_is_no_target_is_refused(typed):
    with pytest.raises(InputError, match=r"a gain such as \+0.1"):
        parse_value(SETTING_FIELD["target_ratio"], typed)
