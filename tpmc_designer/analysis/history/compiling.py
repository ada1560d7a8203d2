"""How the kernel's functions are compiled. Importing this module imports Numba, so import it only to run."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from numba import config, njit

from .kernel_cache import usable_folder

CACHE = usable_folder()


def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
    """Kept in `CACHE`. With none, it is compiled for each run."""
    options = {
        "nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz"}, "no_cfunc_wrapper": True,
        "forceinline": True,
    }  # fmt: skip
    callers, config.CACHE_DIR = config.CACHE_DIR, str(CACHE)
    try:
        return njit(cache=CACHE is not None, **options)(function)
    finally:
        config.CACHE_DIR = callers
