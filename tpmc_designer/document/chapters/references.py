"""The notation and the references."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ...assessment.actions.behaviour import code_of
from ...results import AnyResults
from ...tables.words import by_scope
from ...text import joined, msg
from ..blocks import Heading, Notation, Together
from ..spans import Symbol
from .parts import Blocks, bullets, lead

if TYPE_CHECKING:
    from ...dynamic.results import DynamicResults

_CASCIATI = msg(
    "Casciati, Faravelli and Gobetti (1980), Elasto-plastic response analysis of seismic-resistant frames via "
    "mathematical programming."
)
_MONTUORI = msg(
    "Montuori, Nastri and Piluso (2015), Advances in theory of plastic mechanism control: closed form solution for "
    "MR-frames."
)
_JOINTS = msg(
    "EN 1993-1-8:2005, Design of joints. SCI P358 and P398, Joints in steel construction. The AISC Steel "
    "Construction Manual, for gussets. Haapio (2012), for the default prices."
)
_NASSAR = msg("Nassar and Krawinkler (1991), Seismic demands for SDOF and MDOF systems.")
_GRID = msg(
    "Decree of 14 January 2008, Allegati A and B, with INGV's hazard model MPS04 (CC BY 4.0). Municipalities: ISTAT, "
    "through openpolis (CC BY), with points from GeoNames (CC BY 4.0)."
)
_WIND = msg("EN 1991-1-4:2005, Actions on structures: wind actions.")


def notation(_: AnyResults) -> Blocks:
    yield Heading(msg("Notation"))
    yield lead(
        msg(
            "Where a symbol has several meanings, the numbers in brackets are the steps in which each holds. Tables "
            "write subscripts on the line: Fy* is {symbol}.",
            symbol=Symbol("F_star_y"),
        )
    )
    yield Notation()


def references(results: AnyResults) -> Blocks:
    braced = msg(
        "Montuori, Nastri, Piluso and Todisco (2022), on the simplified seismic assessment of steel concentrically "
        "braced frames."
    )
    works = bullets(
        msg(
            "EN 1990, Basis of structural design. EN 1993-1-1:2005, Design of steel structures: general rules and "
            "rules for buildings."
        ),
        msg(
            "EN 1998-1:2004, Design of structures for earthquake resistance: general rules, seismic actions and rules "
            "for buildings. EN 1998-3:2005, Assessment and retrofitting of buildings."
        ),
        msg("NTC 2018, Norme tecniche per le costruzioni, with its Circolare of 2019."),
        msg("FEMA 356 (2000), for the yield chord rotation. NCCI SN003, for the elastic critical moment."),
        _JOINTS if results.connections else None,
        _GRID if results.project.has_place else None,
        _MONTUORI,
        msg(
            "Montuori, Nastri, Piluso and Todisco (2021), Evaluation of the seismic capacity of existing moment "
            "resisting frames by a simplified approach: examples and numerical application. Applied Sciences 11, 2594."
        ),
        braced if results.steelwork.chosen["brace"] else None,
        msg(
            "Greco, Cannizzaro and Pluchino (2020), A novel procedure for the assessment of the seismic performance of "
            "frame structures by means of limit analysis."
        ),
        _CASCIATI,
        by_scope(results.project, _NASSAR, _WIND if results.project.has_wind_speed else None),
    )
    yield Together((Heading(msg("References")), works), endnote=True)


def dynamic_references(results: DynamicResults) -> Blocks:
    standards = msg("EN 1993-1-1; EN 1998-1; EN 1998-3, Annex B"), code_of(results.frame.layout).national_standard
    yield Heading(msg("References"))
    yield bullets(_CASCIATI, _MONTUORI, joined("; ", filter(None, standards)) + ".")
