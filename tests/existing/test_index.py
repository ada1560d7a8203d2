"""The risk index: a ratio for every mechanism and every part, the target, and the limit state that decides."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.assessment import verdict_frames as frames
from tests.existing import seeded
from tests.frames import with_settings
from tpmc_designer import InputError, Project, Settings, Storey, run
from tpmc_designer.assessment.pushover.brittle import Failure
from tpmc_designer.assessment.pushover.index import Mechanism, first_failing
from tpmc_designer.model.check_ids import Case, Rule
from tpmc_designer.model.checks import CheckTable, Joint
from tpmc_designer.model.frame import Member
from tpmc_designer.outputs.json_results import results_dict


@cache
def old_frame(**settings):
    """Its web panels have no doubler plates."""
    return run(frames.five_storeys(purpose="existing", **settings))


def table_of(results, check):
    return next(table for table in results.check_tables if table.id == check)


@pytest.mark.parametrize("seed", [0, 1, 2, 3, 6, 7, 8, 13, 29])
def test_a_structure_bears_just_under_its_index_and_no_more(seed):
    results = seeded.assessed(seed)
    below, above = seeded.around_the_index(results)
    assert seeded.bears_the_earthquake(below) and not seeded.bears_the_earthquake(above)
    assert results.risk_index == min(row.ratio for row in results.mechanism_ratios)
    assert results.risk_index == results.verdict.part_ratios[0].ratio
    assert all(results.risk_index <= state.ratio + 1e-12 for state in results.limit_states if state.decides)


def test_the_shear_of_a_stub_portal_by_hand():
    """Stocky columns under a stiff beam fail in shear while elastic: Sa = V / m, on the spectrum's first branch."""
    settings = Settings(
        purpose="existing", deciding_limit_state="SD", ag=0.2, ground_type="A", steel_grade="S235",
        second_order=False, doubler_plates=True,
    )  # fmt: skip
    results = run(Project([Storey(1.0, 0.01, 0.0, mass=200)], [6.0], settings, [["HEM 1000"]], [["HEM 700"] * 2]))
    row = next(row for row in results.mechanism_ratios if row.mechanism is Mechanism.SHEAR)
    column = results.frame.columns[0][0]
    area = column.area - 2 * column.b * column.tf + (column.tw + 2 * column.r) * column.tf
    resistance, period = 2 * area * 235e3 / 3**0.5, results.elastic.modes.periods[0]
    assert period < 0.15 and row.part.kind == "column"
    assert row.ratio == pytest.approx(resistance / (200 * 9.81) / (0.2 * (1 + period / 0.15 * 1.5)), rel=0.005)


def test_each_panel_reaches_its_resistance_at_its_own_ratio():
    results = old_frame(deciding_limit_state="SD")
    panels = [row for row in results.verdict.part_ratios if row.mechanism is Mechanism.PANEL]
    assert results.index.governing.mechanism is Mechanism.PANEL and len(panels) > 6
    share = round(panels[5].ratio * 1.001, 4)
    table = table_of(
        old_frame(deciding_limit_state="SD", target_ratio=share), Rule.WEB_PANEL_SHEAR.under(Case.PUSHOVER)
    )
    assert {row.subject for row in table.rows if not row.passed} == {row.part for row in panels if row.ratio < share}
    assert all(isinstance(row.part, Joint) and row.owner == Member("column", *row.part) for row in panels)


def test_the_target_decides_every_seismic_check():
    index = old_frame(deciding_limit_state="all").risk_index
    below, above = (old_frame(target_ratio=share * index) for share in (0.999, 1.001))
    assert index < 0.9 and below.passed and not above.passed
    assert below.risk_index == above.risk_index == index
    assert not below.strengthening and above.strengthening[-1].ratio >= 1.001 * index


@pytest.mark.parametrize(("entered", "state"), [("SD", "LS"), ("SLC", "NC")])
def test_one_limit_state_decides_alone(entered, state):
    results = old_frame(deciding_limit_state=entered)
    assert results.verdict.deciding_states == (state,)
    assert results.risk_index == pytest.approx(results.verdict.checks[state].ratio)


def test_the_released_key_stays_at_life_safety_until_a_new_setting_is_entered():
    released, entered = results_dict(old_frame()), results_dict(old_frame(deciding_limit_state="all"))
    assert released["risk_index"] == pytest.approx(old_frame().verdict.checks["LS"].ratio)
    assert released["index"] == entered["index"]
    assert entered["risk_index"] == entered["index"]["ratio"] < released["risk_index"]
    for document in (released, entered):
        assert document["risk_index"] == min(row["ratio"] for row in document["mechanism_ratios"])
        assert document["mechanism_ratios"][0]["mechanism"] == "panel"


def test_a_gain_adds_to_the_present_index():
    results = old_frame(target_ratio="+0.1")
    assert results.index.target == pytest.approx(results.risk_index + 0.1) and not results.passed
    assert results.project.settings.target_ratio == results.built_project.settings.target_ratio == "+0.1"


def test_a_structure_that_fails_under_gravity_has_no_index_and_no_gain():
    project = frames.five_storeys(purpose="existing")
    heavy = replace(project, storeys=[replace(storey, qk=3 * storey.qk + 20) for storey in project.storeys])
    results = run(heavy)
    assert (results.risk_index, results.index, results.mechanism_ratios) == (None, None, ())
    with pytest.raises(InputError) as refusal:
        run(with_settings(heavy, target_ratio="+0.1"))
    assert refusal.value.problems[0].column == "Target ratio"


def test_a_second_order_index_that_fails_leaves_no_earthquake_to_bear():
    project = frames.five_storeys(purpose="existing", second_order=False)
    results = run(replace(project, storeys=[replace(storey, leaning_load=300, mass=40) for storey in project.storeys]))
    assert not table_of(results, Rule.SECOND_ORDER_INDEX.id).passed
    assert (results.index.governing.mechanism, results.risk_index) == (Mechanism.SECOND_ORDER, 0)


@pytest.mark.parametrize("setting", [{"target_ratio": 0.8}, {"deciding_limit_state": "SD"}])
@pytest.mark.parametrize("purpose", ["new", None])
def test_only_an_existing_structure_takes_a_target(purpose, setting):
    with pytest.raises(InputError, match="is for an existing structure"):
        run(frames.five_storeys(purpose=purpose, **setting))


@pytest.mark.parametrize("used", [lambda share: 0.2 + 2 * share**2, lambda share: 0.5 + (share > 0.4**0.5)])
def test_the_share_at_which_a_check_first_fails(used):
    def table(share):
        return CheckTable(Rule.COLUMN_STABILITY.id, "", ["sound", "weak"], np.array([0.1, used(share)]), 1.0)

    assert first_failing(table, 0.6) is None
    assert first_failing(table, 3.0) == (pytest.approx(0.4**0.5, rel=1e-5), "weak")


def test_every_brittle_failure_is_a_mechanism():
    assert {failure.name for failure in Failure} <= {each.name for each in Mechanism if not each.is_ductile}
