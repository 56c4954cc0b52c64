"""EHE-08, Spain's concrete code until 2021: second-order effects as an extra eccentricity (article 43)."""

import math as _math
from collections.abc import Mapping
from dataclasses import replace

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._edition import Checks, Plane, judge_both
from pandeo.codes._european import edition as _shared
from pandeo.codes._european import strength as _strength
from pandeo.codes._european.strength import Factors, Section
from pandeo.codes._european.strength import shaped as _shaped
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics.materials import Concrete

__all__ = [
    "Factors", "cross_tied_bars", "design_moment", "design_section", "detailing", "isolated_column",
    "max_design_load",
]  # fmt: skip


class _Concrete(Concrete):
    def _strong_law(self) -> tuple[float, float, float]:
        """Article 39.5, above 50 MPa."""
        rest = ((100 - self.fc) / 100) ** 4
        return 0.002 + 0.000085 * (self.fc - 50) ** 0.5, 0.0026 + 0.0144 * rest, 1.4 + 9.6 * rest


class _Edition(_shared.Edition):
    methods = ("approximate method", _shared.GENERAL)  # not shown
    labels = {"length": mark("Length between floor axes")}

    def check_plane(self, plane: Plane) -> Calculation:
        given, phi_ef = _shared.arguments(plane), plane.given["phi_ef"]
        if plane.method != _shared.GENERAL:
            calc = isolated_column(plane.section, **given)
            if phi_ef is None:
                return calc
            return _against_creep(calc, plane.section, given["factors"], plane.sway, phi_ef)
        loads = plane.N, _shared.ratio_of(given), given["M2"], given["l0"]
        sheet = self.column_sheet(tr("General method"), _SYMBOLS, plane.section, *loads)
        if done := _first_order(sheet, plane.section, given["factors"], plane.sway, most=200):
            return done
        if phi_ef is None:
            return sheet.finish(
                "out of scope",
                tr("The general method needs phi_ef, the effective creep ratio. A usual value is 1."),
            )
        sheet.optional(phi_ef=phi_ef)
        return self._by_general_method(sheet, plane)

    def check_both(self, planes: Mapping[str, Plane], checks: Checks) -> Calculation | None:
        first_order = {side: calc["M2"] for side, calc in checks.items()}
        if not all(first_order.values()):
            return None
        section, general = planes["h"].section, planes["h"].method == _shared.GENERAL
        sheet, clause = self._both_sheet(section), self.cite("both")
        sheet.given(M2_h=first_order["h"], M2_b=first_order["b"])
        small = _shared.one_is_small(sheet, "M2", 0.25, clause)
        lesser = min("hb", key=lambda side: first_order[side] / getattr(section, side)) if small else ""
        M, R = ("M0", "R0") if general else ("M", "R")
        for side, calc in checks.items():
            # The minimum eccentricity and the deflection are not added to a moment that is small.
            if side == lesser or general:
                moment = max(calc["M2"], calc["Nd"] * calc["e_min"] * (side != lesser))
                title = tr("First-order moment across {side}", side=side)
            else:
                moment, title = calc["M_tot"], tr("Design moment across {side}", side=side)
            sheet.found(f"{M}_{side}", moment, "kN·m", title)
            if not general:
                self._strength_across(sheet, side, calc)
        if small and section.shape == "rectangle":
            if not general and all(calc.verdict == "ok" for calc in checks.values()):
                self._against_contour(sheet, planes["h"])
            return sheet.finish("ok", tr(_shared.SEPARATE))
        if general:
            self._first_order_strengths(sheet, planes, checks)
        if section.shape == "rectangle":
            return judge_both(sheet, f"{M}_h/{R}_h + {M}_b/{R}_b", clause)
        # The code's rule is for rectangles. A round section carries the resultant of the two moments.
        calc = judge_both(sheet, f"sqrt(({M}_h/{R}_h)**2 + ({M}_b/{R}_b)**2)", "")
        if general or calc.verdict != "ok":
            return calc
        self._against_contour(sheet, planes["h"])
        return sheet.finish(calc.verdict, calc.reason)


