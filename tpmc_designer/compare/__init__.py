"""`tpmc compare`: one building designed in several ways, side by side."""
