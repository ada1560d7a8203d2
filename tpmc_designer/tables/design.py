"""The earlier home of these names."""

# Moved names
# ruff: noqa: F401, I001
from .tpmc import yielding_beams
from .tpmc import yielding_braces
from .tpmc import collapse_axial_forces
from .tpmc import slopes
from .tpmc import required_sums
from .tpmc import pass_columns
from .tpmc import decides
from .tpmc import inequalities
from .tpmc import dog_bones
from .tpmc import steel_against_closed_form
from .schedule import member_name
from .schedule import section_grid
from .schedule import worst_checks
from .schedule import highest_check
from .schedule import schedule
from .schedule import bill_of_steel
from .schedule import section_properties
