"""Measure PileQA against its speed targets, and print the figures as Markdown."""

import argparse
import os
import platform
import sqlite3
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks.bench import Bench
from tests.benchmarks.sections import SECTIONS


def main():
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"any of {', '.join(SECTIONS)}; all unless given")
    parser.add_argument("--piles", type=int, nargs=2, default=(1000, 10_000), metavar=("SMALL", "LARGE"))
    parser.add_argument(
        "--requests", type=int, default=20, help="times that each page is asked for in a round"
    )
    options = parser.parse_args()
    if unknown := [name for name in options.sections if name not in SECTIONS]:
        parser.error(f"no such section: {', '.join(unknown)}")
    versions = f"Python {platform.python_version()}, SQLite {sqlite3.sqlite_version}"
    print(
        f"Measured on {time.strftime('%Y-%m-%d')}: {platform.system()}, {os.cpu_count()} cores, {versions}."
    )
    with tempfile.TemporaryDirectory(prefix="pileqa-bench-") as folder, ExitStack() as stack:
        bench = Bench(Path(folder), stack, options.piles, options.requests)
        for name in options.sections or SECTIONS:
            print(f"\n### {SECTIONS[name].__doc__}\n\n{SECTIONS[name](bench)}", flush=True)


main()
