"""Frames from the literature, and one frame built in eight ways. All are first order, with no shear deformation."""

from dataclasses import replace

from tests.frames import rows
from tpmc_designer.model.project import GRAVITY, ColumnLoad, Line, OwnSection, Project, Storey
from tpmc_designer.model.settings import Settings

INCH, KIP = 0.0254, 4.4482216  # m, kN
_PLAIN = Settings(purpose="existing", design_rule="closed form", shear_deformation=False, second_order=False)


def jrc(outer_axis):
    """Plumier, in EUR 25204 (2012)."""
    storeys, lines = (Storey(2.9, 35.42, mass=85.008),) * 6, (Line(1, outer_axis), Line(4, outer_axis))
    return Project(storeys, (8,) * 3, _PLAIN, rows(["IPE 500"] * 6, 3), rows(["HEM 340"] * 6, 4), lines=lines)


def sac():
    """The three-storey Los Angeles frame of the SAC project."""
    floors = ((14.594, 4784, 109.4, 155.4), (14.594, 4784, 109.4, 155.4), (12.405, 5185, 93.8, 138.0))
    return Project(
        tuple(Storey(3.96, load, mass=weight / GRAVITY) for load, weight, *_ in floors),
        (9.15,) * 4,
        replace(_PLAIN, beam_steel="339.3 MPa", column_steel="397.7 MPa", elastic_modulus=200),
        tuple((name, name, name, "W21X44") for name in ("W33X118", "W30X116", "W24X68")),
        (("W14X257", "W14X311", "W14X311", "W14X257", "W14X68"),) * 3,
        joints=("rigid", "rigid", "rigid", "pinned"),
        column_loads=tuple(
            ColumnLoad(storey, line, outer if line in (1, 5) else inner)
            for storey, (*_, outer, inner) in enumerate(floors, 1)
            for line in range(1, 6)
        ),
    )


def seven_storey():
    """SAP2000's verification frame. Each section is named by its inertia, in in4."""
    areas = {3910: 84.4, 3230: 72.3, 2670: 62.1, 2150: 51.7, 5120: 47.1, 4020: 38.3, 3330: 32.5}
    columns = [(3230, 3910)] * 3 + [(2670, 3230)] * 2 + [(2150, 2670)] * 2
    floors = zip((162, 162, 156, 156, 156, 156, 156), (2.5, 5, 7.5, 10, 12.5, 15, 20), strict=True)
    return Project(
        tuple(Storey(height * INCH, force=force * KIP, mass=0.49 * KIP / INCH) for height, force in floors),
        (360 * INCH,) * 2,
        replace(_PLAIN, elastic_modulus=29500 * KIP / INCH**2 / 1e6),
        rows([f"I {inertia}" for inertia in (5120, 5120, 4020, 4020, 3330, 3330, 3330)], 2),
        tuple((f"I {outer}", f"I {inner}", f"I {outer}") for outer, inner in columns),
        sections=tuple(OwnSection(f"I {i}", area=area * 2.54**2, iy=i * 2.54**4) for i, area in areas.items()),
    )


def _one_way(pattern=None, **changes):
    braces = ((None, f"{pattern} CHS 114.3x5", None),) * 3 if pattern else ()
    storeys = tuple(Storey(height, mass=60) for height in (4, 3.5, 3.5))
    return Project(storeys, (6,) * 3, _PLAIN, rows(["IPE 360"] * 3, 3), rows(["HEB 300"] * 3, 4), braces, **changes)


def _bases(base):
    return tuple(Line(line, base=base) for line in (1, 2, 3, 4))


EIGHT_WAYS = {  # with the first two periods from OpenSees 3.7
    "Rigid joints, fixed bases": (_one_way(), (0.8490, 0.2483)),
    "Pinned bases": (_one_way(lines=_bases("pinned")), (1.3506, 0.3065)),
    "Bay 3 pinned": (_one_way(joints=("rigid", "rigid", "pinned")), (0.9760, 0.2736)),
    "Lines 1 and 4 weak": (_one_way(lines=(Line(1, "weak"), Line(4, "weak"))), (0.9283, 0.2810)),
    "Dual, with X": (_one_way("X", joints=("rigid",) * 3, lines=_bases("fixed")), (0.3833, 0.1274)),
    "X, all pinned": (_one_way("X"), (0.4315, 0.1438)),
    "Inverted V, all pinned": (_one_way("inverted V"), (0.4648, 0.1578)),
    "Single diagonals, all pinned": (_one_way("/"), (0.5926, 0.1941)),
}
