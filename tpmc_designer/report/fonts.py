"""The report's own fonts. It carries them, so its lines and pages break alike whatever fonts a machine has."""

from __future__ import annotations

import base64
from functools import cache

from ..resources import data_folder

_FACES = (  # verbatim
    ("Report Sans", "Arimo-Regular", ""),
    ("Report Sans", "Arimo-Bold", "font-weight: bold"),
    ("Report Serif", "Tinos-Regular", ""),
    ("Report Serif", "Tinos-Italic", "font-style: italic"),
    ("Report Serif", "Tinos-Bold", "font-weight: bold"),
)


@cache
def font_faces() -> str:
    """The rules of the style sheet that hold the fonts."""
    rules = []
    for family, file, style in _FACES:
        data = base64.b64encode((data_folder("templates") / "report" / "fonts" / f"{file}.ttf").read_bytes()).decode()
        rules.append(f'@font-face {{ font-family: "{family}"; src: url(data:font/ttf;base64,{data}); {style} }}')
    return "\n".join(rules)
