"""Writes docs/validation.md: `python -m benchmarks.validation`. It needs OpenSeesPy, and takes about ten minutes."""

from __future__ import annotations

from pathlib import Path

from tests.as_built import HAND_SOLUTIONS
from tests.code_references import CLAUSES
from tests.connections.published import JOINTS
from tests.references import CASES, REAL_FRAMES
from tests.site.published import SITES
from tpmc_designer.files import write_whole

from . import validate_building, validate_history, validate_pushover
from .validate_pushover import reference_tables

PAGE = """# Validation

`python -m benchmarks.validation` computes the figures and writes this page. It needs the `dev` and `validation` extras.
It leaves the first two sections as they are: they name their own commands. The tests assert every published figure and
clause value, and a quick subset of the rest. The figures of designed frames are in [Design](design.md), and the speeds
in [Performance](performance.md).

- [The referee](#the-referee)
- [Every input together](#every-input-together)
- [Real frames](#real-frames)
- [Mixed frames](#mixed-frames)
- [Pushover against OpenSees](#pushover-against-opensees)
- [The exported script](#the-exported-script)
- [Time history and records](#time-history-and-records)
- [Buildings](#buildings)
- [The approximate curves](#the-approximate-curves)
- [Published examples](#published-examples)
- [Joints](#joints)
- [A site in Italy](#a-site-in-italy)
- [Code clauses](#code-clauses)

{kept}## Real frames

These are first-order figures, with no shear deformation. The frames are in `tests/published_frames.py`.

| Frame | What it tests | Expected figures, quoted second-hand |
| --- | --- | --- |
| JRC, six storeys (Plumier, in EUR 25204, 2012) | Weak axes | OpenSees |
| SAC Los Angeles (`arbarbosa/OpenSees_SAC_Models`) | A pinned bay, two steels, column loads | Ohtori et al. (2004) |
| Seven storeys (SAP2000's verification manual) | Sections known by A and I only | OpenSees' `PortalFrame2d` example |
| Three storeys and three bays, eight ways | Joints, bases, axes, and braces with every diagonal | OpenSees 3.7 |

{real}
{as_built}
### Hand solutions

`tests/analysis/test_real_frames.py` works out the collapse load of a portal by hand: with pinned bases, with one pinned
base, with reduced beam sections, with a span hinge beside a cut, with two steels, on weak axes, and with a pinned
beam. The limit analysis and the lowest TPMC family must equal it to one part in a million, and the pushover within
0.03%. That file also checks the limit analysis of an inverted V, whose beam hinges at midspan, by hand.

## Mixed frames

These seeded frames have 1 to 5 storeys and 1 to 4 bays, and sections chosen by no rule. They mix rigid, pinned and RBS
joints, fixed and pinned bases, weak axes, hollow columns, steels, column loads, leaning loads and every brace pattern.
The seed also sets the switches of the model, self-weight, dog-bones and an entered mass (`mixed_project` in
`tests/opensees.py`).

The plateau is that of the first-order pushover, with no hardening. A buckled diagonal has no plateau of its own, so
the limit analysis gives it its force at the end of the pushover. The families are compared with M-N interaction off,
since each is then a true mechanism.

{mixed}
## Pushover against OpenSees

The OpenSees model is the [exported script](export.md#opensees). It works out its own masses, strengths and brace laws
from the frame's data, and has M-N interaction, hardening, shear deformation and span hinges. Both programs push the
first mixed frames to the design sway. A gap is the largest along the curve, as a share of the peak.

When a diagonal sheds its force suddenly, the frame jumps to another state, and no static path is the true one. This
program controls the sway on which the forces do work, and OpenSees the roof's, so the dips differ in depth. The points
within one step of a sudden drop (over 1% of the peak within 0.1% of the height) are therefore shown apart.

{opensees}
### Setbacks and joints

These seeded frames have 2 to 4 storeys and 2 to 4 bays (`tests/irregular.py`). A fifth each have a setback on the left,
one on the right, one on both sides, a missing beam, or every member. A quarter each have semi-rigid joints and bases,
partial-strength ones, ones that are both, or a mixture of those with rigid, pinned and RBS ends. Each beam end and
base has its own values, and some members have their own steel. The switches are set as in the mixed frames.

{irregular}
### Old braces and added steel

Half of these mixed frames are braced with angles, channels, rods or flats, many of them tension-only. The other half
have flange plates on most columns and some beams, and new braces that take no confidence factor (`tests/as_built.py`).
One frame exceeds the allowed gap, within 3 mm of a sudden drop. Its two peaks agree within 0.2%.

{old}
## The exported script

Each script is written, and run as its user would run it. The peak is that of the whole curve, in the direction that
agrees less well. 1% is allowed on the first period, and 3% on the peak. The samples that ask for a design have their
closed-form sections here; the test suite runs the script of a `code` design too.

{scripts}
{history}

{buildings}
## The approximate curves

These are closed-form designs of seeded frames (`tests/frames.py`). Spans are 4 to 8 m and mostly unequal; Gk is 8 to
45 kN/m; the steel is S235, S275 or S355; ag is 0.10 to 0.35 g. A third have a leaning load. Moment frames have up to
12 storeys and 8 bays, and X-braced frames up to 8 storeys and 5 bays.

A difference above zero means that the approximate curve claims more than the pushover gives: the unsafe side. The
large differences in displacement come from the papers' more generous rotation capacities, and from hinges that open
well before the mechanism forms. This is why only the pushover decides the verdict.

{curves}
## Published examples

One figure of Greco et al. (2020) is not reproduced. Its Table 4 gives 0.7038 m for the windward hinge of the left
roof beam, which takes that hinge at the beam's end. The paper's own Eq. 16, with the span hinge, gives 0.607 m, as
this program does. That hinge does not govern.

{cases}
## Joints

Each figure is quoted second-hand, from the public files of other programs. No published example of a seismic gusset was
found. [Connections](connections.md#measured) has the comparison with metku.

{joints}
## A site in Italy

No output of the ministry's Spettri-NTC sheet was available, and none of these figures is an official example.
[The site](site.md) gives the method. The rows are in `tests/site/published.py`.

- **The hazard** is second-hand: the regression values of another program, SismaSite (`fabio-duronio/geohub-sismasite`).
  The points are in WGS84. Cagliari's values and our table of islands have one source, so that check is not independent.
- **The wind and the snow** were computed with another program, norma-ntc. Our table of exposure categories comes from
  it too, so ce checks only the formula.

`tests/site/test_places.py` also checks six of the towns at 712 years, and the grid nodes around them. Those figures are
our own separate calculation, and are not published.

{sites}
## Code clauses

Expected values come from streng, eurocodepy, steelsnakes, norma-ntc and xgb-rhomut, or from the worked example named:
Simoes (JRC, 2014), Gardner and Nethercot, or SCI P364, each quoted second-hand.

{clauses}"""


def main() -> None:
    path = Path(__file__).resolve().parents[1] / "docs" / "validation.md"
    before = path.read_text(encoding="utf-8")
    page = PAGE.format(
        kept=before[before.index("## The referee") : before.index("## Real frames")],
        real=reference_tables(REAL_FRAMES),
        as_built=reference_tables(HAND_SOLUTIONS),
        old=validate_pushover.old_against_opensees(),
        cases=reference_tables(CASES),
        joints=reference_tables(JOINTS),
        sites=reference_tables(SITES),
        clauses=reference_tables(CLAUSES),
        mixed=validate_pushover.mixed_frames(),
        opensees=validate_pushover.against_opensees(),
        irregular=validate_pushover.irregular_against_opensees(),
        scripts=validate_pushover.exported_scripts(),
        curves=validate_pushover.approximate_curves(),
        buildings=validate_building.section(),
        history=validate_history.section().strip(),
    )
    write_whole(path, page)


if __name__ == "__main__":
    main()
