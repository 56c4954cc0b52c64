"""The workbench's form: what each of its controls does."""

import time
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import ipywidgets

from pandeo._files.faults import system_fault
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.units import unit_in
from pandeo.workbench._check.result import as_html, check_column
from pandeo.workbench._form.draft import ENTRIES
from pandeo.workbench._form.draft_file import DraftFile, Earlier
from pandeo.workbench._form.drafts import Drafts, Offer
from pandeo.workbench._form.entry import Entry
from pandeo.workbench._form.files import Files, loaded
from pandeo.workbench._form.layout import Sheet, fill, heading, line, page, prose, warning
from pandeo.workbench._form.result_view import ResultView
from pandeo.workbench._parts import _expect
from pandeo.workbench._records import Column
from pandeo.workbench._table.reader import load_columns

_UNITS = ("SI", "kgf-cm", "US")


def form(columns: Column | Iterable[Column], units: str = "SI") -> "_Form":
    """End a cell with this, to edit these columns. `.column` and `.columns` are what it holds later.

    What is typed is kept in a hidden file beside the notebook, and the next form offers to bring it back.
    """
    columns = list(columns) if isinstance(columns, Iterable) else [columns]
    for column in columns or [None]:  # type: ignore[list-item]
        _expect(tr("The first argument of the form"), column, Column)
    unit_in(units, "")
    return _Form(columns, units)


