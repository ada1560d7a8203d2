"""From a number, or from text that holds one, to the value of a field in its own unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable

from ...errors import InputError, Problem
from ...italy.points import angle
from ...model.code_input import CONFIDENCE_FACTORS
from ...model.fields import Field
from ...model.project import GRAVITY
from ...text import figure, msg, named, sentences
from . import units
from .cells import Cell, clean

Note = Callable[[str], object]

SMALLEST_PLAIN_PERCENT = 0.5  # under this, a bare number in a field of percent may be meant as a fraction
_NUMBER = re.compile(r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)([eE][+-]?\d{1,3})? ?(.*)", re.ASCII)
_RATIOS = {"drift_limit": True, "wind_sway_limit": False, "deflection_limit": False}  # whether 1/200 means 0.005
_COORDINATES = {"latitude": "N", "longitude": "E"}
_AFTER_A_NUMBER = {  # words that say only what the setting is: 135 m s.l.m., and 0.005 h
    "altitude": r"(?<=[\dm ]) ?(?:s\.? ?l\.? ?m\.?(?:m\.?)?|a\.?s\.?l\.?)$",
    "drift_limit": r"(?<=\d) ?[×*·]? ?h$",
}


def refusal(found: str, mend: str) -> InputError:
    return InputError(Problem(found, mend))


def unit_in(cell: Cell) -> str:
    """The unit typed after a number, or shown by its format."""
    if not isinstance(cell.value, str):
        return cell.shown_unit if units.is_unit(cell.shown_unit) else ""
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", clean(cell.text)).lstrip("'"))
    return match[4] if match and units.is_unit(match[4]) else ""


def parse_number(field: Field, cell: Cell, header_unit: str, note: Note) -> float | int:
    own_unit, other_reading = "", None
    if isinstance(cell.value, float):
        number = cell.value
        if cell.shown_unit == "%" and units.factor("%", field.unit):
            number, own_unit = _tidy(100 * number), "%"
        elif cell.shown_unit == "%":
            note(msg("{label} is formatted as a percentage; the number behind the format was read.", label=field.label))
        elif units.counts_in_a_format(cell.shown_unit, field.unit):
            number, own_unit = number / cell.shown_divisor, cell.shown_unit
        elif re.search(r"[^\W\d]{2}", cell.shown_unit):
            read_as = header_unit if units.unit_key(header_unit) else field.unit or msg("a pure number")
            note(
                msg(
                    "{label} is shown with '{shown_unit}', an unknown unit; it was read as {read_as}.",
                    label=field.label,
                    shown_unit=cell.shown_unit[:30],
                    read_as=read_as,
                )
            )
    else:
        number, own_unit, other_reading = _from_text(field, cell)
    unit = own_unit or header_unit
    size = units.factor(unit, field.unit)
    if size is None:
        raise refusal(
            msg("{label} is given in '{unit}'.", label=field.label, unit=unit[:30]), units.unit_mend(unit, field.unit)
        )
    value = (number if size == 1 else _tidy(number * size)) + 0.0
    shown = f"{figure(number, '.10g')} {unit if units.unit_key(unit) else named(field.unit)}".rstrip()
    if not field.accepts(value):
        if other_reading is not None and field.accepts(other_reading * size):
            raise _ambiguous(field, cell, number, other_reading)
        if size == 1:
            found, hint = msg("{label} is {value}.", label=field.label, value=shown), _likely_unit(field, number)
        else:
            converted = f"{figure(value, '.6g')} {field.unit}".rstrip()
            found, hint = (
                msg("{label} is {shown}, which is {converted}.", label=field.label, shown=shown, converted=converted),
                "",
            )
        raise refusal(found, sentences(hint, field.advice, field.slip))
    if other_reading is not None and field.accepts(other_reading * size):
        if other_reading % 10 == 0:
            raise _ambiguous(field, cell, number, other_reading)
        note(msg("{label} is text such as 1.234; the point was read as a decimal point.", label=field.label))
    if field.unit == "%" and not own_unit and 0 < value < SMALLEST_PLAIN_PERCENT:
        mend = msg(
            "It is in percent: enter {percent:g} for {percent:g}%, or type {value:g}% if you mean that.",
            percent=100 * value,
            value=value,
        )
        raise refusal(
            msg("{label} is {value:g}, which could be a fraction or a percentage.", label=field.label, value=value),
            mend,
        )
    if size != 1 and units.unit_key(unit) == "%":
        note(msg("{label} of {shown} was read as {value:g}.", label=field.label, shown=shown, value=value))
    elif size != 1:
        change = {"label": field.label, "given": unit.strip("[]()"), "unit": field.unit}
        if units.is_weight(unit, field.unit):
            note(
                msg("{label} was converted from {given} to {unit}, as a weight with g = {g} m/s2.", g=GRAVITY, **change)
            )
        else:
            note(msg("{label} was converted from {given} to {unit}.", **change))
    return int(value) if field.kind == "integer" else value


def _tidy(number: float) -> float:
    """So that 3200 mm is exactly the 3.2 m that could have been typed."""
    return float(f"{number:.14g}")


def _likely_unit(field: Field, number: float) -> str:
    """A hint, for a number out of range that another usual unit would explain."""
    usual = {
        "m": ("mm", "cm"), "mm": ("m", "cm"), "t": ("kg",), "g": ("m/s2",), "kN/m": ("daN/m",), "": ("%",),
        "kN/m2": ("daN/m2", "N/m2"), "GPa": ("MPa", "ksi"), "kNm": ("Nmm",), "m/s": ("km/h",),
    }  # fmt: skip
    for unit in usual.get(field.unit, ()):
        value = number * (units.factor(unit, field.unit) or 0.0)
        if field.accepts(value) and (unit != "%" or field.high <= 1):
            converted = f"{value:.4g} {field.unit}".rstrip()
            return msg("If that is in {unit}, it is {converted}.", unit=unit, converted=converted)
    return ""


def _ambiguous(field: Field, cell: Cell, small: float, large: float) -> InputError:
    found = msg(
        "{label} is the text '{text}', which could be {small:g} or {large:g}.",
        label=field.label,
        text=cell.text,
        small=small,
        large=large,
    )
    return refusal(found, msg("Enter it as a number, or type {large:g} or {small:.4f}.", large=large, small=small))


def _not_a_number(field: Field, cell: Cell) -> InputError:
    found = msg("{label} is '{text}', which is not a number.", label=field.label, text=cell.text)
    return refusal(found, field.advice)


def _from_text(field: Field, cell: Cell) -> tuple[float, str, float | None]:
    """The number, the unit typed after it, and the number if its point were a thousands separator."""
    text = " ".join(clean(str(cell.value)).lstrip("'").split())
    if field.name in _COORDINATES and (degrees := angle(text, _COORDINATES[field.name])) is not None:
        return degrees, "", None
    if len(text) > 60 or re.search(r"\d ?[²³¹⁰-⁹¼-¾]", text):
        raise _not_a_number(field, cell)
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    if field.name in _AFTER_A_NUMBER:
        text = re.sub(_AFTER_A_NUMBER[field.name], "", text, flags=re.IGNORECASE)
    if field.name == "confidence_factor" and (level := re.fullmatch(r"(?i)(?:LC|KL) ?([123])", text)):
        return CONFIDENCE_FACTORS[f"LC{level[1]}"], "", None
    if field.name in _RATIOS and (ratio := re.fullmatch(r"[1hHlL] ?/ ?([1-9]\d*)", text)):
        return 1 / int(ratio[1]) if _RATIOS[field.name] else float(ratio[1]), "", None
    match = _NUMBER.fullmatch(text)
    if match is None or (match[4] and not units.is_unit(match[4], field.unit)):
        raise _not_a_number(field, cell)
    sign, digits, exponent, unit = match.groups("")
    if not exponent and re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", digits):
        small, large = float(sign + digits.replace(",", ".")), float(sign + re.sub("[.,]", "", digits))
        if "," in digits and (field.unit or field.accepts(large)):  # a factor such as 2,412 has one reading
            raise _ambiguous(field, cell, small, large)
        return small, unit, large
    if re.fullmatch(r"\d*[.,]?\d*", digits):
        return float(sign + digits.replace(",", ".") + exponent), unit, None
    grouped = re.fullmatch(r"([1-9]\d{0,2}([.,'’ ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", digits)
    if grouped is None:
        raise _not_a_number(field, cell)
    return float(f"{sign}{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}{exponent}"), unit, None
