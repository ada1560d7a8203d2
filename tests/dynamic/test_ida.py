from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from tests.dynamic.cases import noise, portal, write_peer
from tests.frames import case_a_built, frame_of, rows
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.dynamic.damage import Cause, CauseKind, assess_response
from tpmc_designer.dynamic.ida import COLUMN_HINGE, FIRST_MECHANISM, Point, record_curve, trace
from tpmc_designer.dynamic.ida_statistics import Fragility, fractiles
from tpmc_designer.dynamic.study import run_history, run_ida
from tpmc_designer.model.project import RecordFile
from tpmc_designer.records.spectra import spectral_acceleration


def made_up(collapses, drift=lambda sa: sa / 50):
    """A frame that reaches FO, O and LS at 0.2, 0.4 and 0.9 g."""

    def run(sa):
        states = [state for state, at in (("FO", 0.2), ("O", 0.4), ("LS", 0.9)) if sa >= at or collapses(sa)]
        reached = {state: Cause(CauseKind.ROTATION, state) for state in states + ["NC"] * collapses(sa)}
        return Point(sa, drift(sa), 0.0, 0.0, reached, {}, False, 0.0, 0.0)

    return trace(run, 0.35)


def curve_of(project, seed=0):
    model, ground = DynamicModel(frame_of(project)), noise(seed)
    unit = ground / spectral_acceleration(ground, 0.01, model.first_period)
    return model, unit, record_curve([model], unit, 0.01, 0.4, restrained=True)


@pytest.mark.parametrize("collapse", [0.003, 0.05, 0.21, 0.65, 1.5, 400.0])
def test_every_threshold_is_bracketed_within_two_percent(collapse):
    curve = made_up(lambda sa: sa >= collapse)
    for state, at in {"FO": 0.2, "O": 0.4, "LS": 0.9, "NC": collapse}.items():
        bracket = curve.brackets[state]
        assert bracket.below < min(at, collapse) <= bracket.above <= 1.02 * bracket.below


@pytest.mark.parametrize("start", np.linspace(0.21, 1.6, 12))
def test_the_lowest_collapse_counts_when_the_frame_stands_again_above_it(start):
    curve = made_up(lambda sa: bool(start <= sa <= 1.11 * start or sa > 3))
    assert curve.collapse.below < start <= curve.collapse.above and curve.sa[-1] == curve.collapse.below


def test_a_frame_that_fails_under_gravity_has_no_capacity():
    curve = made_up(lambda sa: True)
    assert curve.collapse.below == 0 and not fractiles([curve]).sa.any()
    fragility = Fragility("NC", np.zeros(2), 0.5)
    assert (fragility.median, fragility.dispersion, fragility.probability(0.5), fragility.passed) == (0, None, 1, False)


def test_fractiles_take_the_first_crossing_and_run_level_after_collapse():
    weaving = made_up(lambda sa: sa >= 2, lambda sa: np.interp(sa, [0, 1, 1.3, 2], [0, 0.02, 0.01, 0.038]))
    np.testing.assert_allclose(weaving.sa_at(np.array([0.015, 0.03, 1.0])), [0.75, 1.8, weaving.collapse.below])
    found = fractiles([made_up(lambda sa: sa >= 3, lambda sa, k=k: sa / k) for k in (30, 50, 100)])
    np.testing.assert_allclose(found.sa[:, 5] / found.drift[5], [30 + 0.32 * 20, 50, 50 + 0.68 * 50])


def test_fragility_agrees_with_scipy():
    capacities = np.array([1.15, 1.15, 1.65, 1.5, 1.25, 1.75, 2.35])  # Table 9 of Montuori et al. (2015)
    fragility = Fragility("NC", capacities, 1.2)
    fitted = stats.lognorm(np.log(stats.gstd(capacities)), scale=stats.gmean(capacities))
    assert (fragility.median, fragility.probability(1.2)) == pytest.approx((fitted.median(), fitted.cdf(1.2)))
    assert fragility.passed and not Fragility("NC", capacities[:6], 1.2).passed
    assert Fragility("NC", capacities[:1], 1.0).probability(1.0) is None


