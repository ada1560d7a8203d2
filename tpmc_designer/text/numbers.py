"""Numbers as a reader sees them: with the decimal mark of the language in use. Not for files that programs read."""

from __future__ import annotations

from functools import cache
from gettext import NullTranslations
from numbers import Real

from .catalogue import in_use


@cache
def _mark(used: NullTranslations) -> str:
    name = used.info().get("language", "en")
    if name == "en":
        return "."
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(name)


def decimal_mark() -> str:
    return _mark(in_use())


def figure(value: object, spec: str = "") -> str:
    """As `format`. A value that is no number keeps its points, so a section's name or a clause stays as it is."""
    text = format(value, spec)
    return text.replace(".", decimal_mark()) if isinstance(value, Real) else text
