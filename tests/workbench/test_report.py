"""The report, and the picture that it shares with the form."""

import re
from dataclasses import replace

import numpy as np
import pytest

from pandeo.units import kN, kNm, m
from pandeo.workbench import Bars, Bending, Column, Combination, Restraint, check_column, save_report
from pandeo.workbench._picture import draw
from pandeo.workbench._report import document

LIGHT = Combination("light", 900 * kN, Bending(20 * kNm), beta_dns=0.6)
CORNER = Combination("$wind", 1500 * kN, Bending(90 * kNm), Bending(60 * kNm), beta_dns=0.6, phi_ef=1)
COLUMN = Column(
    "C1", "ACI 318-19", b=400, h=450, fc=25, fy=420, bars=Bars(20, edge=50, along_b=3, along_h=3),
    across_h=Restraint(3 * m, k=0.8), across_b=Restraint(3 * m), combinations=[LIGHT, CORNER],
)  # fmt: skip


def test_the_summary_comes_first_and_only_the_governing_combination_is_worked(tmp_path, monkeypatch):
    monkeypatch.setattr("pandeo._files.svg_math.typeset", str)  # drawing the formulas takes seconds
    page = save_report(tmp_path / "a.html", COLUMN).read_text(encoding="utf-8")
    summary, _, worked, _ = page.split("<section>")[1:]
    assert all(part in summary for part in ("C1: ok", "here: “Creep ratio φef”", "<img", "contour", "light"))
    assert "wind, which governs" in worked and re.search(r"= 2\.4\\ \\mathrm\{m\}", worked)  # k·l
    page = save_report(tmp_path / "b.html", COLUMN, all_combinations=True).read_text(encoding="utf-8")
    assert "4. Combination light</h2>" in page


def test_the_page_names_its_language(monkeypatch):
    monkeypatch.setattr("pandeo._language._language", "es")
    assert '<html lang="es">' in document("", [])


@pytest.mark.parametrize("compact", [False, True])
def test_the_picture_has_the_headline_s_combination_on_its_contour(compact):
    column = replace(COLUMN, b=None, h=None, D=500, bars=Bars(20, edge=60, count=8))
    result = check_column(column)
    figure = draw(column, result.outcomes, compact=compact).figure
    (ax,) = (ax for ax in figure.axes if ax.get_title().startswith("Both moments"))
    contour, _, demand = (line.get_xydata() for line in ax.lines)
    assert figure.get_suptitle() == "Combination $wind" and demand[0] == pytest.approx([60, 90])
    reach = np.interp(np.arctan2(60, 90), np.arctan2(*contour.T), np.hypot(*contour.T), period=2 * np.pi)
    both = result.governing.checks["both moments"]
    assert np.hypot(60, 90) / reach == pytest.approx(both["utilisation"], rel=0.01)  # between its points
    assert figure.get_figwidth() == (4.8 if compact else 9.6)
