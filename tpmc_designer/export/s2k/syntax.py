"""SAP2000's text format: tables of rows of `Key=value`, in lines of 240 characters at the most.

Not for the catalogue: the words are SAP2000's.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping

from ..text import one_line

Row = Mapping[str, object]
Tables = dict[str, list[Row]]

_LONGEST_LINE, _LONGEST_TEXT, _LONGEST_NAME = 240, 200, 40  # bytes


def unique_name(text: str, taken: Collection[str]) -> str:
    """A name in plain ASCII. SAP2000 does not tell capitals from small letters."""
    plain = unicodedata.normalize("NFKD", text.replace("×", "x")).encode("ascii", "ignore").decode()
    stem = " ".join(re.sub(r"[^\w.+/-]", " ", plain).split())[:_LONGEST_NAME].strip() or "Section"
    used = {name.lower() for name in taken}
    return next(name for name in (stem, *(f"{stem} ({n + 2})" for n in range(len(used)))) if name.lower() not in used)


def number_text(value: float, decimal_comma: bool) -> str:
    text = f"{value + 0:.9G}"
    return text.replace(".", ",") if decimal_comma else text


def _value(value: object, decimal_comma: bool) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if not isinstance(value, str):
        return number_text(value, decimal_comma)  # type: ignore[arg-type]
    # The format has no escapes. Some readers take a backslash for one, and look for the word TABLE anywhere in a line.
    text = one_line(value).replace('"', "'").replace("\\", "/").replace("TABLE", "Table")
    text = text.encode()[:_LONGEST_TEXT].decode(errors="ignore")
    return text if re.fullmatch(r"[A-Za-z0-9][\w./-]*", text, re.ASCII) else f'"{text}"'


def _lines(row: Row, decimal_comma: bool) -> Iterator[str]:
    line = ""
    for pair in (f"   {key}={_value(value, decimal_comma)}" for key, value in row.items()):
        if line and len((line + pair).encode()) > _LONGEST_LINE - 2:
            yield line + " _"
            line = "     "
        line += pair
    yield line


def s2k_text(parts: Iterable[Tables], remark: str, decimal_comma: bool) -> str:
    """The first line is free text, and holds the `remark`."""
    lines = [f"File written by TPMC Designer. {one_line(remark)}", ""]
    for tables in parts:
        for title, rows in tables.items():
            if rows:
                lines += [f'TABLE:  "{title}"', *(line for row in rows for line in _lines(row, decimal_comma)), ""]
    return "\r\n".join([*lines, "END TABLE DATA", ""])
