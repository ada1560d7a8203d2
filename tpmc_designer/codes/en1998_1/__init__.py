"""EN 1998-1:2004, with the recommended values.

Each module is a section of the standard, and is named by its number.
"""

from .annex_b import *
from .s3_action import *
from .s4_2_regularity import *
from .s4_3_analysis import *
from .s4_4_verifications import *
from .s6_1_steel import *
from .s6_6_moment_frames import *
from .s6_7_braced_frames import *
from .s6_8_links import *
