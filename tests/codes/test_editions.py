"""An edition is one module and one line, and its functions can be found."""

import os
import pydoc
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import pandeo
from pandeo.codes import aci318_11, aci318_19, aisc360_10, aisc360_22, cirsoc201_2005, cirsoc201_2025

# It belongs to no family, and has its own names, labels and method.
MODULE = """
from pandeo.codes._edition import Edition, judge_both
from pandeo.codes.calculation import Worksheet

class Elastic(Edition):
    name, tube, moment, resistance = "Elastic 1900", True, "M", "My"
    methods, fields, labels = ("first yield",), ("gamma_s",), {"length": "Storey height"}

    def check_plane(self, plane):
        tube = plane.section
        sheet = Worksheet(self.name, M=plane.ends["M2"], W=2 * tube.Is / tube.h, fy=tube.steel.fy)
        sheet.given(gamma_s=plane.given["gamma_s"])
        sheet.step("My", "W*fy/gamma_s", "kN·m", "Moment at first yield")
        return sheet.finish("ok" if sheet.step("utilisation", "M/My", "", "") <= 1 else "fails", "By yield.")

    def check_both(self, planes, checks):
        self._collect(sheet := self._both_sheet(planes["h"].section), checks)
        return judge_both(sheet, "M_h/R_h + M_b/R_b", "")

    def diagram(self, member, checks):
        return [checks[0]["My"], 0], [0, member.section.squash_load]

_EDITION = Elastic()
"""
TABLE = """column,edition,b (mm),h (mm),t (mm),fc (MPa),fy (MPa),gamma_s,length_h (m),frame_h,N (kN),\
M_top_h (kN·m),M_bottom_h (kN·m),M_top_b (kN·m)
C,Elastic 1900,300,300,10,30,250,2,3,braced,500,60,0,30
"""
SCRIPT = """
from pandeo.workbench import check_column, form, load_columns, save_report

(column,) = load_columns("table.csv").columns
assert form(column).column == column
save_report("report.html", column)
print(check_column(column).utilisation)
"""


def test_a_new_edition_is_one_module_and_one_line(tmp_path):
    codes = shutil.copytree(Path(pandeo.__file__).parent, tmp_path / "pandeo") / "codes"
    (codes / "elastic.py").write_text(MODULE, encoding="utf-8")
    listed = (codes / "_editions.py").read_text(encoding="utf-8")
    (codes / "_editions.py").write_text(listed.replace("_MODULES = [", '_MODULES = [\n"elastic",'), "utf-8")
    (tmp_path / "table.csv").write_text(TABLE, encoding="utf-8")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=tmp_path, env=environment, capture_output=True)
    assert not done.returncode, done.stderr
    assert float(done.stdout) == pytest.approx(90e6 / ((300**4 - 280**4) / 1800 * 250 / 2))
    assert "Storey height" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "code", [aci318_11, aci318_19, cirsoc201_2005, cirsoc201_2025, aisc360_10, aisc360_22]
)
def test_a_module_offers_its_own_edition_s_functions_and_help_shows_them(code):
    assert "braced_column" in code.__all__
    assert all(getattr(code, name).__self__ is code._EDITION for name in code.__all__)
    assert "Check a column of a braced frame" in pydoc.render_doc(code)
