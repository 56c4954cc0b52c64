"""Check a column under each combination: in both planes, with both moments at once, and its detailing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from pandeo import _guards
from pandeo._language import tr
from pandeo._words import in_words
from pandeo.codes._edition import Plane, wrong_k
from pandeo.codes._reinforced import equal_steel
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics._section.kinds import Reinforced
from pandeo.workbench._check.detailing import detailing
from pandeo.workbench._check.doubts import doubts, unused
from pandeo.workbench._parts import Bending, Combination
from pandeo.workbench._records import Column

_SEVERITY = ("ok", "out of scope", "fails", "unstable")
_LONGEST = 200_000  # mm: an effective length that no check accepts


@dataclass(frozen=True)
class Outcome:
    """A combination's `checks`, such as "across h", "across b", "both moments", "detailing" and "ties".

    `remarks` are sentences of advice, and `not_needed` the headings of the values that had no effect.
    """

    combination: Combination
    checks: Mapping[str, Calculation]
    remarks: tuple[str, ...] = ()
    not_needed: tuple[str, ...] = ()

    @property
    def governs(self) -> str:
        """The name of the check that comes out worst."""

        def rank(name: str) -> tuple[int, float, bool]:
            calc = self.checks[name]
            return *_rank(calc.verdict, _used(calc)), "weaker_plane" in calc and bool(calc["weaker_plane"])

        return max(self.checks, key=rank)

    @property
    def verdict(self) -> str:
        return self.checks[self.governs].verdict

    @property
    def reason(self) -> str:
        """Why, with every fault if there are several."""
        names = [name for name, calc in self.checks.items() if calc.verdict != "ok"] or [self.governs]
        where: dict[str, list[str]] = {}
        for name in names:
            where.setdefault(self.checks[name].reason, []).append(in_words(name))
        return " ".join(f"{', '.join(at).capitalize()}: {reason}" for reason, at in where.items())

    @property
    def headline(self) -> str:
        """The verdict, with the utilisation if that explains it, and otherwise with the rule."""
        verdict, used, calc = in_words(self.verdict), self.utilisation, self.checks[self.governs]
        if used is not None and (self.verdict == "ok" or _guards.exceeds(_used(calc) or 0, 1)):
            return tr("{verdict}, utilisation {used}.", verdict=verdict, used=utilisation_text(used))
        return f"{verdict}. {calc.reason.partition('. ')[0].removesuffix('.')}."

    @property
    def utilisation(self) -> float | None:
        """Demand over strength. None if a plane's check stopped before it reached the section."""
        if any(_used(calc) is None for name, calc in self.checks.items() if name.startswith("across")):
            return None
        return max((used for calc in self.checks.values() if (used := _used(calc)) is not None), default=None)


def _used(calc: Calculation) -> float | None:
    return calc["utilisation"] if "utilisation" in calc else None  # noqa: SIM401


def utilisation_text(utilisation: float | None) -> str:
    if utilisation is None or math.isinf(utilisation):
        return "–" if utilisation is None else "∞"
    over = _guards.exceeds(utilisation, 1)  # a failure must not read 1.000
    return f"{max(utilisation, 1.001) if over else utilisation:.3f}"


def _rank(verdict: str, utilisation: float | None) -> tuple[int, float]:
    return _SEVERITY.index(verdict), round(utilisation or 0, 9)  # the last bit must not decide the order


def worst_first(outcomes: tuple[Outcome, ...]) -> list[Outcome]:
    def rank(outcome: Outcome) -> tuple[int, float]:
        return _rank(outcome.verdict, math.inf if outcome.utilisation is None else outcome.utilisation)

    return sorted(outcomes, key=rank, reverse=True)


def check_combination(column: Column, loads: Combination) -> Outcome:
    outcome = Outcome(loads, strength_checks(column, column.section, loads) | detailing(column, loads))
    remarks = [remark for calc in outcome.checks.values() for remark in calc.remarks]
    if outcome.verdict == "ok":
        planes = _planes(column, column.section, loads)
        remarks += column._edition.remarks(
            planes, {side: outcome.checks[f"across {side}"] for side in planes}
        )
    remarks += doubts(column, loads, outcome.checks)
    return replace(
        outcome, remarks=tuple(dict.fromkeys(remarks)), not_needed=unused(column, loads, outcome.checks)
    )


