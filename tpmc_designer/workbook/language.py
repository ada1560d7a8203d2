"""The language of a workbook, and of its outputs."""

from __future__ import annotations

from contextlib import AbstractContextManager, nullcontext

from ..model.settings import SETTING_FIELD, Settings
from ..text import language


def stated_language(settings: Settings) -> str | None:
    """An unknown one is left for validation to refuse."""
    known = "language" in settings.stated and SETTING_FIELD["language"].accepts(settings.language)
    return settings.language if known else None


def language_of(settings: Settings) -> AbstractContextManager[None]:
    """That of the setting Language. Where it is not entered, the language in use stays."""
    name = stated_language(settings)
    return language(name) if name else nullcontext()
