"""The values of one row, with the cells that a drawing's shorthand fills: 8Ø16, and Ø8 c/20."""

import re
from collections.abc import Mapping

from pandeo._language import tr
from pandeo.errors import InputError
from pandeo.workbench._fields import FIELDS, Values
from pandeo.workbench._parsing import DIAMETER, Ambiguous, Notation, lost_mark, may_have_lost_its_mark, parse
from pandeo.workbench._spelling import choice
from pandeo.workbench._table.header import Header

_SIZE = rf"(?:{DIAMETER}|#) ?\d+(?:[.,]\d)?(?: ?mm)?"
_BARS = re.compile(rf"(\d+) ?({_SIZE})(?: ?\+ ?(\d+) ?({_SIZE}))?")
_TIES = re.compile(rf"[ec]?\.? ?({_SIZE}) ?(?:c/|c\.?|@|/|a|cada) ?(\d*[.,]?\d+) ?([a-z\"]*)", re.IGNORECASE)


class RowValues:
    """`values` by entry, `faults` as (position, error) and `remarks` on how the row was understood."""

    def __init__(self, texts: Mapping[int, str], header: Header, notation: Notation) -> None:
        self.values: Values = {}
        self.faults: list[tuple[int, InputError]] = []
        self.remarks: list[str] = []
        for index, named in header.known.items():
            try:
                text, key = texts[index], named.field.key
                if frames := named.frames():
                    text = _frame(text, frames)
                if parts := self._shorthand(key, text):
                    for part, own in parts.items():
                        self._set(part, parse(FIELDS[part], own, "", Notation()))
                else:
                    self._set(key, parse(named.field, text, header.unit(index), notation))
                if key.startswith("psi") and may_have_lost_its_mark(text):
                    self.remarks.append(
                        tr("{entry} is {value}, which is almost a pinned end.", entry=key, value=text)
                        + " "
                        + lost_mark(text)
                    )
            except InputError as error:
                self.faults.append((index, error))

    @property
    def is_ambiguous(self) -> bool:
        return any(isinstance(error, Ambiguous) for _, error in self.faults)

    def _set(self, key: str, value: object) -> None:
        if value is not None and self.values.setdefault(key, value) != value:
            raise InputError(tr("Another cell of this row gives a different {entry}.", entry=key))

    def _shorthand(self, key: str, text: str) -> dict[str, str]:
        if key in ("tie", "tie_spacing") and (ties := _TIES.fullmatch(text)):
            size, spacing, unit = ties.groups()
            number = float(spacing.replace(",", "."))
            if not unit and size.startswith("#"):  # in inches or in centimetres, by country
                raise InputError(tr("Write the unit of the spacing in {text!r}.", text=text))
            return {
                "tie": size,
                "tie_spacing": f"{spacing} {unit or ('m' if number < 1 else 'cm' if number < 100 else 'mm')}",
            }
        if key not in ("bar", "bars") or not (bars := _BARS.fullmatch(text)):
            return {}
        count, size, more, other = bars.groups()
        if not more:
            return {"bars": count, "bar": size}
        if count != "4":
            raise InputError(tr("With two sizes, write the four corner bars first, as in 4Ø20 + 4Ø16."))
        return {"bars": str(4 + int(more)), "corner_bar": size, "bar": other}

    def place_bars(self) -> None:
        """In a rectangle, turn a total number of bars into the number on each face."""
        values = self.values
        if values.get("D") is not None or (total := values.pop("bars", None)) is None:
            return
        total, faces = int(total), [values.get(f"bars_along_{side}") for side in "bh"]
        given = [int(count) for count in faces if count is not None]
        if not given and total % 4 == 0:
            values["bars_along_b"] = values["bars_along_h"] = total // 4 + 1
            if total > 4:
                self.remarks.append(
                    tr(
                        "The {total} bars were placed with {count} on each of the four faces. For another "
                        "layout, give bars_along_b and bars_along_h.",
                        total=total, count=total // 4 + 1,
                    )
                )  # fmt: skip
        elif len(given) < 2:
            raise InputError(
                tr(
                    "Where are the {total} bars? Give bars_along_b and bars_along_h, corners included.",
                    total=total,
                )
            )
        elif (placed := 2 * sum(given) - 4) != total:
            raise InputError(
                tr(
                    "It has {total} bars, but bars_along_b and bars_along_h make {placed}.",
                    total=total,
                    placed=placed,
                )
            )


def _frame(text: str, frames: Mapping[str, str]) -> str:
    try:
        return frames[choice(tuple(frames), text)]
    except InputError:  # it is empty, or names the frame itself
        return text
