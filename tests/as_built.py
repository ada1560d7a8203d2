"""Old braced structures: hand solutions of a one-storey X, and seeded frames and buildings with open braces."""

from dataclasses import replace
from math import pi, sqrt

from tests.buildings import Dice, grid
from tests.frames import random_mixed
from tests.opensees import mixed_project
from tests.referee.added import with_added_steel
from tests.references import Row
from tpmc_designer import Building, FrameRow, JointRow, Line, MemberRow, Project, Settings, Storey, run
from tpmc_designer.elements.members import members_of
from tpmc_designer.model.bracing import BraceCell

TIES = JointRow("brace", type="tension-only")
WELDED = JointRow("brace", bolts="welded")
_PLAIN = Settings(
    purpose="existing", steel_grade="S235", ag=0.2, ground_type="B", axial_deformation=False, second_order=False,
    self_weight=False,
)  # fmt: skip

# A 3-4-5 bay with a mass of 50 t and an X of flat 100x10, on the plateau of the spectrum.
MASS, COSINE, YIELD_FORCE, CORNER, PLATEAU = 50.0, 0.8, 235.0, 0.5, 2.5 * 0.2 * 1.2
STIFFNESS = 210e6 * 1e-3 / 5 * COSINE**2
PERIOD = 2 * pi * sqrt(MASS / STIFFNESS)
YIELD_SWAY = YIELD_FORCE * COSINE / STIFFNESS


def portal(cell="X flat 100x10", *rows, wind=None, **settings):
    storeys = (Storey(3, 10, 0, mass=MASS, wind=wind),)
    sections = (("IPE 300",),), (("HEB 200",) * 2,)
    return Project(storeys, (4,), replace(_PLAIN, **settings), *sections, braces=((cell,),), joint_rows=rows)


def box(cell="X flat 100x10", *rows, **settings):
    """Four such bays round one panel, with twice the mass."""
    return Building(
        grid=grid([4], [4]),
        storeys=(Storey(3, gk_area=3, qk_area=0, mass=2 * MASS),),
        settings=replace(_PLAIN, accidental_eccentricity=0.0, **settings),
        frames=(FrameRow("all", braces=cell),),
        member_rows=(MemberRow("column", section="HEB 200"), MemberRow("beam", section="IPE 300")),
        joint_rows=rows,
    )


def ratio_at(ductility):
    """By N2, for a capacity of so many yield sways."""
    reduction = ductility if ductility <= 1 else 1 + (ductility - 1) * PERIOD / CORNER
    return reduction * YIELD_FORCE * COSINE / (MASS * 9.81) / PLATEAU


def _at_sd(results):
    return results.verdict.checks["LS"]


def tension_only_x():
    rows = []
    for name, make, bays in (("Frame", portal, 1), ("Building", box, 2)):
        results = run(make("X flat 100x10", WELDED))
        modes = results.modes if bays > 1 else results.elastic.modes
        peak = results.verdict.cases[0].whole.base_shear.max()
        rows += [
            Row(f"{name}: period, of one diagonal [s]", PERIOD, modes.periods[0], 1e-4),
            Row(f"{name}: period of the N2 system [s]", PERIOD, _at_sd(results).period, 1e-4),
            Row(f"{name}: peak base shear [kN]", bays * YIELD_FORCE * COSINE, peak, 1e-4),
            Row(f"{name}: sway at SD, 8 yield sways [m]", 8 * YIELD_SWAY, _at_sd(results).capacity_m, 1e-4),
            Row(f"{name}: ratio at SD", ratio_at(8), _at_sd(results).ratio, 1e-4),
        ]
    return rows


def weak_connection():
    """The brace yields at 235 kN, and can deliver 1.1 x 1.25 times that: 323 kN."""
    rows = []
    for name, make in (("Frame", portal), ("Building", box)):
        for force, ductility in ((150, 150 / YIELD_FORCE), (282, 1.2), (325, 8)):
            found = _at_sd(run(make("X flat 100x10", JointRow("brace", force=force))))
            rows.append(Row(f"{name}, Force {force} kN: ratio at SD", ratio_at(ductility), found.ratio, 1e-4))
    rupture = 0.9 * (100 - 18) * 10 * 0.360 / 1.25
    found = _at_sd(run(portal("X flat 100x10", JointRow("brace", bolts="3 M16"))))
    return [*rows, Row("Frame, net section at 3 M16: ratio at SD", ratio_at(rupture / YIELD_FORCE), found.ratio, 1e-4)]


