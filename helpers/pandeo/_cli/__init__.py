"""The `pandeo` command. Each subcommand is a module with `add_arguments(parser)` and `run(args) -> int`."""

import argparse
import importlib
import io
import sys
from collections.abc import Sequence

from pandeo._cli.console import in_language
from pandeo._files.faults import system_fault
from pandeo._language import LANGUAGES, tr
from pandeo.errors import InputError


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # not every console can show a δ
    # The language is read first, wherever it stands, since the help is written in it.
    first = argparse.ArgumentParser(prog="pandeo", add_help=False)
    _add_language(first)
    chosen, words = first.parse_known_args(sys.argv[1:] if argv is None else argv)
    with in_language(chosen.language):
        return _run(words)


def _add_language(parser: argparse.ArgumentParser) -> None:
    text = tr("the language: en for English (the default) or es for Spanish")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help=text)


def _run(words: list[str]) -> int:
    commands = {
        "lab": tr("Copy the course to a folder and open it in JupyterLab."),
        "check": tr("Check every column of a table."),
        "assign": tr("Write a notebook for each student, with their own numbers, and the key."),
        "mark": tr("Mark the notebooks that the students handed in."),
        "export": tr("Write the course as static pages or, with --live, as a site that runs it."),
    }
    parser = argparse.ArgumentParser(prog="pandeo", description=tr("A Jupyter course on slender columns."))
    subparsers = parser.add_subparsers(title=tr("commands"), metavar="COMMAND", required=True)
    parsers = {
        name: subparsers.add_parser(name, help=line, description=line) for name, line in commands.items()
    }
    for each in (parser, *parsers.values()):
        _add_language(each)
    if not words or words[0] not in commands:
        parser.parse_args(words or ["--help"])  # prints the help or the mistake, and exits

    # Import only the command that was asked for: the others would cost seconds.
    name, *words = words
    command = importlib.import_module(f"pandeo._cli.{name}")
    command.add_arguments(parsers[name])
    parse = getattr(command, "parse", argparse.ArgumentParser.parse_args)  # `lab` passes flags on
    try:
        return int(command.run(parse(parsers[name], words)))
    except (InputError, OSError) as error:
        cause = system_fault(error) if isinstance(error, OSError) else error
        print(f"pandeo {name}: {cause}", file=sys.stderr)  # not shown
    except KeyboardInterrupt:
        return 130
    return 2
