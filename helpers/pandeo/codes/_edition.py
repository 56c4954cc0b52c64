"""All that the workbench asks of an edition. It never asks which one it has."""

import inspect
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from types import ModuleType
from typing import Any

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo._numbers import as_text
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics import effective_length

Pair = tuple[float, float]  # at (top, bottom)
Checks = Mapping[str, Calculation]
SMALL_STOREY = mark(
    "The load on the whole storey, ΣPu, is less than the load on this column. Check its unit."
)


@dataclass(frozen=True, kw_only=True)
class Member:
    """A section under a load. `given` has the column's and the combination's other values, by field."""

    section: Any
    N: float
    method: str
    given: Mapping[str, Any]


@dataclass(frozen=True, kw_only=True)
class Plane(Member):
    """The member in one plane, with its section turned so that h is the depth. The moments are signed."""

    length: float
    sway: bool
    k: float
    k_braced: float
    other_length: float | None  # the effective length in the other plane, unless that one is held
    Mns: Pair
    Ms: Pair
    storey: Mapping[str, float]  # whichever of Q, and of sum_Pu with sum_Pc, were given
    transverse_load: bool

    @property
    def bends(self) -> bool:
        return any((*self.Mns, *self.Ms))

    @property
    def ends(self) -> dict[str, Any]:
        """The first-order end moments, as the arguments M1, M2 and curvature."""
        sums = (_guards.moment("M", Mns + Ms) for Mns, Ms in zip(self.Mns, self.Ms, strict=True))
        M1, M2 = sorted(sums, key=abs)
        return {"M1": abs(M1), "M2": abs(M2), "curvature": "double" if M1 * M2 < 0 else "single"}

    @property
    def frame(self) -> dict[str, Any]:
        """The arguments that every `braced_column` takes, or every `sway_column` if this plane sways."""
        sway = {"Mns": self.Mns, "Ms": self.Ms, "k_braced": self.k_braced, **self.storey}
        own = {"N": self.N, "k": self.k, "transverse_load": self.transverse_load}
        return own | (sway if self.sway else self.ends)


