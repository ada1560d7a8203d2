"""The text of a script: its parts, and Python literals for its data. Not for the catalogue: the script is code."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ...model.formula import Array
from ...model.settings import Settings
from ...sections import Section
from ...sections.shapes import BASE_ROTATION, HAUNCH_LENGTH
from ...sections.steels import Steel
from ...structure.brace_ends import BraceEnds
from ...structure.graph import Link
from ...structure.joints import Fixity

Entry = tuple[Any, ...] | None
"""A name, its value and perhaps a comment; or None for a blank line."""

SHOWN_PERIODS = 3
_SHOWN_DRIFTS = (0.0025, 0.005, 0.01, 0.02, 0.03, 0.04)  # of the roof
_WIDTH = 116


def _literal(value: Any) -> str:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return ("[{}]" if isinstance(value, list) else "({})").format(", ".join(map(_literal, value)))
    return repr(float(f"{value:.7g}") if isinstance(value, float) else value)


def _row(value: Any) -> str:
    """A section's data take a line for every five, and so does a long list."""
    if isinstance(value, list) and len(value) > 6:
        rows = (_literal(value[start : start + 6])[1:-1] for start in range(0, len(value), 6))
        return "[" + "".join(f"\n        {row}," for row in rows) + "\n    ]"
    if not isinstance(value, dict) or len(value) < 5:
        return _literal(value)
    pairs = list(value.items())
    lines = (_literal(dict(pairs[start : start + 5]))[1:-1] for start in range(0, len(pairs), 5))
    return "{" + "".join(f"\n        {line}," for line in lines) + "\n    }"


def _assignment(name: str, value: Any, note: str = "") -> str:
    """On one line if it is a short list. A table has a line for each row."""
    note = f"  # {note}" if note else ""
    if isinstance(value, np.ndarray):
        value = value.tolist()
    if isinstance(value, dict) and value:
        rows, ends = [f"{_literal(key)}: {_row(item)}" for key, item in value.items()], "{}"
    elif isinstance(value, list) and len(name + _literal(value) + note) > _WIDTH:
        rows, ends = [_literal(value[start : start + 8])[1:-1] for start in range(0, len(value), 8)], "[]"
    else:
        return f"{name} = {_literal(value)}{note}"
    return "\n".join([f"{name} = {ends[0]}{note}", *(f"    {row}," for row in rows), ends[1]])


def _block(entries: Iterable[Entry]) -> str:
    return "\n".join(_assignment(*entry) if entry else "" for entry in entries)


def _part(name: str) -> str:
    return (Path(__file__).with_name("parts") / f"{name}.py.in").read_text(encoding="utf-8")


def script(kind: str, data: Iterable[Entry], figures: Iterable[Entry]) -> str:
    """That of a `frame` or of a `building`. Any other mark in it names a part that they share."""
    blocks = {"DATA": _block(data), "FIGURES": _block(figures)}

    def filled(mark: re.Match[str]) -> str:
        return blocks[mark[1]] if mark[1] in blocks else _part(mark[1].lower()).rstrip()

    return re.sub(r"^#([A-Z]+)#$", filled, _part(kind), flags=re.MULTILINE)


def joints_entry(names: Mapping[Fixity, str]) -> Entry:
    joints = {
        name: {"type": j.type.value, "stiffness": j.stiffness, "moment": j.moment, "plain": j.is_plain}
        for j, name in names.items()
    }
    return "JOINTS", joints, "kNm/rad and kNm. With no stiffness it is rigid; with no moment, as strong as its member"


def _open_data(s: Section) -> dict[str, object]:
    if not s.open:
        return {}
    twist = {"Iw": s.iw, "y0": s.open.shear_centre, "twists_with": s.open.twists_with}
    return {"Wel_y": s.wel_y, "Wel_z": s.wel_z, "I_leg": s.open.leg_inertia, **twist}


def brace_end_entries(ends: Mapping[Any, BraceEnds]) -> Iterator[Entry]:
    """By the keys of the table of braces."""
    yield "TENSION_ONLY", [place for place, own in ends.items() if own.tension_only], "braces that go slack"
    single = [place for place, own in ends.items() if own.bolts and own.bolts.number == 1]
    yield "ONE_BOLT", single, "braces with a single bolt at each end"


