"""Braced frames for the dynamic tests, and one diagonal driven through a history of elongations."""

from dataclasses import replace
from math import hypot

import numpy as np

from tests.buildings import grid
from tests.frames import frame_of
from tests.irregular import Dice
from tpmc_designer import Building, FrameRow, Line, MemberRow, Project, Settings, Storey
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.history.arrays import CHANGE, STIFFNESS
from tpmc_designer.analysis.history.packing import diagonal_laws
from tpmc_designer.records.spectra import spectral_acceleration

LOOP = "braces", "brace_TCBF3_W8X28.csv"
SYSTEMS = ("X", "inverted V", "single", "V", "dual")
TUBES = ("CHS 88.9x5", "CHS 101.6x5", "CHS 114.3x5", "CHS 114.3x6.3", "CHS 139.7x6.3", "CHS 139.7x8", "CHS 168.3x8")


def braced_portal(brace="X CHS 114.3x5", mass=100.0, beam="HEB 400", column="HEB 300", gk=0.0, **settings):
    """One pinned bay of 4 by 3 m, so a whole diagonal is 5 m long."""
    chosen = {"purpose": "existing", "axial_deformation": False, "second_order": False, "steel_grade": "S235"}
    return Project(
        [Storey(3.0, gk, 0.0, mass=mass)], [4.0], Settings(**chosen | settings), [[beam]], [[column] * 2], [[brace]],
        joints=["pinned"], lines=[Line(1, base="pinned"), Line(2, base="pinned")],
    )  # fmt: skip


def seeded_braced(seed):
    """One to four storeys. The systems take turns. Beams and columns are stout, as capacity design makes them."""
    dice, system = Dice(seed, 23), SYSTEMS[seed % len(SYSTEMS)]
    storeys, height, span = dice.pick(1, 2, 3, 4), dice.between(3.0, 3.8), dice.between(4.5, 6.5)
    patterns = {"single": ["/", "\\"], "dual": [dice.pick("X", "inverted V"), None]}.get(system, [system])
    meets_beam = "V" in patterns[0]
    top = dice.pick(0, 1, 2) + (hypot(height, span / (1 + meets_beam)) > 6.5)
    tubes = [TUBES[top + storeys - 1 - storey] for storey in range(storeys)]
    bays, dual = len(patterns), system == "dual"
    beams = ["HEB 450" if meets_beam else "HEB 280", "IPE 400" if dual else "HEB 280"][:bays]
    mass = dice.between(40, 90) * (1 + (storeys == 1))
    return Project(
        [Storey(height, dice.between(8, 20), 5.0, mass=mass)] * storeys,
        [span] * bays,
        Settings(
            purpose="existing", brace_steel=dice.pick("S235", "S275", "S355"), steel_grade="S355", damping_model="mass"
        ),
        [beams] * storeys,
        [["HEB 240" if storeys < 3 else "HEB 320"] * (bays + 1)] * storeys,
        [[pattern and f"{pattern} {tube}" for pattern in patterns] for tube in tubes],
        joints=["pinned", "rigid" if dual else "pinned"][:bays],
        lines=[Line(line + 1, base="fixed" if dual else "pinned") for line in range(bays + 1)],
    )


def driven(frame, elongations):
    """The tension in the frame's first diagonal, as its ends are moved by each of these in turn."""
    from tpmc_designer.analysis.history.arrays import BOW, LEVER, SQUASH
    from tpmc_designer.analysis.history.cyclic_brace import commit, strength
    from tpmc_designer.analysis.history.diagonal_steps import expected

    law, state, inelastic, forces = diagonal_laws(yield_planes(frame), np.array([0])), np.zeros((1, 5)), 0.0, []
    stiffness = law.laws[0, STIFFNESS]
    for elongation in elongations:
        force = stiffness * (elongation - inelastic)
        straight = law.laws[0, LEVER] and not state[0, BOW]
        if not (straight and -strength(law.bows, law.forces, state, 0, 0.0) <= force <= law.laws[0, SQUASH]):
            state[0, CHANGE] = expected(*law, state, 0, force, stiffness)[0]
            force, inelastic = commit(*law, state, 0, state[0, CHANGE]), inelastic + state[0, CHANGE]
        forces.append(force)
    return np.array(forces)


def loop_ratios(path):
    """Measured and ours, in kip and in: the peak tension, the peak compression, and the energy."""
    inch, kip, (elongations, measured) = 0.0254, 4.44822, np.loadtxt(path, delimiter=",", skiprows=1).T
    project = braced_portal("/ W8X28", steel_grade="372.3 MPa", elastic_modulus=199.95, brace_buckling_factor=0.7)
    project = replace(project, spans=[120 * inch], storeys=[replace(project.storeys[0], height=108 * inch)])
    ours = driven(frame_of(project), inch * elongations) / kip
    return [(measure(measured), measure(ours)) for measure in (max, lambda n: -min(n), lambda n: area(elongations, n))]


def area(elongations, forces):
    return np.diff(elongations) @ (forces[1:] + forces[:-1]) / 2


def strong_motion(model, acceleration, dt, duration=8.0, drift=0.005):
    """The strongest stretch of a record, scaled to ask about this drift of the frame, were it elastic."""
    count = round(duration / dt)
    start = int(np.convolve(acceleration**2, np.ones(count), "valid").argmax())
    ground, period = acceleration[start : start + count], model.first_period
    sway = 9.81 * spectral_acceleration(ground, dt, period) * (period / (2 * np.pi)) ** 2
    shape = model.modes.shapes[0] * model.modes.participation[0]
    return ground * drift / np.abs(np.diff(sway * shape, prepend=0.0) / model.layout.heights).max()


def space_frame(braced=False, storeys=2, column="HEB 260"):
    """One panel of 6 by 5 m. Its beams are stronger than its columns, which so hinge about both axes."""
    along_y = FrameRow("1, 2", braces="X") if braced else FrameRow("1, 2", joints="rigid")
    sections = {"column": column, "beam": "IPE 500", "brace": "CHS 88.9x5"}
    return Building(
        grid([6], [5]),
        (Storey(3.5, gk_area=12.0, qk_area=3.0),) * storeys,
        (FrameRow("A, B", joints="rigid"), along_y),
        Settings(purpose="existing", damping_model="mass", steel_grade="S235", doubler_plates=True),
        tuple(MemberRow(kind, section=name) for kind, name in sections.items() if braced or kind != "brace"),
    )
