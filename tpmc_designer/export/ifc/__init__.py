"""An IFC4 model of the steel: the members at their cut lengths, with the plates, bolts and marks of the joints."""

from __future__ import annotations

import os
import sys
from importlib.util import find_spec
from pathlib import Path

from ...errors import OutputError
from ...files import write_whole
from ...results import AnyResults
from ...text import msg

__all__ = ["ifc_content", "write_ifc"]


def _quoted(path: str) -> str:
    return f'"{path}"' if " " in path else path


def ifc_content(results: AnyResults) -> bytes:
    if find_spec("ifcopenshell") is None:
        by_pipx = Path(sys.prefix, "pipx_metadata.json").exists()
        installer = "pipx inject tpmc-designer" if by_pipx else f"{_quoted(sys.executable)} -m pip install"  # verbatim
        command = f"{installer} ifcopenshell"  # verbatim
        raise OutputError(msg("The IFC model needs IfcOpenShell. Install it with {command}.", command=command))
    from .model import Model

    return Model(results).file.to_string().encode()


def write_ifc(results: AnyResults, path: str | os.PathLike[str]) -> Path:
    write_whole(Path(path), ifc_content(results))
    return Path(path)
