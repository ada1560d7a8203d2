"""Numba's cache, when it is damaged or cannot be written. One small function stands for the kernel, which is slow."""

import subprocess
import sys

import pytest

from tpmc_designer.analysis.history import kernel_cache

SCRIPT = """
import sys, tpmc_designer.dynamic.study
assert "numba" not in sys.modules
import numba, numpy as np
from tpmc_designer.analysis.history import kernel_cache
{before}
callers = numba.config.CACHE_DIR
from tpmc_designer.analysis.history import active_set, compiling
assert numba.config.CACHE_DIR == callers
vector = np.ones(1)
active_set._forward(np.full((1, 1), 4.0), vector, 1)
assert vector[0] == 0.25
if compiling.CACHE:
    kernel_cache.record_checksums(compiling.CACHE)
print("loaded" if active_set._forward.stats.cache_hits else "compiled")
"""


def in_a_new_process(before=""):
    done = subprocess.run([sys.executable, "-c", SCRIPT.format(before=before)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.fixture
def cache(monkeypatch, tmp_path):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    return tmp_path


def test_a_damaged_cache_is_compiled_again_and_then_serves(cache):
    assert in_a_new_process() == "compiled"
    (index,), (code,) = cache.rglob("*.nbi"), cache.rglob("*.nbc")
    index.write_bytes(index.read_bytes()[:30])
    code.write_bytes(code.read_bytes()[:200] + bytes(900) + code.read_bytes()[1100:])
    assert [in_a_new_process(), in_a_new_process()] == ["compiled", "loaded"]


def test_no_writable_folder_is_needed(cache):
    assert in_a_new_process("kernel_cache.usable_folder = lambda: None") == "compiled"
    assert list(cache.iterdir()) == []


def test_a_folder_that_cannot_be_written_is_passed_over(cache, monkeypatch):
    (cache / "a file").touch()
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(cache / "a file"))
    monkeypatch.setattr(kernel_cache, "user_cache_path", lambda *_: cache / "user")
    assert kernel_cache.usable_folder().parent == cache / "user"


def test_only_our_own_files_are_ever_removed(cache):
    theirs = cache / "their_module" / "function.nbi"
    theirs.parent.mkdir()
    theirs.touch()
    assert kernel_cache.usable_folder().parent == cache and theirs.exists()
