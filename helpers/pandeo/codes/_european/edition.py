"""The answers to the workbench that the European editions share."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._edition import Checks, Member, Plane
from pandeo.codes._european.detailing import Detailing
from pandeo.codes._european.strength import Factors
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._column import INSTABILITY

FACTORS = ("gamma_c", "gamma_s", "alpha_cc")
GENERAL = "general method"
SEPARATE = mark("One eccentricity is small, so the code lets each plane be checked alone.")


class Edition(Detailing):
    fields: tuple[str, ...] = ("phi_ef", *FACTORS)
    sways_above = 0.1  # both codes let second-order effects of up to 10 % be ignored

    def diagram(self, member: Member, checks: Iterable[Calculation]) -> tuple[Any, Any]:
        if self.beyond_scope(member.section, factors_of(member)):
            return [], []
        design = self.design_section(member.section, factors_of(member))
        N = np.linspace(0, design.squash_load, 60)
        return design.ultimate_moment(N), N

    def contour(self, member: Member) -> tuple[Any, Any]:
        if self.beyond_scope(member.section, factors_of(member)):
            return [], []
        design = self.design_section(member.section, factors_of(member))
        return design._surface.contour(member.N) if design.squash_load > member.N else ([], [])

    def check_bars(self, member: Member) -> Calculation:
        return self.detailing(member.section, N=member.N, factors=factors_of(member))

    def steel_limits(self, member: Member) -> tuple[float, float]:
        rules, gross = self.check_bars(member), member.section.Ag
        return (rules["As_min"], rules["As_max"]) if "As_min" in rules else (0.01 * gross, 0.08 * gross)

    def _by_general_method(self, sheet: Worksheet, plane: Plane) -> Calculation:
        """Finish a sheet that has the strengths, the imperfection, the minimum eccentricity and "phi_ef"."""
        N, factors, clause = self.load, factors_of(plane), self.cite("general")
        if not sheet[N]:
            return self.judge_unloaded(sheet, plane.section, factors, plane.sway)
        sheet.step(
            "stretch", "1 + phi_ef", "", tr("Creep multiplies the strains of the concrete by this"), clause
        )
        member = self.member(sheet, plane.section, factors, plane.sway)
        title = tr("Peak load at these eccentricities, of a pinned column of length l0 with the design laws")
        if not self.weigh_peak(sheet, peak := member.peak(), title):
            sheet.step("utilisation", f"{N}/N_peak", "", tr("Utilisation"))
            if peak.failure == INSTABILITY:
                return sheet.finish("unstable", tr("The column becomes unstable under a smaller load."))
            return sheet.finish("fails", tr("A section reaches its limit strain under a smaller load."))
        title = tr("Largest moment in the deflected column, under its load")
        sheet.found("M_largest", member.under(sheet[N], step=0.25).moment, "kN·m", title, clause)
        title = tr("Design moment: that one, or the minimum")
        sheet.step(self.moment, f"max(M_largest, {N}*e_min)", "kN·m", title, self.cite("section"))
        success = tr("The column is stable under its load, and its section carries the largest moment.")
        return self.judge(sheet, plane.section, factors, plane.sway, success)

    def _first_order_strengths(self, sheet: Worksheet, planes: Mapping[str, Plane], checks: Checks) -> None:
        """For the general method, which works in one plane.

        A column may become unstable long before its section fails. So the rule for two moments compares
        first-order moments with what the whole column carries, and not total moments with the section.
        """
        for side, plane in planes.items():
            calc = checks[side]
            strength = calc[self.resistance]
            if calc[self.load]:
                member = self.member(calc, plane.section, factors_of(plane), plane.sway)
                strength = min(member.first_order_strength(), strength)
            title = tr(
                "Largest first-order moment that the column carries across {side}, at this load", side=side
            )
            sheet.found(f"R0_{side}", max(strength, 1), "kN·m", title, self.cite("general"))

    def _against_contour(self, sheet: Worksheet, plane: Plane) -> None:
        """A remark if the sheet's "M_h" and "M_b", which the code's rule lets pass, fail the true section."""
        M_h, M_b = sheet["M_h"], sheet["M_b"]
        if M_h / sheet["R_h"] + M_b / sheet["R_b"] <= 1:  # the contour is convex
            return
        design = self.design_section(plane.section, factors_of(plane))
        strength = design._surface.reach(plane.N, math.atan2(M_b, M_h)).moment
        if strength and math.hypot(M_h, M_b) > 1.005 * strength:
            sheet.remark(
                tr(
                    "The code's rule lets these two moments pass, but together they are {ratio:.2f} times "
                    "the true design strength of the section.",
                    ratio=math.hypot(M_h, M_b) / strength,
                )
            )


def factors_of(member: Member) -> Factors:
    return Factors(**{name: member.given[name] for name in FACTORS})


def arguments(plane: Plane) -> dict[str, Any]:
    """These codes take sway in the effective length. A transverse load counts as a uniform moment."""
    ends = plane.ends
    if plane.transverse_load:
        ends |= {"M1": ends["M2"], "curvature": "single"}
    return ends | {
        "N": plane.N,
        "l0": plane.k * plane.length,
        "sway": plane.sway,
        "factors": factors_of(plane),
    }


def ratio_of(given: Mapping[str, Any]) -> float:
    """M1/M2 of such arguments, positive in single curvature."""
    return _guards.end_moments(given["M1"], given["M2"], given["curvature"])


def relative(moments: Mapping[str, float], section: Any) -> float:
    """The smaller relative eccentricity over the larger."""
    smaller, larger = sorted((moments["h"] / section.h, moments["b"] / section.b))
    return smaller / larger if larger else 0


def one_is_small(sheet: Worksheet, moment: str, limit: float, clause: str) -> bool:
    """The sheet has that moment in each plane: "M" stands for "M_h" and "M_b"."""
    if not sheet[f"{moment}_h"] and not sheet[f"{moment}_b"]:
        return True
    both = f"({moment}_h/h, {moment}_b/b)"
    sheet.step(
        "ratio", f"min{both}/max{both}", "", tr("The smaller relative eccentricity over the larger"), clause
    )
    return sheet.check("small", f"ratio <= {limit}", "", tr("Is one of them small?"), clause)
