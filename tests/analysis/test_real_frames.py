"""Pins, flange cuts, weak axes, several steels and V braces: against hand solutions and OpenSees' periods."""

from dataclasses import replace

import numpy as np
import pytest

from tests.frames import evaluation_of, frame_of, mirrored, portal, random_mixed, with_settings
from tests.properties import family_margin, plateau_gap
from tpmc_designer.analysis.elastic import under_forces, under_gravity
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.analysis.pushover import push
from tpmc_designer.analysis.structure import Structure
from tpmc_designer.design.closed_form import closed_form
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.elements.beam import beam_model
from tpmc_designer.elements.brace import brace_forces_at_design_sway, brace_law
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.project import ColumnLoad, Line
from tpmc_designer.sections import Catalogue
from tpmc_designer.tpmc.inequalities import requirement_of, tpmc_check
from tpmc_designer.tpmc.mechanisms import curves

BEAM, COLUMN = Catalogue().find("IPE 300"), Catalogue().find("HEB 300")
FY, H, L, FORCE = 275e3, 4.0, 6.0, 100.0
MB, MC = BEAM.wpl_y * FY, COLUMN.wpl_y * FY
PINNED = (Line(1, base="pinned"), Line(2, base="pinned"))
OFFSET = 0.15 + 0.6 * 0.15 + 0.375 * 0.3
CUT = (BEAM.wpl_y - 0.4 * 0.15 * 0.0107 * (0.3 - 0.0107)) * FY


def assert_collapses_at(project, work):
    """The limit analysis, the pushover and the lowest TPMC family all give this work for a unit rotation."""
    trial = evaluation_of(project)
    for side in (1, -1):
        assert trial.collapse(side).alpha0 == pytest.approx(work / (FORCE * H), rel=1e-6)
        curve = push(trial.loaded, trial.action.forces, side, sway=2.0)
        assert curve.alpha[-1] == pytest.approx(work / (FORCE * H), rel=3e-4)
    assert min(c.alpha0 for c in curves(trial.frame, trial.action.forces)) == pytest.approx(work / (FORCE * H))
    return trial


def test_a_portal_with_pinned_bases_sways_on_its_two_beam_hinges():
    trial = assert_collapses_at(replace(portal(load=10), lines=PINNED), 2 * MB)
    assert {hinge.site.end for hinge in trial.collapse(1).hinges} == {"left", "right"}


def test_a_portal_with_one_pinned_base():
    assert_collapses_at(replace(portal(load=10), lines=PINNED[:1]), 2 * MB + MC)


def test_a_portal_with_reduced_beam_sections():
    trial = assert_collapses_at(replace(portal(load=5), joints=("RBS",)), 2 * MC + 2 * CUT * L / (L - 2 * OFFSET))
    places = sorted(hinge.position for hinge in trial.collapse(1).hinges if hinge.site.member.kind == "beam")
    assert places == pytest.approx([OFFSET / L, 1 - OFFSET / L])


def test_a_heavy_load_moves_the_windward_hinge_from_the_cut_into_the_span():
    load = 45.0
    x = np.linspace(OFFSET, L / 2, 200_001)
    work = (MB + CUT) * L / (L - x - OFFSET) - load * L * (x - OFFSET) / 2
    trial = assert_collapses_at(replace(portal(load=load), joints=("RBS",)), 2 * MC + work.min())
    assert trial.collapse(1).span_hinges[0].position * L == pytest.approx(x[work.argmin()], abs=1e-4)


def test_a_portal_of_two_steels():
    project = portal(load=10, beam_steel="Fe 360", column_steel="50 ksi")
    assert_collapses_at(project, 2 * BEAM.wpl_y * 235e3 + 2 * COLUMN.wpl_y * 344.73785e3)


def test_a_portal_on_weak_axes():
    project = replace(portal(beam="IPE 450", load=10), lines=(Line(1, "weak"), Line(2, "weak")))
    assert_collapses_at(project, 4 * COLUMN.wpl_z * FY)


def test_cantilever_columns_under_a_pinned_beam():
    project = replace(portal(load=10), joints=("pinned",))
    trial = assert_collapses_at(project, 2 * MC)
    assert trial.elastic.top_displacement == pytest.approx(FORCE * H**3 / (6 * 210e6 * COLUMN.iy))


def test_an_inverted_v_whose_beam_hinges_at_midspan():
    """The stretched diagonal stays elastic: it pulls as much more than the buckled one as the beam can bear."""
    load = 10.0
    trial = evaluation_of(replace(portal(load=load), braces=(("inverted V CHS 114.3x5",),)))
    law = brace_law(members_of(trial.frame, "brace"))
    buckled, sine, cosine = float(brace_forces_at_design_sway(trial.layout, law)[0]), 0.8, 0.6
    pull = buckled + 4 * (MB - load * L**2 / 8) / L / sine
    assert pull < law.yield_force[0]
    collapse = trial.collapse(1)
    assert collapse.alpha0 == pytest.approx((pull + buckled) * cosine / FORCE, rel=1e-6)
    assert {hinge.site.end for hinge in collapse.hinges} == {"midspan", "falling"}
    curve = push(trial.loaded, trial.action.forces, 1, sway=0.16)
    assert [site.end for site in curve.sites] == ["falling", "midspan"]


