"""What holds for every lesson, a new one included."""

import re
import warnings

import pytest

from figure_checks import empty_curves, label_faults
from lesson_runner import LESSONS, ROOT, ends, exercises, read_lesson, run_lesson, variables
from pandeo.course import check
from pandeo.course.exercises import _answer

pytestmark = pytest.mark.parametrize("number", LESSONS)


def is_idle(explorer, key):
    """Whether a control does nothing even with another at its far end. Curvature needs an M1, for one."""
    for other, control in explorer.controls.items():
        seen = set()
        for end in ends(explorer.controls[key]):
            explorer.set(**explorer._start | {other: ends(control)[-1], key: end})
            seen.add((bytes(explorer.image.value), explorer.readout.value))
        if len(seen) > 1:
            return False
    return True


def test_each_control_works_at_both_ends(number):
    lesson = run_lesson(number)
    assert lesson.explorers or number == "12"  # the workbench is a form
    faults = []
    # With the notebook's variables gone, an explorer that still read one would fail.
    with variables(lesson, {}), warnings.catch_warnings():
        warnings.simplefilter("error")
        for explorer in lesson.explorers:
            name = explorer._draw.__name__
            explorer.reset()
            start = (explorer.image.value, explorer.readout.value)
            faults += [f"{name} at the start: {fault}" for fault in label_faults(explorer.figure)]
            moves = [{key: end} for key, control in explorer.controls.items() for end in ends(control)]
            moves += [{key: ends(control)[i] for key, control in explorer.controls.items()} for i in (0, -1)]
            idle = set(explorer.controls)
            for move in moves:
                explorer.set(**explorer._start | move)
                found = label_faults(explorer.figure) + [
                    f"{c} has no points" for c in empty_curves(explorer.figure)
                ]
                found += re.findall(r"\bnan\b", explorer.readout.value)
                faults += [f"{name} at {move}: {fault}" for fault in found]
                if len(move) == 1 and (explorer.image.value, explorer.readout.value) != start:
                    idle -= set(move)
            faults += [f"{name}: {key} changes nothing" for key in idle if is_idle(explorer, key)]
            explorer.reset()
            assert (explorer.image.value, explorer.readout.value) == start, f"{name} does not reset"
    assert not faults, "\n".join(faults)


def test_still_figures_are_clean(number):
    for picture in run_lesson(number).pictures:
        assert not label_faults(picture.figure) + empty_curves(picture.figure), picture.alt


def test_every_difference_from_a_source_is_explained(number):
    assert not [label for table in run_lesson(number).comparisons for label in table.unexplained]


def test_each_known_mistake_gets_its_own_hint(number):
    lesson = run_lesson(number)
    for position, exercise, _ in exercises(lesson.cells):
        assert lesson.names_at[position]["answer"] is None, "the student's cell must start blank"
        slips = _answer(exercise).slips
        assert slips, f"{exercise} names no slip"
        for hint, value in slips.items():
            assert hint in check(exercise, value).message, (
                f"{exercise}: two answers are too close to tell apart"
            )


def test_the_stored_notebook_is_fit_to_open(number):
    notebook = read_lesson(number)
    assert LESSONS[number].stat().st_size < 1_200_000
    assert "vnd.jupyter.widget" not in LESSONS[number].read_text(encoding="utf-8")
    for output in (output for cell in notebook.cells for output in cell.get("outputs", [])):
        assert output.output_type != "error" and output.get("name") != "stderr"
        if "image/png" in output.get("data", {}):
            assert len(output.metadata["image/png"]["alt"]) > 20


def test_links_lead_somewhere(number):
    prose = "\n".join(cell.source for cell in read_lesson(number).cells if cell.cell_type == "markdown")
    links = set(re.findall(r"\]\((?!https?:|#)([^)#\s]+\.\w+)", prose))
    assert not [link for link in links if not (ROOT / "notebooks" / link).exists()]
    neighbours = {
        LESSONS[n].name for n in (f"{int(number) - 1:02d}", f"{int(number) + 1:02d}") if n in LESSONS
    }
    assert neighbours <= links


def test_the_data_may_be_written_in_any_usual_unit(number):
    assert {"mm", "cm", "m", "kN", "kNm", "MPa"} <= set(run_lesson(number).names)
