"""Write a CSV or XLSX table in which text stays text."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from pandeo._language import tr
from pandeo.errors import InputError

Cell = str | float | None
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")  # XML cannot hold them
_FORMULA = re.compile(r"\s*'*[=+\-@]")


def sheet_bytes(name: str | Path, rows: Iterable[Sequence[Cell]], semicolons: bool = False) -> bytes:
    """The content of a table, header first, in the format that the ending of `name` asks for.

    With `semicolons`, a CSV is as a Spanish spreadsheet expects it: with ; between cells, and decimal commas.
    """
    clean = ([_CONTROLS.sub(" ", c) if isinstance(c, str) else c for c in row] for row in rows)
    return _workbook(clean) if sheet_format(name) == ".xlsx" else _text(clean, semicolons)


def sheet_format(name: str | Path) -> str:
    if (suffix := Path(name).suffix.lower()) not in (".csv", ".xlsx"):
        raise InputError(
            tr("The name of a table must end in .xlsx or .csv, and {name!r} does not.", name=str(name))
        )
    return suffix


def table_path(name: str | Path) -> Path:
    """A name with no ending is that of a workbook, which every spreadsheet reads alike."""
    path = Path(name)
    if path.name and not path.suffix:
        path = path.with_suffix(".xlsx")
    sheet_format(path)
    return path


def _text(rows: Iterable[Sequence[Cell]], semicolons: bool) -> bytes:
    def text(cell: Cell) -> str:
        if cell is None or isinstance(cell, str):
            return "'" + cell if cell and _FORMULA.match(cell) else cell or ""
        number = f"{cell + 0.0:.15g}"
        # A spreadsheet with the other decimal mark opens 1.125 as 1125 and 0.236 as 236, but keeps 1.1250.
        number += "0" * bool(re.fullmatch(r"-?\d+\.\d{3}", number))
        return number.replace(".", ",") if semicolons else number

    csv.writer(file := io.StringIO(), delimiter=";" if semicolons else ",").writerows(
        map(text, row) for row in rows
    )
    return file.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


def _workbook(rows: Iterable[Sequence[Cell]]) -> bytes:
    import openpyxl  # slow to import, and CSV does not need it

    book = openpyxl.Workbook()
    page = book.active
    for r, row in enumerate(rows, 1):
        for c, value in enumerate(row, 1):
            if value is None or value == "":
                continue
            cell = page.cell(r, c, value if isinstance(value, str) or math.isfinite(value) else str(value))
            if isinstance(value, str):
                cell.data_type = "s"  # or =1+1 would be stored as a formula
                if _FORMULA.match(value):
                    cell.quotePrefix = True  # and it stays text when someone edits the cell
            if r <= 50:
                size = page.column_dimensions[cell.column_letter]
                size.width = min(max(size.width, len(str(value)) + 3), 50)
    for cell in page[1]:
        cell.font = openpyxl.styles.Font(bold=True)
    page.freeze_panes = "B2"
    book.save(file := io.BytesIO())
    return file.getvalue()
