"""Lesson 07: its open code against the package, and its explorers against calculations by hand."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from data_edits import outcome
from lesson_runner import curve, ends, run_lesson
from pandeo.codes import ehe08
from pandeo.course import check, lesson_data, load_example
from pandeo.units import cm, kN, kNm, m
from reference.design_moment_by_hand import design_moment_by_hand

DATA = lesson_data("07")


@pytest.fixture(scope="module")
def lesson():
    return run_lesson("07")


def states(explorer):
    """Put the explorer at its start, then each control at each end, and give the values each time."""
    start = {name: control.read() for name, control in explorer.controls.items()}
    for move in [{}] + [{name: end} for name, control in explorer.controls.items() for end in ends(control)]:
        explorer.set(**start | move)
        yield start | move


def point(ax, label):
    return curve(ax, label)[:, -1]


def alpha_by_hand(A, B, sway):
    if sway:
        return math.sqrt((7.5 + 4 * (A + B) + 1.6 * A * B) / (7.5 + A + B))
    return (0.64 + 1.4 * (A + B) + 3 * A * B) / (1.28 + 2 * (A + B) + 3 * A * B)


def e_tot_by_hand(N, e1, e2, l0, h, b=300, C=0.24, beta=1):
    """Every section here has a minimum eccentricity of max(h/20, 20 mm), and fck = 25 and fyk = 500 MPa."""
    least, ic = max(h / 20, 20), h / 12**0.5
    e1, e2 = e1 if abs(e1) >= least else least, max(e2, least)
    if l0 / ic <= 35 * math.sqrt(C * b * h * 25 / 1.5 / N * (1 + 0.24 * h / e2 + 3.4 * (e1 / e2 - 1) ** 2)):
        return e2
    e = max(0.6 * e2 + 0.4 * e1, 0.4 * e2)
    return max(e + (1 + 0.12 * beta) * (1 / 460 + 0.0035) * (h + 20 * e) / (h + 10 * e) * l0**2 / 50 / ic, e2)


def test_every_printed_value_is_compared(lesson):
    compared = {entry for table in lesson.comparisons for entry in table.compared}
    assert compared == set(load_example("ehe_pilar").printed.values())


def test_alpha_takes_fixed_and_pinned_ends(lesson):
    ideal = [(0, 0), (0, np.inf), (np.inf, 0), (np.inf, np.inf)]
    assert [lesson["alpha_of"](*ends, sway=False) for ends in ideal] == approx([0.5, 0.7, 0.7, 1])
    assert [lesson["alpha_of"](*ends, sway=True) for ends in ideal] == approx([1, 2, 2, np.inf])
    assert check("7.1", lesson["buckling_length"](DATA.but(end_A="pinned"))).status == "right"


def test_a_wall_may_be_rounded_up_but_not_down():
    found = [check("7.4", length * m).status for length in (5.5, 5.62, 5.7, 5.75, 6, 6.5)]
    assert found == ["wrong", "right", "right", "right", "right", "wrong"]


@pytest.mark.parametrize("layout", ["opposite", "four", "side"])
@pytest.mark.parametrize(
    "changes",
    [{"sway": True}, {}, {"M_B": 0}, {"M_B": 190 * kNm, "curvature": "single"}, {"per_face": 2}, {"fck": 70}],
)
def test_the_open_code_is_the_package(lesson, layout, changes):
    data = DATA.but(layout=layout, per_face=4, bar=20, sway=False).but(**changes)
    section, nu = lesson["section_of"](data), lesson["reduced"](data, data.N)
    M1, M2 = sorted([data.M_A, data.M_B])
    loads = {"N": data.N, "M1": M1, "M2": M2, "curvature": data.curvature, "l0": 11 * m, "sway": data.sway}
    for form, omega in (("omega", lesson["steel_ratio"](data)), ("C", None)):
        calc = ehe08.isolated_column(section, **loads, form=form)
        assert calc["lambda_inf"] == approx(lesson["lambda_inf"](data, nu, omega))
    assert calc["M_tot"] / calc["Mu"] == approx(lesson["share_used"](data, 11 * m))
    assert calc.verdict == lesson["verdict"](data, 11 * m)


@pytest.mark.parametrize(
    ("changes", "verdict"),
    [
        ({"b": 24 * cm, "N": 500 * kN}, "fails"),
        ({"fck": 20, "N": 500 * kN}, "fails"),
        ({"N": 5000 * kN}, "fails"),
        ({"fyk": 600}, "out of scope"),
        ({"length": 12 * m}, "out of scope"),
    ],
)
def test_the_open_verdict_knows_the_limits_of_the_code(lesson, changes, verdict):
    data = DATA.but(**changes)
    l0 = lesson["buckling_length"](data)
    assert lesson["verdict"](data, l0) == lesson["by_package"](data, l0).verdict == verdict


def test_a_crushed_and_too_slender_pilar_does_not_stop_the_lesson(lesson):
    assert outcome("07", {"N": 5000 * kN, "length": 25 * m}, lesson) == ""


def test_the_story_that_the_prose_tells(lesson, capsys):
    section, l0 = lesson["section_of"](DATA), lesson["buckling_length"](DATA)
    calc = lesson["by_package"](DATA, l0)
    assert calc.verdict == ehe08.detailing(section, N=DATA.N).verdict == "ok" and not calc.remarks
    assert (
        calc["lambda_inf"]
        < calc["slenderness"]
        < lesson["lambda_inf"](DATA, 0.9, lesson["steel_ratio"](DATA))
    )
    lesson["print_steel_required"](DATA)
    assert "25.4 cm²" in capsys.readouterr().out
    assert design_moment_by_hand(section.with_steel(25.4 * cm**2), DATA.N) == approx(calc["M_tot"], rel=0.002)
    assert [(calc.verdict, calc.remarks) for _, calc, *_ in lesson["checks"]] == [("ok", ())] * 3


def test_joints(lesson):
    explorer = lesson.explorer("joints")
    for v in states(explorer):
        A, B = (
            (400**3 + v[f"column_{end}"] ** 3) / 3 / (v[f"left_{end}"] ** 3 / 5 + v[f"right_{end}"] ** 3 / 6)
            for end in "AB"
        )
        for ax, sway in zip(explorer.figure.axes[1:], (False, True), strict=True):
            written = [
                (t.xy[1], float(t.get_text())) for t in ax.texts if t.xy[0] == 0.05 and t.get_text() != "∞"
            ]
            reading = np.interp(curve(ax, "ruler")[1][1], *np.transpose(written))
            assert reading == approx(
                alpha_by_hand(A, B, sway), rel=0.025
            )  # the formulas' own error is under 2 %
        root = brentq(lambda u: (A * B * u**2 - 36) / (6 * (A + B)) - u / math.tan(u), 0.1, 3.1)  # noqa: B023
        assert f"<b>{math.pi / root:.3f}</b> with it" in explorer.readout.value
        assert reading == approx(math.pi / root, rel=0.005)  # as fine as a ruler reads


def test_limits(lesson):
    explorer = lesson.explorer("limits")
    for v in states(explorer):
        e, w = v["relative"], v["omega"]
        ratio = v["ratio"] if abs(v["ratio"]) * e >= 0.05 else 0.05 / e
        for name, C, A, a in (
            ("opposite", 0.24, 0.4, 1),
            ("four", 0.2, 0.27, 0.93),
            ("side", 0.16, 0.14, 0.85),
        ):
            forms = (C, 0.24), (A * w + 0.12, (A * w + 0.12) / (a * w + 0.56))
            for ax, (top, B) in zip(explorer.figure.axes, forms, strict=True):
                nu, limit = curve(ax, f"{name} faces")
                assert limit == approx(
                    np.minimum(35 * np.sqrt(top / nu * (1 + B / e + 3.4 * (ratio - 1) ** 2)), 100)
                )


def test_whole_check(lesson):
    explorer = lesson.explorer("whole_check")
    _, ranges, diagram = explorer.figure.axes
    M, N = curve(diagram, "design strength")
    assert M[20] * kNm == approx(design_moment_by_hand(lesson["section_of"](DATA), N[20] * kN))
    layouts = {"opposite": (0.24, 1), "four": (0.2, 4 / 3), "side": (0.16, 1.5)}
    for v in states(explorer):
        h, N = v["h"], v["N"]
        A, B = (
            (h**3 / v["length"] + v[f"column_{end}"] ** 3 / 3000)
            / (v[f"beams_{end}"] ** 3 * (0.75**3 / 5000 + 1 / 6000))
            for end in "AB"
        )
        l0 = alpha_by_hand(A, B, v["sway"]) * v["length"]
        assert point(ranges, "λ of the pilar")[1] == approx(l0 * 12**0.5 / h)
        if l0 * 12**0.5 / h > 100:
            assert "general method" in explorer.readout.value
            continue
        M1, M2 = sorted((v["M_A"], v["M_B"]), key=abs)
        M1 *= -1 if v["curvature"] == "double" else 1
        e2 = M2 / N
        e_tot = e_tot_by_hand(N, e2 if v["sway"] else e2 * M1 / M2, e2, l0, h, 300, *layouts[v["layout"]])
        assert point(diagram, "second order") == approx([N * e_tot / kNm, N / kN])

    lesson.explorer("whole_check").set(sway=False, length=8 * m)
    assert "is short" in explorer.readout.value
    explorer.set(sway=True, length=16 * m, h=25 * cm)
    assert "out of scope" in explorer.readout.value and "general method" not in explorer.readout.value


def test_both_axes(lesson):
    explorer, section = lesson.explorer("both_axes"), lesson["section_of"](DATA)
    zones, shares = explorer.figure.axes
    for v in states(explorer):
        N, ex, ey = v["N"], abs(v["ex"]), abs(v["ey"])
        about_x = (
            N
            * e_tot_by_hand(N, ey, ey, lesson["buckling_length"](DATA), 400)
            / ehe08.design_moment(section, N)
        )
        about_y = (
            N
            * e_tot_by_hand(N, ex, ex, 3000, 300, 400, 0.16, 1.5)
            / ehe08.design_moment(section.rotated(), N)
        )
        assert point(shares, "the load") == approx([about_y, about_x])
        load = zones.transData.transform(point(zones, "the load"))
        shaded = any(patch.contains_point(load) for patch in zones.patches)
        assert shaded == ("Separate" in explorer.readout.value) == (not 0.25 < ex / 300 / (ey / 400) < 4)
    verdicts = []
    for ey in (7, 13, 13.5):  # the lesson's prediction
        lesson.explorer("both_axes").set(ey=ey * cm)
        verdicts.append("fails" in explorer.readout.value)
    assert verdicts == [False, True, False]


def test_building(lesson):
    explorer = lesson.explorer("building")
    (ax,) = explorer.figure.axes
    for v in states(explorer):
        EI = 8500 * 33 ** (1 / 3) * 2 * 0.25 * (v["wall"] / m) ** 3 / 12  # MN·m²
        for label, k1 in (("limit, uncracked walls", 0.62), ("limit, cracked walls", 0.31)):
            n, limit = curve(ax, label)
            assert limit == approx(k1 * n / (n + 1.6) * EI / (3 * n) ** 2)
        assert point(ax, "the building's load") == approx([20, 20 * v["storey_load"] / 1e6])


@pytest.mark.parametrize(
    ("changes", "verdicts"),
    [
        ({}, ["ok", "ok", "ok"]),
        (dict(b=25 * cm, h=45 * cm, length=7 * m, sway=False, M_A=40 * kNm), ["ok", "fails", "ok"]),
        (dict(bar=32, per_face=5, layout="four", N=3500 * kN), ["ok", "ok", "fails"]),
    ],
)
def test_the_other_plane_and_the_bars_have_their_own_verdicts(changes, verdicts):
    checks = run_lesson("07")["three_checks"](lesson_data("07").but(**changes))
    assert [calc.verdict for _, calc in checks] == verdicts
