"""The rate problem of plasticity: which planes at yield flow, and how fast.

It minimises  rates . H rates / 2 - drive . rates  over rates >= 0  by an active-set method. The Cholesky factor of
the flowing planes' H is kept between events, so one more hinge costs two triangular solves. P-Delta and softening
can make H indefinite; the method then stays on a stable branch, or finds that there is none.
"""

from __future__ import annotations

from math import sqrt

import numpy as np
from scipy.linalg import blas, lapack

from ..model.formula import Array

_BLOCK = 8  # of LAPACK's blocked QR


def _without(values: Array, index: int) -> Array:
    return np.concatenate((values[:index], values[index + 1 :]))


def appended(values: Array, last: float) -> Array:
    longer = np.empty(len(values) + 1, values.dtype)
    longer[:-1], longer[-1] = values, last
    return longer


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
        return blas.dtpsv(len(vector), self._factor, vector, 1, 0, 0, transposed) if len(vector) else vector

    def _drop(self, index: int) -> None:
        """The rows below `index` take in the row that goes: a QR factorisation of their triangle over that row."""
        count = len(self.planes)
        if index == count - 1:
            self._factor = self._factor[:-count]
        else:
            upper, after = lapack.dtpttr(count, self._factor)[0], slice(index + 1, None)
            block = min(count - 1 - index, _BLOCK)
            upper[index:-1, index:-1] = lapack.dtpqrt(0, block, upper[after, after], upper[index : index + 1, after])[0]
            upper[:index, index:-1] = upper[:index, after]
            self._factor = lapack.dtrttp(upper[:-1, :-1])[0]
        self.planes, self.rates = _without(self.planes, index), _without(self.rates, index)

    def _first_to_stop(self, fall: Array) -> tuple[float, int]:
        """How far the rates can fall along `fall` before one of them reaches zero, and which."""
        falling = (fall > 1e-13).nonzero()[0]
        if not len(falling):
            return np.inf, -1
        room = self.rates[falling] / fall[falling]
        first = room.argmin()
        return max(room.item(first), 0.0), falling.item(first)

    def add(self, plane: int, excess: float, coupling: Array, own: float) -> None:
        """Let `plane` flow until its `excess` rate is gone. `coupling` and `own` are its column of H."""
        rate = 0.0
        while True:
            column = self._solve(coupling, True)
            pivot, fall = own - float(column.dot(column)), self._solve(column, False)
            needed = excess / pivot if pivot > 0 else np.inf
            room, first = self._first_to_stop(fall)
            step = min(needed, room)
            if step == np.inf:
                raise Unstable([plane, *self.planes[fall < -1e-9].tolist()])
            self.rates, rate, excess = self.rates - step * fall, rate + step, excess - step * pivot
            if needed <= room:
                break
            self._drop(first)
            coupling = _without(coupling, first)
        self.planes, self.rates = appended(self.planes, plane), appended(self.rates, rate)
        self._factor = np.concatenate((self._factor, appended(column, sqrt(pivot))))

    def withdraw(self, plane: int, coupling: Array) -> None:
        """Stop `plane` flowing, before its modulus changes. `coupling` is its column of H."""
        index = int(np.nonzero(self.planes == plane)[0][0])
        rate = float(self.rates[index])
        while True:
            self._drop(index)
            coupling = _without(coupling, index)
            fall = -self._solve(self._solve(coupling, True), False)
            room, index = self._first_to_stop(fall)
            self.rates = self.rates - min(rate, room) * fall
            if rate <= room:
                return
            rate -= room
