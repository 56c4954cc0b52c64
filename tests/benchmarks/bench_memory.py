"""A kernel's peak memory for each lesson: what one student costs a JupyterHub, beside their own server.

python tests/benchmarks/bench_memory.py [NN ...]
"""

import os
import sys
import tempfile

import nbformat
from nbclient import NotebookClient

from pandeo.course._folders import course_folder

# Run last in the kernel: each slider goes to both ends, which fills whatever its explorer keeps.
MOVE_SLIDERS = """
import gc, ipywidgets
kinds = (ipywidgets.FloatSlider, ipywidgets.IntSlider, ipywidgets.FloatLogSlider, ipywidgets.SelectionSlider)
for slider in [thing for thing in gc.get_objects() if type(thing) in kinds]:
    if isinstance(slider, ipywidgets.SelectionSlider):
        trait, ends = "index", (0, len(slider.options) - 1)
    elif isinstance(slider, ipywidgets.FloatLogSlider):
        trait, ends = "value", (slider.base**slider.min, slider.base**slider.max)
    else:
        trait, ends = "value", (slider.min, slider.max)
    for position in (*ends, getattr(slider, trait)):
        setattr(slider, trait, position)
"""

PRINT_PEAK_BYTES = """
import sys
if sys.platform == "win32":
    import psutil
    print(psutil.Process().memory_info().peak_wset)
elif sys.platform == "linux":  # where getrusage would count the memory of the process that started us
    with open("/proc/self/status") as status:
        print(1024 * int(status.read().split("VmHWM:")[1].split()[0]))
else:
    import resource
    print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def peak_megabytes(*sources):
    cells = [nbformat.v4.new_code_cell(source) for source in (*sources, PRINT_PEAK_BYTES)]
    notebook = nbformat.v4.new_notebook(cells=cells)
    with tempfile.TemporaryDirectory() as folder:
        client = NotebookClient(notebook, timeout=600, extra_arguments=["--log-level=ERROR"])
        client.execute(cwd=folder)
    return int(notebook.cells[-1].outputs[0].text) / 1e6


def main(numbers):
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    lessons = sorted(course_folder("notebooks").glob("[0-9][0-9]_*.ipynb"))
    lessons = [path for path in lessons if not numbers or path.name[:2] in numbers]
    if not lessons:
        sys.exit(f"No lesson is numbered {' or '.join(numbers)}.")
    empty = peak_megabytes()
    print(f"{'an empty kernel':32}{empty:6.0f} MB")
    peaks = {}
    for path in lessons:
        sources = [cell.source for cell in nbformat.read(path, 4).cells if cell.cell_type == "code"]
        peak = peaks[path.stem] = peak_megabytes(*sources, MOVE_SLIDERS)
        print(f"{path.stem:32}{peak:6.0f} MB  {peak / empty:4.1f} times an empty kernel", flush=True)
    print(f"The heaviest is {max(peaks, key=peaks.get)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
