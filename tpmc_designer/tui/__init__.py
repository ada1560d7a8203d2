"""The terminal walkthrough. It edits a project and shows results; it does no engineering."""
