"""The hand formulas for water hammer."""

import math

from pipeflow_nb.dimensions import Density, Length, Pressure, Time, Velocity, accepts_quantities
from pipeflow_nb.errors import InputError, require_finite, require_non_negative, require_positive
from pipeflow_nb.fluid import WATER, Fluid


@accepts_quantities
def wave_speed(
    diameter: Length, thickness: Length, modulus: Pressure, fluid: Fluid = WATER
) -> float:
    """c = √(E_v/ρ) / √(1 + E_v D/(E t_w)) [m/s], in a thin elastic pipe with no air in it.

    >>> round(wave_speed(diameter=0.5, thickness=0.01, modulus=207e9))
    1198
    """
    require_positive(diameter=diameter, thickness=thickness, modulus=modulus)
    if fluid.bulk_modulus is None:
        raise InputError("A wave speed needs the fluid's bulk_modulus, which was not given.")
    return math.sqrt(
        1 / fluid.density / (1 / fluid.bulk_modulus + diameter / (modulus * thickness))
    )


@accepts_quantities
def joukowsky_pressure(density: Density, wave_speed: Velocity, velocity_change: Velocity) -> float:
    """Pressure rise [Pa] when a flow is slowed within one wave round trip: Δp = ρ c ΔV.

    >>> joukowsky_pressure(density=1000, wave_speed=1200, velocity_change=1.5)
    1800000.0
    """
    require_positive(density=density, wave_speed=wave_speed)
    require_finite(velocity_change=velocity_change)
    return float(density * wave_speed * velocity_change)


@accepts_quantities
def closure_pressure(
    density: Density, wave_speed: Velocity, velocity: Velocity, length: Length, closure_time: Time
) -> float:
    """Pressure rise [Pa] when the flow falls linearly to zero in `closure_time`.

    Up to 2L/c it is Joukowsky's ρcV, and beyond that Michaud's 2ρLV/t_c.

    >>> closure_pressure(1000, wave_speed=1000, velocity=2, length=500, closure_time=4)
    500000.0
    """
    require_positive(length=length)
    require_non_negative(closure_time=closure_time)
    sudden = joukowsky_pressure(density, wave_speed, velocity)
    return sudden / max(1.0, closure_time * wave_speed / (2 * length))
