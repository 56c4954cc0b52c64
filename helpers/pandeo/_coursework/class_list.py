"""Find the students in a class list, whose headings may be in any language, or missing."""

import hashlib
import re
import unicodedata
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from pandeo._coursework.list_layout import (
    CODE,
    every_row,
    header_and_body,
    heading_kind,
    is_footer,
    is_student,
    plain,
)
from pandeo._coursework.problem import identity
from pandeo._files.sheet_reader import NumberCell, Row
from pandeo._language import mark, tr
from pandeo.errors import InputError

# An international telephone number, a mark or a date.
_NO_IDENTIFIER = re.compile(r"\+\d{9,}|[1-9]?\d([.,]\d\d?)?|\d\d?([./-])\d\d?\2(\d\d){1,2}|\d{4}-\d\d-\d\d")
_SMALL = re.compile(r"(0|[1-9]\d{0,3})\.?")
_LONGEST = 200  # characters in an identifier or a name


class Student(NamedTuple):
    identifier: str
    name: str = ""

    @property
    def stem(self) -> str:
        """For the end of a file's name. It is this student's alone, whoever else is in the class."""
        key = identity(self.identifier)
        if len(key) <= 48 and re.fullmatch(r"[a-z0-9]+([._@-][a-z0-9]+)*", key):
            return key
        words = "-".join(re.findall("[a-z0-9]+", plain(key)))[:32].rstrip("-")
        return f"{words}--{hashlib.sha256(key.encode()).hexdigest()[:12]}"  # no plain stem has two hyphens


def same_number(identifier: str) -> str:
    """For repeats only: 38.123.456 and 38123456.0 are 38123456. The text as it is draws the numbers."""
    key = re.sub(r"^(\d+)[.,]0$", r"\1", identity(identifier))
    return re.sub(r"[., ]", "", key) if re.fullmatch(r"\d{1,3}([., ]\d{3})+(-?\w)?", key) else key


class _Column:
    def __init__(self, index: int, header: Row | None, rows: list[Row]) -> None:
        self.index, self.heading = index, header.cell(index) if header else ""
        self.cells = [row.cell(index) for row in rows if row.cell(index)]
        self.kind = heading_kind(self.heading)
        # Mostly different. Not wholly: a duplicate must be named, and not move us to another column.
        self.varied = 2 * len(set(self.cells)) >= len(rows)
        self.codes = self.mostly(CODE.fullmatch)
        # 1, 2, 3 and so on, which would change if the list were sorted or a student added.
        self.counts = self.mostly(lambda cell: _SMALL.fullmatch(cell) and float(cell) <= 2 * len(rows) + 10)

    def mostly(self, fits: Callable[[str], object]) -> bool:
        return 2 * sum(bool(fits(cell)) for cell in self.cells) > len(self.cells)


def read_class_list(
    path: Path, id_column: str | None = None, name_column: str | None = None, header_row: int | None = None
) -> tuple[list[Student], list[str]]:
    """The students, and what to tell the user about how the list was read. A `header_row` of 0 is none."""
    rows, remarks = every_row(path)
    header, body = header_and_body(rows, header_row, id_column)
    headings = header.cells if header else ()
    body = [row for row in body if row.cells != headings and is_student(row)]
    if not body:
        raise InputError(
            tr(
                "{name} has no students below its headings. If it has no headings, add --header-row 0.",
                name=path.name,
            )
        )
    columns = [_Column(c, header, body) for c in range(max(len(row.cells) for row in body))]
    columns = [column for column in columns if column.cells]
    ids = _identifier_columns(columns) if id_column is None else [_chosen(columns, id_column, "--id-column")]
    if name_column is None:
        names = _name_columns(columns, ids)
    else:
        names = [] if name_column == "0" else [_chosen(columns, name_column, "--name-column")]
    while len(body) > 1 and is_footer(body[-1], body[0], ids[0].index):
        body.pop()

    notes = [*remarks, tr("Identifiers: {columns}. Choose another with --id-column.", columns=_describe(ids))]
    notes += [tr("Names: {columns}.", columns=_describe(names))] if names else []
    if header is None and header_row is None:
        notes.append(
            tr(
                "No headings were recognised, so the first student is in {row}. "
                "If that row holds the headings, add --header-row {number}.",
                row=_quote(body[0]),
                number=body[0].number,
            )
        )
    used = {row.number for row in body}
    if others := [row for row in rows if row.number not in used and row.cells != headings]:
        notes.append(tr("These rows are not students: {rows}.", rows=some([_quote(row) for row in others])))
    if isinstance(body[0].cell(ids[0].index), NumberCell):
        notes.append(
            tr("The identifiers are stored as numbers, so 007 reads as 7. To keep zeros, store them as text.")
        )
    if re.fullmatch(r"\d+[.,]0", first := body[0].cell(ids[0].index)):
        text = tr(
            "The identifiers have a decimal, as in {text}, so your platform may not know them. "
            "Remove it from the list before you give out the notebooks.",
            text=first,
        )
        notes.append(text)
    return _students(body, ids, names, f"{path.name}, {_describe(ids)}"), notes


