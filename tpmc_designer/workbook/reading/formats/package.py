"""The zip of XML parts that .xlsx and .ods share, read as a stream and within the limits."""

from __future__ import annotations

import io
import zipfile
from collections.abc import Callable
from typing import NoReturn
from xml.parsers import expat

from ....errors import InputError, Problem
from ....text import msg
from ..cells import MAX_PARSED_BYTES, MAX_UNPACKED_BYTES, MB

_CHUNK = 32 * 1024
_MAX_PARTS = 20_000
_MAX_WHOLE_BYTES = 40 * MB
_MAX_DEPTH = 100


def whole_number(attribute: str | None, default: int) -> int:
    """Some programs write an empty attribute where they mean none."""
    return int(float(attribute)) if attribute and attribute.strip() else default


class Finished(Exception):
    """Raised by a handler that needs no more of the part."""


class Handler:
    """Receives the elements of a part, with no namespace prefix on their names."""

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens."""

    def end(self, tag: str) -> None:
        """An element closes."""

    def text(self, text: str) -> None:
        """Characters between tags."""


class _Collector(Handler):
    def __init__(self, tags: set[str]) -> None:
        self.tags = tags
        self.found: list[tuple[str, dict[str, str]]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag in self.tags:
            self.found.append((tag, attributes))


class Package:
    def __init__(self, data: bytes, name: str) -> None:
        self.name, self._parsed = name, 0
        if data.count(b"PK\x01\x02") > _MAX_PARTS:
            self.refuse(msg("{name} holds more than {max_parts} parts.", name=name, max_parts=_MAX_PARTS))
        self._zip = zipfile.ZipFile(io.BytesIO(data))
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        unpacked = sum(part.file_size for part in self._parts.values())
        if unpacked > MAX_UNPACKED_BYTES:
            self.refuse(
                msg(
                    "{name} unpacks to {size:.0f} MB; the limit is {limit} MB.",
                    name=name,
                    size=unpacked / MB,
                    limit=MAX_UNPACKED_BYTES // MB,
                )
            )
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise InputError(
                Problem(msg("{name} is protected by a password.", name=name), msg("Save a copy without the password."))
            )
        if any(part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for part in self._parts.values()):
            raise ValueError("a compression method that no spreadsheet program uses")

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def refuse(self, found: str) -> NoReturn:
        raise InputError(Problem(found, msg("Copy the input tables, as values, to a new workbook.")))

    def read(self, part: str) -> bytes:
        with self._zip.open(self._parts[part.lower()]) as stream:
            data = stream.read(_MAX_WHOLE_BYTES + 1)
        if len(data) > _MAX_WHOLE_BYTES:
            self.refuse(
                msg(
                    "{name} has a part, {part}, that unpacks to more than {limit} MB.",
                    name=self.name,
                    part=part,
                    limit=_MAX_WHOLE_BYTES // MB,
                )
            )
        return data

    def elements(self, part: str, tags: set[str]) -> list[tuple[str, dict[str, str]]]:
        """The named elements of a small part, with their attributes."""
        collector = _Collector(tags)
        self.parse(part, collector)
        return collector.found

    def parse_whole(self, part: str, handler: Handler) -> None:
        """For a part that holds no cells, and so does not count towards their limit."""
        _parser(handler).Parse(self.read(part), True)

    def parse(
        self, part: str, handler: Handler, marker: bytes = b"", skip: Callable[[bytes], bool] | None = None
    ) -> None:
        """Stream a part to `handler`. Each run of whole elements that open with `marker` is offered to `skip`."""
        parser, rest = _parser(handler), b""
        try:
            with self._zip.open(self._parts[part.lower()]) as stream:
                while chunk := stream.read(_CHUNK):
                    run, rest = rest + chunk, b""
                    if skip is not None and (cut := run.rfind(marker)) > 0:
                        run, rest = run[:cut], run[cut:]
                        if run.startswith(marker) and skip(run):
                            continue
                    self._parsed += max(len(run), 12 * run.count(b"<"))  # tags take the time, however short
                    if self._parsed > MAX_PARSED_BYTES:
                        self.refuse(
                            msg(
                                "{name} has input sheets that unpack to more than {limit} MB of cells.",
                                name=self.name,
                                limit=MAX_PARSED_BYTES // MB,
                            )
                        )
                    parser.Parse(run, False)
                parser.Parse(rest, True)
        except Finished:
            return


def _parser(handler: Handler) -> expat.XMLParserType:
    depth = 0

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > _MAX_DEPTH:
            raise ValueError("elements nested too deeply")
        handler.start(tag.rpartition(":")[2] if ":" in tag else tag, attributes)

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        handler.end(tag.rpartition(":")[2] if ":" in tag else tag)

    def no_doctype(*_: object) -> None:
        raise ValueError("a document type, whose entities could expand without bound")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = handler.text, no_doctype
    return parser
