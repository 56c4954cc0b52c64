"""Lesson 05: the printed results, the verdict for other data, and what the prose claims."""

import re

import numpy as np
import pytest
from pytest import approx

from lesson_runner import curve, no_pixels, read_lesson, run_cells, run_lesson
from pandeo import InputError
from pandeo.course import _ejemplo_9_source, check, load_example
from pandeo.units import cm, kN, m


@pytest.fixture
def lesson():
    return run_lesson("05")


def test_all_52_printed_combinations_follow_to_the_last_digit():
    assert [row[-1] for row in _ejemplo_9_source.combined_forces().rows] == ["✓"] * 52
    assert repr(_ejemplo_9_source.combinations_table()).count(" ✓") == 52


def test_every_printed_value_is_compared(lesson):
    tables = [*lesson.comparisons, _ejemplo_9_source.combined_forces()]
    assert set(load_example("ejemplo_9").printed.values()) <= {e for t in tables for e in t.compared}


def test_the_printed_k_gives_every_printed_k_prime():
    rows = {row[0]: row for row in _ejemplo_9_source.effective_lengths().rows}
    assert {row[-1] for label, row in rows.items() if label.startswith("k′")} == {"✓"}
    assert (float(rows["G of C3"][2]), float(rows["k of C3"][2])) == approx((1.56, 2.02), abs=0.005)


def test_the_section_properties_against_thin_strips(lesson):
    y = (np.arange(36_000) + 0.5) / 100 - 180
    outer, inner = (2 * np.sqrt(np.maximum(r**2 - y**2, 0)) for r in (168.3 / 2, 168.3 / 2 - 4))
    for column, width in (("C1", np.where(abs(y) > 167, 180, 8)), ("C2", outer - inner)):
        found, area = lesson["section_of"](lesson["data"], column), width / 100
        expected = [area.sum(), area @ y**2, area @ abs(y)]
        assert [found[key] for key in "AIZ"] == approx(expected, rel=1e-4)
    with pytest.raises(InputError, match="too thick"):
        lesson["i_section"](360, 180, 180, 8)


@pytest.mark.parametrize(
    ("column", "names"), [("C1", "2 3DI 4ID 4DI"), ("C2", "2 4DI"), ("C3", "2 3ID 3DI 4DI")]
)
def test_the_governing_pairs_include_the_worst(lesson, column, names):
    pairs = lesson["column_pairs"][column]
    assert [name for name, pair in pairs.items() if lesson["governs"](*pair, pairs)] == names.split()
    assert lesson["worst_combination"][column] in names.split()
    assert lesson["combinations"] == load_example("ejemplo_9").inputs["combinations"]


def test_the_second_rafter_is_in_single_curvature(lesson):
    found = lesson["nomogram_of"](lesson["data"], "C3")
    assert (found["ratio"], found["k"]) == approx((-0.63, 2.27), abs=0.01)


def test_the_first_column_is_critical_and_its_large_k_prime_is_not_held_to_200(lesson):
    checks = lesson["column_checks"]
    assert {found["verdict"] for column in checks.values() for found in column.values()} == {"ok"}
    # With a calculator: 22.1 / (2 × 1060) + 197.5 / 218.9, and 80.05 / (0.85 × 114.1 × 2.065).
    assert (checks["C1"]["3DI"]["used"], checks["C2"]["2"]["used"]) == approx((0.912, 0.400), abs=0.002)
    held, used = lesson["slenderness_of"](lesson["data"], "C1", lesson["storeys"]["3ID"])
    assert held < 200 < used


@pytest.mark.parametrize(
    ("edits", "column", "combination", "verdict"),
    [
        ({"wind": 1.2}, "C1", "3DI", "fails"),
        ({"tw1": 6}, "C1", "3DI", "out of scope"),
        ({"d2": 100, "t2": 10}, "C2", "3DI", "out of scope"),
        ({"P": 200 * kN}, "C2", "2", "unstable"),
        # The rafters buckle, which neither B1 nor B2 sees.
        ({"I_rafters": 20 * cm**4}, "C2", "3DI", "unstable"),
    ],
)
def test_other_data_get_other_verdicts(lesson, edits, column, combination, verdict):
    data = lesson["data"].but(**edits)
    found, analysis = lesson["storey_of"](data, combination), lesson["second_order_of"](data, combination)
    assert lesson["check_column"](data, column, found, analysis)["verdict"] == verdict


