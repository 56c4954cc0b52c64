import math

import pytest

from lesson_runner import ends
from pandeo import InputError
from pandeo.display import menu, slider
from pandeo.units import kN, m


def typed(control, text):
    refusals = []
    control.on_refusal = refusals.append
    control.box.value = text
    return refusals


def load():
    return slider("N", 30 * kN, -10 * kN, 3000 * kN, 5 * kN, "kN")


@pytest.mark.parametrize(
    ("text", "value"),
    [("7,5", 7.5), (" 7.5 ", 7.5), (",5", 0.5), ("−2,5", -2.5), ("1 200", 1200), ("1,2e3", 1200),
     ("0,125", 0.125), ("62,125", 62.125), ("1,1250", 1.125), ("3000", 3000)],
)  # fmt: skip
def test_a_typed_value_is_used_exactly(text, value):
    control = load()
    assert not typed(control, text)
    assert control.read() == value * kN and float(control.box.value) == value
    assert abs(control.widget.value - value) <= 2.5


@pytest.mark.parametrize(
    ("text", "cause"),
    [("1.200", "Type 1200 or 1.2."), ("1,125", "Type 1125 or 1.1250."), ("3001", "not between -10 and 3000"),
     ("1e999", "not between"), *((text, "cannot be read") for text in ("", "7 kN", "1.200,5", "7 5", "nan"))],
)  # fmt: skip
def test_any_other_text_is_refused_and_changes_nothing(text, cause):
    control = load()
    (message,) = typed(control, text)
    assert cause in message and "N (kN) is still 30." in message
    assert (control.read(), control.box.value) == (30 * kN, "30")


def test_a_count_stays_whole():
    bars = slider("Bars", 4, 2, 8, 1)
    assert "not a whole number" in typed(bars, "4,5")[0]
    assert not typed(bars, "5,0") and repr(bars.read()) == "5"
    bars.widget.value = 7
    assert repr(bars.read()) == "7"


@pytest.mark.parametrize("value", [4237.0, 0.0, -1250.0, 55_555.0, math.inf])
@pytest.mark.parametrize("log", [False, True])
def test_a_slider_starts_at_any_value(value, log):
    control = slider("L", value, 1 * m, 10 * m, 0.1 if log else 0.1 * m, "m", log=log)
    assert control.read() == pytest.approx(value, rel=1e-12)
    control.write(5 * m)
    control.write(value)
    assert control.read() == pytest.approx(value, rel=1e-12)


def test_the_steps_stay_round_and_the_browsers_rounding_is_not_a_move():
    control = slider("M", 0.123, -0.3, 0.7, 0.1)
    assert ends(control) == [-0.3, 0.7]
    control.widget.value += 1e-9
    assert control.read() == 0.123
    control.widget.value = -0.3 + 3 * 0.1
    assert (control.read(), control.box.value) == (0, "0")


@pytest.mark.parametrize("size", [1e-7, 1e-13])
def test_a_slider_shows_tiny_values(size):
    control = slider("Curvature", 5 * size, size, 10 * size, size)
    assert float(control.box.value) == pytest.approx(5 * size, abs=0)
    control.widget.value = control.widget.max
    assert float(control.box.value) == control.read() == pytest.approx(10 * size, abs=0)


def test_a_menu_of_numbers_gains_its_starting_value_and_a_menu_of_words_does_not():
    bars = menu("Bar", [12, 16, 20], 14)
    assert bars.read() == 14 and ends(bars) == [12, 14, 16, 20]
    with pytest.raises(InputError, match="cannot start at 'triple'"):
        menu("Curvature", ["single", "double"], "triple")


def test_a_track_from_zero_to_infinity_reaches_a_fixed_end_and_a_pin():
    psi = slider("ψ", 1.383, 0.01, 100, 0.02, log=True, zero_to_infinity=True)
    psi.widget.value = 10**psi.widget.max
    assert (psi.read(), psi.box.value) == (math.inf, "∞")
    psi.widget.value = 10**psi.widget.min
    assert (psi.read(), psi.box.value) == (0, "0")
    for text, value in [
        ("inf", math.inf),
        ("500", 500),
        ("∞", math.inf),
        ("0", 0),
        ("1,383", 1.383),
        ("-1", 1.383),
    ]:
        psi.box.value = text
        assert psi.read() == value
    with pytest.raises(InputError, match="log=True"):
        slider("ψ", 1, 0, 10, 0.1, zero_to_infinity=True)
