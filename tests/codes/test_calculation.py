import math

import pytest

from calculator import substitutions
from pandeo import InputError, _language
from pandeo.codes import Worksheet
from pandeo.units import kgf


def euler():
    sheet = Worksheet("Euler <b>", EI=2e12, L=3000)
    sheet.step("Pe", "pi**2*EI/L**2", "kN", "Euler's load", "a clause")
    sheet.check("stands", "Pe > 3e6", "kN", "Does it stand?")
    return sheet.finish("fails", "Too weak.")


def test_a_step_shows_formula_substitution_result_and_clause():
    page = euler()._repr_html_()
    for piece in (
        r"P_{e} = \frac{\pi^{2}\, EI}{L^{2}}",
        r"2{\times}10^{12}}{3000^{2}}",
        r"2193\ \mathrm{kN}",
    ):
        assert piece in page
    assert "a clause" in page and "Euler &lt;b&gt;" in page and "Verdict: fails" in page


def test_other_units_change_the_display_and_not_the_value():
    calc = euler().in_units("kgf-cm")
    assert calc["Pe"] == pytest.approx(223_649 * kgf, rel=1e-5)
    assert "223\u202f649 kgf" in repr(calc)


@pytest.mark.parametrize(
    "formula",
    [
        "a - (b - c)", "a - b*c", "a + c", "-c**2", "c**2", "-(a + b)/c", "a/b/c", "a/(b/c)", "a/b*(a + c)",
        "a*-b", "(a/b)**c", "a**(1/3)", "1/(1 - d/b)", "max(a, abs(c))*2", "sqrt(a*b)/2", "a - c/b", "big**2",
        "c*a + c", "a + c*b", "a - -2*b", "a**-1*b", "(a*b)**2", "a/tan(b)", "1 - 1/(5 + 9*a) - 1/b",
        "(a/b)/((c + 1)*a/big)", "1/(a/b*c/d - c/big/(a*b))", "1/((a + b)/c + a/b**2 - a/(b/c))", "a*(b + c)",
    ],
)  # fmt: skip
def test_a_displayed_line_gives_the_displayed_result(formula):
    given = dict(a=7.123456, b=3.141123, c=-2.718281, d=3.140987, big=1.234567e9)
    sheet = Worksheet(**given)
    value = sheet.step("x", formula, "kN", "")
    assert value == pytest.approx(eval(formula, vars(math) | given))
    ((calculator, shown),) = substitutions(sheet.finish())
    assert f"{calculator:.4g}" == f"{shown:.4g}" == f"{value:.4g}"


def test_the_plain_text_is_in_words():
    lines = repr(euler()).splitlines()
    assert lines[1:] == ["Euler's load: Pe = 2193 kN", "Does it stand? no", "fails: Too weak."]


def test_a_missing_result_says_why():
    with pytest.raises(KeyError, match="Too weak"):
        euler()["Mc"]
    assert "Verdict" not in euler().only("Pe")._repr_html_()
    assert "Verdict" in euler().only("Pe", "Mc")._repr_html_()


@pytest.mark.parametrize(
    ("formula", "cause"), [("a/z", "needs z"), ("a/(a - 1)", "no value"), ("a +* (", "Cannot read")]
)
def test_a_bad_formula_names_its_cause(formula, cause):
    with pytest.raises(InputError, match=cause):
        Worksheet(a=1).step("x", formula, "", "")


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("b*h^3/12", r"with \*\*"),
        ("b//h", "//"),
        ("b % h", "%"),
        ("0,5*b", "decimal point"),
        ("b!", "!"),
        ("", "read"),
    ],
)
def test_a_sign_that_python_reads_otherwise_is_refused(formula, cause):
    sheet = Worksheet(b=300, h=400)
    with pytest.raises(InputError, match=cause):
        sheet.step("I", formula, "", "")
    with pytest.raises(InputError, match=cause):
        sheet.check("I", f"{formula} < 1", "", "")


def test_a_repeated_step_replaces_the_old_one():
    sheet = Worksheet(a=2)
    for name, formula in [("x", "a"), ("y", "2*a"), ("x", "3*a")]:
        sheet.step(name, formula, "", "")
    assert repr(sheet.finish()) == "x = 6\ny = 4"
    sheet.step("x", "y + 1", "", "")
    assert repr(sheet.finish()) == "y = 4\nx = 5"


def test_remarks_and_unused_values_show_with_the_verdict():
    sheet = Worksheet()
    sheet.optional(a=1, c=8, d=None)
    sheet.step("x", "2*a", "", "")
    sheet.remark("Look <again>.")
    sheet.remark("Look <again>.")
    calc = sheet.finish("ok", "Fine.")
    assert (calc.remarks, calc.not_needed) == (("Look <again>.",), ("c",))
    assert "Look &lt;again&gt;." in calc.in_units("US")._repr_html_() and "Look <again>." in repr(calc)
    assert "not needed here: c." in repr(calc) and "not needed here: c." in calc._repr_html_()
    assert repr(calc.only("x")) == "x = 2"


def test_noise_does_not_settle_a_check():
    sheet = Worksheet(a=1 + 1e-9, b=1, c=1 + 1e-6)
    assert [sheet.check("x", rule, "", "") for rule in ("a <= b", "b < a", "c <= b")] == [True, False, False]


@pytest.mark.parametrize(("language", "top", "clear"), [("en", "top", "clear"), ("es", "sup", "libre")])
def test_a_subscript_that_is_a_word_is_in_the_readers_language(monkeypatch, language, top, clear):
    monkeypatch.setattr(_language, "_language", language)
    sheet = Worksheet(symbols={"s": "s_{clear,min}"}, Ms_top=6.0, s=2.0, l_stop=1.0)
    sheet.step("V", "Ms_top/(s + l_stop)", "", "")
    calc = sheet.finish()
    assert f"{{M_{{s,{top}}}}}{{s_{{{clear},min}} + l_{{stop}}}}" in calc._repr_html_()
    assert calc["Ms_top"] == 6
