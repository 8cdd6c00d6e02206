"""The Hardy Cross method: correct the flow round each loop until its losses balance."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

from pipeflow_nb import kinds as k
from pipeflow_nb.dimensions import to_si
from pipeflow_nb.errors import (
    ConvergenceError,
    InputError,
    require_between,
    require_finite,
    require_positive,
    unknown_name,
    warn_range,
)
from pipeflow_nb.network.layout import Layout
from pipeflow_nb.network.loops import own_loops, route_of, short_loops
from pipeflow_nb.network.model import Network, Place
from pipeflow_nb.network.results import NetworkResult
from pipeflow_nb.network.statuses import Values, settle
from pipeflow_nb.network.topology import Loop, SpanningTree
from pipeflow_nb.tables import Cell, Column, Table
from pipeflow_nb.units import ft

_TOLERANCE = 1e-10  # Of the sum of a loop's losses, all taken as positive.
_PATIENCE = 60  # Iterations, and three more for each loop.
_RUNAWAY = 1e30  # m³/s
_LEAST_HEAD = 1e-12  # Metres; for loops that carry nothing.
_OVERSHOOT, _OVERSHOOT_BY_HAND = 2, 100
"""How many times its imbalance a step may change a loop's Σh by. A student's guess gets the plain
step wherever that can recover, so that the tables match their own."""

GRADIENT = k.Kind(k.Unit("s/m²"), k.Unit("s/ft²", ft**-2))
"""The kind of dh/dQ."""


@dataclass(frozen=True)
class Correction:
    """One loop's hand table: each pipe's (Q, h, dh/dQ) in the loop's direction, Σh, and Δ."""

    rows: dict[str, tuple[float, float, float]]
    imbalance: float
    delta: float

    @property
    def gradient(self) -> float:
        """Σ dh/dQ [s/m²]."""
        return sum(slope for _, _, slope in self.rows.values())

    def __neg__(self) -> "Correction":
        rows = {id: (0.0 - q, 0.0 - h, slope) for id, (q, h, slope) in self.rows.items()}
        return Correction(rows, 0.0 - self.imbalance, 0.0 - self.delta)

    @property
    def balanced(self) -> bool:
        losses = sum(abs(loss) for _, loss, _ in self.rows.values())
        return abs(self.imbalance) <= _TOLERANCE * losses + _LEAST_HEAD


@dataclass(frozen=True)
class Iteration:
    """The flows at the start of an iteration, and each loop's correction during it."""

    flows: dict[str, float]
    corrections: list[Correction]


@dataclass(frozen=True)
class HardyCrossResult(NetworkResult):
    """A solved network, with the loops that were found and every iteration."""

    loops: list[Loop]
    history: list[Iteration]

    def clockwise(self, places: Mapping[str, Place]) -> Self:
        """The same working, with every ring taken clockwise on a map that has these places."""
        turned = []
        for loop in self.loops:
            corners = [places[id] for id in route_of(self.network, loop)]
            area = sum(a[0] * b[1] - b[0] * a[1] for a, b in itertools.pairwise(corners))
            turned.append(corners[0] == corners[-1] and area > 0)

        def turn(each: list[Any]) -> list[Any]:
            return [-one if turns else one for one, turns in zip(each, turned, strict=True)]

        history = [Iteration(each.flows, turn(each.corrections)) for each in self.history]
        return replace(self, loops=turn(self.loops), history=history)

    def hand_table(self, iteration: int = 1, system: k.System = "SI") -> Table:
        """One iteration, counted from 1, as it is set out on paper."""
        require_between(1, len(self.history), iteration=iteration)
        corrections = self.history[int(iteration) - 1].corrections
        rows: list[tuple[Cell, ...]] = []
        routes = []
        for number, (loop, each) in enumerate(zip(self.loops, corrections, strict=True), start=1):
            route, links = route_of(self.network, loop), self.network.links
            met = {
                id: route.index(links[id].start if sign > 0 else links[id].end)
                for id, sign in loop.directions.items()
            }
            rows += [(f"{number}: {id}", *each.rows[id]) for id in sorted(met, key=met.__getitem__)]
            if loop.head_drop:
                rows.append((f"{number}: rise in level", None, -loop.head_drop, None))
            rows.append((f"{number}: sum", None, each.imbalance, each.gradient))
            rows.append((f"{number}: correction Δ", each.delta, None, None))
            routes.append(f"Loop {number} runs {' → '.join(map(str, route))}.")
            if 0 < abs(each.delta) < 0.99 * abs(each.imbalance / each.gradient):
                routes.append(
                    "Its pipes are so nearly still that −Σh ÷ Σ(dh/dQ) would overshoot far, so "
                    f"Δ is only 1/{abs(each.imbalance / each.gradient / each.delta):,.0f} of that."
                )
        columns: list[str | Column] = ["Loop: link"]
        kinds = (("Q", k.FLOW, 3), ("h", k.LENGTH, 2), ("dh/dQ", GRADIENT, 0))
        for place, (label, kind, fewest) in enumerate(kinds):
            sizes = (abs(row[place]) for each in corrections for row in each.rows.values())
            largest = kind.unit(system).from_si(max(sizes, default=0)) or 1
            decimals = min(max(3 - math.floor(math.log10(largest)), fewest), 8)
            columns.append(Column(label, kind, decimals))
        note = " ".join([*routes, "Q and h are positive in the loop's direction."])
        return Table(
            f"Hand table for iteration {iteration}", columns, rows, note=note, system=system
        )


