"""All that is known of a frame before any section is chosen: its nodes and members, its loads and its settings."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..compat.grid import GridViews
from ..sections.steels import Steel
from ..structure.graph import Graph
from ..structure.joints import RIGID
from ..structure.loads import Gravity, Loads, from_top
from ..structure.names import KINDS, Kind, Member
from .combinations import Combination, Combinations
from .formula import Array
from .grid import each_storey, graph_of, leaning_cases, load_cases, psi2_of
from .project import GRAVITY, Project
from .settings import Settings

_MOST_LINK_ROTATION = 0.08  # rad (EN 1998-1 6.8.2(10))
CLOSED_FORM, WITHOUT_TPMC = "closed form", "code without TPMC"  # verbatim: values of `Design rule`


@dataclass(frozen=True, eq=False)
class Layout(GridViews):
    graph: Graph
    loads: Loads
    combinations: Combinations
    spans: Array  # of the bays, for the grid views
    steels: dict[Kind, Steel]  # of the members that have none of their own
    psi2: Array  # for each storey
    leaning: Array  # kN on each floor, in the seismic situation: as entered, and from the floor area
    leaning_cases: Array  # [case, floor], kN: the part from the floor area, for each of `loads.cases`
    given_masses: Array  # t; 0 where the loads give the mass
    wind: Array  # this frame's characteristic force at each floor, kN
    settings: Settings
    gamma_m0: float
    gamma_m1: float
    behaviour_factor: float  # of the design forces
    purpose: str  # new, existing, or unstated: held to the rules of both
    system: str  # moment, braced, dual or cantilever: for titles, the table of q and the trilinear curves
    without_own_weight: Layout | None = None

    @classmethod
    def of(cls, project: Project) -> Layout:
        graph, combinations, leaning = graph_of(project), Combinations.of(project), leaning_cases(project)
        return cls(
            graph=graph,
            loads=combinations.loads(load_cases(project, graph), graph.storey),
            combinations=combinations,
            spans=np.array(project.spans, dtype=float),
            steels={kind: project.steel(kind) for kind in KINDS},
            psi2=psi2_of(project),
            leaning=each_storey(project, "leaning_load") + combinations.seismic.total(leaning),
            leaning_cases=leaning,
            given_masses=each_storey(project, "mass"),
            wind=each_storey(project, "wind") / project.settings.frames,
            settings=project.settings,
            gamma_m0=project.setting("gamma_m0"),
            gamma_m1=project.setting("gamma_m1"),
            behaviour_factor=project.setting("behaviour_factor"),
            purpose=project.setting("purpose") or "unstated",
            system=project.system,
        )

    @property
    def stands_braced(self) -> bool:
        """Whether every diagonal shortens with the columns under gravity. A new X is fixed after the floors are on."""
        return self.purpose != "new"

    @property
    def bare(self) -> Layout:
        """Without the members' own weight. Every trial design shares it, so it keys whatever ignores the loads."""
        return self.without_own_weight or self

    def carrying(self, own_weight: Gravity) -> Layout:
        """With the members' own weight added to the permanent load."""
        bare = self.bare
        permanent, *others = bare.loads.cases
        loads = self.combinations.loads((permanent + own_weight, *others), self.graph.storey)
        return replace(bare, loads=loads, without_own_weight=bare)

    # Storeys

    @property
    def heights(self) -> Array:
        return self.graph.heights

    @property
    def storeys(self) -> int:
        return len(self.heights)

    @cached_property
    def levels(self) -> Array:
        """Height of each floor above the base."""
        return np.cumsum(self.heights)

    @property
    def height(self) -> float:
        return float(self.levels[-1])

    @property
    def plastic_rotation(self) -> float:
        """The drift ratio of the design sway. It is no more than turns a link as far as any link may go."""
        graph = self.graph
        if not graph.links:
            return self.settings.plastic_rotation
        rooms = zip(
            graph.links, graph.lengths["beam"][graph.link_beams], graph.storey["beam"][graph.link_beams], strict=True
        )
        share = min(link.length / (self.heights[storey] if link.vertical else span) for link, span, storey in rooms)
        return min(self.settings.plastic_rotation, _MOST_LINK_ROTATION * float(share))

    @property
    def design_sway(self) -> float:
        return self.plastic_rotation * self.height

    @property
    def elastic_modulus(self) -> float:
        """kN/m2."""
        return self.settings.elastic_modulus * 1e6

    @property
    def shear_modulus(self) -> float:
        """kN/m2: 81 GPa where E is 210 GPa."""
        return self.elastic_modulus * 81 / 210

    # Members

    @property
    def braced(self) -> bool:
        """Whether the frame has any brace."""
        return bool(self.graph.braces)

    def members(self, kind: Kind) -> tuple[Member, ...]:
        """Storey by storey, left to right: the order of every flat array of that kind."""
        return self.graph.members[kind]

    def index(self, member: Member) -> int:
        """Its place in the flat arrays of its kind."""
        return self.graph.index[member]

    def steel(self, member: Member) -> Steel:
        return self.graph.parts(member.kind)[self.index(member)].steel

    def length(self, member: Member) -> float:
        """Between centre lines; of one diagonal for a brace."""
        return float(self.lengths(member.kind)[self.index(member)])

    def lengths(self, kind: Kind) -> Array:
        return self.graph.lengths[kind]

    def steel_lengths(self, kind: Kind) -> Array:
        """The metres of section in each member: a brace has one diagonal or two."""
        return self.lengths(kind) * (self.graph.diagonals.sum(axis=0) if kind == "brace" else 1)

    # Joints

    @property
    def designs_connections(self) -> bool:
        """Those of an existing structure are already there."""
        return self.settings.connections == "design" and self.purpose != "existing"

    @cached_property
    def haunches(self) -> Array:
        """`[left or right, beam]`: the plain rigid ends on a column's strong axis, where end plates are designed."""
        graph = self.graph
        if self.without_own_weight:
            return self.without_own_weight.haunches
        if not self.designs_connections or self.settings.moment_joint != "end plate":  # verbatim
            return np.zeros((2, len(graph.beams)), dtype=bool)
        return (
            np.array([[joint == RIGID for joint in beam.joints] for beam in graph.beams]).T
            & ~graph.weak[graph.beam_columns]
        )

    @cached_property
    def sprung_bases(self) -> Array:
        """For each column, whether it stands on a plain fixed base that is designed. No base plate is rigid."""
        if self.without_own_weight:
            return self.without_own_weight.sprung_bases
        return np.array([self.designs_connections and column.base == RIGID for column in self.graph.columns])

    # Floors

    @cached_property
    def load_weights(self) -> Array:
        """What the loads alone weigh on each floor in the seismic situation, leaning load included, kN."""
        return self.loads.seismic.on_floors(self.graph) + self.leaning

    @cached_property
    def masses(self) -> Array:
        return np.where(self.given_masses > 0, self.given_masses, self.load_weights / GRAVITY)

    @cached_property
    def floor_weights(self) -> Array:
        """Each floor's gravity for P-Delta, kN: the greater of its loads and its mass times g."""
        return np.maximum(self.load_weights, self.given_masses * GRAVITY)

    @cached_property
    def _floor_cases(self) -> Array:
        return np.array([case.on_floors(self.graph) for case in self.loads.cases]) + self.leaning_cases

    def factored_weights(self, combination: Combination) -> Array:
        """The gravity on each floor in a combination, kN, with all that leans on the frame.

        An entered leaning load or mass is of the seismic situation. It is split as the floor's other loads are.
        """
        cases = self._floor_cases
        known, factored = self.combinations.seismic.total(cases), combination.total(cases)
        factor = np.divide(factored, known, out=np.full(self.storeys, combination.greatest_factor), where=known > 0)
        return factored + factor * (self.floor_weights - known)

    @cached_property
    def p_delta_loads(self) -> Array:
        """The gravity at and above each storey that acts on its drift: none when `Second order` is off."""
        return from_top(self.floor_weights) * self.settings.second_order
