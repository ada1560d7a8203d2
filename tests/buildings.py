"""Seeded buildings: ordinary ones to design, and mixed ones with every section entered."""

from dataclasses import replace
from math import ceil

import numpy as np

from tpmc_designer.building.design.rules import design
from tpmc_designer.model.building import Building, FrameRow, GridLine
from tpmc_designer.model.plan import AXES
from tpmc_designer.model.progress import silent
from tpmc_designer.model.project import Hazard, JointRow, MemberRow, Storey
from tpmc_designer.model.settings import Settings

BRACED_BAY_SHEAR = {"X": 650.0, "inverted V": 1000.0}  # kN: what an engineer would give to one bay
FLOOR_PER_MOMENT_BAY = 900.0  # m2 of all the floors, at 0.2 g: beyond it, every line is a moment frame


class Dice:
    def __init__(self, *seed):
        self.rng = np.random.default_rng(seed)

    def pick(self, *options):
        return options[int(self.rng.integers(len(options)))]

    def chance(self, probability):
        return bool(self.rng.random() < probability)

    def whole(self, least, most):
        return int(self.rng.integers(least, most + 1))

    def between(self, least, most, step):
        return round(least + step * self.whole(0, round((most - least) / step)), 6)


def grid(spans_x, spans_y):
    """Lines 1, 2, 3 stand at an x, and lines A, B, C at a y."""
    xs, ys = (np.cumsum([0.0, *spans]).round(6).tolist() for spans in (spans_x, spans_y))
    numbered = (GridLine(str(number + 1), x=x) for number, x in enumerate(xs))
    return (*numbered, *(GridLine(chr(ord("A") + number), y=y) for number, y in enumerate(ys)))


def _crossing(i, j):
    return f"{chr(ord('A') + j)}{i + 1}"


def _spans(dice, bays):
    if dice.chance(0.6):
        return [dice.between(5, 8, 0.5)] * bays
    return [dice.between(5, 8, 0.5) for _ in range(bays)]


