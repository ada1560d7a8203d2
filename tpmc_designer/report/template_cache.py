"""Compiled templates, kept in the temporary folder: compiling takes twice as long as filling them."""

from __future__ import annotations

from contextlib import suppress

import jinja2
from jinja2.bccache import Bucket

from ..version import __version__


class _Optional(jinja2.FileSystemBytecodeCache):
    """A file that is damaged, or cannot be written, only costs the time of compiling."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


def template_cache() -> jinja2.BytecodeCache | None:
    """None without a private temporary folder. Jinja compiles a template again when its text has changed."""
    try:
        return _Optional(pattern=f"tpmc-{__version__}-jinja-{jinja2.__version__}-%s.cache")
    except (OSError, RuntimeError):
        return None
