"""Coursework on the EHE pilar: its buckling length, its total eccentricity and the steel that it needs."""

from types import SimpleNamespace

from scipy.optimize import brentq

from pandeo._coursework import sensible
from pandeo._coursework.problem import Data, Datum, Dice, Question, Solution
from pandeo._coursework.section_working import parabola_rectangle, two_row_section
from pandeo._language import mark, tr
from pandeo.codes import ehe08
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics.materials import Concrete, Steel

NAME, TITLE = "ehe_pilar", mark("A column by EHE-08")
LESSON = mark("lesson 07, The EHE pilar")
UNITS = "MPa, cm, kN, m, mm"
STATEMENT = mark("""\
Column AB is one storey of a concrete frame, and bends across its depth $h$. It continues as another column
beyond each end, and meets the same two beams at A and at B. Every member has the width $b$ and the same
concrete, and every column the length $L$.

The load and the end moments are factored, and come from a first-order analysis. Half the bars are on each
of the two faces of width $b$, and they displace their own area of concrete. The steel has $E_s$ = 200 000
MPa.

Check the column by EHE-08, with $f_{cd} = f_{ck}/1.5$ and $f_{yd} = f_{yk}/1.15$.""")
DRAWING = """\
from pandeo import Concrete, RCSection, Steel, two_faces
from pandeo.display import PALE, SKY, dimension, draw_section, label, panels, rectangle, show, to_scale

fig, (side, cut) = panels(2, height=4.8, widths=[2, 1])
to_scale(side)
to_scale(cut, (-40, 40), (-40, 40), $section)
for y, name in [(0, "A"), (L, "B")]:
    for end, depth in [(-L_left, h_left), (L_right, h_right)]:
        rectangle(side, (0, (y - depth / 2) / m), (end / m, (y + depth / 2) / m))
        text = f"{b / cm:g} × {depth / cm:g} cm"
        label(side, (end / 2 / m, (y + depth / 2) / m), text, "above", 2, fontsize=10)
    label(side, (-0.3, (y - h_left / 2) / m), name, "below left", 2, weight="bold")
for low, depth in [(-L, h_A), (L, h_B), (0, h)]:
    rectangle(side, (-depth / 2 / m, low / m), (depth / 2 / m, (low + L) / m), facecolor=PALE if low else SKY)
    label(side, (0.3, (low + L / 2) / m), f"{b / cm:g} × {depth / cm:g} cm", fontsize=10)
    dimension(side, (-L_left / m - 0.6, low / m), (-L_left / m - 0.6, (low + L) / m), f"{L / m:g} m")
for end in (-L_left, L_right):
    dimension(side, (0, -L / m - 0.4), (end / m, -L / m - 0.4), f"{abs(end) / m:g} m")
draw_section(cut, RCSection(b, h, two_faces(b, h, edge, bar, per_face), Concrete(fck), Steel(fyk)))
$section_labels
show(fig, $alt)"""  # not shown
LABELS = {
    "section": mark("section of AB"),
    "alt": mark("Column AB between two other columns, with two beams at each end, and its section."),
}
QUESTIONS = (
    Question(
        mark("The joints"),
        10,
        mark(r"Find the ratio of stiffnesses $\Psi$ at each end, from the gross sections."),
        {"Psi_A": "", "Psi_B": ""},
    ),
    Question(
        mark("The buckling length"),
        15,
        mark(
            "Find $l_0$ in a non-sway frame (`ns`) and in a sway frame (`s`). Use the code's formulas for "
            r"$\alpha$, not its nomograms."
        ),
        {"l0_ns": "m", "l0_s": "m"},
    ),
    Question(
        mark("Without sway"),
        20,
        mark(
            r"Suppose that the frame is non-sway. Find the slenderness $\lambda$ and its lower limit "
            r"$\lambda_{inf}$, in the form with $C$. May second-order effects be ignored?"
        ),
        {"lambda_ns": "", "lambda_inf_ns": "", "short": "yes/no"},
    ),
    Question(
        mark("With sway"),
        25,
        mark(
            r"From here on **the frame sways**. Find the new $\lambda_{inf}$, and show that the approximate "
            "method applies. Find the fictitious eccentricity $e_a$, the total eccentricity and the design "
            "moment."
        ),
        {"lambda_inf": "", "e_a": "mm", "e_tot": "mm", "M_tot": "kN·m"},
    ),
    Question(
        mark("The section"),
        15,
        mark(
            "Find the strength $M_u$ at the load $N_d$, with the parabola-rectangle whose peak is "
            "$f_{cd}$. Does the section carry the design moment?"
        ),
        {"Mu": "kN·m", "carried": "yes/no"},
    ),
    Question(
        mark("The steel required"),
        15,
        mark(
            "Keep the bars where they are, and change their size. What total area of steel is just enough? "
            "Explain why $e_{tot}$ does not change as you search."
        ),
        {"As_req": "cm²"},
    ),
)
# Relative, where 1 % would not cover the rounding of the steps before.
TOLERANCES = dict.fromkeys(("e_a", "e_tot", "M_tot", "Mu"), 0.02) | {"As_req": 0.04}
LEAST: dict[str, float] = {}


