"""Whether what is stored is what was entered and issued."""

from collections.abc import Callable, Iterable, Iterator

from django.core.exceptions import ValidationError
from django.db import connection
from django.utils.translation import gettext as _

from inspections.documents.verify import verify_documents
from inspections.operations.snapshot import snapshot
from inspections.operations.verify.files import altered_attachments, altered_files
from inspections.operations.verify.logs import altered_logs
from inspections.operations.verify.lots import moved_piles
from inspections.operations.verify.records import altered_records
from qa.accounts.audit import verify_chain
from qa.accounts.models import Project

# What a row raises when it holds something that the services could not have written.
_NONSENSE = (ArithmeticError, AttributeError, LookupError, TypeError, ValueError, ValidationError)


def verify() -> list[str]:
    """What differs; nothing if all is whole."""
    with snapshot():
        return [*_damaged_pages(), *differences()]


def differences() -> list[str]:
    """For a caller inside a transaction that nobody else writes to."""
    faults = [
        f"{project}: {fault}"
        for project in Project.objects.all()
        for check in (verify_chain, altered_logs, altered_records, moved_piles, altered_attachments)
        for fault in _found(check, project)
    ]
    return [*faults, *_found(verify_documents), *altered_files()]


def _found(check: Callable[..., Iterable[str]], *arguments: Project) -> Iterator[str]:
    try:
        yield from check(*arguments)
    except _NONSENSE as error:
        message = _("A stored value cannot be read, so the check %(check)s was cut short: %(error)s")
        yield message % {"check": check.__name__, "error": repr(error)}


def _damaged_pages() -> list[str]:
    if connection.vendor != "sqlite":
        return []
    with connection.cursor() as cursor:
        found = [line for (line,) in cursor.execute("PRAGMA integrity_check(10)").fetchall() if line != "ok"]
    return [_("SQLite finds its file damaged: %(error)s") % {"error": line} for line in found]
