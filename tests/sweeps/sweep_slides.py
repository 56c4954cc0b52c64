"""Presents the English slides in Chromium. `python start.py test` presents the Spanish ones."""

import sys

import pytest

if __name__ == "__main__":
    sys.exit(pytest.main(["tests/browser/test_slides.py", "-m", "sweep", "-n", "2", "-rfEs"]))
