"""The ways to describe a pump: a parabola, a maker's table, or a constant power."""

import bisect
import itertools
import math
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, Self

from pipeflow_nb.dimensions import Flow, Length, Power, accepts_quantities, convert_fields, to_si
from pipeflow_nb.errors import (
    InputError,
    require_between,
    require_non_negative,
    require_positive,
    warn_range,
)
from pipeflow_nb.hydraulics.characteristic import Characteristic


@dataclass(frozen=True)
class ConstantPower:
    """A pump that gives the water the same power [W] at any flow: h = P/(γQ).

    :Range: near a real pump's duty. At small flows this head grows without limit.
    :Source: the power of Hsu §11.8, solved for the head.

    >>> ConstantPower(20e3).power
    20000.0
    """

    power: Power

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(power=self.power)


@dataclass(frozen=True)
class PumpCurve(Characteristic):
    """A centrifugal pump's head [m] as a parabola, h = h₀ (1 − (Q/Q_max)²): an empirical shape.

    :Range: from no flow to the runout flow [m³/s].
    :Source: an empirical fit, in chapter 10. EPANET gives a pump with one point the same shape.

    >>> PumpCurve(shutoff_head=40, runout_flow=0.1).head(0.05)
    30.0
    """

    shutoff_head: Length
    runout_flow: Flow

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(shutoff_head=self.shutoff_head, runout_flow=self.runout_flow)

    @accepts_quantities
    def head(self, flow: Flow) -> float:
        """The head [m] added. Beyond the runout flow it is negative: the pump is in the way."""
        require_non_negative(flow=flow)
        return self.shutoff_head * (1 - (flow / self.runout_flow) ** 2)

    def _scaled(self, flow: float, head: float, suction: float) -> Self:
        return type(self)(self.shutoff_head * head, self.runout_flow * flow)


