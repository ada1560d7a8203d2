"""A member under axial force, bending and shear, by EN 1993-1-1: for any shape, about either axis.

Forces are magnitudes, as arrays or calculations. They may have a leading axis of load cases; only the values are then
of use, not the working.
"""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

from ...codes import en1993_1_1, en1993_1_5
from ...elements.members import Members
from ...model.formula import Array, Calculation, choose
from ..actions.behaviour import code_of

SWAY_MOMENT_FACTOR = 0.9  # Table B.3, for a sway mode of buckling
SPAN_LOAD_FACTOR = 0.95  # Table B.3, for a simple span under uniform load
_STOCKY_WEB = 72.0  # of hw / (tw epsilon): up to here a web does not buckle in shear
_NEXT_CURVE = {0.21: 0.34, 0.34: 0.49}  # Table 6.5, and NTC's Tab. 4.2.IX, take curves b and c for rolled shapes


def value_of(item: Any) -> Array:
    return item.value if isinstance(item, Calculation) else item


def either(mask: Array, when_true: Any, otherwise: Any) -> Calculation:
    """`choose` between two functions that give calculations. One that no member needs is not called."""
    if mask.all():
        return when_true()
    return choose(mask, when_true(), otherwise()) if mask.any() else otherwise()


@lru_cache(maxsize=8)
def _buckling(members: Members, axis: str) -> tuple[Calculation, Calculation]:
    return members.buckling(axis)


@lru_cache(maxsize=8)
def shear_resistance(members: Members) -> Calculation:
    """Plastic, or else that of a slender web which buckles first."""
    m, given = members, members.symbols
    slender = (given["h_w"] > _STOCKY_WEB * m.tw * en1993_1_1.epsilon(m.fy)) & ~m.weak & ~m.hollow
    return either(
        slender, lambda: en1993_1_5.shear_buckling(**given, lambda_bar_w=en1993_1_5.web_slenderness(**given)),
        lambda: m.shear_resistance,
    )  # fmt: skip


def resistance_with_shear(members: Members, given: dict[str, Any], shear: Any) -> Calculation:
    given = given | {"rho": en1993_1_1.shear_reduction(V_Ed=shear, V_pl_Rd=shear_resistance(members))}
    return either(
        members.weak | members.hollow, lambda: en1993_1_1.bending_with_shear_whole(**given),
        lambda: en1993_1_1.bending_with_shear(**given),
    )  # fmt: skip


def bending_modulus(members: Members, section_class: Array) -> Array:
    """In the frame's plane: plastic in classes 1 and 2, else elastic."""
    return members.elastic_modulus + (section_class <= 2) * (members.plastic_modulus - members.elastic_modulus)


@lru_cache(maxsize=8)
def bending_class(members: Members) -> Array:
    return members.section_class(0.0, 1.0)


def bending_resistance(members: Members, shear: Any) -> Calculation:
    """With no axial force: by class, and reduced for high shear."""
    return resistance_with_shear(
        members, members.symbols | {"W_y": bending_modulus(members, bending_class(members))}, shear
    )


@lru_cache(maxsize=8)
def plain_bending_resistance(members: Members) -> Calculation:
    return en1993_1_1.bending_resistance(
        W_y=bending_modulus(members, bending_class(members)), f_d=members.symbols["f_d"]
    )


def rolled_reduction(imperfection: Array, slenderness: Calculation) -> Calculation:
    """6.3.2.3, with its factor f taken as 1. `imperfection` is that of the general case."""
    curve = np.array([_NEXT_CURVE.get(alpha, alpha) for alpha in imperfection.tolist()])
    phi = en1993_1_1.rolled_phi(alpha_LT=curve, lambda_bar_LT=slenderness)
    return en1993_1_1.rolled_reduction(Phi_LT=phi, lambda_bar_LT=slenderness, f=1.0)


