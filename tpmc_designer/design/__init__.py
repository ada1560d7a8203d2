"""Choosing sections: the closed form of TPMC, and the `code` rule that builds on it."""
