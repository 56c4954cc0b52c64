# coding: utf-8
"""Open the course, first setting up a private environment if there is none.

    python start.py [FLAGS]             open the lessons; flags such as --port 8890 go to JupyterLab
    python start.py check ...           check a table of columns
    python start.py assign ...          write each student a notebook with their own numbers
    python start.py mark ...            mark the notebooks that they hand in
    python start.py export DIR          write the course as static pages; with --live they run in a browser
    python start.py lab DIR             work on a copy of the course in DIR
    python start.py --language es ...   any of these in Spanish (en español)

    python start.py test [ARGS]         run the tests and the lessons; arguments go to pytest
    python start.py released [NN ...]   run the lessons of earlier releases on today's package
    python start.py sweep [NAME]        run one of the long sweeps, or all of them
    python start.py live FOLDER [NN]    run the live site in Chromium, given a folder of Pyodide
    python start.py lint                run ruff and mypy
    python start.py refresh [NN ...]    store the lessons' outputs afresh
    python start.py benchmark [NAME]    run one benchmark, or all of them

Everything is installed in the folder .pandeo-env, beside this file. Delete it to start afresh.
"""

# No f-strings or annotations here: even Python 2 must get as far as this message.
import sys

if sys.version_info < (3, 11):
    sys.exit(
        "Pandeo needs Python 3.11 or newer, and this is Python {}.{}.\n"
        "Try `python3 start.py`, or get a newer Python from https://www.python.org/downloads/".format(
            *sys.version_info[:2]
        )
    )

import argparse
import json
import os
import shutil
import signal
import subprocess
import time
import tomllib
from pathlib import Path

WINDOWS = os.name == "nt"
ROOT = Path(__file__).resolve().parent
ENV = ROOT / ".pandeo-env"
PYTHON = ENV / "Scripts" / "python.exe" if WINDOWS else ENV / "bin" / "python"
STAMP = ENV / "installed.json"  # written last: an environment without it was interrupted
LANGUAGE = []  # the flag and its value, if it was given
SPANISH_HELP = """Abre el curso. La primera vez, prepara antes un entorno privado.

    python start.py --language es               abre las lecciones; opciones como --port 8890 van a JupyterLab
    python start.py --language es check ...     verifica una tabla de columnas
    python start.py --language es assign ...    escribe un cuaderno para cada estudiante, con sus datos
    python start.py --language es mark ...      corrige los cuadernos entregados
    python start.py --language es export DIR    escribe el curso como páginas web (con --live, ejecutables)
    python start.py --language es lab DIR       trabaja en una copia del curso, en DIR

Los comandos para desarrollar el curso están en python start.py --help.
Todo se instala en la carpeta .pandeo-env, junto a este archivo. Bórrala para empezar de nuevo.
"""


def either(english, spanish):
    """The package's translations cannot be read before it is installed, so this file has its own."""
    return spanish if LANGUAGE == ["--language", "es"] else english


def say(message):
    sys.stdout.write(message + "\n")
    sys.stdout.flush()


def variables():
    """The environment variables that keep the user's other Pythons and kernels out of the way."""
    foreign = ("PYTHONHOME", "PYTHONPATH", "PIP_TARGET", "PIP_PREFIX")
    env = {name: value for name, value in os.environ.items() if name not in foreign}
    for name, first in (("PATH", PYTHON.parent), ("JUPYTER_PATH", ENV / "share" / "jupyter")):
        env[name] = os.pathsep.join(filter(None, [str(first), env.get(name)]))
    env.update(VIRTUAL_ENV=str(ENV), PIP_USER="0", PYTHONUTF8="1")
    return env


