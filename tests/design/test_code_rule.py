"""The `code` rule: proved global, passing, buildable, and with nothing to spare."""

import pytest

from tests.frames import case_a
from tpmc_designer.study import run


def test_it_repairs_the_papers_roof_columns():
    results = run(case_a(design_rule="code"))
    assert results.passed
    assert results.is_global
    assert results.frame.symmetric
    assert results.frame.columns[-1][3].wpl_y >= 2 * results.frame.beams[-1][3].wpl_y
    assert results.design.closed_form_mass == pytest.approx(run(case_a()).frame.steel_mass)
