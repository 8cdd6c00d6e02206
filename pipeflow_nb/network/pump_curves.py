"""The ways to describe a network's pump, besides the parabola `PumpCurve`."""

import bisect
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

from pipeflow_nb.dimensions import Power, convert_fields, to_si
from pipeflow_nb.errors import InputError, require_non_negative, require_positive


@dataclass(frozen=True)
class ConstantPower:
    """A pump that gives the water the same power [W] at any flow: h = P/(γQ)."""

    power: Power

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(power=self.power)


@dataclass(frozen=True)
class MeasuredCurve:
    """A pump's (flow, head) points, joined as EPANET joins them.

    One point is the duty point of a parabola with 4/3 of its head at no flow. Three points that
    start at no flow lie on h = h₀ − rQⁿ. Any others are joined by straight lines.

    >>> round(MeasuredCurve([(0, 40), (0.05, 30), (0.1, 0)]).head_and_slope(0.025)[0], 6)
    37.5
    """

    points: Sequence[tuple[float, float]]

    def __post_init__(self) -> None:
        points = tuple((to_si(q, "m**3/s", "flow"), to_si(h, "m", "head")) for q, h in self.points)
        object.__setattr__(self, "points", points)
        for flow, head in points:
            require_non_negative(flow=flow, head=head)
        shape = self._shape if points else ()
        if not shape or any(b[0] <= a[0] or b[1] >= a[1] for a, b in itertools.pairwise(shape)):
            raise InputError(f"A pump's head must fall as its flow rises, unlike {list(points)}.")

    @property
    def _shape(self) -> Sequence[tuple[float, float]]:
        flow, head = self.points[0]
        one = len(self.points) == 1
        return ((0.0, 4 * head / 3), (flow, head), (2 * flow, 0.0)) if one else self.points

    def head_and_slope(self, flow: float) -> tuple[float, float]:
        """h [m] and dh/dQ, for solvers: the head goes on rising as the flow reverses."""
        shape = self._shape
        if len(shape) == 3 and shape[0][0] == 0:
            (_, shutoff), (q1, h1), (q2, h2) = shape
            power = math.log((shutoff - h2) / (shutoff - h1)) / math.log(q2 / q1)
            per_flow = (shutoff - h1) / q1 * max(abs(flow) / q1, 1e-6) ** (power - 1)
            return shutoff - per_flow * flow, -power * per_flow
        above = min(max(bisect.bisect(shape, (flow,)), 1), len(shape) - 1)
        (q1, h1), (q2, h2) = shape[above - 1 : above + 1]
        slope = (h2 - h1) / (q2 - q1)
        return h1 + slope * (flow - q1), slope
