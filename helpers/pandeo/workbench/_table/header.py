"""A table's header: which entry each heading names, in what unit, and which headings look wrong."""

import difflib
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pandeo._files.sheet_reader import NumberCell, Row, Sheet
from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.workbench._fields import FIELDS, Field
from pandeo.workbench._spelling import TONS, is_unit, plain, squeezed, unit_of
from pandeo.workbench._table.names import KEYS, Heading, heading, is_note, lookalike, name_and_unit

NOTE = "note: "  # before a heading of the user's own that would be taken for something else
# The moments may be empty, but a table without their headings has more likely misnamed them.
_NEEDED = ["column", "edition", "b", "h", "fc", "fy", "length_h", "frame_h", "N", "M_top_h", "M_bottom_h"]
_FIRST_RELEASE = """column combination edition method b h t fc fy Es gamma_c gamma_s alpha_cc bar corner_bar
    bars_along_b bars_along_h edge tie tie_spacing length_h frame_h k_h psi_top_h psi_bottom_h length_b
    frame_b k_b psi_top_b psi_bottom_b N beta_dns phi_ef sum_Pu M_top_h M_bottom_h Ms_top_h Ms_bottom_h Q_h
    sum_Pc_h transverse_load_h M_top_b M_bottom_b Ms_top_b Ms_bottom_b Q_b sum_Pc_b transverse_load_b
""".split()  # noqa: SIM905  # not shown


@dataclass(frozen=True)
class Header:
    """By position: our entries, and the user's own headings."""

    known: dict[int, Heading]
    unknown: dict[int, str]
    doubtful: dict[int, str]  # those of the user's that were kept out of the check and may belong in it

    def unit(self, index: int) -> str:
        found = self.known[index]
        return unit_of(found.field, found.written) or ""


def with_units_row(sheet: Sheet) -> Sheet:
    """Analysis programs put the units in a row of their own, under the headings."""
    below = sheet.rows[0] if sheet.rows else Row(0, ())
    pairs = [(text, below.cell(index).strip("()[]")) for index, text in enumerate(sheet.header.cells)]
    if not any((found := heading(text)) and found.field.unit() and is_unit(unit) for text, unit in pairs):
        return sheet
    cells = []
    for text, unit in pairs:
        written, found = name_and_unit(text)[1], heading(text)
        if (
            found
            and written
            and is_unit(unit)
            and unit_of(found.field, written) != unit_of(found.field, unit)
        ):
            raise InputError(
                tr("{heading!r} has the unit {unit!r} under it. Which is meant?", heading=text, unit=unit)
            )
        cells.append(f"{text} ({unit})" if text and squeezed(unit) and not written else text)
    return replace(sheet, header=replace(sheet.header, cells=tuple(cells)), rows=sheet.rows[1:])


def read_header(sheet: Sheet) -> Header:
    width = sheet.header.width or max(len(row.cells) for row in (sheet.header, *sheet.rows))
    found = {index: named for index in range(width) if (named := heading(sheet.header.cell(index)))}
    # In a table that 0.1.0 saved, all that follows its own headings was the user's.
    keys = [found[index].field.key if index in found else "" for index in range(len(_FIRST_RELEASE))]
    is_old = keys == _FIRST_RELEASE
    ours = {named.field.key for named in found.values() if named.is_ours}
    known = {
        index: named
        for index, named in found.items()
        if (index < len(_FIRST_RELEASE) if is_old else named.is_ours or named.field.key not in ours)
    }
    unknown: dict[int, str] = {}
    for index in (index for index in range(width) if index not in known):
        text = sheet.header.cell(index)
        if text.startswith(NOTE) and is_mistakable(text.removeprefix(NOTE)):
            text = text.removeprefix(NOTE)
        if text or any(row.cell(index) for row in sheet.rows):
            unknown[index] = text if text and text not in unknown.values() else f"{text} #{index + 1}".strip()
    _require_a_table_of_columns(sheet, {named.field.key for named in known.values()})

    doubts = {index: doubt for index in unknown if (doubt := _doubt(sheet, index, known))}
    faults = list(_faults(sheet, known))
    if is_old:
        doubts |= {index: "" for index, title in unknown.items() if heading(title) or lookalike(title)}
    elif doubts:
        faults += _by_advice(sheet, doubts)
    if faults:
        start = tr("Correct its header, in row {row}.", row=sheet.header.number)
        raise InputError("\n".join([start, *faults]))
    return Header(known, unknown, {index: unknown[index] for index in sorted(doubts)})


def is_mistakable(title: str) -> bool:
    """Whether a heading of the user's own could be taken for one of ours, or stop the reading."""
    return bool(heading(title) or lookalike(title) or _misspelt(title, list(KEYS)))


def says_tons(sheet: Sheet, header: Header) -> bool:
    texts = [named.written for named in header.known.values()]
    loads = [index for index, named in header.known.items() if named.field.unit().startswith("kN")]
    texts += [row.cell(index) for row in sheet.rows for index in loads]
    return any(re.search(rf"(?<![a-z])m?({'|'.join(TONS)})(?!f|ne)", plain(text)) for text in set(texts))


