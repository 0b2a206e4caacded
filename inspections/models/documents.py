import secrets
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from inspections.documents.address import public_address
from qa.accounts.models import User
from qa.db import ProjectQuerySet
from records.models import Lot
from records.models.base import ProjectRecord


class DocumentKind(models.TextChoices):
    LOT_RECORD = "lot-record", _("Lot acceptance record")
    CONSTRUCTION_RECORD = "construction-record", _("Construction record")
    INSPECTION_RECORDS = "inspection-records", _("Inspection records")
    REQUEST = "request", _("Request for inspection")
    CONCEALED_WORKS = "concealed-works", _("Concealed-works record")


def new_token() -> str:
    return secrets.token_urlsafe(16)


class Documents(ProjectQuerySet["Document"]):
    def current(self) -> Self:
        return self.filter(superseded_at=None)

    def listed(self) -> Self:
        """Without the bulky content."""
        return self.defer("content")


class Document(ProjectRecord):
    """Issued when its lot was approved. Nothing in it changes, except that it may be superseded."""

    lot = models.ForeignKey(Lot, models.PROTECT, related_name="documents")
    kind = models.CharField(max_length=20, choices=DocumentKind.choices)
    issue = models.PositiveSmallIntegerField()  # which of the lot's approvals
    number = models.CharField(max_length=80)
    content = models.JSONField()
    file = models.FileField(max_length=200)
    sha256 = models.CharField(max_length=64)
    pages = models.PositiveIntegerField()
    missing_characters = models.TextField(blank=True)  # that the font lacked
    token = models.CharField(max_length=32, unique=True, default=new_token)  # in the QR code
    issued_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    superseded_at = models.DateTimeField(null=True, blank=True)
    superseded_because = models.TextField(blank=True)

    objects = Documents.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["-issue", "created_at", "id"]
        constraints = [
            models.UniqueConstraint(fields=["lot", "kind", "issue"], name="document_issue"),
            models.UniqueConstraint(
                fields=["lot", "kind"], condition=models.Q(superseded_at=None), name="one_current_document"
            ),
        ]

    def __str__(self) -> str:
        return self.number

    @property
    def superseded(self) -> bool:
        return self.superseded_at is not None

    @property
    def check_url(self) -> str:
        return public_address() + reverse("document-check", args=[self.token])
