"""The page frame that every report shares: identity, numbering, contents, and the templates' environment."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from ..codes.clauses import cite
from ..document.chart import Chart
from ..document.drawings.canvas import PAGE_WIDTH
from ..model.formula import Calculation
from ..model.project import Project
from ..resources import data_folder
from ..tables.table import ranges
from ..version import __version__
from . import maths, notation
from .columns import in_parts, sized
from .digits import number
from .figures.chart import drawing_of
from .figures.svg import uri
from .fonts import font_faces
from .logo import read_logo
from .template_cache import template_cache

_LONGEST_HEADER = 150  # characters that two lines of the running header hold
_LONGEST_JOB = 60


class Heading(NamedTuple):
    level: int
    number: str
    title: str

    @property
    def anchor(self) -> str:
        return "s" + self.number.replace(".", "-")


@dataclass(frozen=True)
class Working:
    """Numbered steps: those to print, and those already printed that they draw on."""

    new: list[tuple[int, Calculation]]
    earlier: list[tuple[int, Calculation]]


def _identity(step: Calculation) -> tuple[Any, ...]:
    return step.formula, *(f"{value:.9g}" for value in step.numbers.values())


class Document:
    """One report in the making. Templates know it as `doc`, and the macros number things through it."""

    def __init__(self, project: Project, kind: str, day: date | None = None) -> None:
        self.project, self.kind, self.day = project, kind, day or date.today()
        self.logo = read_logo(project)
        self.headings: list[Heading] = []
        self.steps: list[Calculation] = []
        self._numbers: dict[tuple[Any, ...], int] = {}
        self._counts: Counter[str] = Counter()

    @property
    def running_title(self) -> str:
        name = self.project.name
        return name if len(name) <= _LONGEST_HEADER else name[:_LONGEST_HEADER] + "…"

    @property
    def footer(self) -> str:
        job = self.project.settings.job_number[:_LONGEST_JOB]
        return f"Job {job}  |  " * bool(job) + f"{self.day.isoformat()}  |  TPMC Designer {__version__}"

    def cite(self, clause: str) -> str:
        """In the numbering of the project's own code."""
        return cite(self.project.settings.code, clause)

    def count(self, what: str) -> int:
        self._counts[what] += 1
        return self._counts[what]

    def heading(self, level: int, title: str) -> Heading:
        if level == 1:
            self._counts["subsection"] = 0
            label = str(self.count("section"))
        else:
            label = f"{self._counts['section']}.{self.count('subsection')}"
        self.headings.append(Heading(level, label, title))
        return self.headings[-1]

    def working(self, steps: Iterable[Calculation]) -> Working:
        """Number the steps. One that was printed before keeps its number and is only referred to."""
        listed = {_identity(step): step for step in steps}
        new = [key for key in listed if key not in self._numbers]

        def inputs_of(keys: Iterable[tuple[Any, ...]]) -> set[tuple[Any, ...]]:
            items = (item for key in keys for item in listed[key].inputs.values())
            return {_identity(item) for item in items if isinstance(item, Calculation)}

        wanted = inputs_of(new) | (listed.keys() - inputs_of(listed))
        earlier = [(self._numbers[key], step) for key, step in listed.items() if key in wanted and key not in new]
        for key in new:
            self.steps.append(listed[key])
            self._numbers[key] = len(self.steps)
        return Working([(self._numbers[key], listed[key]) for key in new], sorted(earlier, key=lambda pair: pair[0]))

    def notation(self) -> list[list[notation.Entry]]:
        return notation.in_blocks(notation.entries(self.steps))

    def render(self, cover: str, body: str, **context: Any) -> str:
        """The whole HTML file, from the names of two templates. The contents and signatures come between them."""
        environment = _environment()
        macros = environment.get_template("macros.html").make_module({"doc": self})
        context |= {"doc": self, "m": macros, "project": self.project}
        parts = {
            part: Markup(_tidy(environment.get_template(name).render(context)))
            for part, name in (("cover", cover), ("body", body))
        }
        html = environment.get_template("base.html").render(context | parts)
        return html.encode(errors="replace").decode()  # a file's name can hold bytes that are no text


def _tidy(html: str) -> str:
    """Less the space between blocks: it slows WeasyPrint, and makes it break a full last line in the wrong place."""
    return re.sub(r"\n\s*(?=</?(?:p|li|ul|div|table|thead|tbody|tr|td)\b)", "", html)


def css_string(text: str) -> Markup:
    """Any text as a CSS string that is also safe inside a style element."""
    return Markup('"' + "".join(c if c.isascii() and c.isalnum() else f"\\{ord(c):06x}" for c in text) + '"')


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(data_folder("templates") / "report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        bytecode_cache=template_cache(),
    )
    environment.filters |= {
        "sized": sized,
        "uri": lambda picture: uri(drawing_of(picture) if isinstance(picture, Chart) else picture.drawing),
        "in_parts": in_parts,
        "css_string": css_string,
        "equation": maths.equation,
        "number": number,
        "ranges": ranges,
        "step_title": notation.title,
        "symbol": maths.symbol,
    }
    environment.globals |= {"version": __version__, "zip": zip, "page_width": PAGE_WIDTH, "font_faces": font_faces}
    return environment
