"""How members are named."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal, NamedTuple, assert_never

from ..text import msg

if TYPE_CHECKING:
    from numpy.typing import NDArray

    Array = NDArray[Any]
else:  # reading a workbook and the walkthrough's first screen do not load NumPy
    Array = Any

Kind = Literal["beam", "column", "brace"]
KINDS: tuple[Kind, ...] = ("beam", "column", "brace")
SHEETS = {"beam": "Beams", "column": "Columns", "brace": "Braces"}  # verbatim
NOUNS = {"beam": msg("beam"), "column": msg("column"), "brace": msg("brace")}
PLURALS = {"beam": msg("beams"), "column": msg("columns"), "brace": msg("braces")}


class Named(int):
    """A place in a building. It counts as a bay or a line does, and is shown by its crossings: `B2`, or `B2-B3`."""

    label: str
    axis: int  # of the frames among which it is counted: 0 along x, 1 along y

    def __new__(cls, number: int, label: str, axis: int) -> Named:
        self = super().__new__(cls, number)
        self.label, self.axis = label, axis
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Named, (int(self), self.label, self.axis)


class Member(NamedTuple):
    """A beam, a column, or the diagonals of one bay. `place` is the bay, or the column line. Both count from 0."""

    kind: Kind
    storey: int
    place: int

    def __str__(self) -> str:
        storey, place = self.storey + 1, self.place + 1
        if isinstance(self.place, Named):
            return msg("{kind} {where}, storey {storey}", kind=NOUNS[self.kind], where=self.place.label, storey=storey)
        match self.kind:
            case "beam":
                return msg("beam storey {storey}, bay {bay}", storey=storey, bay=place)
            case "column":
                return msg("column storey {storey}, line {line}", storey=storey, line=place)
            case "brace":
                return msg("brace storey {storey}, bay {bay}", storey=storey, bay=place)
            case _:
                assert_never(self.kind)

    @property
    def cell(self) -> dict[str, Any]:
        """Where it is entered, as the arguments of a `Problem`."""
        if isinstance(self.place, Named):
            return {"sheet": "Members"}  # verbatim
        header = f"Line {self.place + 1}" if self.kind == "column" else f"Bay {self.place + 1}"  # verbatim
        return {"sheet": SHEETS[self.kind], "row": self.storey + 1, "column": header}
