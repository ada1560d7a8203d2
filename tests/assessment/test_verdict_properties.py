"""Seeded frames: equivalent input gets the same verdict, and more action never eases it."""

from dataclasses import replace

import numpy as np
import pytest

from tests.assessment import verdict_frames as frames
from tests.frames import evaluation_of, mirrored, random_existing, random_mixed, with_settings
from tpmc_designer import BeamLoad, Hazard, Line, Storey, run
from tpmc_designer.assessment.checks.deciding import deciding_tables
from tpmc_designer.assessment.notes.input_cautions import input_cautions, mass_cautions
from tpmc_designer.model.frame import Layout

PURPOSES = ("new", "existing", None)


def worst(project):
    return {table.name: table.utilisation.max() for table in deciding_tables(evaluation_of(project))}


def each_storey(project, change):
    return replace(project, storeys=tuple(map(change, project.storeys)))


def mixed(seed, **settings):
    project = random_mixed(seed, most_storeys=4, purpose=PURPOSES[seed % 3], design_rule="code", **settings)
    return frames.under_ntc(project) if seed % 2 else project


def by_area(project):
    """The same beam loads and leaning loads, from floors of which two such frames share the area."""
    width, strip = 4.0, 4.0 * sum(project.spans)

    def storey(s):
        area = 2 * (strip + s.leaning_load / ((s.gk + 0.3 * s.qk) / width))
        return Storey(s.height, gk_area=s.gk / width, qk_area=s.qk / width, floor_area=area)

    return with_settings(each_storey(project, storey), tributary_width=width, frames=2)


def beam_by_beam(project):
    bays = range(1, len(project.spans) + 1)
    loads = tuple(BeamLoad(k, bay, s.gk, s.qk) for k, s in enumerate(project.storeys, 1) for bay in bays)
    return replace(each_storey(project, lambda s: replace(s, gk=1.0, qk=0.0)), beam_loads=loads)


def with_its_own_mass(project):
    masses = Layout.of(project).masses.tolist()
    return replace(project, storeys=tuple(replace(s, mass=m) for s, m in zip(project.storeys, masses, strict=True)))


@pytest.mark.parametrize("seed", range(6))
def test_one_building_entered_in_other_ways_gets_the_same_verdict(seed):
    project = mixed(seed)
    expected = worst(project)
    for entry in (mirrored, (by_area, beam_by_beam, with_its_own_mass)[seed % 3]):
        assert worst(entry(project)) == pytest.approx(expected, rel=1e-4), entry.__name__


@pytest.mark.parametrize("seed", range(3))
def test_one_earthquake_entered_in_other_ways_gets_the_same_verdict(seed):
    project = random_mixed(seed, most_storeys=3, purpose="existing", ag=0.24)
    expected = worst(project)
    by_importance = with_settings(project, ag=0.2, importance_class="III")
    by_hazard = replace(with_settings(project, ag=0.1), hazard=(Hazard("LS", ag=0.24),))
    assert worst(by_importance) == pytest.approx(expected) and worst(by_hazard) == pytest.approx(expected)


@pytest.mark.parametrize("purpose", PURPOSES)
def test_a_symmetric_frame_pushed_one_way_is_judged_as_if_pushed_both(purpose):
    for project in (frames.slender_columns(purpose=purpose), frames.braced(purpose=purpose)):
        nearly = replace(project, spans=(project.spans[0] + 1e-7, *project.spans[1:]))
        once, twice = evaluation_of(project), evaluation_of(nearly)
        assert (len(once.verdict.pushed), len(twice.verdict.pushed)) == (2, 4)
        image, found = once.collapse(-1), twice.collapse(-1)
        turned = [{hinge.site: hinge.rotation for hinge in each.hinges} for each in (image, found)]
        assert turned[0] == pytest.approx(turned[1], abs=1e-4)
        for name in ("joint_rotations", "beam_moments", "column_axial", "brace_forces"):
            assert getattr(image, name) == pytest.approx(getattr(found, name), rel=1e-3, abs=1e-3), name
        assert image.column_moments[0, 0] == pytest.approx(found.column_moments[0, 0], rel=1e-3, abs=1e-3)
        for one, other in zip(once.at_target.tables(), twice.at_target.tables(), strict=True):
            if one.graded:
                assert one.utilisation == pytest.approx(other.utilisation, rel=1e-4), one.name


