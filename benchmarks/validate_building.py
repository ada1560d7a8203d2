"""The validation page's section on buildings. `python -m benchmarks.validate_building` writes that section alone.

No building here comes from the design search, so a change to the search changes no figure.
"""

from __future__ import annotations

from pathlib import Path

import numpy as np

from tests import opensees_building
from tests.building.peer_gaps import elastic_gaps, push_gaps, seeded_case
from tests.building.published import BUILDINGS
from tests.buildings import seeded_building
from tpmc_designer.files import write_whole

from .validate_pushover import markdown, reference_tables

ELASTIC, PUSHED = 30, 20

SECTION = """## Buildings

Two examples of SAP2000's verification manual are entered as a user would enter them (`tests/building/published.py`).
Their figures are quoted second-hand. Those marked * are not published: they come from a separate calculation with
plane frames joined by rigid floors. We found no published Eurocode 8 steel building with its frames' shears.

The first example's bars are axial. Here they have an inertia of 200 cm4, close to the least that the input accepts. Its
spectrum is all but zero beyond the two modes that the example uses. The second has two elastic moduli, so its areas and
inertias are scaled to one.

{published}
### Seeded buildings against OpenSees

These have 1 to 5 storeys, and 2 to 4 bays by 2 to 3 (`seeded_building` in `tests/buildings.py`). They are rectangular,
L-shaped or set back, with frames on lines picked at random, so most are eccentric. They mix every pattern of brace,
rigid, RBS, semi-rigid and partial-strength joints and bases, turned webs, hollow columns and entered masses.

The OpenSees model is the [exported script](export.md#a-building). It is three-dimensional, and is made from the input
alone, with its own load takedown and masses. `tests/opensees_building.py` adds the response spectrum analysis, with our
spectrum and q, and the eccentricity of the pinned beams' reactions.

{elastic}
The single reactions differ for two reasons. OpenSees has the true triangles and trapezia of a two-way floor, where we
use a uniform load of equal midspan moment. And both diagonals of an X resist its sway under gravity, where we count
one. Neither program lets members resist twisting. When OpenSees does, the first three periods shorten by
{torsion:.1%} at the most, and by {usual_torsion:.2%} in the median building.

Both programs then push the first {pushed} buildings under the design forces, with their accidental eccentricity. They
go to a roof drift of 4%, or until our curve ends. Each direction, sense and side is taken in turn. The columns' hinges
in OpenSees are of fibres, so they do not share our yield surface. In a building with no braces, its P-Delta comes from
the columns' own forces. 3% is allowed on the peak.

{pushovers}
A negative difference is on the safe side. "Twist" is what the roof's twist adds to the sway of its edge at the peak, as
a share of the sway at its centre. The differences are largest where columns hinge about both axes, since our surface
lies inside that of the fibres. Where the twist is very large, the building can lose its stability across the push. Our
curve then drops and ends, while OpenSees holds the roof and goes on.

### A building's own tests

`tests/building` needs no other program for these.

- Every linear state is in equilibrium at each joint, and its reactions balance its loads in six equations.
- A symmetric building with no accidental eccentricity has the periods, collapse load, pushovers, member forces and N2
  ratios of its frame alone, within 0.1%.
- Turning or mirroring a plan, with its webs, changes no utilisation by more than 0.0001.
- Using a plan's symmetry gives the tables of all 16 pushovers, as closely.
- Hand solutions give the 45-degree takedown, the masses and inertia, the centre of stiffness, the torsional radii, the
  accidental torque, a biaxial column check, and a corner column's axial force under two mechanisms.
- Along any ray, a column's yield polyhedron is no more than 3% outside the surface of EN 1993-1-1 6.2.9.1(6), and no
  more than 15% inside. It is outside only for an I shape, where the code's surface is not convex.
"""


def _elastic() -> str:
    gaps = np.array([elastic_gaps(seeded_building(seed)) for seed in range(ELASTIC)])
    quantities = (
        ("Any period, to first order", "1%"),
        ("The first three periods, with P-Delta", "1%"),
        ("Any storey's shear in any frame, by CQC", "1%"),
        ("Any line's shear under either action, as a share of the storey's", "1%"),
        ("Any column's vertical reaction under Gk + Qk", ""),
        ("The sum of those reactions", ""),
    )
    rows = (
        (name, f"{np.median(each):.2%}", f"{each.max():.2%}", allowed)
        for (name, allowed), each in zip(quantities, gaps.T, strict=True)
    )
    return markdown((f"Largest difference in each of {ELASTIC} buildings", "Median", "Worst", "Allowed"), rows)


def _shortened_by_torsion(seed: int) -> float:
    without, stiffer = (opensees_building.periods(seeded_building(seed), TORSION=on) for on in (False, True))
    return float((1 - stiffer / without).max())


def _pushovers() -> str:
    rows = []
    for seed in range(PUSHED):
        building, case = seeded_building(seed), seeded_case(seed)
        gaps, along = push_gaps(building, case), "+-"[case.side < 0] + "xy"[case.axis]
        peak, end = (f"{round(gap, 3) + 0:+.1%}" for gap in (gaps.peak, gaps.end))
        pushed = seed, len(building.storeys), f"{along}, {building.system(case.axis)}"
        rows.append((*pushed, f"{gaps.twist:.0%}", gaps.column_hinges, peak, end, f"{gaps.followed:.0%}"))
    heads = "Seed", "Storeys", "Along", "Twist", "Column hinges", "Peak", "At the end", "Sway that OpenSees reached"
    return markdown(heads, rows)


def section() -> str:
    torsion = [_shortened_by_torsion(seed) for seed in range(ELASTIC)]
    return SECTION.format(
        published=reference_tables(BUILDINGS),
        elastic=_elastic(),
        torsion=max(torsion),
        usual_torsion=np.median(torsion),
        pushed=PUSHED,
        pushovers=_pushovers(),
    )


def main() -> None:
    path = Path(__file__).resolve().parents[1] / "docs" / "validation.md"
    page = path.read_text(encoding="utf-8")
    start = page.index("## Buildings\n")
    write_whole(path, page[:start] + section() + page[page.index("\n## ", start) :])


if __name__ == "__main__":
    main()
