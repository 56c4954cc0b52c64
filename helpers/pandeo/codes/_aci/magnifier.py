"""What braced and sway columns share: slenderness, stiffness, and the magnifier between the ends."""

from dataclasses import replace

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aci.strength import Strength
from pandeo.codes._reinforced import reinforced
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced

_SYMBOLS = {
    "ratio": "(M_1/M_2)", "Ise": "I_{se}", "phi_Pn_max": r"\phi P_{n,max}", "side": "b_{min}",
    "M_back": "M^{-}", "phi_Mn_back": r"\phi M_n^{-}",
}  # fmt: skip
_RADIUS = {"rectangle": "0.3*h", "circle": "0.25*D"}
_INERTIA = {"rectangle": "b*h**3/12", "circle": "pi*D**4/64"}


class Magnifier(Strength):
    def flexural_stiffness(
        self,
        section: Reinforced,
        *,
        beta_dns: float,
        stiffness: str = "gross",
        N: float = 0,
        M: float = 0,
        Ec: float | None = None,
    ) -> Calculation:
        """The "EI" of a column near failure. `Ec` replaces the code's modulus.

        `stiffness` is "gross" (0.4·Ec·Ig), "with steel" (0.2·Ec·Ig + Es·Ise) or, in the editions that have
        it, "refined", which depends on the load N and the moment M.
        """
        sheet = self._sheet(tr("Flexural stiffness"), section, N, beta_dns, stiffness)
        sheet.given(Mu=_guards.number("M", _guards.moment("M", M), 0))
        if Ec is not None:
            sheet.given(Ec=_guards.stress("Ec", Ec, 3000, 80_000))
        self._stiffness(sheet, section, stiffness, "Mu")
        unused = {"N": sheet["Pu"], "M": sheet["Mu"]} if stiffness != "refined" else {}
        return replace(sheet.finish(), not_needed=tuple(name for name in unused if unused[name]))

    def _sheet(self, title: str, section: Reinforced, N: float, beta_dns: float, stiffness: str) -> Worksheet:
        reinforced(section)
        _guards.choice("stiffness", stiffness, self.methods)
        advice = mark("It is the sustained share of the load.")
        sheet = Worksheet(f"{title}, {self.name}", _SYMBOLS, b=section.b, h=section.h, fc=section.concrete.fc)
        sheet.given(Pu=_guards.load(mark("The axial load N"), N), Ag=section.Ag)
        sheet.given(beta_dns=_guards.number("beta_dns", beta_dns, 0, 1, slip=advice))
        if section.shape == "circle":
            sheet.given(D=section.h)
        return sheet

    def _slenderness(
        self, sheet: Worksheet, section: Reinforced, k: float, lu: float
    ) -> tuple[str, str] | None:
        """The verdict and its reason, if the magnifier does not cover a column this slender."""
        sheet.given(k=_guards.length_factor("k", k), lu=_guards.length(mark("The clear length lu"), lu))
        sheet.step("r", _RADIUS[section.shape], "mm", tr("Radius of gyration"), self._cite("r"))
        sheet.step("slenderness", "k*lu/r", "", tr("Slenderness"), self._cite("short"))
        title = tr("Does the method apply?")
        if self.caps_moment or sheet.check("in_scope", "slenderness <= 100", "", title, self._cite("scope")):
            return None
        return "out of scope", tr("Above k·lu/r = 100 this edition asks for a full second-order analysis.")

    def _ratio(self, sheet: Worksheet, ratio: float, transverse: bool) -> None:
        """`ratio` is positive in single curvature."""
        if transverse:
            ratio, title = 1, tr("Ratio of the end moments: a transverse load counts as a uniform moment")
        elif self.single_curvature > 0:
            title = tr("Ratio of the end moments, positive in single curvature")
        else:
            title = tr("Ratio of the end moments, negative in single curvature")
        sheet.found("ratio", self.single_curvature * ratio + 0.0, "", title, self._cite("Cm"))

    def _stiffness(self, sheet: Worksheet, section: Reinforced, stiffness: str, moment: str) -> None:
        clause = self._cite("EI")
        if "Ec" not in sheet:
            sheet.step("Ec", "4700*sqrt(fc)", "MPa", tr("Modulus of the concrete"), self._cite("Ec"))
        sheet.step("Ig", _INERTIA[section.shape], "cm⁴", tr("Inertia of the gross section"), clause)
        formula = "0.4*Ec*Ig/(1 + beta_dns)"
        if stiffness == "with steel":
            sheet.given(Es=section.steel.Es)
            sheet.found("Ise", section.Is, "cm⁴", tr("Inertia of the bars"), clause)
            formula = "(0.2*Ec*Ig + Es*Ise)/(1 + beta_dns)"
        elif stiffness == "refined":
            sheet.given(Ast=section.As, fy=section.steel.fy)
            fy = f"min(fy, {self.fy_in_Po})" if section.steel.fy > self.fy_in_Po else "fy"
            sheet.step("Po", f"0.85*fc*(Ag - Ast) + {fy}*Ast", "kN", tr("Squash load"), self._cite("cap"))
            # With no load the eccentricity has no bound, and the lower limit governs.
            free = f"(0.8 + 25*Ast/Ag)*(1 - {moment}/(Pu*h) - 0.5*Pu/Po)" if sheet["Pu"] else "0"
            title = tr("Effective inertia")
            sheet.step("I", f"min(max({free}, 0.35), 0.875)*Ig", "cm⁴", title, self._cite("I"))
            formula = "Ec*I/(1 + beta_dns)"
        sheet.step("EI", formula, "kN·m²", tr("Flexural stiffness near failure"), clause)

    def _magnify(
        self,
        sheet: Worksheet,
        section: Reinforced,
        stiffness: str,
        transverse: bool,
        needed: bool,
        k: str = "k",
    ) -> tuple[str, str] | None:
        """Go from M2 to Mc, or return the verdict and the reason why there is none."""
        sheet.step("M2_min", "Pu*(15 + 0.03*h)", "kN·m", tr("Minimum moment"), self._cite("minimum"))
        sheet.step("M2c", "max(M2, M2_min)", "kN·m", tr("Moment to magnify"), self._cite("minimum"))
        if needed:
            clause = self._cite("delta")
            self._stiffness(sheet, section, stiffness, "M2c")
            sheet.step("Pc", f"pi**2*EI/({k}*lu)**2", "kN", tr("Critical load"), self._cite("Pc"))
            if not sheet.check("stable", "Pu < 0.75*Pc", "kN", tr("Is it stable?"), clause):
                reason = tr(
                    "Pu reaches 0.75·Pc, so the magnifier has no value. The column needs more stiffness."
                )
                return "unstable", reason
            title = tr("Equivalent uniform moment factor")
            sheet.step("Cm", "1" if transverse else self.Cm, "", title, self._cite("Cm"))
            sheet.step("delta_ns", "max(Cm/(1 - Pu/(0.75*Pc)), 1)", "", tr("Moment magnifier"), clause)
        else:
            sheet.step("delta_ns", "1", "", tr("No magnification between the ends"), self._cite("short"))
        sheet.step("Mc", "delta_ns*M2c", "kN·m", tr("Design moment"), self._cite("Mc"))
        return None