@dataclass(frozen=True)
class MeasuredCurve(Characteristic):
    """A maker's table: rows of flow [m³/s] and head [m], with efficiency and NPSH required [m].

    The last two are optional: give them as a third and fourth entry in each row, or as the columns
    `efficiencies` and `npsh`. None leaves a cell empty. They are read along straight lines.

    Heads are joined as EPANET joins them. One point is the duty point of a parabola with 4/3 of its
    head at no flow. Three falling points that start at no flow lie on h = h₀ − rQⁿ. Any others are
    joined by straight lines. The top may be flat, but the head may not rise.

    :Range: the table's flows. A pipeline that runs outside them warns.
    :Source: the rules of EPANET 2.3.

    >>> pump = MeasuredCurve([(0, 50, 0), (0.02, 50, 0.6), (0.04, 46, 0.8), (0.06, 40, 0.7)])
    >>> round(pump.head(0.03), 6), round(pump.efficiency(0.03), 6), pump.best_efficiency_point
    (48.0, 0.7, (0.04, 46, 0.8))
    """

    points: Sequence[Sequence[float]]
    _: KW_ONLY
    efficiencies: Sequence[float | None] = ()
    npsh: Sequence[float | None] = ()

    def __post_init__(self) -> None:
        try:
            rows = [(flow, head, *rest) for flow, head, *rest in self.points]
        except (TypeError, ValueError) as error:
            raise InputError(
                f"points must be rows of (flow, head), not {self.points!r}."
            ) from error
        if any(len(row) > 4 for row in rows):
            raise InputError("A row holds at most a flow, a head, an efficiency and an NPSH.")
        points = tuple((to_si(q, "m**3/s", "flow"), to_si(h, "m", "head")) for q, h, *_ in rows)
        object.__setattr__(self, "points", points)
        for flow, head in points:
            require_non_negative(flow=flow, head=head)
        shape = self._shape if points else ()
        if (
            not shape
            or shape[-1][1] == shape[0][1]
            or any(
                b[0] <= a[0] or not (b[1] < a[1] or b[1] == a[1] == shape[0][1])
                for a, b in itertools.pairwise(shape)
            )
        ):
            raise InputError(
                f"A pump's head must fall as its flow rises, unlike {list(points)}. "
                "Only the top of the curve may be flat."
            )
        for efficiency in self._keep_column("efficiencies", rows, 2, "dimensionless"):
            require_between(0, 1, efficiency=efficiency)
        for npsh in self._keep_column("npsh", rows, 3, "m"):
            require_non_negative(npsh=npsh)

    def _keep_column(self, name: str, rows: list[Any], place: int, unit: str) -> list[float]:
        """Store a column, whichever way it was given, and return its filled cells."""
        column = list(getattr(self, name))
        if any(len(row) > place for row in rows):
            if column:
                raise InputError(f"Give {name} in the rows or as a column, not both.")
            column = [row[place] if len(row) > place else None for row in rows]
        if column and len(column) != len(rows):
            raise InputError(f"{name} needs {len(rows)} entries, one a point, not {len(column)}.")
        cells = tuple(to_si(cell, unit, name) for cell in column)
        filled = [cell for cell in cells if cell is not None]
        object.__setattr__(self, name, cells if filled else ())
        return filled

    @cached_property
    def _shape(self) -> Sequence[Sequence[float]]:
        flow, head = self.points[0]
        one = len(self.points) == 1
        return ((0.0, 4 * head / 3), (flow, head), (2 * flow, 0.0)) if one else self.points

    def head_and_slope(self, flow: Flow) -> tuple[float, float]:
        """h [m] and dh/dQ, for solvers: the curve goes on as the flow reverses."""
        if type(flow) is not float:  # Solvers ask too often for `accepts_quantities`.
            flow = to_si(flow, "m**3/s", "flow")
        if self._power_law is None:
            return _along(self._shape, flow)
        shutoff, secant, middle, power = self._power_law
        per_flow = secant * max(abs(flow) / middle, 1e-6) ** (power - 1)
        return shutoff - per_flow * flow, -power * per_flow

    @cached_property
    def _power_law(self) -> tuple[float, float, float, float] | None:
        """Through three points: the shutoff head, the secant to the second, its flow, the power."""
        shape = self._shape
        if len(shape) != 3 or shape[0][0] != 0 or shape[1][1] >= shape[0][1]:
            return None
        (_, shutoff), (q1, h1), (q2, h2) = shape
        power = math.log((shutoff - h2) / (shutoff - h1)) / math.log(q2 / q1)
        return shutoff, (shutoff - h1) / q1, q1, power

    @accepts_quantities
    def head(self, flow: Flow) -> float:
        """The head [m] added. Outside the table, the nearest piece of the curve is continued."""
        require_non_negative(flow=flow)
        return self.head_and_slope(flow)[0]

    @accepts_quantities
    def efficiency(self, flow: Flow) -> float | None:
        """Water power over shaft power, or None if the table gives none."""
        return self._read(self.efficiencies, flow, "efficiency")

    @accepts_quantities
    def npsh_required(self, flow: Flow) -> float | None:
        """The NPSH [m] that the pump needs, or None if the table gives none."""
        return self._read(self.npsh, flow, "NPSH required")

    def _read(self, column: Sequence[float | None], flow: float, what: str) -> float | None:
        require_non_negative(flow=flow)
        known = [(q, y) for (q, _), y in zip(self.points, column, strict=False) if y is not None]
        if len(known) < 2:
            return known[0][1] if known else None
        within = min(max(flow, known[0][0]), known[-1][0])
        if not math.isclose(within, flow):
            warn_range(f"The pump's table gives no {what} at this flow, so the nearest is used.")
        return _along(known, within)[0]

    @property
    def best_efficiency_point(self) -> tuple[float, float, float]:
        """The flow [m³/s], head [m] and efficiency of the table's most efficient row."""
        if not self.efficiencies:
            raise InputError("The best-efficiency point needs a table with efficiencies.")
        rows = zip(self.points, self.efficiencies, strict=True)
        return max(((q, h, e) for (q, h), e in rows if e is not None), key=lambda row: row[2])

    @accepts_quantities
    def check_range(self, flow: Flow) -> None:
        """Warn if this flow lies outside the table."""
        if not self._shape[0][0] * (1 - 1e-9) <= flow <= self._shape[-1][0] * (1 + 1e-9):
            side = "below the first" if flow < self._shape[0][0] else "beyond the last"
            warn_range(f"The pump runs {side} flow in its table, so its head is extrapolated.")

    def _scaled(self, flow: float, head: float, suction: float) -> Self:
        return type(self)(
            [(q * flow, h * head) for q, h in self.points],
            efficiencies=self.efficiencies,
            npsh=[None if each is None else each * suction for each in self.npsh],
        )


def _along(points: Sequence[Sequence[float]], flow: float) -> tuple[float, float]:
    """The value and slope of the straight lines through rising points."""
    above = bisect.bisect_left(points, flow, 1, len(points) - 1, key=lambda point: point[0])
    (q1, y1), (q2, y2) = points[above - 1], points[above]
    slope = (y2 - y1) / (q2 - q1)
    return y1 + slope * (flow - q1), slope
