"""A small building, for the tests of its input."""

from dataclasses import fields

from tpmc_designer import Building, FrameRow, GridLine, Settings, Storey

FLOOR = Storey(3.5, gk_area=4.5, qk_area=3, facade=4)
PERIMETER = (FrameRow("A, C", joints="rigid"), FrameRow("A1-B1, A4-B4", braces="X"))


def grid(xs=(0, 6, 12, 18), ys=(0, 5, 12), numbers=None, letters="ABCDEFGHJKLMNPQRSTUV"):
    numbers = numbers or range(1, len(xs) + 1)
    return (
        *(GridLine(name, x=x) for name, x in zip(numbers, xs, strict=False)),
        *(GridLine(name, y=y) for name, y in zip(letters, ys, strict=False)),
    )


def building(**given):
    """Two storeys on lines 1 to 4 and A to C. A keyword is a field of `Building`, or else a setting."""
    own = {entry.name: given.pop(entry.name) for entry in fields(Building) if entry.name in given}
    return Building(
        **{"grid": grid(), "storeys": (FLOOR,) * 2, "frames": PERIMETER, "settings": Settings(**given)} | own
    )
