"""Where an explorer's controls, picture and read-out stand on the screen."""

import html
from collections.abc import Callable
from importlib.resources import files
from typing import Any

import ipywidgets

from pandeo._language import tr
from pandeo.display._keys import keep_keys
from pandeo.display.controls import _Control
from pandeo.display.figures import RED

_MAIN_CONTROLS = 4
_CSS = files("pandeo.display").joinpath("_panel.css").read_text(encoding="utf-8")


class Panel:
    def __init__(
        self, controls: list[_Control], size: tuple[int, int], alt: str, lines: int, reset: Callable[[], None]
    ) -> None:
        width, height = size
        self.image = ipywidgets.Image(format="png", width=width, height=height)
        self.readout = ipywidgets.HTMLMath(layout={"min_height": f"{22 * lines}px"})
        self.refusal = ipywidgets.HTML().add_class("pandeo-refusal")
        button = ipywidgets.Button(description=tr("Reset"), icon="undo")
        button.on_click(lambda _: reset())

        self.main = [control for control in controls if not control.more][:_MAIN_CONTROLS]
        self.more = [control for control in controls if control not in self.main]
        rows = [_grid(self.main)]
        if self.more:
            names = ", ".join(control.widget.description for control in self.more)
            fold = ipywidgets.ToggleButton(description=tr("More: {labels}", labels=names), icon="caret-right")
            rows += [fold.add_class("pandeo-fold"), _grid(self.more).add_class("pandeo-more")]
        # An Image widget takes no alt text, so it stands beside the picture, for screen readers only.
        unseen = ipywidgets.HTML(f"<style>{_CSS}</style>{html.escape(alt)}").add_class("pandeo-alt")
        rows += [self.refusal, unseen, self.image, ipywidgets.HBox([self.readout, button])]
        box = ipywidgets.VBox(rows, layout={"max_width": f"{width}px"}).add_class("pandeo-explorer")
        self.widget = keep_keys(box)

    def refuse(self, message: str) -> None:
        """Say why a typed value was not accepted. An empty message removes the last one."""
        self.refusal.value = message and f'<span role="alert">{warning(message)}</span>'


def _grid(controls: list[_Control]) -> Any:
    grid = ipywidgets.GridBox([part for control in controls for part in control.parts])
    return grid.add_class("pandeo-pairs") if len(controls) > 2 else grid


def warning(message: str) -> str:
    return f'<b style="color: {RED}">{html.escape(message)}</b>'
