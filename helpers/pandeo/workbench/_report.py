"""The calculation report: one HTML file that needs no network and prints on A4."""

import base64
import html
import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import metadata, resources
from pathlib import Path

from pandeo._language import language, tr
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.errors import InputError
from pandeo.workbench._check.combination import Outcome, worst_first
from pandeo.workbench._check.result import Result, as_html, check_column
from pandeo.workbench._fields import FIELDS
from pandeo.workbench._records import Column
from pandeo.workbench._report_data import data_tables
from pandeo.workbench._table.writer import save_as

_ON_FIRST_PAGE = 8  # combinations


def save_report(
    path: str | Path,
    column: Column,
    *,
    units: str = "SI",
    author: str = "",
    replace: bool = False,
    all_combinations: bool = False,
) -> Path:
    """Write the column's check as an .html file. It replaces a file only if told to.

    It lists every combination, and works the governing one in full, or all of them with `all_combinations`.
    """
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise InputError(tr("The name of a report must end in .html, and {name!r} does not.", name=str(path)))
    page = report_html(check_column(column, units), author, all_combinations=all_combinations)
    return save_as(path, page.encode(), replace)


def report_html(
    result: Result,
    author: str = "",
    problems: Sequence[str] = (),
    remarks: Sequence[str] = (),
    all_combinations: bool = False,
) -> str:
    """`problems` are the column's rows that could not be read, and `remarks` are on how the others were."""
    from pandeo._files.svg_math import typeset  # slow to import, and only a report needs it

    column, ordered = result.column, worst_first(result.outcomes)
    sections = [(tr("Summary"), _summary(result, problems, remarks)), (tr("Data"), data_tables(result))]
    if len(ordered) > _ON_FIRST_PAGE:
        sections.append((tr("All the combinations"), result._table()._repr_html_()))
    for outcome in ordered if all_combinations else [result.governing]:
        title = tr("Combination {name}", name=result._name(outcome))
        if outcome is result.governing:
            title = tr("Combination {name}, which governs", name=result._name(outcome))
        sections.append((title, working(result, outcome)))
    if result._detailing:
        sections.append((tr("Bars and ties"), shown(result._detailing.values(), result.units)))

    title = tr("Column {name}", name=column.name)
    byline = " · ".join(filter(None, [tr("Calculation report"), column.edition, author]))
    parts = [f"<h1>{as_html(title)}</h1>", f'<p class="byline">{as_html(byline)}</p>']
    for number, (heading, body) in enumerate(sections, 1):
        # Each check's title names the edition, so its steps give only the clause.
        body = body.replace(f"<i>{html.escape(column.edition)}, ", "<i>")
        parts.append(f"<section><h2>{number}. {as_html(heading)}</h2>\n{body}</section>")
    return typeset(document(title, parts, "report"))


def document(title: str, parts: Sequence[str], kind: str = "") -> str:
    """A whole page in the report's style, with its formulas not yet typeset. The title is plain text."""
    style = resources.files(__package__).joinpath("_report.css").read_text(encoding="utf-8")
    title, body = html.escape(title).replace("$", "&#36;"), "\n".join(parts)
    opening = f'<body class="{kind}">' if kind else "<body>"
    return (
        f'<!DOCTYPE html>\n<html lang="{language()}"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{title}</title><style>{style}</style></head>\n{opening}\n{body}\n</body></html>\n"
    )


def _summary(result: Result, problems: Sequence[str], remarks: Sequence[str]) -> str:
    picture, listed = result.picture(), result._table()
    legend = [
        tr(
            "Mh and Mb are the design moments across h and b, with second-order effects. MR,h and MR,b are "
            "the design strengths at that load."
        )
    ]
    if len(result.outcomes) > _ON_FIRST_PAGE:
        rows = {id(outcome): row for outcome, row in zip(result.outcomes, listed.rows, strict=True)}
        worst = worst_first(result.outcomes)[:_ON_FIRST_PAGE]
        listed = replace(listed, rows=tuple(rows[id(outcome)] for outcome in worst))
        legend.append(
            tr("These are the worst {some} of {total} combinations.", some=len(worst), total=len(rows))
        )
    scope = tr(
        "Calculated with Pandeo {version}. This is a teaching tool, not a design. It takes the frame's "
        "forces as given. It does not check shear, torsion, tension, fire, fatigue, seismic detailing, laps, "
        "anchorage, the joints or the cover needed for durability.",
        version=metadata.version("pandeo"),
    )
    png = base64.b64encode(picture.png).decode()
    return "\n".join(
        [
            *(
                _paragraph("problem", tr("Not checked, so missing from this result. {problem}", problem=p))
                for p in problems
            ),
            result._summary(result.not_needed),
            *(_paragraph("remark", tr("Remark: {remark}", remark=remark)) for remark in remarks),
            f'<figure><img alt="{html.escape(picture.alt)}" src="data:image/png;base64,{png}"></figure>',
            listed._repr_html_(),
            _paragraph("note", " ".join(legend)),
            _paragraph("note", scope),
        ]
    )


def _paragraph(kind: str, text: str) -> str:
    return f'<p class="{kind}">{as_html(text)}</p>'


def working(result: Result, outcome: Outcome) -> str:
    """One combination's strength checks, as HTML with $maths$."""
    parts = [_paragraph("note", tr("Numbers are substituted in N, mm and MPa."))]
    checks = {name: calc for name, calc in outcome.checks.items() if name not in ("detailing", "ties")}
    for side in "hb":
        names = [name for name in checks if name.endswith(f"across {side}")]  # not shown
        if names:
            parts.append(f"<h3>{as_html(tr('Across {side}', side=side))}</h3>")
            if side == "b" and result.column.D is None:
                turned = tr(
                    "In these formulas h is the depth in the plane of bending, so b and h change places."
                )
                parts.append(_paragraph("note", turned))
            parts.append(
                shown([*_effective_length(result.column, side), *map(checks.pop, names)], result.units)
            )
    return "\n".join([*parts, shown(checks.values(), result.units)])


def shown(checks: Iterable[Calculation], units: str) -> str:
    return "\n".join(f'<div class="check">{calc.in_units(units)._repr_html_()}</div>' for calc in checks)


def _effective_length(column: Column, side: str) -> list[Calculation]:
    """Where k comes from, and the length that it gives."""
    factor, restraint = column._length_factors[side], getattr(column, f"across_{side}")
    if factor["k"] == math.inf or any(step.name == "l0" for step in factor.steps):
        return [factor]
    sheet = Worksheet(symbols={"effective": "l_{eff}"}, k=factor["k"], l=restraint.length)
    title = tr("Effective length (l: {length})", length=FIELDS[f"length_{side}"].title(column.edition))
    if restraint.k is not None:
        sheet.found("k", factor["k"], "", tr("Effective length factor, as given"))
    elif restraint.psi_top is None:
        sheet.found("k", factor["k"], "", tr("No k or ψ was given, so the ends are taken as pinned"))
    sheet.step("effective", "k*l", "m", title)
    return [factor, sheet.finish()] if factor.steps else [sheet.finish()]
