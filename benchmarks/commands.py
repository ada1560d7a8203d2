"""Whole-process time and memory of the commands: `python -m benchmarks.commands [--repeats N]`."""

from __future__ import annotations

import argparse
import tempfile
from pathlib import Path
from statistics import median

from tpmc_designer import Project, Settings, Storey, write_project
from tpmc_designer.resources import data_folder

from .whole_process import measure, verdict


def tall_frame() -> Project:
    """An existing frame of 40 storeys and 10 bays, with sections that step down every ten storeys."""
    columns = [name for name in ("HEM 1000", "HEM 800", "HEB 700", "HEB 500") for _ in range(10)]
    beams = [name for name in ("IPE 600", "IPE 550", "IPE 500", "IPE 450") for _ in range(10)]
    return Project(
        (Storey(3.5, 20, 8),) * 40,
        (6.0,) * 10,
        Settings(name="Forty storeys", steel_grade="S355", ag=0.15),
        beams=tuple((name,) * 10 for name in beams),
        columns=tuple((name,) * 11 for name in columns),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=5, help="runs of each command; the median is given")
    repeats = parser.parse_args().repeats
    with tempfile.TemporaryDirectory() as folder:
        tall, outputs = Path(folder, "tall.xlsx"), ("--out", folder, "--formats", "xlsx,json")
        write_project(tall_frame(), tall)
        sample = data_folder("samples") / "five_storey_design.xlsx"
        cases = (
            ("tpmc --help", ("--help",), 0.3, None),
            ("Five-storey sample to xlsx and JSON", ("run", sample, *outputs), 2.0, None),
            ("40 storeys, 10 bays to xlsx and JSON", ("run", tall, *outputs), 10.0, 500),
        )
        for name, arguments, most_seconds, most_mb in cases:
            runs = [measure(*arguments) for _ in range(repeats)]
            seconds, cpu = median(run.seconds for run in runs), median(run.cpu_seconds for run in runs)
            line = f"{name}: {seconds:.2f} s ({cpu:.2f} s of CPU)"
            line += f"; under {most_seconds:g} s {verdict(seconds < most_seconds)}"
            if most_mb:
                peak = max(run.peak_mb for run in runs)
                line += f"; {peak:.0f} MB; under {most_mb} MB {verdict(peak < most_mb)}"
            print(line, flush=True)


if __name__ == "__main__":
    main()
