"""A self-contained OpenSeesPy script of the frame. The product writes it, and never runs it.

`script.py.in` is the model. This module fills in its two blocks of data: the frame, and the figures to print beside
OpenSees' own. The user's text enters only as Python string literals.
Not for the catalogue: the script is code, with its comments in English.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...elements.members import members_of
from ...files import write_whole
from ...model.formula import Array
from ...model.frame import KINDS, Frame, Member
from ...results import Results
from ...structure.joints import Fixity
from ..joints import joint_marks, joints_of

_SHOWN_PERIODS = 3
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
    """A section's data take a line for every five."""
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


def _block(entries: Iterable[tuple[Any, ...] | None]) -> str:
    return "\n".join(_assignment(*entry) if entry else "" for entry in entries)


def _sections(frame: Frame) -> dict[str, dict[str, Any]]:
    return {
        s.name: {
            "shape": s.shape, "h": s.h, "b": s.b, "tw": s.tw, "tf": s.tf, "A": s.area, "Iy": s.iy, "Iz": s.iz,
            "Wpl_y": s.wpl_y, "Wpl_z": s.wpl_z,
        }
        for _, s in frame.items()
    }  # fmt: skip


def _member_data(frame: Frame) -> Iterator[tuple[Any, ...]]:
    """The tables of the members, their bases and their joints."""
    layout, graph = frame.layout.bare, frame.layout.graph
    permanent, imposed, marks = layout.loads.permanent, layout.loads.imposed, joint_marks(graph)

    def place(member: Member) -> tuple[int, int]:
        return member.storey + 1, member.place + 1

    def made_of(member: Member) -> tuple[str, str]:
        return frame.section(member).name, layout.steel(member).name

    def named(joint: Fixity) -> str:
        return marks.get(joint, joint.type.value)

    beams = {
        place(beam.name): (*made_of(beam.name), *map(named, beam.joints), gk, qk)
        for beam, gk, qk in zip(graph.beams, permanent.beams, imposed.beams, strict=True)
    }
    columns = {
        place(column.name): (*made_of(column.name), "weak" if column.weak else "strong", gk, qk)
        for column, gk, qk in zip(graph.columns, permanent.columns, imposed.columns, strict=True)
    }
    bases = {
        column.name.place + 1: (named(column.base), frame.dog_bones[number] if frame.dog_bones else 1.0)
        for number, column in enumerate(graph.columns)
        if column.base
    }
    curves = members_of(frame, "brace").symbols
    braces = {
        place(brace.name): (*made_of(brace.name), brace.pattern.name, alpha_y, alpha_z)
        for brace, alpha_y, alpha_z in zip(graph.braces, curves["alpha_y"], curves["alpha_z"], strict=True)
    }
    joints = {named(j): {"type": j.type.value, "stiffness": j.stiffness, "moment": j.moment} for j in joints_of(graph)}
    yield "BEAMS", beams, "(storey, bay): section, steel, left joint, right joint, Gk and Qk in kN/m"
    yield "COLUMNS", columns, "(storey, line): section, steel, axis of bending, Gk and Qk in kN at its head"
    yield "BASES", bases, "line: joint, and the share of the column's plastic moment that a dog-bone leaves"
    yield "BRACES", braces, "(storey, bay): section, steel, pattern, imperfection factors of buckling about y and z"
    yield "JOINTS", joints, "kNm/rad and kNm. With no stiffness it is rigid; with no moment, as strong as its member"


def _frame_data(name: str, frame: Frame, forces: Array, sway: float) -> Iterator[tuple[Any, ...] | None]:
    layout, graph, settings = frame.layout.bare, frame.layout.graph, frame.layout.settings
    yield "NAME", name
    yield None
    yield "HEIGHTS", layout.heights
    yield "LINES", {int(node.line) + 1: node.x for node in graph.nodes}, "the x of each column line"
    yield from _member_data(frame)
    yield "FLANGE_CUT", settings.flange_cut, "the share of the flange width that an RBS removes"
    yield "SECTIONS", _sections(frame)
    yield None
    strengths = {part.steel.name: part.steel.strengths for kind in KINDS for part in graph.parts(kind)}
    yield "YIELD_STRENGTH", strengths, "MPa, for plates up to 40 mm, up to 80 mm, and thicker"
    yield "E", layout.elastic_modulus
    yield "GAMMA_M0", layout.gamma_m0
    yield "GAMMA_M1", layout.gamma_m1
    yield "CONFIDENCE_FACTOR", settings.confidence_factor
    yield "BUCKLING_FACTOR", settings.brace_buckling_factor, "a diagonal's buckling length over its length"
    yield None
    yield "PSI2", layout.psi2
    yield "SELF_WEIGHT", settings.self_weight, "whether the members' weight is added to Gk"
    yield "STANDS_BRACED", layout.stands_braced, "whether an X or a single diagonal is in place before gravity"
    yield "LEANING_LOADS", layout.leaning, "kN that other frames carry, and this one holds upright"
    yield "MASSES", [mass or None for mass in layout.given_masses.tolist()], "t; None: from the loads"
    yield "FORCES", forces, "kN at each floor, for a multiplier of 1"
    yield "ROOF_SWAY", sway, "m: how far to push"
    yield None
    for switch in ("axial_deformation", "shear_deformation", "axial_interaction", "second_order"):
        yield switch.upper(), getattr(settings, switch)
    yield "HARDENING", settings.hardening, "post-yield over elastic stiffness of a member in double curvature"


def _figures(results: Results) -> Iterator[tuple[Any, ...]]:
    pushovers = {}
    for side, direction in (("right", 1), ("left", -1))[: 1 if results.frame.symmetric else 2]:
        curve = results.pushover[direction].curve
        sways = [round(drift * results.frame.layout.height, 3) for drift in _SHOWN_DRIFTS]
        points = [(sway, round(curve.alpha_at(sway), 5)) for sway in sways if sway <= curve.displacement[-1]]
        pushovers[side] = (round(curve.alpha.max(), 5), points)
    yield "TPMC_PERIODS", results.elastic.modes.periods[:_SHOWN_PERIODS]
    yield "TPMC_PUSHOVERS", pushovers, "the peak multiplier, and points (roof sway, multiplier)"


def opensees_script(name: str, frame: Frame, forces: Array, sway: float, figures: str = "") -> str:
    """The script's text, for a push to the roof `sway`. Without `figures` it can be imported, but not run."""
    blocks = {"FRAME": _block(_frame_data(name, frame, forces, sway)), "FIGURES": figures}
    template = Path(__file__).with_name("script.py.in").read_text(encoding="utf-8")
    return re.sub(r"#(FRAME|FIGURES)#", lambda mark: blocks[mark[1]], template)


def write_opensees(results: Results, path: str | Path) -> Path:
    """Write the script. When run, it writes its own figures beside itself, with the suffix `.json` for `.py`."""
    write_whole(path, opensees_content(results))
    return Path(path)


def opensees_content(results: Results) -> bytes:
    ends = [case.curve.displacement[-1] for case in results.pushover.values()]
    sway = round(max(*ends, results.frame.layout.design_sway), 3)
    figures = _block(_figures(results))
    return opensees_script(results.project.name, results.frame, results.action.forces, sway, figures).encode()
