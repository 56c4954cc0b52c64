"""A table as rows of text, whichever kind of file it came from, and the search for its header."""

import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from pandeo._language import language, tr
from pandeo.errors import InputError

MAX_ROWS = 10_000
MAX_BYTES = 10_000_000
TITLE_ROWS = 50  # how far down the header may be
IsHeading = Callable[[str], object]
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\u2060"))


class NumberCell(str):
    """A cell that a spreadsheet stored as a number, so that its point is certainly a decimal point."""

    percent = False  # its format shows 0.2 as 20 %
    suffix = ""  # what its format writes after the number, such as a unit


@dataclass(frozen=True)
class Row:
    number: int  # as a spreadsheet shows it
    cells: tuple[str, ...]  # trimmed, and without the empty ones at the end
    width: int = 0  # how many cells a line of CSV had, with those

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    above: tuple[Row, ...]  # a title, say
    header: Row
    rows: tuple[Row, ...]  # all that are not empty
    notes: tuple[str, ...] = ()  # what the user should be told
    repeats: tuple[Row, ...] = ()  # the header again, as at the top of each printed page
    left_out: bool = False  # other sheets of the workbook hold something
    rivals: tuple[str, ...] = ()  # those of them that are in sight and look like the same kind of table


def tidy(text: str) -> str:
    """Text as a cell holds it once read: accents composed, and plain single spaces."""
    return " ".join(unicodedata.normalize("NFC", text).translate(_INVISIBLE).split())


def make_row(number: int, cells: Iterable[str]) -> Row:
    kept = list(cells)
    width = len(kept)
    while kept and not kept[-1]:
        kept.pop()
    return Row(number, tuple(kept), width)


def top_rows(rows: Iterable[Row]) -> list[Row]:
    return list(islice((row for row in rows if row.cells), TITLE_ROWS))


def score(cells: Iterable[str], is_heading: IsHeading) -> int:
    return sum(bool(is_heading(cell)) for cell in {tidy(cell).strip('"') for cell in cells})


def best_header(rows: list[Row], is_heading: IsHeading) -> tuple[int, int]:
    """The number of headings in the likeliest header, and its position. (-1, 0) with no rows."""
    scores = [score(row.cells, is_heading) for row in rows] or [-1]
    return max(scores), scores.index(max(scores))


def make_sheet(rows: Iterable[Row], is_heading: IsHeading) -> Sheet:
    filled = (row for row in rows if row.cells)
    top = top_rows(filled)
    if not top:
        raise InputError(tr("It is empty."))
    _, at = best_header(top, is_heading)
    header, below = top[at], [*top[at + 1 :], *islice(filled, MAX_ROWS + 1)]
    if len(below) > MAX_ROWS:
        raise too_long()
    repeats = tuple(row for row in below if row.cells == header.cells)
    return Sheet(
        tuple(top[:at]), header, tuple(row for row in below if row.cells != header.cells), (), repeats
    )


def most_rows() -> str:
    return f"{MAX_ROWS:,}" if language() == "en" else str(MAX_ROWS)  # in Spanish, 10,000 is ten


def too_long() -> InputError:
    return InputError(tr("It is over the limit of {rows} rows. Split it.", rows=most_rows()))
