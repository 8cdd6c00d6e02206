"""From readings to friction factors or loss coefficients, with their uncertainties."""

import math
from dataclasses import dataclass, field

from pipeflow_nb.dimensions import Celsius, Length, convert_fields
from pipeflow_nb.errors import InputError, require_between, require_non_negative
from pipeflow_nb.fluid import water
from pipeflow_nb.hydraulics.friction import flow_regime
from pipeflow_nb.hydraulics.pipes import circle_area
from pipeflow_nb.lab.fits import Estimate, fit_power, fit_relative_roughness
from pipeflow_nb.lab.readings import Reading, Readings
from pipeflow_nb.units import GRAVITY, mm


@dataclass(frozen=True)
class Uncertainty:
    """Standard uncertainties. That of the flow is a fraction of it; the rest are in metres."""

    diameter: Length = 0.2 * mm
    length: Length = 2 * mm
    head: Length = 1 * mm
    flow: float = 0.02

    def __post_init__(self) -> None:
        convert_fields(self)
        require_between(0, 1, **{f"The uncertainty of the {k}": v for k, v in vars(self).items()})


@dataclass(frozen=True)
class Rig:
    """A pipe's bore and the `length` between its taps. A length of zero means a fitting."""

    diameter: Length
    length: Length
    celsius: Celsius = 20.0
    uncertainty: Uncertainty = field(default_factory=Uncertainty)

    def __post_init__(self) -> None:
        convert_fields(self)
        require_between(1e-4, 20, **{"The diameter, in metres,": self.diameter})
        require_non_negative(**{"The length": self.length})
        if self.length:
            require_between(1e-3, 1e6, **{"The length, in metres,": self.length})
        require_between(0, 100, **{"The temperature, in °C,": self.celsius})

    @property
    def shared_uncertainty(self) -> float:
        """The relative uncertainty that the rig's sizes give to every f, or to every K_L, alike."""
        bore = self.uncertainty.diameter / self.diameter
        return (
            math.hypot(5 * bore, self.uncertainty.length / self.length) if self.length else 4 * bore
        )


@dataclass(frozen=True)
class Run:
    """One reading, worked out. `coefficient` is Darcy's f for a pipe, and K_L for a fitting.

    `scatter` is its relative uncertainty from this reading's own flow and head, and
    `uncertainty` is its whole standard uncertainty.
    """

    reading: Reading
    velocity: float
    reynolds: float
    coefficient: float
    scatter: float
    uncertainty: float


@dataclass(frozen=True)
class Analysis:
    """The runs, and two fits, either of which is `None` if the readings cannot give it.

    `exponent` is x in h = exp(`intercept`) Q^x, over the `fitted` runs: those of the commonest
    regime. `roughness` is ε [m], from the turbulent runs.
    """

    rig: Rig
    runs: list[Run]
    fitted: list[Run]
    exponent: Estimate | None
    intercept: float
    roughness: Estimate | None
    notes: list[str]


def analyse(readings: Readings, rig: Rig) -> Analysis:
    """Work out every reading: f = 2gDh/(LV²) for a pipe, or K_L = 2gh/V² for a fitting."""
    area, viscosity = circle_area(rig.diameter), water(rig.celsius).kinematic_viscosity
    runs, notes = [], list(readings.notes)
    for reading in readings.points:
        if reading.flow <= 0 or reading.head_loss <= 0:
            offset = " A loss with no flow means air in a tube, or a zero error." * (
                reading.head_loss > 0
            )
            notes.append(f"Row {reading.row} has no flow or no loss, and was left out.{offset}")
            continue
        velocity = reading.flow / area
        coefficient = 2 * GRAVITY * reading.head_loss / velocity**2
        coefficient *= rig.diameter / rig.length if rig.length else 1
        scatter = math.hypot(2 * rig.uncertainty.flow, rig.uncertainty.head / reading.head_loss)
        whole = coefficient * math.hypot(scatter, rig.shared_uncertainty)
        runs.append(
            Run(reading, velocity, velocity * rig.diameter / viscosity, coefficient, scatter, whole)
        )
    if not runs:
        raise InputError("No reading has both a flow and a head loss above zero.")
    by_regime = [
        [run for run in runs if flow_regime(run.reynolds) == regime]
        for regime in ("turbulent", "laminar", "transitional")
    ]
    fitted = max(by_regime, key=len) if rig.length else runs
    power = fit_power(
        [run.reading.flow for run in fitted], [run.reading.head_loss for run in fitted]
    )
    roughness = None
    if rig.length:
        reynolds, factors = (
            [r.reynolds for r in by_regime[0]],
            [r.coefficient for r in by_regime[0]],
        )
        if relative := fit_relative_roughness(reynolds, factors, rig.shared_uncertainty):
            roughness = Estimate(*(rig.diameter * each for each in relative))
    exponent, intercept = power or (None, 0.0)
    return Analysis(rig, runs, fitted, exponent, intercept, roughness, notes)
