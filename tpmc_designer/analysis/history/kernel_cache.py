"""Where Numba keeps the compiled kernel, and whether what it kept is still whole.

We choose the folder, because Numba's own test of a read-only one can run for hours on Windows. We also keep a checksum
of each file, because Numba trusts them: damaged machine code would crash the process. Numba watches only the file that
defines a function, so the checksums also cover the sources that the kernel is compiled with.
"""

from __future__ import annotations

import json
import os
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

from ...errors import OutputError
from ...files import write_whole

_CHECKSUMS = "checksums.json"
_COMPILED_IN = ("active_set.py", "arrays.py", "cyclic_brace.py", "diagonal_steps.py", "observing.py")


@cache
def _sources() -> int:
    here = Path(__file__).parent
    return zlib.crc32(b"".join((here / name).read_bytes() for name in _COMPILED_IN))


def _checksums(folder: Path) -> dict[str, int]:
    paths = folder.glob("*/*.nb[ic]")
    return {path.relative_to(folder).as_posix(): zlib.crc32(path.read_bytes(), _sources()) for path in paths}


def _recorded(folder: Path) -> dict[str, int]:
    try:
        return dict(json.loads((folder / _CHECKSUMS).read_bytes()))
    except (OSError, ValueError, TypeError):
        return {}


def _prepare(folder: Path) -> None:
    """Remove the files that are not as they were written. Raises `OSError` if the folder cannot serve."""
    folder.mkdir(parents=True, exist_ok=True)
    for place in (folder, *filter(Path.is_dir, folder.iterdir())):
        probe = place / f"probe-{os.getpid()}"
        probe.touch()
        probe.unlink(missing_ok=True)
    recorded = _recorded(folder)
    for name, checksum in _checksums(folder).items():
        if recorded.get(name) != checksum:
            (folder / name).unlink(missing_ok=True)


def usable_folder() -> Path | None:
    """In the folder that NUMBA_CACHE_DIR names, or the user's cache folder, or beside the program."""
    here = Path(__file__).parent
    name = f"tpmc-kernel-{zlib.crc32(os.fsencode(here)):08x}"  # one for each installed copy
    for root in (os.environ.get("NUMBA_CACHE_DIR"), user_cache_path("tpmc-designer", False), here / "__pycache__"):
        if root:
            with suppress(OSError):
                _prepare(Path(root, name))
                return Path(root, name)
    return None


def record_checksums(folder: Path) -> None:
    """Call once the kernel has run. Without them, the only cost is to compile again."""
    with suppress(OSError, OutputError):
        if (checksums := _checksums(folder)) != _recorded(folder):
            write_whole(folder / _CHECKSUMS, json.dumps(checksums))
