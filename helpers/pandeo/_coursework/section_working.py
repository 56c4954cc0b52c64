"""The forces on a section with two equal rows of bars, line by line, for marking a solution by hand.

The package's solvers find the neutral axis. These lines then show that it balances the load.
"""

from typing import Any

from scipy.optimize import brentq

from pandeo._coursework.problem import Data
from pandeo._language import tr
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics.bars import two_faces
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.planes import StrainPlane
from pandeo.mechanics.sections import RCSection

_SYMBOLS = {
    "edge": "d'", "A": "A_{s1}", "peak": r"\sigma_{c0}", "fill": r"\alpha", "eps_top": r"\varepsilon_c",
    "displaced": r"\sigma_{c1}", "N_sum": "N", "M_sum": "M",
}  # fmt: skip
_BARS = "A*(sigma_1{} - sigma_2)*(h/2 - edge)"  # their moment, less any concrete that they displace


def two_row_section(data: Data, concrete: Concrete, steel: Steel, deduct_bars: bool = True) -> RCSection:
    bars = two_faces(data["b"], data["h"], data["edge"], data["bar"], data["per_face"])
    return RCSection(data["b"], data["h"], bars, concrete, steel, deduct_bars)


def stress_block(code: Any, section: RCSection, N: float, *, design: bool) -> Calculation:
    """The rectangular block of an ACI edition at the load N: "Mn" and, for a design, "phi_Mn"."""
    sheet, d = _sheet(section), section.h / 2 + section.bars[0].y

    def phi(c: float) -> float:
        return float(code.phi(0.003 * (d - c) / c, section.steel)) if design else 1

    def excess(c: float) -> float:
        return float(phi(c) * code.nominal_strength(section, c)[0] - N)

    # In a sensible problem the block covers the first row of bars and not the second.
    beta1 = code.beta1(section.concrete.fc)
    low, high = 1.2 * sheet["edge"] / beta1, 0.95 * d / beta1
    sheet.given(fc=section.concrete.fc, beta_1=beta1, eps_top=0.003)
    c = brentq(excess, low, high, xtol=1e-10)
    sheet.found("c", c, "mm", tr("Depth of the neutral axis, by trial until the forces balance the load"))
    sheet.step("a", "beta_1*c", "mm", tr("Depth of the stress block"))
    _bar_stresses(sheet, "c")
    sheet.step("Nc", "0.85*fc*b*a", "kN", tr("Force in the concrete"))
    displaced = " - 0.85*fc" * section.deduct_bars
    sheet.step("Pn", f"Nc + A*(sigma_1{displaced} + sigma_2)", "kN", tr("Nominal load"))
    sheet.step(
        "Mn", "Nc*(h - a)/2 + " + _BARS.format(displaced), "kN·m", tr("Nominal moment, about mid-depth")
    )
    if design:
        sheet.found("phi", phi(c), "", tr("Strength reduction factor, from the strain of the far bars"))
        sheet.step("phi_Pn", "phi*Pn", "kN", tr("Design load, equal to the factored load"))
        sheet.step("phi_Mn", "phi*Mn", "kN·m", tr("Design strength at that load"))
    return sheet.finish()


def parabola_rectangle(section: RCSection, plane: StrainPlane) -> Calculation:
    """The load "N_sum" and the moment "M_sum" of a plane of strains that stretches the far bars."""
    sheet, top = _sheet(section), float(plane.at(section.h / 2))
    sheet.given(peak=section.concrete.alpha * section.concrete.fc)
    sheet.found(
        "x",
        top / plane.curvature,
        "mm",
        tr("Depth of the neutral axis, by trial until the forces balance the load"),
    )
    sheet.found("eps_top", top, "‰", tr("Strain of the compressed face"))
    if (
        sheet.step(
            "u", "eps_top/0.002", "", tr("That strain, divided by the strain at the end of the parabola")
        )
        <= 1
    ):
        fill, depth = "u - u**2/3", "x*(4 - u)/(12 - 4*u)"
    else:
        fill, depth = "1 - 1/(3*u)", "x*(6*u**2 - 4*u + 1)/(12*u**2 - 4*u)"
    sheet.step("fill", fill, "", tr("Mean stress in the compressed concrete, divided by its peak stress"))
    sheet.step("Nc", "fill*peak*b*x", "kN", tr("Force in the concrete"))
    sheet.step("a", depth, "mm", tr("Depth of that force below the face"))
    _bar_stresses(sheet, "x")
    if displaced := " - displaced" * section.deduct_bars:
        stress = float(section.concrete.stress(plane.at(section.bars[0].y)))
        sheet.found("displaced", stress, "MPa", tr("Stress of the concrete that the near bars displace"))
    sheet.step(
        "N_sum", f"Nc + A*(sigma_1{displaced} + sigma_2)", "kN", tr("Sum of the forces, equal to the load")
    )
    sheet.step("M_sum", "Nc*(h/2 - a) + " + _BARS.format(displaced), "kN·m", tr("Moment about mid-depth"))
    return sheet.finish()


def _sheet(section: RCSection) -> Worksheet:
    sheet = Worksheet(symbols=_SYMBOLS, b=section.b, h=section.h, Es=section.steel.Es, fy=section.steel.fy)
    sheet.given(edge=section.h / 2 - section.bars[0].y, d=section.h / 2 + section.bars[0].y)
    sheet.found("A", section.As / 2, "cm²", tr("Area of one row of bars"))
    return sheet


def _bar_stresses(sheet: Worksheet, axis: str) -> None:
    near, far = (f"Es*eps_top*({axis} - {depth})/{axis}" for depth in ("edge", "d"))
    sheet.step("sigma_1", f"min({near}, fy)", "MPa", tr("Stress of the near bars"))
    sheet.step("sigma_2", f"max({far}, -fy)", "MPa", tr("Stress of the far bars, negative in tension"))