def roll(dice: Dice) -> dict[str, Datum]:
    b, h, fck = dice.pick("b", (30, 35, 40)), dice.between("h", 30, 45, 5), dice.pick("fck", (25, 30, 35))
    Nd = dice.times("nu", 0.45, 0.85, 0.01, b * h * fck / 15, 10)
    M2 = dice.times("e2/h", 0.12, 0.35, 0.01, Nd * h / 100, 5)
    return {
        "b": Datum(b, "cm", tr("the width of every member")),
        "h": Datum(h, "cm", tr("the depth of AB, in the plane of the frame")),
        "L": Datum(dice.between("L", 3, 5.5, 0.1), "m", tr("the length of every column")),
        "h_A": Datum(h + dice.pick("h_A", (0, 5, 10)), "cm", tr("the depth of the column beyond A")),
        "h_B": Datum(h - dice.pick("h_B", (0, 5)), "cm", tr("the depth of the column beyond B")),
        "h_left": Datum(dice.between("h_left", 40, 60, 5), "cm", tr("the depth of the beams on the left")),
        "L_left": Datum(dice.between("L_left", 4, 5.5, 0.25), "m", tr("the span of the beams on the left")),
        "h_right": Datum(dice.between("h_right", 50, 80, 5), "cm", tr("the depth of the beams on the right")),
        "L_right": Datum(
            dice.between("L_right", 5.5, 7, 0.25), "m", tr("the span of the beams on the right")
        ),
        "fck": Datum(fck, "MPa", tr("the concrete's characteristic strength")),
        "fyk": Datum(dice.pick("fyk", (400, 500)), "MPa", tr("the bars' characteristic yield strength")),
        "bar": Datum(dice.pick("bar", (16, 20, 25)), "mm", tr("the bars' diameter")),
        "per_face": Datum(dice.pick("per_face", (3, 4)), "", tr("the number of bars on each face")),
        "edge": Datum(5, "cm", tr("from a face to the bars' centres")),
        "Nd": Datum(Nd, "kN", tr("the axial load")),
        "M1": Datum(dice.times("M1/M2", 0.3, 0.95, 0.05, M2, 5), "kN·m", tr("the moment at B")),
        "M2": Datum(M2, "kN·m", tr("the moment at A")),
        "curvature": Datum(
            dice.pick("curvature", ("single", "double")), "", tr("how the two moments bend the column")
        ),
    }


