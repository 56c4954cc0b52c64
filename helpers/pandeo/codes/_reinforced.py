"""What every concrete code does alike: weigh a moment against the section, and look at the room for bars."""

import math
from collections.abc import Callable
from itertools import combinations
from typing import Any

from pandeo._language import mark, tr
from pandeo.codes._edition import Edition, Member
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.errors import InputError
from pandeo.mechanics._section import kinds
from pandeo.mechanics.bars import Bar

DETAILING_SYMBOLS = {
    "clear": "s_{clear}",
    "least": "s_{clear,min}",
    "aggregate": "d_{agg}",
    "cross_ties": "n",
}
NOT_CARRIED = mark("The section does not carry the design moment at this load.")
TURNED_RING = mark(
    "With so few bars, the strength depends on how the ring is placed. The check has one bar at +y. "
    "With the ring turned, the utilisation reaches {utilisation:.3f}."
)


class Reinforced(Edition):
    """What the workbench asks about bars and ties."""

    def check_bars(self, member: Member) -> Calculation:
        """The detailing, with the least tie "de", its largest spacing "s" and the count of "cross_ties".

        A spiral also has a least pitch, "s_min".
        """
        raise NotImplementedError

    def steel_limits(self, member: Member) -> tuple[float, float]:
        """The least and the most steel."""
        raise NotImplementedError

    def cross_tied_bars(self, section: Any) -> tuple[Bar, ...]:
        raise NotImplementedError

    def held_bars(self, member: Member) -> tuple[Bar, ...]:
        """The bars that need a cross-tie, with the ties that were given."""
        return self.cross_tied_bars(member.section)

    def check_ties(self, member: Member, rules: Calculation) -> Calculation | None:
        """The ties or the spiral that were given, if any, against the `rules` from `check_bars`."""
        tie, spacing = member.given["tie"], member.given["tie_spacing"]
        if (tie is None and spacing is None) or "s" not in rules:
            return None
        title, spiral = tr("Ties or spiral, {edition}", edition=self.name), "s_min" in rules
        sheet = Worksheet(title, {"de_min": "d_{e,min}"}, de_min=rules["de"], s_max=rules["s"])
        clauses, faults = {step.name: step.clause for step in rules.steps}, []
        if tie is not None:
            sheet.given(de=tie)
            if not sheet.check("thick", "de >= de_min", "mm", tr("Is the bar thick enough?"), clauses["de"]):
                faults.append(tr("The spiral is too thin.") if spiral else tr("The ties are too thin."))
        if spacing is not None:
            sheet.given(s=spacing)
            if not sheet.check("close", "s <= s_max", "mm", tr("Is the spacing small enough?"), clauses["s"]):
                wide = (
                    tr("The pitch of the spiral is too large.")
                    if spiral
                    else tr("The ties are too far apart.")
                )
                faults.append(wide)
        if spacing is not None and spiral:
            sheet.given(s_min=rules["s_min"])
            if not sheet.check("open", "s >= s_min", "mm", tr("Can the concrete pass?"), clauses["s_min"]):
                faults.append(tr("The turns of the spiral are too close together."))
        if faults:
            advice = tr("Leave the size and the spacing empty to see values that meet the rules.")
            return sheet.finish("fails", " ".join([*faults, advice]))
        return sheet.finish(
            "ok", tr("The spiral meets the rules.") if spiral else tr("The ties meet the rules.")
        )


def reinforced(section: Any) -> Any:
    if not isinstance(section, kinds.Reinforced):
        kind = type(section).__name__
        raise InputError(tr("A concrete code needs an RCSection or a RoundSection, not a {kind}.", kind=kind))
    return section


def equal_steel(section: kinds.Reinforced) -> bool:
    """Whether the bars at +y mirror those at -y."""
    up, down = (sorted((round(sign * bar.y, 3), bar.diameter) for bar in section.bars) for sign in (1, -1))
    return all(abs(a[0] - b[0]) + abs(a[1] - b[1]) < 0.01 for a, b in zip(up, down, strict=True))


