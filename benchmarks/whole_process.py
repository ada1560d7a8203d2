"""Measuring a `tpmc` command from outside, as a user meets it."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass

import psutil

_SAMPLE_SECONDS = 0.1


@dataclass(frozen=True)
class Measured:
    """CPU time and memory cover the command and its workers. Workers, and memory, are sampled as it runs."""

    seconds: float
    cpu_seconds: float
    peak_mb: float


def measure(*arguments: object) -> Measured:
    """Run `tpmc` with these arguments. Anything but results (status 0 or 1) stops the benchmark."""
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
    if child.returncode not in (0, 1):
        raise SystemExit(f"tpmc {' '.join(command[3:])} ended with status {child.returncode}.")
    exact = after.children_user + after.children_system - before.children_user - before.children_system  # 0 on Windows
    return Measured(seconds, max(exact, sum(cpu.values())), peak / 2**20)


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"
