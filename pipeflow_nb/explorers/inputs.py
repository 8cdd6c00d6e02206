"""The inputs of an explorer."""

import functools
import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from pipeflow_nb.dimensions import to_si
from pipeflow_nb.errors import InputError, require_finite, unknown_name
from pipeflow_nb.kinds import SYSTEMS, Kind, System
from pipeflow_nb.numerics import geomspace
from pipeflow_nb.text import Impossible

_SHOWN_ROUNDING = 5e-4  # A limit is shown to four figures, and must be accepted as shown.

Condition = Callable[[Mapping[str, Any]], bool]


def _stop(shown: float) -> float:
    return float(f"{shown:.6g}")


@dataclass(frozen=True)
class Slider:
    """A number from `low` to `high`, all in SI.

    `whole` allows only whole numbers. `play` adds a button that runs through the range, and marks
    an input that moves through a solution (a time, an iteration) without changing the problem.
    `active(settings)` says whether the input does anything; where it does not, it is disabled.
    """

    name: str
    label: str
    kind: Kind
    default: float
    low: float
    high: float
    _: KW_ONLY
    log: bool = False
    whole: bool = False
    play: bool = False
    active: Condition | None = None

    def __post_init__(self) -> None:
        if not self.low <= self.default <= self.high or self.low == self.high:
            raise InputError(f"Slider {self.name!r} needs low ≤ default ≤ high, and low < high.")
        if self.log and self.low <= 0:
            raise InputError(f"Slider {self.name!r} is logarithmic, so low must be above zero.")

    def checked(self, given: object) -> float:
        """The value as a number, or `InputError` if this slider cannot take it."""
        value: Any = given
        if hasattr(given, "m_as"):  # A pint quantity; pint reads the unit's symbol as it is shown.
            unit = self.kind.si
            value = unit.to_si(to_si(given, unit.symbol, self.name))
        require_finite(**{self.name: value})
        lowest = self.low - _SHOWN_ROUNDING * abs(self.low) - 1e-12 * (self.high - self.low)
        if not lowest <= value <= self.high + _SHOWN_ROUNDING * abs(self.high):
            raise Impossible(
                f"{self.label} must be from <low> to <high>, not <value>.",
                low=self.kind(self.low),
                high=self.kind(self.high),
                value=self.kind(value),
            )
        if not self.whole:
            return float(value)
        if value != round(value):
            raise InputError(f"{self.label} must be a whole number, not {value:g}.")
        return int(value)

    def is_default(self, value: object) -> bool:
        """Whether the value is the default, as nearly as the entry box shows it."""
        return isinstance(value, int | float) and math.isclose(value, self.default, rel_tol=1e-5)

    def entry_text(self, value: float, system: System) -> str:
        """The value for the entry box: whole if it is round in this unit, else to four figures.

        >>> from pipeflow_nb.kinds import SMALL_LENGTH
        >>> bore = Slider("bore", "Bore", SMALL_LENGTH, 0.2, 0.1, 0.5)
        >>> bore.entry_text(0.2, "US"), bore.entry_text(0.20325, "SI")
        ('7.874', '203.25')
        """
        shown = self.kind.unit(system).from_si(value)
        rounded = float(f"{shown:.6g}")
        if not math.isclose(rounded, shown, rel_tol=1e-9):
            rounded = float(f"{shown:.4g}")
        return f"{round(rounded, 15) + 0.0:.10g}"

    def from_shown(self, shown: float, system: System) -> float:
        """A shown number in SI. The default and the limits, rounded for show, come back exact."""
        unit = self.kind.unit(system)
        for exact in (self.default, self.low, self.high):
            if shown in (float(self.entry_text(exact, system)), _stop(unit.from_si(exact))):
                return exact
        return unit.to_si(shown)

    def nearest(self, value: float, system: System) -> float:
        """The SI value of the stop that is nearest to an SI value."""
        shown = self.kind.unit(system).from_si(min(max(value, self.low), self.high))
        return self.from_shown(min(self._stops[system], key=lambda s: abs(s - shown)), system)

    def stops(self, system: System) -> list[float]:
        """The round values, in the shown unit, at which the slider's handle can rest."""
        return list(self._stops[system])

    @functools.cached_property
    def _stops(self) -> dict[System, list[float]]:
        return {system: self._find_stops(system) for system in SYSTEMS}

    def _find_stops(self, system: System) -> list[float]:
        unit = self.kind.unit(system)
        low, high = unit.from_si(self.low), unit.from_si(self.high)
        if self.log:
            inner = [float(f"{value:.2g}") for value in geomspace(low, high, 140)]
        else:
            power = 10.0 ** math.floor(math.log10((high - low) / 70))
            step = max(m * power for m in (1, 2, 5) if m * power <= (high - low) / 70 * 1.001)
            step = max(step, 1) if self.whole else step
            multiples = range(math.ceil(low / step), math.floor(high / step) + 1)
            inner = [float(f"{i * step:.10g}") for i in multiples]
        if self.whole:
            inner = [float(round(value)) for value in inner]
        first, default, last = map(_stop, (low, unit.from_si(self.default), high))
        return sorted({first, default, last, *(v for v in inner if first < v < last)})


@dataclass(frozen=True)
class Choice:
    """One of a few named options. `active` is as for a `Slider`."""

    name: str
    label: str
    default: str
    choices: tuple[str, ...]
    _: KW_ONLY
    active: Condition | None = None

    def __post_init__(self) -> None:
        self.checked(self.default)

    def checked(self, given: object) -> str:
        """The option, or `InputError` if it is not among the choices."""
        if given not in self.choices:
            raise unknown_name(self.name, given, self.choices)
        return str(given)

    def is_default(self, value: object) -> bool:
        return value == self.default


@dataclass(frozen=True)
class TextBox:
    """Lines of the reader's own text, of at most `longest` characters.

    `examples` are texts to start from, by title, and the first is the default. `active` is as
    for a `Slider`. With `draws_network`, the text describes a network, and on the site it can also
    be written by drawing.
    """

    name: str
    label: str
    examples: Mapping[str, str] = field(hash=False)
    _: KW_ONLY
    longest: int = 4000
    active: Condition | None = None
    draws_network: bool = False

    def __post_init__(self) -> None:
        if not self.examples:
            raise InputError(f"TextBox {self.name!r} needs an example, to be its default.")
        for text in self.choices:
            self.checked(text)

    @property
    def choices(self) -> tuple[str, ...]:
        return tuple(self.examples.values())

    @property
    def default(self) -> str:
        return self.choices[0]

    def checked(self, given: object) -> str:
        """The text, or `InputError` if it is not text or is too long."""
        if not isinstance(given, str):
            raise InputError(f"{self.label} must be given as text, not as {type(given).__name__}.")
        if len(given) > self.longest:
            line = given.count("\n", 0, self.longest) + 1
            raise InputError(
                f"Line {line}: Here the text passes its limit of {self.longest:,} characters."
            )
        return given

    def is_default(self, value: object) -> bool:
        return value == self.default


Input = Slider | Choice | TextBox
