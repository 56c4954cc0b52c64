"""Where the form's widgets go: the entries in tabs, and beside them the verdict and the picture."""

from collections.abc import Iterable, Sequence
from importlib import resources
from typing import Any

import ipywidgets

from pandeo._language import mark, tr
from pandeo.display._keys import keep_keys
from pandeo.display.figures import RED
from pandeo.workbench._check.result import as_html
from pandeo.workbench._form.draft import BARS, ENTRIES, LOADS, Draft
from pandeo.workbench._form.entry import Entry

_FIRST = ["column", "kind", "shape"]
_OF_A_PLANE = ("length", "frame", "source", "k", "psi_top", "psi_bottom")
_TABS = {
    mark("Section"): _FIRST + [key for key in ENTRIES if ENTRIES[key].part == "column" and key not in _FIRST],
    mark("Bars"): BARS,
    mark("Restraints"): [f"{name}_{side}" for name in _OF_A_PLANE for side in "hb"],
    mark("Loads"): LOADS,
    mark("Files"): [],
}  # fmt: skip
_LABEL = "0 0 46%"


def text(html: str, **layout: str) -> ipywidgets.HTML:
    return ipywidgets.HTML(html, layout=layout)


def prose(html: str = "") -> ipywidgets.HTML:
    return text(html).add_class("pandeo-prose")


def heading(title: str, flex: str = "0 0 auto") -> ipywidgets.HTML:
    return text(f"<b>{as_html(title)}</b>", flex=flex)


def warning(message: str) -> str:
    return f'<b style="color: {RED}">{as_html(message)}</b>'


def line(*widgets: Any) -> ipywidgets.HBox:
    return ipywidgets.HBox(widgets, layout={"align_items": "center"})


def fill(menu: Any, names: Sequence[str | None], at: int) -> None:
    labels = [name or str(position) for position, name in enumerate(names, 1)]
    # A menu cannot tell two equal labels apart.
    options = tuple(
        (f"{label} ({i + 1})" if label in labels[:i] else label, i) for i, label in enumerate(labels)
    )
    if options != menu.options:
        menu.options = options
    menu.value = at


def mark_as(widget: Any, name: str, marked: bool) -> None:
    (widget.add_class if marked else widget.remove_class)(f"pandeo-{name}")


class Sheet:
    """The entries. A tab's title shows whether one of its entries is missing or cannot be read."""

    def __init__(
        self, entries: dict[str, Entry], propose: Any, combinations: Any, outcome: Any, files: Iterable[Any]
    ) -> None:
        self._entries = entries
        self._rows: list[tuple[Sequence[str], ipywidgets.HBox]] = []
        section, bars, restraints, loads, _ = _TABS.values()
        self._bars_note = prose()
        ends = tr(
            "For a ψ, write a number, fixed or pinned. A braced plane with no k and no ψ has k = 1. "
            "Choose “held” if a wall holds the column all along."
        )
        signs = tr(
            "Loads are factored, and compression is positive. Equal signs at both ends mean single "
            "curvature. M is the moment with no sway, and Ms the moment from the sway."
        )
        alone = [key for key in loads if ENTRIES[key].part == "loads"]
        tabs = [
            [*map(self._row, section)],
            [*map(self._row, bars), self._bars_note, propose],
            [*self._pairs("", restraints), _note(ends)],
            [
                combinations,
                *map(self._row, alone),
                *self._pairs(tr("End moments"), loads),
                outcome,
                _note(signs),
            ],
            list(files),
        ]
        self.widget = ipywidgets.Tab([ipywidgets.VBox(rows) for rows in tabs])

    def refresh(self, draft: Draft, combination: int, units: str) -> None:
        values, edition = draft.own | draft.combinations[combination], draft.own["edition"]
        for keys, row in self._rows:
            row.layout.display = None if any(map(draft.shows, keys)) else "none"
            row.children[0].value = ENTRIES[keys[0]].caption(edition, units)
            for position, key in enumerate(keys, 1):
                self._entries[key].show(values[key], edition, units, draft.options(key))
                self._entries[key].widget.layout.visibility = None if draft.shows(key) else "hidden"
                # On the row, since any change to a text box clears what is being typed in it.
                mark_as(row, f"wrong-{position}", draft.is_wrong(key, values[key]))
                mark_as(row, f"idle-{position}", draft.is_idle(key))
        given = [item for values in (draft.own, *draft.combinations) for item in values.items()]
        wrong = {key for key, value in given if key in ENTRIES and draft.is_wrong(key, value)}
        wrong |= {"Q_h"} if draft.lacks_storey() else set()
        self.widget.titles = [tr(tab) + " ⚠" * bool(wrong & set(keys)) for tab, keys in _TABS.items()]
        if draft.own["kind"] == "tube":
            note = tr("A filled tube has no bars.")
        elif draft.own["shape"] == "circle":
            note = tr("With a spiral, the tie is the spiral's bar, and the tie spacing is its pitch.")
        else:
            note = tr("The bars along a face include its two corner bars.")
        self._bars_note.value = f"<small>{as_html(note)}</small>"

    def _row(self, *keys: str) -> ipywidgets.HBox:
        row = line(ipywidgets.Label(layout={"flex": _LABEL}), *(self._entries[key].widget for key in keys))
        self._rows.append((keys, row))
        return row

    def _pairs(self, title: str, keys: Sequence[str]) -> list[ipywidgets.HBox]:
        sides = (text(as_html(tr("across {side}", side=side)), flex="1 1 0") for side in "hb")
        rows = [self._row(key, key[:-1] + "b") for key in keys if key.endswith("_h")]
        return [line(heading(title, _LABEL), *sides), *rows]


def _note(sentences: str) -> ipywidgets.HTML:
    return prose(f"<small>{as_html(sentences)}</small>")


def page(left: Sequence[Any], result: Any, below: Sequence[Any]) -> ipywidgets.VBox:
    style = resources.files(__package__).joinpath("form.css").read_text(encoding="utf-8")
    parts = [
        ipywidgets.VBox(left).add_class("pandeo-left"),
        result,
        ipywidgets.VBox(below).add_class("pandeo-below"),
        text(f"<style>{style}</style>", display="none"),
    ]
    return keep_keys(ipywidgets.Box(parts).add_class("pandeo-form"))
