"""Holds a change to the figures of an earlier commit, on seeded frames that mix every input.

python -m benchmarks.figures write before.json.gz      at the earlier commit
python -m benchmarks.figures compare before.json.gz    after the change
"""

from __future__ import annotations

import gzip
import json
import math
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from typing import Any

from tests.verdicts.mixed import mixed_frame
from tpmc_designer import TpmcError, run
from tpmc_designer.outputs.json_results import results_dict

_TOLERANCE = 1e-6


def figures(seed: int) -> Any:
    try:
        results = run(mixed_frame(seed))
    except TpmcError as refusal:
        return str(refusal)
    connections = [[each.moment, each.shear, each.axial] for each in results.detailing.connections]
    return results_dict(results) | {"connections": connections, "program_version": None}


def _in_order(value: Any) -> Any:
    """Events at one sway come in no order that means anything."""
    if isinstance(value, dict):
        return {key: sorted(own, key=_place) if key == "events" else _in_order(own) for key, own in value.items()}
    return value


def _place(event: dict[str, Any]) -> list[str]:
    return [str(value) for value in event.values() if not isinstance(value, float)]


def differences(before: Any, after: Any, path: str) -> Iterator[str]:
    """Keys that only `after` has are additions, and no difference."""
    if isinstance(before, dict) and isinstance(after, dict):
        for key, value in before.items():
            yield from differences(value, after.get(key), f"{path}/{key}")
    elif isinstance(before, list) and isinstance(after, list) and len(before) == len(after):
        for index, pair in enumerate(zip(before, after, strict=True)):
            yield from differences(*pair, f"{path}/{index}")
    elif isinstance(before, float | int) and isinstance(after, float | int):
        if not math.isclose(before, after, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE):
            yield f"{path}: {before} is now {after}"
    elif before != after:
        yield f"{path}: {str(before)[:100]} is now {str(after)[:100]}"


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("job", choices=("write", "compare"))
    parser.add_argument("file")
    parser.add_argument("--frames", type=int, default=200)
    arguments = parser.parse_args()
    if arguments.job == "write":
        with gzip.open(arguments.file, "wt") as file:
            json.dump([figures(seed) for seed in range(arguments.frames)], file)
        return 0
    with gzip.open(arguments.file, "rt") as file:
        earlier = json.load(file)[: arguments.frames]
    changed = 0
    for seed, before in enumerate(earlier):
        if found := list(differences(_in_order(before), _in_order(json.loads(json.dumps(figures(seed)))), "")):
            changed += 1
            print(f"Seed {seed}: {len(found)} differences", *found[:3], sep="\n    ", flush=True)
    print(f"{changed} of {len(earlier)} frames changed.")
    return int(changed > 0)


if __name__ == "__main__":
    sys.exit(main())
