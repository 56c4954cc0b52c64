"""The page that goes back to a student: their marks, and their answers beside the right ones."""

from collections.abc import Mapping, Sequence
from typing import Any

from pandeo._coursework.class_list import Student
from pandeo._coursework.marking import Marked, available
from pandeo._coursework.problem import Example
from pandeo._language import tr
from pandeo.display.tables import table
from pandeo.workbench._check.result import as_html
from pandeo.workbench._report import document


def feedback_page(
    example: Example, student: Student, row: Mapping[str, Any], marked: Sequence[Marked], notes: Sequence[str]
) -> str:
    """`row` is the student's row of the table of marks."""
    most = available(example)
    titles = [f"{n}. {tr(question.title)}" for n, question in enumerate(example.sheet.QUESTIONS, 1)]
    marks = [
        [title, row[key], most[key]] for title, key in zip([*titles, tr("Explanation")], most, strict=True)
    ]
    marks.append([tr("Total"), row["total"], sum(most.values())])
    parts = [
        f"<h1>{as_html(' · '.join(filter(None, student)))}</h1>",
        f'<p class="byline">{tr("Coursework · {title}", title=tr(example.sheet.TITLE))}</p>',
        *(f'<p class="problem">{as_html(note)}</p>' for note in notes),
        table([tr("question"), tr("marks"), tr("out of")], marks, maths=False)._repr_html_(),
    ]
    if marked:
        header = [
            tr("question"),
            tr("name"),
            tr("your answer"),
            tr("right answer"),
            tr("unit"),
            "",
            tr("likely mistake"),
        ]
        answers = (
            [
                a.question,
                a.name,
                a.answer,
                a.right_answer,
                a.unit.replace("yes/no", ""),
                "✓" if a.is_right else "✗",
                a.comment,
            ]
            for a in marked
        )
        parts += [
            f"<h2>{tr('Your answers')}</h2><style>td:not(:last-child) {{ white-space: nowrap }}</style>",
            table(header, answers, maths=False)._repr_html_(),
            f'<p class="note">{tr("An answer is right if it is close enough to allow for rounding.")}</p>',
        ]
    if text := row["explanation text"]:  # not shown
        parts += [f"<h2>{tr('Explanation')}</h2>", f'<p style="white-space: pre-wrap">{as_html(text)}</p>']
    return document(f"{student.identifier}: {tr(example.sheet.TITLE)}", parts)