def hardy_cross(
    network: Network,
    first_guess: Mapping[str, float] | None = None,
    *,
    loops: Sequence[Sequence[str]] | None = None,
    simultaneous: bool = False,
    max_iterations: int = 2000,
) -> HardyCrossResult:
    """Solve a connected network, with Δ = −Σh / Σ(dh/dQ) round each loop.

    A `first_guess` gives every pipe's flow [m³/s], and must satisfy continuity. Each of `loops`
    lists its nodes in the loop's direction, or its pipes where two lie side by side; a path from
    one fixed head to another counts as a loop. By default they are the loops with the fewest
    pipes. Those converge slowly where they share a very narrow pipe, and then give way to loops
    that keep such pipes apart.

    Each loop's correction is applied at once, unless `simultaneous`: then all are found from the
    same flows, as in a hand table. If a pump or a valve proves to have another status than was
    assumed, the method starts afresh, and the history is that of its last run.

    :Range: Networks small enough to follow by hand; `Network.solve` is far quicker on large ones.
    :Source: Cross (1936), as taught in Hsu §11.6; derived in chapter 8.

    >>> from pipeflow_nb import Pipe
    >>> network = Network()
    >>> network.add_reservoir("tank", head=30)
    >>> network.add_junction("town", demand=0.03)
    >>> network.add_pipe("short", "tank", "town", Pipe(100, 0.1, manning=0.012))
    >>> network.add_pipe("long", "tank", "town", Pipe(400, 0.1, manning=0.012))
    >>> {id: round(flow, 6) for id, flow in hardy_cross(network).flows.items()}
    {'short': 0.02, 'long': 0.01}
    """
    require_positive(max_iterations=max_iterations)
    network.require_solvable()
    guess = None if first_guess is None else _checked_guess(network, first_guess)
    overshoot = _OVERSHOOT if guess is None else _OVERSHOOT_BY_HAND
    used: list[Loop] = []
    history: list[Iteration] = []
    own: list[Loop] | None = None
    first_links: set[str] = set()

    def solve(layout: Layout) -> tuple[Values, Values]:
        nonlocal guess, own, first_links, used, history
        tree = SpanningTree(network, layout)
        usable = guess and all(id in layout.laws or not flow for id, flow in guess.items())
        start, guess = guess if guess and usable else tree.first_guess(), None
        if loops is not None and own is None:
            own, first_links = own_loops(layout, tree, loops), set(layout.laws)
        if own is not None and set(layout.laws) == first_links:
            attempts = [(own, max_iterations)]
        else:
            short = short_loops(layout, tree)
            patience = min(max_iterations, _PATIENCE + 3 * len(short))
            attempts = [(short, patience), (tree.loops(), max_iterations), (short, max_iterations)]
        for attempt in attempts:
            used, flows = attempt[0], dict(start)
            try:
                history = _balance(layout, used, flows, simultaneous, attempt[1], overshoot)
                break
            except ConvergenceError:
                if attempt is attempts[-1]:
                    raise
        return tree.heads(flows), flows

    fields = settle(network, solve)
    if own is not None and used is not own:
        warn_range("A link shut, or a valve began to throttle, so your loops had to be replaced.")
    return HardyCrossResult(method="Hardy Cross", loops=used, history=history, **fields)


