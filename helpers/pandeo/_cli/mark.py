"""`pandeo mark`: from the notebooks that were handed in to a table of marks and a page for each student."""

import argparse
from pathlib import Path
from typing import Any

from pandeo._cli.console import counted, printable
from pandeo._coursework import marking
from pandeo._coursework.class_list import Student
from pandeo._coursework.feedback_page import feedback_page
from pandeo._coursework.hand_in_files import MAX_BYTES, MAX_FILES, File, list_files
from pandeo._coursework.hand_in_reader import HandIn, read_hand_in
from pandeo._coursework.marks_table import TABLES, MarksTable
from pandeo._coursework.register import REGISTER, Register, read_register
from pandeo._files.own_files import write_ours
from pandeo._language import mark, tr
from pandeo.errors import InputError

_FINDINGS = {
    "missing": mark("Missing ({count}):"),
    "twice": mark("Handed in twice ({count}):"),
    "not run": mark("Did not run the last cell ({count}):"),
    "stale": mark("Did not run the last cell at the end ({count}):"),
    "altered": mark("Data are not the ones that were given ({count}):"),
    "earlier": mark("Not among these hand-ins, so their marks from an earlier run stay ({count}):"),
    "unread": mark("Files that could not be marked ({count}):"),
}  # not shown


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "coursework", metavar="COURSEWORK", type=Path, help=tr("the folder that pandeo assign wrote")
    )
    parser.add_argument(
        "hand_ins", metavar="HANDINS", type=Path, help=tr("a folder or a zip of the students' notebooks")
    )
    parser.epilog = tr(
        "No student's code is run. The marks that you type in marks.xlsx are kept: run the command again "
        "to add them to the totals. HANDINS may hold up to {files} files and {size} MB.",
        files=MAX_FILES,
        size=MAX_BYTES // 10**6,
    )


def run(args: argparse.Namespace) -> int:
    folder, source = args.coursework.expanduser(), args.hand_ins.expanduser()
    if not (folder / REGISTER).is_file():
        text = tr(
            "{folder} has no {name}. Name first the folder that pandeo assign wrote.",
            folder=folder,
            name=REGISTER,
        )
        raise InputError(text)
    register = example, seed, students = read_register(folder)
    files = list_files(source, skip=[folder.resolve() / part for part in ("students", "instructor")])
    if not files:
        raise InputError(tr("{name} holds no files.", name=source))
    table = MarksTable(folder / "instructor", register)
    given = {
        s: example.draw(s.identifier, seed) for s in counted(students, mark("Data: {done} of {total}"), 100)
    }
    lists: dict[str, list[str]] = {kind: [] for kind in _FINDINGS}
    handed_in = _collect(files, register, given, lists["unread"])

    for student in counted(students, mark("Marking: {done} of {total}"), quiet_under=10):
        earlier = table.results.get(student.identifier, {})
        found = {"earlier" if earlier.get("file") else "missing": ""}
        if student in handed_in:
            result = _result(register, student, handed_in[student], given)
            table.results[student.identifier] = result = _latest(result, source, earlier)
            found = result["found"]
        elif "missing" in found:
            table.results[student.identifier] = {"status": "missing"}
        for kind, sentence in found.items():
            lists[kind].append(": ".join(filter(None, [" ".join(student).strip(), sentence])))
    table.read_typed()
    table.write()
    kept = _write_pages(folder, register, table)

    for kind, lines in lists.items():
        if lines:
            print(
                tr(_FINDINGS[kind], count=len(lines)), *(f"  {printable(line)}" for line in lines), sep="\n"
            )
    for note in table.notes + [
        tr("Left as it is, because it has been changed: {name}", name=n) for n in kept
    ]:
        print(note)
    rows = [table.row(student) for student in students]
    xlsx, csv = (table.folder / name for name in TABLES)
    count = sum(row["total"] != "" for row in rows)
    print(
        tr(
            "Students with marks: {count} of {total}. See {xlsx} or {csv}",
            count=count,
            total=len(rows),
            xlsx=xlsx,
            csv=csv,
        )
    )
    print(tr("Each student's page is in {folder}", folder=table.folder / "feedback"))
    if waiting := sum(row["total"] != "" and row["explanation"] == "" for row in rows):
        text = tr(
            'Explanations to mark: {count}. Type their marks under "explanation" in marks.xlsx. '
            "Then close it, and run this command again to add them to the totals.",
            count=waiting,
        )
        print(text)
    return 0


def _collect(
    files: list[File], register: Register, given: marking.Given, unread: list[str]
) -> dict[Student, list[HandIn]]:
    """Each student's notebooks. The other files are added to `unread`, with the reason."""
    handed_in: dict[Student, list[HandIn]] = {}
    known = marking.by_identifier(register.students)
    for file in counted(files, mark("Reading: {done} of {total}"), quiet_under=100):
        try:
            hand_in = read_hand_in(file, register.example)
        except InputError as error:
            unread.append(f"{file.name}: {error}")
            continue
        if student := marking.owner(hand_in, given, known):
            handed_in.setdefault(student, []).append(hand_in)
        else:
            unread.append(f"{file.name}: {tr('Neither its identifier nor its data are those of a student.')}")
    return handed_in


def _result(
    register: Register, student: Student, hand_ins: list[HandIn], given: marking.Given
) -> dict[str, Any]:
    """The student's cells in the table, with the findings and what their page needs."""
    example, hand_in = register.example, marking.chosen(hand_ins)
    marked = marking.mark_answers(example.solved(given[student]), hand_in.answers) if hand_in.answers else []
    found = marking.findings(student, hand_ins, given, all(answer.is_right for answer in marked))
    return marking.question_marks(example, marked) | {
        "found": found,
        "rank": marking.rank(hand_in),
        "stored": hand_in.answers,
        "explanation text": hand_in.explanation,
        "file": hand_in.file.name,
        "answers": marked,
        # What the lecturer reads may name another student.
        "told": [found[kind] for kind in ("not run", "stale") if kind in found]
        + [tr("Your notebook changes your data. The right answers are for the data that you were given.")]
        * ("altered" in found),
    }  # not shown


def _latest(result: dict[str, Any], source: Path, earlier: dict[str, Any]) -> dict[str, Any]:
    """Each folder or zip keeps its own result, so marking the first zip again does not undo a late one."""
    here = str(source.resolve())
    sources = {here: result} | {path: r for path, r in earlier.get("sources", {}).items() if path != here}
    names = {path: f"{r['file']} ({Path(path).name})" for path, r in sources.items()}
    best = max(sources, key=lambda path: sources[path]["rank"])
    found = dict(sources[best]["found"])
    if others := ", ".join(names[p] for p in sources if sources[p]["stored"] != sources[best]["stored"]):
        text = tr("{file} was marked, and not {others}.", file=names[best], others=others)
        found["twice"] = f"{found.get('twice', '')} {text}".strip()
    cells = {"status": ", ".join(found) or "marked", "notes": " ".join(found.values())}
    return sources[best] | cells | {"found": found, "sources": sources}


def _write_pages(folder: Path, register: Register, table: MarksTable) -> list[str]:
    pages = {}
    for student in register.students:
        result = table.results[student.identifier]
        marked = [marking.Marked(*answer) for answer in result.get("answers", [])]
        told = result.get("told", [tr("No notebook of yours was found.")])
        row = table.row(student) | {"explanation text": result.get("explanation text")}  # not shown
        page = feedback_page(register.example, student, row, marked, told)
        pages[f"instructor/{table.page(student)}"] = page.encode()
    return write_ours(folder, pages)[1]
