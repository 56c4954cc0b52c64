"""The steel that a concrete column needs, and bars and ties that give it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._reinforced import Reinforced
from pandeo.errors import InputError
from pandeo.units import cm, inch, unit_in
from pandeo.workbench._check.combination import Outcome, strength_checks
from pandeo.workbench._check.detailing import LEAST_COVER, cover, detailing
from pandeo.workbench._parts import Bars, _expect
from pandeo.workbench._records import Column, about

US_BARS = {n: n / 8 * inch for n in range(3, 9)} | {9: 1.128 * inch, 10: 1.27 * inch, 11: 1.41 * inch}
_WIDEST = 300  # mm: the farthest apart that it puts two bars
_MOST_BARS = 20  # on one face


def steel_limits(column: Column) -> tuple[float, float]:
    """The least and the most steel that the code allows."""
    assert isinstance(column._edition, Reinforced)
    return column._edition.steel_limits(column._member())


class _Trial:
    """Tries other steel in a column. The combination that failed last goes first, as it will likely again."""

    def __init__(self, column: Column) -> None:
        _expect(tr("The column"), column, Column)
        if column.bars is None:
            raise InputError(
                tr("Steel is found for reinforced concrete only. For a tube, try a thicker wall.")
            )
        self.column, self.fault = column, ""
        self.loads = [loads for loads in column.combinations if loads.N >= 0]
        self.least, self.most = steel_limits(column)

    def carries(self, section: Any, count: int | None = None) -> bool:
        """Under every combination, or under the first `count` of them."""
        for position, loads in enumerate(self.loads[:count]):
            outcome = Outcome(loads, strength_checks(self.column, section, loads))
            if outcome.verdict != "ok":
                self.loads.insert(0, self.loads.pop(position))
                self.fault = about([loads.name], outcome.reason)
                return False
        return True

    def required(self, layout: Any) -> float | None:
        thinnest = min(bar.diameter for bar in layout.bars)
        low = max(self.least, layout.As * (3.6 / thinnest) ** 2)  # no Bar is under 3.5 mm
        if low > self.most or not self.loads:
            return None
        # Only the combination that failed is searched, and then all are tried with its steel.
        while not self.carries(layout.with_steel(low)):
            if low < layout.As < self.most and self.carries(layout, 1):
                high = layout.As
            elif low < self.most and self.carries(layout.with_steel(self.most), 1):
                high = self.most
            else:
                return None
            while high - low > 2e-4 * high:
                middle = (low + high) / 2
                low, high = (low, middle) if self.carries(layout.with_steel(middle), 1) else (middle, high)
            low = high
        return low


def required_steel(column: Column) -> float | None:
    """The least area that passes every combination, with the bars where they are and the code's minimum.

    None if not even the code's maximum does.
    """
    return _Trial(column).required(column.section)


def propose_steel(column: Column, units: str = "SI") -> Column:
    """The same column with light bars and ties that pass its check. "US" units give US bar sizes.

    The bars' centres stay as far from the faces as they are. If none pass, an InputError says why.
    """
    unit_in(units, "")
    trial = _Trial(column)
    assert column.bars is not None
    if len(trial.loads) < len(column.combinations):
        raise InputError(
            tr("A combination is in tension, which is not checked. Remove it to get a proposal.")
        )
    own = column.bars
    # No layout can do with much less steel than four corner bars, or than any one ring.
    best = Bars(12, edge=own.edge, count=8 if column.D else None, spiral=own.spiral)
    floor = trial.required(replace(column, bars=best).section)
    if floor is None:
        raise InputError(tr("No steel within the code's limits makes this column pass.") + " " + trial.fault)

    heaviest = max(column.combinations, key=lambda loads: loads.N)
    layouts = _rings(column.D, own, units) if column.D else _layouts(column, own.edge, units)
    for bars in sorted(layouts, key=_cost):
        if not max(trial.least, 0.97 * floor) <= _area(bars) <= trial.most:
            continue
        tried = replace(column, bars=bars, combinations=[heaviest])
        if (tied := _with_ties(tried, units)) and trial.carries(tried.section):
            return replace(column, bars=tied)
    raise InputError(
        tr(
            "The steel that it needs does not fit, with room between the bars and {cover} mm of cover over "
            "the ties. Enlarge the section, or increase the edge distance so that thicker bars fit.",
            cover=LEAST_COVER,
        )
    )


def _with_ties(column: Column, units: str) -> Bars | None:
    """The column's bars with the thinnest ties, or spiral, that meet the rules and leave enough cover."""
    assert column.bars is not None
    rules = detailing(column)["detailing"]
    if rules.verdict != "ok":
        return None
    step = inch / 2 if units == "US" else cm
    step /= 2 if "s_min" in rules else 1  # the pitch of a spiral is small
    for tie in _stock_ties(rules["de"], units):
        bars = replace(column.bars, tie=tie)
        if cover(bars, tie) < LEAST_COVER:
            break
        most = detailing(replace(column, bars=bars))["detailing"]["s"]
        bars = replace(bars, tie_spacing=max(step * math.floor(most / step + 1e-6), 20))
        if all(calc.verdict == "ok" for calc in detailing(replace(column, bars=bars)).values()):
            return bars
    return None


