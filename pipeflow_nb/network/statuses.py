"""Finding which pumps and valves are open: assume, solve, check, and solve again."""

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, Protocol, TypeVar

from pipeflow_nb.errors import ConvergenceError, InputError, some_of, warn_range
from pipeflow_nb.network.laws import CREEP, GREATEST_LIFT, Law, PipeLaw, PowerLaw, law_of
from pipeflow_nb.network.layout import Layout, held_head, neighbours_in
from pipeflow_nb.network.model import AnyLink, Link, Network, PumpLink
from pipeflow_nb.units import ft

Values = dict[str, float]

_ABSURD_SPEED, _ABSURD_LOSS = 100, 10_000  # m/s and m: the marks of a slip in the units.
FLOW_TOLERANCE = 1e-9
_HEAD_TOLERANCE = 1e-6
_LEVEL_TOLERANCE = 0.0005 * ft  # EPANET's.
_STARVED = 1e6  # Metres: how far a shut-off zone's head falls if water is drawn from it.
_MOST_ROUNDS = 300
_MOST_LAYOUTS = 12


class Lookup(Protocol):
    """Heads or flows by id."""

    def __getitem__(self, id: str, /) -> float: ...


V = TypeVar("V", bound=Lookup)


class StatusSearch:
    """The search for one network. It keeps the laws and recent layouts from one run to the next."""

    def __init__(self, network: Network) -> None:
        network.require_solvable()
        self.network = network
        self.laws: dict[str, Law] = {}
        for id, link in network.links.items():
            try:
                self.laws[id] = law_of(link, network)
            except ArithmeticError:
                raise InputError(
                    f"The numbers of link {id!r} are too large or too small to work with."
                ) from None
        self.neighbours = neighbours_in(network)
        self._tanks = {id: (n.elevation, n.tank) for id, n in network.nodes.items() if n.tank}
        self._checked = [
            id for id, link in network.links.items() if type(link) is not Link or link.check_valve
        ]
        self.pumps = frozenset(id for id in self._checked if type(self.laws[id]) is not PipeLaw)
        self.powered = [id for id in self._checked if type(self.laws[id]) is PowerLaw]
        self._layouts: dict[frozenset[tuple[str, str]], Layout] = {}

    def run(
        self,
        solve: Callable[[Layout], tuple[V, V]],
        fixed_heads: Lookup,
        guess: Mapping[str, str] | None = None,
    ) -> tuple[Layout, V, V]:
        """The layout, heads and flows with which every status agrees."""
        network, ways = self.network, self._one_way_links(fixed_heads)
        statuses = {id: status for id, status in (guess or {}).items() if id in ways}
        statuses |= dict.fromkeys([*network.closed, *(id for id in ways if not ways[id])], "closed")
        tried: set[tuple[str, ...]] = set()
        cautious = False
        for _ in range(_MOST_ROUNDS):
            layout = self._layout(statuses)
            try:
                heads, flows = solve(layout)
            except ArithmeticError as error:
                raise self.lost_precision() from error
            if not ways:
                return layout, heads, flows
            shifts = _shifts_behind_closed_links(layout, flows)
            wanted = {
                id: _status(layout, id, way, self.laws[id], heads, shifts, flows)
                for id, way in ways.items()
                if way
            }
            # A valve that was not able to throttle, but whose outlet is too high, can only shut.
            for id, status in wanted.items():
                if status == statuses.get(id) == "active" != layout.not_open.get(id):
                    wanted[id] = "closed"
            if "active" in wanted.values():
                _share_outlets(network, wanted)
            changes = {id: to for id, to in wanted.items() if to != layout.not_open.get(id, "open")}
            if not changes:
                return layout, heads, flows
            state = tuple(wanted.values())
            # Links that all switch at once can chase one another; one at a time, they seldom do.
            cautious = cautious or state in tried
            tried.add(state)
            switched = dict([next(iter(changes.items()))]) if cautious else changes
            statuses = dict.fromkeys(ways, "open") | layout.not_open | switched
            _share_outlets(network, statuses)
        raise ConvergenceError(
            f"The links {some_of(changes)} keep opening and closing. Check their directions "
            f"and settings."
        )

    def _layout(self, statuses: dict[str, str]) -> Layout:
        key = frozenset(item for item in statuses.items() if item[1] != "open")
        if key not in self._layouts:
            if len(self._layouts) >= _MOST_LAYOUTS:
                del self._layouts[next(iter(self._layouts))]
            self._layouts[key] = Layout(self.network, statuses, self.laws, self.neighbours)
        return self._layouts[key]

    def _one_way_links(self, heads: Lookup) -> dict[str, int]:
        """Link → +1 if it can flow only forward, −1 if only backward, and 0 if in neither way."""
        empty, full = [], []
        for id, (floor, tank) in self._tanks.items():
            level = heads[id] - floor
            if level < tank.lowest + _LEVEL_TOLERANCE:
                empty.append(id)
            if level > tank.highest - _LEVEL_TOLERANCE and not tank.overflows:
                full.append(id)
        beside = [id for tank in empty + full for id, _ in self.neighbours[tank]]
        ways = {}
        for id in self._checked + beside:
            if id not in self.network.closed:
                link = self.network.links[id]
                forward = link.start not in empty and link.end not in full
                backward = not (_is_checked(link) or link.end in empty or link.start in full)
                if not (forward and backward):
                    ways[id] = forward - backward
        return ways

    def lost_precision(self) -> ConvergenceError:
        """The error for equations that rounding has spoilt."""
        pipes = {id: law.resistance for id, law in self.laws.items() if isinstance(law, PipeLaw)}
        ends = dict.fromkeys(pick(pipes, key=pipes.__getitem__) for pick in (min, max) if pipes)
        return ConvergenceError(
            "The network's numbers differ too much in size to be solved. Check the units of its "
            f"demands and pumps, and of its least and most resistant links, {some_of(ends)}."
        )

    def require_outlets(self, layout: Layout, flows: Lookup) -> None:
        """Raise `InputError` if a running constant-power pump delivers nothing."""
        for id in self.powered:
            law = self.laws[id]
            assert isinstance(law, PowerLaw)
            if id not in layout.not_open and flows[id] < law.product / GREATEST_LIFT:
                raise InputError(
                    f"The constant-power pump {id!r} has nowhere to send water: close it."
                )


