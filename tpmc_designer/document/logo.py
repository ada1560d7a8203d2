"""The optional logo, embedded in the report."""

from __future__ import annotations

import io
from pathlib import Path
from typing import NamedTuple

from ..model.job import Job
from ..text import msg

_LARGEST = (900, 300)  # pixels; ample for the box it is printed in


class Logo(NamedTuple):
    png: bytes = b""
    warning: str = ""


def read_logo(project: Job) -> Logo:
    """A logo that cannot be used gives a warning, and the report goes without it."""
    name = project.settings.logo
    if not name:
        return Logo()
    from PIL import Image, ImageOps

    path = (project.source.path.parent if project.source else Path()) / name.replace("\\", "/")
    encoded = io.BytesIO()
    try:
        if not path.is_file():
            return Logo(
                warning=msg(
                    "The logo {name} was not found, so it is left out. Its path starts at the workbook.", name=name
                )
            )
        with Image.open(path, formats=("PNG", "JPEG")) as image:
            upright = ImageOps.exif_transpose(image).convert("RGBA")
        upright.thumbnail(_LARGEST)
        upright.save(encoded, "PNG")
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return Logo(
            warning=msg("The logo {name} could not be read as a PNG or JPEG picture, so it is left out.", name=name)
        )
    return Logo(encoded.getvalue())
