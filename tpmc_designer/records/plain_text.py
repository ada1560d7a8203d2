"""A record as a heading and then numbers: in columns, or running on from line to line as in a PEER file."""

from __future__ import annotations

import re
from array import array
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import chain, islice

import numpy as np

from ..model.formula import Array
from ..text import msg, plural
from . import headings
from .contents import (
    FUSED,
    IS_NUMBER,
    UNNAMED,
    VERTICAL,
    Contents,
    Line,
    Quantity,
    Unreadable,
    check_count,
    filled_lines,
    not_a_number,
    number_in,
    refuse_quantity,
)

_LOOK_AHEAD = 2000  # lines, in which the heading must end and the way of writing numbers must show
_FEWEST_ROWS = 20  # fewer lines of text are no table with a fault
_MISSING = r"nan|inf|n/?a|null|none|err(?:or)?|#[A-Z/0]+[!?]|#N/A"
_IS_DATA = re.compile(rf'(?i)(?=.*[\da-z])(?:[\d\s.,;"+−-]|(?<=[\d.])[ed]|{_MISSING})+').fullmatch
_IS_DATE = re.compile(r"\s*(?:\d{4}-\d\d-\d\d|\d\d?([.-])\d\d?\1\d{4})[\s,;]*").fullmatch
_IS_REMARK = re.compile(r"(?i)\s*(?:[#%](?![A-Z/0]+[!?]|N/A)|\W*(?:end of|end\W*$|eof))").match
_IS_RULE = re.compile(r"[\W_]+").fullmatch
_COMMA_OUTSIDE_QUOTES = re.compile(r',(?=[^"]*(?:"[^"]*"[^"]*){0,8}$)')
_GIVE_COLUMNS = msg("Give one column (acceleration) or two (time, acceleration) on every line.")

Splitter = Callable[[str], list[str]]


def _splitter(lines: list[Line]) -> Splitter:
    """A file has one convention: a comma is its decimal mark only if no number in it has a point."""
    text = "\n".join(line.text.strip(" ,") for line in lines)
    if '"' in text and ";" not in text and "\t" not in text:
        between = _COMMA_OUTSIDE_QUOTES
    elif ";" not in text and ("." in text or re.search(r",[ \t-]", text)):
        between = re.compile(r"\s*,\s*|\s+")
    else:
        between = re.compile(r"\s*;\s*|\s+")

    def cells(line: str) -> list[str]:
        row = between.split(FUSED.sub(" ", line.replace("−", "-").strip().rstrip(",;\t ")))
        return [cell.strip('" ').replace(",", ".") for cell in row]

    return cells


