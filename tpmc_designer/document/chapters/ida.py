"""The chapters of an incremental dynamic analysis."""

from __future__ import annotations

from collections.abc import Iterator

from ...dynamic.ida import BRACKET, RISE
from ...dynamic.results import IdaResults
from ...tables import dynamic_ida
from ...tables.dynamic_inputs import INTENSITY_OF_PAIRS
from ...text import msg, sentences
from ..blocks import Heading
from ..charts import dynamic as charts
from . import shaking
from .parts import Blocks, bullets, figure


def curves(results: IdaResults) -> Blocks:
    yield Heading(msg("IDA curves and collapse"))
    yield figure(
        charts.ida_curves(results),
        msg("Peak storey drift against intensity. The numbers are those of the records in the next table."),
    )
    yield dynamic_ida.collapses(results)
    yield dynamic_ida.thresholds(results)
    yield figure(
        charts.fractiles(results),
        msg(
            "The intensity by which 16, 50 and 84% of the records have reached each drift. A curve runs level from its "
            "collapse."
        ),
    )


def fragility(results: IdaResults) -> Blocks:
    if len(results.curves) > 1:
        caption = msg("Lognormal fragility at each limit state, with a marker for each record's own capacity.")
    else:
        caption = msg("The record's capacities. One record gives no fragility curve.")
    yield Heading(msg("Fragility"))
    yield dynamic_ida.fragilities(results)
    yield figure(charts.fragility(results), caption)


def _particular(results: IdaResults) -> Iterator[str]:
    if results.is_moment_frame:
        yield msg(
            "Montuori et al. count any complete mechanism as collapse. By that stricter rule a record's capacity is "
            "the lower of its '{state}' and 'First mechanism' intensities.",
            state=results.name("NC"),
        )
    if results.calculation:
        scaled = msg("One factor scales both components of a pair, which counts as one record.")
        yield sentences(INTENSITY_OF_PAIRS, scaled, msg("The demand is the same mean of the code's spectrum."))


def method(results: IdaResults) -> Blocks:
    collapse = results.name("NC")
    yield from shaking.method(results)
    yield Heading(msg("Scaling and statistics"), 2)
    yield bullets(
        msg(
            "The intensity is Sa(T1), the record's pseudo-acceleration at the first period and 5% damping, as in "
            "Montuori et al. (2015). From first yield it rises in steps of {rise:.0%} until collapse. Each threshold "
            "is then bracketed within {bracket:.0%}, and the lower end of the bracket is the capacity.",
            rise=RISE - 1,
            bracket=BRACKET - 1,
        ),
        msg(
            "A stronger shaking can do less harm, and a structure can fail at one intensity yet stand at a higher one. "
            "The lowest failure found counts. A band of failure narrower than one step can be missed."
        ),
        *_particular(results),
        msg(
            "Each fragility is lognormal, with the mean and the standard deviation of ln Sa(T1) over the records. The "
            "demand is the code's elastic spectrum at T1 for that limit state, at 5% damping and times the torsion "
            "factor. The capacity is the median with seven records or more, and else the lowest."
        ),
        msg(
            "The collapse margin is the median collapse intensity over the demand at {state}. It is not adjusted for "
            "spectral shape or for the uncertainty of the model.",
            state=collapse,
        ),
    )
