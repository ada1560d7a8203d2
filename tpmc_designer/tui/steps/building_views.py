"""A building's results on its plan and on the elevations of its grid lines."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import ClassVar

from rich.text import Text
from textual.binding import BindingType

from ...building.results import BuildingResults
from ...document.pages import building as described
from ...model.building import Building
from ...model.plan import AXES
from ...model.plan_schedule import Part
from ...structure.names import Kind
from ...tables.verdict import why_no_verdict
from ...text import msg
from ..building import plan_picture as symbols
from ..building import plan_words
from ..building.findings import Findings
from ..building.plan_picture import FAILS, PlanPicture, Spot
from ..building.selection import Selection
from ..main_screen import MainScreen
from ..picture import Picture
from ..side import Side, sides
from ..text import BAD, QUIET, Keys, line
from ..widgets.elevation import FrameView
from ..widgets.page import Page
from ..widgets.plan import PlanPage, Tool
from ..widgets.table_layout import heading
from .plan_editor import STOREY_STEPS, span_symbol
from .trial_keys import members_of_storey
from .views import pages_of

MASS, STIFFNESS = "●", "◆"
_KINDS: dict[str, Kind] = {"b": "beam", "c": "column", "x": "brace"}
_KEY = (
    Tool("", span_symbol(symbols.MOMENT), msg("moment")),
    Tool("", span_symbol(symbols.BRACED), msg("braced")),
    Tool("", Text(" ".join(symbols.WEBS), "bold"), msg("web x, y")),
)


class ResultPlan(PlanPage):
    """One storey at a time, with the sections or the utilisations of one kind of member."""

    def __init__(self, main_screen: MainScreen, results: BuildingResults) -> None:
        super().__init__(main_screen.about_input.setdefault("result_plan", Selection(Spot(0, 0), Spot(0, 0))))
        self.main_screen, self.results = main_screen, results
        self.findings: Findings | None = Findings(results)
        self.kind: Kind | None = main_screen.about_input.get("kind", "column")  # None: the centres
        self.utilisations: bool = main_screen.about_input.get("utilisations", False)
        self.selection.keep_within(self.building.plan)

    @property
    def building(self) -> Building:
        return self.results.building

    @property
    def storey(self) -> int:
        return min(self.selection.storeys(self.building))

    @property
    def keys(self) -> Keys:
        return (msg("Arrows"), msg("choose a member")), ("PgUp PgDn", msg("storey"))

    @property
    def sections(self) -> Mapping[Part, str]:
        return self.findings.sections if self.findings else {}

    def tools(self) -> list[Tool]:
        tools = [Tool("C", Text(), msg("columns")), Tool("B", Text(), msg("beams"))]
        tools += [Tool("X", Text(), msg("braces"))] if self.building.braced else []
        return [*tools, Tool("M", Text(), msg("centres")), Tool("N", Text(), msg("name or util."))]

    def marks(self, part: Part) -> str:
        return FAILS if self.findings and part in self.findings.failing else ""

    def _label(self, part: Part) -> str:
        if self.utilisations:
            return (self.findings.utilisation(part) if self.findings else "–") + self.marks(part)
        return line(self.sections[part]).plain.replace(" ", "") + self.marks(part)

    def follow(self) -> None:
        storey, findings, key = self.storey, self.findings, list(_KEY)
        own = [part for part in self.sections if part.storey == storey]
        labels = {Spot.of(part): self._label(part) for part in own if part.kind == self.kind}
        failing = {Spot.of(part) for part in own if findings and part in findings.failing}
        labels = dict.fromkeys(failing, FAILS) | labels  # whichever kind is named
        picture = PlanPicture(self.building, [storey], labels, failing)
        if self.kind:
            title = members_of_storey(self.kind, storey)
            shown = msg("highest utilisation") if self.utilisations else msg("sections")
        else:
            title, shown = msg("Floor of storey {storey}", storey=storey + 1), msg("centres of mass and stiffness")
            centres = zip((MASS, STIFFNESS), findings.centres(storey), strict=True) if findings else ()
            picture = replace(picture, points=[(symbol, *at) for symbol, at in centres])
            key += [Tool("", Text(MASS, symbols.POINT_STYLE), msg("mass"))]
            key += [Tool("", Text(STIFFNESS, symbols.POINT_STYLE), msg("stiffness"))]
        key += [Tool("", Text(FAILS, BAD), msg("fails"))] if failing else []
        self.caption.set(Text.assemble(heading(f"{title}: "), line(shown), "  ", line(msg("x → y ↑"), QUIET)))
        self.palette.set([*self.tools(), Tool("", Text(), ""), *key])
        self.canvas.set(picture)
        self.describe()

    def chosen(self, kind: Kind) -> list[Part]:
        plan, storey = self.building.plan, self.storey
        if kind == "column":
            parts = [Part(kind, storey, at) for at in self.selection.crossings(plan)]
        else:
            parts = [Part(kind, storey, span.start, span.axis) for span in self.selection.spans(plan)]
        return [part for part in parts if part in self.building.schedule]

    def _about(self, findings: Findings) -> Iterator[Text]:
        if self.kind is None:
            (x, y), (k, m) = findings.centres(self.storey)
            yield line(msg("Centre of mass: x = {x:.2f} m, y = {y:.2f} m.", x=x, y=y))
            yield line(msg("Centre of stiffness: x = {x:.2f} m, y = {y:.2f} m.", x=k, y=m))
            return
        for kind in sorted(_KINDS.values(), key=lambda kind: kind != self.kind):
            if checked := [part for part in self.chosen(kind) if part in findings.checks]:
                part = max(checked, key=lambda part: (part in findings.failing, findings.checks[part].utilisation))
                name = plan_words.member_name(self.building, part)
                words = f"{findings.sections[part]}, {findings.utilisation(part)} {findings.checks[part].name}"
                yield Text.assemble(heading(f"{name}: "), line(words, BAD if part in findings.failing else ""))

    def describe(self) -> None:
        lines = list(self._about(self.findings))[:2] if self.findings else []
        lines = lines or [heading(plan_words.name(self.building, self.selection))]
        self.about.set(Text("\n").join([*lines, Text()][:2]))

    def press(self, key: str) -> bool:
        if key in _KINDS or key == "m":
            self.kind = self.main_screen.about_input["kind"] = _KINDS.get(key)
        elif key == "n":
            self.utilisations = self.main_screen.about_input["utilisations"] = not self.utilisations
        elif key in STOREY_STEPS:
            storey = min(max(self.storey + STOREY_STEPS[key], 0), len(self.building.storeys) - 1)
            self.selection.some_storeys = frozenset([storey])
        else:
            return super().press(key)
        self.follow()
        return True


def _picture(findings: Findings, side: Side, labels: Mapping[Part, str]) -> Picture:
    members = side.members.items()
    failing = {member for part, member in members if part in findings.failing}
    return Picture(side, failing=failing, labels={member: labels[part] for part, member in members})


class ResultElevations(FrameView):
    BINDINGS: ClassVar[list[BindingType]] = [("n,N", "names")]

    def __init__(self, results: BuildingResults) -> None:
        findings, every = Findings(results), sides(results.building)
        used = {part: findings.utilisation(part) for part in findings.sections}
        named = [(msg("Line {line}: sections", line=s.name), _picture(findings, s, findings.sections)) for s in every]
        super().__init__(*named, turning=msg("next line"))
        self._other = [
            (msg("Line {line}: highest utilisation", line=s.name), _picture(findings, s, used)) for s in every
        ]

    @property
    def keys(self) -> Keys:
        return [*super().keys, ("N", msg("name or util."))]

    def action_names(self) -> None:
        self.pictures, self._other = self._other, list(self.pictures)
        self.action_turn(0)


def _hinges(results: BuildingResults) -> FrameView:
    """Each frame in the mechanism along its own axis; and any other line that has a hinge in it."""
    findings, parts, pictures = Findings(results), results.layout.framing.parts, []
    for side in sides(results.building):
        collapse = results.collapse(side.axis)
        own = [hinge for hinge in collapse.hinges if parts[hinge.site.member] in side.members]
        hinges = [replace(h, site=h.site._replace(member=side.members[parts[h.site.member]])) for h in own]
        if side.is_frame or any(hinge.site.in_upper_column for hinge in hinges):
            way = ("+" if collapse.direction > 0 else "-") + AXES[side.axis]
            title = msg("Line {line}, sway {way}: {mechanism}", line=side.name, way=way, mechanism=collapse.description)
            pictures.append((title, replace(_picture(findings, side, findings.sections), hinges=hinges)))
    return FrameView(*pictures, turning=msg("next line"))


def design_pages(main_screen: MainScreen, results: BuildingResults) -> list[Page]:
    summary, *others = pages_of(main_screen, described.design_tabs(results))
    plan = Page("plan", msg("Plan"), partial(ResultPlan, main_screen, results))
    return [summary, plan, Page("elevations", msg("Elevations"), partial(ResultElevations, results)), *others]


def assessment_pages(main_screen: MainScreen, results: BuildingResults) -> list[Page]:
    pages = pages_of(main_screen, described.assessment_tabs(results))
    if not why_no_verdict(results):
        pages.insert(2, Page("hinges", msg("Hinges"), partial(_hinges, results)))
    return pages
