"""Lesson 09 against the Cuenca thesis, a strip model and the package."""

from dataclasses import replace

import numpy as np
import pytest

from data_edits import outcome
from lesson_runner import curve, ends, run_lesson
from pandeo import Steel, model_column
from pandeo.codes import aisc360_10, aisc360_22
from pandeo.course import lesson_data, load_example
from pandeo.course._cuenca import cuenca_tube
from pandeo.units import kgf, m, tf
from reference.strip_column import ES, StripColumn, assert_picture_is_true, plotted

THESIS = load_example("cuenca_thesis")
TABLES = THESIS.tables
DATA = lesson_data("09")
LENGTH = THESIS.inputs["tube"]["k"] * THESIS.inputs["tube"]["length"]


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("09")


def test_the_lesson_and_the_data_file_have_the_same_column(lesson):
    assert lesson["tube_of"](DATA) == cuenca_tube() and DATA.k * DATA.length == LENGTH


def test_every_printed_result_is_compared(lesson):
    compared = {entry for table in lesson.comparisons for entry in table.compared}
    wanted = {THESIS.printed[name] for name in ("r_tube", "EI_eff", "Pe1")}
    for name, column in [("5.8", "B1"), ("5.8", "M"), ("5.9", "M"), ("5.10", "M"), ("6.3", "code")]:
        wanted |= set(TABLES[name].printed(column).values())
    assert wanted <= compared


def test_the_other_columns_of_the_tables(lesson):
    tube, t58, t59, t510 = cuenca_tube(), TABLES["5.8"], TABLES["5.9"], TABLES["5.10"]
    assert aisc360_10.plastic_moment(tube, t58["N"]) == pytest.approx(t58["Mp"], rel=2e-5)  # five figures
    assert tube.ultimate_moment(t59["N"]) / t59["N"] == pytest.approx(t59["e"], rel=0.002)  # as its moments
    assert all(np.array_equal(TABLES["5.7"][column], t59[column]) for column in ("N", "e", "M"))
    # At the thesis's own curvatures every row agrees, the last three too, within its tolerance on the load.
    total = tube.resultants(tube.equilibrium(t510["N"], t510["curvature"]))[1]
    assert total == pytest.approx(t510["M_total"], rel=0.003)
    assert total / t510["N"] == pytest.approx(t510["e_total"], rel=0.003)
    left_over = total / t510["N"] - LENGTH**2 / np.pi**2 * t510["curvature"]
    assert left_over == pytest.approx(t510["e"], rel=0.0065)


def test_the_last_three_rows_against_a_fine_search(lesson):
    for N, found in zip(TABLES["5.10"]["N"][7:], lesson["found"][7:], strict=True):
        best = N * StripColumn.tube().left_over(N, LENGTH, np.linspace(0.0075, 0.01, 101) / m).max()
        assert found.first_order_moment == pytest.approx(best, rel=5e-4)  # 200 strips


def test_the_comparison_tables(lesson):
    t63, t65, Pe1 = TABLES["6.3"], TABLES["6.5"], 0.8 * lesson["euler_load"](DATA)
    assert cuenca_tube().ultimate_moment(t63["N"]) == pytest.approx(t63["method"], rel=0.002)  # as table 5.9
    assert aisc360_10.plastic_moment(cuenca_tube(), t65["N"]) * (1 - t65["N"] / Pe1) == pytest.approx(
        t65["code"], rel=2e-5
    )  # five figures
    assert lesson["by_method"][:7] == pytest.approx(t65["method"][:7], rel=0.0065)  # as table 5.10
    for table in (t63, t65):
        assert abs(1 - table["method"] / table["code"]) == pytest.approx(table["gap"], abs=5e-4)
    nearby = aisc360_10.plastic_moment(cuenca_tube(), np.array([51_509, 80_893]) * kgf)
    assert nearby == pytest.approx(t63["code"][:2], abs=0.5 * kgf * m)  # the reason given for those two rows


