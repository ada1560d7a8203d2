"""A layout's equations with the floors held, assembled from member stiffnesses and solved as a band.

The unknowns are the displacements of `Topology`, then the column axial forces. Keeping those forces as unknowns lets
a column be exactly rigid axially, with no large number standing in for infinity. With B the compatibility of the
other stresses, K their stiffness, C the columns' shortening and F their axial flexibility, the matrix is

    | B' K B   C' |
    | C       -F  |

Where each stiffness lands in it depends on the layout alone, so every trial design shares that map.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import sparse
from scipy.linalg.lapack import dgbtrf, dgbtrs

from ..elements.topology import Topology
from ..errors import SolverError
from ..model.formula import Array
from ..text import msg

AXIAL_SCALE = 1e5  # kN; brings the axial-force unknowns to the size of the displacements


class Assembly:
    """Member stiffnesses come as one vector, in the order of the elements' `couplings`."""

    def __init__(self, t: Topology) -> None:
        self.topology, self.floors, self.size = t, t.floors, t.freedoms + len(t.axial)
        rows, columns = map(np.concatenate, zip(*(element.couplings(t) for element in t.elements), strict=True))
        self._by_row = np.lexsort((columns, rows))
        pointers = np.searchsorted(rows[self._by_row], np.arange(t.size + 1))
        self._pattern = columns[self._by_row].astype(np.int32), pointers.astype(np.int32)

        self.deform = sparse.csr_array(t.compatibility[: t.basic])  # from unknowns; none for the axial forces
        self.deform.resize((t.size, self.size))
        self.deform_t = self.deform.T.tocsr()

        # The inner unknowns, floor by floor and from left to right, which keeps the band narrow.
        position = np.zeros(self.size + 1)
        position[t.turn] = np.arange(len(t.turn))
        position[t.lift[t.heads]] = position[t.freedoms : self.size] = t.heads
        position[t.lift[t.midspans]] = t.graph.beam_nodes[0, t.apex_beams] + 0.5
        position[t.numbers.link_turns] = position[t.numbers.link_slips] = (
            t.graph.beam_nodes[0, t.graph.link_beams] + 0.5
        )
        self.inner = self.floors + np.argsort(position[self.floors : self.size], kind="stable")
        rank = np.full(self.size, -1)
        rank[self.inner] = np.arange(len(self.inner))

        entry, first, second, weight = _outer_products(self.deform, rows, columns)
        links, forces = sparse.coo_array(t.compatibility[t.basic :]), np.arange(t.freedoms, self.size)
        constant = np.full(2 * links.nnz, len(rows) + len(forces))
        entry = np.concatenate([entry, len(rows) + np.arange(len(forces)), constant])
        first = rank[np.concatenate([first, forces, forces[links.row], links.col])]
        second = rank[np.concatenate([second, forces, links.col, forces[links.row]])]
        weight = np.concatenate([weight, np.full(len(forces), -(AXIAL_SCALE**2)), np.tile(AXIAL_SCALE * links.data, 2)])
        held = (first >= 0) & (second >= 0)
        self.band = int(np.abs(first - second)[held].max())
        self._entry, self._weight = entry[held], weight[held]
        self._slot = (second * (3 * self.band + 1) + 2 * self.band + first - second)[held]

    def member_stiffness(self, values: Array) -> sparse.csr_array:
        """K: stresses from deformations."""
        return sparse.csr_array((values[self._by_row], *self._pattern), shape=(self.topology.size,) * 2)

    def factorise(self, values: Array, axial_flexibility: Array) -> tuple[Array, Array]:
        terms = np.concatenate([values, axial_flexibility, [1.0]])[self._entry] * self._weight
        count, width = len(self.inner), 3 * self.band + 1
        matrix = np.bincount(self._slot, terms, count * width).reshape(count, width).T
        factors, pivots, singular = dgbtrf(matrix, self.band, self.band, overwrite_ab=True)
        if singular:
            raise SolverError(msg("The frame's stiffness could not be factorised. Please report this frame."))
        return factors, pivots

    def solve(self, factors: tuple[Array, Array], loads: Array) -> Array:
        """The unknowns under `loads` (`[unknown]` or `[unknown, case]`), with the floors held."""
        unknowns = np.zeros(loads.shape)
        unknowns[self.inner] = dgbtrs(factors[0], self.band, self.band, loads[self.inner], factors[1])[0]
        return unknowns


def _outer_products(matrix: sparse.csr_array, rows: Array, columns: Array) -> tuple[Array, Array, Array, Array]:
    """Every term of the outer product of `matrix[rows[k]]` and `matrix[columns[k]]`: k, its place and its value."""
    counts = np.diff(matrix.indptr)
    entry = np.repeat(np.arange(len(rows)), counts[rows] * counts[columns])
    within = np.arange(len(entry)) - np.searchsorted(entry, entry)
    down, across = np.divmod(within, counts[columns][entry])
    first, second = matrix.indptr[rows][entry] + down, matrix.indptr[columns][entry] + across
    return entry, matrix.indices[first], matrix.indices[second], matrix.data[first] * matrix.data[second]


assembly_of = lru_cache(maxsize=4)(Assembly)