_EDITION = _Edition(
    name="EHE-08",
    clauses={
        "fcd": "39.4", "fyd": "38.3", "section": "42.1", "e_min": "42.2.1", "lambda": "43.1.2",
        "omega": mark("43.1.2, commentary"), "range": "43.5", "method": "43.5.1", "both": "43.5.2",
        "general": "43.2", "steel": "42.3.3, 42.3.5", "ties": "42.3.1", "bars": "54", "side": "54",
        "fck": "31.4", "clear": "69.4.1.1",
    },
    concrete=_Concrete,
    strongest_concrete=100,
    strongest_steel=500,
    weakest_concrete=25,
    least_side=250,
    minimum_at_ends=True,
    load="Nd",
    moment="M_tot",
    resistance="Mu",
    As_min="max(0.1*Nd/min(fyd, 400), 0.004*{Ac})",
    As_max="fcd*{Ac}/min(fyd, 400)",
    thinnest_bar=12,
    fewest_in_a_ring=6,
    widest_gap=350,
    clear_distance="max(db_max, 20, 1.25*aggregate)",
    tie_spacing="min(15*db_min, {sides}, 300)",
    alternate_bars=True,
    As_side_min="0.05*Nd/min(fyd, 400)",
)  # fmt: skip
_cite = _EDITION.cite
_SYMBOLS = {"d_d": "(d - d')", "phi_ef": r"\varphi_{ef}", "stretch": r"k_{\varphi}"}
_NEAR = 1.5  # times the minimum eccentricity
# For each layout: C, then A and the factor on ω in the denominator of B (table 43.1.2).
_LAYOUTS = {
    "opposite": (0.24, 0.40, 1, mark("For bars on two opposite faces")),
    "four": (0.20, 0.27, 0.93, mark("For bars on four faces")),
    "side": (0.16, 0.14, 0.85, mark("For bars on the side faces")),
    "ring": (0.20, 0.27, 0.93, mark("For a ring of bars, as for four faces")),
}

cross_tied_bars = _EDITION.cross_tied_bars
design_moment = _EDITION.design_moment
design_section = _EDITION.design_section
detailing = _EDITION.detailing
max_design_load = _EDITION.max_design_load


def isolated_column(
    section: Section,
    *,
    N: float,
    M1: float,
    M2: float,
    curvature: str,
    l0: float,
    sway: bool = False,
    form: str = "C",
    factors: Factors = _strength.USUAL,
) -> Calculation:
    """Check a column by the approximate method, under the factored N and end moments M1 ≤ M2 (magnitudes).

    `curvature` is "single" or "double" and `l0` the effective length. With unequal steel, M2 compresses the
    face at +y. `form` is that of λinf: "C", or "omega" to count the steel that is there.
    Gives "slenderness", "lambda_inf", "e_tot", "M_tot", "Mu" and "utilisation", and for a slender column
    "e_e", "beta" and "e_a". With no load there are no eccentricities, and M_tot is M2.
    """
    ratio = _guards.end_moments(M1, M2, curvature)
    sway, form = _guards.flag("sway", sway), _guards.choice("form", form, ("C", "omega"))

    def checked(ratio: float, M2: float) -> Calculation:
        sheet = _EDITION.column_sheet(tr("Isolated column"), _SYMBOLS, section, N, ratio, M2, l0)
        return _first_order(sheet, section, factors, sway) or _approximate(
            sheet, section, factors, sway, form
        )

    calc = checked(ratio, M2)
    if sway or ratio >= 0 or "e1" not in calc:
        return calc
    # In double curvature e1 jumps from +e_min to −e_min. Near the jump, look at the other side of it.
    least = calc["Nd"] * calc["e_min"]
    if least / _NEAR <= -calc["M1"] <= least * _NEAR:
        larger = max(calc["M2"], least)
        other = checked(0 if calc["e1"] < 0 else -least / larger, larger)
        if other.verdict != calc.verdict:
            return replace(
                calc,
                remarks=(
                    tr(
                        "The verdict changes where the smaller end eccentricity reaches the minimum, "
                        "{e_min:.3g} mm. Under that value we take it on the unfavourable side, and the "
                        "column fails. Over it, the column passes. Do not rely on such a pass.",
                        e_min=calc["e_min"],
                    ),
                    *calc.remarks,
                ),
            )
    return calc


