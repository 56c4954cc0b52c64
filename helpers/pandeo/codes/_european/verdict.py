"""The verdict on a column: its section, the general method, and the limits of sizes and materials."""

from collections.abc import Mapping
from dataclasses import dataclass

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._european import general
from pandeo.codes._european.strength import Factors, Section, Strength
from pandeo.codes._reinforced import NOT_CARRIED, carries
from pandeo.codes.calculation import Calculation, Worksheet


@dataclass(frozen=True, kw_only=True)
class Verdict(Strength):
    # A column must meet these three, though the strength of any section can be asked for.
    weakest_concrete: float = 0
    least_side: float = 0
    longest_side: float = 0  # as a multiple of the shorter one: beyond it the member is a wall
    minimum_at_ends: bool = False  # does the minimum eccentricity take the place of an imperfection?

    def column_sheet(
        self,
        title: str,
        symbols: Mapping[str, str],
        section: Section,
        N: float,
        ratio: float,
        M2: float,
        l0: float,
    ) -> Worksheet:
        """`ratio` is M1/M2, positive in single curvature."""
        sheet, M2 = self.sheet(title, symbols, section, N), _guards.moment("M2", M2)
        sheet.given(M1=ratio * M2, M2=M2, l0=_guards.length(tr("The effective length l0"), l0))
        squash = section.Ag * section.concrete.fc
        sheet.remark(*_guards.unit_remarks(N=sheet[self.load], M=M2, squash=squash, depth=section.h))
        return sheet

    def judge(
        self, sheet: Worksheet, section: Section, factors: Factors, sway: bool, success: str
    ) -> Calculation:
        """Check the section under the sheet's design moment, and give the verdict."""
        N, clause, design = self.load, self.cite("section"), self.design_section(section, factors)
        sheet.found("N_max", design.squash_load, "kN", tr("Squash load with the design laws"), clause)
        if not sheet.check("under_cap", f"{N} <= N_max", "kN", tr("Is the load under it?"), clause):
            sheet.step("utilisation", f"{N}/N_max", "", tr("Utilisation"))
            return sheet.finish("fails", tr("The load is over the section's squash load."))
        stands = True
        if "short" in sheet and not sheet["short"] and general.off_centre(section):
            title = tr("Peak load by the general method, since the simple method is for equal steel")
            stands = self.weigh_peak(sheet, self.member(sheet, section, factors, sway).peak(), title)
            if _guards.exceeds(abs(sheet["M1"]), sheet[N] * sheet["e_min"]):
                sheet._use("M1")
        load = min(sheet[N], design.squash_load)
        carried = carries(
            sheet,
            section,
            lambda side: self.design_moment(side, load, factors),
            lambda: self._moment_back(sheet, design),
            axial_share=f"{N}/N_max" + f", {N}/N_peak" * ("N_peak" in sheet),
            moment=self.moment,
            resistance=self.resistance,
            clause=clause,
        )
        if not carried:
            return sheet.finish("fails", tr(NOT_CARRIED))
        if not stands:
            return sheet.finish(
                "fails",
                tr("The steel is unequal, and by the general method the column does not carry the load."),
            )
        if stop := self._forbidden(sheet, section):
            return sheet.finish(*stop)
        if "N_peak" not in sheet and sheet[N]:
            sheet.remark(*self.member(sheet, section, factors, sway).remarks())
        return sheet.finish("ok", success)

    def judge_unloaded(self, sheet: Worksheet, section: Section, factors: Factors, sway: bool) -> Calculation:
        sheet.step(self.moment, "M2", "kN·m", tr("Design moment: with no load there is no second order"))
        return self.judge(sheet, section, factors, sway, tr("The section carries the moment."))

    def member(
        self, sheet: Worksheet | Calculation, section: Section, factors: Factors, sway: bool, creep: float = 0
    ) -> general.Member:
        """The sheet's column, as the general method sees it. `creep` is for a sheet with no "phi_ef"."""
        design = self.design_section(section, factors, sheet["phi_ef"] if "phi_ef" in sheet else creep)  # noqa: SIM401
        N, least = sheet[self.load], sheet["e_min"] * self.minimum_at_ends
        return general.Member(design, sheet["l0"], N, (sheet["M1"], sheet["M2"]), sheet["e_i"], least, sway)

    def weigh_peak(self, sheet: Worksheet, peak: general.Reached, title: str) -> bool:
        sheet.found("N_peak", peak.N, "kN", title, self.cite("general"))
        return sheet.check(
            "stands", f"{self.load} <= N_peak", "kN", tr("Is the load under it?"), self.cite("general")
        )

    def _forbidden(self, sheet: Worksheet, section: Section) -> tuple[str, str] | None:
        """The verdict and its reason, if the code allows no such column. Only a broken limit is shown."""
        sheet.given(b_min=section.least_side, b_max=max(section.b, section.h))
        if _guards.exceeds(self.least_side, section.least_side):
            sheet.check(
                "wide", f"b_min >= {self.least_side}", "mm", tr("Is it wide enough?"), self.cite("side")
            )
            return "fails", tr(
                "In {code} a column that is cast in place must be at least {least:g} mm wide.",
                code=self.name,
                least=self.least_side,
            )
        if _guards.exceeds(self.weakest_concrete, sheet["fck"]):
            title = tr("Is the concrete strong enough?")
            sheet.check("strong", f"fck >= {self.weakest_concrete}", "MPa", title, self.cite("fck"))
            return "fails", tr(
                "In {code} reinforced concrete must have an fck of at least {least:g} MPa.",
                code=self.name,
                least=self.weakest_concrete,
            )
        if self.longest_side and _guards.exceeds(sheet["b_max"], self.longest_side * section.least_side):
            sheet.check(
                "column",
                f"b_max <= {self.longest_side}*b_min",
                "mm",
                tr("Is it a column?"),
                self.cite("wall"),
            )
            return "out of scope", tr(
                "One side is over {times:g} times the other, so {code} takes this member as a wall.",
                code=self.name,
                times=self.longest_side,
            )
        return None

    def _moment_back(self, sheet: Worksheet, design: Section) -> float:
        """The moment that compresses the face at -y. The codes give no rule for it: this one is ours."""
        N, M1, M2, total = sheet[self.load], sheet["M1"], sheet["M2"], sheet[self.moment]
        least, crooked = N * sheet["e_min"], N * sheet["e_i"]
        # Heavier steel at +y moves the section's own centre there. A load short of it bends it backwards.
        centre = design.ultimate_moment(design.squash_load) / design.squash_load
        if not M2 or _guards.exceeds(max(least, crooked) + N * max(centre, 0), M2):
            return total
        other_end = crooked - M1
        if _guards.exceeds(least, abs(M1)):  # the minimum eccentricity has no side
            other_end = max(other_end, least)
        back = max(other_end, -M1 / M2 * total)  # in double curvature that end takes its share of the growth
        if back != least:
            sheet._use("M1")
        return back
