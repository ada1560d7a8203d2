"""One bay that can be solved by hand, published frames, and small designs."""

from dataclasses import replace
from functools import cache

from tests.buildings import grid
from tpmc_designer import Line, MemberRow, Project, Settings, Storey, run
from tpmc_designer.model.building import Building, FrameRow

SPAN, HEIGHT, MASS = 6.0, 4.0, 50.0
PATTERNS = ("eccentric", "inverted Y", "BRB inverted V")

# Zsarnoczay and Vigh (2017), from their OpenSees files: T1, stiffness factor, and cores and columns from the ground up.
PUBLISHED = {
    "2AHMD": (0.777, 1.20, (1620, 1080), ("HEB 160",) * 2),
    "4AHMD": (1.151, 1.22, (2720, 2520, 1870, 1150), ("HEB 240",) * 2 + ("HEA 160",) * 2),
    "6AHHD": (
        0.998, 1.26, (8140, 7880, 7150, 6040, 4720, 2830), ("HD 400x347",) * 2 + ("HEM 240",) * 2 + ("HEB 180",) * 2,
    ),
}  # fmt: skip


def bay(braces, beam="HEB 200", length=None, link=None, **settings):
    """Pinned, of S355, to first order, under a force of 100 kN."""
    given = {"steel_grade": "S355", "second_order": False, "self_weight": False, "gamma_m0": 1.0, "torsion_factor": 1.0}
    rows = (MemberRow("brace", link_length=length, link_section=link),) if length or link else ()
    return Project(
        (Storey(HEIGHT, 2.0, 0.0, force=100.0, mass=MASS),), (SPAN,), Settings(**given | settings),
        ((beam,),), (("HEB 300",) * 2,), ((braces,),), member_rows=rows,
    )  # fmt: skip


def published(name):
    """Two bays of 6 m, pinned, braced by an X over two storeys. A floor's 394.6 t lean on it."""
    _, factor, cores, columns = PUBLISHED[name]
    diagonals = (("/", "\\")[:: -1 if storey % 2 else 1] for storey in range(len(cores)))
    return Project(
        (Storey(4.0, 17.7, 0.0, mass=394.6, leaning_load=3500.0),) * len(cores),
        (6.0, 6.0),
        Settings(purpose="existing", steel_grade="S235", brb_stiffness_factor=factor, self_weight=False),
        (("IPE 400",) * 2,) * len(cores),
        tuple((column,) * 3 for column in columns),
        tuple(tuple(f"BRB {way} {core} mm2" for way in ways) for core, ways in zip(cores, diagonals, strict=True)),
        lines=tuple(Line(line, "weak", "pinned") for line in (1, 2, 3)),
    )


def frame(pattern, **settings):
    given = Settings(**{"ag": 0.25, "ground_type": "B", "behaviour_factor": 4.0} | settings)
    return Project((Storey(3.5, 15, 6, leaning_load=600),) * 3, (6, 6, 6), given, braces=((None, pattern, None),) * 3)


def office(pattern):
    return Building(
        storeys=(Storey(3.5, gk_area=5.0, qk_area=2.0),) * 2,
        grid=grid((6, 6, 6), (6, 6)),
        settings=Settings(ag=0.25, ground_type="B", behaviour_factor=4.0),
        frames=(FrameRow("A2-A3, C2-C3, A1-B1, A4-B4", braces=pattern),),
    )


@cache
def designed(make, pattern):
    return run(make(pattern))


def with_rows(job, *rows):
    return replace(job, member_rows=(*job.member_rows, *rows))
