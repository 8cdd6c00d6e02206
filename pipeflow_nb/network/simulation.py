"""A network followed through time."""

import bisect
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from pipeflow_nb import kinds as k
from pipeflow_nb.dimensions import Time, accepts_quantities
from pipeflow_nb.errors import InputError, require_between
from pipeflow_nb.network.model import AnyLink, Network, Node, PumpLink
from pipeflow_nb.network.results import ById, NetworkResult
from pipeflow_nb.network.schedule import INSTANT
from pipeflow_nb.tables import Column, Table

T = TypeVar("T")


def clock_time(time: float) -> str:
    """A time [s] in hours, minutes and seconds.

    >>> clock_time(93784)
    '26:03:04'
    """
    minutes, seconds = divmod(round(time), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"


class Moment(NamedTuple):
    """One solution: vectors in the network's order, and what differs from an open link as built."""

    time: float
    heads: Sequence[float]
    flows: Sequence[float]
    not_open: Mapping[str, str]
    closed: frozenset[str]
    settings: Mapping[str, AnyLink]
    unmet: Mapping[str, float]
    ages: Sequence[float] = ()
    powers: Sequence[float] = ()


class Series(Mapping[str, list[T]]):
    """Id → its value at each of a run's times. A list is made when it is asked for."""

    def __init__(self, what: str, ids: Iterable[str], make: Callable[[str, int], list[T]]) -> None:
        self._places = ById(((id, place) for place, id in enumerate(ids)), what)
        self._make = make

    def __getitem__(self, id: str) -> list[T]:
        return self._make(id, self._places[id])

    def __contains__(self, id: object) -> bool:
        return id in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)

    def __repr__(self) -> str:
        return f"<A list for each {self._places.what}, {len(self)} in all>"