class BeamColumn:
    """Members under an axial compression and a moment in the frame's plane.

    The buckling length is their own; about z, and for twisting, it is the `spacing` of restraints if there is one.
    """

    def __init__(
        self,
        members: Members,
        axial: Any,
        moment: Any,
        spacing: Array | None = None,
        section_class: Array | None = None,
    ) -> None:
        self.spacing = spacing
        if section_class is None:
            section_class = members.section_class(value_of(axial), value_of(moment))
        self.section_class = section_class
        self.members, self.plastic = members.effective(self.section_class), self.section_class <= 2
        modulus = bending_modulus(members, self.section_class)
        self.given: dict[str, Any] = self.members.symbols | {"N_Ed": axial, "M_Ed": moment, "W_y": modulus}

    def section(self, shear: Any = 0.0) -> Calculation:
        """6.2.9: the utilisation of the cross-section."""
        m, plastic = self.members, self.plastic
        high = (value_of(shear) > 0.5 * shear_resistance(m).value).any()
        moment = resistance_with_shear(m, self.given, shear) if high else en1993_1_1.bending_resistance(**self.given)
        given = self.given | {"M_c_Rd": moment}
        if not plastic.all():
            given["a"] = choose(plastic, given["a"], 0.0)
        utilisation = en1993_1_1.section_utilisation(**given)
        if (weak := m.weak & ~m.hollow & plastic).any():
            utilisation = choose(weak, en1993_1_1.section_utilisation_weak_axis(**given), utilisation)
        if (tubes := m.round & plastic).any():
            utilisation = choose(tubes, en1993_1_1.section_utilisation_round(**given), utilisation)
        return utilisation

    def _compressed(self, axis: str) -> dict[str, Calculation]:
        m, held = self.members, axis == "z" and self.spacing is not None
        slenderness, resistance = m.buckling(axis, self.spacing / m.length) if held else _buckling(m, axis)
        ratio = en1993_1_1.axial_ratio[axis](N_Ed=self.given["N_Ed"], **{f"N_b_{axis}_Rd": resistance})
        return {f"lambda_bar_{axis}": slenderness, f"n_{axis}": ratio}

    def _by_class(self, formulas: dict[bool, Any], given: dict[str, Any]) -> Calculation:
        return either(self.plastic, lambda: formulas[True](**given), lambda: formulas[False](**given))

    def _lateral_resistance(self, psi: Array) -> Calculation:
        """The general case of 6.3.2.2. NTC has the curves of 6.3.2.3 alone; its factor f is taken as 1."""
        given = self.given if self.spacing is None else self.given | {"L": self.spacing}
        critical = en1993_1_1.critical_moment(**given, C_1=en1993_1_1.moment_gradient_factor(psi))
        slenderness = en1993_1_1.lateral_slenderness(**given, M_cr=critical)
        if code_of(self.members.layout).rolled_buckling_curves:
            chi = rolled_reduction(given["alpha_LT"], slenderness)
        else:
            chi = en1993_1_1.reduction_factor("LT", slenderness, given["alpha_LT"])
        return en1993_1_1.lateral_resistance(**given, chi_LT=chi)

    def _twisting_factor(self, given: dict[str, Any]) -> Calculation:
        factor = self._by_class(en1993_1_1.k_zy, given)
        stocky = self.plastic & (given["lambda_bar_z"].value < en1993_1_1.STOCKY)
        return choose(stocky, en1993_1_1.k_zy_stocky(**given), factor) if stocky.any() else factor

    def as_strut(self, sagging: Array | None = None) -> Calculation:
        """6.3.3 in the frame's plane, for a loaded beam that is held sideways.

        With its largest `sagging` moment, a beam that mainly hogs at its ends gets the lower factor of Table B.3.
        """
        given, factor = self.given | self._compressed("y"), np.asarray(SPAN_LOAD_FACTOR)
        if sagging is not None:
            factor = np.clip(0.2 + 0.8 * sagging / np.maximum(value_of(given["M_Ed"]), 1e-9), 0.4, SPAN_LOAD_FACTOR)
        given |= {"C_my": factor, "M_b_Rd": en1993_1_1.held_resistance(**self.given)}
        return en1993_1_1.beam_column["y"](**given, k_yy=self._by_class(en1993_1_1.k_yy, given))

    def interaction(self, psi: Array, twists: Any = True, sway: Any = False) -> dict[str, Any]:
        """The terms of 6.3.3, with the factors of Annex B.

        `psi` is the smaller over the larger end moment. Only an I shape bent about its strong axis can twist.
        """
        m, uniform = self.members, en1993_1_1.uniform_moment_factor(psi=psi)
        twists, swaying = twists & ~m.weak & ~m.hollow, np.broadcast_to(sway, m.weak.shape)
        in_plane: Any = choose(~swaying, uniform, SWAY_MOMENT_FACTOR) if swaying.any() else uniform
        moment = either(twists, lambda: self._lateral_resistance(psi), lambda: en1993_1_1.held_resistance(**self.given))
        given = self.given | self._compressed("y") | self._compressed("z")
        given |= {"C_m": uniform, "C_my": in_plane, "C_mz": in_plane, "M_b_Rd": moment}
        given["k_yy"] = self._by_class(en1993_1_1.k_yy, given)
        given["k_zy"] = either(
            twists, lambda: self._twisting_factor(given), lambda: self._by_class(en1993_1_1.k_zy_restrained, given)
        )
        if m.weak.any():
            given["k_zz"] = choose(
                m.hollow & self.plastic, en1993_1_1.k_zz_hollow(**given), self._by_class(en1993_1_1.k_zz, given)
            )
            given["k_yz"] = self._by_class(en1993_1_1.k_yz, given)
        return given

    def stability(self, psi: Array, twists: Any = True, sway: Any = False) -> tuple[Calculation, Calculation]:
        """Buckling in the frame's plane, and out of it."""
        m, given = self.members, self.interaction(psi, twists, sway)
        about_y, about_z = (en1993_1_1.beam_column[axis](**given) for axis in "yz")
        if not m.weak.any():
            return about_y, about_z
        turned = {axis: formula(**given) for axis, formula in en1993_1_1.beam_column_weak_axis.items()}
        return choose(m.weak, turned["z"], about_y), choose(m.weak, turned["y"], about_z)


def column_stability(
    columns: Members, axial: Any, moment: Any, psi: Array, *, twists: Any = True, sway: Any = False
) -> tuple[Calculation, Calculation]:
    """Buckling in the frame's plane, and out of it. With `twists` false, restraints prevent twisting."""
    return BeamColumn(columns, axial, moment).stability(psi, twists, sway)


def section_utilisation(members: Members, axial: Any, moment: Any) -> Calculation:
    return BeamColumn(members, axial, moment).section()
