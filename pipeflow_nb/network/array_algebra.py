"""The operations of `algebra.py` on numpy arrays. Only a large network imports this."""

from array import array
from collections.abc import Collection, MutableSequence, Sequence
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any

import numpy as np
from scipy.linalg.lapack import dpbtrf, dpbtrs
from scipy.sparse import csc_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.sparse.linalg import splu

from pipeflow_nb._support.vectors import Arrays
from pipeflow_nb.network.laws import CREEP, TYPICAL_SPEED, Law, PipeLaw

_WIDEST_BAND = 48  # Beyond this, a sparse factorisation is the quicker.
_UNUSED = PipeLaw(1.0, 1.0, 0.0, 1.0)


class ArrayAlgebra(Arrays):
    """Pipes are worked all at once, and pumps one by one."""

    keeps_factors = True

    def __init__(self, laws: Sequence[Law], starts: list[int], ends: list[int], nodes: int) -> None:
        super().__init__()
        self._starts, self._ends, self._nodes = np.array(starts, int), np.array(ends, int), nodes
        self._pumps = {k: law for k, law in enumerate(laws) if not isinstance(law, PipeLaw)}
        pipes = [law if isinstance(law, PipeLaw) else _UNUSED for law in laws]
        *fields, factors = zip(*pipes, strict=True)
        table = np.array(fields, float)
        self._resistances, self._excesses, self._least = table[0], table[1] - 1, CREEP * table[3]
        self._exponents, self.typical_flows = table[1], TYPICAL_SPEED * table[3]
        self._minors = table[2] if table[2].any() else None
        self._by_factor = []
        for factor in set(factors) - {None}:
            links = np.flatnonzero([each is factor for each in factors])
            self._by_factor.append((links, PipeLaw(*table[:, links])._replace(factor=factor)))

    def guarded(self) -> AbstractContextManager[Any]:
        return np.errstate(over="raise", invalid="raise")

    def arrange(self, laws: dict[int, Law], shut: Collection[int]) -> None:
        self._singly = [(k, law.loss) for k, law in (self._pumps | laws).items() if k not in shut]
        self._shut = np.array(list(shut), int)

    def losses(self, flows: Any) -> tuple[Any, Any]:
        # `PipeLaw.loss`, with all that does not depend on the flow worked out beforehand.
        size = np.maximum(abs(flows), self._least)
        secants = self._resistances * size**self._excesses
        gradients = self._exponents * secants
        if self._minors is not None:
            minor = self._minors * size
            secants, gradients = secants + minor, gradients + 2 * minor
        losses = secants * flows
        np.putmask(gradients, size == self._least, secants)
        for links, law in self._by_factor:
            losses[links], gradients[links] = law.loss(flows[links], np.maximum)
        for k, loss in self._singly:
            losses[k], gradients[k] = loss(flows.item(k))
        gradients[self._shut] = np.inf
        return losses, gradients

    def errors(self, losses: Any, heads: Any) -> Any:
        errors = losses - (heads[self._starts] - heads[self._ends])
        errors[self._shut] = 0.0
        return errors

    def surpluses(self, flows: Any, demands: Any) -> Any:
        arriving = np.bincount(self._ends, flows, self._nodes)
        arriving -= np.bincount(self._starts, flows, self._nodes)
        arriving -= demands
        return arriving

    def largest(self, vector: Any) -> float:
        sizes = abs(vector)
        return sizes.item(sizes.argmax())  # type: ignore[no-any-return]  # Quicker than max().

    def listed(self, vector: Any) -> MutableSequence[float]:
        return array("d", vector.tobytes())

    def system(self, rows: list[int], columns: list[int]) -> "ArraySystem":
        return ArraySystem(self._starts, self._ends, np.array(rows), np.array(columns))


@lru_cache(maxsize=2)  # A network is often solved again with other sizes, or for another day.
def _narrowing(size: int, ends: bytes) -> Any:
    """New numbers for the unknowns, that keep the two `ends` of each link close together."""
    pairs = np.frombuffer(ends, int).reshape(2, -1)
    pairs = pairs[:, (pairs >= 0).all(axis=0)]
    graph = csc_array((np.ones(pairs.shape[1]), pairs), shape=(size, size))
    return np.argsort(reverse_cuthill_mckee(graph))


