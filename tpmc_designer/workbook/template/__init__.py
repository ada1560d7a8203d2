"""Writing input workbooks: the blank template, or one that holds a project."""

from .writer import add_input_sheets, write_project, write_template

__all__ = ["add_input_sheets", "write_project", "write_template"]
