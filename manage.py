#!/usr/bin/env python
"""Takes the same commands as `pileqa`."""

import sys

from qa.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
