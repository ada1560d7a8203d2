"""Whole-process time and memory of the commands: `python -m benchmarks.commands [--repeats N] [--only-designs]`."""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path
from typing import Any

from tests.design.buildings import building
from tpmc_designer import Project, Settings, Storey, write_project
from tpmc_designer.resources import data_folder

from .whole_process import in_yardsticks, timed, verdict


def tall_frame(storeys: int, bays: int) -> Project:
    """An existing frame, with sections that step down three times."""
    columns = [name for name in ("HEM 1000", "HEM 800", "HEB 700", "HEB 500") for _ in range(storeys // 4)]
    beams = [name for name in ("IPE 600", "IPE 550", "IPE 500", "IPE 450") for _ in range(storeys // 4)]
    return Project(
        (Storey(3.5, 20, 8),) * storeys,
        (6.0,) * bays,
        Settings(name=f"{storeys} storeys", steel_grade="S355", ag=0.15),
        beams=tuple((name,) * bays for name in beams),
        columns=tuple((name,) * (bays + 1) for name in columns),
    )


def braced_office(**settings: Any) -> Project:
    """A perimeter frame of nine storeys, with X braces in its outer bays and every member to design."""
    return building([4.0] + [3.5] * 8, [6.0] * 4, 15, 9, 700, (1, 4), steel_grade="S355", ag=0.25, **settings)


def designs(folder: str, repeats: int) -> None:
    book = Path(folder, "braced.xlsx")
    arguments = ("run", book, "--out", folder, "--formats", "json")
    write_project(braced_office(), book)
    in_yardsticks("Design of a braced frame of 9 storeys, to JSON", arguments, repeats, 10)
    write_project(braced_office(column_family=("HEB",), deepest_column=500.0), book)
    in_yardsticks("Its refusal with HEB columns up to 500 mm, with remedies", arguments, repeats, 40, status=3)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="runs of each command")
    parser.add_argument("--only-designs", action="store_true", help="the design of a braced frame, and its refusal")
    options = parser.parse_args()
    repeats = options.repeats
    with tempfile.TemporaryDirectory() as folder:
        designs(folder, repeats)
        if options.only_designs:
            return
        tall, outputs = Path(folder, "tall.xlsx"), ("--out", folder, "--formats", "xlsx,json")
        write_project(tall_frame(40, 10), tall)
        sample = data_folder("samples") / "five_storey_design.xlsx"
        timed("tpmc --help", ("--help",), repeats, 0.3)
        timed("Five-storey sample to xlsx and JSON", ("run", sample, *outputs), repeats, 2.0)
        runs = timed("40 storeys, 10 bays to xlsx and JSON", ("run", tall, *outputs), repeats, 10.0)
        print(f"Under 500 MB {verdict(max(run.peak_mb for run in runs) < 500)}")
        write_project(tall_frame(60, 30), tall)
        (run,) = timed("60 storeys, 30 bays to xlsx and JSON", ("run", tall, *outputs), 1)
        print(f"Under 600 MB {verdict(run.peak_mb < 600)}")


if __name__ == "__main__":
    main()
