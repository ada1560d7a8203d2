"""The design of a building."""

from dataclasses import replace
from functools import cache

import pytest

from tests.buildings import grid, moved, ordinary_building
from tpmc_designer import Building, DesignError, FrameRow, InputError, MemberRow, Settings, Storey, run
from tpmc_designer.building.design.alternatives import in_low_ductility
from tpmc_designer.building.design.options import Options
from tpmc_designer.building.design.search import Search, Trial
from tpmc_designer.building.layout import BuildingLayout
from tpmc_designer.design.buildable import Rule as Buildable
from tpmc_designer.design.record import KEPT
from tpmc_designer.model.check_ids import Rule
from tpmc_designer.tables.building.members import groups, schedule
from tpmc_designer.tables.schedule import worst_checks

FLOOR = Storey(3.5, gk_area=4.5, qk_area=3.0, facade=4.0)
OFFICE = Building(
    grid([6, 6, 6], [5, 7]),
    (FLOOR, FLOOR, replace(FLOOR, qk_area=1.0)),
    (FrameRow("A, C", joints="rigid"), FrameRow("A1-B1, A4-B4", braces="X")),
    Settings(ag=0.2, steel_grade="S355", self_weight=True, drift_limit=0.0075),
)


@cache
def designed():
    return run(OFFICE)


def search(building):
    return Search(Options(BuildingLayout.of(building)), lambda *_: None)


def sections(steelwork, kind):
    return {(m.place.label, m.storey): s for m, s in steelwork.items() if m.kind == kind}


def test_a_design_passes_with_a_global_mechanism_and_an_ordinary_mass():
    results = designed()
    assert results.passed
    assert results.is_global
    assert 25 < results.steel_mass / results.floor_area < 55
    assert set(results.design.governs) == {member for member, _ in results.steelwork.items()}


def test_the_filled_building_gives_the_same_figures():
    results, again = designed(), run(designed().built_project)
    assert not again.design.designed
    assert again.passed
    assert again.steel_mass == pytest.approx(results.steel_mass)
    assert [c.utilisation for c in again.checks] == pytest.approx([c.utilisation for c in results.checks])


def test_a_design_is_buildable_and_symmetric():
    columns, beams = sections(designed().steelwork, "column"), sections(designed().steelwork, "beam")
    for (where, storey), section in columns.items():
        assert section == columns[where[0] + str(5 - int(where[1])), storey]
        assert min(section.h, section.b) >= 0.16
        if storey:
            below = columns[where, storey - 1]
            assert section.h <= below.h and section.area <= below.area and section.wpl_y <= below.wpl_y
            assert storey != 1 or section == below  # spliced every two storeys
    assert all(section.h >= 5 / 35 for section in beams.values())


def test_gravity_members_are_the_lightest_that_pass():
    """The next lighter shape fails in the whole analysis, and not only by the design's own estimate."""
    found = search(OFFICE)
    trial, options = found.run(), found.options
    for where, kind, storey in (("B2-B3", "beam", 0), ("B2", "column", 0)):
        member = next(m for m in options.group_of if (m.kind, m.place.label, m.storey) == (kind, where, storey))
        choice, group = trial.choice.copy(), options.group_of[member]
        family = options.shapes[choice[group]].family
        choice[group] = max(
            k for k in range(options.starts[group], choice[group]) if options.shapes[k].family == family
        )
        assert not Trial(options, choice).passes


@pytest.mark.parametrize(("swap", "flip_x", "flip_y"), [(True, True, False), (False, False, True)])
def test_turning_or_mirroring_the_plan_changes_no_design(swap, flip_x, flip_y):
    other = search(moved(OFFICE, swap, flip_x, flip_y)).run().evaluation.steelwork
    for kind in ("beam", "column", "brace"):
        names = [sorted(s.name for s in work.chosen[kind]) for work in (designed().steelwork, other)]
        assert names[0] == names[1]


def test_kept_members_stay_and_the_rest_suit_them():
    rows = (MemberRow("column", "B2", "3", "HEB 260"), MemberRow("beam", "A", "1", "IPE 400"))
    results = run(replace(OFFICE, member_rows=rows))
    columns = sections(results.steelwork, "column")
    assert results.passed
    assert columns["B2", 2].name == "HEB 260" and columns["B2", 0].h >= 0.26 and columns["B3", 0].h < 0.26
    assert sections(results.steelwork, "beam")["A2-A3", 0].name == "IPE 400"
    assert sum(reason is KEPT for reason in results.design.governs.values()) == 4


