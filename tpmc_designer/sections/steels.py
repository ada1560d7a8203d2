"""Structural steels: the yield strength of a grade by plate thickness, or a strength that was measured."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from ..text import msg

MPA = 1e3  # kN/m2
KSI = 6.894757  # MPa
STRENGTH_RANGE = (150.0, 700.0)  # MPa


@dataclass(frozen=True)
class Steel:
    """`strengths` are in MPa: up to 40 mm, up to 80 mm, and thicker."""

    name: str
    strengths: tuple[float, float, float]
    measured: bool = False
    new: bool = False  # it is added to an existing structure, and so takes no confidence factor

    def yield_strength(self, thickness: float) -> float:
        """kN/m2, for a plate thickness in m."""
        return MPA * self.strengths[int(thickness > 0.04 + 1e-9) + int(thickness > 0.08 + 1e-9)]

    def tensile_strength(self, thickness: float) -> float:
        """kN/m2. A measured steel has the least that its yield strength implies."""
        if self.name in _TENSILE:
            return MPA * _TENSILE[self.name][thickness > 0.04 + 1e-9]
        mild = _TENSILE["S235"][0] if self.strengths[0] >= _EUROPEAN["S235"][0] else 0
        return MPA * max(_LEAST_TENSILE_RATIO * self.strengths[0], mild)

    def __str__(self) -> str:
        return str(msg("{steel}, new", steel=self.name)) if self.new else self.name


# Up to 80 mm from EN 1993-1-1 Table 3.1; thicker plates from the product standards' 150 mm step.
_EUROPEAN = {
    "S235": (235, 215, 195),
    "S275": (275, 255, 225),
    "S355": (355, 335, 295),
    "S420": (420, 390, 340),
    "S450": (440, 410, 380),
    "S460": (460, 430, 380),
}
_FORMER_NAMES = {"Fe 360": "S235", "Fe 430": "S275", "Fe 510": "S355"}
_AMERICAN = {"A36": 36, "A572-50": 50, "A992": 50, "A500 B": 46, "A500 C": 50}  # ksi
# MPa, up to 40 mm and thicker: EN 1993-1-1 Table 3.1, and the ASTM standards.
_TENSILE = {
    "S235": (360, 360), "S275": (430, 410), "S355": (490, 470), "S420": (520, 500), "S450": (550, 550),
    "S460": (540, 530), "A36": (400, 400), "A572-50": (448, 448), "A992": (448, 448), "A500 B": (400, 400),
    "A500 C": (427, 427),
}  # fmt: skip
_TENSILE |= {name: _TENSILE[grade] for name, grade in _FORMER_NAMES.items()}
_LEAST_TENSILE_RATIO = 1.1  # EN 1993-1-1 3.2.2

GRADES = {
    **{name: Steel(name, strengths) for name, strengths in _EUROPEAN.items()},
    **{name: Steel(name, _EUROPEAN[grade]) for name, grade in _FORMER_NAMES.items()},
    **{name: Steel(name, (ksi * KSI,) * 3) for name, ksi in _AMERICAN.items()},
}
_SPELLINGS = {re.sub(r"[ -]", "", name.upper()): name for name in GRADES} | {
    "FE37": "Fe 360", "FE44": "Fe 430", "FE52": "Fe 510", "ST37": "Fe 360", "ST44": "Fe 430", "ST52": "Fe 510",
}  # fmt: skip
_STRENGTH = re.compile(r"(?:FYK?|FYM)?=?(\d{2,4}(?:\.\d+)?)(MPA|N/MM2|KSI|KGF?/CM2|DAN/CM2)")
_IN_MPA = {"KG/CM2": 0.0981, "KGF/CM2": 0.0981, "DAN/CM2": 0.1}


@lru_cache(maxsize=256)
def find_steel(name: str) -> Steel | None:
    """A grade, or a strength such as `310 MPa` or `50 ksi`, by any ordinary spelling. None for anything else."""
    text = re.sub(r"[\s_^-]|ASTM|GRADE|GR\.?", "", unicodedata.normalize("NFKC", name).upper()).replace(",", ".")
    grade = re.sub(r"^S?(\d{3})(?:J[R02O]|K2)?H?$", r"S\1", text)
    grade = re.sub(r"^(FE\d+)[B-D]$", r"\1", grade)
    if grade in _SPELLINGS:
        return GRADES[_SPELLINGS[grade]]
    if not (match := _STRENGTH.fullmatch(text)):
        return None
    number, unit = float(match[1]) * _IN_MPA.get(match[2], 1.0), "ksi" if match[2] == "KSI" else "MPa"
    strength = number * (KSI if unit == "ksi" else 1.0)
    sound = STRENGTH_RANGE[0] <= strength <= STRENGTH_RANGE[1]
    return Steel(f"{number:.10g} {unit}", (strength,) * 3, True) if sound else None