def _against_creep(
    calc: Calculation, section: Section, factors: Factors, sway: bool, phi_ef: float
) -> Calculation:
    """The approximate method has a fixed allowance for creep. A known φef can show that it is too small."""
    if calc.verdict == "ok" and calc["Nd"] and phi_ef:
        without, crept = (_EDITION.member(calc, section, factors, sway, creep) for creep in (0, phi_ef))
        if remarks := crept.remarks():
            outdated = without.remarks()
            return replace(calc, remarks=(*(r for r in calc.remarks if r not in outdated), *remarks))
    return replace(calc, not_needed=(*calc.not_needed, "phi_ef"))


def _first_order(
    sheet: Worksheet, section: Section, factors: Factors, sway: bool, most: int = 100
) -> Calculation | None:
    """The steps that both methods share. Returns the finished check if the method does not apply."""
    sheet.given(e_i=0)  # the code has no imperfection to add: its minimum eccentricity stands for one
    if reason := _EDITION.beyond_scope(section, factors):
        return sheet.finish("out of scope", reason)
    sheet.step(
        "ic", _shaped("{i}", section), "mm", tr("Radius of gyration of the gross section"), _cite("lambda")
    )
    slenderness = sheet.step("slenderness", "l0/ic", "", tr("Mechanical slenderness"), _cite("lambda"))
    if not sheet.check(
        "in_scope", f"slenderness <= {most}", "", tr("Does the method apply?"), _cite("range")
    ):
        if most < 200:
            sheet.check("covered", "slenderness <= 200", "", tr("Does the code cover it?"), _cite("range"))
        if _guards.exceeds(slenderness, 200):
            return sheet.finish(
                "out of scope", tr("EHE-08 does not cover a column above λ = 200, by any method.")
            )
        return sheet.finish("out of scope", tr("Above λ = 100 EHE-08 asks for the general method."))
    _EDITION.strengths(sheet, factors)
    sheet.step("e_min", "max(h/20, 20)", "mm", tr("Minimum eccentricity"), _cite("e_min"))
    sheet.optional(M1=sheet["M1"] or None)
    if not sheet["Nd"]:
        return None
    clause = _cite("lambda")
    sheet.step("e2", "max(M2/Nd, e_min)", "mm", tr("Eccentricity at the end with the larger moment"), clause)
    if sway:
        sheet.step("e1", "e2", "mm", tr("At the other end: the same, in a sway frame"), clause)
    elif _guards.exceeds(sheet["Nd"] * sheet["e_min"], abs(sheet["M1"])):
        sheet.step("e1", "e_min", "mm", tr("At the other end: the minimum, on the unfavourable side"), clause)
    else:
        sheet.step("e1", "M1/Nd", "mm", tr("At the other end, positive in single curvature"), clause)
    return None


def _approximate(sheet: Worksheet, section: Section, factors: Factors, sway: bool, form: str) -> Calculation:
    if not sheet["Nd"]:
        return _EDITION.judge_unloaded(sheet, section, factors, sway)
    _lower_slenderness(sheet, section, form)
    if sheet.check("short", "slenderness <= lambda_inf", "", tr("Is it short?"), _cite("lambda")):
        sheet.step("e_tot", "e2", "mm", tr("Total eccentricity, with no second order"), _cite("lambda"))
        success = tr("The column is short, and its section carries the load.")
    elif not _spread(section):
        return sheet.finish(
            "out of scope", tr("The approximate method needs bars on both sides of mid-depth.")
        )
    else:
        _total_eccentricity(sheet, section, sway)
        success = tr("The section carries the load at the total eccentricity.")
    sheet.step("M_tot", "Nd*e_tot", "kN·m", tr("Design moment"), _cite("method"))
    return _EDITION.judge(sheet, section, factors, sway, success)


