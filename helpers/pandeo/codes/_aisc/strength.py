"""The strength of a filled tube: its walls, the column curve and the plastic distribution."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._aisc.outlines import rules_of
from pandeo.codes._edition import Edition
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.errors import InputError
from pandeo.mechanics._arrays import numbers
from pandeo.mechanics._section.kinds import Tube
from pandeo.units import kN, ksi

_SYMBOLS = {
    "wall": r"\lambda", "flange": r"\lambda_f", "ratio": "(M_1/M_2)", "EI_star": "EI^*", "kL": "L_c",
    "kL_other": "L_{c,other}",
}  # fmt: skip
_TITLES = {
    "": (
        mark("Inertia of the steel"),
        mark("Inertia of the core"),
        mark("Effective stiffness"),
        mark("Euler's load"),
    ),
    "_other": (
        mark("Inertia of the steel, about the other axis"),
        mark("Inertia of the core, about the other axis"),
        mark("Effective stiffness, about the other axis"),
        mark("Euler's load, about the other axis"),
    ),
}
_CLASSES = ("compact", "noncompact", "slender")
_TOO_THIN = "too thin"  # not shown


@dataclass(frozen=True)
class Strength(Edition):
    name: str
    C3: str  # the share of the core's stiffness that counts
    reduced_stiffness: float  # EI*/EIeff in the direct analysis method
    stiffness_clause: str
    max_fc: float

    def wall_class(self, tube: Tube) -> str:
        """The widest wall in compression: "compact", "noncompact", "slender" or, past that, "too thin"."""
        rules = rules_of(tube)
        wall, scale = rules.thickness_ratios(tube)
        classes = zip(_CLASSES, rules.walls, strict=True)
        return next((name for name, limit in classes if not _guards.exceeds(wall, limit * scale)), _TOO_THIN)

    def axial_strength(self, tube: Tube, length: float, *, Ec: float | None = None) -> Calculation:
        """The column curve, for buckling across h over the effective `length`. `Ec` replaces the code's.

        Gives "wall" (width over thickness), "compact", "Pno", "C3", "EI_eff", "Pe", "Pn" and "phi_Pn".
        """
        sheet = self._sheet(tr("Axial strength of a filled tube"), tube, Ec)
        sheet.given(kL=_guards.length(tr("The effective length"), length))
        if reason := self._outside_scope(tube):
            return sheet.finish("out of scope", reason)
        self._axial(sheet, tube, Ec)
        return sheet.finish()

    def plastic_moment(self, tube: Tube, N: ArrayLike) -> Any:
        """The moment at the load N (or loads) with all the steel at ±Fy and the compressed core at 0.85·f'c.

        A round core takes 0.95·f'c. It has no φ and no length effect, and only compact walls reach it.
        """
        rules = rules_of(tube)
        middle = rules.C2 * tube.concrete.fc * tube.Ac / 2
        reach = tube.steel.fy * tube.As + middle
        excess = np.abs(numbers(tr("The axial load N"), N) - middle)  # the curve is symmetric about point D
        if not np.all(excess <= reach * (1 + _guards.NOISE)):
            raise InputError(
                tr(
                    "The tube cannot carry that N. "
                    "Its strength runs from {least:.0f} kN (tension) to {most:.0f} kN.",
                    least=(middle - reach) / kN,
                    most=(middle + reach) / kN,
                )
            )
        return rules.plastic_moment(tube, excess)

    def plastic_points(self, tube: Tube) -> Calculation:
        """Points of the plastic distribution: "PA", "MB", "PC" (with MB), "PD", "MD", "PE", "ME"."""
        sheet = self._sheet(tr("Plastic distribution of a filled tube"), tube, None)
        if reason := self._outside_scope(tube):
            return sheet.finish("out of scope", reason)
        if self.wall_class(tube) != "compact":
            return sheet.finish(
                "out of scope", tr("The walls are not compact: they buckle before they yield fully.")
            )
        rules, clause = rules_of(tube), self._cite("I1.2a")
        rules.core(sheet, tube)
        rules.points_B_and_D(sheet, tube, clause)
        sheet.step("PA", f"Fy*As + {rules.C2}*fc*Ac", "kN", tr("Point A: no moment"), clause)
        sheet.step("PC", f"{rules.C2}*fc*Ac", "kN", tr("Point C: the same moment as B"), clause)
        sheet.step("PD", "PC/2", "kN", tr("Load at point D"), clause)
        rules.point_E(sheet, tube, clause)
        return sheet.finish()

    def _cite(self, clause: str) -> str:
        return f"{self.name}, {clause}"

    def _sheet(self, title: str, tube: Tube, Ec: float | None) -> Worksheet:
        rules_of(tube)
        sheet = Worksheet(f"{title}, {self.name}", _SYMBOLS, b=tube.b, h=tube.h, t=tube.t)
        sheet.given(fc=tube.concrete.fc, Fy=tube.steel.fy, Es=tube.steel.Es)
        if Ec is not None:
            sheet.given(Ec=_guards.stress("Ec", Ec, 3000, 80_000))
        return sheet

    def _outside_scope(self, tube: Tube) -> str:
        # No check of the 1 % minimum of steel: any wall that is not too thin gives more than that.
        fc, Fy, rules, clause = tube.concrete.fc, tube.steel.fy, rules_of(tube), self._cite("I1.3")
        if _guards.exceeds(3 * ksi, fc) or _guards.exceeds(fc, self.max_fc):
            return tr(
                "f'c = {fc:.1f} MPa, and {clause} covers 3 ksi (20.7 MPa) to {most:g} MPa.",
                fc=fc,
                clause=clause,
                most=self.max_fc,
            )
        if _guards.exceeds(Fy, 525):
            return tr("Fy = {Fy:.0f} MPa, and {clause} covers up to 525 MPa.", Fy=Fy, clause=clause)
        if self.wall_class(tube) == _TOO_THIN:
            wall, scale = rules.thickness_ratios(tube)
            width = max(tube.b, tube.h)
            thinnest = width / (rules.walls[-1] * scale + width / tube.t - wall)
            return tr(
                "The walls are too thin. For this tube {clause} needs t ≥ {least:g} mm.",
                clause=self._cite(tr("Table I1.1a")),
                least=math.ceil(10 * thinnest) / 10,
            )
        return ""

    def _axial(self, sheet: Worksheet, tube: Tube, Ec: float | None, other_axis: bool = False) -> None:
        rules_of(tube).core(sheet, tube)
        self._squash(sheet, tube)
        clause = self._cite("I2.2b")
        if Ec is None:
            title = tr("Modulus of concrete of 2320 kg/m³")
            sheet.step("Ec", "0.043*2320**1.5*sqrt(fc)", "MPa", title, self._cite("I2.1b"))
        sheet.step("C3", self.C3, "", tr("Share of the core's stiffness that counts"), clause)
        for n, bent in [("", tube)] + [("_other", tube.rotated())] * other_axis:
            steel, core, stiffness, euler = map(tr, _TITLES[n])
            sheet.found(f"Is{n}", bent.Is, "cm⁴", steel)
            sheet.found(f"Ic{n}", bent.Ic, "cm⁴", core)
            sheet.step(f"EI_eff{n}", f"Es*Is{n} + C3*Ec*Ic{n}", "kN·m²", stiffness, clause)
            sheet.step(f"Pe{n}", f"pi**2*EI_eff{n}/kL{n}**2", "kN", euler, self._cite("I2.1b"))
        clause, Pe = self._cite("I2.1b"), "Pe"
        if other_axis:
            Pe = "Pe_min"
            sheet.step(Pe, "min(Pe, Pe_other)", "kN", tr("The weaker axis governs"), clause)
            sheet.given(weaker_plane=float(_guards.exceeds(sheet["Pe_other"], sheet["Pe"])))
        inelastic = sheet.check(
            "inelastic", f"Pno/{Pe} <= 2.25", "", tr("Does it yield before it buckles?"), clause
        )
        sheet.step(
            "Pn",
            f"Pno*0.658**(Pno/{Pe})" if inelastic else f"0.877*{Pe}",
            "kN",
            tr("Nominal strength"),
            clause,
        )
        sheet.step("phi_Pn", "0.75*Pn", "kN", tr("Design strength in compression"), clause)

    def _squash(self, sheet: Worksheet, tube: Tube) -> None:
        rules, table, clause = rules_of(tube), self._cite(tr("Table I1.1a")), self._cite("I2.2b")
        plastic = f"Fy*As + {rules.C2}*fc*Ac"
        sheet.step("wall", rules.wall, "", tr("Width over thickness of the widest wall"), table)
        sheet.step("lambda_p", f"{rules.walls[0]}*{rules.scale}", "", tr("Limit of a compact wall"), table)
        if sheet.check("compact", "wall <= lambda_p", "", tr("Are the walls compact?"), table):
            sheet.step("Pno", plastic, "kN", tr("Squash load, with compact walls"), clause)
            return
        sheet.step("lambda_r", f"{rules.walls[1]}*{rules.scale}", "", tr("Limit of a noncompact wall"), table)
        if sheet.check("noncompact", "wall <= lambda_r", "", tr("Do they yield before they buckle?"), table):
            sheet.step("Pp", plastic, "kN", tr("Plastic load"), clause)
            sheet.step("Py", "Fy*As + 0.7*fc*Ac", "kN", tr("Load at first yield"), clause)
            formula = "Pp - (Pp - Py)*(wall - lambda_p)**2/(lambda_r - lambda_p)**2"
            sheet.step("Pno", formula, "kN", tr("Squash load, with noncompact walls"), clause)
        else:
            sheet.step("Fcr", rules.buckling_stress, "MPa", tr("Buckling stress of the wall"), clause)
            sheet.step("Pno", "Fcr*As + 0.7*fc*Ac", "kN", tr("Squash load, with slender walls"), clause)
