"""Sliders and menus on a figure, which a function redraws at each move."""

import copy
import functools
import re
from collections.abc import Callable
from types import FunctionType
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure

from pandeo._language import tr
from pandeo.display._painter import Painter
from pandeo.display._panel import Panel, warning
from pandeo.display.controls import _Control
from pandeo.display.figures import _add_legend, _picture
from pandeo.errors import InputError


def explore(
    figure: Figure,
    draw: Callable[..., str | None],
    /,
    *,
    alt: str,
    lines: int = 2,
    on_release: bool = False,
    **controls: _Control,
) -> "_Explorer":
    """End a cell with this, to put `controls` (from `slider` and `menu`) on a figure from `panels`.

    Each move calls `draw(*figure.axes, **values)`, which draws with plain matplotlib and returns the text
    to show below (HTML with $maths$; room is kept for `lines` lines). What was on the figure before stays.
    The first four controls are in view. The others, and any made with `more=True`, are under "More".
    `alt` describes the figure in words. With `on_release`, a slider redraws only when it is let go.
    """
    for name, control in controls.items():
        if not isinstance(control, _Control):
            raise InputError(
                tr("{name} must be a slider(...) or a menu(...), not {value!r}.", name=name, value=control)
            )
        if hasattr(control.widget, "continuous_update"):
            control.widget.continuous_update, control.widget.readout = not on_release, on_release
    return _Explorer(figure, _frozen(draw), alt, lines, controls)


class _Explorer:
    def __init__(
        self,
        figure: Figure,
        draw: Callable[..., str | None],
        alt: str,
        lines: int,
        controls: dict[str, _Control],
    ) -> None:
        self.figure, self.controls, self._draw = figure, controls, draw
        for artist in vars(figure).pop("_pandeo_moving", []):  # the cell was run again, on the same figure
            if artist.axes:
                artist.remove()
        self._fixed = {artist for ax in figure.axes for artist in ax.get_children()}
        self._painter = Painter(figure)
        self._paused = False
        self._start = {name: control.read() for name, control in controls.items()}

        self._panel = Panel(list(controls.values()), figure.canvas.get_width_height(), alt, lines, self.reset)
        self.widget, self.image, self.readout = self._panel.widget, self._panel.image, self._panel.readout

        # The starting state settles the legend, the limits and the layout, so that nothing jumps later.
        text = self._redraw()
        _add_legend(figure)
        for ax in figure.axes:
            ax.set(xlim=ax.get_xlim(), ylim=ax.get_ylim())
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        self._present(text)
        self._first, self._first_text = _picture(figure, alt), text
        for control in controls.values():
            control.on_move, control.on_refusal = self._moved, self._panel.refuse

    def set(self, **values: Any) -> None:
        """Move several controls, and redraw once."""
        self._paused = True
        try:
            for name, value in values.items():
                self.controls[name].write(value)
        finally:
            self._paused = False
        self._moved()

    def reset(self) -> None:
        self.set(**self._start)

    def _moved(self) -> None:
        if self._paused:
            return
        self._panel.refuse("")
        try:
            self._present(self._redraw())
        except Exception as error:  # the browser would show nothing of it
            cause = f"{type(error).__name__}: {error}"
            self.readout.value = warning(
                tr(
                    "The function {function} stopped with an error. {cause}",
                    function=self._draw.__name__,
                    cause=cause,
                )
            )
            raise

    def _moving(self) -> list[Artist]:
        return [
            artist
            for ax in self.figure.axes
            for artist in sorted(ax.get_children(), key=lambda artist: artist.zorder)
            if artist not in self._fixed
        ]

    def _clear(self) -> None:
        for artist in self._moving():
            artist.remove()
        for ax in self.figure.axes:
            ax.containers.clear()
            ax.set_prop_cycle(None)  # or a curve with no colour of its own would change colour at each move

    def _redraw(self) -> str:
        self._clear()
        values = {name: control.read() for name, control in self.controls.items()}
        try:
            return self._draw(*self.figure.axes, **values) or ""
        except InputError as error:
            self._clear()
            return warning(str(error))

    def _present(self, text: str) -> None:
        drawn = vars(self.figure)["_pandeo_moving"] = self._moving()
        self.image.value = self._painter.png([artist for artist in drawn if artist.get_visible()])
        self.readout.value = text

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, and its starting picture for wherever no kernel runs."""
        data, metadata = self._first._repr_mimebundle_()
        data["text/plain"] += "\n" + re.sub(r"</?[a-z][^<>]*>", "", self._first_text.replace("<br>", "\n"))
        return self.widget._repr_mimebundle_() | data, metadata | {"pandeo": {"readout": self._first_text}}


def _frozen(draw: Callable[..., Any]) -> Callable[..., Any]:
    """`draw` with its own copy of the notebook's variables, which a later cell cannot change."""
    if not isinstance(draw, FunctionType) or draw.__globals__.get("__name__") != "__main__":
        return draw
    notebook = draw.__globals__
    snapshot = dict(notebook)

    def own(value: Any) -> Any:
        if type(value) in (list, dict, np.ndarray):
            return copy.copy(value)
        if isinstance(value, functools._lru_cache_wrapper):
            inner = own(value.__wrapped__)
            return (
                value
                if inner is value.__wrapped__
                else functools.lru_cache(**value.cache_parameters())(inner)
            )
        if not isinstance(value, FunctionType) or value.__globals__ is not notebook:
            return value
        function = FunctionType(
            value.__code__, snapshot, value.__name__, value.__defaults__, value.__closure__
        )
        function.__kwdefaults__ = value.__kwdefaults__
        return function

    snapshot.update({name: own(value) for name, value in notebook.items()})
    return own(draw)
