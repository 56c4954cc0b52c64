"""CIRSOC 301 against published examples. Those from AISC's Design Examples use the same formulas."""

import math

import pytest
from pytest import approx

from pandeo import InputError
from pandeo.codes import cirsoc301_2005 as code
from pandeo.mechanics import effective_length
from pandeo.units import cm, ft, inch, kip, kN, ksi

E = 29_000 * ksi
EI, L = 2e13, 6000
EULER = math.pi**2 * EI / L**2


def interior_column(storeys, I_beam, G_base):
    """AISC Design Examples, E.4: two beams at a joint, in the double curvature that the chart assumes."""
    return code.sway_column(
        EIc=storeys * E * 881 * inch**4, Lc=14 * ft, EIg=2 * E * I_beam * inch**4, Lg=35 * ft,
        MN=1, MF=1, curvature="double", G_base=G_base,
    )  # fmt: skip


def test_aisc_E4():
    G_floor = interior_column(2, 1350, 1)["G_top"]
    upper = interior_column(1, 800, G_floor)
    assert (upper["G_top"], G_floor) == approx((1.38, 1.63), abs=0.005)
    # The example has AISC 360's stiffness reduction, and interpolates it in a table.
    p = 1.6 * 400 / (24 * 50)
    tau_b = 4 * p * (1 - p)
    assert tau_b == approx(0.994, abs=0.002)
    assert tau_b * G_floor == approx(1.62, abs=0.005)
    lower = [interior_column(2 * tau_b, 1350, G)["k"] for G in (1, 10)]
    assert [upper["k"], *lower] == approx([1.5, 1.4, 2.0], abs=0.05)  # chart readings, to one decimal


def test_aisc_C1B():
    calc = code.storey_stiffness(
        EI=E * 533 * inch**4, L=20 * ft, Pu=72.5 * kip, H=0.288 * kip,
        sum_Pu=288 * kip, sum_Pleaning=144 * kip, sum_H=0.576 * kip, drift=0.145 * inch,
    )  # fmt: skip
    assert (calc["R"], calc["Pe"] / kip, calc["k_prime"]) == approx(
        (0.925, 2650, 3.45), rel=0.002
    )  # 3 figures


@pytest.mark.parametrize(
    ("I", "M", "Pe1", "B1", "Mu"), [(171, 90, 1730, 1.02, 91.8), (36.6, 12, 371, 1.09, 13.1)]
)
def test_aisc_H4(I, M, Pe1, B1, Mu):
    calc = code.braced_magnifier(
        EI=E * I * inch**4, kL=14 * ft, Pu=30 * kip, M1=0, M2=0, curvature="single", transverse_load=True
    )
    # The example prints three figures, and rounds B1 before it multiplies.
    assert (calc["Pe1"] / kip, calc["B1"], calc["B1"] * M) == approx((Pe1, B1, Mu), rel=0.004)


@pytest.mark.parametrize(
    ("Ag", "r", "printed"),
    [(53.8, 3.35, (194, 2.117, 46.0, 210.3)), (20.65, 5.81, (111.9, 1.22, 126.04, 221.2))],
)
def test_cirsoc301_example_10(Ag, r, printed):
    """INTI-CIRSOC, Ejemplos de Aplicación del Reglamento CIRSOC 301-2018: one column on each branch."""
    calc = code.axial_strength(Ag=Ag * cm**2, r=r * cm, kL=650 * cm, Fy=235)
    ours = calc["slenderness"], calc["lambda_c"], calc["Fcr"], calc["phi_Pn"] / kN
    assert ours == approx(printed, rel=0.001)  # the source rounds λc
    assert calc.verdict == ""


def test_a_slenderness_over_200_is_out_of_scope():
    assert code.axial_strength(Ag=5380, r=33.5, kL=6800, Fy=235).verdict == "out of scope"


@pytest.mark.parametrize(
    ("MF", "curvature", "factor"), [(0, "double", 2), (0.5, "double", 1.5), (1, "single", 3)]
)
def test_girder_length_gives_the_known_far_end_factors(MF, curvature, factor):
    """A pinned far end halves the girder, a fixed one leaves 2/3, and uniform bending 2EI/L of 6EI/L."""
    calc = code.sway_column(EIc=EI, Lc=L, EIg=EI, Lg=L, MN=1, MF=MF, curvature=curvature, G_base=10)
    assert calc["G_top"] == approx(factor)
    assert calc["k"] == approx(effective_length.sway(10, factor))


@pytest.mark.parametrize(("MN", "MF"), [(1, 2), (1, 3), (0, 1)])
def test_a_girder_that_does_not_restrain_is_off_the_chart(MN, MF):
    calc = code.sway_column(EIc=EI, Lc=L, EIg=EI, Lg=L, MN=MN, MF=MF, curvature="double", G_base=1)
    assert calc.verdict == "out of scope"


def test_a_leaning_load_lengthens_the_column_by_the_root_of_the_load_ratio():
    assert code.storey_buckling({"A": (EI, L, 2)}, {"A": 1e4, "B": 3e4})["k_prime_A"] == approx(4)


def test_k_prime_has_its_floor_and_none_in_tension():
    calc = code.storey_buckling(dict.fromkeys("AB", (EI, L, 2)), {"A": 1e5, "B": -1e3})
    assert calc["k_prime_A"] == approx(2 * math.sqrt(5 / 8))
    assert "k_prime_B" not in calc


