"""Small buildings with every section entered, each run once."""

from dataclasses import replace
from functools import cache

import tpmc_designer as tpmc
from tests.buildings import grid
from tpmc_designer import Building, FrameRow, JointRow, MemberRow, Settings, Storey
from tpmc_designer.report.writer import render_html

_FLOOR = Storey(3.5, gk_area=4.0, qk_area=2.0, facade=3.0)
_SITE = {"ag": 0.15, "ground_type": "B", "steel_grade": "S355"}


def _sections(column, beam, brace):
    return MemberRow("column", section=column), MemberRow("beam", section=beam), MemberRow("brace", section=brace)


SYMMETRIC = Building(
    grid([6, 6], [5, 5]),
    (_FLOOR, _FLOOR),
    (FrameRow("A, C", joints="RBS"), FrameRow("A1-C1, A3-C3", braces="X")),
    Settings(name="Two storeys", purpose="new", wind_speed=25, terrain="III", drift_limit=0.01, **_SITE),
    (*_sections("HEM 300", "IPE 360", "CHS 114.3x3.2"), MemberRow("brace", storeys="1", section="CHS 114.3x5")),
)
L_SHAPED = Building(
    grid([6, 5], [5, 4]),
    (replace(_FLOOR, extent="A1:B3, A1:C2"), replace(_FLOOR, extent="A1:C2")),
    (FrameRow("A, C", joints="rigid"), FrameRow("A1-B1, A2-B2", braces="inverted V")),
    Settings(name="<b>L</b> & co", purpose="existing", **_SITE | {"ag": 0.4}),
    (*_sections("HEB 240", "IPE 360", "CHS 114.3x5"), MemberRow("beam", "B", steel="S275")),
    (JointRow("beam", "A1-A2", "1", type="semi-rigid", moment=300.0, stiffness=4e4, rotation_capacity=0.03),),
)
BUILDINGS = {
    "symmetric": SYMMETRIC,
    "existing": L_SHAPED,
    "overloaded": replace(L_SHAPED, member_rows=_sections("HEB 240", "IPE 240", "CHS 114.3x5"), joint_rows=()),
}


@cache
def results_of(name):
    return tpmc.run(BUILDINGS[name])


@cache
def html_of(name):
    return render_html(results_of(name))
