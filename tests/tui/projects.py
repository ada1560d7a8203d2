"""Frames that run in a moment."""

from tpmc_designer.model.project import (
    BeamLoad,
    ColumnLoad,
    Hazard,
    JointRow,
    Line,
    MemberRow,
    OwnSection,
    Project,
    RecordFile,
    SpectrumPoint,
    Storey,
)
from tpmc_designer.model.settings import Settings

AWKWARD_NAME = "=1+1 <b>Città</b> [red]"


def stated(**values):
    return Settings(**values, stated=frozenset(values))


SMALL = Project((Storey(3.5, 20, 8),) * 2, (6.0,), stated(design_rule="closed form", ag=0.15))
EVERYTHING = Project(
    (Storey(4.0, 20, 8, 30.0, 25.0, 100.0), Storey(3.3333333333333, 18, 4, 55.0, 22.0)),
    (6.0, 4.5),
    stated(
        name=AWKWARD_NAME,
        engineer="A. Rossi",
        psi2=0.3,
        damping=0.25,
        beam_family=("IPE", "Mine"),
        logo="logo.png",
        tc=0.5,
    ),
    beams=(("IPE 400", None), (None, "Girder")),
    columns=(("HEB 260", None, None), (None, None, "HEB 200")),
    braces=(("CHS 139.7x5", None), ("X", None)),
    beam_loads=(BeamLoad(2, 2, 30, 5),),
    hazard=(Hazard("LS", 475.0, 0.2), Hazard("NC", 975.0, 0.26, 2.4, 0.3)),
    sections=(OwnSection("Girder", 400, 200, 10, 16, 0.0, "Mine"),),
    records=(RecordFile("records/one.txt", "g", 1.5, 0.01),),
    joints=("pinned", None),
    lines=(Line(1, "weak"), Line(3, base="fixed")),
    column_loads=(ColumnLoad(1, 2, 40, 10), ColumnLoad(2, 3, 25, 0)),
    spectrum=(SpectrumPoint(0, 0.24), SpectrumPoint(0.15, 0.6), SpectrumPoint(0.5, 0.6), SpectrumPoint(4, 0.04)),
    member_rows=(MemberRow("column", "Line 1", "2", "HEB 240", "S355"),),
    joint_rows=(JointRow("beam", "Bay 2", "1", "left", "semi-rigid", 120, 20000, 0.03),),
)
SETBACK = Project(
    (Storey(3.5, 20, 8),) * 2,
    (6.0, 6.0),
    stated(purpose="existing", ag=0.1),
    beams=((None, None), (None, "none")),
    columns=((None,) * 3, (None, None, "none")),
    member_rows=(MemberRow("beam", section="IPE 360"), MemberRow("column", section="HEB 260", steel="S355")),
    joint_rows=(
        JointRow("beam", "Line 2", "1", type="semi-rigid", moment=200, stiffness=40000),
        JointRow("beam", "Bay 1", "2", "left", "pinned"),
        JointRow("base", "Line 3", moment=150),
    ),
)
MIXED = Project(
    (Storey(3.5, 20, 8),) * 5,
    (6.0, 6.0, 5.0),
    stated(purpose="existing", ag=0.15),
    beams=(("IPE 400", "IPE 360", "IPE 330"),) * 5,
    columns=(("HEB 300",) * 4,) * 5,
    braces=tuple((None, f"{pattern} CHS 139.7x5", None) for pattern in ("inverted V", "V", "X", "/", "\\")),
    joints=("RBS", "rigid", "pinned"),
    lines=(Line(1, base="fixed"), Line(2, base="fixed"), Line(4, "weak")),
)
