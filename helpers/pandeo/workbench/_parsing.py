"""The value of one cell of a table, or one entry of the form."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from pandeo._files.sheet_reader import NumberCell, tidy
from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo.errors import InputError
from pandeo.units import kN, kNm
from pandeo.workbench._check.steel import US_BARS
from pandeo.workbench._fields import Field
from pandeo.workbench._parts import LIMITS, kept
from pandeo.workbench._spelling import ENDS, choice, grade, plain, squeezed, unit_of, unit_size

DIAMETER = "[ØøφΦϕ⌀∅]"
_SIZES = ("diameter", "corner", "tie")
_TICKS = {"'": " ft", "′": " ft", '"': " in", "″": " in"}
_NUMBER = re.compile(r"([+-]?)\s?([0-9.,]*[0-9](?:[ '’][0-9]{3}[0-9.,]*)*[.,]?)([eE][+-]?[0-9]{1,3})?\s*(.*)")
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")  # 1.250: one and a quarter, or over a thousand?
_MONTHS = "jan ene feb mar apr abr may jun jul aug ago sep sept oct nov dec dic".replace(
    " ", "|"
)  # not shown
_DATE = re.compile(rf"\d{{1,4}}([-/])\d\d?\1\d{{1,4}}.*|\d\d?[-/ ]({_MONTHS})\b.*|({_MONTHS})\.?[-/ ]\d+")


@dataclass(frozen=True)
class Notation:
    """What is known of the decimal mark."""

    mark: str = ""
    told: bool = False  # by the user, rather than by the other numbers
    padded: bool = False  # it fills up to three decimals with zeros, as in 0.500
    typed: bool = False  # in the form, which shows at once what it understood

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Notation":
        marks, padded = set(), False
        for cell in cells:
            found = re.fullmatch(r"[+\-−]?([0-9]*([.,])([0-9]+))", cell)
            if found and not isinstance(cell, NumberCell) and not _EITHER.fullmatch(found[1]):
                marks.add(found[2])
                padded |= len(found[3]) == 3 and cell.endswith("0")
        return cls(marks.pop(), padded=padded) if len(marks) == 1 else cls()


class Ambiguous(InputError):
    """A number that would be read if the decimal mark were known."""


def parse_typed(field: Field, text: str, units: str) -> Any:
    """What was typed in the form, in one of the three systems of units."""
    return parse(field, tidy(text), field.unit(units), Notation(typed=True))


def parse(field: Field, text: str, unit: str, notation: Notation) -> Any:
    """A cell's value in N and mm, or None if it is empty. `unit` is the one in its heading."""
    if not text:
        return None
    if field.choices:
        word = choice(field.choices, text)
        return word == "yes" if field.is_flag else word
    if not field.is_number:
        return str(text)
    if field.name.startswith("psi") and plain(text) in ENDS:
        return ENDS[plain(text)]
    if field.name in _SIZES:
        if size := re.fullmatch(r"(?:#|No\.?) ?([3-9]|1[01])", text):
            return kept(US_BARS[int(size[1])])
        if size := re.fullmatch(rf"{DIAMETER} ?([0-9]+(?:[.,][0-9])?) ?(?:mm)?", text):
            text = f"{size[1]} mm"  # a metric bar, whatever the heading says
    if text[-1] in _TICKS and unit_of(field, "ft"):
        text = text[:-1] + _TICKS[text[-1]]
    return _number(field, grade(field, text) or text, unit, notation)


