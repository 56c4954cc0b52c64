"""Coursework on the Hormigón I column: a braced column by the moment magnifier, down to its ties."""

from types import SimpleNamespace

from pandeo._coursework import sensible
from pandeo._coursework.problem import Data, Datum, Dice, Question, Solution
from pandeo._coursework.section_working import stress_block, two_row_section
from pandeo._language import mark, tr
from pandeo.codes import cirsoc201_2005
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics.materials import Concrete, Steel

_COURSE = mark("the rule of the Hormigón I course")
NAME, TITLE = "hormigon_1", mark("A braced concrete column")
LESSON = mark("lesson 04, The Hormigón I column")
UNITS = "MPa, cm, kN, m, mm"
STATEMENT = mark("""\
Column AB is one storey of a **braced** concrete frame. It has the same section in the storeys above and
below, and it bends across its depth $h$. Two equal beams meet it at A: the left one is pinned at its far
end, and the right one is continuous. One continuous beam meets it at B. Heights and spans are between the
axes of the members.

The end moments are factored, and come from a first-order analysis. No load acts between the ends. Half
the bars are on each of the two faces of width $b$, and they displace their own area of concrete. The
steel has $E_s$ = 200 000 MPa.

Check the column by CIRSOC 201-2005, with the rules of the Hormigón I course.""")
DRAWING = """\
from pandeo import Concrete, RCSection, Steel, two_faces
from pandeo.display import PALE, SKY, dimension, draw_section, label, panels, rectangle, show
from pandeo.display import support, to_scale

fig, (side, cut) = panels(2, height=4.8, widths=[2, 1])
to_scale(side)
to_scale(cut, (-45, 45), (-45, 45), $section)
levels = [-L_below / m, 0, L / m, (L + L_above) / m]
for y, end, depth in [(L, -L_A, h_A), (L, L_A, h_A), (0, L_B, h_B)]:
    rectangle(side, (0, (y - depth / 2) / m), (end / m, (y + depth / 2) / m))
    text = f"{b_V / cm:g} × {depth / cm:g} cm\\n" + $span.format(span=abs(end) / m)
    label(side, (end / 2 / m, (y + depth / 2) / m), text, "above", fontsize=10)
    if end > 0:
        label(side, (end / m, y / m), $continues, fontsize=10)
support(side, (-L_A / m, (L - h_A / 2) / m), "roller", 0.4)
for low, high in zip(levels, levels[1:]):
    rectangle(side, (-h / 2 / m, low), (h / 2 / m, high), facecolor=SKY if low == 0 else PALE)
    dimension(side, (-L_A / m - 1, low), (-L_A / m - 1, high), f"{high - low:g} m")
label(side, (-h / 2 / m, (L - h_A / 2) / m), "A", "below left", weight="bold")
label(side, (-h / 2 / m, 0), "B", "left", weight="bold")
draw_section(cut, RCSection(b, h, two_faces(b, h, edge, bar, per_face), Concrete(fc), Steel(fy)))
$section_labels
show(fig, $alt)"""  # not shown
LABELS = {
    "section": mark("section of AB"),
    "span": mark("span {span:g} m"),
    "continues": mark("continues"),
    "alt": mark("Column AB in its frame, with two beams at A and one at B, and its section."),
}
QUESTIONS = (
    Question(
        mark("The load"),
        10,
        mark(
            r"Find the factored load $P_u = 1.2 P_D + 1.6 P_L$ and its sustained share $\beta_{dns}$. All "
            "the dead load is sustained, and a fifth of the live load. Use this combination throughout."
        ),
        {"Pu": "kN", "beta_dns": ""},
    ),
    Question(
        mark("The effective length"),
        15,
        mark(
            r"Find $\psi$ at each joint, with 70 % of a column's inertia and 35 % of a beam's. For the beam "
            "with a pinned far end, take half its stiffness. Then find"
            "\n\n"
            r"$$k = 1 - \frac{1}{5 + 9\psi_A} - \frac{1}{5 + 9\psi_B} - \frac{1}{10 + \psi_A\psi_B}$$"
        ),
        {"psi_A": "", "psi_B": "", "k": ""},
    ),
    Question(
        mark("The slenderness"),
        10,
        mark(
            r"Find the clear length $l_u$ between the beams, the slenderness $\lambda$ with $r = 0.3h$, and "
            "its limit. Show that the column is slender."
        ),
        {"lu": "m", "slenderness": "", "lambda_lim": ""},
    ),
    Question(
        mark("The design moment"),
        25,
        mark(
            r"With $EI = 0.4 E_c I_g/(1 + \beta_{dns})$, find the critical load $P_c$, the magnifier "
            r"$\delta_{ns}$ and the design moment $M_c$. Take $C_m$ from the end moments, even if the "
            "minimum moment governs."
        ),
        {"Pc": "kN", "delta_ns": "", "Mc": "kN·m"},
    ),
    Question(
        mark("The section"),
        20,
        mark(
            r"Find the design strength $\phi M_n$ at the load $P_u$, with the rectangular stress block. Does "
            "the section carry $M_c$?"
        ),
        {"phi_Mn": "kN·m", "carried": "yes/no"},
    ),
    Question(
        mark("The ties"),
        5,
        mark("Find the smallest tie diameter $d_e$, and the largest spacing $s$ that goes with it."),
        {"de": "mm", "s": "mm"},
    ),
    Question(
        mark("A taller storey"),
        15,
        mark(
            "The architect asks for a taller storey. The Hormigón I course changes the section when the "
            "magnifier reaches 2. At what clear length does your magnifier reach 2? Keep $k$, the loads "
            "and the moments as they are. Then explain which allows a taller column: stronger concrete or "
            "a deeper section."
        ),
        {"lu_max": "m"},
    ),
)
# Relative, where 1 % would not cover the rounding of the steps before.
TOLERANCES = dict.fromkeys(("Pc", "phi_Mn", "s", "lu_max"), 0.02) | {"delta_ns": 0.03, "Mc": 0.03}
LEAST = {"Pu": 100, "Pc": 100}


