"""The categories of use: EN 1991-1-1 6.3 with EN 1990 Table A1.1, and NTC 2018 Tables 3.1.II and 2.5.I."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

ROOF = "H"  # entered only for maintenance
CATEGORIES = ("A", "B", "B1", "B2", "C", "C1", "C2", "C3", "C4", "C5", "D", "D1", "D2", "E", "E1", "E2", "F", "G", ROOF)

# qk in kN/m2. E2, industrial use, has none.
_IN_BOTH = {"A": 2.0, "C1": 3.0, "C2": 4.0, "C3": 5.0, "C4": 5.0, "C5": 5.0, "D1": 4.0, "D2": 5.0, "F": 2.5, "G": 5.0}
EC8_IMPOSED = _IN_BOTH | {"B1": 3.0, "B2": 3.0, "E1": 7.5, ROOF: 0.4}
NTC_IMPOSED = _IN_BOTH | {"B1": 2.0, "B2": 3.0, "E1": 6.0, ROOF: 0.5}


class Psi(NamedTuple):
    psi0: float  # the share of a variable load that acts while another one leads
    psi2: float  # the share that is present in an earthquake


_LIGHT_USE, _CROWDED, _STORAGE = Psi(0.7, 0.3), Psi(0.7, 0.6), Psi(1.0, 0.8)
_PSI = {
    "A": _LIGHT_USE, "B": _LIGHT_USE, "C": _CROWDED, "D": _CROWDED, "E": _STORAGE, "F": _CROWDED, "G": _LIGHT_USE,
    ROOF: Psi(0.0, 0.0),
}  # fmt: skip
HIGH_ALTITUDE = 1000.0  # m; above it, snow lasts longer
WIND_PSI0 = 0.6


def category_psi(category: str) -> Psi:
    return _PSI[category[0]]


def likely_psi0(psi2: float) -> float:
    """Of a floor in use: only storage has a psi2 above 0.6, and only storage a psi0 above 0.7."""
    return (_STORAGE if psi2 > _CROWDED.psi2 else _CROWDED).psi0


def snow_psi(altitude: float | None) -> Psi:
    return Psi(0.7, 0.2) if (altitude or 0.0) > HIGH_ALTITUDE else Psi(0.5, 0.0)


def imposed_loads(category: str, table: Mapping[str, float]) -> list[float]:
    """A letter alone has those of all its subcategories, the least first."""
    return sorted({load for name, load in table.items() if name.startswith(category)})
