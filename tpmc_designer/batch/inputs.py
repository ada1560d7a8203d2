"""Which workbooks a batch means, and a place for each one's outputs that no other shares."""

from __future__ import annotations

import glob
import os
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import InputError
from ..outputs.plan import OPTIONS_FOLDER, OutputPlan, identity, is_output_name
from ..text import msg
from ..workbook.reading.formats import EXTENSIONS
from ..workbook.results.summary_mark import is_summary

_NOT_WORKBOOKS = ("~$", ".")  # Excel's lock files; hidden files, with LibreOffice's locks and our scratch files


@dataclass(frozen=True)
class Input:
    path: Path
    plan: OutputPlan


def expand_wildcards(paths: Sequence[Path]) -> list[Path]:
    """The Windows shells leave `*.xlsx` to the program. As in a folder, our own outputs are not meant."""
    found = []
    for path in paths:
        wild = not os.path.lexists(path) and re.search(r"[*?]", str(path))
        matches = map(Path, glob.glob(str(path).replace("[", "[[]"))) if wild else ()
        found += sorted((m for m in matches if m.is_dir() or _is_input(m)), key=_natural) or [path]
    return found


def workbooks_in(folder: Path) -> list[Path]:
    """In the folder and those below it, less lock files, hidden files and our own outputs."""

    def refuse(error: OSError) -> None:
        raise InputError(
            msg(
                "Could not look into {folder}: {reason}. Check that you may read it.",
                folder=error.filename,
                reason=error.strerror,
            )
        )

    found: list[Path] = []
    for place, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = [name for name in folders if not _is_skipped(Path(place, name))]
        found += filter(_is_input, (Path(place, name) for name in names))
    return sorted(found, key=_natural)


def _is_skipped(folder: Path) -> bool:
    """A hidden folder, or the one that `tpmc compare` wrote beside its workbook."""
    compared = folder.name.endswith(OPTIONS_FOLDER) and os.path.exists(f"{folder}.xlsx")
    return compared or folder.name.startswith((".", "$", "__MACOSX"))


def _is_input(path: Path) -> bool:
    name = path.name.lower()
    return name.endswith(EXTENSIONS) and not is_output_name(name) and not _never_input(path)


def _never_input(path: Path) -> bool:
    return path.name.startswith(_NOT_WORKBOOKS) or ("summary" in path.name.lower() and is_summary(path))


def _natural(path: Path) -> list[object]:
    """`frame 2` comes before `frame 10`."""
    pieces = re.split(r"([0-9]+)", path.as_posix().casefold())
    return [int(piece) if place % 2 else piece for place, piece in enumerate(pieces)]


def find_inputs(paths: Sequence[Path], out: Path | None, formats: tuple[str, ...]) -> list[Input]:
    """Each workbook once. Under `out`, a folder's subfolders are repeated."""
    if not any(map(os.path.lexists, paths)):
        raise InputError(msg("There is no file or folder {paths}. Check the names.", paths=", ".join(map(str, paths))))
    found: dict[object, Input] = {}
    for given in paths:
        is_folder = os.path.isdir(given)
        for path in workbooks_in(given) if is_folder else [] if _never_input(given) else [given]:
            below = path.parent.relative_to(given) if is_folder else ""
            plan = OutputPlan(out / below if out else path.parent, path.stem, "results", formats)
            found.setdefault((identity(path.parent), os.path.normcase(path.name)), Input(path, plan))
    if not found:
        raise InputError(
            msg(
                "There is no workbook to run in {paths}. Looked for {extensions}; a results workbook is run only if "
                "you name it.",
                paths=", ".join(map(str, paths)),
                extensions=", ".join(EXTENSIONS),
            )
        )
    inputs = list(found.values())
    if out:
        _separate(inputs, lambda one, rivals, _: replace(one.plan, folder=out / _own_folders(one, rivals)))
    _separate(inputs, lambda one, *_: replace(one.plan, stem=one.path.name))
    while _separate(inputs, lambda one, _, number: replace(one.plan, stem=f"{one.plan.stem} ({number})")):
        pass
    return inputs


def _separate(inputs: list[Input], move: Callable[[Input, list[Input], int], OutputPlan]) -> bool:
    """Move the inputs whose outputs would share a name, on any file system. True if there were any."""
    sharing = defaultdict(list)
    for place, one in enumerate(inputs):
        sharing[os.path.realpath(one.plan.path("xlsx")).casefold()].append(place)
    clashes = [places for places in sharing.values() if len(places) > 1]
    for places in clashes:
        rivals = [inputs[place] for place in places]
        for number, (place, one) in enumerate(zip(places, rivals, strict=True), 1):
            inputs[place] = Input(one.path, move(one, rivals, number))
    return bool(clashes)


def _own_folders(one: Input, rivals: list[Input]) -> Path:
    """The part of its folder's path that tells it from its rivals."""
    folder = Path(os.path.abspath(one.path.parent))
    if shared := common_folder([rival.path.parent for rival in rivals]):
        return folder.relative_to(shared)
    return Path(re.sub(r"\W+", "", folder.drive), *folder.parts[1:])


def common_folder(folders: Sequence[Path]) -> Path | None:
    """None for folders on different drives."""
    try:
        return Path(os.path.commonpath([os.path.abspath(folder) for folder in folders]))
    except ValueError:
        return None
