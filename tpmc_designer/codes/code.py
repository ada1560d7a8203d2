"""The two design codes behind one interface. A check asks the code for its rule, and never which code it is."""

from __future__ import annotations

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Any

from ..model.formula import Calculation, Formula
from ..model.settings import Settings
from ..text import msg
from ..text.notation import Citation
from . import en1991_1_4, en1998_1, ntc2018
from .spectrum import Spectrum
from .wind_rules import WindRules

_NOTHING: Mapping[str, float] = MappingProxyType({})


class Code(ABC):
    """An attribute that is None, False or empty is a rule that the code does not have."""

    name: str
    ductility_names: Mapping[str, str]  # by the value of the `Ductility class` setting
    state_meanings: Mapping[str, str]  # by limit state
    factors: Mapping[str, float]  # the code's own values of settings, where a lower one may be entered
    factors_source: str
    national_standard: str | None = None  # it stands before the Eurocodes
    national_scope: str | None = None  # a sentence on what it leaves to them
    hazard_by_site = False  # the site's own ag, F0 and Tc* at each limit state; else ag is scaled

    # Actions and analysis
    wind: WindRules
    low_seismicity: float | None = None  # of ag S, in g: low ductility is recommended only up to it
    low_ductility_q: float | None = None  # recommended; a National Annex may allow more
    top_sway_limit: float | None = None  # the height over the top sway under wind
    torsional_radius_rule = False  # regularity in plan needs a torsional radius no less than that of gyration
    strict_regularity = False  # limits on every change of mass, stiffness and strength, and on setbacks as a whole

    # Members
    beam_overstrength: Formula
    material_overstrength = _NOTHING  # by grade, where it is not the `Overstrength` setting
    medium_ductility_class: int  # the highest section class of a member that yields in DCM
    rolled_buckling_curves = False  # a column's lateral-torsional buckling follows EN 1993-1-1 6.3.2.3
    brace_wall_ratios = _NOTHING  # by shape
    hinge_axial_ratio: float | None = None  # of a column
    hinged_column_shear: Formula | None = None
    opposed_column_resistance: Formula | None = None  # at a joint whose columns turn opposite ways
    single_storey_hinge_q = math.inf  # above it, a single storey needs strong columns
    limits_cantilevers = False
    foundation_overstrength = _NOTHING  # by ductility class, in place of gamma_Rd Omega

    # Joints
    long_term_concrete = 1.0  # alpha_cc

    # The pushover
    pushover_clause: str
    existing_analysis_clause: str
    existing_standard: str  # by which an existing building is assessed
    existing_verdict_title: str
    index_name: str
    existing_limits_unmet: str  # what is said of a new frame that passes, but would not as an existing one
    secant_idealisation = False  # of the capacity curve; else equal areas up to the peak
    first_mode_shape = False  # the equivalent system has it under every pattern
    storey_shear_pattern = False  # it replaces the modal pattern where higher modes matter
    damage_is_first_yield = False

    # Records for a time history
    records_clause: str
    mean_response_clause: str
    artificial_record_periods: tuple[float, float] | None = None  # s: they match the spectrum over these at the least
    highest_record_share: float | None = None  # the mean spectrum of recorded motions over the code's

    @abstractmethod
    def hole_clearance(self, diameter: int) -> float:
        """Of a bolt in a normal round hole. Both are in mm."""

    @abstractmethod
    def behaviour_factor_clause(self, dissipative: bool) -> str: ...

    @abstractmethod
    def highest_low_ductility_q(self, medium: float, entered: bool, regular: bool) -> float:
        """From the limit of the frame's system in DCM."""

    @abstractmethod
    def longest_static_period(self, site: Spectrum) -> float:
        """Of the lateral force method."""

    @abstractmethod
    def design_drift(self, elastic: Any, q: float, period: float, corner: float) -> Calculation: ...

    @abstractmethod
    def drift_state(self, use_class: str) -> str | None:
        """The limit state whose own spectrum gives the drifts; None where the design drift is reduced instead."""

    @abstractmethod
    def existing_states(self, use_class: str) -> tuple[str, ...]:
        """The limit states that decide for an existing building."""

    def existing_cautions(self, settings: Settings, target: float, drift_fails: bool) -> Iterator[str]:
        """Where the code asks more of an existing building than its settings do."""
        return iter(())

    def gain_cautions(self, settings: Settings, before: float, after: float) -> Iterator[str]:
        """Where the code asks added steel to raise the risk index further than it does."""
        return iter(())


