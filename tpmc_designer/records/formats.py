"""The text of an accelerogram file, turned into numbers and whatever the file states about them."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from ..model.formula import Array

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
_IS_NUMBER = re.compile(_NUMBER, re.ASCII)
_FUSED = re.compile(r"(?<=\d)(?=-)")  # fixed-width columns leave no space before a minus sign
_COMMA_OUTSIDE_QUOTES = r',(?=[^"]*(?:"[^"]*"[^"]*){0,3}$)'
_SQUARED = r"\s*/\s*s(?:ec)?\s*(?:\^?2|\*\*2|²|/\s*s(?:ec)?)"
_UNITS = {
    "mm/s2": rf"(?<![a-z])mm{_SQUARED}",
    "cm/s2": rf"(?<![a-z])cm{_SQUARED}|[\[(]\s*gal\s*[\])]|units?\W+(?:of\s+)?gals?\b",
    "m/s2": rf"(?<![a-z])m{_SQUARED}",
    "in/s2": rf"(?<![a-z])in(?:ch)?{_SQUARED}",
    "ft/s2": rf"(?<![a-z])ft{_SQUARED}",
    "g": r"[\[(]\s*g\s*[\])]|units?\W+(?:of\s+)?g(?![\w/*])|\bacc[a-z]*(?:_|\s+in\s+)g(?![\w/*])",
}
_OTHER_QUANTITIES = {
    "response spectrum": r"spectr|spettr|\bperiod",
    "velocity": r"veloc|\bvel(?![a-z])|(?<![a-z])[cm]?m\s*/\s*s(?:ec)?\b(?!\s*(?:[/^*²]|2))",
    "displacement": r"displ|spostam|\bdisp?(?![a-z])",
}
_ACCELERATIONS = "Use the record's acceleration file."


class Unreadable(Exception):
    """What is wrong with a file, as the rest of a sentence that starts with its name, and the mend."""

    def __init__(self, found: str, mend: str) -> None:
        self.found, self.mend = found, mend


@dataclass(frozen=True, eq=False)
class Contents:
    """`units` and `dt` are None where the file does not state them."""

    form: str
    values: Array
    units: str | None
    dt: float | None
    description: str = ""


def parse(text: str) -> Contents:
    """The format is told from the text, not from the file's name."""
    lines = [line.strip() for line in re.split(r"\r\n|\r|\n", text.rstrip("\x1a"))]
    if any(re.match(r"(?i)(SAMPLING_INTERVAL_S|NDATA)\s*:", line) for line in lines[:200]):
        return _esm(lines)
    if len(lines) > 3 and re.search(r"(?i)NPTS.*DT", lines[3]) and re.search(r"(?i)time (series|history)", lines[2]):
        return _peer(lines)
    return _columns(lines)


def _stated_units(text: str) -> str | None:
    """None unless exactly one unit is named."""
    named = [units for units, pattern in _UNITS.items() if re.search(pattern, text, re.IGNORECASE)]
    return named[0] if len(named) == 1 else None


def _refuse_other_quantities(text: str) -> None:
    for quantity, pattern in _OTHER_QUANTITIES.items():
        if re.search(pattern, text, re.IGNORECASE):
            raise Unreadable(f"is a {quantity} file, not an accelerogram.", _ACCELERATIONS)


def _number(token: str, line: int) -> float:
    value = float(token.lower().replace("d", "e")) if _IS_NUMBER.fullmatch(token) else np.nan
    if not np.isfinite(value):
        raise Unreadable(f"has {token[:30]!r} on line {line}, which is not a number.", "Mend or replace the file.")
    return value


def _series(lines: list[str], start: int) -> Array:
    """Every number from line `start` (counted from 0) on, in reading order."""
    return np.array(
        [
            _number(token, number)
            for number, line in enumerate(lines[start:], start + 1)
            for token in _FUSED.sub(" ", line.replace(",", ".")).split()
        ]
    )


def _check_count(stated: float, values: Array) -> None:
    if stated != len(values):
        raise Unreadable(
            f"has a point count that disagrees with its header: {len(values)} points, where the header says "
            f"{stated:.0f}.",
            "The file is cut short or was edited: get it again.",
        )


def _peer(lines: list[str]) -> Contents:
    _refuse_other_quantities(lines[2].split(".")[0])
    line = re.sub(r"(?<=\d),(?=\d{2,}\s*(?:SEC|NPTS))", ".", lines[3], flags=re.IGNORECASE)
    named = rf"NPTS\s*=\s*(\d+)[\s,]*DT\s*=\s*({_NUMBER})"
    sizes = re.search(named, line, re.IGNORECASE) or re.match(rf"(\d+)[\s,]+({_NUMBER})\s", line)
    if not sizes:
        raise Unreadable("has no readable point count and time step on line 4.", "Get the file again.")
    values = _series(lines, 4)
    _check_count(int(sizes[1]), values)
    return Contents("PEER", values, _stated_units(lines[2]), _number(sizes[2], 4), lines[1])


