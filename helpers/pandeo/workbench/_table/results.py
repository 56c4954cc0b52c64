"""The check of each row of a table, and the table of its results."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from pandeo._files.sheet_writer import Cell
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.units import size_of, unit_in
from pandeo.workbench._check.combination import Outcome, check_combination, moments_of
from pandeo.workbench._table.reader import Entry
from pandeo.workbench._table.writer import note_cells

UNREADABLE = "unreadable"


@dataclass(frozen=True)
class CheckedRow:
    entry: Entry
    verdict: str
    reason: str
    outcome: Outcome | None = None

    @property
    def remarks(self) -> tuple[str, ...]:
        return (*self.entry.remarks, *(self.outcome.remarks if self.outcome else ()))

    @property
    def not_needed(self) -> tuple[str, ...]:
        return tuple(self.outcome.not_needed) if self.outcome else ()


def check_row(entry: Entry) -> CheckedRow:
    if entry.column is None or entry.loads is None:
        return CheckedRow(entry, UNREADABLE, entry.problem)
    try:
        outcome = check_combination(entry.column, entry.loads)
    except InputError as error:
        return CheckedRow(entry, UNREADABLE, tr("Row {row}: {problem}", row=entry.row, problem=error))
    return CheckedRow(entry, outcome.verdict, outcome.reason, outcome)


def result_rows(rows: Sequence[CheckedRow], units: str) -> Iterator[list[Cell]]:
    """The header, and then each row with the user's own cells."""
    titles = list(dict.fromkeys(title for row in rows for title, _ in row.entry.notes))
    force, moment = unit_in(units, "kN"), unit_in(units, "kN·m")
    first = ["row", "column", "combination", "edition", "verdict", "utilisation", "worst_check"]
    moments = [f"{name}_{side} ({moment})" for side in "hb" for name in ("M", "MR")]
    yield [*first, f"N ({force})", *moments, "reason", "check_remarks", "not_needed", *titles]
    for row in rows:
        entry, outcome = row.entry, row.outcome
        found: list[Cell] = [None, row.verdict, *[None] * 7]
        if entry.column and outcome:
            found = [entry.column.edition, row.verdict, _number(outcome.utilisation, ""), outcome.governs]
            found.append(_number(outcome.combination.N, force))
            found += [_number(M, moment) for side in "hb" for M in moments_of(entry.column, outcome, side)]
        said = [row.reason, " ".join(row.remarks), ", ".join(row.not_needed)]
        yield [entry.row, entry.name, entry.combination, *found, *said, *note_cells(entry.notes, titles)]


def _number(value: float | None, unit: str) -> float | None:
    return None if value is None else float(f"{value / size_of(unit):.6g}")
