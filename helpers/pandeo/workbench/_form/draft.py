"""A column as the form holds it while it is typed in: perhaps incomplete, and with nothing forgotten."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from pandeo._language import mark, tr
from pandeo.codes._editions import EDITIONS
from pandeo.errors import InputError
from pandeo.workbench._fields import FIELDS, Field, Values, applies, column_from, combination_from, values_of
from pandeo.workbench._records import Column, about

# The entries of a table, and the choices that a table does not need, since it leaves the other cells empty.
ENTRIES = FIELDS | {
    choice.key: choice
    for choice in [
        Field("kind", "column", "kind", mark("Kind"), choices=("concrete", "tube")),
        Field("shape", "column", "shape", mark("Shape"), choices=("rectangle", "circle")),
        *(
            Field(f"source_{side}", f"restraint_{side}", "source", mark("Take k from"), choices=("k", "psi"))
            for side in "hb"
        ),
    ]
}
LOADS = [key for key, entry in ENTRIES.items() if entry.is_load]
BARS = [key for key, entry in ENTRIES.items() if entry.part == "bars"]
_NEEDED = ("t", "bar", "edge", "bars", "bars_along_b", "bars_along_h", "length_b")  # wherever they are shown
_ALWAYS_COUNT = ("top", "bottom", "sway_top", "sway_bottom", "Q", "sum_Pc", "sum_Pu")
_SOURCES = {"k": "k", "psi_top": "psi", "psi_bottom": "psi"}


@dataclass(frozen=True)
class Unreadable:
    """What was typed, kept so that it can be corrected, and what is wrong with it."""

    text: str
    problem: str


@dataclass
class Draft:
    own: Values
    combinations: list[Values]
    # What an entry held under another choice, as "k_h braced" or "edition tube".
    aside: Values = field(default_factory=dict, compare=False)
    # Combinations, and bars that a proposal replaced, each with the time at which it went.
    removed: list[tuple[float, Values]] = field(default_factory=list, compare=False)

    @classmethod
    def of(cls, column: Column) -> "Draft":
        rows = [values_of(column, loads) for loads in column.combinations]
        own = {key: rows[0].get(key) for key in ENTRIES if key not in LOADS}
        own |= {"kind": "concrete" if column.bars else "tube", "shape": column.section.shape}
        own |= {f"source_{side}": "k" if own[f"psi_top_{side}"] is None else "psi" for side in "hb"}
        return cls(own, [{key: row[key] for key in [*LOADS, "notes"]} for row in rows])

    def add_unread(self, name: str, problem: str) -> None:
        """A row that could not be read may be the one that fails, so there is no verdict without it."""
        why = tr("This row of the file was not read. Correct it, or remove the combination.")
        loads = {"combination": name, "N": Unreadable("?", f"{why} {problem}"), "notes": ()}
        self.combinations.append(dict.fromkeys(LOADS) | loads)

    def options(self, key: str) -> Sequence[str]:
        if key == "method":
            return EDITIONS[self.own["edition"]].methods
        if key == "edition":
            tube = self.own["kind"] == "tube"
            names = [name for name, edition in EDITIONS.items() if edition.tube == tube]
            return names[::-1] if tube else names  # the AISC edition in force first
        return ENTRIES[key].choices

    def shows(self, key: str) -> bool:
        """Whether the form asks for this entry. Moments and a storey's data stay in sight once given."""
        entry = ENTRIES[key]
        if entry.name in _ALWAYS_COUNT and any(loads[key] for loads in self.combinations):
            return True
        if entry.name.startswith("sway_") and self.own[f"frame_{key[-1]}"] != "sway":
            other = f"Ms_{'bottom' if entry.name == 'sway_top' else 'top'}_{key[-1]}"
            return any(loads[other] for loads in self.combinations)
        return applies(entry, self.own)

    def is_idle(self, key: str) -> bool:
        """Whether this is a k where the two ψ are used, or the other way round."""
        name = ENTRIES[key].name
        return name in _SOURCES and _SOURCES[name] != self.own[f"source_{key[-1]}"]

    def is_wrong(self, key: str, value: Any) -> bool:
        needed = ENTRIES[key].required or key in _NEEDED or key in EDITIONS[self.own["edition"]].needs
        wrong = isinstance(value, Unreadable) or (needed and value is None)
        return wrong and self.shows(key) and not self.is_idle(key)

    def lacks_storey(self) -> bool:
        """Whether a combination has neither Q nor the two sums, in a plane that needs them."""
        return any(
            applies(ENTRIES[f"Q_{side}"], self.own)
            and loads[f"Q_{side}"] is None
            and None in (loads["sum_Pu"], loads[f"sum_Pc_{side}"])
            for side in "hb"
            for loads in self.combinations
        )

    def set(self, key: str, value: Any, combination: int) -> str:
        """Returns a sentence if another entry has changed with it."""
        values, name = self.combinations[combination] if key in LOADS else self.own, ENTRIES[key].name
        before, values[key] = values[key], value
        if key == "kind":
            self._swap("edition", before, value, self.options("edition")[0])
        elif name == "frame":
            return self._change_frame(key[-1], before, value)
        elif name in _SOURCES:
            return self._choose_source(key[-1], _SOURCES[name])
        return ""

    def _swap(self, key: str, before: str, after: str, default: Any) -> None:
        self.aside[f"{key} {before}"] = self.own[key]
        self.own[key] = self.aside.get(f"{key} {after}", default)

    def _change_frame(self, side: str, before: str, after: str) -> str:
        """Each frame has its own k: that of a braced plane is unsafe once the plane sways."""
        k = self.own[key := f"k_{side}"]
        self._swap(
            key, before, after, None if after == "sway" and isinstance(k, float | int) and k <= 1 else k
        )
        self._swap(source := f"source_{side}", before, after, self.own[source])
        if self.own[key] == k:
            return ""
        self._choose_source(side, self.own[source])
        return tr("Each kind of frame has its own k. The k that you had is kept for when you go back.")

    def _choose_source(self, side: str, source: str) -> str:
        """k and ψ say the same thing, so the one typed last is used, unless it is empty."""
        given = {own for name, own in _SOURCES.items() if self.own[f"{name}_{side}"] is not None}
        source = source if source in given else next(iter(given), source)
        before, self.own[f"source_{side}"] = self.own[f"source_{side}"], source
        if before == source or len(given) < 2:
            return ""
        if source == "k":
            return tr("Across {side} your k is used. The two ψ are kept, but not used.", side=side)
        return tr("Across {side} the two ψ are used. Your k is kept, but not used.", side=side)

    def column(self) -> Column:
        own = self._usable(self.own, [])
        # A hidden length is still stored, and the other plane's will do.
        own["length_h"] = own["length_h"] or own["length_b"]
        names = [loads["combination"] or str(at) for at, loads in enumerate(self.combinations, 1)]
        rows = [self._usable(loads, [name]) for name, loads in zip(names, self.combinations, strict=True)]
        return column_from(own, map(combination_from, rows))

    def _usable(self, values: Values, where: list[str]) -> Values:
        """The values that go into the check. The others stay in the draft, for when they apply again."""
        usable = dict(values)
        for key, value in values.items():
            if key not in ENTRIES:
                continue
            if self.is_wrong(key, value):
                raise InputError(about(where, self._problem(ENTRIES[key], value)))
            if isinstance(value, Unreadable) or self.is_idle(key) or not self._belongs(key, value):
                usable[key] = None
        return usable

    def _belongs(self, key: str, value: Any) -> bool:
        """Whether the value is one of this kind of section, and of this edition's methods."""
        if key == "method":
            return value in self.options(key)
        if key in (*BARS, "b", "h", "D", "t"):
            return self.shows("bars" if key == "spiral" else key)
        return True

    def _problem(self, entry: Field, value: Unreadable | None) -> str:
        title = entry.full_title(self.own["edition"])
        if value is not None:
            return f"{title}: {value.problem}"
        return tr("Fill in “{entry}”.", entry=title) + (f" {tr(entry.advice)}" if entry.advice else "")
