"""`pileqa verify`."""

import argparse

from django.utils.translation import gettext as _

from inspections.models import Document
from inspections.operations.reporting import report
from inspections.operations.verify import verify
from qa.accounts.models import AuditEntry
from qa.cli.main import prepare_database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(options: argparse.Namespace) -> int:
    prepare_database()

    def work() -> tuple[str, list[str]]:
        faults = verify()
        counts = {
            "entries": AuditEntry.objects.count(),
            "documents": Document.objects.count(),
            "faults": len(faults),
        }
        return _(
            "Audit entries checked: %(entries)s; documents: %(documents)s; faults: %(faults)s."
        ) % counts, faults

    return report(work)