def _start_of_data(lines: list[Line]) -> int:
    """At the first line of numbers; but a year or a count may stand alone above the columns' titles."""
    numeric = [index for index, (_, text) in enumerate(lines) if _IS_DATA(text[:200]) and not _IS_DATE(text)]
    if len(numeric) == 1 and len(lines[numeric[0]].text) > 200:  # the whole record on one line
        return numeric[0]
    if len(numeric) < 2 and len(lines) > _FEWEST_ROWS:
        middle = lines[len(lines) // 2]
        raise Unreadable(
            msg(
                "Record {name} has more than numbers on line {line}: {text!r}.",
                name=UNNAMED,
                line=middle.number,
                text=middle.text[:40],
            ),
            _GIVE_COLUMNS,
        )
    if len(numeric) < 2:
        raise Unreadable(
            msg("Record {name} holds no accelerogram.", name=UNNAMED),
            msg("Use a PEER, ESM, ITACA, K-NET, CESMD V2, text or CSV file."),
        )
    for index in numeric[3:0:-1]:
        above = lines[index - 1].text
        if index - 1 not in numeric and re.search(r"(?i)\b(?:time|acc\w*|npts)\b", above) and not _IS_REMARK(above):
            return index
    return numeric[0]


def _line_of_sizes(lines: list[Line]) -> Line | None:
    """The first line of numbers, if it is a count and a time step, and not the first row of the record."""
    first, *rest = lines
    following = next((line for line in rest if _IS_DATA(line.text[:200])), None)
    if following is None or not headings.bare_sizes(first.text):
        return None
    row, next_row = _splitter([first])(first.text), _splitter([following])(following.text)
    if len(row) == len(next_row) == 2 and all(map(IS_NUMBER, row + next_row)):
        (left, right), (next_left, next_right) = ([number_in(x, first.number) for x in xs] for xs in (row, next_row))
        if next_left > left or next_right == 2 * right:  # a column of times goes on from this line
            return None
    return first


def _sizes(heading: list[str], line_of_sizes: Line | None, numbers: _Numbers) -> tuple[int | None, float | None]:
    """The count and the time step. Two bare numbers higher up in the heading count only if the count is right."""
    count, dt = headings.stated_sizes(heading)
    for text in heading:
        bare = headings.bare_sizes(text)
        fits = bare and bare[0] in (len(numbers.values), len(numbers.widths))
        if bare and (fits or (line_of_sizes and text == line_of_sizes.text)):
            return count or bare[0], dt or bare[1]
    return count, dt


@dataclass(frozen=True, eq=False)
class _Numbers:
    values: Array  # in reading order
    widths: Array  # how many each line has
    lines: Array  # the number of each line

    @classmethod
    def of(cls, lines: Iterable[Line], cells: Splitter) -> _Numbers:
        values, widths, numbers = array("d"), array("i"), array("i")
        for number, text in lines:
            row = cells(text)
            values.extend([number_in(cell, number) for cell in row])
            widths.append(len(row))
            numbers.append(number)
        return cls(np.asarray(values), np.asarray(widths), np.asarray(numbers))

    def require_even(self, last_may_be_short: bool = False) -> None:
        odd = self.widths != self.widths[0]
        odd[-1] &= not (last_may_be_short and self.widths[-1] < self.widths[0])
        if odd.any():
            found = plural(
                "Record {name} has {count} value on line {line}, but {usual} on line {first_line}.",
                "Record {name} has {count} values on line {line}, but {usual} on line {first_line}.",
                self.widths[odd.argmax()],
                name=UNNAMED,
                line=self.lines[odd.argmax()],
                usual=self.widths[0],
                first_line=self.lines[0],
            )
            raise Unreadable(found, _GIVE_COLUMNS)

    @property
    def table(self) -> Array:
        self.require_even()
        return self.values.reshape(len(self.widths), -1)

    @property
    def starts_with_times(self) -> bool:
        """Whether the first values of the lines rise, all but a stray few."""
        firsts = self.values[np.cumsum(self.widths) - self.widths]
        return bool((np.diff(firsts) > 0).sum() > 0.9 * max(len(firsts) - 1, 1))

    @property
    def runs_on(self) -> bool:
        """Whether each value follows its left neighbour in time, and not the one above it as in a table."""
        width, steps = int(self.widths[0]), np.abs(np.diff(self.values))
        if width > _FEWEST_ROWS and (np.diff(self.values[:width]) > 0).all() and len(self.widths) < _FEWEST_ROWS:
            return False  # a row of times
        if len(self.widths) == 1:
            return True
        down, to_next_line = np.abs(self.values[width:] - self.values[:-width]), steps[width - 1 :: width]
        return bool(steps.mean() < 0.9 * down.mean() and to_next_line.mean() < 1.4 * steps.mean())


def _looks_like_a_row(line: Line, row: list[str], first_row: list[str], numbers: _Numbers) -> bool:
    """It has the time before the first; or figures and no word; or a figure printed just as the data are."""
    width = len(first_row)
    if width > 1 and numbers.starts_with_times and IS_NUMBER(row[0]):
        first, second = numbers.values[[0, width]]
        if abs(number_in(row[0], line.number) - (2 * first - second)) < 0.2 * abs(second - first):
            return True
    figures = [cell for cell in row if re.search(r"\.\d|^[-+]?\d", cell)]
    if not figures or re.search(r"(?i)[=:[(]|\d/\d|pga|peak|max|scale", line.text):
        return False
    decimals = len(first_row[-1].partition(".")[2])
    alike = decimals > 2 and any(len(figure.partition(".")[2]) == decimals for figure in figures)
    wordless = not any(map(str.isalpha, row)) and not re.search(r"[^\W\d]{3}|/", line.text)
    return wordless or (alike and len(row) <= width + 1) or (len(row) == width and len(figures) >= max(width - 1, 2))


def _refuse_bad_first_row(line: Line, first: Line, cells: Splitter, numbers: _Numbers) -> None:
    """The last line of the heading may be a row of data with a fault. To pass over it would shift the record."""
    if _IS_REMARK(line.text) or _IS_DATE(line.text) or any(headings.stated_sizes([line.text])):
        return
    if _looks_like_a_row(line, row := cells(line.text), cells(first.text), numbers):
        bad = next((cell for cell in row if not IS_NUMBER(cell)), line.text)
        raise not_a_number(bad, line.number, msg("Correct it; or, if that line is a heading, start it with #."))


def _even_step(times: Array, texts: Iterable[str], lines: Array) -> float:
    """Times may stray from an even grid by what rounding them to their printed digits explains."""
    step = float(times[-1] - times[0]) / (len(times) - 1)
    digits = max(len(text.partition(".")[2]) for text in texts)
    allowed = max(0.01 * step, min(10.0**-digits, 0.2 * step))
    if step <= 0 or np.abs(times - times[0] - step * np.arange(len(times))).max() > allowed:
        gaps = np.diff(times)
        worst = int(np.abs(gaps - np.median(gaps)).argmax())
        raise Unreadable(
            msg(
                "Record {name} has an uneven time step: {step:.4g} s at line {line}, where the usual one is "
                "{usual:.4g} s.",
                name=UNNAMED,
                step=gaps[worst],
                line=lines[worst + 1],
                usual=np.median(gaps),
            ),
            msg("The first of two columns must be the time, in even steps: resample the record."),
        )
    return float(f"{step:.10g}")


def _chosen(columns: list[headings.Column]) -> tuple[int | None, int]:
    """The places of the times, if there are any, and of the accelerations."""
    holds = [column.holds for column in columns]
    time = holds.index(Quantity.TIME) if Quantity.TIME in holds else 0 if len(holds) == 2 and holds[0] is None else None
    if Quantity.SPECTRUM in holds:
        refuse_quantity(Quantity.SPECTRUM)
    others = [
        place for place, held in enumerate(holds) if place != time and held not in (Quantity.TIME, Quantity.ROW_NUMBER)
    ]
    wanted = [place for place in others if holds[place] == Quantity.ACCELERATION] or others
    if not wanted:
        raise Unreadable(msg("Record {name} has no column of accelerations.", name=UNNAMED), _GIVE_COLUMNS)
    if all(holds[place] for place in wanted):
        refuse_quantity(holds[wanted[0]])
    if len(wanted) > 1:
        titles = ", ".join(repr(columns[place].title[:20]) for place in wanted[:4])
        raise Unreadable(
            msg(
                "Record {name} has several columns that could be the record: {titles}.",
                name=UNNAMED,
                titles=titles,
            ),
            msg("Keep one of them in each file."),
        )
    return time, wanted[0]


def _one_series(numbers: _Numbers, count: int | None) -> Array:
    """One column, or several values to a line."""
    values, width = numbers.values, numbers.widths[0]
    if width > 1:
        numbers.require_even(last_may_be_short=True)
        if count is None and not numbers.runs_on:
            raise Unreadable(
                msg(
                    "Record {name} has {width} values on line {line}, which do not follow each other in time.",
                    name=UNNAMED,
                    width=width,
                    line=numbers.lines[0],
                ),
                _GIVE_COLUMNS,
            )
        return values
    numbers.require_even()
    if values[0] in (len(values) - 1, len(values) - 2) and values[0] > np.abs(values[1:]).max():
        raise Unreadable(
            msg(
                "Record {name} starts with {number:.0f}, which looks like its point count.",
                name=UNNAMED,
                number=values[0],
            ),
            msg("Delete that line."),
        )
    if (np.diff(values) > 0).all():
        raise Unreadable(
            msg("Record {name} has one column that only rises, like a column of times.", name=UNNAMED),
            msg("Give the accelerations; with decimal commas, part the columns with a semicolon."),
        )
    return values


def read_plain_text(text: str) -> Contents:
    lines = filled_lines(text)
    top = list(islice(lines, _LOOK_AHEAD))
    start, line_of_sizes = _start_of_data(top), None
    if headings.stated_sizes([line.text for line in top[:start]])[0] is None:
        line_of_sizes = _line_of_sizes(top[start:])
    if line_of_sizes:
        start += 1 + _start_of_data(top[start + 1 :])
    above = [line for line in top[:start] if not _IS_RULE(line.text)]
    heading, first_rows = [line.text for line in above], [line for line in top[start:] if not _IS_REMARK(line.text)]
    cells = _splitter(first_rows)
    numbers = _Numbers.of(chain(first_rows, (line for line in lines if not _IS_REMARK(line.text))), cells)
    if above and not headings.bare_sizes(above[-1].text):
        _refuse_bad_first_row(above[-1], first_rows[0], cells, numbers)

    width, (count, dt) = int(numbers.widths[0]), _sizes(heading, line_of_sizes, numbers)
    heading = [text for text in heading if not headings.bare_sizes(text)]
    columns, units, guessed = headings.columns_of(heading, width), None, False
    time, place = _chosen(columns) if columns else (0, 1)
    if columns:
        units = headings.units_in([columns[place].title])
    if not columns or columns[place].holds is None:
        refuse_quantity(headings.stated_quantity(heading))
    if units is None:
        units, guessed = headings.stated_units(heading[:-1] if columns and width > 1 else heading)

    in_columns = width > 1 and bool(columns or (width == 2 and count != len(numbers.values)))
    if in_columns:
        table = numbers.table
        form = msg("text, two columns") if width == 2 else msg("text, {width} columns", width=width)
        values = table[:, place].copy()
        if time is not None:
            dt = _even_step(table[:, time], (cells(line.text)[time] for line in first_rows), numbers.lines)
            dt /= 1000 if columns and re.search(r"(?i)(?<![a-z])ms(?:ec)?\b", columns[time].title) else 1
    elif width > 1 and count != len(numbers.values) and numbers.starts_with_times:
        raise Unreadable(
            msg(
                "Record {name} has {width} values on line {line}, and no titles that say which is the acceleration.",
                name=UNNAMED,
                width=width,
                line=numbers.lines[0],
            ),
            msg(
                "Give two columns (time, acceleration), or a line of titles such as: time, acceleration [g], velocity."
            ),
        )
    else:
        form = msg("text, one column") if width == 1 else msg("text, {width} values a line", width=width)
        values = _one_series(numbers, count)
    if count is not None:
        check_count(count, len(values))
    if not in_columns and re.search(r"(?is)NPTS.*DT", "\n".join(heading)):
        description = heading[1].strip() if len(heading) == 4 else ""
        vertical = bool(re.search(r"(?i),\s*(?:UP|DWN|UD|V|VER\w*)\s*(?:\(.*\))?$", description))
        return Contents("PEER", values, units, dt, description, guessed, (VERTICAL,) if vertical else ())
    return Contents(form, values, units, dt, units_guessed=guessed)
