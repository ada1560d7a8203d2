"""From what was typed to the value of a field. Workbook cells and the walkthrough follow the same rules."""

from __future__ import annotations

import math
import numbers
import re
import unicodedata
from typing import Any, assert_never

from ..errors import InputError
from ..model.fields import Field
from ..sections import Catalogue, canonical
from ..sections.steels import Steel, find_steel
from ..text import chosen, italian, msg, sentences
from .reading import spellings
from .reading.cells import Cell, clean
from .reading.labels import key, misspelt
from .reading.numbers import Note, parse_number, refusal

_PATHS = ("file", "logo")  # a file system may tell composed accents from decomposed ones
_DASH_IS_EMPTY = (
    "where",
    "storeys",
    "end",
    "section",
    "extent",
    "braces",
    "town",
)  # in any other text, a dash stands for itself
LARGEST_LIKELY_GAIN = 0.5
_USUAL_GAINS = (0.05, 0.1, 0.15, 0.2)
_YES = ("yes", "y", "true", "1", "si", "s", "on", "vero")
_NO = ("no", "n", "false", "0", "off", "falso")
_ERROR = re.compile(r"#(REF!|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|N/A|SPILL!|CALC!|RIF!|VALORE!|NOME\?|N/D)|Err:\d+")
_CHOICE_WORDS = re.compile(
    r"^(ground|soil|ductility)?(type|tipo(?=\w$)|classe(?=(?:[a-e\d]|i+v?)$)|class|categor(?:y|ia)|grade)"
    r"|^cat(?=(?:[a-h]\d?|t[1-4]|i+v?|v)$)"
)
_STATE_CODE = re.compile(r"\b(?:sl[odvc]|dl|sd|nc)\b")  # as in `Danno (SLD)`
# What a choice cannot be: the words, and what to say of them.
_UNSUPPORTED = {
    "joints": ("semi|partial|spring", msg("Enter a semi-rigid or partial-strength joint on the Joints sheet.")),
    "base": (
        "semi|partial|spring|roller",
        msg("Enter a semi-rigid base on the Joints sheet. Rollers are not supported."),
    ),
    "kind": (
        "brac|diagonal|controvent",
        msg("This version of the program does not support the connections of braces."),
    ),
    "type": ("tension", msg("This version of the program does not support tension-only braces.")),
    "axis": ("^(x|yy?|z|0|90)$", msg("Axes are named and measured differently from country to country.")),
    "shape": ("^(l|2l|c|u|t|z|upn|pfc)$|angle|channel|tee", msg("Angles, channels and tees are not supported.")),
    "ground_type": (
        "^s[12]$",
        msg("Ground S1 or S2 needs a study of the site: give its spectrum on the Spectrum sheet."),
    ),
}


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
            raise refusal(msg("{label} is missing.", label=field.label), field.advice)
        return None
    if field.words and (word := spellings.CHOICES[field.name].get(key(cell.text))):
        return word
    if field.takes_gain:
        return _number_or_gain(field, cell, unit, note)
    match field.kind:
        case "number" | "integer":
            return parse_number(field, cell, unit, note)
        case "text":
            text = clean(cell.value) if isinstance(cell.value, str) else cell.text
            return text if field.name in _PATHS else unicodedata.normalize("NFC", text)
        case "families":
            return _families(field, cell)
        case "steel":
            return _steel(field, cell, unit)
        case "choice":
            return _choice(field, cell)
        case "switch":
            if _word(cell) not in _YES + _NO:
                raise _wrong(field, cell)
            return _word(cell) in _YES
    assert_never(field.kind)


def _number_or_gain(field: Field, cell: Cell, unit: str, note: Note) -> float | str:
    """A spreadsheet drops the plus of a typed +0.1, unless the cell holds text. So a small number may be a gain."""
    value = parse_number(field, cell, unit, note)
    if isinstance(cell.value, str):
        return f"+{value:.10g}" if unicodedata.normalize("NFKC", cell.text).lstrip("' ").startswith("+") else value
    told = {"label": field.label, "value": value}
    if value in _USUAL_GAINS:
        raise refusal(
            msg("{label} is the number {value:g}. It could be a gain: Excel drops the plus of +{value:g}.", **told),
            msg("Type '+{value:g} for a gain, or '{value:g} for that ratio itself, with the apostrophe.", value=value),
        )
    if value <= LARGEST_LIKELY_GAIN:
        note(msg("{label} was read as {value:g} itself. For a gain, type '+{value:g} with the apostrophe.", **told))
    return value


