import math

import numpy as np
import pytest

from pandeo import InputError, units
from pandeo.course import check, lesson_data
from pandeo.course._lesson_data import Between, OneOf, _LessonData
from pandeo.display import agreement

RULES = {
    "h": 300.0, "M1": Between(0.0, 0), "psi": Between(1.0, 0, infinite=True), "bars": 4, "wind": False,
    "curvature": OneOf("single", ("single", "double")),
}  # fmt: skip


@pytest.mark.parametrize(
    ("name", "value", "cause"),
    [
        ("h", (27, 50.0), "decimal point"), ("h", 0, "not positive"), ("h", "30", "must be a number"),
        ("h", math.inf, "finite"), ("hh", 1, "nearest name is h"), ("M1", -5, "with no sign"),
        ("H", 1, "nearest name is h"), ("canto", 1, "It has h, M1, psi"), ("h", -300, "not positive"),
        ("bars", 4.5, "whole number"), ("wind", "no", "True or False"), ("curvature", "simple", "'double'"),
    ],
)  # fmt: skip
def test_a_bad_datum_is_named_and_no_later_cell_goes_on_without_it(name, value, cause):
    data = _LessonData(RULES)
    with pytest.raises(InputError, match=cause) as error:
        setattr(data, name, value)
    assert error.value._render_traceback_() == [str(error.value)]
    with pytest.raises(InputError, match=cause):
        data.but()


def test_changes_are_announced_and_a_copy_leaves_the_data_alone():
    data = _LessonData(RULES)
    changed = data.but(h=np.int32(30), psi=np.inf, M1=5e6, bars=6.0)
    assert "original data" in repr(data.announce()) and data.h == 300
    assert (type(changed.h), type(changed.bars), changed.psi) == (float, int, math.inf)
    note = repr(changed.announce())
    assert "changed h, M1, psi, bars." in note and note.count("check its unit") == 1


@pytest.mark.parametrize(
    ("lesson", "name", "unit"), [("04", "M_bottom_PB", units.kNm), ("05", "P", units.kN)]
)
def test_a_forgotten_unit_is_noticed_where_the_original_is_zero(lesson, name, unit):
    notes = [repr(lesson_data(lesson).but(**{name: 30 * size}).announce()) for size in (1, unit)]
    assert ["check its unit" in note for note in notes] == [True, False]


def test_a_choice_of_numbers_is_read_with_or_without_its_unit():
    assert [lesson_data("12").but(fyk=fyk).fyk for fyk in (400, 400 * units.MPa)] == [400, 400]


def test_an_unknown_lesson():
    with pytest.raises(InputError, match="no lesson"):
        lesson_data("4.2")


def test_a_unit_that_an_exercise_rebinds_is_put_back_in_a_lesson_only():
    for names, m in (({"data": _LessonData(RULES)}, units.m), ({}, 0.25)):
        exec("m = 0.25\nsaid = check('4.1', None).message", names := names | {"check": check})
        assert names["m"] == m and ("is a unit" in names["said"]) == (m == units.m)


def test_agreement_marks_each_row_that_differs():
    rows = [
        ["a", 1e6, 1e6 + 1e-3, "kN"],
        ["b", 1.0, 1.001],
        ["c", None, None],
        ["d", 2.0, None],
        ["e", "ok", "fails"],
    ]
    assert agreement(rows).differing == ("b", "d", "e")
    assert agreement(rows[:3], within=0.2).differing == ()
    assert "a (kN) | 1000 | 1000 | ✓" in repr(agreement(rows))
    assert [row[-1] for row in agreement(rows).rows] == ["✓", "✗", "–", "✗", "✗"]
