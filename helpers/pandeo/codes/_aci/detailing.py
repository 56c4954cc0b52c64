"""The amount of steel, the room between the bars, and the ties or the spiral."""

import math
import re

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aci.rules import Rules
from pandeo.codes._reinforced import DETAILING_SYMBOLS, clear_distance, faces, finish_detailing, reinforced
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced
from pandeo.mechanics.bars import Bar

_SYMBOLS = DETAILING_SYMBOLS | {"rho_s": r"\rho_{s,min}", "bars_across": "D_{bars}"}
_AREA = {"rectangle": "b*h", "circle": "pi*D**2/4"}


class Detailing(Rules):
    def detailing(
        self, section: Reinforced, aggregate: float = 20, *, tie: float | None = None
    ) -> Calculation:
        """Check the steel ratio "rho" and the room between bars; give the tie size "de" and spacing "s".

        The spacing is for the least tie, or for one of the diameter `tie`. With a spiral, "de" is its bar,
        "rho_s" the least ratio that it must give, and its pitch lies between "s_min" and "s".
        """
        sheet, faults = self._bar_sheet(section, tie), []
        sheet.given(Ast=section.As, aggregate=_guards.size(mark("The aggregate size"), aggregate, 4, 80))
        if not section.spiral:
            self._ties(sheet, section)
        elif not self._spiral(sheet, section):
            faults.append(
                tr("The spiral is too thin for this core, even with its turns as close as allowed.")
            )
        title = tr("Bars besides the corner ones that need a cross-tie")
        if section.shape == "rectangle":
            sheet.found("cross_ties", len(_held(section, sheet["x_max"])), "", title, self._cite("held"))
        else:
            sheet.given(cross_ties=0)
        if tie is not None and not faults and _guards.exceeds(sheet["de"], sheet["dt"]):
            faults.append(tr("The spiral is too thin.") if section.spiral else tr("The ties are too thin."))

        ratio = self._cite("ratio")
        sheet.step("rho", f"Ast/({_AREA[section.shape]})", "%", tr("Steel ratio"), ratio)
        if not sheet.check("enough_steel", "rho >= 0.01", "%", tr("Is there enough steel?"), ratio):
            faults.append(tr("The steel is under 1 %."))
        if not sheet.check("not_too_much", "rho <= 0.08", "%", tr("Is the steel within the maximum?"), ratio):
            faults.append(tr("The steel is over 8 %."))
        if _guards.exceeds(self.thinnest_bar, sheet["db_min"]):
            title = tr("Are the bars thick enough?")
            sheet.check("thick_enough", f"db_min >= {self.thinnest_bar}", "mm", title, self._cite("size"))
            faults.append(tr("A bar is thinner than {diameter} mm.", diameter=self.thinnest_bar))
        room, fewest = "max(1.5*db_max, 40, 1.33*aggregate)", 6 if section.spiral else 4
        return finish_detailing(sheet, section, faults, room, self._cite("clear"), fewest)

    def cross_tied_bars(self, section: Reinforced, *, tie: float | None = None) -> tuple[Bar, ...]:
        """The bars, besides those at the corners, that a cross-tie must hold. `tie` is as in `detailing`."""
        self._ties(sheet := self._bar_sheet(section, tie), section)
        return _held(section, sheet["x_max"]) if "x_max" in sheet else ()

    def _bar_sheet(self, section: Reinforced, tie: float | None) -> Worksheet:
        sizes = [bar.diameter for bar in reinforced(section).bars]
        sheet = Worksheet(f"{tr('Detailing')}, {self.name}", _SYMBOLS, b=section.b, h=section.h)
        sheet.given(db_min=min(sizes), db_max=max(sizes))
        if section.shape == "circle":
            sheet.given(D=section.h)
        if tie is not None:
            sheet.given(dt=_guards.size(mark("The tie diameter"), tie, 4, 60))
        return sheet

    def _ties(self, sheet: Worksheet, section: Reinforced) -> None:
        least = next(tie for bar, tie in self.tie_diameters if not _guards.exceeds(sheet["db_max"], bar))
        title = tr("Least tie diameter, for bars of {diameter:.3g} mm", diameter=sheet["db_max"])
        sheet.found("de", least, "mm", title, self._cite("tie"))
        spacing, distance = (
            re.sub(r"\bde\b", "dt" if "dt" in sheet else "de", formula)
            for formula in (self.tie_spacing, self.unheld_distance)
        )
        spacing = spacing.replace("b, h", "D") if "D" in sheet else spacing
        sheet.step("s", spacing, "mm", tr("Largest tie spacing"), self._cite("spacing"))
        if section.shape == "rectangle":
            title = tr("Farthest that a free bar may be from a held one")
            sheet.step("x_max", distance, "mm", title, self._cite("held"))

    def _spiral(self, sheet: Worksheet, section: Reinforced) -> bool:
        """Whether a pitch exists that meets the rules. With no bar given, it tries each size that is sold."""
        pitch, amount, bar = self._cite("pitch"), self._cite("spiral"), "dt" if "dt" in sheet else "de"
        across = max(2 * math.hypot(one.x, one.y) + one.diameter for one in section.bars)
        sheet.given(fc=section.concrete.fc, fy=section.steel.fy)
        sheet.found("bars_across", across, "mm", tr("Diameter over the outside of the bars"))
        sheet.step("fyt", f"min(fy, {self.fy_in_spiral})", "MPa", tr("Yield strength of the spiral"), amount)
        for size in self.spiral_diameters:
            sheet.found("de", size, "mm", tr("Least bar for the spiral"), pitch)
            sheet.step(
                "Dch", f"bars_across + 2*{bar}", "mm", tr("Diameter of the core, over the spiral"), amount
            )
            title = tr("Least volume of the spiral over that of the core")
            sheet.step("rho_s", "0.45*((D/Dch)**2 - 1)*fc/fyt", "%", title, amount)
            largest = f"min(pi*{bar}**2/(Dch*rho_s), 75 + {bar})" if sheet["rho_s"] > 0 else f"75 + {bar}"
            sheet.step("s", largest, "mm", tr("Largest pitch"), amount)
            sheet.step("s_min", f"max(25, 1.33*aggregate) + {bar}", "mm", tr("Least pitch"), pitch)
            fits = sheet.check(
                "pitch_fits", "s >= s_min", "mm", tr("Does any pitch meet both limits?"), pitch
            )
            if fits or bar == "dt":
                break
        return fits


def _held(section: Reinforced, x_max: float) -> tuple[Bar, ...]:
    held: list[Bar] = []
    for face in faces(section):
        last_is_held = True
        for before, bar, after in zip(face, face[1:], face[2:], strict=False):
            # A bar may be free only between two held ones, both near enough.
            farther = max(clear_distance(before, bar), clear_distance(bar, after))
            last_is_held = not last_is_held or _guards.exceeds(farther, x_max)
            held += [bar] * last_is_held
    return tuple(dict.fromkeys(held))