class Edition:
    name: str
    moment: str  # its names for the design moment, and for the strength that it is compared with
    resistance: str
    tube = False  # or reinforced concrete, which has the methods of `_reinforced.Reinforced` too
    methods: tuple[str, ...] = ()  # the first is the default
    fields: tuple[str, ...] = ()  # which it uses of those that not every edition has
    needs: Mapping[str, str] = {}  # the fields that each combination must give, and their marked meanings
    labels: Mapping[str, str] = {}  # by field, where it has its own words for one
    sways_above = 0.05  # the Q of a storey

    def length_factor(self, length: float, sway: bool, k: float | None, psi: Pair | None) -> Calculation:
        """Gives "k", and "k_braced" for the deflection between the ends. A given k needs no steps."""
        sheet = Worksheet(symbols={"k_braced": "k_{braced}"}, k=k or 1, k_braced=1)
        if psi is not None:
            title = (
                mark("From the sway nomogram's equation, for ψ = {top} at the top and {bottom} at the bottom")
                if sway
                else mark(
                    "From the braced nomogram's equation, for ψ = {top} at the top and {bottom} at the bottom"
                )
            )
            solve = effective_length.sway if sway else effective_length.braced
            sheet.found("k", solve(*psi), "", tr(title, top=as_text(psi[0]), bottom=as_text(psi[1])))
            if sway and "Q" in self.fields:
                title = tr("From the braced equation, for the deflection between the ends")
                sheet.found("k_braced", effective_length.braced(*psi), "", title)
        return sheet.finish()

    def check_storey(self, plane: Plane) -> Calculation | None:
        """What Q, or ΣPu and ΣPc, say of the storey by any method. None if they were not given."""
        # ΣPc is that of the columns alone, so it says nothing of a storey that walls brace.
        known = {name: value for name, value in plane.storey.items() if plane.sway or name == "Q"}
        if not known:
            return None
        sheet = Worksheet(tr("Storey, {edition}", edition=self.name), None, **known)
        if _guards.exceeds(plane.N, known.get("sum_Pu", math.inf)):
            sheet.remark(tr(SMALL_STOREY))
        for name, condition, unit in (("Q", "Q < 1", ""), ("sum_Pu", "sum_Pu < sum_Pc", "kN")):
            if name in known and not sheet.check(
                f"{name}_stable", condition, unit, tr("Is the storey stable?")
            ):
                reason = tr("The storey buckles sideways under these loads. Stiffen or brace it.")
                return sheet.finish("unstable", reason)
        if plane.sway or sheet.check("braced", f"Q <= {self.sways_above}", "", tr("Is the storey braced?")):
            return sheet.finish("ok", tr("The storey is stable under these loads."))
        reason = tr(
            "Q is over {limit}, so this storey is not braced. Check the column as one that sways.",
            limit=self.sways_above,
        )
        return sheet.finish("out of scope", reason)

    def check_plane(self, plane: Plane) -> Calculation:
        """A verdict and, if it gets that far, the `moment`, the `resistance` and the "utilisation".

        Where the two planes share a utilisation, a true "weaker_plane" says which one to name.
        """
        raise NotImplementedError

    def check_both(self, planes: Mapping[str, Plane], checks: Checks) -> Calculation | None:
        """Both moments at once, or None if there is no need. Both arguments are by side, "h" and "b"."""
        raise NotImplementedError

    def remarks(self, planes: Mapping[str, Plane], checks: Checks) -> tuple[str, ...]:
        """Remarks that take time to find. They are asked for once, and only if every check has passed."""
        return ()

    def contour(self, member: Member) -> tuple[Any, Any]:
        """M_h and M_b round the section's design strength at this load. Both are empty if it has none."""
        return [], []

    def diagram(self, member: Member, checks: Iterable[Calculation]) -> tuple[Any, Any]:
        """The design moments and loads of one plane, in compression. `checks` are those of that plane."""
        raise NotImplementedError

    def offer(self, namespace: dict[str, Any], like: ModuleType | None = None) -> None:
        """Give a module this edition's functions: those that it names, or that the module `like` does."""
        model = vars(like) if like else namespace
        names = model.get("__all__") or [name for name in model if inspect.ismethod(model[name])]
        namespace.update({name: getattr(self, name, model[name]) for name in names}, __all__=names)

    def _both_sheet(self, section: Any) -> Worksheet:
        symbols = {"R_h": "M_{R,h}", "R_b": "M_{R,b}", "ratio": "r_e"}
        title = tr("Both moments at once, {edition}", edition=self.name)
        return Worksheet(title, symbols, b=section.b, h=section.h)

    def _collect(self, sheet: Worksheet, checks: Checks) -> None:
        for side, calc in checks.items():
            sheet.found(f"M_{side}", calc[self.moment], "kN·m", tr("Design moment across {side}", side=side))
            self._strength_across(sheet, side, calc)

    def _strength_across(self, sheet: Worksheet, side: str, calc: Calculation) -> None:
        title = tr("Design strength across {side}, at this load", side=side)
        sheet.found(f"R_{side}", calc[self.resistance], "kN·m", title)


def judge_both(sheet: Worksheet, utilisation: str, clause: str) -> Calculation:
    sheet.step("utilisation", utilisation, "", tr("Utilisation under both moments"), clause)
    if sheet.check("carried", "utilisation <= 1", "", tr("Does the section carry them together?"), clause):
        return sheet.finish("ok", tr("The section carries both moments at once."))
    return sheet.finish("fails", tr("The section does not carry both moments at once."))


def wrong_k(k: float, sway: bool) -> tuple[str, str] | None:
    """The verdict and its reason, if no column of such a frame can have this k."""
    if k == math.inf:
        return "unstable", tr("The column is a mechanism: it is pinned at both ends and free to sway.")
    if sway and _guards.exceeds(1, k):
        return "out of scope", tr("A column that sways has k ≥ 1. A smaller k means that it is braced.")
    if not sway and _guards.exceeds(k, 1):
        return "out of scope", tr("A braced column has k ≤ 1. A larger k means that it sways.")
    return None
