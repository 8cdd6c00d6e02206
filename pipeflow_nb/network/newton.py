"""The global gradient method: Newton's method on all the heads and flows at once."""

import contextlib
import itertools
import math
import operator
from collections.abc import Mapping, MutableSequence
from dataclasses import dataclass, field
from typing import Any

from pipeflow_nb.errors import ConvergenceError, require_positive
from pipeflow_nb.network.algebra import ListAlgebra
from pipeflow_nb.network.laws import Law, law_of
from pipeflow_nb.network.layout import BRIDGE, Layout, held_head
from pipeflow_nb.network.model import AnyLink, Network
from pipeflow_nb.network.results import ById, NetworkResult
from pipeflow_nb.network.statuses import (
    FLOW_TOLERANCE,
    StatusSearch,
    check_heads,
    check_ranges,
    require_supplied,
)

METHOD = "Newton (global gradient)"
_MOST_FOR_LISTS = 60  # Unknown heads; beyond this, arrays are quicker.
_MOST_SYSTEMS = 4
_NEAR = 1000  # Times the tolerance.
_STILL = 0.01  # Of a typical flow.


@dataclass(frozen=True)
class NewtonResult(NetworkResult):
    """A solved network, with the largest error [m] in a link's energy balance after each step."""

    imbalances: list[float] = field(repr=False)


def newton(network: Network, *, max_iterations: int = 100) -> NewtonResult:
    """Solve a network of any size, for heads [m] and flows [m³/s], with no loops or first guess.

    Each step replaces every link's loss by its tangent, and solves one sparse linear system for
    the heads. `max_iterations` limits the steps for each set of pump and valve statuses.

    :Range: any network in which a reservoir or a tank can supply every demand.
    :Source: derived in chapter 8.

    >>> from pipeflow_nb import small_town
    >>> newton(small_town()).imbalances[-1] < 1e-7
    True
    """
    require_positive(max_iterations=max_iterations)
    return Solver(network, int(max_iterations)).result()


class Numbered:
    """A list, read by id."""

    def __init__(self, places: dict[str, int], vector: MutableSequence[float]) -> None:
        self.places, self.vector = places, vector

    def __getitem__(self, id: str) -> float:
        return self.vector[self.places[id]]


