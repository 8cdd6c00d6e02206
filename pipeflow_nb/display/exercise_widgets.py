"""An exercise in Jupyter, with a box for the answer."""

import random

import ipywidgets as widgets

from pipeflow_nb.display import exercise_html as html
from pipeflow_nb.display.markup import plain_html
from pipeflow_nb.display.widgets import style_sheet, with_class
from pipeflow_nb.exercises import Exercise


class ExercisePanel:
    """The whole exercise; display `widget`."""

    def __init__(self, exercise: Exercise) -> None:
        self._exercise = exercise
        self.statement, self.verdict, self._folds = (
            widgets.HTMLMath(),
            widgets.HTML(),
            widgets.HTMLMath(),
        )
        self.entry = widgets.Text(continuous_update=False, tooltip=html.prompt(exercise))
        check, self.renew = (
            widgets.Button(description="Check"),
            widgets.Button(description="New numbers"),
        )
        label = widgets.HTML(plain_html(html.prompt(exercise)))
        row = with_class(widgets.HBox([label, self.entry, check, self.renew]), "pf-row")
        parts = [style_sheet(), self.statement, row, self.verdict, self._folds]
        self.widget = with_class(widgets.VBox(parts), "pf-panel")
        self.entry.observe(self._check, "value")
        check.on_click(self._check)
        self.renew.on_click(lambda _: self._pose(random.randrange(10**9)))
        self._pose(None)

    def _pose(self, seed: int | None) -> None:
        self.seed, exercise = seed, self._exercise
        self.statement.value = html.title_html(exercise) + html.statement_html(exercise, seed)
        solution = html.fold_html("Solution", html.solution_html(exercise, seed))
        self._folds.value = html.hint_html(exercise) + solution
        self.entry.value = ""
        self.verdict.value = ""

    def _check(self, _: object) -> None:
        verdict = html.verdict_html(self._exercise, self.entry.value, self.seed)
        self.verdict.value = f'<div role="alert">{verdict}</div>'