def requirements():
    """What pyproject.toml asks for, by group: "course", then each extra."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    groups = dict(project.get("optional-dependencies", {}), course=project["dependencies"])
    return {name: sorted(group) for name, group in groups.items()}


def installed():
    """The groups that the environment holds: none if it is missing, unfinished or broken."""
    probe = "import importlib.util as u, sys; sys.exit(not all(map(u.find_spec, ['pandeo', 'jupyterlab'])))"
    try:
        groups = dict(json.loads(STAMP.read_text(encoding="utf-8")))
        subprocess.run([PYTHON, "-c", probe], env=variables(), capture_output=True, check=True)
    except (OSError, ValueError, TypeError, subprocess.CalledProcessError):
        return {}
    return groups


def take_lock(file):
    """Wait until no other start is installing. The system frees the lock however its holder ends."""
    waiting = False
    while True:
        try:
            if WINDOWS:
                import msvcrt

                return msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
            import fcntl

            return fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            if not waiting:
                say(
                    either(
                        "Another start is still installing. Waiting for it...",
                        "Otra instalación está en curso. Esperando a que termine...",
                    )
                )
            waiting = True
            time.sleep(0.5)
        except OSError:
            return None  # some network drives have no locks


def create_environment(run):
    if ENV.exists():
        say(
            either(
                "The private environment is unfinished or broken. Making it again.",
                "El entorno privado está incompleto o dañado. Se creará de nuevo.",
            )
        )
        shutil.rmtree(ENV)
    say(either("Making a private environment in {}", "Creando un entorno privado en {}").format(ENV))
    if run([getattr(sys, "_base_executable", sys.executable), "-m", "venv", ENV]):
        sys.exit(
            either(
                "Could not make the environment. On Debian or Ubuntu: sudo apt install python3-venv",
                "No se pudo crear el entorno. En Debian o Ubuntu: sudo apt install python3-venv",
            )
        )


def link_helpers():
    """Reach helpers/ by a relative path. The full path that pip wrote breaks when the folder is moved, and
    Python reads it in the system's encoding, which can garble an accent."""
    for pattern in ("lib/*/site-packages/*pandeo.pth", "Lib/site-packages/*pandeo.pth"):
        for link in ENV.glob(pattern):
            link.write_text(os.path.relpath(ROOT / "helpers", link.parent) + "\n", encoding="ascii")


def set_up(*extras):
    """Install the course and these extras, unless they are there already."""
    needed = {name: group for name, group in requirements().items() if name in ("course",) + extras}
    if needed.items() <= installed().items():
        return
    with open(ROOT / ".pandeo-env.lock", "a") as lock:
        take_lock(lock)
        before = installed()
        if needed.items() <= before.items():
            return  # the start that we waited for did it

        def run(command):
            # The installer shares the lock, in case it outlives us.
            return subprocess.call(
                command, cwd=ROOT, env=variables(), pass_fds=() if WINDOWS else [lock.fileno()]
            )

        if not before:
            create_environment(run)
        missing = [name for name in needed if before.get(name) != needed[name]]
        say(
            either(
                "Installing packages for: {}. This needs the network and a few minutes.",
                "Instalando los paquetes ({}). Hace falta conexión y unos minutos.",
            ).format(", ".join(missing))
        )
        STAMP.unlink(missing_ok=True)
        target = ".[{}]".format(",".join(extras)) if extras else "."
        failure = run([PYTHON, "-m", "pip", "install", "--disable-pip-version-check", "--editable", target])
        link_helpers()
        if failure == 1 and before:
            # pip gave up in good order, most likely offline: what worked before still works.
            STAMP.write_text(json.dumps(before), encoding="utf-8")
        if failure:
            sys.exit(
                either(
                    "The install failed, for the reason above. Check the network and run this again.",
                    "La instalación falló; la causa está arriba. Revisa la conexión y vuelve a intentarlo.",
                )
            )
        STAMP.write_text(json.dumps(dict(before, **needed)), encoding="utf-8")
        say(
            either(
                "Installed. Later starts need no network.",
                "Instalación terminada. Las próximas veces no hará falta conexión.",
            )
        )


