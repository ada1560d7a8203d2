"""The seeds from 1000 on: ordinary frames with members taken away, and with joints and steels of their own."""

from dataclasses import replace

from tests.irregular import JOINTS, OUTLINES, Dice, joint_cells, outline
from tpmc_designer import JointRow, MemberRow

from .seeded import drawn

FIRST_SEED = 1000
SMALL_SEEDS = range(FIRST_SEED, FIRST_SEED + 5)  # these have two storeys


def irregularity_of(seed):
    """The outline and the joints. The outlines move on by one in every five seeds, so that each meets every system."""
    return OUTLINES[(seed + seed // 5) % len(OUTLINES)], JOINTS[seed // 2 % len(JOINTS)]


def drawn_irregular(seed, attempt):
    """With its members still to be designed. Its braces move to a bay that runs to the roof."""
    dice, shape = Dice(seed, attempt, 1), irregularity_of(seed)[0]
    storeys, bays = 2 if seed in SMALL_SEEDS else dice.pick(2, 3, 4), 3 if shape in OUTLINES[2:4] else 2
    project = drawn(seed, attempt, (storeys, bays))
    beams, columns, whole_bay = outline(dice, shape, storeys, bays)
    row = [None] * bays
    if project.braced:
        row[whole_bay] = next(cell for cell in (*project.braces[0], "X") if cell not in (None, "/", "\\"))
    steels = "S235", "S275", "S355"
    return replace(
        project,
        beams=beams,
        columns=columns,
        braces=[row] * storeys if project.braced else (),
        column_loads=[load for load in project.column_loads if not columns[-1][load.line - 1]],
        member_rows=[
            MemberRow("beam", f"Bay {whole_bay + 1}", "1", steel=dice.pick(*steels)),
            MemberRow("column", f"Line {whole_bay + 1}", steel=dice.pick(*steels)),
        ],
    )


def with_own_joints(project, seed, attempt):
    """Of a project with every section: its rigid joints and bases get properties in proportion to their members'."""
    dice, kind, rows = Dice(seed, attempt, 2), irregularity_of(seed)[1], []
    for member, entry in project.schedule.items():
        section, beam = project.catalogue.find(entry.section), member.kind == "beam"
        weak = member.kind == "column" and project.line_axes[member.place] == "weak"
        modulus, inertia = (section.wpl_z, section.iz) if weak else (section.wpl_y, section.iy)
        moment = modulus * project.steel(member.kind, entry.steel).yield_strength(0.0)
        length = project.spans[member.place] if beam else project.storeys[member.storey].height
        for end, joint in zip(("left", "right"), entry.joints, strict=False):
            if joint.type != "rigid":
                continue
            cells = joint_cells(
                dice, kind if beam or kind != "mixed ends" else "both", moment, 210e6 * inertia / length
            )
            if cells and beam:
                rows.append(JointRow("beam", f"Bay {member.place + 1}", str(member.storey + 1), end, **cells))
            elif cells:
                rows.append(JointRow("base", f"Line {member.place + 1}", **cells))
    return replace(project, joint_rows=rows)
