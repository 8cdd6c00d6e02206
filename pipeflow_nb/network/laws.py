"""Each link's head loss h(Q) and its gradient, rising smoothly through zero flow."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from pipeflow_nb.fluid import Fluid
from pipeflow_nb.hydraulics.friction import factor_and_exponent, swamee_jain
from pipeflow_nb.hydraulics.pipes import Pipe, circle_area
from pipeflow_nb.hydraulics.pump_curves import MeasuredCurve
from pipeflow_nb.network.model import AnyLink, Formulas, Link, Network, PumpLink
from pipeflow_nb.units import GRAVITY, ft

CREEP = 1e-4
"""Below this speed [m/s] a loss is taken as linear in Q, so that its gradient is never zero."""
GREATEST_LIFT = 1e4
"""The head [m] above which a constant-power pump's curve goes on as a straight line."""

TYPICAL_SPEED = 0.3
_OPEN_VALVE = 1e-6  # s/m²: next to nothing, for a valve or a pipe with no loss of its own.
_NEARLY_LEVEL = 1e-4  # Metres: the fall along the level part of a pump's curve.
_EPANET_GRAVITY = 32.2 * ft
_EPANET_MINOR = 0.02517 / ft  # h = this × KQ²/D⁴
_EPANET_HAZEN_WILLIAMS = 4.727 * ft ** (4.871 - 3 * 1.852)
_EPANET_MANNING = (4 / (1.49 * math.pi)) ** 2 * 4**1.333 * ft ** (1.333 - 2)
_EPANET_FACTOR = partial(factor_and_exponent, turbulent=swamee_jain, laminar_limit=2000.0)


class PipeLaw(NamedTuple):
    """h = (f) r Q^x + m Q². The numbers are floats, or arrays that stand for many pipes."""

    resistance: Any
    exponent: Any
    minor: Any
    area: Any
    reynolds_per_flow: Any = 0.0
    relative_roughness: Any = 0.0
    factor: Callable[[Any, Any], tuple[Any, Any]] | None = None

    @property
    def typical_flow(self) -> Any:
        return TYPICAL_SPEED * self.area

    def loss(self, flow: Any, maximum: Callable[[Any, Any], Any] = max) -> tuple[Any, Any]:
        resistance, power, minor, area, reynolds_per_flow, relative_roughness, factor_at = self
        size = maximum(abs(flow), least := CREEP * area)
        friction, minor = resistance * size ** (power - 1), minor * size
        if factor_at:
            factor, change = factor_at(size * reynolds_per_flow, relative_roughness)
            friction, power = friction * factor, power + change
        secant = friction + minor
        return secant * flow, secant + (size > least) * ((power - 1) * friction + minor)


class CurveLaw(NamedTuple):
    """A pump's curve, moved to its speed by the affinity laws.

    Below the flow `level_until`, the head rises no further.
    """

    curve: MeasuredCurve
    speed: float
    level_until: float = 0.0

    @property
    def typical_flow(self) -> float:
        return self.speed * self.curve.points[len(self.curve.points) // 2][0]

    def loss(self, flow: float) -> tuple[float, float]:
        curve, speed, level_until = self
        if level_until and flow < level_until * speed:
            slope = -_NEARLY_LEVEL / level_until
            head = curve.points[0][1] + slope * (flow / speed - level_until)
        else:
            head, slope = curve.head_and_slope(flow / speed)
        return -head * speed**2, max(-slope * speed, _OPEN_VALVE)


class PowerLaw(NamedTuple):
    """A constant-power pump, for which head × flow is `product`."""

    product: float

    @property
    def typical_flow(self) -> float:
        return self.product / 100  # Newton's method is safer from too small a flow than too large.

    def loss(self, flow: float) -> tuple[float, float]:
        size = max(flow, self.product / GREATEST_LIFT)
        gradient = self.product / size**2
        return gradient * (flow - 2 * size), gradient


Law = PipeLaw | CurveLaw | PowerLaw


def _minor(coefficient: float, diameter: float, area: float, formulas: Formulas) -> float:
    if formulas == "EPANET":
        return _EPANET_MINOR * coefficient / diameter**4
    return coefficient / (2 * GRAVITY * area**2)


def pipe_law(pipe: Pipe, fluid: Fluid, formulas: Formulas) -> PipeLaw:
    """A pipe's law, by the book's formulas or by EPANET's."""
    length, diameter, area = pipe.length, pipe.diameter, pipe.area
    epanet = formulas == "EPANET"
    minor = _minor(pipe.minor_loss, diameter, area, formulas) if pipe.minor_loss else 0.0
    if pipe.roughness is not None:
        return PipeLaw(
            length / (2 * (_EPANET_GRAVITY if epanet else GRAVITY) * diameter * area**2),
            2.0,
            minor,
            area,
            float(diameter / (area * fluid.kinematic_viscosity)),
            pipe.roughness / diameter,
            _EPANET_FACTOR if epanet else factor_and_exponent,
        )
    if epanet and pipe.hazen_williams is not None:
        resistance = _EPANET_HAZEN_WILLIAMS * length / pipe.hazen_williams**1.852 / diameter**4.871
        return PipeLaw(resistance, 1.852, minor, area)
    if epanet and pipe.manning is not None:
        return PipeLaw(
            _EPANET_MANNING * length * pipe.manning**2 / diameter**5.333, 2.0, minor, area
        )
    if pipe.friction_factor == 0:
        return PipeLaw(_OPEN_VALVE, 1.0, minor, area)
    # The book's other laws are pure powers of Q, so the pipe's own loss at Q = 1 gives them.
    loss, gradient = pipe.loss_and_gradient(1.0, fluid)
    own_minor = _minor(pipe.minor_loss, diameter, area, "book")
    return PipeLaw(loss - own_minor, (gradient - 2 * own_minor) / (loss - own_minor), minor, area)


def law_of(link: AnyLink, network: Network) -> Law:
    """A link's law while it is open."""
    if isinstance(link, Link):
        return pipe_law(link.pipe, network.fluid, network.formulas)
    if isinstance(link, PumpLink):
        if isinstance(link.curve, MeasuredCurve):
            # EPANET lets no pump lift more than the head of its curve's first point.
            points = link.curve.points
            capped = network.formulas == "EPANET" and len(points) > 1
            return CurveLaw(link.curve, link.speed, points[0][0] if capped else 0.0)
        return PowerLaw(link.curve.power * link.speed**3 / network.fluid.specific_weight)
    area = circle_area(link.diameter)
    return PipeLaw(
        _OPEN_VALVE, 1.0, _minor(link.minor_loss, link.diameter, area, network.formulas), area
    )