class _Form:
    def __init__(self, columns: list[Column], units: str) -> None:
        self._drafts, self._view, self._files = Drafts(columns), ResultView(), Files()
        self._busy = True
        self._lay_out(units)
        self._file = DraftFile(self._drafts, self._settings)
        self._earlier = self._file.earlier()
        if self._earlier:
            said = tr("What you typed earlier was kept. Press “Bring back” to go on with it.")
            self._message.value = f"<b>{as_html(said)}</b>"
        self._refresh()
        self._first = self._view.result or check_column(columns[0], units)
        self._busy = False

    @property
    def column(self) -> Column:
        """The column on show."""
        return self._drafts.shown.column()

    @property
    def columns(self) -> list[Column]:
        """All the columns in the form."""
        return self._drafts.columns()

    @property
    def _units(self) -> str:
        return self._menus["units"].value

    @property
    def _settings(self) -> dict[str, str]:
        return {name: widget.value for name, widget in self._setters.items()}

    def _lay_out(self, units: str) -> None:
        drafts, view, files = self._drafts, self._view, self._files
        self._entries = {key: Entry(field) for key, field in ENTRIES.items()}
        for key, entry in self._entries.items():
            entry.widget.observe(self._event(partial(self._typed, key)), "value")
        tips = {
            "column": tr("Choose the column"),
            "combination": tr("Choose the combination"),
            "units": tr("Choose the units"),
            "back": tr("Choose what to bring back"),
        }
        wide = {"width": "auto", "min_width": "0", "flex": "1 1 0"}
        self._menus = menus = {
            name: ipywidgets.Dropdown(tooltip=tip, layout=wide).add_class(f"pandeo-choose-{name}")
            for name, tip in tips.items()
        }
        menus["units"].options, menus["units"].value = _UNITS, units
        menus["units"].layout.flex = "0 0 80px"
        for name in ("column", "combination"):
            menus[name].observe(self._event(partial(self._chosen, name)), "value")
        self._setters = dict(
            units=menus["units"], table=files.table, report=files.report, author=files.author
        )
        for widget in self._setters.values():
            widget.observe(self._event(str), "value")
        view.fold.observe(self._event(str), "value")
        self._buttons: dict[str, Any] = {}

        def button(name: str, action: Callable[[], str], label: str, icon: str = "", tip: str = "") -> Any:
            layout = {"width": "auto", "flex": "0 0 auto"}
            made = ipywidgets.Button(description=label, icon=icon, tooltip=tip or label, layout=layout)
            made.on_click(self._event(action))
            self._buttons[name] = made.add_class(f"pandeo-{name}")
            return made

        self._message, self._notes = prose().add_class("pandeo-message"), prose()
        columns = line(
            heading(tr("Column")),
            menus["column"],
            button("add-column", drafts.add_column, tr("Add"), tip=tr("Add a column")),
            button("remove-column", drafts.remove_column, "", "trash", tr("Remove this column")),
            heading(tr("Units")),
            menus["units"],
        )
        combinations = line(
            heading(tr("Combination")),
            menus["combination"],
            button("add-combination", drafts.add_combination, tr("Add"), tip=tr("Add a combination")),
            button(
                "remove-combination", drafts.remove_combination, "", "trash", tr("Remove this combination")
            ),
        )
        saving = [
            heading(tr("Report of this column")),
            files.author,
            files.all_combinations,
            line(files.report, button("save-report", self._save_report, tr("Save report"), "save")),
            heading(tr("Table of all the columns")),
            files.commas,
            line(files.table, button("save-table", self._save_table, tr("Save table"), "save")),
            line(
                button("load-table", partial(self._load, False), tr("Load table"), "folder-open"),
                button("load-examples", partial(self._load, True), tr("Load the examples")),
            ),
            files.replace,
            self._notes,
        ]
        propose = line(button("propose", self._propose, tr("Propose bars and ties"), "magic"))
        back = line(menus["back"], button("bring-back", self._bring_back, tr("Bring back"), "undo"))
        self._sheet = Sheet(self._entries, propose, combinations, view.outcome, saving)
        left = [columns, back, self._message, self._sheet.widget]
        self._widget = page(left, view.widget, [view.table, view.fold, view.working])

    def _event(self, action: Callable[[], str]) -> Callable[[Any], None]:
        """Do the action and show what it says. Then keep the draft, and only then check the column."""

        def handle(_: Any) -> None:
            if self._busy:  # the form is setting its own widgets
                return
            self._busy = True
            try:
                try:
                    said = as_html(action())
                except InputError as error:
                    said = warning(str(error))
                except OSError as error:
                    said = warning(system_fault(error))
                self._message.value = f"{said} {self._keep()}".strip()
                self._refresh()
            except Exception as error:  # the browser would show nothing of it
                fault = f"{type(error).__name__}: {error}"
                self._view.show_problem(tr("The form has met an error. {error}", error=fault))
                raise
            finally:
                self._busy = False

        return handle

    def _keep(self) -> str:
        try:
            self._file.keep(self._drafts, self._settings)
        except OSError:
            return warning(tr("No draft can be kept in this folder. Save the table in another one."))
        return ""

    def _refresh(self) -> None:
        drafts, draft = self._drafts, self._drafts.shown
        fill(self._menus["column"], [other.own["column"] for other in drafts.all], drafts.at)
        fill(
            self._menus["combination"], [own["combination"] for own in draft.combinations], drafts.combination
        )
        offers = [*drafts.offers(), *map(self._offer, self._earlier)]
        self._offers = sorted(offers, key=lambda offer: offer[0], reverse=True)
        fill(self._menus["back"], [name for _, name, _ in self._offers] or [tr("Nothing to bring back")], 0)
        self._sheet.refresh(draft, drafts.combination, self._units)
        try:
            self._view.show(draft, drafts.combination, self._units)
        except InputError as error:
            self._view.show_problem(str(error))

    def _typed(self, key: str) -> str:
        return self._drafts.shown.set(key, self._entries[key].read(self._units), self._drafts.combination)

    def _chosen(self, name: str) -> str:
        if name == "column":
            self._drafts.choose(self._menus[name].value)
        else:
            self._drafts.combination = self._menus[name].value
        return ""

    def _offer(self, earlier: Earlier) -> Offer:
        when = time.strftime("%Y-%m-%d %H:%M", time.localtime(earlier.when))
        names = ", ".join(draft.own["column"] or "?" for draft in earlier.columns[:4])
        return (
            earlier.when,
            tr("Draft of {time}: {names}", time=when, names=names),
            partial(self._resume, earlier),
        )

    def _bring_back(self) -> str:
        if not self._offers:
            return tr(
                "Whatever you remove can be brought back here, and so can the draft of an earlier form."
            )
        return self._offers[self._menus["back"].value][2]()

    def _resume(self, earlier: Earlier) -> str:
        self._earlier.remove(earlier)
        self._drafts.resume(earlier.columns, earlier.removed)
        for name, widget in self._setters.items():
            if (value := earlier.settings.get(name)) and (name != "units" or value in _UNITS):
                widget.value = value
        return tr("Your draft is back.")

    def _propose(self) -> str:
        self._message.value = tr("Trying layouts…")
        return self._drafts.propose(self._units)

    def _save_report(self) -> str:
        self._message.value = tr("Writing the report…")
        return self._files.save_report(self.column, self._units)

    def _save_table(self) -> str:
        return self._files.save_table(self.columns, self._units)

    def _load(self, examples: bool) -> str:
        self._notes.value = ""
        table = load_columns() if examples else self._files.load()
        self._drafts.include(table)
        if not examples:
            self._menus["units"].value = table.units
        said, notes = loaded(table)
        self._notes.value = "<br>".join(map(as_html, notes))
        if table.problems:
            raise InputError(said)
        return said

    def __repr__(self) -> str:
        return repr(self._first)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live form, and its starting result for wherever no kernel runs."""
        data, metadata = self._first.picture()._repr_mimebundle_()
        data["text/plain"] += f"\n{self!r}"
        return self._widget._repr_mimebundle_() | data, metadata | {
            "pandeo": {"readout": self._first._repr_html_()}
        }
