"""Puts the course's own files, and no others, into a wheel or a source archive."""

import runpy
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CourseFiles(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":  # it reads the course from the checkout
            return
        files = runpy.run_path(str(Path(self.root, "helpers/pandeo/course/_folders.py")))["course_files"]()
        inside = "pandeo/_bundled/" if self.target_name == "wheel" else ""
        self.scratch = tempfile.TemporaryDirectory()  # removed when the build ends
        for number, (name, content) in enumerate(files.items()):
            (path := Path(self.scratch.name, str(number))).write_bytes(content)
            build_data["force_include"][str(path)] = inside + name
