"""The N2 method: a capacity curve as an equivalent single-degree system, against the elastic spectrum."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...codes import en1998_1, ntc2018
from ...codes.code import CODES
from ...codes.spectrum import Spectrum
from ...model.formula import Array, Calculation, Formula, steps
from ...model.project import GRAVITY
from ...text import Term, msg

_share_to_bear = Formula("S_e_z", "zeta_t * S_e", "g", msg("Target ratio"), msg("The demand that must be borne"))


class SpectralMethod(Term):
    PUSHOVER = msg("N2 (pushover)")
    BILINEAR = msg("N2 (bilinear)")
    ADRS = msg("ADRS")
    NASSAR_KRAWINKLER = msg("Nassar-Krawinkler")


@dataclass(frozen=True)
class SpectralCheck:
    """Capacity and demand as elastic spectral accelerations at the equivalent period."""

    method: str
    limit_state: str
    capacity_g: float
    demand_g: float
    period: float
    ground_demand_g: float  # ag of the site at this limit state
    capacity_m: float  # roof displacement at the limit state
    demand_m: float | None  # target roof displacement; N2 only
    steps: tuple[Calculation, ...]
    target_ratio: float = 1.0  # the share of the demand that must be borne; `demand_m` is under that share

    @property
    def ratio(self) -> float:
        """Capacity over the whole demand."""
        return self.capacity_g / self.demand_g

    @property
    def ground_capacity_g(self) -> float:
        """The ag that the frame can bear, with the spectrum's shape held."""
        return self.ratio * self.ground_demand_g

    @property
    def passed(self) -> bool:
        return round(self.target_ratio * self.demand_g / self.capacity_g, 9) <= 1 if self.capacity_g > 0 else False


def participation(masses: Array, shape: Array) -> tuple[float, Calculation]:
    """m* and Gamma for a displacement shape that is 1 at the roof."""
    mass = float(masses @ shape)
    return mass, en1998_1.participation_factor(m_star=mass, Sum_mPhi2=float(masses @ shape**2))


def spectral_demand(spectrum: Spectrum, period: float, torsion: float) -> Calculation:
    elastic = spectrum.elastic(period)
    return elastic if torsion == 1 else en1998_1.demand_with_torsion(delta=torsion, S_e=elastic)


@dataclass(frozen=True, eq=False)
class EquivalentSystem:
    """Elastic, then perfectly plastic."""

    mass: float
    gamma: Calculation
    yield_force: float | Calculation
    yield_displacement: Calculation
    period: Calculation


def equivalent_system(
    code: str, masses: Array, forces: Array, roof: Array, base_shear: Array, ultimate: float
) -> EquivalentSystem:
    """Idealise a curve up to the roof displacement `ultimate`: by EN 1998-1 B.3, or the Circolare's method A."""
    shape = forces / masses
    mass, gamma = participation(masses, shape / shape[-1])
    ultimate = max(ultimate, float(roof[np.argmax(base_shear >= 0.01 * base_shear.max())]))
    within = roof < ultimate
    d = np.append(roof[within], ultimate) / float(gamma)
    force = np.append(base_shear[within], np.interp(ultimate, roof, base_shear)) / float(gamma)
    energy = np.append(0, np.cumsum(np.diff(d) * (force[1:] + force[:-1]) / 2))
    peak = int(np.argmax(force >= force.max() * (1 - 1e-5)))
    strength: float | Calculation = float(force[peak])
    if CODES[code].secant_idealisation:
        past = int(np.argmax(force >= 0.6 * force[peak]))
        at_secant = np.interp(0.6 * force[peak], force[past - 1 : past + 1], d[past - 1 : past + 1])
        stiffness = ntc2018.secant_stiffness(F_star_bu=strength, d_star_60=float(at_secant))
        strength = ntc2018.yield_force(k_star=stiffness, d_star_u=float(d[-1]), E_star_u=float(energy[-1]))
        displacement = ntc2018.yield_displacement(F_star_y=strength, k_star=stiffness)
    else:
        displacement = en1998_1.yield_displacement(
            d_star_m=float(d[peak]), E_star_m=float(energy[peak]), F_star_y=strength
        )
    period = en1998_1.equivalent_period(m_star=mass, d_star_y=displacement, F_star_y=strength)
    return EquivalentSystem(mass, gamma, strength, displacement, period)


def _symbols(system: EquivalentSystem, spectrum: Spectrum) -> dict[str, Any]:
    return {
        "m_star": system.mass, "Gamma": system.gamma, "F_star_y": system.yield_force, "T_star": system.period,
        "d_star_y": system.yield_displacement, "T_C": spectrum.tc, "g": GRAVITY,
    }  # fmt: skip


def target_displacement(system: EquivalentSystem, spectrum: Spectrum, demand: Calculation | float) -> Calculation:
    """Of the roof, under the spectral acceleration `demand`."""
    given = _symbols(system, spectrum) | {"S_e": demand}
    given |= {"d_star_et": en1998_1.elastic_displacement(**given), "q_u": en1998_1.strength_ratio(**given)}
    short = float(system.period) < spectrum.tc and float(given["q_u"]) > 1
    return (en1998_1.target_short if short else en1998_1.target_equal)(**given)


def spectral_capacities(system: EquivalentSystem, spectrum: Spectrum, displacements: Array) -> Array:
    """The spectral accelerations whose targets are these roof displacements."""
    given = _symbols(system, spectrum)
    reduction = mu = en1998_1.ductility(**given, d_LS=displacements).value
    if float(system.period) < spectrum.tc:
        reduction = np.where(mu > 1, en1998_1.reduction_short(**given, mu=mu).value, mu)
    return en1998_1.spectral_capacity(**given, q_LS=reduction).value


def n2_check(
    method: str,
    state: str,
    system: EquivalentSystem,
    displacement: float,
    spectrum: Spectrum,
    torsion: float = 1.0,
    target_ratio: float = 1.0,
) -> SpectralCheck:
    """Capacity exceeds demand exactly when the roof `displacement` at the limit state exceeds the target."""
    period = float(system.period)
    demand, short = spectral_demand(spectrum, period, torsion), period < spectrum.tc
    given = _symbols(system, spectrum) | {"d_LS": displacement}
    borne = demand if target_ratio == 1 else _share_to_bear(zeta_t=target_ratio, S_e=demand)
    target = target_displacement(system, spectrum, borne)
    mu = en1998_1.ductility(**given)
    reduction = (en1998_1.reduction_short if short and float(mu) > 1 else en1998_1.reduction_equal)(**given, mu=mu)
    capacity = en1998_1.spectral_capacity(**given, q_LS=reduction)
    return SpectralCheck(
        method, state, float(capacity), float(demand), period, spectrum.ag, displacement, float(target),
        steps(system.gamma, system.period, target, capacity), target_ratio,
    )  # fmt: skip
