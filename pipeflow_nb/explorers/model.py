"""An explorer is data plus one pure function; a solution is what that function returns."""

import functools
import math
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace

from pipeflow_nb._support.displayable import Displayable
from pipeflow_nb.errors import InputError, RangeWarning, unknown_name
from pipeflow_nb.explorers.inputs import Input, Slider
from pipeflow_nb.figures import Figure
from pipeflow_nb.kinds import VELOCITY, Amount, System, number_text
from pipeflow_nb.tables import Table
from pipeflow_nb.text import Step, Text

_FASTEST = 30.0  # m/s: its velocity head alone is 46 m.
_E_NOTATION = re.compile(r"\b\d(\.\d+)?e[+-]\d+")


def _with_powers_of_ten(warning: str | Text) -> str | Text:
    if isinstance(warning, Text):
        return warning
    return _E_NOTATION.sub(lambda number: number_text(float(number[0])), warning)


@dataclass(frozen=True)
class Result:
    """A named answer. `printed` is the source's own answer to its own inputs, in SI.

    `main` results stay in view beside the picture; with none marked, the first ones do. Outside
    `plausible`, a (low, high) in SI, the reader is warned.
    """

    name: str
    label: str
    amount: Amount
    printed: float | None = None
    _: KW_ONLY
    main: bool = False
    plausible: tuple[float, float] | None = None


@dataclass(frozen=True)
class Prediction:
    """A question to answer before trying it. `right` is the index of the right option.

    `setting` holds the inputs that differ from their defaults once it is tried. If the question
    compares that with something other than the defaults, `start` is that setting, and is pinned.
    """

    question: str | Text
    options: Sequence[str | Text]
    _: KW_ONLY
    right: int
    setting: Mapping[str, float | str]
    reason: str | Text
    start: Mapping[str, float | str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if len(self.options) < 2 or self.right not in range(len(self.options)):
            raise InputError(
                f"The prediction “{self.question}” needs two options or more, and `right` must "
                "be the index of one of them."
            )


@dataclass(frozen=True)
class Solution:
    """Results, the working, and figures. `summary` says in a sentence what they mean."""

    results: Sequence[Result]
    steps: Sequence[Step]
    figures: Sequence[Figure]
    _: KW_ONLY
    summary: str | Text = ""
    warnings: Sequence[str | Text] = ()
    tables: Sequence[Table] = ()

    @property
    def values(self) -> dict[str, float]:
        """Each result's SI value, by name."""
        return {result.name: float(result.amount.value) for result in self.results}


@dataclass(frozen=True, repr=False)
class Explorer(Displayable):
    """A calculation that shows itself with sliders, as a notebook cell's last expression.

    `compute` takes each input by name, in SI. `system` is the system of units shown at first.
    """

    id: str
    title: str
    inputs: tuple[Input, ...]
    compute: Callable[..., Solution]
    system: System = "SI"
    _: KW_ONLY
    predictions: Sequence[Prediction] = field(default=(), hash=False)

    def __repr__(self) -> str:
        return f"<Explorer {self.id}: {self.title}>"

    @property
    def defaults(self) -> dict[str, float | str]:
        return {each.name: each.default for each in self.inputs}

    def solve(self, **changes: object) -> Solution:
        """The solution with these inputs changed from their defaults.

        An impossible setting raises `InputError`. Range warnings join the solution's warnings.
        """
        settings = self.defaults
        inputs = {each.name: each for each in self.inputs}
        for name, value in changes.items():
            if name not in inputs:
                raise unknown_name(f"input of explorer {self.id}:", name, inputs)
            settings[name] = inputs[name].checked(value)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            solution = self.compute(**settings)
        for name, number in solution.values.items():
            if not math.isfinite(number):
                raise ArithmeticError(f"Explorer {self.id} computed {name} = {number}.")
        raised = dict.fromkeys(str(warning.message) for warning in caught)
        # Absurd results have one cause, and the stage has room to tell of one.
        doubts = list(filter(None, map(self._doubt, solution.results)))[:1]
        cautions = map(_with_powers_of_ten, (*solution.warnings, *raised, *doubts))
        return replace(solution, warnings=tuple(cautions))

    def inactive(self, settings: Mapping[str, object]) -> list[str]:
        """The names of the inputs that do nothing at this setting."""
        whole = {**self.defaults, **settings}
        return [each.name for each in self.inputs if each.active and not each.active(whole)]

    def _doubt(self, result: Result) -> Text | None:
        amount, (low, high) = result.amount, result.plausible or (-_FASTEST, _FASTEST)
        if low <= amount.value <= high:
            return None
        if not result.plausible and (amount.kind != VELOCITY or result.name in self._fast_results):
            return None
        return Text(
            f"{result.label} comes to <value>, but a real system would "
            f"hardly go {'above' if amount.value > high else 'below'} <limit>.",
            value=amount.kind(amount.value, 3),
            limit=amount.kind(high if amount.value > high else low, 2),
        )

    @functools.cached_property
    def _fast_results(self) -> set[str]:
        """Results that are fast even at the defaults: the speeds of waves, jets and gases."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", RangeWarning)
            values = self.compute(**self.defaults).values
        return {name for name, value in values.items() if abs(value) > _FASTEST}

    def is_source_problem(self, settings: Mapping[str, object]) -> bool:
        """Whether these settings pose the source's own problem, so that its answers apply."""
        return all(
            (isinstance(each, Slider) and each.play)
            or each.is_default(settings.get(each.name, each.default))
            for each in self.inputs
        )
