"""The materials and the partial factors of a structure's joints."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from ..codes import en1993_1_1, en1993_1_8
from ..codes.code import CODES
from ..model.formula import Calculation
from ..sections import Section
from ..sections.shapes import MM
from ..sections.steels import MPA, Steel
from .stock import BoltSize

_WELD_FACTORS = ((235, 0.8), (275, 0.85), (355, 0.9))  # beta_w up to each yield strength in MPa, and 1 above; Table 4.1
_NO_LIMIT = 1.0  # m: an edge or a pitch that is so far that it does not count


class Material(NamedTuple):
    """A steel at one thickness. Strengths are in kN/m2."""

    name: str
    fy: float
    fu: float
    beta_w: float

    @property
    def symbols(self) -> dict[str, Any]:
        return {"f_y": self.fy, "f_u": self.fu, "beta_w": self.beta_w}


class Flat(NamedTuple):
    """A plate's thickness and steel."""

    t: float
    material: Material

    @classmethod
    def of(cls, steel: Steel, t: float) -> Flat:
        beta_w = next((factor for strength, factor in _WELD_FACTORS if steel.strengths[0] <= strength), 1.0)
        return cls(t, Material(steel.name, steel.yield_strength(t), steel.tensile_strength(t), beta_w))

    @property
    def symbols(self) -> dict[str, Any]:
        return self.material.symbols | {"t_p": self.t}


class Profile(NamedTuple):
    """A member's section and steel."""

    section: Section
    steel: Steel
    material: Material

    @classmethod
    def of(cls, section: Section, steel: Steel) -> Profile:
        return cls(section, steel, Flat.of(steel, max(section.tf, section.tw)).material)

    def flat(self, t: float) -> Flat:
        """A plate of the same grade."""
        return Flat.of(self.steel, t)

    @property
    def flange(self) -> Flat:
        return Flat(self.section.tf, self.material)

    @property
    def web(self) -> Flat:
        return Flat(self.section.tw, self.material)

    @property
    def inside(self) -> float:
        """The depth between the flanges."""
        return self.section.h - 2 * self.section.tf

    @property
    def straight(self) -> float:
        """The depth between the root fillets."""
        return self.inside - 2 * self.section.r

    @property
    def shear_area(self) -> float:
        return en1993_1_1.shear_area(self.section)


@dataclass(frozen=True)
class Basis:
    """`code`, `bolt_grade` and `concrete` are values of the settings."""

    code: str = "EC8"
    gamma_m0: float = 1.0
    gamma_m1: float = 1.0
    bolt_grade: str = "10.9"
    concrete: str = "C25/30"
    elastic_modulus: float = en1993_1_1.E

    @cached_property
    def symbols(self) -> dict[str, Any]:
        _, ultimate, alpha_v = en1993_1_8.BOLT_GRADES[self.bolt_grade]
        return {
            "gamma_M0": self.gamma_m0, "gamma_M1": self.gamma_m1, "gamma_M2": en1993_1_8.GAMMA_M2,
            "E": self.elastic_modulus, "f_ub": MPA * ultimate, "alpha_v": alpha_v, "gamma_C": en1993_1_8.GAMMA_C,
            "f_ck": MPA * float(self.concrete[1:].split("/")[0]), "alpha_cc": CODES[self.code].long_term_concrete,
        }  # fmt: skip

    @property
    def concrete_modulus(self) -> float:
        """Ecm of EN 1992-1-1 Table 3.1."""
        return 22e3 * MPA * ((self.symbols["f_ck"] / MPA + 8) / 10) ** 0.3

    def hole(self, bolt: BoltSize) -> float:
        return bolt.diameter + MM * CODES[self.code].hole_clearance(round(bolt.diameter / MM))

    def tension(self, bolt: BoltSize, *plies: Flat) -> Calculation:
        """The bolt breaks, or it punches through a ply."""
        punched = (en1993_1_8.punching(**self.symbols, **ply.symbols, d_m=1.07 * bolt.flats) for ply in plies)
        return min((en1993_1_8.bolt_tension(**self.symbols, A_s=bolt.area), *punched), key=float)

    def shear(self, bolt: BoltSize, packs: float = 0.0, length: float = 0.0) -> Calculation:
        """In one plane. `length` is between the first and the last bolt of a lap."""
        reduction = en1993_1_8.packs_and_length(d_b=bolt.diameter, t_pk=packs, L_j=length)
        return en1993_1_8.bolt_shear(**self.symbols, A_s=bolt.area, k_v=reduction if reduction.value < 1 else 1.0)

    def bearing(
        self, bolt: BoltSize, ply: Flat, along: tuple[float, float], across: tuple[float, float]
    ) -> Calculation:
        """Each pair is an edge distance and a pitch, with 0 where there is no edge or no other bolt."""
        distances = zip(("e_1", "p_1", "e_2", "p_2"), (*along, *across), strict=True)
        given = self.symbols | ply.symbols | {name: length or _NO_LIMIT for name, length in distances}
        given |= {"d_0": self.hole(bolt), "d_b": bolt.diameter}
        return en1993_1_8.bearing(
            **given, alpha_b=en1993_1_8.bearing_along(**given), k_b=en1993_1_8.bearing_across(**given)
        )

    def weld_strength(self, *materials: Material) -> Calculation:
        """That of the weakest part that it joins."""
        return min((en1993_1_8.weld_strength(**self.symbols, **each.symbols) for each in materials), key=float)

    def full_throat(self, plate: Flat, onto: Material, overstrength: float = 1.0) -> Calculation:
        strength = self.weld_strength(plate.material, onto)
        return en1993_1_8.full_strength_throat(**self.symbols, **plate.symbols, f_w_d=strength, k_ov=overstrength)
