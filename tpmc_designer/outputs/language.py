"""The language of a workbook's outputs."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext

from ..model.settings import Settings
from ..text import language


def language_of(settings: Settings) -> AbstractContextManager[None]:
    """That of the setting Language. Where it is not entered, the language in use stays."""
    return language(settings.language) if "language" in settings.stated else nullcontext()
