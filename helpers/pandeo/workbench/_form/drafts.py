"""All the columns in the form, which one is on show, and what was removed."""

import contextlib
import copy
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.workbench._check.steel import propose_steel
from pandeo.workbench._fields import Values
from pandeo.workbench._form.draft import BARS, Draft
from pandeo.workbench._records import Column
from pandeo.workbench._table.reader import Table

Offer = tuple[float, str, Callable[[], str]]  # when it went, its name in a menu, and what brings it back


class Drafts:
    def __init__(self, columns: Iterable[Column]) -> None:
        self.all = [Draft.of(column) for column in columns]
        self.removed: list[tuple[float, Draft]] = []
        self.at = self.combination = 0
        self._partly_read: list[Draft] = []
        self._start = copy.deepcopy(self.all)

    @property
    def shown(self) -> Draft:
        return self.all[self.at]

    def columns(self) -> list[Column]:
        columns = []
        for position, draft in enumerate(self.all, 1):
            try:
                columns.append(draft.column())
            except InputError as error:
                name = draft.own["column"] or position
                raise InputError(tr("Column {name} is not ready. {why}", name=name, why=error)) from error
        return columns

    def choose(self, at: int) -> None:
        self.at, self.combination = at, 0

    def add_column(self) -> str:
        added = replace(copy.deepcopy(self.shown), removed=[])
        added.own["column"] = name = _new_name("C", [draft.own["column"] for draft in self.all])
        self.all.append(added)
        self.at = len(self.all) - 1
        return tr("Column {name} starts as a copy. Type over its values.", name=name)

    def remove_column(self) -> str:
        if len(self.all) == 1:
            raise InputError(tr("This is the only column, so it stays. Type over its values."))
        self.removed.append((time.time(), self.all.pop(self.at)))
        self.choose(max(self.at - 1, 0))
        return tr("The column was removed. “Bring back” returns it.")

    def add_combination(self) -> str:
        combinations = self.shown.combinations
        name = _new_name("", [loads["combination"] for loads in combinations])
        combinations.append(combinations[self.combination] | {"combination": name, "notes": ()})
        self.combination = len(combinations) - 1
        return tr("Combination {name} starts as a copy. Type over its values.", name=name)

    def remove_combination(self) -> str:
        if len(self.shown.combinations) == 1:
            raise InputError(tr("This is the only combination, so it stays. Type over its values."))
        self.shown.removed.append((time.time(), self.shown.combinations.pop(self.combination)))
        self.combination = max(self.combination - 1, 0)
        return tr("The combination was removed. “Bring back” returns it.")

    def propose(self, units: str) -> str:
        """It needs only the edge distance, so the bars may be missing, or may not fit."""
        own = self.shown.own
        few = {"bar": 12, "bars_along_b": 2, "bars_along_h": 2, "bars": 6}
        start = own | dict.fromkeys(("corner_bar", "tie", "tie_spacing")) | few
        proposed = Draft.of(propose_steel(replace(self.shown, own=start).column(), units)).own
        self._replace_bars({key: proposed[key] for key in BARS if self.shown.shows(key)})
        return tr("The proposal is in the form. “Bring back” returns the bars that you had.")

    def _replace_bars(self, bars: Values) -> None:
        if (before := {key: self.shown.own[key] for key in bars}) != bars:
            self.shown.removed.append((time.time(), before))
        self.shown.own |= bars

    def offers(self) -> Iterator[Offer]:
        """The columns that were removed, and the combinations and bars of the one on show."""
        for at, (when, draft) in enumerate(self.removed):
            yield when, tr("Column {name}", name=draft.own["column"] or "?"), partial(self._column_back, at)
        for at, (when, values) in enumerate(self.shown.removed):
            if "N" in values:
                name = tr("Combination {name}", name=values["combination"] or "?")
            else:
                name = tr("Bars until {time}", time=time.strftime("%H:%M", time.localtime(when)))
            yield when, name, partial(self._part_back, at)

    def _column_back(self, at: int) -> str:
        self.all.append(self.removed.pop(at)[1])
        self.choose(len(self.all) - 1)
        return tr("The column is back.")

    def _part_back(self, at: int) -> str:
        _, values = self.shown.removed.pop(at)
        if "N" not in values:
            self._replace_bars(values)
            return tr("The bars are back.")
        self.shown.combinations.append(values)
        self.combination = len(self.shown.combinations) - 1
        return tr("The combination is back.")

    def resume(self, drafts: Sequence[Draft], removed: Sequence[tuple[float, Draft]]) -> None:
        """Go on with an earlier form's columns. Any that was typed in this one stays beside them."""
        typed = [draft for draft in self.all if draft.removed or draft not in [*self._start, *drafts]]
        self.all, self.removed = [*drafts, *typed], [*self.removed, *removed]
        self.choose(0)

    def include(self, table: Table) -> None:
        """Add the columns that are not here yet, so that nothing typed is lost, and show the first."""
        if not table.columns:
            return
        # A corrected file takes the place of what was partly read from it, unless that was typed in.
        self.all = [draft for draft in self.all if draft.removed or draft not in self._partly_read]
        here, places = {}, []
        for position, draft in enumerate(self.all):
            with contextlib.suppress(InputError):  # an unfinished column equals none of the file's
                here[draft.column()] = position
        unread = [entry for entry in table._entries if entry.problem]
        for column in table.columns:
            draft = Draft.of(column)
            missing = [entry for entry in unread if entry.name in (column.name, "")]
            for entry in missing:
                draft.add_unread(entry.combination, entry.problem)
            if missing:
                self._partly_read.append(copy.deepcopy(draft))
            if missing or column not in here:
                places.append(len(self.all))
                self.all.append(draft)
            else:
                places.append(here[column])
        self.choose(places[0])


def _new_name(prefix: str, taken: list[str]) -> str:
    return next(
        name for n in range(len(taken) + 1, 2 * len(taken) + 2) if (name := f"{prefix}{n}") not in taken
    )