def _esm(lines: list[str]) -> Contents:
    start = max(number for number, line in enumerate(lines) if re.match(r"[A-Z][\w/^]*\s*:", line, re.IGNORECASE)) + 1
    entries = [line.partition(":") for line in lines[:start]]
    header = {key.strip().upper(): value.strip() for key, _, value in entries}
    where = {key.strip().upper(): number for number, (key, _, _) in enumerate(entries, 1)}
    _refuse_other_quantities(f"{header.get('DATA_TYPE', '')} {header.get('UNITS', '')}")
    count, dt = (
        _number(header[key].replace(",", "."), where[key]) if header.get(key) else None
        for key in ("NDATA", "SAMPLING_INTERVAL_S")
    )
    values, units = _series(lines, start), _stated_units(f"units: {header.get('UNITS', '')}")
    if count is not None:
        _check_count(count, values)
    if header.get("UNITS") and units is None:
        raise Unreadable(f"is in {header['UNITS'][:30]!r}, which is not a unit of acceleration.", _ACCELERATIONS)
    words = (header.get(key) for key in ("EVENT_ID", "STATION_NAME", "STREAM"))
    return Contents("ESM/ITACA", values, units, dt, ", ".join(filter(None, words)))


def _tokens(lines: list[str]) -> list[list[str]]:
    """A file has one convention: a comma is its decimal mark only if no number in it has a point."""
    text = "\n".join(lines)
    if '"' in text and ";" not in text and "\t" not in text:
        rows = [[cell.strip('" ') for cell in re.split(_COMMA_OUTSIDE_QUOTES, line)] for line in lines]
    elif ";" not in text and ("." in text or re.search(r",[ \t-]", text)):
        rows = [re.split(r"\s*,\s*|\s+", line) for line in lines]
    else:
        rows = [re.split(r"\s*;\s*|\s+", line.replace('"', "")) for line in lines]
    for row in rows:
        while row and not row[-1]:
            row.pop()
    return [[cell.replace(",", ".").replace("−", "-") for cell in row] for row in rows]


def _even_step(times: Array, texts: list[str], numbers: list[int]) -> float:
    """Times may stray from an even grid by what rounding them to their printed digits explains."""
    step = float(times[-1] - times[0]) / (len(times) - 1)
    digits = max(len(text.partition(".")[2]) for text in texts)
    allowed = max(0.01 * step, min(10.0**-digits, 0.2 * step))
    if step <= 0 or np.abs(times - times[0] - step * np.arange(len(times))).max() > allowed:
        gaps = np.diff(times)
        worst = int(np.abs(gaps - np.median(gaps)).argmax())
        raise Unreadable(
            f"has an uneven time step: {gaps[worst]:.4g} s at line {numbers[worst + 1]}, where the usual one is "
            f"{np.median(gaps):.4g} s.",
            "The first of two columns must be the time, in even steps: resample the record.",
        )
    return float(f"{step:.10g}")


def _columns(lines: list[str]) -> Contents:
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip(',;"')]
    is_data = re.compile(r'(?i)(?:[\d\s.,;"+−-]|(?<=[\d.])[ed]|nan|inf|#[A-Z/0]+[!?]|#N/A)+')
    first = next((index for index, (_, line) in enumerate(filled) if is_data.fullmatch(line)), len(filled))
    heading = [line for _, line in filled[:first]]
    data = [(number, line) for number, line in filled[first:] if not re.match(r"[#%](?![A-Z/0]+[!?]|N/A)", line)]
    if len(data) < 2:
        raise Unreadable("holds no accelerogram.", "Use a PEER, an ESM/ITACA, or a one- or two-column text file.")
    if heading and not re.search(r"(?i)\bacc", heading[-1]):
        _refuse_other_quantities(heading[-1] if re.search(r"(?i)\bacc", " ".join(heading)) else " ".join(heading))
    elif heading and re.search(r"(?i)spectr|\bperiod", heading[-1]):
        _refuse_other_quantities("spectrum")

    numbers, rows = [number for number, _ in data], _tokens([line for _, line in data])
    width = len(rows[0])
    for number, row in zip(numbers, rows, strict=True):
        if len(row) != width or width > 2:
            raise Unreadable(
                f"has {len(row)} value{'s' * (len(row) != 1)} on line {number}.",
                "Give one column (acceleration) or two (time, acceleration) on every line.",
            )
    table = np.array([[_number(cell, number) for cell in row] for number, row in zip(numbers, rows, strict=True)])
    header = " ".join(heading)
    if count := re.search(r"(?i)\b(?:NPTS|number of points)\s*[=:]\s*(\d+)", header):
        _check_count(int(count[1]), table)
    dt: float | None
    if width == 2:
        dt = _even_step(table[:, 0], [row[0] for row in rows], numbers)
    elif rows[0][0] in (str(len(rows) - 1), str(len(rows) - 2)) and table[0, 0] > np.abs(table[1:]).max():
        raise Unreadable(
            f"starts with {rows[0][0]}, which looks like its point count.", "Leave only the accelerations."
        )
    elif (np.diff(table[:, 0]) > 0).all():
        raise Unreadable(
            "has one column that only rises, like a column of times.",
            "Give the accelerations; with decimal commas, part the columns with a semicolon.",
        )
    else:
        stated = re.search(
            rf"(?i)\b(?:dt|time step)\s*[=:]\s*({_NUMBER})(?![\d.]|\s*ms)", re.sub(r"(?<=\d),(?=\d)", ".", header)
        )
        dt = _number(stated[1], 1) if stated else None
    return Contents(f"text, {'two columns' if width == 2 else 'one column'}", table[:, -1], _stated_units(header), dt)
