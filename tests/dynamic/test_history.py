from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from tests.dynamic.cases import CASE_A, noise, portal, step_response
from tests.frames import case_a_built, case_a_opensees, frame_of, mirrored, random_existing, with_settings
from tests.shared import shared_file
from tpmc_designer.analysis.engine import Phase
from tpmc_designer.analysis.history import solver
from tpmc_designer.analysis.history.convergence import converged, peak_change
from tpmc_designer.analysis.history.observing import note_mechanism
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.analysis.pushover import gravity_state
from tpmc_designer.dynamic.damage import assess_response
from tpmc_designer.errors import SolverError
from tpmc_designer.model.project import JointRow, OwnSection, Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.records.reader import read_record


def model_of(project):
    return DynamicModel(frame_of(project))


def stiff_beam_portal(**options):
    """Its columns bend as if fixed at both ends, so that it is a bilinear oscillator."""
    return replace(portal(beam="SLAB", gk=0.0, **options), sections=(OwnSection("SLAB", 2000, 1000, 60, 80),))


@pytest.mark.parametrize(("name", "file", "scale", "roof", "drift", "tolerance"), CASE_A)
def test_case_a(name, file, scale, roof, drift, tolerance):
    record = read_record(shared_file("records", file)).scaled(scale)
    response = model_of(case_a_opensees()).shake(record.acceleration, record.dt)
    assert (response.peak_roof, response.peak_drift) == pytest.approx((roof, drift), rel=tolerance)


@pytest.mark.parametrize(("damping", "dt"), [(5.0, 0.01), (0.0, 0.1), (30.0, 0.001)])
def test_an_elastic_single_degree_follows_its_closed_form(damping, dt):
    model = model_of(portal(damping=damping))
    response = model.shake(np.full(round(4 / dt) + 1, 0.1), dt)
    during = response.time <= 4
    expected = step_response(response.time[during], 0.1, model.first_period, damping / 100)
    np.testing.assert_allclose(response.roof[during], expected, atol=2e-4 * np.abs(expected).max())
    assert not len(response.yielded) and response.residual_drift == 0


@pytest.mark.parametrize("kind", ["rayleigh", "modal", "mass"])
def test_an_elastic_frame_agrees_with_scipy_under_each_damping(kind):
    model, ground = model_of(case_a_built(damping_model=kind)), noise(3, peak=0.5)
    masses, stiffness = model.layout.masses, model.structure.tangent
    squares, shapes = np.linalg.eig(stiffness / masses[:, None])
    first, _, third = np.sort(np.sqrt(squares))[:3]
    damping = {  # over the masses
        "mass": 0.1 * first * np.eye(5),
        "rayleigh": 0.1 / (first + third) * (first * third * np.eye(5) + stiffness / masses[:, None]),
        "modal": shapes @ np.diag(0.1 * np.sqrt(squares)) @ np.linalg.inv(shapes),
    }[kind]
    rates = np.block([[np.zeros((5, 5)), np.eye(5)], [-stiffness / masses[:, None], -damping]])
    system = (rates, np.repeat([[0.0], [-1.0]], 5, axis=0), np.eye(10)[:5], np.zeros((5, 1)))
    expected = signal.lsim(system, ground, 0.01 * np.arange(len(ground)))[1][::2]
    response = model.shake(ground, 0.01)
    np.testing.assert_allclose(response.sways[: len(expected)], expected, atol=1e-3 * np.abs(expected).max())
    shear = expected @ stiffness.sum(axis=0)
    np.testing.assert_allclose(response.base_shear[: len(shear)], shear, atol=5e-3 * np.abs(shear).max())


def test_a_sudden_push_on_an_elastoplastic_oscillator_gives_the_energy_solution():
    """Undamped, under a steady force F: the ductility is 1 / (2 - 2 F / Fy), and it then vibrates elastically."""
    model = model_of(stiff_beam_portal(damping=0.0, second_order=False))
    strength = 4 * model.structure.columns.plastic_moment[0] / 3.0
    at_yield = strength / model.structure.tangent[0, 0]
    response = model.shake(np.r_[np.full(100, 0.8), np.linspace(0.8, 0, 3000)] * strength / 30.0, 0.01)
    assert response.peak_roof == pytest.approx(2.5 * at_yield, rel=2e-3)
    assert response.residual_sways == pytest.approx([-1.5 * at_yield], rel=3e-3)
    assert response.peak_base_shear == pytest.approx(strength, rel=1e-5)
    assert response.energy.hysteretic[-1] == pytest.approx(strength * 1.5 * at_yield, rel=3e-3)
    assert response.peak_rotations[response.yielded] == pytest.approx([1.5 * at_yield / 3.0] * 4, rel=5e-3)
    assert (response.mechanism.lowest, response.mechanism.highest) == (0, 0)


