"""Coursework on Ejemplo 9: the forces in a steel sway frame, and its storey's buckling."""

from collections.abc import Mapping
from types import SimpleNamespace

from pandeo._coursework import sensible
from pandeo._coursework.problem import Data, Datum, Dice, Question, Solution
from pandeo._language import mark, tr
from pandeo.codes import cirsoc301_2005
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.course import ejemplo_9
from pandeo.mechanics.frame import Frame, Loads

NAME, TITLE = "ejemplo_9", mark("A steel sway frame")
LESSON = mark("lesson 05, A steel sway frame: Ejemplo 9")
UNITS = "MPa, cm, kN, m"
STATEMENT = mark("""\
A steel frame of two equal bays resists sway only through its rigid joints. C1 is fixed at its base
and C3 is pinned. The rafters V1 and V2 are rigidly joined to them, and are continuous over C2. C2 is
hinged at both ends. No member shortens, the steel stays elastic with $E$ = 200 000 MPa, and C2 is stiff
enough not to buckle on its own.

The dead load $D$ and the roof live load $L_r$ are per metre of plan. The wind $W$ blows from right to
left. It is that of Ejemplo 9 times your factor `wind`: a pressure of 4.61 kN/m on C3, and suctions of
3.37 kN/m on C1 and 2.94 kN/m at right angles to the roof.

Work to CIRSOC 301-2005. **Compression is positive.** The drawing's cell builds your `frame` and its load
`cases`, "D", "Lr" and "W_DI". Use `frame.analyse` for the first-order analyses.
You also need `from pandeo import Loads, effective_length`.""")
DRAWING = """\
from pandeo.course.ejemplo_9 import build_frame, load_cases
from pandeo.display import panels, show
from pandeo.display.frames import draw_dimensions, draw_frame, draw_loads

frame = build_frame(
    heights=(h1, h1 + rise, h1 + 2 * rise),
    spans=(span, span),
    inertias={"C1": I_C1, "C3": I_C3, "V1": I_V, "V2": I_V},
)
cases = load_cases(frame, D, Lr, wind)

fig, axes = panels(2, 2, height=6)
draw_frame(axes[0, 0], frame, $frame, names=True)
draw_dimensions(axes[0, 0], frame)
for ax, case, title in zip(axes.flat[1:], ["D", "Lr", "W_DI"], [$D, $Lr, $W]):
    draw_frame(ax, frame, title)
    draw_loads(ax, frame, cases[case])
show(fig, $alt)"""  # not shown
_CASES = {"D": "D", "Lr": "Lr", "W": "W_DI"}
LABELS = {
    "frame": mark("the frame"),
    "D": mark("dead load D"),
    "Lr": mark("live load Lr"),
    "W": mark("wind W"),
    "alt": mark("The frame with its dimensions, and under its dead load, its live load and the wind."),
}
QUESTIONS = (
    Question(
        mark("Gravity"),
        15,
        mark(
            "Analyse the frame under $D$ and under $L_r$. Combine the results to find the axial force in "
            r"each column under $1.2\,D + 1.6\,L_r$."
        ),
        {"Pu_C1": "kN", "Pu_C2": "kN", "Pu_C3": "kN"},
    ),
    Question(
        mark("Wind"),
        15,
        mark(
            r"Find the size of the moment at the base of C1 under $1.2\,D + 1.3\,W + 0.5\,L_r$. Then find "
            r"the axial force in C2 (`N_uplift`) under $0.9\,D + 1.3\,W$. Must its base be anchored against "
            "uplift?"
        ),
        {"M_base": "kN·m", "N_uplift": "kN", "anchored": "yes/no"},
    ),
    Question(
        mark("The nomogram"),
        30,
        mark(
            "Push the top of C1 sideways with 10 kN. From the rafters' end moments find each one's "
            "equivalent length $L'_g$, which depends on whether it is in single or in double curvature. "
            "Then find $G$ at the top of C1 and of C3, and $k$ from the sway nomogram's equation. Take $G$ "
            "= 1 at the fixed base and 10 at the pinned one."
        ),
        {"G_C1": "", "k_C1": "", "G_C3": "", "k_C3": ""},
    ),
    Question(
        mark("The storey"),
        25,
        mark(
            r"For the loads of question 1, find the storey's sway buckling load $\Sigma P_{e2}$, the "
            r"corrected factors $k'$ of C1 and C3 (at least $\sqrt{5/8}\,k$), and the sway magnifier $B_2$."
        ),
        {"sum_Pe2": "kN", "k_prime_C1": "", "k_prime_C3": "", "B2": ""},
    ),
    Question(
        mark("The eigenvalue"),
        15,
        mark(
            "Use `frame.buckling` to find the factor on the loads of question 1 at which the frame buckles, "
            "and from it the effective length factor of C1 (`k_eigen`). Compare that with $k$ and with $k'$, "
            "and explain the differences."
        ),
        {"load_factor": "", "k_eigen": ""},
    ),
)
# Relative, where 1 % would not cover the rounding of the steps before.
TOLERANCES = dict.fromkeys(("G_C1", "G_C3", "sum_Pe2", "k_prime_C1", "k_prime_C3"), 0.02)
LEAST = {"sum_Pe2": 100}


