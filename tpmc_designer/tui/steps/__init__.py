"""The steps of the walkthrough, in order."""

from ..main_screen import Step, StepId
from . import export, inputs, opening, options, records, results, what_if

STEPS = (
    Step(StepId.OPEN, opening.pages),
    Step(StepId.FRAME, inputs.frame_pages),
    Step(StepId.SITE, inputs.site_pages),
    Step(StepId.DESIGN, results.design_pages, calculates=True),
    Step(StepId.ASSESS, results.assessment_pages, calculates=True),
    Step(StepId.WHAT_IF, what_if.pages, calculates=True),
    Step(StepId.RECORDS, records.pages, shows_verdict=False),
    Step(StepId.EXPORT, export.pages, calculates=True),
    Step(StepId.OPTIONS, options.pages, shows_verdict=False),
)
