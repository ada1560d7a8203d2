"""The rows of TPMC and of the strong-column rule, which ask for sums of the columns' moments."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from ...assessment.actions.behaviour import is_dissipative
from ...assessment.checks.frame_checks import strong_column_joints
from ...assessment.checks.yielding import joint_moments
from ...codes import en1998_1
from ...elements.beam import beam_model
from ...model.check_ids import Rule
from ...model.formula import Array
from ...structure.graph import NONE
from ...tpmc.verification import is_demanded
from ..checks.column_forces import capacity_axial
from ..checks.mechanism import FrameMechanism, collapse_axial, frame_mechanisms
from ..evaluation import BuildingEvaluation
from ..layout import Steelwork
from .options import Options
from .rows import Rows


class ColumnSums:
    """For the beams and braces of `steelwork`, under the forces of a trial."""

    def __init__(self, options: Options, trial: BuildingEvaluation, steelwork: Steelwork) -> None:
        self.options, self.framing, layout = options, options.framing, options.layout.views[0]
        self._frames: list[tuple[FrameMechanism, sparse.csr_array, Array]] = []
        self._joints: list[Rows] = []
        if is_demanded(layout):
            self._frames += self._of_frames(trial, steelwork)
        if is_dissipative(layout) and layout.purpose != "existing":
            self._joints += self._of_joints(trial, steelwork)

    def _in_plane(self, axis: int, strong: Array, weak: Array) -> sparse.csr_array:
        """`[column of a view, option]`: of the candidates' values, that for the axis about which each bends there."""
        (members, option), view = self.options.columns[0], self.framing.views[axis]
        columns = self.framing.column_rows[axis][members.index]
        values = np.where(view.weak[columns], weak, strong)
        return sparse.csr_array((values, (columns, option)), shape=(len(view.columns), len(self.options)))

    def _of_frames(
        self, trial: BuildingEvaluation, steelwork: Steelwork
    ) -> Iterator[tuple[FrameMechanism, sparse.csr_array, Array]]:
        """Each frame, with the moments of its view's columns, and their sums over each of its storeys."""
        axial = collapse_axial(steelwork)[self.options.columns[0].members.index]
        about = [members.hinge_moment(axial) for members, _ in self.options.columns]
        for axis, view in enumerate(self.framing.views):
            moments, in_storey = (
                self._in_plane(axis, *about),
                view.storey["column"] == np.arange(len(view.heights))[:, None],
            )
            for frame in frame_mechanisms(steelwork, axis, trial.views[axis].action.forces):
                yield frame, moments, (in_storey & frame.columns) @ moments

    def _of_joints(self, trial: BuildingEvaluation, steelwork: Steelwork) -> Iterator[Rows]:
        """Like joints give one row. Under NTC, a column that turns against its neighbour stands alone."""
        forces, index = trial.column_forces, self.options.columns[0].members.index
        axial = (forces["N_G"] + capacity_axial(forces, 0) + capacity_axial(forces, 1))[index]
        about = [members.moment_resistance(axial) for members, _ in self.options.columns]
        for axis, frame in enumerate(steelwork.views):
            graph, joints = frame.layout.graph, np.flatnonzero(strong_column_joints(frame.layout))
            opposed = frame.layout.flat("column", trial.views[axis].demands.opposed)[joints]
            needed = en1998_1.strong_column(Sum_M_Rb=joint_moments(beam_model(frame))).value[joints] + opposed
            moments, above = self._in_plane(axis, *about), graph.above[joints]
            sums = moments[joints].toarray() + ((above != NONE) & (opposed == 0))[:, None] * moments[above].toarray()
            terms = -sums / needed[:, None]
            distinct = np.unique((terms @ np.sqrt(np.arange(len(self.options)))).round(6), return_index=True)[1]
            yield Rows((Rule.STRONG_COLUMN.id,) * len(distinct), terms[distinct], -np.ones(len(distinct)))

    def rows(self, choice: Array) -> Rows:
        """What TPMC asks of the upper storeys follows the bases of the choice."""
        taken, parts = np.zeros(len(self.options)), list(self._joints)
        taken[choice] = 1.0
        for frame, moments, sums in self._frames:
            needed = frame.sums(moments @ taken)[0]
            terms = -sums[needed > 0] / needed[needed > 0, None]
            parts.append(Rows((Rule.TPMC_COLUMN_MOMENTS.id,) * len(terms), terms, -np.ones(len(terms))))
        return Rows.joined(parts, len(self.options))
