"""For each problem, a class with planted mistakes, in every language and in the notebooks of release 0.1.0.

`python start.py sweep marking`. It needs git's history. Every notebook is run, with its drawing.
The folder of 0.1.0 then takes a late student, and many more students' numbers are compared with it.
"""

import io
import json
import os
import re
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

ROOT = Path(__file__).parents[2]
sys.path.insert(0, str(ROOT / "tests"))

from pandeo._coursework import EXAMPLES  # noqa: E402
from planted_class import KINDS, SEED, found, give_out, kernel, marks, pandeo, plant  # noqa: E402

CLASS = [f"{n:03d}" for n in range(len(KINDS))]
DRAWS = 100
FIRST_RELEASE = f"""
import json, sys
from pandeo.__main__ import main
from pandeo.course import _assign_command
from pandeo.course._coursework import EXAMPLES

_assign_command.typeset = lambda page: page
for name in EXAMPLES:
    assert main(["assign", "class.csv", "--example", name, "--seed", {SEED!r}, "--out", "0.1.0-" + name]) == 0
draws = lambda e: [[d.value for d in e.problem(str(n), "ñ").data.values()] for n in range({DRAWS})]
json.dump(dict(zip(EXAMPLES, map(draws, EXAMPLES.values()))), open("draws.json", "w"))
"""


def write_with_the_first_release(scratch):
    packed = subprocess.check_output(["git", "archive", "fb0afab", "helpers", "data"], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(packed)) as archive:
        archive.extractall(scratch, filter="data")
    (scratch / "class.csv").write_text("id,name\n" + "".join(f"{i},Student {i}\n" for i in CLASS))
    env = os.environ | {"PYTHONPATH": str(scratch / "helpers")}
    subprocess.check_output([sys.executable, "-c", FIRST_RELEASE], cwd=scratch, env=env)
    return json.loads((scratch / "draws.json").read_text())


def key_of(folder):
    """As numbers: 0.008 is now written 0.0080, which a Spanish spreadsheet does not read as 8."""

    def value(text):
        return float(text) if re.fullmatch(r"-?\d+\.\d+", text) else text

    return {i: {h: value(text) for h, text in row.items()} for i, row in marks(folder, "key.csv").items()}


def checks(scratch, run):
    draws = write_with_the_first_release(scratch)
    languages = ["en", *(path.name for path in ROOT.glob("helpers/pandeo/locale/*/"))]
    for name, example in EXAMPLES.items():
        today = [[d.value for d in example.draw(str(n), "ñ").values()] for n in range(DRAWS)]
        yield f"{name}: {DRAWS} students have the numbers of 0.1.0", today == draws[name]
        for kind in ("0.1.0", *languages):
            folder = scratch / f"{kind}-{name}"
            if kind in languages:
                give_out(folder, name, CLASS, "--language", kind)
            planted = plant(folder, name, CLASS, run)
            status, _ = pandeo("mark", folder, folder / "hand-ins.zip")
            yield f"{name}, {kind}: the planted marks", status == 0 and found(folder) == planted

        folder = scratch / f"0.1.0-{name}"
        key, notebooks = key_of(folder), {p: p.read_bytes() for p in folder.glob("students/*")}
        give_out(folder, name, ["late"])
        after = key_of(folder)
        same = after == key | {"late": after["late"]} and all(
            p.read_bytes() == notebooks[p] for p in notebooks
        )
        yield f"{name}, 0.1.0: a late student changes nobody's notebook or key", same


if __name__ == "__main__":
    faults = 0
    with tempfile.TemporaryDirectory() as scratch, kernel(drawing=True) as run:
        for what, holds in checks(Path(scratch), run):
            print("ok    " if holds else "FAILED", what, flush=True)
            faults += not holds
    sys.exit(bool(faults))
