"""The records step: the list of accelerograms, the time histories and the incremental dynamic analysis."""

from __future__ import annotations

from functools import partial

from ...model.fields import RECORD_FIELDS
from ...workbook.values import parse_value
from ..calculations import IDA, Calculation, history
from ..main_screen import MainScreen
from ..text import count
from ..widgets.columns import heading
from ..widgets.dialogs import Prompt
from ..widgets.document import Reading
from ..widgets.page import Page
from .inputs import NO_FRAME, editor_pages
from .outcomes import Notice, instead_of

_SCALE = next(field for field in RECORD_FIELDS if field.name == "scale")
_BRACED = (
    "Time history and IDA are for moment frames: the cyclic buckling of braces is not modelled.",
    "This braced frame is assessed by its pushover, in the Assess step.",
)
_ABOUT = {
    "history": "Shakes the frame with each record, and follows its hinges, drifts and energy.",
    "ida": "Scales each record up until the frame collapses. It runs many time histories, so it takes longer.",
}


async def _start_history(desk: MainScreen) -> None:
    def read(text: str) -> tuple[float, str]:
        scale = parse_value(_SCALE, text) or 1.0
        return scale, f"Each record is multiplied by {scale:g}, and by its own Scale."

    if scale := await desk.filing.ask(Prompt("Time history", "The scale for all the records:", "1", read)):
        desk.calculate_again(history(scale))


def _pages_of(desk: MainScreen, calculation: Calculation, title: str) -> list[Page]:
    version = desk.session.current

    def start() -> None:
        if calculation is IDA:
            desk.calculate_again(IDA)
        else:
            desk.converse(partial(_start_history, desk))

    if results := version.found(calculation.name):
        from . import dynamic

        blocks, charts = dynamic.VIEWS[calculation.name]
        words = Page(title, lambda: Notice("run it again", start, *blocks(results)))
        return [words, Page(f"{title} plots", partial(charts, results))]
    listed = len(version.project.records)
    source = f"It uses the {count(listed, 'record')} listed." if listed else ""
    source = source or "No record is listed, so it uses artificial ones that match the site's spectrum."
    ready = partial(Notice, "run it", start, heading(calculation.title), "", _ABOUT[calculation.name], "", source)
    page = instead_of(desk, calculation, start, ready)
    return [Page(title, page.build)] if page else []


def pages(desk: MainScreen) -> list[Page]:
    if desk.session.version is None:
        return [NO_FRAME]
    if desk.session.project.braced:
        return [Page("Time history and IDA", partial(Reading, *_BRACED, keys=())), *editor_pages(desk, "Records")]
    return [*editor_pages(desk, "Records"), *_pages_of(desk, history(), "History"), *_pages_of(desk, IDA, "IDA")]
