"""Opening a workbook file. The format is told from the content, not from the extension."""

from __future__ import annotations

import stat
from collections.abc import Callable
from pathlib import Path

from ....errors import InputError, Problem
from ....text import msg
from ..cells import MAX_FILE_BYTES, MB, Sheet
from .package import Package
from .xlsx import read_xlsx

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(Problem(msg("{path} is not a file.", path=path), msg("Give the path of a workbook.")))
        if status.st_size > MAX_FILE_BYTES:
            found = msg(
                "{name} is {size:.1f} MB; the limit is {limit} MB.",
                name=path.name,
                size=status.st_size / MB,
                limit=MAX_FILE_BYTES // MB,
            )
            raise InputError(Problem(found, msg("Copy the input sheets to a new workbook.")))
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(
            Problem(msg("There is no file {path}.", path=path), msg("Check the name and the folder."))
        ) from None
    except (OSError, ValueError) as error:
        found = msg(
            "Could not open {path}: {reason}.", path=path, reason=getattr(error, "strerror", None) or str(error)
        )
        raise InputError(Problem(found, msg("Check that you may read it and that no program has locked it."))) from None


def read_sheets(data: bytes, name: str, wanted: Callable[[str], bool]) -> list[Sheet]:
    """Every sheet of the file called `name`. Only those whose name is `wanted` have their cells read."""
    try:
        sheets = _read(data, name, wanted)
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, expat and xlrd fail in many ways on damaged bytes
        mend = msg("Use a fresh copy of the file, or let Excel repair it and save it again.")
        raise InputError(
            Problem(msg("{name} is damaged or cut short, and cannot be read.", name=name), mend)
        ) from error
    if sheets is None:
        found = msg("{name} is not an .xlsx, .xlsm, .xls or .ods workbook.", name=name)
        raise InputError(
            Problem(
                found,
                msg(
                    "Open it in Excel or LibreOffice and save it as an .xlsx workbook. `tpmc template` writes a new "
                    "one."
                ),
            )
        )
    return sheets


def _read(data: bytes, name: str, wanted: Callable[[str], bool]) -> list[Sheet] | None:
    locked = Problem(msg("{name} is protected by a password.", name=name), msg("Save a copy without the password."))
    if not data:
        raise InputError(Problem(msg("{name} is empty (0 bytes).", name=name), msg("Use a fresh copy of the file.")))
    if data.startswith(_COMPOUND_FILE):
        from .xls import is_encrypted, read_xls

        try:
            return read_xls(data, wanted)
        except Exception as error:
            if is_encrypted(data, error):
                raise InputError(locked) from None
            if "Workbook".encode("utf-16-le") not in data and "WordDocument".encode("utf-16-le") in data:  # verbatim
                return None
            raise
    if data.startswith(b"PK"):
        package = Package(data, name)
        if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
            raise InputError(locked)
        if "content.xml" in package:
            from .ods import read_ods

            return read_ods(package, wanted)
        return read_xlsx(package, wanted)
    if name.startswith("~$"):
        raise InputError(
            Problem(msg("{name} is Excel's lock file, not a workbook.", name=name), msg("Give the name without ~$."))
        )
    return None
