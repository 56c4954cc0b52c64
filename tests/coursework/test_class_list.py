"""Class lists as people save them."""

import openpyxl
import pytest

from pandeo import InputError
from pandeo._coursework.class_list import Student, read_class_list

IDS = ["007", "1.250", "0412"]
NAMES = ["Student A", "Student B", "Student C"]


def lines(pattern):
    return "".join(
        pattern.format(n=n, id=i, name=name) + "\n"
        for n, (i, name) in enumerate(zip(IDS, NAMES, strict=True), 1)
    )


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8", **options):
        (tmp_path / "class.csv").write_bytes(text.encode(encoding))
        students, notes = read_class_list(tmp_path / "class.csv", **options)
        return [s.identifier for s in students], [s.name for s in students], "\n".join(notes)

    return read


@pytest.mark.parametrize(
    ("top", "pattern", "column"),
    [
        ("id,name\n", "{id},{name}", 1),
        ("Nº;Apellido y nombre;Padrón\n", "{n};{name};{id}", 3),
        ("Hormigón I, 2026\n\nAlumno;D.N.I.;Nota 1\n", "{name};{id};7,5", 2),
        ("Course:,74.01\nGroup:,2\nName,Student number\n", "{name},{id}", 2),
        ("Name,Role,ID number,P1\n", "{name},Student,{id},{n}", 3),
        ("Group ID,Name,SIS User ID\n", "12,{name},{id}", 3),
        ("Students\n序号,姓名,学号\n", "{n},{name},{id}", 3),
        ("Список группы 12\nФИО\tНомер\n", "{name}\t{id}", 2),
        ("Opiskelija|Tunnus|T1\n", "{name}|{id}|{n}", 2),
        ("Όνομα,Αριθμός μητρώου,Email\n", "{name},{id},", 2),
        ("Дата,Балл,ФИО,Билет\n", "0{n}/02/2026,7.{n},{name},{id}", 4),
        ("", "{id},{name}", 1),
        ("", "{n},{name},Student,{id}", 4),
        ("Class of 2026\n", "{id};{name}", 1),
    ],
)
def test_the_identifiers_are_found_and_stay_text(read, top, pattern, column):
    ids, names, notes = read(top + lines(pattern))
    assert (ids, names) == (IDS, NAMES)
    assert f"Identifiers: column {column} (" in notes


@pytest.mark.parametrize("top", ["", "Legajo\n", "学号\n", "Class of 2026\nid\n"])
def test_one_column(read, top):
    assert read(top + lines("{id}"))[0] == IDS


@pytest.mark.parametrize("top", ["", "Student\n", "Учень\n"])
def test_labels_serve_as_identifiers(read, top):
    assert read(top + "Student 01\nStudent 02\n")[0] == ["Student 01", "Student 02"]


@pytest.mark.parametrize(
    "text", ["007,Student A\n", "id,name\n007,Student A\n", "学号,姓名\n007,Student A\n"]
)
def test_one_student(read, text):
    assert read(text)[:2] == (["007"], ["Student A"])


def test_a_list_of_names_uses_the_whole_name_and_not_the_row_count(read):
    assert read("#,Apellido,Nombre\n1,Aa,Xx\n2,Aa,Yy\n3,Bb,Xx\n")[0] == ["Aa Xx", "Aa Yy", "Bb Xx"]


def test_a_first_row_that_could_be_anyone_is_kept_and_named(read):
    ids, _, notes = read("Tunnus\naaa\nbbb\n")
    assert ids == ["Tunnus", "aaa", "bbb"] and "--header-row 1" in notes
    assert read("Tunnus\naaa\nbbb\n", header_row=1)[0] == ["aaa", "bbb"]
    assert read("aaa\nbbb\nccc\nddd2\n")[0] == ["aaa", "bbb", "ccc", "ddd2"]
    assert read("login\naaa\nbbb1\nccc2\nddd3\n")[0] == ["aaa", "bbb1", "ccc2", "ddd3"]
    assert read("aaa\nbbb1\nccc2\n", header_row=0)[0] == ["aaa", "bbb1", "ccc2"]


