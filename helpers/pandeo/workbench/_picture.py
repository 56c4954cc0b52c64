"""A checked column's picture: its section, its end moments, and its loads on each plane's diagram."""

from collections.abc import Sequence

from pandeo._language import tr
from pandeo._numbers import as_text
from pandeo._words import in_words
from pandeo.codes._reinforced import Reinforced
from pandeo.display.figures import _Picture, show
from pandeo.workbench._check.combination import Outcome, moments_of, worst_first
from pandeo.workbench._check.contour import contour_of
from pandeo.workbench._figure import PlaneView, column_figure
from pandeo.workbench._records import Column


def draw(
    column: Column,
    outcomes: Sequence[Outcome],
    shown: Outcome | None = None,
    units: str = "SI",
    compact: bool = False,
) -> _Picture:
    """The end moments, the large dots and the contour are those of `shown`: by default, the governing one."""
    edition, planes, shown = column._edition, [], shown or worst_first(tuple(outcomes))[0]
    name = shown.combination.name or 1 + [id(outcome) for outcome in outcomes].index(id(shown))
    outcomes = [shown, *(outcome for outcome in outcomes if outcome is not shown)]
    for side, restraint, bending in column._planes(shown.combination):
        if restraint.frame == "held":
            continue
        loads = [
            (
                o.combination.N,
                max(map(abs, getattr(o.combination, f"across_{side}")._ends)),
                moments_of(column, o, side)[0],
            )
            for o in outcomes
            if o.combination.N >= 0
        ]
        k = as_text(column._length_factors[side]["k"], 3)
        title = tr("Across {side}\n{frame}, k = {k}", side=side, frame=in_words(restraint.frame), k=k)
        key = f"across {side}"  # not shown
        checks = [outcome.checks[key] for outcome in outcomes if key in outcome.checks]
        diagram = edition.diagram(column._member(side=side), checks)
        planes.append(PlaneView(side, title, restraint.length, bending._ends, diagram, loads))
    ties, member = None, column._member()
    if column.bars is not None and isinstance(edition, Reinforced):
        ties = column.bars.tie or edition.check_bars(member)["de"], edition.held_bars(member)
    alt = tr("The column's section, its end moments, and its loads on the design diagram of each plane.")
    contour = contour_of(column, shown) if _has_two_moments(shown) else None
    if contour:
        alt += " " + tr("A contour shows the strength under both moments, with the demand on it.")
    title = tr("Combination {name}", name=name)
    return show(column_figure(column.section, ties, planes, contour, title, units, compact), alt)


def _has_two_moments(outcome: Outcome) -> bool:
    """Given, or made by the edition's own rules, as EN 1992 does with two slender planes."""
    loads = outcome.combination
    return "both moments" in outcome.checks or (loads.across_h._bends and loads.across_b._bends)  # not shown
