"""EN 1993-1-1:2005. Stresses are in kN/m2. Functions and formulas take numbers or arrays alike.

Each module is a section of the standard, and is named by its number.
"""

from .annex_b import *
from .s3_materials import *
from .s5_analysis import *
from .s6_2_sections import *
from .s6_3_buckling import *
from .s6_3_open_struts import *
from .s7_serviceability import *
