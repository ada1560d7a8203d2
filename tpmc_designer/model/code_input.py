"""What each design code asks of the input. It stands apart from `codes/`, because reading a workbook loads no NumPy."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .fields import EC8_LIMIT_STATES, NTC_LIMIT_STATES


class CodeInput(NamedTuple):
    state_names: Mapping[str, str]
    material_factor: float  # the default of Gamma M0 and Gamma M1
    needs_hazard_rows: bool  # they give ag, F0 and Tc* at every limit state, with the importance already in them
    high_ag: float  # g, at SD (SLV); a larger number is more often in another unit
    terrains: tuple[str, ...]  # for the wind, from the smoothest to the roughest


CODE_INPUTS = {
    "EC8": CodeInput(
        EC8_LIMIT_STATES, 1.0, needs_hazard_rows=False, high_ag=0.6, terrains=("0", "I", "II", "III", "IV")
    ),
    "NTC2018": CodeInput(
        NTC_LIMIT_STATES, 1.05, needs_hazard_rows=True, high_ag=0.45, terrains=("I", "II", "III", "IV", "V")
    ),
}
