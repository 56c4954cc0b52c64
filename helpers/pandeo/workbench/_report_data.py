"""The report's tables of data: the section, the restraints and the loads, as they were given."""

import math
from collections.abc import Iterable

from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.display.tables import table
from pandeo.workbench._check.result import Result, as_html
from pandeo.workbench._fields import FIELDS, Field, Values, applies, values_of

_ACROSS = 4  # combinations that fit across a page


def data_tables(result: Result) -> str:
    column, units = result.column, result.units
    every = [values_of(column, loads) for loads in column.combinations]
    first = every[0] | {"method": column._member().method or None}
    for side, restraint, _ in column._planes(column.combinations[0]):
        if restraint.psi_top is None:  # a k that was left empty is data too
            first[f"k_{side}"] = column._length_factors[side]["k"]

    def label(field: Field) -> str:
        return field.caption(column.edition, units)

    def text(field: Field, values: Values) -> str:
        value = values[field.key]
        # The records have defaults for what another edition uses. A load is there only if it was given.
        if value is None or value is False or not (field.is_load or applies(field, values)):
            return ""
        if isinstance(value, int | float) and value is not True:
            return as_text(field.in_units(value, units), 6) if value < math.inf else in_words("pinned")
        return in_words(value)

    own = [f for f in FIELDS.values() if f.part in ("column", "bars") and f.key not in ("column", "edition")]
    planes = [(f, FIELDS[f.key[:-1] + "b"]) for f in FIELDS.values() if f.part == "restraint_h"]
    sides = [tr("across {side}", side=side) for side in "hb"]
    blocks = [
        _block([tr("Section"), ""], ([label(f), text(f, first)] for f in own)),
        _block([tr("Restraints"), *sides], ([label(h), text(h, first), text(b, first)] for h, b in planes)),
    ]
    loads = [f for f in FIELDS.values() if f.is_load and f.key != "combination"]
    for start in range(0, len(every), _ACROSS):
        some = every[start : start + _ACROSS]
        titles = dict.fromkeys(title for values in some for title, _ in values["notes"])
        rows = [
            [
                f.full_title(column.edition) + f" ({f.unit(units)})" * bool(f.unit()),
                *(text(f, v) for v in some),
            ]
            for f in loads
            if f.part == "loads" or any(values[f.key] for values in some)
        ] + [[title, *(dict(values["notes"]).get(title, "") for values in some)] for title in titles]
        names = map(result._name, result.outcomes[start : start + _ACROSS])
        blocks.append(_block([tr("Factored loads"), *names], rows))
    signs = tr(
        "Compression is positive. End moments of equal sign bend the column in single curvature. Ms is the "
        "part of a moment that comes from sway. The edge distance is from a face to the centres of the bars."
    )
    return (
        f'<div class="data">{blocks[0]}<div>{"".join(blocks[1:3])}</div></div>{"".join(blocks[3:])}'
        f'<p class="note">{as_html(signs)}</p>'
    )


def _block(header: list[str], rows: Iterable[list[str]]) -> str:
    return table(header, [row for row in rows if any(row[1:])], maths=False)._repr_html_()
