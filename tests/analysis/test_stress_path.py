"""A very large frame keeps its stresses at only some points of a pushover. A small budget stands in for one."""

import numpy as np
import pytest

from tpmc_designer import Project, Settings, Storey, run
from tpmc_designer.analysis import stress_path

TALL = Project(
    (Storey(3.2, 15, 5),) * 12,
    (6.0, 5.0, 7.0, 6.0, 4.5, 6.5),
    Settings(purpose="existing", doubler_plates=True, ag=0.5),
    (("IPE 400",) * 6,) * 12,
    (("HEM 500",) * 7,) * 12,
)


def test_fewer_points_change_no_curve_and_hardly_any_check(monkeypatch):
    whole = run(TALL)
    monkeypatch.setattr(stress_path, "_MOST_VALUES", 0)
    thinned = run(TALL)
    for exact, kept in zip(whole.verdict.pushed, thinned.verdict.pushed, strict=True):
        assert len(kept.whole.path.roof) <= 80 < len(exact.whole.path.roof) / 1.5
        assert np.array_equal(kept.whole.alpha, exact.whole.alpha)
        assert np.array_equal(kept.whole.compression, exact.whole.compression)
        assert np.abs(kept.whole.stresses - exact.whole.stresses).max() < 0.01 * np.abs(exact.whole.stresses).max()
    utilisations = [[table.governing.utilisation for table in results.check_tables] for results in (whole, thinned)]
    assert utilisations[1] == pytest.approx(utilisations[0], rel=0.002)
