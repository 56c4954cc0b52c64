"""`pandeo mark`, on notebooks that were really run. tests/sweeps/sweep_marking.py has a larger class."""

import html
import io
import json
import os
import re
import zipfile
from pathlib import Path

import nbformat
import openpyxl
import pytest

from pandeo._cli.console import in_language
from pandeo._coursework import EXAMPLES, hand_in_files
from planted_class import KINDS, SEED, answered, found, give_out, kernel, marks, pandeo, plant, right_answers

pytestmark = pytest.mark.xdist_group("marking")
PROBLEM = EXAMPLES["hormigon_1"].problem("007", SEED)
RIGHT = right_answers(PROBLEM)


@pytest.fixture(scope="module")
def run():
    with kernel(drawing=False) as run:
        yield run


@pytest.fixture
def folder(tmp_path):
    give_out(tmp_path, "hormigon_1", ["007", "008"])
    (tmp_path / "in").mkdir()
    return tmp_path


@pytest.fixture
def hand_in(folder, run):
    def hand_in(name="a.ipynb", **changes):
        notebook = run(answered(folder / "students/hormigon_1_007.ipynb", RIGHT | changes))
        nbformat.write(notebook, folder / "in" / name)
        return notebook

    return hand_in


def mark(folder, status=0, source="in"):
    code, said = pandeo("mark", folder, folder / source)
    assert code == status, said
    return said


def page(folder):
    return (folder / "instructor/feedback/hormigon_1_007.html").read_text(encoding="utf-8")


def type_in(folder, **cells):
    book = openpyxl.load_workbook(path := folder / "instructor/marks.xlsx")
    headings = [cell.value for cell in book.active[1]]
    for heading, value in cells.items():
        column = headings.index(heading) + 1 if heading in headings else len(headings) + 1
        book.active.cell(1, column).value, book.active.cell(2, column).value = heading, value
    book.save(path)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_class_gets_the_marks_that_were_planted(name, tmp_path, run):
    identifiers = [f"{n:03d}" for n in range(len(KINDS))]
    give_out(tmp_path, name, identifiers)
    planted = plant(tmp_path, name, identifiers, run)
    said = mark(tmp_path, source="hand-ins.zip")
    assert found(tmp_path) == found(tmp_path, "marks.xlsx") == planted
    assert "Participant 6_assignsubmission_file/my work (1).ipynb: It is damaged." in said
    assert "Missing (2):\n  006 Student 006\n  008 Student 008\n" in said


def test_the_last_cell_and_the_page_name_each_mistake(folder, hand_in):
    Pc, Mc = PROBLEM.answers["Pc"], PROBLEM.answer("Mc", "kN·m")
    notebook = hand_in(k="0,83", Mc=Mc, Pc=0.75 * Pc, s=None, de="'<i>8'", carried="'quizá'")
    shown = notebook.cells[-1].outputs[0].data["text/plain"]
    for words in ("k is (0, 83)", "not a comma", "Mc seems to lack its unit", "* kN * m.", "missing: s."):
        assert words in shown
    assert 'carried must be "yes" or "no"' in shown and "Pc seems" not in shown
    mark(folder)
    row = marks(folder)["007"]
    assert [row[f"Q{n}"] for n in range(1, 8)] == ["10", "10", "10", "8.33", "10", "0", "10"]
    for words in ("not a comma", "Check the unit", "The 0.75 belongs to the magnifier", "&lt;i&gt;8"):
        assert words in page(folder)


def test_a_students_text_stays_text(folder, hand_in):
    hand_in()
    mark(folder)
    text = "=A deeper <b>section</b>, because $EI$ grows."
    sheet = openpyxl.load_workbook(folder / "instructor/marks.xlsx").active
    assert [cell.data_type for cell in sheet[2] if cell.value == text] == ["s"]
    assert "'" + text in (folder / "instructor/marks.csv").read_text(encoding="utf-8")
    assert text in html.unescape(re.sub("<.*?>", "", page(folder)))


def test_what_the_lecturer_types_outlives_every_later_run(folder, hand_in):
    hand_in(Pu=1, lu=1)
    mark(folder)
    type_in(folder, explanation="4,5", Q1=9, oral="good")
    left = (folder / "instructor/marks.xlsx").read_bytes()
    mark(folder)
    assert (folder / "instructor/earlier_marks/marks_1.xlsx").read_bytes() == left
    hand_in()
    for name in ("marks.csv", "marks.xlsx"):
        mark(folder)
        row = marks(folder, name)["007"]
        assert [row[h] for h in ("Q1", "Q3", "explanation", "total", "oral")] == [
            "9",
            "10",
            "4.5",
            "98.5",
            "good",
        ]
    assert ">98.5<" in page(folder)
    type_in(folder, Q1=None)
    mark(folder)
    assert marks(folder)["007"]["total"] == "99.5"
    type_in(folder, total=60)
    mark(folder)
    (folder / "instructor/.marks.json").unlink()
    mark(folder)
    assert (marks(folder)["007"]["total"], marks(folder)["007"]["explanation"]) == ("60", "4.5")


