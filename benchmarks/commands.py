"""Whole-process time and memory of the commands: `python -m benchmarks.commands [--repeats N]`."""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path

from tpmc_designer import Project, Settings, Storey, write_project
from tpmc_designer.resources import data_folder

from .whole_process import timed, verdict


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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="runs of each command")
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as folder:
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
