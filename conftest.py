"""Keeps each notebook's cells, and all the tests of one lesson, on one worker, so that it runs once."""

import re

import pytest


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if item.path.suffix == ".ipynb":
            item.add_marker(pytest.mark.xdist_group(item.path.parent.name + item.path.stem))
        elif item.path.parent.name == "lessons" and (found := re.search(r"(?:test_|\[)(\d\d)", item.nodeid)):
            item.add_marker(pytest.mark.xdist_group(f"lesson{found[1]}"))
