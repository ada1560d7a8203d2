"""The records step: the list of accelerograms, the time histories and the incremental dynamic analysis."""

from __future__ import annotations

from functools import partial

from ...model.fields import RECORD_FIELDS
from ...text import msg, plural, sentences
from ...workbook.values import parse_value
from ..calculations import IDA, Calculation, history
from ..main_screen import MainScreen, StepId
from ..widgets.dialogs import Prompt
from ..widgets.page import Page
from ..widgets.table_layout import heading
from .inputs import NO_FRAME, editor_pages
from .placeholders import Notice, placeholder_page

_SCALE = next(field for field in RECORD_FIELDS if field.name == "scale")
_ABOUT = {
    "history": msg("Shakes the structure with each record, and follows its hinges, braces, drifts and energy."),
    "ida": msg("Scales each record up until the structure collapses. It runs many time histories, so it takes longer."),
}


async def _start_history(main_screen: MainScreen) -> None:
    def read(text: str) -> tuple[float, str]:
        scale = parse_value(_SCALE, text) or 1.0
        return scale, msg("Each record is multiplied by {scale:g}, and by its own Scale.", scale=scale)

    if scale := await main_screen.file_actions.ask(
        Prompt(msg("Time history"), msg("The scale for all the records:"), "1", read)
    ):
        main_screen.calculate_again(history(scale))


def _pages_of(main_screen: MainScreen, calculation: Calculation, title: str, plots: str) -> list[Page]:
    version = main_screen.session.current

    def start() -> None:
        if calculation is IDA:
            main_screen.calculate_again(IDA)
        else:
            main_screen.run_dialog(partial(_start_history, main_screen))

    if results := version.found(calculation.name):
        from ...document.pages.dynamic import gallery, screen_summary
        from .views import lines_of, widget_of

        again = msg("run it again")
        return [
            Page(calculation.name, title, lambda: Notice(again, start, *lines_of(screen_summary(results)))),
            Page(f"{calculation.name}_plots", plots, lambda: widget_of(main_screen, gallery(results))),
        ]
    source: str
    if count := len(version.project.records):
        source = plural("It uses the {count} record listed.", "It uses the {count} records listed.", count)
    else:
        source = msg("No record is listed, so it uses artificial ones that match the site's spectrum.")
    if count and main_screen.session.has_building:
        source = sentences(source, msg("It takes them in pairs: along x, then along y."))
    ready = partial(Notice, msg("run it"), start, heading(calculation.title), "", _ABOUT[calculation.name], "", source)
    page = placeholder_page(main_screen, calculation, start, ready)
    return [Page(calculation.name, title, page.build)] if page else []


def pages(main_screen: MainScreen) -> list[Page]:
    if main_screen.session.version is None:
        return [NO_FRAME]
    return [
        *editor_pages(main_screen, StepId.RECORDS),
        *_pages_of(main_screen, history(), msg("History"), msg("History plots")),
        *_pages_of(main_screen, IDA, msg("IDA"), msg("IDA plots")),
    ]