def settle(network: Network, solve: Callable[[Layout], tuple[Values, Values]]) -> dict[str, Any]:
    """The fields of a `NetworkResult`, given a solver that finds a layout's heads and flows."""
    search = StatusSearch(network)
    fixed = {id: node.head for id, node in network.nodes.items() if node.head is not None}
    layout, heads, flows = search.run(solve, fixed)
    require_supplied(layout, flows)
    search.require_outlets(layout, flows)
    flows = {id: 0.0 if id in layout.bridges else flows.get(id, 0.0) for id in network.links}
    check_ranges(network, flows)
    weight = network.fluid.specific_weight
    return {
        "heads": {id: heads[id] for id in network.nodes},
        "pressures": {id: weight * (heads[id] - n.elevation) for id, n in network.nodes.items()},
        "flows": flows,
        "statuses": layout.statuses,
        "solved": network.copy(),
    }


class CutOff(InputError):
    """Closed links part a demand from every source."""


def require_supplied(layout: Layout, flows: Lookup) -> None:
    """Raise `CutOff` if water would have to pass a closed link."""
    for id, (_, zone) in layout.bridges.items():
        if abs(flows[id]) > FLOW_TOLERANCE:
            raise CutOff(
                f"The demand at {some_of(zone)} cannot be met: link {id!r} is closed or faces the "
                "other way, and no other link leads there from a reservoir."
            )


def _is_checked(link: AnyLink) -> bool:
    if isinstance(link, Link):
        return link.check_valve
    return isinstance(link, PumpLink) or link.pressure is not None


def _shifts_behind_closed_links(layout: Layout, flows: Lookup) -> Values:
    shifts: Values = {}
    for id, (near, zone) in layout.bridges.items():
        drawn = flows[id] if layout.network.links[id].start == near else -flows[id]
        own = -math.copysign(_STARVED, drawn) if abs(drawn) > FLOW_TOLERANCE else 0.0
        shifts |= dict.fromkeys(zone, own + shifts.get(near, 0.0))
    return shifts


def _status(
    layout: Layout, id: str, way: int, law: Law, heads: Lookup, shifts: Values, flows: Lookup
) -> str:
    link, status = layout.network.links[id], layout.not_open.get(id, "open")
    inlet = heads[link.start] + shifts.get(link.start, 0.0)
    outlet = heads[link.end] + shifts.get(link.end, 0.0)
    held = held_head(layout.network, id)
    if status == "closed":
        if way * (inlet - outlet - law.loss(0.0)[0]) <= _HEAD_TOLERANCE:
            return "closed"
        if held is None:
            return "open"
        return "closed" if outlet > held - _HEAD_TOLERANCE else "active" if inlet > held else "open"
    if way * flows[id] < -FLOW_TOLERANCE:
        return "closed"
    if held is None:
        return "open"
    if status == "open":
        return "active" if outlet > held + _HEAD_TOLERANCE else "open"
    return "open" if inlet - law.loss(flows[id])[0] < held - _HEAD_TOLERANCE else "active"


def _share_outlets(network: Network, statuses: dict[str, str]) -> None:
    """Of the valves that would hold one node, the one set highest does, and the others shut."""
    active = [id for id, status in statuses.items() if status == "active"]
    holders: dict[str, str] = {}
    for id in sorted(active, key=lambda id: -(held_head(network, id) or 0.0)):
        if holders.setdefault(network.links[id].end, id) != id:
            statuses[id] = "closed"


def check_heads(network: Network, heads: Sequence[float]) -> None:
    """Warn of an absurd head in an imported network, whose pipes `check_ranges` passes over."""
    if network.formulas == "EPANET" and (lowest := min(heads)) < -_ABSURD_LOSS:
        id = list(network.nodes)[heads.index(lowest)]
        warn_range(
            f"The head at {id!r} is {lowest:,.0f} m, so the pipes and valves cannot pass what is "
            "drawn. Demands are in m³/s and diameters in metres: write 20 * lps, or 150 * mm."
        )


def check_ranges(network: Network, flows: Lookup) -> None:
    """Give one warning for all the pipes whose friction law is out of its range, or absurd."""
    if network.formulas != "book":
        return
    outside: list[str] = []
    absurd: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for id, link in network.links.items():
            if isinstance(link, Link) and abs(flows[id]) > CREEP * link.pipe.area:
                link.pipe.check_range(flows[id], network.fluid)
                if len(caught) > len(outside):
                    outside.append(id)
                elif (flow := abs(flows[id])) > _ABSURD_SPEED * link.pipe.area:
                    absurd += [id] * (link.pipe.head_loss(flow, network.fluid) > _ABSURD_LOSS)
    if absurd:
        warn_range(
            f"Over {_ABSURD_LOSS:,} m of head is lost in {some_of(absurd)}. Demands are in m³/s "
            "and diameters in metres: write 20 * lps, or 150 * mm."
        )
    if outside:
        warn_range(f"{caught[0].message} The law is out of its range in {some_of(outside)}.")
