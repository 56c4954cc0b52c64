"""The part of the form that shows the check: the verdict, the picture, the table and the working."""

import ipywidgets

from pandeo._language import tr
from pandeo._words import in_words
from pandeo.workbench._check.combination import Outcome
from pandeo.workbench._check.result import Result, as_html, check_column
from pandeo.workbench._form.draft import Draft
from pandeo.workbench._form.layout import mark_as, prose, text, warning
from pandeo.workbench._picture import draw
from pandeo.workbench._report import shown, working


class ResultView:
    """The verdict and the picture are both of the combination that governs."""

    def __init__(self) -> None:
        self.result: Result | None = None
        self.summary, self.table = prose().add_class("pandeo-verdict"), prose()
        self.outcome = prose()  # of the combination that is being typed in
        self.alt = text("").add_class("pandeo-alt")
        self.image = ipywidgets.Image(format="png")
        self.widget = ipywidgets.VBox([self.summary, self.alt, self.image]).add_class("pandeo-result")
        self.working = ipywidgets.HTMLMath().add_class("pandeo-prose")
        # Not an Accordion, which the keyboard cannot reach.
        self.fold = ipywidgets.ToggleButton(description=tr("The full working"), layout={"width": "auto"})
        self.fold.add_class("pandeo-fold")

    def show(self, draft: Draft, combination: int, units: str) -> None:
        column, result = draft.column(), self.result
        if result is None or (result.column, result.units) != (column, units):
            mark_as(self.widget, "busy", True)  # the general method takes some seconds
            result = check_column(column, units)
            self.picture = draw(column, result.outcomes, result.governing, units, compact=True)
        # The form passes on either k or the two ψ, so the result cannot list the other.
        idle = [key for key, value in draft.own.items() if value is not None and draft.is_idle(key)]
        self.summary.value = result._summary([*result.not_needed, *idle])
        if result is not self.result:
            self.result, self.table.value = result, result._table()._repr_html_()
            self.image.value, self.alt.value = self.picture.png, self.picture.alt
            self.image.layout.visibility = "visible"
            mark_as(self.widget, "busy", False)
        outcome = result.outcomes[combination]
        self.outcome.value = as_html(_in_short(outcome))
        self.fold.description = tr("The full working of combination {name}", name=result._name(outcome))
        self.fold.icon = "caret-down" if self.fold.value else "caret-right"
        # The browser takes a second over so many formulas, so they wait until they are asked for.
        self.working.value = (
            working(result, outcome) + shown(result._detailing.values(), units) if self.fold.value else ""
        )

    def show_problem(self, problem: str) -> None:
        """An old result must not stand beside new data."""
        self.result, self.summary.value = None, warning(problem)
        self.table.value = self.working.value = self.outcome.value = self.alt.value = ""
        self.image.layout.visibility = "hidden"
        mark_as(self.widget, "busy", False)


def _in_short(outcome: Outcome) -> str:
    """Its own verdict, and the curvature that its signs mean."""
    said = [tr("This combination: {verdict}", verdict=outcome.headline)]
    for side in "hb":
        top, bottom = getattr(outcome.combination, f"across_{side}")._ends
        if top and bottom:
            curvature = in_words("single" if top * bottom > 0 else "double")
            said.append(tr("Curvature across {side}: {curvature}.", side=side, curvature=curvature))
    return " ".join(said)