class Solver:
    """A copy of a network, numbered once. Each solution starts from the one before.

    Between solutions, change `demands`, the fixed ones of the `heads`, and `network.closed`, or
    call `set_link`. The iteration ends when no link is out of balance by `head_tolerance` [m], and
    the last step moved no flow by more than `flow_tolerance` times the largest.
    """

    def __init__(self, network: Network, max_iterations: int = 100) -> None:
        self.network = network = network.copy()
        self.search, self._max_iterations = StatusSearch(network), max_iterations
        self.nodes = {id: place for place, id in enumerate(network.nodes)}
        self.links = {id: place for place, id in enumerate(network.links)}
        nodes, links = network.nodes.values(), network.links.values()
        self._free = [node.head is None for node in nodes]
        kind: Any = ListAlgebra
        if sum(self._free) > _MOST_FOR_LISTS and links:
            with contextlib.suppress(ModuleNotFoundError):  # The site has no numpy; lists will do.
                from pipeflow_nb.network.array_algebra import ArrayAlgebra

                kind = ArrayAlgebra
        starts, ends = [self.nodes[k.start] for k in links], [self.nodes[k.end] for k in links]
        self.algebra = algebra = kind(list(self.search.laws.values()), starts, ends, len(nodes))
        self._elevations = algebra.vector([node.elevation for node in nodes])
        self._junctions = algebra.vector(self._free)
        self._changed_laws: dict[int, Law] = {}
        self._systems: dict[tuple[str, ...], Any] = {}
        self.restart()

    def restart(self) -> None:
        """Forget every solution, but keep the laws, layouts and numbering."""
        vector, nodes = self.algebra.vector, self.network.nodes.values()
        self.head_tolerance, self.flow_tolerance = 1e-7, 1e-6
        self.demands = vector([node.demand for node in nodes])
        self.heads = vector([float(node.head or 0) for node in nodes])
        self.surpluses = vector([0.0] * len(nodes))
        self.imbalances: list[float] = []
        self._flows = vector([0.0] * len(self.links))
        self._idle = self.search.pumps  # Those that have no earlier flow to start from.
        self._layout: Layout | None = None

    def follow(self, network: Network) -> bool:
        """Take up a network's demands and closures, if it differs from this one in nothing else."""
        own = self.network
        if (
            (network.fluid, network.formulas, network.links) != (own.fluid, own.formulas, own.links)
            or list(network.nodes) != list(own.nodes)
            or list(network.links) != list(own.links)
        ):
            return False
        replaced = map(operator.is_not, network.nodes.values(), own.nodes.values())
        for id in list(itertools.compress(own.nodes, replaced)):
            old, new = own.nodes[id], network.nodes[id]
            if (old.elevation, old.head, old.tank) != (new.elevation, new.head, new.tank):
                return False
            own.nodes[id], self.demands[self.nodes[id]] = new, new.demand
        own.closed, own.controls = set(network.closed), list(network.controls)
        return True

    def set_link(self, id: str, link: AnyLink) -> None:
        """Change a pump's speed or a valve's setting."""
        self.network.links[id] = link
        self.search.laws[id] = self._changed_laws[self.links[id]] = law_of(link, self.network)
        self._layout = None

    def settle(self, guess: Mapping[str, str] | None = None) -> tuple[Layout, Numbered, Numbered]:
        """The statuses, heads and flows. `surpluses` then has what flows into each store."""
        self.imbalances = []
        algebra, fixed = self.algebra, Numbered(self.nodes, self.heads)
        with algebra.guarded():
            layout, heads, flows = self.search.run(self._solve, fixed, guess)
        lost = algebra.largest(algebra.each(operator.mul, self.surpluses, self._junctions))
        if not (lost <= FLOW_TOLERANCE or lost <= 1e-6 * algebra.largest(self._flows)):
            raise self.search.lost_precision()
        return layout, heads, flows

    def result(self) -> NewtonResult:
        """The solution, by id."""
        layout, heads, numbered = self.settle()
        require_supplied(layout, numbered)
        self.search.require_outlets(layout, numbered)
        listed, weight = self.algebra.listed, self.network.fluid.specific_weight
        pressures = self.algebra.each(lambda h, z: weight * (h - z), self.heads, self._elevations)
        flows = ById(zip(self.links, numbered.vector, strict=True), "link")
        flows.update(dict.fromkeys(layout.bridges, 0.0))
        check_ranges(self.network, flows)
        check_heads(self.network, heads.vector)
        return NewtonResult(
            ById(zip(self.nodes, heads.vector, strict=True), "node"),
            ById(zip(self.nodes, listed(pressures), strict=True), "node"),
            flows,
            METHOD,
            self.imbalances,
            statuses=layout.statuses,
            solved=self.network.copy(),
        )

    def _arrange(self, layout: Layout) -> None:
        """Take up a layout's laws and equations, and the tangents from which to start."""
        algebra, links, flows = self.algebra, self.links, self._flows
        shut = {links[id] for id in layout.not_open if id not in layout.bridges}
        algebra.arrange(self._changed_laws | {links[id]: BRIDGE for id in layout.bridges}, shut)
        for id in layout.not_open:
            flows[links[id]] = 0.0
        for id in self._idle.difference(layout.not_open):
            flows[links[id]] = self.search.laws[id].typical_flow
        # A still pipe starts with the slope of a typical flow, since its own is all but flat.
        typical = algebra.each(_typical_if_still, flows, algebra.typical_flows)
        self._tangents = algebra.losses(flows)[0], algebra.losses(typical)[1]
        self._powered = [links[id] for id in self.search.powered if id not in layout.not_open]
        self._idle, self._layout = self.search.pumps.intersection(layout.not_open), layout
        key = tuple(layout.valves)
        if key not in self._systems:
            if len(self._systems) >= _MOST_SYSTEMS:
                self._systems.clear()
            self._systems[key] = algebra.system(*self._numbering(layout))
        self._system = self._systems[key]
        for id in layout.valves:
            self.heads[self.nodes[self.network.links[id].end]] = held_head(self.network, id)

    def _numbering(self, layout: Layout) -> tuple[list[int], list[int]]:
        """Each node's equation and unknown, or −1."""
        count = itertools.count()
        columns = [-1 if id in layout.fixed else next(count) for id in self.nodes]
        rows = list(columns)
        for id in layout.valves:  # Whatever leaves a valve's outlet must have reached its inlet.
            valve = self.network.links[id]
            rows[self.nodes[valve.end]] = rows[self.nodes[valve.start]]
        return rows, columns

    def _solve(self, layout: Layout) -> tuple[Numbered, Numbered]:
        if not (resumed := layout is self._layout):
            self._arrange(layout)
        algebra, system, heads, flows = self.algebra, self._system, self.heads, self._flows
        each, largest = algebra.each, algebra.largest
        losses, gradients = self._tangents
        errors = algebra.errors(losses, heads)
        system.draw(self.demands)
        # Near a solution, the old tangents serve as well as new ones, and save a factorisation.
        keep = resumed and algebra.keeps_factors
        near = keep * min(_NEAR * self.head_tolerance, 0.02)
        imbalance = math.inf
        for count in range(self._max_iterations):
            if not keep:
                system.factorise(gradients)
            before, earlier = flows, imbalance
            heads, flows = system.step(heads, flows, errors)
            stepped = flows.copy() if self._powered else flows
            for k in self._powered:  # The tangent to P/γQ overshoots badly toward zero flow.
                if count < 8 and before[k] > 0:
                    flows[k] = max(flows[k], before[k] / 4)
            losses, gradients = algebra.losses(flows)
            errors = algebra.errors(losses, heads)
            self.imbalances.append(imbalance := largest(errors))
            keep = imbalance < near and imbalance < earlier / 10
            if (
                imbalance <= self.head_tolerance
                or (count > 8 and imbalance <= 1e-12 * largest(heads))  # Rounding allows no better.
            ) and (
                largest(each(operator.sub, stepped, before))
                <= self.flow_tolerance * largest(flows) + 1e-12
            ):
                self.heads, self._flows, self._tangents = heads, flows, (losses, gradients)
                self.surpluses = algebra.surpluses(flows, self.demands)
                self._add_valve_flows(layout, listed := algebra.listed(flows))
                return Numbered(self.nodes, algebra.listed(heads)), Numbered(self.links, listed)
        error, worst = max(zip(map(abs, errors), map(repr, self.links), strict=True))
        raise ConvergenceError(
            f"After {self._max_iterations} iterations, link {worst} is out of balance by "
            f"{error:.3g} m. Check its size and units, or raise max_iterations."
        )

    def _add_valve_flows(self, layout: Layout, flows: MutableSequence[float]) -> None:
        for id in reversed(layout.valves):
            valve = self.network.links[id]
            inlet, outlet = self.nodes[valve.start], self.nodes[valve.end]
            flows[self.links[id]] = flow = 0.0 - float(self.surpluses[outlet])
            self.surpluses[inlet] -= flow
            self.surpluses[outlet] = 0.0


def _typical_if_still(flow: Any, typical: Any) -> Any:
    return flow + typical * (abs(flow) < _STILL * typical)
