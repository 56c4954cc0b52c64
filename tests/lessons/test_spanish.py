"""Each Spanish lesson gives the numbers and the curves of its English twin, and shows no English."""

import contextlib
import io
import re
from unittest import mock

import pytest
from matplotlib.text import Text

from figure_checks import label_faults
from lesson_runner import LESSONS, ends, exercises, plotted, read_lesson, run_cells, run_lesson, speaking
from pandeo.course import check
from pandeo.display._painter import Painter
from refresh import with_result

pytestmark = pytest.mark.parametrize("number", LESSONS)
ENGLISH = re.compile(
    r"(?i)(?<![\w.\"'=])(the|and|is|are|of|with|not|this|for|from|yes|fails|load|column)(?![\w\"'=(])"
)
_LESSONS = {}


@pytest.fixture
def lesson(number):
    if number not in _LESSONS:
        run_lesson(number)
        with speaking("en"):  # the lesson's first cell must choose Spanish
            _LESSONS[number] = run_cells(read_lesson(number, "es").cells)
    return _LESSONS[number]


def numbers(content):
    return sorted(re.findall(r"\d+(?:\.\d+)?", str(content)))


def english_in(*texts):
    lines = [line for text in texts for line in re.sub(r"<[^<>]*>|\$.*?\$", "", text).splitlines()]
    return [f"English: {line}" for line in lines if ENGLISH.search(line)]


def words_on(figure):
    return [text.get_text() for text in figure.findobj(Text)]


def test_each_cell_gives_the_same_numbers_and_plotted_data(number, lesson):
    _, *spanish = lesson.shown.items()
    for (position, shown), english in zip(spanish, run_lesson(number).shown.values(), strict=True):
        assert numbers(shown) == numbers(english), f"cell {position}"


def test_nothing_is_left_in_english_or_clipped(number, lesson):
    faults = english_in(*(text for shown in lesson.shown.values() for text in shown if isinstance(text, str)))
    for picture in lesson.pictures:
        faults += english_in(picture.alt, *words_on(picture.figure)) + label_faults(picture.figure)
    assert not faults, "\n".join(faults)


def test_each_explorer_agrees_at_the_ends_of_its_controls(number, lesson):
    faults = []
    with mock.patch.object(Painter, "png", return_value=b""):
        for spanish, english in zip(lesson.explorers, run_lesson(number).explorers, strict=True):
            controls = english.controls
            assert [ends(c) for c in spanish.controls.values()] == [ends(c) for c in controls.values()]
            for move in [*({key: end} for key in controls for end in ends(controls[key])), {}]:
                english.set(**english._start | move)
                with speaking("es"):
                    spanish.set(**english._start | move)
                found = english_in(spanish.readout.value, *words_on(spanish.figure))
                for ax in spanish.figure.axes:
                    ax.apply_aspect()
                found += label_faults(spanish.figure)
                found += ["other curves"] * (plotted(spanish.figure) != plotted(english.figure))
                found += ["other numbers"] * (
                    numbers(spanish.readout.value) != numbers(english.readout.value)
                )
                faults += [f"{english._draw.__name__} at {move}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def test_each_solution_passes_and_shows_its_result(number, lesson):
    found = list(exercises(lesson.cells))
    assert [e[1] for e in found] == [e[1] for e in exercises(read_lesson(number).cells)]
    for position, exercise, code in found:
        names = dict(lesson.names_at[position])
        with speaking("es"), contextlib.redirect_stdout(io.StringIO()):
            exec(code, names)
            assert check(exercise, names["answer"]).status == "right", exercise
        solution = lesson.cells[position + 1].source
        assert solution == with_result(solution, exercise, "es"), "Run refresh."
