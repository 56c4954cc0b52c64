"""The stress block of the ACI family."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pandeo import Bar, Concrete, FilledTube, InputError, RCSection, Steel, two_faces
from pandeo.codes import aci318_11, aci318_19, cirsoc201_2005, cirsoc201_2025
from pandeo.units import ft, inch, kip, kN, kNm, ksi

EDITIONS = [cirsoc201_2005, aci318_11, aci318_19, cirsoc201_2025]

# StructurePoint, "Interaction Diagram - Tied Reinforced Concrete Column Design Strength (ACI 318-19)", 2022.
SP_BARS = two_faces(16 * inch, 16 * inch, 2.5 * inch, math.sqrt(4 / math.pi) * inch, 4)
SP = RCSection(16 * inch, 16 * inch, SP_BARS, Concrete(5 * ksi), Steel(60 * ksi, 29000 * ksi))
YIELD = 60 / 29000
SP_POINTS = [  # stretch of the far bars; Pn, Mn, φPn, φMn in kip and kip·ft
    (0, 957.4, 261.33, 622.3, 169.86),
    (YIELD / 2, 649.1, 338.54, 421.9, 220.05),
    (YIELD, 416.8, 385.81, 270.9, 250.77),
    (YIELD + 0.003, 190.7, 318.61, 171.6, 286.75),
]


@pytest.mark.parametrize(("eps_t", "Pn", "Mn", "phi_Pn", "phi_Mn"), SP_POINTS)
def test_structurepoint_control_points(eps_t, Pn, Mn, phi_Pn, phi_Mn):
    c = 13.5 * inch * 0.003 / (0.003 + eps_t)
    for edition in EDITIONS:
        N, M = edition.nominal_strength(SP, c, beta1=0.8)
        assert pytest.approx(Pn, abs=0.06) == N / kip  # the last printed digit
        assert pytest.approx(Mn, abs=0.01) == M / (kip * ft)
    phi = aci318_19.phi(eps_t, SP.steel)
    assert phi * N / kip == pytest.approx(phi_Pn, abs=0.06)
    assert phi * M / (kip * ft) == pytest.approx(phi_Mn, abs=0.01)


def test_structurepoint_tips_and_pure_bending():
    assert aci318_19.nominal_strength(SP, math.inf)[0] / kip == pytest.approx(1534.0)
    assert aci318_19.max_design_load(SP) / kip == pytest.approx(797.7, abs=0.05)
    assert aci318_19.interaction(SP).N.min() / kip == pytest.approx(-432.0)
    # The SI formula gives β1 = 0.804 for 5 ksi where the US one gives 0.80, which moves this by 0.02 %.
    assert aci318_19.nominal_moment(SP, 0) / (kip * ft) == pytest.approx(237.73, rel=3e-4)
    assert aci318_19.design_moment(SP, 0) / (kip * ft) == pytest.approx(213.96, rel=3e-4)


@pytest.mark.parametrize(
    ("edition", "at_35", "at_55", "phi"),
    [
        (cirsoc201_2005, 0.85 - 0.25 / 7, 0.85 - 1.25 / 7, 0.65 + 0.25 * 1.5 / 2.5),
        (aci318_11, 0.80, 0.85 - 1.35 / 7, 0.65 + 0.25 * 1.5 / 2.5),
        (aci318_19, 0.80, 0.65, 0.65 + 0.25 * 1.5 / 3),
        (cirsoc201_2025, 0.80, 0.65, 0.65 + 0.25 * 1.5 / 3),
    ],
)
def test_what_differs_between_editions(edition, at_35, at_55, phi):
    assert [edition.beta1(fc) for fc in (25, 35, 55, 80)] == pytest.approx([0.85, at_35, at_55, 0.65])
    assert edition.phi([0, 0.004, 0.01], Steel(500)) == pytest.approx([0.65, phi, 0.90])


@pytest.mark.parametrize(("edition", "fy"), [(cirsoc201_2005, 500), (aci318_19, 550), (cirsoc201_2025, 500)])
def test_the_cap_limits_the_steel(edition, fy):
    section = replace(SP, steel=Steel(600))
    Po = 0.85 * section.concrete.fc * (section.Ag - section.As) + fy * section.As
    assert edition.max_design_load(section) == pytest.approx(0.52 * Po)


@pytest.mark.parametrize("seed", range(12))
def test_the_diagram_is_closed_and_reaches_both_tips_with_unequal_steel(seed):
    random = np.random.default_rng(seed)
    b, h = random.uniform(250, 700, 2)
    bars = [Bar(random.uniform(12, 32), 30 * i, random.uniform(40 - h / 2, h / 2 - 40)) for i in range(-3, 4)]
    fc, fy = random.uniform(20, 60), random.uniform(280, 500)
    section, edition = RCSection(b, h, bars, Concrete(fc), Steel(fy)), EDITIONS[seed % 4]
    whole = edition.interaction(section)
    first_moment = sum(bar.area * bar.y for bar in bars)
    for N, M, phi in ((whole.Pn, whole.Mn, 1), (whole.N, whole.M, 0.9)):
        tension = (-phi * fy * section.As, -phi * fy * first_moment)
        assert (N[0], M[0]) == pytest.approx(tension) and (N[-1], M[-1]) == pytest.approx(tension)
    top = whole.Pn.argmax()
    assert whole.Pn[top] == pytest.approx(0.85 * fc * b * h + (fy - 0.85 * fc) * section.As)
    assert whole.Mn[top] == pytest.approx((fy - 0.85 * fc) * first_moment)
    assert whole.N.max() == edition.max_design_load(section)
    for N, M in zip(whole.N[5:60:9], whole.M[5:60:9], strict=True):
        assert edition.design_moment(section, N) <= M + 1  # never outside the curve


def test_a_load_that_the_section_cannot_carry():
    with pytest.raises(InputError, match="cannot carry N = 9000 kN"):
        cirsoc201_2005.design_moment(SP, 9000 * kN)
    with pytest.raises(InputError, match="NaN"):
        cirsoc201_2005.design_moment(SP, math.nan)
    with pytest.raises(InputError, match="needs an RCSection"):
        cirsoc201_2005.design_moment(FilledTube(200, 300, 12, Concrete(30), Steel(350)), 10 * kNm)
