"""The compressed tables in `data`."""

from __future__ import annotations

import csv
import gzip
from pathlib import Path


def lines(name: str) -> list[str]:
    """With the header first."""
    data = (Path(__file__).parent / "data" / f"{name}.csv.gz").read_bytes()
    return gzip.decompress(data).decode("utf-8").splitlines()


def records(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(lines(name)))
