"""`pileqa restore`."""

import argparse
from pathlib import Path

from django.utils.translation import gettext as _

from inspections.operations.reporting import contents, report
from inspections.operations.restore import restore
from inspections.operations.verify import verify


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("an archive that pileqa backup wrote"))


def run(options: argparse.Namespace) -> int:
    def work() -> tuple[str, list[str]]:
        done = _("Restored. Projects: %(projects)s; logs: %(logs)s; files: %(files)s.")
        return done % contents(restore(options.file)), verify()

    return report(work)
