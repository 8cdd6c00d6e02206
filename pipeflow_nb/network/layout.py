"""What is left to solve once each link's status is assumed."""

from collections.abc import Mapping
from functools import cached_property

from pipeflow_nb.errors import InputError, some_of
from pipeflow_nb.network.laws import Law, PipeLaw, law_of
from pipeflow_nb.network.model import Network, ValveLink

BRIDGE = PipeLaw(1.0, 1.0, 0.0, 1.0)

Neighbours = dict[str, list[tuple[str, str]]]


def neighbours_in(network: Network) -> Neighbours:
    """Node → each of its links, with the node at the other end."""
    neighbours: Neighbours = {id: [] for id in network.nodes}
    for id, link in network.links.items():
        neighbours[link.start].append((id, link.end))
        neighbours[link.end].append((id, link.start))
    return neighbours


def held_head(network: Network, id: str) -> float | None:
    """The head at which a link holds its outlet, if it is a working pressure-reducing valve."""
    link = network.links[id]
    if not isinstance(link, ValveLink) or link.pressure is None:
        return None
    return network.nodes[link.end].elevation + link.pressure / network.fluid.specific_weight


class Layout:
    """The equations for one set of statuses.

    `laws` has the links whose loss ties two heads together. An active valve has no law: it is in
    `valves`, upstream ones first, and its outlet is among the `fixed` heads. A zone that closed
    links shut off keeps one of them as a bridge, so that its heads are defined.
    """

    def __init__(
        self,
        network: Network,
        statuses: Mapping[str, str] | None = None,
        laws: Mapping[str, Law] | None = None,
        neighbours: Neighbours | None = None,
    ) -> None:
        self.network, self._laws = network, laws
        self.not_open = {id: status for id, status in (statuses or {}).items() if status != "open"}
        self.fixed = {id: node.head for id, node in network.nodes.items() if node.head is not None}
        self.valves: list[str] = []
        self.bridges: dict[str, tuple[str, list[str]]] = {}
        """Link → the node on its supplied side, and the nodes of the zone beyond."""
        self._connect(neighbours or neighbours_in(network))

    @cached_property
    def statuses(self) -> dict[str, str]:
        return dict.fromkeys(self.network.links, "open") | self.not_open

    @cached_property
    def laws(self) -> dict[str, Law]:
        return {
            id: self._laws[id] if self._laws else law_of(link, self.network)
            for id, link in self.network.links.items()
            if id not in self.not_open
        } | dict.fromkeys(self.bridges, BRIDGE)

    @cached_property
    def _barriers(self) -> list[tuple[str, str, str]]:
        """The links at which a zone can end."""
        links = self.network.links
        outlets = {links[id].end for id, status in self.not_open.items() if status == "active"}
        return [
            (id, link.start, link.end)
            for id, link in links.items()
            if id in self.not_open or link.start in outlets or link.end in outlets
        ]

    def _connect(self, ways: Neighbours) -> None:
        links = self.network.links
        outlets = {links[id].end: id for id, status in self.not_open.items() if status == "active"}
        closed = {id for id, status in self.not_open.items() if status == "closed"}
        reached = set(self.fixed)
        zone = list(self.fixed)
        while True:
            for node in zone:  # The list grows as it is walked.
                for id, beyond in ways[node]:
                    if beyond in reached or id in closed:
                        continue
                    if beyond in outlets:
                        if outlets[beyond] != id:
                            continue
                        self.valves.append(id)
                        self.fixed[beyond] = held_head(self.network, id) or 0.0
                    elif outlets and outlets.get(node) == id:
                        continue
                    reached.add(beyond)
                    zone.append(beyond)
            if len(reached) == len(ways):
                return
            zone = self._next_zone(reached, outlets)

    def _next_zone(self, reached: set[str], outlets: dict[str, str]) -> list[str]:
        crossings = [
            (id, *((start, end) if start in reached else (end, start)))
            for id, start, end in self._barriers
            if (start in reached) != (end in reached)
        ]
        if not crossings:
            cut_off = some_of(id for id in self.network.nodes if id not in reached)
            raise InputError(f"No pipe leads from a reservoir to {cut_off}.")
        id, near, far = min(crossings, key=lambda crossing: crossing[2] in outlets)
        if far in outlets:  # Nothing feeds that valve from behind, so it cannot be throttling.
            del self.not_open[outlets.pop(far)]
        zone = [far]
        reached.add(far)
        if self.not_open.get(id) == "closed":
            self.bridges[id] = (near, zone)
        return zone
