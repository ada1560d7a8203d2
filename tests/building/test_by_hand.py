"""Hand solutions for a building's loads, masses, torsion and columns."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.buildings import evaluation_of, grid, moved
from tpmc_designer import MemberRow, Settings, Storey
from tpmc_designer.building.analysis.hinges import facets
from tpmc_designer.building.checks.biaxial import BiaxialColumn
from tpmc_designer.codes import en1998_1
from tpmc_designer.model.building import Building, FrameRow
from tpmc_designer.model.check_ids import Case, Rule
from tpmc_designer.model.formula import steps
from tpmc_designer.sections import Catalogue

PLAIN = {"purpose": "new", "shear_deformation": False, "axial_deformation": False, "second_order": False}
E, FY, G = 210e6, 275e3, 9.81


def one_panel(frames, storeys=1, column="HEB 300", **settings):
    """8 m along x by 6 m along y, with storeys of 4 m under 5 kN/m2."""
    sections = {"beam": "IPE 400", "column": column, "brace": "CHS 114.3x5"}
    rows = (*(MemberRow(kind, section=name) for kind, name in sections.items()), MemberRow("column", web_along="x"))
    return Building(grid([8], [6]), (Storey(4, gk_area=5.0),) * storeys, frames, Settings(**PLAIN | settings), rows)


BRACED = (FrameRow(braces="X"),)


def test_a_two_way_floor_loads_its_beams_along_45_degree_lines():
    """The peak is 15 kN/m. The trapezium has M = 15 (3 x 64 - 4 x 9) / 24, and the triangle 15 x 36 / 12."""
    layout = evaluation_of(one_panel(BRACED)).layout
    moments = layout.loads.permanent.beams * layout.framing.lengths["beam"] ** 2 / 8
    assert moments == pytest.approx([97.5, 97.5, 45, 45])
    assert layout.framing.on_heads(layout.loads.permanent) == pytest.approx([60] * 4)


def test_a_one_way_floor_loads_the_beams_across_it():
    assert evaluation_of(one_panel(BRACED, floor_span="x")).layout.loads.permanent.beams == pytest.approx(
        [0, 0, 20, 20]
    )


def test_the_mass_of_an_l_shaped_floor_and_its_facade():
    """Three panels of 6 m by 6 m, each 180 kN; and 48 m of facade at 2 kN/m, on six sides."""
    storey = Storey(4, gk_area=4.4, qk_area=2.0, facade=2.0, extent="A1:B3, A1:C2")
    masses = evaluation_of(replace(one_panel(BRACED), grid=grid([6, 6], [6, 6]), storeys=(storey,))).layout.masses
    sides = [(12, 6, 0), (12, 0, 6), (6, 12, 3), (6, 3, 12), (6, 9, 6), (6, 6, 9)]  # length, and its middle
    centre = (180 * (3 + 9 + 3) + sum(2 * length * x for length, x, _ in sides)) / 636
    about_origin = 180 * (3 * 6 + 18 + 90 + 90) + sum(2 * n * (n**2 / 12 + x**2 + y**2) for n, x, y in sides)
    assert (masses.mass[0], *masses.centre[0]) == pytest.approx((636 / G, centre, centre))
    assert masses.inertia[0] == pytest.approx((about_origin - 636 * 2 * centre**2) / G)


def bay_stiffness(section, span):
    """Of an X, with both diagonals."""
    return 2 * E * Catalogue().find(section).area * span**2 / np.hypot(span, 4) ** 3


def test_the_centre_of_stiffness_and_the_torsional_radii():
    building = one_panel(BRACED)
    building = replace(building, member_rows=(*building.member_rows, MemberRow("brace", "2", section="CHS 168.3x8")))
    found = evaluation_of(building).earthquake.regularity
    along_x, first, second = (
        bay_stiffness("CHS 114.3x5", 8),
        *(bay_stiffness(s, 6) for s in ("CHS 114.3x5", "CHS 168.3x8")),
    )
    x = 8 * second / (first + second)
    torsional = 2 * along_x * 3**2 + first * x**2 + second * (8 - x) ** 2
    assert found.centre_of_stiffness[0] == pytest.approx([x, 3]) and found.eccentricity[0] == pytest.approx([x - 4, 0])
    assert found.torsional_radius[0] == pytest.approx(
        np.sqrt([torsional / (first + second), torsional / (2 * along_x)])
    )


def test_the_accidental_torque_and_the_force_of_a_tension_diagonal():
    """Along x the force acts 0.3 m off the centre, and along y 0.4 m. The tension diagonal takes its bay's shear."""
    trial = evaluation_of(one_panel(BRACED))
    earthquake, stiffness = trial.earthquake, np.array([bay_stiffness("CHS 114.3x5", span) for span in (8, 6)])
    periods = 2 * np.pi * np.sqrt(240 / G / (2 * stiffness))
    shears = 240 * 0.25 * 1.2 * (2 / 3 + periods / 0.15 * (2.5 / 4 - 2 / 3))
    assert periods.max() < 0.15 and earthquake.base_shears == pytest.approx(shears)
    assert [each.torques[0] for each in earthquake.components] == pytest.approx(shears * (0.3, 0.4))
    of_torque = 3 * stiffness[0] / (2 * stiffness @ (3**2, 4**2))
    on_line_a = shears[0] / 2 + 240 / 200 / 2 + of_torque * (0.3 * shears[0] + 0.3 * 0.4 * shears[1])
    forces = earthquake.shaking[0].effects.stresses[0, trial.structure.topology.views[0].rising]
    assert forces == pytest.approx([on_line_a * np.hypot(8, 4) / 8] * 2)


