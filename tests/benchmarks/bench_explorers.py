"""Every explorer's median slider move, against `interact` drawing a new two-panel figure.

Both run in one real kernel and are timed by its CPU clock, turn and turn about. Lesson numbers may follow.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from lesson_runner import LESSONS, read_lesson  # noqa: E402

LIMIT = 0.25
MEASURE = """
import gc, statistics, time
import ipywidgets, matplotlib.pyplot as plt, numpy as np
from pandeo.display.explorer import _Explorer

def measure():
    def two_panels(a=1.0):
        x = np.linspace(0, 1, 100)
        figure, axes = plt.subplots(1, 2, figsize=(9.6, 3.8), dpi=100)
        for ax in axes:
            ax.plot(x, a * x**2, label="one")
            ax.plot(x, np.sin(a * x), label="two")
            ax.set(xlabel="x (mm)", ylabel="y (kN)")
        plt.show()

    def move(widget, name, value):
        start = time.thread_time()
        setattr(widget, name, value)
        return time.thread_time() - start

    def moves(widget):
        if hasattr(widget, "options"):
            return [("index", i) for i in range(len(widget.options)) if i != widget.index][:2]
        low, high, log = widget.min, widget.max, hasattr(widget, "base")
        stops = [low + round((high - low) * t / widget.step) * widget.step for t in np.linspace(0.1, 0.9, 7)]
        return [("value", 10**stop if log else stop) for stop in dict.fromkeys(stops)]

    baseline = ipywidgets.interactive(two_panels, a=(0.0, 1000.0)).children[0]
    move(baseline, "value", 2)
    found = [thing for thing in gc.get_objects() if isinstance(thing, _Explorer)]
    for explorer in sorted(found, key=lambda e: e._draw.__name__):
        ours, theirs = [], []
        for control in explorer.controls.values():
            explorer.reset()
            for name, value in moves(control.widget):
                if value != getattr(control.widget, name):
                    ours.append(move(control.widget, name, value))
            for _ in range(1 + 4 // len(explorer.controls)):
                theirs.append(move(baseline, "value", baseline.value + 1))
        print("RESULT", explorer._draw.__name__, statistics.median(ours), statistics.median(theirs))

measure()
"""


def measure(number):
    notebook = read_lesson(number)
    notebook.cells.append(nbformat.v4.new_code_cell(MEASURE))
    NotebookClient(
        notebook, kernel_name="python3", timeout=300, extra_arguments=["--log-level=CRITICAL"]
    ).execute()
    text = "".join(output.get("text", "") for output in notebook.cells[-1].outputs)
    return [line.split()[1:] for line in text.splitlines() if line.startswith("RESULT")]


if __name__ == "__main__":
    print(f"{'explorer':36}{'move':>9}{'interact':>11}{'ratio':>8}   (at most {LIMIT})")
    too_slow = False
    for number in sys.argv[1:] or LESSONS:
        for name, ours, theirs in measure(number):
            ours, theirs = 1000 * float(ours), 1000 * float(theirs)
            slow = ours > LIMIT * theirs
            too_slow |= slow
            note = "too slow" if slow else ""
            print(
                f"{number} {name:33}{ours:6.1f} ms{theirs:8.1f} ms{ours / theirs:8.2f}   {note}", flush=True
            )
    sys.exit(too_slow)