def roll(dice: Dice) -> dict[str, Datum]:
    return {
        "h1": Datum(dice.between("h1", 5, 7.5, 0.25), "m", tr("the height of C1")),
        "rise": Datum(
            dice.between("rise", 0.5, 1.25, 0.25), "m", tr("how much the roof rises over each bay")
        ),
        "span": Datum(dice.between("span", 8, 11, 0.5), "m", tr("the width of each bay")),
        "I_C1": Datum(dice.between("I_C1", 16_000, 28_000, 1000), "cm⁴", tr("the inertia of C1")),
        "I_C3": Datum(dice.between("I_C3", 9000, 16_000, 500), "cm⁴", tr("the inertia of C3")),
        "I_V": Datum(dice.between("I_V", 11_000, 20_000, 500), "cm⁴", tr("the inertia of both rafters")),
        "D": Datum(dice.between("D", 3, 7, 0.1), "kN/m", tr("the dead load")),
        "Lr": Datum(dice.between("Lr", 1.5, 4, 0.1), "kN/m", tr("the roof live load")),
        "wind": Datum(dice.between("wind", 0.8, 1.4, 0.05), "", tr("the factor on the wind of Ejemplo 9")),
    }


def _forces(frame: Frame, cases: Mapping[str, Loads]) -> tuple[Calculation, Calculation]:
    analyses = {name: frame.analyse(cases[case]) for name, case in _CASES.items()}
    gravity = Worksheet()
    for c in ("C1", "C2", "C3"):
        for case in ("D", "Lr"):
            N = analyses[case].axial(c)
            gravity.found(
                f"N_{c}_{case}", N, "kN", tr("{column} under {case}, from the analysis", column=c, case=case)
            )
        gravity.step(
            f"Pu_{c}", f"1.2*N_{c}_D + 1.6*N_{c}_Lr", "kN", tr("Factored load on {column}", column=c)
        )
    wind = Worksheet(N_C2_D=gravity["N_C2_D"])
    for case, analysis in analyses.items():
        title = tr("Base of C1 under {case}, positive if it stretches the right face", case=case)
        wind.found(f"M_{case}", analysis.moment("C1", 0), "kN·m", title)
    wind.step("M_base", "abs(1.2*M_D + 1.3*M_W + 0.5*M_Lr)", "kN·m", tr("Size of the factored moment"))
    wind.found("N_C2_W", analyses["W"].axial("C2"), "kN", tr("C2 under W, from the analysis"))
    wind.step("N_uplift", "0.9*N_C2_D + 1.3*N_C2_W", "kN", tr("Load on C2, with the least dead load"))
    wind.check("anchored", "N_uplift < 0", "kN", tr("Is C2 in tension, so that it needs anchors?"))
    return gravity.finish(), wind.finish()


def solve(data: Data) -> Solution:
    frame = ejemplo_9.build_frame(
        [data["h1"] + bays * data["rise"] for bays in range(3)],
        [data["span"]] * 2,
        {"C1": data["I_C1"], "C3": data["I_C3"], "V1": data["I_V"], "V2": data["I_V"]},
    )
    cases = ejemplo_9.load_cases(frame, data["D"], data["Lr"], data["wind"])
    gravity, wind = _forces(frame, cases)

    nomograms = []
    answers: dict[str, float] = {}
    for c in ("C1", "C3"):
        chart = ejemplo_9.nomogram(frame, c, signed=True)
        moments = Worksheet(tr("Column {column}", column=c))
        moments.found(
            "MN", chart["MN"], "kN·m", tr("The rafter's moment at {column}, from the analysis", column=c)
        )
        moments.found("MF", chart["MF"], "kN·m", tr("The rafter's moment over C2"))
        nomograms += [moments.finish(), chart.only("Lg_prime", "G_top", "k")]
        answers |= {f"G_{c}": chart["G_top"], f"k_{c}": chart["k"]}

    loads = ejemplo_9.combine(cases, "2")
    storey = ejemplo_9.storey(frame, loads, signed=True)
    magnifier = cirsoc301_2005.sway_magnifier(sum_Pu=storey["sum_Pu"], sum_Pe2=storey["sum_Pe2"])

    exact = Worksheet(symbols={"load_factor": r"\alpha_{cr}"}, Pe_C1=storey["Pe_C1"], Pu_C1=storey["Pu_C1"])
    title = tr("Factor on the loads at buckling, from the eigenvalue analysis")
    exact.found("load_factor", frame.buckling(loads).factor, "", title)
    title = tr(
        "Effective length factor of C1. Unlike k, both this and k' count the load on the "
        "leaning column. They differ mainly because the analysis has ideal bases, where k' "
        "has G = 1 and 10"
    )
    exact.step("k_eigen", "sqrt(Pe_C1/(load_factor*Pu_C1))", "", title)
    return ([gravity], [wind], nomograms, [storey, magnifier.only("B2")], [exact.finish()]), answers


is_sensible = sensible.ejemplo_9


def mistakes(d: SimpleNamespace) -> dict[str, dict[str, float]]:
    columns, uncorrected = ("C1", "C2", "C3"), tr("That is the nomogram's k, before its correction.")
    unfactored = {c: vars(d)[f"N_{c}_D"] + vars(d)[f"N_{c}_Lr"] for c in columns}
    return {f"Pu_{c}": {tr("The load factors are missing."): unfactored[c]} for c in columns} | {
        "N_uplift": {
            tr("The dead load resists the uplift, so its factor is 0.9."): d.N_uplift + 0.3 * d.N_C2_D
        },
        "k_prime_C1": {uncorrected: d.k_C1},
        "k_prime_C3": {uncorrected: d.k_C3},
        "B2": {tr("The load on the leaning column is missing."): 1 / (1 - (d.Pu_C1 + d.Pu_C3) / d.sum_Pe2)},
    }
