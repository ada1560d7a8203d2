"""Finding the path that the user meant, in what a shell or a terminal hands over."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path

_ESCAPED = re.compile(r"\\([^A-Za-z0-9])")


def without_escapes(text: str, folder: Path = Path()) -> str:
    r"""A file that is dragged into macOS Terminal arrives as `My\ frames/a\ \(1\).xlsx`.

    The backslashes are dropped only if that leads to a file or folder, and the text as it stands does not. A new name
    may follow the dragged part. A relative path starts in `folder`.
    """
    escapes = list(_ESCAPED.finditer(text))
    if sys.platform == "win32" or not escapes:
        return text
    end = escapes[-1].end()
    dragged = text[:end] + text[end:].partition("/")[0]

    def exists(path: str) -> bool:
        return os.path.lexists(folder / os.path.expanduser(path))

    if exists(_ESCAPED.sub(r"\1", dragged)) and not exists(dragged):
        return _ESCAPED.sub(r"\1", text)
    return text


def pasted_path(text: str, folder: Path) -> str:
    """A path that was typed, pasted or dragged into a prompt, without the quotes and escapes that came with it."""
    text = text.strip()
    if quoted := re.fullmatch(r"& '(.*)'", text):  # as an editor's PowerShell terminal pastes it
        return quoted[1].replace("''", "'")
    if quoted := re.fullmatch(r"'(.*)'", text):
        return without_escapes(quoted[1].replace(r"'\''", "'"), folder)
    plain = without_escapes(text, folder)
    return plain if plain != text else without_escapes(text.strip("\"'"), folder)


def repaired_arguments(arguments: Sequence[str]) -> list[str]:
    r"""A command's arguments as the user typed them.

    PowerShell 5.1 completes a folder as `'.\My frames\'`, and passes it on as `".\My frames\"`. Windows takes the `\"`
    for a quote within the argument. So the program gets `.\My frames"`, joined to the arguments that follow.
    """
    repaired: list[str] = []
    waiting = list(arguments)
    while waiting:
        argument = waiting.pop(0)
        if repaired[-1:] == ["--vary"] or argument.startswith("--vary="):  # the values of a setting are not paths
            repaired.append(argument)
        elif _has_stray_quote(argument):
            folder, _, swallowed = argument.partition('"')
            repaired += [folder + os.sep, *_parted(swallowed, waiting)]
        else:
            repaired.append(without_escapes(argument))
    return repaired


def _has_stray_quote(argument: str) -> bool:
    """On Windows no name can hold a quote. Elsewhere one can, so the quote must follow a folder or end a path."""
    folder, quote, rest = argument.partition('"')
    if not quote or '"' in rest or rest[:1] not in ("", " ") or os.path.lexists(argument):
        return False
    return sys.platform == "win32" or os.path.isdir(folder) or not rest or rest.startswith(" --")


def _parted(swallowed: str, waiting: list[str]) -> list[str]:
    """The arguments that follow a stray quote. Those that it has disturbed are taken from `waiting`.

    From there on the quotes work the wrong way round: plain arguments are joined, and a quoted one is split at its
    spaces. A second stray quote puts that right.
    """
    arguments = swallowed.split()
    while waiting and arguments:
        piece, _, swallowed = waiting.pop(0).partition(" ")
        if piece.endswith('"'):
            arguments[-1] += f" {piece[:-1]}{os.sep}"
            break
        arguments[-1] += f" {piece}"
        arguments += swallowed.split()
    return arguments
