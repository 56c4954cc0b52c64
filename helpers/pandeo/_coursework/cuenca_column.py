"""Coursework on the Cuenca thesis: a concrete column by its two directrices, and by the magnifier."""

from types import SimpleNamespace

from pandeo._coursework import sensible
from pandeo._coursework.problem import Data, Datum, Dice, Question, Solution
from pandeo._coursework.section_working import parabola_rectangle, stress_block, two_row_section
from pandeo._language import mark, tr
from pandeo.codes import aci318_11
from pandeo.codes.calculation import Calculation, Worksheet
from pandeo.mechanics import model_column
from pandeo.mechanics.materials import Concrete, Steel
from pandeo.mechanics.sections import RCSection
from pandeo.units import cm, kgf

NAME, TITLE = "cuenca_thesis", mark("A concrete column by the model column")
LESSON = mark("lesson 08, The Cuenca concrete column")
UNITS = "cm, kgf, m, mm, tf"  # not shown
_DELTA = "Delta"  # not shown: it is the name of an answer, in every language
STATEMENT = mark("""\
A concrete column is pinned at both ends, and bends across its depth $h$. The load $N$ acts at the
eccentricity $e_2$ at the top and $e_1$ at the bottom, both on the same side. Half the bars are on each of
the two faces of width $b$.

Follow the Cuenca thesis. There are no safety factors and no creep. The concrete takes no tension, and
follows the parabola-rectangle: it peaks at $0.85 f'_c$ from 2 ‰, and crushes at 3.5 ‰. The steel is
elastic and then perfectly plastic. Do not deduct the bars from the concrete. A tonne-force, tf, is 1000
kgf.

The drawing's cell builds your `section`. You may use its `equilibrium` and `resultants` in question 4.""")
DRAWING = """\
from pandeo import Concrete, RCSection, Steel, two_faces
from pandeo.display import INK, RED, arrow, dimension, draw_section, label, panels, show, to_scale

bars = two_faces(b, h, edge, bar, per_face)
section = RCSection(b, h, bars, Concrete(fc), Steel(fy, Es), deduct_bars=False)

fig, (side, cut) = panels(2, height=4.2)
to_scale(side, (-0.7, 0.7), (-0.25, 1.25), $column)
to_scale(cut, (-40, 40), (-40, 40), $section)
top, bottom = -0.3, -0.3 * e1 / e2
side.plot([bottom, 0, 0, top], [0, 0, 1, 1], color=INK, lw=4)
arrow(side, (top, 1.2), (top, 1.02))
arrow(side, (bottom, -0.2), (bottom, -0.02))
label(side, (top, 1.14), f"N = {N / tf:g} tf", color=RED)
label(side, (top, 1), f"e2 = {e2 / cm:g} cm", "below left")
label(side, (bottom, 0), f"e1 = {e1 / cm:g} cm", "above left")
dimension(side, (0.15, 0), (0.15, 1), f"L = {L / m:g} m", "right")
draw_section(cut, section)
$section_labels
show(fig, $alt)"""  # not shown
LABELS = {
    "column": mark("the column (not to scale)"),
    "section": mark("its section"),
    "alt": mark("A pinned column with an eccentric load at each end, and its section."),
}
QUESTIONS = (
    Question(
        mark("The eccentricity"),
        10,
        mark(
            "Find the equivalent eccentricity $e_{eq}$, the accidental one "
            r"$e_a = \max(h/20,\ 2\text{ cm},\ L/300)$, and their sum $e$."
        ),
        {"e_eq": "cm", "e_a": "cm", "e": "cm"},
    ),
    Question(
        mark("The section alone"),
        20,
        mark(
            "Find the section's ultimate moment $M_u$ under $N$. Show that the top of the column carries "
            "$N(e_2 + e_a)$."
        ),
        {"Mu": "kgf·m"},
    ),
    Question(
        mark("One point of each directrix"),
        20,
        mark(
            "At the curvature `kappa` of your data, find the eccentricity $M/N$ that the section resists, "
            r"and the deflection $\Delta$ of a column bent into a sine curve. How much first-order "
            "eccentricity is left?"
        ),
        {"e_section": "cm", _DELTA: "cm", "e_left": "cm"},
    ),
    Question(
        mark("The tangency"),
        30,
        mark(
            "Plot the mechanical directrix and the highest geometric directrix that touches it. Find the "
            "largest first-order eccentricity and its moment $N e_{max}$, and show that the failure is by "
            "instability. Does your column stand?"
        ),
        {"e_max": "cm", "M_max": "kgf·m", "stands": "yes/no"},
    ),
    Question(
        mark("The code against the method"),
        20,
        mark(
            r"Find the first-order moment that ACI 318-11 allows, $M_n/\delta$, as the thesis does: the "
            r"stress block with no $\phi$, $\delta = 1/(1 - N/P_c)$, $EI = 0.4 E_c I_g$ and $E_c = "
            r"15100\sqrt{f'_c}$ in kgf/cm². Compare it with question 4, and explain the difference."
        ),
        {"Pc": "kgf", "Mn": "kgf·m", "M_code": "kgf·m"},
    ),
)
# Relative, where 1 % would not cover the rounding of the steps before.
TOLERANCES = dict.fromkeys(("Mu", "e_section", "e_max", "M_max", "Mn", "M_code"), 0.02) | {"e_left": 0.03}
LEAST = {
    "e_eq": 3,
    "e_a": 1.5,
    "e": 4,
    "e_section": 4,
    _DELTA: 0.7,
    "e_left": 1.9,
    "e_max": 4,
    "Pc": 75_000,
}
LEAST |= dict.fromkeys(("Mu", "M_max", "Mn", "M_code"), 500)


