"""The projects that the report is tested on. Each is run once."""

import base64
import re
from dataclasses import replace
from datetime import date
from functools import cache
from html import unescape
from pathlib import Path

from tests.frames import rows, with_settings
from tpmc_designer import study
from tpmc_designer.model.project import ColumnLoad, Hazard, OwnSection, Project, Source, SpectrumPoint, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.report.writer import render_html
from tpmc_designer.results import Results
from tpmc_designer.workbook.samples import SAMPLES

AWKWARD = "=1+1 <b>Città</b> [red] \"a\" 'b' \\1 $x$ </style> {{ 7 }}"
OWN = "<A&B> $1$"
CHECKSUM = "5f" * 32
DAY = date(2030, 1, 2)
_HAZARD = (("FO", 30, 0.05), ("O", 50, 0.07), ("LS", 475, 0.2), ("NC", 975, 0.26))
_PORTAL = Project((Storey(3, 10, 5),), (5,))

PROJECTS = SAMPLES | {
    "portal": replace(
        _PORTAL,
        settings=Settings(name=AWKWARD, engineer=AWKWARD, job_number='J "7"', paper_size="Letter"),
        beams=((OWN,),),
        sections=(OwnSection(OWN, 240, 120, 6.2, 9.8, 15),),
        source=Source(Path("portal.xlsx"), CHECKSUM),
    ),
    "braced portal": replace(with_settings(_PORTAL, design_rule="closed form"), braces=(("X",),)),
    "NTC with dog-bones": Project(
        (Storey(3.3, 22, 8),) * 3,
        (6, 4.5),
        Settings(design_rule="closed form", code="NTC2018", base_dog_bones=True, torsion_factor=1.2),
        beams=((None, "IPE 400"), (None, None), (None, None)),
        hazard=tuple(Hazard(*row, 2.4, 0.3) for row in _HAZARD),
    ),
    "slender and first order": Project(
        (Storey(3, 60, 20),) * 3,
        (4, 4),
        Settings(steel_grade="S460", second_order=False, axial_interaction=False, design_rule="closed form"),
        beams=rows(["HEA 300"] * 3, 2),
        columns=rows(["IPE 400"] * 3, 3),
    ),
    "area loads": Project(
        (
            Storey(4, 2, gk_area=4.5, qk_area=3, floor_area=240, wind=40),
            Storey(3.5, gk_area=4, qk_area=1, floor_area=240, psi2=0, wind=20),
        ),
        (6, 6),
        Settings(tributary_width=3, frames=2, self_weight=True, ag=0.2, notes="Grid B.\n<b>Snow</b> is in Qk."),
        column_loads=(ColumnLoad(1, 2, 30, 10),),
    ),
    "by properties": Project(
        (Storey(3.5, 10, 4),) * 2,
        (6,),
        Settings(purpose="existing", tc=0.5),
        beams=rows(["old beam"] * 2, 1),
        columns=rows(["SHS 250x250x10"] * 2, 2),
        sections=(OwnSection("old beam", area=62.6, iy=11770, wpl=804),),
        spectrum=tuple(SpectrumPoint(*point) for point in ((0, 0.15), (0.15, 0.4), (0.5, 0.4), (1, 0.2), (4, 0.03))),
    ),
    "large": Project(
        (Storey(3.3, 18, 8),) * 20,
        (6,) * 10,
        Settings(design_rule="closed form"),
        beams=rows(["IPE 500"] * 20, 10),
        columns=rows(["HEB 400"] * 20, 11),
    ),
}


@cache
def results_of(name):
    return study.run(PROJECTS[name])


def with_annexes(results, annexes="all"):
    """The setting changes no result, so there is no need to run again."""
    field = "project" if isinstance(results, Results) else "building"
    return replace(results, **{field: results.project.with_setting("annexes", annexes)})


def whole_html(results):
    return render_html(with_annexes(results), DAY)


@cache
def html_of(name):
    return whole_html(results_of(name))


def words(html):
    """The text of the body, with one space between cells and blocks."""
    body = re.sub(r"</?(?:i|b|sub|sup|span)\b[^>]*>", "", html.split("<body>")[-1])
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", body)).split())


def figures(html):
    found = re.findall(r'<img src="data:image/svg\+xml;base64,([^"]*)"', html)
    return [base64.b64decode(data).decode() for data in found]
