"""The language of a workbook's outputs."""

from ..workbook.language import language_of

__all__ = ["language_of"]
