"""Checksums that tell whether a file has been edited.

Each output that invites edits carries a checksum of itself, so no record is kept elsewhere. A workbook or a Word
report has it as the identifier among its document properties; a script, model or drawing has it as a comment.

SharePoint rewrites the properties of a workbook that is uploaded, and adds parts of its own. So a workbook's checksum
leaves those out. It covers the cells and styles, with the charts, pictures and comments on the sheets. The same
holds for a Word report.

Not for the catalogue: these marks are read back by the program.
"""

from __future__ import annotations

import hashlib
import io
import re
import zipfile

from ..workbook.reading.cells import MAX_UNPACKED_BYTES

_PROPERTIES = "docProps/core.xml"
_END = b"</cp:coreProperties>"
_IN_WORKBOOK = re.compile(rb"(?<=>tpmc:)[0-9a-f]{64}(?=<)")
_IN_WORKBOOK_0_2 = re.compile(rb"<dc:identifier>tpmc:([0-9a-f]{64})</dc:identifier>")
_IN_TEXT = re.compile(rb"(?<=TPMC checksum )[0-9a-f]{64}")
_METADATA = (  # how the names of these parts begin, in small letters
    "docprops/",
    "docmetadata/",  # sensitivity labels
    "customxml/",
    "[trash]/",
    "[content_types].xml",  # this and the next three list the parts, so they change when one is added
    "_rels/",
    "xl/_rels/workbook.xml.rels",
    "word/_rels/document.xml.rels",
)
_MAIN_PARTS = {"xl/workbook.xml", "word/document.xml"}


def _sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def content_checksum(content: bytes) -> str:
    """Of a workbook or a Word file without its metadata, or of all the bytes of any other file."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            parts = [p for p in package.infolist() if not p.is_dir() and not p.filename.lower().startswith(_METADATA)]
            if _MAIN_PARTS & set(package.namelist()) and sum(p.file_size for p in parts) <= MAX_UNPACKED_BYTES:
                return _sha256(repr(sorted((p.filename, _part_checksum(package, p)) for p in parts)).encode())
    except Exception:  # zipfile and zlib fail in many ways on other files
        pass
    return _sha256(content)


def _part_checksum(package: zipfile.ZipFile, part: zipfile.ZipInfo) -> str:
    digest = hashlib.sha256()
    with package.open(part) as stream:
        while chunk := stream.read(1 << 20):
            digest.update(chunk)
    return digest.hexdigest()


def has_checksum(content: bytes, checksum: str) -> bool:
    """Whether it is the `content_checksum`, or that of all the bytes, which release 0.2 recorded."""
    return checksum == _sha256(content) or checksum == content_checksum(content)


def _marked_package(original: bytes) -> bytes:
    marked = io.BytesIO()
    mark = f"<dc:identifier>tpmc:{content_checksum(original)}</dc:identifier>".encode()
    with zipfile.ZipFile(io.BytesIO(original)) as package, zipfile.ZipFile(marked, "w") as copy:
        for part in package.infolist():
            content = package.read(part)
            if part.filename == _PROPERTIES:
                content = content.replace(_END, mark + _END)
            copy.writestr(zipfile.ZipInfo(part.filename, part.date_time), content, zipfile.ZIP_DEFLATED)
    return marked.getvalue()


def with_checksum(content: bytes, suffix: str) -> bytes:
    """An output fresh from its writer, marked so that `is_untouched` can tell."""
    if suffix in (".xlsx", ".docx"):
        return _marked_package(content)
    first_line = content.partition(b"\n")[0]
    newline, title_end = b"\r\n" if first_line.endswith(b"\r") else b"\n", len(first_line.rstrip())
    before, after = {
        ".py": (content + b"# ", newline),
        ".s2k": (content[:title_end] + b"; ", content[title_end:]),  # its first line is free text
        ".dxf": (b"999" + newline, newline + content),  # 999 is the group code of a comment
        ".ifc": (content[:title_end] + newline + b"/* ", b" */" + content[title_end:]),
    }[suffix]
    before += b"TPMC checksum "
    return before + _sha256(before + after).encode() + after


def _untouched_since_0_2(package: zipfile.ZipFile, properties: bytes) -> bool:
    """The checksum of release 0.2 covers every part, and the properties without the checksum itself."""
    mark = _IN_WORKBOOK_0_2.search(properties)
    parts = [(part.filename, part.file_size, part.CRC) for part in package.infolist() if part.filename != _PROPERTIES]
    covered = repr(sorted(parts)).encode() + _IN_WORKBOOK_0_2.sub(b"", properties)
    return mark is not None and mark[1].decode() == _sha256(covered)


def is_untouched(content: bytes) -> bool:
    """Whether we wrote it and nobody has edited it since."""
    if not content.startswith(b"PK"):
        marks = _IN_TEXT.finditer(content)
        return any(mark[0].decode() == _sha256(content[: mark.start()] + content[mark.end() :]) for mark in marks)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as package, package.open(_PROPERTIES) as stream:
            properties = stream.read(100_000)
            if _untouched_since_0_2(package, properties):
                return True
    except Exception:  # zipfile and zlib fail in many ways on other files
        return False
    return content_checksum(content).encode() in _IN_WORKBOOK.findall(properties)
