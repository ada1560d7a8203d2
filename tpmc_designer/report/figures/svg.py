"""A drawing as SVG. Not for the catalogue: the words here are its syntax."""

from __future__ import annotations

import base64
from typing import assert_never
from xml.sax.saxutils import escape

from ...document.drawings.canvas import Circle, Drawing, Label, Mark, Path

_FONTS = "Report Sans, Arial, Helvetica, DejaVu Sans Condensed, sans-serif"


def _element(mark: Mark) -> str:
    match mark:
        case Path(runs, pen, fill):
            end = "" if fill is None else "Z"
            data = "".join("M" + " ".join(f"{x:.1f} {y:.1f}" for x, y in run) + end for run in runs)
            stroke = f' stroke="{pen.colour}" stroke-width="{pen.width:g}"' if pen else ""
            dashes = f' stroke-dasharray="{pen.dashes}"' if pen and pen.dashes else ""
            return f'<path d="{data}" fill="{fill or "none"}"{stroke}{dashes}/>'
        case Circle(x, y, radius, fill):
            return (
                f'<circle cx="{x:.1f}" cy="{y:.1f}" r="{radius:.1f}" fill="{fill}" stroke="#000" stroke-width="0.7"/>'
            )
        case Label(x, y, text, anchor, size, upright, bold):
            turn = f' transform="rotate(-90 {x:.1f} {y:.1f})"' if upright else ""
            weight = ' font-weight="bold"' if bold else ""
            place = f'x="{x:.1f}" y="{y + 0.35 * size:.1f}"'
            return f'<text {place} font-size="{size:g}" text-anchor="{anchor}"{weight}{turn}>{escape(text)}</text>'
        case _:
            assert_never(mark)


def svg(drawing: Drawing, fonts: str = _FONTS) -> str:
    width, height = f"{drawing.width:.0f}", f"{drawing.height:.0f}"
    size = f'width="{width}pt" height="{height}pt" viewBox="0 0 {width} {height}"'
    style = f'font-family="{fonts}" stroke-linejoin="round"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>{"".join(map(_element, drawing.marks))}</svg>'


def uri(drawing: Drawing) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(svg(drawing).encode()).decode()