@pytest.mark.parametrize("hardening", [0.0, 0.05])
def test_a_bilinear_oscillator_agrees_with_a_plain_explicit_integration(hardening):
    model, ground = model_of(stiff_beam_portal(hardening=hardening, leaning=300.0)), noise(4, peak=15.0)
    stiffness, strength = model.structure.stiffness[0, 0], 4 * model.structure.columns.plastic_moment[0] / 3.0
    viscosity, step = 0.1 * np.sqrt((stiffness - 100) * 30), 1e-4
    sway = speed = yielding = peak = travel = 0.0
    for shake in np.interp(np.arange(0, 12, step), 0.01 * np.arange(len(ground)), ground).tolist():
        speed -= step * (
            shake + (viscosity * speed + (hardening * stiffness - 100) * sway + (1 - hardening) * yielding) / 30
        )
        sway, trial = sway + step * speed, yielding + stiffness * step * speed
        yielding = min(max(trial, -strength), strength)
        peak, travel = max(peak, abs(sway)), travel + (1 - hardening) * abs(trial - yielding) / stiffness
    response = model.shake(ground, 0.01)
    assert response.peak_roof == pytest.approx(peak, rel=0.005) and peak > 2 * strength / stiffness
    assert response.cumulative_rotations.max() == pytest.approx(travel / 3.0, rel=0.01)


@pytest.mark.parametrize("seed", [1, 5, 8])
def test_slow_cycles_reach_the_state_of_the_static_hinge_engine(seed):
    """With M-N interaction, hardening, span hinges on both sides and P-Delta."""
    project = random_existing(seed, 4, 3, hardening=0.1, damping=30.0, damping_model="modal")
    model = model_of(replace(project, storeys=tuple(replace(s, gk=60.0, leaning_load=0.0) for s in project.storeys)))
    engine, masses = gravity_state(model.structure, model.planes), model.layout.masses
    flexibility, origin = np.linalg.inv(model.structure.tangent), engine.sways
    push = 0.014 * model.layout.height / (flexibility @ masses)[-1]
    for change in (push, -1.9 * push, 0.9 * push):
        list(engine.walk(Phase(flexibility @ masses * change, change, flexibility, 0 * masses), 1.0))
    ramp = (1 - np.cos(np.linspace(0, np.pi, 200))) / 2
    ground = -push * np.r_[ramp, 1 - 1.9 * ramp, -0.9 + 0.9 * ramp]
    response = model.shake(ground, model.first_period)
    beams = len(model.structure.beams)

    def by_member_half(rotations):
        return np.r_[rotations[: 4 * beams].reshape(2, 2, beams).sum(axis=1).ravel(), rotations[4 * beams :]]

    assert response.collapse_time is None
    expected = by_member_half(engine.deformations)
    assert np.abs(engine.deformations[beams : 3 * beams]).max() > 1e-4
    np.testing.assert_allclose(by_member_half(response.final_rotations), expected, atol=0.005 * np.abs(expected).max())
    np.testing.assert_allclose(response.residual_sways, engine.sways - origin, atol=2e-5 * model.layout.height)


@pytest.mark.parametrize("seed", range(24))
def test_random_frames_balance_converge_and_mirror(seed):
    rng = np.random.default_rng(seed)
    project = random_existing(
        seed, hardening=float(rng.choice([0, 0.02])), damping=float(rng.choice([0, 2, 5])),
        damping_model=str(rng.choice(["rayleigh", "modal", "mass"])), axial_deformation=bool(seed % 3),
    )  # fmt: skip
    model, dt = model_of(project), float(rng.choice([0.005, 0.02]))
    ground = noise(seed, dt=dt, peak=10.0 / min(2 * model.first_period, 1.0))
    response = model.shake(ground, dt)
    assert len(response.yielded) and response.energy.error < 0.01 and response.overshoot < 2.1e-4
    assert peak_change(response, model.shake(ground, dt, 2 * round(dt / response.step))) < 0.01
    assert (response.cumulative_rotations >= response.peak_rotations - 1e-12).all()
    twin = model_of(mirrored(project)).shake(-ground, dt)
    np.testing.assert_allclose(twin.peak_drifts, response.peak_drifts, rtol=1e-4)


def test_the_result_does_not_depend_on_the_records_own_step():
    model, coarse = model_of(case_a_built()), noise(5, dt=0.04, peak=10.0)
    fine = np.interp(np.arange(8001) / 40, np.arange(201), coarse)
    assert peak_change(model.shake(coarse, 0.04), model.shake(fine, 0.001)) < 0.002


