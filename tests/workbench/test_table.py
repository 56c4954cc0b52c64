"""The table of columns: what is saved comes back, and what people save is understood."""

import csv
import io
import math
import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from lesson_runner import speaking
from pandeo import InputError
from pandeo.course._folders import course_folder
from pandeo.units import cm, ft, inch, kgf, kip, kN, kNm, ksi, m
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint, load_columns, save_columns
from reference.random_columns import random_column

SAMPLE = list(csv.reader(io.StringIO((course_folder("data") / "columns.csv").read_text(encoding="utf-8"))))
CLEAN = load_columns().columns
# Saved by release 0.1.0. Every later release must read these files as these columns: never write them again.
FROZEN = Path(__file__).parent / "saved_tables"
FROZEN_COLUMNS = (
    Column(
        "=Pórtico; 1",
        "EN 1992-1-1:2004",
        method="nominal stiffness",
        b=30 * cm,
        h=45 * cm,
        fc=30,
        fy=500,
        gamma_c=1.3,
        gamma_s=1.1,
        alpha_cc=0.85,
        bars=Bars(16, corner=20, along_b=3, along_h=4, edge=45, tie=8, tie_spacing=20 * cm),
        across_h=Restraint(3.125 * m, "sway", psi_top=1.5, psi_bottom=math.inf),
        across_b=Restraint(2.8 * m, psi_top=0, psi_bottom=2),
        combinations=[
            Combination("1", 912.125 * kN, Bending(70 * kNm, -30 * kNm, sway_top=15 * kNm), phi_ef=1.2),
            Combination(
                "2",
                90_000 * kgf,
                Bending(),
                Bending(9 * kNm, 4 * kNm, transverse_load=True),
                phi_ef=0,
                notes=(("floor", "planta baja"),),
            ),
        ],
    ),
    Column(
        "T1",
        "AISC 360-22",
        b=10 * inch,
        h=12 * inch,
        t=0.375 * inch,
        fc=5 * ksi,
        fy=50 * ksi,
        Es=29_000 * ksi,
        across_h=Restraint(14 * ft, "sway", k=1.4),
        across_b=Restraint(12 * ft, "sway", k=1.2),
        combinations=[
            Combination(
                "D + W",
                129 * kip,
                Bending(
                    1e7, 2e7, sway_top=3e7, sway_bottom=-4e7, Q=0.1, sum_Pc=9000 * kip, transverse_load=True
                ),
                Bending(sway_top=5e6, sway_bottom=-6e6, Q=0.05, sum_Pc=7000 * kip),
                beta_dns=0.6,
                sum_Pu=900 * kip,
            )
        ],
    ),
)


def write(folder, rows, separator=",", encoding="utf-8"):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    (path := folder / "table.csv").write_bytes(text.getvalue().encode(encoding))
    return path


def edited(heading, text, rows=SAMPLE, row=1):
    rows = [list(cells) for cells in rows]
    rows[row][rows[0].index(heading)] = text
    return rows


def with_commas(rows):
    return [
        [c.replace(".", ",") if c.replace(".", "").lstrip("-").isdigit() else c for c in row] for row in rows
    ]


@pytest.mark.parametrize("name", ["0.1.0-SI.csv", "0.1.0-kgf-cm.csv", "0.1.0-US.xlsx"])
def test_tables_saved_by_an_earlier_release_still_open(name):
    table = load_columns(FROZEN / name)
    assert table.columns == FROZEN_COLUMNS and not table.problems


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
@pytest.mark.parametrize("units", ["SI", "kgf-cm", "US"])
def test_saving_and_loading_loses_nothing(tmp_path, units, suffix):
    columns = (*FROZEN_COLUMNS, *CLEAN, *(random_column(seed) for seed in range(10)))
    table = load_columns(save_columns(tmp_path / f"t.{suffix}", columns, units=units))
    assert (table.columns, table.units, table.problems) == (columns, units, ())


