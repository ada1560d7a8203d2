"""The rate problem of plasticity: which planes at yield flow, and how fast.

It minimises  rates . H rates / 2 - drive . rates  over rates >= 0  by an active-set method. The Cholesky factor of
the flowing planes' H is kept between events, so one more hinge costs two triangular solves. P-Delta and softening
can make H indefinite; the method then stays on a stable branch, or finds that there is none.
"""

from __future__ import annotations

import numpy as np
from scipy.linalg import blas, lapack, qr_delete

from ..model.formula import Array


class Unstable(Exception):
    """No stable rates exist: the frame snaps, along the given planes."""

    def __init__(self, planes: list[int]) -> None:
        self.planes = planes


class ActiveSet:
    """The planes that flow and their rates."""

    def __init__(self) -> None:
        self.planes = np.zeros(0, dtype=int)
        self.rates = np.zeros(0)
        self._factor = np.zeros(0)  # upper triangle, packed by columns

    def _solve(self, vector: Array, transposed: bool) -> Array:
        return blas.dtpsv(len(vector), self._factor, vector, trans=transposed) if len(vector) else vector

    def _drop(self, index: int) -> None:
        count = len(self.planes)
        upper, _ = lapack.dtpttr(count, self._factor)
        if index < count - 1:
            trailing = np.asfortranarray(upper[index:, index:])
            _, trailing = qr_delete(np.eye(count - index, order="F"), trailing, 0, 1, "col", True, False)
            upper[:index, index:-1] = upper[:index, index + 1 :]
            upper[index:, index:-1] = trailing
        self._factor = lapack.dtrttp(upper[:-1, :-1])[0] if count > 1 else np.zeros(0)
        self.planes, self.rates = np.delete(self.planes, index), np.delete(self.rates, index)

    def _first_to_stop(self, fall: Array) -> tuple[float, int]:
        """How far the rates can fall along `fall` before one of them reaches zero, and which."""
        falling = np.nonzero(fall > 1e-13)[0]
        if not len(falling):
            return np.inf, -1
        room = self.rates[falling] / fall[falling]
        first = int(room.argmin())
        return max(float(room[first]), 0.0), int(falling[first])

    def add(self, plane: int, excess: float, coupling: Array, own: float) -> None:
        """Let `plane` flow until its `excess` rate is gone. `coupling` and `own` are its column of H."""
        rate = 0.0
        while True:
            column = self._solve(coupling, True)
            pivot, fall = own - column @ column, self._solve(column, False)
            needed = excess / pivot if pivot > 0 else np.inf
            room, first = self._first_to_stop(fall)
            step = min(needed, room)
            if step == np.inf:
                raise Unstable([plane, *self.planes[fall < -1e-9].tolist()])
            self.rates, rate, excess = self.rates - step * fall, rate + step, excess - step * pivot
            if needed <= room:
                break
            self._drop(first)
            coupling = np.delete(coupling, first)
        self.planes, self.rates = np.append(self.planes, plane), np.append(self.rates, rate)
        self._factor = np.concatenate([self._factor, column, [np.sqrt(pivot)]])

    def withdraw(self, plane: int, coupling: Array) -> None:
        """Stop `plane` flowing, before its modulus changes. `coupling` is its column of H."""
        index = int(np.nonzero(self.planes == plane)[0][0])
        rate = float(self.rates[index])
        while True:
            self._drop(index)
            coupling = np.delete(coupling, index)
            fall = -self._solve(self._solve(coupling, True), False)
            room, index = self._first_to_stop(fall)
            self.rates = self.rates - min(rate, room) * fall
            if rate <= room:
                return
            rate -= room
