"""Finds text for the user that is outside the catalogue: python -m tests.text.prose PATH...

A module whose words are the syntax of a file, or spellings to recognise, says `Not for the catalogue` in its docstring.
A single such statement has the comment `# verbatim` on its first line.
In the modules that define and read the workbook, the names of its sheets, columns, settings and choices are keys.
"""

import ast
import re
import sys
from functools import cache
from pathlib import Path

_PROSE = re.compile(
    r"[A-Za-z]{2,},? +[a-z]{2,}|^[A-Z][a-z]{3,}[.:?…]?$|^[A-Z][a-z]{2,}:? |\b[a-z]{3,} 0|0 [a-z]{4,}\b"
    r"|[a-z]{2,} a [A-Za-z]{2,}| is "
)
# A citation, a symbol or an expression reads the same in every language.
_CITATION = re.compile(r"^(Table|Annex|Circolare) [A-Z\d]|^[\w .]+ \(\d{4}\)$|^(Gamma|Omega|Circolare)$|\w \* \w")
_PATTERN = re.compile(r"\S\|\S")
_OF_THE_FORMAT = re.compile(
    r"/(validation/|workbook/(?!results/)|model/(\w*fields|settings|project|job|\w*schedule)\.)"
)
_NOT_FOR_USERS = {
    *("msg", "plural", "TypeVar", "Literal", "cast", "compile", "match", "fullmatch", "search", "sub", "findall"),
    *("ValueError", "TypeError", "KeyError", "LookupError", "AttributeError", "AssertionError", "RuntimeError"),
}


def _called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None)


def _children(node):
    if isinstance(node, ast.Call) and _called(node) in _NOT_FOR_USERS:
        return [*node.args[{"plural": 2}.get(_called(node), 1) :], *node.keywords]
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return []
    if isinstance(node, ast.JoinedStr):
        return [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
    if isinstance(node, ast.Assign) and re.search("CSS|__all__|_EXPORTS", ast.unparse(node.targets[0])):
        return []
    return ast.iter_child_nodes(node)


def _words(node):
    if isinstance(node, ast.JoinedStr):
        return "".join(part.value if isinstance(part, ast.Constant) else "0" for part in node.values)
    return node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else ""


@cache
def _names_of_the_format():
    from tpmc_designer.workbook import schema

    tables = (*schema.TABLES, *schema.BUILDING_TABLES)
    fields = [*schema.SETTINGS.values(), *(entry for table in tables for entry in table.columns)]
    names = {table.name for table in tables} | {label for x in tables for label, _ in x.unsupported}
    names |= {name for entry in fields for name in (entry.label, *entry.choices, *entry.shown)}
    return names | {
        "Bay 0",
        "Line 0",
        "Centre 0",
        "Wind 0",
        "Level",
        "Node",
        "Grid",
        schema.GUIDE_SHEET,
        schema.LIST_SHEET,
        schema.UNREAD_SHEET,
        schema.UNREAD_HEADER,
    }


def literals(source, path=""):
    """The nodes of a module that read as prose, and are not a message's key."""
    tree, lines = ast.parse(source), source.splitlines()
    keys = _names_of_the_format() if _OF_THE_FORMAT.search(Path(path).as_posix()) else ()
    if "Not for the catalogue" in (ast.get_docstring(tree) or ""):
        return
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if hasattr(node, "lineno") and "# verbatim" in lines[node.lineno - 1]:
            continue
        words = _words(node)
        if _PROSE.search(words) and not (words in keys or _CITATION.search(words) or _PATTERN.search(words)):
            yield node
        waiting += _children(node)


def outside_the_catalogue(*paths):
    files = (file for path in map(Path, paths) for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path]))
    return [
        f"{file}:{node.lineno}: {_words(node)[:100]!r}"
        for file in files
        for node in sorted(literals(file.read_text(encoding="utf-8"), file), key=lambda node: node.lineno)
    ]


if __name__ == "__main__":
    print(*outside_the_catalogue(*sys.argv[1:]), sep="\n")