@pytest.mark.parametrize(
    ("load", "verdict"), [(-1, "out of scope"), (0, "out of scope"), (EULER, "unstable")]
)
def test_storey_verdicts(load, verdict):
    assert code.storey_buckling({"A": (EI, L, 2)}, {"A": load}).verdict == verdict


@pytest.mark.parametrize(("curvature", "Cm", "B1"), [("single", 1, 2), ("double", 0.2, 1)])
def test_Cm_has_no_floor_and_B1_has(curvature, Cm, B1):
    calc = code.braced_magnifier(EI=EI, kL=L, Pu=EULER / 2, M1=1e6, M2=1e6, curvature=curvature)
    assert (calc["Cm"], calc["B1"]) == approx((Cm, B1))


def test_magnifiers_report_instability():
    assert code.sway_magnifier(sum_Pu=1e5, sum_Pe2=5e5)["B2"] == approx(1.25)
    assert code.sway_magnifier(sum_Pu=5e5, sum_Pe2=5e5).verdict == "unstable"
    calc = code.braced_magnifier(EI=EI, kL=L, Pu=2 * EULER, M1=0, M2=1, curvature="single")
    assert calc.verdict == "unstable" and "B1" not in calc


@pytest.mark.parametrize("lambda_c", [0.3, 0.9, 1.4, 1.6])
def test_tau_is_the_column_curve_over_its_elastic_branch(lambda_c):
    strength = code.axial_strength(
        Ag=5000, r=100, kL=lambda_c * math.pi * 100 * math.sqrt(200_000 / 235), Fy=235
    )
    tau = code.stiffness_reduction(Pu=strength["phi_Pn"], Ag=5000, Fy=235)["tau"]
    assert tau == approx(strength["Fcr"] / (0.877 * 235 / lambda_c**2), rel=0.001)  # 7.38 has three figures


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda: code.axial_strength(Ag=53.8, r=33.5, kL=6500, Fy=235), "mm²"),
        (lambda: code.axial_strength(Ag=5380, r=33.5, kL=6.5, Fy=235), "Lengths are in mm"),
        (lambda: code.storey_buckling({"A": (20_000, L, 2)}, {"A": 1}), "EI_A"),
        (lambda: code.storey_buckling({"A": (EI, L, 2)}, {"B": 1}), "no load for the column 'A'"),
        (lambda: code.storey_buckling({"A": (EI, L)}, {"A": 1}), r"\(EI, L, k\)"),
        (lambda: code.storey_buckling({"A 1": (EI, L, 2)}, {"A 1": 1}), "letters and digits"),
    ],
)
def test_bad_input(mistake, message):
    with pytest.raises(InputError, match=message):
        mistake()


IPE_330 = {"Ag": 6260, "r": 137.1, "Z": 804e3, "S": 713e3, "Fy": 235}


@pytest.mark.parametrize(("Pu", "axial", "bending"), [(50e3, 0.5, 1), (400e3, 1, 8 / 9)])
def test_the_interaction_by_hand(Pu, axial, bending):
    phi_Pn = 0.85 * 6260 * 235 * 0.658 ** ((12_000 / 137.1 / math.pi) ** 2 * 235 / 200_000)
    calc = code.beam_column(Pu=Pu, Mu=-100e6, kL=12_000, **IPE_330)
    assert calc["utilisation"] == approx(axial * Pu / phi_Pn + bending * 100e6 / (0.9 * 804e3 * 235))
    assert (calc.verdict, calc.remarks) == ("ok", ())
    assert code.beam_column(Pu=Pu, Mu=170e6, kL=12_000, **IPE_330).verdict == "fails"


def test_the_limit_of_200_holds_the_nomogram_and_the_strength_uses_k_prime():
    loads = {"Pu": 5e3, "Mu": 100e6, "kL": 40_000} | IPE_330
    alone, both = code.beam_column(**loads), code.beam_column(**loads, nomogram_kL=12_000)
    assert (alone.verdict, both.verdict) == ("out of scope", "ok") and alone["phi_Pn"] == both["phi_Pn"]
    assert code.beam_column(**loads, nomogram_kL=28_000).verdict == "out of scope"


def test_tension_the_cap_on_the_shape_factor_and_mistakes():
    calc = code.beam_column(Pu=-500e3, Mu=150, kL=40_000, **IPE_330 | {"S": 500e3})
    assert (calc["phi_Pn"], calc["Mn"]) == approx((0.9 * 6260 * 235, 1.5 * 500e3 * 235))
    assert calc.not_needed == ("kL",) and "unit" in calc.remarks[0]
    for wrong, words in (({"Z": 804}, "mm³"), ({"S": 850e3}, "swap")):
        with pytest.raises(InputError, match=words):
            code.beam_column(Pu=1e5, Mu=0, kL=5000, **IPE_330 | wrong)
    with pytest.raises(InputError, match="transverse_load"):
        code.braced_magnifier(EI=EI, kL=L, Pu=1e3, M1=0, M2=1e6, curvature="single", transverse_load="no")


def test_a_storey_that_drifts_too_much_is_unstable():
    storey = {"EI": EI, "L": L, "Pu": 1e5, "H": 1e3, "sum_Pu": 1e6, "sum_Pleaning": 0, "sum_H": 1e4}
    verdicts = [code.storey_stiffness(**storey, drift=Q * L / 100).verdict for Q in (0.8, 0.9)]
    assert verdicts == ["", "unstable"]