@pytest.mark.parametrize(
    ("rows", "separator", "encoding"),
    [
        (with_commas(SAMPLE), ";", "utf-8"),
        (with_commas(SAMPLE), ";", "cp1252"),
        (with_commas(SAMPLE), ",", "utf-8-sig"),
        (SAMPLE, "\t", "utf-16"),
        (SAMPLE, ",", "utf-16-be"),
        (
            [["Columns, block B; draft"], [], *SAMPLE[:3], [], [""] * 9, *SAMPLE[3:], ["Checked in May"]],
            ";",
            "utf-8",
        ),
        ([[cell.upper() for cell in SAMPLE[0][:-1]] + ["remarks"], *SAMPLE[1:]], ",", "utf-8"),
        (edited("edition", "cirsoc 201 2005", edited("frame_h", "BRACED")), ",", "utf-8"),
        ([[f" {cell}\xa0" for cell in row] for row in SAMPLE], ",", "utf-8"),
        ([row[::-1] for row in SAMPLE], ",", "utf-8"),
        (
            [
                [c.partition(" (")[0] for c in SAMPLE[0]],
                [c.partition(" (")[2][:-1] for c in SAMPLE[0]],
                *SAMPLE[1:],
            ],
            ",",
            "utf-8",
        ),
        (
            edited(
                "N (kN)", "2 420", edited("b (cm)", "0,5 m", edited("M_top_h (kN·m)", "M top h [kNm]", row=0))
            ),
            ";",
            "utf-8",
        ),
        ([*SAMPLE[:2], ["", SAMPLE[2][1], *[""] * 20, *SAMPLE[2][22:]], *SAMPLE[3:]], ",", "utf-8"),
    ],
    ids=[
        "semicolons",
        "Windows-1252",
        "quoted commas",
        "UTF-16",
        "UTF-16, no mark",
        "title and gaps",
        "upper case",
        "words",
        "spaces",
        "order",
        "a row of units",
        "own units",
        "merged cells",
    ],
)
def test_a_table_as_people_save_it_reads_as_the_clean_one(tmp_path, rows, separator, encoding):
    table = load_columns(write(tmp_path, rows, separator, encoding))
    assert table.columns == CLEAN and not table.problems


@pytest.mark.parametrize("rows", [SAMPLE, with_commas(SAMPLE)])
@pytest.mark.parametrize("text", ["1.250", "1,250"])
def test_an_ambiguous_number_is_named_and_the_other_rows_are_kept(tmp_path, rows, text):
    path = write(tmp_path, edited("N (kN)", text, rows, row=3), ";")
    table = load_columns(path)
    (problem,) = table.problems
    assert problem.startswith(f"Row 4, column 'N (kN)': {text} is ambiguous") and "thousands" in problem
    assert table.columns == CLEAN[:1] + CLEAN[2:]
    loads = {
        told: load_columns(path, decimal=told).columns[1].combinations[0].N for told in ("point", "comma")
    }
    assert loads == ({"point": 1250, "comma": 1250e3} if "." in text else {"point": 1250e3, "comma": 1250})


def test_a_number_that_can_mean_only_one_thing_is_read(tmp_path):
    rows = edited("length_h (m)", "4.200", edited("Es (MPa)", "200.000", edited("M_top_h (kN·m)", "35.125")))
    column = load_columns(write(tmp_path, rows)).columns[0]
    assert (column.across_h.length, column.Es, column.combinations[0].across_h.top) == (4200, 200e3, 35.125e6)


@pytest.mark.parametrize(
    ("heading", "text", "words"),
    [
        ("b (cm)", "0.5", "column 'b (cm)': 0.5 is outside the range from 7.5 to 500 cm"),
        ("M_top_h (kN·m)", "nan", "'nan' is not a number"),
        ("M_top_h (kN·m)", "1e999", "outside the range"),
        ("M_top_h (kN·m)", "35 kN", "not a number of kN·m"),
        ("M_top_h (kN·m)", "1.2.3", "not a number"),
        ("edition", "ACI 318", "can mean ACI 318-11 / ACI 318-19"),
        ("edition", "BS 8110", "is not one of"),
        ("bar (mm)", "20 y 16", "one bar's diameter"),
        ("bars_along_b", "2.5", "whole number"),
        ("fc (MPa)", "", "fc is empty"),
        ("edge (cm)", "20", "edge distance reaches the middle"),
        ("psi_top_h", "free", "fixed or pinned"),
        ("bar (mm)", "8Ø20", "8 bars, but bars_along_b and bars_along_h make 10"),
    ],
)
def test_one_bad_row_does_not_lose_the_others(tmp_path, heading, text, words):
    table = load_columns(write(tmp_path, edited(heading, text, row=3)))
    (problem,) = table.problems
    assert problem.startswith("Row 4") and words in problem
    assert table.columns == CLEAN[:1] + CLEAN[2:]


def test_a_number_split_by_its_comma_is_not_read_as_two(tmp_path):
    lines = [",".join(row[:-1]) for row in edited("M_top_h (kN·m)", "35,5")]
    (path := tmp_path / "t.csv").write_text("\n".join(lines), encoding="utf-8")
    assert load_columns(path).problems == (
        "Row 2 has more cells than the header. Has a decimal comma split a number?",
    )


@pytest.mark.parametrize(
    ("heading", "text", "words"),
    [
        ("N (kN)", "N", "needs its unit"),
        ("N (kN)", "N (cm)", "'cm' is not a unit for it"),
        ("Ms_top_h (kN·m)", "Ms_topp_h (kN·m)", "meant to be 'Ms_top_h"),
        ("M_top_h (kN·m)", "M2 (kN·m)", "no heading 'M_top_h"),
        ("remarks", "B (mm)", "two headings"),
        ("remarks", "My (kNm)", "would be left out of the check.*M_top_b"),
        ("length_b (m)", "Ly (m)", "would be left out of the check.*length_b"),
        ("k_b", "ky", "would be left out of the check.*k_b"),
    ],
)
def test_a_doubtful_header_stops_the_reading(tmp_path, heading, text, words):
    with pytest.raises(InputError, match=words):
        load_columns(write(tmp_path, edited(heading, text, row=0)))


