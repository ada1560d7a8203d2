"""How members are named."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:  # reading a workbook and the walkthrough's first screen do not load NumPy
    Array = Any

Kind = Literal["beam", "column", "brace"]
KINDS: tuple[Kind, ...] = ("beam", "column", "brace")


class Member(NamedTuple):
    """A beam, a column, or the diagonals of one bay. `place` is the bay, or the column line. Both count from 0."""

    kind: Kind
    storey: int
    place: int

    def __str__(self) -> str:
        word = "line" if self.kind == "column" else "bay"
        return f"{self.kind} storey {self.storey + 1}, {word} {self.place + 1}"
