"""The seeds from 3000 on: existing frames with plates on their flanges, and new braces."""

from dataclasses import replace

from tests.irregular import Dice
from tpmc_designer import MemberRow

from .seeded import drawn

FIRST_SEED = 3000
SMALL_SEEDS = range(FIRST_SEED, FIRST_SEED + 5)  # these have two storeys and one bay


def drawn_old(seed, attempt):
    project = drawn(seed, attempt, (2, 1) if seed in SMALL_SEEDS else None)
    old = {"purpose": "existing", "steel_grade": "S235", "confidence_factor": Dice(seed, 4).pick(1.2, 1.35)}
    return replace(project, settings=replace(project.settings, ductility_class="DCL", column_family="HEB", **old))


def with_added_steel(project, seed):
    """Every brace is new. Most columns have plates, and so have some beams."""
    rows = [MemberRow("brace", status="new")] if project.braced else []
    for (kind, storey, place), entry in project.schedule.items():
        dice, section = Dice(seed, kind == "beam", storey, place, 5), project.catalogue.find(entry.section)
        takes = kind != "brace" and section.shape == "I" and all(joint.type != "RBS" for joint in entry.joints)
        if takes and dice.chance(0.75 if kind == "column" else 0.3):
            width = round(1000 * section.b) + (20 if kind == "column" else -20)
            where = f"{'Line' if kind == 'column' else 'Bay'} {place + 1}"
            rows.append(MemberRow(kind, where, str(storey + 1), plates=f"2x{width}x{dice.pick(10, 12, 15)}"))
    return replace(project, member_rows=(*project.member_rows, *rows))
