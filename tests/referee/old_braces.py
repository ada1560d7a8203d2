"""The seeds from 2000 on: frames braced with angles, channels, rods and flats, some with weak connections."""

from dataclasses import replace

from tests.irregular import Dice
from tpmc_designer import JointRow
from tpmc_designer.model.bracing import BraceCell

from .seeded import drawn

FIRST_SEED = 2000
SMALL_SEEDS = range(FIRST_SEED, FIRST_SEED + 5)  # these have two storeys and one bay
_LEGS = ((50, 5), (60, 6), (70, 7), (80, 8), (90, 9), (100, 10), (120, 12), (150, 15), (180, 18), (200, 24))
_DEPTHS = (50, 65, *range(80, 301, 20))
SHAPES = {
    "angles": [f"L {leg}x{t}" for leg, t in _LEGS],
    "paired angles": [f"2L {leg}x{t}" for leg, t in _LEGS],
    "channels": [f"UPN {depth}" for depth in _DEPTHS],
    "paired channels": [f"2UPN {depth}" for depth in _DEPTHS],
    "rods": [f"rod {diameter}" for diameter in (20, 24, 30, 36, 42, 48, 56, 64)],
    "flats": [f"flat {10 * t}x{t}" for t in (6, 8, 10, 12, 15, 20, 25)],
}
TIES, WEAK_ENDS = "tension-only", "a weak connection"


def bracing_of(seed):
    """The kind of shape; whether it is tension-only; and whether its connection is weak. Seeds 2 and 3 in 5 are Vs."""
    dice, crossed = Dice(seed, 3), seed % 5 not in (2, 3)
    shape = list(SHAPES)[seed // 5 % (6 if crossed else 4)]
    return shape, crossed and (shape in ("rods", "flats") or dice.chance(0.7)), dice.chance(0.4)


def drawn_braced(seed, attempt):
    """Of low ductility, with tubes that stand for its braces while it is sized. A moment frame gains an X."""
    project = drawn(seed, attempt, (2, 1) if seed in SMALL_SEEDS else None)
    row = project.braces[0] if project.braced else ["X", *[None] * (len(project.spans) - 1)]
    if seed % 5 == 4:
        row = [cell and "X" for cell in row]
    settings = replace(project.settings, ductility_class="DCL", design_rule="code without TPMC")
    return replace(project, settings=settings, braces=[row] * len(project.storeys))


def with_old_braces(project, seed):
    """Each tube gives way to the first shape with its area: with twice that for a strut, or half for a tie."""
    (shape, ties, weak), find, rows = bracing_of(seed), project.catalogue.find, []

    def replaced(storey, bay, cell):
        area = find(cell.section).area * (0.5 if ties else 2.0)
        name = next((name for name in SHAPES[shape] if find(name).area >= area), SHAPES[shape][-1])
        force = round(0.6 * find(name).area * project.steel("brace").yield_strength(0.0)) if weak else None
        kind = TIES if ties else None
        rows.append(JointRow("brace", f"Bay {bay + 1}", str(storey + 1), type=kind, force=force, bolts="welded"))
        return str(BraceCell(cell.pattern, name))

    each = enumerate(project.brace_cells)
    cells = [[cell and replaced(storey, bay, cell) for bay, cell in enumerate(row)] for storey, row in each]
    return replace(project, braces=cells, joint_rows=rows)
