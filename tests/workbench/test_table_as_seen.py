"""A table is read as its author sees it, in English or Spanish, or is refused with the cause."""

import csv
import zipfile
from datetime import datetime
from pathlib import Path

import openpyxl
import pytest

from pandeo import InputError
from pandeo.course._folders import course_folder
from pandeo.units import kgf, kN, kNm, ksi, tf
from pandeo.workbench import Bars, check_column, load_columns, save_columns
from pandeo.workbench._fields import FIELDS
from pandeo.workbench._parsing import parse_typed

ROW = {
    "column": "C1", "combination": "U", "edition": "ACI 318-19", "b (cm)": 40, "h (cm)": 45, "fc (MPa)": 25,
    "fy (MPa)": 420, "bar (mm)": 20, "bars_along_b": 3, "bars_along_h": 3, "edge (cm)": 5,
    "length_h (m)": 3.6, "frame_h": "braced", "N (kN)": 1550, "beta_dns": 0.7, "M_top_h (kN·m)": 70,
    "M_bottom_h (kN·m)": -30,
}  # fmt: skip
SPANISH = {
    "Pilar": "C1", "Combinación": "U", "Norma": "ACI 318M-2019", "Ancho (cm)": 40, "Canto (cm)": 45,
    "Hormigón": "H-25", "Acero": "ADN 420", "Ø barra (mm)": 20, "N° de barras en b": 3, "Barras en h": 3,
    "Recubrimiento mecánico (cm)": 5, "Longitud (m)": "3,6", "Arriostrado": "Sí", "Pu (kN)": 1550,
    "βdns": "0,7", "M sup. h (kN·m)": 70, "Momento inferior h (kN·m)": -30,
}  # fmt: skip


def without(row, *starts):
    return {title: value for title, value in row.items() if not title.startswith(starts)}


@pytest.fixture
def load(tmp_path):
    """Load rows from a workbook, after `edit` has had its sheet."""

    def load(*rows, edit=None):
        book = openpyxl.Workbook()
        for cells in (rows[0], *([row.get(title) for title in rows[0]] for row in rows)):
            book.active.append(list(cells))
        if edit:
            edit(book.active)
        book.save(tmp_path / "t.xlsx")
        return load_columns(tmp_path / "t.xlsx")

    return load


def formatted(cell, pattern):
    return lambda page: setattr(page[cell], "number_format", pattern)


def test_the_two_samples_are_the_same_and_draw_no_remark():
    book = load_columns(course_folder("data") / "columns.xlsx")
    assert book.columns == load_columns().columns and len(book.notes) == 1 and not book.problems


@pytest.mark.parametrize(
    ("title", "value", "pattern"),
    [("Q_h (%)", 0.2, "0%"), ("Q_h", 0.2, "0.0 %"), ("Q_h (%)", 20, "0"), ("Q_h", 20, '0"%"')],
)
def test_a_percentage_is_what_it_shows(load, title, value, pattern):
    row = ROW | {"h (cm)": 40, "length_h (m)": 3.5, "frame_h": "sway", "N (kN)": 1400, "M_top_h (kN·m)": 30}
    row |= {title: value, "k_h": 1.4, "frame_b": "braced", "Ms_top_h (kN·m)": 130, "Ms_bottom_h (kN·m)": -130}
    (column,) = load(row, edit=formatted("R2", pattern)).columns
    result = check_column(column)
    assert (column.combinations[0].across_h.Q, result.verdict) == (0.2, "fails")
    assert result.utilisation == pytest.approx(1.172, abs=5e-4)


def test_a_unit_in_the_format_of_a_cell_counts(load):
    (column,) = load(ROW | {"N (kN)": 158}, edit=formatted("N2", '0.0 "tf"')).columns
    assert pytest.approx(158 * tf) == column.combinations[0].N


def test_a_merged_value_holds_for_each_of_its_cells(load):
    def merge(page):
        page.append(["Checked in May"])
        for cells in ("R2:R3", "P3:Q3", "A4:R4"):
            page.merge_cells(cells)

    table = load(ROW | {"length_b (m)": 9}, ROW | {"column": "C2"}, edit=merge)
    assert [check_column(column).verdict for column in table.columns] == ["unstable"] * 2
    assert table.columns[1].combinations[0].across_h.bottom == 70 * kNm and not table.problems


@pytest.mark.parametrize(
    "title",
    ["M2 (tf·m)", "My", "Mx sup", "M_wind (kN·m)", "Ms (kN·m)", "e (cm)", "Ly (m)", "Altura (m)", "l0", "ky",
     "Longitud de pandeo (m)", "psi_A", "Qx", "γ", "E (MPa)", "frame_y"],
)  # fmt: skip
def test_what_the_check_would_assume_is_not_left_out(load, title):
    with pytest.raises(InputError, match="would be left out of the check"):
        load(ROW | {"M_top_b (kN·m)": None, title: 3})
    assert load(ROW | {f"note {title}": 3}).columns[0].combinations[0].notes == ((f"note {title}", "3"),)


