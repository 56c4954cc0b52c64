"""Which files are the course, and where they are. The wheel's build reads this file too, by its path."""

from pathlib import Path

# Only these travel in a copy, an export or a wheel, since a user's folders also hold class lists and keys.
# A lesson or a page brings its Spanish twin, in es/. tests/test_wheel.py names a file that is missing here.
_FILES = """
notebooks/00_start_here.ipynb
notebooks/01_euler_and_second_order.ipynb
notebooks/02_effective_length.ipynb
notebooks/03_section_strength.ipynb
notebooks/04_hormigon_1_braced_column.ipynb
notebooks/05_ejemplo_9_sway_frame.ipynb
notebooks/06_moment_curvature.ipynb
notebooks/07_ehe_pilar.ipynb
notebooks/08_cuenca_concrete_column.ipynb
notebooks/09_cuenca_filled_tube.ipynb
notebooks/10_general_method.ipynb
notebooks/11_codes_side_by_side.ipynb
notebooks/12_your_own_column.ipynb
notebooks/13_bending_about_both_axes.ipynb
notebooks/14_round_columns.ipynb
data/columns.csv
data/columns.xlsx
data/cuenca_thesis.toml
data/ehe_pilar.toml
data/ejemplo_9.toml
data/hormigon_1.toml
docs/column-table.md
docs/commands.md
docs/conventions.md
docs/errata.md
docs/extending.md
docs/glossary.md
docs/instructor-guide.md
docs/jupyterhub_config.py
docs/methods.md
docs/model_column.png
docs/validation.md
"""  # not shown
# A lecturer may have saved a real class over data/class_list.csv, so this travels in its place.
_SAMPLE_CLASS = b"""\
identifier,name,group
007,Student 01,A
0412,Student 02,B
1038,Student 03,A
2215,Student 04,B
3904,Student 05,A
4471,Student 06,B
"""
_PACKAGE = Path(__file__).resolve().parents[1]


def course_folder(name: str) -> Path:
    """The course's own "notebooks", "data" or "docs": inside an installed wheel, or else in the checkout."""
    bundled = _PACKAGE / "_bundled" / name
    return bundled if bundled.is_dir() else _PACKAGE.parents[1] / name


def in_edition(name: str, language: str) -> str:
    """The path that an English lesson or page has in the edition of a language."""
    return name if language == "en" else name.replace("/", f"/{language}/", 1)


def course_files() -> dict[str, bytes]:
    """The lessons, and the data and manual that they link to, by their path within the course."""
    root, names = course_folder("notebooks").parent, _FILES.split()
    names += [in_edition(name, "es") for name in names if not name.startswith("data/")]
    files = {name: (root / name).read_bytes() for name in names if (root / name).is_file()}
    return dict(sorted((files | {"data/class_list.csv": _SAMPLE_CLASS}).items()))