def strength_checks(column: Column, section: Any, loads: Combination) -> dict[str, Calculation]:
    """The checks of one combination, on the column's own section or on one with other steel."""
    if loads.N < 0:
        reason = tr(
            "N is negative, so the column is in tension, which is not checked. Compression is positive."
        )
        return {"load": Worksheet(tr("Axial load")).finish("out of scope", reason)}
    edition, planes, checks, named = column._edition, _planes(column, section, loads), {}, {}
    for side, plane in planes.items():
        storey = edition.check_storey(plane)
        if storey and storey.verdict != "ok":
            calc = storey
        elif stop := _wrong_length(plane):
            calc = Worksheet(f"{tr('Effective length')}, {edition.name}").finish(*stop)
        else:
            calc = edition.check_plane(plane)
        # A tiny moment in one plane is ordinary, so `doubts` looks at the two planes together.
        own = tuple(remark for remark in calc.remarks if not isinstance(remark, _guards.UnitRemark))
        named[f"across {side}"] = checks[side] = replace(calc, remarks=own)  # not shown
        worked = {name for step in calc.steps for name in step.inputs}
        if storey and storey.verdict == "ok" and (storey.remarks or not worked >= set(plane.storey)):
            named[f"storey across {side}"] = storey  # not shown
    reached = sum(edition.resistance in calc and calc[edition.resistance] > 0 for calc in checks.values())
    both = edition.check_both(planes, checks) if reached == 2 else None
    return named | ({"both moments": both} if both else {})


def _wrong_length(plane: Plane) -> tuple[str, str] | None:
    if plane.k < math.inf and (plane.k > 100 or plane.k * plane.length > _LONGEST):
        return "out of scope", tr(
            "The column is nearly a mechanism: no method covers such an effective length."
        )
    return wrong_k(plane.k, plane.sway)


def _planes(column: Column, section: Any, loads: Combination) -> dict[str, Plane]:
    """By side: those in which the column is not held."""
    free = [plane for plane in column._planes(loads) if plane[1].frame != "held"]
    factors = column._length_factors
    lengths = {side: factors[side]["k"] * restraint.length for side, restraint, _ in free}
    planes = {}
    for side, restraint, bending in free:
        storey = {} if bending.Q is None else {"Q": bending.Q}
        if loads.sum_Pu is not None and bending.sum_Pc is not None:
            storey |= {"sum_Pu": loads.sum_Pu, "sum_Pc": bending.sum_Pc}
        other = lengths.get("b" if side == "h" else "h", math.inf)
        member = column._member(loads, side, section)
        if (sign := sense(member.section, bending)) < 0:
            member = replace(member, section=member.section.flipped())
        planes[side] = Plane(
            **vars(member),
            length=restraint.length,
            sway=restraint.frame == "sway",
            k=factors[side]["k"],
            k_braced=factors[side]["k_braced"],
            other_length=other if other <= _LONGEST else None,  # beyond that, its own check says so
            Mns=(sign * bending.top, sign * bending.bottom),
            Ms=(sign * bending.sway_top, sign * bending.sway_bottom),
            storey=storey,
            transverse_load=bending.transverse_load,
        )
    return planes


def sense(section: Any, bending: Bending) -> int:
    """-1 if the section must be flipped: the codes compress +y, and an odd ring is not alike both ways."""
    top, bottom = bending._ends
    larger = bottom if _guards.exceeds(abs(bottom), abs(top)) else top
    return (
        -1
        if _guards.moment("M", larger) < 0 and isinstance(section, Reinforced) and not equal_steel(section)
        else 1
    )


def moments_of(column: Column, outcome: Outcome, side: str) -> list[float | None]:
    """The design moment and the design strength in one plane, as far as its check got."""
    calc, names = outcome.checks.get(f"across {side}"), (column._edition.moment, column._edition.resistance)
    return [calc[name] if calc and name in calc else None for name in names]