def test_a_row_of_units_hides_no_moment(load):
    bare = {title.partition(" (")[0]: value for title, value in ROW.items()}
    units = {title.partition(" (")[0]: title.partition(" (")[2][:-1] for title in ROW}
    assert load(units | {"T": "tonf-m", "V2": "tonf", "Station": "m"}, bare | {"T": 1, "V2": 3}).columns
    with pytest.raises(InputError, match=r"'Wind \(tonf-m\)' would be left out"):
        load(units | {"Wind": "tonf-m"}, bare | {"Wind": 30})


@pytest.mark.parametrize("title", ["N°", "Nº", "T (kN·m)", "D (kN)", "Material", "Piso", "V2 (kN)", "P (kN)"])
def test_a_heading_of_the_user_s_own_is_kept(load, title):
    assert load({title: 1} | ROW).columns[0].combinations[0].notes == ((title, "1"),)


@pytest.mark.parametrize("title", ["M2 (kN·m)", "D (cm)", "bars", "longitud (m)"])
def test_a_table_of_the_first_release_keeps_its_notes(tmp_path, title):
    old = Path(__file__).parent / "saved_tables" / "0.1.0-SI.csv"
    (path := tmp_path / "t.csv").write_bytes(old.read_bytes().replace(b"floor", title.encode()))
    table = load_columns(path)
    assert not table.problems and table.columns[0].combinations[1].notes == ((title, "planta baja"),)
    assert table.notes[-1].startswith(f"Remark on row 3: {title!r} is kept as a note")
    assert load_columns(save_columns(tmp_path / "again", table.columns)).columns == table.columns


def test_a_load_with_its_thousands_marked_is_not_read_as_tiny(load):
    table = load(ROW | {"beta_dns": "0.7"}, ROW | {"N (kN)": "3.425"})
    assert "Row 3, column 'N (kN)': 3.425 is ambiguous" in table.problems[0]


@pytest.mark.parametrize(
    ("unit", "size"), [("ton", tf), ("Tn", tf), ("toneladas", tf), ("t", tf), ("kp", kgf), ("daN", 10)]
)
def test_the_forces_of_a_spanish_table(load, unit, size):
    table = load(without(ROW, "N", "M_top") | {f"N ({unit})": 158, f"M_top_h ({unit}·m)": 7})
    (loads,) = table.columns[0].combinations
    assert (loads.N, loads.across_h.top) == pytest.approx((158 * size, 7000 * size))
    assert any("metric" in note for note in table.notes) == (unit in ("ton", "Tn", "toneladas"))


def test_advice_never_puts_another_unit_over_the_numbers(load):
    with pytest.raises(InputError, match="Convert its numbers") as error:
        load(without(ROW, "N") | {"N (arrobas)": 158})
    assert "N (kN)" not in str(error.value)


def test_a_spanish_table_is_the_same_column(load):
    assert load(SPANISH).columns == load(ROW).columns
    sways = without(SPANISH, "Arr") | {"Traslacional": "sí", "k": 2, "Q h": 0.1, "Pórtico b": "sujeto"}
    (column,) = load(sways).columns
    assert (column.across_h.frame, column.across_b.frame) == ("sway", "held")


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("fc", "H30", 30), ("fc", "HA-25/B/20/IIa", 25), ("fc", "C30/37", 30), ("fy", "B500S", 500),
        ("fy", "B 400 SD", 400), ("fy", "Grado 60", pytest.approx(60 * ksi)),
        ("edition", "Eurocódigo 2", "EN 1992-1-1:2004"), ("edition", "EHE", "EHE-08"),
        ("edition", "cirsoc 201/05", "CIRSOC 201-2005"), ("edition", "CIRSOC 2025", "CIRSOC 201-2025"),
        ("edition", "ACI-11", "ACI 318-11"), ("edition", "AISC 360-2022", "AISC 360-22"),
        ("edition", "codigo estructural", "Código Estructural"), ("edition", "CE-21", "Código Estructural"),
        ("method", "Método general", "general method"), ("method", "rigidez nominal", "nominal stiffness"),
        ("psi_top_h", "1,125", 1.125), ("M_top_h", "62,125", 62.125 * kNm), ("N", "912,125", 912.125 * kN),
    ],
)  # fmt: skip
def test_what_is_typed(key, text, value):
    assert parse_typed(FIELDS[key], text, "SI") == value


@pytest.mark.parametrize(("key", "text", "units"), [("N", "1,125", "SI"), ("M_top_h", "62,125", "kgf-cm")])
def test_what_is_typed_and_has_two_likely_meanings(key, text, units):
    with pytest.raises(InputError, match="ambiguous"):
        parse_typed(FIELDS[key], text, units)


