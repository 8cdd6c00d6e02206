"""Stepping through time: solve the steady network, hold its flows, move the tanks, and repeat."""

import bisect
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from pipeflow_nb.errors import ConvergenceError, InputError
from pipeflow_nb.network.layout import Layout
from pipeflow_nb.network.model import AnyLink, PumpLink, Tank
from pipeflow_nb.network.newton import METHOD, Numbered, Solver
from pipeflow_nb.network.parts import with_setting
from pipeflow_nb.network.recording import Recorder
from pipeflow_nb.network.schedule import INSTANT, Control, Pattern, Setting, until_next
from pipeflow_nb.network.simulation import Moment, Simulation, clock_time
from pipeflow_nb.network.statuses import FLOW_TOLERANCE, check_heads, check_ranges
from pipeflow_nb.units import day, hour

# The solver's, after time zero. Holding the flows steady for a step errs by far more than either.
_TOLERANCES = {"book": (1e-4, 1e-2), "EPANET": (3e-3, 3e-2)}


@dataclass
class _Store:
    """A tank as it fills: its node's number and floor, and its volumes [m³] and inflow [m³/s]."""

    place: int
    floor: float
    tank: Tank
    volume: float
    least: float
    most: float
    inflow: float = 0.0

    def time_to(self, volume: float) -> float:
        wait = (volume - self.volume) / self.inflow if abs(self.inflow) > FLOW_TOLERANCE else 0.0
        return wait if wait > 0 else math.inf


class _Order(NamedTuple):
    """A control, with its tank and the volume at which it acts, and what it makes of its link."""

    rank: int
    control: Control
    store: _Store | None
    volume: float
    link: AnyLink
    closed: bool


