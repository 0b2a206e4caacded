from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.db import ProjectQuerySet
from records.models.base import ProjectRecord


class Attachments(ProjectQuerySet["Attachment"]):
    def of(self, *subjects: models.Model) -> Self:
        return self.filter(subject_id__in=[subject.pk for subject in subjects], withdrawn=False)


class Attachment(ProjectRecord):
    """A photo or a paper. Files are stored by their hash, so one report may serve many records."""

    subject_type = models.CharField(max_length=64)
    subject_id = models.UUIDField(db_index=True)
    tag = models.CharField(max_length=100, blank=True)  # a lot's stage, or a unit's "<standard>/<paper>"
    name = models.CharField(max_length=200)
    caption = models.CharField(_("Caption"), max_length=200, blank=True)
    file = models.FileField(max_length=200)
    sha256 = models.CharField(max_length=64)
    size = models.PositiveBigIntegerField()
    content_type = models.CharField(max_length=50)  # told from the bytes, never from the sender
    uploaded_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    withdrawn = models.BooleanField(default=False)

    objects = Attachments.as_manager()  # type: ignore[misc]

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_image(self) -> bool:
        return self.content_type.startswith("image/")
