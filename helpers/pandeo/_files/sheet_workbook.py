"""Read a sheet of an XLSX workbook as its author sees it: with its merged cells and its number formats."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime
from typing import Any

from pandeo._files.sheet_rows import (
    MAX_BYTES,
    MAX_ROWS,
    TITLE_ROWS,
    IsHeading,
    NumberCell,
    Row,
    Sheet,
    best_header,
    make_row,
    make_sheet,
    tidy,
    too_long,
    top_rows,
)
from pandeo._language import tr
from pandeo.errors import InputError

ZIP = b"PK\x03\x04"
_WIDEST_MERGE = 200  # cells


def unpacked_size(content: bytes) -> int:
    if not content.startswith(ZIP):
        return len(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:  # which never unpacks more than it declares
        return sum(entry.file_size for entry in archive.infolist())


def read_workbook(content: bytes, is_heading: IsHeading, name: str | None) -> Sheet:
    if b"opendocument" in content[:200]:
        raise InputError(tr("It is an ODS file. In the spreadsheet, save it as XLSX or CSV."))
    try:
        # The warnings are of styles and extensions, which we do not read.
        with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(content)) as archive:
            return _read(content, archive, is_heading, name)
    except InputError:
        raise
    except Exception as error:  # the zip, XML and workbook readers' errors share no base class
        raise InputError(tr("It is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.")) from error


def _read(content: bytes, archive: zipfile.ZipFile, is_heading: IsHeading, name: str | None) -> Sheet:
    import openpyxl  # slow to import, and CSV does not need it

    # The limits are for the sheet that is read. If even the smallest is past them, nothing is parsed.
    parts = [entry for entry in archive.infolist() if re.search(r"worksheets/[^/]+$", entry.filename)]
    _within_limits(archive, parts, min(parts, key=lambda entry: entry.file_size))
    book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    pages = sorted(book.worksheets, key=lambda page: page.sheet_state != "visible")
    scores = {page.title: best_header(top_rows(_rows(page)), is_heading)[0] for page in pages}
    if name is not None and name not in scores:
        titles = ", ".join(map(repr, scores))
        raise InputError(tr("It has no sheet {sheet!r}. Its sheets are {sheets}.", sheet=name, sheets=titles))
    chosen = name or max(scores, key=lambda title: min(scores[title], 5))  # the first that holds such a table
    xml = _within_limits(archive, parts, archive.getinfo(book[chosen]._worksheet_path))
    typed = None
    if re.search(rb"(?:f>|<f [^<>]*/>)\s*(?:<v ?/>|<v></v>|</c>)", xml):  # a formula lacks its result
        typed = openpyxl.load_workbook(io.BytesIO(content), read_only=True)[chosen]
    sheet = make_sheet(_rows(book[chosen], typed), is_heading)

    others = [page for page in pages if page.title != chosen and scores[page.title] >= 0]
    rivals = [page.title for page in others if scores[page.title] >= 8 and page.sheet_state == "visible"]
    notes = []
    if others:
        titles = ", ".join(repr(page.title) for page in others)
        notes.append(tr("Only the sheet {sheet!r} was read, not {others}.", sheet=chosen, others=titles))
    if re.search(rb'<(?:\w+:)?(?:row|col) [^<>]*hidden="(?:1|true)"', xml):
        notes.append(tr("The sheet has hidden rows or columns. They were read like the others."))
    rows = _with_merged_cells(sheet.rows, xml)
    return replace(
        sheet, rows=rows, notes=tuple(notes), left_out=bool(others), rivals=() if name else (*rivals,)
    )


def _within_limits(archive: zipfile.ZipFile, sheets: list[zipfile.ZipInfo], one: zipfile.ZipInfo) -> bytes:
    """The XML of one sheet."""
    total = sum(entry.file_size for entry in archive.infolist())
    others = sum(entry.file_size for entry in sheets if entry is not one)
    if total - others > MAX_BYTES or others > 5 * MAX_BYTES:
        size = MAX_BYTES // 10**6
        raise InputError(tr("Unpacked, it is over the limit of {size} MB. Split it, or use CSV.", size=size))
    xml = archive.read(one)
    if sum(b"v>" in row or b"is>" in row for row in xml.split(b"row>")) > MAX_ROWS + TITLE_ROWS:
        raise too_long()
    return xml


def _rows(saved: Any, typed: Any = None) -> Iterator[Row]:
    """`typed` is the same sheet with its formulas: one that has no result must not pass for an empty cell."""
    pages = [saved, typed] if typed else [saved]
    for page in pages:
        page.reset_dimensions()  # some programs record a wrong size
    for number, lines in enumerate(zip(*(page.rows for page in pages), strict=True), 1):
        cells = (a if a.value is not None else b for a, b in zip(lines[0], lines[-1], strict=True))
        yield replace(make_row(number, map(_cell_text, cells)), width=0)  # a sheet's rows have no end


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = NumberCell(f"{value:.15g}")  # a spreadsheet's own precision
        if (pattern := cell.number_format.partition(";")[0]) != "General":  # not shown
            literal = re.compile(r'"([^"]*)"|\\(.)')
            number.percent = "%" in literal.sub("", pattern)
            number.suffix = "".join(quoted or escaped for quoted, escaped in literal.findall(pattern))
        return number
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else tidy(str(value))


def _with_merged_cells(rows: Iterable[Row], xml: bytes) -> tuple[Row, ...]:
    """A merged value holds for each of its cells. The file has it only in the first."""
    from openpyxl.utils import range_boundaries

    by_number = {row.number: list(row.cells) for row in rows}
    ranges = [range_boundaries(ref.decode()) for ref in re.findall(rb'mergeCell ref="([A-Z0-9:]+)"', xml)]
    for left, top, right, bottom in sorted(ranges):
        first = by_number.get(top, [])
        if len(first) < left:
            continue
        # What opens a row and runs across it is a title, or the word "Total".
        end = min(right, left + _WIDEST_MERGE) if any(first[: left - 1]) else left
        below = (
            range(top, bottom + 1)
            if bottom - top < MAX_ROWS
            else [n for n in by_number if top <= n <= bottom]
        )
        for cells in filter(None, map(by_number.get, below)):
            cells += [""] * (end - len(cells))
            cells[left - 1 : end] = [first[left - 1]] * (end - left + 1)
    return tuple(replace(make_row(number, cells), width=0) for number, cells in by_number.items())
