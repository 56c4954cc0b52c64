"""`pandeo check`, and the report that it writes."""

import re

import openpyxl
import pytest

from pandeo._cli import main
from pandeo.course._folders import course_folder
from pandeo.workbench._fields import FIELDS

SAMPLE = course_folder("data") / "columns.csv"
HEADER, *ROWS = SAMPLE.read_text(encoding="utf-8").splitlines()


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(rows, *options):
        (tmp_path / "in.csv").write_text("\n".join([HEADER, *rows]), encoding="utf-8")
        return main(["check", "in.csv", *options]), *capsys.readouterr()

    return run


def test_a_line_for_each_row_and_a_status_for_each_kind_of_trouble(run):
    status, out, _ = run(ROWS)
    assert status == 0 and out.count("Remark") == 1  # the one that lesson 04 discusses
    assert len([line for line in out.splitlines() if not line.startswith(" ")]) == len(ROWS) + 1
    assert re.match(r"Hormigón I PB +1.2D \+ 1.6L +ok +0.934 ", out)  # 112.3 over 120.3 kN·m
    failing = ROWS[0].replace("201-2005", "201-2025")
    assert run([*ROWS, failing])[0] == 1
    status, out, err = run([ROWS[0].replace("2420", "2.420"), failing, ROWS[2]])
    assert status == 3 and out.endswith("3 rows: 1 unreadable, 1 fails, 1 ok.\n") and "--decimal" in err
    assert run([ROWS[0].replace("2420", "2.420")], "--decimal", "comma")[0] == 0
    assert run([])[0] == main(["check", "absent.csv"]) == 2


def test_a_long_table_shows_progress(run):
    status, _, err = run([ROWS[-1]] * 100)
    assert status == 0 and "10 of 100 rows" in err and "100 of 100 rows" in err


def test_the_results_keep_every_row_and_the_user_s_own_cells(run, tmp_path):
    rows = [ROWS[0].replace("Hormigón I PB", "=1+1"), ROWS[2].replace("2200", "heavy")]
    assert run(rows, "--results", "out.xlsx", "--units", "kgf-cm")[0] == 3
    page = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    good, bad = (dict(zip(next(page.values), row, strict=True)) for row in list(page.values)[1:])
    assert (good["column"], page["B2"].data_type) == ("=1+1", "s")
    assert good["M_h (kgf·m)"] == pytest.approx(112.3e3 / 9.80665, rel=5e-4)  # known to four digits
    assert (bad["row"], bad["verdict"]) == (3, "unreadable") and bad["remarks"].startswith("Lesson 04")


def test_nothing_is_replaced_unasked_and_the_input_never(run, tmp_path):
    (tmp_path / "out.csv").write_text("mine")
    status, out, err = run(ROWS[:1], "--results", "out.csv", "--reports", "reports")
    assert (status, out) == (2, "") and "--replace" in err
    assert (tmp_path / "out.csv").read_text() == "mine" and not (tmp_path / "reports").exists()
    assert run(ROWS[:1], "--results", "in.csv", "--replace")[0] == 2
    assert run(ROWS[:1], "--results", "out.csv", "--replace")[0] == 0
    assert "utilisation" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_the_report_stands_alone_and_names_stay_text(run, tmp_path):
    row = ROWS[3].replace("Pilar AB non-sway", "../<b>C1</b> $x$").replace("ULS", "<script>$y$")
    assert run([row, row.replace("1800", "heavy")], "--reports", "reports")[0] == 3
    (path,) = (tmp_path / "reports").iterdir()
    page = path.read_text(encoding="utf-8")
    assert path.name == "b-C1-b-x.html" and "&lt;b&gt;C1&lt;/b&gt;" in page
    assert not re.search(r'<b>C1|<script|<link|url\(|@import|pandeo-tex|aria-label="[xy]"|\$', page)
    assert all(link.startswith(("#", "data:")) for link in re.findall(r'(?:src|href)="([^"]*)', page))
    assert (
        "data:image/png" in page and "size: A4" in page and r'aria-label="\displaystyle \lambda_{inf}' in page
    )
    assert "Not checked, so missing from this result. Row 3" in page


def test_the_manual_s_example_passes_and_it_lists_every_heading(tmp_path):
    manual = (course_folder("docs") / "column-table.md").read_text(encoding="utf-8")
    (path := tmp_path / "t.csv").write_text(manual.split("```")[1].removeprefix("text"), encoding="utf-8")
    assert main(["check", str(path)]) == 0
    assert [key for key in FIELDS if f"`{key}`" not in manual and f"`{key[:-1]}h`" not in manual] == []


def test_a_remark_goes_wherever_its_verdict_does(run, tmp_path, monkeypatch):
    monkeypatch.setattr("pandeo._files.svg_math.typeset", str)  # drawing the formulas takes seconds
    rows = [ROWS[1], ROWS[1].replace("1890", "1.89"), ROWS[4].replace("0.2360", "236")]
    _, out, _ = run(rows, "--results", "out", "--reports", "reports")
    first, second, third = re.split(r"\n(?=\S)", out)[:3]
    assert "Remark" not in first and "Remark" in second and "decimal mark of 0.236" in third
    header, *cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active.values
    remarks = [row[header.index("check_remarks")] for row in cells]
    assert remarks[0] is None and remarks[1] in second and "0.236" in remarks[2]
    assert "decimal mark of 0.236" in (tmp_path / "reports/Pilar-AB-sway.html").read_text(encoding="utf-8")


def test_results_for_a_spanish_spreadsheet(run, tmp_path):
    run(ROWS[:1], "--results", "out.csv", "--semicolons")
    assert ";ok;0,933" in (tmp_path / "out.csv").read_text(encoding="utf-8")


def test_a_second_sheet_of_columns_is_not_passed_over(tmp_path, capsys):
    book = openpyxl.load_workbook(SAMPLE.with_suffix(".xlsx"))
    book.active.delete_rows(3, 9)
    book.copy_worksheet(book.active).title = "Piso 2"
    book["Piso 2"]["W2"] = 9000
    book.save(path := tmp_path / "t.xlsx")
    assert main(["check", str(path)]) == 3 and "'Piso 2' also holds columns" in capsys.readouterr().out
    assert [main(["check", str(path), "--sheet", name]) for name in ("Sheet", "Piso 2", "x")] == [0, 1, 2]
