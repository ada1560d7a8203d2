"""A table is read by ids and outcomes, never by its text."""

import pytest

from tests.text import nonsense
from tpmc_designer.tables.columns import RESULT, STOREY, UTILISATION
from tpmc_designer.tables.folding import merged
from tpmc_designer.tables.table import Outcome, Table
from tpmc_designer.text import language


def test_a_column_is_found_by_its_id_and_an_unknown_id_is_an_error():
    table = Table.of("", [STOREY, UTILISATION, RESULT], [(1, 0.5, Outcome.PASS)])
    assert table.pick("result", "storey").rows == ((Outcome.PASS, 1),)
    assert table.leading("result").ids == ["result", "storey", "utilisation"]
    with pytest.raises(ValueError):
        table.pick("Result")


def test_a_row_has_the_gravest_of_its_outcomes_and_a_text_is_none():
    rows = [(Outcome.NOT_MET, Outcome.FAIL), (Outcome.PASS, Outcome.NOT_MET), ("FAIL", Outcome.PASS), ("FAIL", 1.0)]
    table = Table.of("", ["a", "b"], rows)
    assert table.outcomes == [Outcome.FAIL, Outcome.NOT_MET, Outcome.PASS, None]
    assert table.failed == [True, False, False, False]


def test_another_language_changes_the_text_but_no_id_or_outcome(tmp_path):
    with language(nonsense.write(tmp_path / "nonsense.po")):
        table = merged(Table.of("", [STOREY, RESULT], [(1, Outcome.PASS), (2, Outcome.PASS), (3, Outcome.FAIL)]))
        assert table.texts == [["1, 2", nonsense.garbled("pass")], ["3", nonsense.garbled("FAIL")]]
    assert table.columns[0].label == nonsense.garbled("Storey")
    assert (table.ids, table.failed) == (["storey", "result"], [False, True])
