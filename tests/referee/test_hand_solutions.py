"""The referee itself, against solutions by hand. Section properties are those of the makers' tables."""

from dataclasses import replace
from math import hypot, pi, sqrt

import pytest

pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is absent", exc_type=(ImportError, RuntimeError))

from tpmc_designer import ColumnLoad, JointRow, Line, MemberRow, Project, Settings, Storey

from . import capacity, path
from .model import Imperfection

E, S275, S355 = 210e6, 275e3, 355e3  # kN/m2
RIGHT = Imperfection(lean=1, bow=1)
IPE_300_MOMENT = 628.4e-6 * S275  # kNm


def portal(gk=0.0, height=4.0, beam="IPE 300", column="HEB 400", settings=None, **given):
    """One storey and one bay of 6 m. Its loads are not factored."""
    settings = Settings(**{"gamma_g": 1.0, "reaction_eccentricity": 0.0} | (settings or {}))
    storey = Storey(height, gk=gk, mass=None if gk else 0.01)
    return Project([storey], [6.0], settings, beams=[[beam]], columns=[[column] * 2], **given)


def collapse_share(project):
    shares = capacity.gravity_shares(project)
    assert all(each.converged for each in shares)
    return min(each.share for each in shares)


def peak(project, sway):
    found = capacity.peak_base_shear(project, RIGHT, sway)
    assert found.converged
    return found.base_shear


