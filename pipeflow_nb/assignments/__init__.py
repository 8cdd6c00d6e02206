"""Homework with each student's own numbers, for nbgrader to grade."""

from pipeflow_nb.assignments.class_lists import Student, read_class_list
from pipeflow_nb.assignments.model import Assignment, choose_exercises, load_exercises
from pipeflow_nb.assignments.writing import write_assignment

__all__ = [
    "Assignment",
    "Student",
    "choose_exercises",
    "load_exercises",
    "read_class_list",
    "write_assignment",
]
