"""Save columns as a CSV or XLSX table, with the units in the headings."""

import math
from collections.abc import Iterable
from pathlib import Path

from pandeo import _guards
from pandeo._files.own_files import save
from pandeo._files.sheet_reader import MAX_BYTES, MAX_ROWS, NumberCell, unpacked_size
from pandeo._files.sheet_rows import most_rows
from pandeo._files.sheet_writer import Cell, sheet_bytes, table_path
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.units import unit_in
from pandeo.workbench._fields import FIELDS, Field, values_of
from pandeo.workbench._records import Column
from pandeo.workbench._table.header import NOTE, is_mistakable


def save_columns(
    path: str | Path,
    columns: Iterable[Column],
    *,
    units: str = "SI",
    replace: bool = False,
    decimal: str = "point",
) -> Path:
    """Write a table that loads back as the same columns. It replaces a file only if told to.

    A name with no ending gets .xlsx. With `decimal="comma"`, a .csv has decimal commas and ; between its
    cells, as a Spanish spreadsheet expects.
    """
    path, decimal = table_path(path), _guards.choice("decimal", decimal, ("point", "comma"))
    unit_in(units, "")
    columns = [columns] if isinstance(columns, Column) else list(columns)
    rows = [values_of(column, loads) for column in columns for loads in column.combinations]
    if not 0 < len(rows) <= MAX_ROWS:
        raise InputError(
            tr("A table holds from 1 to {most} rows, not {rows}.", most=most_rows(), rows=len(rows))
        )
    others = list(dict.fromkeys(title for values in rows for title, _ in values["notes"]))
    header = [field.heading(units) for field in FIELDS.values()]
    header += [NOTE + title if is_mistakable(title) else title for title in others]
    body = (
        [_cell(field, values[key], units) for key, field in FIELDS.items()]
        + note_cells(values["notes"], others)
        for values in rows
    )
    content = sheet_bytes(path, [header, *body], semicolons=decimal == "comma")
    if unpacked_size(content) > MAX_BYTES:
        raise InputError(tr("This table would be too large to load again. Split it, or save it as CSV."))
    return save_as(path, content, replace)


def save_as(path: str | Path, content: bytes, replace: bool) -> Path:
    try:
        return save(path, content, replace)
    except FileExistsError as error:
        raise InputError(
            tr("{file} exists. Choose another name, or ask to replace it.", file=error.filename)
        ) from error


def note_cells(notes: Iterable[tuple[str, str]], titles: list[str]) -> list[Cell]:
    texts = dict(notes)
    return [float(text) if isinstance(text := texts.get(title), NumberCell) else text for title in titles]


def _cell(field: Field, value: object, units: str) -> Cell:
    if isinstance(value, bool):
        return "yes" if value else None
    if isinstance(value, int | float):
        if value == 0 and field.name.startswith("sway_"):
            return None
        return "pinned" if value == math.inf else field.in_units(value, units)
    return None if value is None else str(value)
