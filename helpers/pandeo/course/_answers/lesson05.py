"""Lesson 05: the Ejemplo 9 sway frame."""

import math

from pandeo._language import tr
from pandeo.codes import cirsoc301_2005
from pandeo.course import ejemplo_9
from pandeo.course._lesson_data import Between, OneOf
from pandeo.course.examples import load_example
from pandeo.course.exercises import Answer
from pandeo.mechanics.frame import Loads
from pandeo.units import cm, kN, m

_INPUTS = load_example("ejemplo_9").inputs
_BASES = ("fixed", "pinned")
DATA = {
    "height1": Between(_INPUTS["heights"][0], 1 * m, 50 * m),
    "height3": Between(_INPUTS["heights"][2], 1 * m, 50 * m),
    "span1": Between(_INPUTS["spans"][0], 1 * m, 50 * m),
    "span2": Between(_INPUTS["spans"][1], 1 * m, 50 * m),
    "base1": OneOf("fixed", _BASES),
    "base3": OneOf("pinned", _BASES),
    "D": _INPUTS["D"],
    "Lr": Between(_INPUTS["Lr"], 0),
    "wind": Between(1.0, 0, 100, pure=True),
    "P": Between(0.0, 0, typical=100 * kN),
    "Fy": Between(_INPUTS["steel"]["Fy"], 100, 1000),
    # Not in the source: plates that give nearly its ratios of inertia.
    "h1": 360.0, "b1": 180.0, "tf1": 13.0, "tw1": 8.0,
    "h3": 330.0, "b3": 150.0, "tf3": 12.0, "tw3": 8.0,
    "d2": 168.3, "t2": 4.0,
    "I_rafters": Between(11_000 * cm**4, 10 * cm**4),
}  # fmt: skip


def exercise_1() -> Answer:
    printed = load_example("ejemplo_9").printed
    keys = (f"N of C2, {case}" for case in ("D", "W_ID", "W_DI"))  # not shown
    D, from_left, from_right = (printed[key].value for key in keys)
    slips = {
        tr("That is with the example's 1.3 W. The question has 1.5 W."): 0.9 * D + 1.3 * from_right,
        tr("The dead load helps here, so it takes its smaller factor."): 1.2 * D + 1.5 * from_right,
        tr("Try the wind from the other side."): 0.9 * D + 1.5 * from_left,
    }
    return Answer(0.9 * D + 1.5 * from_right, "kN", slips)


def exercise_1a() -> Answer:
    def G(MF: float, curvature: str) -> float:
        return cirsoc301_2005.sway_column(
            EIc=1e13, Lc=5 * m, EIg=1e13, Lg=8 * m, MN=12e6, MF=MF, curvature=curvature, G_base=1
        )["G_top"]

    slips = {
        tr("The same face is stretched at both ends, so MF/MN is negative."): G(6e6, "double"),
        tr("That is with the real length of the beam. Use its equivalent length."): G(12e6, "double"),
        tr("The ratio is the far moment over the near moment."): G(24e6, "single"),
        tr("That is the inverse. G has the column on top."): 1 / G(6e6, "single"),
    }
    return Answer(G(6e6, "single"), "", slips)


def exercise_2() -> Answer:
    frame = ejemplo_9.build_frame()
    dead = ejemplo_9.combine(ejemplo_9.load_cases(frame), "1")

    def k_prime(column: str, on: str, load: float) -> float:
        loads = dead + Loads(nodal={frame.members[on].end: (0, -load, 0)})
        return ejemplo_9.storey(frame, loads)[f"k_prime_{column}"]

    slips = {
        tr("That is k' without the tank. A leaning column's load counts in ΣPu."): k_prime("C3", "C2", 0),
        tr("The tank is dead load: it takes the factor 1.4."): k_prime("C3", "C2", 100 * kN),
        tr("That is k' of C1."): k_prime("C1", "C2", 140 * kN),
        tr("The tank adds to ΣPu, but not to the Pu of C3."): k_prime("C3", "C3", 140 * kN),
    }
    return Answer(k_prime("C3", "C2", 140 * kN), "", slips, tolerance=0.015)  # printed forces or ours


def exercise_3() -> Answer:
    def factor(base: str, combination: str) -> float:
        frame = ejemplo_9.build_frame(bases=(base, "pinned"))
        return frame.buckling(ejemplo_9.combine(ejemplo_9.load_cases(frame), combination)).factor

    ratio = factor("pinned", "2") / factor("fixed", "2")
    slips = {
        tr("That is the inverse. A pinned base can only make the frame weaker."): 1 / ratio,
        tr("That is a ratio of effective lengths. The buckling load depends on their square."): math.sqrt(
            ratio
        ),
        tr("That is the new factor itself. Divide it by the old one."): factor("pinned", "2"),
    }
    return Answer(ratio, "", slips)


def exercise_4() -> Answer:
    def B2(sum_Pu: float, stiffness: float) -> float:
        return cirsoc301_2005.sway_magnifier(sum_Pu=sum_Pu, sum_Pe2=stiffness)["B2"]

    stiffness = 50 * kN * 4 * m / 20
    slips = {
        tr("The leaning columns' load also pushes the storey sideways. Count it in ΣPu."): B2(
            800 * kN, stiffness
        ),
        tr("ΣPu is the load on all the columns, not only on the leaning ones."): B2(1200 * kN, stiffness),
        tr("That is only the first increase of the sway. Each increase causes another one."): 1
        + 2000 * kN / stiffness,
    }
    return Answer(B2(2000 * kN, stiffness), "", slips, tolerance=0.005)


def exercise_5() -> Answer:
    slips = {
        tr("The effective length changes only the axial term. How large is that term?"): "A",
        tr("Half of the web is near the axis. How much does the new steel add to Z there?"): "B",
    }
    return Answer("C", slips=slips)
