"""One straight pipe flowing full: its head loss, its flow and the diameter that it needs."""

import math
from dataclasses import KW_ONLY, dataclass

from pipeflow_nb.dimensions import Flow, Length, accepts_quantities, convert_fields
from pipeflow_nb.errors import (
    InputError,
    require_finite,
    require_non_negative,
    require_positive,
    warn_range,
)
from pipeflow_nb.fluid import WATER, Fluid
from pipeflow_nb.hydraulics.friction import (
    GREATEST_ROUGHNESS,
    LAMINAR_LIMIT,
    TURBULENT_LIMIT,
    check_relative_roughness,
    factor_and_exponent,
)
from pipeflow_nb.numerics import find_positive_root
from pipeflow_nb.units import GRAVITY, ft

HAZEN_WILLIAMS_SI = 1.318 * ft**0.37
"""The constant of V = k C R^0.63 S^0.54 in metres: 1.318 in feet, and 0.849 here."""

_LAWS = ("roughness", "hazen_williams", "manning", "friction_factor")
_WATER_VISCOSITIES = (0.7e-6, 1.8e-6)  # From about 35 °C down to 0 °C.


@accepts_quantities
def circle_area(diameter: Length) -> float:
    """A = πD²/4 [m²]."""
    require_positive(diameter=diameter)
    return math.pi * diameter**2 / 4


@dataclass(frozen=True)
class Pipe:
    """A circular pipe with exactly one friction law, and any minor losses along it.

    Give `roughness` (ε, for Darcy-Weisbach with Colebrook), `hazen_williams` (C), `manning` (n)
    or a fixed Darcy `friction_factor`. `minor_loss` is ΣK, on this pipe's velocity head.
    A negative flow runs backwards, and loses a negative head.

    >>> pipe = Pipe(length=100, diameter=0.5, roughness=4.6e-5)
    >>> round(pipe.head_loss(0.4), 4), round(pipe.flow(0.5631), 3)
    (0.5631, 0.4)
    """

    length: Length
    diameter: Length
    roughness: Length | None = None
    _: KW_ONLY
    hazen_williams: float | None = None
    manning: float | None = None
    friction_factor: float | None = None
    minor_loss: float = 0.0

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(length=self.length, diameter=self.diameter)
        require_non_negative(minor_loss=self.minor_loss)
        given = {law: getattr(self, law) for law in _LAWS if getattr(self, law) is not None}
        if len(given) != 1:
            raise InputError(
                f"A pipe needs exactly one of {', '.join(_LAWS)}; "
                f"it was given {' and '.join(given) or 'none'}."
            )
        if self.roughness is None:
            require_positive(**given)
            return
        require_non_negative(roughness=self.roughness)
        if self.roughness > GREATEST_ROUGHNESS * self.diameter:
            raise InputError(
                f"roughness must be at most the pipe's radius, {self.diameter / 2:g} m, not "
                f"{self.roughness:g} m. Give it in metres; a C or an n has its own keyword."
            )

    @property
    def area(self) -> float:
        """The cross-section [m²]. Solvers ask often, so it skips `circle_area`'s checks."""
        return math.pi * self.diameter**2 / 4

    @accepts_quantities
    def velocity(self, flow: Flow) -> float:
        """V = Q/A [m/s]."""
        require_finite(flow=flow)
        return flow / self.area

    @accepts_quantities
    def reynolds(self, flow: Flow, fluid: Fluid = WATER) -> float:
        """Re = VD/ν, whichever way the liquid flows."""
        return abs(self.velocity(flow)) * self.diameter / fluid.kinematic_viscosity

    @accepts_quantities
    def darcy_factor(self, flow: Flow, fluid: Fluid = WATER) -> float:
        """The f that gives this pipe's friction loss in Darcy-Weisbach, whichever law it has."""
        if self.friction_factor is not None:
            return self.friction_factor
        speed = abs(self.velocity(flow))
        if speed == 0:
            raise InputError("flow must not be zero: still water has no friction factor.")
        self.check_range(flow, fluid)
        return 2 * GRAVITY * self.diameter * self._slope(speed, fluid)[0] / speed**2

    @accepts_quantities
    def head_loss(self, flow: Flow, fluid: Fluid = WATER) -> float:
        """The head [m] lost to friction and to `minor_loss`."""
        self.check_range(flow, fluid)
        return self.loss_and_gradient(flow, fluid)[0]

    @accepts_quantities
    def flow(self, head_loss: Length, fluid: Fluid = WATER) -> float:
        """The flow [m³/s] that loses `head_loss`."""
        require_finite(head_loss=head_loss)
        if head_loss == 0:
            return 0.0
        loss = abs(head_loss)
        guess = self.area * math.sqrt(2 * GRAVITY * loss / (1 + 0.02 * self.length / self.diameter))
        flow = find_positive_root(
            lambda trial: self.loss_and_gradient(trial, fluid)[0] - loss, guess, "the flow"
        )
        self.check_range(flow, fluid)
        return math.copysign(flow, head_loss)

    def loss_and_gradient(self, flow: float, fluid: Fluid = WATER) -> tuple[float, float]:
        """The head loss h [m] and dh/dQ [s/m²], for solvers: unchecked, and safe at zero flow."""
        area = self.area
        speed = abs(flow) / area
        slope, slope_gradient = self._slope(speed, fluid)
        loss = slope * self.length + self.minor_loss * speed * speed / (2 * GRAVITY)
        gradient = slope_gradient * self.length + self.minor_loss * speed / GRAVITY
        return math.copysign(loss, flow), gradient / area

    def check_range(self, flow: float, fluid: Fluid = WATER) -> None:
        """Warn if this pipe's friction law does not hold at this flow."""
        reynolds = self.reynolds(flow, fluid)
        if self.roughness is not None:
            if reynolds > LAMINAR_LIMIT:
                check_relative_roughness(self.roughness / self.diameter)
        elif self.friction_factor is None and reynolds > 0:
            law = "Manning" if self.hazen_williams is None else "Hazen-Williams"
            thinnest, thickest = _WATER_VISCOSITIES
            if reynolds < TURBULENT_LIMIT:
                warn_range(f"The {law} formula needs turbulent flow, but Re is {reynolds:.0f}.")
            elif self.hazen_williams and not thinnest <= fluid.kinematic_viscosity <= thickest:
                warn_range(
                    f"The {law} formula is for cool water (ν near 1e-06 m²/s), "
                    f"but ν is {fluid.kinematic_viscosity:.2g} m²/s."
                )

    def _slope(self, speed: float, fluid: Fluid) -> tuple[float, float]:
        """The friction slope S, and dS/dV."""
        diameter = self.diameter
        if self.roughness is not None:
            viscosity = fluid.kinematic_viscosity
            reynolds = float(speed * diameter / viscosity)
            if reynolds <= LAMINAR_LIMIT:
                per_speed = 32 * viscosity / (GRAVITY * diameter**2)
                return per_speed * speed, per_speed
            factor, exponent = factor_and_exponent(reynolds, self.roughness / diameter)
            coefficient, power = factor / (2 * GRAVITY * diameter), 2 + exponent
            return coefficient * speed * speed, power * coefficient * speed
        if self.hazen_williams is not None:
            power = 1 / 0.54
            unit_slope_speed = HAZEN_WILLIAMS_SI * self.hazen_williams * (diameter / 4) ** 0.63
            coefficient = unit_slope_speed**-power
        elif self.manning is not None:
            coefficient, power = self.manning**2 / (diameter / 4) ** (4 / 3), 2.0
        else:
            assert self.friction_factor is not None
            coefficient, power = self.friction_factor / (2 * GRAVITY * diameter), 2.0
        per_speed = coefficient * speed ** (power - 1)
        return per_speed * speed, power * per_speed


