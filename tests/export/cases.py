"""Results to export."""

from dataclasses import replace
from functools import cache

from tests.frames import portal
from tests.opensees import irregular_project, mixed_project
from tpmc_designer import JointRow, MemberRow, Project, Settings, Storey, run
from tpmc_designer.model.project import OwnSection

AWKWARD = (
    'Scuola "Città" Ø 北京 \'\'\' """ \\U+0041 \\P %%c %<x>% ^J #FIGURES# \\\n0\nEOF\r\n'
    'TABLE:  "X"\x1b[2J\u2028END TABLE DATA \\'
)
AWKWARD_SECTIONS = ('Trave "è" %%d\\', "Trave 'é' %%d/")  # alike once they are plain ASCII


@cache
def mixed(seed, **settings):
    """With wind, and a roof that has its own Psi2."""
    project = mixed_project(seed, **settings)
    storeys = [replace(storey, wind=20.0) for storey in project.storeys]
    return run(replace(project, storeys=(*storeys[:-1], replace(storeys[-1], psi2=0.0))))


@cache
def irregular(seed):
    project = irregular_project(seed)
    return run(replace(project, storeys=[replace(storey, wind=20.0) for storey in project.storeys]))


def setback_project():
    """Two storeys, set back on the left. It has one joint of each kind, and a column with its own steel."""
    return Project(
        [Storey(3.5, 20, 8)] * 2,
        [5, 6],
        Settings(steel_grade="S275"),
        beams=[["IPE 360", "IPE 400"], ["none", "IPE 360"]],
        columns=[["HEB 300"] * 3, ["none", "HEB 300", "HEB 300"]],
        member_rows=[MemberRow("column", "Line 3", "2", steel="S355")],
        joint_rows=[
            JointRow("base", "Line 1", type="semi-rigid", stiffness=40000),
            JointRow("base", "Line 2", moment=200),
            JointRow("beam", "Bay 1", "1", "left", "pinned"),
            JointRow("beam", "Bay 2", "1", "right", "RBS"),
            JointRow("beam", "Bay 2", "2", "left", "semi-rigid", 150, 25000, 0.04),
        ],
    )


@cache
def setback():
    return run(setback_project())


@cache
def awkward():
    """Every text that a user can enter holds what one of the formats takes for a code."""
    project = portal(*AWKWARD_SECTIONS, name=AWKWARD, engineer=AWKWARD, job_number=AWKWARD, notes=AWKWARD)
    own = OwnSection(AWKWARD_SECTIONS[0], 300, 150, 7, 11), OwnSection(AWKWARD_SECTIONS[1], 300, 300, 11, 19)
    return run(replace(project, sections=own))