def _students(body: list[Row], ids: list[_Column], names: list[_Column], where: str) -> list[Student]:
    students, faults = [], []
    seen: dict[str, list[Row]] = {}
    for row in body:
        student = Student(_joined(row, ids), _joined(row, names)[:_LONGEST])
        if not student.identifier:
            faults.append(tr("{row} has no identifier", row=_quote(row)))
        elif len(student.identifier) > _LONGEST:
            faults.append(tr('row {row} is too long for an identifier (is a " left open?)', row=row.number))
        elif re.fullmatch(r"\d[.,]\d+[eE]\+\d\d", student.identifier):
            faults.append(
                tr(
                    "a spreadsheet has rounded row {row} to {text} (store it as text)",
                    row=row.number,
                    text=student.identifier,
                )
            )
        else:
            seen.setdefault(same_number(student.identifier), []).append(row)
            students.append(student)
    for same in seen.values():
        if len(same) > 1:
            rows = some([str(row.number) for row in same], ", ")
            faults.append(
                tr("{identifier!r} is repeated, in rows {rows}", identifier=_joined(same[0], ids), rows=rows)
            )
    if faults:
        raise InputError(
            tr(
                "In {where}: {faults}. Correct the list, or choose another column with --id-column.",
                where=where,
                faults=some(faults, most=20),
            )
        )
    return students


def _identifier_columns(columns: list[_Column]) -> list[_Column]:
    """By its heading, or else a column of codes, or else the names."""
    varied = [c for c in columns if c.varied and not c.counts]
    possible = [c for c in varied if c.kind != "other" and not c.mostly(_NO_IDENTIFIER.fullmatch)]
    headed = sorted(_headed(columns, "identifier"), key=lambda c: not c.varied)
    codes = [c for c in possible if c.codes]
    best = headed or _headed(codes, "number") or _headed(columns, "login") or codes
    return best[:1] or _headed(columns, "name") or (possible or columns)[:1]


def _name_columns(columns: list[_Column], ids: list[_Column]) -> list[_Column]:
    if names := _headed(columns, "name"):
        return [c for c in names if c not in ids]
    wordy = [
        c for c in _headed(columns, "") if c.varied and not c.codes and any(map(str.isalpha, c.cells[0]))
    ]
    return wordy[:1] if ids[0].codes else []


def _headed(columns: list[_Column], kind: str) -> list[_Column]:
    return [column for column in columns if column.kind == kind]


def _chosen(columns: list[_Column], wanted: str, option: str) -> _Column:
    named = [c for c in columns if c.heading and plain(c.heading) == plain(wanted.strip())]
    named = named or [c for c in columns if str(c.index + 1) == wanted.lstrip("0")]
    if len(named) == 1:
        return named[0]
    if named:
        text = mark("{option} {wanted!r} is the heading of several columns. Give a number: {choices}.")
    else:
        text = mark("{option} {wanted!r} is not a filled column. Give a heading or a number: {choices}.")
    choices = some([_describe([c]) for c in columns], most=20)
    raise InputError(tr(text, option=option, wanted=wanted, choices=choices))


def _describe(columns: list[_Column]) -> str:
    titles = {
        c.index + 1: repr(c.heading) if c.heading else tr("starting {text!r}", text=c.cells[0][:40])
        for c in columns
    }
    return " + ".join(tr("column {number} ({title})", number=n, title=title) for n, title in titles.items())


def _joined(row: Row, columns: list[_Column]) -> str:
    text = " ".join(filter(None, (row.cell(column.index) for column in columns)))
    return "".join(c for c in text if unicodedata.category(c) != "Cc")


def _quote(row: Row) -> str:
    return tr("row {number} ({text!r})", number=row.number, text=", ".join(filter(None, row.cells))[:60])


def some(items: list[str], between: str = "; ", most: int = 6) -> str:
    first = between.join(items[:most])
    return (
        tr("{items} and {count} more", items=first, count=len(items) - most) if len(items) > most else first
    )