class Simulation:
    """What `Network.simulate` gives. Each series maps an id to a list that goes with `times` [s].

    A flow or a status holds from its time until the next. `energy` [J] and `cost` are each pump's
    totals. `unmet` is the volume [m³] that each junction went without, and `spilled` the volume
    that overflowed from each tank.

    :Range: changes slow enough for each moment's flow to be steady.
    :Source: the extended-period method of EPANET's toolkit, as its `nextH` describes it.

    >>> from pipeflow_nb import daily_town
    >>> run = daily_town().simulate(24 * 3600)
    >>> run.levels["Tower"][0], round(run.at(18 * 3600).flows["Valve"], 6)
    (4.5, 0.0119)
    """

    def __init__(
        self,
        network: Network,
        method: str,
        moments: list[Moment],
        nodes: list[str],
        links: list[str],
        energy: dict[str, float],
        cost: dict[str, float],
        unmet: dict[str, float],
        spilled: dict[str, float],
        every_step: bool,
    ) -> None:
        self.network, self.method = network, method
        self.times = [moment.time for moment in moments]
        self.energy, self.cost = ById(energy, "pump"), ById(cost, "pump with a price")
        self.unmet, self.spilled = unmet, spilled
        self._moments, self._nodes, self._links = moments, nodes, links
        self._every_step = every_step
        self._whole = (len(nodes), len(links)) == (len(network.nodes), len(network.links))
        self._kept = "" if self._whole else "kept "
        self._tanks = {id: place for place, id in enumerate(nodes) if network.nodes[id].tank}
        self._pumps = [id for id in links if id in energy]

    def __repr__(self) -> str:
        return f"<Simulation: {len(self.times)} times to {clock_time(self.times[-1])}>"

    def _column(self, field: str) -> Callable[[str, int], list[float]]:
        return lambda _, place: [getattr(each, field)[place] for each in self._moments]

    def _heights(self, id: str, place: int, weight: float = 1.0) -> list[float]:
        floor = self.network.nodes[id].elevation
        return [weight * (moment.heads[place] - floor) for moment in self._moments]

    @property
    def heads(self) -> Series[float]:
        """Each node's head [m]."""
        return Series(f"{self._kept}node", self._nodes, self._column("heads"))

    @property
    def pressures(self) -> Series[float]:
        """Each node's gauge pressure [Pa]."""
        weight = self.network.fluid.specific_weight
        return Series(f"{self._kept}node", self._nodes, lambda id, k: self._heights(id, k, weight))

    @property
    def flows(self) -> Series[float]:
        """Each link's flow [m³/s]."""
        return Series(f"{self._kept}link", self._links, self._column("flows"))

    @property
    def statuses(self) -> Series[str]:
        """Each link's status: "open", "closed", or "active" for a valve that is throttling."""
        return Series(
            f"{self._kept}link",
            self._links,
            lambda id, _: [moment.not_open.get(id, "open") for moment in self._moments],
        )

    @property
    def levels(self) -> Series[float]:
        """Each tank's level [m] above its floor."""
        tanks = self._tanks
        return Series(f"{self._kept}tank", tanks, lambda id, _: self._heights(id, tanks[id]))

    @property
    def ages(self) -> Series[float]:
        """The mean time [s] that the water in each well-mixed tank has spent there since time zero.

        Time spent in the pipes, or on an earlier visit to a tank, is not counted.
        """
        return Series(f"{self._kept}tank", self._tanks, self._column("ages"))

    @property
    def powers(self) -> Series[float]:
        """The electric power [W] that each pump draws."""
        return Series(f"{self._kept}pump", self._pumps, self._column("powers"))

    @accepts_quantities
    def at(self, time: Time) -> NetworkResult:
        """The network at a time [s]. Within a step, the tanks have moved and all else is held."""
        require_between(0, self.times[-1], time=time)
        index = bisect.bisect(self.times, time + INSTANT) - 1
        moment, nodes = self._moments[index], self.network.nodes
        heads = dict(zip(self._nodes, moment.heads, strict=True))
        if time > moment.time + INSTANT:
            following = self._moments[index + 1]
            if not self._every_step:
                raise InputError(
                    f"The time {time:g} s was not kept. The nearest are {moment.time:g} and "
                    f"{following.time:g} s; simulate without every=… to keep them all."
                )
            share = (time - moment.time) / (following.time - moment.time)
            for id, place in self._tanks.items():
                heads[id] = _part_way(nodes[id], heads[id], following.heads[place], share)
        weight = self.network.fluid.specific_weight
        return NetworkResult(
            heads,
            {id: weight * (head - nodes[id].elevation) for id, head in heads.items()},
            dict(zip(self._links, moment.flows, strict=True)),
            self.method,
            statuses={id: moment.not_open.get(id, "open") for id in self._links},
            solved=self._frozen(moment, heads) if self._whole else None,
        )

    def _frozen(self, moment: Moment, heads: dict[str, float]) -> Network:
        """The network with one moment's demands, levels and settings, held steady."""
        network = self.network.copy()
        for id in {control.link for control in network.controls} | network.closed | moment.closed:
            network.set_closed(id, id in moment.closed)
        network.controls = []
        network.links |= moment.settings
        for id, link in network.links.items():
            if isinstance(link, PumpLink) and link.pattern:
                network.remove_controls(id)
        for id, node in network.nodes.items():
            if node.head is not None:
                network.nodes[id] = replace(node, head=heads[id], varying=())
            elif node.varying or id in moment.unmet:
                varying = sum(base * pattern.at(moment.time) for base, pattern in node.varying)
                wanted, short = node.steady_part + varying, moment.unmet.get(id, 0.0)
                demand = 0.0 if math.isclose(wanted, short) else wanted - short
                network.nodes[id] = Node(node.elevation, demand, at=node.at)
        return network

    def table(self, system: k.System = "SI") -> Table:
        """Each tank's level and each pump's flow, at every kept time."""
        columns = [
            Column("Time", k.HOURS, 2),
            *(Column(f"Level in {id}", k.LENGTH, 2) for id in self._tanks),
            *(Column(f"Flow in {id}", k.SMALL_FLOW, 1) for id in self._pumps),
        ]
        series = [self.times, *self.levels.values(), *map(self.flows.__getitem__, self._pumps)]
        return Table("Tanks and pumps", columns, list(zip(*series, strict=True)), system=system)


def _part_way(node: Node, first: float, last: float, share: float) -> float:
    """A tank's head when it has made `share` of its change of volume between two heads."""
    if first == last or not node.tank:
        return first
    before, after = (node.tank.volume(head - node.elevation) for head in (first, last))
    return node.elevation + node.tank.level(before + share * (after - before))