def _balance(
    layout: Layout,
    loops: list[Loop],
    flows: Values,
    simultaneous: bool,
    max_iterations: int,
    overshoot: float,
) -> list[Iteration]:
    """Correct `flows` in place until every loop balances."""
    history: list[Iteration] = []
    while not history or not all(each.balanced for each in history[-1].corrections):
        if len(history) >= max_iterations:
            worst = max(history[-1].corrections, key=lambda each: abs(each.imbalance))
            names = ", ".join(map(str, worst.rows))
            raise ConvergenceError(
                f"After {max_iterations} iterations, the loop through {names} "
                f"is out of balance by {abs(worst.imbalance):.3g} m. Raise max_iterations, "
                + ("or set simultaneous=False." if simultaneous else "or use network.solve().")
            )
        iteration = Iteration(dict(flows), [])
        for loop in loops:
            before = iteration.flows if simultaneous else flows
            correction = _correction(layout, loop, before, overshoot)
            iteration.corrections.append(correction)
            for id, sign in (*loop.directions.items(), *loop.detour.items()):
                flows[id] += sign * correction.delta
        if not all(abs(flow) < _RUNAWAY for flow in flows.values()):
            raise ConvergenceError(
                "The corrections grow instead of dying away. Use network.solve()."
            )
        history.append(iteration)
    return history


def _correction(
    layout: Layout, loop: Loop, flows: Mapping[str, float], overshoot: float
) -> Correction:
    rows, moved = {}, []
    for id, sign in loop.directions.items():
        loss, slope = layout.laws[id].loss(flows[id])
        rows[id] = (sign * flows[id], sign * loss, slope)
        if loop.detour.get(id) != -sign:
            moved.append((id, sign))
    imbalance = sum(loss for _, loss, _ in rows.values()) - loop.head_drop
    delta = -imbalance / sum(rows[id][2] for id, _ in moved)

    def gain(delta: float) -> float:
        after = (sign * layout.laws[id].loss(flows[id] + sign * delta)[0] for id, sign in moved)
        return float(sum(after) - sum(rows[id][1] for id, _ in moved))

    # In nearly still pipes the tangent is flat, and its step would leave the loop worse off.
    while abs(gain(delta)) > overshoot * abs(imbalance) + _LEAST_HEAD:
        delta /= 2
    return Correction(rows, imbalance, delta + 0.0)


def _checked_guess(network: Network, guess: Mapping[str, float]) -> dict[str, float]:
    if not isinstance(guess, Mapping):
        raise InputError(
            "The first guess must be a dict of flows by pipe, such as {'AB': 0.02}. "
            "Give loops by name, as loops=[['A', 'B', 'C']]."
        )
    for id in guess:
        if id not in network.links:
            raise unknown_name("pipe in the first guess:", id, map(str, network.links))
    surplus = {id: -node.demand for id, node in network.nodes.items()}
    flows = {}
    for id, link in network.links.items():
        if id not in guess:
            raise InputError(f"The first guess gives no flow for pipe {id!r}.")
        flows[id] = to_si(guess[id], "m**3/s", f"The first guess for {id!r}")
        require_finite(**{f"The first guess for {id!r}": flows[id]})
        if flows[id] and id in network.closed:
            raise InputError(f"The first guess gives a flow to {id!r}, which is closed.")
        surplus[link.start] -= flows[id]
        surplus[link.end] += flows[id]
    rounding = 1e-9 * max(map(abs, flows.values()), default=0.0)
    for id, node in network.nodes.items():
        if node.head is None and abs(surplus[id]) > rounding:
            raise InputError(
                f"The first guess breaks continuity at {id!r}: "
                f"inflow less outflow and demand is {surplus[id]:.4g} m³/s, not zero."
            )
    return flows
