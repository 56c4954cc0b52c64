import pytest
import sympy

from lesson_runner import ROOT
from pandeo import InputError
from pandeo.course import Answer, check, load_example
from pandeo.units import kgf, kN
from refresh import errata_page

ANSWER = Answer(4652 * kN, "kN", {"The 0.75 is missing.": 3489 * kN})


@pytest.mark.parametrize(
    ("answer", "status", "hint"),
    [
        (None, "waiting", "Waiting"), (..., "waiting", "Waiting"), (4650 * kN, "right", "Right"),
        (sympy.Float(4.68e6), "right", "Right"), (4652, "wrong", "multiply a number of kN"),
        (4.652 * kN, "wrong", "not thousands"),
        (4652e3 / kgf, "wrong", "units"), (4652e7, "wrong", "units"), (-4652 * kN, "wrong", "sign"),
        (3490 * kN, "wrong", "0.75"), (3490, "wrong", "0.75"), (4750 * kN, "wrong", "close"),
        (1234 * kN, "wrong", "a step at a time"), (0, "wrong", "a step at a time"),
        ((4, 65), "wrong", "comma"), (float("nan"), "wrong", "finite"),
    ],
)  # fmt: skip
def test_the_check_names_the_slip_and_keeps_the_answer(answer, status, hint):
    feedback = ANSWER.check(answer)
    assert feedback.status == status and hint in feedback.message
    assert "465" not in feedback.message + repr(ANSWER)


@pytest.mark.parametrize("unit", ["", "%"])
def test_a_percentage_is_not_blamed_on_units(unit):
    answer = Answer(0.234, unit, {"Use the net area.": 0.3})
    assert "percentage" in answer.check(23.4).message and "cm" not in answer.check(23.4).message
    assert "net area" in answer.check(30).message and "percentage" in answer.check(30).message


def test_more_digits_are_asked_for_only_when_rounding_is_the_cause():
    assert "more digits" in ANSWER.check(4700 * kN).message
    assert "digits" not in ANSWER.check(4712 * kN).message + ANSWER.check(5000 * kN).message


def test_an_answer_in_words():
    answer = Answer("unstable", slips={"Check Pu first.": "fails"})
    assert answer.check(" Unstable").status == "right" and "Check Pu" in answer.check("fails").message


@pytest.mark.parametrize("name", ["4.9", "44.1", "four"])
def test_an_unknown_exercise(name):
    with pytest.raises(InputError, match="no exercise"):
        check(name, 1)


def test_an_unknown_example():
    with pytest.raises(InputError, match="hormigon_1"):
        load_example("hormigon")


def test_the_errata_page_is_current():
    assert (ROOT / "docs" / "errata.md").read_text(encoding="utf-8") == errata_page()


def test_an_answer_in_quotes_is_not_told_about_commas():
    assert "no quotes" in check("3.1", "2168 kN").message
    assert "not a comma" in check("3.1", (2168, 300.0)).message
