"""What each design code asks of the input. It stands apart from `codes/`, because reading a workbook loads no NumPy."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .categories import EC8_IMPOSED, NTC_IMPOSED
from .fields import EC8_LIMIT_STATES, NTC_LIMIT_STATES

CONFIDENCE_FACTORS = {"LC1": 1.35, "LC2": 1.2, "LC3": 1.0}  # by knowledge level: Circolare C8.5.4, EN 1998-3 3.3


class CodeInput(NamedTuple):
    state_names: Mapping[str, str]
    material_factor: float  # the default of Gamma M0 and Gamma M1
    needs_hazard_rows: bool  # they give ag, F0 and Tc* at every limit state, with the importance already in them
    high_ag: float  # g, at SD (SLV); a larger number is more often in another unit
    terrains: tuple[str, ...]  # for the wind, from the smoothest to the roughest
    imposed: Mapping[str, float]  # qk by category, kN/m2
    maintenance_excludes_snow: bool  # the imposed load of a roof of category H never acts with snow, even as it leads
    gamma_g1: float | None = None  # the defaults where G1 and G2 are entered; None is that of Gamma G
    gamma_g2: float | None = None
    favourable_gamma_g2: float = 1.0


CODE_INPUTS = {
    "EC8": CodeInput(
        EC8_LIMIT_STATES, 1.0, needs_hazard_rows=False, high_ag=0.6, terrains=("0", "I", "II", "III", "IV"),
        imposed=EC8_IMPOSED, maintenance_excludes_snow=True,
    ),
    "NTC2018": CodeInput(
        NTC_LIMIT_STATES, 1.05, needs_hazard_rows=True, high_ag=0.45, terrains=("I", "II", "III", "IV", "V"),
        imposed=NTC_IMPOSED, maintenance_excludes_snow=False, gamma_g1=1.3, gamma_g2=1.5, favourable_gamma_g2=0.8,
    ),
}  # fmt: skip
