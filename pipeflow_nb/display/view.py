"""What an explorer shows for one setting. Jupyter and the site's worker both call this."""

import contextlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any, TypedDict

from pipeflow_nb.display.drawing import Drawing, Past, for_page, lay_out
from pipeflow_nb.display.markup import plain_html, prose_html, steps_html, table_html
from pipeflow_nb.errors import ConvergenceError, InputError
from pipeflow_nb.explorers import EXPLORERS, Explorer, Slider, Solution
from pipeflow_nb.figures import Figure
from pipeflow_nb.kinds import System
from pipeflow_nb.text import Impossible

Settings = Mapping[str, object]
Outcome = Solution | InputError | ConvergenceError

_MOST_IN_HEADLINE = 4
_REMEMBERED = 8  # Settings of one explorer: the start, the pinned one, and the latest few.


class View(TypedDict, total=False):
    """An `error`, with any figures that show why; or else the solution. Strings are HTML."""

    error: str
    headline: str
    notes: str
    results: str
    tables: str
    working: str
    figures: list[Drawing]
    inactive: list[str]
    settings: dict[str, object]


@dataclass(frozen=True)
class Scene:
    """What the reader has before them, apart from the setting.

    `shown` holds the drawings on the screen, and `dragged` is the index of one under a finger.
    `moment` is the share of the clock's run that has passed. `frames` asks for all the motion.
    """

    shown: Sequence[Drawing] = ()
    pinned: Settings | None = None
    dragged: int | None = None
    moment: float | None = None
    frames: bool = False


class Viewer:
    """Lays out one explorer, and remembers the few solutions that it needs again and again."""

    def __init__(self, explorer: Explorer) -> None:
        self.explorer = explorer
        self._memory: dict[str, tuple[Outcome, dict[System, list[Drawing]]]] = {}

    def view(self, settings: Settings, system: System, scene: Scene | None = None) -> View:
        """Solve, and lay the solution out. An impossible setting gives a message instead."""
        scene, outcome = scene or Scene(), self._recall(settings)[0]
        earlier = {"at the start": self._plain_drawings({}, system)}
        if scene.pinned is not None:
            earlier["pinned"] = self._plain_drawings(scene.pinned, system)
        drawings = []
        for index, figure in enumerate(_figures_of(outcome)):
            past = Past(
                scene.shown[index] if index < len(scene.shown) else None,
                {name: each[index] for name, each in earlier.items() if index < len(each)},
                index == scene.dragged,
            )
            drawings.append(lay_out(figure, system, past, moment=scene.moment, frames=scene.frames))
        view: View = {"figures": drawings, "inactive": self.explorer.inactive(settings)}
        if isinstance(outcome, Impossible):
            return {**view, "error": prose_html(outcome.text, system)}
        if not isinstance(outcome, Solution):
            return {**view, "error": plain_html(str(outcome))}
        return {
            **view,
            "headline": _headline_html(outcome, system),
            "notes": notes_html(outcome, system),
            "results": results_html(outcome, system, self.explorer.is_source_problem(settings)),
            "tables": "".join(table_html(table, system) for table in outcome.tables),
            "working": steps_html(outcome.steps, system),
        }

    def dragged(self, system: System, drag: Mapping[str, Any]) -> dict[str, float]:
        """The inputs that a handle sets at `drag`'s x and y, each on its slider's nearest stop.

        The drag names its "figure" and "handle" by index, as they were at the setting "from".
        """
        handle = _figures_of(self._recall(drag["from"])[0])[drag["figure"]].handles[drag["handle"]]
        sliders = {each.name: each for each in self.explorer.inputs if isinstance(each, Slider)}
        # A pointer can go where the handle's formula cannot follow; then nothing moves.
        with contextlib.suppress(ValueError, ArithmeticError):
            return {
                name: sliders[name].nearest(value, system)
                for name, value in handle.inputs_at(drag["x"], drag["y"]).items()
                if math.isfinite(value)
            }
        return {}

    def _recall(self, settings: Settings) -> tuple[Outcome, dict[System, list[Drawing]]]:
        # The browser writes 15.0 as 15.
        whole = {**self.explorer.defaults, **settings}
        key = repr({name: float(v) if isinstance(v, int) else v for name, v in whole.items()})
        entry = self._memory.pop(key, None)
        if entry is None:
            try:
                entry = self.explorer.solve(**settings), {}
            except (InputError, ConvergenceError) as error:
                entry = error, {}
        self._memory[key] = entry
        if len(self._memory) > _REMEMBERED:
            del self._memory[next(iter(self._memory))]
        return entry

    def _plain_drawings(self, settings: Settings, system: System) -> list[Drawing]:
        outcome, drawings = self._recall(settings)
        if system not in drawings:
            drawings[system] = [lay_out(f, system, frames=False) for f in _figures_of(outcome)]
        return drawings[system]


