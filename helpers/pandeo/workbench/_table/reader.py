"""Load columns from a CSV or XLSX table: one row for each column and combination."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from pandeo import _guards
from pandeo._files.sheet_reader import NumberCell, Row, Sheet, cannot_read, read_sheet
from pandeo._language import tr
from pandeo.course._folders import course_folder
from pandeo.errors import InputError
from pandeo.workbench._fields import FIELDS, column_from, combination_from, values_of
from pandeo.workbench._parsing import Notation, parse
from pandeo.workbench._parts import Combination
from pandeo.workbench._records import Column
from pandeo.workbench._spelling import squeezed
from pandeo.workbench._table.cells import RowValues
from pandeo.workbench._table.header import Header, read_header, says_tons, with_units_row
from pandeo.workbench._table.names import heading

_SYSTEMS = {"kgf": "kgf-cm", "tf": "kgf-cm", "kip": "US", "lbf": "US"}
DECIMALS = {"point": ".", "comma": ","}


@dataclass(frozen=True)
class Entry:
    """A row of a table: its `column` and its `loads`, or else the problem with it."""

    row: int
    name: str
    combination: str
    notes: tuple[tuple[str, str], ...]
    column: Column | None = None
    loads: Combination | None = None
    problem: str = ""
    remarks: tuple[str, ...] = ()  # on how it was read, to show with its verdict
    is_ambiguous: bool = False


@dataclass(frozen=True)
class Table:
    """What a file held: its `columns`, the `problems` of what could not be read, and other `notes`."""

    columns: tuple[Column, ...]
    problems: tuple[str, ...]
    notes: tuple[str, ...]
    units: str
    _entries: tuple[Entry, ...]
    _whole: bool  # whether saving the columns would keep all that the file holds
    _file_notes: tuple[str, ...] = ()  # the notes, without the remarks of single rows
    _file_problems: tuple[str, ...] = ()

    def __repr__(self) -> str:
        names = ", ".join(column.name for column in self.columns) or "–"
        return "\n".join([tr("Columns: {names}.", names=names), *self.notes, *self.problems])


def load_columns(
    path: str | Path | None = None, *, decimal: str | None = None, sheet: str | None = None
) -> Table:
    """Read a table, or the course's sample if no path is given. One bad row does not lose the others.

    `decimal` is "point" or "comma", to settle numbers such as 1.250. `sheet` names the sheet of a workbook.
    """
    path = Path(path) if path is not None else course_folder("data") / "columns.csv"
    page = read_sheet(path, heading, sheet)
    try:
        page = with_units_row(page)
        header = read_header(page)
    except InputError as error:
        raise cannot_read(path, error) from error
    numbers = [row.cell(i) for row in page.rows for i, named in header.known.items() if named.field.is_number]
    if decimal is None:
        notation = Notation.of(numbers)
    else:
        notation = Notation(DECIMALS[_guards.choice("decimal", decimal, DECIMALS)], told=True)

    skipped = {row.number for row in page.rows if _is_comment(row, header)}
    if len(skipped) == len(page.rows):
        raise cannot_read(path, tr("It has no rows under its header."))
    entries, columns, differences = _grouped(list(_entries(page, skipped, header, notation)))
    notes = (*page.notes, *differences, *_notes(page, header, skipped, numbers))
    unread = tuple(
        tr(
            "The sheet {sheet!r} also holds columns, which were not read. Name the sheet to read, with "
            "--sheet or sheet=, or move its rows to the first one.",
            sheet=name,
        )
        for name in page.rivals
    )
    problems = (*(entry.problem for entry in entries if entry.problem), *unread)
    force = next(header.unit(index) for index, named in header.known.items() if named.field.key == "N")
    whole = not (problems or skipped or page.above or page.left_out)
    units = _SYSTEMS.get(force, "SI")
    return Table(columns, problems, (*notes, *_remarks(entries)), units, entries, whole, notes, unread)


def _notes(page: Sheet, header: Header, skipped: set[int], numbers: list[str]) -> Iterator[str]:
    if says_tons(page, header):
        yield tr("A ton was taken as the metric ton-force: 1000 kgf, or 9.807 kN.")
    stored = [cell for cell in numbers if isinstance(cell, NumberCell)]
    if stored and not any("." in cell for cell in stored) and Notation.of(numbers).mark:
        yield tr(
            "The spreadsheet keeps this table's decimals as text, so it uses the other decimal mark. It may "
            "have turned a number with three decimals, such as 1.125, into 1125. Check those numbers."
        )
    if skipped:
        yield tr(
            "These rows were taken as comments or totals, and skipped: {rows}.", rows=_listed(sorted(skipped))
        )
    if header.unknown:
        titles = ", ".join(map(repr, header.unknown.values()))
        yield tr("These headings are kept, but are not used in the check: {headings}.", headings=titles)


def _remarks(entries: Iterable[Entry]) -> Iterator[str]:
    rows: dict[str, list[int]] = {}
    for entry in entries:
        for remark in entry.remarks:
            rows.setdefault(remark, []).append(entry.row)
    for remark, numbers in rows.items():
        yield tr("Remark on row {rows}: {remark}", rows=_listed(numbers), remark=remark)


def _listed(numbers: list[int]) -> str:
    return ", ".join(map(str, numbers[:10])) + "…" * (len(numbers) > 10)


def _is_comment(row: Row, header: Header) -> bool:
    """A row of totals, or a lone cell of words. One full of numbers is a row with the wrong separator."""
    (index, first), *others = [(index, cell) for index, cell in enumerate(row.cells) if cell]
    if squeezed(first) in ("total", "totales", "suma") and not any(
        re.search("[a-zA-Z]", c) for _, c in others
    ):
        return True
    if others or len(re.findall(r"[,;|] ?[0-9]", first)) >= 4:
        return False
    if (named := header.known.get(index)) is None or not (named.field.is_number or named.field.choices):
        return True
    try:  # a lone load or moment is a value
        parse(named.field, first, header.unit(index), Notation())
    except InputError:
        return bool(re.search("[a-zA-Z]{4}", first))
    return False


def _entries(page: Sheet, skipped: set[int], header: Header, notation: Notation) -> Iterator[Entry]:
    at = {named.field.key: index for index, named in header.known.items()}
    name, own = at["column"], [index for key, index in at.items() if not FIELDS[key].is_load]
    widths = [row.width for row in page.rows if row.number not in skipped]
    # Some programs end every row with a separator.
    widest = max(page.header.width, min(widths)) if len(widths) > 1 else page.header.width
    above: dict[int, str] = {}
    for row in page.rows:
        if row.number in skipped:
            if row.cell(name):  # it may name another column, whose loads must not go to the one above
                above = {}
            continue
        texts = {index: row.cell(index) for index in header.known}
        if not any(texts[i] for i in own if i != name) and texts[name] in ("", above.get(name)):
            texts |= above  # another combination of the column above
        above = {index: texts[index] for index in own}
        notes = tuple((title, row.cell(index)) for index, title in header.unknown.items() if row.cell(index))
        entry = Entry(row.number, texts[name], texts.get(at.get("combination", -1), ""), notes)
        if row.width > widest or 0 < page.header.width < len(row.cells):
            problem = tr(
                "Row {row} has more cells than the header. Has a decimal comma split a number?",
                row=row.number,
            )
            yield replace(entry, problem=problem)
            continue
        read = RowValues(texts, header, notation)
        read.remarks += [
            tr(
                "{heading!r} is kept as a note, and is not used in the check. If it belongs in the check, "
                "load the table, save it again, and move the value to its own heading.",
                heading=title,
            )
            for index, title in header.doubtful.items()
            if row.cell(index)
        ]
        yield _completed(entry, read, page.header)


def _completed(entry: Entry, read: RowValues, titles: Row) -> Entry:
    """The entry with its column, or with its problem."""
    faults = [
        tr(
            "Row {row}, column {heading!r}: {problem}",
            row=entry.row,
            heading=titles.cell(index),
            problem=error,
        )
        for index, error in read.faults
    ]
    if faults:
        return replace(entry, problem=" ".join(faults), is_ambiguous=read.is_ambiguous)
    values = read.values
    try:
        read.place_bars()
        column = column_from(values, [combination_from(values | {"notes": entry.notes})])
    except InputError as error:
        problem = tr("Row {row}: {problem}", row=entry.row, problem=error)
        if values.get("frame_h") == "sway" and "frame_b" not in values:
            problem += " " + tr(
                "With frame_b empty, the column sways across b too. Is it braced or held there?"
            )
        return replace(entry, problem=problem, remarks=tuple(read.remarks))
    return replace(entry, column=column, loads=column.combinations[0], remarks=tuple(read.remarks))


def _described(column: Column) -> tuple[object, ...]:
    """All that describes a column but its loads."""
    values = values_of(column, column.combinations[0])
    return tuple(values[key] for key, field in FIELDS.items() if not field.is_load)


def _grouped(entries: list[Entry]) -> tuple[tuple[Entry, ...], tuple[Column, ...], list[str]]:
    """Rows that describe the same column become its combinations, and each row gets that whole column."""
    groups: dict[tuple[object, ...], list[Entry]] = {}
    first: dict[str, tuple[int, tuple[object, ...]]] = {}
    keys, notes = [key for key, field in FIELDS.items() if not field.is_load], []
    for entry in entries:
        if entry.column is None:
            continue
        own = _described(entry.column)
        row, earlier = first.setdefault(entry.name, (entry.row, own))
        if own != earlier and own not in groups:
            differ = ", ".join(key for key, a, b in zip(keys, own, earlier, strict=True) if a != b)
            notes.append(
                tr(
                    "Rows {first} and {second} name {column} but differ in {entries}. They are checked as "
                    "two columns.",
                    first=row, second=entry.row, column=entry.name, entries=differ,
                )
            )  # fmt: skip
        groups.setdefault(own, []).append(entry)
    columns: list[Column] = []
    whole: dict[int, Column] = {}
    for rows in groups.values():
        assert rows[0].column is not None
        columns.append(replace(rows[0].column, combinations=[row.loads for row in rows if row.loads]))
        whole |= {row.row: columns[-1] for row in rows}
    return tuple(replace(entry, column=whole.get(entry.row)) for entry in entries), tuple(columns), notes
