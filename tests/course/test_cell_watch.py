"""The notes that a real kernel shows beside a lesson's cells."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

from lesson_runner import LESSONS, is_data, read_lesson
from pandeo.course import lesson_data
from pandeo.course._cell_watch import _names_in
from pandeo.course._lesson_data import OneOf

DATA = "data = lesson_data('02')\n"
CELLS = {
    "another name": "from pandeo.course import lesson_data\nfrom pandeo.units import cm\n"
    "own = lesson_data('02')\n1 / 0",
    "half set": DATA + "data.b = 30 * cn\ndata.h = 30 * cm",
    "after half set": "data.h",
    "data": DATA + "data.h = 30 * cm",
    "other error": "1 / 0",
    "after other error": "data.h, own.h",
    "first step": "def double(x):\n    return 2 * x\nI = data.b * data.h**3 / 12",
    "constant": "n = 3",
    "same data": DATA + "data.h = 30 * cm",
    "fresh": "EI = double(I)",
    "changed": DATA + "data.h = 20 * cm",
    "old": "EI = double(I)",
    "not from the data": "print(double(n))",
    "first step again": "I = data.b * data.h**3 / 12",
    "old at second hand": "print([EI for _ in range(n)])",
    "second step again": "EI = double(I)",
    "fresh again": "print(EI)",
    "syntax": DATA + "data.h = 1 200",
    "after syntax": "print(EI)",
    "bare": DATA + "data.h = 200  # mm\ndata.b = 30 * cm",
}


@pytest.fixture(scope="module")
def said():
    """The text that each cell shows."""
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS.values()])
    cells = NotebookClient(notebook, kernel_name="python3", allow_errors=True).execute().cells
    return {
        name: " ".join(o.get("evalue") or o.get("text") or o.data["text/plain"] for o in cell.outputs)
        for name, cell in zip(CELLS, cells, strict=True)
    }


def test_no_cell_goes_on_with_data_that_python_left_half_set(said):
    assert "data cell stopped" in said["after half set"] and "data cell stopped" in said["after syntax"]
    assert said["after other error"] == "(300.0, 400.0)"


def test_a_cell_says_when_it_uses_a_result_of_earlier_data(said):
    found = {name: re.findall(r"uses (.*), calculated with earlier", text) for name, text in said.items()}
    expected = {"old": ["I"], "old at second hand": ["EI"], "after syntax": ["EI"]}
    assert {name: names for name, names in found.items() if names} == expected


def test_a_datum_with_no_unit_is_named_even_if_its_size_is_usual(said):
    assert [name for name, text in said.items() if "no unit for" in text] == ["bare"]
    assert "no unit for h." in said["bare"]


def test_pythons_own_errors_get_advice(said):
    assert re.search(r"the name cn\..*use here are cm\.", said["half set"])
    assert "no comma and no space" in said["syntax"]


@pytest.mark.parametrize("number", LESSONS)
def test_to_run_all_the_cells_after_a_change_draws_no_note(number):
    cells, data = [c for c in read_lesson(number).cells if c.cell_type == "code"], lesson_data(number)
    names = [_names_in(cell.source) for cell in cells]
    for position, (read, _) in enumerate(names):
        earlier, later = (set().union(*(b for _, b in part)) for part in (names[:position], names[position:]))
        assert not read & later - earlier, cells[position].source
    (source,) = [cell.source for cell in cells if is_data(cell)]
    choices = {name for name, rule in data._rules.items() if isinstance(rule, OneOf)}
    with_unit = re.findall(r"(?m)^data\.(\w+) = [^#\n]*\*", source)
    assert {name for name in data._rules if data._has_unit(name)} == set(with_unit) - choices