def code_surface(section, n, about_y, about_z):
    """The left side of EN 1993-1-1 Eq. 6.41, from moments over their plastic values."""
    a, across = (min(0.5, 1 - 2 * width * section.tf / section.area) for width in (section.b, section.h))
    if section.shape == "CHS":
        return (about_y**2 + about_z**2) / (1 - n**1.7) ** 2
    strong = min(1, (1 - n) / (1 - a / 2))
    if section.shape == "I":
        return (about_y / strong) ** 2 + (about_z / (1 - max((n - a) / (1 - a), 0) ** 2)) ** max(1, 5 * n)
    power = min(1.66 / (1 - 1.13 * n**2), 6) if n < 0.8 else 6
    return (about_y / strong) ** power + (about_z / min(1, (1 - n) / (1 - across / 2))) ** power


def surface_ratios(name):
    """Along rays from the origin: the polyhedron's reach over the code's."""
    section, (strong, weak) = Catalogue().find(name), evaluation_of(one_panel(BRACED, column=name)).steelwork.columns
    planes = np.array([[f.axial[0], f.strong[0], f.weak[0]] / f.limit[0] for f in facets(strong, weak) if f.has[0]])
    plastic, ratios = FY * np.array([section.area, section.wpl_y, section.wpl_z]), []
    for rise, turn in product(np.linspace(0, 1.5, 31), np.linspace(0, np.pi / 2, 19)):
        ray = np.array([np.sin(rise), np.cos(rise) * np.cos(turn), np.cos(rise) * np.sin(turn)])
        reach = brentq(lambda r, ray=ray: code_surface(section, *(r * ray)) - 1, 0, min(2, 0.99999 / max(ray[0], 1e-9)))
        ratios.append(1 / (planes @ (ray * plastic)).max() / reach)
    return np.array(ratios)


@pytest.mark.parametrize(
    "name", ["HEB 300", "HEM 340", "IPE 500", "HEB 700", "SHS 300x300x16", "RHS 400x200x16", "CHS 355.6x16"]
)
def test_a_columns_polyhedron_follows_the_codes_surface(name):
    """That of an I shape is not convex, so a polyhedron that is exact about each axis can pass it by 3%."""
    ratios = surface_ratios(name)
    assert ratios.min() > 0.85 and ratios.max() < (1.03 if Catalogue().find(name).shape == "I" else 1 + 1e-9)