def plated_column():
    """HEB 200 in S235 with CF 1.2, and new plates 2x200x12 in S355. The tables give A 78.08 cm2, Iz 2003 cm4, and
    Wpl 642.5 cm3. Two such cantilevers of 3 m, joined by a pinned beam, collapse at 2 Mpl / h."""
    old, new = 235e3 / 1.2, 355e3
    moment, iz = 642.5e-6 * old + 24e-4 * 0.212 * new, 2003e-8 + 0.024 * 0.2**3 / 12
    slenderness = sqrt(126.08e-4 * 235e3 / (pi**2 * 210e6 * iz / 3**2))
    phi = 0.5 * (1 + 0.76 * (slenderness - 0.2) + slenderness**2)
    frame = replace(
        portal(None, confidence_factor=1.2, axial_interaction=False, shear_deformation=False),
        joints=("pinned",),
        lines=(Line(1, base="fixed"), Line(2, base="fixed")),
        member_rows=(MemberRow("column", plates="2x200x12"),),
    )
    results = run(frame)
    column, inertia = members_of(results.frame, "column"), 5696e-8 + 48e-4 * 0.106**2 + 0.4 * 0.012**3 / 12
    buckling = 126.08e-4 * old / (phi + sqrt(phi**2 - slenderness**2))
    period = 2 * pi * sqrt(MASS / (6 * 210e6 * inertia / 3**3))
    return [
        Row("Npl, each steel at its own strength [kN]", 78.08e-4 * old + 48e-4 * new, column.squash_load[0], 1e-3),
        Row("Mpl [kNm]", moment, column.plastic_moment[0], 1e-3),
        Row("Nb about z, on curve d at the weaker steel [kN]", buckling, column.buckling_load[0], 1e-3),
        Row("Period of the two cantilevers [s]", period, results.elastic.modes.periods[0], 1e-3),
        Row("Their collapse load [kN]", 2 * moment / 3, results.limit[1].alpha0 * results.action.forces.sum(), 1e-3),
        Row("Added steel [kg]", 2 * 3 * 48e-4 * 7850, results.added_steel.mass, 1e-3),
    ]


HAND_SOLUTIONS = {
    "A tension-only X, by hand": tension_only_x,
    "A weak brace connection, by hand": weak_connection,
    "A plated column, by hand": plated_column,
}

_STRUTS = ("L 90x9", "L 120x80x10", "L 150x10", "2L 70x7", "2L 120x80x8", "UPN 140", "2UPN 100")
_TIES = ("rod 30", "flat 120x12", "L 70x7", "2L 60x6", "UPN 80")


def _old_brace(dice, crossed):
    """Its section, and the rows of its ends."""
    if crossed and dice.chance(0.7):
        return dice.pick(*_TIES), (TIES,)
    return dice.pick(*_STRUTS), (JointRow("brace", bolts="1 M16"),) * dice.chance(0.2)


def old_frame(seed):
    """A mixed frame with the switches of its seed, and braces that are angles, channels, rods or flats."""
    dice = Dice(seed, 21)
    first = next(k for k in range(50 * seed, 50 * seed + 50) if random_mixed(k).braced)
    project = mixed_project(first)
    crossed = all(cell.pattern.name == "X" for row in project.brace_cells for cell in row if cell)
    if not crossed and dice.chance(0.5):
        project = replace(project, braces=[[cell and "X" for cell in row] for row in project.braces])
        crossed = True
    section, rows = _old_brace(dice, crossed)
    cells = [[cell and str(BraceCell(cell.pattern, section)) for cell in row] for row in project.brace_cells]
    return replace(project, braces=cells, joint_rows=rows)


def plated_frame(seed):
    """A mixed frame that stands, with plates and new braces."""
    return with_added_steel(mixed_project(seed, purpose="existing", confidence_factor=1.2, base_dog_bones=False), seed)


def old_building(seed, **settings):
    """Two storeys, braced off centre so that it twists. With an odd seed it has new braces and plates too."""
    dice = Dice(seed, 22)
    section, rows = _old_brace(dice, crossed=True)
    building = Building(
        grid=grid([5, dice.between(4, 6, 0.5)], [dice.between(4, 6, 0.5)]),
        storeys=(Storey(3.5, gk_area=4, qk_area=2),) * 2,
        settings=replace(Settings(purpose="existing", steel_grade="S235", ag=0.15), **settings),
        frames=(FrameRow(f"A1-A2, B2-B3, 1, {dice.pick(2, 3)}", braces=f"X {section}"),),
        member_rows=(MemberRow("column", section="HEB 220"), MemberRow("beam", section="IPE 360")),
        joint_rows=rows,
    )
    if not seed % 2:
        return building
    added = MemberRow("brace", "A2-A3", status="new"), MemberRow("column", "A2, A3", "1", plates="2x240x10")
    return replace(
        building.with_setting("confidence_factor", 1.2),
        frames=(*building.frames, FrameRow("A2-A3", braces=f"{dice.pick('X', 'inverted V')} CHS 114.3x5")),
        member_rows=(*building.member_rows, *added),
        joint_rows=tuple(replace(row, where="A1-A2, B2-B3, 1") for row in rows),
    )
