"""The amount of steel, the room between the bars, and the ties."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._european.general import off_centre
from pandeo.codes._european.strength import USUAL, Factors, Section, shaped
from pandeo.codes._european.verdict import Verdict
from pandeo.codes._reinforced import DETAILING_SYMBOLS, distance, faces, finish_detailing, reinforced
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics.bars import Bar

_SYMBOLS = DETAILING_SYMBOLS | {
    "db_min": r"\phi_{min}",
    "db_max": r"\phi_{max}",
    "de": r"\phi_t",
    "gap": "s_{bars}",
}
_TIES = (6, 8, 10, 12, 16, 20)  # the sizes that are rolled
_REACH = 150  # mm: how far a free bar may be from a held one


@dataclass(frozen=True, kw_only=True)
class Detailing(Verdict):
    """A code's design laws, and its detailing rules as formulas. {Ac} and {sides} go by the outline."""

    As_min: str
    As_max: str
    As_side_min: str = ""  # on each side of mid-depth
    thinnest_bar: float
    fewest_in_a_ring: int
    clear_distance: str
    widest_gap: float = 0  # between the centres of neighbouring bars
    tie_spacing: str
    alternate_bars: bool  # must alternate bars be held, however close they are?

    def detailing(
        self, section: Section, aggregate: float = 20, *, N: float = 0, factors: Factors = USUAL
    ) -> Calculation:
        """Check the steel ("As_min", "As_max") and the room between bars; give the ties' "de" and "s".

        The least steel grows with the factored load N.
        """
        sheet = self.sheet(tr("Detailing"), _SYMBOLS, section, N)
        sizes, ties = [bar.diameter for bar in section.bars], self.cite("ties")
        sheet.given(db_min=min(sizes), db_max=max(sizes))
        sheet.given(aggregate=_guards.size(tr("The aggregate size"), aggregate, 4, 80))
        tie = next(tie for tie in _TIES if not _guards.exceeds(max(sizes) / 4, tie))
        sheet.found("de", tie, "mm", tr("Tie diameter: a quarter of the thickest bar, or more"), ties)
        sheet.step("s", shaped(self.tie_spacing, section), "mm", tr("Largest tie spacing"), ties)
        title = tr("Bars besides the corner ones that need a cross-tie")
        sheet.found("cross_ties", len(self.cross_tied_bars(section)), "", title, ties)
        if reason := self.beyond_scope(section, factors):
            return sheet.finish("out of scope", reason)

        self.strengths(sheet, factors)
        faults = self._amount(sheet, section)
        thick = f"db_min >= {self.thinnest_bar}"
        if not sheet.check("thick_enough", thick, "mm", tr("Are the bars thick enough?"), self.cite("bars")):
            faults.append(tr("A bar is thinner than {diameter} mm.", diameter=self.thinnest_bar))
        if self.widest_gap and len(section.bars) >= 4:
            sheet.found("gap", _widest_gap(section), "mm", tr("Largest distance between neighbouring bars"))
            if not sheet.check("near", f"gap <= {self.widest_gap}", "mm", tr("Are they close enough?"), ties):
                faults.append(tr("Two neighbouring bars are over {most:g} mm apart.", most=self.widest_gap))
        fewest = self.fewest_in_a_ring if section.shape == "circle" else 4
        return finish_detailing(sheet, section, faults, self.clear_distance, self.cite("clear"), fewest)

    def cross_tied_bars(self, section: Section) -> tuple[Bar, ...]:
        """The bars, besides those at the corners, that a cross-tie must hold. A round tie holds them all."""
        reinforced(section)
        held = []
        for face in faces(section):
            last = face[0]
            for before, bar, after in zip(face, face[1:], face[2:], strict=False):
                if self.alternate_bars:
                    free = before is last and _near(before, bar) and _near(bar, after)
                else:
                    free = _near(last, bar) or _near(bar, face[-1])
                if not free:
                    held.append(last := bar)
        return tuple(dict.fromkeys(held))

    def _amount(self, sheet: Worksheet, section: Section) -> list[str]:
        clause, faults = self.cite("steel"), []
        sheet.step("rho", shaped("As/({Ac})", section), "%", tr("Steel ratio"))
        sheet.step("As_min", shaped(self.As_min, section), "cm²", tr("Least steel"), clause)
        sheet.step("As_max", shaped(self.As_max, section), "cm²", tr("Most steel"), clause)
        if not sheet.check("enough_steel", "As >= As_min", "cm²", tr("Is there enough steel?"), clause):
            faults.append(tr("The steel is under the minimum."))
        if not sheet.check(
            "not_too_much", "As <= As_max", "cm²", tr("Is the steel within the maximum?"), clause
        ):
            faults.append(tr("The steel is over the maximum."))
        if self.As_side_min and off_centre(section):
            excess = abs(sum(bar.area * np.sign(round(bar.y, 6)) for bar in section.bars))
            sheet.found("As_side", (section.As - excess) / 2, "cm²", tr("Steel on the lighter side"))
            if not sheet.check(
                "each_side", f"As_side >= {self.As_side_min}", "cm²", tr("Is that enough?"), clause
            ):
                faults.append(tr("The steel on one side is under the minimum."))
        return faults


def _near(a: Bar, b: Bar) -> bool:
    return not _guards.exceeds(distance(a, b), _REACH)


def _widest_gap(section: Section) -> float:
    ring = sorted(section.bars, key=lambda bar: math.atan2(bar.x, bar.y))
    rows = faces(section) or [[*ring, ring[0]]]
    return max((distance(a, b) for row in rows for a, b in pairwise(row)), default=0)
