"""Ordinary frames from a seed, with their members still to be designed."""

from typing import NamedTuple

from tests.irregular import Dice
from tpmc_designer import ColumnLoad, Line, Project, Settings, Storey

SYSTEMS = ("moment", "X", "V", "inverted V", "dual")
PURPOSES = ("new", "existing")
ACTIONS = ("gravity", "seismic", "wind")
SMALL_SEEDS = range(10)  # these have at most two storeys and two bays


class Kind(NamedTuple):
    system: str
    purpose: str
    scaled: str  # the action that is raised until the frame only just passes


def kind_of(seed):
    """Any 30 seeds in a row give every kind once."""
    return Kind(*(choices[seed % len(choices)] for choices in (SYSTEMS, PURPOSES, ACTIONS)))


def drawn(seed, attempt=0, size=None):
    """Another `attempt` gives another frame of the same kind. `size` sets its storeys and bays."""
    dice, kind = Dice(seed, attempt), kind_of(seed)
    most_storeys, most_bays = (2, 2) if seed in SMALL_SEEDS else (5, 3)
    storeys, bays = size or (dice.pick(*range(1, most_storeys + 1)), dice.pick(*range(1, most_bays + 1)))
    spans = [dice.between(4.5, 8)] * bays if dice.chance(0.6) else [dice.between(4.5, 8) for _ in range(bays)]
    slender = dice.chance(0.5 if kind.system == "moment" else 0.3)
    settings = _settings(dice, kind, slender)
    cantilevers = kind.system == "moment" and slender and storeys <= 2 and dice.chance(0.5)
    return Project(
        storeys=_storeys(dice, kind, storeys, settings.tributary_width * sum(spans), slender),
        spans=spans,
        settings=settings,
        braces=_braces(dice, kind, storeys, bays),
        joints=["pinned"] * bays if cantilevers else _joints(dice, kind, bays),
        lines=() if cantilevers else _lines(dice, kind, bays, slender),
        column_loads=_column_loads(dice, storeys, bays) if slender else (),
    ).with_setting("name", f"Referee seed {seed}")


def _settings(dice, kind, slender):
    """Unless the earthquake is scaled it is mostly light, and the limits of service lax, so that strength governs."""
    seismic = kind.scaled == "seismic"
    dissipative = kind.purpose == "new" and dice.chance(0.65 if seismic else 0.35)
    return Settings(
        purpose=kind.purpose,
        ag=dice.between(0.1, 0.3, 2) if seismic else dice.between(0.02, 0.06, 3),
        ground_type=dice.pick("A", "B", "C"),
        ductility_class="DCH" if dissipative else "DCL",
        design_rule="code" if dissipative and dice.chance(0.5) else "code without TPMC",
        steel_grade="S355" if slender else dice.pick("S235", "S275", "S355"),
        column_family="SHS" if slender and not dissipative and dice.chance(0.5) else "HEB",
        confidence_factor=dice.pick(1.0, 1.2, 1.35) if kind.purpose == "existing" else 1.0,
        tributary_width=dice.between(2, 6),
        frames=2,
        self_weight=dice.chance(0.5),
        deflection_limit=dice.pick(150, 250),
        wind_sway_limit=dice.pick(100, 150, 300),
        doubler_plates=True,
        column_restraints=kind.purpose == "new" or dice.chance(0.5),
    )


def _storeys(dice, kind, count, strip, slender):
    """`strip` is the area of floor that the frame's beams carry."""
    height, permanent, imposed = dice.between(3, 4), dice.between(3, 6), dice.between(2, 5)
    first = dice.between(4.5, 6) if slender else height + dice.pick(0, 0, 0.5, 1)
    steadied = strip * dice.between(0.5, 3)
    leaning = dice.pick(
        {},
        {"floor_area": round(2 * (strip + steadied))},
        {"leaning_load": round(steadied * (permanent + 0.3 * imposed))},
    )
    wind = dice.between(40, 160) if kind.scaled == "wind" else dice.pick(None, dice.between(5, 30))
    return [
        Storey(height if level else first, gk_area=permanent, qk_area=imposed, wind=wind, **leaning)
        for level in range(count)
    ]


def _braces(dice, kind, storeys, bays):
    if kind.system == "moment":
        return ()
    pattern = kind.system
    if kind.system == "dual":
        pattern = dice.pick("X", "X", "inverted V", "V")
    row = [None] * bays
    row[dice.pick(*range(bays))] = pattern
    if kind.system == "X" and bays > 1 and dice.chance(0.4):
        row = ["/", *[None] * (bays - 2), "\\"]
    return [row] * storeys


def _joints(dice, kind, bays):
    if kind.system not in ("moment", "dual"):
        return ["pinned"] * bays
    joints = [dice.pick("rigid", "rigid", "rigid", "RBS")] * bays
    if bays > 1 and dice.chance(0.3):
        joints[-1] = "pinned"
    return joints


def _lines(dice, kind, bays, slender):
    """The outer columns of a slender frame may bend about their weak axis."""
    fixed = dice.chance(0.65 if kind.system in ("moment", "dual") else 0.2)
    weak = (1, bays + 1) if slender and dice.chance(0.6) else ()
    return [
        Line(line, "weak" if line in weak else "strong", "fixed" if fixed else "pinned") for line in range(1, bays + 2)
    ]


def _column_loads(dice, storeys, bays):
    """A slender frame carries plant or a further roof on the heads of its top columns."""
    load = dice.between(50, 300, 0)
    return [ColumnLoad(storeys, line, gk=load, qk=load / 4) for line in range(1, bays + 2)]
