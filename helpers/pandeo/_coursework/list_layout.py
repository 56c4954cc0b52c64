"""Which rows of a class list are its title, its headings, its students and its footer."""

import re
import unicodedata
from pathlib import Path
from statistics import median_high, median_low

from pandeo._files.sheet_reader import Row, read_sheet
from pandeo._language import tr
from pandeo.errors import InputError

# Words of headings, without case or accents. A list with none of them is read by the shape of its cells.
_WORDS = {
    kind: set(words.split())
    for kind, words in {
        "other": "group grupo groupe gruppe comision turno section grade nota notas notes role rol "
        "course curso date fecha phone telefono year",
        "identifier": "id identifier identificador identificacion identifiant studentid userid idnumber dni "
        "nif nie nia niu rut padron legajo matricula matricule matricola matrikelnummer "
        "matrikelnr cedula codigo code carne carnet documento expediente registration roll "
        "studentnumber studentnummer",
        "login": "username login usuario user netid email mail correo courriel",
        "number": "# no n nr nro num number numero orden",
        "name": "name names surname firstname lastname fullname nombre nombres apellido apellidos "
        "nome cognome sobrenome apelido nom prenom cognoms vorname nachname naam",
        "student": "student students alumno alumna alumnos estudiante estudiantes aluno etudiant studente",
        "": "first last full family given address and of s y e et d de del do completo primer "
        "segundo paterno materno electronico direccion",
    }.items()
}  # not shown
_PHONE = re.compile(
    r"\b(cel|celular|movil|mobile|cellphone|tel|telf|tlf|telefonos?|telefone|phone|whatsapp)\b"
)
_SUMMARY = re.compile(
    r"(total(es)?|cantidad|cant\.? de|count(?=:|$)|promedio|average|inscri[pt]+os|matriculados|recuento"
    r"|(numero|nro|no|n|number)\W+(de|of) (alumn|estudiant|student|inscri)\w*)\b"
)
# The rows that Canvas adds to its list of marks.
_NOT_A_STUDENT = re.compile(
    r"points possible|puntos posibles|student, test|test student"
    r"|(estudiante, )?estudiante de prueba|de prueba, estudiante|prueba, estudiante de"
)
CODE = re.compile(r"(?=.*[0-9@])[\w.@/+-]+")
_TOP = 50  # how far down the first student may be


def every_row(path: Path) -> tuple[list[Row], tuple[str, ...]]:
    """All the filled rows, and the reader's notes. Which row is the header we decide for ourselves."""
    sheet = read_sheet(path, heading_kind)
    if not any(map(heading_kind, sheet.header.cells)):  # then codes tell which separator fits best
        sheet = read_sheet(path, CODE.fullmatch)
    rows = (*sheet.above, sheet.header, *sheet.rows, *sheet.repeats)
    return sorted(rows, key=lambda row: row.number), sheet.notes


def header_and_body(
    rows: list[Row], header_row: int | None, id_column: str | None
) -> tuple[Row | None, list[Row]]:
    if header_row is not None:
        header = next((row for row in rows if row.number == header_row), None)
        if header_row and header is None:
            raise InputError(
                tr(
                    "--header-row {row} is an empty row. Count from 1, or give 0 for no headings.",
                    row=header_row,
                )
            )
        return header, [row for row in rows if row.number > header_row]

    width = median_high(map(_filled, rows))

    def is_title(row: Row) -> bool:
        """Such as "Students of 2026", or "Group:" and a number."""
        lone = _filled(row) == 1 < width and not CODE.fullmatch("".join(row.cells))
        return lone or (row.cells[0].endswith(":") and _filled(row) <= 2 and _has_digit(row.cell(1)))

    def known(row: Row) -> int:
        return sum(bool(heading_kind(cell)) or cell == id_column for cell in row.cells)

    table = [row for row in rows if not is_title(row)] or rows
    start = _first_numbered(table)
    # A word that runs down a column, such as the role "Student", does not make a row the headings.
    usual = median_low([known(row) for row in table[1:]] or [0])
    top = table[: _TOP if start is None else start + (known(table[start]) > usual + 1)]
    header = max(
        top, key=lambda row: (_filled(row) >= width, known(row), row.number * bool(start)), default=None
    )
    if header and (start or known(header) > usual):
        return header, [row for row in rows if row.number > header.number]
    above = [row for row in rows if row.number < table[0].number]
    if above and _filled(above[-1]) == 1 and heading_kind("".join(above[-1].cells)) == "identifier":
        raise InputError(
            tr(
                "Row {header} has one heading, but row {row} has {count} cells. Give each column a "
                "heading, or put an identifier with a comma in quotation marks.",
                header=above[-1].number,
                row=table[0].number,
                count=_filled(table[0]),
            )
        )
    return None, [row for row in rows if row.number >= table[0].number]


def _first_numbered(rows: list[Row]) -> int | None:
    """Where the leftmost column of codes, or else of labels with a digit, starts its run down the list."""
    for fits in (CODE.fullmatch, _has_digit):
        for column in range(max(len(row.cells) for row in rows)):
            found = [i for i, row in enumerate(rows) if fits(row.cell(column))]
            if not found or found[0] >= _TOP or len(found) <= 0.75 * (len(rows) - found[0] - 1):
                continue
            others = [r for r in rows[found[0] : found[-1]] if r.cell(column) and not fits(r.cell(column))]
            as_wide = sum(_filled(row) >= _filled(rows[found[0]]) for row in rows)
            # Among labels with a digit, the first without one is a heading. Among a mixture it may be anyone.
            if len(others) <= len(found) // 10 and 2 * len(found) >= as_wide:
                return found[0]
    return None


def heading_kind(heading: str) -> str:
    """What a heading names, or "" if it is not one that we know."""
    if _PHONE.search(plain(heading)) and not _has_digit(heading.rstrip(" 12")):
        return "other"
    words = set(re.findall(r"[^\W_]+|#", re.sub(r"\.|(?<=apellido) ?[12]", "", plain(heading))))
    kinds = [kind for kind, known in _WORDS.items() if words & known]
    some_id = "id" in words and len(words) <= 3 and not _has_digit(heading)
    if words.difference(*_WORDS.values()) and not some_id:
        return ""
    if "number" in kinds and "student" in kinds:
        return "identifier"
    return kinds[0].replace("student", "name") if kinds else ""


def is_student(row: Row) -> bool:
    """A rule such as "-----" is not, nor is a row that a learning platform adds."""
    return any(map(str.isalnum, "".join(row.cells))) and not _NOT_A_STUDENT.fullmatch(plain(row.cell(0)))


def is_footer(row: Row, first: Row, column: int) -> bool:
    total = _SUMMARY.match(plain(next(filter(None, row.cells))))
    remark = _filled(row) == 1 < _filled(first) and " " in row.cell(column) and " " not in first.cell(column)
    return bool(total or remark)


def plain(text: str) -> str:
    return "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _filled(row: Row) -> int:
    return sum(map(bool, row.cells))