def roll(dice: Dice) -> dict[str, Datum]:
    b, h = dice.between("b", 30, 50, 5), dice.between("h", 30, 50, 5)
    fc, e2 = dice.pick("fc", (210, 240, 280, 350)), dice.times("e2/h", 0.2, 0.5, 0.01, h, 1)
    return {
        "b": Datum(b, "cm", tr("the column's width")),
        "h": Datum(h, "cm", tr("its depth, in the plane of bending")),
        "L": Datum(dice.times("L/h", 15, 24, 0.25, h, 10) / 100, "m", tr("its length")),
        "fc": Datum(fc, "kgf/cm²", tr("the concrete's specified strength")),
        "fy": Datum(4200, "kgf/cm²", tr("the bars' yield strength")),
        "Es": Datum(2_000_000, "kgf/cm²", tr("the bars' modulus")),
        "bar": Datum(dice.pick("bar", (16, 18, 20, 22, 25)), "mm", tr("the bars' diameter")),
        "per_face": Datum(dice.pick("per_face", (3, 4, 5)), "", tr("the number of bars on each face")),
        "edge": Datum(dice.pick("edge", (4, 5)), "cm", tr("from a face to the bars' centres")),
        "N": Datum(dice.times("nu", 0.25, 0.55, 0.005, b * h * fc / 1000, 2), "tf", tr("the axial load")),
        "e1": Datum(
            dice.times("e1/e2", 0.3, 0.9, 0.05, e2, 1), "cm", tr("the load's eccentricity at the bottom")
        ),
        "e2": Datum(e2, "cm", tr("the load's eccentricity at the top")),
        "kappa": Datum(dice.between("kappa", 0.004, 0.008, 0.001), "1/m", tr("the curvature for question 3")),
    }


def _by_the_code(section: RCSection, N: float, L: float) -> list[Calculation]:
    sheet = Worksheet(b=section.b, h=section.h, fc=section.concrete.fc, N=N, L=L, f0=kgf / cm**2)
    block = stress_block(aci318_11, section, N, design=False)
    sheet.given(Mn=block["Mn"])
    sheet.step(
        "Ec", "15100*f0*sqrt(fc/f0)", "MPa", tr("Modulus of the concrete, where f₀ is 1 kgf/cm² in MPa")
    )
    sheet.step("EI", "0.4*Ec*b*h**3/12", "kN·m²", tr("Flexural stiffness"))
    sheet.step("Pc", "pi**2*EI/L**2", "kN", tr("Critical load"))
    sheet.step("delta", "1/(1 - N/Pc)", "", tr("Moment magnifier"))
    title = tr("First-order moment allowed. The code has one EI for any load and steel, not the real curve")
    sheet.step("M_code", "Mn/delta", "kN·m", title)
    return [block, sheet.finish()]


