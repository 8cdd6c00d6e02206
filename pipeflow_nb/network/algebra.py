"""The arithmetic of a Newton step on lists, which is all that the site has.

`array_algebra.py` has the same operations for a large network.
"""

import math
from collections.abc import Collection, MutableSequence, Sequence
from contextlib import AbstractContextManager, nullcontext
from typing import Any

from pipeflow_nb._support.vectors import Lists
from pipeflow_nb.network.laws import Law


class ListAlgebra(Lists):
    """Link k has `laws[k]`, and joins the nodes numbered `starts[k]` and `ends[k]`."""

    keeps_factors = False
    """Whether a factorisation costs enough, beside the losses, to be worth using twice."""

    def __init__(self, laws: Sequence[Law], starts: list[int], ends: list[int], nodes: int) -> None:
        self._own_laws, self._nodes = laws, nodes
        self._ends = list(zip(starts, ends, strict=True))
        self.typical_flows: Any = [law.typical_flow for law in laws]

    def guarded(self) -> AbstractContextManager[Any]:
        """A context in which an overflow raises `ArithmeticError`."""
        return nullcontext()

    def arrange(self, laws: dict[int, Law], shut: Collection[int]) -> None:
        """Give some links other laws than their own, and take the `shut` ones out."""
        self._losses = [
            None if k in shut else laws.get(k, law).loss for k, law in enumerate(self._own_laws)
        ]

    def losses(self, flows: Any) -> tuple[Any, Any]:
        """Each link's loss and its gradient, which is infinite for a shut link."""
        pairs = [
            loss(flow) if loss else (0.0, math.inf)
            for loss, flow in zip(self._losses, flows, strict=True)
        ]
        return [loss for loss, _ in pairs], [gradient for _, gradient in pairs]

    def errors(self, losses: Any, heads: Any) -> Any:
        """By how much each open link's loss exceeds the fall in head along it."""
        return [
            loss - heads[start] + heads[end] if law else 0.0
            for law, loss, (start, end) in zip(self._losses, losses, self._ends, strict=True)
        ]

    def surpluses(self, flows: Any, demands: Any) -> Any:
        """What each node receives beyond its demand."""
        surpluses = [-demand for demand in demands]
        for (start, end), flow in zip(self._ends, flows, strict=True):
            surpluses[start] -= flow
            surpluses[end] += flow
        return surpluses

    def listed(self, vector: Any) -> MutableSequence[float]:
        """A copy, whose items are Python's own floats."""
        return list(vector)

    def system(self, rows: list[int], columns: list[int]) -> "ListSystem":
        return ListSystem(self._ends, rows, columns)


class ListSystem:
    """The equations for the changes of head, with their elimination planned once.

    A node's continuity is added into equation `rows[node]`, and its head is unknown number
    `columns[node]`. Either is −1 for a node that has none.
    """

    def __init__(self, ends: list[tuple[int, int]], rows: list[int], columns: list[int]) -> None:
        self._rows, self._columns, self._size = rows, columns, max(columns) + 1
        self._equations = [(rows[start], rows[end]) for start, end in ends]
        self._unknowns = [(columns[start], columns[end]) for start, end in ends]
        slots: dict[tuple[int, int], int] = {}

        def slot(row: int, column: int) -> int:
            return slots.setdefault((row, column), len(slots))

        self._entries = [
            (slot(rows[here], columns[node]), link, sign)
            for link, pair in enumerate(ends)
            for here, there in (pair, pair[::-1])
            for node, sign in ((here, 1.0), (there, -1.0))
            if rows[here] >= 0 and columns[node] >= 0
        ]
        joined: dict[int, set[int]] = {unknown: set() for unknown in range(self._size)}
        for row, column in slots:
            if row != column:
                joined[row].add(column)
                joined[column].add(row)
        self._plan = []
        while joined:  # Taking the least joined unknown first keeps the matrix sparse.
            pivot = min(joined, key=lambda unknown: len(joined[unknown]))
            others = sorted(joined.pop(pivot))
            for other in others:
                joined[other] = joined[other].union(others) - {other, pivot}
            beside = [(other, slot(other, pivot), slot(pivot, other)) for other in others]
            updates = [(slot(i, j), left, top) for i, left, _ in beside for j, _, top in beside]
            self._plan.append((pivot, slot(pivot, pivot), beside, updates))
        self._slots = len(slots)

    def draw(self, demands: Any) -> None:
        """Take up the nodes' demands."""
        self._drawn = [0.0] * (self._size + 1)
        for row, demand in zip(self._rows, demands, strict=True):
            self._drawn[row] -= demand

    def factorise(self, gradients: Any) -> None:
        """Take up the tangents along which to step."""
        self._gradients = gradients
        self._matrix = matrix = [0.0] * self._slots
        for slot, link, sign in self._entries:
            matrix[slot] += sign / gradients[link]
        for _, diagonal, _, updates in self._plan:
            for slot, left, top in updates:
                matrix[slot] -= matrix[left] * matrix[top] / matrix[diagonal]

    def step(self, heads: Any, flows: Any, errors: Any) -> tuple[Any, Any]:
        """The new heads and flows.

        Each flow moves along its tangent to suit the old heads. The heads then change by what
        carries away each node's surplus, and the flows follow.
        """
        gradients, values = self._gradients, self._drawn.copy()
        flows = [
            q - error / slope for q, error, slope in zip(flows, errors, gradients, strict=True)
        ]
        for (start, end), flow in zip(self._equations, flows, strict=True):
            values[start] -= flow
            values[end] += flow
        self._solve(values)
        return [head + values[k] for head, k in zip(heads, self._columns, strict=True)], [
            flow + (values[start] - values[end]) / slope
            for flow, (start, end), slope in zip(flows, self._unknowns, gradients, strict=True)
        ]

    def _solve(self, values: list[float]) -> None:
        """Turn the equations' surpluses into the unknowns' changes, in place."""
        matrix = self._matrix
        for pivot, diagonal, beside, _ in self._plan:
            share = values[pivot] / matrix[diagonal]
            for other, left, _ in beside:
                values[other] -= matrix[left] * share
        for pivot, diagonal, beside, _ in reversed(self._plan):
            value = values[pivot]
            for other, _, top in beside:
                value -= matrix[top] * values[other]
            values[pivot] = value / matrix[diagonal]
        values[-1] = 0.0
