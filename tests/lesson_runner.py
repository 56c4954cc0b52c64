"""Runs a lesson's cells in this process, so that tests and benchmarks can reach its figures and explorers."""

import ast
import contextlib
import io
import re
import warnings
import zlib
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from unittest import mock

import nbformat
import numpy as np
from matplotlib.figure import Figure

from pandeo import set_language
from pandeo.display.explorer import _Explorer
from pandeo.display.figures import _Picture
from pandeo.display.tables import _Agreement, _Comparison

ROOT = Path(__file__).resolve().parents[1]
LESSONS = {path.name[:2]: path for path in sorted((ROOT / "notebooks").glob("[0-9][0-9]_*.ipynb"))}
_SHOWN = []  # what the running cell has given to `display`


@dataclass
class Lesson:
    cells: list
    names: dict = field(default_factory=dict)  # the variables at the end
    names_at: dict = field(default_factory=dict)  # the variables after each code cell, by its position
    outputs: list = field(default_factory=list)
    shown: dict = field(default_factory=dict)  # the content of each code cell's outputs, by its position

    def __getitem__(self, name):
        return self.names[name]

    def _all(self, kind):
        return [output for output in self.outputs if isinstance(output, kind)]

    @property
    def explorers(self):
        return self._all(_Explorer)

    @property
    def pictures(self):
        return self._all(_Picture)

    @property
    def comparisons(self):
        return self._all(_Comparison)

    @property
    def agreements(self):
        return self._all(_Agreement)

    def explorer(self, draw_name):
        """The explorer made from the function of that name, at its starting values."""
        (found,) = [e for e in self.explorers if e._draw.__name__ == draw_name]
        found.reset()
        return found

    def figure(self, words):
        """The still figure whose alt text has these words."""
        (found,) = [picture.figure for picture in self.pictures if words in picture.alt]
        return found


@contextlib.contextmanager
def variables(lesson, names):
    """Swap the lesson's variables for `names` for a while. Its functions see the swap."""
    kept = dict(lesson.names)
    lesson.names.clear()
    lesson.names.update(names)
    try:
        yield lesson.names
    finally:
        lesson.names.clear()
        lesson.names.update(kept)


@contextlib.contextmanager
def speaking(language):
    set_language(language)
    try:
        yield
    finally:
        set_language("en")


def read_lesson(number, language="en"):
    path = LESSONS[number]
    return nbformat.read(path if language == "en" else path.parent / language / path.name, as_version=4)


@cache
def run_lesson(number):
    return run_cells(read_lesson(number).cells)


def run_cells(cells, edits=None):
    """Run a lesson, with `edits` ({name: value}) written into its data cell."""
    lesson = Lesson(cells, {"__name__": "__main__"})
    for position, cell in enumerate(cells):
        if cell.cell_type == "code":
            source = _edited(cell.source, edits) if edits and is_data(cell) else cell.source
            printed, outputs = run_cell(source, lesson.names, f"cell {position}")
            lesson.outputs += outputs
            lesson.shown[position] = [printed, *map(content, outputs)]
            lesson.names_at[position] = dict(lesson.names)
    return lesson


def is_data(cell):
    return "data" in cell.metadata.get("tags", ())


def _edited(source, edits):
    for name, value in edits.items():
        text = "float('inf')" if value == float("inf") else repr(value)
        source, found = re.subn(rf"(?m)^data\.{name} = .*", f"data.{name} = {text}", source)
        assert found == 1, f"The data cell does not set {name} once."
    return source


def run_cell(source, names, where):
    """What the cell printed, and the things that it showed."""
    tree = ast.parse(source, where)
    last = tree.body.pop() if tree.body and isinstance(tree.body[-1], ast.Expr) else None
    _SHOWN.clear()
    with (
        mock.patch("IPython.display.display", _display),
        contextlib.redirect_stdout(io.StringIO()) as printed,
        warnings.catch_warnings(),
    ):
        warnings.simplefilter("error")
        exec(compile(tree, where, "exec"), names)
        result = last and eval(compile(ast.Expression(last.value), where, "eval"), names)
    return printed.getvalue(), [*_SHOWN, *([] if result is None else [result])]


def _display(*things, **_):
    _SHOWN.extend(things)


def content(output):
    """What an output says and plots, in a form that can be compared."""
    if not isinstance(output, _Picture | _Explorer):
        return repr(output)
    text = output.alt if isinstance(output, _Picture) else output.readout.value
    return [
        text,
        [[text.get_text() for text in ax.texts] for ax in output.figure.axes],
        plotted(output.figure),
    ]


def plotted(figure):
    """A digest of the curves, shapes and maps on each panel."""

    def numbers(ax):
        yield from (line.get_xydata() for line in ax.lines)
        yield from (patch.get_xy() for patch in ax.patches if hasattr(patch, "get_xy"))
        yield from (item.get_array() for item in ax.collections if item.get_array() is not None)

    return [
        zlib.crc32(b"".join(np.asarray(a, np.float32).tobytes() for a in numbers(ax))) for ax in figure.axes
    ]


@contextlib.contextmanager
def no_pixels():
    """Figures are built but not painted, which is most of a lesson's time."""
    nothing = dict.fromkeys(["draw", "draw_artist", "draw_without_rendering"], lambda *_, **__: None)
    with mock.patch.multiple(Figure, **nothing):
        yield


def exercises(cells):
    """The position, the number and the solution's code of each exercise."""
    for position, cell in enumerate(cells):
        if cell.cell_type == "code" and (found := re.search(r'check\("([\w.]+)", answer\)', cell.source)):
            (code,) = re.findall(
                r"(?s)<details>.*?```python\n(.*?)```.*</details>", cells[position + 1].source
            )
            yield position, found[1], code


def curve(ax, label):
    """The x and y of the one line on `ax` with this label."""
    (line,) = [line for line in ax.lines if line.get_label() == label]
    return line.get_xydata().T


def ends(control):
    """The two ends of a slider, or every option of a menu, as the values that `draw` receives."""
    if hasattr(control.widget, "options"):
        return [value for _, value in control.widget.options]
    # A typed value reaches the limits, which may lie up to a step beyond the ends of the track.
    if control.scale is None:
        return [control.widget.min, control.widget.max]
    return [limit * control.scale for limit in control._limits]
