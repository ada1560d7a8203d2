"""The languages. A message's key is its English text, and `locale/NAME.po` gives its text in another language."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager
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
def _read(name: str) -> NullTranslations:
    if name == "en":
        return ENGLISH
    path = Path(name) if name.endswith(".po") else FOLDER / f"{name}.po"
    if not path.is_file():
        raise LookupError(f"There is no language {name!r}. Name one of {', '.join(languages())}, or a .po file.")
    from babel.messages import mofile, pofile
    from babel.support import Translations

    compiled = BytesIO()
    mofile.write_mo(compiled, pofile.read_po(BytesIO(path.read_bytes())))
    compiled.seek(0)
    return Translations(compiled)


_in_use = [os.environ.get(VARIABLE) or "en"]


def in_use() -> NullTranslations:
    return _read(_in_use[-1])


@contextmanager
def language(name: str) -> Iterator[None]:
    """Use this language in every thread of the process. `name` may also be the path of a .po file."""
    _read(name)
    _in_use.append(name)
    try:
        yield
    finally:
        _in_use.pop()
