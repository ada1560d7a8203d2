"""Every analysis of one building, each made when first asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from itertools import product

import numpy as np

from ..analysis.structure import Structure
from ..assessment.actions.action import SeismicAction
from ..assessment.actions.earthquake import DesignEarthquake
from ..assessment.checks.beams import beam_checks
from ..assessment.checks.braces import brace_checks
from ..assessment.checks.connectable import connectable_columns
from ..assessment.checks.deciding import decides
from ..assessment.checks.frame_checks import drift_check, hierarchy_checks, second_order_check, setting_checks
from ..assessment.checks.known import as_far_as_known
from ..assessment.checks.tables import Forces, Tables
from ..assessment.evaluation import SPREAD, WEAK, Evaluation
from ..assessment.pushover.at_target import AtTarget
from ..assessment.pushover.limits import deciding_states
from ..assessment.pushover.other_limits import with_other_limits
from ..assessment.pushover.patterns import Pattern, displaced_shape, floor_forces, verdict_patterns
from ..assessment.pushover.verdict import Verdict, assess_pushover
from ..codes.en1993_1_1 import SWAY_IMPERFECTION
from ..codes.spectrum import Spectrum
from ..errors import GravityError
from ..model.check_ids import Case as Situation
from ..model.check_ids import Rule
from ..model.checks import CheckTable, StoreyAlong
from ..model.formula import Array
from ..text import msg
from ..tpmc.verification import is_demanded
from .actions.combinations import SpaceLoadCases
from .actions.earthquake import BuildingEarthquake
from .actions.states import BuildingStates, ViewStates
from .analysis.hinges import SpacePlanes, space_planes
from .analysis.limit import SpaceCollapse, space_collapse
from .analysis.modes import SpaceModes, space_modes
from .analysis.pushover import Case, SpaceEngine, SpacePush, SpacePushover, gravity_state
from .analysis.structure import SpaceStructure
from .analysis.symmetry import Symmetry, cases_by_symmetry, symmetries
from .checks import mechanism
from .checks.at_target import ColumnsAtTarget
from .checks.column_forces import capacity_axial, column_forces
from .checks.columns import column_checks
from .checks.merging import merged, renamed
from .framing import BOTH
from .layout import Steelwork
from .verdict import OtherDirection, SpaceCase, SpaceLimits, SpaceVerdict


class ViewEvaluation(Evaluation):
    """One view of the building's analyses, for the code that checks and details a plane frame."""

    def __init__(self, whole: BuildingEvaluation, axis: int) -> None:
        self.whole, self.axis, self.frame = whole, axis, whole.steelwork.views[axis]
        self.layout = self.frame.layout
        self.action = SeismicAction(whole.spectra, whole.earthquake.design_forces(axis), False, ())

    @cached_property
    def structure(self) -> Structure:
        return self.whole.structure.views[self.axis]

    @cached_property
    def states(self) -> ViewStates:
        return ViewStates(self.whole.states, self.axis)

    @cached_property
    def earthquake(self) -> DesignEarthquake:
        return self.states.earthquake

    @cached_property
    def storey_tables(self) -> list[CheckTable]:
        """Theta is at the centre of mass, and the drift at the worst column."""
        framing, layout, whole = self.whole.layout.framing, self.layout, self.whole.earthquake
        view, drifts = framing.views[self.axis], whole.column_drifts(self.axis)[framing.order[self.axis]["column"]]
        worst = np.where(view.storey["column"] == np.arange(layout.storeys)[:, None], drifts.round(12), -1).argmax(
            axis=1
        )
        lines = [framing.plan.line_name(self.axis, line) for line in view.line["column"][worst].tolist()]
        table = Tables(layout.settings.code, [StoreyAlong(k, self.axis, line) for k, line in enumerate(lines)])
        q, corner = self.earthquake.behaviour_factor, whole.spectra["LS"].tc
        drift = whole.code.design_drift(drifts[worst], q, self.earthquake.period, corner)
        return [
            second_order_check(layout, self.earthquake),
            drift_check(table, layout, drift, replace(self.earthquake, service_drift=drifts[worst])),
            *setting_checks(layout, self.earthquake),
        ]

    @cached_property
    def member_tables(self) -> list[CheckTable]:
        """Of its beams and braces, and of the columns that those must be joined to."""
        structure, forces = self.structure, self.demands.forces
        tables = list(beam_checks(structure.beams, forces["beam"], structure.beams.places, every_row=False))
        if len(structure.braces):
            tables += brace_checks(structure.braces, forces["brace"], structure.braces.places, every_row=False)
        of_columns = Tables(self.layout.settings.code, structure.columns.places)
        return [*tables, *connectable_columns(of_columns, structure.columns, forces["column"])]

    @cached_property
    def hierarchy_tables(self) -> list[CheckTable]:
        """The columns also bear the axial force of the frames across the view."""
        forces, order = self.whole.column_forces, self.whole.layout.framing.order[self.axis]["column"]
        both = forces["N_G"] + capacity_axial(forces, 0) + capacity_axial(forces, 1)
        columns = {"N_G": both[order], "N_E": np.zeros(len(order))}
        demands = replace(self.demands, forces=self.demands.forces | {"column": columns})
        plan, lines = self.whole.layout.framing.plan, len(self.whole.layout.framing.views[self.axis].offsets)
        panels = product(range(self.layout.storeys), range(lines))
        places = [StoreyAlong(storey, self.axis, plan.line_name(self.axis, line)) for storey, line in panels]
        return list(hierarchy_checks(self.frame, demands, places))

    @cached_property
    def verdict(self) -> Verdict:
        return Verdict(self.frame, tuple(case.in_view(self.axis) for case in self.whole.cases), "")


