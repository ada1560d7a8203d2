"""Seeded frames with setbacks, missing members, and joints and steels that differ from member to member."""

from dataclasses import replace

import numpy as np

from tests.frames import random_mixed
from tpmc_designer.model.project import ColumnLoad, JointRow, Line, MemberRow, Storey

OUTLINES = ("left setback", "right setback", "two setbacks", "missing beam", "full")
JOINTS = ("semi-rigid", "partial-strength", "both", "mixed ends")
BEAMS = {"IPE 360": 1019, "IPE 400": 1307, "IPE 450": 1702}  # Wpl in cm3
COLUMNS = ("HEB 300", "HEB 400", "HEB 500", "SHS 300x300x16")


class Dice:
    def __init__(self, *seed):
        self._generator = np.random.default_rng(seed)

    def pick(self, *choices):
        return choices[self._generator.integers(len(choices))]

    def between(self, low, high, digits=1):
        return round(float(self._generator.uniform(low, high)), digits)

    def chance(self, probability):
        return bool(self._generator.random() < probability)


def outline(dice, kind, storeys, bays):
    """The grids of the beams and the columns, with `none` or None in each cell, and a bay that runs to the roof.

    It needs two storeys and two bays; three bays for two setbacks or a missing beam.
    """
    beams, columns = np.full((storeys, bays), None), np.full((storeys, bays + 1), None)
    if kind in ("left setback", "two setbacks"):
        first = dice.pick(*range(1, storeys))
        beams[first:, 0] = columns[first:, 0] = "none"
    if kind in ("right setback", "two setbacks"):
        first = dice.pick(*range(1, storeys))
        beams[first:, -1] = columns[first:, -1] = "none"
    if kind == "missing beam":  # a hall of two storeys in the first bay, or a gap in the middle of a floor
        beams[dice.pick(*range(storeys - 1)), dice.pick(0, 1)] = "none"
    whole = [bay for bay in range(bays) if "none" not in beams[:, bay].tolist()]
    return beams.tolist(), columns.tolist(), dice.pick(*whole)


def joint_cells(dice, kind, moment, stiffness):
    """The cells of a row of `Joints`, for a member of about this plastic moment and this E I / L."""
    spring = {"type": "semi-rigid", "stiffness": dice.between(2 * stiffness, 15 * stiffness, -2)}
    hinge = {"moment": dice.between(0.35 * moment, 0.9 * moment, 0), "rotation_capacity": 0.05}
    if kind == "mixed ends":
        return dice.pick({"type": "pinned"}, {"type": "RBS"}, {"type": "RBS"}, spring | hinge, {})
    return {"semi-rigid": spring, "partial-strength": hinge, "both": spring | hinge}[kind]


def _joint_rows(dice, kind, beams, whole_bay):
    """Each end has its own joint. The bay that runs to the roof keeps a moment joint at its left end."""
    for storey, row in enumerate(beams, 1):
        for bay, name in enumerate(row):
            for end in ("left", "right") if name != "none" else ():
                cells = joint_cells(dice, kind, 0.235 * BEAMS[name], 8000)
                if cells and (cells.get("type"), bay, end) != ("pinned", whole_bay, "left") and dice.chance(0.85):
                    yield JointRow("beam", f"Bay {bay + 1}", str(storey), end, **cells)
    for line in range(1, len(beams[0]) + 2):
        cells = joint_cells(dice, dice.pick(*JOINTS[:3]) if kind == "mixed ends" else kind, 600, 20000)
        if cells := dice.pick(cells, cells, cells, {}, {"type": "pinned"}):
            yield JointRow("base", f"Line {line}", **cells)


def kind_of(seed):
    """The outline and the joints. Any 20 seeds in a row give every pair once."""
    return OUTLINES[seed % len(OUTLINES)], JOINTS[seed % len(JOINTS)]


def random_irregular(seed, braces=True, **settings):
    """An existing frame of 2 to 4 storeys and bays. If allowed, one seed in three has braces."""
    dice, (shape, joints) = Dice(seed, 4), kind_of(seed)
    storeys, bays = dice.pick(2, 3, 4), dice.pick(3, 4) if shape in OUTLINES[2:4] else dice.pick(2, 3)
    beams, columns, whole_bay = outline(dice, shape, storeys, bays)
    beams = [[cell or dice.pick(*BEAMS) for cell in row] for row in beams]
    lines = [Line(line, dice.pick("strong", "strong", "strong", "weak"), "fixed") for line in range(1, bays + 2)]
    shapes = ["HEM 300" if line.axis == "weak" else dice.pick(*COLUMNS) for line in lines]
    rows = [
        MemberRow("beam", f"Bay {whole_bay + 1}", str(dice.pick(1, 2)), steel=dice.pick("S355", "260 MPa")),
        MemberRow("column", f"Line {whole_bay + 1}", "1", steel=dice.pick("S235", "S460")),
    ]
    cells = []
    if braces and seed % 9 in (1, 3, 8):
        patterns = dice.pick(["X"], ["V"], ["inverted V"], ["inverted V", "V"], ["/", "\\"])
        tube = dice.pick("CHS 88.9x5", "CHS 114.3x5", "SHS 100x100x5")
        for storey in range(storeys):
            cells.append([None] * bays)
            cells[-1][whole_bay] = f"{patterns[storey % len(patterns)]} {tube}"
        rows.append(MemberRow("brace", storeys="1", steel=dice.pick("S355", "S460")))
    height, gk = dice.between(3, 3.8), dice.between(8, 30)
    return replace(
        random_mixed(seed, **settings),
        storeys=[Storey(height, gk, 8.0, leaning_load=dice.pick(0.0, 200.0)) for _ in range(storeys)],
        spans=[dice.between(5, 7.5) for _ in range(bays)],
        beams=beams,
        columns=[[cell or name for cell, name in zip(row, shapes, strict=True)] for row in columns],
        braces=cells,
        joints=["rigid"] * bays,
        lines=lines,
        column_loads=[ColumnLoad(storeys, whole_bay + 1, 120.0, 40.0)] if dice.chance(0.5) else (),
        member_rows=rows,
        joint_rows=list(_joint_rows(dice, joints, beams, whole_bay)),
    )
