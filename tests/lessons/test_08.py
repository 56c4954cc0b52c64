"""Lesson 08 against the Cuenca thesis, a strip model and hand calculations."""

import numpy as np
import pytest

from data_edits import STOPPED, outcome
from lesson_runner import curve, ends, run_lesson
from pandeo import model_column
from pandeo.codes import aci318_11
from pandeo.course import check, lesson_data, load_example
from pandeo.course._cuenca import cuenca_section
from pandeo.units import cm, kgf, m, tf
from reference.strip_column import KGF_CM2, StripColumn, assert_picture_is_true, plotted

THESIS = load_example("cuenca_thesis")
TABLES = THESIS.tables
DATA = lesson_data("08")


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("08")


def test_the_lesson_and_the_data_file_have_the_same_column(lesson):
    assert lesson["section_of"](DATA) == cuenca_section()


def test_every_printed_result_is_compared(lesson):
    compared = {entry for table in lesson.comparisons for entry in table.compared}
    wanted = {THESIS.printed[name] for name in ("slenderness", "EI", "Pc")}
    for name, column in [
        ("5.2", "N"),
        ("5.2", "M"),
        ("5.3", "delta"),
        ("5.3", "M"),
        ("5.4", "M"),
        ("5.5", "M"),
        ("6.2", "method"),
    ]:
        wanted |= set(TABLES[name].printed(column).values())
    assert wanted <= compared


def test_the_other_columns_of_the_tables(lesson):
    section, t53, t54, t55 = cuenca_section(), TABLES["5.3"], TABLES["5.4"], TABLES["5.5"]
    assert aci318_11.nominal_strength(section, t53["c"])[1] == pytest.approx(t53["Mn"], abs=0.5 * kgf * m)
    assert section.ultimate_moment(t54["N"]) / t54["N"] == pytest.approx(
        t54["e"], rel=0.008
    )  # as its moments
    found = [model_column.capacity(section, N, DATA.length) for N in t55["N"]]
    assert [f.curvature for f in found] == pytest.approx(t55["curvature"], abs=0.001 / m)  # the thesis's step
    assert [f.first_order_moment for f in found] / t55["N"] == pytest.approx(t55["e"], rel=0.0035)
    # At the thesis's own curvatures, only its four digits and its tolerance on the load are left.
    total = section.resultants(section.equilibrium(t55["N"], t55["curvature"]))[1]
    assert total == pytest.approx(t55["M_total"], rel=3e-4)
    assert total / t55["N"] == pytest.approx(t55["e_total"], rel=1e-3)


def test_the_comparison_tables(lesson):
    t61, t62, t64 = TABLES["6.1"], TABLES["6.2"], TABLES["6.4"]
    # The loads are rounded to five figures, which moves a moment in its fifth.
    section = cuenca_section()
    block = np.vectorize(lambda N: aci318_11.nominal_moment(section, N))
    assert block(t61["N"]) == pytest.approx(t61["code"], rel=1e-4)
    assert block(t64["N"]) * (1 - t64["N"] / THESIS.printed["Pc"].value) == pytest.approx(
        t64["code"], rel=1e-4
    )
    by_method = [model_column.capacity(section, N, DATA.length).first_order_moment for N in t64["N"]]
    assert section.ultimate_moment(t61["N"]) == pytest.approx(t61["method"], rel=0.008)  # as table 5.4
    assert by_method == pytest.approx(t64["method"], rel=0.0035)  # as table 5.5
    for table, reference in [(t61, "code"), (t62, "SAP"), (t64, "code")]:
        assert abs(1 - table["method"] / table[reference]) == pytest.approx(table["gap"], abs=5e-4)


@pytest.mark.parametrize(("N", "length"), [(30 * tf, 5 * m), (172 * tf, 5 * m), (200 * tf, 10 * m)])
def test_the_open_tangency_is_the_package_s(lesson, N, length):
    expected = model_column.capacity(cuenca_section(), N, length).first_order_moment
    found = N * lesson["tangency"](DATA.but(N=N, length=length))[1]
    assert found == pytest.approx(expected, rel=1e-5)  # 2000 steps, and a smooth peak


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({}, "ok"),
        ({"length": 10 * m}, "fails"),
        ({"length": 16 * m}, "unstable"),
        ({"e_bottom": 10 * cm, "curvature": "double"}, "ok"),
        (
            {"e_bottom": 12 * cm, "curvature": "double"},
            "fails",
        ),  # e is 6.8 cm, but the end section holds 12.8
    ],
)
def test_the_verdict_covers_mid_height_and_the_ends(lesson, changes, verdict):
    data = DATA.but(**changes)
    assert lesson["verdict"](data, lesson["tangency"](data)[1]) == verdict