def _lower_slenderness(sheet: Worksheet, section: Section, form: str) -> None:
    C, A, in_B, layout = _LAYOUTS[_layout(section)]
    sheet.step("nu", _shaped("Nd/({Ac}*fcd)", section), "", tr("Reduced axial load"), _cite("lambda"))
    if form == "C":
        clause, steel, B = _cite("lambda"), "C", "0.24"
        sheet.found("C", C, "", tr(layout), clause)
    else:
        clause, steel, B = _cite("omega"), "(A*omega + 0.12)", "B"
        sheet.step("omega", _shaped("As*fyd/({Ac}*fcd)", section), "", tr("Mechanical steel ratio"), clause)
        sheet.found("A", A, "", tr(layout), clause)
        sheet.step("B", f"{steel}/({in_B}*omega + 0.56)", "", tr(layout), clause)
    formula = f"min(35*sqrt({steel}/nu*(1 + {B}/(e2/h) + 3.4*(e1/e2 - 1)**2)), 100)"
    sheet.step("lambda_inf", formula, "", tr("Lower slenderness limit"), clause)


def _total_eccentricity(sheet: Worksheet, section: Section, sway: bool) -> None:
    clause = _cite("method")
    equivalent = "e2" if sway else "max(0.6*e2 + 0.4*e1, 0.4*e2)"
    sheet.step("e_e", equivalent, "mm", tr("Equivalent first-order eccentricity"), clause)
    if section.shape == "circle":
        diameter = 2 * max(_math.hypot(bar.x, bar.y) for bar in section.bars)
        sheet.found("d_d", diameter, "mm", tr("Diameter of the ring of bars"))
    else:
        sheet.found("d_d", _spread(section), "mm", tr("Distance between the outer rows of bars"))
    sheet.found("i_s", _math.sqrt(section.Is / section.As), "mm", tr("Radius of gyration of the bars"))
    sheet.step("beta", "d_d**2/(4*i_s**2)", "", tr("Reinforcement factor"), clause)
    sheet.step("eps_y", "fyd/Es", "", tr("Design yield strain"), clause)
    formula = "(1 + 0.12*beta)*(eps_y + 0.0035)*((h + 20*e_e)/(h + 10*e_e))*(l0**2/(50*ic))"
    sheet.step("e_a", formula, "mm", tr("Fictitious eccentricity, for second order and creep"), clause)
    sheet.step("e_tot", "max(e_e + e_a, e2)", "mm", tr("Total eccentricity"), clause)


def _spread(section: Section) -> float:
    """d - d', or 0 if the bars are all on one side of mid-depth."""
    heights = [bar.y for bar in section.bars]
    return max(heights) - min(heights) if min(heights) < 0 < max(heights) else 0


def _layout(section: Section) -> str:
    """The row of table 43.1.2 that the bars belong to, for bending across h."""
    if section.shape == "circle":
        return "ring"
    xs, ys = [bar.x for bar in section.bars], [bar.y for bar in section.bars]
    if all(min(bar.y - min(ys), max(ys) - bar.y) < bar.diameter for bar in section.bars):
        return "opposite"
    on_the_sides = all(min(bar.x - min(xs), max(xs) - bar.x) < bar.diameter for bar in section.bars)
    # Beyond a ring's β = 2 the steel is mostly on the sides, whatever else there is.
    mostly = _spread(section) ** 2 * section.As > 4 * 2.001 * section.Is
    return "side" if on_the_sides or mostly else "four"
