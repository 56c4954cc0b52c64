"""The Python of the live site: Pyodide, and the packages that we add to it. Nothing is downloaded here."""

import hashlib
import io
import json
import zipfile
from collections.abc import Mapping
from importlib import metadata, util
from pathlib import Path
from typing import Any

from pandeo._language import tr
from pandeo.errors import InputError

PYODIDE = "0.27.7"
DISTRIBUTION = f"https://cdn.jsdelivr.net/pyodide/v{PYODIDE}/full/"
RELEASE = f"https://github.com/pyodide/pyodide/releases/tag/{PYODIDE}"
LOCK = "pyodide-lock.json"
CORE = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
# Pyodide's own builds, for the lessons and then for JupyterLite's kernel.
FROM_PYODIDE = ("numpy", "scipy", "matplotlib", "pillow", "ipython", "jedi", "micropip", "sqlite3", "ssl")
# Pure Python, taken from this environment. Each is imported by the name that it is installed by.
ADDED = (
    "comm", "et_xmlfile", "ipywidgets", "latex2mathml", "mpmath", "openpyxl", "polib", "sympy", "ziafont",
    "ziamath",
)  # fmt: skip
_LEFT_OUT = {"__pycache__", "tests", "_bundled", "_cli", "_coursework"}


def runtime_files(course: Mapping[str, bytes], pyodide: Path | None) -> dict[str, bytes]:
    """What loader.js reads. With a folder of Pyodide, that includes the part of it that the course needs."""
    files = {f"pyodide/{name}": content for name, content in carried(pyodide).items()} if pyodide else {}
    data = {f"pandeo/_bundled/{name}": course[name] for name in course if name.startswith("data/")}
    packages = {}
    for name in (*ADDED, "pandeo"):
        wheel = _wheel(_installed(name) | (data if name == "pandeo" else {}))
        digest, version = hashlib.sha256(wheel).hexdigest(), metadata.version(name)
        # A new content has a new address, so that a browser's cache cannot hold an old one.
        address = f"wheels/{name}-{version}-0{digest[:8]}-py3-none-any.whl"
        files[address] = wheel
        packages[_key(name)] = {
            "name": _key(name),
            "version": version,
            "file_name": address,
            "sha256": digest,
            "install_dir": "site",
            "package_type": "package",
            "imports": [name],
            "depends": [*FROM_PYODIDE, *map(_key, ADDED)] if name == "pandeo" else [],
        }
    index = {"pyodide": "pyodide/" if pyodide else DISTRIBUTION, "packages": packages}
    return files | {
        "packages.json": json.dumps(index, indent=1).encode(),
        "loader.js": Path(__file__).with_name("loader.js").read_bytes(),
    }


def carried(folder: Path) -> dict[str, bytes]:
    """Pyodide itself, the packages that we need, each checked by its hash, and a lock file of only those."""

    def refusal(cause: str) -> InputError:
        advice = tr(
            "Download pyodide-{version}.tar.bz2 from {address}, unpack it, and name its folder in --pyodide.",
            version=PYODIDE,
            address=RELEASE,
        )
        return InputError(f"{cause} {advice}")

    try:
        lock = json.loads((folder / LOCK).read_bytes())
        version = lock["info"]["version"]
        needed = _with_dependencies(lock["packages"]) if version == PYODIDE else {}
        hashes = {package["file_name"]: package["sha256"] for package in needed.values()}
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError):
        cause = tr("{folder} is not a folder of Pyodide: it has no valid {name}.", folder=folder, name=LOCK)
        raise refusal(cause) from None
    if version != PYODIDE:
        raise refusal(tr("{folder} holds another version of Pyodide: {found}.", folder=folder, found=version))
    if missing := [
        name for name in (*CORE, *hashes) if Path(name).name != name or not (folder / name).is_file()
    ]:
        names = ", ".join(missing[:3]) + (", ..." if len(missing) > 3 else "")
        raise refusal(tr("{folder} lacks files that the course needs: {names}.", folder=folder, names=names))
    files = {name: (folder / name).read_bytes() for name in (*CORE, *hashes)}
    for name, digest in hashes.items():
        if hashlib.sha256(files[name]).hexdigest() != digest:
            raise refusal(tr("{path} is damaged: its hash is not Pyodide's.", path=folder / name))
    return files | {LOCK: json.dumps(lock | {"packages": needed}).encode()}


def _key(name: str) -> str:
    """A package's name in a lock file."""
    return name.lower().replace("_", "-")


def _with_dependencies(packages: Mapping[str, Any]) -> dict[str, Any]:
    needed, waiting = {}, list(FROM_PYODIDE)
    while waiting:
        if (name := _key(waiting.pop())) not in needed:
            needed[name] = packages[name]
            waiting += packages[name]["depends"]
    return needed


def _installed(name: str) -> dict[str, bytes]:
    """A package's files and licences. They are found by import, which also finds those of a checkout."""
    spec, about = util.find_spec(name), metadata.distribution(name)
    assert spec and spec.origin
    origin = Path(spec.origin)
    top = origin.parent if spec.submodule_search_locations else origin
    files = {}
    for path in top.rglob("*") if top.is_dir() else [top]:
        inside = path.relative_to(top.parent)
        if path.is_file() and not any(part in _LEFT_OUT or part.startswith(".") for part in inside.parts):
            files[inside.as_posix()] = path.read_bytes()
    record = f"{name}-{about.version}.dist-info"
    files[f"{record}/METADATA"] = (
        f"Metadata-Version: 2.1\nName: {name}\nVersion: {about.version}\n".encode()
    )  # not shown
    for file in about.files or ():
        if file.parts[0].endswith(".dist-info") and file.name.upper().startswith(("LICEN", "COPYING")):
            files[f"{record}/{file.name}"] = file.read_binary()
    return files


def _wheel(files: Mapping[str, bytes]) -> bytes:
    """The same files always give the same bytes."""
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in sorted(files):
            archive.writestr(zipfile.ZipInfo(name), files[name], zipfile.ZIP_DEFLATED)
    return packed.getvalue()
