"""The moment magnifier for a column in a storey that sways."""

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._aci.braced import BracedColumns
from pandeo.codes._aci.verdict import with_remark_on_Cm
from pandeo.codes._edition import SMALL_STOREY, wrong_k
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced

_ENDS = ("top", "bottom")


class SwayColumns(BracedColumns):
    def sway_magnifier(
        self, *, Q: float | None = None, sum_Pu: float | None = None, sum_Pc: float | None = None
    ) -> Calculation:
        """A storey's "delta_s", from its stability index Q, or from its loads and critical loads.

        Given both, Q is used for as long as it may be.
        """
        sheet = Worksheet(f"{tr('Sway magnifier')}, {self.name}")
        sheet.given(**_guards.storey(Q, sum_Pu, sum_Pc))
        return sheet.finish(*self._delta_s(sheet) or ("ok", tr("The storey is stable under these loads.")))

    def sway_column(
        self,
        section: Reinforced,
        *,
        N: float,
        Mns: tuple[float, float],
        Ms: tuple[float, float],
        k: float,
        lu: float,
        beta_dns: float,
        Q: float | None = None,
        sum_Pu: float | None = None,
        sum_Pc: float | None = None,
        k_braced: float = 1.0,
        transverse_load: bool = False,
        stiffness: str = "gross",
    ) -> Calculation:
        """Check a column of a sway storey. `Mns` and `Ms` are the non-sway and sway moments at (top, bottom).

        These moments are signed, because they are added: a positive one compresses the face at +y, so equal
        signs at the two ends mean single curvature. `k` is the sway factor, and `k_braced` the one for the
        peak between the ends. Gives "delta_s", "M_top", "M_bottom" and what `braced_column` gives.
        """
        storey, moments = _guards.storey(Q, sum_Pu, sum_Pc), _guards.end_pairs(Mns=Mns, Ms=Ms)

        def check(transverse: bool) -> Calculation:
            sheet = self._sheet(tr("Sway column"), section, N, beta_dns, stiffness)
            sheet.given(**storey, **moments, k_braced=_guards.length_factor("k_braced", k_braced, 1))
            ending = (
                self._slenderness(sheet, section, k, lu)
                or wrong_k(sheet["k"], sway=True)
                or self._sway(sheet, section, transverse, stiffness)
            )
            if "sum_Pu" in sheet and _guards.exceeds(sheet["Pu"], sheet["sum_Pu"]):
                sheet.remark(tr(SMALL_STOREY))
            if ending[0] == "ok":
                self._remark_on_sway(sheet)
            between = {
                "beta_dns": True,
                "k_braced": sheet["k_braced"] != 1,
                "transverse_load": transverse,
                "stiffness": stiffness != "gross",
            }
            largest = max(map(abs, moments.values()))
            return self._finish(sheet, section, ending, largest, {} if "EI" in sheet else between)

        return with_remark_on_Cm(check(_guards.flag("transverse_load", transverse_load)), lambda: check(True))

    def _sway(
        self, sheet: Worksheet, section: Reinforced, transverse: bool, stiffness: str
    ) -> tuple[str, str]:
        sheet.given(lambda_lim=22)
        condition = "slenderness <= lambda_lim" if self.caps_moment else "slenderness < lambda_lim"
        short = sheet.check("short", condition, "", tr("Is it short?"), self._cite("short_sway"))
        if stop := self._delta_s(sheet, short):
            return stop

        clause = self._cite("sway")
        ends = [
            _guards.moment(
                "M", sheet.step(f"M_{end}", f"Mns_{end} + delta_s*Ms_{end}", "kN·m", title, clause)
            )
            for end, title in zip(_ENDS, (tr("Moment at the top"), tr("Moment at the bottom")), strict=True)
        ]
        first = "max(abs(Mns_top + Ms_top), abs(Mns_bottom + Ms_bottom))"
        sheet.step("M2_first", first, "kN·m", tr("Larger end moment, first order"), clause)
        sheet.step("M2", "max(abs(M_top), abs(M_bottom))", "kN·m", tr("Larger end moment"), clause)
        larger, smaller = ends[::-1] if _guards.exceeds(abs(ends[1]), abs(ends[0])) else ends
        ratio = smaller / larger if larger else 1.0
        between = not short
        if between and not self.caps_moment:
            title = tr("Can the peak lie between the ends?")
            between = sheet["Pu"] > 0 and sheet.check(
                "between", "lu/r > 35/sqrt(Pu/(fc*Ag))", "", title, self._cite("between")
            )
        if between:
            self._ratio(sheet, ratio, transverse)
        stop = self._magnify(sheet, section, stiffness, transverse, between, k="k_braced")
        bent = section.flipped() if larger < 0 else section
        return stop or self._judge(sheet, bent, ratio, "max(M2_first, M2_min)", short)

    def _delta_s(self, sheet: Worksheet, short: bool = False) -> tuple[str, str] | None:
        """Work out δs, or return the verdict and the reason why there is none.

        A short column takes δs = 1, but its storey must be stable and stiff enough all the same.
        """
        clause, title = self._cite("delta_s"), tr("Is the storey stable?")
        has_Q, has_sums = "Q" in sheet, "sum_Pc" in sheet
        if has_Q and not sheet.check("Q_stable", "Q < 1", "", title, clause):
            return "unstable", tr("Q reaches 1, so the storey buckles sideways. Stiffen or brace it.")
        if has_sums and not sheet.check("storey_stable", "sum_Pu < 0.75*sum_Pc", "kN", title, clause):
            return "unstable", tr(
                "ΣPu reaches 0.75·ΣPc, so the storey buckles sideways. Stiffen or brace it."
            )
        by_Q = has_Q and sheet.check("Q_applies", "1/(1 - Q) <= 1.5", "", tr("May Q be used?"), clause)
        formula = "1/(1 - Q)" if by_Q or not has_sums else "1/(1 - sum_Pu/(0.75*sum_Pc))"
        if not self.caps_moment and not by_Q:
            title, gravity = tr("Is the storey stiff enough?"), self._cite("gravity")
            if has_Q and not sheet.check("Q_stiff", "Q <= 0.6", "", title, gravity):
                return "fails", tr("Q is over 0.6, so the storey is too flexible for its gravity load.")
            if has_sums and not sheet.check("stiff", f"{formula} <= 2.5", "", title, gravity):
                sheet.step("delta_s", formula, "", tr("Sway magnifier"), clause)
                return "fails", tr("δs is over 2.5, so the storey is too flexible for its gravity load.")
        if short:
            sheet.step(
                "delta_storey", formula, "", tr("Sway magnifier of the storey's slender columns"), clause
            )
            sheet.step(
                "delta_s", "1", "", tr("No magnification for a short column"), self._cite("short_sway")
            )
        elif by_Q or has_sums:
            sheet.step("delta_s", formula, "", tr("Sway magnifier"), clause)
        else:
            return "out of scope", tr("Q may be used only up to δs = 1.5. Give ΣPu and ΣPc.")
        return None

    def _remark_on_sway(self, sheet: Worksheet) -> None:
        """Where a column that passes would not by another reading of the code."""

        def moment(end: str, delta: float) -> float:
            return abs(sheet[f"Mns_{end}"] + delta * sheet[f"Ms_{end}"])

        if sheet["short"]:
            delta = sheet["delta_storey"]
            if _guards.exceeds(delta, 1.5) or max(moment(end, delta) for end in _ENDS) > sheet["phi_Mn"]:
                remark = tr(
                    "The code lets this short column ignore the sway, but its storey has δs = {delta:.3g}. "
                    "All the columns of a storey sway together, so its real sway moments are larger.",
                    delta=delta,
                )
                sheet.remark(remark)
            return
        if _guards.exceeds(sheet["M2_first"], sheet["phi_Mn"]):
            remark = tr(
                "The column passes only because the magnified sway moment cancels part of the other moment. "
                "The section does not carry the first-order moment."
            )
            sheet.remark(remark)
        growth = [
            abs(sheet[f"M_{end}"]) / max(moment(end, 1), sheet["M2_min"])
            for end in _ENDS
            # Two opposed moments with a small sum grow by a large factor that means little.
            if sheet["Pu"] and (sheet["delta_s"] > 1.4 or abs(sheet[f"M_{end}"]) == sheet["M2"])
        ]
        if self.caps_moment and _guards.exceeds(max(growth, default=0), 1.4):
            remark = tr(
                "The moment at one end is {growth:.3g} times its own first-order value. The limit of 1.4 is "
                "applied here to the largest moment. If it is applied to each end, the column fails.",
                growth=max(growth),
            )
            sheet.remark(remark)
