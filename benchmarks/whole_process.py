"""Measuring a `tpmc` command from outside, as a user meets it."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from statistics import median

import psutil

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Measured:
    """CPU time and memory cover the command and its workers. Workers, and memory, are sampled as it runs."""

    seconds: float
    cpu_seconds: float
    peak_mb: float


def measure(*arguments: object, statuses: Sequence[int] = (0, 1)) -> Measured:
    """Run `tpmc` with these arguments. Any other exit status stops the benchmark."""
    before, start, peak = psutil.Process().cpu_times(), time.perf_counter(), 0
    command = [sys.executable, "-m", "tpmc_designer", *map(str, arguments)]
    cpu: dict[int, float] = {}
    installed = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}  # an installed program has its bytecode
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=installed) as child:
        process, sampled = psutil.Process(child.pid), start
        while child.poll() is None:
            time.sleep(0.005 if time.perf_counter() - start < 20 else _SAMPLE_SECONDS)
            if time.perf_counter() - sampled >= _SAMPLE_SECONDS:
                sampled = time.perf_counter()
                with suppress(psutil.Error):
                    family = [process, *process.children(recursive=True)]
                    peak = max(peak, sum(member.memory_info().rss for member in family))
                    cpu |= {member.pid: sum(member.cpu_times()[:2]) for member in family}
    seconds, after = time.perf_counter() - start, psutil.Process().cpu_times()
    if child.returncode not in statuses:
        raise SystemExit(f"tpmc {' '.join(command[3:])} ended with status {child.returncode}.")
    exact = after.children_user + after.children_system - before.children_user - before.children_system  # 0 on Windows
    return Measured(seconds, max(exact, sum(cpu.values())), peak / 2**20)


def yardstick() -> float:
    """Seconds that Python takes to start and import the libraries. It varies with a shared machine's speed."""
    start = time.perf_counter()
    subprocess.run([sys.executable, "-c", "import scipy.optimize, openpyxl"], check=True)
    return time.perf_counter() - start


def timed(name: str, arguments: Sequence[object], repeats: int, target: float | None = None) -> list[Measured]:
    """Print the best and the median of several runs, and their median ratio to the yardstick taken beside each."""
    pairs = [(measure(*arguments), yardstick()) for _ in range(repeats)]
    times = [run.seconds for run, _ in pairs]
    ratio = median(run.seconds / beside for run, beside in pairs)
    line = f"{name}: best {min(times):.2f} s, median {median(times):.2f} s, {ratio:.1f} yardsticks"
    line += f" of {median(beside for _, beside in pairs):.2f} s, {max(run.peak_mb for run, _ in pairs):.0f} MB"
    print(line + (f"; median under {target:g} s {verdict(median(times) < target)}" if target else ""), flush=True)
    return [run for run, _ in pairs]


def in_yardsticks(name: str, arguments: Sequence[object], repeats: int, target: float, status: int = 0) -> None:
    """For a target that is a number of yardsticks. The CPU time tells of the work when the machine is busy."""
    pairs = [(measure(*arguments, statuses=(status,)), yardstick()) for _ in range(repeats)]
    ratio, seconds = median(run.seconds / beside for run, beside in pairs), median(run.seconds for run, _ in pairs)
    cpu, memory = median(run.cpu_seconds for run, _ in pairs), max(run.peak_mb for run, _ in pairs)
    print(
        f"{name}: {seconds:.1f} s, {ratio:.1f} yardsticks, {cpu:.1f} s of CPU, {memory:.0f} MB; "
        f"under {target:g} {verdict(ratio < target)}",
        flush=True,
    )


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
