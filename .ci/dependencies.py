"""Checks of the dependencies that pyproject.toml claims. The Makefile runs them; both need the package index.

`lowest` prints each direct dependency pinned to its lowest version.
`wheels` has pip resolve them, without installing, for the computers that users have.
"""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from packaging.requirements import Requirement

OLDEST_PYTHON, NEWEST_PYTHON = "3.11", "3.15"
COMPUTERS = {  # wheel tags, sys_platform, platform_machine
    "Linux": ([f"manylinux_2_{minor}_x86_64" for minor in range(17, 36)] + ["manylinux2014_x86_64"], "linux", "x86_64"),
    "Windows": (["win_amd64"], "win32", "AMD64"),
    "Arm Windows": (["win_arm64"], "win32", "ARM64"),
    "Apple silicon Mac": (["macosx_14_0_arm64"], "darwin", "arm64"),
    "Intel Mac": (["macosx_14_0_x86_64"], "darwin", "x86_64"),
}


def requirements(**computer: str) -> list[Requirement]:
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    every = map(Requirement, project["dependencies"])
    return [each for each in every if each.marker is None or each.marker.evaluate(computer)]


def lowest() -> int:
    for each in requirements():
        print(*(f"{each.name}=={bound.version}" for bound in each.specifier if bound.operator == ">="))
    return 0


def resolved(computer: str, python: str) -> dict[str, str]:
    """Each package's version. Empty if some package has no wheel."""
    tags, system, machine = COMPUTERS[computer]
    wanted = requirements(sys_platform=system, platform_machine=machine, python_version=python)
    with tempfile.TemporaryDirectory() as target:
        command = [sys.executable, "-m", "pip", "install", "--dry-run", "--quiet", "--report=-", "--only-binary=:all:"]
        command += [f"--target={target}", f"--python-version={python}", *(f"--platform={tag}" for tag in tags)]
        done = subprocess.run([*command, *(f"{each.name}{each.specifier}" for each in wanted)], stdout=subprocess.PIPE)
    found = json.loads(done.stdout)["install"] if done.returncode == 0 else []
    return {each["metadata"]["name"].lower(): each["metadata"]["version"] for each in found}


def wheels() -> int:
    """A plain `pip install` takes the newest version, wheel or not. So one that lags behind Linux's needs a cap."""
    status = 0
    for python in (OLDEST_PYTHON, NEWEST_PYTHON):
        found = {computer: resolved(computer, python) for computer in COMPUTERS}
        for computer, versions in found.items():
            older = [f"{name} {own}" for name, own in versions.items() if found["Linux"].get(name, own) != own]
            outcome = "wheels" if versions else "NO WHEELS"
            if older:
                outcome += f", but older: {', '.join(older)}"
            print(f"{computer}, Python {python}: {outcome}", flush=True)
            status |= not versions
    return status


if __name__ == "__main__":
    sys.exit({"lowest": lowest, "wheels": wheels}[sys.argv[1]]())
