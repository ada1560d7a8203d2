"""Frames that run in a moment."""

from tpmc_designer.model.project import BeamLoad, Hazard, OwnSection, Project, RecordFile, Storey
from tpmc_designer.model.settings import Settings

AWKWARD_NAME = "=1+1 <b>Città</b> [red]"


def stated(**values):
    return Settings(**values, stated=frozenset(values))


SMALL = Project((Storey(3.5, 20, 8),) * 2, (6.0,), stated(design_rule="closed form", ag=0.15))
EVERYTHING = Project(
    (Storey(4.0, 20, 8, 30.0, 25.0, 100.0), Storey(3.3333333333333, 18, 4, 55.0, 22.0)),
    (6.0, 4.5),
    stated(
        name=AWKWARD_NAME, engineer="A. Rossi", psi2=0.3, damping=0.25, beam_family=("IPE", "Mine"), logo="logo.png"
    ),
    beams=(("IPE 400", None), (None, "Girder")),
    columns=(("HEB 260", None, None), (None, None, "HEB 200")),
    braces=(("CHS 139.7x5", None), ("X", None)),
    beam_loads=(BeamLoad(2, 2, 30, 5),),
    hazard=(Hazard("LS", 475.0, 0.2), Hazard("NC", 975.0, 0.26, 2.4, 0.3)),
    sections=(OwnSection("Girder", 400, 200, 10, 16, 0.0, "Mine"),),
    records=(RecordFile("records/one.txt", "g", 1.5, 0.01),),
)
