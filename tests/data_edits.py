"""Change a lesson's data as a student would, and say what went wrong."""

import contextlib
import io
import re
import traceback

from lesson_runner import exercises, no_pixels, read_lesson, run_cells
from pandeo import InputError
from pandeo.course import check, lesson_data
from pandeo.course._lesson_data import OneOf

STOPPED = "stopped: "


def single_edits(number):
    """Every number at 0.7 and 1.4 times its value, and every other option."""
    data = lesson_data(number)
    for name, rule in data._rules.items():
        value = getattr(data, name)
        if isinstance(rule, OneOf):
            others = rule.options
        elif isinstance(value, bool):
            others = [not value]
        else:
            others = [round(f * value) if isinstance(value, int) else f * value for f in (0.7, 1.4)]
        yield from ({name: other} for other in others if other != value)


def outcome(number, edits, original):
    """Empty if the lesson holds, STOPPED and its sentence if it stops in words, or else the fault."""
    try:
        with no_pixels():
            lesson = run_cells(read_lesson(number).cells, edits)
            return "; ".join(_faults(lesson, edits, original))
    except InputError as error:
        return STOPPED + str(error)
    except Exception:
        return traceback.format_exc(-3)


def _faults(lesson, edits, original):
    yield from (f"{label} differs from the package's" for a in lesson.agreements for label in a.differing)
    if list(map(repr, lesson.comparisons)) != list(map(repr, original.comparisons)):
        yield "the comparison with the source has changed"
    text = str(lesson.shown)
    if text.count("You have changed") != 1:
        yield "the change is not announced once"
    if re.search(r"\bnan\b", text):
        yield "a NaN is shown"
    if sum(lesson.shown[position] != shown for position, shown in original.shown.items()) < 2:
        yield f"nothing follows {', '.join(edits)}"
    for _, exercise, code in exercises(lesson.cells):
        names = dict(lesson.names)
        with contextlib.redirect_stdout(io.StringIO()):
            exec(code, names)
        if check(exercise, names["answer"]).status != "right":
            yield f"the solution of {exercise} no longer passes"