def _buckling_lengths(data: Data) -> Calculation:
    sheet = Worksheet(symbols={"l0_ns": "l_{0,ns}", "l0_s": "l_{0,s}", "K_beams": "K_V"})
    sheet.given(**{name: value for name, value in data.items() if name != "curvature"})
    formula = "b*h_left**3/(12*L_left) + b*h_right**3/(12*L_right)"
    sheet.step("K_beams", formula, "cm³", tr("ΣI/L of the beams at each end"))
    for end in "AB":
        sheet.step(
            f"K_{end}", f"b*(h**3 + h_{end}**3)/(12*L)", "cm³", tr("ΣI/L of the columns at {end}", end=end)
        )
        sheet.step(f"Psi_{end}", f"K_{end}/K_beams", "", tr("Joint {end}", end=end))
    clause, both, product = tr("EHE-08, 43.1.2, commentary"), "(Psi_A + Psi_B)", "Psi_A*Psi_B"
    formula = f"(0.64 + 1.4*{both} + 3*{product})/(1.28 + 2*{both} + 3*{product})"
    sheet.step("alpha_ns", formula, "", tr("Factor without sway"), clause)
    sheet.step("l0_ns", "alpha_ns*L", "m", tr("Buckling length without sway"))
    formula = f"sqrt((7.5 + 4*{both} + 1.6*{product})/(7.5 + Psi_A + Psi_B))"
    sheet.step("alpha_s", formula, "", tr("Factor with sway"), clause)
    sheet.step("l0_s", "alpha_s*L", "m", tr("Buckling length with sway"))
    return sheet.finish()


def solve(data: Data) -> Solution:
    lengths = _buckling_lengths(data)
    section = two_row_section(data, Concrete(data["fck"]), Steel(data["fyk"]))
    loads = {"N": data["Nd"]} | {name: data[name] for name in ("M1", "M2", "curvature")}
    sway = ehe08.isolated_column(section, l0=lengths["l0_s"], sway=True, **loads)
    held = ehe08.isolated_column(section, l0=lengths["l0_ns"], **loads)

    design = ehe08.design_section(section)
    strength = parabola_rectangle(design, design.ultimate_plane(data["Nd"]))

    def spare(As: float) -> float:
        return float(design.with_steel(As).ultimate_moment(data["Nd"]) - sway["M_tot"])

    As = brentq(spare, 0.004 * section.Ag, 0.05 * section.Ag, xtol=1e-4)
    steel = Worksheet(symbols={"As_req": "A_{s,req}"})
    steel.given(b=section.b, h=section.h, fcd=sway["fcd"], fyd=sway["fyd"])
    title = tr(
        "Steel required: repeat question 5 until the two moments are equal. β does not depend "
        "on the bars' size"
    )
    steel.found("As_req", As, "cm²", title)
    steel.step(
        "omega", "As_req*fyd/(b*h*fcd)", "", tr("Mechanical steel ratio, to compare with a design chart")
    )
    method = "e_e", "beta", "eps_y", "e_a", "e_tot", "M_tot"
    working = (
        [lengths.only("K_beams", "K_A", "K_B", "Psi_A", "Psi_B")],
        [lengths.only("alpha_ns", "l0_ns", "alpha_s", "l0_s")],
        [held.only("ic", "slenderness", "fcd", "fyd", "e_min", "e2", "e1", "nu", "C", "lambda_inf", "short")],
        [sway.only("slenderness", "in_scope", "e1", "lambda_inf", "short", *method)],
        [strength, sway.only("Mu", "carried")],
        [steel.finish()],
    )
    return working, {"lambda_ns": held["slenderness"], "lambda_inf_ns": held["lambda_inf"]}


is_sensible = sensible.ehe_pilar


def mistakes(d: SimpleNamespace) -> dict[str, dict[str, float]]:
    return {
        "l0_ns": {tr("That is for a sway frame."): d.l0_s},
        "l0_s": {
            tr("That is the non-sway formula."): d.l0_ns,
            tr("The formula has a square root."): d.l0_s**2 / d.L,
        },
        "lambda_inf_ns": {tr("That is for a sway frame."): d.lambda_inf},
        "lambda_inf": {tr("ν is worked out with the design strength fcd."): d.lambda_inf * 1.5**0.5},
        "e_a": {tr("The last factor divides by the radius of gyration, not by h."): d.e_a / 12**0.5},
        "e_tot": {tr("That is the fictitious eccentricity alone."): d.e_a},
        "As_req": {tr("That is the steel of one face. Give the total."): d.As_req / 2},
    }