def roll(dice: Dice) -> dict[str, Datum]:
    b, h, fc = dice.between("b", 35, 55, 5), dice.pick("h", (25, 30, 35)), dice.pick("fc", (25, 30, 35))
    PD = dice.times("dead", 0.14, 0.24, 0.005, b * h * fc / 10, 10)
    M2 = dice.times("eccentricity", 0.08, 0.32, 0.01, 1.8 * PD * h / 100, 5)
    return {
        "b": Datum(b, "cm", tr("the column's width")),
        "h": Datum(h, "cm", tr("its depth, in the plane of the frame")),
        "L": Datum(dice.times("L/h", 14, 19, 0.25, h, 10) / 100, "m", tr("its height, from B to A")),
        "L_above": Datum(dice.between("L_above", 2.8, 3.6, 0.2), "m", tr("the height of the storey above")),
        "L_below": Datum(dice.between("L_below", 3, 4, 0.25), "m", tr("the height of the storey below")),
        "b_V": Datum(dice.pick("b_V", (15, 20, 25)), "cm", tr("the width of every beam")),
        "h_A": Datum(dice.between("h_A", 40, 55, 5), "cm", tr("the depth of the beams at A")),
        "L_A": Datum(dice.between("L_A", 4, 5.5, 0.25), "m", tr("the span of each beam at A")),
        "h_B": Datum(dice.between("h_B", 50, 65, 5), "cm", tr("the depth of the beam at B")),
        "L_B": Datum(dice.between("L_B", 5, 6.5, 0.25), "m", tr("the span of that beam")),
        "fc": Datum(fc, "MPa", tr("the concrete's specified strength")),
        "fy": Datum(420, "MPa", tr("the bars' yield strength")),
        "bar": Datum(dice.pick("bar", (16, 20, 25)), "mm", tr("the bars' diameter")),
        "per_face": Datum(dice.pick("per_face", (3, 4, 5)), "", tr("the number of bars on each face")),
        "edge": Datum(4.5, "cm", tr("from a face to the bars' centres")),
        "PD": Datum(PD, "kN", tr("the dead load")),
        "PL": Datum(dice.times("live", 0.25, 0.5, 0.01, PD, 10), "kN", tr("the live load")),
        "M1": Datum(dice.times("M1/M2", 0.1, 0.9, 0.05, M2, 5), "kN·m", tr("the moment at B")),
        "M2": Datum(M2, "kN·m", tr("the moment at A")),
        "curvature": Datum(
            dice.pick("curvature", ("single", "double")), "", tr("how the two moments bend the column")
        ),
    }


