"""What decides for a new and for an existing frame, on frames whose verdict was once wrong."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assessment import verdict_frames as frames
from tests.assessment.verdict_frames import failed, results_of, table_of
from tests.frames import case_c, evaluation_of, portal, random_mixed, rows, with_settings
from tpmc_designer import BeamLoad, DesignError, Hazard, OwnSection, Project, Settings, Storey, read_workbook, run
from tpmc_designer.assessment.checks.deciding import deciding_tables
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.model.checks import MECHANISM, PUSHOVER, SEISMIC
from tpmc_designer.model.frame import Member
from tpmc_designer.resources import data_folder
from tpmc_designer.sections import Catalogue

REACH_CHECK, COLUMNS_CHECK = "Pushover reaches 1.5 times the target", "Columns elastic up to the design sway"
STABILITY_CHECK, STRUT_CHECK = "Column stability, pushover", "Beam as a strut, pushover"
PANEL_CHECK = "Web panel shear, pushover"
VERDICT_CHECK, REPORTED_CHECK = "Pushover verdict (N2)", "EN 1998-3 limits (N2)"


def sample(name, **settings):
    return with_settings(read_workbook(data_folder("samples") / f"{name}.xlsx"), **settings)


def says(sentences, *words):
    return any(all(word in sentence for word in words) for sentence in sentences)


def test_an_entered_mass_acts_in_p_delta():
    results = results_of(frames.heavy_mass(purpose="new"))
    assert results.earthquake.index.value.max() == pytest.approx(0.698, abs=1e-3)
    assert "Second-order index" in failed(results)


@pytest.mark.parametrize(("mass", "words"), [(5, "less"), (45, "less"), (47, ""), (56, ""), (58, "more")])
def test_a_mass_more_than_a_tenth_from_the_loads_is_warned_of(mass, words):
    warnings = [text for text in run(frames.light_mass(mass)).warnings if "Mass entered" in text]
    assert says(warnings, words, f"{mass} t against 51 t") if words else not warnings


def test_forces_that_stand_for_a_far_larger_mass_are_warned_of():
    def warnings(force):
        project = frames.light_mass(None)
        return run(replace(project, storeys=tuple(replace(s, force=force) for s in project.storeys))).warnings

    plateau = 0.35 * 1.15 * 2 / 3 * 9.81  # the design spectrum's highest ordinate with q = 6, at T = 0
    assert says(warnings(400), f"imply a mass of at least {1600 / plateau:.0f} t", "has 206 t")
    assert not says(warnings(100), "imply a mass")


def test_a_new_frames_long_hinging_column_is_restrained_as_a_condition():
    project = frames.slender_columns(purpose="new")
    results = run(replace(project, columns=(project.columns[0],) * 2))  # an IPE 330 above would buckle
    middle = next(r for r in results.detailing.column_restraints if r.column == Member("column", 0, 1))
    shape = Catalogue().find("IPE 500")
    unit = np.sqrt(235 / 355 * shape.iz / shape.area)
    assert 35 * unit < middle.stable_length < 100 * unit < 3.6
    assert 30 * unit < middle.heights[0] <= 35 * unit
    assert says(results.conditions, "restrained", f"line 2 at {middle.heights[0]:.2f}")
    assert results.verdict.passed


@pytest.mark.parametrize("settings", [{"purpose": "existing"}, {}, {"purpose": "new", "column_restraints": False}])
def test_without_restraints_the_limit_states_end_where_eq_6_62_reaches_1(settings):
    results = results_of(frames.slender_columns(**settings))
    state = results.limit_states[2]
    assert not state.passed and "line 2 loses its stability" in state.cause
    assert table_of(results, STABILITY_CHECK).rows[1].utilisation > 1.2
    assert not says(results.conditions, "Columns that hinge")

    curve, shape, fy = state.case.curve, Catalogue().find("IPE 500"), 355e3
    t = evaluation_of(frames.slender_columns(**settings)).structure.topology
    forces = curve.stresses_until(state.reached.displacement)[-1]
    axial, foot, head = (forces[where[1]] for where in (t.axial, t.column_foot, t.column_head))
    euler, psi = np.pi**2 * 210e6 * shape.iz / 5**2, head / foot
    critical = (
        np.interp(psi, (-1, -0.5, 0), (2.55, 2.33, 1.77))
        * euler
        * np.sqrt(shape.iw / shape.iz + 81e6 * shape.it / euler)
    )

    def reduction(squared):  # curve b, for both
        phi = 0.5 * (1 + 0.34 * (np.sqrt(squared) - 0.2) + squared)
        return 1 / (phi + np.sqrt(phi**2 - squared))

    n = axial / (reduction(shape.area * fy / euler) * shape.area * fy)
    m = abs(foot) / (reduction(shape.wpl_y * fy / critical) * shape.wpl_y * fy)
    assert n + (1 - 0.1 * n / (max(0.4, 0.6 + 0.4 * psi) - 0.25)) * m == pytest.approx(1, abs=2e-3)


def test_restraints_that_an_existing_frame_has_become_a_condition():
    results = run(frames.slender_columns(purpose="existing", column_restraints=True))
    assert says(results.conditions, "Columns that hinge")
    assert results.limit_states[2].reached.site.member.storey == 1


def test_a_stocky_column_holds_its_hinge_with_no_restraint():
    results = results_of(frames.five_storeys(purpose="existing", doubler_plates=True))
    assert results.limit_states[3].cause.endswith("base reaches its capacity")
    assert table_of(results, STABILITY_CHECK).passed and not results.detailing.column_restraints


def test_what_was_left_to_a_default_is_listed_and_what_was_entered_is_not():
    left = results_of(frames.five_storeys(purpose="new")).assumed
    defaults = ("Drift limit: 0.01", "Torsion factor", "Ground type: B", "Leaning load: none")
    assert all(says(left, name) for name in defaults)
    project = frames.five_storeys(purpose="new", drift_limit=0.01, torsion_factor=1.0, ground_type="B")
    entered = run(replace(project, storeys=tuple(replace(s, leaning_load=10.0) for s in project.storeys))).assumed
    assert not any(says(entered, name) for name in ("ag:", "Drift limit", "Torsion", "Ground type", "Leaning load:"))
    assert says(entered, "Leaning load and Mass: split") and not says(left, "split")


def test_factors_below_the_codes_are_warned_of():
    ones = dict.fromkeys(("gamma_m0", "gamma_m1", "gamma_g", "gamma_q"), 1.0)
    warnings = run(frames.under_ntc(frames.class_3_beams(**ones))).warnings
    assert says(warnings, "Gamma M0 is 1 against 1.05", "Gamma M1", "Gamma G is 1 against 1.3", "Gamma Q")
    assert not says(run(frames.under_ntc(frames.class_3_beams(gamma_g=1.3))).warnings, "Factors")


def test_web_panels_fail_an_existing_frame_and_are_a_condition_of_a_new_one():
    existing, new = (results_of(frames.five_storeys(purpose=purpose)) for purpose in ("existing", "new"))
    ratios = [panel.shear / panel.resistance for panel in new.detailing.panels]
    assert (sum(ratio > 1 for ratio in ratios), len(ratios), round(max(ratios), 2)) == (27, 35, 2.05)
    assert says(new.conditions, "Doubler plates", "27 of the 35")
    assert failed(new) == {"Web panel shear, seismic"}  # one plate is too little for the hinging beams

    pushed = [panel.shear / panel.resistance for panel in existing.detailing.panels]
    assert pushed == pytest.approx(table_of(existing, PANEL_CHECK).utilisation)
    assert failed(existing) == {PANEL_CHECK, VERDICT_CHECK} and "web panel" in existing.limit_states[2].cause
    plated = results_of(frames.five_storeys(purpose="existing", doubler_plates=True))
    assert plated.passed and says(plated.conditions, "Doubler plates")


@pytest.mark.parametrize("confidence", [1.0, 1.35])
def test_a_panels_shear_is_the_flange_force_less_the_columns_shear(confidence):
    results = run(portal(load=0, ag=1.0, ground_type="D", purpose="existing", confidence_factor=confidence))
    beam, column = (Catalogue().find(name) for name in ("IPE 300", "HEB 300"))
    hinge, ratio = beam.wpl_y * 275e3, (beam.iy / 6) / (column.iy / 4)
    base = hinge * (3 * ratio + 1) / (3 * ratio)  # as the beam hinges, which is when the column's shear relieves least
    row = table_of(results, PANEL_CHECK).rows[0]
    assert row.demand == pytest.approx(hinge / (beam.h - beam.tf) - (hinge + base) / 4 / 2, rel=1e-4)
    assert row.resistance == pytest.approx(0.9 * 47.43e-4 * 275e3 / confidence / np.sqrt(3), rel=1e-3)


def test_an_existing_frame_that_stays_elastic_passes_whatever_its_class():
    results = run(frames.class_3_beams(purpose="existing"))
    assert results.status == "PASS" and not results.conditions
    assert not table_of(results, "Beam section class").passed


def test_an_existing_frames_conformity_with_todays_code_is_reported_apart():
    results = run(with_settings(case_c("ordinary"), purpose="existing", doubler_plates=True, ag=0.1))
    strong_column = table_of(results, "Strong column, weak beam")
    assert (strong_column.passed, strong_column.decides, strong_column.group) == (False, False, SEISMIC)
    assert results.check_tables[0].name == VERDICT_CHECK and results.passed
    assert all(check.decides for check in (*results.governing_checks, *results.member_checks.values()))


def test_with_no_purpose_a_frame_is_held_to_both_and_asked_for_it():
    unstated, new, existing = (run(case_c("ordinary", purpose=p, ag=0.15)) for p in (None, "new", "existing"))
    assert failed(unstated) >= failed(new) | failed(existing)
    assert failed(new) - failed(existing) and failed(existing) - failed(new)
    assert says(unstated.warnings, "Purpose is not stated") and not says(new.warnings, "Purpose")


def test_every_limit_state_is_capacity_over_demand_in_the_codes_own_name():
    states = run(sample("braced_existing", purpose="existing")).limit_states
    assert [(s.name, s.decides, s.passed) for s in states] == [
        ("first yield", False, False), ("DL", True, False), ("SD", True, True), ("NC", True, False)
    ]  # fmt: skip
    assert [s.ratio for s in states[1:]] == pytest.approx([0.532, 1.253, 0.852], abs=1e-3)
    assert [s.name for s in results_of(frames.eight_storeys(purpose="new")).limit_states] == [
        "SLO",
        "SLD",
        "SLV",
        "SLC",
    ]


def test_the_compression_diagonal_decides_for_a_new_frame_only_if_enforced():
    reported, enforced = (
        run(frames.braced(purpose="new", ag=0.4, en1998_3_limits=w)) for w in ("reported", "enforced")
    )
    assert reported.verdict.passed and not table_of(reported, REPORTED_CHECK).passed
    assert "tension diagonal" in reported.limit_states[2].cause
    assert VERDICT_CHECK in failed(enforced)
    in_full = [state.ratio for state in reported.limit_states if not state.decides]
    assert in_full == pytest.approx([state.ratio for state in enforced.limit_states])


@pytest.mark.parametrize(
    ("storeys", "braces", "settings", "closed_form"),
    [
        ((Storey(3.5, 21, 18),) * 5, (None, "X", None, None), {"ag": 0.3}, 15_100),
        ((Storey(4, 15, 9, leaning_load=3660),) * 4, ("X", "X"),
         {"ag": 0.15, "ground_type": "D", "steel_grade": "S355"}, 12_800),
    ],
)  # fmt: skip
def test_an_ordinary_braced_frame_gets_a_design_that_en_1998_3_would_refuse(storeys, braces, settings, closed_form):
    results = run(Project(storeys, (6,) * len(braces), Settings(**settings), braces=(braces,) * len(storeys)))
    assert results.passed and not table_of(results, REPORTED_CHECK).passed
    assert results.frame.steel_mass < 1.15 * closed_form


def test_a_refusal_carries_the_failing_results_of_its_nearest_frame():
    with pytest.raises(DesignError) as refused:
        run(Project((Storey(4, 20, 10),), (6,), Settings(ag=0.1, column_family=("HEB",)), beams=(("IPE 240",),)))
    nearest = refused.value.nearest
    assert (nearest.status, nearest.frame.names("beam")) == ("FAIL", (("IPE 240",),))
    assert nearest.refusal in str(refused.value) and "Beam sizing moment" in failed(nearest)


def test_a_tension_diagonal_ends_a_new_frames_life_safety_at_7_times_its_yield():
    state = results_of(frames.braced(purpose="new")).limit_states[2]
    stretch = state.case.curve.deformations_at(state.reached.displacement)[state.reached.site]
    assert stretch == pytest.approx(7 * 275 / 210e3 * np.hypot(6, 3.5), rel=1e-5)


def test_a_curve_that_collapses_short_of_one_and_a_half_times_the_target_fails():
    weak = portal(column="HEB 160", load=5, second_order=True, purpose="new", ag=0.5, ground_type="D")
    results = run(replace(weak, storeys=(Storey(4, 5, 0, leaning_load=1500),)))
    row, case = table_of(results, REACH_CHECK).rows[0], results.verdict.cases[0]
    assert case.curve.alpha[-1] == pytest.approx(0, abs=1e-9)
    assert (row.demand, row.resistance) == pytest.approx((1.5 * case.target, case.curve.displacement[-1]))
    assert not row.passed


def test_under_ntc_the_damage_limit_state_is_first_yield():
    first_yield, damage, *_ = results_of(frames.eight_storeys(purpose="new")).limit_states
    assert damage.reached.displacement == pytest.approx(damage.case.curve.events[0].displacement)
    assert first_yield.reached.displacement == pytest.approx(damage.reached.displacement)
    eurocode = results_of(frames.five_storeys(purpose="new")).limit_states
    assert eurocode[1].reached.displacement > 1.2 * eurocode[0].reached.displacement


def test_under_ntc_a_long_period_is_pushed_with_the_storey_shears_of_a_modal_analysis():
    results = results_of(frames.eight_storeys(purpose="new"))
    modes, masses, site = results.elastic.modes, results.frame.layout.masses, results.action.spectra["LS"]
    assert modes.periods[0] > 1.3 * site.tc
    assert {case.curve.pattern for case in results.verdict.cases} == {"uniform", "storey shear"}
    by_mode = [
        np.cumsum((float(site.elastic(period)) * factor * shape * masses)[::-1])[::-1]
        for period, factor, shape in zip(modes.periods, modes.participation, modes.shapes, strict=True)
    ]
    srss, pushed = np.linalg.norm(by_mode, axis=0), np.cumsum(results.verdict.cases[-1].curve.forces[::-1])[::-1]
    assert pushed / pushed[0] == pytest.approx(srss / srss[0], rel=0.02)
    gamma = masses @ modes.first_shape / (masses @ modes.first_shape**2)
    assert [float(case.system.gamma) for case in results.verdict.cases] == pytest.approx([gamma] * 4)
    stiff = run(frames.under_ntc(frames.class_3_beams()))
    assert stiff.elastic.modes.periods[0] < 1.3 * site.tc and stiff.verdict.cases[-1].curve.pattern == "modal"


def test_the_storey_shear_pattern_finds_weak_upper_storeys_that_the_first_mode_misses():
    project = frames.eight_storeys(purpose="new")
    trial = evaluation_of(replace(project, columns=project.columns[:6] + rows(["HEM 160", "HEM 120"], 4)))
    first_mode = min(trial.pushovers(name)[1].check("LS").ratio for name in ("uniform", "modal"))
    assert trial.verdict.risk_index < 0.8 * first_mode


def test_tpmc_is_a_group_of_its_own_and_decides_only_under_its_rule():
    project = replace(frames.five_storeys(purpose="new"), columns=rows(["HEB 340"] * 4 + ["HEM 180"], 7))
    results = run(project)
    failing = [table for table in results.deciding_tables if not table.passed]
    assert {table.group for table in failing if table.id.rule is not Rule.WEB_PANEL_SHEAR} == {MECHANISM}
    hinging = {
        event.site.member
        for case in results.pushover.values()
        for event in case.curve.events
        if event.site.in_upper_column and event.displacement < 0.64
    }
    too_weak = {row.subject for row in table_of(results, COLUMNS_CHECK).rows if not row.passed}
    assert hinging == too_weak == {Member("column", 4, line) for line in range(1, 6)}
    assert run(with_settings(project, design_rule="code without TPMC")).passed


def test_a_low_behaviour_factor_counts_on_its_reserve_and_no_more():
    def verdict(q, **settings):
        project = frames.class_3_beams(purpose="new", ag=0.55, behaviour_factor=q, **settings)
        return run(replace(project, columns=rows(["HEM 280"] * 2, 3))).verdict

    enforced = verdict(1.5, en1998_3_limits="enforced")
    strict, cases = enforced.states[2], {case.name: case for case in enforced.cases}
    assert "elastic resistance" in strict.cause and not strict.passed
    for q, reserve in ((1.0, 1), (1.2, 1.2), (1.5, 1.5), (4.0, 1)):
        state = verdict(q).states[2]
        elastic = cases[state.case.name].reached["LS"].displacement
        assert state.reached.displacement == pytest.approx(reserve * elastic)
    assert verdict(1.5).passed


def test_that_reserve_is_not_spent_in_one_soft_storey():
    columns = rows(["HEM 220"] + ["HEM 500"] * 15, 3)
    settings = Settings(purpose="new", behaviour_factor=1.5, design_rule="closed form")
    states = run(Project((Storey(3, 14, 0),) * 16, (6, 6), settings, rows(["IPE 600"] * 16, 2), columns)).limit_states
    own, in_full = states[2].reached, states[3].reached
    turned = states[2].case.curve.deformations_at(own.displacement)[own.site]
    assert "reserve" in own.cause and in_full.displacement < own.displacement < 1.45 * in_full.displacement
    assert turned == pytest.approx(2 * states[2].case.own.limits.capacities.yield_rotation(own.site.member), rel=1e-5)


def test_with_second_order_off_its_index_decides_for_an_existing_frame_too():
    results = run(frames.heavy_mass(purpose="existing", second_order=False))
    assert "Second-order index" in failed(results)


def test_first_yield_and_the_approximate_curves_do_not_decide():
    project = with_settings(case_c("global"), purpose="existing", doubler_plates=True, column_restraints=True)
    results = run(replace(project, hazard=(Hazard("FO", ag=0.24), Hazard("O", ag=0.24))))
    assert not results.verdict.checks["FO"].passed
    assert results.exit_status == 0


def test_strengthening_steps_start_with_what_fails_first_and_end_at_a_pass():
    results = results_of(frames.slender_columns(purpose="existing"))
    ratios = [min(state.ratio for state in results.limit_states[1:]), *(step.ratio for step in results.strengthening)]
    assert results.strengthening[0].members == (Member("column", 0, 1),)
    assert ratios == sorted(ratios) and ratios[-2] < 1 <= ratios[-1]
    restrained = run(frames.slender_columns(purpose="existing", column_restraints=True))
    assert results.strengthening[1].ratios["NC"] == pytest.approx(restrained.verdict.checks["NC"].ratio)
    assert not results_of(frames.five_storeys(purpose="existing", doubler_plates=True)).strengthening


def test_an_existing_beam_that_the_diagonals_buckle_fails():
    """The outer columns and the load on the braced bay are such that both frames stand under gravity."""
    project = frames.braced(purpose="existing", ag=0.3)
    columns = tuple(("HEB 160", *row[1:3], "HEB 160") for row in project.columns)
    project = replace(project, columns=columns, beam_loads=tuple(BeamLoad(k, 2, 12, 4) for k in range(1, 5)))
    assert table_of(run(project), STRUT_CHECK).passed
    results = run(replace(project, beams=tuple(("IPE 330", "IPE 270", "IPE 330") for _ in range(4))))
    row = table_of(results, STRUT_CHECK).governing
    assert row.subject == Member("beam", 0, 1) and STRUT_CHECK in failed(results)
    assert table_of(results, STRUT_CHECK).steps(1)[-1].numbers["M_Ed"] == pytest.approx(13.2 * 36 / 8)
    assert results.limit_states[3].reached.site.member == row.subject


def test_brittle_failure_is_looked_for_up_to_near_collapse():
    results = run(portal(load=0, ag=0.02, purpose="existing"))
    case = results.verdict.cases[0]
    elastic = 20 * 9.81 * case.check("NC").demand_g * (case.check("NC").period / results.elastic.modes.periods[0]) ** 2
    assert table_of(results, "Column shear, pushover").rows[0].demand == pytest.approx(elastic / 2, rel=1e-4)


def test_an_existing_frame_with_a_long_period_is_told_of_its_higher_modes():
    assert says(run(frames.heavy_mass(purpose="existing")).warnings, "higher modes")
    assert not says(results_of(frames.five_storeys(purpose="existing")).warnings, "higher modes")


def test_an_existing_short_beam_fails_in_the_shear_that_its_hinges_deliver():
    project = replace(portal(load=0, ag=1.0, ground_type="D", purpose="existing", confidence_factor=1.2), spans=(1.0,))
    results, beam = run(replace(project, storeys=(Storey(4, 0, 0, mass=60),))), Catalogue().find("IPE 300")
    row = table_of(results, "Beam shear, pushover").rows[0]
    assert row.demand == pytest.approx(2 * beam.wpl_y * 275e3, rel=1e-4)
    assert row.resistance == pytest.approx(25.68e-4 * 275e3 / 1.2 / np.sqrt(3), rel=1e-3) and not results.passed


def test_wind_is_said_to_size_what_it_leaves_no_reserve():
    def warnings(wind, **settings):
        project = frames.class_3_beams(**{"purpose": "new", "behaviour_factor": 1.5} | settings)
        return run(replace(project, storeys=tuple(replace(s, wind=wind) for s in project.storeys))).warnings

    assert says(warnings(180), "Wind, and not the earthquake, sizes", "the beams of storey 1")
    assert not says(warnings(5), "Wind")
    assert not says(warnings(180, purpose="existing", ag=1.0), "sizes the beams")


def own_columns(**known):
    shape = OwnSection("Old column", area=149.1, iy=25170, **known)
    return replace(frames.class_3_beams(purpose="existing"), columns=rows(["Old column"] * 2, 3), sections=(shape,))


def test_a_check_that_lacks_its_data_is_not_made_and_is_a_condition():
    results = run(own_columns(wpl=1869))
    assert says(results.not_made, "Old column", STABILITY_CHECK) and says(results.conditions, "not made")
    assert results.status == "PASS" and says(results.conditions, "Old column", "of class")
    assert not says(run(own_columns(wpl=1869, section_class=1)).conditions, "of class")
    assert STABILITY_CHECK not in {check.name for check in results.checks}


def test_with_no_plastic_modulus_nothing_is_verified():
    results = run(own_columns())
    assert (results.status, results.passed, results.exit_status) == ("NOT VERIFIED", False, 1)
    assert says(results.not_made, VERDICT_CHECK)


@pytest.mark.parametrize("seed", range(6))
def test_the_design_and_the_results_are_decided_by_the_same_tables(seed):
    rule = ("code", "code", "code without TPMC", "closed form")[seed % 4]
    project = random_mixed(seed, purpose=("new", "existing", None)[seed % 3], design_rule=rule)
    staged = {table.name: table.utilisation for table in deciding_tables(evaluation_of(project))}
    final = {table.name: table.utilisation for table in run(project).deciding_tables}
    assert staged.keys() == final.keys()
    for name, used in final.items():
        assert staged[name] == pytest.approx(used, rel=1e-6), name


def test_an_existing_frame_is_decided_without_the_mechanism():
    trial = evaluation_of(frames.five_storeys(purpose="existing"))
    assert {table.group for table in deciding_tables(trial)} == {"gravity and wind", PUSHOVER}
    assert not {"sway_curves", "limit_table", "tpmc_table"} & vars(trial).keys()
