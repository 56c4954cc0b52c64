"""`pandeo check`: a line of results for each row of a table, and the results table and reports if asked."""

import argparse
import os
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

from pandeo._cli.console import counted, printable
from pandeo._files.own_files import save
from pandeo._files.sheet_writer import sheet_bytes, table_path
from pandeo._language import mark, tr
from pandeo._words import in_words
from pandeo.errors import InputError
from pandeo.workbench._check.combination import utilisation_text
from pandeo.workbench._check.result import check_column
from pandeo.workbench._report import report_html
from pandeo.workbench._table.reader import DECIMALS, Entry, Table, load_columns
from pandeo.workbench._table.results import UNREADABLE, CheckedRow, check_row, result_rows

PASSED, FAILED, BAD_ROWS = 0, 1, 3  # 2, for a file that cannot be read or written, is every command's


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = tr(
        "The exit status is 0 if every row is ok, and 1 if a row fails, is unstable or is out of scope. It "
        "is 2 if a file cannot be read or written, and 3 if a part of the table cannot be read."
    )
    add = parser.add_argument
    add("file", type=Path, metavar="FILE", help=tr("an XLSX or CSV table, like data/columns.xlsx"))
    add("--results", type=Path, metavar="TABLE", help=tr("write the results to an .xlsx or a .csv"))
    add("--semicolons", action="store_true", help=tr("write that .csv with ; and decimal commas"))
    add("--reports", type=Path, metavar="FOLDER", help=tr("write an HTML report for each column"))
    add("--all-combinations", action="store_true", help=tr("work every combination in the reports"))
    add("--units", choices=["SI", "kgf-cm", "US"], help=tr("the units of the results (default: the table's)"))
    add("--decimal", choices=list(DECIMALS), help=tr("the table's decimal mark, for numbers such as 1.250"))
    add("--sheet", metavar="NAME", help=tr("the sheet to read (default: the first that holds columns)"))
    add("--replace", action="store_true", help=tr("replace results and reports that exist"))


def run(args: argparse.Namespace) -> int:
    results = args.results and table_path(args.results)
    table = load_columns(args.file, decimal=args.decimal, sheet=args.sheet)
    units, reports = args.units or table.units, _report_paths(table, args.reports)
    _refuse_to_replace([*filter(None, [results]), *reports], args)
    for note in table._file_notes:
        _tell(note)

    rows = _check_and_print(table)
    verdicts = Counter(row.verdict for row in rows)
    counts = ", ".join(f"{count} {_in_words(verdict)}" for verdict, count in verdicts.items())
    print(
        tr("1 row: {counts}.", counts=counts)
        if len(rows) == 1
        else tr("{rows} rows: {counts}.", rows=len(rows), counts=counts)
    )
    for problem in table._file_problems:
        print(printable(problem))
    if any(entry.is_ambiguous for entry in table._entries):
        _tell(tr("To read every ambiguous number, add --decimal point or --decimal comma."))

    if results:
        save(results, sheet_bytes(results, result_rows(rows, units), args.semicolons), args.replace)
        _tell(tr("Wrote {file}.", file=results))
    if reports:
        _write_reports(table, reports, units, args)
        _tell(tr("Reports written in {folder}: {count}.", folder=args.reports, count=len(reports)))
    if verdicts[UNREADABLE] or table._file_problems:
        return BAD_ROWS
    return PASSED if verdicts["ok"] == len(rows) else FAILED


def _check_and_print(table: Table) -> list[CheckedRow]:
    names, combinations = (
        min(max(len(getattr(entry, name)) for entry in table._entries), 30)
        for name in ("name", "combination")
    )
    rows = []
    for entry in counted(table._entries, mark("{done} of {total} rows"), quiet_under=100, prints=True):
        rows.append(row := check_row(entry))
        used = utilisation_text(row.outcome.utilisation if row.outcome else None)
        start = f"{entry.name:{names}}  {entry.combination:{combinations}}"
        print(printable(f"{start}  {_in_words(row.verdict):12} {used:>6}  {row.reason}"))
        for remark in row.remarks:
            print("    " + printable(tr("Remark: {remark}", remark=remark)))
        if row.not_needed:
            print("    " + tr("Given, but not needed: {entries}.", entries=", ".join(row.not_needed)))
    return rows


def _write_reports(table: Table, paths: list[Path], units: str, args: argparse.Namespace) -> None:
    by_name: dict[str, list[Entry]] = defaultdict(list)
    for entry in table._entries:
        by_name[entry.name].append(entry)
    pairs = list(zip(paths, table.columns, strict=True))
    for path, column in counted(pairs, mark("{done} of {total} reports"), quiet_under=2):
        own = [*by_name[column.name], *by_name[""]]  # a row with no name may be this column's
        page = report_html(
            check_column(column, units),
            problems=[*(entry.problem for entry in own if entry.problem), *table._file_problems],
            remarks=list(dict.fromkeys(remark for entry in own for remark in entry.remarks)),
            all_combinations=args.all_combinations,
        )
        save(path, page.encode(), args.replace)


def _in_words(verdict: str) -> str:
    return tr("unreadable") if verdict == UNREADABLE else in_words(verdict)


def _tell(note: str) -> None:
    print(printable(note), file=sys.stderr)


def _report_paths(table: Table, folder: Path | None) -> list[Path]:
    """A file for each column, with a name that is safe and distinct on any system."""
    if folder is None:
        return []
    taken: set[str] = set()
    paths = []
    for column in table.columns:
        stem = name = re.sub(r"[\W_]+", "-", column.name).strip("-")[:50] or "column"
        copy = 1
        while name.casefold() in taken or re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", name.casefold()):
            name = f"{stem}_{(copy := copy + 1)}"
        taken.add(name.casefold())
        paths.append(folder / f"{name}.html")
    return paths


def _refuse_to_replace(paths: list[Path], args: argparse.Namespace) -> None:
    """Before any work, so that a refusal leaves nothing half written."""
    if args.reports and args.reports.exists() and not args.reports.is_dir():
        raise InputError(
            tr("{name} is a file. --reports needs a folder, new or existing.", name=args.reports)
        )
    there = [path for path in paths if os.path.lexists(path)]
    if any(path.exists() and path.samefile(args.file) for path in there):
        raise InputError(
            tr("{file} is the table being checked. Give the results another name.", file=args.file)
        )
    if there and not args.replace:
        files = ", ".join(map(str, there[:3])) + "…" * (len(there) > 3)
        raise InputError(
            tr(
                "Nothing was done, because it would replace {files}. Choose another name, or add --replace.",
                files=files,
            )
        )
