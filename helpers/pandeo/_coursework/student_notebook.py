"""A student's notebook: the problem and room to answer it. Nothing here reads the solution or the seed."""

import json
import re
from collections.abc import Mapping
from string import Template

from nbformat import v4

from pandeo._coursework.class_list import Student
from pandeo._coursework.problem import EXPLANATION, Datum, Example, Question
from pandeo._language import language, mark, tr
from pandeo.course.hand_in import _as_python

_HOW = mark("""\
These numbers are yours alone. There are {count} questions, for {marks} marks in all. Each question uses the
results of those before it. The method is in {lesson}.

Show your working in the cell under each question. Write the formulas yourself: use a function of `pandeo`
only to check your result. {explanation} marks of the last question are for your explanation. Write it in a
Markdown cell under that question.

As in the lessons, work in N and mm, so that a length of 12 cm is `12 * cm`. Write a decimal point, not a
comma. Replace each `None` by your result, or by {yes_or_no}. Do not change your data.

Start by running the next two cells. If you see `No module named 'pandeo'`, this Jupyter does not have the
course. Start the course with `python start.py` or `pandeo lab`, and open this notebook there. To install
it, run `pip install` with the address or the file that your instructor gave you. If the course runs
on a web page, upload this notebook there, with the arrow above the list of files.""")
_HAND_IN = mark("""\
## Before you hand it in

Choose *Kernel → Restart Kernel and Run All Cells*. Read your answers below, and then save. Only the answers
that this last cell shows are marked. If the course runs on a web page, right-click this notebook in the list
of files and choose *Download*. Hand in the `.ipynb` file, not a PDF.""")
_SECTION_LABELS = """\
x, y = b / 2 / cm, h / 2 / cm
dimension(cut, (-x, -y - 4), (x, -y - 4), f"b = {b / cm:g} cm")
dimension(cut, (-x - 4, -y), (-x - 4, y), f"h = {h / cm:g} cm")
label(cut, (0, y), $bars.format(count=per_face, diameter=bar), "above", fontsize=10)"""  # not shown
_BARS = mark("{count} + {count} bars of {diameter:g} mm")
_SUMMARY = """\
from pandeo.course.hand_in import your_answers

asked = [
{asked}
]
your_answers(asked, globals())"""  # not shown
_SET_LANGUAGE = 'from pandeo import set_language\n{units}\n\nset_language("{language}")'  # not shown
# With this tag, an error in a cell does not keep "Run All" from reaching the last cell.
_GOES_ON = {"tags": ["raises-exception"]}


def student_notebook(example: Example, data: Mapping[str, Datum], student: Student) -> bytes:
    sheet, text, code = example.sheet, v4.new_markdown_cell, v4.new_code_cell
    title = tr("Coursework · {title}", title=tr(sheet.TITLE))
    who = f"**{tr('Identifier')}:** {_as_text(student.identifier)}"
    who += f" · **{tr('Name')}:** {_as_text(student.name)}" if student.name else ""
    marks = sum(question.marks for question in sheet.QUESTIONS)
    words = {"lesson": tr(sheet.LESSON), "yes_or_no": tr('"yes" or "no"')}
    how = tr(_HOW, count=len(sheet.QUESTIONS), marks=marks, explanation=EXPLANATION, **words)
    opening = f"from pandeo.units import {sheet.UNITS}"  # not shown
    if language() != "en":
        opening = _SET_LANGUAGE.format(units=opening, language=language())
    given = "\n".join(_assignment(name, datum) for name, datum in data.items())
    labels = {
        key: json.dumps(tr(label), ensure_ascii=False)
        for key, label in ({"bars": _BARS} | sheet.LABELS).items()
    }
    drawing = Template(sheet.DRAWING.replace("$section_labels", _SECTION_LABELS)).substitute(labels)
    asked = "\n".join(
        f'    ({n}, "{a}", "{unit}", {example.least(a, unit):g}),' for n, a, unit in example.asked
    )
    folded = {"jupyter": {"source_hidden": True}}
    cells = [
        text(f"# {title}\n\n{who}\n\n{how}"),
        text(f"## {tr('Your problem')}\n\n{tr(sheet.STATEMENT)}"),
        code(f"{opening}\n\n{given}"),
        code(f"# {tr('Drawing: your problem')}\n{drawing}", metadata=folded | _GOES_ON),
    ]
    for number, question in enumerate(sheet.QUESTIONS, 1):
        cells += [text(question_markdown(number, question)), code(_blanks(question), metadata=_GOES_ON)]
    summary = f"# {tr('Table: your answers, in the units in which they are marked')}\n"
    cells += [text(tr(_HAND_IN)), code(summary + _SUMMARY.format(asked=asked), metadata=folded)]
    for number, cell in enumerate(cells, 1):
        cell.id = f"cell-{number}"
    kernel = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}  # not shown
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    return (v4.writes(v4.new_notebook(cells=cells, metadata=metadata)) + "\n").encode()


def question_markdown(number: int, question: Question) -> str:
    title = tr("{title} ({marks} marks)", title=tr(question.title), marks=question.marks)
    return f"## {number}. {title}\n\n{tr(question.text)}"


def _as_text(text: str) -> str:
    """Text in which neither Markdown, HTML nor MathJax finds anything to act on."""
    text = re.sub(r"(?i)[!#&*:<>@\[\]_`~|]|(?<=www)\.", lambda sign: f"&#{ord(sign[0])};", text)
    return re.sub(r"[$\\]", lambda sign: f"<span>&#{ord(sign[0])};</span>", text)


def _assignment(name: str, datum: Datum) -> str:
    if isinstance(datum.written, str):
        return f'{name} = "{datum.written}"  # {datum.meaning}'
    value = f"{datum.written:.10g} * {_as_python(datum.unit)}".replace(" * 1 /", " /").removesuffix(" * ")
    return f"{name} = {value}  # {datum.meaning}"


def _blanks(question: Question) -> str:
    hint = {"yes/no": "  # " + tr('"yes" or "no"')}
    blanks = "".join(
        f"\n{name} = None{hint.get(unit, '')}" for name, unit in question.asks.items()
    )  # not shown
    return f"# {tr('Your working')}\n{blanks}"
