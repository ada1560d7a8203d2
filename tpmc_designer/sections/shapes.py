"""Section properties from nominal dimensions. Constructors take millimetres; a `Section` holds metres."""

from __future__ import annotations

from dataclasses import dataclass
from math import pi
from typing import Literal, NamedTuple

from .steels import Steel

STEEL_DENSITY = 7850.0  # kg/m3
MM = 1e-3
CUT_START = 0.6  # a reduced beam section starts this many flange widths from the column's face
CUT_LENGTH = 0.75  # and is this many beam depths long
HAUNCH_LENGTH = 0.85  # a haunch reaches this many beam depths from the column's face
HAUNCH_DEPTH = 0.6  # and is at least this many deep there, so that it slopes at about 35 degrees
DEEPEST_HAUNCH = 0.75  # and at the most
BASE_ROTATION = 0.005  # rad: a designed fixed base turns by no more under its column's plastic moment

Shape = Literal["I", "CHS", "RHS", "L", "2L", "U", "2U", "rod", "flat", "core"]


class Open(NamedTuple):
    """What an angle, a channel, a pair of them, a rod or a flat has beyond the properties of any section."""

    shear_centre: float = 0.0  # its distance from the centroid
    twists_with: str = ""  # the axis, y or z, about which bending and twist are coupled
    leg_inertia: float = 0.0  # of a single angle: the lesser second moment about an axis along a leg
    part_radius: float = 0.0  # of a pair: the least radius of gyration of one part
    listed: bool = True  # False: a size of angle that the catalogue lacks
    wel_y: float = 0.0
    wel_z: float = 0.0


@dataclass(frozen=True)
class Plates:
    """One on the outside of each flange of an I shape, over the member's whole length."""

    width: float
    thickness: float
    steel: Steel
    on: Section


@dataclass(frozen=True)
class Section:
    """y is the axis of bending in the frame's plane; hollow shapes have tw = tf = t.

    A shape is doubly symmetric, unless it is `open`. That is a brace, and has the dimensions of one of its parts.
    """

    name: str
    family: str
    shape: Shape
    h: float
    b: float
    tw: float
    tf: float
    r: float
    area: float
    iy: float
    iz: float
    wpl_y: float
    wpl_z: float
    it: float
    iw: float
    cold_formed: bool = False
    given_class: int | None = None  # stated by the user, in place of the computed one
    open: Open | None = None
    unknown: frozenset[str] = frozenset()  # of `dimensions`, `iz`, `wpl`: not given, so the values here are stand-ins
    plates: Plates | None = None  # the properties include them; the dimensions do not

    @property
    def bare(self) -> Section:
        """Without its plates."""
        return self.plates.on if self.plates else self

    @property
    def overall_h(self) -> float:
        return self.h + 2 * self.plates.thickness if self.plates else self.h

    @property
    def overall_b(self) -> float:
        return max(self.b, self.plates.width) if self.plates else self.b

    @property
    def parts(self) -> int:
        return 2 if self.shape in ("2L", "2U") else 1

    @property
    def is_angle(self) -> bool:
        return self.shape in ("L", "2L")

    @property
    def is_solid(self) -> bool:
        """A rod or a flat, which works only in tension."""
        return self.shape in ("rod", "flat")

    @property
    def is_core(self) -> bool:
        """Of a buckling-restrained brace. Only its area is real: the other properties are stand-ins."""
        return self.shape == "core"

    @property
    def wel_y(self) -> float:
        if self.open:
            return self.open.wel_y
        return min(2 * self.iy / self.overall_h, self.wpl_y)  # the bound matters only for the user's own properties

    @property
    def wel_z(self) -> float:
        return self.open.wel_z if self.open else min(2 * self.iz / self.overall_b, self.wpl_z)

    @property
    def mass(self) -> float:
        """kg per metre."""
        return self.area * STEEL_DENSITY

    def __hash__(self) -> int:
        return hash(self.name)

    def __str__(self) -> str:
        return self.name


