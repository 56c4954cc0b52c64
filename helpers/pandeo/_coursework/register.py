"""A coursework folder's record of its example, its seed, and everyone who has been given a notebook."""

import json
import re
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from pandeo._coursework import EXAMPLES
from pandeo._coursework.class_list import Student, same_number, some
from pandeo._coursework.list_layout import plain
from pandeo._coursework.problem import Example, identity
from pandeo._files.own_files import save
from pandeo._language import tr
from pandeo.errors import InputError

REGISTER = "instructor/assignment.json"


class Register(NamedTuple):
    example: Example
    seed: str
    students: list[Student]


def read_register(folder: Path) -> Register:
    try:
        record = json.loads((folder / REGISTER).read_bytes())
        students = [Student(str(entry["identifier"]), str(entry["name"])) for entry in record["students"]]
        return Register(EXAMPLES[record["example"]], str(record["seed"]), students)
    except (ValueError, KeyError, TypeError):
        text = tr(
            "{path} is damaged. Run pandeo assign again with another folder in --out. "
            "The same seed gives the same numbers.",
            path=folder / REGISTER,
        )
        raise InputError(text) from None


def write_register(folder: Path, register: Register) -> None:
    students = [student._asdict() for student in register.students]
    record = {"example": register.example.name, "seed": register.seed, "students": students}
    save(folder / REGISTER, json.dumps(record, indent=1).encode(), replace=True)


def as_registered(listed: Sequence[Student], registered: Sequence[Student]) -> list[Student]:
    """The listed students, each under the identifier that drew their numbers, so nobody gets two sets."""
    known = {identity(student.identifier) for student in registered}
    numbers = {same_number(student.identifier): student.identifier for student in registered}
    students = [
        s
        if identity(s.identifier) in known
        else s._replace(identifier=numbers.get(same_number(s.identifier), s.identifier))
        for s in listed
    ]
    # Two who share a name are two students only if one list has them both.
    present = {identity(student.identifier) for student in students}
    absent = {_name(s): s.identifier for s in registered if identity(s.identifier) not in present}
    repeats = [
        tr("{new!r} was {old!r}", new=student.identifier, old=absent[_name(student)])
        for student in students
        if identity(student.identifier) not in known and _name(student) and _name(student) in absent
    ]
    if repeats:
        raise InputError(
            tr(
                "This list has the same names under other identifiers, so those students would get a second "
                "problem: {repeats}. Choose the earlier identifiers with --id-column. If they are different "
                "people, put both in one list.",
                repeats=some(repeats),
            )
        )
    return students


def _name(student: Student) -> tuple[str, ...]:
    """The words of a name, in any order. A list with no codes has the name as its identifier."""
    return tuple(sorted(re.findall(r"\w+", plain(student.name or student.identifier))))