@accepts_quantities
def required_diameter(
    flow: Flow,
    head_loss: Length,
    length: Length,
    *,
    roughness: Length | None = None,
    hazen_williams: float | None = None,
    manning: float | None = None,
    friction_factor: float | None = None,
    minor_loss: float = 0.0,
    fluid: Fluid = WATER,
) -> float:
    """The diameter [m] at which `flow` loses `head_loss`. The keywords are those of `Pipe`.

    >>> round(required_diameter(0.4, 0.5631, 100, roughness=4.6e-5), 3)
    0.5
    """
    require_positive(flow=flow, head_loss=head_loss, length=length)
    if roughness is not None:
        require_non_negative(roughness=roughness)
    narrowest = (roughness or 0.0) / GREATEST_ROUGHNESS

    def pipe(diameter: float) -> Pipe:
        return Pipe(
            length,
            diameter,
            roughness,
            hazen_williams=hazen_williams,
            manning=manning,
            friction_factor=friction_factor,
            minor_loss=minor_loss,
        )

    def spare_head(diameter: float) -> float:
        return head_loss - pipe(diameter).loss_and_gradient(flow, fluid)[0]

    if narrowest and spare_head(narrowest) >= 0:
        raise InputError(
            f"Even a bore of twice the roughness, {narrowest:g} m, loses less than head_loss = "
            f"{head_loss:g} m. Check the units of roughness and flow."
        )
    guess = (0.0017 * length * flow**2 / head_loss) ** 0.2  # Darcy-Weisbach with f = 0.02
    diameter = narrowest + find_positive_root(
        lambda extra: spare_head(narrowest + extra), guess, "the diameter"
    )
    pipe(diameter).check_range(flow, fluid)
    return diameter