def test_an_added_number_stays_a_number_and_a_lost_formula_is_named(folder, hand_in):
    hand_in()
    mark(folder)
    type_in(folder, scaled=6.533)
    type_in(folder, group="007")
    assert "formulas" not in mark(folder)
    (folder / "instructor/.marks.json").unlink()  # so both tables are read, and must agree
    mark(folder)
    sheet = openpyxl.load_workbook(folder / "instructor/marks.xlsx").active
    assert [cell.value for cell in sheet[2][-2:]] == [6.533, "007"]
    type_in(folder, scaled="=K2/10")
    assert "The formulas in marks.xlsx are now plain values" in mark(folder)


def test_a_csv_that_a_spreadsheet_saved_keeps_its_marks(folder, hand_in):
    hand_in(lu_max=RIGHT["lu_max"] + "  # " + "deeper, " * 9)
    mark(folder)
    assert len((folder / "instructor/marks.csv").read_bytes().splitlines()) == 3
    rows = [
        row | {"identifier": row["identifier"][-1], "explanation": "2,5"} for row in marks(folder).values()
    ]
    lines = [";".join(rows[0]), *(";".join(row.values()) for row in reversed(rows))]
    (folder / "instructor/marks.csv").write_text("\n".join(lines), encoding="cp1252")
    type_in(folder, explanation=3)
    assert "different entries for '007'" in mark(folder, 2)
    type_in(folder, explanation=2.5)
    mark(folder)
    assert found(folder, "marks.xlsx") == {"007": (97.5, "marked"), "008": (2.5, "missing")}


@pytest.mark.parametrize("typed", [45, "good", -1, "nan"])
def test_a_mark_that_cannot_be_meant_stops_it(folder, hand_in, typed):
    hand_in()
    mark(folder)
    type_in(folder, explanation=typed)
    assert "In row 2 of marks.xlsx, explanation is" in mark(folder, 2)
    assert marks(folder, "marks.xlsx")["007"]["explanation"] == str(typed)


def test_marking_only_the_late_hand_ins_keeps_the_others(folder, hand_in):
    hand_in()
    mark(folder)
    (folder / "in/a.ipynb").rename(folder / "a.ipynb")
    (folder / "in/report.pdf").write_bytes(b"%PDF\xff")
    said = mark(folder)
    assert "from an earlier run stay (1)" in said and "report.pdf: It is not a notebook." in said
    assert found(folder)["007"] == (95, "marked")


def test_the_latest_answers_count_in_whatever_order_the_batches_are_marked(folder, hand_in):
    (folder / "late").mkdir()
    hand_in(Pu=1)
    os.utime(folder / "in/a.ipynb", (1e9, 1e9))
    hand_in("../late/b.ipynb")
    mark(folder)
    assert found(folder)["007"] == (90, "marked")
    for source in ("late", "in", "late"):
        assert "b.ipynb (late) was marked, and not a.ipynb (in)." in mark(folder, source=source)
        assert found(folder)["007"] == (95, "twice")
    mark(folder, source="students/hormigon_1_007.ipynb")  # it was never run, so it takes no marks away
    assert found(folder)["007"] == (95, "twice")


def test_a_notebook_is_known_by_what_is_inside_and_is_never_run(folder, hand_in):
    notebook = hand_in(".checkpoint.ipynb")
    notebook.cells[0].source = "My work"
    notebook.cells[5].source += f"\nopen({str(folder / 'ran')!r}, 'w')\nh = 9**9**9**9\nb = 40 * cm"
    with zipfile.ZipFile(inner := io.BytesIO(), "w") as archive:
        archive.writestr("../../work.txt", nbformat.writes(notebook).encode("utf-8-sig"))
    (folder / "in/mine.zip").write_bytes(inner.getvalue())
    before = set(folder.parent.rglob("work.txt"))
    mark(folder, source=".")  # the notebooks that were given out are not hand-ins
    assert found(folder) == {"007": (95, "marked"), "008": (None, "missing")}
    assert not (folder / "ran").exists() and set(folder.parent.rglob("work.txt")) == before


