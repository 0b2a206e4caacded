"""What the models of every app are built from."""

import uuid
from decimal import Decimal, InvalidOperation
from typing import Any, Self, TypeVar

from django import forms
from django.core.exceptions import ValidationError
from django.db import models
from django.db.backends.base.base import BaseDatabaseWrapper
from django.utils import timezone
from django.utils.translation import gettext as _

M = TypeVar("M", bound=models.Model)

# Far beyond any measurement; keeps 1E+999999 from being written out in full.
MAX_EXPONENT = 400


class ExactDecimalField(models.Field):
    """A Decimal that comes back digit for digit. Django's own is a float on SQLite, with a fixed scale.

    SQLite holds it as text, so never compare, order or total it in SQL.
    """

    empty_strings_allowed = False

    def db_type(self, connection: BaseDatabaseWrapper) -> str:
        return "text" if connection.vendor == "sqlite" else "numeric"

    def get_lookup(self, lookup_name: str) -> Any:
        return super().get_lookup(lookup_name) if lookup_name in ("exact", "in", "isnull") else None

    def from_db_value(self, value: str | Decimal | None, expression: Any, connection: Any) -> Decimal | None:
        return None if value is None else Decimal(value)

    def to_python(self, value: Any) -> Decimal | None:
        if value is None:
            return None
        try:
            number = value if isinstance(value, Decimal) else Decimal(str(value))
        except InvalidOperation:
            number = Decimal("NaN")
        if not number.is_finite() or abs(number.adjusted()) > MAX_EXPONENT:
            raise ValidationError(_("Enter a number."), code="invalid")
        return number

    def get_prep_value(self, value: Any) -> str | None:
        return None if value is None else format(self.to_python(value), "f")

    def get_db_prep_save(self, value: Any, connection: BaseDatabaseWrapper) -> Any:
        return value if hasattr(value, "as_sql") else self.get_prep_value(value)

    def formfield(self, *args: Any, **kwargs: Any) -> Any:
        return super().formfield(**{"form_class": forms.DecimalField, **kwargs})


class Record(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        abstract = True


class ProjectQuerySet(models.QuerySet[M]):
    """For any model with a `project`."""

    def visible_to(self, user: Any) -> Self:
        if not user.is_active:
            return self.none()
        return self.filter(project__in=user.memberships.filter(active=True).values("project"))
