"""The elements that the solvers assemble. Stresses, sites and planes are numbered in this order."""

from __future__ import annotations

from .beam import BEAMS
from .brace import BRACES
from .column import COLUMNS
from .element import Element
from .link import LINKS

ELEMENTS: tuple[Element, ...] = (BEAMS, COLUMNS, BRACES, LINKS)
