"""The simplified methods of EN 1992-1-1:2004, 5.8, for the editions that follow it."""

import math
from dataclasses import replace

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._european.edition import Edition
from pandeo.codes._european.strength import USUAL, Factors, Section, shaped
from pandeo.codes.calculation import Calculation, Worksheet

# The code keeps M2 for the second-order moment, so the caller's end moments need other symbols.
SYMBOLS = {
    "M1": "M_{end,1}", "M2": "M_{end,2}", "M_second": "M_2", "e_min": "e_0", "kappa": "(1/r)",
    "phi_ef": r"\varphi_{ef}", "Kphi": r"K_{\varphi}", "length": "l", "stretch": r"k_{\varphi}",
}  # fmt: skip
_NEARLY_UNIFORM = 0.75  # M01/M02


class Methods(Edition):
    def effective_length(self, length: float, k1: float, k2: float, sway: bool = False) -> Calculation:
        """The "l0" of a column in a frame. Each k is (θ/M)·(EI/l) of an end's restraint: it is not Ψ.

        A fixed end has k = 0, though the code advises at least 0.1. A pinned end has k = inf.
        """
        sheet = Worksheet(tr("Effective length, {code}", code=self.name), SYMBOLS)
        k1, k2 = (
            1e9 if k == math.inf else _guards.number(name, k, 0) for name, k in (("k1", k1), ("k2", k2))
        )
        sheet.given(length=_guards.length(tr("The clear length"), length), k1=k1, k2=k2)
        if _guards.flag("sway", sway) and min(k1, k2) >= 1e9:
            return sheet.finish(
                "unstable", tr("Pinned at both ends and free to sway, the column is a mechanism.")
            )
        self._effective_length(sheet, sway)
        return sheet.finish()

    def _effective_length(self, sheet: Worksheet, sway: bool) -> None:
        if not sway:
            formula = "0.5*length*sqrt((1 + k1/(0.45 + k1))*(1 + k2/(0.45 + k2)))"
        else:
            joint = "sqrt(1 + 10*k1*k2/(k1 + k2))" if sheet["k1"] + sheet["k2"] else "1"
            formula = f"length*max({joint}, (1 + k1/(1 + k1))*(1 + k2/(1 + k2)))"
        sheet.step("l0", formula, "m", tr("Effective length"), self.cite("l0"))

    def slenderness_limit(
        self, n: float, *, phi_ef: float | None = None, omega: float | None = None, rm: float | None = None
    ) -> Calculation:
        """The "lambda_lim" under which second-order effects may be ignored, at the relative load n.

        `rm` is M01/M02, positive in single curvature. What is not known yet takes the code's default.
        """
        sheet = Worksheet(tr("Slenderness limit, {code}", code=self.name), SYMBOLS)
        sheet.given(n=_guards.number("n", _guards.positive("n", n), 0, 10, slip=tr("It is NEd/(Ac·fcd).")))
        ranges = {"phi_ef": (phi_ef, 0, 10), "omega": (omega, 0, 10), "rm": (rm, -1, 1)}
        known = {name: _guards.number(name, *given) for name, given in ranges.items() if given[0] is not None}
        sheet.given(**known)
        self._limit(sheet, unknown=tuple(name for name in ranges if name not in known))
        return sheet.finish()

    def nominal_curvature(
        self,
        section: Section,
        *,
        N: float,
        M1: float,
        M2: float,
        curvature: str,
        l0: float,
        phi_ef: float,
        e_i: float | None = None,
        sway: bool = False,
        length: float | None = None,
        c: float = 10,
        d: float | None = None,
        factors: Factors = USUAL,
    ) -> Calculation:
        """Check a column by its curvature at failure, under the factored N and end moments M1 ≤ M2.

        M1 and M2 are magnitudes, and `curvature` is "single" or "double". `l0` is the effective length and
        `phi_ef` the effective creep ratio. The moments leave out the imperfection `e_i`. By default it is
        l0/400, reduced by αh if the real `length` is given. With unequal steel, M2 compresses the face at +y.
        `c` is 10 for a sine-like curvature, down to 8 for a constant one. `d` replaces the effective depth
        h/2 + is. Gives "slenderness", "lambda_lim", "MEd", "MRd" and "utilisation", and for a slender column
        "M0e", "Kr", "Kphi", "kappa" (1/r), "e2" and "M_second".
        """
        ratio, sway = _guards.end_moments(M1, M2, curvature), _guards.flag("sway", sway)
        sheet = self._sheet(tr("Nominal curvature"), section, N, ratio, M2, l0, phi_ef)
        (sheet.given if c == 10 else sheet.optional)(c=_guards.number("c", c, 8, 12))
        if d is not None:
            sheet.optional(d=_guards.size(tr("The effective depth d"), d, section.h / 2, section.h))
        if done := self._first_order(sheet, section, e_i, sway, length, factors):
            return done
        return self._by_curvature(sheet, section, factors, sway)

    def _by_curvature(self, sheet: Worksheet, section: Section, factors: Factors, sway: bool) -> Calculation:
        clause = self.cite("kappa")
        if "d" not in sheet:
            sheet.found("i_s", math.sqrt(section.Is / section.As), "mm", tr("Radius of gyration of the bars"))
            sheet.step("d", "h/2 + i_s", "mm", tr("Effective depth"), clause)
        crushed = sheet["n"] > 1 + sheet["omega"]
        Kr = "0" if crushed else "min((1 + omega - n)/(1 + omega - 0.4), 1)"
        sheet.step("Kr", Kr, "", tr("Correction for the axial load"), clause)
        sheet.step("beta", "0.35 + fck/200 - slenderness/150", "", tr("Weight of the creep"), clause)
        sheet.step("Kphi", "max(1 + beta*phi_ef, 1)", "", tr("Correction for creep"), clause)
        sheet.step("eps_yd", "fyd/Es", "", tr("Design yield strain"), clause)
        sheet.step("kappa", "Kr*Kphi*eps_yd/(0.45*d)", "1/m", tr("Nominal curvature"), clause)
        sheet.step("e2", "kappa*l0**2/c", "mm", tr("Deflection"), self.cite("moments"))
        sheet.step("M_second", "NEd*e2", "kN·m", tr("Second-order moment"), self.cite("moments"))
        calc = self._judge(sheet, section, factors, sway, "M0e + M_second", self.cite("moments"))
        return (
            replace(calc, remarks=_curvature_remarks(calc) + calc.remarks) if calc.verdict == "ok" else calc
        )

    def nominal_stiffness(
        self,
        section: Section,
        *,
        N: float,
        M1: float,
        M2: float,
        curvature: str,
        l0: float,
        phi_ef: float,
        e_i: float | None = None,
        sway: bool = False,
        length: float | None = None,
        c0: float = 8,
        factors: Factors = USUAL,
    ) -> Calculation:
        """Check a column by magnifying its first-order moment, with the arguments of `nominal_curvature`.

        `c0` is 8 for a constant or an equivalent moment, 9.6 for a parabolic one and 12 for a symmetric
        triangle. Gives "slenderness", "lambda_lim", "MEd", "MRd" and "utilisation", and for a slender column
        "M0e", "EI", "NB" and the magnifier "delta".
        """
        ratio, sway = _guards.end_moments(M1, M2, curvature), _guards.flag("sway", sway)
        sheet = self._sheet(tr("Nominal stiffness"), section, N, ratio, M2, l0, phi_ef)
        (sheet.given if c0 == 8 else sheet.optional)(c0=_guards.number("c0", c0, 8, 12))
        if done := self._first_order(sheet, section, e_i, sway, length, factors):
            return done

        clause = self.cite("EI")
        if not sheet.check(
            "in_scope", shaped("As/({Ac}) >= 0.002", section), "%", tr("Does the method apply?"), clause
        ):
            return sheet.finish("out of scope", tr("The nominal stiffness needs at least 0.2 % of steel."))
        sheet.step(
            "Ecm", "22000*((fck + 8)/10)**0.3", "MPa", tr("Mean modulus of the concrete"), self.cite("Ecm")
        )
        sheet.step("Ecd", "Ecm/gamma_cE", "MPa", tr("Design modulus"), self.cite("Ecd"))
        sheet.step("k1", "sqrt(fck/20)", "", tr("Factor for the concrete's strength"), clause)
        sheet.step(
            "k2", "min(n*slenderness/170, 0.2)", "", tr("Factor for the load and the slenderness"), clause
        )
        sheet.step(
            "Kc", "k1*k2/(1 + phi_ef)", "", tr("Share of the concrete left by cracking and creep"), clause
        )
        sheet.step("Ic", shaped("{Ic}", section), "cm⁴", tr("Inertia of the gross section"), clause)
        sheet.found("Is", section.Is, "cm⁴", tr("Inertia of the bars"), clause)
        sheet.step("EI", "Kc*Ecd*Ic + Es*Is", "kN·m²", tr("Nominal stiffness"), clause)
        clause = self.cite("magnifier")
        sheet.step("NB", "pi**2*EI/l0**2", "kN", tr("Buckling load"), clause)
        if not sheet.check("stable", "NEd < NB", "kN", tr("Is it stable?"), clause):
            return sheet.finish(
                "unstable", tr("NEd reaches NB, so the magnifier has no value. Make the column larger.")
            )
        sheet.step("beta", "pi**2/c0", "", tr("Factor for the shape of the first-order moment"), clause)
        sheet.step("delta", "1 + beta/(NB/NEd - 1)", "", tr("Moment magnifier"), clause)
        return self._judge(sheet, section, factors, sway, "delta*M0e", clause)

    def _first_order(
        self,
        sheet: Worksheet,
        section: Section,
        e_i: float | None,
        sway: bool,
        length: float | None,
        factors: Factors,
    ) -> Calculation | None:
        """The steps that both methods share. Returns the finished check if no second order is to be added."""
        if reason := self.beyond_scope(section, factors):
            return sheet.finish("out of scope", reason)
        self._end_moments(sheet, section, e_i, length, factors)
        if length is not None and sway and _guards.exceeds(sheet["length"], sheet["l0"]):
            sheet.remark(tr("l0 is under the real length, which is not possible in a column that sways."))
        if length is not None and not sway and _guards.exceeds(sheet["l0"], sheet["length"]):
            sheet.remark(
                tr("l0 is over the real length, as in a column that sways. If it does, say sway=True.")
            )
        if not sheet["NEd"] or self._short(sheet, section, sway):
            sheet.step(
                "MEd", "max(M02, NEd*e_min)", "kN·m", tr("Design moment, first order"), self.cite("section")
            )
            success = tr("Second-order effects may be ignored, and the section carries the load.")
            return self.judge(sheet, section, factors, sway, success)
        clause = self.cite("moments")
        if sway:
            sheet.step(
                "M0e", "M02", "kN·m", tr("First-order moment: a sway column's peak is at its end"), clause
            )
        else:
            sheet.step(
                "M0e", "max(0.6*M02 + 0.4*M01, 0.4*M02)", "kN·m", tr("Equivalent first-order moment"), clause
            )
        return None

    def _end_moments(
        self, sheet: Worksheet, section: Section, e_i: float | None, length: float | None, factors: Factors
    ) -> None:
        self.strengths(sheet, factors)
        sheet.step(
            "i", shaped("{i}", section), "mm", tr("Radius of gyration of the gross section"), self.cite("l0")
        )
        sheet.step("slenderness", "l0/i", "", tr("Slenderness"), self.cite("l0"))
        sheet.step("e_min", "max(h/30, 20)", "mm", tr("Minimum eccentricity"), self.cite("section"))
        self._imperfection(sheet, e_i, length)
        clause = self.cite("moments")
        sheet.step("M02", "M2 + NEd*e_i", "kN·m", tr("Larger end moment, with the imperfection"), clause)
        sheet.step("M01", "M1 + NEd*e_i", "kN·m", tr("The other one, positive in single curvature"), clause)

    def _imperfection(self, sheet: Worksheet, e_i: float | None, length: float | None) -> None:
        clause = self.cite("e_i")
        if length is not None:
            sheet.optional(length=_guards.length(tr("The real length"), length))
        if e_i is not None:
            sheet.found(
                "e_i",
                _guards.size(tr("The imperfection e_i"), e_i, 0, 1000),
                "mm",
                tr("Imperfection, as given"),
            )
        elif length is None:
            sheet.step("e_i", "l0/400", "mm", tr("Imperfection"), clause)
        else:
            sheet.step(
                "alpha_h", "min(max(2/sqrt(length/1000), 2/3), 1)", "", tr("Reduction for height"), clause
            )
            sheet.step("theta_i", "alpha_h/200", "", tr("Inclination"), clause)
            sheet.step("e_i", "theta_i*l0/2", "mm", tr("Imperfection"), clause)

    def _short(self, sheet: Worksheet, section: Section, sway: bool) -> bool:
        clause = self.cite("limit")
        sheet.step("n", shaped("NEd/({Ac}*fcd)", section), "", tr("Relative axial load"), clause)
        sheet.step("omega", shaped("As*fyd/({Ac}*fcd)", section), "", tr("Mechanical steel ratio"), clause)
        if sway:
            sheet.step("rm", "1", "", tr("Moment ratio of a column that sways"), clause)
        elif not _guards.exceeds(sheet["M2"], sheet["NEd"] * sheet["e_i"]):
            sheet.step(
                "rm", "1", "", tr("Moment ratio, where the moments come mainly from the imperfection"), clause
            )
        else:
            sheet.step("rm", "M01/M02", "", tr("Moment ratio"), clause)
        self._limit(sheet)
        return sheet.check("short", "slenderness <= lambda_lim", "", tr("Is it short?"), clause)

    def _limit(self, sheet: Worksheet, unknown: tuple[str, ...] = ()) -> None:
        for name, formula, needs, default, title in (
            ("A", "1/(1 + 0.2*phi_ef)", "phi_ef", "0.7", tr("Factor for creep")),
            ("B", "sqrt(1 + 2*omega)", "omega", "1.1", tr("Factor for the steel")),
            ("C", "1.7 - rm", "rm", "0.7", tr("Factor for the end moments")),
        ):
            sheet.step(name, default if needs in unknown else formula, "", title, self.cite("limit"))
        sheet.step("lambda_lim", "20*A*B*C/sqrt(n)", "", tr("Slenderness limit"), self.cite("limit"))

    def _sheet(
        self, title: str, section: Section, N: float, ratio: float, M2: float, l0: float, phi_ef: float
    ) -> Worksheet:
        sheet = self.column_sheet(title, SYMBOLS, section, N, ratio, M2, l0)
        sheet.optional(phi_ef=_guards.number(tr("The effective creep ratio phi_ef"), phi_ef, 0, 10))
        return sheet

    def _judge(
        self, sheet: Worksheet, section: Section, factors: Factors, sway: bool, between: str, clause: str
    ) -> Calculation:
        title = tr("Design moment: between the ends, at the end, or the minimum")
        sheet.step("MEd", f"max({between}, M02, NEd*e_min)", "kN·m", title, clause)
        return self.judge(sheet, section, factors, sway, tr("The section carries the design moment."))


def _curvature_remarks(calc: Calculation) -> tuple[str, ...]:
    """Where a pass by nominal curvature rests on the choice of c, or on a fall of Kφ with length."""
    room, remarks = calc["MRd"] - calc["M0e"], []
    if calc["M01"] >= _NEARLY_UNIFORM * calc["M02"] and _guards.exceeds(
        calc["M_second"] * calc["c"] / 8, room
    ):
        remarks.append(
            tr(
                "The first-order moment is nearly uniform, so the code asks you to consider a smaller "
                "c. With c = 8 the column fails."
            )
        )
    # Under much creep Kφ·λ² has a peak, so the formula gives a shorter column a larger deflection.
    if phi := calc["phi_ef"]:
        start = 1 + (0.35 + calc["fck"] / 200) * phi
        worst = min(100 * start / phi, calc["slenderness"])
        growth = (start - worst * phi / 150) / calc["Kphi"] * (worst / calc["slenderness"]) ** 2
        if _guards.exceeds(growth * calc["M_second"], room):
            remarks.append(
                tr("The code's factor for creep falls as a column gets longer. A shorter column would fail.")
            )
    return tuple(remarks)
