"""The ACI family against published examples. US formulas differ a little from their SI forms.

McCormac and Brown is "Design of Reinforced Concrete", in its edition for ACI 318-11.
"""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

from pandeo import Concrete, RCSection, RoundSection, Steel, effective_length, ring, two_faces
from pandeo.codes import aci318_11, aci318_19, cirsoc201_2005
from pandeo.units import ft, inch, kip, kN, kNm, ksi

KIP_FT = kip * ft
GRADE_60 = Steel(60 * ksi, 29_000 * ksi)


def rectangle(b, h, bar=1.0, per_face=2, edge=2.5, fc=4):
    """In inches and ksi."""
    bars = two_faces(b * inch, h * inch, edge * inch, bar * inch, per_face)
    return RCSection(b * inch, h * inch, bars, Concrete(fc * ksi), GRADE_60)


def braced(section, Pu, M1, M2, lu, curvature="single", **others):
    """In kip and feet."""
    loads = {"N": Pu * kip, "M1": M1 * KIP_FT, "M2": M2 * KIP_FT}
    return aci318_11.braced_column(section, **loads, lu=lu * ft, curvature=curvature, **others)


def test_mccormac_example_11_1():
    k = effective_length.braced(2.99, 2.31)
    calc = braced(rectangle(12, 20), 100, 45, 75, 8.25, k=k, beta_dns=0.6)  # the load is ours
    found = [k, effective_length.sway(2.99, 2.31), calc["slenderness"], calc["lambda_lim"]]
    assert found == pytest.approx([0.875, 1.74, 14.44, 26.8], rel=0.015)  # k is read from the charts
    assert calc["short"]


def test_mccormac_examples_11_3_and_11_7():
    calc = braced(rectangle(12, 15), 110, 82, 86, 16, k=0.83, beta_dns=0.327)
    printed = {
        "slenderness": 35.41, "lambda_lim": 22.56, "EI": 3.67e6 * kip * inch**2, "Pc": 1426 * kip,
        "Cm": 0.981, "delta_ns": 1.093, "M2_min": 9.625 * KIP_FT, "Mc": 93.97 * KIP_FT,
    }  # fmt: skip
    assert {name: calc[name] for name in printed} == pytest.approx(printed, rel=0.01)


@pytest.mark.parametrize(
    ("Pu", "Mns", "Ms", "sum_Pu", "beta", "printed"),
    [
        (66, 173.5, 0, 132, 0.273, [279.1, 1.46, 173.5]),
        (53.12, 126.2, 76.8, 96, 0.339, [264.9, 1.32, 227.6]),
        (18.62, 35.5, 76.8, 27, 0.725, [205, 1.096, 119.7]),
    ],
)
def test_mccormac_example_11_5(Pu, Mns, Ms, sum_Pu, beta, printed):
    # Like the book, this takes the axial β for the sway Pc too, and k = 1.95 from the chart.
    section, lu = rectangle(12, 12), 11.25 * ft
    Pc = math.pi**2 * aci318_11.flexural_stiffness(section, beta_dns=beta)["EI"] / (1.95 * lu) ** 2
    calc = aci318_11.sway_column(
        section, N=Pu * kip, Mns=(Mns * KIP_FT, 0), Ms=(Ms * KIP_FT, 0), k=1.95, lu=lu, beta_dns=beta,
        sum_Pu=sum_Pu * kip, sum_Pc=2 * Pc,
    )  # fmt: skip
    assert [Pc / kip, calc["delta_s"], calc["Mc"] / KIP_FT] == pytest.approx(printed, rel=0.01)
    assert [calc["slenderness"], calc["Cm"], calc["delta_ns"]] == pytest.approx([73.12, 0.6, 1], rel=1e-3)


@pytest.mark.parametrize(
    ("b", "h", "k", "M1", "M2", "curvature", "stiffness", "delta"),
    [
        (16, 16, 1, 100, 120, "double", "gross", 1.0),
        (12, 20, 0.8, 80, 100, "single", "gross", 1.12),
        (16, 16, 1, 100, 120, "single", "with steel", 1.44),
    ],
)
def test_mccormac_problems_11_9_to_11_13(b, h, k, M1, M2, curvature, stiffness, delta):
    calc = braced(
        rectangle(b, h, 1.128, 3), 500, M1, M2, 16, curvature, k=k, beta_dns=0.288, stiffness=stiffness
    )
    assert calc["delta_ns"] == pytest.approx(delta, rel=0.01)
    assert ("1.4 times" in calc.reason) == (delta > 1.4)  # the book goes on to choose bars


def test_mccormac_example_10_5_a_spiral_column():
    bars = ring(20 * inch, 2.5 * inch, 16, 24)  # the book's chart is for a continuous ring
    layout = RoundSection(20 * inch, bars, Concrete(4 * ksi), GRADE_60, spiral=True)

    def spare(rho):
        return aci318_11.design_moment(layout.with_steel(rho * layout.Ag), 500 * kip) - 225 * KIP_FT

    assert brentq(spare, 0.01, 0.05) == pytest.approx(0.0235, rel=0.01)
    assert aci318_11.phi(0, GRADE_60, spiral=True) == 0.75


def test_structurepoint_biaxial_column():
    # "Manual Design Procedure for Columns and Walls with Biaxial Bending (ACI 318-11/14/19)", 2022. Its
    # transcriptions differ on the cover: 2 in to the centres is fitted, since it gives Mno, Pox and Poy.
    section = rectangle(24, 24, math.sqrt(4 * 1.56 / math.pi), edge=2, fc=5)
    Pn, moments = 1846 * kip, np.array([461.5, 192.3]) * KIP_FT
    Po, Mno = aci318_19.nominal_strength(section, math.inf)[0], aci318_19.nominal_moment(section, Pn)
    Pox, Poy = (brentq(lambda N, M=M: aci318_19.nominal_moment(section, N) - M, Pn, Po) for M in moments)
    found = [Mno / KIP_FT, Po / kip, Pox / kip, Poy / kip, 1 / (1 / Pox + 1 / Poy - 1 / Po) / kip]
    assert [*found, sum(moments) / Mno] == pytest.approx(
        [682.8, 2795.9, 2241, 2579.5, 2099.8, 0.96], rel=0.01
    )
    true = aci318_19.nominal_moment(section, Pn, math.atan2(*moments[::-1]))
    assert math.hypot(*moments) / true < 0.96  # the nominal contour lies outside the straight line


@pytest.mark.parametrize(
    ("rho", "printed"),
    [
        (0.01, [69.0585, 57.7034 + 16.632j, 40.5511 + 35.8666j, 19.3688 + 50.7435j, 58.4171j]),
        (0.04, [136.8238, 104.7334 + 27.8732j, 73.1652 + 54.2225j, 38.7935 + 76.9287j, 95.9555j]),
    ],
)
def test_the_contour_of_cirsoc_flex(rho, printed):
    # INTI-CIRSOC's workbook CIRSOC_FLEX, sheet FCO-DIM: φMx + iφMy in kN·m, under 500 kN.
    bars = two_faces(300, 300, 50, math.sqrt(rho * 300**2 / 2 / math.pi), 4)
    section = RCSection(300, 300, bars, Concrete(25), Steel(420))
    found = cirsoc201_2005.design_moment(section, 500 * kN, np.angle(printed))
    assert found / kNm == pytest.approx(np.abs(printed), rel=0.02)
