"""The parts from which a `Pipeline` is put together."""

from dataclasses import dataclass

from pipeflow_nb.dimensions import Length, convert_fields
from pipeflow_nb.errors import InputError, require_finite, require_non_negative, require_positive
from pipeflow_nb.hydraulics.pipes import Pipe
from pipeflow_nb.hydraulics.pumps import PumpCurve


@dataclass(frozen=True)
class Reach:
    """A straight run of pipe that ends at `elevation`."""

    pipe: Pipe
    elevation: Length

    def __post_init__(self) -> None:
        convert_fields(self)
        require_finite(elevation=self.elevation)
        if not isinstance(self.pipe, Pipe):
            raise InputError(f"A reach needs a Pipe, not {self.pipe!r}.")


@dataclass(frozen=True)
class Fitting:
    """A loss K_L V²/2g, on the velocity that reaches it (at the inlet, the first reach's)."""

    coefficient: float

    def __post_init__(self) -> None:
        convert_fields(self)
        require_non_negative(coefficient=self.coefficient)


@dataclass(frozen=True)
class SizeChange:
    """A loss between two reaches, on the smaller one's velocity: by default, a sudden change's."""

    coefficient: float | None = None

    def __post_init__(self) -> None:
        convert_fields(self)
        require_non_negative(coefficient=self.coefficient or 0.0)


@dataclass(frozen=True)
class Pump:
    """A pump that adds a fixed head, or follows a curve."""

    head: Length | PumpCurve

    def __post_init__(self) -> None:
        convert_fields(self)
        if not isinstance(self.head, PumpCurve):
            require_non_negative(head=self.head)

    def head_at(self, flow: float) -> float:
        return self.head.head(flow) if isinstance(self.head, PumpCurve) else self.head


@dataclass(frozen=True)
class Turbine:
    """A turbine that takes a fixed head."""

    head: Length

    def __post_init__(self) -> None:
        convert_fields(self)
        require_non_negative(head=self.head)


@dataclass(frozen=True)
class Reservoir:
    """An open body of liquid. As an outlet, it takes the pipe's whole velocity head as a loss."""

    level: Length

    def __post_init__(self) -> None:
        convert_fields(self)
        require_finite(level=self.level)


@dataclass(frozen=True)
class Jet:
    """An outlet to the air: the pipe's open end, or a nozzle with a K_L on the jet's velocity."""

    diameter: Length | None = None
    coefficient: float = 0.0

    def __post_init__(self) -> None:
        convert_fields(self)
        require_non_negative(coefficient=self.coefficient)
        if self.diameter is not None:
            require_positive(diameter=self.diameter)


Element = Reach | Fitting | SizeChange | Pump | Turbine
