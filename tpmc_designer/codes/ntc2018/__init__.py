"""NTC 2018 and its Circolare of 2019, where they differ from the Eurocodes.

Each module is a section of the standard, and is named by its number.
"""

from .allegato_a import *
from .s2_4_reference_period import *
from .s3_2_action import *
from .s3_3_1_wind_zones import *
from .s3_3_wind import *
from .s4_2_steel import *
from .s7_2_foundations import *
from .s7_3_analysis import *
from .s7_5_steel import *
from .s8_existing import *
