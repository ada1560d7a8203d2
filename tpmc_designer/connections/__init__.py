"""The joints of a new structure: their forces, their sizes from stock, their checks and their parts.

`forces/` reads the analyses. `joints/` has a frozen record for each kind, with its resistances. `sizing/` chooses such
a record for given forces, and `geometry/` turns it into plates, bolts and welds. `schedule.py` gives them their marks.
"""