def test_the_open_plastic_distribution_is_the_package_s(lesson):
    tube = cuenca_tube()
    loads = 0.99 * np.linspace(tube.tensile_limit, tube.squash_load, 15)  # flanges too
    expected = aisc360_10.plastic_moment(tube, loads)
    assert [lesson["plastic_moment"](DATA, N) for N in loads] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({}, "ok"),
        ({"N": 20 * tf}, "ok"),  # under point C
        ({"e": 250}, "fails"),
        ({"length": 14 * m}, "unstable"),
        ({"t": 4.5, "N": 30 * tf}, "ok"),  # noncompact
        ({"t": 3, "N": 5 * tf}, "ok"),  # slender, under a light load
        ({"t": 2}, "out of scope"),
        ({"fc": 20}, "out of scope"),
        ({"fc": 75}, "out of scope"),
        ({"fy": 600}, "out of scope"),
    ],
)
def test_the_open_check_is_the_package_s(lesson, changes, verdict):
    data = DATA.but(**changes)
    calc = lesson["by_package"](data, aisc360_10)
    assert lesson["verdict"](data) == calc.verdict == verdict
    assert lesson["compression_class"](data) == aisc360_10.wall_class(lesson["tube_of"](data))
    if verdict in ("ok", "fails"):
        assert lesson["utilisation"](data) == pytest.approx(calc["utilisation"])


def test_the_classes_in_bending(lesson):
    # √(Es/Fy) = 23.9: a 300 mm web is compact down to 4.07 mm, and a 200 mm flange down to 3.57 mm.
    def classes(t):
        walls = (DATA.h, lesson["WEB_LIMITS"]), (DATA.b, lesson["FLANGE_LIMITS"])
        return [lesson["wall_class"](DATA.but(t=t), width, limits) for width, limits in walls]

    assert classes(4.1) == ["compact", "compact"] and classes(4) == ["noncompact", "compact"]
    assert classes(2.6) == ["noncompact", "slender"] and classes(2.1) == ["too thin", "slender"]


def test_thin_walls_under_a_crushing_load_do_not_stop_the_lesson(lesson):
    assert outcome("09", {"t": 2.0, "N": 600 * tf}, lesson) == ""


def test_what_the_text_says_of_the_results(lesson):
    old, new = (lesson["by_package"](DATA, code) for code in (aisc360_10, aisc360_22))
    assert (old.verdict, new.verdict, old["C3"], new["C3"]) == ("ok", "fails", 0.9, 0.9)
    assert not old.remarks and not new.remarks
    weak = aisc360_10.axial_strength(cuenca_tube().rotated(), LENGTH, Ec=lesson["modulus"](DATA))
    assert (TABLES["5.10"]["N"] > weak["Pe"]).sum() == 4
    assert [round(weak[name] / tf) for name in ("Pe", "Pn", "phi_Pn")] == [116, 102, 76]
    plane = model_column.capacity(cuenca_tube(), DATA.N, LENGTH).plane
    assert DATA.fy / DATA.Es < plane.at(DATA.h / 2) < 0.0035
    explorer = lesson.explorer("filled_tube")
    for length, failure in [(1.3 * m, "instability"), (0.7 * m, "failure of the section")]:
        explorer.set(length=length)
        assert failure in explorer.readout.value


def test_the_explorer_at_its_start_and_every_end(lesson):
    explorer = lesson.explorer("filled_tube")
    for move in [{}] + [{key: end} for key, control in explorer.controls.items() for end in ends(control)]:
        values = explorer._start | move
        explorer.set(**values)
        column = [values.pop(key) for key in ("N", "length", "e")]
        values["Fy"] = values.pop("fy")
        if values["t"] < 5.3:  # (300 - 2t)/t is over 2.26·√(Es/Fy) = 54.0
            assert "too thin" in explorer.readout.value and plotted(explorer.figure, "mechanical") is None
        else:
            assert_picture_is_true(explorer.figure, StripColumn.tube(**values), *column)


def test_the_walls_explorer_is_the_package_s(lesson):
    explorer = lesson.explorer("walls")
    moves = [{key: end} for key, control in explorer.controls.items() for end in ends(control)]
    for move in [{}, {"t": 4.5}, {"t": 3}, *moves]:
        values = explorer._start | move
        explorer.set(**values)
        tube = replace(cuenca_tube(), t=values["t"], steel=Steel(values["fy"], ES))
        assert aisc360_10.wall_class(tube) in explorer.readout.value
        if aisc360_10.wall_class(tube) != "too thin":
            for L, Pn in curve(explorer.figure.axes[1], "column curve").T[::33]:
                assert Pn * tf == pytest.approx(
                    aisc360_10.axial_strength(tube, L * m, Ec=lesson["modulus"](DATA))["Pn"]
                )
            for name in ("compact", "noncompact", "slender"):
                t, Pno = curve(explorer.figure.axes[0], name)[:, 3]
                assert aisc360_10.wall_class(replace(tube, t=t)) == name
                assert Pno * tf == pytest.approx(aisc360_10.axial_strength(replace(tube, t=t), LENGTH)["Pno"])
