"""Every datum of every lesson at 0.7 and 1.4 times its value, and every other option.

`python start.py sweep lessons [NN ...]`.
No edit may end in a traceback, and under one in ten may stop a lesson.
"""

import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from data_edits import STOPPED, outcome, single_edits  # noqa: E402
from lesson_runner import LESSONS, no_pixels, read_lesson, run_cells  # noqa: E402


def outcomes(number):
    with no_pixels():
        original = run_cells(read_lesson(number).cells)
    return [(edits, outcome(number, edits, original)) for edits in single_edits(number)]


if __name__ == "__main__":
    numbers, total, stops, faults = sys.argv[1:] or list(LESSONS), 0, 0, 0
    with ProcessPoolExecutor() as pool:
        for number, results in zip(numbers, pool.map(outcomes, numbers), strict=True):
            for edits, found in results:
                total += 1
                stops += found.startswith(STOPPED)
                faults += bool(found) and not found.startswith(STOPPED)
                if found:
                    print(f"Lesson {number}, {edits}: {found}")
            print(f"After lesson {number}: {total} edits, {stops} stops, {faults} faults.", flush=True)
    sys.exit(bool(faults) or 10 * stops >= total)
