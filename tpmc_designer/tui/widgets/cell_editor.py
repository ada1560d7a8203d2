"""The text of a cell while it is being typed."""

from __future__ import annotations

from dataclasses import dataclass

from rich.text import Text

from ..text import line


@dataclass
class CellEditor:
    text: str
    caret: int

    def insert(self, text: str) -> None:
        text = line(text).plain
        self.text = self.text[: self.caret] + text + self.text[self.caret :]
        self.caret += len(text)

    def press(self, key: str) -> bool:
        """Act on a key that moves the caret or rubs out. False for any other."""
        moves = {"left": self.caret - 1, "right": self.caret + 1, "home": 0, "end": len(self.text)}
        cuts = {"backspace": (self.caret - 1, self.caret), "delete": (self.caret, self.caret + 1)}
        cuts["ctrl+u"] = (0, self.caret)
        if key in moves:
            self.caret = min(max(moves[key], 0), len(self.text))
        elif key in cuts:
            start, end = max(cuts[key][0], 0), cuts[key][1]
            self.text, self.caret = self.text[:start] + self.text[end:], start
        return key in moves or key in cuts

    def shown(self, width: int, style: str) -> Text:
        """The part around the caret that fits."""
        start = max(self.caret - width + 1, 0)
        text = Text(self.text[start : start + width].ljust(width), style)
        text.stylize("reverse", self.caret - start, self.caret - start + 1)
        return text