def solve(data: Data) -> Solution:
    N, L = data["N"], data["L"]
    section = two_row_section(data, Concrete(data["fc"]), Steel(data["fy"], data["Es"]), deduct_bars=False)
    last, limit = section.ultimate_plane(N), model_column.capacity(section, N, L)
    planes = last, section.equilibrium(N, data["kappa"]), section.equilibrium(N, limit.curvature)
    ultimate, point, tangency = (parabola_rectangle(section, plane) for plane in planes)

    sheet = Worksheet(symbols={"M_kappa": "M", "M_t": "M"}, **data)
    sheet.given(M_kappa=point["M_sum"], M_t=tangency["M_sum"], kappa_u=last.curvature)
    sheet.step("e_eq", "0.6*e2 + 0.4*e1", "mm", tr("Equivalent eccentricity"))
    sheet.step("e_a", "max(h/20, 20, L/300)", "mm", tr("Accidental eccentricity"))
    sheet.step("e", "e_eq + e_a", "mm", tr("First-order eccentricity"))
    title = tr("Ultimate moment, since the face is at its limit strain")
    sheet.found("Mu", ultimate["M_sum"], "kN·m", title)
    sheet.check("top_holds", "N*(e2 + e_a) <= Mu", "kN·m", tr("Does the top carry its moment?"))
    sheet.step("e_section", "M_kappa/N", "mm", tr("Eccentricity that the section resists"))
    sheet.step(_DELTA, "L**2/pi**2*kappa", "mm", tr("Deflection of the column"))
    sheet.step("e_left", "e_section - Delta", "mm", tr("First-order eccentricity that is left"))
    title = tr("Curvature that leaves the most eccentricity, by repeating question 3")
    sheet.found("kappa_t", limit.curvature, "1/m", title)
    sheet.step("e_max", "M_t/N - L**2/pi**2*kappa_t", "mm", tr("Largest first-order eccentricity"))
    sheet.step("M_max", "N*e_max", "kN·m", tr("Largest first-order moment"))
    title = tr("Do the directrices touch before the section's limit, so that it fails by instability?")
    sheet.check("unstable", "kappa_t < kappa_u", "1/m", title)
    sheet.check("stands", "e <= e_max", "mm", tr("Does the column stand?"))
    own = sheet.finish()
    working = (
        [own.only("e_eq", "e_a", "e")],
        [ultimate, own.only("Mu", "top_holds")],
        [point, own.only("e_section", _DELTA, "e_left")],
        [own.only("kappa_t"), tangency, own.only("e_max", "M_max", "unstable", "stands")],
        _by_the_code(section, N, L),
    )
    return [[part.in_units("kgf-cm") for part in parts] for parts in working], {}


is_sensible = sensible.cuenca_thesis


def mistakes(d: SimpleNamespace) -> dict[str, dict[str, float]]:
    return {
        "e_eq": {tr("The 0.6 goes with the larger eccentricity."): 0.6 * d.e1 + 0.4 * d.e2},
        "e": {tr("The accidental eccentricity is missing."): d.e_eq},
        _DELTA: {tr("A sine curve gives π², not 8."): d.kappa * d.L**2 / 8},
        "e_left": {tr("Subtract the deflection."): d.e_section + d.Delta},
        "M_max": {tr("That is the strength of the section, with no deflection."): d.Mu},
        "Pc": {tr("A cracked column keeps only part of Ec·Ig."): d.Pc / 0.4},
        "M_code": {tr("Divide by the magnifier. Do not multiply by it."): d.Mn * d.delta},
    }
