"""The sheets of one file, unpacked only when a reading asks for them."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from contextlib import suppress

from ...errors import InputError
from .cells import Sheet
from .formats import read_sheets
from .labels import key

_MOST_TRIED_ALONE = 20


class Contents:
    def __init__(self, data: bytes, name: str) -> None:
        self._data, self._name = data, name
        self.names: list[str] = []  # of every sheet, once any was asked for
        self._read: dict[frozenset[str], list[Sheet] | InputError] = {}

    def sheets(self, keys: Collection[str]) -> list[Sheet]:
        """Every sheet. Those whose name has one of the `keys` hold their cells, within the limits on input."""
        wanted = frozenset(keys).intersection(map(key, self.names)) if self.names else frozenset(keys)
        found = self._read.get(wanted)
        if found is None:
            try:
                found = read_sheets(self._data, self._name, lambda name: key(name) in wanted)
                self.names = [sheet.name for sheet in found]
                wanted = wanted.intersection(map(key, self.names))
            except InputError as error:
                found = error
            self._read[wanted] = found
        if isinstance(found, InputError):
            raise found
        return found

    def others(self, names: Sequence[str]) -> list[Sheet]:
        """Those of these sheets that exist. One that is too large to be input, or is damaged, is left out."""
        names = [name for name in names if name in self.names]
        if not names:
            return []
        with suppress(InputError):
            return [sheet for sheet in read_sheets(self._data, self._name, names.__contains__) if sheet.name in names]
        if len(names) == 1:
            return []
        return [sheet for name in names[:_MOST_TRIED_ALONE] for sheet in self.others([name])]
