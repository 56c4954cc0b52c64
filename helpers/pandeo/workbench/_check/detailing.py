"""A concrete column's bars and ties: the edition's rules, and the cover that they leave."""

from pandeo._language import tr
from pandeo.codes._reinforced import Reinforced
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.workbench._parts import Bars, Combination
from pandeo.workbench._records import Column

LEAST_COVER = 20  # mm over the ties: a proposal leaves this much, and less is remarked on


def cover(bars: Bars, tie: float) -> float:
    """The concrete over ties of this diameter."""
    return round(bars.edge - max(bars.diameter, bars.corner or 0) / 2 - tie, 5)


def detailing(column: Column, loads: Combination | None = None) -> dict[str, Calculation]:
    """The bars, and the ties if they are given, by default under the largest load. A tube has neither."""
    edition, member = column._edition, column._member(loads)
    if column.bars is None or not isinstance(edition, Reinforced):
        return {}
    rules = edition.check_bars(member)
    ties = edition.check_ties(member, rules)
    if cover(column.bars, column.bars.tie or rules["de"]) < 0:
        reason = tr(
            "The bars are so near the faces that the ties lie outside the concrete. "
            "Increase the edge distance."
        )
        ties = Worksheet(tr("Ties")).finish("fails", reason)
    return {"detailing": rules} | ({"ties": ties} if ties else {})
