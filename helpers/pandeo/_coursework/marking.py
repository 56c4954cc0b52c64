"""Whose each hand-in is, what its answers are worth, and what the lecturer should know about it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from pandeo._coursework.class_list import Student, same_number
from pandeo._coursework.hand_in_reader import HandIn
from pandeo._coursework.problem import EXPLANATION, Datum, Example, Problem, identity
from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.course.exercises import Answer
from pandeo.course.hand_in import _shown, _Stored, _unusable

Given = Mapping[Student, Mapping[str, Datum]]  # each student's data


class Marked(NamedTuple):
    """One answer. Its texts are for the student."""

    question: int
    name: str
    unit: str
    answer: str
    right_answer: str
    is_right: bool
    comment: str


def owner(hand_in: HandIn, given: Given, known: Mapping[str, Student]) -> Student | None:
    """The student that its heading names, or else the one whose data it has. `known` is `by_identifier`'s."""
    named = known.get(identity(hand_in.identifier)) or known.get(same_number(hand_in.identifier))
    return named or _with_its_data(hand_in, given)


def by_identifier(students: Sequence[Student]) -> dict[str, Student]:
    return {key(student.identifier): student for key in (same_number, identity) for student in students}


def _with_its_data(hand_in: HandIn, given: Given) -> Student | None:
    matches = [student for student, data in given.items() if not hand_in.altered(data)]
    return matches[0] if len(matches) == 1 else None


def rank(hand_in: HandIn) -> list[int]:
    """Highest for the latest that holds an answer. Of two with one date, for the one with more answers."""
    answered = sum(answer is not None for answer in (hand_in.answers or {}).values())
    return [bool(answered), hand_in.answers is not None, *hand_in.file.saved, answered]


def chosen(hand_ins: Sequence[HandIn]) -> HandIn:
    return max(hand_ins, key=lambda hand_in: (rank(hand_in), hand_in.file.name))


def mark_answers(problem: Problem, answers: Mapping[str, _Stored]) -> list[Marked]:
    checks, marked = problem.checks(), []
    for question, name, unit in problem.example.asked:
        answer, right = answers[name], problem.answer(name, unit)
        if answer is None:
            is_right, comment = False, ""
        elif isinstance(answer, str):
            is_right, comment = False, _unusable(name, answer, unit)
        elif unit == "yes/no":
            is_right, comment = answer == (right == "yes"), ""
        else:
            is_right, comment = _judge(checks[name], answer)
        shown = in_words(right == "yes") if isinstance(right, str) else as_text(right)
        marked.append(Marked(question, name, unit, _shown(answer, unit), shown, is_right, comment))
    return marked


def _judge(check: Answer, answer: float) -> tuple[bool, str]:
    return (True, "") if check.check(answer).status == "right" else (False, check._cause(answer) or "")


def available(example: Example) -> dict[str, float]:
    """The most that each column of marks can hold."""
    marks = {f"Q{number}": question.marks for number, question in enumerate(example.sheet.QUESTIONS, 1)}
    marks[list(marks)[-1]] -= EXPLANATION
    return marks | {"explanation": EXPLANATION}


def question_marks(example: Example, marked: Sequence[Marked]) -> dict[str, float]:
    """The answers of a question share its marks equally."""
    results: dict[str, list[bool]] = {}
    for answer in marked:
        results.setdefault(f"Q{answer.question}", []).append(answer.is_right)
    return {q: round(available(example)[q] * sum(right) / len(right), 2) for q, right in results.items()}


def findings(student: Student, hand_ins: Sequence[HandIn], given: Given, all_right: bool) -> dict[str, str]:
    """What the lecturer should look at: a sentence for each kind of finding."""
    hand_in, found = chosen(hand_ins), {}
    if len(hand_ins) > 1:
        others = ", ".join(other.file.name for other in hand_ins if other is not hand_in)
        found["twice"] = tr("{file} was marked, and not {others}.", file=hand_in.file.name, others=others)
    if hand_in.error:
        found["not run"] = tr("The last cell stopped with {error}.", error=hand_in.error)  # not shown
    elif hand_in.answers is None:
        found["not run"] = tr("The last cell was not run, so no answers are stored.")  # not shown
    elif hand_in.stale:
        found["stale"] = tr("Other cells were run after the last cell, so its answers may be old.")
    if altered := hand_in.altered(given[student]):
        other = _with_its_data(hand_in, given)
        found["altered"] = (
            tr("The data are those of {identifier}.", identifier=other.identifier)
            if other
            else tr("These data are not the ones that were given: {names}.", names=", ".join(altered))
        )
    elif not all_right and (altered := hand_in.altered(given[student], later=True)):  # else it was a trial
        found["altered"] = tr("These data get other values further down: {names}.", names=", ".join(altered))
    return found