def test_a_buckled_column_goes_on_and_only_a_crushed_section_stops(lesson):
    assert outcome("08", {"length": 16 * m}, lesson) == ""
    assert outcome("08", {"N": 500 * tf}, lesson).startswith(STOPPED + "The section is crushed by 452 tf")


def test_the_five_shapes_of_annex_1(lesson):
    betas = [lesson["beta_of"](shape) for _, shape in lesson["shapes"]]
    assert betas == pytest.approx([1 / 12, 1 / np.pi**2, 5 / 48, 1 / 8, 1 / 4], rel=0.0011)  # 1000 pieces


def test_the_load_paths_end_as_the_text_says(lesson):
    ax, section = lesson.figure("Three load paths").axes[0], cuenca_section()
    shares = []
    for line, length in zip(ax.lines[1:], (1 * m, 3 * m, 10 * m), strict=True):
        M, N = line.get_xydata().T * [[tf * m], [tf]]
        shares.append(M[-1] / section.ultimate_moment(N[-1]))
        kappa = (M[12] / N[12] - 8 * cm) * np.pi**2 / length**2
        assert StripColumn.reinforced().bent(N[12], kappa)[1] == pytest.approx(M[12], rel=0.002)
    assert shares[:2] == pytest.approx([1, 1], rel=1e-5) and shares[2] < 0.95


def test_the_explorer_at_its_start_and_every_end(lesson):
    explorer = lesson.explorer("concrete_column")
    for move in [{}] + [{key: end} for key, control in explorer.controls.items() for end in ends(control)]:
        values = explorer._start | move
        explorer.set(**values)
        column = [values.pop(key) for key in ("N", "length", "e")]
        values["diameter"] = values.pop("bar")
        assert_picture_is_true(explorer.figure, StripColumn.reinforced(**values), *column)


def test_the_explorer_s_diagram_passes_through_table_5_5(lesson):
    M, N = plotted(lesson.explorer("concrete_column").figure, "column")
    # Chords between 40 loads cut the nose by up to 1 %.
    assert np.interp(TABLES["5.5"]["N"] / tf, N, M) * tf * m == pytest.approx(TABLES["5.5"]["M"], rel=0.01)


def test_the_line_meets_touches_and_leaves(lesson):
    explorer = lesson.explorer("two_directrices")
    for e, words in [(4, "meets"), (5.6, "touches"), (6, "has left")]:
        explorer.set(N=200 * tf, length=10 * m, e=e * cm)
        assert words in explorer.readout.value and "instability" in explorer.readout.value


def test_a_very_slender_column_gains_from_depth_and_not_from_fy(lesson):
    explorer, most = lesson.explorer("concrete_column"), []
    for move in ({"N": 100 * tf, "length": 16 * m, "e": 2 * cm}, {"fy": 5600 * KGF_CM2}, {"h": 42 * cm}):
        explorer.set(**move)
        most.append(plotted(explorer.figure, "highest")[1, 0])
    assert most[1] == pytest.approx(most[0], rel=1e-5) and most[2] > 1.2 * most[0]
    assert check("8.5", "C").status == "right"


@pytest.mark.parametrize(("length", "diameter"), [(5 * m, 20), (2 * m, 12), (16 * m, 32)])
def test_each_stiffness_magnifies_its_moment_to_the_section_s(lesson, length, diameter):
    explorer = lesson.explorer("three_stiffnesses")
    explorer.set(length=length, bar=diameter)
    section, Ec = lesson["section_of"](DATA.but(bar=diameter)), lesson["modulus"](DATA.fc)
    for option, name in lesson["CHOICES"].items():
        moments, loads = curve(explorer.figure.axes[0], name)
        for M, N in zip(moments[::15] * tf * m, loads[::15] * tf, strict=True):
            calc = aci318_11.flexural_stiffness(section, beta_dns=0, stiffness=option, N=N, M=M, Ec=Ec)
            share, Mn = (
                max(1 - N * length**2 / (np.pi**2 * calc["EI"]), 0),
                aci318_11.nominal_moment(section, N),
            )
            assert pytest.approx(share * Mn, abs=2e-6 * Mn) == M


def test_the_hook_is_where_the_refined_stiffness_leaves_its_lower_limit(lesson):
    explorer, section = lesson.explorer("three_stiffnesses"), cuenca_section()
    explorer.set(length=13.25 * m)
    M, N = curve(explorer.figure.axes[0], "refined formula") * [[tf * m], [tf]]
    hook = np.flatnonzero(np.diff(M) > 0.01 * tf * m)
    hook = hook[N[hook] > 20 * tf][0]
    share = lesson["stiffness"]("refined", section, N, M / N) / (lesson["modulus"](DATA.fc) * section.Ig)
    assert share[hook - 1] == pytest.approx(0.35) and share[hook + 1] > 0.35


def test_the_refined_stiffness_counts_no_more_than_550_mpa_of_steel(lesson):
    assert outcome("08", {"fy": 580}, lesson) == ""