def test_instability_is_a_collapse_with_its_time():
    model = model_of(portal(leaning=4000.0))
    response, change = converged(model, noise(6, peak=15.0), 0.01)
    assert response.collapse_time == response.time[-1] and change < 0.005 and response.residual_drift is None
    assert response.peak_drift == pytest.approx(0.15, rel=0.05) and np.isfinite(response.sways).all()
    assert model.shake(noise(6, peak=1e4), 0.01).collapse_time < 1


def test_a_frame_that_topples_after_the_record_has_collapsed():
    response = model_of(portal(leaning=4000.0)).shake(np.r_[0.0, np.full(10, 30.0), 0.0], 0.01)
    assert response.collapse_time > 0.11


def outlined(beams, columns):
    """Three bays, from a row of letters for each storey: x is a member, w a weak column, and a dash none."""
    names = {"x": "HEB 400", "w": "HEB 160", "-": "none"}
    return Project(
        [Storey(3.5, 5, 0, mass=60)] * len(beams),
        [5] * 3,
        Settings(second_order=False),
        [["IPE 500" if cell == "x" else "none" for cell in row] for row in beams],
        [[names[cell] for cell in row] for row in columns],
    )


@pytest.mark.parametrize(("beams", "columns"), [("x--", "ww--"), ("--x", "--ww"), ("x-x", "wwww")])
def test_a_soft_storey_with_missing_members_is_a_collapse(beams, columns):
    frame = frame_of(outlined(["xxx", beams], ["xxxx", columns]))
    model = DynamicModel(frame)
    response = model.shake(noise(1, peak=12), 0.01)
    assert response.mechanism.drift == pytest.approx(response.peak_drifts[1], rel=1e-3)
    assert str(assess_response(model, response).collapse) == "complete mechanism: storey 2"


def test_a_weak_joint_that_yields_leaves_its_class_3_beam_elastic():
    project = portal("HEB 400", "HEA 280", mass=60.0, steel_grade="S355")
    frame = frame_of(replace(project, joint_rows=[JointRow("beam", moment=80, rotation_capacity=0.05)]))
    model = DynamicModel(frame)
    response = model.shake(noise(1, peak=3), 0.01)
    assert np.abs(response.states[:, model.structure.topology.beam_left]).max() == pytest.approx(80, rel=1e-3)
    assert list(assess_response(model, response).reached) == ["FO"]


@pytest.mark.parametrize(
    "project",
    [
        random_existing(3, 4, 3),
        outlined(["xxx", "-xx", "-x-"], ["xxxx", "-xxx", "-xx-"]),
        outlined(["-xx", "xxx", "x-x"], ["xxxx"] * 3),
    ],
    ids=["full", "setbacks", "missing beams"],
)
def test_a_mechanism_is_found_exactly_when_the_hinges_leave_the_frame_a_freedom(project):
    model, rng, found = model_of(with_settings(project, axial_deformation=False)), np.random.default_rng(0), set()
    t, layout, beams = model.structure.topology, model.layout, len(model.structure.beams)
    sway = np.cumsum(layout.heights)
    for _ in range(300):
        hinged = rng.random(t.basic) < rng.uniform(0.4, 0.95)
        locked = t.compatibility.toarray()[np.r_[~hinged, np.ones(len(t.axial), bool)]]
        free = np.linalg.matrix_rank(locked) < layout.storeys + np.linalg.matrix_rank(locked[:, layout.storeys :])
        turning, log = np.r_[hinged[:beams], np.zeros(2 * beams), hinged[beams:]].astype(np.uint8), np.zeros(4)
        note_mechanism(
            turning, np.zeros(2 * beams, bool), sway, np.r_[0, sway], model._packed.skeleton.around, 1.0, log
        )
        found.add((bool(free), bool(log[0])))
    assert layout.storeys > 2 and found == {(True, True), (False, False)}


def test_a_run_that_cannot_balance_its_energy_gives_no_numbers(monkeypatch):
    monkeypatch.setattr(solver, "ENERGY_TOLERANCE", 1e-12)
    with pytest.raises(SolverError, match="energy balance"):
        model_of(portal()).shake(noise(0, duration=1.0), 0.01)


def test_a_long_record_keeps_few_samples_and_its_true_peaks(monkeypatch):
    model, ground = DynamicModel(frame_of(portal())), noise(3)
    whole = model.shake(ground, 0.01)
    monkeypatch.setattr("tpmc_designer.analysis.history.solver._MOST_SAMPLES", 200)
    thin = model.shake(ground, 0.01)
    assert len(thin.time) <= 200 < len(whole.time) and thin.time[-1] == whole.time[-1]
    assert (thin.peak_roof, thin.peak_base_shear) == (whole.peak_roof, whole.peak_base_shear)