def test_an_inverted_v_props_its_beam_unless_it_is_left_out():
    frame = frame_of(replace(portal(load=10), braces=(("chevron CHS 114.3x5",),)))
    structure, t = Structure(frame), Structure(frame).topology
    stresses = structure.held_gravity(frame.layout.loads.seismic, propped=False)[0]
    assert stresses[t.beam_middle] == pytest.approx(10 * L**2 / 8)
    assert stresses[[t.rising, t.falling]] == pytest.approx(0, abs=1e-9)
    propped = under_gravity(structure, frame.layout.loads.seismic).stresses
    give = 48 * BEAM.iy / L**3 / (2 * 0.8**2 * Catalogue().find("CHS 114.3x5").area / 5)
    assert 2 * 0.8 * propped[t.rising] == pytest.approx(-5 / 8 * 10 * L / (1 + give))
    shears = beam_model(frame).propping_shears(propped, frame.layout.loads.seismic.beams)
    assert shears[0] - shears[1] == pytest.approx(1.6 * propped[t.rising])


def test_the_flange_cuts_soften_the_beam_as_virtual_work_says():
    def sway(joint):
        frame = frame_of(replace(portal(), joints=(joint,), lines=PINNED))
        return under_forces(Structure(frame), np.array([FORCE])).sways[0]

    x = np.linspace(-1, 1, 2001)
    lost = 0.4 * (1 - x**2) * 0.15 * (0.3**3 - (0.3 - 2 * 0.0107) ** 3) / 12
    arm = H / 2 * (1 - 2 * (OFFSET + 0.375 * 0.3 * x) / L)
    added = 2 * FORCE * (arm**2 * (1 / (BEAM.iy - lost) - 1 / BEAM.iy)).mean() * 0.75 * 0.3 / 210e6
    assert sway("RBS") - sway("rigid") == pytest.approx(added, rel=2e-3)


@pytest.mark.parametrize(("column", "axis"), [("HEB 300", "weak"), ("CHS 355.6x16", None), ("RHS 300x200x10", "weak")])
def test_the_polygon_lies_just_inside_the_code_curve(column, axis):
    project = replace(portal(column=column, axial_interaction=True), lines=(Line(1, axis), Line(2, axis)))
    columns = members_of(frame_of(project), "column")
    for share in np.linspace(0, 1, 101):
        axial = share * columns.squash_load
        gap = (columns.reduced_moment(axial).value - columns.hinge_moment(axial)) / columns.plastic_moment
        assert gap.min() > -1e-9 and gap.max() < 0.016


def test_a_column_load_is_mass_axial_force_and_p_delta():
    plain = replace(portal(second_order=True), storeys=(replace(portal().storeys[0], mass=None),))
    frame = frame_of(replace(plain, column_loads=(ColumnLoad(1, 2, 100, 50),)))
    assert frame.layout.masses * 9.81 == pytest.approx([20 * L + 115]) == frame.layout.p_delta_loads
    structure = Structure(frame)
    axial = under_gravity(structure, frame.layout.loads.seismic).stresses[structure.topology.axial]
    assert axial == pytest.approx([60, 175])


def test_self_weight_follows_the_sections():
    frame = frame_of(replace(portal(self_weight=True), braces=(("/ CHS 114.3x5",),)))
    added = frame.layout.load_weights - frame.layout.bare.load_weights
    assert added == pytest.approx([frame.steel_mass * 9.81e-3])


@pytest.mark.parametrize("seed", range(24))
def test_mixed_frames_reach_the_exact_plateau_and_no_family_lies_below_it(seed):
    project = random_mixed(seed)
    assert plateau_gap(project) < 1e-3
    assert family_margin(project) > -1e-6
    one, other = evaluation_of(project), evaluation_of(mirrored(project))
    assert one.collapse(1).alpha0 == pytest.approx(other.collapse(-1).alpha0, rel=1e-6)
    ahead, back = (push(t.loaded, t.action.forces, side, sway=0.1) for t, side in ((one, 1), (other, -1)))
    assert ahead.alpha[-1] == pytest.approx(back.alpha[-1], rel=1e-3)


@pytest.mark.parametrize("seed", range(12))
def test_the_closed_form_meets_its_own_inequalities_on_mixed_frames(seed):
    project = with_settings(random_mixed(seed), column_family=("HEB", "HEM", "HD"), self_weight=seed % 2 == 1)
    problem = DesignProblem.of(replace(project, columns=()))
    design = closed_form(problem)
    forces = problem.action.on(design.frame.layout).forces
    assert design.shortfalls or tpmc_check(design.frame, requirement_of(design.frame, forces)).passed


@pytest.mark.parametrize("seed", range(8))
def test_a_slow_history_of_a_mixed_frame_follows_its_pushover(seed):
    trial = evaluation_of(random_mixed(seed, braces=False, most_storeys=2, hardening=0.05, second_order=False))
    uniform = trial.pattern("uniform")
    curve = push(trial.loaded, uniform, 1, sway=0.04 * trial.layout.height)
    top = curve.base_shear[-1] / trial.layout.masses.sum()
    model = DynamicModel(trial.frame)
    ramp = np.linspace(0, -top, int(600 * model.first_period / 0.02))
    response = model.shake(np.r_[ramp, np.full(len(ramp) // 10, -top), ramp[::-4]], 0.02)
    assert len(response.yielded) and response.peak_roof == pytest.approx(curve.displacement[-1], rel=0.02)
