import numpy as np
import pytest

from lesson_runner import curve, run_lesson


def test_the_column_fails_with_ties_and_passes_with_a_spiral():
    lesson = run_lesson("14")
    tied, wound = (lesson["package_check"](lesson["data"], spiral) for spiral in (False, True))
    assert (tied.verdict, wound.verdict) == ("fails", "ok") and tied["Mc"] == wound["Mc"]
    assert not wound.remarks


def test_a_spiral_raises_the_cap_and_not_the_strength_in_bending():
    (ax,) = run_lesson("14").explorer("ties_or_spiral").figure.axes
    tied, wound = curve(ax, "ties"), curve(ax, "spiral")
    assert wound[1].max() / tied[1].max() == pytest.approx(0.85 * 0.75 / (0.80 * 0.65))
    bending = [np.interp(0, N[: N.argmax()], M[: N.argmax()]) for M, N in (tied, wound)]
    assert bending[0] == pytest.approx(bending[1])


def test_the_square_has_the_same_squash_load_and_a_larger_moment():
    chart = run_lesson("14").explorer("round_or_square").figure.axes[1]
    circle, square = curve(chart, "round"), curve(chart, "square")
    assert circle[1].max() == pytest.approx(square[1].max())
    assert 0.8 < circle[0].max() / square[0].max() < 0.97


@pytest.mark.parametrize(
    ("changes", "spiral", "cause"),
    [
        (dict(de=6), True, "too thin"),
        (dict(count=5, bar=25), True, "too few"),
        (dict(D=600), False, "under 1 %"),
    ],
)
def test_a_strong_column_whose_bars_break_the_rules_fails(changes, spiral, cause):
    lesson = run_lesson("14")
    data = lesson["data"].but(**changes)
    decides = lesson["deciding_check"](data, spiral)
    assert lesson["package_check"](data, spiral).verdict == "ok"
    assert decides.verdict == "fails" and cause in decides.reason
