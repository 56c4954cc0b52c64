"""`pandeo mark` on a zip of 40 hand-ins and on one of 400, each with its own numbers and a stored drawing."""

import json
import sys
import tempfile
import time
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from pandeo._coursework import EXAMPLES  # noqa: E402
from pandeo._coursework.class_list import Student  # noqa: E402
from pandeo._coursework.register import Register, write_register  # noqa: E402
from pandeo._coursework.student_notebook import student_notebook  # noqa: E402
from pandeo.course.hand_in import your_answers  # noqa: E402
from planted_class import SEED, found, pandeo  # noqa: E402

EXAMPLE = EXAMPLES[sys.argv[1] if sys.argv[1:] else "hormigon_1"]


def timed(folder, size):
    """CPU seconds, and the lines of progress. The outputs are stored here, with no kernel."""
    students = [Student(f"{size}-{n}") for n in range(size)]
    write_register(folder, Register(EXAMPLE, SEED, students))
    asked = [(*answer, 0) for answer in EXAMPLE.asked]
    with zipfile.ZipFile(folder / "hand-ins.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for student in students:
            problem = EXAMPLE.problem(student.identifier, SEED)
            notebook = json.loads(student_notebook(EXAMPLE, problem.data, student))
            stored = your_answers(asked, problem.answers)._repr_mimebundle_()
            for cell, data in ((3, {"image/png": "A" * 100_000}), (-1, stored)):
                notebook["cells"][cell]["outputs"] = [{"output_type": "display_data", "data": data}]
            archive.writestr(f"{student.identifier}/work.ipynb", json.dumps(notebook))
    start = time.process_time()
    _, said = pandeo("mark", folder, folder / "hand-ins.zip")
    seconds = time.process_time() - start
    assert set(found(folder).values()) == {(95, "marked")}
    return seconds, said.count(f" of {size}\n")


with tempfile.TemporaryDirectory() as scratch:
    runs = [timed(Path(scratch, str(n)), size) for n, size in enumerate((3, 40, 400, 40))]
few, (many, lines) = (runs[1][0] + runs[3][0]) / 2, runs[2]  # the first run loads what marking needs
print(
    f"40 hand-ins {few:.2f} s, 400 hand-ins {many:.2f} s, ratio {many / few:.1f}, {lines} lines of progress"
)
