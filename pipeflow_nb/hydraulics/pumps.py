"""Pump curves, power, suction head and the economic diameter."""

import math
from dataclasses import dataclass

from pipeflow_nb.dimensions import Flow, Length, Pressure, accepts_quantities, convert_fields
from pipeflow_nb.errors import require_finite, require_non_negative, require_positive
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.units import atm


@dataclass(frozen=True)
class PumpCurve:
    """A centrifugal pump's head as a parabola, h = h₀ (1 − (Q/Q_max)²): an empirical shape.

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

    @accepts_quantities
    def at_speed(self, ratio: float) -> "PumpCurve":
        """The affinity laws: flow goes as the speed, and head as its square."""
        require_positive(ratio=ratio)
        return PumpCurve(self.shutoff_head * ratio**2, self.runout_flow * ratio)

    def in_series(self, count: int) -> "PumpCurve":
        """Identical pumps, one after another: their heads add."""
        require_positive(count=count)
        return PumpCurve(self.shutoff_head * count, self.runout_flow)

    def in_parallel(self, count: int) -> "PumpCurve":
        """Identical pumps, side by side: their flows add."""
        require_positive(count=count)
        return PumpCurve(self.shutoff_head, self.runout_flow * count)


@accepts_quantities
def hydraulic_power(flow: Flow, head: Length, fluid: Fluid = WATER) -> float:
    """P = γQh [W].

    >>> round(hydraulic_power(0.1, 10))
    9789
    """
    require_finite(flow=flow, head=head)
    return fluid.specific_weight * flow * head


@accepts_quantities
def npsh_available(
    lift: Length, suction_loss: Length, fluid: Fluid = WATER, atmosphere: Pressure = atm
) -> float:
    """Net positive suction head [m] of a pump `lift` above an open sump: (p_atm − p_v)/γ − z − h.

    >>> round(npsh_available(lift=3, suction_loss=1), 2)
    6.11
    """
    require_finite(lift=lift)
    require_non_negative(suction_loss=suction_loss, atmosphere=atmosphere)
    return (atmosphere - fluid.vapour_pressure) / fluid.specific_weight - lift - suction_loss


@dataclass(frozen=True)
class PumpedMain:
    """The yearly costs of each metre of a water main, with a fixed Darcy factor.

    A metre of pipe costs `pipe_price` × D a year, with D in metres. Each watt lost to friction
    costs `power_price` a year.
    """

    flow: Flow
    friction_factor: float
    pipe_price: float
    power_price: float

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(**vars(self))

    @accepts_quantities
    def costs(self, diameter: Length) -> tuple[float, float]:
        """The pipe's cost and the energy's."""
        slope = Pipe(1, diameter, friction_factor=self.friction_factor).head_loss(self.flow)
        return self.pipe_price * diameter, self.power_price * hydraulic_power(self.flow, slope)

    @property
    def economic_diameter(self) -> float:
        """The diameter [m] of least total cost, where the pipe costs five times the energy."""
        pipe, energy = self.costs(1.0)
        return math.pow(5 * energy / pipe, 1 / 6)
