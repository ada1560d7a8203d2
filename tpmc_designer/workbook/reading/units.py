"""The units that a value may be given in, and their size in the unit that the project holds."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import lru_cache

from ...model.project import GRAVITY
from ...text import msg

_KGF = GRAVITY / 1000
_KIP = 4.4482216152605
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_FORCES = {"kN": 1.0, "N": 0.001, "daN": 0.01, "MN": 1000.0, "kgf": _KGF, "kg": _KGF, "tf": GRAVITY, "t": GRAVITY}
_FORCES |= {"kip": _KIP, "lbf": _KIP / 1000}
_MOMENTS = {
    f"{force}{dash}{length}": _FORCES[force] * size
    for force in ("kN", "N", "daN", "MN", "kip", "lbf")
    for length, size in _LENGTHS.items()
    for dash in ("", "-")
}
_ANGLES = {"rad": 1.0, "mrad": 0.001, "deg": math.pi / 180}
_AREAS = {f"{name}2": size**2 for name, size in _LENGTHS.items()}
_PRESSURES = {f"{force}/{area}": a / b for force, a in _FORCES.items() for area, b in _AREAS.items()}
_PRESSURES |= {"Pa": 0.001, "kPa": 1.0, "MPa": 1e3, "GPa": 1e6}


def _section_units(power: int) -> dict[str, float]:
    """In cm to that power, with the multiples that tables of sections use."""
    multiples = {
        name: 10.0 ** (n + exponent * power)
        for length, exponent in (("mm", -1), ("cm", 0))
        for n in range(2, 10)
        for times in ("", "x", "×")
        for name in (f"{times}10^{n} {length}{power}", f"{length}{power} {times}10^{n}")
    }
    return {f"{name}{power}": (100 * size) ** power for name, size in _LENGTHS.items()} | multiples


UNITS: dict[str, dict[str, float]] = {
    "m": _LENGTHS,
    "mm": {name: 1000 * size for name, size in _LENGTHS.items()},
    "kN": _FORCES,
    "kN/m": {f"{force}/{length}": a / b for force, a in _FORCES.items() for length, b in _LENGTHS.items()},
    "kN/m2": _PRESSURES,
    "kNm": _MOMENTS,
    "kNm/rad": {f"{moment}/{angle}": a / b for moment, a in _MOMENTS.items() for angle, b in _ANGLES.items()},
    "GPa": {name: size / 1e6 for name, size in _PRESSURES.items()},
    "m2": _AREAS,
    **{f"cm{power}": _section_units(power) for power in (2, 3, 4)},
    "t": {"t": 1.0, "kg": 0.001, "kNs2/m": 1.0},
    "g": {"g": 1.0, "m/s2": 1 / GRAVITY, "cm/s2": 0.01 / GRAVITY, "%g": 0.01, "%": 0.01, "g/10": 0.1},
    "s": {"s": 1.0, "ms": 0.001},
    "years": {"years": 1.0},
    "rad": {"rad": 1.0, "mrad": 0.001, "%": 0.01},
    "%": {"%": 1.0},
    "": {"%": 0.01},
}
# These are units only in their own fields: elsewhere, earlier releases took them for notes.
_OWN_UNITS = {
    "m/s": {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704},
    "t m2": {"t m2": 1.0, "kg m2": 0.001, "kN m s2": 1.0},
}
_SPELLINGS = {  # verbatim
    "m": "metre metres meter meters metri mt",
    "mm": "millimetre millimetres millimeter millimeters",
    "cm": "centimetre centimetres centimeter centimeters",
    "ft": "feet",
    "in": "inch inches",
    "t": "tonne tonnes",
    "kip": "kips",
    "kip/ft": "klf kips/ft",
    "kn/m": "kn/ml knm-1",
    "lbf/ft": "plf lb/ft",
    "lbf/ft2": "psf lb/ft2 lbs/ft2 lb/sqft",
    "lbf/in2": "psi",
    "kip/ft2": "ksf",
    "kip/in2": "ksi",
    "kn/m2": "knm-2",
    "ft2": "sqft sf",
    "in2": "sqin",
    "cm/s2": "gal cm/sec2 cm/s/s",
    "m/s2": "m/sec2 m/s/s ms-2",
    "s": "sec second seconds",
    "years": "year yr yrs y anni",
    "rad": "radian radians",
    "%": "percent",
}
_PLAIN = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}


@lru_cache(maxsize=2048)
def unit_key(text: str) -> str:
    """Empty for a dash, which marks a pure number."""
    plain = unicodedata.normalize("NFKC", text).casefold().replace("−", "-")
    plain = re.sub(r"[\s\[\]()^·*.\u200b\ufeff]", "", plain)
    plain = re.sub(r"(?<![a-z])(?:([cm]?m)q|sq([cm]?m))$", lambda match: f"{match[1] or match[2]}2", plain)
    return _PLAIN.get(plain, plain) if plain.strip("-–—/") else ""


_SIZES = {home: {unit_key(name): size for name, size in sizes.items()} for home, sizes in UNITS.items()}
_KNOWN = {name for sizes in _SIZES.values() for name in sizes} | {"ton"}
_SIZES |= {home: {unit_key(name): size for name, size in sizes.items()} for home, sizes in _OWN_UNITS.items()}


def is_unit(text: str, home: str = "") -> bool:
    """`home` is the unit of the field that the text belongs to, where that is known."""
    return unit_key(text) in _KNOWN or unit_key(text) in _SIZES.get(home, ())


def since(text: str) -> int:
    """The format version that brought a unit. An earlier release took it for a note. 1 for what is no unit."""
    name = unit_key(text)
    if name in ("knm", "kn/m2", "kpa", "kg/m2", "dan/m2") and not re.search("(?i)q|[-−⁻]", text):
        return 1
    if name in _SIZES["kNm"] or name in _SIZES["kNm/rad"] or name == "g/10":
        return 3
    if "10" in name and name in _KNOWN:
        return 2 if re.fullmatch("[x×]?10[2346]mm[234]", name) else 3
    return 2 if any(name in _SIZES[home] for home in ("kN/m2", "m2", "cm3", "cm4")) else 1


def factor(given: str, home: str) -> float | None:
    """What turns a number in `given` into one in `home`; None if nothing does."""
    name = unit_key(given)
    return _SIZES.get(home, {}).get(name) if name else 1.0


def counts_in_a_format(shown: str, home: str) -> bool:
    """Whether a number format's text is a unit to convert or refuse. One such as g/10 counts only where it fits."""
    return is_unit(shown, home) and ("10" not in unit_key(shown) or factor(shown, home) is not None)


