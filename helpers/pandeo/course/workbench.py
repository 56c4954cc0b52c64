"""Another name for `pandeo.workbench`."""

from pandeo.workbench import *  # noqa: F403
from pandeo.workbench import __all__ as __all__
