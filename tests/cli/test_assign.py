"""`pandeo assign`, from a class list to the files of the students and of the instructor."""

import html
import io
import json
import re
from pathlib import Path

import nbformat
import openpyxl
import pytest

from figure_checks import label_faults
from pandeo._cli import assign as assign_command
from pandeo._cli import main
from pandeo._coursework import EXAMPLES
from pandeo._coursework.class_list import Student
from pandeo._coursework.instructor_pages import working_page
from pandeo._coursework.student_notebook import student_notebook
from pandeo._files.notebook_html import markdown_html
from pandeo._files.sheet_reader import read_sheet
from pandeo._files.sheet_writer import sheet_bytes
from pandeo._files.svg_math import typeset
from stand_in_language import use_stand_in

SAMPLE = Path(__file__).parents[2] / "data" / "class_list.csv"
SEED = "a secret phrase"


@pytest.fixture
def assign(tmp_path, monkeypatch, capsys):
    """Runs the command on some rows. Drawing formulas takes seconds a page, and has its own test."""
    monkeypatch.setattr(assign_command, "typeset", lambda page: page)
    monkeypatch.chdir(tmp_path)

    def assign(*rows, options=(), status=0):
        Path("class.csv").write_bytes(sheet_bytes("class.csv", [("id", "name"), *rows]))
        assert (
            main(["assign", "class.csv", "--example", "hormigon_1", "--seed", SEED, "--out", "out", *options])
            == status
        )
        return "".join(capsys.readouterr())

    return assign


def files(folder="out"):
    return {p.relative_to(folder).as_posix(): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def key(name="key.csv"):
    sheet = read_sheet(Path("out/instructor") / name, lambda cell: cell == "identifier")
    return {row.cell(0): dict(zip(sheet.header.cells, row.cells, strict=True)) for row in sheet.rows}


def run_cells(cells, names):
    """The value of the last cell's last line."""
    for cell in cells:
        if cell.cell_type == "code":
            exec(cell.source, names)
    return eval(cells[-1].source.splitlines()[-1], names)


def test_the_sample_list(assign, capsys):
    assert main(["assign", str(SAMPLE), "--example", "ejemplo_9", "--seed", SEED]) == 0
    assert "Identifiers: column 1 ('identifier')" in capsys.readouterr().out
    written = files("coursework_ejemplo_9")
    students = {name: content for name, content in written.items() if not name.startswith("instructor/")}
    assert sum(name.endswith(".ipynb") for name in students) == 6 == len(students) - 1  # and the digests
    assert not any(SEED.encode() in content for content in students.values())
    links = re.findall('href="(.*?)"', written["instructor/key.html"].decode())
    assert len(set(links)) == 6 and all(f"instructor/{link}" in written for link in links)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_notebook_runs_and_holds_the_data_but_no_answer(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = EXAMPLES[name]
    problem = example.problem("007", SEED)
    text = student_notebook(example, problem.data, Student("007", "Student 01")).decode()
    nbformat.validate(notebook := nbformat.reads(text, 4))
    assert set(notebook.metadata) == {"kernelspec", "language_info"}
    assert "pandeo.course._" not in text and sum(q.marks for q in example.sheet.QUESTIONS) == 100

    summary = run_cells(notebook.cells, names := {})
    assert {row[2] for row in summary.rows} == {"not answered"}
    assert {n: names[n] for n in problem.data} == pytest.approx({n: d.value for n, d in problem.data.items()})
    names["fig"].canvas.draw()
    assert label_faults(names["fig"]) == [] and not list(tmp_path.iterdir())

    # Another's notebook differs only in whose it is and in its data, so nothing else gives an answer away.
    other = nbformat.reads(
        student_notebook(example, example.problem("008", "other").data, Student("008")).decode(), 4
    )
    assert [i for i, (a, b) in enumerate(zip(notebook.cells, other.cells, strict=True)) if a != b] == [0, 2]

    # A student who gives the right answers, in N and mm, sees the key's numbers to four digits.
    asked = {n: unit for question in example.sheet.QUESTIONS for n, unit in question.asks.items()}
    assert not set(asked) & set(problem.data)
    for _, n, shown, _ in run_cells(notebook.cells[-1:], names | problem.answers).rows:
        shown = (
            shown
            if shown in ("yes", "no")
            else pytest.approx(float(shown.replace("−", "-").replace("\u202f", "")), rel=5e-4)
        )
        assert problem.answer(n, asked[n]) == shown


def test_the_working_reads_offline():
    page = typeset(
        working_page(EXAMPLES["ejemplo_9"].problem("007", SEED), Student("007", "Student $1 and $2"))
    )
    assert "pandeo-tex" not in page and "$" not in page and page.count('class="pandeo-math"') > 80
    assert not re.search(r"<script|<link|\bsrc=|url\(|href=\"[^#]", page)
    assert "Student $1 and $2" in html.unescape(re.sub("<.*?>", "", page))


def test_the_key_matches_the_notebook_whatever_the_order(assign):
    assign(("007", "Student 01"), ("1.250", "Student 02"))
    assign(("7", "Student 03"), ("1.250", "Student 02"), ("007", "Student 01"), options=["--out", "other"])
    assert files("out/students").items() < files("other/students").items()
    assert key().keys() == key("key.xlsx").keys() == {"007", "1.250"}
    for row in key().values():
        exec(nbformat.read(Path("out/students") / row["notebook"], 4).cells[2].source, data := {})
        assert float(row["Q1 Pu (kN)"]) == pytest.approx((1.2 * data["PD"] + 1.6 * data["PL"]) / 1000)
        assert float(row["given L (m)"]) == pytest.approx(data["L"] / 1000)


def test_any_identifier_makes_a_portable_name_of_its_own_inside_the_folder(assign):
    ids = [
        "../up",
        "..",
        "/top",
        "C:\\x",
        "a/b",
        "a\\b",
        "a b",
        "a-b",
        "a--b",
        "CON",
        "x",
        "x.",
        "é",
        "e",
        "学生",
        "z" * 200,
    ]
    assign(*((i, "../Student") for i in ids), options=["--id-column", "id", "--header-row", "1"])
    assert sorted(path.name for path in Path().iterdir()) == ["class.csv", "out"]
    for folder in ("out/students", "out/instructor/working"):
        assert len(names := files(folder)) == len(ids)
        assert all(re.fullmatch(r"hormigon_1_[a-z0-9._@-]{1,48}\.(ipynb|html)", name) for name in names)
    assert list(key()) == ids


def test_text_stays_text(assign):
    name = r"<b>Student</b> *1* _2_ `3` [4](5) $6$ \(7\) &amp; www.example.org"
    assign(("=1+1", name))
    cells = openpyxl.load_workbook("out/instructor/key.xlsx").active[2][:2]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1+1", "s"), (name, "s")]
    assert "\n'=1+1," in Path("out/instructor/key.csv").read_text(encoding="utf-8")
    (notebook,) = files("out/students").values()
    line = json.loads(notebook)["cells"][0]["source"][2]
    assert set(re.findall(r"<(\w+)", markdown_html(line))) == {"p", "strong", "span"}
    (working,) = files("out/instructor/working").values()
    for page in (markdown_html(line), working.decode(), files()["instructor/key.html"].decode()):
        assert name in html.unescape(re.sub("<.*?>", "", page))


def test_a_late_student_is_added_and_no_work_is_lost(assign):
    assign(("007", "Student 01"), ("008", "Student 02"))
    first = key()
    changed = [
        "students/hormigon_1_007.ipynb",
        "instructor/key.csv",
        "instructor/working/hormigon_1_008.html",
    ]
    for name in changed:
        (Path("out") / name).write_text("my work")
    said = assign(("009", "Student 03"), ("007", "Student 01"))
    assert all(files()[name] == b"my work" and Path(name).name in said for name in changed)
    assert "Notebooks written: 1 of 2" in said and "stay in the key: 1." in said
    assert key("key_2.csv") == first | {"009": key("key_2.csv")["009"]}
    assert list(key("key.xlsx")) == ["007", "008", "009"]
    assert {"students/hormigon_1_009.ipynb", "instructor/working/hormigon_1_009.html"} < files().keys()


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        ([("008", "B")], ["--seed", "another"], "another seed"),
        ([("008", "B")], ["--example", "ehe_pilar"], "another example"),
        ([("008", "B")], ["--seed", " "], "--seed is empty"),
        ([("008", "B")], ["--out", "class.csv"], "is a file"),
        ([("008", "B"), ("008", "C")], [], "'008' is repeated"),
    ],
)
def test_a_refusal_changes_nothing(assign, rows, options, message):
    assign(("007", "A"))
    before = files()
    assert message in assign(*rows, options=options, status=2)
    assert files() == before


