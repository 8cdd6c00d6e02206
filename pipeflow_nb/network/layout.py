"""What is left to solve once each link's status is assumed."""

from collections.abc import Mapping

from pipeflow_nb.errors import InputError, some_of
from pipeflow_nb.network.laws import Law, PipeLaw, law_of
from pipeflow_nb.network.model import Network, ValveLink

_BRIDGE = PipeLaw(1.0, 1.0, 0.0, 1.0)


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
    ) -> None:
        self.network = network
        self.statuses = dict(statuses or dict.fromkeys(network.links, "open"))
        self.fixed = {id: node.head for id, node in network.nodes.items() if node.head is not None}
        self.valves: list[str] = []
        self.bridges: dict[str, tuple[str, list[str]]] = {}
        """Link → the node on its supplied side, and the nodes of the zone beyond."""
        self._connect()
        self.laws: dict[str, Law] = {
            id: laws[id] if laws else law_of(network.links[id], network)
            for id, status in self.statuses.items()
            if status == "open"
        } | dict.fromkeys(self.bridges, _BRIDGE)

    def _connect(self) -> None:
        links = self.network.links
        outlets: dict[str, str] = {}
        ways: dict[str, list[tuple[str, str]]] = {id: [] for id in self.network.nodes}
        for id, status in self.statuses.items():
            link = links[id]
            if status == "active":
                outlets[link.end] = id
            if status != "closed":
                ways[link.start].append((id, link.end))
                ways[link.end].append((id, link.start))
        reached = set(self.fixed)
        zone = list(self.fixed)
        while True:
            for node in zone:  # The list grows as it is walked.
                for id, beyond in ways[node]:
                    if beyond in reached:
                        continue
                    if outlets.get(beyond) == id:
                        self.valves.append(id)
                        self.fixed[beyond] = held_head(self.network, id) or 0.0
                    elif beyond in outlets or outlets.get(node) == id:
                        continue
                    reached.add(beyond)
                    zone.append(beyond)
            if len(reached) == len(ways):
                return
            zone = self._next_zone(reached, outlets)

    def _next_zone(self, reached: set[str], outlets: dict[str, str]) -> list[str]:
        crossings = [
            (id, *((link.start, link.end) if link.start in reached else (link.end, link.start)))
            for id, link in self.network.links.items()
            if (link.start in reached) != (link.end in reached)
        ]
        if not crossings:
            cut_off = some_of(id for id in self.network.nodes if id not in reached)
            raise InputError(f"No pipe leads from a reservoir to {cut_off}.")
        id, near, far = min(crossings, key=lambda crossing: crossing[2] in outlets)
        if far in outlets:  # Nothing feeds that valve from behind, so it cannot be throttling.
            self.statuses[outlets.pop(far)] = "open"
        zone = [far]
        reached.add(far)
        if self.statuses[id] == "closed":
            self.bridges[id] = (near, zone)
        return zone