@pytest.mark.parametrize(
    ("project", "cause"),
    [
        (portal(column="HEB 400", beam="IPE 300"), CauseKind.ROTATION),
        (portal(column="HEB 160", height=4.0), CauseKind.COMPLETE_MECHANISM),
        (portal(column="IPE 300", beam="IPE 450", height=6.0, gk=105.0), CauseKind.BUCKLING),
        (portal(leaning=7000.0, plastic_rotation=0.1), CauseKind.INSTABILITY),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_each_cause_of_collapse_is_named_and_its_bracket_holds_when_run_again(project, cause):
    model, unit, curve = curve_of(project)
    bracket = curve.collapse
    assert bracket.cause.kind == cause and bracket.above <= 1.02 * bracket.below
    responses = (model.shake(sa * unit, 0.01) for sa in (bracket.below, bracket.above))
    below, above = (assess_response(model, response, restrained=True) for response in responses)
    assert below.collapse is None and above.collapse == bracket.cause


def test_first_yield_of_a_single_degree_is_at_its_strength_over_its_weight():
    model, _, curve = curve_of(portal(column="HEB 200", beam="HEM 1000", gk=0.0, second_order=False))
    strength = 4 * model.structure.columns.plastic_moment[0] / 3.0 / (30 * 9.81)
    assert curve.brackets["FO"].below * 0.995 < strength < curve.brackets["FO"].above * 1.005
    assert curve.brackets[FIRST_MECHANISM].above < 1.05 * strength < 0.7 * curve.collapse.below
    assert "head" in curve.brackets[COLUMN_HINGE].cause.where and not curve.columns_elastic


def test_the_rotation_capacity_is_eight_times_the_yield_rotation():
    model, unit, curve = curve_of(portal(column="HEB 400", beam="IPE 300", gk=0.0))
    assert curve.columns_elastic and curve.collapse.cause.where.endswith("base")
    capacity = 8 * (3232e-6 * 275e3) * 3.0 / (6 * 210e6 * 57680e-8)  # catalogue values; the axial force takes 1%
    feet = [n for n, site in enumerate(model.planes.sites) if site.is_base]
    rotation = model.shake(curve.collapse.below * unit, 0.01).peak_rotations[feet].max()
    assert 0.95 * capacity < rotation < capacity


def test_a_member_with_no_capacity_collapses_as_it_yields(tmp_path):
    project = portal(column="HEM 400", beam="HEA 300", steel_grade="S460")
    results = run_ida(project, records=[RecordFile(str(write_peer(tmp_path / "a.AT2")))])
    (curve,) = results.curves
    assert curve.collapse.below == curve.brackets["FO"].below and "class 3" in curve.collapse.cause.where
    assert any("no rotation capacity" in warning for warning in results.warnings)


def test_a_soft_storey_is_named_and_an_ida_point_is_a_time_history(tmp_path):
    project = replace(case_a_built(), beams=rows(["IPE 600"] * 5, 6), columns=rows(["HEB 220"] + ["HEB 400"] * 4, 7))
    record = RecordFile(str(write_peer(tmp_path / "a.AT2")))
    results = run_ida(project, records=[replace(record, scale=3.0)])
    (curve,) = results.curves
    assert curve.brackets[FIRST_MECHANISM].cause.where == "storey 1" and not results.columns_elastic
    scale = results.records[0].scale * curve.collapse.below / results.demands["LS"]
    (run,) = run_history(project, records=[record], scale=scale).runs
    assert run.response.peak_drift == pytest.approx(curve.drift[-1], rel=0.005)
    assert run.record.pga == pytest.approx(results.pga_at(results.records[0], curve.collapse.below))
    assert spectral_acceleration(run.record.acceleration, 0.01, results.first_period) == pytest.approx(
        curve.collapse.below
    )
