"""The family's answers to the workbench."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aci.detailing import Detailing
from pandeo.codes._aci.sway import SwayColumns
from pandeo.codes._edition import Checks, Member, Plane, judge_both
from pandeo.codes._reinforced import TURNED_RING, equal_steel, turned_rings
from pandeo.codes.calculation import Calculation
from pandeo.mechanics._section.surface import Reach
from pandeo.mechanics.bars import Bar

# The code's words are "about each axis separately", so the other reading gets a remark only well over 1.
_WORTH_SAYING = 1.05


class Edition(SwayColumns, Detailing):
    moment, resistance = "Mc", "phi_Mn"
    fields = ("beta_dns", "Q", "sum_Pu", "sum_Pc", "spiral")
    needs = {"beta_dns": mark("the sustained share of its load")}

    def check_plane(self, plane: Plane) -> Calculation:
        check: Any = self.sway_column if plane.sway else self.braced_column
        own = {"lu": plane.length, "beta_dns": plane.given["beta_dns"], "stiffness": plane.method}
        return check(plane.section, **own, **plane.frame)

    def check_both(self, planes: Mapping[str, Plane], checks: Checks) -> Calculation | None:
        """Each moment is magnified in its own plane, and their resultant is held against the true contour."""
        if not all(plane.bends for plane in planes.values()):
            return None
        section, clause = planes["h"].section, self._cite("strength")
        sheet = self._both_sheet(section)
        for side, calc in checks.items():
            title = tr("Magnified moment across {side}, without the minimum moment", side=side)
            sheet.found(f"M_{side}", _real_moment(calc), "kN·m", title)
        sheet.step("Mu", "sqrt(M_h**2 + M_b**2)", "kN·m", tr("Resultant moment"))
        direction = math.degrees(math.atan2(sheet["M_b"], sheet["M_h"]))
        sheet.found("theta", direction, "", tr("Its direction, in degrees from the plane of h"))
        reach = self._reach(section, checks["h"]["Pu"], sheet["M_h"], sheet["M_b"])
        eps_t = self._stretch(section, reach.angle, reach.t)
        sheet.found("eps_t", eps_t, "‰", tr("Strain of the bar farthest from the neutral axis"), clause)
        phi = self.phi(eps_t, section.steel, section.spiral)
        sheet.found("phi", phi, "", tr("Strength reduction factor"), clause)
        sheet.found(
            "phi_Mn", reach.moment, "kN·m", tr("Design strength in that direction, at this load"), clause
        )
        return judge_both(sheet, "Mu/phi_Mn", clause)

    def remarks(self, planes: Mapping[str, Plane], checks: Checks) -> tuple[str, ...]:
        if len(planes) < 2:
            return ()
        section, N, found = planes["h"].section, checks["h"]["Pu"], []
        real = {side: _real_moment(calc) for side, calc in checks.items()}

        def overload(moments: Mapping[str, float], section: Any = section) -> float:
            """The utilisation if it is over 1, or else 0. No contour lies this far inside a straight line."""
            if sum(moments[side] / checks[side]["phi_Mn"] for side in "hb") < 0.7:
                return 0
            used = math.hypot(*moments.values()) / self._reach(section, N, moments["h"], moments["b"]).moment
            return used * _guards.exceeds(used, 1)

        for side, other in ("hb", "bh"):
            governs = real[other] and _guards.exceeds(checks[side]["Mc"], real[side])
            if governs and (used := overload(real | {side: checks[side]["Mc"]})) > _WORTH_SAYING:
                remark = tr(
                    "The minimum moment across {side} is checked alone. The code can also be read as adding "
                    "it to the moment across {other}. The utilisation is then {utilisation:.3f}.",
                    side=side,
                    other=other,
                    utilisation=used,
                )
                found.append(remark)
        if all(real.values()):
            first = {side: plane.ends["M2"] for side, plane in planes.items()}
            if any(_guards.exceeds(first[side], real[side]) for side in "hb") and overload(first):
                remark = tr(
                    "The column passes only because a magnified sway moment cancels part of another moment. "
                    "The section does not carry the two first-order moments together."
                )
                found.append(remark)
            if used := max((overload(real, ring) for ring in turned_rings(section)), default=0):
                found.append(tr(TURNED_RING, utilisation=used))
        return tuple(found)

    def _reach(self, section: Any, N: float, M_h: float, M_b: float) -> Reach:
        """The moments are sizes, so a ring of an odd number of bars is taken on its weaker side."""
        N = min(N, self.max_design_load(section))
        signs = (1,) if equal_steel(section) else (1, -1)
        return min(self._surface(section).reach(N, math.atan2(M_b, sign * M_h)) for sign in signs)

    def contour(self, member: Member) -> tuple[Any, Any]:
        if _guards.exceeds(member.N, self.max_design_load(member.section)):
            return [], []
        return self._surface(member.section).contour(member.N)

    def diagram(self, member: Member, checks: Iterable[Calculation]) -> tuple[Any, Any]:
        whole = self.interaction(member.section, 80)
        above = (whole.N > 0) & (whole.M > 0)
        M, N = whole.M[above], whole.N[above]
        return [self.design_moment(member.section, 0), *M, 0], [0, *N, N.max()]

    def check_bars(self, member: Member) -> Calculation:
        least, tie = self.detailing(member.section), member.given["tie"]
        if tie is None or _guards.exceeds(least["de"], tie):  # `check_ties` says that it is too thin
            return least
        return self.detailing(member.section, tie=tie)

    def held_bars(self, member: Member) -> tuple[Bar, ...]:
        return self.cross_tied_bars(member.section, tie=member.given["tie"])

    def steel_limits(self, member: Member) -> tuple[float, float]:
        return 0.01 * member.section.Ag, 0.08 * member.section.Ag


def _real_moment(calc: Calculation) -> float:
    """The magnified end moment. The minimum moment acts about each axis separately, so it is left out."""
    return calc["delta_ns"] * calc["M2"]
