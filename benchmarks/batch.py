"""Existing five-storey frames to JSON and a summary: `python -m benchmarks.batch [--count 1000] [--jobs 2]`.

The whole stock runs on `--jobs` cores and on one. A tenth of it runs too, to show whether memory grows with the count.
For another count than 1,000, the time of 1,000 frames is extrapolated from those two runs.
"""

from __future__ import annotations

import argparse
import random
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median

from tpmc_designer import Project, Settings, Storey, write_project

from .whole_process import Measured, measure, verdict, yardstick

_COLUMNS = ("HEB 240", "HEB 260", "HEB 280", "HEB 300", "HEB 320", "HEB 340", "HEB 360", "HEB 400")


def existing_frame(seed: int) -> Project:
    """Three to six bays, half of the frames with unequal spans; sections chosen by no seismic rule."""
    pick = random.Random(seed)
    bays, span, unequal = pick.randint(3, 6), round(pick.uniform(5, 7), 1), pick.random() < 0.5
    storey = Storey(round(pick.uniform(3, 3.8), 1), round(pick.uniform(14, 26), 1), round(pick.uniform(5, 12), 1))
    beam, size = pick.choice(("IPE 330", "IPE 360", "IPE 400", "IPE 450")), pick.randrange(2, len(_COLUMNS))
    return Project(
        (storey,) * 5,
        tuple(round(pick.uniform(5, 7), 1) if unequal else span for _ in range(bays)),
        Settings(steel_grade=pick.choice(("S235", "S275", "S355")), ag=pick.choice((0.1, 0.15, 0.2, 0.3))),
        beams=((beam,) * bays,) * 5,
        columns=tuple((_COLUMNS[size - level // 2],) * (bays + 1) for level in range(5)),
    )


def _write_frame(seed: int, folder: Path) -> None:
    write_project(existing_frame(seed), folder / f"frame {seed}.xlsx")


def _run(stock: Path, count: int, jobs: int) -> Measured:
    with tempfile.TemporaryDirectory() as out:
        run = measure("run", stock, "--out", out, "--formats", "json", "--jobs", jobs)
        if len(list(Path(out).rglob("*.results.json"))) != count or not Path(out, "summary.xlsx").exists():
            raise SystemExit("The batch did not write every result.")
    print(
        f"{count} frames, --jobs {jobs}: {run.seconds:.1f} s, {count / run.seconds:.2f} frames/s, "
        f"{run.cpu_seconds / count:.3f} s of CPU a frame, {run.peak_mb:.0f} MB in all processes",
        flush=True,
    )
    return run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    count, jobs = options.count, options.jobs
    tenth = min(max(count // 10, jobs), count)
    with tempfile.TemporaryDirectory() as folder:
        stock = Path(folder)
        with ProcessPoolExecutor(jobs) as pool:
            list(pool.map(_write_frame, range(count), [stock / "tenth"] * tenth + [stock] * (count - tenth)))
        few, many = _run(stock / "tenth", tenth, jobs), _run(stock, count, jobs)
        beside, single = median(yardstick() for _ in range(3)), _run(stock, count, 1)
    yardsticks = (many.seconds + (many.seconds - few.seconds) * (1000 - count) / max(count - tenth, 1)) / beside
    print(f"1,000 frames take {yardsticks:.0f} yardsticks of {beside:.2f} s; under 40 {verdict(yardsticks < 40)}")
    gain, growth = single.seconds / many.seconds, many.peak_mb / few.peak_mb - 1
    print(f"{gain:.2f} times the one-core rate; at least 1.7 {verdict(gain >= 1.7)}")
    print(f"Memory from {tenth} to {count} frames: {growth:+.1%}; within 10% {verdict(growth < 0.1)}")


if __name__ == "__main__":
    main()
