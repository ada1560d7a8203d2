"""What must hold for any frame, on seeded ones that mix every kind of member."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assessment.checks.frames import Checked, with_storeys
from tests.assessment.verdict_frames import under_ntc
from tests.frames import mirrored, random_mixed, with_settings
from tpmc_designer.assessment.actions.effects import effects_of, member_effects
from tpmc_designer.assessment.checks.member_checks import MEMBER_CHECKS
from tpmc_designer.design.selection import try_shapes
from tpmc_designer.model.checks import GRAVITY_AND_WIND
from tpmc_designer.model.frame import KINDS
from tpmc_designer.model.project import BeamLoad

SEEDS = range(16)


def varied(seed):
    settings = [{}, {"importance_class": "IV"}, {"ductility_class": "DCL"}, {"design_rule": "code"}][seed % 4]
    project = with_storeys(random_mixed(seed, **settings), wind=20.0 * (seed % 3 > 0))
    return under_ntc(project) if seed % 4 == 1 else project


def assert_alike(first, second, arrange=np.asarray):
    assert list(first.tables) == list(second.tables)
    for name, table in first.tables.items():
        assert arrange(table.utilisation) == pytest.approx(
            arrange(second.tables[name].utilisation), rel=1e-6, abs=1e-7
        ), name


@pytest.mark.parametrize("seed", SEEDS)
def test_a_mirror_image_has_the_same_utilisations(seed):
    assert_alike(Checked(varied(seed)), Checked(mirrored(varied(seed))), np.sort)


@pytest.mark.parametrize("seed", SEEDS)
def test_equivalent_entries_have_the_same_utilisations(seed):
    project = varied(seed)
    checked, first = Checked(project), project.storeys[0]
    by_area = with_storeys(project, gk=0.0, qk=0.0, gk_area=first.gk / 4, qk_area=first.qk / 4, wind=3 * first.wind)
    assert_alike(checked, Checked(with_settings(by_area, tributary_width=4.0, frames=3)))
    places = np.ndindex(len(project.storeys), len(project.spans))
    by_beam = tuple(BeamLoad(storey + 1, bay + 1, first.gk, first.qk) for storey, bay in places)
    masses = checked.evaluation.layout.masses.tolist()
    weighed = tuple(
        replace(s, gk=1.0, mass=mass, leaning_load=0.0) for s, mass in zip(project.storeys, masses, strict=True)
    )
    assert_alike(checked, Checked(replace(project, storeys=weighed, beam_loads=by_beam)))


@pytest.mark.parametrize("seed", SEEDS)
def test_every_step_shown_gives_the_number_used(seed):
    for table in Checked(varied(seed)).tables.values():
        for index in {0, table.governing_index, len(table.subjects) - 1}:
            steps, row = table.steps(index), table.rows[index]
            for step in steps:
                assert float(step.formula(**step.numbers)) == pytest.approx(float(step)), (table.name, step.formula)
            assert not steps or {row.demand, row.resistance} & {float(step) for step in steps}


def is_a_tie(checked, beam):
    layout, states = checked.evaluation.layout, checked.evaluation.states.gravity
    halves = member_effects(layout, states.stresses).beam_halves.reshape(len(states.names), -1, 2)
    return (halves[:, layout.index(beam)] < 0).all()


@pytest.mark.parametrize("seed", SEEDS)
def test_more_load_or_wind_never_lowers_a_gravity_or_wind_check(seed):
    """But for a diagonal: gravity sways an uneven frame, and that can relieve it.

    And a tie's tension is checked as if it were compression, so the thrust of a greater sway imperfection relieves it.
    """
    project = varied(seed)
    checked, first = Checked(project), project.storeys[0]
    for change in (
        {"gk": 1.3 * first.gk, "qk": 1.3 * first.qk},
        {"qk": 2 * first.qk},
        {"wind": 2 * first.wind},
        {"leaning_load": 500.0},
    ):
        more = Checked(with_storeys(project, **change))
        for name, table in checked.tables.items():
            relieved = name.startswith("Brace") and "qk" in change
            if name == "Beam buckling, gravity" and "leaning_load" in change:
                relieved = is_a_tie(checked, checked[name].subject)
            if table.group == GRAVITY_AND_WIND and more.demands.stable and not relieved:
                assert more[name].utilisation >= checked[name].utilisation * (1 - 1e-3), (change, name)


@pytest.mark.parametrize("seed", [seed for seed in SEEDS if seed % 4 != 1])
def test_more_ag_torsion_or_mass_never_lowers_a_seismic_demand(seed):
    """Capacity design follows the members' strength, not the action, so its checks are not among these."""
    project = varied(seed)
    checked = Checked(project)
    heavier = tuple(
        replace(s, mass=1.5 * m) for s, m in zip(project.storeys, checked.evaluation.layout.masses, strict=True)
    )
    for changed in (
        with_settings(project, ag=0.35),
        with_settings(project, torsion_factor=1.3),
        replace(project, storeys=heavier),
    ):
        more = Checked(changed)
        names = {"Second-order index", "Damage-limitation drift", "Beam bending, seismic", "Brace strength"}
        for name in names & set(checked.tables):
            assert more[name].utilisation >= checked[name].utilisation * (1 - 1e-9), name


@pytest.mark.parametrize("seed", SEEDS[:12])
def test_a_members_own_shape_tried_in_its_place_has_its_utilisations(seed):
    checked = Checked(varied(seed))
    frame = checked.evaluation.frame
    for kind in KINDS:
        for member in frame.layout.members(kind)[-2:]:
            shapes = [frame.sections("column")[0], frame.section(member)]
            trials = try_shapes(frame.layout, shapes, [member], checked.forces[kind], MEMBER_CHECKS[kind])
            own = [row for table in checked.evaluation.member_tables for row in table.rows if row.subject == member]
            tried = {
                table.name: used for table, used in zip(trials.tables, trials.utilisation[:, 1], strict=True) if used
            }
            assert tried == pytest.approx({row.name: row.utilisation for row in own if row.utilisation})


@pytest.mark.parametrize("seed", SEEDS[:12])
def test_the_beams_axial_forces_close_the_equilibrium_of_a_section(seed):
    """Cut the frame down the left half of the first bay: what crosses the cut holds line 1's share of the forces."""
    structure = Checked(random_mixed(seed)).evaluation.structure
    layout, t = structure.layout, structure.topology
    forces = np.arange(1.0, layout.storeys + 1)
    sways = np.linalg.solve(structure.stiffness, forces)
    effects = effects_of(structure, sways, structure.influence @ sways)
    on_line = np.array([point.line == 0 and point.level > 0 for point in layout.graph.points])  # not the support
    at_line = on_line[layout.graph.diagonal_points]  # [way, foot or head, brace]
    pull = (effects.stresses[np.array([t.rising, t.falling])] * t.brace_cosine * at_line.any(axis=1)).sum()
    pushed = effects.beam_halves.reshape(layout.storeys, -1)[:, 0].sum()
    assert pushed - pull + effects.column_shear[0] == pytest.approx(
        forces.sum() * layout.spans[0] / 2 / layout.spans.sum()
    )
