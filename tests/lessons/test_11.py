"""Lesson 11. Each claim that its prose makes about a method has a test here."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from lesson_runner import curve, is_data, no_pixels, run_cells, run_lesson
from pandeo import general_method
from pandeo.codes import aci318_19, cirsoc201_2005, ehe08, en1992_2004
from pandeo.course.exercises import _answer
from pandeo.units import kN, kNm, m

GRID = 3e-3  # the lesson interpolates between 400 loads
GROSS, WITH_STEEL, EHE = "aci_gross", "aci_steel", "ehe_08"
STIFFNESS, CURVATURE, WITH_8 = "en_stiffness", "en_c10", "en_c8"
ORIGINAL, NO_CREEP, LIGHT, HEAVY = range(4)  # the sets of maps
R = 400 / np.sqrt(12)


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("11")


@pytest.fixture(scope="module")
def cells(lesson):
    """The part of a map between two slendernesses and two eccentricities."""

    def part(method, lam=(0, 140), e=(0, 1), case=ORIGINAL):
        rows = [i for i, value in enumerate(lesson["map_e"]) if e[0] <= value <= e[1]]
        columns = [j for j, value in enumerate(lesson["map_lambda"]) if lam[0] <= value <= lam[1]]
        return lesson["all_maps"][case][0][method][np.ix_(rows, columns)]

    return part


def by_the_package(lesson, data):
    """The ratios again, from the code modules and a root finder, and the peak load."""
    s, L, e, phi_ef = lesson["section_of"](data), data.L, data.e, data.creep * data.sustained
    top, bottom = e + L / 400, data.ratio * e + L / 400
    bare = en1992_2004.Factors(1, 1, 22_000 * 3.8**0.3 / 25_500, 0.85)
    uniform = max(0.6 * top + 0.4 * bottom, 0.4 * top)

    def forces(N, e1, e2):
        return {"N": N, "M1": abs(N * e1), "M2": N * e2, "curvature": "double" if e1 < 0 else "single"}

    def magnified(N, stiffness):
        EI = aci318_19.flexural_stiffness(s, beta_dns=data.sustained, stiffness=stiffness, Ec=25_500)["EI"]
        return s.ultimate_moment(N) * (1 - N * L**2 / (np.pi**2 * EI)) - N * uniform

    def spare(calc):
        return 1 - calc["utilisation"] if "utilisation" in calc else -1

    def eurocode(method, N, **more):
        return spare(method(s, **forces(N, data.ratio * e, e), l0=L, phi_ef=phi_ef, factors=bare, **more))

    spares = {
        GROSS: lambda N: magnified(N, "gross"),
        WITH_STEEL: lambda N: magnified(N, "with steel"),
        EHE: lambda N: spare(ehe08.isolated_column(s, **forces(N, bottom, top), l0=L, factors=bare)),
        STIFFNESS: lambda N: eurocode(en1992_2004.nominal_stiffness, N),
        CURVATURE: lambda N: eurocode(en1992_2004.nominal_curvature, N),
        WITH_8: lambda N: eurocode(en1992_2004.nominal_curvature, N, c=8),
    }
    if L / R > 100.001:
        del spares[EHE]
    true = general_method.peak_load(en1992_2004.design_section(s, bare, creep=phi_ef), L, top, bottom).N
    return {name: brentq(f, kN, 0.99 * s.squash_load, rtol=1e-4) / true for name, f in spares.items()}, true


def test_the_sway_magnifier(lesson):
    # Slope-deflection for a fixed-base portal, which leaves out the members' shortening.
    ratio = (lesson["EI_beam"] / 7) / (lesson["EI_column"] / 5)
    drift = 60 * kN * (5 * m) ** 3 / (24 * lesson["EI_column"]) * (6 * ratio + 4) / (6 * ratio + 1)
    assert lesson["drift"] == pytest.approx(drift, rel=5e-3)
    by_sums = aci318_19.sway_magnifier(sum_Pu=lesson["sum_Pu"], sum_Pc=lesson["sum_Pc"])["delta_s"]
    assert lesson["by_index"] < lesson["by_loads"] == pytest.approx(by_sums)
    magnified = lesson["Mns"] + lesson["delta_s"] * lesson["Ms"]
    assert magnified == pytest.approx([lesson["sway_check"][f"M_{end}"] for end in ("top", "bottom")])
    assert magnified == pytest.approx(lesson["both"].moment("DC", np.array([1, 0])), rel=0.015)


def test_the_pass_by_nominal_curvature_is_unsafe(lesson):
    assert (lesson["curvature_check"].verdict, lesson["stiffness_check"].verdict) == ("ok", "fails")
    design = en1992_2004.design_section(lesson["our_section"], creep=1.2)
    assert lesson["design_peak"] == pytest.approx(general_method.peak_load(design, 8 * m, 100, 100).N)
    # Also with the parabola made as stiff as the code's design modulus.
    stiffer = replace(design.concrete, creep=2.2 * 20_000 / lesson["our_Ecd"] - 1)
    stiffer_peak = general_method.peak_load(replace(design, concrete=stiffer), 8 * m, 100, 100).N
    assert lesson["design_peak"] < stiffer_peak < 1400 * kN


@pytest.mark.parametrize(
    ("edits", "words"),
    [
        ({"P": 5000 * kN, "N": 3500 * kN}, ["The storey is unstable", "The load reaches NB"]),
        ({"L": 2 * m, "e": 0}, ["The column is short"]),
        ({"ratio": -1, "L": 12 * m, "fc": 20}, ["The column is slender", "at least 25 MPa"]),
        ({"fy": 280}, ["out of scope: Código Estructural covers bars"]),
    ],
)
def test_other_columns_are_described_in_words_and_agree_with_the_package(lesson, edits, words):
    end = next(i for i, cell in enumerate(lesson.cells) if "## 6." in cell.source)
    assert any(map(is_data, lesson.cells[:end]))
    with no_pixels():
        changed = run_cells(lesson.cells[:end], {"N": 800 * kN} | edits)
    assert not changed.agreements[0].differing
    assert not [text for text in words if text not in str(changed.shown)]


# The package's methods have a slenderness limit and a minimum eccentricity: these columns are past both.
@pytest.mark.parametrize(
    "move",
    [{}, {"L": 16 * m, "method": GROSS}, {"e": 800, "L": 11 * m, "creep": 3, "method": EHE},
     {"diameter": 32, "sustained": 0, "method": STIFFNESS}, {"ratio": -1, "L": 11 * m}],
)  # fmt: skip
def test_the_explorer_plots_each_capacity(lesson, move):
    explorer = lesson.explorer("every_method")
    explorer.set(**move)
    now = explorer._start | move
    method = now.pop("method")
    data = lesson["data"].but(**now)
    expected, true = by_the_package(lesson, data)
    paths, ratios = explorer.figure.axes
    assert curve(paths, "general method")[1][-1] * kN == pytest.approx(true)
    assert {name: curve(ratios, f"_{name}")[0][1] for name in expected} == pytest.approx(expected, rel=GRID)
    M, N = curve(paths, "the chosen method")[:, -1]
    assert N * kN == pytest.approx(expected[method] * true, rel=GRID)
    assert M * kNm == pytest.approx(lesson["section_of"](data).ultimate_moment(N * kN), rel=GRID)
    assert ("out of scope" in explorer.readout.value) == (EHE not in expected)


def test_what_the_explorer_is_said_to_show(lesson):
    def results(**changes):
        data = lesson["data"].but(**changes)
        return lesson["capacities"](data), lesson["general_peak"](lesson["our_section"], data)

    (loads, peak), (fresh, fresh_peak) = results(), results(sustained=0)
    assert fresh_peak.N > 1.1 * peak.N and fresh[EHE] == loads[EHE]
    assert fresh[CURVATURE] == pytest.approx(loads[CURVATURE], rel=0.03)
    loads, peak = results(L=16 * m)
    assert peak.failure == "instability" and loads[EHE] < 0.8 * peak.N
    e_a = lesson["total_moments"](1, lesson["data"].but(L=16 * m))[EHE] - 120
    assert peak.shape().deflection.max() < e_a
    loads, peak = results(L=200, sustained=0)  # a stub has its section's strength by every method
    assert list(loads.values()) == pytest.approx([peak.N] * 6, rel=GRID)


@pytest.mark.parametrize(("case", "i", "j"), [(LIGHT, 3, 4), (ORIGINAL, 1, 3), (HEAVY, 0, 5)])
def test_cells_of_the_maps(lesson, case, i, j):
    data = lesson["map_cases"][case].but(L=lesson["map_lambda"][j] * R, e=400 * lesson["map_e"][i])
    expected, true = by_the_package(lesson, data)
    ratios, over = lesson["all_maps"][case]
    assert {name: ratios[name][i, j] for name in expected} == pytest.approx(expected, rel=GRID)
    Pc = np.pi**2 * 0.4 * 25_500 * 400**4 / 12 / (1 + data.sustained) / data.L**2
    assert over[GROSS][i, j] == (1 / (1 - expected[GROSS] * true / Pc) > 1.4)


def test_the_maps_show_what_was_computed(lesson):
    explorer = lesson.explorer("fill_maps")
    explorer.set(case=HEAVY)
    for figure, case in [(lesson.figure("Six maps"), ORIGINAL), (explorer.figure, HEAVY)]:
        for ax, (key, name) in zip(figure.axes[:-1], lesson["method_names"].items(), strict=True):
            plotted = np.asarray(ax.collections[0].get_array())
            assert ax.get_title() == name
            assert plotted == pytest.approx(lesson["all_maps"][case][0][key], abs=0.005001)  # two decimals
            assert [patch.get_x() for patch in ax.patches] == [4.5] * (key in (GROSS, WITH_STEEL, EHE))


def test_one_stiffness_cannot_fit_every_column(lesson, cells):
    for method in (GROSS, WITH_STEEL, STIFFNESS):
        assert cells(method, lam=(80, 140), e=(0, 0.2)).max() < 0.85
    for method in (GROSS, WITH_STEEL):
        assert cells(method, lam=(20, 80), e=(1, 1)).min() > 1 and cells(method).max() < 1.07
    bent = lesson["general_peak"](lesson["our_section"], lesson["data"].but(L=100 * R, e=20)).shape()
    assert bent.moment.max() / bent.curvature.max() > 1.3 * 0.4 * 25_500 * lesson["our_section"].Ig / 1.6


def test_the_gross_stiffness_ignores_the_steel(cells):
    assert cells(GROSS, lam=(60, 140), e=(0.5, 1), case=LIGHT).min() > 1.1
    assert cells(GROSS, case=HEAVY).min() < 0.5
    assert abs(cells(WITH_STEEL, case=HEAVY) - 1).mean() < abs(cells(GROSS, case=HEAVY) - 1).mean() / 2


def test_ehe_is_close_and_then_conservative(cells):
    assert abs(cells(EHE, lam=(0, 80)) - 1).max() < 0.08 and cells(EHE, lam=(100, 140)).max() < 0.95
    assert cells(EHE, lam=(60, 140), case=NO_CREEP).max() < 0.98


def test_nominal_curvature_is_unsafe_with_creep(lesson, cells):
    worst = cells(CURVATURE).max()
    assert worst == max(ratios.max() for case, _ in lesson["all_maps"] for ratios in case.values()) > 1.25
    assert 0.4 < (cells(WITH_8).max() - 1) / (worst - 1) < 0.6  # "about half"
    assert cells(CURVATURE, case=NO_CREEP).max() < 1.1
    slenderness, Kphi = lesson.figure("both rows").axes[2].lines[0].get_xydata().T
    assert slenderness[np.argmax(Kphi < 1 + 1e-9)] == 75


def test_the_overall_factors_of_safety(lesson):
    load, factor, _, short = (
        dict(zip(lesson["safety"], column, strict=True))
        for column in np.transpose(list(lesson["safety"].values()))
    )
    # A stub's ratio of nominal to design strength is 1/φ, but for the block and the imperfection.
    assert [short["cirsoc_05"], short["aci_19"]] == pytest.approx([1.36 / 0.65] * 2, rel=0.06)
    assert 1 < min(factor.values()) == factor[CURVATURE] < 1 + (short[CURVATURE] - 1) / 2
    # Under the limit, δ = 1.4 gives the load in closed form.
    EI = cirsoc201_2005.flexural_stiffness(lesson["our_section"], beta_dns=0.72 / 1.36)["EI"]
    limited = 0.75 * np.pi**2 * EI / (8 * m) ** 2 * (1 - 1 / 1.4) / 1.36
    assert load["aci_19"] * kN == pytest.approx(limited, rel=GRID)
    assert load["aci_19"] < load["cirsoc_05"] / 2


def test_what_the_solutions_say(lesson, cells):
    assert _answer("11.3").value > _answer("11.2").value
    assert 1 < _answer("11.4").value < cells(GROSS, lam=(100, 100), e=(0.5, 0.5), case=LIGHT).item()
    assert lesson["all_maps"][LIGHT][1][GROSS][3, 4]
    assert _answer("11.5").value > 1
    assert 2 * lesson["curvature_check"]["lambda_lim"] < _answer("11.1a").value < lesson["our_lambda"]
