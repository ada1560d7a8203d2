"""Seeded unstiffened end plates in hogging, beside metku. Lengths here are in mm.

A difference is explained by taking metku's reading of the code into our joint, one rule at a time.
"""

from __future__ import annotations

import math
import random
from collections import Counter
from contextlib import nullcontext
from dataclasses import replace
from statistics import median
from unittest.mock import patch

from metku.eurocodes.en1993.en1993_1_8 import en1993_1_8 as theirs
from metku.sections.steel.ISection import HEA, HEB, IPE
from metku.structures.steel.end_plate_joint import EndPlateJoint

from tests.connections.published import edge, rolled
from tpmc_designer.codes import en1993_1_8
from tpmc_designer.connections.basis import Basis
from tpmc_designer.connections.joints.end_plate import EndPlate
from tpmc_designer.connections.joints.panel import Panel
from tpmc_designer.connections.stock import BOLTS
from tpmc_designer.sections.shapes import MM
from tpmc_designer.sections.steels import GRADES

NOTABLE = 0.05
METHOD_1 = "metku takes mode 1 by method 1"
NO_AXIAL_STRESS = "metku's column has no axial stress, so k_wc is 1"
NO_PROPORTION = "metku lacks 6.2.7.2(9)"
PANEL = "metku caps the rows by the panel's shear, which we check apart"
READINGS = (METHOD_1, NO_AXIAL_STRESS, NO_PROPORTION, PANEL)


def _pair(seed: int) -> tuple[EndPlate, EndPlateJoint]:
    pick = random.Random(seed).choice
    depth, series, width = pick((300, 330, 360, 400, 450, 500)), pick(("HEA", "HEB")), pick((240, 280, 320, 360, 400))
    grade, bolt_grade = pick(("S235", "S275", "S355")), pick(("8.8", "10.9"))
    size, thickness, gauge, pitch = pick((16, 20, 24)), pick((15, 16, 20, 25)), pick((110, 120, 130)), pick((80, 90))
    beam, column = rolled(f"IPE {depth}", GRADES[grade]), rolled(f"{series} {width}", GRADES[grade])
    plate, rows, fy = beam.flat(thickness * MM), (-45, 65, 65 + pitch), int(grade[1:])
    panel = Panel(Basis(bolt_grade=bolt_grade), column, (depth * MM,), beta=1)
    edges = edge(90, 8, *rows), edge(30, 8, 65)
    ours = EndPlate(beam, panel, plate, 0.22, BOLTS[size], gauge * MM, *edges, 5 * MM)

    def at(flange: str, on_plate: str) -> dict[str, str]:
        return {"flange": flange, "plate": on_plate}

    end, inner = theirs.END_ROW, theirs.INNER_ROW
    outside, first = theirs.ROW_OUTSIDE_BEAM_TENSION_FLANGE, theirs.FIRST_ROW_BELOW_BEAM_TENSION_FLANGE
    alone = [at(end, outside), at(inner, first), at(end, theirs.OTHER_END_ROW)]
    other = EndPlateJoint(
        (HEA if series == "HEA" else HEB)(width, fy=fy), IPE(depth, fy=fy), thickness, 220, grade, 90, 30,
        theirs.Bolt(size, float(bolt_grade)), [depth / 2 - row for row in rows], (220 - gauge) / 2, alone,
        groups=[[0, 1], [1, 2], [0, 1, 2]],
        group_pos=[[alone[0], at(end, first)], [at(end, first), alone[2]], alone],
        row_types=[theirs.TENSION_ROW] * 3,
    )  # fmt: skip
    other.weld_f, other.weld_w = 8, 5
    return ours, other


def _moment(joint: EndPlate, readings: tuple[str, ...], panel_shear: float) -> float:
    joint = replace(
        joint,
        bolt=joint.bolt._replace(washer=0.0) if METHOD_1 in readings else joint.bolt,
        panel=replace(joint.panel, k_wc=1.0) if NO_AXIAL_STRESS in readings else joint.panel,
    )
    with patch.object(en1993_1_8, "BRITTLE_ROW", math.inf) if NO_PROPORTION in readings else nullcontext():
        rows = joint.hogging_rows
    left, moment = panel_shear if PANEL in readings else math.inf, 0.0
    for row in rows:
        force = min(row.force.value, left)
        left, moment = left - force, moment + force * row.arm
    return moment


def _spread(name: str, gaps: list[float]) -> None:
    over = sum(abs(gap) > NOTABLE for gap in gaps)
    print(f"{name}: {min(gaps):+.1%} to {max(gaps):+.1%}, median {median(gaps):+.1%}; {over} of {len(gaps)} over 5%")


def report(seeds: range) -> None:
    moments, remaining, stiffnesses, causes = [], [], [], Counter[str]()
    for seed in seeds:
        ours, other = _pair(seed)
        moment, shear = other.MjRd / 1e6, other.V_wp_Rd() / 1e3
        steps = [_moment(ours, READINGS[:count], shear) / moment - 1 for count in range(len(READINGS) + 1)]
        moments.append(steps[0])
        remaining.append(steps[-1])
        stiffnesses.append(ours.stiffness().initial / (other.Sj_ini() / 1e6) - 1)
        if max(abs(steps[0]), abs(steps[-1]), abs(stiffnesses[-1])) > NOTABLE:
            moves = {why: after - before for why, before, after in zip(READINGS, steps, steps[1:], strict=False)}
            causes.update(why for why, move in moves.items() if abs(move) > 0.01)
            told = "; ".join(f"{move:+.1%} {why}" for why, move in moves.items() if abs(move) > 0.01)
            print(f"{seed}: Sj,ini {stiffnesses[-1]:+.1%}, Mj,Rd {steps[0]:+.1%}; {told}; left {steps[-1]:+.1%}")
    _spread("Mj,Rd", moments)
    _spread("Mj,Rd with metku's readings", remaining)
    _spread("Sj,ini", stiffnesses)
    print(dict(causes))