def is_blank(cell: Cell, dashes: bool = True) -> bool:
    """Nothing, or a dash that stands for nothing."""
    if cell.fault or not isinstance(cell.value, str):
        return False
    return not clean(cell.value).strip("-–—−" if dashes else "")


def check_sound(cell: Cell, label: str) -> None:
    """Refuse a cell that holds an error, a date, or a formula that was never calculated."""
    if cell.fault == "unsaved":
        mend = msg(
            "Type the value; or open the workbook, force a full recalculation (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 "
            "in LibreOffice) and save it. Saving alone may keep a dummy 0 as the formula's value."
        )
        raise refusal(msg("{label} is a formula with no saved value.", label=label), mend)
    if cell.fault == "date":
        mend = msg(
            "Excel makes dates of entries such as 3.2 or 1-2. Set the cell's format to General and type it again."
        )
        raise refusal(msg("{label} is a date or a time.", label=label), mend)
    if cell.fault == "error" or _ERROR.fullmatch(cell.text):
        raise refusal(
            msg("{label} is the error {text}.", label=label, text=cell.text),
            msg("Correct the formula, or type the value."),
        )


def _wrong(field: Field, cell: Cell, hint: str = "") -> InputError:
    return refusal(msg("{label} is '{text}'.", label=field.label, text=cell.text), sentences(hint, field.advice))


def _word(cell: Cell) -> str:
    """The cell's key; a number keeps its sign and point, so that -1 and 0.1 are not taken for words."""
    return cell.text if re.fullmatch(r"[-+−.,\d]+", cell.text) else key(cell.text)


def _choice(field: Field, cell: Cell) -> Any:
    if (decimal := re.sub(r"(?i)^(grade|class[e]?) ?", "", cell.text.strip()).replace(",", ".")) in field.choices:
        return decimal  # such as a bolt's grade
    other_words = {word: x for word, x in spellings.CHOICES.get(field.name, {}).items() if field.accepts(x)}
    named = zip(map(str, field.shown or field.choices), field.choices, strict=True)
    in_italian = {key(italian.CHOICES[name]): choice for name, choice in named if name in italian.CHOICES}
    choices = {key(str(choice)): choice for choice in field.choices} | in_italian | other_words
    word = _CHOICE_WORDS.sub("", re.sub(r"^(\d+)[.,]0{1,2}$", r"\1", _word(cell)))
    if word in choices:
        return choices[word]
    if field.name == "limit_state" and len(codes := set(_STATE_CODE.findall(cell.text.casefold()))) == 1:
        return choices[codes.pop()]
    likely = misspelt(word, [name for name in choices if name.isalpha() and len(name) > 3])
    hint = msg("Did you mean {name}?", name=chosen(str(choices[likely]))) if likely and not field.shown else ""
    if field.name in _UNSUPPORTED and re.search(_UNSUPPORTED[field.name][0], word):
        hint = _UNSUPPORTED[field.name][1]
    raise _wrong(field, cell, hint or (field.slip if field.name == "category" else ""))


def _steel(field: Field, cell: Cell, unit: str) -> str:
    """A bare number is a grade, or else a strength if its unit stands beside it or in its format."""
    steel = find_steel(cell.text) or find_steel(f"{cell.text} {cell.shown_unit or unit}") or _grade(cell.text)
    if steel is None:
        hint = msg("For a measured strength, add its unit: {text} MPa.", text=cell.text)
        raise _wrong(field, cell, hint if find_steel(f"{cell.text} MPa") else "")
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
        raise _wrong(field, cell)
    return tuple(dict.fromkeys(standard.get(canonical(name), name) for name in names))
