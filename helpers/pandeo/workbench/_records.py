"""One's own column, as a plain record in N, mm and MPa."""

from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from functools import cached_property
from typing import Any, NoReturn

from pandeo import _guards
from pandeo._language import mark, tr
from pandeo.codes._edition import Edition, Member
from pandeo.codes._editions import EDITIONS
from pandeo.codes.calculation import Calculation
from pandeo.errors import InputError
from pandeo.mechanics._section.kinds import Section
from pandeo.mechanics.bars import _around, ring
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import FilledTube, RCSection, RoundSection, RoundTube
from pandeo.workbench._parts import Bars, Bending, Combination, Restraint, _expect, _settle


@dataclass(frozen=True)
class Column:
    """A column with `bars`, or a filled tube with walls of thickness `t`, and the loads that it must carry.

    Give the sides `b` and `h`, or the diameter `D`. `across_h` is the plane in which the depth is h.
    `method` is the stiffness in ACI and CIRSOC ("gross", "with steel", "refined"). In the European editions
    it is "nominal curvature", "nominal stiffness" or "general method", and they use the partial factors.
    """

    name: str
    edition: str
    _: KW_ONLY
    b: float | None = None
    h: float | None = None
    fc: float
    fy: float
    across_h: Restraint
    across_b: Restraint
    combinations: Sequence[Combination]
    bars: Bars | None = None
    t: float | None = None
    Es: float = 200_000
    method: str | None = None
    gamma_c: float = 1.5
    gamma_s: float = 1.15
    alpha_cc: float = 1
    D: float | None = None

    def __post_init__(self) -> None:
        _settle(self)
        if not self.name:
            raise InputError(tr("A column needs a name."))
        _guards.choice(mark("The edition"), self.edition, EDITIONS)
        self._check_edition()
        self._check_shape()
        _expect("across_h", self.across_h, Restraint)
        _expect("across_b", self.across_b, Restraint)
        if self.across_h.frame == self.across_b.frame == "held":
            raise InputError(tr("A column held both ways cannot buckle. Make one plane braced."))
        _expect("combinations", self.combinations, Sequence)
        _guards.store(self, combinations=tuple(self.combinations))
        if not self.combinations:
            raise InputError(tr("A column needs at least one load combination."))
        for combination in self.combinations:
            _expect(tr("Each of the combinations"), combination, Combination)
            self._check_loads(combination)
        _ = self.section  # which checks that everything fits

    @cached_property
    def section(self) -> Section:
        """The cross-section, bent across h."""
        materials, own = (Concrete(self.fc), Steel(self.fy, self.Es)), self.bars
        if self.D is not None:
            if own is None:
                return RoundTube(self.D, self.t or 0, *materials)
            bars = ring(self.D, own.edge, own.diameter, own.count or 0)
            return RoundSection(self.D, bars, *materials, spiral=own.spiral)
        b, h = self.b or 0, self.h or 0
        if own is None:
            return FilledTube(b, h, self.t or 0, *materials)
        bars = _around(b, h, own.edge, own.diameter, own.corner, own.along_b, own.along_h)
        return RCSection(b, h, bars, *materials)

    @property
    def _edition(self) -> Edition:
        return EDITIONS[self.edition]

    @cached_property
    def _length_factors(self) -> dict[str, Calculation]:
        """By side: the working that gives "k" and "k_braced"."""
        found = {}
        for side, own in (("h", self.across_h), ("b", self.across_b)):
            psi = None if own.psi_top is None or own.psi_bottom is None else (own.psi_top, own.psi_bottom)
            found[side] = self._edition.length_factor(own.length, own.frame == "sway", own.k, psi)
        return found

    def _member(self, loads: Combination | None = None, side: str = "h", section: Any = None) -> Member:
        """What the edition is given. By default it has the column's own section and its largest load."""
        loads, section = loads or max(self.combinations, key=lambda loads: loads.N), section or self.section
        return Member(
            section=section if side == "h" else section.rotated(),
            N=max(loads.N, 0),
            method=self.method or next(iter(self._edition.methods), ""),
            given=vars(self) | vars(loads) | (vars(self.bars) if self.bars else {}),
        )

    def _planes(self, loads: Combination) -> list[tuple[str, Restraint, Bending]]:
        return [("h", self.across_h, loads.across_h), ("b", self.across_b, loads.across_b)]

    def _check_edition(self) -> None:
        methods, tube = self._edition.methods, self._edition.tube
        if self.method is not None and not methods:
            fault = mark("{edition} has only one method, so leave the method empty.")
        elif self.method is not None and self.method not in methods:
            fault = mark("{edition} has no method {method!r}. Its methods are {methods}.")
        elif tube and (self.t is None or self.bars is not None):
            fault = mark("{edition} is for filled tubes: give the wall thickness t, and no bars.")
        elif not tube and (self.t is not None or not isinstance(self.bars, Bars)):
            fault = mark("{edition} is for reinforced concrete: give bars, and no wall thickness t.")
        else:
            return
        choices = ", ".join(map(repr, methods))
        raise InputError(tr(fault, edition=self.edition, method=self.method, methods=choices))

    def _check_shape(self) -> None:
        sides, bars = [side for side in (self.b, self.h) if side is not None], self.bars
        if self.D is not None and sides:
            fault = tr("The column has both a diameter D and a side. Give D if it is round, or else b and h.")
        elif self.D is None and len(sides) < 2:
            fault = tr("A column needs both sides, b and h, or its diameter D.")
        elif bars and self.D is not None and bars.count is None:
            fault = tr("A round column needs the count of the bars in its ring, not the bars along b and h.")
        elif bars and self.D is None and bars.count is not None:
            fault = tr("A count of bars is for a ring. In a rectangle, give the bars along b and along h.")
        elif bars and self.D is None and bars.spiral:
            fault = tr("A spiral is for a round column. Give the diameter D, or use ties.")
        elif bars and _guards.exceeds(bars.edge, 0.49 * (self.D or min(sides))):
            fault = tr("The edge distance reaches the middle of the section. Check its unit.")
        else:
            return
        raise InputError(fault)

    def _check_loads(self, loads: Combination) -> None:
        def refuse(fault: str) -> NoReturn:
            raise InputError(about([loads.name], fault))

        for name, meaning in self._edition.needs.items():
            if getattr(loads, name) is None:
                refuse(
                    tr(
                        "{edition} needs {name}, {meaning}.",
                        edition=self.edition,
                        name=name,
                        meaning=tr(meaning),
                    )
                )
        for side, restraint, bending in self._planes(loads):
            if restraint.frame == "held" and bending._bends:
                held = mark(
                    "There are moments across {side}, where the column is held. To check them, make that "
                    "plane braced, with the distance between its supports as the length."
                )
                refuse(tr(held, side=side))
            storey = bending.Q is not None or None not in (loads.sum_Pu, bending.sum_Pc)
            if restraint.frame == "sway" and "Q" in self._edition.fields and not storey:
                refuse(
                    tr("The column sways across {side}, so give the storey's Q, or ΣPu and ΣPc.", side=side)
                )


def about(combinations: Sequence[str], sentence: str) -> str:
    """A sentence, with the names of the combinations that it is about."""
    if len(combinations) > 1:
        return tr("Combinations {names}: {sentence}", names=", ".join(combinations), sentence=sentence)
    name = "".join(combinations)
    return tr("Combination {name}: {sentence}", name=name, sentence=sentence) if name else sentence
