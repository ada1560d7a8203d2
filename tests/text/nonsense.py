"""A language in which every message is nonsense: python -m tests.text.nonsense FILE.po

Each letter becomes a Cyrillic one, so a Latin word that is left in an output came from outside the catalogue.
"""

import re
import string
import sys
from pathlib import Path

from babel.messages import Catalog, pofile

from tpmc_designer.text.extract import catalogue

_CYRILLIC = "бвгджзиклмнпфцчшщъыьэюяёйт"
_LETTERS = str.maketrans(string.ascii_letters, _CYRILLIC + _CYRILLIC.upper())
_KEPT = re.compile(r"(\{[^{}]*\})")


def garbled(text):
    return "".join(part if _KEPT.fullmatch(part) else part.translate(_LETTERS) for part in _KEPT.split(text))


def write(path, garbled=garbled):
    nonsense = Catalog(locale="en", fuzzy=False)
    for message in catalogue():
        if message.id:
            nonsense.add(message.id, tuple(map(garbled, message.id)) if message.pluralizable else garbled(message.id))
    with Path(path).open("wb") as file:
        pofile.write_po(file, nonsense)
    return str(path)


if __name__ == "__main__":
    write(sys.argv[1])
