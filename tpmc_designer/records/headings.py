"""What the lines above a record's numbers say about them.

Only words that describe the data count. `PGA (g): 0.25` gives no unit, and `Vs30 = 520 m/s` makes no velocity file.
Not for the catalogue: the words here are those to recognise in a file.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .contents import NUMBER, STEPS, Quantity

_PER_SECOND = r"\s*/\s*s(?:ec)?"
_SQUARED = rf"(?:{_PER_SECOND}\s*(?:\^?2|\*\*2|²|/\s*s(?:ec)?)|[ _·.*]?s(?:\^?-2|⁻²|2))(?!\d)"
_AFTER_LEAD = r"(?:[\[(]\s*|units?\W+(?:(?:of|are|is)\s+)?|\bin\s+|\bacc[a-z]*[_ ]|\ba_|^\s*)"
_UNITS = {
    "mm/s2": rf"(?<![a-z])mm{_SQUARED}",
    "cm/s2": rf"(?<![a-z])cm{_SQUARED}|{_AFTER_LEAD}gals?\b",
    "m/s2": rf"(?<![a-z])m{_SQUARED}",
    "in/s2": rf"(?<![a-z])in(?:ch)?{_SQUARED}",
    "ft/s2": rf"(?<![a-z])ft{_SQUARED}",
    "g": rf"{_AFTER_LEAD}g(?:'s)?(?![\w'-]|\s*[/*×=]|\s+x\b|\.\s?[a-z]\.)",
}
_WITH_A_VALUE = r"(?<![\w.^])\d[\d.,]*(?:[e^][-+]?\d+)?\s*[*×x]?\s*(?:[cm]?m|in|ft)\s*/\s*s\S*"  # as in g = 9.81 m/s2
_ASIDE = (
    r"\b(?:pg[avd]|peak|picco|max\w*|min|minimum|rms|mean|initial|target|threshold|vs\w*|shear.wave|arias|sensitivity"
    r"|full.scale)(?![a-z]).*?(?=[,;]\s*(?:data|values|acc)|$)"
)
_QUANTITIES = {
    Quantity.SPECTRUM: r"spe[ct]tr\w*\b(?!\W*(?:match|compat))|period|freq|p?s[ade](?![a-z])|psv",
    Quantity.VELOCITY: r"vel(?:oc|(?![a-z]))",
    Quantity.DISPLACEMENT: r"displ|spostam|disp?(?![a-z])",
    Quantity.ACCELERATION: r"acc?el|accn?(?![a-z])|accél|beschl",
}
_SYMBOLS = {
    "a": Quantity.ACCELERATION,
    "ag": Quantity.ACCELERATION,
    "v": Quantity.VELOCITY,
    "d": Quantity.DISPLACEMENT,
    "u": Quantity.DISPLACEMENT,
}
_TIME = r"(?:t|time|tempo|tiempo|temps|zeit|sec|seconds?)(?![a-z])"
_SPEED = rf"(?<![a-z])(?:[cm]?m|in|ft){_PER_SECOND}\b(?!\s*[/^*²2])"
_LENGTH = r"[\[(]\s*[cm]?m\s*[\])]"
_NAMES_THE_DATA = (
    r"^\W*(?:(?:data.?type|quantity)\W+)?(?:(?:un)?corrected\s+|ground\s+|elastic\s+|pseudo\W)*"
    r"((?:\w+\s+)?response\s+spectr\w+|velocit\w+|displacement|accel\w+)"
    r"(?:\s*$|\s+(?:time|data|record|values|series|history|in)\b|\s*[\[(,][^:=]*$)"
)
_TITLE = r"[^\s\[(]+(?:\s+in\s+\S+|\s*[\[(][^\])]*[\])])?|[\[(][^\])]*[\])]"
_BRACKETED = r"\s*(?:[\[(]\s*(\w+)\s*[\])])?\s*[=:]?\s*"


def _has(pattern: str, text: str) -> bool:
    return bool(re.search(pattern, text, re.IGNORECASE))


def _without_asides(line: str) -> str:
    return re.sub(_WITH_A_VALUE, " ", re.sub(_ASIDE, "", line, flags=re.IGNORECASE), flags=re.IGNORECASE)


def units_in(texts: Iterable[str]) -> str | None:
    """None unless exactly one unit of acceleration is named."""
    named = {units for text in texts for units, pattern in _UNITS.items() if _has(pattern, text)}
    return named.pop() if len(named) == 1 else None


def quantity_in(words: str) -> Quantity | None:
    """For words that are known to describe the data."""
    named = next((name for name, pattern in _QUANTITIES.items() if _has(rf"(?<![a-z])(?:{pattern})", words)), None)
    if named or units_in([words]):
        return named or Quantity.ACCELERATION
    return Quantity.VELOCITY if _has(_SPEED, words) else Quantity.DISPLACEMENT if _has(_LENGTH, words) else None


class Column(NamedTuple):
    title: str
    holds: Quantity | None  # None if the title does not say


def _column(title: str) -> Column:
    if not title or re.fullmatch(r"(?i)index|n|no\.?|i|step|unnamed: 0", title):
        return Column(title, Quantity.ROW_NUMBER)
    if re.match(_TIME, title, re.IGNORECASE) and not quantity_in(title):
        return Column(title, Quantity.TIME)
    return Column(title, quantity_in(title) or _SYMBOLS.get(re.split(r"[\s_[(]", title.lower())[0]))


def _cells(line: str, width: int) -> list[str] | None:
    if _has(r"(?<!unnamed)[=:]\s*[-+.]?\d", line):
        return None
    line = re.sub(r"^\s*[#%]+ *", "", line)
    ways = (re.split(mark, line) for mark in ("\t", ";", ",", r"\s{2,}"))
    for cells in (*ways, re.findall(_TITLE, line)):
        cells = [cell.strip(' \t"') for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if len(cells) == width:
            return [_without_asides(cell) or "?" if cell else "" for cell in cells]
    return None


def columns_of(heading: Sequence[str], width: int) -> list[Column] | None:
    """From the last line, if it gives each column a title; or from the last two, if the second has their units."""
    last = _cells(heading[-1], width) if heading else None
    if last is None or (width == 1 and len(re.findall(_TITLE, last[0])) > 1):
        return None
    above = _cells(heading[-2], width) if len(heading) > 1 else None
    if above and all(re.fullmatch(r"[\[(].*[\])]|m?s(?:ec)?|g|gal|\w+/\S+|-?", cell) for cell in last):
        last = [f"{name} [{units.strip('[]()')}]" if units else name for name, units in zip(above, last, strict=True)]
    columns = [_column(title) for title in last]
    holds = [column.holds for column in columns]
    foreign_time = width == 2 and holds[1] and last[0] != "?" and last[1].endswith(("]", ")"))
    are_titles = (
        Quantity.TIME in holds or all(holds) or foreign_time or (holds[0] == Quantity.ROW_NUMBER and any(holds[1:]))
    )
    return columns if are_titles else None


def stated_quantity(heading: Sequence[str]) -> Quantity | None:
    """From a line such as `Velocity time series`. Acceleration holds over any other."""
    found = (re.match(_NAMES_THE_DATA, _without_asides(line), re.IGNORECASE) for line in heading)
    named = [quantity_in(each[1]) for each in found if each]
    return Quantity.ACCELERATION if Quantity.ACCELERATION in named else next(iter(named), None)


def stated_units(heading: Sequence[str]) -> tuple[str | None, bool]:
    """The units, and whether they are only a guess: from a remark about the values, which lacks the word `units`."""
    lines = [_without_asides(line) for line in heading]
    if units := units_in(found[0] for line in lines for found in re.finditer(r"(?i)\bunits?\b.*", line)):
        return units, False
    about_values = (
        r"(?<![a-z])(?:acc?el|acc(?![a-z])|values|data|series|amplitude|time\b)|^\W*(?:ag?|t|s|sec)\b|^\W*[\w/^²]+\W*$"
    )
    labelled_value = r"[\])]\s*[=:]?\s*[-+.]?\d|\.\d+\s*[\[(]"
    return units_in(line for line in lines if _has(about_values, line) and not _has(labelled_value, line)), True


def bare_sizes(line: str) -> tuple[int, float] | None:
    """The count of points and the time step, from a line that holds those two numbers alone: `400 0.0100`."""
    count, step = r"(?P<count>[1-9]\d{1,8})", r"(?P<step>0?[.,]\d+(?:e[-+]?\d+)?|\d(?:[.,]\d*)?e-\d+)"
    for first, second in ((count, step), (step, count)):
        if found := re.fullmatch(rf"(?i)[#%\s]*{first}(?:\s*[,;]\s*|\s+){second}(?:\s*s(?:ec)?)?[\s,;]*", line):
            dt = float(found["step"].replace(",", "."))
            if STEPS[0] <= dt <= STEPS[1]:
                return int(found["count"]), dt
    return None


def stated_sizes(heading: Sequence[str]) -> tuple[int | None, float | None]:
    """The count of points and the time step, on whichever lines they are."""
    text = "\n".join(heading)
    if older := re.search(r"(?im)^\W*(\d+)[\s,]+(\d*[.,]\d+(?:e-\d+)?)[\s,]+NPTS\W+DT", text):
        return int(older[1]), float(older[2].replace(",", "."))
    count = re.search(r"(?i)\b(?:NPTS|(?:number|no\.?) of (?:points|data|samples))[ \t]*[=:,;]?[ \t]*(\d+)", text)
    text = re.sub(r"(?<=[\d ]),(?=\d)", ".", text).replace("\n", " | ")
    names = r"dt(?! +\d+\b(?!\.| ?ms))|Δt|delta.?t|time.?(?:step|increment|interval)|sampling (?:interval|period)"
    dt = None
    if step := re.search(rf"(?i)\b(?:{names}){_BRACKETED}({NUMBER})(?![\d.])\s*(ms)?", text):
        in_ms = step[3] or (step[1] or "").lower().startswith("ms")
        dt = float(step[2].lower().replace("d", "e")) / (1000 if in_ms else 1)
    elif rate := re.search(rf"(?i)\bsampl\w+ (?:rate|freq\w*){_BRACKETED}([1-9]\d*\.?\d*)\s*(hz|sps)?", text):
        dt = 1 / float(rate[2]) if rate[3] or (rate[1] or "").lower() in ("hz", "sps") else None
    return int(count[1]) if count else None, dt
