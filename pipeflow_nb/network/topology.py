"""A spanning tree of a network, and what it gives: loops, a first guess and heads."""

import heapq
from collections.abc import Mapping
from dataclasses import dataclass

from pipeflow_nb.errors import InputError
from pipeflow_nb.network.model import Network


@dataclass(frozen=True)
class Loop:
    """Pipe id → +1 if the loop runs along the pipe, or −1 if against it.

    A path between two reservoirs counts as a loop whose losses must sum to `head_drop`.
    """

    directions: dict[str, int]
    head_drop: float = 0.0


class SpanningTree:
    """The easiest pipes that join each junction to one reservoir.

    Each pipe left out closes one loop. Leaving out the most resistant pipes keeps each of those
    in a single loop, where Hardy Cross corrections disturb one another least.
    """

    def __init__(self, network: Network) -> None:
        self._network = network
        self._fixed = {id: n.head for id, n in network.nodes.items() if n.head is not None}
        if not self._fixed:
            raise InputError("The network has no fixed head: add a reservoir.")
        # Junction → its parent, the pipe between them, and +1 if that pipe points to the junction.
        self._branches: dict[str, tuple[str, str, int]] = {}
        self._grow()
        cut_off = [id for id in network.nodes if id not in self._fixed and id not in self._branches]
        if cut_off:
            raise InputError(f"No pipe leads from a reservoir to {', '.join(map(repr, cut_off))}.")

    def _grow(self) -> None:
        ways: dict[str, list[tuple[float, int, str, str, str, int]]] = {
            id: [] for id in self._network.nodes
        }
        for order, (id, link) in enumerate(self._network.links.items()):
            flow = link.pipe.area  # At a typical 1 m/s
            resistance = link.pipe.loss_and_gradient(flow, self._network.fluid)[0] / flow**2
            ways[link.start].append((resistance, order, link.end, link.start, id, 1))
            ways[link.end].append((resistance, order, link.start, link.end, id, -1))
        frontier = sorted(way for id in self._fixed for way in ways[id])
        while frontier:
            _, _, node, parent, id, sign = heapq.heappop(frontier)
            if node not in self._fixed and node not in self._branches:
                self._branches[node] = (parent, id, sign)
                for way in ways[node]:
                    heapq.heappush(frontier, way)

    def _from_reservoir(self, node: str) -> tuple[float, dict[str, int]]:
        directions = {}
        while node in self._branches:
            node, id, sign = self._branches[node]
            directions[id] = sign
        return self._fixed[node], directions

    def loops(self) -> list[Loop]:
        """Independent loops. Each runs along its earliest-added pipe, and they sort by it."""
        order = {id: place for place, id in enumerate(self._network.links)}
        in_tree = {id for _, id, _ in self._branches.values()}
        loops = []
        for id, link in self._network.links.items():
            if id not in in_tree:
                first_head, out = self._from_reservoir(link.start)
                last_head, back = self._from_reservoir(link.end)
                signs = {p: out.get(p, 0) - back.get(p, 0) for p in out | back} | {id: 1}
                pipes = sorted((p for p in signs if signs[p]), key=order.__getitem__)
                way = signs[pipes[0]]
                loops.append(
                    Loop({p: way * signs[p] for p in pipes}, way * (first_head - last_head))
                )
        return sorted(loops, key=lambda loop: order[next(iter(loop.directions))])

    def first_guess(self) -> dict[str, float]:
        """Flows that satisfy continuity: every demand is carried by the tree alone."""
        flows = dict.fromkeys(self._network.links, 0.0)
        beyond = {id: node.demand for id, node in self._network.nodes.items()}
        for node, (parent, id, sign) in reversed(self._branches.items()):
            flows[id] = sign * beyond[node]
            beyond[parent] += beyond[node]
        return flows

    def heads(self, flows: Mapping[str, float]) -> dict[str, float]:
        """The heads found by walking out from the reservoirs and taking off each pipe's loss."""
        heads, network = dict(self._fixed), self._network
        for node, (parent, id, sign) in self._branches.items():
            loss = network.links[id].pipe.loss_and_gradient(flows[id], network.fluid)[0]
            heads[node] = heads[parent] - sign * loss
        return {id: heads[id] for id in network.nodes}
