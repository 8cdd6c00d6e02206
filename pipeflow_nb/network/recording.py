"""Keeping what is wanted of a run, whichever solver steps it, and adding up energy and age."""

import math
import struct
from array import array
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any

from pipeflow_nb.errors import (
    InputError,
    require_finite,
    require_non_negative,
    require_positive,
    require_progress,
    some_of,
    unknown_name,
    warn_range,
)
from pipeflow_nb.network.model import Network, PumpLink
from pipeflow_nb.network.parts import along
from pipeflow_nb.network.schedule import INSTANT, Pattern, PatternLike, as_pattern, until_next
from pipeflow_nb.network.simulation import Moment, Simulation, clock_time
from pipeflow_nb.network.statuses import FLOW_TOLERANCE, CutOff
from pipeflow_nb.units import kWh

MOST_STEPS = 10_000_000
_HOURS_IN_A_WEEK = 168
_SLIGHT_FALL = 0.01  # Metres, through a pump.
_DREGS = 1e-9  # m³: what an empty tank is taken to hold, so that its water has an age.


class Recorder:
    """Takes the arguments of `Network.simulate`, and then each moment in turn."""

    def __init__(
        self,
        network: Network,
        duration: float,
        step: float | None,
        price: float | PatternLike | None,
        keep: Iterable[str] | None,
        every: float | None,
        progress: Callable[[float], object] | None,
    ) -> None:
        require_non_negative(duration=duration)
        self.network = network = network.copy()
        self.duration, self._every, self._progress = float(duration), every, progress
        self.step, self.intervals = network.clock()
        if step is not None:
            require_positive(step=step)
            self.step, self.intervals = step, (step,)
        if every is not None:
            require_positive(every=every)
            self.intervals = (*self.intervals, every)
        if duration > MOST_STEPS * (shortest := min(self.step, *self.intervals)):
            raise InputError(
                f"A duration of {duration:g} s in steps of {shortest:g} s is more than the limit "
                f"of {MOST_STEPS:,} steps. Both are in seconds."
            )
        if step is None and 0 < duration <= _HOURS_IN_A_WEEK:
            warn_range(f"The run lasts {duration:g} seconds. For hours, write {duration:g} * hour.")
        require_progress(progress)
        self._find_parts(_prices(price))
        self._whole = keep is None
        kept = None if keep is None else self._checked([keep] if isinstance(keep, str) else keep)
        self._nodes = {id: k for k, id in enumerate(network.nodes) if kept is None or id in kept}
        self._links = {id: k for k, id in enumerate(network.links) if kept is None or id in kept}
        self._reported = -1
        self.allows_unmet = True
        self.restart()

    def restart(self) -> None:
        """Forget every moment so far."""
        self._energy, self._cost = dict.fromkeys(self._pumps, 0.0), dict.fromkeys(self._pumps, 0.0)
        self._ages, self._powers = dict.fromkeys(self._tanks, 0.0), dict.fromkeys(self._pumps, 0.0)
        self._volumes: dict[str, float] = {}
        self._moments: list[Moment] = []
        self._last: Moment | None = None
        self._unmet: dict[str, float] = {}
        self._first_unmet = math.inf
        self.below_table: set[str] = set()
        """The pumps that have run at less than the first flow of their curves."""
        self.emptied = False
        """Whether any tank has fallen to its lowest level."""
        self.overdrawn: dict[str, float] = {}
        """The water [m³] that each tank gave without holding it."""
        self._overfilled: dict[str, float] = {}
        self._spilled: dict[str, float] = {}
        self._past_runout: dict[str, float] = {}

    def _checked(self, keep: Iterable[str]) -> set[str]:
        network, kept = self.network, list(keep)
        for id in kept:
            if id not in network.nodes and id not in network.links:
                known = map(str, [*network.nodes, *network.links])
                raise unknown_name("node or link to keep:", id, known)
        return set(kept)

    def _find_parts(self, prices: Pattern | None) -> None:
        network = self.network
        places = {id: place for place, id in enumerate(network.nodes)}
        self._tanks = {
            id: (places[id], node.elevation, node.tank, list[tuple[int, int]]())
            for id, node in network.nodes.items()
            if node.tank
        }
        self._pumps = {}
        for k, (id, link) in enumerate(network.links.items()):
            if isinstance(link, PumpLink):
                ends = places[link.start], places[link.end]
                self._pumps[id] = (k, *ends, link, prices or link.price)
            if link.start in self._tanks:
                self._tanks[link.start][3].append((k, -1))
            if link.end in self._tanks:
                self._tanks[link.end][3].append((k, 1))

    def add(self, moment: Moment) -> None:
        """Take the next moment, which has the heads and flows of the whole network."""
        last, time = self._last, moment.time
        if last:
            self._add_up(last, time - last.time)
        self._mix(last, moment)
        self._powers = {id: self._power(id, moment) for id in self._pumps}
        self._last = moment
        if moment.unmet:
            if not self.allows_unmet:
                raise CutOff(f"At {clock_time(time)}, {some_of(moment.unmet)} is cut off.")
            self._first_unmet = min(self._first_unmet, time)
        every = self._every
        if not every or time == self.duration or abs(math.remainder(time, every)) <= INSTANT:
            heads, flows = moment.heads, moment.flows
            ages, powers = list(self._ages.values()), list(self._powers.values())
            if not self._whole:
                heads = [heads[place] for place in self._nodes.values()]
                flows = [flows[place] for place in self._links.values()]
                ages = [age for id, age in self._ages.items() if id in self._nodes]
                powers = [power for id, power in self._powers.items() if id in self._links]
            heads, flows = _packed(heads), _packed(flows)
            state = moment.not_open, moment.closed, moment.settings, moment.unmet
            self._moments.append(Moment(time, heads, flows, *state, ages, powers))
        done = time / self.duration if self.duration else 1.0
        if self._progress and int(100 * done) > self._reported:
            self._reported = int(100 * done)
            self._progress(done)

    def _power(self, id: str, moment: Moment) -> float:
        """The electric power [W] that a pump draws."""
        k, start, end, pump, _ = self._pumps[id]
        if id in moment.not_open:
            return 0.0
        running: Any = moment.settings.get(id, pump)
        flow, efficiency, speed = abs(moment.flows[k]), pump.efficiency, running.speed
        if running.is_below_its_table(flow):
            self.below_table.add(id)
        if isinstance(efficiency, tuple):
            efficiency = along(efficiency, flow / speed)
            if self.network.formulas == "EPANET":  # Its allowance for a change of speed.
                efficiency = 1 - (1 - efficiency) * speed**-0.1
        lift = moment.heads[end] - moment.heads[start]
        if lift < -_SLIGHT_FALL and flow > FLOW_TOLERANCE:
            self._past_runout.setdefault(id, moment.time)
        return self.network.fluid.specific_weight * flow * abs(lift) / max(efficiency, 0.01)

    def _add_up(self, last: Moment, wait: float) -> None:
        for id, power in self._powers.items():
            self._energy[id] += power * wait
            if power and (prices := self._pumps[id][4]):
                self._cost[id] += power * _integral(prices, last.time, last.time + wait) / kWh
        for id, demand in last.unmet.items():
            if demand:
                self._unmet[id] = self._unmet.get(id, 0.0) + demand * wait

    def _mix(self, last: Moment | None, moment: Moment) -> None:
        for id, (place, floor, tank, links) in self._tanks.items():
            volume = max(tank.volume(level := moment.heads[place] - floor), _DREGS)
            if last:
                inflow = 0.0
                for k, sign in links:
                    if (flow := sign * last.flows[k]) > 0:
                        inflow += flow
                wait = moment.time - last.time
                if not tank.lowest + 1e-6 < level < tank.highest - 1e-6:
                    self._balance(id, last, wait, volume - self._volumes[id])
                self._ages[id] = _aged(self._ages[id], self._volumes[id], volume, inflow, wait)
            self._volumes[id] = volume

    def _balance(self, id: str, last: Moment, wait: float, rise: float) -> None:
        """Count what spills. EPANET can also miss by a hair that a tank is empty or full."""
        _, _, tank, links = self._tanks[id]
        inflow = sum(sign * last.flows[k] for k, sign in links)
        if abs(inflow) > FLOW_TOLERANCE and (tank.diameter or tank.volumes):
            self.emptied = self.emptied or inflow < 0
            missing = abs(inflow * wait - rise)
            if missing > 2 * abs(inflow) + 0.01 * abs(rise):
                lost = self._spilled if tank.overflows else self._overfilled
                volumes = self.overdrawn if inflow < 0 else lost
                volumes[id] = volumes.get(id, 0.0) + missing

    def finish(self, method: str) -> Simulation:
        """The finished run."""
        for volumes, message in (
            (self.overdrawn, "draws {:.4g} m³ from {} after it is empty. Try a shorter step."),
            (self._overfilled, "loses {:.4g} m³ in {} after it is full. Shut it by a control."),
        ):
            if volumes:
                warn_range("EPANET " + message.format(sum(volumes.values()), some_of(volumes)))
        if self._past_runout:
            warn_range(
                f"More is drawn through {some_of(self._past_runout)} than its runout flow, first "
                f"at {clock_time(min(self._past_runout.values()))}. The pump then adds no head, "
                "and its power and cost mean nothing. Try a larger pump or tank."
            )
        if self._unmet:
            by_pressure = method.startswith("EPANET")  # It reports no other shortfall.
            warn_range(
                f"The demand at {some_of(self._unmet)} "
                f"{'lacks pressure' if by_pressure else 'is cut off from every source'}, first at "
                f"{clock_time(self._first_unmet)}, and {sum(self._unmet.values()):.4g} m³ goes "
                "unmet." + ("" if by_pressure else " A tank has run dry, or a link is closed.")
            )
        priced = {id: cost for id, cost in self._cost.items() if self._pumps[id][4]}
        totals = (self._energy, priced, self._unmet, self._spilled)
        ids = (list(self._nodes), list(self._links))
        return Simulation(self.network, method, self._moments, *ids, *totals, not self._every)


def _packed(values: Sequence[float]) -> Sequence[float]:
    if isinstance(values, array):
        return values
    return array("d", struct.pack(f"{len(values)}d", *values))  # Quicker than from the list.


def _prices(price: float | PatternLike | None) -> Pattern | None:
    if isinstance(price, Real | str):
        require_finite(price=price)
        return Pattern([float(price)])
    return None if price is None else as_pattern(price)  # type: ignore[arg-type]


def _integral(pattern: Pattern, time: float, end: float) -> float:
    total = 0.0
    while time < end - INSTANT:
        wait = min(until_next(time, pattern.step, pattern.start), end - time)
        total, time = total + pattern.at(time) * wait, time + wait
    return total


def _aged(age: float, before: float, after: float, inflow: float, wait: float) -> float:
    """The solution of da/dt = 1 − a Q_in/V, while V goes steadily from `before` to `after`."""
    growth = (after - before) / before
    per_volume = wait / before * (math.log1p(growth) / growth if growth > -1 and growth else 1.0)
    exponent = (inflow + (after - before) / wait) * per_volume
    mean = -math.expm1(-exponent) / exponent if exponent else 1.0
    return age * math.exp(-inflow * per_volume) + after * per_volume * mean
