"""Buildings to design: twenty offices with a mark to beat, seeded ordinary ones, and ones small enough to enumerate."""

import json
from pathlib import Path

import numpy as np

from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import KINDS
from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import Settings

OFFICES_FILE = Path(__file__).with_name("offices.json")
OFFICES = json.loads(OFFICES_FILE.read_text(encoding="utf-8"))


def building(heights, spans, gk, qk, leaning=0.0, braced_bays=(), pattern="X", joints=(), **settings):
    """`braced_bays` count from 1."""
    row = tuple(pattern if bay + 1 in braced_bays else None for bay in range(len(spans)))
    storeys = tuple(Storey(height, gk, qk, leaning_load=leaning) for height in heights)
    braces = (row,) * len(heights) if braced_bays else ()
    return Project(storeys, tuple(spans), Settings(**settings), braces=braces, joints=tuple(joints))


def office(number, **settings):
    """Counted from 1."""
    case = OFFICES[number - 1]
    given = {
        "steel_grade": case["grade"],
        "ag": case["ag"],
        "ground_type": case["ground"],
        "drift_limit": case["drift"],
    }
    sizes = (case[key] for key in ("heights", "spans", "gk", "qk", "leaning", "braced_bays"))
    return building(*sizes, **given | settings)


def annealed_office(number):
    """The problem that annealing was given, and the sections of the lightest frame that it found."""
    case = OFFICES[number - 1]
    problem = DesignProblem.of(office(number, column_family=tuple(case["families"])))
    members = (member for kind in KINDS for member in problem.layout.members(kind))
    return problem, {m: problem.project.catalogue.find(case[f"{m.kind}s"][m.storey][m.place]) for m in members}


def ordinary(seed, storeys=(2, 10), bays=(3, 5)):
    """An office of 4 to 6 kN/m2 and 2 or 3 kN/m2 imposed. An inner frame carries and steadies a strip of 6 m.

    A perimeter frame carries 3 m and steadies 6 to 12 m. Seeds take the moment, braced and dual systems in turn.
    """
    rng = np.random.default_rng([seed, 13])

    def pick(*options):
        return options[int(rng.integers(len(options)))]

    count, width = int(rng.integers(storeys[0], storeys[1] + 1)), int(rng.integers(bays[0], bays[1] + 1))
    heights = [pick(3.5, 4.0, 4.5), *[pick(3.2, 3.5)] * (count - 1)]
    equal = rng.random() < 0.65
    spans = [pick(5.0, 6.0, 6.0, 7.5)] * width if equal else [pick(5.0, 6.0, 7.0, 8.0) for _ in range(width)]
    permanent, imposed = round(rng.uniform(4, 6), 1), pick(2.0, 3.0)
    strip, steadied = pick((6.0, 6.0), (3.0, pick(6.0, 9.0, 12.0)))
    leaning = round((steadied - strip) * sum(spans) * (permanent + 0.3 * imposed))
    system = ("moment", "braced", "dual")[seed % 3]
    braced = () if system == "moment" else {4: (1, 4), 5: (2, 4)}.get(width, (min(width, 2),))
    return building(
        heights, spans, round(strip * permanent, 1), strip * imposed, leaning, braced,
        pick("X", "X", "X", "inverted V"), ("rigid",) * width if system == "dual" else (),
        steel_grade=pick("S275", "S355"), ag=pick(0.15, 0.25, 0.35), ground_type=pick("B", "C"),
        drift_limit=pick(0.005, 0.0075, 0.01),
    )  # fmt: skip


def small(seed):
    """One to three storeys of one to three bays, with at most eight groups of like members."""
    project = ordinary(seed + 1000, storeys=(1 + seed % 2, 2 + (seed % 3 == 0)), bays=(1, 3))
    return Project(**{**vars(project), "spans": project.spans[:1] * len(project.spans)})
