"""A spanning tree of a network, and what it gives: loops, a first guess and heads."""

import heapq
import itertools
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from pipeflow_nb.network.laws import PipeLaw
from pipeflow_nb.network.layout import Layout
from pipeflow_nb.network.model import Network


@dataclass(frozen=True)
class Loop:
    """Link id → +1 if the loop runs along the link, or −1 if against it.

    A path between two fixed heads counts as a loop whose losses must sum to `head_drop`. Where
    one of them is a throttling valve's outlet, a correction must also pass back through the
    valve, along `detour`.
    """

    directions: dict[str, int]
    head_drop: float = 0.0
    detour: dict[str, int] = field(default_factory=dict)

    def __neg__(self) -> "Loop":
        directions, detour = ({k: -v for k, v in s.items()} for s in (self.directions, self.detour))
        return Loop(directions, -self.head_drop, detour)


class SpanningTree:
    """The easiest links that join each junction to one reservoir.

    Each link left out closes one loop. Leaving out the most resistant pipes keeps each of those
    in a single loop, where Hardy Cross corrections disturb one another least.
    """

    def __init__(self, network: Network, layout: Layout | None = None) -> None:
        network.require_solvable()
        self._network, self._layout = network, layout or Layout(network)
        # Junction → its parent, the link between them, and +1 if that link points to the junction.
        self._branches: dict[str, tuple[str, str, int]] = {}
        self._grow()

    def _grow(self) -> None:
        links, fixed = self._network.links, self._layout.fixed
        ways: dict[str, list[tuple[float, int, str, str, str, int]]] = {
            id: [] for id in self._network.nodes
        }
        for order, (id, law) in enumerate(self._layout.laws.items()):
            start, end = links[id].start, links[id].end
            flow = law.area if isinstance(law, PipeLaw) else 0.0  # At a typical 1 m/s
            resistance = law.loss(flow)[0] / flow**2 if flow else math.inf
            for near, far, sign in ((start, end, 1), (end, start, -1)):
                if far not in fixed:
                    ways[near].append((resistance, order, far, near, id, sign))
        for id in self._layout.valves:
            ways[links[id].start].append((0.0, -1, links[id].end, links[id].start, id, 1))
        roots = [id for id, node in self._network.nodes.items() if node.head is not None]
        frontier = sorted(way for id in roots for way in ways[id])
        while frontier:
            _, _, node, parent, id, sign = heapq.heappop(frontier)
            if node not in self._branches:
                self._branches[node] = (parent, id, sign)
                for way in ways[node]:
                    heapq.heappush(frontier, way)

    def _path_to(self, node: str, *, from_any_head: bool) -> dict[str, int]:
        """The branches that lead to a node, from its reservoir or from the nearest fixed head."""
        path = {}
        while node in self._branches and not (from_any_head and node in self._layout.fixed):
            node, id, sign = self._branches[node]
            path[id] = sign
        return path

    def loop(self, directions: dict[str, int]) -> Loop:
        """The loop along these links, with the fall between any fixed heads at its ends."""
        head_drop, detour, leaving = 0.0, Counter[str](), Counter[str]()
        for id, sign in directions.items():
            leaving[self._network.links[id].start] += sign
            leaving[self._network.links[id].end] -= sign
        for node, sign in leaving.items():
            if sign:
                head_drop += sign * self._layout.fixed[node]
                for id, way in self._path_to(node, from_any_head=False).items():
                    detour[id] += sign * way
        return Loop(directions, head_drop, {id: sign for id, sign in detour.items() if sign})

    def in_order(self, found: Iterable[dict[str, int]]) -> list[Loop]:
        """Loops that each run along their earliest-added link, and that sort by their links."""
        order = {id: place for place, id in enumerate(self._network.links)}
        loops = []
        for signs in found:
            links = sorted(signs, key=order.__getitem__)
            loops.append(self.loop({id: signs[links[0]] * signs[id] for id in links}))
        return sorted(loops, key=lambda loop: [order[id] for id in loop.directions])

    def loops(self) -> list[Loop]:
        """Independent loops: one for each link that the tree leaves out."""
        in_tree = {id for _, id, _ in self._branches.values()}
        found = []
        for id in self._layout.laws:
            if id not in in_tree:
                link = self._network.links[id]
                out, back = (
                    self._path_to(end, from_any_head=True) for end in (link.start, link.end)
                )
                signs = {each: out.get(each, 0) - back.get(each, 0) for each in out | back}
                found.append({each: sign for each, sign in signs.items() if sign} | {id: 1})
        return self.in_order(found)

    def first_guess(self) -> dict[str, float]:
        """Flows that satisfy continuity: every demand is carried by the tree alone.

        A path between fixed heads that this leaves still gets a round flow, as its heads drive it.
        """
        flows = dict.fromkeys(self._network.links, 0.0)
        beyond = {id: node.demand for id, node in self._network.nodes.items()}
        for node, (parent, id, sign) in reversed(self._branches.items()):
            flows[id] = sign * beyond[node]
            beyond[parent] += beyond[node]
        for loop in self.loops() if len(self._layout.fixed) > 1 else ():
            if not any(flows[id] for id in loop.directions):
                flow = self._round_flow(loop)
                for id, sign in (*loop.directions.items(), *loop.detour.items()):
                    flows[id] += sign * flow
        return flows

    def _round_flow(self, loop: Loop) -> float:
        """The greatest of 1, 2, 5, 10, … mL/s that a still loop's heads and pumps can drive."""

        def imbalance(flow: float) -> float:
            laws, signs = self._layout.laws, loop.directions.items()
            losses = (sign * laws[id].loss(sign * flow)[0] for id, sign in signs)
            return float(sum(losses)) - loop.head_drop

        way = -math.copysign(1, imbalance(0.0))
        flows = (way * digit * 10.0**power for power in range(-6, 4) for digit in (1, 2, 5))
        return [0.0, *itertools.takewhile(lambda flow: way * imbalance(flow) < 0, flows)][-1]

    def heads(self, flows: Mapping[str, float]) -> dict[str, float]:
        """The heads found by walking out from the fixed heads and taking off each link's loss."""
        heads = dict(self._layout.fixed)
        for node, (parent, id, sign) in self._branches.items():
            if node not in heads:
                heads[node] = heads[parent] - sign * self._layout.laws[id].loss(flows[id])[0]
        return {id: heads[id] for id in self._network.nodes}
