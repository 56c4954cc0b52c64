"""Every lesson holds when a student changes its data, binds names and runs cells again."""

import ast
import random

import pytest

from data_edits import STOPPED, outcome, single_edits
from lesson_runner import (
    LESSONS,
    content,
    exercises,
    is_data,
    no_pixels,
    read_lesson,
    run_cell,
    run_lesson,
    variables,
)
from pandeo.course import check, lesson_data
from refresh import with_result

pytestmark = pytest.mark.parametrize("number", LESSONS)

# What a student is likely to call things in an exercise. No cell may need one of these from another cell.
STUDENTS_NAMES = """
    A B C D E F G H I K L M N P Q R S T V W Z a b c d e f g h i j k l n p q r s t u v w x y z
    EI Ec Es Ig Ag As Ac Pc Pe Pu Pcr Cm Mc Mu Md Nd M0 M1 M2 B1 B2 e0 e1 e2 l0 lu fc fy fck fcd fyd
    alpha beta delta lam nu omega phi rho ratio length load moment depth width area
    answer bars calc column concrete frame result section sheet steel tube value
""".split()  # noqa: SIM905
SPOILT = object()


def bound_by(code):
    nodes = list(ast.walk(ast.parse(code)))
    names = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    return names | {node.name for node in nodes if isinstance(node, ast.FunctionDef)}


def spoilt(lesson):
    solutions = [name for _, _, code in exercises(lesson.cells) for name in bound_by(code)]
    return dict.fromkeys(STUDENTS_NAMES + solutions, SPOILT)


def test_the_data_are_in_one_cell_and_are_the_original_ones(number):
    lesson = run_lesson(number)
    (position,) = [i for i, cell in enumerate(lesson.cells) if is_data(cell)]
    assert "original data" in lesson.shown[position][-1]
    lines = lesson.cells[position].source.splitlines()
    given = [
        line.split()[0].removeprefix("data.") for line in lines if line.startswith("data.") and " = " in line
    ]
    assert sorted(given) == sorted(lesson_data(number)._rules)


def test_each_cell_run_again_gives_the_same_output_whatever_the_student_has_bound(number):
    lesson = run_lesson(number)
    # Backwards, so that no cell is helped by the one before it having just been run.
    with variables(lesson, dict(lesson.names)) as names, no_pixels():
        for position in reversed(lesson.shown):
            names.update(spoilt(lesson))
            printed, outputs = run_cell(lesson.cells[position].source, names, f"cell {position}")
            assert [printed, *map(content, outputs)] == lesson.shown[position], f"cell {position}"


def test_each_solution_passes_whatever_the_student_has_bound_and_shows_its_result(number):
    lesson = run_lesson(number)
    for position, exercise, code in exercises(lesson.cells):
        with variables(lesson, lesson.names_at[position] | spoilt(lesson)) as names:
            exec(code, names)
            assert check(exercise, names["answer"]).status == "right", exercise
        solution = lesson.cells[position + 1].source
        assert solution == with_result(solution, exercise), "Run refresh."


def test_edits_to_the_data_end_in_no_traceback_and_agree_with_the_package(number):
    lesson, dice = run_lesson(number), random.Random(number)
    assert lesson.agreements or number == "00"  # which writes no method in the open
    assert not [label for table in lesson.agreements for label in table.differing]
    edits = list(single_edits(number))
    for count in (1, 2, 3):
        together = {name: value for edit in dice.sample(edits, count) for name, value in edit.items()}
        found = outcome(number, together, lesson)
        assert not found or found.startswith(STOPPED), f"{together}: {found}"


def test_the_lesson_has_its_shape(number):
    cells = read_lesson(number).cells
    assert len(list(exercises(cells))) in ((1,) if number == "00" else (4, 5, 6))
    code = [cell for cell in cells if cell.cell_type == "code"]
    assert "pip install" in code[0].source, "The first cell says what to install, if pandeo is missing."
    for cell in code:
        if "explore(" in cell.source:
            assert "panels(" in cell.source, "An explorer is one cell."
            assert is_folded(cell) or number == "00", "An explorer is folded."


def is_folded(cell):
    return cell.metadata.get("jupyter", {}).get("source_hidden")


def beyond_a_first_course(node):
    comprehensions = ast.ListComp | ast.DictComp | ast.SetComp | ast.GeneratorExp
    if isinstance(node, comprehensions):
        return len(node.generators) > 1 or sum(isinstance(n, comprehensions) for n in ast.walk(node)) > 1
    return (
        isinstance(node, ast.NamedExpr | ast.Lambda | ast.Starred | ast.Yield)
        or (isinstance(node, ast.keyword) and node.arg is None)
        or (isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitOr))
        or bool(getattr(node, "decorator_list", None))
    )


def test_open_cells_and_solutions_use_the_python_of_a_first_course(number):
    cells = read_lesson(number).cells
    sources = [cell.source for cell in cells if cell.cell_type == "code" and not is_folded(cell)]
    sources += [code for _, _, code in exercises(cells)]
    nodes = [node for source in sources for node in ast.walk(ast.parse(source))]
    assert not [ast.unparse(node) for node in nodes if beyond_a_first_course(node)]