def _extents(dice, storeys, nx, ny):
    """Of each floor: a rectangle, an L, or a rectangle whose top floors are a bay shorter."""
    shape = dice.pick("rectangle", "rectangle", "L", "setback")
    if shape == "L" and min(nx, ny) > 2:
        i, j = dice.whole(2, nx - 1), dice.whole(2, ny - 1)
        return [f"A1:{_crossing(nx, j)}, A1:{_crossing(i, ny)}"] * storeys
    if shape == "setback" and nx > 2 and storeys > 2:
        upper = dice.whole(1, storeys // 2)
        return [None] * (storeys - upper) + [f"A1:{_crossing(nx - 1, ny)}"] * upper
    return [None] * storeys


def _shell(dice, storeys, nx, ny):
    """An office with no frames yet."""
    height = dice.between(3.2, 3.8, 0.1)
    floor = Storey(
        height, gk_area=dice.between(3.5, 5.5, 0.25), qk_area=dice.pick(2.0, 3.0, 3.0), facade=dice.between(2, 6, 1)
    )
    roof = replace(floor, gk_area=floor.gk_area - 0.5, qk_area=1.0, facade=floor.facade / 2, psi2=0.0)
    rows = [*[floor] * (storeys - 1), roof]
    rows[0] = replace(rows[0], height=round(height + dice.pick(0.0, 0.5, 0.8), 1))
    rows = [replace(row, extent=extent) for row, extent in zip(rows, _extents(dice, storeys, nx, ny), strict=True)]
    ag = dice.between(0.08, 0.35, 0.01)
    settings = {
        "purpose": "new",
        "ground_type": dice.pick("A", "B", "B", "C"),
        "steel_grade": dice.pick("S275", "S355", "S355"),
        "floor_span": dice.pick("x", "y", "both"),
        "drift_limit": dice.pick(0.005, 0.0075, 0.01),
        "self_weight": True,
    }
    if dice.chance(0.4):
        settings |= {"wind_speed": dice.between(24, 30, 1), "terrain": dice.pick("II", "III", "IV")}
    lines = grid(_spans(dice, nx), _spans(dice, ny))
    if dice.chance(0.65):
        return Building(lines, tuple(rows), (), Settings(code="EC8", ag=ag, **settings))
    states = (("FO", 30, 0.3, 0.27), ("O", 50, 0.39, 0.28), ("LS", 475, 1.0, 0.34), ("NC", 975, 1.28, 0.36))
    hazard = tuple(Hazard(state, years, round(share * ag, 4), 2.4, tc) for state, years, share, tc in states)
    return Building(lines, tuple(rows), (), Settings(code="NTC2018", **settings), hazard=hazard)


def _site_acceleration(building):
    return building.hazard[2].ag if building.hazard else building.settings.ag


def _lines(plan, axis, storey):
    """The spans of each grid line that runs along an axis."""
    found = {}
    for span in sorted(span for span in plan.spans(storey) if span.axis == axis):
        found.setdefault(span.line, []).append(span)
    return dict(sorted(found.items()))


def _perimeter(plan, axis):
    """The lines on the outline of the lowest floor or of the roof, each with all its spans."""
    outline = {span.line for storey in (0, -1) for span in plan.outline(storey) if span.axis == axis}
    return {line: spans for line, spans in _lines(plan, axis, 0).items() if line in outline}


def _row(plan, spans, **cells):
    return FrameRow(", ".join(map(plan.name, spans)), **cells)


def _floor_area(building):
    return sum(map(building.plan.area, range(len(building.storeys))))


def _moment_spans(dice, building, axis, clear_of_corners):
    plan, lines = building.plan, _perimeter(building.plan, axis)
    if clear_of_corners:
        lines = {line: spans[1:-1] if len(spans) > 3 else spans for line, spans in lines.items()}
    spans = [span for own in lines.values() for span in own]
    load = _floor_area(building) / len(spans) * max(_site_acceleration(building) / 0.2, 1.0)
    if load > FLOOR_PER_MOMENT_BAY or dice.chance(0.3):
        return [span for own in _lines(plan, axis, 0).values() for span in own]
    return spans


def _braced_spans(building, axis, pattern):
    """Enough bays for a rough base shear: in the middle of the outer lines first, and then on inner lines."""
    plan, height = building.plan, sum(storey.height for storey in building.storeys)
    weight = _floor_area(building) * (building.storeys[0].gk_area + 1.8)
    plateau = 3.0 * _site_acceleration(building) / (4.0 if pattern == "X" else 2.5)
    shear = weight * plateau * min(1.0, 0.5 / (0.06 * height**0.75))
    roof = _lines(plan, axis, -1)
    pairs = max(ceil(shear / BRACED_BAY_SHEAR[pattern] / 2), ceil(_floor_area(building) / 3000))
    lines, chosen = list(roof), []
    while len(lines) > 1 and pairs:
        first, *lines, last = lines
        count = min(pairs, ceil(max(len(roof[first]), len(roof[last])) / 2 + 0.5))
        for spans in (roof[first], roof[last]):
            places = {1: [len(spans) // 2], 2: [0, -1], 3: [0, len(spans) // 2, -1]}[count]
            chosen += sorted({spans[place] for place in places})
        pairs -= count
    return chosen


def ordinary_building(seed):
    """An office of 2 to 8 storeys to design, with a moment, braced or dual system in each direction."""
    dice = Dice(seed, 20)
    building = _shell(dice, dice.whole(2, 8), dice.whole(2, 5), dice.whole(2, 4))
    plan, joints, rows = building.plan, dice.pick("rigid", "rigid", "RBS"), []
    systems = [dice.pick("moment", "moment", "moment", "braced", "braced", "dual")]
    systems.append(dice.pick("moment", "moment", "braced", "braced", "braced", "dual"))
    for axis, system in enumerate(systems):
        if system == "moment":
            rows.append(_row(plan, _moment_spans(dice, building, axis, axis and dice.chance(0.5)), joints=joints))
            continue
        if system == "dual":
            rows.append(_row(plan, [span for own in _perimeter(plan, axis).values() for span in own], joints="rigid"))
        pattern = dice.pick("X", "X", "inverted V")
        rows.append(_row(plan, _braced_spans(building, axis, pattern), braces=pattern))
    return replace(building, frames=tuple(rows)).with_setting("name", f"Ordinary building {seed}")


def _mixed_frames(dice, building, axis):
    """On two or three lines picked at random, so that the plan is often eccentric."""
    plan, storeys, rows = building.plan, len(building.storeys), []
    lines, system = _lines(plan, axis, -1), dice.pick("moment", "moment", "braced", "braced", "dual")
    patterns = dice.pick(["X"], ["X"], ["V"], ["inverted V"], ["inverted V", "V"], ["/", "\\"], ["/"])
    tube = dice.pick("CHS 114.3x5", "CHS 139.7x5", "SHS 100x100x5", "SHS 120x120x6.3")
    for count, line in enumerate(dice.rng.permutation(list(lines))[: dice.whole(2, 3)].tolist()):
        if system != "braced":
            spans = lines[line][dice.chance(0.3) and len(lines[line]) > 2 :]
            rows.append(_row(plan, spans, joints=dice.pick("rigid", "rigid", "RBS")))
        if system != "moment":
            bay = dice.pick(*lines[line])
            for storey in range(storeys):
                pattern = patterns[storey % len(patterns)]
                pattern = {"/": "\\", "\\": "/"}.get(pattern, pattern) if count % 2 else pattern
                rows.append(_row(plan, [bay], storeys=str(storey + 1), braces=f"{pattern} {tube}"))
    return rows


def _mixed_members(dice, building):
    plan, storeys = building.plan, len(building.storeys)
    lower, upper = dice.pick(("HEB 400", "HEB 340"), ("HEM 300", "HEB 320"), ("HEB 500", "HEB 400"))
    rows = [MemberRow("column", section=lower), MemberRow("beam", section=dice.pick("IPE 500", "IPE 550"))]
    rows.append(MemberRow("beam", storeys=str(storeys), section=dice.pick("IPE 450", "IPE 500")))
    rows.append(MemberRow("beam", dice.pick("A", "1"), section=dice.pick("IPE 450", "HEA 400"), steel="S235"))
    if storeys > 2:
        rows.append(MemberRow("column", storeys=f"3 to {storeys}", section=upper))
    if dice.chance(0.5):
        hollow = dice.pick("SHS 300x300x16", "CHS 355.6x16", "RHS 400x200x16")
        rows.append(MemberRow("column", dice.pick("A", "B", "1", "2"), section=hollow))
    turned = [crossing for crossing in sorted(plan.columns(0)) if dice.chance(0.2)]
    return (*rows, *(MemberRow("column", plan.name(crossing), web_along=dice.pick(*AXES)) for crossing in turned))


def _mixed_joints(dice, building):
    rows, rigid = [], [row for row in building.frames if row.joints == "rigid"]
    if rigid and dice.chance(0.5):
        stiffness, moment = dice.pick(60000.0, 150000.0), dice.pick(280.0, 350.0)
        rows.append(JointRow("beam", rigid[0].where, None, None, "semi-rigid", moment, stiffness, 0.03))
    if len(rigid) > 1 and dice.chance(0.3):
        rows.append(JointRow("beam", rigid[-1].where, moment=300.0, rotation_capacity=0.03))
    bases = dice.pick(None, None, "rigid", "pinned", "semi-rigid")
    figures = (250.0, 80000.0, 0.03) if bases == "semi-rigid" else ()
    if bases:
        rows.append(JointRow("base", dice.pick(None, "A", "2"), None, None, bases, *figures))
    return tuple(rows)


def _with_entered_masses(dice, building):
    plan, rows = building.plan, []
    for number, storey in enumerate(building.storeys):
        (x0, x1), (y0, y1) = plan.bounds(number, 0), plan.bounds(number, 1)
        mass = round(plan.area(number) * dice.between(0.6, 0.9, 0.05))
        centre = {"centre_x": round(0.55 * x1 + 0.45 * x0, 2), "centre_y": round(0.42 * y1 + 0.58 * y0, 2)}
        inertia = round(mass * ((x1 - x0) ** 2 + (y1 - y0) ** 2) / 10)
        rows.append(replace(storey, mass=mass, **dice.pick({}, centre, centre | {"inertia": inertia})))
    return replace(building, storeys=tuple(rows))


def seeded_building(seed, most_storeys=5, **settings):
    """A new or existing building with every section entered. It mixes every kind of frame, joint, web and mass."""
    dice = Dice(seed, 21)
    building = _shell(dice, dice.whole(1, most_storeys), dice.whole(2, 4), dice.whole(2, 3))
    building = replace(building, frames=(*_mixed_frames(dice, building, 0), *_mixed_frames(dice, building, 1)))
    building = replace(building, member_rows=_mixed_members(dice, building), joint_rows=_mixed_joints(dice, building))
    if dice.chance(0.25):
        building = _with_entered_masses(dice, building)
    chosen = {
        "name": f"Seeded building {seed}",
        "purpose": dice.pick("new", "existing"),
        "self_weight": dice.chance(0.7),
        "shear_deformation": dice.chance(0.8),
        "accidental_eccentricity": dice.pick(0.05, 0.05, 0.1, 0.0),
    }
    return replace(building, settings=replace(building.settings, **chosen | settings))


def evaluation_of(building):
    """Of a building with every section entered. Each analysis is made when first asked for."""
    return design(building, silent)[1]


def moved(building, swap=False, flip_x=False, flip_y=False):
    """With x and y reversed, and then exchanged. Every line keeps its name, and every web turns with the plan."""
    plan, signs = building.plan, (-1 if flip_x else 1, -1 if flip_y else 1)
    axis_name = dict(zip(AXES, AXES[::-1] if swap else AXES, strict=True))

    def pair(prefix, row, factors=(1, 1)):
        values = (getattr(row, prefix + name) for name in AXES)
        each = zip(AXES, values, factors, strict=True)
        return {prefix + axis_name[name]: value and factor * value for name, value, factor in each}

    webs, braces = [], []
    for part, entry in building.schedule.items():
        if part.kind == "column" and part.storey == 0:
            webs.append(MemberRow("column", part.where(plan), web_along=axis_name[AXES[entry.web]]))
        if entry.pattern and signs[part.axis] < 0:
            cell = f"{entry.pattern.mirrored()} {entry.section or ''}".strip()
            braces.append(FrameRow(part.where(plan), str(part.storey + 1), braces=cell))
    settings = pair("behaviour_factor_", building.settings)
    settings["floor_span"] = axis_name.get(building.settings.floor_span, "both")
    return replace(
        building,
        grid=tuple(replace(line, **pair("", line, signs)) for line in building.grid),
        storeys=tuple(replace(row, **pair("centre_", row, signs), **pair("wind_", row)) for row in building.storeys),
        frames=(*building.frames, *braces),
        member_rows=(*building.member_rows, *webs),
        settings=replace(building.settings, **settings),
    )
