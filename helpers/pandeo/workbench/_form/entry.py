"""One entry of the form: a widget that shows a value in the chosen units, and reads what is typed."""

import math
from collections.abc import Sequence
from typing import Any

import ipywidgets

from pandeo._language import mark, tr
from pandeo._words import in_words
from pandeo.errors import InputError
from pandeo.workbench._check.steel import US_BARS
from pandeo.workbench._fields import Field
from pandeo.workbench._form.draft import Unreadable
from pandeo.workbench._parsing import parse_typed
from pandeo.workbench._parts import kept

_HINTS = {
    "corner": mark("as the others"), "tie": mark("to be found"), "tie_spacing": mark("to be found"),
    "Q": mark("or ΣP"), "sum_Pc": mark("or Q"), "sum_Pu": mark("or Q"),
    "top": "0", "bottom": "0", "sway_top": "0", "sway_bottom": "0",
}  # fmt: skip
_OPTIONS = {
    "concrete": mark("reinforced concrete"), "tube": mark("filled tube"),
    "rectangle": mark("rectangular"), "circle": mark("round"),
    "k": mark("the k below"), "psi": mark("the two ψ"),
}  # fmt: skip


class Entry:
    def __init__(self, field: Field) -> None:
        self.field = field
        layout = {"width": "auto", "min_width": "0", "flex": "1 1 0"}
        if field.is_flag:
            self.widget = ipywidgets.Checkbox(indent=False, layout=layout)
        elif field.choices:
            self.widget = ipywidgets.Dropdown(layout=layout)
        else:
            hint = tr(_HINTS[field.name]) if field.name in _HINTS else ""
            self.widget = ipywidgets.Text(continuous_update=False, placeholder=hint, layout=layout)
        self.widget.add_class(f"pandeo-{field.key}")

    def read(self, units: str) -> Any:
        if self.field.choices:
            return self.widget.value
        try:
            return parse_typed(self.field, self.widget.value, units)
        except InputError as error:
            return Unreadable(self.widget.value, str(error))

    def show(self, value: Any, edition: str, units: str, options: Sequence[str]) -> None:
        field = self.field
        self.widget.tooltip = tr(field.advice) if field.advice else field.full_title(edition)
        if field.is_flag:
            self.widget.value = bool(value)
        elif field.choices:
            labelled = tuple((tr(_OPTIONS[o]) if o in _OPTIONS else in_words(o), o) for o in options)
            if labelled != self.widget.options:
                self.widget.options = labelled
            self.widget.value = value if value in options else next(iter(options), None)
        else:
            self.widget.value = self._text(value, units)

    def _text(self, value: Any, units: str) -> str:
        """Rounded for the eye only: the form keeps the exact value until something else is typed."""
        if not isinstance(value, int | float):
            return value.text if isinstance(value, Unreadable) else value or ""
        if value == math.inf:
            return in_words("pinned")
        if units == "US" and self.field.name in ("diameter", "corner", "tie"):
            for number, size in US_BARS.items():
                if kept(size) == value:
                    return f"#{number}"
        return f"{float(f'{self.field.in_units(value, units):.6g}'):.12g}"