def test_notebooks_with_no_record_of_their_seed_are_left_alone(assign):
    assign(("007", "A"))
    Path("out/instructor/assignment.json").write_text("[]")
    assert "damaged" in assign(("007", "A"), status=2)
    Path("out/instructor/assignment.json").unlink()
    assert "is missing" in assign(("007", "A"), status=2)


def test_a_console_that_cannot_show_a_name(assign, monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), "ascii", "surrogateescape", write_through=True)
    monkeypatch.setattr("sys.stdout", console)
    assign(("007", "Alumno Ñ"), options=["--dry-run"])
    assert rb"Alumno \xd1" in console.buffer.getvalue()


def test_two_students_with_the_same_numbers_are_named(assign, monkeypatch):
    problem = EXAMPLES["hormigon_1"].problem("007", SEED)
    monkeypatch.setattr(type(problem.example), "problem", lambda *_: problem)
    assert "'007' and '008' have the same numbers" in assign(("007", "A"), ("008", "B"))


def test_nobody_gets_a_second_problem_under_another_identifier(assign):
    assign(("a1@example.org", "Alumna A Apellido Á"), ("38.123.456", "Student B"))
    before = files()
    assert "'50301' was 'a1@example.org'" in assign(("50301", "APELLIDO A, Alumna A"), status=2)
    assert "'38123456' is '38.123.456'" in assign(("38123456", "Student B"))
    assert files("out/students").items() == {(n[9:], c) for n, c in before.items() if n[:9] == "students/"}
    assign(("38.123.456", "Student B"), ("50302", "Student B"))  # one list has both, so they are two people
    assert list(key()) == ["a1@example.org", "38.123.456", "50302"]


def test_a_spanish_notebook_has_the_same_numbers(assign, monkeypatch):
    use_stand_in(monkeypatch)
    assign(("007", "A"))
    assign(("007", "A"), options=["--language", "es", "--out", "es"])
    assert files("es")["instructor/key.csv"] == files()["instructor/key.csv"]
    english, spanish = (nbformat.read(f"{f}/students/hormigon_1_007.ipynb", 4).cells for f in ("out", "es"))
    assert 'set_language("es")' in spanish[2].source and "set_language" not in english[2].source
    assert all(a.source != b.source or a.cell_type == "code" for a, b in zip(english, spanish, strict=True))
    assert "continués" in spanish[3].source and compile(spanish[3].source, "drawing", "exec")


def test_a_dry_run_writes_nothing(assign):
    assert "007\tStudent 01" in assign(("007", "Student 01"), options=["--dry-run"])
    assert not Path("out").exists()
