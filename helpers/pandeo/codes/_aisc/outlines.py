"""What AISC 360 does differently for a rectangular tube and a round one: the walls, and the stress blocks."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.optimize import brentq

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes.calculation import Worksheet
from pandeo.errors import InputError
from pandeo.mechanics._section.kinds import Tube


@dataclass(frozen=True)
class Rules:
    """The methods add steps to a sheet that has the sizes, "fc", "Fy" and "Es"."""

    C2: float  # the core's plastic stress, as a share of f'c
    walls: tuple[float, float, float]  # the limits of a compact, a noncompact and a slender wall
    scale: str  # what those limits multiply
    wall: str
    buckling_stress: str
    both_moments: str  # the share of the bending strength that two moments take

    def thickness_ratios(self, tube: Tube) -> tuple[float, float]:
        """The values of `wall` and `scale`."""
        raise NotImplementedError

    def core(self, sheet: Worksheet, tube: Tube) -> None:
        raise NotImplementedError

    def plastic_moment(self, tube: Tube, excess: Any) -> Any:
        """At a load that is `excess` away from that of point D."""
        raise NotImplementedError

    def points_B_and_D(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        raise NotImplementedError

    def point_E(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        raise NotImplementedError

    def bending(self, sheet: Worksheet, tube: Tube, code: str) -> bool:
        """Adds "Mn", with no load. Returns whether the whole plastic distribution is reached."""
        raise NotImplementedError


class _Rectangle(Rules):
    def thickness_ratios(self, tube: Tube) -> tuple[float, float]:
        return max(tube.b, tube.h) / tube.t - 2, math.sqrt(tube.steel.Es / tube.steel.fy)

    def core(self, sheet: Worksheet, tube: Tube) -> None:
        sheet.step("bi", "b - 2*t", "mm", tr("Width of the core"))
        sheet.step("hi", "h - 2*t", "mm", tr("Depth of the core"))
        sheet.found("Ac", tube.Ac, "cm²", tr("Area of the core"))
        sheet.found("As", tube.As, "cm²", tr("Area of the steel, with square corners"))

    def plastic_moment(self, tube: Tube, excess: Any) -> Any:
        b, h, t, Fy, f = tube.b, tube.h, tube.t, tube.steel.fy, self.C2 * tube.concrete.fc
        bi, hi, reach = b - 2 * t, h - 2 * t, Fy * tube.As + f * tube.Ac / 2
        y = excess / (f * bi + 4 * t * Fy)  # from mid-depth to the neutral axis, while that is in the webs
        in_webs = Fy * (b * h**2 - bi * hi**2) / 4 + f * bi * hi**2 / 8 - (2 * t * Fy + f * bi / 2) * y**2
        strip = np.maximum(reach - excess, 0) / (2 * Fy * b)  # the part of a flange beyond the neutral axis
        return np.where(y <= hi / 2, in_webs, Fy * b * strip * (h - strip))[()]

    def points_B_and_D(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        sheet.step("Zc", "bi*hi**2/4", "cm³", tr("Plastic modulus of the core"), clause)
        sheet.step("Zs", "b*h**2/4 - Zc", "cm³", tr("Plastic modulus of the steel"), clause)
        sheet.step("MD", "Fy*Zs + 0.85*fc*Zc/2", "kN·m", tr("Point D: the largest moment"), clause)
        title = tr("From mid-depth to the neutral axis, with no load")
        sheet.step("hn", "0.85*fc*Ac/(2*(0.85*fc*bi + 4*t*Fy))", "mm", title, clause)
        sheet.step("MB", "MD - (2*t*Fy + 0.85*fc*bi/2)*hn**2", "kN·m", tr("Point B: no load"), clause)

    def point_E(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        sheet.step("hE", "min(hn/2 + h/4, hi/2)", "mm", tr("Neutral axis at point E"), clause)
        sheet.step("PE", "PD + (0.85*fc*bi + 4*t*Fy)*hE", "kN", tr("Load at point E"), clause)
        sheet.step("ME", "MD - (2*t*Fy + 0.85*fc*bi/2)*hE**2", "kN·m", tr("Moment at point E"), clause)

    def bending(self, sheet: Worksheet, tube: Tube, code: str) -> bool:
        """A web is never slender here: it would be too thin for compression first."""
        clause, table = f"{code}, I3.4b", f"{code}, " + tr("Table I1.1b")
        if sheet["compact"]:
            self.points_B_and_D(sheet, tube, f"{code}, I1.2a")
            sheet.step("Mn", "MB", "kN·m", tr("Nominal strength in bending"), clause)
            return True
        flange = sheet.step("flange", "bi/t", "", tr("Width over thickness of a flange"), table)
        if _guards.exceeds(flange, sheet["lambda_r"]):
            sheet.step("Fcr_f", "9*Es/flange**2", "MPa", tr("Buckling stress of the flange"), clause)
            depth = "(Fy*h*t + (0.35*fc + Fy - Fcr_f)*bi*t)/(t*(Fcr_f + Fy) + 0.35*fc*bi)"
            sheet.step("a", depth, "mm", tr("Depth of the neutral axis when it buckles"), clause)
            steel = "Fcr_f*t*(bi*(a - t/2) + 2*a**2/3) + Fy*t*(bi*(h - a - t/2) + 2*(h - a)**2/3)"
            title = tr("Strength, with a slender flange")
            sheet.step("Mn", f"{steel} + 0.7*fc*bi*(a - t)**2/3", "kN·m", title, clause)
            return False
        self.points_B_and_D(sheet, tube, f"{code}, I1.2a")
        depth = "(2*Fy*h*t + 0.35*fc*bi*t)/(4*t*Fy + 0.35*fc*bi)"
        sheet.step(
            "a", depth, "mm", tr("Depth of the neutral axis when the compressed flange yields"), clause
        )
        steel = "Fy*t*(bi*(h - t) + 4*a**2/3 + h*(h - 2*a))"
        sheet.step("My", f"{steel} + 0.7*fc*bi*(a - t)**2/3", "kN·m", tr("Moment at that yield"), clause)
        share = "max((flange - lambda_p)/(lambda_r - lambda_p), (hi/t*sqrt(Fy/Es) - 3)/(5.7 - 3), 0)"
        sheet.step("s", share, "", tr("How far the flange or the web is past compact"), table)
        sheet.step("Mn", "MB - (MB - My)*s", "kN·m", tr("Nominal strength in bending"), clause)
        return False


class _Circle(Rules):
    def thickness_ratios(self, tube: Tube) -> tuple[float, float]:
        return tube.h / tube.t, tube.steel.Es / tube.steel.fy

    def core(self, sheet: Worksheet, tube: Tube) -> None:
        sheet.given(D=tube.h)
        sheet.step("Di", "D - 2*t", "mm", tr("Diameter of the core"))
        sheet.step("Ac", "pi*Di**2/4", "cm²", tr("Area of the core"))
        sheet.step("As", "pi*D**2/4 - Ac", "cm²", tr("Area of the steel"))

    def plastic_moment(self, tube: Tube, excess: Any) -> Any:
        return np.vectorize(lambda load: self._plastic(tube, self._neutral_axis(tube, load))[1], "d")(excess)[
            ()
        ]

    def points_B_and_D(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        sheet.step("Zc", "Di**3/6", "cm³", tr("Plastic modulus of the core"), clause)
        sheet.step("Zs", "D**3/6 - Zc", "cm³", tr("Plastic modulus of the steel"), clause)
        sheet.step("MD", "Fy*Zs + 0.95*fc*Zc/2", "kN·m", tr("Point D: the largest moment"), clause)
        hn = self._neutral_axis(tube, self.C2 * tube.concrete.fc * tube.Ac / 2)
        sheet.found("hn", hn, "mm", tr("From mid-depth to the neutral axis, with no load"), clause)
        sheet.found("MB", self._plastic(tube, hn)[1], "kN·m", tr("Point B: no load"), clause)

    def point_E(self, sheet: Worksheet, tube: Tube, clause: str) -> None:
        hE = sheet.step("hE", "hn/2 + Di/4", "mm", tr("Neutral axis at point E"), clause)
        excess, moment = self._plastic(tube, hE)
        sheet.found("PE", sheet["PD"] + excess, "kN", tr("Load at point E"), clause)
        sheet.found("ME", moment, "kN·m", tr("Moment at point E"), clause)

    def bending(self, sheet: Worksheet, tube: Tube, code: str) -> bool:
        """A round wall has no slender class in bending."""
        clause, table = f"{code}, I3.4b", f"{code}, " + tr("Table I1.1b")
        self.points_B_and_D(sheet, tube, f"{code}, I1.2a")
        if sheet.check("plastic", "wall <= 0.09*Es/Fy", "", tr("Is the wall compact in bending?"), table):
            sheet.step("Mn", "MB", "kN·m", tr("Nominal strength in bending"), clause)
            return True
        sheet.found(
            "My", _first_yield(tube), "kN·m", tr("Moment when the compressed wall first yields"), clause
        )
        sheet.step(
            "s", "(wall*Fy/Es - 0.09)/(0.31 - 0.09)", "", tr("How far the wall is past compact"), table
        )
        sheet.step("Mn", "MB - (MB - My)*s", "kN·m", tr("Nominal strength in bending"), clause)
        return False

    def _plastic(self, tube: Tube, y: float) -> tuple[float, float]:
        """The load beyond that of point D, and the moment, with the neutral axis at y from mid-depth."""
        Fy, f = tube.steel.fy, self.C2 * tube.concrete.fc
        excess = moment = 0.0
        for radius, stress in ((tube.h / 2, 2 * Fy), (tube.h / 2 - tube.t, f - 2 * Fy)):
            depth = min(y, radius)
            half_chord = math.sqrt(radius**2 - depth**2)
            excess += stress * (depth * half_chord + radius**2 * math.asin(depth / radius))
            moment += stress * 2 / 3 * half_chord**3
        return excess, moment

    def _neutral_axis(self, tube: Tube, excess: float) -> float:
        excess = min(excess, self._plastic(tube, tube.h / 2)[0])
        return float(brentq(lambda y: self._plastic(tube, y)[0] - excess, 0, tube.h / 2))


def _first_yield(tube: Tube) -> float:
    """The steel is elastic up to Fy at the compressed face, and the core is linear up to 0.7·f'c."""
    angle = (np.arange(400) + 0.5) * np.pi / 400
    outer, inner = tube.h / 2, tube.h / 2 - tube.t
    (y, area), (y_core, core) = (
        (r * np.cos(angle), 2 * np.pi / 400 * (r * np.sin(angle)) ** 2) for r in (outer, inner)
    )

    def forces(axis: float) -> tuple[Any, Any]:
        steel, not_steel = (
            tube.steel.fy * np.maximum((at - axis) / (outer - axis), -1) for at in (y, y_core)
        )
        inside = 0.7 * tube.concrete.fc * np.maximum((y_core - axis) / (inner - axis), 0) - not_steel
        return area @ steel + core @ inside, area @ (steel * y) + core @ (inside * y_core)

    return float(forces(brentq(lambda axis: forces(axis)[0], 0, 0.999 * inner))[1])


_RULES = {
    "rectangle": _Rectangle(
        C2=0.85,
        walls=(2.26, 3, 5),
        scale="sqrt(Es/Fy)",
        wall="max(bi, hi)/t",
        buckling_stress="9*Es/wall**2",
        both_moments="M_h/R_h + M_b/R_b",
    ),
    "circle": _Circle(
        C2=0.95,
        walls=(0.15, 0.19, 0.31),
        scale="Es/Fy",
        wall="D/t",
        buckling_stress="0.72*Fy/(wall*Fy/Es)**0.2",
        both_moments="sqrt(M_h**2 + M_b**2)/R_h",  # it bends about one axis, that of the resultant
    ),
}


def rules_of(tube: Tube) -> Rules:
    if not isinstance(tube, Tube):
        raise InputError(
            tr("AISC 360 needs a FilledTube or a RoundTube here, not a {kind}.", kind=type(tube).__name__)
        )
    return _RULES[tube.shape]
