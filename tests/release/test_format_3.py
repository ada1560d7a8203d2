"""Format version 3, in English and in Italian: a workbook that release 0.3 read opens in every later one.

All of `data_0_3` was written by that release, and is never written again.
"""

from dataclasses import MISSING, fields, is_dataclass
from pathlib import Path

import pytest

import tpmc_designer as tpmc
from tpmc_designer.model.settings import Settings
from tpmc_designer.text import italian
from tpmc_designer.workbook import schema

from .frozen import differences, load

DATA = Path(__file__).parent / "data_0_3"
INPUTS = load(DATA / "inputs.json")
NAMES = load(DATA / "italian_names.json")


def entered(value):
    """What differs from the defaults, so that a later field changes nothing."""
    if isinstance(value, Settings):
        return {name: entered(getattr(value, name)) for name in sorted(value.stated - {"language"})}
    if is_dataclass(value):
        given = (
            x.name for x in fields(value) if x.compare and (x.default is MISSING or getattr(value, x.name) != x.default)
        )
        return {name: entered(getattr(value, name)) for name in given}
    return [entered(item) for item in value] if isinstance(value, tuple) else value


@pytest.mark.parametrize("language", ["en", "it"])
@pytest.mark.parametrize("name", INPUTS)
def test_a_workbook_is_read_as_it_was(name, language):
    job = tpmc.read_workbook(DATA / f"{name}_{language}.xlsx")
    assert differences(entered(job), INPUTS[name]) == {}
    assert (job.settings.language, job.unread) == (language, ())


def test_the_workbooks_use_every_sheet_column_and_setting():
    jobs = INPUTS.values()
    settings = {"language", "format_version"}.union(*(job["settings"] for job in jobs))
    assert {entry.name for entry in schema.SETTINGS.values() if entry.since <= 3} == settings
    for table in (x for x in (*schema.TABLES, *schema.BUILDING_TABLES) if x.name != "Project" and x.since <= 3):
        if table is schema.BAYS:
            assert any(job.get("spans") and job.get("joints") for job in jobs)
        elif table.across:
            assert any(job.get(table.attribute) for job in jobs), table.name
        else:
            used = {"storey"}.union(*(row for job in jobs for row in job.get(table.attribute, ())))
            assert {entry.name for entry in table.columns if entry.since <= 3} <= used, table.name


def test_no_italian_name_has_changed():
    """The workbooks cannot hold every choice at once."""
    assert NAMES["names"].items() <= italian.NAMES.items()
    assert NAMES["choices"].items() <= italian.CHOICES.items()
    for field, words in NAMES["words"].items():
        assert all(set(spellings) <= set(italian.CELL_WORDS[field][word]) for word, spellings in words.items())
