"""What every design must obey: the same for a mirror image, no heavier for a wider choice, no lighter for more load."""

from dataclasses import replace

import numpy as np

from tests.design.buildings import ordinary
from tests.frames import mirrored, with_settings
from tpmc_designer.design.code_rule import passing_sections
from tpmc_designer.design.mirror import opposite
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import Frame
from tpmc_designer.model.progress import silent

SLACK = 0.02
HEAVIER = 1.1
_WIDER = {
    "columns": {"column_family": ("HEB", "HEM", "HD")},
    "beams": {"beam_family": ("IPE", "HEA", "HEB")},
    "braces": {"brace_family": ("CHS", "SHS")},
}


def frame_of(project):
    """Its design, if it has one with no rule relaxed."""
    problem = DesignProblem.of(project)
    sections = passing_sections(problem, silent)
    return sections and Frame.of(problem.layout, sections)


def heavier(project):
    """With all its gravity load, and so its mass, raised."""
    storeys = (
        replace(storey, gk=HEAVIER * storey.gk, qk=HEAVIER * storey.qk, leaning_load=HEAVIER * storey.leaning_load)
        for storey in project.storeys
    )
    return replace(project, storeys=tuple(storeys))


def properties(seed, storeys, bays):
    """Of one seeded frame. `wider` and `heavier` are masses over its own; None where there is no design.

    A frame that is its own mirror image must get a symmetric design.
    """
    project = ordinary(seed, storeys, bays)
    choices = list(_WIDER)[: 2 + project.braced]
    choice = choices[int(np.random.default_rng([seed, 7]).integers(len(choices)))]
    found = {"system": project.system, "storeys": len(project.storeys), "choice": choice}
    if not (frame := frame_of(project)):
        return found | {"passes": False}
    symmetric = mirrored(project) == project
    image = frame if symmetric else frame_of(mirrored(project))
    same = bool(image) and all(image.section(opposite(m, len(project.spans))) == s for m, s in frame.items())
    wider, loaded = frame_of(with_settings(project, **_WIDER[choice])), frame_of(heavier(project))
    return found | {
        "passes": True,
        "kg": round(frame.steel_mass),
        "asymmetric": not symmetric,
        "mirror": same,
        "wider": wider and round(wider.steel_mass / frame.steel_mass, 4),
        "heavier": loaded and round(loaded.steel_mass / frame.steel_mass, 4),
    }


def breaches(found):
    """A heavier frame may have no design. A wider choice must have one."""
    if not found["passes"]:
        return []
    held = {
        "mirror": found["mirror"],
        "wider": (found["wider"] or np.inf) <= 1 + SLACK,
        "heavier": (found["heavier"] or np.inf) >= 1 - SLACK,
    }
    return [name for name, holds in held.items() if not holds]
