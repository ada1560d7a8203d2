"""The user's own sections: from dimensions, from properties, or from both.

A section that lacks a dimension gets a stand-in shape of ordinary proportions with its area and inertia, so that
the frame can be analysed. `Section.unknown` then names what was not given, and no check may rest on it.
"""

from __future__ import annotations

from dataclasses import replace
from math import pi, sqrt

from .shapes import Section, circular_section, i_section, rectangular_section

CM2, CM3, CM4 = 1e-4, 1e-6, 1e-8
_GYRATION = {"I": 0.41, "RHS": 0.38}  # the radius of gyration over the depth, in ordinary shapes
_WEB_SHARE = 0.3  # of a stand-in I shape's area
_FLANGE_RATIO = 12  # its b / tf
_MODULUS_SHARE = 0.9  # Wpl / sqrt(A Iy) is 0.90 for a thin tube, 0.93 to 0.97 for rolled I shapes, and never above 1

Size = float | None


def missing_dimensions(shape: str, h: Size, b: Size, tw: Size, tf: Size) -> list[str]:
    """Those that the shape needs and lacks. A hollow shape's wall may be given as tw or as tf."""
    needed = {
        "I": {"h": h, "b": b, "tw": tw, "tf": tf},
        "CHS": {"h": h or b, "tw": tw or tf},
        "RHS": {"h": h, "b": b, "tw": tw or tf},
    }
    if shape not in needed:
        raise ValueError(f"unknown shape {shape!r}")
    return [name for name, size in needed[shape].items() if not size]


def outer_corner(wall: float, r: float, cold_formed: bool | None) -> float:
    """Of an RHS: as given, or else as the catalogue's hot-finished and cold-formed shapes have it."""
    return r or (2.0 if cold_formed else 1.5) * wall


def own_section(
    name: str, h: Size, b: Size, tw: Size, tf: Size, r: float, family: str, shape: str, cold_formed: bool | None,
    area: Size, iy: Size, iz: Size, wpl: Size, section_class: int | None,
) -> Section:  # fmt: skip
    """Dimensions in mm, properties in cm. Without all of its dimensions, it needs `area` and `iy`."""
    unknown = set()
    if shape == "CHS":
        h, iy = h or b, iy or iz
        iz = iy
    if shape != "I":
        tw = tf = tw or tf
    if missing_dimensions(shape, h, b, tw, tf):
        if not area or not iy:
            raise ValueError(f"{name} has neither its dimensions nor its A and Iy")
        guessed = _stand_in(shape, 100 * area, 1e4 * iy, iz and 1e4 * iz, h)
        h, b, tw, tf = (given or guess for given, guess in zip((h, b, tw, tf), guessed, strict=True))
        if shape != "CHS":  # a tube's area and inertia settle its diameter and wall
            unknown = {"dimensions"} | {key for key, given in (("iz", iz), ("wpl", wpl)) if not given}
            wpl = wpl or _MODULUS_SHARE * sqrt(area * iy)
    section = _from_dimensions(name, shape, h or 0.0, b or 0.0, tw or 0.0, tf or 0.0, r, cold_formed)
    return replace(
        section,
        family=family,
        area=CM2 * area if area else section.area,
        iy=CM4 * iy if iy else section.iy,
        iz=CM4 * iz if iz else section.iz,
        wpl_y=CM3 * wpl if wpl else section.wpl_y,
        wpl_z=CM3 * wpl if wpl and shape == "CHS" else section.wpl_z,
        cold_formed=bool(cold_formed),
        given_class=section_class,
        unknown=frozenset(unknown),
    )


def _from_dimensions(
    name: str, shape: str, h: float, b: float, tw: float, tf: float, r: float, cold_formed: bool | None
) -> Section:
    if shape == "I":
        return i_section(name, h, b, tw, tf, r)
    if shape == "CHS":
        return circular_section(name, h, tw)
    outer = outer_corner(tw, r, cold_formed)
    return rectangular_section(name, h, b, tw, outer, max(outer - tw, 0.0) if r else tw)


def _stand_in(shape: str, area: float, iy: float, iz: Size, depth: Size) -> tuple[float, float, float, float]:
    """h, b, tw and tf; all in mm."""
    if shape == "CHS":
        squares, difference = 16 * iy / area, 4 * area / pi  # the sum of D^2 and d^2, and their difference
        outer, bore = sqrt((squares + difference) / 2), sqrt(max(squares - difference, 0.0) / 2)
        return outer, outer, (outer - bore) / 2, (outer - bore) / 2
    h = depth or sqrt(iy / area) / _GYRATION[shape]
    if shape == "RHS":
        b = sqrt(iz / area) / _GYRATION[shape] if iz else h
        wall = min(area / (2 * (h + b)), min(h, b) / 5)
        return h, b, wall, wall
    flange = (1 - _WEB_SHARE) * area / 2
    b = sqrt(6 * iz / flange) if iz else min(sqrt(_FLANGE_RATIO * flange), 1.1 * h)
    return h, b, min(_WEB_SHARE * area / h, b / 2), min(flange / b, h / 4)
