"""The checks that a building has beyond those of its views, and the tables of the whole."""
