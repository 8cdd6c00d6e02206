"""An exercise as static HTML, with its hint and solution folded away."""

from html import escape

from pipeflow_nb.display.markup import plain_html, prose_html, steps_html
from pipeflow_nb.exercises import Exercise, Question


def _fold(title: str, body: str) -> str:
    return f'<details class="pf-fold"><summary>{title}</summary>{body}</details>'


def exercise_html(exercise: Exercise | Question) -> str:
    """The exercise at the numbers printed in the book."""
    if isinstance(exercise, Exercise):
        system, answer = exercise.system, exercise.solve()
        statement = prose_html(exercise.statement(), system)
        result = f"{plain_html(exercise.asked)}: {exercise.kind(answer.value).text(system)}"
        solution = f"{steps_html(answer.steps, system)}<p><strong>{result}</strong></p>"
        slips = "".join(
            f"<li>{exercise.kind(value, 3).text(system)}: {plain_html(slip)}</li>"
            for slip, value in answer.slips.items()
        )
        solution += f"<p>If you got another answer:</p><ul>{slips}</ul>" if slips else ""
    else:
        statement = prose_html(exercise.question, "SI")
        solution = steps_html(exercise.solution, "SI")
    name = escape(exercise.id)
    return (
        f'<div class="pf-exercise" id="exercise-{name}" data-exercise="{name}">'
        f'<p class="pf-title"><strong>Exercise {name}. {plain_html(exercise.title)}</strong></p>'
        f"<p>{statement}</p>"
        + _fold("Hint", f"<p>{prose_html(exercise.hint, 'SI')}</p>")
        + _fold("Solution", solution)
        + "</div>"
    )