def link_entry(links: Mapping[Any, Link | None]) -> Entry:
    """By the keys of the table of braces."""
    table = {
        place: ("vertical" if link.vertical else "horizontal", link.length, link.section.name, steel_key(link.steel))
        for place, link in links.items()
        if link
    }
    return "LINKS", table, "of eccentric braces: direction, length, section, steel"


def steel_key(steel: Steel) -> str:
    return f"{steel.name} new" if steel.new else steel.name


def section_key(section: Section) -> str:
    return f"{section.name} {steel_key(section.plates.steel)}" if section.plates else section.name


def steels_of(section: Section, steel: Steel) -> list[Steel]:
    return [steel, section.plates.steel] if section.plates else [steel]


def _plate_data(section: Section) -> dict[str, object]:
    """Width, thickness and steel. The script adds them to the bare shape."""
    plates = section.plates
    return {"plates": (plates.width, plates.thickness, steel_key(plates.steel))} if plates else {}


def designed_joint_entries(settings: Settings, designed: bool) -> Iterator[Entry]:
    haunch = HAUNCH_LENGTH if designed and settings.moment_joint == "end plate" else None
    yield "HAUNCH", haunch, "at a plain rigid joint on a strong axis: its length from the column's face, in beam depths"
    yield "BASE_ROTATION", BASE_ROTATION if designed else None, "rad: of a plain fixed base, under its column's Mpl"


def section_entries(settings: Settings, sections: Iterable[Section]) -> Iterator[Entry]:
    yield "CORE_STIFFNESS", settings.brb_stiffness_factor, "of a buckling-restrained brace, whose shape is a core"
    yield "FLANGE_CUT", settings.flange_cut, "the share of the flange width that an RBS removes"
    yield "SECTIONS", {
        section_key(whole): {
            "shape": s.shape, "h": s.h, "b": s.b, "tw": s.tw, "tf": s.tf, "A": s.area, "Iy": s.iy, "Iz": s.iz,
            "It": s.it, "Wpl_y": s.wpl_y, "Wpl_z": s.wpl_z, **_open_data(s), **_plate_data(whole),
        }
        for whole in sections for s in [whole.bare]
    }  # fmt: skip


def steel_entries(settings: Settings, steels: Collection[Steel], gamma_m0: float, gamma_m1: float) -> Iterator[Entry]:
    strengths = {steel_key(steel): steel.strengths for steel in steels}
    yield "YIELD_STRENGTH", strengths, "MPa, for plates up to 40 mm, up to 80 mm, and thicker"
    yield "NEW_STEELS", sorted({steel_key(steel) for steel in steels if steel.new}), "they take no confidence factor"
    yield "E", 1e6 * settings.elastic_modulus
    yield "GAMMA_M0", gamma_m0
    yield "GAMMA_M1", gamma_m1
    yield "CONFIDENCE_FACTOR", settings.confidence_factor
    yield "BUCKLING_FACTOR", settings.brace_buckling_factor, "a diagonal's buckling length over its length"


def switch_entries(settings: Settings, stands_braced: bool) -> Iterator[Entry]:
    yield "SELF_WEIGHT", settings.self_weight, "whether the members' weight is added to Gk"
    yield "STANDS_BRACED", stands_braced, "whether an old X or single diagonal is in place before gravity"
    for switch in ("axial_deformation", "shear_deformation", "axial_interaction", "second_order"):
        yield switch.upper(), getattr(settings, switch)
    yield "HARDENING", settings.hardening, "post-yield over elastic stiffness of a member in double curvature"


def curve_figures(sways: Array, alpha: Array, height: float) -> tuple[float, list[tuple[float, float]]]:
    """The peak multiplier, and some points (roof sway, multiplier)."""
    shown = (round(drift * height, 3) for drift in _SHOWN_DRIFTS)
    return round(alpha.max(), 5), [(at, round(np.interp(at, sways, alpha), 5)) for at in shown if at <= sways[-1]]
