"""Pictures in a Word file. A drawing is SVG, with a PNG copy for the programs that cannot show SVG.

Not for the catalogue: the strings here are the names of elements, parts and fonts.
"""

from __future__ import annotations

import io
from itertools import count

import resvg_py
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.parts.document import DocumentPart
from docx.shared import Pt
from PIL import Image

from ...document.blocks import Picture
from ...document.chart import Chart
from ...document.drawings.canvas import Drawing
from ...resources import data_folder
from ..figures.chart import drawing_of
from ..figures.svg import svg
from .markup import Element, clean, element

_DOTS_PER_INCH = 180
_LOGO = (136.0, 45.0)  # points
_SVG_EXTENSION = (
    '<a:extLst {namespaces}><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}">'
    '<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{id}"/>'
    "</a:ext></a:extLst>"
)


def as_drawing(picture: Picture) -> Drawing:
    return drawing_of(picture) if isinstance(picture, Chart) else picture


def _png(source: str) -> bytes:
    """With the report's own fonts, which have the widths of Arial."""
    folder = data_folder("templates") / "report" / "fonts"
    fonts = [str(folder / f"Arimo-{face}.ttf") for face in ("Regular", "Bold")]
    return bytes(
        resvg_py.svg_to_bytes(
            source,
            background="#fff",
            dpi=_DOTS_PER_INCH,
            skip_system_fonts=True,
            font_files=fonts,
            sans_serif_family="Arimo",
        )
    )


class Pictures:
    """Adds each picture to the package, and gives the run that shows it."""

    def __init__(self, part: DocumentPart) -> None:
        self._part, self._ids = part, count(1)

    def drawing(self, drawing: Drawing, description: str, room: float) -> Element:
        """No wider than `room`, in points."""
        source, scale = clean(svg(drawing, "Arial, sans-serif")), min(room / drawing.width, 1.0)
        shown = self._run(_png(source), scale * drawing.width, scale * drawing.height, description)
        package = self._part.package
        vector = Part(package.next_partname("/word/media/drawing%d.svg"), "image/svg+xml", source.encode(), package)
        link = self._part.relate_to(vector, RELATIONSHIP_TYPE.IMAGE)
        extension = parse_xml(_SVG_EXTENSION.format(namespaces=nsdecls("a", "r"), id=link))
        next(shown.iter(qn("a:blip"))).append(extension)
        return shown

    def logo(self, png: bytes, description: str) -> Element:
        with Image.open(io.BytesIO(png)) as image:
            width, height = image.size
        scale = min(_LOGO[0] / width, _LOGO[1] / height, 0.75)  # a pixel is at most 0.75 points
        return self._run(png, scale * width, scale * height, description)

    def _run(self, png: bytes, width: float, height: float, description: str) -> Element:
        inline, number = self._part.new_pic_inline(io.BytesIO(png), Pt(width), Pt(height)), next(self._ids)
        inline.docPr.attrib.update({"id": str(number), "name": f"Picture {number}", "descr": clean(description)})
        for side in "TBLR":
            inline.set(f"dist{side}", "0")
        return element("w:r", element("w:drawing", inline))
