"""Finding which pumps and valves are open: assume, solve, check, and solve again."""

import math
import warnings
from collections.abc import Callable
from typing import Any

from pipeflow_nb.errors import ConvergenceError, InputError, some_of, warn_range
from pipeflow_nb.network.laws import CREEP, GREATEST_LIFT, Law, PipeLaw, PowerLaw, law_of
from pipeflow_nb.network.layout import Layout, held_head
from pipeflow_nb.network.model import Link, Network, Node, PumpLink

Values = dict[str, float]

_HEAD_TOLERANCE = 1e-6
_FLOW_TOLERANCE = 1e-9
_LEVEL_TOLERANCE = 1e-4
_STARVED = 1e6  # Metres: how far a shut-off zone's head falls if water is drawn from it.
_MOST_ROUNDS = 300


def settle(network: Network, solve: Callable[[Layout], tuple[Values, Values]]) -> dict[str, Any]:
    """The fields of a `NetworkResult`, given a solver that finds a layout's heads and flows."""
    network.require_solvable()
    laws = {id: law_of(link, network) for id, link in network.links.items()}
    ways = _one_way_links(network)
    statuses = dict.fromkeys(network.links, "open")
    statuses |= dict.fromkeys([*network.closed, *(id for id in ways if not ways[id])], "closed")
    tried: set[tuple[str, ...]] = set()
    cautious = False
    for _ in range(_MOST_ROUNDS):
        layout = Layout(network, statuses, laws)
        try:
            heads, flows = solve(layout)
        except ArithmeticError as error:
            raise _lost_precision(laws) from error
        felt = _heads_behind_closed_links(layout, heads, flows)
        wanted = {
            id: _status(layout, id, way, laws[id], felt, flows) for id, way in ways.items() if way
        }
        # A valve that was not able to throttle, but whose outlet is too high, can only shut.
        for id, status in wanted.items():
            if status == statuses[id] == "active" != layout.statuses[id]:
                wanted[id] = "closed"
        _share_outlets(network, wanted)
        changes = {id: status for id, status in wanted.items() if status != layout.statuses[id]}
        if not changes:
            if not _conserves_water(network, flows):
                raise _lost_precision(laws)
            return _result_fields(layout, heads, flows)
        state = tuple(wanted.values())
        # Links that all switch at once can chase one another; one at a time, they seldom do.
        cautious = cautious or state in tried
        tried.add(state)
        statuses = layout.statuses | (dict([next(iter(changes.items()))]) if cautious else changes)
        _share_outlets(network, statuses)
    raise ConvergenceError(
        f"The links {some_of(changes)} keep opening and closing. Check their directions "
        f"and settings."
    )


def _conserves_water(network: Network, flows: Values) -> bool:
    surplus = {id: -node.demand for id, node in network.nodes.items()}
    for id, flow in flows.items():
        surplus[network.links[id].start] -= flow
        surplus[network.links[id].end] += flow
    allowed = 1e-6 * max(map(abs, flows.values()), default=0.0) + _FLOW_TOLERANCE
    return all(abs(surplus[id]) <= allowed for id, n in network.nodes.items() if n.head is None)


def _lost_precision(laws: dict[str, Law]) -> ConvergenceError:
    pipes = {id: law.resistance for id, law in laws.items() if isinstance(law, PipeLaw)}
    ends = dict.fromkeys(pick(pipes, key=pipes.__getitem__) for pick in (min, max) if pipes)
    return ConvergenceError(
        "The network's numbers differ too much in size to be solved. Check the units of "
        "its demands "
        f"and pumps, and of its least and most resistant links, {some_of(ends)}."
    )


def _one_way_links(network: Network) -> dict[str, int]:
    """Link → +1 if it can flow only forward, −1 if only backward, and 0 if in neither way."""
    empty = {
        id for id, node in network.nodes.items() if node.tank and _is_at(node, node.tank.lowest)
    }
    full = {
        id for id, node in network.nodes.items() if node.tank and _is_at(node, node.tank.highest)
    }
    ways = {}
    for id, link in network.links.items():
        if isinstance(link, Link):
            checked = link.check_valve
        else:
            checked = isinstance(link, PumpLink) or link.pressure is not None
        forward = link.start not in empty and link.end not in full
        backward = not checked and link.end not in empty and link.start not in full
        if not (forward and backward) and id not in network.closed:
            ways[id] = forward - backward
    return ways


def _is_at(tank: Node, level: float) -> bool:
    return abs((tank.head or 0.0) - tank.elevation - level) < _LEVEL_TOLERANCE


def _heads_behind_closed_links(layout: Layout, heads: Values, flows: Values) -> Values:
    shifts: Values = {}
    for id, (near, zone) in layout.bridges.items():
        drawn = flows[id] if layout.network.links[id].start == near else -flows[id]
        own = -math.copysign(_STARVED, drawn) if abs(drawn) > _FLOW_TOLERANCE else 0.0
        shifts |= dict.fromkeys(zone, own + shifts.get(near, 0.0))
    return heads | {id: heads[id] + shift for id, shift in shifts.items()}


def _status(layout: Layout, id: str, way: int, law: Law, heads: Values, flows: Values) -> str:
    link, status = layout.network.links[id], layout.statuses[id]
    inlet, outlet, held = heads[link.start], heads[link.end], held_head(layout.network, id)
    if status == "closed":
        if way * (inlet - outlet - law.loss(0.0)[0]) <= _HEAD_TOLERANCE:
            return "closed"
        if held is None:
            return "open"
        return "closed" if outlet > held - _HEAD_TOLERANCE else "active" if inlet > held else "open"
    if way * flows[id] < -_FLOW_TOLERANCE:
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


def _result_fields(layout: Layout, heads: Values, flows: Values) -> dict[str, Any]:
    network = layout.network
    for id, (_, zone) in layout.bridges.items():
        if abs(flows[id]) > _FLOW_TOLERANCE:
            raise InputError(
                f"The demand at {some_of(zone)} cannot be met: link {id!r} is closed or faces the "
                "other way, and no other link leads there from a reservoir."
            )
        flows[id] = 0.0
    for id, law in layout.laws.items():
        if isinstance(law, PowerLaw) and flows[id] < law.product / GREATEST_LIFT:
            raise InputError(f"The constant-power pump {id!r} has nowhere to send water: close it.")
    if network.formulas == "book":
        _check_ranges(network, flows)
    weight = network.fluid.specific_weight
    return {
        "heads": {id: heads[id] for id in network.nodes},
        "pressures": {id: weight * (heads[id] - n.elevation) for id, n in network.nodes.items()},
        "flows": {id: flows.get(id, 0.0) for id in network.links},
        "statuses": layout.statuses,
        "solved": network.copy(),
    }


def _check_ranges(network: Network, flows: Values) -> None:
    """Give one warning for all the pipes whose friction law is out of its range."""
    outside: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for id, link in network.links.items():
            if isinstance(link, Link) and abs(flows.get(id, 0.0)) > CREEP * link.pipe.area:
                link.pipe.check_range(flows[id], network.fluid)
                if len(caught) > len(outside):
                    outside.append(id)
    if outside:
        warn_range(f"{caught[0].message} The law is out of its range in {some_of(outside)}.")
