"""How the three commands end: 0 for whole, 1 for faults found, 2 for work that could not be done."""

import sys
from collections.abc import Callable

from django.utils.translation import gettext as _

from inspections.operations.archive import BadBackup


def report(work: Callable[[], tuple[str, list[str]]]) -> int:
    """`work` gives what it did and the faults that it met."""
    try:
        done, faults = work()
    except BadBackup as refusal:
        print(refusal, file=sys.stderr)
        return 2
    except Exception as error:  # A storage raises what it likes, and Python's own exit 1 would mean "done".
        print(
            _("It could not be done: %(error)s") % {"error": f"{type(error).__name__}: {error}"},
            file=sys.stderr,
        )
        return 2
    print(*faults, done, sep="\n")
    return 1 if faults else 0


def contents(manifest: dict) -> dict[str, int]:
    rows = {label: table["rows"] for label, table in manifest["tables"].items()}
    return {
        "projects": rows.get("accounts.project", 0),
        "logs": rows.get("records.log", 0),
        "files": len(manifest["files"]),
    }