def test_a_missing_entry_is_explained(load):
    (problem,) = load(ROW | {"edition": "EC2"}).problems
    assert "Creep ratio φef" in problem and "1.5" in problem and "phi_ef" not in problem


def test_bars_and_ties_as_a_drawing_gives_them(load):
    row = without(ROW, "bar")
    table = load(row | {"barras": "4Ø20 + 4Ø16", "estribos": "eØ8 c/15"}, row | {"barras": "6Ø16"})
    assert table.columns[0].bars == Bars(16, corner=20, along_b=3, along_h=3, edge=50, tie=8, tie_spacing=150)
    assert "3 on each of the four faces" in table.notes[-1] and "Where are the 6 bars?" in table.problems[0]


def test_what_is_ambiguous_is_asked_for_by_name(load):
    with pytest.raises(InputError) as error:
        load(without(SPANISH, "Rec", "M") | {"recubrimiento (cm)": 3, "Mx sup (kN·m)": 70})
    assert "The check needs edge" in str(error.value) and "named by their plane" in str(error.value)


@pytest.mark.parametrize("name", ["t.xlsx", "t.csv"])
def test_round_columns(load, tmp_path, name):
    row = without(ROW, "b ", "h ", "bars") | {"D (cm)": 50}
    ring = row | {"bars": 8, "spiral": "yes", "t (mm)": None, "b (cm)": None}
    tube = without(row, "bar", "edge") | {"column": "T", "edition": "AISC 360-22", "t (mm)": 10}
    table = load(ring, tube, ring | {"b (cm)": 40})
    first, second = (column.section for column in table.columns)
    assert (first.D, len(first.bars), first.spiral, second.D, second.t) == (500, 8, True, 500, 10)
    assert "Row 4: It gives both D and b" in table.problems[0]
    assert load_columns(save_columns(tmp_path / "out" / name, table.columns)).columns == table.columns


@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_no_number_of_a_csv_looks_like_thousands(tmp_path, decimal):
    columns = load_columns().columns
    text = (path := save_columns(tmp_path / "t.csv", columns, decimal=decimal)).read_text(encoding="utf-8")
    assert (";0,49;0,2360;" if decimal == "comma" else ",0.49,0.2360,") in text
    assert load_columns(path).columns == columns


def test_a_lost_decimal_mark_is_remarked_on(load):
    table = load(ROW | {"length_h (m)": "3.6", "beta_dns": "0.7", "psi_top_h": "0.49", "psi_bottom_h": 236})
    assert "other decimal mark" in table.notes[0] and "decimal mark of 0.236" in table.notes[1]
    assert "decimal mark of 0.651" in load(ROW | {"k_h": 651}).problems[0]


@pytest.mark.parametrize("date", [datetime(2026, 5, 4), "04/05/2026", "4-may"])
def test_a_number_that_became_a_date(load, date):
    assert "turned it into a date" in load(ROW | {"length_h (m)": date}).problems[0]


def test_a_table_of_another_kind_is_named(load, tmp_path):
    with pytest.raises(InputError, match="all in one cell"):
        load({",".join(ROW): ",".join(map(str, ROW.values()))})
    with pytest.raises(InputError, match="a table of forces"):
        load({"Story": 1, "Column": "C1", "P": -158, "T": 0, "M2": 20, "M3": 7})
    with pytest.raises(InputError, match="Row 3 is a second, different header"):
        load(ROW, {title: title.replace("kN", "tf") for title in ROW}, ROW)
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with pytest.raises(InputError, match="It is an ODS file"):
        load_columns(tmp_path / "t.ods")


def test_a_lone_cell_is_skipped_only_if_it_is_no_value(load):
    loads = {"N (kN)": 900, "beta_dns": 1}
    table = load(ROW, {"M_top_h (kN·m)": 500}, {"column": "C2"}, loads)
    assert [problem[:5] for problem in table.problems] == ["Row 3", "Row 5"]  # C2's loads are not C1's


def test_a_long_sheet_beside_the_table_is_no_obstacle(load, monkeypatch):
    def add(page):
        other = page.parent.create_sheet("Forces")
        for number in range(200):
            other.append([number])

    monkeypatch.setattr("pandeo._files.sheet_workbook.MAX_ROWS", 20)
    assert load(ROW, edit=add).columns == load(ROW).columns


def test_a_note_on_two_lines(load, tmp_path):
    row = ROW | {"note": "Pilares 1, 2, 3, 4, 5, 6, 7, 8, 9\nplanta baja"}
    with (path := tmp_path / "t.csv").open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([row, row.values()])
    assert load_columns(path).columns == load(row).columns
