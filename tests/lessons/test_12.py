"""Lesson 12: what its text says, and the picture of its form."""

from dataclasses import replace

import numpy as np
import pytest

from figure_checks import label_faults
from lesson_runner import curve, no_pixels, read_lesson, run_cell, run_cells, run_lesson, variables
from pandeo.codes import cirsoc201_2005
from pandeo.course import lesson_data
from pandeo.course._answers.lesson12 import COLUMN, GRAVITY
from pandeo.units import kN, kNm
from pandeo.workbench import check_column, propose_steel


def test_running_it_writes_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with no_pixels():
        lesson = run_cells(read_lesson("12").cells)
    assert lesson["first_column"] == lesson["bench"].column == lesson["original_column"]() == COLUMN
    assert not list(tmp_path.iterdir())


def test_what_the_text_says_of_the_first_column_is_so():
    governing = check_column(COLUMN).governing
    assert (governing.combination, governing.governs, governing.verdict) == (GRAVITY, "across b", "ok")
    assert len(check_column(COLUMN).remarks) == 2
    wider = check_column(replace(COLUMN, b=350))
    assert (wider.verdict, wider.remarks) == ("ok", ())
    today = replace(COLUMN, edition="CIRSOC 201-2025")
    gross, with_steel = (check_column(replace(today, method=name)) for name in ("gross", "with steel"))
    assert gross.verdict == "fails" and gross.utilisation < 1
    assert with_steel.governing.checks["across b"]["Pc"] < gross.governing.checks["across b"]["Pc"]
    assert "under 1 %" in check_column(replace(today, b=400)).headline
    assert check_column(propose_steel(replace(today, b=400))).verdict == "ok"


def test_a_first_column_that_no_steel_can_save_is_announced_and_the_lesson_goes_on():
    lesson, said = run_lesson("12"), ""
    with variables(lesson, lesson.names | {"first_column": replace(COLUMN, b=200)}) as names, no_pixels():
        for cell in lesson.cells:
            if "if first_column" in cell.source or "propose_steel(first" in cell.source:
                said += run_cell(cell.source, names, "cell")[0]
    assert "You have changed the first column" in said and "No steel within" in said


def test_what_the_text_says_of_the_spanish_design_is_so():
    lesson, data = run_lesson("12"), lesson_data("12")
    assert [lesson["verdict_of"](data.but(bar=bar)) for bar in (12, 16, 20)] == ["fails", "fails", "ok"]
    assert data.but(fyk=400).fyk == data.but(fyk=400.0).fyk == 400
    final = check_column(lesson["final_design"])
    assert (final.column.bars.diameter, final.verdict, final.remarks) == (20, "ok", ())
    spain = check_column(lesson["as_column"](data))
    assert [name for name, calc in spain.governing.checks.items() if calc.verdict != "ok"] == ["both moments"]
    europe = check_column(replace(spain.column, edition="EN 1992-1-1:2004"))
    assert spain.utilisation == europe.utilisation
    assert [result.governing.checks["detailing"]["s"] for result in (spain, europe)] == [240, 320]


def test_the_forms_picture_plots_the_check():
    picture = run_lesson("12")["bench"]._view.picture
    _, along, _, across_b = picture.figure.axes
    assert not label_faults(picture.figure)
    assert curve(along, "across h")[0] == pytest.approx([0, -30, 70, 0])
    # By hand: the minimum moment, magnified with Cm = 1.
    Pc = np.pi**2 * 0.4 * 23_500 * 450 * 300**3 / 12 / 1.7 / 3600**2
    Mc = 1550 * kN * 24 / (1 - 1550 * kN / (0.75 * Pc))
    dot = next(line for line in across_b.lines if line.get_label() == "design moment")
    assert dot.get_xydata()[0] == pytest.approx([Mc / kNm, 1550])
    M, N = curve(across_b, "design strength")
    strength = cirsoc201_2005.design_moment(COLUMN.section.rotated(), 1550 * kN) / kNm
    assert np.interp(1550, N[:-1], M[:-1]) == pytest.approx(strength, rel=2e-3)  # a chord of the curve
