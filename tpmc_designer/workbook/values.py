"""From what was typed to the value of a field. Workbook cells and the walkthrough follow the same rules."""

from __future__ import annotations

import math
import numbers
import re
import unicodedata
from collections.abc import Callable
from typing import Any

from ..errors import InputError, Problem
from ..model.fields import Field
from ..model.project import GRAVITY
from ..sections import Catalogue, canonical
from ..sections.steels import Steel, find_steel
from .reading import spellings, units
from .reading.cells import Cell, clean
from .reading.labels import key, misspelt

Note = Callable[[str], object]

SMALLEST_PLAIN_PERCENT = 0.5  # under this, a bare number in a field of percent may be meant as a fraction
_PATHS = ("file", "logo")  # a file system may tell composed accents from decomposed ones
_DASH_IS_EMPTY = ("where", "storeys", "end", "section")  # in any other text, a dash stands for itself
_YES = ("yes", "y", "true", "1", "si", "s", "on", "vero")
_NO = ("no", "n", "false", "0", "off", "falso")
_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!|CALC!|RIF!|VALORE!|NOME\?|N/D)|Err:\d+")
_NUMBER = re.compile(r"([+-]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)([eE][+-]?\d{1,3})? ?(.*)", re.ASCII)
_CHOICE_WORDS = re.compile(r"^(ground|soil|ductility)?(type|classe(?=[a-e\d]$)|class|category|grade)")
_STATE_CODE = re.compile(r"\b(?:sl[odvc]|dl|sd|nc)\b")  # as in `Danno (SLD)`
_RATIOS = {"drift_limit": True, "wind_sway_limit": False, "deflection_limit": False}  # whether 1/200 means 0.005


def parse_value(field: Field, text_or_value: object) -> Any:
    """The value of `field` in its own unit, or None for an empty optional one. Raises `InputError`."""
    value = text_or_value
    if isinstance(value, tuple | list):
        value = ", ".join(map(str, value))
    elif isinstance(value, numbers.Real) and not isinstance(value, bool):
        value = math.inf if isinstance(value, int) and abs(value) > 1e300 else float(value)
    cell = Cell(0, 0, value if isinstance(value, float | bool) else "" if value is None else str(value))
    return parse_cell(field, cell)


def parse_cell(field: Field, cell: Cell | None, unit: str = "", note: Note = lambda _: None) -> Any:
    """As `parse_value`, under a header that gives `unit`. Each conversion is told to `note`."""
    if cell is not None:
        check_sound(cell, field.label)
    if cell is None or is_blank(cell, dashes=field.kind != "text" or field.name in _DASH_IS_EMPTY):
        if field.required:
            raise _refusal(f"{field.label} is missing.", f"Enter {field.allowed}.")
        return None
    if field.words and (word := spellings.CHOICES[field.name].get(key(cell.text))):
        return word
    if field.kind in ("number", "integer"):
        return _number(field, cell, unit, note)
    if field.kind == "text":
        text = clean(cell.value) if isinstance(cell.value, str) else cell.text
        return text if field.name in _PATHS else unicodedata.normalize("NFC", text)
    if field.kind == "families":
        return _families(field, cell)
    if field.kind == "steel":
        return _steel(field, cell, unit)
    if field.kind == "choice":
        return _choice(field, cell)
    if _word(cell) not in _YES + _NO:
        raise _refusal(f"{field.label} is '{cell.text}'.", "Enter yes or no.")
    return _word(cell) in _YES


def unit_in(cell: Cell) -> str:
    """The unit typed after a number, or shown by its format."""
    if not isinstance(cell.value, str):
        return cell.shown_unit if units.is_unit(cell.shown_unit) else ""
    match = _NUMBER.fullmatch(unicodedata.normalize("NFKC", clean(cell.text)).lstrip("'"))
    return match[4] if match and units.is_unit(match[4]) else ""


def is_blank(cell: Cell, dashes: bool = True) -> bool:
    """Nothing, or a dash that stands for nothing."""
    if cell.fault or not isinstance(cell.value, str):
        return False
    return not clean(cell.value).strip("-–—−" if dashes else "")


