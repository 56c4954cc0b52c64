"""The moment magnifier for a column whose ends cannot sway."""

from pandeo import _guards
from pandeo._language import tr
from pandeo.codes._aci.verdict import Verdict, with_remark_on_Cm
from pandeo.codes._edition import wrong_k
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced


class BracedColumns(Verdict):
    def braced_column(
        self,
        section: Reinforced,
        *,
        N: float,
        M1: float,
        M2: float,
        curvature: str,
        k: float,
        lu: float,
        beta_dns: float,
        transverse_load: bool = False,
        stiffness: str = "gross",
    ) -> Calculation:
        """Check a column of a braced frame under the factored load N and end moments M1 ≤ M2 (magnitudes).

        `curvature` is "single" or "double", `lu` the clear length and `beta_dns` the sustained share of N.
        With unequal steel, M2 compresses the face at +y. With a `transverse_load`, M2 is the largest moment
        along the column, and it counts as uniform. `stiffness` is as in `flexural_stiffness`.
        Gives "slenderness", "lambda_lim", "M2_min", "delta_ns", "Mc", "phi_Mn" and "utilisation", and for a
        slender column "EI", "Pc" and "Cm".
        """
        ratio, M2 = _guards.end_moments(M1, M2, curvature), _guards.moment("M2", M2)

        def check(transverse: bool) -> Calculation:
            sheet = self._sheet(tr("Braced column"), section, N, beta_dns, stiffness)
            sheet.given(M2=M2)
            ending = (
                self._slenderness(sheet, section, k, lu)
                or wrong_k(sheet["k"], sway=False)
                or self._braced(sheet, section, ratio, transverse, stiffness)
            )
            unused = {
                "M1": transverse and bool(M2 * ratio) and "M_back" not in sheet,
                "beta_dns": "EI" not in sheet,
                "stiffness": "EI" not in sheet and stiffness != "gross",
            }
            return self._finish(sheet, section, ending, M2, unused)

        return with_remark_on_Cm(check(_guards.flag("transverse_load", transverse_load)), lambda: check(True))

    def _braced(
        self, sheet: Worksheet, section: Reinforced, ratio: float, transverse: bool, stiffness: str
    ) -> tuple[str, str]:
        self._ratio(sheet, ratio, transverse)
        sheet.step("lambda_lim", self.lambda_lim, "", tr("Slenderness limit"), self._cite("short"))
        short = sheet.check("short", "slenderness <= lambda_lim", "", tr("Is it short?"), self._cite("short"))
        stop = self._magnify(sheet, section, stiffness, transverse, needed=not short)
        return stop or self._judge(sheet, section, ratio, "M2c", short)