@pytest.mark.parametrize("separator", [";", "\t"])
def test_commas_in_names_do_not_split_a_list_with_no_headings(read, separator):
    assert read(f"007{separator}Student, A\n008{separator}Student, B\n")[:2] == (
        ["007", "008"],
        ["Student, A", "Student, B"],
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert read("Nombre;Padrón\r\nAlumno Ñ;007\r\n", encoding)[:2] == (["007"], ["Alumno Ñ"])


def test_rows_that_are_not_students_are_named(read):
    ids, _, notes = read(
        "Class of 2026\nid,name\n" + lines("{id},{name}") + "id,name\n---,---\nTotal,3\nPrinted on Monday\n"
    )
    assert ids == IDS
    assert all(words in notes for words in ("Class of 2026", "Total, 3", "Printed on Monday"))


@pytest.mark.parametrize(
    "footer", ["Cantidad de alumnos;3", "Nº de estudiantes:;3", "Inscriptos;3", "Count;3"]
)
def test_a_count_is_not_a_student(read, footer):
    assert read("Apellido y nombre;Legajo\n" + lines("{name};{id}") + footer)[0] == IDS


@pytest.mark.parametrize(
    ("points", "test"), [("Points Possible", "Student, Test"), ("Puntos posibles", "Estudiante de prueba")]
)
def test_the_rows_that_canvas_adds_are_named_and_left_out(read, points, test):
    top = f"Student,ID,Section,TP1 (201)\n    {points},,,100.00\n"
    ids, _, notes = read(top + lines("{name},{id},H1,") + f'"{test}",9999,H1,\n')
    assert ids == IDS and points in notes and test in notes


@pytest.mark.parametrize("phone", ["Celular;0", "Teléfono de contacto;0", "Nro. móvil;0", "Contacto;+593"])
def test_a_telephone_is_not_an_identifier(read, phone):
    heading, start = phone.split(";")
    text = f"Nº;Apellidos y nombres;{heading};Correo institucional\n"
    ids, _, _ = read(text + lines("{n};{name};" + start + "99123450{n};a{n}@example.org"))
    assert ids == [f"a{n}@example.org" for n in (1, 2, 3)]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Class of 2026"],
        [],
        [None, "Matrícula", "Nome"],
        [None, 4471, "Student A"],
        [None, "007", "Student B"],
    ):
        book.active.append(row)
    book.save(tmp_path / "class.xlsx")
    students, notes = read_class_list(tmp_path / "class.xlsx")
    assert students == [Student("4471", "Student A"), Student("007", "Student B")]
    assert "stored as numbers" in notes[-1]


@pytest.mark.parametrize("wanted", ["3", "CORREO"])
def test_the_column_can_be_chosen(read, wanted):
    ids, names, notes = read(
        "id,name,Correo\n" + lines("{id},{name},s{n}@example.org"), id_column=wanted, name_column="0"
    )
    assert (ids[0], names[0]) == ("s1@example.org", "")
    assert "column 3 ('Correo')" in notes


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("id,name\nab1,A\n007,B\nAB1,C\n007,D\n", {},
         "'ab1' is repeated, in rows 2, 4; '007' is repeated, in rows 3, 5"),
        ("007,Student A\n008,Student B\n007,Student C\n", {}, "'007' is repeated, in rows 1, 3"),
        ("DNI\n38.123.456\n38123456\n", {}, "'38.123.456' is repeated, in rows 2, 3"),
        ("DNI\n38123456.0\n38123456\n", {}, "'38123456.0' is repeated, in rows 2, 3"),
        ("007\n008\n007\n", {}, "'007' is repeated, in rows 1, 3"),
        ("id,name\n007,Student A\n,Student B\n", {}, r"row 3 \('Student B'\) has no identifier"),
        ("id,name\n,Student A\n,Student B\n", {"id_column": "id"}, "not a filled column"),
        ("id,name\n2.02611E+11,Student A\n", {}, "rounded row 2"),
        ('id,name\n007,"Student A\n008,Student B\n009,Student C\n', {}, "quotation mark"),
        ("id\n1,250\n1,251\n", {}, "one heading, but row 2 has 2 cells"),
        ("id,name\n", {}, "no students"),
        ("", {}, "empty"),
        ("id,name\n007,Student A\n", {"id_column": "dni"}, r"column 1 \('id'\); column 2 \('name'\)"),
        ("id,name\n007,Student A\n", {"header_row": 9}, "empty row"),
    ],
)  # fmt: skip
def test_faults_are_named(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


def test_whole_numbers_that_were_exported_with_a_decimal_are_named(read):
    ids, _, notes = read("id,name\n50301.0,Student A\n50308.0,Student B\n")
    assert ids == ["50301.0", "50308.0"] and "have a decimal, as in 50301.0" in notes
