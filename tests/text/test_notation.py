"""Citations, symbols, formulas and dates follow the language, and files for programs do not."""

import pickle
from datetime import date

import pytest

from tpmc_designer.codes.clauses import cite
from tpmc_designer.codes.code import CODES
from tpmc_designer.outputs.json_values import plain
from tpmc_designer.report import maths
from tpmc_designer.text import italian, language
from tpmc_designer.text.notation import dated, on_one_line


@pytest.mark.parametrize(
    ("code", "clause", "shown"),
    [
        ("NTC2018", "EN 1993-1-8 Table 6.2", "EN 1993-1-8 Tab. 6.2"),
        ("EC8", "EN 1998-3 Tables B.2, B.3", "EN 1998-3 Tab. B.2, B.3"),
        ("EC8", "Montuori et al. (2015), Eqs. 14–16", "Montuori et al. (2015), Eq. 14–16"),
        ("NTC2018", "AISC Manual", "Manuale AISC"),
    ],
)
def test_a_citation_is_shown_in_italian_and_stored_in_english(code, clause, shown):
    cited = pickle.loads(pickle.dumps(cite(code, clause)))
    with language("it"):
        assert (str(cited), f"{cited}", plain(cited)) == (shown, shown, clause)
    assert str(cited) == clause


def test_the_pushover_cites_an_appendice():
    with language("it"):
        assert str(CODES["NTC2018"].pushover_clause).endswith("EN 1998-3 Appendice B")


def test_a_symbol_has_italian_subscripts():
    assert "<sub>N,below</sub>" in maths.with_symbols("CF * M_N_below")
    with language("it"):
        assert maths.with_symbols("CF * M_N_below") == "<i>FC</i>\u00a0<i>M</i><sub>N,inf</sub>"
    assert len(set(italian.SYMBOL_PARTS.values())) == len(italian.SYMBOL_PARTS)


def test_a_formula_on_one_line_is_not_ambiguous_with_decimal_commas():
    formula = "k = max(1, 1.1 * CF * h_above**2)"
    assert on_one_line(formula) == "k = max(1; 1.1 × CF × h_above^2)"
    with language("it"):
        assert on_one_line(formula) == "k = max(1; 1,1 × FC × h_sup^2)"


def test_an_italian_date_starts_with_the_day():
    assert dated(date(2026, 3, 9)) == "2026-03-09"
    with language("it"):
        assert dated(date(2026, 3, 9)) == "09/03/2026"
