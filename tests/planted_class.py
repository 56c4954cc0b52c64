"""A class whose notebooks are really run, with mistakes whose marks are known beforehand."""

import contextlib
import io
import re
import zipfile
from unittest.mock import patch

import nbformat
from jupyter_client.manager import start_new_kernel
from nbformat.v4 import new_markdown_cell, output_from_msg

from pandeo._cli import assign, main
from pandeo._coursework import EXAMPLES
from pandeo._files.sheet_reader import read_sheet
from pandeo.units import size_of

SEED = "a secret phrase"
KINDS = ["right", "rounded", "wrong", "blank", "altered", "doubled", "damaged", "not run", "missing"]
# Much quicker than %reset, which collects the garbage.
_FORGET = """
for name in [n for n in get_ipython().user_ns.keys() - get_ipython().user_ns_hidden.keys() if n[0] != "_"]:
    del globals()[name]
__import__("pandeo").set_language("en")
"""


def pandeo(*words):
    """The exit status, and what the command said. Formulas are not drawn: that takes seconds a student."""
    with (
        patch.object(assign, "typeset", lambda page: page),
        contextlib.redirect_stdout(said := io.StringIO()),
        contextlib.redirect_stderr(said),
    ):
        return main([str(word) for word in words]), said.getvalue()


def give_out(folder, name, identifiers, *options):
    folder.mkdir(exist_ok=True)
    (folder / "class.csv").write_text("id,name\n" + "".join(f"{i},Student {i}\n" for i in identifiers))
    words = "assign", folder / "class.csv", "--example", name, "--seed", SEED, "--out", folder, *options
    status, said = pandeo(*words)
    assert status == 0, said


def marks(folder, name="marks.csv"):
    sheet = read_sheet(folder / "instructor" / name, lambda cell: cell == "identifier")
    return {row.cell(0): {h: row.cell(i) for i, h in enumerate(sheet.header.cells)} for row in sheet.rows}


@contextlib.contextmanager
def kernel(drawing):
    """A function that runs a notebook as "Run All" does. One kernel serves all, and forgets between them."""
    manager, client = start_new_kernel(
        startup_timeout=180, extra_arguments=["--HistoryManager.enabled=False"]
    )

    def run(notebook):
        client.execute_interactive(_FORGET, timeout=180)
        for place, cell in enumerate(notebook.cells):
            if cell.cell_type == "code" and (drawing or place != 3):
                reply = client.execute_interactive(cell.source, output_hook=(sent := []).append, timeout=180)
                kinds = ("execute_result", "display_data", "stream", "error")
                cell.outputs = [output_from_msg(message) for message in sent if message["msg_type"] in kinds]
                cell.execution_count = reply["content"]["execution_count"]
                assert reply["content"]["status"] == "ok", reply["content"]
        return notebook

    try:
        yield run
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def answered(path, answers):
    """The notebook, with this code in place of each None."""
    notebook = nbformat.read(path, 4)
    for cell in notebook.cells:
        cell.source = re.sub(r"(?m)^(\w+) = None", lambda m: f"{m[1]} = {answers.get(m[1])}", cell.source)
    notebook.cells.insert(-2, new_markdown_cell("=A deeper <b>section</b>, because $EI$ grows."))
    return notebook


def right_answers(problem, digits=12):
    return {
        name: repr(value) if unit == "yes/no" else f"{value:.{digits}g} * {size_of(unit)}"
        for _, name, unit in problem.example.asked
        for value in [problem.answer(name, unit)]
    }


def plant(folder, name, identifiers, run):
    """Writes hand-ins.zip, as a platform would. Returns each student's planted total and status."""
    example, planted = EXAMPLES[name], {}
    with zipfile.ZipFile(folder / "hand-ins.zip", "w") as archive:
        for number, identifier in enumerate(identifiers):
            kind, problem = KINDS[number % len(KINDS)], example.problem(identifier, SEED)
            answers = {} if kind == "blank" else right_answers(problem, 3 if kind == "rounded" else 12)
            total = {"blank": 0, "damaged": None, "not run": None, "missing": None}.get(kind, 95)
            if kind == "wrong":  # the whole of one question, and not the last
                question = example.sheet.QUESTIONS[:-1][number % (len(example.sheet.QUESTIONS) - 1)]
                for asked, unit in question.asks.items():
                    answers[asked] += ' == "no"' if unit == "yes/no" else " * 1.12"
                total -= question.marks
            path = folder / f"students/{name}_{identifier}.ipynb"
            notebook = answered(path, answers)
            if kind == "altered":
                notebook.cells[2].source = re.sub(
                    r"(?m)^(L|span) = ", r"\1 = 0.9 * ", notebook.cells[2].source
                )
            text = nbformat.writes(notebook if kind in ("not run", "missing") else run(notebook))
            place = f"Participant {number}_assignsubmission_file/"
            if kind == "doubled":
                draft = run(answered(path, dict(list(answers.items())[:2])))
                archive.writestr(
                    zipfile.ZipInfo(place + "z.ipynb", (2020, 1, 1, 0, 0, 0)), nbformat.writes(draft)
                )
            if kind != "missing":
                archive.writestr(place + "my work (1).ipynb", text[:-200] if kind == "damaged" else text)
            status = {"doubled": "twice", "damaged": "missing"}.get(kind, kind)
            planted[identifier] = total, "marked" if kind in KINDS[:4] else status
    return planted


def found(folder, name="marks.csv"):
    return {
        i: (float(r["total"]) if r["total"] else None, r["status"]) for i, r in marks(folder, name).items()
    }
