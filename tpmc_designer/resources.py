"""Where the data folders are, in a checkout and in an installed wheel alike."""

from pathlib import Path
from typing import Literal


def data_folder(name: Literal["sections_db", "templates", "samples"]) -> Path:
    """The wheel carries the folder inside the package; a checkout keeps it beside the package."""
    package = Path(__file__).resolve().parent
    return package / name if (package / name).is_dir() else package.parent / name