def view_of(explorer: Explorer, settings: Settings, system: System) -> View:
    """The view of a setting that is reached straight from the defaults."""
    return Viewer(explorer).view(settings, system)


def _figures_of(outcome: Outcome) -> Sequence[Figure]:
    return outcome.figures if isinstance(outcome, Solution | Impossible) else ()


def _headline_html(solution: Solution, system: System) -> str:
    main = [result for result in solution.results if result.main] or solution.results
    return "".join(
        f"<div><span>{plain_html(result.label)}</span> <b>{result.amount.text(system)}</b></div>"
        for result in main[:_MOST_IN_HEADLINE]
    )


def notes_html(solution: Solution, system: System) -> str:
    """The warnings, and then the summary."""
    summary = prose_html(solution.summary, system)
    return "".join(
        f'<p class="pf-warning">{prose_html(warning, system)}</p>' for warning in solution.warnings
    ) + (f'<p class="pf-summary">{summary}</p>' if summary else "")


def results_html(solution: Solution, system: System, source_problem: bool = False) -> str:
    """The table of results; with the printed answers, if this is the source's own problem."""
    compare = source_problem and any(result.printed is not None for result in solution.results)
    rows = []
    for result in solution.results:
        amount = result.amount
        printed = "–" if result.printed is None else amount.kind(result.printed).text(system)
        rows.append(
            f'<tr><th scope="row">{plain_html(result.label)}</th>'
            f'<td class="pf-number" data-result="{escape(result.name)}" '
            f'data-value="{float(amount.value):.10g}">{amount.text(system)}</td>'
            + (f'<td class="pf-number pf-printed">{printed}</td>' if compare else "")
            + "</tr>"
        )
    head = '<th scope="col">Result</th><th scope="col" class="pf-number">Computed</th>'
    head += '<th scope="col" class="pf-number">Printed</th>' if compare else ""
    return (
        f'<div class="pf-table"><table><thead><tr>{head}</tr></thead>'
        f"<tbody>{''.join(rows)}</tbody></table></div>"
    )


def typed_value(slider: Slider, text: str, system: System) -> float:
    """What was typed in a slider's box, in SI: `1,5`, `3/4` and `12 L/s` are all read."""
    from pipeflow_nb._reading.typed import read_quantity

    unit = slider.kind.unit(system)
    try:
        value = read_quantity(text, unit, bare=True)
    except InputError as error:
        raise InputError(f"{slider.label}: {error}") from error
    return slider.from_shown(float(f"{unit.from_si(value):.13g}"), system)


_viewers: dict[str, Viewer] = {}


def answer(request: dict[str, Any], explorer: Explorer | None = None) -> View:
    """The view that the site asks for, of this explorer or else of the one that it names.

    What is "typed", or a "drag", changes the settings first, and the view gives those changes.
    """
    explorer = explorer or EXPLORERS.find(request["id"], request["module"])
    system = request["system"]
    if explorer.id not in _viewers or _viewers[explorer.id].explorer is not explorer:
        _viewers[explorer.id] = Viewer(explorer)
    viewer = _viewers[explorer.id]
    changes: dict[str, object] = {}
    for each in explorer.inputs:
        if isinstance(each, Slider) and each.name in request.get("typed", ()):
            try:
                changes[each.name] = typed_value(each, request["typed"][each.name], system)
            except InputError as error:
                return {"error": plain_html(str(error)), "figures": []}
    if request.get("drag"):
        changes |= viewer.dragged(system, request["drag"])
    view = viewer.view(request["settings"] | changes, system, Scene(**request.get("scene", {})))
    return {**view, "settings": changes, "figures": list(map(for_page, view["figures"]))}
