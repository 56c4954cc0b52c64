"""From a column's design moment to its verdict, with the remarks on it and the values that had no effect."""

from collections.abc import Callable
from dataclasses import replace

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._aci.magnifier import Magnifier
from pandeo.codes._reinforced import NOT_CARRIED, carries
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced
from pandeo.mechanics.materials import Concrete


class Verdict(Magnifier):
    def _judge(
        self, sheet: Worksheet, section: Reinforced, ratio: float, first_order: str, short: bool
    ) -> tuple[str, str]:
        faults = self._limit_faults(sheet, section)
        if self.caps_moment and not short:
            title = tr("Are the second-order effects within the limit?")
            if not sheet.check("within_cap", f"Mc <= 1.4*{first_order}", "kN·m", title, self._cite("1.4")):
                faults.append(
                    tr("The moment is over 1.4 times the first-order one: the column needs more stiffness.")
                )
        faults += self._strength_faults(sheet, section, ratio)
        if faults:
            return "fails", " ".join(faults)
        self._remark_on_lopsided_bars(sheet, section)
        if short:
            return "ok", tr("The column is short, and its section carries the load.")
        return "ok", tr("The section carries the magnified moment.")

    def _limit_faults(self, sheet: Worksheet, section: Reinforced) -> list[str]:
        """The edition's limits on materials and sizes. Only those that are passed show in the working."""
        faults = []
        if _guards.exceeds(self.least_fc, sheet["fc"]):
            title = tr("Is the concrete strong enough?")
            sheet.check("strong_enough", f"fc >= {self.least_fc}", "MPa", title, self._cite("fc"))
            faults.append(tr("The concrete is under this edition's least f'c, {fc} MPa.", fc=self.least_fc))
        least = self.least_spiral_column if section.spiral else self.least_side
        if _guards.exceeds(least, section.least_side):
            sheet.given(side=section.least_side)
            title = tr("Is the section large enough?")
            sheet.check("large_enough", f"side >= {least}", "mm", title, self._cite("size"))
            faults.append(tr("The section is under this edition's least size, {size} mm.", size=least))
        if _guards.exceeds(section.steel.fy, self.most_fy):
            sheet.given(fy=section.steel.fy)
            title = tr("Yield strength that counts in this edition")
            sheet.step("fy_used", f"min(fy, {self.most_fy})", "MPa", title, self._cite("fy"))
        return faults

    def _strength_faults(self, sheet: Worksheet, section: Reinforced, ratio: float) -> list[str]:
        N, cap, clause = sheet["Pu"], self._cite("cap"), self._cite("strength")
        title = tr("Axial cap, with a spiral") if section.spiral else tr("Axial cap")
        sheet.found("phi_Pn_max", self.max_design_load(section), "kN", title, cap)
        if not sheet.check("under_cap", "Pu <= phi_Pn_max", "kN", tr("Is the load under the cap?"), cap):
            sheet.step("utilisation", "Pu/phi_Pn_max", "", tr("Utilisation"))
            return [tr("The load is over the section's axial cap.")]

        def moment_back() -> float:
            """The other end may bend it the other way, and so may the minimum moment."""
            if _guards.exceeds(sheet["M2_min"], sheet["M2"]):
                return sheet["Mc"]
            return -ratio * sheet["M2"]

        carried = carries(
            sheet,
            section,
            lambda side: self.design_moment(side, min(N, sheet["phi_Pn_max"])),
            moment_back,
            axial_share="Pu/phi_Pn_max",
            moment="Mc",
            resistance="phi_Mn",
            clause=clause,
        )
        return [] if carried else [tr(NOT_CARRIED)]

    def _remark_on_lopsided_bars(self, sheet: Worksheet, section: Reinforced) -> None:
        """With more steel at one side, a neutral axis parallel to b needs a moment across b too."""
        first = sum(bar.area * bar.x for bar in section.bars)
        product = sum(bar.area * bar.x * bar.y for bar in section.bars)
        if abs(first) + abs(product) / section.h < 1e-3 * section.As * section.b:
            return
        strength = self._surface(section).reach(min(sheet["Pu"], sheet["phi_Pn_max"]), 0).moment
        if _guards.exceeds(sheet["Mc"], strength):
            remark = tr(
                "The bars at +x do not mirror those at -x. Unless the column is held across b, its neutral "
                "axis turns, and its design strength is only {strength:.4g} kN·m.",
                strength=strength / 1e6,
            )
            sheet.remark(remark)

    def _finish(
        self,
        sheet: Worksheet,
        section: Reinforced,
        ending: tuple[str, str],
        largest: float,
        unused: dict[str, bool],
    ) -> Calculation:
        """`largest` is the largest moment given. `unused` is true for the arguments that had no effect."""
        sheet.remark(*section._remarks)
        squash = sheet["fc"] * section.Ag
        sheet.remark(*_guards.unit_remarks(N=sheet["Pu"], M=largest, squash=squash, depth=section.h))
        concrete = section.concrete  # the code has its own stress block, and βdns stands for creep
        unused |= {"alpha": concrete.alpha != Concrete.alpha, "creep": bool(concrete.creep)}
        names = tuple(name for name in unused if unused[name] and "Mc" in sheet)
        return replace(sheet.finish(*ending), not_needed=names)


def with_remark_on_Cm(calc: Calculation, uniform: Callable[[], Calculation]) -> Calculation:
    """Where M2,min governs, the code allows the real Cm or Cm = 1. Say so if the verdict turns on that."""
    if calc.verdict != "ok" or "ratio" not in calc or not _guards.exceeds(calc["M2_min"], calc["M2"]):
        return calc
    # A short column has no Cm. Its limit is in doubt only if it rests on moments that hardly exist.
    if ("Cm" not in calc and calc["M2"] > calc["M2_min"] / 2) or uniform().verdict == "ok":
        return calc
    remark = tr(
        "The minimum moment governs, and the column passes only because M1/M2 comes from its smaller, real "
        "moments. The code also allows a uniform moment, with Cm = 1, and then it does not pass."
    )
    return replace(calc, remarks=(*calc.remarks, remark))
