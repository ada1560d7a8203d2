"""Frames with missing members, joints that differ from end to end, and members with their own steel."""

from dataclasses import replace

import numpy as np

from tpmc_designer import JointRow, MemberRow, Project, Settings, Storey
from tpmc_designer.model.project import ColumnLoad, Hazard

NTC = {
    "code": "NTC2018",
    "hazard": tuple(
        Hazard(*row, 2.4, 0.3) for row in (("FO", 30, 0.05), ("O", 50, 0.07), ("LS", 475, 0.2), ("NC", 975, 0.26))
    ),
}


def stepped(widths, spans, beam="IPE 400", column="HEB 400", gaps=(), **settings):
    """`widths` has the first and the last line of each storey, and `gaps` the storey and bay of each missing beam.

    All count from 1.
    """
    beams = [
        [beam if first <= bay < last and (storey, bay) not in gaps else "none" for bay in range(1, len(spans) + 1)]
        for storey, (first, last) in enumerate(widths, 1)
    ]
    columns = [[column if a <= line <= b else "none" for line in range(1, len(spans) + 2)] for a, b in widths]
    hazard = settings.pop("hazard", ())
    return Project((Storey(3.5, 18, 8),) * len(widths), spans, Settings(**settings), beams, columns, hazard=hazard)


def podium(**settings):
    """Set back on both sides, with no beam in the first floor's second bay, and a joint of every kind."""
    project = stepped([(1, 5), (2, 5), (2, 4), (2, 4)], (5, 6, 6, 4.5), gaps=[(1, 2)], **settings)
    return replace(
        project,
        storeys=(Storey(3.5, gk_area=4, qk_area=2, floor_area=200, wind=15),) * 4,
        settings=replace(project.settings, tributary_width=4),
        column_loads=(ColumnLoad(2, 5, 40, 10),),
        member_rows=(
            MemberRow("column", "Line 3", "1 to 2", steel="S355"),
            MemberRow("beam", "Bay 3", "1", steel="S235"),
        ),
        joint_rows=(
            JointRow("beam", "Bay 1", end="left", type="pinned"),
            JointRow("beam", "Bay 4", end="right", type="RBS"),
            JointRow("beam", "Bay 2 to 3", "3 to 4", None, "semi-rigid", 210, 45000, 0.035),
            JointRow("beam", "Bay 2", "2", "left", moment=250, rotation_capacity=0.04),
            JointRow("beam", "Bay 3", "2", "right", stiffness=80000),
            JointRow("base", "Line 1", type="pinned"),
            JointRow("base", "Line 2 to 3", type="semi-rigid", moment=400, stiffness=90000, rotation_capacity=0.04),
            JointRow("base", "Line 5", moment=300),
        ),
    )


def random_irregular(seed, braces=True, **settings):
    """With every section given. The seed chooses among setbacks at the left, at the right, at both, and a gap."""
    rng = np.random.default_rng([seed, 19])

    def pick(*options):
        return options[int(rng.integers(len(options)))]

    storeys, bays = int(rng.integers(2, 5)), int(rng.integers(3, 5))
    step = int(rng.integers(1, storeys))
    upper = ((2, bays + 1), (1, bays), (2, bays), (1, bays + 1))[seed % 4]
    gaps = [(pick(1, storeys), 2)] if seed % 4 == 3 else []
    spans = tuple(rng.uniform(5, 7, bays).round(1).tolist())
    project = stepped([(1, bays + 1)] * step + [upper] * (storeys - step), spans, gaps=gaps, **settings)
    kinds = (
        {"type": "pinned"},
        {"type": "RBS"},
        {"type": "semi-rigid", "stiffness": 60000},
        {"type": "semi-rigid", "stiffness": 40000, "moment": 220, "rotation_capacity": 0.035},
        {"type": "rigid", "moment": 260, "rotation_capacity": pick(None, 0.04)},
        {"type": "rigid", "moment": 900},
    )
    beams = [member for member in project.schedule if member.kind == "beam"]
    joints = [
        JointRow("beam", f"Bay {beam.place + 1}", str(beam.storey + 1), pick("left", "right", None), **pick(*kinds))
        for beam in beams
        if rng.random() < 0.5
    ]
    joints += [JointRow("base", f"Line {line}", **pick(kinds[0], *kinds[2:])) for line in (1, bays)]
    steels = [MemberRow("column", "Line 2", "1", steel="S355"), MemberRow("beam", None, "2", steel="S235")]
    project = replace(project, joints=("rigid",) * bays, joint_rows=tuple(joints), member_rows=tuple(steels))
    if braces and seed % 3 == 0:
        cell, braced = f"{pick('X', 'V', 'inverted V')} CHS 114.3x5", 2 if gaps else 1
        project = replace(project, braces=(tuple(cell if bay == braced else None for bay in range(bays)),) * storeys)
    return project
