"""EN 1992-1-1:2004 for the workbench: its effective length, its choice of method and its two moments."""

import math
from collections.abc import Mapping

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._edition import Checks, Pair, Plane, judge_both
from pandeo.codes._european.edition import (
    GENERAL,
    SEPARATE,
    arguments,
    factors_of,
    one_is_small,
    ratio_of,
    relative,
)
from pandeo.codes._european.simplified import SYMBOLS, Methods
from pandeo.codes._european.strength import Section, shaped
from pandeo.codes.calculation import Calculation, Worksheet

_SMALL = 0.2  # a relative eccentricity, as a share of the other one


class Eurocode(Methods):
    methods = ("nominal curvature", "nominal stiffness", GENERAL)
    needs = {"phi_ef": mark("the effective creep ratio")}

    def length_factor(self, length: float, sway: bool, k: float | None, psi: Pair | None) -> Calculation:
        """The code's own l0. A beam restrains a joint with 2EI/L in a braced frame, and 6EI/L in sway."""
        if psi is None or (sway and min(psi) == math.inf):
            return super().length_factor(length, sway, k, psi)
        symbols = SYMBOLS | {"psi_1": r"\psi_{top}", "psi_2": r"\psi_{bottom}"}
        sheet, clause = Worksheet(symbols=symbols, length=length, k_braced=1), self.cite("l0")
        titles = (
            tr("Flexibility of the top end, at least 0.1"),
            tr("Flexibility of the bottom end, at least 0.1"),
        )
        for end, value, title in zip("12", psi, titles, strict=True):
            if value == math.inf:
                sheet.found(f"k{end}", 1e9, "", tr("Flexibility of a pinned end, which has no limit"), clause)
            else:
                sheet.given(**{f"psi_{end}": value})
                sheet.step(f"k{end}", f"max(psi_{end}/{6 if sway else 2}, 0.1)", "", title, clause)
        self._effective_length(sheet, sway)
        sheet.step("k", "l0/length", "", tr("Effective length factor"))
        return sheet.finish()

    def check_plane(self, plane: Plane) -> Calculation:
        given = arguments(plane)
        given.update(phi_ef=plane.given["phi_ef"], length=plane.length)
        if plane.method == "nominal stiffness":
            return self.nominal_stiffness(plane.section, **given)
        loads = plane.N, ratio_of(given), given["M2"], given["l0"], given["phi_ef"]
        title = tr("General method") if plane.method == GENERAL else tr("Nominal curvature")
        sheet, factors = self._sheet(title, plane.section, *loads), factors_of(plane)
        if plane.method == GENERAL:
            if reason := self.beyond_scope(plane.section, factors):
                return sheet.finish("out of scope", reason)
            self._end_moments(sheet, plane.section, None, plane.length, factors)
            return self._by_general_method(sheet, plane)
        if done := self._first_order(sheet, plane.section, None, plane.sway, plane.length, factors):
            return done
        # The code gives the two ends, 10 and 8. The straight line between them is our own rule.
        title = tr("Factor for the shape of the curvature: 8 under a uniform moment")
        sheet.step("c", "10 - 2*max(M01/M02, 0)", "", title, self.cite("moments"))
        return self._by_curvature(sheet, plane.section, factors, plane.sway)

    def check_both(self, planes: Mapping[str, Plane], checks: Checks) -> Calculation | None:
        """5.8.9, with the imperfection in the plane where it does more harm."""
        section, general = planes["h"].section, planes["h"].method == GENERAL
        sheet, clause = self._both_sheet(section), self.cite("both")
        sheet.given(lambda_h=checks["h"]["slenderness"], lambda_b=checks["b"]["slenderness"])
        sheet.given(**{name: checks["h"][name] for name in ("NEd", "fcd", "fyd", "As")})
        M, R = ("M0", "R0") if general else ("M", "R")
        if general:
            self._first_order_strengths(sheet, planes, checks)
        else:
            for side, calc in checks.items():
                self._strength_across(sheet, side, calc)
        a = _exponent(sheet, section, clause)
        condition = "max(lambda_h/lambda_b, lambda_b/lambda_h) <= 2"
        alike = sheet.check("alike", condition, "", tr("Are the two slendernesses alike?"), clause)

        def powers(moments: Mapping[str, float]) -> float:
            return float(sum((moments[side] / sheet[f"{R}_{side}"]) ** a for side in "hb"))

        def harm(crooked: str) -> tuple[bool, float]:
            exempt = alike and not _guards.exceeds(relative(cases[crooked], section), _SMALL)
            return not exempt and powers(cases[crooked]) > 1, round(powers(cases[crooked]), 9)

        cases = {c: {s: _moment(checks[s], planes[s].sway, s == c) for s in "hb"} for c in "hb"}
        worse = max("hb", key=harm)
        for side, moment in cases[worse].items():
            if side == worse:
                title = tr(
                    "Moment across {side}, with the imperfection, which does more harm there", side=side
                )
            else:
                title = tr("Moment across {side}, without the imperfection", side=side)
            sheet.found(f"{M}_{side}", moment, "kN·m", title, clause)
        over = _guards.exceeds(total := powers(cases[worse]), 1)
        decisive = over and all(calc.verdict == "ok" for calc in checks.values())
        if not decisive and any(not c["M2"] and "short" in c and c["short"] for c in checks.values()):
            return None  # a short plane with no moment adds only its imperfection, which changes nothing here
        if alike and one_is_small(sheet, M, _SMALL, clause):
            if decisive:
                sheet.remark(
                    tr(
                        "This pass rests on the code's permission to check each plane alone. Without it, the "
                        "rule for two moments gives a utilisation of {ratio:.2f}.",
                        ratio=total ** (1 / a),
                    )
                )
            return sheet.finish("ok", tr(SEPARATE))
        sheet.step("S", f"({M}_h/{R}_h)**a + ({M}_b/{R}_b)**a", "", tr("Sum of powers"), clause)
        if not over and not general:
            self._against_contour(sheet, planes["h"])
        return judge_both(sheet, "S**(1/a)", clause)  # the root makes it proportional to the moments


def _exponent(sheet: Worksheet, section: Section, clause: str) -> float:
    if section.shape == "circle":
        return sheet.step("a", "2", "", tr("Exponent of a round section"), clause)
    n = sheet.step("n", shaped("NEd/({Ac}*fcd + As*fyd)", section), "", tr("The load over NRd"), clause)
    exponent = "1" if n <= 0.1 else "1 + 0.5*(n - 0.1)/0.6" if n <= 0.7 else "1.5 + 0.5*(n - 0.7)/0.3"
    return sheet.step("a", exponent, "", tr("Exponent"), clause)


def _moment(calc: Calculation, sway: bool, imperfect: bool) -> float:
    """A plane's moment, with its imperfection or without. Each plane alone has met the minimum moment."""
    M01, M02 = (calc["M01"], calc["M02"]) if imperfect else (calc["M1"], calc["M2"])
    M0e = M02 if sway else max(0.6 * M02 + 0.4 * M01, 0.4 * M02)
    if "M_second" in calc:
        return max(M0e + calc["M_second"], M02)
    return max(calc["delta"] * M0e, M02) if "delta" in calc else M02
