"""How a service says no. Pages and the API turn these into a message and a status."""

import errno
import re
from collections.abc import Iterable, Mapping
from typing import Any, Protocol, Self, TypeVar

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import InterfaceError, OperationalError, models
from django.utils.translation import gettext as _

from qa.problems import Problem, Refused

M = TypeVar("M", bound=models.Model)

# PostgreSQL cannot store NUL, and UTF-8 cannot carry half a surrogate pair.
UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
MAX_REASON_LENGTH = 2000


class ServiceError(Exception):
    status = 400
    code = "refused"

    def __init__(self, message: object, *, code: str | None = None, details: Any = None) -> None:
        self.message = str(message)
        super().__init__(self.message)
        self.code = code or self.code
        self.details = details
        self.fields: dict[str, list[str]] = {}


class Invalid(ServiceError):
    """Bad input: one message, or messages by field (`__all__` for those of no field)."""

    code = "invalid"

    def __init__(self, message: object, *, code: str | None = None, details: Any = None) -> None:
        fields: dict[str, list[str]] = {}
        if isinstance(message, Mapping):
            for name, said in message.items():
                fields[name] = [str(one) for one in (said if isinstance(said, list | tuple) else [said])]
            message = "; ".join(
                one if name == NON_FIELD_ERRORS else f"{name}: {one}"
                for name, said in fields.items()
                for one in said
            )
        super().__init__(message, code=code, details=details)
        self.fields = fields

    @classmethod
    def from_refused(cls, refused: Refused) -> Self:
        fields: dict[str, list[str]] = {}
        for problem in refused.problems:
            fields.setdefault(problem.field or NON_FIELD_ERRORS, []).append(_placed(problem))
        details = [
            {"sheet": p.sheet, "row": p.row, "column": p.column, "field": p.field, "message": str(p.message)}
            for p in refused.problems
        ]
        return cls(fields, details=details)


class Forbidden(ServiceError):
    status = 403
    code = "forbidden"


class Conflict(ServiceError):
    status = 409
    code = "conflict"


class Stale(Conflict):
    code = "stale"


class Locked(Conflict):
    code = "locked"


class NotAcceptable(Conflict):
    code = "not_acceptable"


class Unavailable(ServiceError):
    status = 503
    code = "unavailable"


class DiskFull(ServiceError):
    status = 507
    code = "disk_full"


def outage(error: BaseException) -> ServiceError | None:
    """What to tell the user, if the error is the machine's fault and not the program's."""
    cause = error.__cause__
    if (
        (isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG))
        or getattr(cause, "sqlite_errorname", "") in ("SQLITE_FULL", "SQLITE_IOERR_WRITE")
        or getattr(cause, "sqlstate", "") == "53100"
    ):
        return DiskFull(_("The server's disk is full, so nothing was saved. Tell the administrator."))
    if isinstance(error, OperationalError | InterfaceError):
        return Unavailable(_("The database cannot be reached just now. Try again in a moment."))
    return None


class Versioned(Protocol):
    @property
    def version(self) -> int: ...


def require_version(obj: Versioned, version: int | None) -> None:
    if obj.version != version:
        raise Stale(
            _("Someone changed this after you opened it. Look at it again, then repeat your change."),
            details={"version": obj.version},
        )


def require_reason(text: str | None, field: str = "reason") -> str:
    reason = (text or "").strip()
    if not reason:
        raise Invalid({field: [_("Give a reason.")]})
    if len(reason) > MAX_REASON_LENGTH:
        raise Invalid({field: [_("Use at most %(limit)s characters.") % {"limit": MAX_REASON_LENGTH}]})
    if unstorable(reason):
        raise Invalid({field: [_("This holds a character that cannot be stored.")]})
    return reason


def validated(instance: M, *, trusted: Iterable[str] = ()) -> M:
    """The instance, once its fields and constraints hold. `trusted` fields spare the database a query each."""
    if bad := [f.name for f in instance._meta.concrete_fields if unstorable(getattr(instance, f.attname))]:
        raise Invalid({name: [_("This holds a character that cannot be stored.")] for name in bad})
    try:
        instance.full_clean(exclude=set(trusted))
    except ValidationError as error:
        raise Invalid(error.message_dict) from error
    return instance


def unstorable(value: object) -> bool:
    """Whether any text in a value, however nested, would be refused by a database."""
    if isinstance(value, str):
        return UNSTORABLE.search(value) is not None
    parts: Iterable[object] = ()
    if isinstance(value, dict):
        parts = value.items()
    elif isinstance(value, list | tuple):
        parts = value
    return any(map(unstorable, parts))


def _placed(problem: Problem) -> str:
    row = _("Row %(row)s") % {"row": problem.row} if problem.row else None
    place = " ".join(part for part in (problem.sheet, row, problem.column) if part)
    return f"{place}: {problem.message}" if place else str(problem.message)
