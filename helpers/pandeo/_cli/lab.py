"""`pandeo lab`: copy the course to a folder and open it in JupyterLab."""

import argparse
import os
import secrets
import sys
from pathlib import Path
from urllib.parse import quote

from pandeo._files.own_files import has_newer, write_ours
from pandeo._language import language, tr
from pandeo.course._folders import course_files, course_folder, in_edition

FIRST_LESSON = "notebooks/00_start_here.ipynb"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    where = tr("the folder of your copy (default: pandeo-course, or this folder if it holds the course)")
    parser.add_argument("folder", metavar="DIR", nargs="?", type=Path, help=where)
    parser.add_argument("--copy-only", action="store_true", help=tr("copy the course and do not open it"))
    parser.epilog = tr(
        "A file that you have changed is never overwritten. "
        "Any other flags, after DIR, go to JupyterLab: pandeo lab my-course --port 8890"
    )


def parse(parser: argparse.ArgumentParser, words: list[str]) -> argparse.Namespace:
    """Only a word before JupyterLab's flags is DIR: the 8890 of `--port 8890` is not a folder."""
    ours = [word for word in words if word in ("-h", "--help", "--copy-only")]
    rest = [word for word in words if word not in ours]
    cut = next((i for i, word in enumerate(rest) if word.startswith("-")), len(rest))
    args = parser.parse_args(ours + rest[:cut])
    args.flags = [word for word in rest[cut:] if word != "--"]
    if args.copy_only and args.flags:
        flags = " ".join(args.flags)
        parser.error(tr("--copy-only does not start JupyterLab, so it cannot take {flags}.", flags=flags))
    return args


def run(args: argparse.Namespace) -> int:
    default = Path("." if Path(FIRST_LESSON).is_file() else "pandeo-course")
    folder = (args.folder or default).expanduser().resolve()
    if folder != course_folder("notebooks").resolve().parent:  # a checkout is opened in place
        written, kept = write_ours(folder, files := course_files())
        print(tr("The course is in {folder} (files copied: {count}).", folder=folder, count=len(written)))
        for name in kept:
            said = [tr("Kept your version of {name}.", name=name)]
            if has_newer(folder, name, files[name]):
                said.append(tr("A newer version exists. To get it, rename yours and run this command again."))
            print(*said)
    if not args.copy_only:
        _serve(folder, args.flags)
    return 0


def settings_folder() -> Path:
    """The folder of our settings for JupyterLab, in the current language."""
    return Path(__file__).with_name("lab_settings") / ("" if language() == "en" else language())


def lab_arguments(folder: Path, flags: list[str]) -> list[str]:
    """Our options for JupyterLab, less those that `flags` set, followed by `flags`."""
    options = {
        "ServerApp.ip": "127.0.0.1",
        "IdentityProvider.token": os.environ.get("JUPYTER_TOKEN") or secrets.token_hex(24),
        "ServerApp.allow_root": True,
        "ServerApp.root_dir": folder,
        "ServerApp.log_level": "WARN",
        "LabApp.log_level": "WARN",
        "LabApp.default_url": f"/lab/tree/{quote(in_edition(FIRST_LESSON, language()))}",
        # These are defaults: a language that the user chose in JupyterLab's own menu stays.
        "LabApp.app_settings_dir": settings_folder(),
        # These two would otherwise go to the network.
        "LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "LabApp.extension_manager": "readonly",
    }
    displays = map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER"))
    if sys.platform not in ("win32", "darwin") and not any(displays):
        options["ServerApp.open_browser"] = False
    # Jupyter refuses an option given twice, under any of its spellings.
    given = {flag.split("=")[0].lstrip("-").split(".")[-1].replace("-", "_") for flag in flags}
    synonyms = {"notebook_dir": "root_dir", "no_browser": "open_browser", "debug": "log_level"}
    given = {synonyms.get(name, name) for name in given}
    return [f"--{key}={value}" for key, value in options.items() if key.split(".")[1] not in given] + flags


def _serve(folder: Path, flags: list[str]) -> None:
    # The lessons need this environment's kernel, even if the user has another one called "python3".
    search = [str(Path(sys.prefix, "share", "jupyter")), os.environ.get("JUPYTER_PATH")]
    os.environ["JUPYTER_PATH"] = os.pathsep.join(filter(None, search))
    # Our matrices are small: more threads only make a slider wait.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    print(tr("Starting JupyterLab..."), flush=True)

    from jupyterlab.labapp import LabApp

    # In this process, so that the token shows in no list of running commands.
    server = LabApp.initialize_server(argv=lab_arguments(folder, flags))
    server.identity_provider.token_generated = True  # or the address is printed with its token hidden

    def announce() -> None:
        lines = tr("The course is open at"), f"    {server.local_url}", tr("Press Ctrl+C twice to stop.")
        print("\n" + "\n\n".join(lines), flush=True)

    server.io_loop.add_callback(announce)
    server.start()
