"""The languages. A message's key is its English text, and `locale/NAME.po` gives its text in another language."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from gettext import NullTranslations
from io import BytesIO
from pathlib import Path

FOLDER = Path(__file__).parent / "locale"
ENGLISH = NullTranslations()
VARIABLE = "TPMC_LANGUAGE"


def languages() -> list[str]:
    return ["en", *sorted(path.stem for path in FOLDER.glob("*.po"))]


@cache
def _source(name: str) -> bytes:
    if name == "en":
        return b""
    path = Path(name) if name.endswith(".po") else FOLDER / f"{name}.po"
    if not os.path.isfile(path):
        raise LookupError(f"There is no language {name!r}. Name one of {', '.join(languages())}, or a .po file.")
    return path.read_bytes()


def _fields(texts: str | Sequence[str]) -> set[str]:
    """Each place for an argument, with its format."""
    return set(re.findall(r"\{[^{}]*\}", texts if isinstance(texts, str) else " ".join(texts)))


@cache
def _compiled(source: bytes) -> NullTranslations:
    if not source:
        return ENGLISH
    from babel.messages import mofile, pofile
    from babel.support import Translations

    compiled, read = BytesIO(), pofile.read_po(BytesIO(source), abort_invalid=True)
    for entry in read:
        if entry.id and (unknown := _fields(entry.string or "") - _fields(entry.id)):
            raise LookupError(f"The translation of {entry.id!r} has {min(unknown)}, which the English has not.")
    mofile.write_mo(compiled, read)
    compiled.seek(0)
    return Translations(compiled)


@dataclass(eq=False)
class _Choice:
    name: str | bytes


_in_use = [_Choice(os.environ.get(VARIABLE) or "en")]


def source_in_use() -> bytes:
    """The content of the language's .po file, which is empty for English."""
    chosen = name_in_use()
    return chosen if isinstance(chosen, bytes) else _source(chosen)


@cache
def _translations(chosen: str | bytes) -> NullTranslations:
    return _compiled(chosen if isinstance(chosen, bytes) else _source(chosen))


def name_in_use() -> str | bytes:
    """What `language` takes to use it again."""
    return _in_use[-1].name


def in_use() -> NullTranslations:
    return _translations(_in_use[-1].name)


@contextmanager
def language(name: str | bytes) -> Iterator[None]:
    """Use this language in every thread of the process. `name` may also be a .po file's path, or its content."""
    _translations(name)
    _in_use.append(choice := _Choice(name))
    try:
        yield
    finally:
        _in_use.remove(choice)  # another thread may have made a later one
