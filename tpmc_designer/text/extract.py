"""Writes the catalogue of every message, `locale/messages.pot`: python -m tpmc_designer.text.extract"""

from __future__ import annotations

import ast
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, pofile

from .catalogue import FOLDER

TEMPLATE = FOLDER / "messages.pot"
_PACKAGE = Path(__file__).parents[1]
_KEYS_OF = {"msg": 1, "plural": 2}


def _keys(path: Path) -> Iterator[tuple[str, ...]]:
    calls = (node for node in ast.walk(ast.parse(path.read_bytes())) if isinstance(node, ast.Call))
    for call in sorted(calls, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(call.func, ast.Name) and call.func.id in _KEYS_OF:
            keys = call.args[: _KEYS_OF[call.func.id]]
            if not all(isinstance(key, ast.Constant) for key in keys):
                raise ValueError(f"{path}:{call.lineno}: a message's key must be a literal")
            yield tuple(ast.literal_eval(key) for key in keys)


def catalogue() -> Catalog:
    found = Catalog(project="TPMC Designer", fuzzy=False)
    for path in sorted(_PACKAGE.rglob("*.py"), key=Path.as_posix):
        for keys in _keys(path):
            found.add(keys if len(keys) > 1 else keys[0], locations=[(path.relative_to(_PACKAGE).as_posix(), 0)])
    return found


def template() -> bytes:
    """It has no date and no line numbers, so that it changes only with the messages."""
    written = BytesIO()
    pofile.write_po(written, catalogue(), width=0, omit_header=True, include_lineno=False)
    return written.getvalue()


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    TEMPLATE.write_bytes(template())
