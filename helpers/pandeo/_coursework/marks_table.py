"""marks.xlsx and marks.csv, in which the lecturer types too.

A record keeps what we last wrote in each. A cell that differs from it was typed, and wins from then on.
"""

import json
import math
import re
import zipfile
from collections.abc import Mapping, Sequence
from itertools import count
from pathlib import Path
from typing import Any

from pandeo._coursework.class_list import Student
from pandeo._coursework.instructor_pages import file_stem
from pandeo._coursework.marking import available, by_identifier
from pandeo._coursework.problem import identity
from pandeo._coursework.register import Register
from pandeo._files.own_files import _digest, save
from pandeo._files.sheet_reader import NumberCell, read_sheet, tidy
from pandeo._files.sheet_writer import sheet_bytes
from pandeo._language import tr
from pandeo.errors import InputError

TABLES = ("marks.xlsx", "marks.csv")
_RECORD, _EARLIER = ".marks.json", "earlier_marks"
_TEXTS = ("status", "notes", "explanation text", "file", "page")  # not shown
Rows = dict[str, dict[str, Any]]  # by identifier, then by heading


class MarksTable:
    def __init__(self, folder: Path, register: Register) -> None:
        self.folder, self.register = folder, register
        self.most = available(register.example)
        self.notes: list[str] = []
        try:
            record = json.loads((folder / _RECORD).read_bytes())
            parts = [dict(record[part]) for part in ("results", "typed", "written", "digests")]
        except (OSError, ValueError, KeyError, TypeError):
            parts = [{}, {}, {}, {}]  # then any mark that differs from ours counts as typed
        self.results: Rows = parts[0]
        self.typed: Rows = parts[1]
        self._written: dict[str, Rows] = parts[2]
        self._digests: dict[str, str] = parts[3]

    def page(self, student: Student) -> str:
        return f"feedback/{file_stem(self.register.example, student)}.html"

    def row(self, student: Student) -> dict[str, Any]:
        """Our results, under whatever the lecturer has typed."""
        row: dict[str, Any] = {"identifier": student.identifier, "name": student.name}
        row |= dict.fromkeys([*self.most, "total", *_TEXTS], "")
        ours = self.results.get(student.identifier, {})
        row |= {heading: ours[heading] for heading in row if heading in ours} | {"page": self.page(student)}
        # On one line, so that a CSV has one line for each student.
        row["explanation text"] = tidy(str(row["explanation text"]))  # not shown
        typed = self.typed.get(student.identifier, {})
        return row | {"total": self._total(row | typed)} | typed

    def _total(self, row: Mapping[str, Any]) -> float | str:
        marks = [row[heading] for heading in self.most if row.get(heading, "") != ""]
        return round(sum(marks), 2) if marks else ""

    def _changed(self) -> list[str]:
        paths = [self.folder / name for name in TABLES]
        return [p.name for p in paths if p.exists() and _digest(p.read_bytes()) != self._digests.get(p.name)]

    def read_typed(self) -> None:
        """Takes in what has been typed since we last wrote."""
        edits: dict[tuple[str, str], Any] = {}
        for name in self._changed():
            for student, cells in self._read(name).items():
                before = self._written.get(name, {}).get(student.identifier) or self.row(student)
                known = student.identifier in self._written.get(name, {})
                if cells.get("total") == self._total(cells) != before["total"]:
                    cells["total"] = ""  # a sum must follow the marks when they change
                for heading, value in cells.items():
                    old = before.get(heading, "")
                    if _plain(value) == _plain(old) or (value == "" and not known):
                        continue
                    if _plain(edits.setdefault((student.identifier, heading), value)) != _plain(value):
                        text = tr(
                            "marks.xlsx and marks.csv have different entries for {identifier!r}, under "
                            "{heading}. Make them equal, and run this again.",
                            identifier=student.identifier,
                            heading=heading,
                        )
                        raise InputError(text)
        for (identifier, heading), value in edits.items():
            typed = self.typed.setdefault(identifier, {})
            typed[heading] = value
            if value == "":  # an emptied cell is ours again
                del typed[heading]

    def _read(self, name: str) -> dict[Student, dict[str, Any]]:
        """The marks, the notes and any added columns."""
        ours = {"identifier", "name", *self.most, "total", *_TEXTS}
        sheet = read_sheet(self.folder / name, ours.__contains__)
        headings = sheet.header.cells
        if missing := [heading for heading in ("identifier", *self.most) if heading not in headings]:
            text = tr(
                "{name} has no column {heading}, so its marks cannot be kept. Put that heading back, or move "
                "the file to another folder.",
                name=name,
                heading=missing[0],
            )
            raise InputError(text)
        pages = {self.page(student): student for student in self.register.students}
        known, found = by_identifier(self.register.students), {}
        most = self.most | {"total": sum(self.most.values())}
        for row in sheet.rows:
            cells: dict[str, Any] = {heading: row.cell(i) for i, heading in enumerate(headings) if heading}
            # The page comes first, because a spreadsheet makes 7 of the 007 in a CSV.
            student = pages.get(cells.get("page", "")) or known.get(identity(cells["identifier"]))
            if student is None:
                self.notes.append(
                    tr("Row {row} of {name} is not a student, so it is left out.", row=row.number, name=name)
                )
                continue
            if student in found:
                raise InputError(
                    tr(
                        "{name} has two rows for {identifier!r}. Keep one.",
                        name=name,
                        identifier=student.identifier,
                    )
                )
            for heading in most.keys() & cells.keys():
                cells[heading] = _mark(cells[heading], most[heading], name, row.number, heading)
            found[student] = {
                heading: float(cell) if isinstance(cell, NumberCell) else cell
                for heading, cell in cells.items()
                if heading in most or heading == "notes" or heading not in ours
            }
        if zipfile.is_zipfile(self.folder / name) and _has_formulas(self.folder / name):
            text = tr(
                "The formulas in marks.xlsx are now plain values, which will not follow a later change. "
                "Write them again after the last run of this command."
            )
            self.notes.append(text)
        return found

    def write(self) -> None:
        rows = {student.identifier: self.row(student) for student in self.register.students}
        headings = list(dict.fromkeys(heading for row in rows.values() for heading in row))
        lines: Sequence[Sequence[Any]] = [
            headings,
            *([row.get(h) for h in headings] for row in rows.values()),
        ]
        changed = self._changed()
        for name in TABLES:
            path = self.folder / name
            if name in changed:  # its colours, formulas and other sheets are the lecturer's work too
                copies = (self.folder / _EARLIER / f"{path.stem}_{n}{path.suffix}" for n in count(1))
                copy = save(next(copy for copy in copies if not copy.exists()), path.read_bytes())
                self.notes.append(
                    tr(
                        "What you typed in {name} is kept. That file, as you left it, is {copy}",
                        name=name,
                        copy=copy,
                    )
                )
            save(path, content := sheet_bytes(name, lines), replace=True)
            # After each table, since the next may be open in a spreadsheet and refuse to be written.
            self._written[name], self._digests[name] = rows, _digest(content)
            record = {
                "results": self.results,
                "typed": self.typed,
                "written": self._written,
                "digests": self._digests,
            }
            save(self.folder / _RECORD, json.dumps(record).encode(), replace=True)


def _plain(cell: str | float) -> str | float:
    """A cell as it is compared. A CSV gives every number back as text."""
    text = tidy(str(cell))
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?", text) else text


def _has_formulas(path: Path) -> bool:
    with zipfile.ZipFile(path) as book:
        sheets = (book.read(name) for name in book.namelist() if "worksheets/" in name)
        return any(re.search(rb"<(\w+:)?f[ >]", sheet) for sheet in sheets)


def _mark(text: str, most: float, name: str, row: int, heading: str) -> float | str:
    try:
        value = float(text.replace(",", ".")) if text else 0
    except ValueError:
        value = math.nan
    if not 0 <= value <= most:
        raise InputError(
            tr(
                "In row {row} of {name}, {heading} is {text!r}. It must be a number from 0 to {most}, or "
                "empty. Nothing was written.",
                row=row, name=name, heading=heading, text=text, most=most,
            )
        )  # fmt: skip
    return round(value, 6) if text else ""
