"""The result of a column's check, in words, as a table and as a picture."""

import html
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from pandeo._language import tr
from pandeo._words import in_words
from pandeo.codes.calculation import _VERDICTS, Calculation
from pandeo.display.figures import _Picture
from pandeo.display.tables import _Table, table
from pandeo.units import size_of, unit_in
from pandeo.workbench._check.combination import (
    Outcome,
    check_combination,
    moments_of,
    utilisation_text,
    worst_first,
)
from pandeo.workbench._check.contour import Contour, contour_of
from pandeo.workbench._check.detailing import detailing
from pandeo.workbench._check.doubts import given_headings
from pandeo.workbench._check.steel import US_BARS, required_steel, steel_limits, stock_tie
from pandeo.workbench._fields import FIELDS
from pandeo.workbench._parts import Bars, _expect, kept
from pandeo.workbench._picture import draw
from pandeo.workbench._records import Column, about


def check_column(column: Column, units: str = "SI") -> "Result":
    """Check every combination. The result shows itself in "SI", "kgf-cm" or "US" units."""
    _expect(tr("The column"), column, Column)
    unit_in(units, "")
    return Result(column, tuple(check_combination(column, loads) for loads in column.combinations), units)


@dataclass(frozen=True, repr=False)
class Result:
    """`outcomes` has one entry for each combination, in their order."""

    column: Column
    outcomes: tuple[Outcome, ...]
    units: str = "SI"

    @cached_property
    def governing(self) -> Outcome:
        """The worst verdict, and among equals the highest utilisation."""
        return worst_first(self.outcomes)[0]

    @property
    def verdict(self) -> str:
        return self.governing.verdict

    @property
    def utilisation(self) -> float | None:
        """That of the governing combination."""
        return self.governing.utilisation

    @property
    def headline(self) -> str:
        """The verdict, with the utilisation or with the rule that is not met."""
        return f"{self.column.name}: {self.governing.headline}"

    @property
    def explanation(self) -> str:
        """Which combination governs, and why."""
        outcome = self.governing
        governs = tr("Combination {name} governs.", name=self._name(outcome))
        faults = [calc.reason for calc in outcome.checks.values() if calc.verdict != "ok"]
        if len(faults) == 1 and faults[0] in outcome.headline:
            return governs + " " + tr("Worst check: {check}.", check=in_words(outcome.governs))
        return f"{governs} {outcome.reason}"

    @cached_property
    def remarks(self) -> tuple[str, ...]:
        """Those of all the combinations. One that does not hold for them all names its own."""
        names: dict[str, list[str]] = {}
        for outcome in self.outcomes:
            for remark in outcome.remarks:
                names.setdefault(remark, []).append(self._name(outcome))
        return tuple(about(own if len(own) < len(self.outcomes) else [], text) for text, own in names.items())

    @cached_property
    def not_needed(self) -> tuple[str, ...]:
        """The headings of the values that no combination used."""
        lists = [outcome.not_needed for outcome in self.outcomes]
        given = [given_headings(self.column, outcome.combination) for outcome in self.outcomes]
        used = {name for own, idle in zip(given, lists, strict=True) for name in own if name not in idle}
        return tuple(name for name in dict.fromkeys(sum(lists, ())) if name not in used)

    def contour(self, outcome: Outcome | None = None) -> Contour | None:
        """The design strength in every direction, with the demand of the governing or a given outcome."""
        return contour_of(self.column, outcome or self.governing)

    def picture(self) -> _Picture:
        """The section, the governing end moments, and every combination on the diagram of each plane."""
        return draw(self.column, self.outcomes, self.governing, self.units)

    def __repr__(self) -> str:
        remarks = [tr("Remark: {remark}", remark=remark) for remark in self.remarks]
        lines = [f"{self.headline} {self.explanation}", *self._steel_lines, *self._unused(), *remarks]
        return "\n".join([*lines, repr(self._table())])

    def _repr_html_(self) -> str:
        return self._summary() + self._table()._repr_html_()

    def _summary(self, not_needed: Sequence[str] = ()) -> str:
        """The form and the report give the headings of the values not needed, to be shown by their labels."""
        labels = [f"“{FIELDS[key].full_title(self.column.edition)}”" for key in dict.fromkeys(not_needed)]
        lines = "".join(f"<br>{as_html(line)}" for line in self._steel_lines)
        lines += "".join(f"<br><small>{as_html(line)}</small>" for line in self._unused(labels))
        lines += "".join(f"<br><b>{tr('Remark.')}</b> {as_html(remark)}" for remark in self.remarks)
        style = f"border-left: 5px solid {_VERDICTS[self.verdict]}; padding-left: 0.6em"
        return f'<p style="{style}"><b>{as_html(self.headline)}</b> {as_html(self.explanation)}{lines}</p>'

    def _unused(self, labels: Sequence[str] = ()) -> list[str]:
        names = ", ".join(labels or self.not_needed)
        return [tr("Given, but not needed here: {names}.", names=names)] * bool(names)

    def _name(self, outcome: Outcome) -> str:
        return outcome.combination.name or str(1 + [id(o) for o in self.outcomes].index(id(outcome)))

    def _table(self) -> _Table:
        force, moment = unit_in(self.units, "kN"), unit_in(self.units, "kN·m")
        sides = [
            side for side, held, _ in self.column._planes(self.column.combinations[0]) if held.frame != "held"
        ]
        moments = [f"{name}{side} ({moment})" for side in sides for name in ("M", "MR,")]
        header = [tr("combination"), f"N ({force})", *moments]
        rows = []
        for outcome in self.outcomes:
            found = (M for side in sides for M in moments_of(self.column, outcome, side))
            shown = ["–" if M is None else M / size_of(moment) for M in found]
            judged = [
                utilisation_text(outcome.utilisation),
                in_words(outcome.governs),
                in_words(outcome.verdict),
            ]
            rows.append([self._name(outcome), outcome.combination.N / size_of(force), *shown, *judged])
        return table([*header, tr("utilisation"), tr("worst check"), tr("verdict")], rows, maths=False)

    @cached_property
    def _detailing(self) -> dict[str, Calculation]:
        return detailing(self.column)

    @cached_property
    def _steel_lines(self) -> list[str]:
        if self.column.bars is None:
            return []

        def area(As: float) -> str:
            unit = unit_in(self.units, "cm²")
            return f"{As / size_of(unit):.2f} {unit} ({100 * As / self.column.section.Ag:.2f} %)"

        said = [tr("Bars: {bars}, {area}.", bars=self._bars(), area=area(self.column.section.As))]
        if (required := required_steel(self.column)) is None:
            said += [tr("No amount of steel makes this layout pass.")] * (self.verdict != "out of scope")
        elif required == steel_limits(self.column)[0]:
            said.append(tr("Required with this layout: {area}, the code's minimum.", area=area(required)))
        else:
            said.append(tr("Required with this layout: {area}.", area=area(required)))
        return [" ".join(said), *filter(None, [self._tie_line(self.column.bars)])]

    def _tie_line(self, bars: Bars) -> str:
        rules, unit = self._detailing["detailing"], unit_in(self.units, "cm")
        if "s" not in rules:
            return ""
        size = self._bar(bars.tie or self._least_tie())
        spacing = f"{(bars.tie_spacing or rules['s']) / size_of(unit):.3g} {unit}"
        if "s_min" in rules:
            if bars.tie_spacing is not None:
                return tr("Spiral: {bar} at a pitch of {pitch}.", bar=size, pitch=spacing)
            least = f"{rules['s_min'] / size_of(unit):.3g}"
            return tr("Spiral: {bar} at a pitch from {least} to {most}.", bar=size, least=least, most=spacing)
        size = size if bars.tie else tr("{bar} or thicker", bar=size)
        spacing = spacing if bars.tie_spacing else tr("{spacing} or closer", spacing=spacing)
        ties = {"bar": size, "spacing": spacing}
        if self.column.D is not None:
            return tr("Circular ties: {bar} at {spacing}.", **ties)
        if held := int(rules["cross_ties"]):
            return tr("Ties: {bar} at {spacing}, with cross-ties on {count} bars.", count=held, **ties)
        return tr("Ties: {bar} at {spacing}, with no cross-ties.", **ties)

    def _least_tie(self) -> float:
        least = self._detailing["detailing"]["de"]
        return kept(stock_tie(least, "US")) if self.units == "US" else least

    def _bars(self) -> str:
        section = self.column.section
        sizes = Counter(bar.diameter for bar in getattr(section, "bars", ()))
        return " + ".join(f"{count} {self._bar(size)}" for size, count in sizes.items())

    def _bar(self, diameter: float) -> str:
        number = next((n for n, size in US_BARS.items() if kept(size) == diameter), None)
        return f"#{number}" if number else f"Ø{diameter:.3g}" + " mm" * (self.units == "US")


def as_html(text: str) -> str:
    """Someone's text, with no markup and no maths."""
    return html.escape(text).replace("$", "<span>&#36;</span>")
