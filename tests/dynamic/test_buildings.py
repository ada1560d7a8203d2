"""Time histories of whole buildings, under pairs of records."""

import json
import pickle
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

from tests.buildings import evaluation_of, moved, seeded_building
from tests.dynamic.braced import space_frame
from tests.dynamic.cases import noise, write_peer
from tests.frames import with_settings
from tests.report.cases import words
from tpmc_designer import InputError, RecordFile, run_history, run_ida
from tpmc_designer.building.analysis.pushover import Case, plumb_pushover
from tpmc_designer.dynamic.damage import shaken_and_assessed
from tpmc_designer.dynamic.models import models_of
from tpmc_designer.outputs.dynamic import DYNAMIC_WRITERS
from tpmc_designer.outputs.plan import OutputPlan
from tpmc_designer.outputs.writing import write_outputs
from tpmc_designer.records.pairs import paired
from tpmc_designer.records.record import Record
from tpmc_designer.records.spectra import spectral_acceleration
from tpmc_designer.tables import dynamic


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    return [RecordFile(str(write_peer(folder / f"r{seed}.AT2", seed, duration=3.0))) for seed in range(4)]


def models(building):
    return models_of(evaluation_of(building).steelwork)


def two_ways(seed, peak, duration=3.0):
    return np.column_stack([noise(seed, duration, peak=peak), noise(seed + 50, duration, peak=peak)])


@pytest.mark.parametrize(("peak", "yields", "tolerance"), [(2.0, False, 0.01), (9.0, True, 0.1)])
def test_two_components_and_a_moved_mass_agree_with_opensees(peak, yields, tolerance):
    """Its columns hinge about both axes. They are of fibres there, and our yield surface lies inside theirs."""
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.opensees_building import history

    building, ground = space_frame(), two_ways(0, peak, 2.0)
    ours = models(building)[1, -1].shake(ground, 0.01)
    assert bool(ours.column_hinges) is yields
    found = [*(motion.peak_roof for motion in ours.motions), ours.peak_twists[-1]]
    np.testing.assert_allclose(found, history(building, ground, 0.01, 0.005, (1, -1), 0.5), rtol=tolerance)


@pytest.mark.parametrize("axis", [0, 1])
def test_a_slow_history_follows_the_pushover_with_the_same_eccentricity(axis):
    steel = evaluation_of(with_settings(space_frame(), hardening=0.1, damping=30.0)).steelwork
    masses = steel.layout.masses.mass
    curve = plumb_pushover(steel, masses, Case(axis, 1, 1), 0.1)
    ramp = np.linspace(0, -curve.alpha[-1], 3000)
    ground = np.outer(np.r_[ramp, np.full(600, ramp[-1]), ramp[::-4]], np.eye(2)[axis])
    response = models_of(steel)[1, 1].shake(ground, 0.02)
    assert response.motions[axis].peak_roof == pytest.approx(0.1, rel=0.01)
    assert response.peak_twists[-1] == pytest.approx(np.abs(curve.twists[:, -1]).max(), rel=0.02)
    assert response.peak_rotation == pytest.approx(np.abs(curve.deformations).max(), rel=0.03)


@pytest.mark.parametrize("seed", range(6))
def test_a_building_that_is_turned_with_its_records_suffers_the_same(seed):
    building, ground, found = seeded_building(seed, 2, accidental_eccentricity=0.05), two_ways(seed, 8.0), []
    for each, position, shaking in ((building, (1, -1), ground), (moved(building, True), (-1, 1), ground[:, ::-1])):
        found.append(shaken_and_assessed(models(each)[position], shaking, 0.01, False))
    (one, its), (other, theirs) = found
    assert len(one.yielded) and one.energy.error < 0.005
    for own, turned in zip(one.motions, other.motions[::-1], strict=True):
        np.testing.assert_allclose(own.peak_drifts, turned.peak_drifts, rtol=0.01)
    assert its.utilisations["LS"].max() == pytest.approx(theirs.utilisations["LS"].max(), rel=0.02)
    assert its.stability[0] == pytest.approx(theirs.stability[0], rel=0.02)
    assert list(its.reached) == list(theirs.reached)


def test_a_pair_starts_together_at_the_finer_step():
    (pair,) = paired([Record("a", np.array([0.0, 2.0, 4.0]), 0.02), Record("b", np.arange(1.0, 8.0), 0.01, scale=2)])
    assert pair.acceleration.T.tolist() == [[0, 1, 2, 3, 4, 0, 0], [2, 4, 6, 8, 10, 12, 14]] and pair.scale is None


def test_a_record_with_no_partner_or_with_itself_is_refused_at_its_row(files):
    for listed, row, said in ((files[:3], 3, "has no partner"), (files[:1] * 2, 2, "same along x and y")):
        with pytest.raises(InputError, match=said) as refusal:
            run_history(replace(space_frame(), records=tuple(listed)))
        assert [(problem.sheet, problem.row) for problem in refusal.value.problems] == [("Records", row)]


def test_each_direction_must_meet_the_spectrum_and_the_worst_mass_position_counts(files):
    results = run_history(space_frame(), records=[replace(f, scale=(3, 0.01)[k % 2]) for k, f in enumerate(files)])
    assert results.compatibility is results.fits[1] and results.fits[1].scale_needed > 50
    assert {len({run.position for run in pair.every}) for pair in results.runs} == {4}
    worst = max(run.damage.utilisations["LS"].max() for run in results.every_run)
    assert results.rotation_check()[0] == worst > min(run.damage.utilisations["LS"].max() for run in results.every_run)


def test_a_building_goes_through_workers_and_every_writer(files, tmp_path):
    def elsewhere(function, jobs):
        return enumerate(pickle.loads(pickle.dumps(function(pickle.loads(pickle.dumps(job))))) for job in jobs)

    building = with_settings(space_frame(braced=True), accidental_eccentricity=0.0)
    history = run_history(building, records=files[:2], scale=2, mapper=elsewhere)
    ida = run_ida(building, records=files[:2], mapper=elsewhere)
    for kind, results in (("history", history), ("ida", ida)):
        write_outputs(results, OutputPlan(tmp_path, "out", kind, ("html", "xlsx", "json")), DYNAMIC_WRITERS)
        found = json.loads((tmp_path / f"out.{kind}.json").read_text(), parse_constant=pytest.fail)
        assert found["pairs"] == [{"record": "pair 1", "x": "r0.AT2", "y": "r1.AT2"}] and "building" in found
        assert "R Building" in openpyxl.load_workbook(tmp_path / f"out.{kind}.xlsx").sheetnames
        assert dynamic.headline(results) in words((tmp_path / f"out.{kind}.html").read_text(encoding="utf-8"))
    each = zip(ida.records, ida.periods, strict=True)
    along_x, along_y = (spectral_acceleration(record.acceleration, record.dt, period) for record, period in each)
    assert np.sqrt(along_x * along_y) == pytest.approx(ida.demands["LS"])
