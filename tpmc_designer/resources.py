"""What the program has to work with: its data folders, in a checkout and in a wheel alike, and the cores."""

import os
from pathlib import Path
from typing import Literal


def data_folder(name: Literal["sections_db", "templates", "samples"]) -> Path:
    """The wheel carries the folder inside the package; a checkout keeps it beside the package."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name


def core_count() -> int:
    """The cores that this process may use."""
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