class Eurocode8(Code):
    name = "EN 1998-1"
    ductility_names = MappingProxyType({"DCL": "DCL", "DCM": "DCM", "DCH": "DCH"})
    state_meanings = MappingProxyType({
        "FO": msg("no yielding"), "O": msg("damage limitation"), "LS": msg("significant damage"),
        "NC": msg("near collapse"),
    })  # fmt: skip
    factors = MappingProxyType({"gamma_g": 1.35, "gamma_q": 1.5, "overstrength": 1.25})
    factors_source = msg("the Eurocodes' recommended values")
    wind = en1991_1_4.WIND
    low_seismicity = en1998_1.LOW_SEISMICITY
    low_ductility_q = en1998_1.LOW_DUCTILITY_Q
    beam_overstrength = en1998_1.beam_overstrength
    medium_ductility_class = 3
    limits_cantilevers = True
    torsional_radius_rule = True
    pushover_clause = Citation("EN 1998-1 Annex B; EN 1998-3 Annex B")
    existing_analysis_clause = "EN 1998-3 4.4.4"
    existing_standard = "EN 1998-3"
    existing_verdict_title = msg("EN 1998-3 verdict")
    index_name = msg("Risk index")
    existing_limits_unmet = msg(
        "EN 1998-3 in full is not met; that does not decide, because it is a standard for existing buildings."
    )
    mean_response_clause = "EN 1998-1 4.3.3.4.3(3)"
    records_clause = "EN 1998-1 3.2.3.1.2(4)"

    def hole_clearance(self, diameter: int) -> float:
        """EN 1090-2 Table 11."""
        return 1.0 if diameter <= 14 else 2.0 if diameter <= 24 else 3.0

    def behaviour_factor_clause(self, dissipative: bool) -> str:
        return "EN 1998-1 Table 6.2, 4.2.3.3" if dissipative else "EN 1998-1 6.1.2"

    def highest_low_ductility_q(self, medium: float, entered: bool, regular: bool) -> float:
        if not entered:
            return en1998_1.LOW_DUCTILITY_Q
        return round(en1998_1.HIGHEST_LOW_DUCTILITY_Q * (1.0 if regular else en1998_1.IRREGULAR_REDUCTION), 9)

    def longest_static_period(self, site: Spectrum) -> float:
        return en1998_1.longest_static_period(site)

    def design_drift(self, elastic: Any, q: float, period: float, corner: float) -> Calculation:
        return en1998_1.design_drift(q=q, d_e=elastic)

    def drift_state(self, use_class: str) -> str | None:
        return None

    def existing_states(self, use_class: str) -> tuple[str, ...]:
        return ("O", "LS", "NC")


class Ntc2018(Code):
    name = "NTC 2018"
    ductility_names = MappingProxyType({"DCL": msg("non-dissipative"), "DCM": 'CD "B"', "DCH": 'CD "A"'})
    state_meanings = MappingProxyType(
        {"FO": msg("operation"), "O": msg("damage"), "LS": msg("life safety"), "NC": msg("collapse prevention")}
    )
    factors = MappingProxyType({"gamma_m0": 1.05, "gamma_m1": 1.05, "gamma_g": 1.3, "gamma_q": 1.5})
    factors_source = msg("NTC 2018's")
    national_standard = "NTC 2018"
    national_scope = msg(
        "NTC 2018 and its Circolare apply. Where they give no rule the Eurocodes do, as the clauses show."
    )
    hazard_by_site = True
    wind = ntc2018.WIND
    top_sway_limit = ntc2018.TOP_SWAY_LIMIT
    strict_regularity = True
    beam_overstrength = ntc2018.beam_overstrength
    material_overstrength = ntc2018.MATERIAL_OVERSTRENGTH
    medium_ductility_class = 2
    rolled_buckling_curves = True
    brace_wall_ratios = ntc2018.BRACE_WALL_RATIO
    hinge_axial_ratio = ntc2018.HINGE_AXIAL_RATIO
    hinged_column_shear = ntc2018.hinged_column_shear
    opposed_column_resistance = ntc2018.opposed_column_resistance
    single_storey_hinge_q = ntc2018.COLUMN_HINGE_Q
    foundation_overstrength = ntc2018.FOUNDATION_OVERSTRENGTH
    pushover_clause = Citation("NTC 2018 7.3.4.2; Circolare C7.3.4.2, C8.7.2.4; EN 1998-3 Annex B")
    existing_analysis_clause = "NTC 2018 8.7.2"
    existing_standard = "NTC 2018 8.3"
    existing_verdict_title = msg("Seismic safety assessment (NTC 2018 8.3)")
    index_name = msg("Risk index ζE")
    existing_limits_unmet = msg("The limits for existing buildings are not all met; they do not decide for a new one.")
    secant_idealisation = True
    first_mode_shape = True
    storey_shear_pattern = True
    damage_is_first_yield = True
    records_clause = "NTC 2018 3.2.3.6"
    mean_response_clause = "NTC 2018 7.3.5"
    artificial_record_periods = (0.15, 2.0)
    highest_record_share = 1.3
    long_term_concrete = 0.85

    def hole_clearance(self, diameter: int) -> float:
        """4.2.8.1.1."""
        return 1.0 if diameter <= 20 else 1.5

    def behaviour_factor_clause(self, dissipative: bool) -> str:
        return "NTC 2018 7.3.1"

    def highest_low_ductility_q(self, medium: float, entered: bool, regular: bool) -> float:
        return ntc2018.non_dissipative_behaviour_factor(medium)

    def longest_static_period(self, site: Spectrum) -> float:
        return ntc2018.longest_static_period(site)

    def design_drift(self, elastic: Any, q: float, period: float, corner: float) -> Calculation:
        return ntc2018.design_drift(mu_d=ntc2018.displacement_ductility(q=q, T_C=corner, T_1=period), d_e=elastic)

    def drift_state(self, use_class: str) -> str | None:
        return "FO" if use_class in ntc2018.STRICTER_USE_CLASSES else "O"

    def existing_states(self, use_class: str) -> tuple[str, ...]:
        """8.3 asks for the serviceability limit states only in use class IV."""
        return ("O", "LS", "NC") if use_class == "IV" else ("LS", "NC")

    def existing_cautions(self, settings: Settings, target: float, drift_fails: bool) -> Iterator[str]:
        yield from ntc2018.target_cautions(target, settings.importance_class)
        if settings.importance_class == "IV":
            yield from ntc2018.serviceability_cautions(settings.deciding_limit_state == "all", drift_fails)
        yield from ntc2018.knowledge_cautions(settings.confidence_factor)

    def gain_cautions(self, settings: Settings, before: float, after: float) -> Iterator[str]:
        return ntc2018.gain_cautions(before, after, settings.importance_class)


CODES: Mapping[str, Code] = MappingProxyType({"EC8": Eurocode8(), "NTC2018": Ntc2018()})
"""By the value of the `Code` setting."""
