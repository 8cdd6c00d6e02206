"""What changes with time: patterns of demand, and the controls that switch links."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Literal

from pipeflow_nb.dimensions import Length, Time, convert_fields, to_si
from pipeflow_nb.errors import (
    InputError,
    require_finite,
    require_non_negative,
    require_positive,
    warn_range,
)
from pipeflow_nb.units import day, hour

Setting = Literal["open", "closed"] | float

INSTANT = 1e-6
"""Times [s] that are closer than this differ only by rounding."""


@dataclass(frozen=True)
class Pattern:
    """Multipliers that each hold for `step` [s], and then repeat. Time zero is `start` [s] in.

    Wherever a pattern is asked for, a plain list stands for one with a step of an hour.

    :Range: one multiplier or more, of any sign.
    :Source: EPANET's toolkit documentation, under [TIMES].

    >>> night_and_day = Pattern([0.5, 1.5], step=12 * 3600)
    >>> night_and_day.at(13 * 3600), night_and_day.at(25 * 3600), night_and_day.mean
    (1.5, 0.5, 1.0)
    """

    multipliers: Sequence[float]
    step: Time = hour
    _: KW_ONLY
    start: Time = 0.0
    name: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        convert_fields(self)
        require_positive(step=self.step)
        require_non_negative(start=self.start)
        warn_if_hours(step=self.step)
        given: object = self.multipliers
        if isinstance(given, str | Mapping) or not isinstance(given, Iterable):
            raise InputError(f"A pattern needs a list of multipliers, not {given!r}.")
        values = [to_si(value, "dimensionless", "multiplier") for value in given]
        if not values:
            raise InputError("A pattern needs at least one multiplier.")
        for value in values:
            require_finite(multiplier=value)
        object.__setattr__(self, "multipliers", tuple(map(float, values)))

    @property
    def mean(self) -> float:
        """The average multiplier."""
        return math.fsum(self.multipliers) / len(self.multipliers)

    def at(self, time: Time) -> float:
        """The multiplier in force at `time` [s]."""
        if type(time) is not float:
            time = to_si(time, "s", "time")
        period = int((time + self.start + INSTANT) // self.step)
        return self.multipliers[period % len(self.multipliers)]


PatternLike = Pattern | Sequence[float]


def as_pattern(pattern: PatternLike) -> Pattern:
    """A pattern as it is, or a list of hourly multipliers as a pattern."""
    return pattern if isinstance(pattern, Pattern) else Pattern(pattern)


def warn_if_hours(**times: float) -> None:
    """Warn of a time [s] that is small enough to have been meant in hours."""
    for name, time in times.items():
        if 0 < time <= 24:
            warn_range(f"{name} is in seconds. For hours, write {name}={time:g} * hour.")
            break


def until_next(time: float, interval: float, start: float = 0.0) -> float:
    """The wait [s] for the next multiple of `interval`, on a clock that began at `start`."""
    return ((time + start + INSTANT) // interval + 1) * interval - start - time


@dataclass(frozen=True)
class Control:
    """Gives a link a `setting` at a time, or while a tank is above or below a level.

    `Network.add_control` makes one, and describes the fields.
    """

    link: str
    setting: Setting
    _: KW_ONLY
    at: Time | None = None
    daily: bool = False
    tank: str | None = None
    above: Length | None = None
    below: Length | None = None

    def __post_init__(self) -> None:
        convert_fields(self)
        triggers = {"at": self.at, "above": self.above, "below": self.below}
        given = {name: value for name, value in triggers.items() if value is not None}
        if len(given) != 1 or (self.tank is None) == (self.at is None):
            raise InputError(
                f"The control of {self.link!r} needs either a time (at=…), or a tank with one "
                "level (tank=…, and above=… or below=…)."
            )
        (require_finite if self.at is None else require_non_negative)(**given)

    def wait(self, time: float) -> float:
        """How long [s] after `time` a timed control next acts."""
        assert self.at is not None
        if self.daily:
            return until_next(time, day, -self.at)
        return self.at - time if self.at > time + INSTANT else math.inf

    def is_due(self, time: float, level: float = 0.0) -> bool:
        """Whether it acts at this time [s], with its tank at this level [m]."""
        if self.above is not None:
            return level >= self.above - 1e-9
        if self.below is not None:
            return level <= self.below + 1e-9
        late = time - (self.at or 0.0)
        return abs(math.remainder(late, day) if self.daily else late) <= INSTANT
