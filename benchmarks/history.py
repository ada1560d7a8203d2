"""Pushover and time history beside OpenSeesPy, in one run and on one core each: python -m benchmarks.history

The OpenSees model is the exported one, less the span hinges that these frames do not need. A pushover is timed with
its model, and takes 200 steps in OpenSeesPy.

In a time history, OpenSeesPy is timed at the longest step that brings its peaks within 1% of the converged ones, and
for its stepping alone. This program is timed at its own step, with the condensation of the frame and its self-checks.
"At equal steps" is the ratio were OpenSeesPy to take this program's step, at its own cost a step. All times are
process CPU time.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from statistics import median
from timeit import repeat

from tests import opensees, opensees_history
from tests.dynamic.braced import SYSTEMS, seeded_braced, strong_motion
from tests.frames import case_a_opensees, forces_of, frame_of, rows
from tests.opensees_braced import fibre_history
from tpmc_designer.analysis.hinges import yield_planes
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.analysis.pushover import gravity_state, push
from tpmc_designer.analysis.structure import Structure
from tpmc_designer.batch.executor import open_executor
from tpmc_designer.codes.site import site_spectra
from tpmc_designer.dynamic.brittle import brittle_gauges
from tpmc_designer.dynamic.study import run_ida
from tpmc_designer.model.frame import Frame
from tpmc_designer.records.artificial import artificial_records
from tpmc_designer.records.reader import read_record
from tpmc_designer.records.record import Record

BRACED_SEEDS = (1, 2)  # one storey with an inverted V, and three with single diagonals
ACCURACY = 0.01
STEPS = (0.02, 0.01, 0.005, 0.0025, 0.00125)  # s; tried in OpenSees
TALLER = {  # sections for each fifth of the height, from the bottom
    10: (["IPE 450"] * 3 + ["IPE 400", "IPE 360"], ["HEB 550", "HEB 500", "HEB 450", "HEB 400", "HEB 320"]),
    20: (["IPE 600"] * 2 + ["IPE 550", "IPE 500", "IPE 400"], ["HEM 800", "HEM 700", "HEM 600", "HEB 550", "HEB 400"]),
}
_FIRST_CALL = """
import time
from tests.frames import case_a_opensees, frame_of
from tpmc_designer.analysis.history.solver import DynamicModel
model = DynamicModel(frame_of(case_a_opensees()))
start = time.process_time()
model.compile()
print(time.process_time() - start)
"""


def frame_with(storeys: int) -> Frame:
    """The five-storey, six-bay frame of Montuori et al. (2015), or a taller one on the same grid."""
    project = case_a_opensees()
    if storeys in TALLER:
        beams, columns = ([name for name in names for _ in range(storeys // 5)] for names in TALLER[storeys])
        project = replace(
            project, storeys=project.storeys[:1] * storeys, beams=rows(beams, 6), columns=rows(columns, 7)
        )
    return frame_of(project)


def cpu_seconds(work: Callable[[], object], repeats: int) -> float:
    return median(repeat(work, timer=time.process_time, repeat=repeats, number=1))


def compare_pushover() -> str:
    project, sway = case_a_opensees(), 0.64
    forces = forces_of(project)

    def pushed() -> None:
        frame = frame_of(project)
        push(gravity_state(Structure(frame), yield_planes(frame)), forces, 1, sway=sway)

    ours, theirs = cpu_seconds(pushed, 21), cpu_seconds(lambda: opensees.pushover(frame_of(project), forces, sway), 7)
    return f"Five-storey pushover: {1e3 * ours:.1f} ms; OpenSeesPy: {1e3 * theirs:.0f} ms; ratio {theirs / ours:.1f}\n"


def compare(storeys: int, record: Record) -> str:
    frame, ground = frame_with(storeys), record.acceleration
    model = DynamicModel(frame)
    converged = model.shake(ground, record.dt, 8 * model.parts(record.dt))

    def error(roof: float, drift: float) -> float:
        return max(abs(roof / converged.peak_roof - 1), abs(drift / converged.peak_drift - 1))

    ours, own_time = (
        model.shake(ground, record.dt),
        cpu_seconds(lambda: DynamicModel(frame).shake(ground, record.dt), 9),
    )
    for step in STEPS:
        theirs = opensees_history.history(frame, ground, record.dt, step, lean=True)
        if error(theirs.roof, theirs.drift) <= ACCURACY:
            break
    cells = (
        storeys, len(ours.yielded), f"{1000 * ours.step:.2f}", f"{error(ours.peak_roof, ours.peak_drift):.2%}",
        f"{1000 * own_time:.1f}", f"{1000 * step:.2f}", f"{error(theirs.roof, theirs.drift):.2%}",
        f"{1000 * theirs.cpu_s:.0f}", f"{1000 * theirs.cpu_s / theirs.steps:.2f}", f"{theirs.cpu_s / own_time:.0f}",
        f"{theirs.cpu_s * step / ours.step / own_time:.0f}",
    )  # fmt: skip
    return f"| {' | '.join(map(str, cells))} |"


def compare_braced(seed: int, record: Record) -> str:
    """Against bowed fibre members, at equal steps. Ours is timed with its model, and OpenSeesPy for its stepping."""
    project = seeded_braced(seed)
    frame = frame_of(project)
    model = DynamicModel(frame, brittle_gauges)
    ground = strong_motion(model, record.acceleration, record.dt)
    ours = model.shake(ground, record.dt)
    own_time = cpu_seconds(lambda: DynamicModel(frame, brittle_gauges).shake(ground, record.dt), 9)
    theirs = fibre_history(project, ground, record.dt, ours.step)
    ratio = theirs.cpu_s / theirs.steps * ours.steps / own_time
    return (
        f"Braced frame, {SYSTEMS[seed % len(SYSTEMS)]}, {len(project.storeys)} storeys: {1e3 * own_time:.1f} ms for "
        f"{ours.steps} steps; OpenSeesPy: {1e3 * theirs.cpu_s / theirs.steps:.2f} ms a step; ratio {ratio:.0f}"
    )


def first_calls() -> list[float]:
    """Seconds to import Numba and get the kernel, with an empty cache and then with a filled one."""
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"NUMBA_CACHE_DIR": cache}
        return [float(subprocess.check_output([sys.executable, "-c", _FIRST_CALL], env=environment)) for _ in range(2)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--record", help="a PEER or ESM file; by default the first artificial record")
    parser.add_argument("--scale", type=float, default=2.0)
    parser.add_argument("--storeys", type=int, nargs="*", choices=(5, *TALLER), default=[5, *TALLER])
    options = parser.parse_args()
    site = site_spectra(case_a_opensees())["LS"]
    record = (read_record(options.record) if options.record else artificial_records(site, 1.0)[0]).scaled(options.scale)

    print(compare_pushover())
    print(f"Record: {record.name} x {record.scale:g}, {record.duration:.0f} s, PGA {record.pga:.2f} g\n")
    print(
        "| Storeys | Hinges | Step [ms] | Error | Time [ms] | OpenSees step [ms] | Error | Time [ms] | A step [ms] "
        "| Ratio | At equal steps |"
    )
    print("|---" * 11 + "|")
    for storeys in options.storeys:
        print(compare(storeys, record), flush=True)
    print("", *(compare_braced(seed, record) for seed in BRACED_SEEDS), sep="\n")
    print("\nFirst call: {:.1f} s to compile, and {:.2f} s from the cache.".format(*first_calls()))
    start = time.perf_counter()
    with open_executor(2) as mapper:
        results = run_ida(case_a_opensees(), mapper=mapper)
    runs, spent = sum(curve.runs for curve in results.curves), time.perf_counter() - start
    print(f"Seven-record IDA of five storeys, two processes: {runs} time histories in {spent:.1f} s by the clock.")


if __name__ == "__main__":
    main()
