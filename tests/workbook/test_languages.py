"""A workbook reads the same in every language."""

import re
from dataclasses import replace

import openpyxl
import pytest

from tpmc_designer import InputError, read_workbook, write_project, write_template
from tpmc_designer.text import language

from ..text import nonsense
from . import test_additions, test_earlier_releases, test_members_and_joints, test_refusals
from .books import CASES, DATA, THIRD

ENGLISH = re.compile(r"\b(?:the|is|are|was|not|of|it|Enter|and|or)\b")
SLIPS = {
    f"{module.__name__.rpartition('.')[2]} {name}": case[0]
    for module, cases in (
        (test_refusals, test_refusals.CASES),
        (test_additions, test_additions.REFUSED),
        (test_members_and_joints, test_members_and_joints.REFUSED),
        (test_earlier_releases, test_earlier_releases.WITHHELD),
    )
    for name, case in cases.items()
}


@pytest.fixture(scope="module")
def other(tmp_path_factory):
    return nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")


def outcome(path):
    """What must not change with the language, and the sentences."""
    try:
        project = read_workbook(path)
    except InputError as error:
        return [(x.sheet, x.cell, x.column) for x in error.problems], list(map(str, error.problems))
    return (replace(project, unread=()), len(project.unread)), [*project.source.notes, *project.unread]


def assert_reads_alike(path, other):
    expected, english = outcome(path)
    with language(other):
        found, sentences = outcome(path)
    assert (found, len(sentences)) == (expected, len(english))
    assert [text for text in sentences if ENGLISH.search(re.sub("'[^']*'", "", text.partition(": ")[2]))] == []


@pytest.mark.parametrize("slip", SLIPS)
def test_a_slip_is_found_at_the_same_cell(book, other, slip):
    assert_reads_alike(book(**SLIPS[slip]), other)


@pytest.mark.parametrize("path", [*sorted(CASES.glob("*.xlsx")), DATA / "untidy.xlsx"], ids=lambda path: path.stem)
def test_a_saved_workbook(other, path):
    assert_reads_alike(path, other)


def test_what_is_written_in_one_language_reads_in_another(tmp_path, other):
    with language(other):
        write_project(THIRD, tmp_path / "other.xlsx")
    write_project(THIRD, tmp_path / "english.xlsx")
    assert read_workbook(tmp_path / "other.xlsx") == THIRD
    with language(other):
        assert read_workbook(tmp_path / "english.xlsx") == THIRD


def test_the_template_is_translated_but_for_the_names_of_the_format(tmp_path, other):
    with language(other):
        write_template(tmp_path / "template.xlsx")
    book = openpyxl.load_workbook(tmp_path / "template.xlsx")
    book["Project"].delete_cols(4)  # the defaults
    texts = [str(cell) for sheet in book for row in sheet.values for cell in row]
    assert [text for text in texts if ENGLISH.search(text)] == []
    assert {"Height [m]", "Behaviour factor"} < set(texts)