def _fillets(r: float, corner: float, towards: int) -> tuple[float, float, float]:
    """Area, first moment (both halves added) and second moment of four fillets of radius r.

    A fillet is the square corner less its quarter circle. Its corner lies at `corner` from the axis, and it
    extends away from the axis (`towards` = 1) or towards it (-1).
    """
    area = (1 - pi / 4) * r**2
    offset = r * (10 - 3 * pi) / (12 - 3 * pi)
    own = (1 - 5 * pi / 16) * r**4 - area * offset**2
    arm = corner + towards * offset
    return 4 * area, 4 * area * arm, 4 * (own + area * arm**2)


def i_section(name: str, h: float, b: float, tw: float, tf: float, r: float = 0.0, family: str = "") -> Section:
    """An I shape with root fillets. With r = 0 it is taken as welded."""
    h, b, tw, tf, r = (value * MM for value in (h, b, tw, tf, r))
    hw = h - 2 * tf
    fillet_area, fillet_sy, fillet_iy = _fillets(r, hw / 2, -1)
    _, fillet_sz, fillet_iz = _fillets(r, tw / 2, 1)
    junction = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r**2) / (2 * r + tf)  # circle inscribed at web and flange
    junction_factor = min(tw, tf) / max(tw, tf) * (0.145 + 0.1 * r / tf)
    return Section(
        name, family, "I", h, b, tw, tf, r,
        area=2 * b * tf + hw * tw + fillet_area,
        iy=(b * h**3 - (b - tw) * hw**3) / 12 + fillet_iy,
        iz=(2 * tf * b**3 + hw * tw**3) / 12 + fillet_iz,
        wpl_y=b * tf * (h - tf) + tw * hw**2 / 4 + fillet_sy,
        wpl_z=tf * b**2 / 2 + hw * tw**2 / 4 + fillet_sz,
        it=2 / 3 * (b - 0.63 * tf) * tf**3 + hw * tw**3 / 3 + 2 * junction_factor * junction**4,
        iw=tf * b**3 * (h - tf) ** 2 / 24,
    )  # fmt: skip


def circular_section(name: str, d: float, t: float) -> Section:
    d, t = d * MM, t * MM
    bore = d - 2 * t
    inertia = pi * (d**4 - bore**4) / 64
    modulus = (d**3 - bore**3) / 6
    area = pi * (d**2 - bore**2) / 4
    return Section(name, "CHS", "CHS", d, d, t, t, 0.0, area, inertia, inertia, modulus, modulus, 2 * inertia, 0.0)


def _rounded_rectangle(h: float, b: float, r: float) -> tuple[float, float, float]:
    area, modulus, inertia = _fillets(r, h / 2, -1)
    return b * h - area, b * h**2 / 4 - modulus, b * h**3 / 12 - inertia


def rectangular_section(name: str, h: float, b: float, t: float, r_outer: float, r_inner: float) -> Section:
    h, b, t, r_outer, r_inner = (value * MM for value in (h, b, t, r_outer, r_inner))

    def hollow(depth: float, width: float) -> list[float]:
        outer = _rounded_rectangle(depth, width, r_outer)
        inner = _rounded_rectangle(depth - 2 * t, width - 2 * t, r_inner)
        return [whole - bore for whole, bore in zip(outer, inner, strict=True)]

    area, wpl_y, iy = hollow(h, b)
    _, wpl_z, iz = hollow(b, h)
    corner = (r_outer + r_inner) / 2
    perimeter = 2 * (h + b - 2 * t) - 2 * corner * (4 - pi)
    enclosed = (h - t) * (b - t) - corner**2 * (4 - pi)
    it = t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter
    return Section(name, "SHS" if h == b else "RHS", "RHS", h, b, t, t, r_outer, area, iy, iz, wpl_y, wpl_z, it, 0.0)
