"""The worked examples' data: inputs, printed values with their tolerances, and errata."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pandeo import _guards
from pandeo._language import tr
from pandeo.course._folders import course_folder
from pandeo.display.tables import Printed
from pandeo.units import size_of

_QUANTITY = re.compile(r"(-?\d+(?:\.\d+)?)(?: (\S+))?")


@dataclass(frozen=True)
class _PrintedTable:
    """`table["N"]` is a column in N and mm; `table.printed("M")` is one ready for `compare`."""

    _columns: Mapping[str, tuple[Printed, ...]]

    def __getitem__(self, column: str) -> NDArray[np.float64]:
        return np.array([entry.value for entry in self._columns[column]])

    def printed(self, column: str) -> dict[str, Printed]:
        return {entry.label: entry for entry in self._columns[column]}


@dataclass(frozen=True)
class _Example:
    source: str
    inputs: dict[str, Any]
    printed: dict[str, Printed]
    tables: dict[str, _PrintedTable]
    errata: tuple[str, ...]


def load_example(name: str) -> _Example:
    """The data of "hormigon_1", "ejemplo_9", "ehe_pilar" or "cuenca_thesis", in N, mm and MPa."""
    folder = course_folder("data")
    _guards.choice(tr("The example"), name, sorted(path.stem for path in folder.glob("*.toml")))
    data = tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8"))
    return _Example(
        data["source"],
        _in_base_units(data["inputs"]),
        {key: _printed(**{"label": key} | entry) for key, entry in data.get("printed", {}).items()},
        {key: _table(**entry) for key, entry in data.get("tables", {}).items()},
        tuple(map(tr, data.get("errata", ()))),
    )


def _in_base_units(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _in_base_units(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_in_base_units(item) for item in value]
    if isinstance(value, str) and (match := _QUANTITY.fullmatch(value)):
        return float(match[1]) * size_of(match[2] or "")
    return value


def _printed(label: str, value: str, why: str = "", **tolerance: Any) -> Printed:
    text, _, unit = value.partition(" ")
    return Printed(tr(label), text, unit, why=tr(why), **tolerance)


def _table(
    columns: dict[str, str], rows: list[str], tolerances: list[dict[str, Any]] | None = None
) -> _PrintedTable:
    """Rows are text, which keeps the printed digits. The first column names each row."""
    cells = [row.split() for row in rows]
    key, key_unit = next(iter(columns.items()))
    labels = [f"{key} = {row[0]} {key_unit}".strip() for row in cells]
    entries = {
        name: [Printed(label, row[i], unit) for label, row in zip(labels, cells, strict=True)]
        for i, (name, unit) in enumerate(columns.items())
    }
    for rule in tolerances or ():
        column = entries[rule["column"]]
        for row in rule.get("rows", range(1, len(rows) + 1)):
            column[row - 1] = replace(column[row - 1], within=rule["within"], why=tr(rule["why"]))
    return _PrintedTable({name: tuple(column) for name, column in entries.items()})