def turned_rings(section: Any) -> list[Any]:
    """A ring of under 8 bars in the other positions that it may be given on site. Else nothing."""
    count = len({(bar.x, bar.y) for bar in section.bars})
    if section.shape != "circle" or count >= 8:
        return []

    def turned(angle: float) -> Any:
        cos, sin = math.cos(angle), math.sin(angle)
        return section._with_bars(lambda b: [Bar(b.diameter, cos * b.x + sin * b.y, cos * b.y - sin * b.x)])

    return [turned(quarters * math.pi / 2 / count) for quarters in (1, 2, 3)]


def carries(
    sheet: Worksheet,
    section: kinds.Reinforced,
    strength_of: Callable[[Any], float],
    moment_back: Callable[[], float],
    *,
    axial_share: str,
    moment: str,
    resistance: str,
    clause: str,
) -> bool:
    """Check the sheet's `moment`, and with unequal steel `moment_back` too. Adds the "utilisation"."""
    strength = sheet.found(
        resistance, strength_of(section), "kN·m", tr("Design strength at this load"), clause
    )
    title = tr("Does the section carry the moment?")
    carried = sheet.check("carried", f"{moment} <= {resistance}", "kN·m", title, clause)
    shares, bounded = f"{axial_share}, {moment}/{resistance}", strength > 0
    if not equal_steel(section):
        back, title = f"{resistance}_back", tr("Design strength the other way")
        sheet.found("M_back", moment_back(), "kN·m", tr("Moment the other way, since the steel is unequal"))
        strength = sheet.found(back, strength_of(section.flipped()), "kN·m", title, clause)
        held = sheet.check("carried_back", f"M_back <= {back}", "kN·m", tr("Is that carried too?"), clause)
        shares += f", M_back/{back}" * (strength > 0)
        carried, bounded = carried and held, bounded and (held or strength > 0)
    if bounded:
        sheet.step("utilisation", f"max({shares})", "", tr("Utilisation"))
    else:
        sheet.found("utilisation", math.inf, "", tr("Utilisation: at this load no such moment is carried"))
    if carried and sheet[moment] > 0.7 * sheet[resistance]:
        weakest = min(map(strength_of, turned_rings(section)), default=math.inf)
        if 0 < weakest < sheet[moment]:
            sheet.remark(tr(TURNED_RING, utilisation=sheet[moment] / weakest))
    return carried


def finish_detailing(
    sheet: Worksheet, section: kinds.Reinforced, faults: list[str], least: str, clause: str, fewest: int = 4
) -> Calculation:
    """Check the number of bars, and the room between them against the formula `least`. Give the verdict."""
    sheet.remark(*section._remarks)
    if len(section.bars) < fewest:
        few = tr(
            "There are too few bars: this column needs at least {fewest}, and has {count}.",
            fewest=fewest,
            count=len(section.bars),
        )
        return sheet.finish("fails", " ".join([*faults, few]))
    gap = min(clear_distance(a, b) for a, b in combinations(section.bars, 2))
    sheet.found("clear", gap, "mm", tr("Smallest clear distance between bars"))
    sheet.step("least", least, "mm", tr("Clear distance required"), clause)
    if not sheet.check("room", "clear >= least", "mm", tr("Can the concrete pass?"), clause):
        faults = [*faults, tr("The bars are too close together.")]
    if faults:
        return sheet.finish("fails", " ".join(faults))
    return sheet.finish("ok", tr("The amount of steel and the room between the bars meet the rules."))


def faces(section: kinds.Reinforced) -> list[list[Bar]]:
    """The bars along each of the four faces, in order. A circle has no faces."""
    rows = []
    for nx, ny in ((0, 1), (0, -1), (1, 0), (-1, 0)) * (section.shape == "rectangle"):
        reach = {bar: nx * bar.x + ny * bar.y for bar in section.bars}
        outer = [bar for bar in reach if reach[bar] > max(reach.values()) - bar.diameter]
        rows.append(sorted(outer, key=lambda bar: bar.x if ny else bar.y))
    return rows


def distance(a: Bar, b: Bar) -> float:
    return math.hypot(a.x - b.x, a.y - b.y)


def clear_distance(a: Bar, b: Bar) -> float:
    return distance(a, b) - (a.diameter + b.diameter) / 2
