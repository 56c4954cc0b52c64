"""`python -m pandeo` is the `pandeo` command."""

import sys

from pandeo._cli import main

if __name__ == "__main__":
    sys.exit(main())
