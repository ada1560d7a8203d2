"""Writes docs/validation.md: `python -m benchmarks.validation`. It needs OpenSeesPy, and takes about 25 minutes."""

from __future__ import annotations

from pathlib import Path

from tests.code_references import CLAUSES
from tests.references import CASES, Row
from tpmc_designer.files import atomic_path

from . import validate_history
from .random_frames import against_opensees, markdown, statistics

PAGE = """# Validation

`python -m benchmarks.validation` computes every figure on this page and writes it. It needs the `validation` extra.
The test suite asserts each published figure and clause value, and a quick subset of the rest.

- [Random frames](#random-frames)
- [Pushover against OpenSees](#pushover-against-opensees)
- [Time history and records](#time-history-and-records)
- [Published examples](#published-examples)
- [Code clauses](#code-clauses)

## Random frames

The seeds and ranges are in `tests/frames.py`. Spans are 4 to 8 m and mostly unequal; Gk is 8 to 45 kN/m; the steel is
S235, S275 or S355; ag is 0.10 to 0.35 g; beams are IPE, and columns HEB or HEB with HEM. A third have a leaning load.
Where no shape serves the closed form, the nearest one stands in, so that every frame is pushed.

In the second table of each pair, a difference above zero means that the approximate curve claims more than the
pushover gives: the unsafe side. The large differences in displacement come from the papers' more generous rotation
capacities, and from hinges that open well before the mechanism forms. This is why only the pushover decides the
verdict.

### Moment frames: 1 to 12 storeys, 1 to 8 bays

{moment}
A refusal says that the search found no design, and names a check that its last frame truly fails. It is no proof
that no design exists in those families.

### Braced frames: 1 to 8 storeys, 1 to 5 bays

{braced}
## Pushover against OpenSees

Closed-form designs of the random frames are pushed to the design sway with P-Delta, by the product and by OpenSeesPy
in 200 steps (1,000 for braced frames, whose curves have sharp drops). The gap is the largest along the curve, as a
share of the peak. The OpenSees model (`tests/opensees.py`) has no M-N interaction, shear deformation or span hinge.
So the first two are switched off, and frames that open a span hinge are passed over. Those three are tested against
hand solutions and the limit analysis.

{opensees}
{history}

## Published examples

One figure of Greco et al. (2020) is not reproduced. Its Table 4 gives 0.7038 m for the windward hinge of the left
roof beam, which takes that hinge at the beam's end. The paper's own Eq. 16, with the span hinge, gives 0.607 m, as
the product does. That hinge does not govern.

{cases}
## Code clauses

Expected values come from streng, eurocodepy, steelsnakes, norma-ntc and xgb-rhomut, or from the worked example named:
Simoes (JRC, 2014), Gardner and Nethercot, or SCI P364, each quoted second-hand.

{clauses}"""


def _cells(row: Row) -> tuple[str, ...]:
    if isinstance(row.expected, str):
        return row.quantity, row.expected, str(row.obtained), "none" if row.holds else "differs", "exact"
    if row.absolute:
        difference, allowed = f"{row.difference:+.2g}", f"{row.tolerance:g}"
    else:
        difference, allowed = f"{round(row.difference, 5) + 0:+.3%}", f"{100 * row.tolerance:g}%"
    return row.quantity, f"{row.expected:g}", f"{row.obtained:.5g}", difference, allowed if row.tolerance else "exact"


def _sections(sources: dict) -> str:
    heads = ("Quantity", "Expected", "Obtained", "Difference", "Allowed")
    return "\n".join(f"### {title}\n\n{markdown(heads, map(_cells, rows()))}" for title, rows in sources.items())


def main() -> None:
    page = PAGE.format(
        moment=statistics(braced=False),
        braced=statistics(braced=True),
        opensees=against_opensees(),
        history=validate_history.section().strip(),
        cases=_sections(CASES),
        clauses=_sections(CLAUSES),
    )
    with atomic_path(Path(__file__).resolve().parents[1] / "docs" / "validation.md") as scratch:
        scratch.write_text(page, encoding="utf-8")


if __name__ == "__main__":
    main()