def test_a_plane_that_is_left_empty_is_like_the_other(tmp_path):
    rows = edited("frame_b", "", row=5)
    column = load_columns(write(tmp_path, [rows[0], rows[5]])).columns[0]
    assert column.across_b == column.across_h and column.across_b.frame == "sway"


def test_rows_of_one_name_that_differ_are_pointed_out(tmp_path):
    table = load_columns(write(tmp_path, edited("h (cm)", "35", row=2)))
    assert (
        len(table.columns) == len(CLEAN) + 1
        and "Rows 2 and 3 name Hormigón I PB but differ in h" in table.notes[0]
    )


def test_a_formula_with_no_result_is_not_an_empty_cell(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes"])
    page = book.create_sheet("Data")
    for row in edited("M_top_h (kN·m)", "=5*7"):
        page.append(row)
    book.save(path := tmp_path / "t.xlsx")
    table = load_columns(path)
    assert "no saved result" in table.problems[0] and table.columns[1:] == CLEAN[1:]
    assert "Only the sheet 'Data' was read" in table.notes[0]


@pytest.mark.parametrize("name", ["=1+1", "+C1", "-2", "@A", "'=x", "<b>C1</b>", 'a "b", c'])
def test_a_name_stays_text(tmp_path, name):
    column = replace(CLEAN[1], name=name)
    text, book = (save_columns(tmp_path / f"t.{suffix}", [column]) for suffix in ("csv", "xlsx"))
    assert load_columns(text).columns == load_columns(book).columns == (column,)
    assert list(csv.reader(text.read_text(encoding="utf-8").splitlines()))[1][0][0] not in "=+-@"
    cell = openpyxl.load_workbook(book).active["A2"]
    assert (cell.value, cell.data_type) == (name, "s")


def test_saving_replaces_a_file_only_when_told(tmp_path):
    (path := tmp_path / "t.csv").write_text("mine")
    with pytest.raises(InputError, match="t.csv exists"):
        save_columns(path, CLEAN)
    assert path.read_text() == "mine"
    assert load_columns(save_columns(path, CLEAN, replace=True)).columns == CLEAN
    assert list(tmp_path.iterdir()) == [path]


def test_a_table_too_large_to_load_again_is_not_saved(tmp_path, monkeypatch):
    monkeypatch.setattr("pandeo.workbench._table.writer.MAX_BYTES", 20_000)
    with pytest.raises(InputError, match="too large to load again"):
        save_columns(tmp_path / "t.xlsx", CLEAN)
    assert not list(tmp_path.iterdir())


def zipped(content):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", content)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: b"column,b,h\n" + b"C,1,2\n" * 10_001, "10,000 rows"),
        (lambda: b" " * 10_000_001, "10 MB"),
        (lambda: zipped(b" " * 10_000_001), "Unpacked, it is over the limit of 10 MB"),
        (lambda: zipped(b"<row><c><v>1</v></c></row>" * 11_000), "10,000 rows"),  # before any parsing
        (lambda: zipped(b"<"), "damaged"),
        (lambda: b"\xd0\xcf\x11\xe0", "old .xls"),
        (lambda: b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "not a CSV or XLSX"),
        (lambda: b"", "empty"),
        (lambda: b"name,age\nAna,3\n", "No header was found"),
        (lambda: b'column,b,h\n"C1,1,2,3,4,5\nC2,1,2,3,4,5\n', "Row 2 opens a quotation mark"),
        (lambda: b'column,b\nC1,"1\nC2,2', "Row 2 opens a quotation mark"),
    ],
)
def test_a_file_that_is_too_large_or_no_table_is_refused(tmp_path, content, words):
    (path := tmp_path / "t.xlsx").write_bytes(content())
    with pytest.raises(InputError, match=f"Cannot read t.xlsx: .*{words}"):
        load_columns(path)


def test_a_braced_plane_that_is_left_empty_does_not_borrow_a_k_under_1(tmp_path):
    rows = edited("k_b", "", edited("frame_b", ""))
    column = load_columns(write(tmp_path, rows[:2])).columns[0]
    assert column.across_h.k < 1 and column.across_b == Restraint(4.2 * m)


def test_sizes_as_a_drawing_gives_them(tmp_path):
    rows = edited("bar (mm)", "Ø12", edited("length_h (m)", "14'", edited("h (cm)", '12"')))
    column = load_columns(write(tmp_path, rows[:2])).columns[0]
    assert (column.bars.diameter, column.across_h.length, column.h) == pytest.approx((12, 14 * ft, 12 * inch))


@pytest.mark.parametrize(("language", "limit"), [("en", "1 to 10,000 rows"), ("es", "1 y 10000 filas")])
def test_the_limit_of_rows_has_no_comma_in_spanish(tmp_path, language, limit):
    with speaking(language), pytest.raises(InputError, match=limit):
        save_columns(tmp_path / "none.csv", [])