@pytest.mark.parametrize(
    ("cell", "old", "new", "finding"),
    [
        (0, "007", "008", "008 Student 008: The data are those of 007."),
        (5, "\n\n", "\nfc = 99 * MPa\n", "get other values further down: fc."),
        (5, "\n\n", "\nPD *= 0.5\n", "get other values further down: PD."),
        (2, "\nedge = ", "\n# ", "not the ones that were given: edge."),
    ],
)
def test_other_data_are_named(folder, hand_in, cell, old, new, finding):
    notebook = hand_in(Pu=1)
    notebook.cells[cell].source = notebook.cells[cell].source.replace(old, new)
    nbformat.write(notebook, folder / "in/a.ipynb")
    assert finding in mark(folder)


def test_a_cell_that_ran_after_the_last_one_is_reported(folder, hand_in):
    notebook = hand_in()
    notebook.cells[5].execution_count = notebook.cells[-1].execution_count + 1
    nbformat.write(notebook, folder / "in/a.ipynb")
    mark(folder)
    assert found(folder)["007"] == (95, "stale")


def test_a_notebook_of_the_first_release_is_marked_from_its_table(folder, run):
    notebook = answered(folder / "students/hormigon_1_007.ipynb", RIGHT | {"Pu": 1600, "s": None})
    notebook.cells[-1].source = f"""from pandeo.display import table
from pandeo.units import size_of
asked = {PROBLEM.example.asked}
shown = lambda a, unit: "not answered" if a is None else a if isinstance(a, str) else a / size_of(unit)
rows = [[q, n, shown(globals()[n], u), u] for q, n, u in asked]
table(["question", "name", "your answer", "unit"], rows)"""
    nbformat.write(run(notebook), folder / "in/a.ipynb")
    mark(folder)
    assert found(folder)["007"] == (87.5, "marked")


@pytest.mark.parametrize(("given", "marked"), [("es", "en"), ("en", "es")])
def test_either_language_is_marked_in_the_other(tmp_path, run, given, marked):
    give_out(tmp_path, "hormigon_1", ["007"], "--language", given)
    word = "'Sí'" if PROBLEM.answers["carried"] else "'NO'"
    notebook = answered(tmp_path / "students/hormigon_1_007.ipynb", RIGHT | {"carried": word})
    assert ("tu respuesta" in run(notebook).cells[-1].outputs[0].data["text/plain"]) == (given == "es")
    nbformat.write(notebook, tmp_path / "a.ipynb")
    assert pandeo("mark", tmp_path, tmp_path / "a.ipynb", "--language", marked)[0] == 0
    assert found(tmp_path) == {"007": (95, "marked")}
    assert marks(tmp_path)["007"]["explanation text"].startswith("=A deeper")
    assert ("Tus respuestas" in page(tmp_path)) == (marked == "es")


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_problem_has_the_same_answers_and_mistakes_in_spanish(name):
    def numbers():
        problem = EXAMPLES[name].problem("007", SEED)
        return problem.answers, {a: list(check.slips.values()) for a, check in problem.checks().items()}

    english = numbers()
    with in_language("es"):
        assert numbers() == english


def test_files_of_any_shape_are_named_and_the_rest_are_marked(folder, hand_in):
    hand_in()
    give_out(folder / "other", "ehe_pilar", ["007"])
    odd = ["", "[]", "[" * 10**5, '{"cells": [1]}', '{"cells": {"a": 1}}', json.dumps({"cells": []})]
    for number, text in enumerate([*odd, (folder / "other/students/ehe_pilar_007.ipynb").read_text("utf-8")]):
        (folder / f"in/{number}.ipynb").write_text(text, encoding="utf-8")
    (folder / "in/broken.zip").write_text("PK")
    said = mark(folder)
    assert (
        "could not be marked (8)" in said and "6.ipynb: It is a notebook of the coursework ehe_pilar" in said
    )
    assert found(folder)["007"] == (95, "marked")


@pytest.mark.parametrize(("files", "size"), [(hand_in_files.MAX_FILES + 1, 0), (2, 600_000)])
def test_a_zip_past_a_limit_is_refused_before_anything_is_read(folder, monkeypatch, files, size):
    with zipfile.ZipFile(folder / "big.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(files):
            archive.writestr(f"{number}.ipynb", b" " * size)
    monkeypatch.setattr(hand_in_files, "MAX_BYTES", 10**6)
    monkeypatch.setattr(zipfile.ZipFile, "open", lambda *_: pytest.fail("It was read."))
    assert "over the limit of 5000 files or 1 MB" in mark(folder, 2, "big.zip")
    assert not list(folder.glob("instructor/marks*"))


def test_a_wrong_path_gets_its_cause(folder):
    assert "holds no files" in mark(folder, 2)
    assert "No such file" in mark(folder, 2, "nowhere")
    assert "not a folder or a zip" in mark(folder, 2, "class.csv")
    assert "that pandeo assign wrote" in pandeo("mark", folder / "in", Path(folder))[1]
