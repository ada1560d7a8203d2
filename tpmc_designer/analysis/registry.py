"""The elements that the solvers assemble. Stresses, sites and planes are numbered in this order."""

from __future__ import annotations

from .beams import BEAMS
from .brace_law import BRACES
from .column import COLUMNS
from .element import Element

ELEMENTS: tuple[Element, ...] = (BEAMS, COLUMNS, BRACES)
