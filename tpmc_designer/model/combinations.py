"""The combinations of a job's loads: EN 1990 Eqs. 6.10, 6.12b and 6.14b; NTC 2018 2.5.3 and 2.6.1.

The imposed load of all floors is one action. It, the snow and the wind each lead in turn. This stands apart from
`codes/`, because the loads on a structure are made here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..structure.loads import Gravity, Loads
from ..structure.names import Array, Kind
from ..text import Expression, Message, msg
from .categories import WIND_PSI0, Psi, snow_psi
from .floor_loads import loaded_storeys, psi0_of, psi2_in
from .job import Job

FAVOURABLE_GAMMA_G = 1.0
Floors = Mapping[Kind, Array]
"""The floor of each beam and of each column."""


class Combination(NamedTuple):
    """The factor on each load."""

    name: Message
    permanent: float  # on Gk; or on G1, where the job has G1 and G2
    imposed: float
    wind: float
    non_structural: float | None = None  # on G2; None where the job does not tell it apart
    snow: float = 0.0
    shares: tuple[float, ...] = ()  # a further factor on each floor's imposed load, where the floors differ
    accompanying: bool = False  # those factors are psi0

    @property
    def extra_on_g2(self) -> float:
        """Beyond the factor that all permanent load has."""
        return 0.0 if self.non_structural is None else self.non_structural - self.permanent

    @property
    def greatest_factor(self) -> float:
        """On a weight of unknown kind."""
        return max(self.permanent, self.non_structural or 0.0, self.imposed, self.snow)

    @property
    def imposed_symbol(self) -> str:
        """`Q*` is the whole imposed load, less that of the roofs of category H."""
        if not self.shares:
            return "Q"
        return "ψ0 Q" if self.accompanying else "Q*"

    @property
    def formula(self) -> str:
        """`1.35 G + 1.5 Q + 0.9 W`, or `1.3 G1 + 1.5 G2 + 1.5 ψ0 Q + 1.5 S`."""
        terms = [f"{self.permanent:g} G"]
        if self.non_structural is not None:
            terms = [f"{self.permanent:g} G1", f"{self.non_structural:g} G2"]
        variable = (self.imposed, self.imposed_symbol), (self.snow, "S"), (self.wind, "W")
        terms += [f"{factor:.3g} {symbol}" for factor, symbol in variable if factor]
        return Expression.of(" + ".join(terms))

    @property
    def printed(self) -> str:
        """The formula with the language's decimal mark, and without its factors of 1."""
        return re.sub(r"(?<!\S)1 ", "", str(self.formula))

    def total(self, cases: Sequence[Array] | Array, floor: Array | slice = slice(None)) -> Array:
        """Of the permanent load, the imposed load, G2 and the snow. `floor` is that of each of their values."""
        permanent, imposed, non_structural, snow = cases
        on_imposed = self.imposed * np.array(self.shares)[floor] if self.shares else self.imposed
        return self.permanent * permanent + on_imposed * imposed + self.extra_on_g2 * non_structural + self.snow * snow

    def on_members(self, cases: Sequence[Gravity], floors: Floors) -> Gravity:
        return Gravity(
            self.total([case.beams for case in cases], floors["beam"]),
            self.total([case.columns for case in cases], floors["column"]),
        )


class _Factors(NamedTuple):
    permanent: float
    non_structural: float | None
    variable: float

    def combined(
        self, name: Message, shares: Sequence[float], snow: float = 0.0, wind: float = 0.0, accompanying: bool = False
    ) -> Combination:
        """With these shares of each floor's imposed load, of the snow and of the wind."""
        alike = len(set(shares)) == 1
        imposed = self.variable * (shares[0] if alike else 1.0)
        return Combination(
            name, self.permanent, imposed, wind * self.variable, self.non_structural, snow * self.variable,
            () if alike else tuple(shares), accompanying,
        )  # fmt: skip


class _Variable(NamedTuple):
    """The shares of the variable loads that act together."""

    psi0: tuple[float, ...]  # of each floor's imposed load
    beside_snow: tuple[float, ...]  # of each floor's imposed load, while that leads
    snow: float  # its psi0; 0 where there is no snow

    def without_wind(self, factors: _Factors) -> Iterator[Combination]:
        if self.snow:
            yield factors.combined(msg("imposed load with snow"), self.beside_snow, self.snow)
            yield factors.combined(msg("snow with imposed load"), self.psi0, 1.0, accompanying=True)
        yield factors.combined(msg("gravity"), [1.0])

    def with_wind(self, factors: _Factors, least: _Factors) -> Iterator[Combination]:
        yield factors.combined(msg("imposed load with wind"), self.beside_snow, self.snow, WIND_PSI0)
        if self.snow:
            yield factors.combined(msg("snow with wind"), self.psi0, 1.0, WIND_PSI0, accompanying=True)
        yield factors.combined(msg("wind with imposed load"), self.psi0, self.snow, 1.0, accompanying=True)
        yield least.combined(msg("wind with least gravity"), [0.0], wind=1.0)


@dataclass(frozen=True)
class Combinations:
    gravity: tuple[Combination, ...]  # ultimate, with no wind
    wind: tuple[Combination, ...]  # ultimate; they apply only where there is wind
    service: tuple[Combination, ...]  # characteristic, for the deflection of beams
    seismic: Combination  # the gravity that acts with the earthquake, and gives the mass
    psi0: tuple[float, ...]  # of each floor's imposed load
    snow: Psi | None  # None where no snow is a load of its own

    @classmethod
    def of(cls, job: Job) -> Combinations:
        storeys, code, psi0 = loaded_storeys(job), job.code_input, psi0_of(job)
        snow = snow_psi(job.settings.altitude) if any(storey.snow for storey in storeys) else None
        beside_snow = tuple(
            0.0 if code.maintenance_excludes_snow and storey.snow and not share else 1.0
            for storey, share in zip(storeys, psi0, strict=True)
        )
        variable = _Variable(psi0, beside_snow, snow.psi0 if snow else 0.0)
        factors = _Factors(
            job.setting("gamma_g"), job.setting("gamma_g2") if job.is_split else None, job.settings.gamma_q
        )
        least = _Factors(FAVOURABLE_GAMMA_G, code.favourable_gamma_g2 if job.is_split else None, factors.variable)
        psi2 = tuple(psi2_in(job, storey) for storey in storeys)
        return cls(
            gravity=tuple(variable.without_wind(factors)),
            wind=tuple(variable.with_wind(factors, least)),
            service=tuple(variable.without_wind(_Factors(1.0, None, 1.0))),
            seismic=Combination(msg("earthquake"), 1.0, 1.0, 0.0, snow=snow.psi2 if snow else 0.0, shares=psi2),
            psi0=psi0,
            snow=snow,
        )

    @property
    def is_split(self) -> bool:
        """Whether G1 and G2 are told apart."""
        return self.gravity[0].non_structural is not None

    def ultimate(self, windy: bool) -> tuple[Combination, ...]:
        return (*self.gravity, *self.wind) if windy else self.gravity

    def loads(self, cases: Sequence[Gravity], floors: Floors) -> Loads:
        """From the permanent load, the imposed load, G2 and the snow."""

        def greatest(combinations: Sequence[Combination]) -> Gravity:
            first, *others = (combination.on_members(cases, floors) for combination in combinations)
            for other in others:
                first = first.at_least(other)
            return first

        permanent, imposed, non_structural, snow = cases
        seismic, ultimate, service = map(greatest, ([self.seismic], self.gravity, self.service))
        return Loads(permanent, imposed, seismic, ultimate, service, non_structural, snow)
