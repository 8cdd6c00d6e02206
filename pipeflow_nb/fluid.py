"""Liquids, the properties of water, and the pressure of the air."""

import math
from dataclasses import dataclass

from pipeflow_nb.dimensions import (
    Celsius,
    Density,
    KinematicViscosity,
    Length,
    Pressure,
    accepts_quantities,
    convert_fields,
)
from pipeflow_nb.errors import require_between, require_non_negative, require_positive
from pipeflow_nb.units import GRAVITY, atm


@dataclass(frozen=True)
class Fluid:
    """A Newtonian liquid. The vapour pressure is absolute; the bulk modulus is isentropic.

    >>> round(Fluid(density=814.0, kinematic_viscosity=2.7e-6).dynamic_viscosity, 6)
    0.002198
    """

    density: Density
    kinematic_viscosity: KinematicViscosity
    vapour_pressure: Pressure = 0.0
    bulk_modulus: Pressure | None = None

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(density=self.density, kinematic_viscosity=self.kinematic_viscosity)
        require_non_negative(vapour_pressure=self.vapour_pressure)
        if self.bulk_modulus is not None:
            require_positive(bulk_modulus=self.bulk_modulus)

    @property
    def dynamic_viscosity(self) -> float:
        """μ = ρν [Pa·s]."""
        return self.density * self.kinematic_viscosity

    @property
    def specific_weight(self) -> float:
        """γ = ρg [N/m³]."""
        return self.density * GRAVITY


# Published correlations: Kell's density, the IAPWS equations for viscosity at 0.1 MPa and for
# saturation pressure, and Marczak's speed of sound. The tests compare each with `iapws`.
_DENSITY = (999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12)
_VISCOSITY = ((280.68, -1.9), (511.45, -7.7), (61.131, -19.6), (0.45903, -40.0))
_SATURATION = (
    (-7.85951783, 1.0),
    (1.84408259, 1.5),
    (-11.7866497, 3.0),
    (22.6807411, 3.5),
    (-15.9618719, 4.0),
    (1.80122502, 7.5),
)
_SOUND_SPEED = (1402.385, 5.038813, -5.799136e-2, 3.287156e-4, -1.398845e-6, 2.787860e-9)
_CRITICAL_KELVIN, _CRITICAL_PRESSURE = 647.096, 22.064e6


def _polynomial(coefficients: tuple[float, ...], x: float) -> float:
    return sum(coefficient * x**power for power, coefficient in enumerate(coefficients))


@accepts_quantities
def water(celsius: Celsius = 20.0) -> Fluid:
    """Liquid water at atmospheric pressure, from 0 to 100 °C.

    >>> round(water(celsius=20).density, 1), round(water(celsius=20).kinematic_viscosity, 9)
    (998.2, 1.003e-06)
    """
    require_between(0, 100, celsius=celsius)
    kelvin = celsius + 273.15
    density = _polynomial(_DENSITY, celsius) / (1 + 16.879850e-3 * celsius)
    viscosity = 1e-6 * sum(a * (kelvin / 300) ** b for a, b in _VISCOSITY)
    saturation = sum(a * (1 - kelvin / _CRITICAL_KELVIN) ** b for a, b in _SATURATION)
    return Fluid(
        density=density,
        kinematic_viscosity=viscosity / density,
        vapour_pressure=_CRITICAL_PRESSURE * math.exp(_CRITICAL_KELVIN / kelvin * saturation),
        bulk_modulus=density * _polynomial(_SOUND_SPEED, celsius) ** 2,
    )


WATER = water(celsius=20)
"""Water at 20 °C, the default fluid throughout."""


@accepts_quantities
def air_pressure(altitude: Length) -> float:
    """The standard atmosphere's absolute pressure [Pa], up to 11 km above the sea.

    >>> round(air_pressure(1000))
    89875
    """
    require_between(-1000, 11_000, altitude=altitude)
    return atm * math.pow(1 - 2.25577e-5 * altitude, 5.25588)
