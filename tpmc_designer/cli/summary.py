"""One frame's results in a screenful."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from ..model.frame import KINDS, Frame, Kind
from ..outputs.digest import code_checks, verdict_ratios
from ..results import Results
from ..sections import Section
from ..tables.summary import headline, key_figures
from ..tables.table import Column, outcome, utilisation
from .terminal import BAD, GOOD, say, show_pairs, show_warnings

_SHOWN = ("Frame", "Task", "Steel mass", "Collapse mechanism", "Collapse multiplier", "First period")
_MOST_SECTION_LINES = 6
_MOST_ACROSS = 5
_THREE_DECIMALS = Column("", "", 3)


def show_results(results: Results) -> None:
    say(results.project.name, "bold")
    figures = [(label, f"{value} {unit}".strip()) for label, value, unit in key_figures(results).texts]
    sections = [pair for kind in KINDS for pair in _sections(results.frame, kind)]
    show_pairs([*(pair for pair in figures if pair[0] in _SHOWN), *sections])
    say()

    passed = results.verdict.passed
    say(f"Seismic verdict (N2 on the pushover): {outcome(passed)}", GOOD if passed else BAD)
    ratios = ", ".join(f"{state} {ratio:.3f}" for state, ratio in verdict_ratios(results, deciding=True).items())
    say(f"Capacity / demand: {ratios} (1 or more passes)", lead="  ")

    checks = code_checks(results)
    failed = [check for check in checks if not check.passed]
    say(f"Code checks: {outcome(not failed)}", BAD if failed else GOOD)
    for check in failed or checks[:1]:
        value = f"utilisation {_THREE_DECIMALS.text(utilisation(check.utilisation))}" if check.graded else "not met"
        text = f"{check.name}, {check.member}: {value.replace('utilisation no ', 'no ')}"
        say(text, lead="  - " if failed else "  Highest: ")

    show_warnings(results.warnings)
    say(headline(results), GOOD if results.passed else BAD)


def _sections(frame: Frame, kind: Kind) -> Iterator[tuple[str, str]]:
    """A line for each run of storeys with the same shapes, from the bottom; for many runs, just the range."""
    if not frame.sections(kind):
        return
    by_storey = [_across([section for section in row if section]) for row in getattr(frame, f"{kind}s")]
    runs = [(names, [n for n, _ in run]) for names, run in groupby(enumerate(by_storey, 1), lambda pair: pair[1])]
    label = f"{kind.capitalize()}s"
    if len(runs) > _MOST_SECTION_LINES:
        yield label, _across(frame.sections(kind))
    else:
        for names, storeys in runs:
            where = f"storey {storeys[0]}" if len(storeys) == 1 else f"storeys {storeys[0]}-{storeys[-1]}"
            yield label, f"{where}: {names}"
            label = ""


def _across(sections: list[Section]) -> str:
    """From left to right; or, for many, from the lightest to the heaviest."""
    shapes = sorted(set(sections), key=lambda section: (section.area, section.name))
    if len(shapes) == 1:
        return shapes[0].name
    if len(sections) <= _MOST_ACROSS:
        return ", ".join(section.name for section in sections)
    return f"{len(shapes)} shapes, from {shapes[0]} to {shapes[-1]}"
