"""Two three-dimensional examples of SAP2000's verification manual, entered as a user would enter them.

The tests assert every row, and docs/validation.md prints them.
"""

import numpy as np

from tests.buildings import evaluation_of, grid
from tests.references import Row, each
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.model.project import GRAVITY, MemberRow, OwnSection, SpectrumPoint, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.validation import find_problems

INCH, FOOT, KIP = 0.0254, 0.3048, 4.4482216  # m and kN
_ELASTIC = {
    "purpose": "existing", "behaviour_factor": 1, "ag": 0.001, "tb": 0.01, "tc": 0.5, "accidental_eccentricity": 0,
    "shear_deformation": False, "second_order": False,
}  # fmt: skip


def _section(name, area, inertia):
    """From m2 and m4."""
    return OwnSection(name, shape="RHS", area=1e4 * area, iy=1e8 * inertia, iz=1e8 * inertia)


def _spectrum(points, gravity):
    return tuple(SpectrumPoint(period, sa * gravity / GRAVITY) for period, sa in points)


def braced_building():
    """Example 1-025. Its bars are axial, so they have little inertia. The spectrum shakes only two modes."""
    mass, centre = {"mass": 1.24224 * KIP / INCH, "inertia": 174_907.4 * KIP * INCH}, 100 / 3 * FOOT
    floor = Storey(12 * FOOT, extent="A1:C5, C1:E3", centre_x=centre, centre_y=centre, **mass)
    points = (0.0, 1e-4), (0.3, 1e-4), (0.31, 0.794273), (0.322, 0.794273), (0.325, 0.810009), (4.0, 0.810009)
    return Building(
        grid([20 * FOOT] * 4, [20 * FOOT] * 4),
        (floor,) * 3,
        (FrameRow("A2-A4, E1-E3, B1-D1, A5-C5", braces="X"),),
        Settings(elastic_modulus=29_500 * KIP / INCH**2 / 1e6, **_ELASTIC),
        tuple(MemberRow(kind, section="Bar") for kind in ("beam", "column", "brace")),
        spectrum=_spectrum(points, 386.4 * INCH),
        sections=(_section("Bar", 6 * INCH**2, 200e-8),),
    )


def moment_building():
    """Example 1-024. Its beams and columns differ in E, so their properties are scaled to one modulus."""
    column, beam = (modulus * KIP / FOOT**2 / 200e6 for modulus in (350_000, 500_000))
    return Building(
        grid([35 * FOOT] * 2, [25 * FOOT] * 2),
        (Storey(13 * FOOT, mass=6.2112 * KIP / FOOT, centre_x=38 * FOOT, centre_y=27 * FOOT, inertia=0.0),) * 2,
        (FrameRow(joints="rigid"),),
        Settings(elastic_modulus=200, damping=4, **_ELASTIC),
        (MemberRow("column", section="Column"), MemberRow("beam", section="Beam")),
        spectrum=_spectrum([(0.0, 0.4), (4.0, 0.4)], 32.2 * FOOT),
        sections=(
            _section("Column", column * 4 * FOOT**2, column * 1.25 * FOOT**4),
            _section("Beam", beam * 5 * FOOT**2, beam * 2.61 * FOOT**4),
        ),
    )


def _earthquake(building):
    assert not find_problems(building)
    return evaluation_of(building).earthquake


def _base_shears(earthquake):
    return [earthquake.line_shears(line)[0, 0] / KIP for line in earthquake.structure.framing.frames]


def braced_rows():
    earthquake = _earthquake(braced_building())
    along_x, structure = earthquake.components[0], earthquake.structure
    roof, t = np.eye(9)[:, 2::3] / (INCH, INCH, 1), structure.topology.views[0]
    forces, names = along_x.cqc(structure.influence.T)[structure.topology.rows[0]] / KIP, t.graph.members
    column, brace = (
        [m.place.label for m in names[kind]].index(at) for kind, at in (("column", "A2"), ("brace", "A2-A3"))
    )
    bars = forces[[t.axial[column], t.rising[brace], t.falling[brace]]]
    lines = [f"line {name}" for name in "AE15"]
    return [
        *each("Frequency [Hz]", ("mode 1", "mode 2"), (3.0592, 3.1188), 1 / earthquake.modes.periods[:2], 1e-4),
        *each("Roof by CQC [in]", ("along x", "along y"), (1.0329, 0.1414), along_x.cqc(roof)[:2], 5e-4),
        Row("Roof by CQC [rad], twist", 0.000252, along_x.cqc(roof)[2], 5e-7, absolute=True),
        Row("Roof by SRSS [in], along x", 0.7372, np.linalg.norm(along_x.sways @ roof[:, 0]), 5e-4),
        *each(
            "Storey 1 [kip]", ("column A2", "diagonal from A2", "diagonal from A3"), (279.48, 194.5, 120.52), bars, 5e-4
        ),
        *each("Base shear [kip] *", lines, (540.25, 426.0, 93.35, 80.47), _base_shears(earthquake), 5e-4),
    ]


def moment_rows():
    earthquake = _earthquake(moment_building())
    along_x, roof, modes = earthquake.components[0], np.eye(6)[:, [1]] / FOOT, [f"mode {n}" for n in (1, 2, 3, 4)]
    lines = [f"line {name}" for name in "ABC"]
    return [
        *each("Period [s]", modes, (0.2271, 0.2156, 0.0733, 0.0720), earthquake.modes.periods[:4], 5e-5, absolute=True),
        Row("Roof by CQC [ft], along x", 0.02014, along_x.cqc(roof)[0], 5e-4),
        Row("Roof by SRSS [ft], along x", 0.02012, np.linalg.norm(along_x.sways @ roof), 5e-4),
        *each("Base shear [kip] *", lines, (46.58, 48.5, 50.41), _base_shears(earthquake)[:3], 5e-4),
    ]


BUILDINGS = {
    "SAP2000 example 1-025: a braced, L-shaped building": braced_rows,
    "SAP2000 example 1-024: a building of moment frames": moment_rows,
}
