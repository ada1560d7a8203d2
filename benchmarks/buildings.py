"""The design of buildings: `python -m benchmarks.buildings JOB [--seeds 400:500]`.

ordinary  designs seeded ordinary buildings
remedies  the same, with the remedies of each refusal and the notes on cost
moved     designs each again, turned and mirrored
speed     times a building of 6 storeys and 5 by 3 bays, from its workbook to its JSON
"""

from __future__ import annotations

import argparse
import tempfile
import time
from dataclasses import replace
from pathlib import Path
from statistics import median

from tests.buildings import grid, moved, ordinary_building
from tpmc_designer import Building, FrameRow, Settings, Storey, write_project
from tpmc_designer.building.design.alternatives import passing_mass
from tpmc_designer.building.design.rules import design
from tpmc_designer.model.progress import silent

from .whole_process import timed, verdict

_FLOOR = Storey(3.5, gk_area=4.5, qk_area=3.0, facade=4.0)
SIX_STOREYS = Building(
    grid([6.0] * 5, [6.0] * 3),
    (replace(_FLOOR, height=4.0), *(_FLOOR,) * 4, replace(_FLOOR, qk_area=1.0, psi2=0.0)),
    (FrameRow("A, D", joints="rigid"), FrameRow("B1-C1, B6-C6", braces="X")),
    Settings(ag=0.25, ground_type="B", steel_grade="S355", self_weight=True, wind_speed=25, terrain="III"),
)


def ordinary(seeds: range, advice: bool = False) -> None:
    masses, times, refused, in_dcl = [], [], 0, 0
    for seed in seeds:
        building, start = ordinary_building(seed), time.process_time()
        chosen, evaluation = design(building, silent, advice)
        line = f"{seed}: {len(building.storeys)} storeys, {building.settings.code}"
        line += f", {building.system(0)} and {building.system(1)}"
        if chosen.obstacle:
            refused += 1
            print(f"{line}: {chosen.obstacle} {' '.join(map(str, chosen.remedies))}", flush=True)
            continue
        ductility = evaluation.layout.building.setting("ductility_class")
        in_dcl += ductility == "DCL"
        masses.append(chosen.steelwork.steel_mass / sum(map(building.plan.area, range(len(building.storeys)))))
        times.append(time.process_time() - start)
        print(f"{line}: {ductility}, {masses[-1]:.0f} kg/m2, {times[-1]:.1f} s", *chosen.notes, flush=True)
    print(f"{len(masses)} designed and {refused} refused; at least 98% {verdict(len(masses) >= 0.98 * len(seeds))}")
    print(f"{in_dcl} are in DCL")
    print(f"kg/m2: least {min(masses):.0f}, median {median(masses):.0f}, greatest {max(masses):.0f}")
    print(f"CPU seconds: median {median(times):.1f}, greatest {max(times):.0f}")


def turned(seeds: range) -> None:
    """The last case leaves the webs to their default, which lies along x in a column outside the frames."""
    for seed in seeds:
        building = ordinary_building(seed)
        quarter = moved(building, swap=True, flip_x=True)
        cases = building, moved(building, flip_y=True), quarter, replace(quarter, member_rows=building.member_rows)
        own, *others = (passing_mass(case) for case in cases)
        changes = (f"{other / own - 1:+.2%}" if own and other else f"{own} and {other}" for other in others)
        print(f"{seed}: mirrored, turned, and turned with default webs: {', '.join(changes)}", flush=True)


def speed(_: range) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_project(SIX_STOREYS, path := Path(folder, "building.xlsx"))
        runs = timed("6 storeys, 5 by 3 bays to JSON; target 30 yardsticks", ("run", path, "--formats", "json"), 3)
        print(f"Under 500 MB {verdict(max(run.peak_mb for run in runs) < 500)}")


def main() -> None:
    jobs = {
        "ordinary": ordinary,
        "remedies": lambda seeds: ordinary(seeds, advice=True),
        "moved": turned,
        "speed": speed,
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--seeds", default="400:500", help="first:last, without the last")
    arguments = parser.parse_args()
    jobs[arguments.job](range(*map(int, arguments.seeds.split(":"))))


if __name__ == "__main__":
    main()