def _sizes(units: str) -> list[float]:
    return [US_BARS[n] for n in range(5, 12)] if units == "US" else [12, 16, 20, 25, 32]


def _rings(D: float, own: Bars, units: str) -> Iterator[Bars]:
    """An even number of bars, so that the ring is as strong one way as the other."""
    circle = math.pi * (D - 2 * own.edge)
    for diameter in _sizes(units):
        if own.edge - diameter / 2 - 6 >= LEAST_COVER:
            most = min(int(circle / (diameter + max(diameter, 20))), 4 * _MOST_BARS)
            for count in range(max(6, 2 * math.ceil(circle / _WIDEST / 2)), most + 1, 2):
                yield Bars(diameter, edge=own.edge, count=count, spiral=own.spiral)


def _layouts(column: Column, edge: float, units: str) -> Iterator[Bars]:
    sizes = _sizes(units)

    def counts(side: float, thickest: float) -> range:
        span = side - 2 * edge
        fewest = min(math.ceil(span / _WIDEST) + 1, _MOST_BARS)
        return range(fewest, min(int(span / (thickest + max(thickest, 20))) + 1, _MOST_BARS) + 1)

    for diameter, corner in [*((size, None) for size in sizes), *zip(sizes, sizes[1:], strict=False)]:
        thickest = corner or diameter
        if edge - thickest / 2 - 6 < LEAST_COVER:
            continue
        for along_b in counts(column.section.b, thickest):
            for along_h in counts(column.section.h, thickest):
                if corner is None or along_b + along_h > 4:
                    yield Bars(diameter, edge=edge, along_b=along_b, along_h=along_h, corner=corner)


def _count(bars: Bars) -> int:
    return bars.count or 2 * (bars.along_b + bars.along_h - 2)


def _area(bars: Bars) -> float:
    return math.pi / 4 * (4 * (bars.corner or bars.diameter) ** 2 + (_count(bars) - 4) * bars.diameter**2)


def _cost(bars: Bars) -> float:
    """The area, plus a little for each bar to place and for a second size, to favour simple layouts."""
    return _area(bars) * (1.1 + 0.025 * _count(bars) + 0.02 * (bars.corner is not None))


def _stock_ties(least: float, units: str) -> list[float]:
    sizes = US_BARS.values() if units == "US" else (6, 8, 10, 12, 16, 20)
    return [size for size in sizes if not _guards.exceeds(least, size)]


def stock_tie(least: float, units: str) -> float:
    """The thinnest tie on sale that is thick enough."""
    return _stock_ties(least, units)[0]