class ArraySystem:
    """A banded Cholesky factorisation if the matrix is symmetric and narrow, or else sparse LU."""

    def __init__(self, starts: Any, ends: Any, rows: Any, columns: Any) -> None:
        self._starts, self._ends, self._rows, self._columns = starts, ends, rows, columns
        self._size = int(columns.max()) + 1
        self._band = 0
        self._factorised = 0
        if (rows == columns).all():
            self._renumber(_narrowing(self._size, np.array([rows[starts], rows[ends]]).tobytes()))
            self._index_band()
        else:
            self._index()

    def _renumber(self, places: Any) -> None:
        places = np.append(places, -1).astype(int)
        self._rows, self._columns = places[self._rows], places[self._columns]

    def _entries(self) -> tuple[Any, Any]:
        """The row and column of each link's four entries, of which it keeps those that exist."""
        starts, ends, count = self._starts, self._ends, len(self._starts)
        rows = self._rows[np.concatenate([starts, ends, starts, ends])]
        columns = self._columns[np.concatenate([starts, ends, ends, starts])]
        kept = np.flatnonzero((rows >= 0) & (columns >= 0))
        self._links, self._signs = kept % count, np.where(kept < 2 * count, 1.0, -1.0)
        self._equations = equations = self._rows % (self._size + 1)
        self._leaves, self._enters = equations[starts], equations[ends]
        self._behind, self._ahead = self._columns[starts], self._columns[ends]
        return rows[kept], columns[kept]

    def _index(self) -> None:
        """Work out once where the entries fall in the compressed matrix."""
        size, (rows, columns) = self._size, self._entries()
        places, self._slots = np.unique(columns * size + rows, return_inverse=True)
        pointers = np.searchsorted(places, np.arange(size + 1) * size)
        pattern = (places % size).astype(np.int32), pointers.astype(np.int32)
        self._matrix = csc_array((np.ones(len(places)), *pattern), shape=(size, size))

    def _index_band(self) -> None:
        rows, columns = self._entries()
        below = rows - columns
        if below.max() < _WIDEST_BAND:
            self._band, lower = int(below.max()) + 1, below >= 0
            self._links, self._signs = self._links[lower], self._signs[lower]
            self._slots = (columns * self._band + below)[lower]
        else:
            self._index()

    def draw(self, demands: Any) -> None:
        self._demands = demands
        self._drawn = np.bincount(self._equations, demands, self._size + 1)

    def factorise(self, gradients: Any) -> None:
        self._gradients = gradients
        if self._band:
            weights = self._signs / gradients[self._links]
            band = np.bincount(self._slots, weights, self._size * self._band)
            # Lower, and in place. Keywords would take as long as the arithmetic.
            self._factors, failed = dpbtrf(band.reshape(-1, self._band).T, 1, self._band, 1)
            if failed:
                raise ZeroDivisionError("The matrix is singular, to within rounding.")
            return
        if self._factorised == 1:  # Keep the first order of elimination, which is dear to find.
            self._renumber(self._factors.perm_c)
            self._index()
            self.draw(self._demands)
        self._matrix.data = np.bincount(self._slots, self._signs / gradients[self._links])
        try:
            self._factors = splu(
                self._matrix,
                permc_spec="NATURAL" if self._factorised else "MMD_AT_PLUS_A",
                diag_pivot_thresh=0.0,
                panel_size=1,  # Networks are too sparse to gain from working in blocks.
                relax=1,
                options={"SymmetricMode": True},
            )
        except RuntimeError as error:  # The matrix is singular, to within rounding.
            raise ZeroDivisionError(error) from error
        self._factorised += 1

    def step(self, heads: Any, flows: Any, errors: Any) -> tuple[Any, Any]:
        flows, count = flows - errors / self._gradients, self._size + 1
        values = np.bincount(self._enters, flows, count)
        values -= np.bincount(self._leaves, flows, count)
        values -= self._drawn
        if self._band:
            values[:-1] = dpbtrs(self._factors, values[:-1], 1, self._band, 1)[0]
        else:
            values[:-1] = self._factors.solve(values[:-1])
        values[-1] = 0.0
        flows += (values[self._behind] - values[self._ahead]) / self._gradients
        return heads + values[self._columns], flows
