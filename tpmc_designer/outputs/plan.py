"""Where a command's outputs go, settled and checked before the work starts."""

from __future__ import annotations

import os
import re
import secrets
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ..errors import InputError, OutputError
from ..files import remove_scratch, retried
from ..text import msg, sentences

Kind = Literal["results", "history", "ida", "options"]
FORMATS = ("xlsx", "pdf", "html", "docx", "json")
REPORT_FORMATS = ("pdf", "html", "docx")
DEFAULT_FORMATS = ("xlsx", "pdf")
_MODEL_SUFFIXES = {
    "opensees": "opensees.py",
    "s2k": "s2k",
    "s2k-comma": "decimal-comma.s2k",
    "dxf": "dxf",
    "ifc": "ifc",
}
RUN_FORMATS = (*FORMATS, *_MODEL_SUFFIXES)  # the models describe the frame, so only `run` has them
OPTIONS_FOLDER = ".options"
_OUTPUT_WORKBOOKS = (".results.xlsx", ".history.xlsx", ".ida.xlsx", ".options.xlsx")


def is_output_name(name: str) -> bool:
    """Whether it is the name of a workbook that we write, or of the copy of an edited one."""
    return name.lower().endswith(_OUTPUT_WORKBOOKS) or bool(re.search(r"\.edited-\d+\.xlsx$", name.lower()))


def parse_formats(text: str, known: tuple[str, ...] = FORMATS) -> tuple[str, ...]:
    """`PDF, xlsx` gives `("xlsx", "pdf")`. PowerShell hands over `pdf,xlsx` with a space for the comma."""
    asked = [word.lstrip(".") for word in re.split(r"[\s,;]+", text.lower()) if word]
    unknown = [word for word in asked if word not in known]
    if unknown or not asked:
        if not unknown:
            found = msg("No output format is named.")
        elif unknown[0] in RUN_FORMATS:
            found = msg("'{word}' is a format of tpmc run only.", word=unknown[0])
        else:
            found = msg("'{word}' is not an output format.", word=unknown[0])
        raise InputError(sentences(found, msg("Choose from {formats}, with commas between.", formats=", ".join(known))))
    return tuple(name for name in known if name in asked)


@dataclass(frozen=True)
class OutputPlan:
    folder: Path
    stem: str
    kind: Kind = "results"
    formats: tuple[str, ...] = DEFAULT_FORMATS

    def path(self, format: str) -> Path:
        if format in _MODEL_SUFFIXES:
            return self.folder / f"{self.stem}.{_MODEL_SUFFIXES[format]}"
        middle = "report" if self.kind == "results" and format in REPORT_FORMATS else self.kind
        return self.folder / f"{self.stem}.{middle}.{format}"

    @property
    def paths(self) -> tuple[Path, ...]:
        return tuple(map(self.path, self.formats))

    def earlier_note(self, *formats: str) -> str:
        """For outputs that this run has not written: a warning if they stand there from before, or else nothing."""
        names = [path.name for path in map(self.path, formats or self.formats) if os.path.exists(path)]
        return msg("Left from an earlier run, and not updated: {names}.", names=", ".join(names)) if names else ""


def plan_outputs(
    source: Path,
    kind: Kind = "results",
    formats: Iterable[str] = DEFAULT_FORMATS,
    folder: Path | None = None,
    inputs: Iterable[Path] = (),
) -> OutputPlan:
    """The outputs of the workbook `source`, beside it unless `folder` is given. `inputs` are other files to protect.

    Raises `OutputError` if any of them could not be written now. Nothing is created.
    """
    plan = OutputPlan(folder or source.parent, source.stem, kind, parse_formats(",".join(formats), RUN_FORMATS))
    check_folder(plan.folder)
    protected = identities([source, *inputs])
    for path in plan.paths:
        check_file(path, protected)
    return plan


def identities(paths: Iterable[Path]) -> frozenset[object]:
    """What tells files apart, whatever their spelling or the links that lead to them."""
    return frozenset(map(identity, paths))


def identity(path: Path) -> object:
    try:
        status = path.stat()
        if status.st_ino:  # some network drives give none
            return status.st_dev, status.st_ino
    except (OSError, ValueError):
        pass
    return os.path.normcase(os.path.abspath(path))


def check_folder(folder: Path) -> None:
    """Try a file in the folder, or in the one where it would be made: permissions alone do not tell on Windows."""
    existing = next((place for place in (folder, *folder.parents) if os.path.lexists(place)), folder)
    if os.path.isfile(existing):
        raise OutputError(
            msg(
                "Cannot write into {folder}: {existing} is a file, not a folder. Choose another folder.",
                folder=folder,
                existing=existing,
            )
        )
    probe = existing / f".tpmc-{secrets.token_hex(6)}"
    try:
        probe.touch(exist_ok=False)
    except OSError as error:
        raise OutputError(
            msg(
                "Cannot write into {folder}: {reason}. Choose another folder.",
                folder=folder,
                reason=error.strerror or str(error),
            )
        ) from error
    remove_scratch(probe)


def _locks(path: Path) -> tuple[tuple[str, str], ...]:
    """Each program that may have the file open, and the hidden file that it then keeps beside it."""
    office = ("Excel", f"~${path.name}")  # verbatim
    if path.suffix == ".docx":  # Word drops up to two letters from the start of a long name
        office = ("Word", f"~${path.name[min(max(len(path.stem) - 6, 0), 2) :]}")  # verbatim
    return office, ("LibreOffice", f".~lock.{path.name}#")  # verbatim


def check_file(path: Path, inputs: frozenset[object] = frozenset()) -> None:
    """Refuse a file that is an input (see `identities`), is open in an office program, or cannot be replaced."""
    if identity(path) in inputs:
        raise OutputError(
            msg(
                "{path} is an input, and writing the results would overwrite it. Rename it, leave it out, or choose "
                "another folder for the results.",
                path=path,
            )
        )
    if os.path.isdir(path):
        raise OutputError(
            msg("Cannot write {path}: a folder has that name. Rename it, or choose another folder.", path=path)
        )
    for program, lock in _locks(path):
        if os.path.exists(path) and os.path.exists(path.with_name(lock)):
            raise OutputError(
                msg(
                    "{path} is open in {program}. Close it and try again. If it is not open, delete the hidden file "
                    "{lock} beside it.",
                    path=path,
                    program=program,
                    lock=lock,
                )
            )

    def try_opening() -> None:
        path.open("r+b").close()

    try:
        if os.access(path, os.W_OK):
            retried(try_opening)
        else:
            try_opening()  # waiting does not help with a read-only file
    except FileNotFoundError:
        pass
    except OSError as error:
        raise OutputError(
            msg(
                "Cannot write {path}: {reason}. Close it if it is open in another program, and check that it is not "
                "read-only.",
                path=path,
                reason=error.strerror or str(error),
            )
        ) from error
