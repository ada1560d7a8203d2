"""The program, its validation, and what an engineer needs to judge its results (NTC 2018 10.1 and 10.2)."""

from __future__ import annotations

from ...results import AnyResults
from ...tables.estimates import beside_the_analysis
from ...tables.words import code
from ...text import msg
from ..blocks import Blank, Heading, Together
from ..report import PROGRAM
from .parts import Blocks, paragraph

_ROOM_TO_WRITE = 75.0  # points


def _program() -> Blocks:
    yield paragraph(
        msg(
            "The calculation was made by {program}, of the TPMC Designer project, for steel frames and buildings on an "
            "orthogonal grid. Its manual gives the theory, the algorithms and the limits of use.",
            program=PROGRAM,
        ),
        msg(
            "The manual's page on validation sets its results beside published examples, hand solutions and OpenSees, "
            "and the samples that come with it can be run again. No body has certified or reviewed it."
        ),
        msg(
            "In every run, the limit analysis checks its static bound against its kinematic one, and a solver that "
            "cannot confirm its answer stops the calculation."
        ),
    )


def _left_to_the_engineer() -> Blocks:
    prompt = msg(
        "For the engineer to write: the title under which the program is used, its fitness for this structure, and "
        "the reasoned judgement on whether the results are acceptable."
    )
    others = msg(
        "NTC 2018 10.1 also asks for a report on the materials with their acceptance tests, drawings, a maintenance "
        "plan and the specialist reports on the ground. This report does not replace them."
    )
    heading = Heading(msg("The engineer's judgement of the results (NTC 2018 10.2.1)"), 3)
    yield Together((heading, Blank(prompt, _ROOM_TO_WRITE), paragraph(others)))


def reliability(results: AnyResults) -> Blocks:
    yield Heading(msg("The program, and independent checks"))
    yield from _program()
    yield beside_the_analysis(results)
    if code(results.project).national_standard:
        yield from _left_to_the_engineer()