def check_sound(cell: Cell, label: str) -> None:
    """Refuse a cell that holds an error, a date, or a formula that was never calculated."""
    if cell.fault == "unsaved":
        mend = (
            "Type the value; or open the workbook, force a full recalculation (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in "
            "LibreOffice) and save it. Saving alone may keep a dummy 0 as the formula's value."
        )
        raise _refusal(f"{label} is a formula with no saved value.", mend)
    if cell.fault == "date":
        mend = "Excel makes dates of entries such as 3.2 or 1-2. Set the cell's format to General and type it again."
        raise _refusal(f"{label} is a date or a time.", mend)
    if cell.fault == "error" or _ERROR.fullmatch(cell.text):
        raise _refusal(f"{label} is the error {cell.text}.", "Correct the formula, or type the value.")


def _refusal(found: str, mend: str) -> InputError:
    return InputError(Problem(found, mend))


def _word(cell: Cell) -> str:
    """The cell's key; a number keeps its sign and point, so that -1 and 0.1 are not taken for words."""
    return cell.text if re.fullmatch(r"[-+−.,\d]+", cell.text) else key(cell.text)


def _choice(field: Field, cell: Cell) -> Any:
    other_words = {word: x for word, x in spellings.CHOICES.get(field.name, {}).items() if field.accepts(x)}
    choices = {key(str(choice)): choice for choice in field.choices} | other_words
    word = _CHOICE_WORDS.sub("", re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", _word(cell)))
    if word in choices:
        return choices[word]
    if field.name == "limit_state" and len(codes := set(_STATE_CODE.findall(cell.text.casefold()))) == 1:
        return choices[codes.pop()]
    likely = misspelt(word, [name for name in choices if name.isalpha() and len(name) > 3])
    hint = f"Did you mean {choices[likely]}? " if likely and not field.shown else ""
    if field.name in spellings.UNSUPPORTED and re.search(spellings.UNSUPPORTED[field.name][0], word):
        hint = spellings.UNSUPPORTED[field.name][1] + " "
    raise _refusal(f"{field.label} is '{cell.text}'.", f"{hint}Enter {field.allowed}.")


def _steel(field: Field, cell: Cell, unit: str) -> str:
    """A bare number is a grade, or else a strength if its unit stands beside it or in its format."""
    steel = find_steel(cell.text) or find_steel(f"{cell.text} {cell.shown_unit or unit}") or _grade(cell.text)
    if steel is None:
        bare = f"For a measured strength, add its unit: {cell.text} MPa. " * bool(find_steel(f"{cell.text} MPa"))
        raise _refusal(f"{field.label} is '{cell.text}'.", f"{bare}Enter {field.allowed}.")
    return steel.name


def _grade(text: str) -> Steel | None:
    """`Steel class S.355`."""
    steel = find_steel(_CHOICE_WORDS.sub("", key(text))) if re.search(r"[^\W\d]", text) else None
    return None if steel is None or steel.measured else steel


def _families(field: Field, cell: Cell) -> tuple[str, ...]:
    """Whether a family exists is for validation to say: the project may have its own."""
    standard = {canonical(family): family for family in Catalogue().families}
    names = [name.strip() for name in re.split(r"[,;\n]", clean(str(cell.value))) if name.strip()]
    if not names or not isinstance(cell.value, str):
        raise _refusal(f"{field.label} is '{cell.text}'.", f"Enter {field.allowed}.")
    return tuple(dict.fromkeys(standard.get(canonical(name), name) for name in names))


def _number(field: Field, cell: Cell, header_unit: str, note: Note) -> float | int:
    own_unit, other_reading = "", None
    if isinstance(cell.value, float):
        number = cell.value
        if cell.shown_unit == "%" and units.factor("%", field.unit):
            number, own_unit = _tidy(100 * number), "%"
        elif cell.shown_unit == "%":
            note(f"{field.label} is formatted as a percentage; the number behind the format was read.")
        elif units.counts_in_a_format(cell.shown_unit, field.unit):
            number, own_unit = number / cell.shown_divisor, cell.shown_unit
        elif re.search(r"[^\W\d]{2}", cell.shown_unit):
            read = header_unit if units.unit_key(header_unit) else field.unit or "a pure number"
            note(f"{field.label} is shown with '{cell.shown_unit[:30]}', an unknown unit; it was read as {read}.")
    else:
        number, own_unit, other_reading = _from_text(field, cell)
    unit = own_unit or header_unit
    size = units.factor(unit, field.unit)
    if size is None:
        raise _refusal(f"{field.label} is given in '{unit[:30]}'.", units.unit_mend(unit, field.unit))
    value = (number if size == 1 else _tidy(number * size)) + 0.0
    shown = f"{number:.10g} {unit if units.unit_key(unit) else field.unit}".rstrip()
    if not field.accepts(value):
        found = f"{field.label} is {shown}" + (
            "." if size == 1 else f", which is {value:.6g} {field.unit}".rstrip() + "."
        )
        raise _refusal(
            found, f"{_likely_unit(field, number) if size == 1 else ''}Enter {field.allowed}. {field.slip}".strip()
        )
    if other_reading is not None and field.accepts(other_reading * size):
        if other_reading % 10 == 0:
            raise _ambiguous(field, cell, number, other_reading)
        note(f"{field.label} is text such as 1.234; the point was read as a decimal point.")
    if field.unit == "%" and not own_unit and 0 < value < SMALLEST_PLAIN_PERCENT:
        mend = f"It is in percent: enter {100 * value:g} for {100 * value:g}%, or type {value:g}% if you mean that."
        raise _refusal(f"{field.label} is {value:g}, which could be a fraction or a percentage.", mend)
    if size != 1 and units.unit_key(unit) == "%":
        note(f"{field.label} of {shown} was read as {value:g}.")
    elif size != 1:
        weight = f", as a weight with g = {GRAVITY} m/s2" if units.is_weight(unit, field.unit) else ""
        note(f"{field.label} was converted from {unit.strip('[]()')} to {field.unit}{weight}.")
    return int(value) if field.kind == "integer" else value


def _tidy(number: float) -> float:
    """So that 3200 mm is exactly the 3.2 m that could have been typed."""
    return float(f"{number:.14g}")


def _likely_unit(field: Field, number: float) -> str:
    """A hint, for a number out of range that another usual unit would explain."""
    usual = {
        "m": ("mm", "cm"), "mm": ("m", "cm"), "t": ("kg",), "g": ("m/s2",), "kN/m": ("daN/m",), "": ("%",),
        "kN/m2": ("daN/m2", "N/m2"), "GPa": ("MPa", "ksi"), "kNm": ("Nmm",),
    }  # fmt: skip
    for unit in usual.get(field.unit, ()):
        value = number * (units.factor(unit, field.unit) or 0.0)
        if field.accepts(value) and (unit != "%" or field.high <= 1):
            return f"If that is in {unit}, it is {value:.4g} {field.unit}".rstrip() + ". "
    return ""


def _ambiguous(field: Field, cell: Cell, small: float, large: float) -> InputError:
    found = f"{field.label} is the text '{cell.text}', which could be {small:g} or {large:g}."
    return _refusal(found, f"Enter it as a number, or type {large:g} or {small:.4f}.")


def _from_text(field: Field, cell: Cell) -> tuple[float, str, float | None]:
    """The number, the unit typed after it, and the number if its point were a thousands separator."""
    text = " ".join(clean(str(cell.value)).lstrip("'").split())
    unreadable = _refusal(f"{field.label} is '{cell.text}', which is not a number.", f"Enter {field.allowed}.")
    if len(text) > 60 or re.search(r"\d ?[²³¹⁰-⁹¼-¾]", text):
        raise unreadable
    text = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-")
    if field.name in _RATIOS and (ratio := re.fullmatch(r"[1hHlL] ?/ ?([1-9]\d*)", text)):
        return 1 / int(ratio[1]) if _RATIOS[field.name] else float(ratio[1]), "", None
    match = _NUMBER.fullmatch(text)
    if match is None or (match[4] and not units.is_unit(match[4])):
        raise unreadable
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
        raise unreadable
    return float(f"{sign}{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}{exponent}"), unit, None