def is_weight(given: str, home: str) -> bool:
    """Whether a mass unit stands for its weight."""
    return home in ("kN", "kN/m", "kN/m2") and unit_key(given).split("/")[0] in ("kg", "t")


_USUAL = {  # verbatim
    "kN/m": "kN/m, N/mm, daN/m, kg/m, kip/ft", "kN/m2": "kN/m2, kPa, daN/m2, kg/m2, psf", "GPa": "GPa, MPa, N/mm2, ksi",
    "kNm": "kNm, kNcm, Nm, Nmm, kip-ft, kip-in", "kNm/rad": "kNm/rad, kNm/mrad, MNm/rad, Nmm/rad, kip-ft/rad",
    **{f"cm{power}": f"cm{power}, mm{power}, m{power}, in{power}" for power in (2, 3, 4)},
}  # fmt: skip


def unit_mend(given: str, home: str) -> str:
    if home == "kN/m" and factor(given, "kN/m2"):
        return msg(
            "Multiply the floor load by the width that the beam carries, and give it in kN/m; or use the Storeys "
            "sheet's columns in kN/m2, with Tributary width."
        )
    if home == "kN" and factor(given, "kN/m2"):
        return msg("Multiply the pressure by the area that it acts on, and give it in kN.")
    if home == "t" and factor(given, "kN"):
        return msg("That is a weight: divide kN by {gravity} and give the mass in t.", gravity=GRAVITY)
    if not home:
        return msg("It is a pure number: give no unit.")
    return msg("Use {units}.", units=_USUAL.get(home) or ", ".join((UNITS | _OWN_UNITS).get(home, [home])))
