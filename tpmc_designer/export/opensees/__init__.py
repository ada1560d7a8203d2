"""A self-contained OpenSeesPy script of the frame. The product writes it, and never runs it.

`script.py.in` is the model. This module fills in its two blocks of data: the frame, and the figures to print beside
OpenSees' own. The user's text enters only as Python string literals.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from ...analysis.members import members_of
from ...files import write_whole
from ...model.formula import Array
from ...model.frame import Frame
from ...results import Results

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
    if not isinstance(value, dict):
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
    elif isinstance(value, list) and isinstance(value[0], list):
        rows, ends = [_literal(row) for row in value], "[]"
    elif isinstance(value, list) and len(name + _literal(value) + note) > _WIDTH:
        rows, ends = [_literal(value[start : start + 8])[1:-1] for start in range(0, len(value), 8)], "[]"
    else:
        return f"{name} = {_literal(value)}{note}"
    return "\n".join([f"{name} = {ends[0]}{note}", *(f"    {row}," for row in rows), ends[1]])


def _block(entries: Iterable[tuple[Any, ...] | None]) -> str:
    return "\n".join(_assignment(*entry) if entry else "" for entry in entries)


def _sections(frame: Frame) -> dict[str, dict[str, Any]]:
    table = {
        s.name: {
            "shape": s.shape, "h": s.h, "b": s.b, "tw": s.tw, "tf": s.tf, "A": s.area, "Iy": s.iy, "Iz": s.iz,
            "Wpl_y": s.wpl_y, "Wpl_z": s.wpl_z,
        }
        for _, s in frame.items()
    }  # fmt: skip
    braces = members_of(frame, "brace")
    for index, section in enumerate(braces.sections):
        table[section.name] |= {name: braces.symbols[name][index] for name in ("alpha_y", "alpha_z")}
    return table


def _frame_data(name: str, frame: Frame, forces: Array, sway: float) -> Iterator[tuple[Any, ...] | None]:
    layout, settings = frame.layout.bare, frame.layout.settings
    braces = zip(layout.members("brace"), layout.brace_patterns, frame.sections("brace"), strict=True)
    yield "NAME", name
    yield None
    yield "HEIGHTS", layout.heights
    yield "SPANS", layout.spans
    yield "JOINTS", list(layout.joints), "for each bay"
    yield "BASES", ["fixed" if fixed else "pinned" for fixed in layout.fixed_bases], "for each column line"
    yield "AXES", ["weak" if weak else "strong" for weak in layout.weak_lines]
    yield "DOG_BONES", list(frame.dog_bones or [1.0] * layout.lines), "each base's plastic moment over its column's"
    yield "FLANGE_CUT", settings.flange_cut, "the share of the flange width that an RBS removes"
    yield None
    yield "BEAMS", [list(row) for row in frame.names("beam")]
    yield "COLUMNS", [list(row) for row in frame.names("column")]
    yield "BRACES", {(m.storey + 1, m.place + 1): (p.name, s.name) for m, p, s in braces}, "by storey and bay, from 1"
    yield "SECTIONS", _sections(frame), "a brace has the imperfection factors of its buckling curves too"
    yield None
    strengths = {kind: steel.strengths for kind, steel in layout.steels.items()}
    yield "YIELD_STRENGTH", strengths, "MPa, for plates up to 40 mm, up to 80 mm, and thicker"
    yield "E", layout.elastic_modulus
    yield "GAMMA_M0", layout.gamma_m0
    yield "GAMMA_M1", layout.gamma_m1
    yield "CONFIDENCE_FACTOR", settings.confidence_factor
    yield "BUCKLING_FACTOR", settings.brace_buckling_factor, "a diagonal's buckling length over its length"
    yield None
    yield "BEAM_GK", layout.permanent.beams, "kN/m"
    yield "BEAM_QK", layout.imposed.beams
    yield "COLUMN_GK", layout.permanent.columns, "kN at the head of each column"
    yield "COLUMN_QK", layout.imposed.columns
    yield "PSI2", layout.psi2
    yield "SELF_WEIGHT", settings.self_weight, "whether the members' weight is added to Gk"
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
