"""A DXF drawing: full size in millimetres, with lettering sized for the scale at which it is printed."""

from __future__ import annotations

import io
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ezdxf import bbox, units
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new
from ezdxf.math import BoundingBox

from ...text import msg
from ..text import one_line

Point = tuple[float, float]

LETTER = 2.5  # mm on paper
LETTER_WIDTH = 0.75  # of its height, on average
LAYERS = {  # colour, and line weight in hundredths of a mm
    "COLUMNS": (5, 35), "BEAMS": (7, 35), "BRACES": (94, 35), "GRID": (8, 13), "DIMENSIONS": (7, 13), "MARKS": (7, 18),
    "SUPPORTS": (7, 25), "SPLICES": (1, 35), "PINS": (1, 25), "CUTS": (1, 25), "CONDITIONS": (214, 25), "BILL": (7, 18),
    "NOTES": (7, 18), "JOINTS": (1, 25), "FLOORS": (8, 18), "NEW_STEEL": (30, 50),
    "MEMBERS": (8, 18), "PLATES": (7, 35), "BOLTS": (1, 18),
}  # fmt: skip
_PAPERS = {"A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
_NOT_IN_A_NAME = re.compile(r'[<>/\\":;?*|,=`]')  # of a layout
_MARGIN, _GAP = 10, 30  # mm: around a paper, and between drawings


def plain(text: str) -> str:
    """A space breaks whatever a CAD program would take for a code: `%%c`, `%<`, `\\U+`, `\\M+` and `^J`."""
    return re.sub(r"%(?=[%<])|\\(?=[UuMm]\+)|\^", lambda code: code[0] + " ", one_line(text))


class Sheet:
    """`scale` is 100 for 1:100, so it is also the length in the drawing of one millimetre of paper."""

    def __init__(self, scale: int) -> None:
        self.scale, self.document = scale, new("R2013", units=units.MM)
        self.space, self.first_scale = self.document.modelspace(), scale
        self.drawings: list[tuple[str, BoundingBox, int]] = []  # each is printed on its own paper, at its scale
        self.document.styles.add("TPMC", font="arial.ttf")
        self.document.linetypes.add("CENTRE", [length * scale for length in (12, 8, -1.5, 1, -1.5)])
        self.document.linetypes.add("DASHES", [length * scale for length in (3, 2, -1)])
        for name, (colour, weight) in LAYERS.items():
            line = "CENTRE" if name == "GRID" else "Continuous"  # verbatim
            self.document.layers.add(name, color=colour, lineweight=weight, linetype=line)
        self.document.header["$LWDISPLAY"] = 1
        self.document.header["$PSLTSCALE"] = 0
        self._add_dimension_style("TPMC")

    def _add_dimension_style(self, name: str) -> None:
        self.dimension_style = name
        if name in self.document.dimstyles:
            return
        sizes = {"dimtxt": LETTER, "dimtsz": 1.2, "dimexe": 1.5, "dimexo": 0, "dimgap": 0.8}
        style = {"dimtxsty": "TPMC", "dimdec": 0, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimscale": 1}
        self.document.dimstyles.add(name, dxfattribs={key: size * self.scale for key, size in sizes.items()} | style)

    def line(self, layer: str, start: Point, end: Point) -> None:
        self.space.add_line(start, end, dxfattribs={"layer": layer})

    def dashes(self, layer: str, start: Point, end: Point) -> None:
        self.space.add_line(start, end, dxfattribs={"layer": layer, "linetype": "DASHES"})

    def outline(self, layer: str, points: Iterable[Point], dashed: bool = False) -> None:
        dashes = {"linetype": "DASHES", "ltscale": self.scale / self.first_scale} if dashed else {}
        self.space.add_lwpolyline(points, close=True, dxfattribs={"layer": layer, **dashes})

    def triangle(self, layer: str, corners: Iterable[Point]) -> None:
        """Filled."""
        self.space.add_solid(list(corners), dxfattribs={"layer": layer})

    def curve(self, layer: str, points: Iterable[Point]) -> None:
        self.space.add_lwpolyline(points, dxfattribs={"layer": layer})

    def box(self, layer: str, left: float, bottom: float, right: float, top: float) -> None:
        self.outline(layer, [(left, bottom), (right, bottom), (right, top), (left, top)])

    def arc(self, layer: str, start: Point, end: Point, bulge: float) -> None:
        """`bulge` is twice the rise over the chord, to the right of the way from `start` to `end`."""
        self.space.add_lwpolyline([(*start, bulge), (*end, 0)], format="xyb", dxfattribs={"layer": layer})

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        """`radius` is on paper."""
        look = {"layer": layer, "linetype": "Continuous"}  # verbatim
        self.space.add_circle(centre, radius * self.scale, dxfattribs=look)

    def text(
        self, layer: str, text: str, at: Point, align: str = "LEFT", height: float = LETTER, turn: float = 0.0
    ) -> None:
        """One line. `height` is on paper, and `turn` in degrees."""
        look = {"layer": layer, "style": "TPMC"}
        entity = self.space.add_text(plain(text), height=height * self.scale, rotation=turn, dxfattribs=look)
        entity.set_placement(at, align=TextEntityAlignment[align])

    def dimension(self, start: Point, end: Point, through: Point) -> None:
        """Level or plumb, with its line `through` that point."""
        angle = 0 if start[1] == end[1] else 90
        look = {"layer": "DIMENSIONS"}
        self.space.add_linear_dim(
            through, start, end, angle=angle, dimstyle=self.dimension_style, dxfattribs=look
        ).render()

    @contextmanager
    def drawing(self, name: str, below: bool = False, scale: int | None = None) -> Iterator[None]:
        """What is drawn within it is then moved to the right of the last drawing, or `below` them all.

        The first stays at its own coordinates. `name` starts that of its paper layout. It may have its own `scale`.
        """
        count, self.scale = len(self.space), scale or self.first_scale
        self._add_dimension_style(f"TPMC {scale}" if scale else "TPMC")
        yield
        entities = list(self.space)[count:]
        box = bbox.extents(entities, fast=True)
        if self.drawings:
            first, last = self.drawings[0][1], self.drawings[-1][1]
            gap = _GAP * max(self.scale, self.drawings[-1][2])
            lowest = min(each.extmin.y for _, each, _ in self.drawings)
            left, top = (first.extmin.x, lowest - gap) if below else (last.extmax.x + gap, last.extmax.y)
            shift = left - box.extmin.x, top - box.extmax.y, 0.0
            for entity in entities:
                entity.translate(*shift)
            box = BoundingBox([box.extmin + shift, box.extmax + shift])
        self.drawings.append((name, box, self.scale))

    def _add_paper(self, prefix: str, box: BoundingBox, scale: int) -> None:
        """The smallest paper that takes the drawing at its scale."""
        centre, size = (box.center.x, box.center.y), (box.size.x, box.size.y)
        needed = [length / scale + 3 * _MARGIN for length in size]
        fitting = (
            (name, sides)
            for name, paper in _PAPERS.items()
            for sides in (paper, paper[::-1])
            if sides[0] >= needed[0] and sides[1] >= needed[1]
        )
        name, (width, height) = next(fitting, (msg("Sheet"), (round(needed[0]), round(needed[1]))))
        title = msg("{drawing} {paper} at 1 to {scale}", drawing=prefix, paper=name, scale=scale).strip()
        title = _NOT_IN_A_NAME.sub("-", title)
        if "Layout1" in self.document.layouts:
            self.document.layouts.rename("Layout1", title)
        else:
            self.document.layouts.new(title)
        paper = self.document.paperspace(title)
        paper.page_setup((width, height), margins=(0, 0, 0, 0), units="mm")
        window = needed[0] - 2 * _MARGIN, needed[1] - 2 * _MARGIN
        paper.add_viewport((width / 2, height / 2), window, centre, window[1] * scale)

    def finish(self) -> bytes:
        extent = BoundingBox(corner for _, box, _ in self.drawings for corner in (box.extmin, box.extmax))
        centre, size = (extent.center.x, extent.center.y), (extent.size.x, extent.size.y)
        self.space.reset_extents(extent.extmin, extent.extmax)
        self.document.set_modelspace_vport(1.1 * max(size[1], size[0] / 1.6), centre)
        for drawing in self.drawings:
            self._add_paper(*drawing)
        stream = io.StringIO()
        self.document.write(stream)
        return self.document.encode(stream.getvalue())
