"""A filled tube as a beam-column, by LRFD: B1, B2 and the interaction of load and moment."""

from collections.abc import Iterable, Mapping
from typing import Any

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aisc.outlines import rules_of
from pandeo.codes._aisc.strength import Strength
from pandeo.codes._edition import SMALL_STOREY, Checks, Member, Plane, judge_both, wrong_k
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Tube

_UNSTABLE = mark("Pu reaches Pe1, so B1 has no value. Make the column larger.")


class Edition(Strength):
    moment, resistance, tube = "Mr", "phi_Mn", True
    labels = {"length": mark("Unbraced length")}
    fields = ("Q", "sum_Pu", "sum_Pc")

    def braced_column(
        self,
        tube: Tube,
        *,
        N: float,
        M1: float,
        M2: float,
        curvature: str,
        k: float,
        length: float,
        other_length: float | None = None,
        transverse_load: bool = False,
        Ec: float | None = None,
    ) -> Calculation:
        """Check a column of a braced frame under the factored load N and end moments M1 ≤ M2 (magnitudes).

        `other_length` is the effective length for buckling across b; None means that it is braced that way.
        Gives what `axial_strength` gives, and "Pe1", "Cm", "B1", "Mr", "phi_Mn" and "utilisation".
        """
        ratio, M2 = _guards.end_moments(M1, M2, curvature), _guards.moment("M2", M2)
        transverse_load = _guards.flag("transverse_load", transverse_load)
        sheet = self._column(tr("Braced column of a filled tube"), tube, N, k, length, other_length, Ec)
        sheet.optional(M1=M1 if transverse_load and M1 else None)
        _doubt_units(sheet, tube, M2)
        if stop := self._not_covered(tube, sheet["k"], sway=False):
            return sheet.finish(*stop)
        self._axial(sheet, tube, Ec, other_length is not None)
        if not self._B1(sheet, "kL", ratio, transverse_load):
            return sheet.finish("unstable", tr(_UNSTABLE))
        sheet.given(M2=M2)
        sheet.step("Mr", "B1*M2", "kN·m", tr("Design moment"), self._cite(tr("App. 8")))
        return self._judge(sheet, tube)

    def sway_column(
        self,
        tube: Tube,
        *,
        N: float,
        Mns: tuple[float, float],
        Ms: tuple[float, float],
        k: float,
        length: float,
        Q: float | None = None,
        sum_Pu: float | None = None,
        sum_Pc: float | None = None,
        k_braced: float = 1.0,
        other_length: float | None = None,
        transverse_load: bool = False,
        Ec: float | None = None,
    ) -> Calculation:
        """Check a column of a sway storey by the effective length method. N includes any load due to sway.

        `Mns` and `Ms` are the signed non-sway and sway moments at (top, bottom): equal signs mean single
        curvature. B2 comes from the storey's loads `sum_Pu` and sway buckling loads `sum_Pc` or, without
        them, from Q = ΣPu·Δ/(ΣH·L). Gives "B2", "M_top", "M_bottom" and what `braced_column` gives.
        """
        sheet = self._column(tr("Sway column of a filled tube"), tube, N, k, length, other_length, Ec)
        transverse_load, ends = (
            _guards.flag("transverse_load", transverse_load),
            _guards.end_pairs(Mns=Mns, Ms=Ms),
        )
        sheet.optional(**_guards.storey(Q, sum_Pu, sum_Pc))
        sheet.given(**ends, k_braced=_guards.length_factor("k_braced", k_braced, 1))
        _doubt_units(sheet, tube, max(map(abs, ends.values())))
        if sum_Pu is not None and _guards.exceeds(sheet["Pu"], sheet["sum_Pu"]):
            sheet.remark(tr(SMALL_STOREY))
        if stop := self._not_covered(tube, sheet["k"], sway=True):
            return sheet.finish(*stop)
        self._axial(sheet, tube, Ec, other_length is not None)

        clause = self._cite(tr("App. 8"))
        # 0.85 is RM with no leaning columns: its lowest.
        share = "Q/0.85" if sum_Pc is None else "sum_Pu/sum_Pc"
        if Q is not None and not _guards.exceeds(1, sheet["Q"]):  # whatever the sums say
            share = "Q/0.85"
        if not sheet.check("storey_stable", f"{share} < 1", "", tr("Is the storey stable?"), clause):
            return sheet.finish("unstable", tr("The storey buckles sideways. Stiffen or brace it."))
        sheet.step("B2", f"1/(1 - {share})", "", tr("Magnifier for the storey's sway"), clause)
        if not sheet.check(
            "stiff", "B2 <= 1.5", "", tr("May effective lengths be used?"), self._cite(tr("App. 7.2.1"))
        ):
            return sheet.finish(
                "out of scope", tr("Above B2 = 1.5 the code asks for a direct analysis of the frame.")
            )
        smaller, larger = sorted((sheet["Mns_top"], sheet["Mns_bottom"]), key=abs)
        if not self._B1(sheet, "(k_braced*L)", smaller / larger if larger else 1.0, transverse_load):
            return sheet.finish("unstable", tr(_UNSTABLE))
        for end, title in (
            ("top", tr("Size of the magnified moment at the top")),
            ("bottom", tr("Size of the magnified moment at the bottom")),
        ):
            # Where the two moments oppose each other, B1 must not be allowed to help.
            formula = f"max(abs(B1*Mns_{end} + B2*Ms_{end}), abs(Mns_{end} + B2*Ms_{end}))"
            if sheet[f"Mns_{end}"] * sheet[f"Ms_{end}"] >= 0:
                formula = f"abs(B1*Mns_{end} + B2*Ms_{end})"
            sheet.step(f"M_{end}", formula, "kN·m", title, clause)
        sheet.step("Mr", "max(M_top, M_bottom)", "kN·m", tr("Design moment"), clause)
        return self._judge(sheet, tube)

    def check_plane(self, plane: Plane) -> Calculation:
        check: Any = self.sway_column if plane.sway else self.braced_column
        return check(plane.section, length=plane.length, other_length=plane.other_length, **plane.frame)

    def check_both(self, planes: Mapping[str, Plane], checks: Checks) -> Calculation | None:
        """The interaction of one plane, with the sum of the two shares in place of one."""
        if not all(plane.bends for plane in planes.values()):
            return None
        sheet, calc = self._both_sheet(planes["h"].section), checks["h"]
        self._collect(sheet, checks)
        sheet.given(Pu=calc["Pu"], phi_Pn=calc["phi_Pn"])
        shares = rules_of(planes["h"].section).both_moments
        if "phi_PC" in calc:
            sheet.given(phi_PC=calc["phi_PC"])
            formula = "(Pu - phi_PC)/(phi_Pn - phi_PC) + " * bool(calc["above_C"]) + shares
            return judge_both(sheet, formula, self._cite(tr("Comm. I5")))
        formula = f"Pu/phi_Pn + 8*({shares})/9" if calc["high_load"] else f"Pu/(2*phi_Pn) + {shares}"
        return judge_both(sheet, formula, self._cite("H1.1"))

    def diagram(self, member: Member, checks: Iterable[Calculation]) -> tuple[Any, Any]:
        """It includes the length, so it comes from a finished check."""
        if (calc := next((calc for calc in checks if "phi_Mn" in calc), None)) is None:
            return [], []
        Mn, Pn = calc["phi_Mn"], calc["phi_Pn"]
        knee = (Mn, calc["phi_PC"]) if "phi_PC" in calc else (0.9 * Mn, 0.2 * Pn)
        return [Mn, knee[0], 0], [0, knee[1], Pn]

    def _column(
        self,
        title: str,
        tube: Tube,
        N: float,
        k: float,
        L: float,
        other: float | None,
        Ec: float | None,
    ) -> Worksheet:
        sheet = self._sheet(title, tube, Ec)
        sheet.given(Pu=_guards.load(tr("The axial load N"), N))
        sheet.given(k=_guards.length_factor("k", k), L=_guards.length(tr("The length"), L))
        if other is not None:
            sheet.given(kL_other=_guards.length("other_length", other))
        sheet.step("kL", "k*L", "m", tr("Effective length"), self._cite("E2"))
        return sheet

    def _not_covered(self, tube: Tube, k: float, sway: bool) -> tuple[str, str] | None:
        reason = self._outside_scope(tube)
        return ("out of scope", reason) if reason else wrong_k(k, sway)

    def _B1(self, sheet: Worksheet, length: str, ratio: float, transverse: bool) -> bool:
        """False if it is unstable. The stiffness is that of direct analysis, which is on the safe side."""
        clause = self._cite(tr("App. 8"))
        reduced = f"{self.reduced_stiffness}*EI_eff"
        sheet.step("EI_star", reduced, "kN·m²", tr("Reduced stiffness"), self._cite(self.stiffness_clause))
        sheet.step("Pe1", f"pi**2*EI_star/{length}**2", "kN", tr("Buckling load with no sway"), clause)
        if not sheet.check("stable", "Pu < Pe1", "kN", tr("Is it stable?"), clause):
            return False
        if transverse:
            sheet.step("Cm", "1", "", tr("Equivalent uniform moment factor, under a transverse load"), clause)
        else:
            sheet.found(
                "ratio", 0 - ratio, "", tr("Ratio of the end moments, negative in single curvature"), clause
            )
            sheet.step("Cm", "0.6 - 0.4*ratio", "", tr("Equivalent uniform moment factor"), clause)
        sheet.step(
            "B1", "max(Cm/(1 - Pu/Pe1), 1)", "", tr("Magnifier for the deflection between the ends"), clause
        )
        return True

    def _judge(self, sheet: Worksheet, tube: Tube) -> Calculation:
        rules = rules_of(tube)
        plastic = rules.bending(sheet, tube, self.name)
        sheet.step("phi_Mn", "0.9*Mn", "kN·m", tr("Design strength in bending"), self._cite("I3.4b"))
        if plastic:  # straight lines through points A, C and B of the plastic distribution
            clause = self._cite(tr("Comm. I5"))
            sheet.step(
                "phi_PC", f"0.75*Pn/Pno*{rules.C2}*fc*Ac", "kN", tr("Point C, reduced for length"), clause
            )
            high = sheet.check("above_C", "Pu > phi_PC", "kN", tr("Is the load above point C?"), clause)
            shares = "(Pu - phi_PC)/(phi_Pn - phi_PC) + Mr/phi_Mn" if high else "Mr/phi_Mn"
        else:
            clause = self._cite("H1.1")
            high = sheet.check("high_load", "Pu/phi_Pn >= 0.2", "", tr("Is the load a large share?"), clause)
            shares = "Pu/phi_Pn + 8*Mr/(9*phi_Mn)" if high else "Pu/(2*phi_Pn) + Mr/phi_Mn"
        sheet.step("utilisation", f"max({shares}, Pu/phi_Pn)", "", tr("Utilisation"), clause)
        if sheet.check("carried", "utilisation <= 1", "", tr("Does the column carry it?"), clause):
            return sheet.finish("ok", tr("The column carries the load and the magnified moment."))
        if sheet["Pu"] > sheet["phi_Pn"]:
            return sheet.finish("fails", tr("The load alone is over the design strength in compression."))
        return sheet.finish("fails", tr("The column does not carry the design moment at this load."))


def _doubt_units(sheet: Worksheet, tube: Tube, M: float) -> None:
    squash = tube.As * tube.steel.fy + tube.Ac * tube.concrete.fc
    sheet.remark(*_guards.unit_remarks(N=sheet["Pu"], M=M, squash=squash, depth=tube.h))
