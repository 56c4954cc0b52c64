"""Imports go one way, and the lessons load no tool."""

import ast
import subprocess
import sys

import pytest

from lesson_runner import LESSONS, ROOT, read_lesson

PACKAGE = ROOT / "helpers" / "pandeo"
HELPER = ["mechanics", "codes", "display", "course"]
TOOLS = ["_files", "workbench", "_coursework", "_cli"]
ORDER = HELPER + TOOLS
# The one import path that 0.1.0 had for the workbench, and the answers of the lesson that teaches it.
MAY_LOAD_THE_WORKBENCH = ["course/workbench.py", "course/_answers/lesson12.py"]


def imported(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, "Write the whole path of an import."
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def rank(module):
    """The place of a module in the order. Those at the top of the package, such as units, come first."""
    part = module.split(".")[1]
    return ORDER.index(part) if part in ORDER else -1


def test_every_folder_has_its_place_in_the_order():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(ORDER)


@pytest.mark.parametrize("part", ORDER)
def test_a_part_imports_only_from_those_before_it(part):
    faults = []
    for path in (PACKAGE / part).rglob("*.py"):
        name = path.relative_to(PACKAGE).as_posix()
        highest = ORDER.index("workbench" if name in MAY_LOAD_THE_WORKBENCH else part)
        for module in imported(path.read_text(encoding="utf-8")):
            upwards = module.startswith("pandeo.") and rank(module) > highest
            draws = part in ("mechanics", "codes") and module.startswith(("matplotlib", "ipywidgets"))
            faults += [f"{name} imports {module}"] * (upwards or draws)
    assert not faults


def test_no_lesson_but_the_workbenchs_loads_a_tool():
    lines = set()
    for number in set(LESSONS) - {"12"}:
        lines.add(f"import pandeo.course._answers.lesson{number}")
        for cell in read_lesson(number).cells:
            nodes = ast.walk(ast.parse(cell.source)) if cell.cell_type == "code" else []
            lines |= {ast.unparse(node) for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)}
    script = "\n".join([*sorted(lines), "import sys", "print(*sys.modules)"])
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    parts = {module.split(".")[1] for module in loaded.split() if module.startswith("pandeo.")}
    assert set(HELPER) <= parts and not parts & set(TOOLS)
