"""Opening a workbook file. The format is told from the content, not from the extension."""

from __future__ import annotations

import stat
from collections.abc import Callable
from pathlib import Path

from ....errors import InputError, Problem
from ..cells import MAX_FILE_BYTES, MB, Sheet
from .package import Package
from .xlsx import read_xlsx

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_SAVE_AS = "Open it in Excel or LibreOffice and save it as an .xlsx workbook."


def read_bytes(path: Path) -> bytes:
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise InputError(Problem(f"{path} is not a file.", "Give the path of a workbook."))
        if status.st_size > MAX_FILE_BYTES:
            found = f"{path.name} is {status.st_size / MB:.1f} MB; the limit is {MAX_FILE_BYTES // MB} MB."
            raise InputError(Problem(found, "Copy the input sheets to a new workbook."))
        return path.read_bytes()
    except FileNotFoundError:
        raise InputError(Problem(f"There is no file {path}.", "Check the name and the folder.")) from None
    except (OSError, ValueError) as error:
        found = f"Could not open {path}: {getattr(error, 'strerror', None) or error}."
        raise InputError(Problem(found, "Check that you may read it and that no program has locked it.")) from None


def read_sheets(data: bytes, name: str, wanted: Callable[[str], bool]) -> list[Sheet]:
    """Every sheet of the file called `name`. Only those whose name is `wanted` have their cells read."""
    try:
        sheets = _read(data, name, wanted)
    except InputError:
        raise
    except Exception as error:  # zipfile, zlib, expat and xlrd fail in many ways on damaged bytes
        mend = "Use a fresh copy of the file, or let Excel repair it and save it again."
        raise InputError(Problem(f"{name} is damaged or cut short, and cannot be read.", mend)) from error
    if sheets is None:
        found = f"{name} is not an .xlsx, .xlsm, .xls or .ods workbook."
        raise InputError(Problem(found, f"{_SAVE_AS} `tpmc template` writes a new one."))
    return sheets


def _read(data: bytes, name: str, wanted: Callable[[str], bool]) -> list[Sheet] | None:
    locked = Problem(f"{name} is protected by a password.", "Save a copy without the password.")
    if not data:
        raise InputError(Problem(f"{name} is empty (0 bytes).", "Use a fresh copy of the file."))
    if data.startswith(_COMPOUND_FILE):
        from .xls import is_encrypted, read_xls

        try:
            return read_xls(data, wanted)
        except Exception as error:
            if is_encrypted(data, error):
                raise InputError(locked) from None
            if "Workbook".encode("utf-16-le") not in data and "WordDocument".encode("utf-16-le") in data:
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
        raise InputError(Problem(f"{name} is Excel's lock file, not a workbook.", "Give the name without ~$."))
    return None