def buckling_resistance(area, inertia, length, strength, alpha):
    """EN 1993-1-1 Eq. 6.49."""
    slenderness = sqrt(area * strength * length**2 / (pi**2 * E * inertia))
    phi = (1 + alpha * (slenderness - 0.2) + slenderness**2) / 2
    return area * strength / (phi + sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize(("joint", "divisor"), [("pinned", 8), ("rigid", 16)])
def test_a_beam_collapses_at_its_plastic_load(joint, divisor):
    """The columns are slender enough to let the beam's ends draw in, so that it does not hang as a cable."""
    project = portal(gk=divisor * IPE_300_MOMENT / 6**2, column="HEB 260", joints=[joint])
    assert collapse_share(project) == pytest.approx(1, abs=0.04)


def test_the_confidence_factor_and_the_partial_factor_divide_the_strength():
    settings = {"purpose": "existing", "confidence_factor": 1.35, "gamma_m0": 1.05}
    project = portal(gk=8 * IPE_300_MOMENT / 6**2, joints=["pinned"], settings=settings)
    assert collapse_share(project) == pytest.approx(1 / (1.35 * 1.05), rel=0.04)


@pytest.mark.parametrize(
    ("axis", "base", "hinges", "modulus"),
    [("strong", "fixed", 4, 642.5e-6), ("strong", "pinned", 2, 642.5e-6), ("weak", "fixed", 4, 305.8e-6)],
)
def test_a_portal_sways_at_its_plastic_load(axis, base, hinges, modulus):
    project = portal(beam="IPE 600", column="HEB 200", lines=[Line(line, axis, base) for line in (1, 2)])
    assert peak(project, sway=0.16) == pytest.approx(hinges * modulus * S275 / 4, rel=0.03)


@pytest.mark.parametrize("stiffness", [None, 20_000])
def test_a_portal_sways_when_its_joints_and_bases_yield(stiffness):
    rows = [JointRow("beam", moment=80, stiffness=stiffness), JointRow("base", moment=120, stiffness=stiffness)]
    assert peak(portal(joint_rows=rows), sway=0.16) == pytest.approx(2 * (80 + 120) / 4, rel=0.01)


def test_a_semi_rigid_joint_softens_a_portal():
    rows = [JointRow("beam", stiffness=10_000), JointRow("base", type="pinned")]
    flexibility = (4**3 / (3 * E * 57680e-8) + 4**2 * (1 / 10_000 + 6 / (6 * E * 8356e-8))) / 2
    assert peak(portal(joint_rows=rows), sway=0.02) == pytest.approx(0.02 / flexibility, rel=0.02)


def test_a_member_has_its_own_steel():
    rows = [MemberRow("column", "Line 1", steel="S355")]
    project = portal(beam="IPE 600", column="HEB 200", member_rows=rows)
    assert peak(project, sway=0.2) == pytest.approx(2 * 642.5e-6 * (S275 + S355) / 4, rel=0.03)


def test_a_reduced_beam_section_hinges_at_its_cut():
    moment = (628.4e-6 - 0.4 * 0.150 * 0.0107 * (0.300 - 0.0107)) * S275
    between_hinges = 6 - 2 * (0.400 / 2 + 0.6 * 0.150 + 0.375 * 0.300)
    project = portal(joints=["RBS"], lines=[Line(line, base="pinned") for line in (1, 2)])
    assert peak(project, sway=0.15) == pytest.approx(2 * moment * 6 / between_hinges / 4, rel=0.03)


def test_a_leaning_load_takes_its_moment_from_the_sway_strength():
    """Once the cantilevers have hinged, V h + P (sway + lean) = 2 Mpl. They hinge at a sway of Mpl h² / 3 E I."""
    moment, leaning = 642.5e-6 * S275, 300.0
    project = portal(column="HEB 200", joints=["pinned"])
    project = replace(project, storeys=[Storey(4.0, leaning_load=leaning)])
    sway = moment * 4**2 / (3 * E * 5696e-8)
    assert peak(project, sway=0.25) == pytest.approx((2 * moment - leaning * (sway + 4 / 200)) / 4, rel=0.03)


@pytest.mark.parametrize("height", [2.5, 4.5, 7.0, 10.0])
@pytest.mark.parametrize(("axis", "inertia", "alpha"), [("strong", 5696e-8, 0.34), ("weak", 2003e-8, 0.49)])
def test_a_pinned_column_follows_its_buckling_curve(height, axis, inertia, alpha):
    resistance = buckling_resistance(78.08e-4, inertia, height, S275, alpha)
    project = portal(
        height=height,
        column="HEB 200",
        braces=[["\\ CHS 139.7x5"]],
        lines=[Line(1, axis)],
        column_loads=[ColumnLoad(1, 1, gk=resistance)],
    )
    assert collapse_share(project) == pytest.approx(1, abs=0.07)


@pytest.mark.parametrize("pattern", ["/", "\\", "X"])
def test_diagonals_yield_and_buckle(pattern):
    """An X peaks with its tension diagonal at yield, and something left in the other."""
    length = hypot(6, 4)
    yielding = 21.16e-4 * S275 * 6 / length
    buckling = buckling_resistance(21.16e-4, 480.5e-8, length, S275, 0.21) * 6 / length
    least, most = {"/": (yielding,) * 2, "\\": (buckling,) * 2, "X": (yielding, yielding + buckling)}[pattern]
    found = peak(portal(beam="HEB 300", braces=[[f"{pattern} CHS 139.7x5"]]), sway=0.03)
    assert 0.97 * least < found < 1.05 * most


def test_cantilever_columns_buckle_over_twice_their_height():
    """Each bears 280 kN, on curve a. Storey P-Delta alone would put the critical load 22% too high."""
    resistance = buckling_resistance(44.8e-4, 1491e-8, 2 * 5.0, S355, 0.21)
    project = portal(
        height=5.0,
        column="SHS 150x150x8",
        settings={"steel_grade": "S355"},
        joints=["pinned"],
        column_loads=[ColumnLoad(1, line, gk=resistance) for line in (1, 2)],
    )
    assert resistance == pytest.approx(280, rel=0.01)
    assert collapse_share(project) == pytest.approx(1, abs=0.04)


def test_gravity_uses_up_part_of_a_chevron():
    """The braces take 177 kN of their 279 from gravity, so one buckles at 2 (279 - 177) cos θ = 154 kN.

    The beam then takes the unbalanced force in bending, and adds a little.
    """
    project = Project(
        [Storey(3.5, gk=52.0, qk=5.0)] * 2,
        [8.0, 8.0],
        beams=[["IPE 550"] * 2] * 2,
        columns=[["HEB 240"] * 3] * 2,
        braces=[["inverted V CHS 139.7x5", None]] * 2,
    )
    length = hypot(4, 3.5)
    resistance = buckling_resistance(21.16e-4, 480.5e-8, length, S275, 0.21)
    prop = 2 * E * 21.16e-4 / length * (3.5 / length) ** 2
    free_sag, flexibility = 5 * 53.5 * 8**4 / (384 * E * 67120e-8), 8**3 / (48 * E * 67120e-8)
    preload = free_sag / (flexibility + 1 / prop) / 2 * length / 3.5
    first_buckling = 2 * (resistance - preload) * 4 / length
    assert first_buckling < peak(project, sway=0.01) < 1.15 * first_buckling


@pytest.mark.parametrize("pattern", ["V", "inverted V"])
def test_a_v_on_a_light_beam_peaks_when_one_diagonal_buckles(pattern):
    """The upper storey has the V and nearly all the mass. The beam's bending adds less than its hinge would."""
    length = hypot(3, 4)
    expected = 2 * buckling_resistance(21.16e-4, 480.5e-8, length, S275, 0.21) * 3 / length
    project = Project(
        [Storey(4.0, mass=0.01), Storey(4.0, mass=1.0)],
        [6.0],
        beams=[["IPE 270"]] * 2,
        columns=[["HEB 160"] * 2] * 2,
        braces=[["X CHS 219.1x10"], [f"{pattern} CHS 139.7x5"]],
    )
    from_beam = 4 * 484e-6 * S275 / 6 * 3 / 4
    assert expected < peak(project, sway=0.025) < expected + from_beam


def test_a_frame_that_falls_under_gravity_has_no_base_shear():
    assert peak(portal(gk=12 * IPE_300_MOMENT / 6**2, joints=["pinned"]), sway=0.1) == 0


def test_a_solver_that_gives_up_before_the_peak_says_so(monkeypatch):
    monkeypatch.setattr(path, "MOST_STEPS", 3)
    assert not capacity.peak_base_shear(portal(), RIGHT, sway=0.1).converged
