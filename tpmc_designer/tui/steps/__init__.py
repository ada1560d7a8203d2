"""The steps of the walkthrough, in order."""

from ..main_screen import Step
from . import export, inputs, opening, options, records, results, what_if

STEPS = (
    Step("Open", opening.pages),
    Step("Frame", inputs.frame_pages),
    Step("Site", inputs.site_pages),
    Step("Design", results.design_pages, calculates=True),
    Step("Assess", results.assessment_pages, calculates=True),
    Step("What-if", what_if.pages, calculates=True),
    Step("Records", records.pages, shows_verdict=False),
    Step("Export", export.pages, calculates=True),
    Step("Options", options.pages, shows_verdict=False),
)