class Stepper:
    """One run, by Euler's method with the steps cut at events, as in EPANET."""

    def __init__(self, recorder: Recorder, solver: Solver) -> None:
        self._recorder, self._solver = recorder, solver
        self._network = network = recorder.network
        self._whole_seconds = network.formulas == "EPANET" and recorder.step >= 1
        self._tick = 1.0 if self._whole_seconds else min(1.0, recorder.step / hour)
        self._stores = {}
        for id, node in network.nodes.items():
            if (tank := node.tank) and (tank.diameter or tank.volumes):
                levels = ((node.head or 0.0) - node.elevation, tank.lowest, tank.highest)
                volumes = map(tank.volume, levels)
                self._stores[id] = _Store(solver.nodes[id], node.elevation, tank, *volumes)
        orders = [self._order(*numbered) for numbered in enumerate(network.controls)]
        self._by_level = [order for order in orders if order.store]
        self._alarms = sorted((o.control.wait(0), o) for o in orders if o.control.at is not None)
        """The timed controls, each with the time at which it next acts, soonest first."""
        self._speeds = {
            id: link.pattern
            for id, link in network.links.items()
            if isinstance(link, PumpLink) and link.pattern
        }
        self._tabulate_patterns()
        self._settings: dict[str, AnyLink] = {}
        self._closed = frozenset(network.closed)

    def _order(self, rank: int, control: Control) -> _Order:
        store = self._stores.get(control.tank) if control.tank is not None else None
        level = control.below if control.above is None else control.above
        volume = 0.0
        if store and level is not None:
            lowest, highest = store.tank.lowest - 1e-9, store.tank.highest + 1e-9
            beyond = math.copysign(math.inf, level - lowest)
            volume = store.tank.volume(level) if lowest <= level <= highest else beyond
        link = self._network.links[control.link]
        return _Order(rank, control, store, volume, *with_setting(link, control.setting))

    def _tabulate_patterns(self) -> None:
        """Gather the demands by pattern, so that a step needs one multiplication for each."""
        solver, nodes = self._solver, self._network.nodes.values()
        bases: dict[int, tuple[Pattern, dict[int, float]]] = {}
        self._tides = []
        for place, node in enumerate(nodes):
            if node.head is None:
                for base, pattern in node.varying:
                    shares = bases.setdefault(id(pattern), (pattern, {}))[1]
                    shares[place] = shares.get(place, 0.0) + base
            elif node.varying:
                self._tides.append((place, node.steady_part, node.varying))
        self._first_demands = solver.demands.copy()
        self._shared, self._single = [], []
        for pattern, shares in bases.values():
            if len(shares) * 20 > len(nodes):
                vector = solver.algebra.vector([shares.get(k, 0.0) for k in range(len(nodes))])
                self._shared.append((pattern, pattern.at(0), vector))
            else:
                self._single.append((pattern, pattern.at(0), shares))
        patterns = [pattern for pattern, _ in bases.values()] + list(self._speeds.values())
        patterns += [pattern for _, _, varying in self._tides for _, pattern in varying]
        self._intervals = {(interval, 0.0) for interval in self._recorder.intervals} | {
            (pattern.step, pattern.start)
            for pattern in patterns
            if not (self._whole_seconds and pattern.start)  # EPANET does not stop for these.
        }

    def run(self) -> Simulation:
        recorder, solver, time = self._recorder, self._solver, 0.0
        guess: dict[str, str] = {}
        while True:
            try:
                layout, heads, flows, unmet = self._solve(guess)
            except (InputError, ConvergenceError) as error:
                raise type(error)(f"At {clock_time(time)}: {error}") from None
            guess = dict(layout.not_open)
            if not time:
                check_ranges(self._network, flows)
                check_heads(self._network, heads.vector)
                solver.head_tolerance, solver.flow_tolerance = _TOLERANCES[self._network.formulas]
            state = (layout.not_open, self._closed, self._settings, unmet)
            recorder.add(Moment(time, heads.vector, flows.vector, *state))
            if time >= recorder.duration:
                return recorder.finish(METHOD)
            wait = self._wait(time, layout)
            time = recorder.duration if time + wait > recorder.duration - INSTANT else time + wait
            self._fill(wait)
            self._follow_patterns(time)
            for id in self._switch(time):
                guess.pop(id, None)

    def _solve(self, guess: dict[str, str]) -> tuple[Layout, Numbered, Numbered, dict[str, float]]:
        """The present moment. A zone that is cut off from every source goes without."""
        solver, nodes = self._solver, self._network.nodes
        layout, heads, flows = solver.settle(guess)
        unmet: dict[str, float] = {}
        while dry := [
            id
            for link, (_, zone) in layout.bridges.items()
            if abs(flows[link]) > FLOW_TOLERANCE
            for id in zone
            if id not in unmet
        ]:
            for id in dry:
                unmet[id] = float(solver.demands[solver.nodes[id]])
                solver.demands[solver.nodes[id]] = 0.0
            layout, heads, flows = solver.settle(layout.not_open)
        solver.search.require_outlets(layout, flows)
        for id in unmet:
            heads.vector[solver.nodes[id]] = nodes[id].elevation
        for id in layout.bridges:
            flows.vector[solver.links[id]] = 0.0
        for store in self._stores.values():
            store.inflow = float(solver.surpluses[store.place])
        return layout, heads, flows, unmet

    def _wait(self, time: float, layout: Layout) -> float:
        """The length of the next step."""
        recorder = self._recorder
        wait = min(recorder.step, recorder.duration - time)
        for interval, start in self._intervals:
            wait = min(wait, until_next(time, interval, start))
        for alarm, order in self._alarms:
            if alarm - time >= wait:
                break
            if self._would_change(order, layout):
                wait = alarm - time
        soonest = math.inf
        for store in self._stores.values():
            soonest = min(soonest, store.time_to(store.most if store.inflow > 0 else store.least))
        for order in self._by_level:
            if order.store and (order.store.inflow > 0) == (order.control.below is None):
                until = order.store.time_to(order.volume)
                if until < min(soonest, wait) and self._would_change(order, layout):
                    soonest = until
        if soonest < wait:
            return min(wait, max(round(soonest) if self._whole_seconds else soonest, self._tick))
        return wait

    def _would_change(self, order: _Order, layout: Layout) -> bool:
        id, network = order.control.link, self._solver.network
        if order.closed:
            return id not in network.closed
        return layout.not_open.get(id) == "closed" or _differ(order.link, network.links[id])

    def _fill(self, wait: float) -> None:
        for store in self._stores.values():
            store.volume += store.inflow * wait
            soon = store.volume + store.inflow * self._tick
            if store.inflow > 0 and soon >= store.most:
                store.volume = store.most
            elif store.inflow < 0 and soon <= store.least:
                store.volume = store.least
            self._solver.heads[store.place] = store.floor + store.tank.level(store.volume)

    def _follow_patterns(self, time: float) -> None:
        solver, demands = self._solver, self._first_demands.copy()
        for pattern, first, bases in self._shared:
            demands = solver.algebra.each(_plus(pattern.at(time) - first), demands, bases)
        for pattern, first, shares in self._single:
            rise = pattern.at(time) - first
            for place, base in shares.items():
                demands[place] += base * rise
        solver.demands = demands
        for place, steady, varying in self._tides:
            solver.heads[place] = steady + sum(base * each.at(time) for base, each in varying)

    def _switch(self, time: float) -> list[str]:
        """Let the patterns of speed and then the controls act, and give the links that changed."""
        solver, network = self._solver, self._solver.network
        orders: dict[str, tuple[AnyLink, bool]] = {}
        for id, pattern in self._speeds.items():
            speed: Setting = max(pattern.at(time), 0.0)
            orders[id] = with_setting(network.links[id], speed)
        for order in sorted(self._due(time)):
            orders[order.control.link] = order.link, order.closed
        changed = []
        for id, (link, closed) in orders.items():
            if not closed and _differ(link, network.links[id]):
                solver.set_link(id, link)
                self._settings = self._settings | {id: link}
                changed.append(id)
            if closed != (id in network.closed):
                network.set_closed(id, closed)
                self._closed = frozenset(network.closed)
                changed.append(id)
        return changed

    def _due(self, time: float) -> Iterator[_Order]:
        for order in self._by_level:
            if store := order.store:
                beyond = (store.volume - order.volume) * (1 if order.control.below is None else -1)
                if beyond >= -abs(store.inflow) * self._tick - 1e-9:
                    yield order
        while self._alarms and self._alarms[0][0] <= time + INSTANT:
            alarm, order = self._alarms.pop(0)
            if order.control.daily:
                bisect.insort(self._alarms, (alarm + day, order))
            if alarm >= time - INSTANT:  # One that was passed would have changed nothing.
                yield order


def _differ(one: AnyLink, other: AnyLink) -> bool:
    return one is not other and one != other  # Comparing their fields is slow.


def _plus(share: float) -> Any:
    return lambda value, base: value + share * base
