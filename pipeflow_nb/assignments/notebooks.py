"""An assignment's notebooks. They are built from text, so no kernel is needed."""

import json
import re
from collections.abc import Iterable
from typing import Any

from pipeflow_nb.assignments.class_lists import Student
from pipeflow_nb.assignments.model import Assignment, Item, variable_name
from pipeflow_nb.exercises import Exercise, Question
from pipeflow_nb.exercises.checking import shown_unit
from pipeflow_nb.homework import QUESTIONS_FORMAT
from pipeflow_nb.kinds import System
from pipeflow_nb.text import Step

Cell = dict[str, Any]

_INSTRUCTIONS = (
    'Give each numerical answer as text with its unit, such as `"12.5 kPa"`. Any unit of the right '
    "kind will do. The cell below an answer checks only that it can be read, not that it is right. "
    "Before you hand in, restart the kernel and run all the cells."
)


def _inert(text: str) -> str:
    """Text that Markdown, HTML and MathJax all leave as it is."""
    return re.sub(r"[!-/:-@\[-`{-~]", lambda mark: f"<span>&#{ord(mark[0])};</span>", text)


def _cell(kind: str, source: str, grade_id: str = "", **roles: bool) -> Cell:
    cell: Cell = {"cell_type": kind, "metadata": {}, "source": source}
    if kind == "code":
        cell |= {"execution_count": None, "outputs": []}
    if grade_id:
        marks = {"grade": False, "solution": False, "locked": False, "task": False} | roles
        points = {"points": 1} if marks["grade"] else {}
        cell["metadata"]["nbgrader"] = {
            "grade_id": grade_id,
            "schema_version": 3,
            **marks,
            **points,
        }
    return cell


def _notebook(cells: Iterable[Cell]) -> bytes:
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {
        "cells": [cell | {"id": f"cell-{number}"} for number, cell in enumerate(cells)],
        "metadata": {"kernelspec": kernel, "language_info": {"name": "python"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode()


def _heading(title: str, student: Student | None) -> str:
    whose = f"\n\nFor {_inert(f'{student.name} ({student.id})'.strip())}" if student else ""
    return f"# {_inert(title)}{whose}"


def _question(exercise: Item, variant: str) -> str:
    title = f"## Exercise {exercise.id}. {exercise.title}\n\n"
    if isinstance(exercise, Question):
        return title + exercise.question
    return (
        f"{title}{exercise.statement(variant)}\n\nYour answer must be within "
        f"{100 * exercise.tolerance:g} %."
    )


def _working(steps: Iterable[Step], system: System) -> str:
    parts = ((step.written(system), step.equation(system)) for step in steps)
    return "\n\n".join(words + (latex and f"\n\n$${latex}$$") for words, latex in parts)


def _answer_cells(assignment: Assignment, exercise: Item, for_nbgrader: bool) -> list[Cell]:
    name = variable_name(exercise)
    if isinstance(exercise, Question):
        words = _working(exercise.solution, "SI") if for_nbgrader else "YOUR ANSWER HERE"
        return [_cell("markdown", words, name, grade=True, solution=True)]
    unit, scale = shown_unit(exercise)
    entry = f'{name} = ""  # as in "{" ".join(["12.5", *unit.split()])}"'
    test = f"homework.read({name}, {unit!r})"
    if for_nbgrader:
        values = {id: exercise.solve(assignment.variant(id)).value for id in assignment.ids}
        shown = exercise.kind.unit(exercise.system).from_si(values[""])
        entry += (
            f"\n### BEGIN SOLUTION\n{name} = {f'{shown:.6g} {unit}'.strip()!r}\n### END SOLUTION"
        )
        key = {id: float(f"{value * scale:.9g}") for id, value in values.items()}
        test += (
            f"\n### BEGIN HIDDEN TESTS\nfrom pipeflow_nb.homework import require_right\n\n"
            f"key = {key!r}\n"
            f"require_right({name}, {unit!r}, key, {exercise.tolerance!r}, "
            f"globals().get('STUDENT_ID', ''))\n"
            "### END HIDDEN TESTS"
        )
    return [
        _cell("code", entry, name, solution=True),
        _cell("code", test, f"test_{name}", grade=True, locked=True),
    ]


def _setup_cell() -> Cell:
    return _cell("code", "from pipeflow_nb import homework", "setup", locked=True)


def student_notebook(assignment: Assignment, student: Student | None) -> bytes:
    """One student's questions and empty answers. Handed in, it can be graded as it is."""
    cells = [
        _cell("markdown", f"{_heading(assignment.name, student)}\n\n{_INSTRUCTIONS}"),
        _setup_cell(),
    ]
    variant = assignment.variant(student.id if student else "")
    for exercise in assignment.exercises:
        cells.append(_cell("markdown", _question(exercise, variant)))
        cells += _answer_cells(assignment, exercise, for_nbgrader=False)
    return _notebook(cells)


def source_notebook(assignment: Assignment) -> bytes:
    """nbgrader's source: one notebook for all, in which a student's id gives their numbers."""
    stub = "Delete each line that says `raise NotImplementedError()` as you answer."
    cells = [
        _cell("markdown", f"{_heading(assignment.name, None)}\n\n{_INSTRUCTIONS} {stub}"),
        _setup_cell(),
    ]
    if assignment.students:
        cells.append(
            _cell(
                "code",
                'STUDENT_ID = ""  # Type your id between the quotes, with any leading zeros.',
            )
        )
    for exercise in assignment.exercises:
        if assignment.students and isinstance(exercise, Exercise):
            cells.append(_cell("code", f"homework.question({exercise.id!r}, STUDENT_ID)"))
        else:
            cells.append(_cell("markdown", _question(exercise, assignment.variant())))
        cells += _answer_cells(assignment, exercise, for_nbgrader=True)
    return _notebook(cells)


def questions_file(assignment: Assignment) -> bytes:
    """Each student's questions, without answers, for `homework.question` to show."""
    numerical = [each for each in assignment.exercises if isinstance(each, Exercise)]
    questions = {
        student.id: {each.id: _question(each, assignment.variant(student.id)) for each in numerical}
        for student in assignment.students
    }
    return json.dumps({"format": QUESTIONS_FORMAT, "questions": questions}, indent=1).encode()


def solution_notebook(assignment: Assignment, student: Student | None) -> bytes:
    """The worked solutions, at one student's numbers or at nobody's."""
    cells = [_cell("markdown", _heading(f"Solutions to {assignment.name}", student))]
    variant = assignment.variant(student.id if student else "")
    for exercise in assignment.exercises:
        if isinstance(exercise, Question):
            solution = _working(exercise.solution, "SI")
        else:
            answer = exercise.solve(variant)
            result = exercise.kind(answer.value).text(exercise.system)
            solution = (
                f"{_working(answer.steps, exercise.system)}\n\n**{exercise.asked}: {result}**"
            )
        cells += [
            _cell("markdown", _question(exercise, variant)),
            _cell("markdown", f"### Solution\n\n{solution}"),
        ]
    return _notebook(cells)