def hand_over(*arguments):
    """Become the environment's Python, so that Ctrl+C and the exit code are its own."""
    command = [str(PYTHON)] + [str(argument) for argument in arguments]
    if WINDOWS:  # which has no exec
        signal.signal(signal.SIGINT, lambda *_: None)
        sys.exit(subprocess.call(command, env=variables()))
    os.execve(command[0], command, variables())


def run_all(commands):
    """Run each command in the environment's Python, and fail if any does."""
    failed = False
    for command in commands:
        say("\n> python " + " ".join(command))
        failed |= subprocess.call([PYTHON] + command, env=variables()) != 0
    sys.exit(int(failed))


def scripts_of(kind, names):
    """The benchmarks or the sweeps: the one that is named, or all."""
    found = {
        path.stem.partition("_")[2]: path for path in ROOT.glob("tests/{}s/{}_*.py".format(kind, kind[:5]))
    }
    for name in names[:1]:
        if name not in found:
            sys.exit("There is no {} {!r}. Choose from: {}.".format(kind, name, ", ".join(sorted(found))))
    return [found[name] for name in names[:1] or sorted(found)]


def develop(command, arguments):
    if command != "live":  # its folder is named from where the user is
        os.chdir(ROOT)
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ[name] = "1"  # the tests run side by side, and a timing should be of one core
    os.environ["IPYTHONDIR"] = str(ENV / "ipython")  # a personal profile would change the lessons' outputs
    if command in ("benchmark", "sweep"):
        scripts = scripts_of(command, arguments)
        peer = any("openseespy" in script.read_text(encoding="utf-8") for script in scripts)
        set_up(*(["test", "benchmark"] if peer else ["test"]))
        run_all([[str(script.relative_to(ROOT))] + arguments[1:] for script in scripts])
    if command == "live":
        set_up("test", "live")
        hand_over(ROOT / "tests" / "live" / "check_site.py", *(LANGUAGE + arguments))
    set_up("test")
    if command == "lint":
        run_all([["-m", "ruff", "check"], ["-m", "ruff", "format", "--check"], ["-m", "mypy"]])
    if command == "released":
        hand_over("tests/release/old_lessons.py", *arguments)
    if command == "refresh":
        hand_over("tests/refresh.py", *arguments)
    # With no path among the arguments, pytest takes tests/ and notebooks/ from pyproject.toml.
    hand_over(
        "-m", "pytest", "--nbval", "-n", "auto", "--maxprocesses=4", "--dist=loadgroup", "-rfEs", *arguments
    )


def main(arguments):
    parser = argparse.ArgumentParser(prog="start.py", add_help=False)
    parser.add_argument("--language", choices=["en", "es"])
    chosen, arguments = parser.parse_known_args(arguments)
    LANGUAGE[:] = ["--language", chosen.language] if chosen.language else []
    command = arguments[0] if arguments else ""
    if command in ("-h", "--help", "help"):
        say(either(__doc__, SPANISH_HELP))
    elif command in ("test", "lint", "refresh", "released", "sweep", "benchmark", "live"):
        develop(command, arguments[1:])
    elif command in ("lab", "check", "assign", "mark", "export"):
        set_up(*(["live"] if command == "export" and "--live" in arguments else []))
        hand_over("-m", "pandeo", *(LANGUAGE + arguments))
    elif command and not command.startswith("-"):
        sys.exit(
            either("There is no command {!r}.\n\n{}", "No existe el comando {!r}.\n\n{}").format(
                command, either(__doc__, SPANISH_HELP)
            )
        )
    else:
        set_up()
        hand_over("-m", "pandeo", "lab", ROOT, *(LANGUAGE + arguments))


if __name__ == "__main__":
    try:
        main(sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(
            either(
                "\nInterrupted. The next start will finish the install.",
                "\nInterrumpido. La instalación terminará la próxima vez.",
            )
        )
    except OSError as error:
        sys.exit(either("Could not set up the course: {}", "No se pudo preparar el curso: {}").format(error))
