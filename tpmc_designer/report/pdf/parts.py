"""A report's HTML, cut where it starts a new page anyway, so that the parts can be laid out apart."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

_FIGURE = 70  # costs as much to print as this many elements
_NO_MARGIN_BOXES = "".join(f"@{y}-{x} {{ content: none }}" for y in ("top", "bottom") for x in ("left", "right"))
_EMPTY_PAGE = '<div class="new-page" style="height: 1pt"></div>'
_PART = "part-"


@dataclass(frozen=True)
class Parts:
    """`head` runs to the body's start, and `front` is the cover and the contents."""

    head: str
    front: str
    parts: tuple[str, ...]

    @classmethod
    def of(cls, html: str) -> Parts:
        """A user's text is escaped, so it cannot hold the tags that are looked for."""
        found = re.fullmatch(r"(.*?<body>)(.*?)<main>\s*(.*)</main>\s*</body>\s*</html>\s*", html, re.DOTALL)
        parts = tuple(filter(None, re.split(r'(?=<h1 [^>]*class="new-page")', found[3]))) if found else ()
        if not found or len(parts) < 2:
            raise ValueError("This is no report in several parts.")
        return cls(found[1], found[2], parts)

    def shares(self, handicap: int) -> tuple[list[int], list[int]]:
        """Some parts for each of two printers, so that they end together. The first has `handicap` elements more."""
        costs = [part.count("</") + _FIGURE * part.count("<img") for part in self.parts]
        every = range(len(costs))
        choices = (share for count in every[1:] for share in combinations(every, count))
        first = min(choices, key=lambda share: abs(handicap + 2 * sum(costs[part] for part in share) - sum(costs)))
        return list(first), [part for part in every if part not in first]

    def html_of(self, share: Sequence[int]) -> str:
        """These parts alone, with no header or footer."""
        head = _styled(self.head, f"@page {{ {_NO_MARGIN_BOXES} }}")
        return head + "".join(f'<div id="{_PART}{part}">{self.parts[part]}</div>' for part in share)

    def frame(self, pages: int, anchor_pages: Mapping[str, int]) -> str:
        """The front, with these numbers in its contents, and then so many empty pages."""
        return numbered(self.head, anchor_pages) + self.front + _EMPTY_PAGE * pages


def numbered(html: str, anchor_pages: Mapping[str, int]) -> str:
    """With the page of each link target stated in the contents, for a printer that cannot look it up."""
    rules = (f'.contents a[href="#{name}"]::after {{ content: "{page}" }}' for name, page in anchor_pages.items())
    return _styled(html, "".join(rules))


def _styled(html: str, rules: str) -> str:
    return html.replace("</head>", f"<style>{rules}</style></head>", 1)


class Leaf(NamedTuple):
    """One page of a part. Leaves sort into the report's order."""

    part: int
    page: int  # in its printer's PDF, from 0
    printer: int
    anchors: dict[str, Any]
    bookmarks: list[Any]


def leaves_of(document: Any, printer: int) -> list[Leaf]:
    """From WeasyPrint's layout of `Parts.html_of`."""
    leaves, part = [], 0
    for count, page in enumerate(document.pages):
        part = max([part, *(int(name.removeprefix(_PART)) for name in page.anchors if name.startswith(_PART))])
        anchors = {name: place for name, place in page.anchors.items() if not name.startswith(_PART)}
        leaves.append(Leaf(part, count, printer, anchors, page.bookmarks))
    return leaves
