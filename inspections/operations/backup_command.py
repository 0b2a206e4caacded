"""`pileqa backup`. It never migrates, so it can be run just before an upgrade."""

import argparse
from pathlib import Path

from django.utils.translation import gettext as _

from inspections.operations.backup import back_up
from inspections.operations.reporting import contents, report


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, help=_("the archive to write"))


def run(options: argparse.Namespace) -> int:
    def work() -> tuple[str, list[str]]:
        manifest = back_up(options.file)
        done = _("Backed up to %(file)s. Projects: %(projects)s; logs: %(logs)s; files: %(files)s.")
        absent = [
            _("The file %(name)s is missing, so it is not in the backup.") % {"name": name}
            for name in manifest["absent_files"]
        ]
        return done % {"file": options.file, **contents(manifest)}, absent

    return report(work)
