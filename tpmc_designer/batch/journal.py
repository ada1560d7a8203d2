"""What a batch has finished, a line for each workbook as it ends, so that `--resume` survives even a power cut."""

from __future__ import annotations

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..errors import OutputError
from ..files import retried, write_whole
from ..outputs.checksums import content_checksum, has_checksum
from ..text.catalogue import source_in_use
from ..version import __version__
from ..workbook.results.batch_summary import FrameRow
from ..workbook.results.paths import way_between
from .inputs import Input
from .job import Outcome, logo_path

JOURNAL = ".tpmc-resume.jsonl"


def _content(path: Path) -> bytes | None:
    """None for a file that is not there, or cannot be read."""
    with suppress(OSError, ValueError):
        if path.is_file():
            return retried(path.read_bytes)
    return None


def _file_checksum(path: Path) -> str | None:
    content = _content(path)
    return None if content is None else content_checksum(content)


def _is_unchanged(path: Path, checksum: str | None) -> bool:
    content = _content(path)
    if content is None or checksum is None:
        return content is None and checksum is None
    return has_checksum(content, checksum)


class Journal:
    """It only ever saves work: an entry that is damaged or could not be written means that the workbook runs again."""

    def __init__(self, folder: Path) -> None:
        self.path = folder / JOURNAL
        self._entries: dict[str, dict[str, Any]] = {}
        self._tidy = False
        self._language = content_checksum(source) if (source := source_in_use()) else None
        with suppress(OSError), self.path.open("rb") as lines:
            for line in lines:
                with suppress(ValueError, KeyError, TypeError):
                    entry = json.loads(line)
                    self._entries[entry["workbook"]] = entry

    def key(self, one: Input) -> str:
        """The workbook's path from the journal's folder, which still holds when both are moved together."""
        return f"{way_between(self.path.parent, one.path.parent)}/{one.path.name}"

    def finished(self, one: Input) -> FrameRow | None:
        """The row, if this version has run this input in this language, and the outputs asked for are unchanged."""
        with suppress(KeyError, TypeError, AttributeError):
            entry = self._entries[self.key(one)]
            expected = {one.path: entry["input"]} | {one.plan.path(f): entry["outputs"][f] for f in one.plan.formats}
            expected |= {logo_path(one.path, logo): digest for logo, digest in entry["logo"].items()}
            same_program = (entry["version"], entry.get("language")) == (__version__, self._language)
            if same_program and all(_is_unchanged(p, digest) for p, digest in expected.items()):
                return FrameRow(**entry["row"])
        return None

    def record(self, one: Input, input_checksum: str, outcome: Outcome) -> None:
        entry = {
            "workbook": self.key(one),
            "version": __version__,
            "language": self._language,
            "input": input_checksum,
            "logo": {outcome.logo: _file_checksum(logo_path(one.path, outcome.logo))} if outcome.logo else {},
            "outputs": {format: content_checksum(data) for format, data in outcome.files.items()},
            "row": asdict(outcome.row),
        }
        with suppress(OSError, OutputError):
            if not self._tidy:  # drop superseded entries, and a last line that was cut short
                write_whole(self.path, "".join(json.dumps(old) + "\n" for old in self._entries.values()))
                self._tidy = True
            with retried(lambda: self.path.open("a", encoding="ascii")) as stream:
                stream.write(json.dumps(entry) + "\n")
