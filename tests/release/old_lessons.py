"""Run each release's lessons, from git's history, on today's package: `python start.py released`.

They must end without an error. Their outputs are not compared, since a wrong result may have been corrected.
"""

import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError

RELEASES = {"0.1.0": "fb0afab"}
ROOT = Path(__file__).resolve().parents[2]


def unpack(commit, folder, *paths):
    archive = subprocess.run(["git", "archive", commit, *paths], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"Commit {commit} is not in this clone's history. In a shallow clone: git fetch --unshallow")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(folder, filter="data")


def runs(path):
    client = NotebookClient(
        nbformat.read(path, as_version=4),
        kernel_name="python3",
        timeout=600,
        extra_arguments=["--log-level=ERROR"],
        resources={"metadata": {"path": path.parent}},
    )
    try:
        client.execute()
    except CellExecutionError as error:
        print(error)
        return False
    return True


if __name__ == "__main__":
    results = []
    for version, commit in RELEASES.items():
        with tempfile.TemporaryDirectory() as folder:
            unpack(commit, folder, "notebooks", "data")
            for lesson in sorted(Path(folder).glob("notebooks/*.ipynb")):
                if not sys.argv[1:] or lesson.name[:2] in sys.argv[1:]:
                    results.append(runs(lesson))
                    print(f"{version}, {lesson.name}: {'runs' if results[-1] else 'FAILS'}", flush=True)
    sys.exit(not results or not all(results))
