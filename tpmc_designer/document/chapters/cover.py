"""Page one. The verdict and all that qualifies it come first; the drawing takes the room that is left."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ...model.frame import Frame
from ...results import AnyResults, Results
from ...tables import folding
from ...tables.key_figures import key_figures
from ...tables.notices import Notice, Topic
from ...tables.summary import Summary, summary_of
from ...tables.table import Table
from ...text import joined, msg
from ..blocks import Block, Callout, Figure, Paragraph, Row, Verdict
from ..columns import lines_of, table_height
from ..drawings import frame as drawings
from ..drawings.canvas import PAGE_WIDTH, Drawing
from ..drawings.elevation import tallest_for
from ..spans import Strong, Text
from .parts import Blocks, figure, lead

_PAGE_HEIGHT = {"A4": 735.0, "Letter": 686.0}  # verbatim: points, within the margins
_HEAD = 86.0  # the name, identity and banner
_KEY_FIGURES_WIDTH = 190.0
_CAPTION = 32.0  # with the drawing's key
_LOWEST, _TALLEST = 110.0, 310.0  # of the drawing


def frame_figure(drawing: Drawing) -> Figure:
    return figure(drawing, msg("The frame and its sections. Not to scale."))


def index_paragraph(summary: Summary) -> list[Paragraph]:
    return [Paragraph((Strong(summary.index[0]), " ", summary.index[1]))] if summary.index else []


def _with_bold_label(item: str) -> Text:
    label, colon, rest = str(item).partition(":")
    return (Strong(label + colon), rest) if colon else item


def _callout(notice: Notice) -> Callout:
    """The assumptions are many and short, so they share a paragraph."""
    if notice.topic is Topic.ASSUMED:
        return Callout(notice.title, tuple(map(_with_bold_label, notice.items)), notice.tone, runs_on=True)
    return Callout(notice.title, notice.items, notice.tone)


def logo_notices(warning: str) -> tuple[Notice, ...]:
    return (Notice(Topic.LOGO, msg("Logo"), (warning,), "caution"),) if warning else ()


def _room(results: AnyResults, summary: Summary, notices: Sequence[Notice]) -> float:
    """The height that is left for the drawing and the key figures."""
    project = results.project
    room = _PAGE_HEIGHT[project.settings.paper_size] - _HEAD - 19 * lines_of(project.name, 17, 360)
    room -= 12 * bool(project.source) + 4 + 12 * lines_of(summary.purpose, 9, PAGE_WIDTH)
    if summary.index:
        room -= 6 + 12 * lines_of(joined(" ", summary.index), 9.5, PAGE_WIDTH) + table_height(summary.mechanisms)
    room -= table_height(summary.limit_states) + table_height(summary.checks)
    for notice in notices:
        items = [joined(" ", notice.items)] if notice.topic is Topic.ASSUMED else notice.items
        room -= 19 + sum(1 + 10 * lines_of(item, 8, PAGE_WIDTH - 20) for item in items)
    return room


def _drawing_and_figures(frame: Frame, figures: Table, room: float) -> tuple[Block, ...]:
    """Side by side, or else one above the other; nothing if the room is too small for both."""
    if table_height(figures, _KEY_FIGURES_WIDTH) <= room:
        height, width = min(room - _CAPTION, _TALLEST), PAGE_WIDTH - _KEY_FIGURES_WIDTH
        if drawings.can_name_every_member(frame, height, width):
            drawing = frame_figure(drawings.sections(frame, height, width))
            return (Row((drawing, figures), (width, _KEY_FIGURES_WIDTH), centred=True),)
    folded = folding.folded(figures, 2)
    if (height := min(room - table_height(folded) - _CAPTION, _TALLEST)) >= _LOWEST:
        named_later = drawings.can_name_every_member(frame, _TALLEST)
        if drawings.can_name_every_member(frame, height) or not named_later:
            return frame_figure(drawings.sections(frame, height)), folded
    return ()


def cover(results: Results, logo_warning: str = "") -> Blocks:
    figures = key_figures(results, without=["closed_form_mass"]).with_units_joined()

    def overleaf() -> Blocks:
        yield folding.folded(figures, 2)
        low = min(tallest_for(results.frame.layout), _TALLEST)
        yield frame_figure(
            drawings.sections(results.frame, low if drawings.can_name_every_member(results.frame, low) else _TALLEST)
        )

    return page_one(results, logo_warning, partial(_drawing_and_figures, results.frame, figures), overleaf())


def page_one(
    results: AnyResults, logo_warning: str, fit: Callable[[float], Sequence[Block]], overleaf: Blocks
) -> Blocks:
    """`fit` gives the drawing and the key figures for a height. If it gives nothing, `overleaf` follows the rest."""
    summary = summary_of(results)
    notices = summary.notices + logo_notices(logo_warning)
    fitted = fit(_room(results, summary, notices))
    yield Verdict(summary.banner, summary.passed)
    yield from index_paragraph(summary)
    yield lead(summary.purpose)
    yield from (_callout(notice) for notice in notices if notice.leads)
    yield summary.mechanisms
    yield from fitted
    yield summary.limit_states
    yield summary.checks
    yield from (_callout(notice) for notice in notices if not notice.leads)
    if not fitted:
        yield from overleaf
