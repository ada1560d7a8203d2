"""Ordinary frames and buildings whose braces are eccentric, or buckling-restrained."""

from dataclasses import replace

from tests.buildings import Dice, ordinary_building
from tests.design.buildings import ordinary

KINDS = ("eccentric", "inverted Y", "BRB")


def _pattern(kind, dice):
    return f"BRB {dice.pick('/', 'V', 'inverted V', 'inverted V')}" if kind == "BRB" else kind


def _with_factor(job, kind, name="behaviour_factor"):
    return job.with_setting(name, 4.0) if kind == "BRB" else job


def ordinary_frame(kind, seed, **sizes):
    """One in three is dual."""
    project, pattern = ordinary(3 * seed + 1 + (seed % 3 == 2), **sizes), _pattern(kind, Dice(seed, 23))
    braces = tuple(tuple(cell and pattern for cell in row) for row in project.braces)
    return _with_factor(replace(project, braces=braces), kind)


def ordinary_office(kind, seed):
    """The next ordinary building that has braces."""
    building = next(each for k in range(20) if (each := ordinary_building(20 * seed + k)).braced)
    pattern = _pattern(kind, Dice(seed, 23))
    frames = tuple(replace(row, braces=row.braces and pattern) for row in building.frames)
    building = replace(building, frames=frames)
    for axis in {part.axis for part in building.schedule if part.kind == "brace"}:
        building = _with_factor(building, kind, f"behaviour_factor_{'xy'[axis]}")
    return building
