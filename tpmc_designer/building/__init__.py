"""A whole building, in three dimensions: its model, actions, checks, verdict and design.

The grid is orthogonal and members have no torsional stiffness. So the frames along x and those along y meet only in the
floors, and in the axial force of the columns. The frames along one axis are laid side by side as one plane structure, a
*view*. Beams and braces are checked in their view, by the code that checks a single frame. Every column is in both.
"""
