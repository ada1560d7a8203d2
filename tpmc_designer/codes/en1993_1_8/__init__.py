"""EN 1993-1-8:2005. Lengths are in m, and stresses in kN/m2.

Each module is a section of the standard, and is named by its number.
"""

from .s3_bolts import *
from .s4_welds import *
from .s5_analysis import *
from .s6_2_4_t_stubs import *
from .s6_2_6_components import *
from .s6_2_7_moment_joints import *
from .s6_2_8_bases import *
from .s6_3_stiffness import *