def test_a_column_under_axial_force_and_both_moments():
    """HEB 300 in S275, 4 m long, under 1500 kN and uniform moments of 150 and 50 kNm. It does not twist."""
    s, columns = Catalogue().find("HEB 300"), evaluation_of(one_panel(BRACED)).steelwork.columns
    axial, *moments = (np.full(4, value) for value in (1500.0, 150.0, 50.0))
    column, squash = BiaxialColumn(columns, axial, tuple(moments)), s.area * FY
    about_y, about_z = 150 / (s.wpl_y * FY), 50 / (s.wpl_z * FY)
    web_share = 1 - 2 * s.b * s.tf / s.area
    assert column.section().value == pytest.approx([1500 / squash + (1 - web_share / 2) * about_y] * 4)  # Eq. 6.36
    near_failure = BiaxialColumn(columns, axial, (2 * moments[0], 3.4 * moments[1])).section().value
    assert near_failure == pytest.approx([code_surface(s, 1500 / squash, 2 * about_y, 3.4 * about_z)] * 4)

    slenderness = 4 / np.pi * np.sqrt(squash / (E * np.array([s.iy, s.iz])))
    phi = (1 + (0.34, 0.49) * (slenderness - 0.2) + slenderness**2) / 2
    n_y, n_z = 1500 / squash * (phi + np.sqrt(phi**2 - slenderness**2))
    k_yy, k_zz = 1 + (slenderness[0] - 0.2) * n_y, 1 + (2 * slenderness[1] - 0.6) * n_z  # Table B.1
    first, second = column.stability((np.ones(4), np.ones(4)), twists=False)
    assert first.value == pytest.approx([n_y + k_yy * about_y + 0.6 * k_zz * about_z] * 4)
    assert second.value == pytest.approx([n_z + 0.6 * k_yy * about_y + k_zz * about_z] * 4)


def test_a_corner_column_takes_the_axial_force_of_both_mechanisms():
    """Each hinged beam hands it 2 Mpl / L, on both floors."""
    trial = evaluation_of(one_panel((FrameRow(joints="rigid"),), storeys=2, column="HEM 300", ag=0.01))
    forces, moment = trial.column_forces, Catalogue().find("IPE 400").wpl_y * FY
    assert forces["N_G"][:4] == pytest.approx([120] * 4)
    assert forces["N_mec_x"][:4] == pytest.approx([2 * 2 * moment / 8] * 4)
    assert forces["N_mec_y"][:4] == pytest.approx([2 * 2 * moment / 6] * 4)
    (table,) = (each for each in trial.member_tables if each.id == Rule.COLUMN_BUCKLING_ABOUT_Z.under(Case.SEISMIC))
    (checked,) = (float(step) for step in steps(table.demand.at(0)) if step.formula is en1998_1.shared_axial_force)
    assert checked == pytest.approx(120 + 2 * 2 * moment * (1 / 8 + 1 / 6))


@pytest.mark.parametrize("swap", [False, True])
def test_a_hinging_column_has_the_class_that_the_q_of_its_own_frame_needs(swap):
    """HEA 300 in S355 is of class 3. The V braces' q of 2 would allow that, and the moment frames' q of 4 does not."""
    frames = FrameRow("A, B", joints="rigid"), FrameRow("1, 2", braces="inverted V")
    building = one_panel(frames, column="HEA 300", steel_grade="S355", ductility_class="DCM")
    (table,) = (each for each in evaluation_of(moved(building, swap)).member_tables if each.id == Rule.COLUMN_CLASS.id)
    assert table.utilisation == pytest.approx([3 / 2] * 4)
