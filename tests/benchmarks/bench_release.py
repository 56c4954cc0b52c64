"""Rectangular sections, columns and frames against release 0.1.0, which is taken from git's history.

Both packages are loaded in one process and take turns. Each job builds its bars and its section, and its
time is the least CPU time of many runs.
"""

import importlib
import sys
import tempfile
from pathlib import Path
from time import process_time

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from release.old_lessons import unpack

ROOT, RELEASE = Path(__file__).parents[2], "fb0afab"


def package(folder):
    """Import the package that is in a folder, and forget it so that another can be imported."""
    sys.path.insert(0, str(folder / "helpers"))
    pandeo = importlib.import_module("pandeo")
    assert Path(pandeo.__file__).is_relative_to(folder)
    sys.path.pop(0)
    for name in [name for name in sys.modules if name.partition(".")[0] == "pandeo"]:
        del sys.modules[name]
    return pandeo


def jobs(p):
    def column():
        return p.RCSection(400, 400, p.two_faces(400, 400, 40, 20, 5), p.Concrete(25), p.Steel(420))

    def tube():
        return p.FilledTube(200, 300, 12, p.Concrete(28), p.Steel(350))

    def frame(size=4):
        built, loads = p.Frame(), {}
        for i in range(size + 1):
            built.support((6000 * i, 0), "fixed")
            for j in range(1, size + 1):
                x, y = 6000 * i, 3000 * j
                built.member(f"C{i},{j}", (x, y - 3000), (x, y), 4e13, 3e9)
                if i:
                    built.member(f"B{i},{j}", (x - 6000, y), (x, y), 6e13, 3e9)
                loads[x, y] = (1e3, -1e5, 0)
        return (
            built.analyse(p.Loads(loads), second_order=True).moment("C0,1", 0)
            * built.buckling(p.Loads(loads)).factor
        )

    return {
        "curve": lambda: column().moment_curvature(1e6).moment,
        "curve of a tube": lambda: tube().moment_curvature(1e6).moment,
        "ultimate moments of 50 loads": lambda: column().ultimate_moment(np.linspace(0, 4e6, 50)),
        "capacity": lambda: p.model_column.capacity(column(), 1e6, 5000).first_order_moment,
        "diagram of 50 loads": lambda: p.model_column.interaction(column(), 5000).M,
        "peak load": lambda: p.general_method.peak_load(column(), 8000, 100, 50).N,
        "peak load of a tube": lambda: p.general_method.peak_load(tube(), 8000, 100, 50).N,
        "frame of 36 members": frame,
    }


def main():
    with tempfile.TemporaryDirectory() as folder:
        unpack(RELEASE, folder, "helpers")
        old, new = jobs(package(Path(folder))), jobs(package(ROOT))
    print(f"{'':30}{'0.1.0':>11}{'today':>11}{'ratio':>7}  difference in the results")
    for name in old:
        times, end = ([], []), process_time() + 1.5
        while process_time() < end:
            for job, record in zip((old[name], new[name]), times, strict=True):
                start = process_time()
                job()
                record.append(process_time() - start)
        before, after = (1000 * min(record) for record in times)
        difference = np.max(np.abs(new[name]() - old[name]())) / np.max(np.abs(old[name]()))
        print(f"{name:30}{before:8.2f} ms{after:8.2f} ms{after / before:7.2f}  {difference:.0e}")
    print("goal: no ratio over 1.10")


if __name__ == "__main__":
    main()