def _number(field: Field, text: str, unit: str, notation: Notation) -> float:
    found = _NUMBER.fullmatch(re.sub(r"^[−–]|^\((.*)\)$", r"-\1", text))  # (26) is an accountant's −26
    sign, digits, power, after = found.groups("") if found else ("",) * 4
    own_unit = unit_of(field, after) if squeezed(after) and after[0] not in "+-*/" else None
    if isinstance(text, NumberCell) and text.percent:  # shown as 20 %, and stored as 0.2
        if field.unit():
            raise InputError(tr("The cell has the format of a percentage. Give it the format of a number."))
        unit = ""
    elif isinstance(text, NumberCell):
        own_unit = unit_of(field, text.suffix)
    readings = [digits] if isinstance(text, NumberCell) else _readings(digits, bool(power))
    if not found or not readings or (after and not own_unit):
        wrong = tr("{text!r} is not a number.", text=text)
        if unit:
            wrong = tr("{text!r} is not a number of {unit}.", text=text, unit=unit)
        raise InputError(f"{wrong} {_advice(field, text)}".strip())
    unit = own_unit or unit
    if field.unit() and not unit:
        raise InputError(tr("{text} has no unit. Write it in the heading, or after the number.", text=text))

    _, low, high = LIMITS[field.name]
    values = [kept(float(sign + reading + power) * unit_size(unit)) for reading in readings]
    if len(values) == 2:
        values = _likely(field, digits, values, notation)
    possible = [value for value in values if low <= value <= high and math.isfinite(value)]
    if len(possible) == 2:
        small = digits.rstrip("0").rstrip(".,") if digits.endswith("0") else digits + "0"
        raise Ambiguous(
            tr(
                "{text} is ambiguous: {mark!r} may be the decimal mark, or may separate thousands. "
                "Write {small} for the first meaning or {large} for the second.",
                text=text, mark=digits[-4], small=sign + small, large=sign + readings[1],
            )
        )  # fmt: skip
    if not possible:
        least, most = (as_text(end / unit_size(unit)) for end in (low, high))
        most = f"{most} {unit}".strip()
        wrong = tr("{text} is outside the range from {least} to {most}.", text=text, least=least, most=most)
        if not notation.typed and may_have_lost_its_mark(text) and low <= values[0] / 1000 <= high:
            wrong += " " + lost_mark(text)
        elif field.unit() and field.name not in _SIZES:
            wrong += " " + tr("If it is in another unit, write that unit after it.")
        raise InputError(f"{wrong} {_advice(field, text)}".strip())
    if field.name in ("along_b", "along_h", "count") and possible[0] % 1:
        raise InputError(tr("{text} is not a whole number.", text=text))
    return possible[0]


def may_have_lost_its_mark(text: str) -> bool:
    """A Spanish spreadsheet opens 0.236 as 236, and an English one does so with 0,236."""
    return bool(re.fullmatch(r"[0-9]{2,5}[1-9]", text))


def lost_mark(text: str) -> str:
    meant = f"{int(text) / 1000:g}"
    return tr("A spreadsheet may have removed the decimal mark of {number}.", number=meant)


def _advice(field: Field, text: str) -> str:
    """Why the text is no number, or what else the entry takes."""
    if text.startswith("="):
        return tr("It is a formula with no saved result. Open the file in a spreadsheet and save it.")
    if _DATE.fullmatch(plain(text)):
        return tr(
            "The spreadsheet turned it into a date. Give the cell the format of a number, and type the "
            "number again with the spreadsheet's own decimal mark."
        )
    if text in ("-", "–", "—"):
        return tr("If there is no value, leave it empty.")
    if field.name.startswith("psi"):
        return tr("Write a number, fixed or pinned.")
    if field.name in _SIZES:
        return tr("Write one bar's diameter, or its size as in Ø20 or #8.")
    return tr("Write a share as in 0.6 or 60 %.") if field.name in ("beta_dns", "Q") else ""


def _readings(digits: str, scientific: bool) -> list[str]:
    """The ways to read unsigned digits, as Python writes them: none, one, or the small and the large."""
    if (either := _EITHER.fullmatch(digits)) and not scientific:
        return [digits.replace(",", "."), digits.replace(either[1], "")]
    if re.fullmatch(r"[0-9]*[.,]?[0-9]*", digits):
        return [digits.replace(",", ".")]
    grouped = re.fullmatch(
        r"([1-9][0-9]{0,2}([ '’.,])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]*))?", digits
    )
    return [f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"] if grouped else []


def _likely(field: Field, digits: str, values: list[float], notation: Notation) -> list[float]:
    """Of the small and the large meaning of a number such as 1.125, those that its author may intend."""
    small, large = values
    if notation.told:
        return [small if digits[-4] == notation.mark else large]
    if not field.unit():  # no ratio is in the thousands
        return [small]
    if notation.typed:
        most = 50_000 * kN if field.name == "N" else 5000 * kNm if field.unit() == "kN·m" else math.inf
        return [small] if abs(large) > most else values
    # Even beside other decimals, few write a last zero, and no column carries a load of 3.425 kN.
    suspect = digits.endswith("0") or (field.unit() == "kN" and abs(small) < 20 * kN)
    return [small] if digits[-4] == notation.mark and (notation.padded or not suspect) else values
