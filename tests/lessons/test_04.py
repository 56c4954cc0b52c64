import numpy as np
import pytest

from lesson_runner import curve, no_pixels, read_lesson, run_cells, run_lesson
from pandeo.codes import cirsoc201_2005, cirsoc201_2025
from pandeo.course import load_example
from pandeo.course._hormigon import hormigon_section
from pandeo.units import cm, kN, kNm, m, mm


@pytest.fixture
def lesson():
    return run_lesson("04")


def test_every_printed_value_is_compared(lesson):
    compared = {entry for table in lesson.comparisons for entry in table.compared}
    assert compared == set(load_example("hormigon_1").printed.values())
    assert round(lesson["rounded_values"]["Pc_PB"] / kN) == 4652
    assert lesson["rounded_values"]["delta_ns_PB"] == pytest.approx(1.96)


@pytest.mark.parametrize(("storey", "cross_ties"), [("1P", 3), ("PB", 1)])
def test_the_lesson_chooses_the_bars_and_ties_of_the_source(lesson, storey, cross_ties):
    data = lesson["data"].but(storey=storey)
    assert lesson["choose_bars"](data) == hormigon_section(storey)
    built, ties, faults = lesson["design_of"](data)
    assert len(cirsoc201_2005.cross_tied_bars(built)) / 2 == ties["cross_ties"] == cross_ties
    assert not faults


def test_a_column_that_has_buckled_is_never_magnified_or_passed():
    with no_pixels():
        lesson = run_cells(read_lesson("04").cells, {"L_PB": 5.5 * m})
    assert "delta_ns" not in lesson["design_moment"](lesson["data"])
    assert lesson["verdict"](lesson["data"]) == "unstable"
    assert not lesson.agreements[0].differing and "PB: unstable" in [
        ax.get_title() for ax in lesson.figure("cross-sections").axes
    ]


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        (dict(M_bottom_PB=15 * kNm, curvature_PB="double"), "ok"), (dict(h_PB=40 * cm), "ok"),
        (dict(M_top_PB=0), "ok"), (dict(M_top_PB=900 * kNm), "fails"), (dict(fc=15, h_PB=60 * cm), "fails"),
        (dict(L_PB=12 * m), "out of scope"), (dict(fc=25), "fails"),
    ],
)  # fmt: skip
def test_the_open_working_is_the_package_s_for_other_columns(lesson, changes, verdict):
    data = lesson["data"].but(**changes)
    sheet, calc = lesson["design_moment"](data), lesson["package_check"](data, cirsoc201_2005)
    assert lesson["verdict"](data) == calc.verdict == verdict
    assert lesson["value_of"](sheet, "Mc") == pytest.approx(lesson["value_of"](calc, "Mc"))


def test_the_first_floor_needs_both_changes_to_be_slender(lesson):
    explorer = lesson.explorer("first_floor")
    point = curve(explorer.figure.axes[1], "first floor").ravel()
    assert point == pytest.approx([-26 / 47, 26.86], abs=0.005)
    states = []
    for f, curvature in [(0, "double"), (0.5, "single"), (0, "single")]:
        explorer.set(f=f, curvature=curvature)
        states.append("<b>short" in explorer.readout.value)
    assert states == [True, True, False]


def test_the_ground_floor_goes_from_short_to_unstable(lesson):
    explorer = lesson.explorer("ground_floor")
    chart, diagram = explorer.figure.axes
    assert np.interp(43.33, *curve(chart, "magnifier")) == pytest.approx(1.934, abs=0.003)
    assert curve(diagram, "design")[:, 1] == pytest.approx([112.3, 2420], abs=0.05)
    for changes, state in [
        (dict(height=2.5 * m), "short"), (dict(h=45 * cm), "short"), ({}, "slender"),
        (dict(height=4.8 * m), "too close to buckling"), (dict(height=5.5 * m), "unstable"),
        (dict(h=20 * cm), "unstable"),
    ]:  # fmt: skip
        explorer.set(**explorer._start | changes)
        assert state in explorer.readout.value


def test_stiffness_and_not_strength_sizes_the_last_exercise(lesson):
    case = dict(N=2000 * kN, M1=30 * kNm, M2=90 * kNm, curvature="single", k=0.9, lu=5.2 * m, beta_dns=0.6)
    sections = (lesson["make_section"](lesson["data"].but(h_PB=h * cm), 20 * mm, 16 * mm) for h in (30, 35))
    weak, soft = (cirsoc201_2025.braced_column(section, **case) for section in sections)
    assert weak["utilisation"] > 1 > soft["utilisation"]
    assert soft.verdict == "fails"


def test_the_required_steel_puts_the_curve_through_the_demand(lesson):
    M, N = curve(lesson.figure("design chart").axes[1], "steel required")
    on_curve = np.interp(2420 * kN / 150_000, N[: N.argmax()], M[: N.argmax()])
    assert on_curve == pytest.approx(112.3 * kNm / 45e6, rel=2e-3)


def test_a_column_that_passes_only_in_the_plane_of_the_frame_is_not_called_a_design(lesson):
    narrow = dict(b=20 * cm, h_PB=40 * cm, per_face=2, PD_PB=500 * kN, PL_PB=200 * kN, L_PB=5 * m)
    with no_pixels():
        changed = run_cells(read_lesson("04").cells, narrow)
    assert changed["verdict"](changed["data"]) == "ok"
    assert "must change:\\n- the other plane: unstable" in str(changed.shown)
    assert "passes every case" in str(lesson.shown) and "passes every case" not in str(changed.shown)
