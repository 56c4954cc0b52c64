"""`pandeo check` on 100 and on 1,000 different rows, and how soon a file past a limit is refused."""

import contextlib
import io
import sys
import tempfile
import time
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from pandeo._cli import main  # noqa: E402
from pandeo.workbench import save_columns  # noqa: E402
from reference.random_columns import random_column  # noqa: E402


def timed(path):
    """CPU seconds, the exit status, and the lines of progress."""
    with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()) as err:
        start = time.process_time()
        status = main(["check", str(path)])
    return time.process_time() - start, status, err.getvalue().count(" rows\n")


def table(path, first, rows):
    # Each row is a column of its own, so that nothing is kept from one to the next.
    return save_columns(path, [random_column(seed, combinations=1) for seed in range(first, first + rows)])


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    for suffix in ("csv", "xlsx"):
        timed(table(folder / f"warm.{suffix}", 5000, 150))  # SymPy reads each formula once
        few, _, _ = timed(table(folder / f"100.{suffix}", 0, 100))
        many, _, lines = timed(table(folder / f"1000.{suffix}", 1000, 1000))
        times = f"100 rows {few:.2f} s, 1,000 rows {many:.2f} s"
        print(f"{suffix}: {times}, ratio {many / few:.1f}, {lines} lines of progress")

    header, row, *_ = (folder / "100.csv").read_bytes().splitlines(keepends=True)
    (folder / "10,001 rows.csv").write_bytes(header + row * 10_001)
    (folder / "11 MB.csv").write_bytes(header + b" " * 11_000_000)
    with zipfile.ZipFile(folder / "100 MB unpacked.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 100_000_000)
    for file in ("10,001 rows.csv", "11 MB.csv", "100 MB unpacked.xlsx"):
        seconds, status, _ = timed(folder / file)
        print(f"{file}: exit status {status} after {seconds:.3f} s, {seconds / few:.2f} of 100 rows' time")