def _before_the_code(data: Data) -> Calculation:
    sheet = Worksheet(**{name: value for name, value in data.items() if name != "curvature"})
    sheet.step("Pu", "1.2*PD + 1.6*PL", "kN", tr("Factored load"), "CIRSOC 201-2005, 9.2.1")
    sheet.step("beta_dns", "(1.2*PD + 0.2*1.6*PL)/Pu", "", tr("Sustained share"), tr(_COURSE))
    clause = "CIRSOC 201-2005, 10.11.1"
    sheet.step("Ic", "0.7*b*h**3/12", "cm⁴", tr("Inertia of the columns"), clause)
    sheet.step("I_A", "0.35*b_V*h_A**3/12", "cm⁴", tr("Inertia of the beams at A"), clause)
    sheet.step("I_B", "0.35*b_V*h_B**3/12", "cm⁴", tr("Inertia of the beam at B"), clause)
    sheet.step(
        "psi_A", "(Ic/L + Ic/L_above)/(1.5*I_A/L_A)", "", tr("Joint A, with one beam and a half"), tr(_COURSE)
    )
    sheet.step("psi_B", "(Ic/L + Ic/L_below)/(I_B/L_B)", "", tr("Joint B"))
    formula = "1 - 1/(5 + 9*psi_A) - 1/(5 + 9*psi_B) - 1/(10 + psi_A*psi_B)"
    sheet.step("k", formula, "", tr("Effective length factor"), tr(_COURSE))
    sheet.step("lu", "L - h_A/2 - h_B/2", "m", tr("Clear length"))
    return sheet.finish()


def solve(data: Data) -> Solution:
    first = _before_the_code(data)
    section = two_row_section(data, Concrete(data["fc"]), Steel(data["fy"]))
    moments = {name: data[name] for name in ("M1", "M2", "curvature")}
    column = cirsoc201_2005.braced_column(
        section, N=first["Pu"], k=first["k"], lu=first["lu"], beta_dns=first["beta_dns"], **moments
    )
    block = stress_block(cirsoc201_2005, section, first["Pu"], design=True)

    taller = Worksheet(Pu=column["Pu"], Cm=column["Cm"], EI=column["EI"], k=column["k"])
    taller.step("Pc_min", "Pu/(0.75*(1 - Cm/2))", "kN", tr("The critical load that gives a magnifier of 2"))
    title = tr("The clear length for that load. EI grows with h³ but only with √f'c, so depth helps more")
    taller.step("lu_max", "pi/k*sqrt(EI/Pc_min)", "m", title)
    working = (
        [first.only("Pu", "beta_dns")],
        [first.only("Ic", "I_A", "I_B", "psi_A", "psi_B", "k")],
        [first.only("lu"), column.only("r", "slenderness", "ratio", "lambda_lim", "short")],
        [column.only("M2_min", "M2c", "Ec", "Ig", "EI", "Pc", "stable", "Cm", "delta_ns", "Mc")],
        [block, column.only("under_cap", "carried")],
        [cirsoc201_2005.detailing(section).only("de", "s")],
        [taller.finish()],
    )
    return working, {}


def is_sensible(d: SimpleNamespace) -> bool:
    first = _before_the_code(vars(d))
    return sensible.hormigon_1(d, first["psi_A"], first["psi_B"])


def mistakes(d: SimpleNamespace) -> dict[str, dict[str, float]]:
    magnifiers = {
        tr("The 0.75 on Pc is missing."): max(d.Cm / (1 - d.Pu / d.Pc), 1),
        tr("Cm is missing. The end moments are not equal."): d.delta_ns / d.Cm,
    }
    return {
        "Pu": {tr("The load factors are missing."): d.PD + d.PL},
        "psi_A": {tr("Take half the stiffness of the beam whose far end is pinned."): d.psi_A * 0.75},
        "lu": {tr("The clear length is between the faces of the beams."): d.L},
        "slenderness": {tr("Use the effective length, k·lu."): d.slenderness / d.k},
        "lambda_lim": {tr("Check the sign of M1/M2."): min(34 + 12 * d.ratio, 40)},
        "Pc": {
            tr("Creep is missing from the stiffness."): d.Pc * (1 + d.beta_dns),
            tr("The 0.75 belongs to the magnifier, not to Pc itself."): 0.75 * d.Pc,
            tr("Use the effective length, k·lu."): d.Pc * d.k**2,
            tr("A cracked column keeps only part of Ec·Ig."): d.Pc / 0.4,
            tr("The side that is cubed is the one in the plane of bending."): d.Pc * (d.b / d.h) ** 2,
        },
        "delta_ns": magnifiers,
        "Mc": {hint: delta * d.M2c for hint, delta in magnifiers.items()},
        "phi_Mn": {tr("The strength reduction factor φ is missing."): d.Mn},
    }
