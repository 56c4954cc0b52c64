"""`pandeo assign`: a notebook for each student, and for the instructor the key and the working."""

import argparse
import hashlib
from itertools import count
from pathlib import Path

from pandeo._cli.console import counted
from pandeo._coursework import EXAMPLES
from pandeo._coursework.class_list import Student, read_class_list
from pandeo._coursework.instructor_pages import file_stem, key_page, key_rows, working_page
from pandeo._coursework.problem import Example, Problem, identity
from pandeo._coursework.register import REGISTER, Register, as_registered, read_register, write_register
from pandeo._coursework.student_notebook import student_notebook
from pandeo._files.own_files import not_ours, write_ours
from pandeo._files.sheet_reader import tidy
from pandeo._files.sheet_writer import sheet_bytes
from pandeo._files.svg_math import typeset
from pandeo._language import mark, tr
from pandeo.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = tr(
        'For example: pandeo assign class.csv --example hormigon_1 --seed "a phrase of your own"'
    )
    add = parser.add_argument
    add("class_list", metavar="LIST", type=Path, help=tr("the class list, as CSV or XLSX"))
    add("--example", required=True, choices=EXAMPLES, help=tr("the example of lesson 04, 05, 07 or 08"))
    add("--seed", required=True, help=tr("text that students cannot guess; it decides their numbers"))
    add("--out", metavar="DIR", type=Path, help=tr("the folder to write (default: coursework_EXAMPLE)"))
    add("--id-column", metavar="COLUMN", help=tr("the heading or number of the column of identifiers"))
    add("--name-column", metavar="COLUMN", help=tr("the same for the names, or 0 to leave them out"))
    add("--header-row", metavar="N", type=int, help=tr("the row of the headings, or 0 if there are none"))
    add("--dry-run", action="store_true", help=tr("show how the list is read, and write nothing"))


def run(args: argparse.Namespace) -> int:
    example, seed = EXAMPLES[args.example], tidy(args.seed)
    if not seed:
        raise InputError(tr("--seed is empty. Give any text that students cannot guess, and keep it."))
    folder = (args.out or Path(f"coursework_{example.name}")).expanduser()
    layout = args.id_column, args.name_column, args.header_row
    in_list, notes = read_class_list(args.class_list.expanduser(), *layout)
    print(*notes, sep="\n")
    if args.dry_run:
        print(*(f"  {student.identifier}\t{student.name}".rstrip() for student in in_list), sep="\n")
        print(tr("Students: {count}. Nothing was written.", count=len(in_list)))
        return 0

    not_ours(folder, {})  # refuses a file in the folder's place
    registered = _registered(folder, example, seed)
    listed = as_registered(in_list, registered)
    for new, old in zip(in_list, listed, strict=True):
        if new != old:
            print(
                tr("{new!r} is {old!r}, and keeps that identifier.", new=new.identifier, old=old.identifier)
            )
    # Whoever was given a notebook stays in the key, so a list of just the late students is enough.
    everyone = {identity(s.identifier): s for s in (*registered, *listed)}
    if absent := len(everyone) - len(listed):
        print(tr("Students from an earlier run who stay in the key: {count}.", count=absent))
    problems = {student: example.problem(student.identifier, seed) for student in everyone.values()}
    alike: dict[object, Student] = {}
    for student, problem in problems.items():  # a student's numbers cannot depend on who else is in the class
        if (other := alike.setdefault(tuple(problem.data.values()), student)) != student:
            both = {"first": other.identifier, "second": student.identifier}
            print(tr("By chance, {first!r} and {second!r} have the same numbers.", **both))
    write_register(folder, Register(example, seed, list(problems)))

    notebooks = {
        f"students/{file_stem(example, s)}.ipynb": student_notebook(example, problems[s].data, s)
        for s in listed
    }
    written, kept = write_ours(folder, notebooks)
    keys = ", ".join(_write_keys(folder, example, problems))
    for name in kept + _write_working(folder, problems):
        print(tr("Left as it is, because it has been changed: {name}", name=name))
    counts = {"count": len(written), "total": len(listed)}
    print(tr("Notebooks written: {count} of {total}, in {folder}", folder=folder / "students", **counts))
    secret = {"folder": folder / "instructor", "keys": keys}
    print(tr("Do not share {folder}. It holds the seed, the working and {keys}.", **secret))
    return 0


def _registered(folder: Path, example: Example, seed: str) -> list[Student]:
    path = folder / REGISTER
    if not path.exists():
        if any(folder.glob("students/*.ipynb")):
            text = tr(
                "{folder} holds notebooks, but {path} is missing, so a new key might not match them. "
                "Put it back, or name another folder with --out.",
                folder=folder / "students",
                path=path,
            )
            raise InputError(text)
        return []
    register = read_register(folder)
    if (register.example.name, register.seed) == (example.name, seed):
        return register.students
    if register.example.name != example.name:
        cause = tr("{folder} holds coursework on another example.", folder=folder)
    else:
        cause = tr("{folder} holds coursework with another seed.", folder=folder)
    advice = tr("To add to it, use what {path} records. For new coursework, use another --out.", path=path)
    raise InputError(f"{cause} {advice}")


def _write_keys(folder: Path, example: Example, problems: dict[Student, Problem]) -> list[str]:
    rows = key_rows(example, problems)
    names = []
    for kind in ("html", "xlsx", "csv"):
        content = key_page(example, problems).encode() if kind == "html" else sheet_bytes(f"key.{kind}", rows)
        # A key with marks typed into it stays, and the new one goes beside it.
        choices = (f"key{f'_{n}' * (n > 1)}.{kind}" for n in count(1))
        names.append(next(name for name in choices if not not_ours(folder, {f"instructor/{name}": content})))
        if names[-1] != f"key.{kind}":
            print(
                tr(
                    "You have changed {old}, so it stays. The new key is {new}.",
                    old=f"key.{kind}",
                    new=names[-1],
                )
            )
        write_ours(folder, {f"instructor/{names[-1]}": content})
    return names


def _write_working(folder: Path, problems: dict[Student, Problem]) -> list[str]:
    """Returns the pages that were left alone because someone had changed them."""
    kept = []
    for student, problem in counted(list(problems.items()), mark("Working: {done} of {total}"), 10):
        name = f"instructor/working/{file_stem(problem.example, student)}.html"
        page = working_page(problem, student)
        # Drawing the formulas takes seconds, so a digest at the end tells a later run that it is current.
        stamp = f"<!-- {hashlib.sha256(page.encode()).hexdigest()} -->\n".encode()
        if (folder / name).is_file() and (folder / name).read_bytes().endswith(stamp):
            continue
        kept += write_ours(folder, {name: typeset(page).encode() + stamp})[1]
    return kept
