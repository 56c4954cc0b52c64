"""Read a CSV or XLSX table as people really save it, into rows of text."""

import codecs
import csv
import io
import re
from dataclasses import replace
from itertools import islice, starmap
from pathlib import Path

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
    score,
    tidy,
    too_long,
    top_rows,
)
from pandeo._files.sheet_workbook import ZIP, read_workbook, unpacked_size
from pandeo._language import tr
from pandeo.errors import InputError

__all__ = ["MAX_BYTES", "MAX_ROWS", "NumberCell", "Row", "Sheet", "read_sheet", "tidy", "unpacked_size"]

_MARKS = (  # UTF-32 first: its mark begins with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"), (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
)  # fmt: skip


def read_sheet(path: str | Path, is_heading: IsHeading, sheet: str | None = None) -> Sheet:
    """The table in a file. Its header is the first row with the most cells that `is_heading` accepts.

    If it accepts none, the header is the first row: the caller says which headings are missing. `sheet` names
    the sheet of a workbook. By default it is the first that holds such a table.
    """
    path = Path(path)
    with path.open("rb") as file:
        content = file.read(MAX_BYTES + 1)
    try:
        if len(content) > MAX_BYTES:
            raise InputError(tr("It is over the limit of {size} MB. Split it.", size=MAX_BYTES // 10**6))
        if content.startswith(b"\xd0\xcf\x11\xe0"):
            raise InputError(tr("It is an old .xls file, or has a password. Save it as XLSX or CSV."))
        if content.startswith(ZIP):
            return read_workbook(content, is_heading, sheet)
        if sheet is not None:
            raise InputError(tr("It is not a workbook, so it has no sheet {sheet!r}.", sheet=sheet))
        return _text(content, is_heading)
    except InputError as error:
        raise cannot_read(path, error) from error


def cannot_read(path: Path, cause: object) -> InputError:
    return InputError(tr("Cannot read {file}: {cause}", file=path.name, cause=cause))


def _text(content: bytes, is_heading: IsHeading) -> Sheet:
    text, notes = _decode(content)

    def headings(separator: str) -> int:
        lines = islice(filter(str.strip, io.StringIO(text, newline=None)), TITLE_ROWS)
        return max((score(line[:10_000].split(separator), is_heading) for line in lines), default=0)

    told = re.match(r'"?sep=(.)', text, re.IGNORECASE)
    separator = told[1] if told else max(",;\t|", key=lambda s: (headings(s), text[:10_000].count(s)))
    # The apostrophe is what keeps a spreadsheet from running the text as a formula.
    lines = _lines(text, separator)[bool(told) :]
    rows = (
        make_row(number, (re.sub(r"^'(?='*[=+\-@])", "", tidy(cell)) for cell in cells))
        for number, cells in lines
    )
    if len(lines) - best_header(top_rows(starmap(make_row, lines)), is_heading)[1] - 1 > MAX_ROWS:
        raise too_long()
    return replace(make_sheet(rows, is_heading), notes=notes)


def _lines(text: str, separator: str) -> list[tuple[int, list[str]]]:
    """The rows that hold anything, with their numbers. It stops at the limit, before any is tidied."""
    end = "\uffff"  # a last line of our own, which a quote left open swallows
    reader = csv.reader(io.StringIO(f"{text}\n{end}", newline=""), delimiter=separator, skipinitialspace=True)
    lines, width = [], 0
    try:
        for number, cells in enumerate(reader, 1):
            if not (joined := "".join(cells)).strip() or cells == [end]:
                continue
            # It may also run on to the next quote, with whole rows in one cell. A note on two lines has
            # fewer separators than a row, and leaves its own row complete.
            fewest = max(8, width - 1) if len(cells) == width else 8
            swallowed = ("\n" in joined or "\r" in joined) and any(
                len(cell.splitlines()) > 1 and cell.count(separator) >= fewest for cell in cells
            )
            if swallowed or joined.endswith(end):
                raise InputError(
                    tr('Row {row} opens a quotation mark (") and does not close it.', row=number)
                )
            lines.append((number, cells))
            width = max(width, len(cells))
            if len(lines) > MAX_ROWS + TITLE_ROWS:
                raise too_long()
    except csv.Error as error:
        raise InputError(
            tr('Line {line} is not part of a table. Is a " left open?', line=reader.line_num)
        ) from error
    return lines


def _decode(content: bytes) -> tuple[str, tuple[str, ...]]:
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None)
    start = content[:2000]
    if not encoding and 4 * start.count(0) > len(start):  # UTF-16 with no mark: alternate bytes are 0
        encoding = "utf-16-be" if start[::2].count(0) > start[1::2].count(0) else "utf-16-le"
    notes: tuple[str, ...] = ()
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(
                tr("It is damaged at byte {byte}, or is not a table.", byte=error.start)
            ) from error
        # Only the bytes that are not UTF-8, because files get pasted together.
        strays = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        text = content.decode("utf-8", "surrogateescape").translate(strays)
        notes = (tr("The file is not UTF-8, so it was read as Windows-1252. Check any accents."),)
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        raise InputError(tr("It is not a CSV or XLSX table."))
    return text, notes
