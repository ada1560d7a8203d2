"""Blocks of cells, as spreadsheets put them on the clipboard."""

from dataclasses import replace

import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.model.project import ColumnLoad, SpectrumPoint
from tpmc_designer.tui.paste import pasted, split_block
from tpmc_designer.tui.steps.inputs import EDITORS

from .projects import SMALL

PAGES = {title: build for editors in EDITORS.values() for title, build in editors.items()}


def paste(page, text, row=0, column=1):
    return pasted(SMALL, PAGES[page], split_block(text), row, column)


@pytest.mark.parametrize("end", ["\r\n", "\n", "\r"])
def test_a_block_is_split_as_a_spreadsheet_wrote_it(end):
    assert split_block(f'1\t"a ""b""{end}c"{end}\t 2 {end}3{end}{end}') == [["1", 'a "b"\nc'], ["", "2"], ["3", ""]]


@pytest.mark.parametrize(
    ("page", "text", "changes"),
    [
        ("Columns", "he300b\tHEB 280\n\theb 200\n", {"columns": (("HEB 300", "HEB 280"), (None, "HEB 200"))}),
        ("Beams", "Storey\tBay 1\n2\tIPE 300\n1\tIPE 360", {"beams": (("IPE 360",), ("IPE 300",))}),
        ("Bays", "5\tRBS\n7,5\t\n", {"spans": (5, 7.5), "joints": ("RBS", None)}),
        ("Bays", "2\t7\n1\t5", {"spans": (5, 7)}),
        ("Column loads", "1\t2\t30\t\n", {"column_loads": (ColumnLoad(1, 2, 30),)}),
        ("Spectrum", "0\t0.2\n0.5\t0.5", {"spectrum": (SpectrumPoint(0, 0.2), SpectrumPoint(0.5, 0.5))}),
        ("Site", "Setting\tValue\nag\t0.3", {"settings": replace(SMALL.settings, ag=0.3)}),
    ],
)
def test_it_lands_at_the_cursor_or_where_its_headings_say(page, text, changes):
    assert paste(page, text) == replace(SMALL, **changes)


@pytest.mark.parametrize(
    ("page", "text", "words"),
    [
        ("Beams", "IPE 300\tIPE 300", "2 columns, and from this cell there is room for 1"),
        ("Beams", "IPE 300\n" * 3, "reaches row 3, and this table has 2"),
        ("Storeys", "Storey\tHeight [mm]\n1\t3000", r"no column 'Height \[mm\]'"),
        ("Storeys", "Storey\tHeight [m]\n1\t3\n1\t4", "twice"),
        ("Storeys", "Storey\tHeight [m]\n5\t3", "reaches row 5"),
        ("Storeys", "Storey\tHeight [m]\nRoof\t3", "no row 'Roof'"),
        ("Storeys", "3\n#REF!", "In row 2 of the block: Height is the error #REF!"),
        ("Bays", "6\n" * 31, "at most 30 bays"),
    ],
)
def test_a_block_that_does_not_fit_is_refused(page, text, words):
    with pytest.raises(InputError, match=words):
        paste(page, text)
