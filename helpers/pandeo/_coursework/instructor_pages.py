"""The instructor's side: the key as a table, and each student's working. The pages are not yet typeset."""

from collections.abc import Mapping
from urllib.parse import quote

from pandeo._coursework.class_list import Student
from pandeo._coursework.problem import Example, Problem
from pandeo._coursework.student_notebook import question_markdown
from pandeo._files.notebook_html import markdown_html
from pandeo._files.sheet_writer import Cell
from pandeo._language import tr
from pandeo._numbers import rounded
from pandeo._words import in_words
from pandeo.display.tables import table
from pandeo.workbench._check.result import as_html
from pandeo.workbench._report import document


def file_stem(example: Example, student: Student) -> str:
    """It starts with our own word, so no identifier can make it a name that Windows reserves, such as CON."""
    return f"{example.name}_{student.stem}"


def key_rows(example: Example, problems: Mapping[Student, Problem]) -> list[list[Cell]]:
    """The header, then for each student the answers, the notebook's name and the data."""
    given = (
        _titled(f"given {name}", datum.unit) for name, datum in next(iter(problems.values())).data.items()
    )  # not shown
    rows: list[list[Cell]] = [[*_header(example), "notebook", *given]]
    for student, problem in problems.items():
        answers = (a if isinstance(a, str) else rounded(a, 5) for a in _answers(problem))
        data = (datum.written for datum in problem.data.values())
        rows.append([*student, *answers, f"{file_stem(example, student)}.ipynb", *data])
    return rows


def key_page(example: Example, problems: Mapping[Student, Problem]) -> str:
    # A table holds only text, so each identifier's place is kept by a mark, and its link goes in afterwards.
    rows = (["\0", student.name, *map(_shown, _answers(p))] for student, p in problems.items())
    header = [tr("identifier"), tr("name"), *(_titled(f"{n}. {a}", unit) for n, a, unit in example.asked)]
    body = table(header, rows, maths=False)._repr_html_()
    for student in problems:
        link = (
            f'<a href="working/{quote(file_stem(example, student))}.html">{as_html(student.identifier)}</a>'
        )
        body = body.replace("\0", link, 1)
    title = tr("Key · {title}", title=tr(example.sheet.TITLE))
    byline = tr("This page is for the instructor. Each identifier is a link to that student's working.")
    return document(title, [
        "<style>body { max-width: none } td { white-space: nowrap }</style>",
        f"<h1>{title}</h1>",
        f'<p class="byline">{byline}</p>',
        body,
    ])  # fmt: skip


def working_page(problem: Problem, student: Student) -> str:
    sheet, asked = problem.example.sheet, problem.example.asked
    data = ([name, _shown(d.written), d.unit, d.meaning] for name, d in problem.data.items())
    answers = ([n, a, _shown(problem.answer(a, unit)), unit.replace("yes/no", "")] for n, a, unit in asked)
    byline = tr("{title} · the working, for the instructor", title=tr(sheet.TITLE))
    parts = [
        f"<h1>{as_html(' · '.join(filter(None, student)))}</h1>",
        f'<p class="byline">{byline}</p>',
        f"<h2>{tr('The problem')}</h2>",
        markdown_html(tr(sheet.STATEMENT)),
        '<div class="data">',
        table([tr("given"), tr("value"), tr("unit"), tr("meaning")], data, digits=6)._repr_html_(),
        table([tr("question"), tr("answer"), tr("value"), tr("unit")], answers)._repr_html_(),
        f'</div><p class="note">{tr("Numbers are substituted in N, mm and MPa.")}</p>',
    ]
    for number, (question, working) in enumerate(zip(sheet.QUESTIONS, problem.working, strict=True), 1):
        parts.append(markdown_html(question_markdown(number, question)))
        parts += [f'<div class="check">{calculation._repr_html_()}</div>' for calculation in working]
    return document(f"{student.identifier}: {tr(sheet.TITLE)}", parts)


def _header(example: Example) -> list[str]:
    return ["identifier", "name", *(_titled(f"Q{n} {name}", unit) for n, name, unit in example.asked)]


def _answers(problem: Problem) -> list[float | str]:
    return [problem.answer(name, unit) for _, name, unit in problem.example.asked]


def _shown(value: float | str) -> float | str:
    return in_words({"yes": True, "no": False}.get(value, value)) if isinstance(value, str) else value


def _titled(name: str, unit: str) -> str:
    return f"{name} ({unit})" if unit not in ("", "yes/no") else name