@pytest.mark.parametrize("seed", range(4))
def test_a_stronger_earthquake_eases_no_check_on_the_pushover(seed):
    project = random_mixed(seed, most_storeys=4, purpose="existing", ag=0.15)
    before = worst(project)
    for change in ({"ag": 0.2}, {"torsion_factor": 1.3}, {"importance_class": "IV"}, {"damping": 3.0}):
        after = worst(with_settings(project, **change))
        graded = [name for name in before if "reaches" not in name]
        assert all(after[name] >= before[name] * (1 - 1e-6) for name in graded), change


@pytest.mark.parametrize("seed", range(5))
def test_more_mass_or_load_lowers_the_capacity_and_raises_the_gravity_demand(seed):
    project = random_mixed(seed, most_storeys=4, purpose="existing", doubler_plates=True)
    before = worst(project)
    leaning = worst(each_storey(project, lambda s: replace(s, leaning_load=s.leaning_load + 300)))
    loaded = worst(each_storey(project, lambda s: replace(s, gk=1.3 * s.gk)))
    assert leaning["Pushover verdict (N2)"] > before["Pushover verdict (N2)"]
    assert all(loaded[name] >= before[name] for name in before if name.endswith("gravity"))


@pytest.mark.parametrize("seed", range(10, 22))
def test_every_mixed_frame_gets_whole_results(seed):
    results = run(mixed(seed))
    for curve in (results.trilinear, *results.bilinear.values()):
        assert (np.diff(curve.displacement) >= 0).all() and curve.alpha.min() >= 0
    figures = [(f.compression, f.shear, f.moment) for f in results.detailing.foundations]
    figures += [(c.moment, c.shear, c.axial) for c in results.detailing.connections]
    assert np.isfinite(figures).all() and np.isfinite([check.ratio for check in results.spectral]).all()
    ends = [results.verdict.cases[0].reached[state].displacement for state in ("FO", "O", "NC")]
    assert ends == sorted(ends)


def test_a_trilinear_curve_says_when_it_is_outside_its_calibration():
    plain = random_existing(1, most_storeys=3)
    assert run(plain).trilinear.calibrated
    curve = run(replace(plain, lines=(Line(1, base="pinned"),))).trilinear
    assert (
        not curve.calibrated and "outside its calibration" in curve.warnings[0] and "pinned bases" in curve.warnings[0]
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"psi2": 0.0}, "Psi2 is below"),
        ({"gamma_g": 1.0}, "Gamma G is 1 against 1.35"),
        ({"overstrength": 1.0}, "Overstrength is 1 against 1.25"),
        ({"deflection_limit": 100.0}, "Deflection limit"),
        ({"hardening": 0.2}, "Hardening of 20%"),
        ({"plastic_rotation": 0.005}, "Plastic rotation of 0.005"),
        ({"damping": 20.0}, "Damping of 20%"),
        ({"second_order": False}, "Switched off: Second order"),
    ],
)
def test_a_careless_setting_that_eases_the_verdict_is_warned_of(change, words):
    assert not list(input_cautions(frames.class_3_beams()))
    assert any(words in warning for warning in input_cautions(frames.class_3_beams(**change)))


def test_floor_loads_typed_as_line_loads_are_warned_of():
    project = each_storey(frames.class_3_beams(), lambda s: replace(s, gk=4.5, qk=3.0))
    assert "kN/m2" in next(mass_cautions(Layout.of(project)))
