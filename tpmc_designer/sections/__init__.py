"""Steel shapes and the catalogue that names them."""

from .catalogue import Catalogue, UnknownSection, canonical
from .shapes import STEEL_DENSITY, Section, circular_section, i_section, rectangular_section

__all__ = [
    "STEEL_DENSITY",
    "Catalogue",
    "Section",
    "UnknownSection",
    "canonical",
    "circular_section",
    "i_section",
    "rectangular_section",
]
