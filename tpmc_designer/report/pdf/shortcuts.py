"""Work that WeasyPrint repeats, done once. It saves a fifth of the printing time and changes no page.

This reaches into WeasyPrint, so it is applied only in the processes of the `press`, and only to a release that it was
checked with. To add a release, list it here and run `tests/report/test_press.py`, which compares the pages.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

RELEASES = ("70",)

_CLEARANCE = 0.01  # px; a text that fits more tightly than this is left to Pango's own rounding
_SHAPING = (
    "direction", "font_family", "font_feature_settings", "font_kerning", "font_language_override", "font_size",
    "font_stretch", "font_style", "font_variant_alternates", "font_variant_caps", "font_variant_east_asian",
    "font_variant_ligatures", "font_variant_numeric", "font_variant_position", "font_variation_settings", "font_weight",
    "hyphens", "lang", "letter_spacing", "overflow_wrap", "tab_size", "text_decoration_line", "white_space",
    "word_break", "word_spacing",
)  # fmt: skip

T = TypeVar("T")


def take_shortcuts(weasyprint: Any) -> None:
    if weasyprint.__version__.split(".")[0] not in RELEASES:
        return
    from weasyprint.html import UA_STYLESHEET
    from weasyprint.layout import inline, preferred
    from weasyprint.text import line_break

    inline.strut = _once_a_style(line_break.strut)
    line_break.split_first_line = inline.split_first_line = preferred.split_first_line = _once_a_text(line_break)
    _style_no_unused_markers(UA_STYLESHEET.matcher)


def _once_a_style(function: Callable[[Any], T]) -> Callable[[Any], T]:
    """For a function of inherited properties alone, in which an anonymous box is like its parent."""
    from weasyprint.css import AnonymousStyle

    known: dict[int, tuple[Any, T]] = {}  # holding the style keeps its id from being reused

    def remembered(style: Any) -> T:
        while type(style) is AnonymousStyle:
            style = style.parent_style
        if id(style) not in known:
            known[id(style)] = style, function(style)
        return known[id(style)][1]

    return remembered


def _once_a_text(line_break: Any) -> Callable[..., Any]:
    """A text that fits on its line is shaped once for each font. Most cells, symbols and figure letters recur."""
    split_first_line, layout_type = line_break.split_first_line, line_break.Layout
    fonts: dict[tuple[Any, str], dict[str, Any]] = {}
    texts_in = _once_a_style(lambda s: fonts.setdefault((s.font_config, repr([s[name] for name in _SHAPING])), {}))

    class Kept(layout_type):  # type: ignore[valid-type, misc]
        def deactivate(self) -> None:
            """It will be drawn again."""

        def reactivate(self, style: Any) -> None:
            if not hasattr(self, "layout"):
                super().reactivate(style)

    def split(text: str, style: Any, context: Any, room: float | None, spacing: float, **options: Any) -> Any:
        def is_whole(line: Any) -> bool:
            _, _, next_line, width, _, _ = line
            return next_line is None and not spacing and (room is None or width + _CLEARANCE <= room)

        texts = texts_in(style)
        if text in texts and is_whole(texts[text]):
            return texts[text]
        line = split_first_line(text, style, context, room, spacing, **options)
        if is_whole(line):
            texts[text], line[0].__class__ = line, Kept
        return line

    return split


def _style_no_unused_markers(matcher: Any) -> None:
    """The default style sheet gives every element a list marker and five parts of footnotes, which reports lack."""
    kept = []
    for test, specificity, order, pseudo_element, payload in matcher.other_selectors:
        if pseudo_element == "marker":
            kept.append((lambda element: element.local_name == "li", specificity, order, pseudo_element, payload))
        elif "note-" not in (pseudo_element or ""):
            kept.append((test, specificity, order, pseudo_element, payload))
    matcher.other_selectors = kept
