"""The lessons' data and their exercises."""

from pandeo.course._lesson_data import lesson_data
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer, check

__all__ = ["Answer", "check", "lesson_data", "load_example"]
