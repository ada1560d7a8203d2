"""Results to export."""

from dataclasses import replace
from functools import cache

from tests.frames import portal
from tests.opensees import mixed_project
from tpmc_designer import run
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
def awkward():
    """Every text that a user can enter holds what one of the formats takes for a code."""
    project = portal(*AWKWARD_SECTIONS, name=AWKWARD, engineer=AWKWARD, job_number=AWKWARD, notes=AWKWARD)
    own = OwnSection(AWKWARD_SECTIONS[0], 300, 150, 7, 11), OwnSection(AWKWARD_SECTIONS[1], 300, 300, 11, 19)
    return run(replace(project, sections=own))
