"""The look of every workbook that the tool writes."""

from __future__ import annotations

from typing import Literal, NamedTuple

NAVY = "#1F3864"
GROUP_FILL, REQUIRED_FILL, OPTIONAL_FILL = "#D9E1F2", "#FFE699", "#FFF9E5"
PASS_FILL, FAIL_FILL = "#E2EFDA", "#F8CBAD"


class Font(NamedTuple):
    size: float = 11
    bold: bool = False
    colour: str = ""
    underline: bool = False


class Alignment(NamedTuple):
    across: str = ""
    down: str = ""
    wrap: bool = False
    indent: int = 0


BODY_FONT = Font()
BOLD_FONT = Font(bold=True)
TITLE_FONT = Font(15, True, NAVY)
GROUP_FONT = Font(11, True, NAVY)
HELP_FONT = Font(10, colour="#595959")
INPUT_FONT = Font(colour="#0000C0")

LEFT = Alignment("left", "vcenter", wrap=True)
CENTRE = Alignment("center", "vcenter", wrap=True)

_BORDERS: dict[str, dict[str, object]] = {
    "": {},
    "box": {"border": 1, "border_color": "#BFBFBF"},
    "portal": {"left": 5, "top": 5, "right": 5, "left_color": NAVY, "top_color": NAVY, "right_color": NAVY},
}


class Look(NamedTuple):
    """How a cell appears. `quoted` text does not become a formula when its cell is edited."""

    font: Font = BODY_FONT
    alignment: Alignment = Alignment()
    fill: str = ""
    border: Literal["", "box", "portal"] = ""
    number_format: str = ""
    quoted: bool = False

    def properties(self) -> dict[str, object]:
        """In XlsxWriter's words."""
        names = ("font_size", "bold", "font_color", "underline", "align", "valign", "text_wrap", "indent")
        given: dict[str, object] = dict(zip(names, (*self.font, *self.alignment), strict=True))
        given |= {"bg_color": self.fill, "num_format": self.number_format, "quote_prefix": self.quoted}
        return {name: value for name, value in given.items() if value} | _BORDERS[self.border]


PLAIN = Look()
HEADER = Look(Font(11, True, "#FFFFFF"), CENTRE, NAVY, "box")