def test_a_frame_on_two_ideal_pins_does_not_pass_on_the_moments_of_G_10():
    edits = {"base1": "pinned", "height1": 5000, "height3": 5000, "P": 180 * kN, "wind": 0.8}
    with no_pixels():
        lesson = run_cells(read_lesson("05").cells, edits | {"d2": 219, "t2": 6, "I_rafters": 4000 * cm**4})
    assert lesson["magnified"](lesson["data"], "C3", lesson["storeys"]["3ID"])[2] == approx(90.8e6, rel=1e-3)
    assert lesson["column_checks"]["C3"]["3ID"]["Mu"] == approx(235.8e6, rel=1e-3)
    text = str(lesson.shown)
    assert "C1 fails" in text and "C3 fails" in text and text.count("because B1 and B2 give less") == 2
    assert "unsafe" in lesson.figure("as load is added").get_suptitle()
    assert not lesson.agreements[0].differing


def test_an_unstable_frame_is_said_to_be_so_and_the_lesson_goes_on():
    with no_pixels():
        lesson = run_cells(read_lesson("05").cells, {"P": 2000 * kN})
    text = str(lesson.shown)
    assert "The storey is unstable" in text and "C1 is unstable" in text and "is ok" not in text
    assert not lesson.agreements[0].differing


def test_one_cubic_element_gives_12_for_pi_squared(lesson):
    assert lesson["eigenvalue_load"](1.0, 1.0, 1) == approx(12)
    assert lesson["eigenvalue_load"](1.0, 1.0, 8) == approx(np.pi**2, rel=1e-4)  # the error falls as 1/n⁴


def test_k_prime_is_safe_under_gravity_and_unsafe_with_compressed_rafters(lesson):
    for c in ("C1", "C3"):
        gravity, wind = (
            lesson["storeys"][name]["k_prime"][c] / lesson["buckling_modes"][name].k(c)
            for name in ("1", "3DI")
        )
        assert wind < 1 < gravity


def test_the_magnifiers_are_safe_and_first_order_is_not(lesson):
    for ax in lesson.figure("as load is added").axes:
        first, code, exact = (
            curve(ax, name)[1] for name in ("first order", "B1 and B2", "second-order analysis")
        )
        assert (first < exact).all() and (exact < code).all()
        assert exact[0] == approx(first[0], rel=0.01)


def bars(explorer):
    """Nomogram, storey and eigenvalue k, for C1 and then C3."""
    return [line.get_ydata()[1] for line in explorer.figure.axes[1].lines if len(line.get_ydata())]


def test_the_frame_explorer_starts_at_the_example_and_answers_its_question(lesson):
    explorer = lesson.explorer("sway_frame")
    start = bars(explorer)
    assert [start[i] for i in (0, 2, 3, 5)] == approx([1.64, 2.669, 2.27, 1.649], rel=0.006)
    explorer.set(I3=4)
    assert 0.95 * start[2] < bars(explorer)[2] < start[2]  # the buckling load "grows very little"
    assert 1.8 * start[5] < bars(explorer)[5] < 2 * start[5]  # "nearly doubles"

    explorer.set(I3=1, extra=3 * 105.84 * kN)  # four times the load on the storey
    assert bars(explorer)[:2] == approx([start[0], 2 * start[1]])

    explorer.set(extra=0, combination="4DI", h1=5 * m)
    assert "not in compression" in explorer.readout.value
    assert bars(explorer)[1] == bars(explorer)[4] == 0


def test_where_the_lesson_says_that_the_hand_method_fails(lesson):
    explorer = lesson.explorer("sway_frame")
    explorer.set(h3=3 * m)
    assert bars(explorer)[1] < bars(explorer)[2]
    explorer.set(base1=1, base3=10)
    assert bars(explorer)[1] == approx(bars(explorer)[2], rel=0.03)  # "nearly agree"


def test_a_heavier_roof_ends_the_uplift(lesson):
    explorer = lesson.explorer("diagrams")
    explorer.set(combination="4DI")
    tension = float(re.search(r"([\d.]+) kN of <b>tension", explorer.readout.value)[1])
    assert tension == approx(13.59, rel=0.01)
    explorer.set(D=8 * kN / m)
    assert "<b>compression" in explorer.readout.value


def test_a_percentage_is_named_in_exercise_3():
    assert "percentage" in check("5.3", 24.1).message
