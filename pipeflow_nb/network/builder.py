"""Building a network: junctions, reservoirs and tanks, joined by pipes, pumps and valves."""

import itertools
import math
from collections.abc import Sequence

from pipeflow_nb.dimensions import Flow, Length, Pressure, accepts_quantities, to_si
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_finite,
    require_non_negative,
    require_positive,
    unknown_name,
    warn_unlikely,
)
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.pump_curves import ConstantPower, MeasuredCurve
from pipeflow_nb.hydraulics.pumps import PumpCurve
from pipeflow_nb.network.parts import (
    USUAL_EFFICIENCY,
    AnyLink,
    Link,
    Node,
    Place,
    Points,
    PumpLink,
    Tank,
    ValveLink,
    kind_of,
)
from pipeflow_nb.network.schedule import PatternLike, as_pattern

WIDEST_PIPE = 50  # Metres; more is a bore in millimetres.


class Builder:
    """The part of `Network` that adds nodes and links, and checks them."""

    def __init__(self) -> None:
        self.nodes: dict[str, Node] = {}
        self.links: dict[str, AnyLink] = {}

    @accepts_quantities
    def add_junction(
        self,
        id: str,
        *,
        demand: Flow = 0.0,
        elevation: Length = 0.0,
        at: Place | None = None,
        pattern: PatternLike | None = None,
    ) -> None:
        """Add a node where `demand` leaves the network; a negative demand enters it.

        A `pattern` multiplies the demand, and `solve` takes its multiplier at time zero.
        """
        require_finite(demand=demand, elevation=elevation)
        varying = () if pattern is None else ((demand, as_pattern(pattern)),)
        now = demand * varying[0][1].at(0) if varying else demand
        self._add_node(id, Node(elevation, now, at=at, varying=varying))

    @accepts_quantities
    def add_reservoir(
        self,
        id: str,
        *,
        head: Length,
        elevation: Length | None = None,
        at: Place | None = None,
        pattern: PatternLike | None = None,
    ) -> None:
        """Add a node of fixed head. With no `elevation`, it is a free surface at that head.

        A `pattern` multiplies the head.
        """
        require_finite(head=head)
        varying = () if pattern is None else ((head, as_pattern(pattern)),)
        head = head * varying[0][1].at(0) if varying else head
        elevation = head if elevation is None else elevation
        require_finite(elevation=elevation)
        self._add_node(id, Node(elevation, head=head, at=at, varying=varying))

    @accepts_quantities
    def add_tank(
        self,
        id: str,
        *,
        elevation: Length,
        level: Length,
        lowest: Length = 0.0,
        highest: Length | None = None,
        diameter: Length = 10.0,
        at: Place | None = None,
        volumes: Sequence[tuple[float, float]] = (),
        overflows: bool = False,
    ) -> None:
        """Add a tank, filled to `level` above its floor at time zero.

        At its `lowest` level it gives no water. At its `highest`, if it has one, it takes none,
        or spills if it `overflows`. It is a cylinder, or has the (level, volume) points `volumes`.
        """
        require_finite(elevation=elevation, level=level, lowest=lowest)
        require_non_negative(diameter=diameter)
        shape = _points(volumes, level="m", volume="m**3")
        if highest is None:
            highest = shape[-1][0] if shape else math.inf
        else:
            require_non_negative(highest=highest)
        require_between(lowest, highest, level=level)
        if shape and (
            any(upper[1] <= lower[1] for lower, upper in itertools.pairwise(shape))
            or not shape[0][0] - 1e-9 <= lowest < highest <= shape[-1][0] + 1e-9
        ):
            raise InputError(
                f"The volumes of {id!r} must rise with the level, and cover the levels from "
                f"{lowest:g} to {highest:g} m, unlike {list(shape)}."
            )
        tank = Tank(diameter, lowest, highest, shape, overflows)
        self._add_node(id, Node(elevation, head=elevation + level, at=at, tank=tank))

    def add_pipe(
        self, id: str, start: str, end: str, pipe: Pipe, *, check_valve: bool = False
    ) -> None:
        """Join two nodes that have been added already. A check valve stops flow toward `start`."""
        if not isinstance(pipe, Pipe):
            raise InputError(f"Pipe {id!r} must be given as a Pipe, not {pipe!r}.")
        if pipe.diameter > WIDEST_PIPE:
            warn_unlikely(0, WIDEST_PIPE, "m", **{f"The diameter of {id!r}": pipe.diameter})
        self._add_link(id, Link(start, end, pipe, check_valve))

    def add_pump(
        self,
        id: str,
        start: str,
        end: str,
        curve: PumpCurve | MeasuredCurve | ConstantPower,
        *,
        speed: float = 1.0,
        efficiency: float | Sequence[tuple[float, float]] | None = None,
    ) -> None:
        """Add a pump that lifts from `start` to `end`, and never runs backwards.

        Its `efficiency`, from wire to water, is a fraction or a list of (flow, fraction) points.
        If none is given, it is that of the curve's table, or else 0.75.
        """
        require_positive(speed=speed)
        if efficiency is None:
            table = zip(
                getattr(curve, "points", ()), getattr(curve, "efficiencies", ()), strict=False
            )
            efficiency = [(q, e) for (q, _), e in table if e is not None] or USUAL_EFFICIENCY
        rating: float | Points
        if isinstance(efficiency, list | tuple) and efficiency:
            rating = _points(efficiency, flow="m**3/s", efficiency="dimensionless")
            require_between(0, 1, efficiency=max(share for _, share in rating))
        else:
            rating = to_si(efficiency, "dimensionless", "efficiency")
            require_between(0.01, 1, efficiency=rating)
        if isinstance(curve, PumpCurve):
            duty = curve.runout_flow / 2
            curve = MeasuredCurve([(duty, curve.head(duty))])
        if not isinstance(curve, MeasuredCurve | ConstantPower):
            raise InputError(
                f"Pump {id!r} needs a PumpCurve, MeasuredCurve or ConstantPower, not {curve!r}."
            )
        self._add_link(id, PumpLink(start, end, curve, speed, rating))

    @accepts_quantities
    def add_reducing_valve(
        self,
        id: str,
        start: str,
        end: str,
        *,
        pressure: Pressure | None,
        diameter: Length,
        minor_loss: float = 0.0,
    ) -> None:
        """Add a pressure-reducing valve, which throttles to hold `end` at `pressure`.

        It opens wide when `start` is too low for that, and shuts against reverse flow.
        """
        require_positive(diameter=diameter)
        require_non_negative(minor_loss=minor_loss)
        if pressure is not None:
            require_finite(pressure=pressure)
            if end in self.nodes and self.nodes[end].head is not None:
                raise InputError(f"Valve {id!r} cannot set the pressure of the fixed head {end!r}.")
        self._add_link(id, ValveLink(start, end, pressure, diameter, minor_loss))

    def _add_node(self, id: str, node: Node) -> None:
        if id in self.nodes:
            raise InputError(f"There is already a node with the id {id!r}.")
        if node.at is not None:
            if not isinstance(node.at, tuple | list) or len(node.at) != 2:
                raise InputError(f"The place of {id!r} must be a pair (x, y), not {node.at!r}.")
            require_finite(x=node.at[0], y=node.at[1])
        self.nodes[id] = node

    def _add_link(self, id: str, link: AnyLink) -> None:
        if id in self.links:
            raise InputError(f"There is already a {kind_of(self.links[id])} with the id {id!r}.")
        for node in (link.start, link.end):
            if node not in self.nodes:
                what = f"node at an end of {kind_of(link)} {id!r}:"
                raise unknown_name(what, node, map(str, self.nodes))
        if link.start == link.end:
            raise InputError(
                f"The {kind_of(link)} {id!r} starts and ends at the same node, {link.start!r}."
            )
        self.links[id] = link


def _points(given: Sequence[tuple[float, float]], **units: str) -> Points:
    """Pairs in SI, none negative, that rise in their first number."""
    (x_name, x_unit), (y_name, y_unit) = units.items()
    try:
        pairs = [(x, y) for x, y in given]
    except (TypeError, ValueError):
        raise InputError(f"A list of ({x_name}, {y_name}) is needed, not {given!r}.") from None
    points = tuple((to_si(x, x_unit, x_name), to_si(y, y_unit, y_name)) for x, y in pairs)
    for x, y in points:
        require_non_negative(**{x_name: x, y_name: y})
    if any(later[0] <= earlier[0] for earlier, later in itertools.pairwise(points)):
        raise InputError(f"The {x_name} must rise from each point to the next, unlike {pairs}.")
    return points