def test_a_refusal_names_the_member_and_offers_a_remedy_that_was_run():
    with pytest.raises(DesignError) as refusal:
        run(replace(OFFICE, storeys=OFFICE.storeys[1:], member_rows=(MemberRow("column", "B2", "1", "HEB 100"),)))
    nearest, remedy = refusal.value.nearest, refusal.value.remedies[0]
    assert not nearest.passed
    failing = {member.place.label for member, check in nearest.member_checks.items() if not check.passed}
    assert failing == {"B2"}
    assert "column B2, storey 1" in str(refusal.value)
    assert list(remedy.settings) == ["Members"]
    assert remedy.steel_mass_kg == round(run(replace(OFFICE, storeys=OFFICE.storeys[1:])).steel_mass)


def test_a_depth_limit_below_every_shape_is_refused():
    with pytest.raises(InputError, match="Deepest column"):
        run(OFFICE.with_setting("column_family", ("HD",)).with_setting("deepest_column", 150))


def test_virtual_work_foresees_the_drift_of_a_stiffer_building():
    found = search(OFFICE.with_setting("behaviour_factor", 3.0))
    trial, options = found.run(), found.options
    rows, stiffer = found.sizing(trial).drifts, trial.choice.copy()
    for member in options.framing.views[0].members["beam"]:
        if member.place.label[0] in "AC":
            stiffer[options.group_of[member]] = trial.choice[options.group_of[member]] + 1
    theta = [check == Rule.SECOND_ORDER_INDEX.id for check in rows.checks]
    analysed = next(t for t in Trial(options, stiffer).tables if t.id == Rule.SECOND_ORDER_INDEX.id)
    assert 1 + rows.excess(stiffer)[theta] == pytest.approx(analysed.utilisation, rel=0.03)
    assert abs(rows.excess(stiffer) - rows.excess(trial.choice))[theta].max() > 0.03


def test_uniform_braces_may_need_a_shape_of_the_wider_family():
    sought = search(ordinary_building(246))
    found = sought.run()
    assert "SHS" in {shape.family for shape in sections(found.evaluation.steelwork, "brace").values()}
    assert not sought.options.broken(found.choice)


def test_a_brace_is_lighter_than_the_one_above_only_if_uniformity_needs_it():
    """In this dual building, the fixed columns take much of the first storey's shear."""
    sought = search(ordinary_building(261))
    broken = sought.options.broken(sought.run().choice)
    assert {(link.rule, sought.options.kinds[link.group]) for link in broken} == {(Buildable.LIGHTER_ABOVE, "brace")}


def test_a_braced_building_with_no_dissipative_design_is_designed_in_dcl_unless_its_class_is_entered():
    """No IPE up to 400 mm bears the unbalanced force of a buckled inverted V."""
    frames = (FrameRow("A1-A2, C1-C2, A1-B1, A4-B4", braces="inverted V"),)
    shallow = replace(OFFICE.settings, beam_family=("IPE",), deepest_beam=400, design_rule="code without TPMC")
    building = replace(OFFICE, frames=frames, settings=shallow)
    results = run(building)
    assert results.passed
    assert results.earthquake.behaviour_factors == [1.5, 1.5]
    assert results.built_project.settings.ductility_class == "DCL"
    assert "no design was found in DCM" in results.design.notes[0]
    for name, value in (("ductility_class", "DCM"), ("behaviour_factor_x", 2.0)):
        assert in_low_ductility(BuildingLayout.of(building.with_setting(name, value))) is None


def test_a_row_of_the_schedule_gives_a_check_before_the_rule_that_ties_its_members():
    results = designed()
    group = max(groups(results, "beam"), key=lambda group: len(group.members))
    worst = worst_checks(results)
    least_used = min(reversed(group.members), key=lambda member: worst[member].utilisation)
    governs = dict.fromkeys(results.design.governs, str(Buildable.LIGHTER_ABOVE)) | {least_used: "drift"}
    table = schedule(replace(results, design=replace(results.design, governs=governs)), "beam")
    reasons = [row[[column.id for column in table.columns].index("sized_by")] for row in table.rows]
    assert reasons[groups(results, "beam").index(group)] == "drift" and reasons.count("drift") == 1