class BuildingEvaluation:
    def __init__(self, steelwork: Steelwork, spectra: dict[str, Spectrum]) -> None:
        self.steelwork, self.layout, self.spectra = steelwork, steelwork.layout, spectra
        self.structure = SpaceStructure(steelwork)
        for view in self.structure.views:
            view.beam_model.refuse_overload()

    # The linear analysis

    @cached_property
    def states(self) -> BuildingStates:
        cases = SpaceLoadCases(self.structure)
        return BuildingStates(cases, BuildingEarthquake(self.structure, self.spectra, cases.diagonals))

    @property
    def earthquake(self) -> BuildingEarthquake:
        return self.states.earthquake

    @cached_property
    def modes(self) -> SpaceModes:
        """With P-Delta, unless `Second order` is off."""
        return space_modes(self.structure.tangent, self.layout.masses)

    @cached_property
    def views(self) -> tuple[ViewEvaluation, ...]:
        return tuple(ViewEvaluation(self, axis) for axis in BOTH)

    @cached_property
    def column_forces(self) -> Forces:
        demands, signs = [view.demands for view in self.views], [view.earthquake.signs for view in self.views]
        return column_forces(self.states, demands, signs)

    def _of_views(self, tables: Iterable[Iterable[CheckTable]]) -> list[CheckTable]:
        return merged(
            renamed(as_far_as_known(table, view.frame), self.layout.framing, view.axis)
            for view, own in zip(self.views, tables, strict=True)
            for table in own
        )

    def _as_far_as_known(self, table: CheckTable) -> CheckTable:
        along_x, along_y = (as_far_as_known(table, view) for view in self.steelwork.views)
        return along_x if along_y.made is True else replace(table, made=along_x.made & along_y.made)

    @cached_property
    def storey_tables(self) -> list[CheckTable]:
        return self._of_views(view.storey_tables for view in self.views)

    @cached_property
    def member_tables(self) -> list[CheckTable]:
        columns = column_checks(self.steelwork.columns, self.column_forces, self.layout.members("column"), False)
        return [*self._of_views(view.member_tables for view in self.views), *map(self._as_far_as_known, columns)]

    @cached_property
    def hierarchy_tables(self) -> list[CheckTable]:
        return self._of_views(view.hierarchy_tables for view in self.views)

    @property
    def linear_tables(self) -> list[CheckTable]:
        return [*self.storey_tables, *self.member_tables, *self.hierarchy_tables]

    @property
    def fails_under_gravity(self) -> bool:
        """Then it has no seismic verdict. A new building's sections are still to be settled: its stability counts."""
        existing, sway = self.layout.purpose == "existing", Rule.SWAY_STABILITY.under(Situation.GRAVITY)
        counted = (t for t in self.linear_tables if t.id == sway or (existing and t.id.case is Situation.GRAVITY))
        return not all(table.passed for table in counted)

    # The mechanism

    @cached_property
    def symmetries(self) -> tuple[Symmetry, ...]:
        return symmetries(self.steelwork)

    @cached_property
    def planes(self) -> SpacePlanes:
        return space_planes(self.structure)

    @cached_property
    def loaded(self) -> SpaceEngine:
        """The gravity state, from which every pushover starts."""
        return gravity_state(self.structure, self.planes)

    @cached_property
    def mechanisms(self) -> tuple[mechanism.FrameMechanism, ...]:
        each = (mechanism.frame_mechanisms(self.steelwork, view.axis, view.action.forces) for view in self.views)
        return tuple(frame for frames in each for frame in frames)

    @cached_property
    def tpmc_table(self) -> CheckTable:
        return self._as_far_as_known(mechanism.tpmc_table(self.steelwork, self.mechanisms))

    @cached_property
    def collapses(self) -> dict[Case, SpaceCollapse]:
        found: dict[Case, SpaceCollapse] = {}
        for case, source in cases_by_symmetry(self.symmetries).items():
            if source:
                found[case] = source[1].collapse(found[source[0]])
            else:
                found[case] = space_collapse(self.structure, self.planes, self.views[case.axis].action.forces, case)
        return found

    @cached_property
    def limit_table(self) -> CheckTable:
        return self._as_far_as_known(mechanism.limit_table(list(self.collapses.values())))

    @cached_property
    def sway_curves(self) -> dict[Case, SpacePushover]:
        """Under the design forces to the design sway, with the columns held elastic above the bases."""
        loaded = gravity_state(self.structure, space_planes(self.structure, elastic_columns=True))
        found: dict[Case, SpacePushover] = {}
        for case, source in cases_by_symmetry(self.symmetries).items():
            view = self.views[case.axis]
            if source:
                found[case] = source[1].curve(found[source[0]])
            else:
                found[case] = SpacePush(loaded, view.action.forces, case, "forces", view.layout.design_sway).whole()
        return found

    @cached_property
    def sway_tables(self) -> list[CheckTable]:
        return list(map(self._as_far_as_known, mechanism.sway_tables(self.steelwork, list(self.sway_curves.values()))))

    # The verdict

    def _imperfect(self, forces: Array, case: Case) -> SpaceEngine:
        """The gravity state with a lean and with bowing columns, as for a frame; plumb where it cannot stand so."""
        structure, floors = self.structure, self.structure.floors
        sways = np.linalg.solve(structure.tangent, floors.forces(case.axis, forces))[floors.along(case.axis)]
        bowed = structure.bowing(self.loaded.stresses[structure.topology.axial], case.axis)
        for lean in (SWAY_IMPERFECTION + SPREAD * sways[-1] / self.layout.levels[-1], SWAY_IMPERFECTION):
            with suppress(GravityError):
                return gravity_state(bowed, self.planes, case.side * lean)
        return self.loaded

    def _push(self, pattern: str, forces: Array, case: Case) -> SpacePush:
        """A weak building has the imperfections."""
        plumb = SpacePush(self.loaded, forces, case, pattern)
        weak = WEAK * self.layout.weights.sum() / forces.sum()
        if not self.layout.settings.second_order or (peak := plumb.peak()) >= weak:
            return plumb
        return SpacePush(self._imperfect(peak * forces, case), forces, case, pattern)

    def _patterns(self, axis: int) -> tuple[str, str]:
        return verdict_patterns(self.layout.views[axis], self.views[axis].action, self.modes.along(axis))[0]

    def _assessor(self, number: int, case: Case) -> Callable[[OtherDirection | None], SpaceCase]:
        """It assesses one push, and takes it further if need be."""
        view, modes = self.views[case.axis], self.modes.along(case.axis)
        pattern = self._patterns(case.axis)[number]
        forces = floor_forces(pattern, view.layout, view.action, modes)
        shape, push = displaced_shape(view.layout, forces, modes), self._push(pattern, forces, case)
        spent = push.until(push.spent)

        def assessed(other: OtherDirection | None) -> SpaceCase:
            found = assess_pushover(push, view.action, shape, partial(SpaceLimits, other=other), spent)
            return SpaceCase(found.whole, found.in_full, found.own)  # type: ignore[arg-type]

        return assessed

    def _pushed(self, keys: Sequence[tuple[int, Case]]) -> list[SpaceCase]:
        """Unless the building is new, its columns' stability also takes 30% of the other direction's pushovers."""
        if self.layout.purpose == "new":
            return [self._assessor(*key)(None) for key in keys]
        assessors = [self._assessor(*key) for key in keys]
        alone = ColumnsAtTarget(self.structure, [assessed(None) for assessed in assessors], self.symmetries)
        return [assessed(alone.other_direction(case)) for assessed, case in zip(assessors, alone.cases, strict=True)]

    def pushed_alone(self, uniform: bool, case: Case) -> SpaceCase:
        """One of the verdict's pushovers, without the forces of the other direction. It can only overrate."""
        return self._assessor(0 if uniform else 1, case)(None)

    @cached_property
    def cases(self) -> tuple[SpaceCase, ...]:
        """Two patterns, both senses of both directions, and both eccentricities."""
        sources = cases_by_symmetry(self.symmetries, (1, -1) if self.layout.settings.accidental_eccentricity else (0,))
        keys = [(number, case) for number in (0, 1) for case, source in sources.items() if not source]
        pushed = dict(zip(keys, self._pushed(keys), strict=True))
        found = (
            pushed[number, source[0]].image(source[1]) if source else pushed[number, case]
            for number in (0, 1)
            for case, source in sources.items()
        )
        return tuple(sorted(found, key=lambda case: case.whole.axis))

    @cached_property
    def verdict(self) -> Verdict:
        """Of the pushovers that are no mirror image of another."""
        along_x, along_y = (self._patterns(axis) for axis in BOTH)
        description = msg("The worst of both senses of both directions, and of the uniform and modal patterns, counts.")
        if Pattern.STOREY_SHEAR in along_x + along_y:
            description = msg(
                "The worst of both senses of both directions, and of two patterns, counts. One is uniform. The other "
                "is the {x} pattern along x, and the {y} pattern along y (NTC 2018 7.3.4.2).",
                x=along_x[1], y=along_y[1],
            )  # fmt: skip
        pushed = tuple(case for case in self.cases if not case.mirror_of)
        frame, stands = self.steelwork.views[0], not self.fails_under_gravity
        verdict = SpaceVerdict(
            frame, pushed, description, stands, framing=self.layout.framing, symmetries=self.symmetries
        )

        def column_stability(share: float) -> CheckTable:
            return self._as_far_as_known(self.columns_at_target.table(share))

        last = deciding_states(frame.layout)[-1]
        return with_other_limits(verdict, lambda: self.storey_tables, column_stability, last)

    @cached_property
    def columns_at_target(self) -> ColumnsAtTarget:
        return ColumnsAtTarget(self.structure, self.cases, self.symmetries)

    @cached_property
    def pushover_tables(self) -> list[CheckTable]:
        whole = [
            self.verdict.table,
            AtTarget(self.structure.views[0], self.verdict).reach(),
            self.columns_at_target.table(),
        ]
        return [*map(self._as_far_as_known, whole), *self._of_views(v.at_target.brittle_tables() for v in self.views)]

    # What decides

    def deciding(self, tables: Iterable[CheckTable]) -> Iterator[CheckTable]:
        return (table for table in tables if decides(self.layout.views[0], table))

    def every_table(self) -> tuple[CheckTable, ...]:
        """The pushover's first. A building that fails under gravity has only the linear checks."""
        view, tables = self.layout.views[0], self.linear_tables
        if not self.fails_under_gravity:
            proof = []
            if is_demanded(view):
                proof = [self.tpmc_table, self.limit_table, *self.sway_tables[::-1]]
            elif view.purpose == "existing":
                proof = [self.tpmc_table, self.limit_table]
            tables = [*self.pushover_tables, *map(self._as_far_as_known, self.verdict.reported_tables), *proof, *tables]
        return tuple(replace(t, decides=False) if t.decides and not decides(view, t) else t for t in tables)
