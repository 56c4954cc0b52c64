"""What to say of a column's data: those that look like a mistake, and those that had no effect."""

from collections.abc import Iterator
from dataclasses import MISSING, fields
from typing import Any

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._edition import Checks
from pandeo.codes._editions import OF_SOME_EDITIONS
from pandeo.workbench._check.detailing import LEAST_COVER, cover
from pandeo.workbench._parts import Bending, Combination
from pandeo.workbench._records import Column

_THINNEST_TIE = 6  # mm
_STOREY = {"Q", "sum_Pu", "sum_Pc"}


def doubts(column: Column, loads: Combination, checks: Checks) -> list[str]:
    """What to look at again before trusting the verdict on a combination."""
    section, planes = column.section, column._planes(loads)
    M = max(abs(M) for _, _, own in planes for M in (own.top, own.bottom, own.sway_top, own.sway_bottom))
    found = list(
        _guards.unit_remarks(N=loads.N, M=M, squash=column.fc * section.Ag, depth=section.least_side)
    )
    for side, restraint, bending in planes:
        if restraint.frame == "sway":
            found += _sway_doubts(column, loads, side, bending, checks)
    if column.bars is not None and cover(column.bars, column.bars.tie or _THINNEST_TIE) < LEAST_COVER:
        found.append(
            tr("The ties have very little cover. The edge distance is measured to the bars' centres.")
        )
    return found


def _sway_doubts(
    column: Column, loads: Combination, side: str, own: Bending, checks: Checks
) -> Iterator[str]:
    edition, calc = column._edition, checks.get(f"across {side}")  # not shown
    Q = max(own.Q or 0, (loads.sum_Pu or 0) / own.sum_Pc if own.sum_Pc else 0)
    if not _guards.exceeds(1 + Q, 1):
        return
    if "Q" in edition.fields:
        plane = [getattr(other, f"across_{side}") for other in column.combinations]
        if any(other._bends for other in plane) and not any(o.sway_top or o.sway_bottom for o in plane):
            yield tr(
                "Across {side} the frame sways, but every Ms is zero, so the sway magnifies nothing. "
                "Moments from wind or other sideways loads belong in Ms.",
                side=side,
            )
    elif calc and calc.verdict == "ok" and edition.resistance in calc:
        M = max(abs(own.top + own.sway_top / (1 - Q)), abs(own.bottom + own.sway_bottom / (1 - Q)))
        if _guards.exceeds(M, calc[edition.resistance]):
            yield tr(
                "Across {side} this edition allows for sway through k alone. The storey's data multiply "
                "Ms by {delta:.3g}, and the section does not carry that. Check that k is large enough.",
                side=side,
                delta=1 / (1 - Q),
            )


def unused(column: Column, loads: Combination, checks: Checks) -> tuple[str, ...]:
    """The headings, as in a table, of the values that were given and had no effect on this combination."""
    worked = {side: checks[name] for side in "hb" if (name := f"across {side}") in checks}  # not shown
    idle = {
        side: {"method" if name == "stiffness" else name for name in calc.not_needed} - _STOREY
        for side, calc in worked.items()
    }
    nowhere = OF_SOME_EDITIONS - _STOREY - set(column._edition.fields)
    nowhere |= set.intersection(*idle.values()) if idle else set()
    if not any(held.frame == "sway" and own.sum_Pc for _, held, own in column._planes(loads)):
        nowhere.add("sum_Pu")
    names = [name for record in (column, column.bars, loads) for name in _given(record) if name in nowhere]

    for side, restraint, bending in column._planes(loads):
        given = _given(bending)
        if restraint.frame == "held":
            here = [name for name in _given(restraint) if name != "frame"] + given
            # A record needs a length, so a table lends a held plane that of the other plane.
            here = ["length"] * (column.across_h.length != column.across_b.length) + here
        else:
            no_sums = {"sum_Pc"} if restraint.frame != "sway" or loads.sum_Pu is None else set()
            here = [name for name in given if name in idle.get(side, set()) | no_sums]
        names += [f"{name}_{side}" for name in here]
    return tuple(names)


def given_headings(column: Column, loads: Combination) -> list[str]:
    """The headings of the optional values that were given."""
    names = [name for record in (column, column.bars, loads) for name in _given(record)]
    return names + [
        f"{name}_{side}" for side, *own in column._planes(loads) for one in own for name in _given(one)
    ]


def _given(record: Any) -> list[str]:
    """The names of a record's optional values that differ from their defaults."""
    optional = [field for field in fields(record) if field.default is not MISSING] if record else []
    return [field.name for field in optional if getattr(record, field.name) != field.default]
