"""On Windows a virus scanner or OneDrive holds each file for a moment. Mocks refuse access as Windows then does."""

import errno
import os
from collections import Counter
from pathlib import Path

import pytest

from tpmc_designer import files
from tpmc_designer.errors import OutputError
from tpmc_designer.outputs.checksums import is_untouched

from .stock import frame, names

EDITABLE = ("--formats", "xlsx,opensees,s2k,dxf", "--jobs", 1)


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    taken = []
    monkeypatch.setattr(files, "sleep", taken.append)
    return taken


def held(function, is_held=lambda *_, **__: True, times=3):
    """The function, but for each file it fails `times` times before it works once."""
    refusals = Counter()

    def attempt(path, *arguments, **options):
        if is_held(path, *arguments, **options):
            refusals[path] += 1
            if refusals[path] % (times + 1):
                raise PermissionError(errno.EACCES, "The file is being used by another process")
        return function(path, *arguments, **options)

    return attempt


def is_existing_output(path, *_, **__):
    return path.name.startswith(("a.", "summary", ".tpmc-")) and path.name != "a.xlsx" and os.path.exists(path)


@pytest.mark.parametrize("given", ["a.xlsx", "."])
def test_files_that_are_held_for_a_moment_give_no_error_no_copy_and_no_litter(tpmc, monkeypatch, given):
    frame("a.xlsx")
    status = tpmc("run", given, *EDITABLE).status
    before = names()
    monkeypatch.setattr(os, "replace", held(os.replace))
    monkeypatch.setattr(Path, "unlink", held(Path.unlink))
    monkeypatch.setattr(Path, "open", held(Path.open, is_existing_output))
    for _ in range(2):
        ran = tpmc("run", given, *EDITABLE)
        assert (ran.status, ran.err) == (status, "") and status in (0, 1)
        assert names() == before


@pytest.mark.parametrize("command", [("run", "a.xlsx", *EDITABLE), ("run", ".", *EDITABLE)])
def test_each_output_is_written_once_and_has_its_checksum(tpmc, monkeypatch, tmp_path, command):
    frame("a.xlsx")
    written, replace = [], os.replace

    def recorded(scratch, target):
        if target.resolve().parent == tmp_path.resolve() and not target.name.startswith("."):
            written.append((target.name, is_untouched(scratch.read_bytes())))
        replace(scratch, target)

    monkeypatch.setattr(os, "replace", recorded)
    tpmc(*command)
    outputs = [name for name in names() if name != "a.xlsx" and not name.startswith(".")]
    assert len(outputs) >= 4 and sorted(written) == [(name, True) for name in outputs]


def test_a_file_that_stays_held_is_left_as_it_was(monkeypatch, tmp_path, pauses):
    target = tmp_path / "a.txt"
    target.write_text("earlier")
    monkeypatch.setattr(os, "replace", held(os.replace, times=1000))
    with pytest.raises(OutputError, match="Close it"):
        files.write_whole(target, "later")
    assert sum(pauses) == pytest.approx(2)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_full_disk_is_not_waited_for(pauses):
    def disk_full():
        raise OSError(errno.ENOSPC, "No space left on device")

    with pytest.raises(OSError, match="No space"):
        files.retried(disk_full)
    assert pauses == []
