"""Seeded damage gives a valid project or a refusal, never another exception."""

import random
import shutil
import zipfile
from dataclasses import replace

import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.resources import data_folder
from tpmc_designer.validation import doubts, find_problems
from tpmc_designer.workbook import reader
from tpmc_designer.workbook.reading import contents
from tpmc_designer.workbook.reading.cells import Cell
from tpmc_designer.workbook.reading.formats import read_sheets
from tpmc_designer.workbook.schema import is_ours

from .books import DATA, rewrite

JUNK = [
    0.0, -1.0, 1.0, 2.0, 2.5, 61.0, 1e-300, 1e308, float("nan"), float("inf"), True, False, "x", "X", "-", "Roof",
    "Total", "1,250", "1e999", "mm", "[kN]", "%", "5%", "٣", "²", "Storey", "Bay 1", "Bay 0", "Line 9", "Height [",
    "Value", "ag", "NTC2018", "SLV", "IPE 300", "CHS", "#REF!", "=1+1", "a note of several words", "9" * 5000, "\x00",
    "all", "1 to 99", "3-1", "weak", "RBS", "pinned", "V", "K", "/ x", "RHS", "kN/m2", "310 MPa", "HSS1/0x.", 20.0,
    149.0,
]  # fmt: skip
FILES = [*(DATA / f"version_{n}.xlsx" for n in (1, 2, 3)), *sorted(data_folder("samples").glob("*.xlsx"))]


def sound_or_refused(path):
    try:
        project = reader.read_workbook(path)
    except InputError as refusal:
        assert refusal.problems
        assert all(problem.found and problem.mend for problem in refusal.problems)
        return False
    assert find_problems(project) == []
    assert all(doubts(project))
    return True


def damage(sheets, rng):
    sheet = rng.choice([sheet for sheet in sheets if any(sheet.rows.values())])
    row = rng.choice([number for number, cells in sheet.rows.items() if cells])
    column, kind = rng.choice(list(sheet.rows[row])) + (rng.random() < 0.2), rng.random()
    if kind < 0.6:
        fault, unit = rng.choice([""] * 9 + ["date", "error", "unsaved"]), rng.choice([""] * 5 + ["%", "mm"])
        sheet.add(Cell(row, column, rng.choice(JUNK), fault, unit))
    elif kind < 0.7:
        sheet.rows[row].pop(column, None)
    elif kind < 0.78:
        del sheet.rows[row]
    elif kind < 0.84:
        for cells in sheet.rows.values():
            cells.pop(column, None)
    elif kind < 0.9:
        sheet.rows[row + 1] = {at: cell._replace(row=row + 1) for at, cell in sheet.rows[row].items()}
    elif kind < 0.97:
        sheet.merge(range(row, row + rng.randint(1, 3)), range(column, column + rng.randint(1, 3)))
    else:
        sheet.name = rng.choice([sheet.name[:-1], "Other", "Beams"])


def damaged_outcomes(path, seeds, monkeypatch):
    """The file's cells are unpacked once, and a damaged copy is handed to the reader for each seed."""
    whole = read_sheets(path.read_bytes(), path.name, lambda name: not is_ours(name))
    for seed in seeds:
        rng = random.Random(f"{path.name} {seed}")
        sheets = [replace(sheet, rows={at: dict(row) for at, row in sheet.rows.items()}) for sheet in whole]
        for _ in range(rng.randint(1, 5)):
            damage(sheets, rng)
        monkeypatch.setattr(contents, "read_sheets", lambda *_, sheets=sheets: sheets)
        yield sound_or_refused(path)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_damaged_cells(path, monkeypatch):
    assert set(damaged_outcomes(path, range(120 if path in FILES[:3] else 15), monkeypatch)) == {True, False}


@pytest.mark.parametrize("name", ["untidy.xlsx", "untidy.ods", "untidy.xls"])
def test_damaged_bytes(tmp_path, name):
    rng, outcomes = random.Random(name), set()

    def spoil(data):
        at = rng.randrange(len(data))
        return data[:at] + bytes([data[at] ^ rng.choice([1, 2, 4, 8])]) + data[at + 1 :]

    for _ in range(40):
        path = tmp_path / name
        shutil.copy(DATA / name, path)
        if name.endswith("xls"):
            path.write_bytes(spoil(spoil(spoil(path.read_bytes()))))
        else:
            with zipfile.ZipFile(path) as archive:
                parts = [part for part in archive.namelist() if part.startswith(("xl/work", "xl/s", "content"))]
            rewrite(path, rng.choice(parts), spoil)
        outcomes.add(sound_or_refused(path))
    assert False in outcomes
