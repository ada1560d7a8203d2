"""The pushover beside OpenSeesPy, and the time that the `code` rule takes: `python -m benchmarks.design`."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace
from statistics import median

from tests import opensees
from tests.frames import case_a, case_a_opensees, forces_of, frame_of
from tpmc_designer import Project, Settings, Storey, run
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.pushover import gravity_state, push
from tpmc_designer.analysis.structure import Structure


def seconds(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def main() -> None:
    project = case_a_opensees()
    forces = forces_of(project)

    def ours() -> None:
        frame = frame_of(project)
        push(gravity_state(Structure(frame), yield_planes(frame)), forces, 1, sway=0.64)

    mine, theirs = seconds(ours, 21), seconds(lambda: opensees.pushover(frame_of(project), forces, 0.64), 7)
    print(f"Five-storey pushover, model included: {1e3 * mine:.1f} ms; OpenSeesPy, 200 steps: {1e3 * theirs:.0f} ms")
    print(f"  {theirs / mine:.1f} times as fast (target 5)")

    tall = Project((Storey(3.5, 20, 8),) * 12, (6.0,) * 6, Settings(column_family=("HEB", "HEM")))
    for name, frame, target in (
        ("5 storeys, 6 bays", case_a(design_rule="code"), 3),
        ("12 storeys, 6 equal bays", tall, 20),
        ("12 storeys, 6 unequal bays", replace(tall, spans=(7.0, 5.0, 6.0, 6.5, 4.5, 5.5)), 20),
    ):
        taken = seconds(lambda frame=frame: run(frame), 3)
        print(f"`code` rule, {name}: {taken:.1f} s (target {target}); {taken / theirs:.0f} OpenSeesPy pushovers")


if __name__ == "__main__":
    main()
