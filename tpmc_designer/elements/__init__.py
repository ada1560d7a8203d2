"""The mechanics of each kind of member, and how their stresses and displacements are numbered."""
