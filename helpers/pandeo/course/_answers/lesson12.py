"""Lesson 12: your own column."""

import math
from dataclasses import replace
from typing import Any

from pandeo._language import tr
from pandeo.codes import codigo_estructural_2021, en1992_2004
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.exercises import Answer
from pandeo.units import cm, kN, kNm, m
from pandeo.workbench import (
    Bars,
    Bending,
    Column,
    Combination,
    Restraint,
    check_column,
    required_steel,
)

GRAVITY = Combination("1.2D + 1.6L", 1550 * kN, Bending(70 * kNm, -30 * kNm), beta_dns=0.7)  # not shown
WIND = Combination("1.2D + L + 1.6W", 1200 * kN, Bending(125 * kNm, -60 * kNm), beta_dns=0.8)  # not shown
COLUMN = Column(
    "C1",
    "CIRSOC 201-2005",  # not shown
    b=30 * cm,
    h=45 * cm,
    fc=25,
    fy=420,
    bars=Bars(16, along_b=3, along_h=3, edge=4.5 * cm),
    across_h=Restraint(3.6 * m, psi_top=1.5, psi_bottom=1.0),
    across_b=Restraint(3.6 * m, k=1),
    combinations=[GRAVITY, WIND],
)


# The column that is designed to the Código Estructural.
DATA = {
    "b": Between(35.0 * cm, 15 * cm, 200 * cm),
    "h": Between(45.0 * cm, 15 * cm, 200 * cm),
    "length": Between(6.0 * m, 1 * m, 30 * m),
    **{f"psi_top_{side}": Between(psi, 0, 1000, pure=True) for side, psi in (("h", 1.0), ("b", 2.0))},
    **{f"psi_bottom_{side}": Between(psi, 0, 1000, pure=True) for side, psi in (("h", 0.5), ("b", 1.0))},
    "fck": Between(30.0, 12, 90),
    "fyk": OneOf(500.0, (400.0, 500.0)),
    "bar": Between(16.0, 8, 40),
    "bars_per_face": Between(3, 2, 10),
    "edge": Between(5.0 * cm, 3 * cm, 15 * cm),
    "G": 900.0 * kN,
    "Q": Between(450.0 * kN, 0),
    "creep": Between(2.0, 0, 6, pure=True),
    "M_top_h": Between(110.0 * kNm),
    "M_bottom_h": Between(-55.0 * kNm),
    "M_top_b": Between(40.0 * kNm),
    "M_bottom_b": Between(20.0 * kNm),
}


def exercise_1() -> Answer:
    result = check_column(replace(COLUMN, across_b=Restraint(1.7 * m, k=1)))
    other = next(outcome for outcome in result.outcomes if outcome is not result.governing)
    before = check_column(COLUMN).utilisation
    slips = {
        tr("That is the column as it was. Change the length across b, not across h."): before,
        tr("That is the utilisation of the other combination. See which one governs now."): other.utilisation,
    }
    return Answer(result.utilisation or 0, "", {hint: used or 0 for hint, used in slips.items()}, 0.005)


def exercise_2() -> Answer:
    stronger = replace(WIND, across_h=Bending(230 * kNm, -60 * kNm))
    today = "CIRSOC 201-2025"  # not shown
    wider = replace(COLUMN, b=40 * cm, edition=today, combinations=[GRAVITY, stronger])
    as_before = required_steel(replace(wider, combinations=COLUMN.combinations))
    slips = {
        tr("That is the area of the bars that are there, not the area required."): wider.section.As,
        tr("The wind moment has changed too."): as_before,
    }
    return Answer(required_steel(wider) or 0, "cm²", {hint: As or 0 for hint, As in slips.items()})


def exercise_3() -> Answer:
    def moment(bending: Bending) -> float:
        sway = replace(COLUMN.across_h, frame="sway")
        column = replace(COLUMN, across_h=sway, combinations=[replace(WIND, across_h=bending)])
        return check_column(column).governing.checks["across h"]["Mc"]  # not shown

    given = Bending(45 * kNm, -20 * kNm, sway_top=80 * kNm, sway_bottom=-40 * kNm, Q=0.18)
    swapped = Bending(
        given.sway_top, given.sway_bottom, sway_top=given.top, sway_bottom=given.bottom, Q=given.Q
    )
    all_sway = Bending(sway_top=given.top + given.sway_top, Q=given.Q)
    slips = {
        tr("That is the first-order moment. Is the frame set to sway?"): moment(replace(given, Q=0)),
        tr("Only the sway moments are magnified."): moment(all_sway),
        tr("The sway and the non-sway moments have changed places."): moment(swapped),
    }
    return Answer(moment(given), "kN·m", slips)


def exercise_4() -> Answer:
    length, l0, N = 12 * m, 8.4 * m, 1500 * kN

    def moment(alpha_h: float, span: float = l0) -> float:
        return N * alpha_h / 200 * span / 2

    slips = {
        tr("αh is never less than 2/3."): moment(2 / math.sqrt(length / m)),
        tr("That is l0/400, with no reduction for the height."): moment(1),
        tr("αh depends on the real length, not on l0."): moment(2 / math.sqrt(l0 / m)),
        tr("The eccentricity depends on l0, not on the real length."): moment(2 / 3, length),
    }
    return Answer(moment(2 / 3), "kN·m", slips)


def exercise_5() -> Answer:
    N, l0, d, Kr, Kphi = 1200 * kN, 5.5 * m, 250, 0.8, 1.15

    def moment(fy: float = 500 / 1.15, factors: float = Kr * Kphi, depth: float = 0.45 * d) -> float:
        return N * factors * fy / 200_000 / depth * l0**2 / 10

    slips = {
        tr("Use the design strength of the steel, fyd = fyk/1.15."): moment(fy=500),
        tr("Multiply the curvature by Kr and by Kφ."): moment(factors=1),
        tr("The yield strain is divided by 0.45d, not by d."): moment(depth=d),
    }
    return Answer(moment(), "kN·m", slips)


def exercise_6() -> Answer:
    def spacing(edition: Any, bar: float, corner: float | None) -> float:
        bars = Bars(bar, corner=corner, along_b=3, along_h=3, edge=5 * cm)
        return edition.detailing(replace(COLUMN, b=40 * cm, h=40 * cm, bars=bars).section)["s"]

    slips = {
        tr("That is the spacing of EN 1992. The Código Estructural asks for closer ties."): spacing(
            en1992_2004, 12, 20
        ),
        tr("The thinnest bar buckles first, so it sets the spacing."): spacing(
            codigo_estructural_2021, 20, None
        ),
    }
    return Answer(spacing(codigo_estructural_2021, 12, 20), "cm", slips)