def _require_a_table_of_columns(sheet: Sheet, present: set[str]) -> None:
    top = [*sheet.above, sheet.header, *sheet.rows[:50]]
    in_one_cell = (re.split(r"[,;|]", cell[:2000]) for row in top for cell in row.cells[:1])
    if len(present) < 3 and any(
        sum(bool(heading(part.strip())) for part in parts) > 4 for parts in in_one_cell
    ):
        raise InputError(
            tr(
                "Each row is all in one cell. The spreadsheet opened a CSV file with the wrong separator. "
                "Use its command Text to Columns, or check the CSV file itself."
            )
        )
    moments = [
        text for text in sheet.header.cells if re.fullmatch(r"m[xyz23]", squeezed(name_and_unit(text)[0]))
    ]
    if moments and not present & {"b", "h", "D", "fc", "fy"}:
        raise InputError(
            tr(
                "It is a table of forces, and does not describe the columns. Each row also needs the "
                "section, the materials and the length. Copy the forces into a table like "
                "data/columns.xlsx, with compression positive and both end moments in one row."
            )
        )
    if len(present) < 3:
        raise InputError(
            tr("No header was found. It needs headings such as column, edition, b (cm) and N (kN).")
        )
    for row in sheet.rows:
        if (
            len({named.field.key for cell in row.cells if cell[:1].isalpha() and (named := heading(cell))})
            > 7
        ):
            raise InputError(
                tr("Row {row} is a second, different header. Keep one table on a sheet.", row=row.number)
            )


def _faults(sheet: Sheet, known: dict[int, Heading]) -> Iterator[str]:
    seen: dict[str, str] = {}
    for index, named in known.items():
        text, field = sheet.header.cell(index), named.field
        if field.key in seen:
            yield tr(
                "{entry} has two headings: {one!r} and {other!r}.",
                entry=field.key,
                one=seen[field.key],
                other=text,
            )
        seen[field.key] = text
        if field.is_number and unit_of(field, named.written) is None:
            yield from _unit_fault(text, named, [row.cell(index) for row in sheet.rows])
    needed = [key for key in _NEEDED if not (key in ("b", "h") and "D" in seen)]
    if missing := [FIELDS[key] for key in needed if key not in seen]:
        yield tr(
            "There is no heading {headings}.", headings=", ".join(repr(f.heading("SI")) for f in missing)
        )
        if any(field.unit() for field in missing):
            yield tr("You may use other units.")


def _unit_fault(text: str, named: Heading, cells: list[str]) -> Iterator[str]:
    """The advice never puts our unit over the user's numbers."""
    units = ", ".join(dict.fromkeys(named.field.unit(system) for system in ("SI", "kgf-cm", "US")))
    if named.written and not units:
        yield tr(
            "In {heading!r}, {unit!r} is not a unit for it. It is a pure number.",
            heading=text,
            unit=named.written,
        )
    elif named.written:
        yield tr(
            "In {heading!r}, {unit!r} is not a unit for it. Convert its numbers to a unit such as {units}.",
            heading=text, unit=named.written, units=units,
        )  # fmt: skip
    elif any(
        re.fullmatch(r"[-+−(]?[\d., ]+\)?", cell) and not _shows_unit(named.field, cell) for cell in cells
    ):
        yield tr(
            "{heading!r} needs its unit. Add in brackets the unit that its numbers are in, such as {units}.",
            heading=text, units=units,
        )  # fmt: skip


def _shows_unit(field: Field, cell: str) -> bool:
    return isinstance(cell, NumberCell) and bool(unit_of(field, cell.suffix))


def _misspelt(text: str, keys: list[str]) -> Field | None:
    name = squeezed(name_and_unit(text)[0])
    near = difflib.get_close_matches(name, keys, 1, 0.8)
    # A name spelt exactly is the user's own because of its unit, as a torque T is.
    return KEYS[near[0]] if near and name not in KEYS and not is_note(text) else None


def _doubt(sheet: Sheet, index: int, known: dict[int, Heading]) -> str:
    """Advice, if the check would assume a value that this column of the user's seems to give."""
    text, at = sheet.header.cell(index), {named.field.key: i for i, named in known.items()}
    filled = [row for row in sheet.rows if _says_something(row.cell(index))]
    optional = ("D", "bars", "spiral")  # too short or too common for a near spelling to mean anything
    near = _misspelt(text, [key for key, field in KEYS.items() if field.key not in (*at, *optional)])
    # Mx_top is as near to M_top_b as to Ms_top_h, so a moment with an axis is asked about, and not guessed.
    if near and not re.search(r"[xyz23]", squeezed(name_and_unit(text)[0])):
        return tr("Is it meant to be {entry!r}?", entry=near.key)
    if (like := lookalike(text)) is None:
        return tr("Is it meant to be {entry!r}?", entry=near.key) if near else ""
    entries, advice = like
    # A row with no name of its own may only continue the column above it.
    rows = [
        row for row in filled if any(row.cell(i) for i, named in known.items() if not named.field.is_load)
    ]
    rows = filled if not entries or FIELDS[entries[0]].is_load else rows or filled
    if all(any(_says_something(row.cell(at[key])) for key in entries if key in at) for row in rows):
        return ""
    twins = dict.fromkeys(key[:-1] + side if key[-2:] == "_b" else key for key in entries for side in "hb")
    return tr(advice, headings=", ".join(twins))


def _says_something(cell: str) -> bool:
    return bool(cell.strip("0.,-–— "))


def _by_advice(sheet: Sheet, doubts: dict[int, str]) -> Iterator[str]:
    for advice in dict.fromkeys(doubts.values()):
        titles = ", ".join(repr(sheet.header.cell(index)) for index in doubts if doubts[index] == advice)
        yield tr("{headings} would be left out of the check.", headings=titles) + " " + advice
    yield tr("To keep a column out of the check, start its heading with the word “note”.")
