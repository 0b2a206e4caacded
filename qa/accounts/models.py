from datetime import date, datetime
from functools import cache
from typing import Any, NoReturn, Self
from zoneinfo import ZoneInfo, available_timezones

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.db import ProjectQuerySet, Record


class User(AbstractUser):
    """`is_superuser` marks the installation's administrator, who is not thereby a member of anything."""

    name = models.CharField(_("Full name"), max_length=100, blank=True)
    # These two keep the contractor's manager from ever holding a supervisor's password.
    password_set_by_manager = models.BooleanField(default=False, editable=False)
    was_appointed = models.BooleanField(default=False, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)  # of `name` and `is_active`

    def __str__(self) -> str:
        return self.name or self.username


class Role(models.TextChoices):
    MANAGER = "manager", _("Manager")
    RECORDER = "recorder", _("Recorder")
    INSPECTOR = "inspector", _("Inspector")
    SUPERVISOR = "supervisor", _("Supervisor")
    DESIGNER = "designer", _("Designer")
    VIEWER = "viewer", _("Viewer")


@cache
def time_zones() -> list[str]:
    return sorted(name for name in available_timezones() if "/" in name or name == "UTC")


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("Give a time zone such as Asia/Shanghai."))


class Projects(models.QuerySet["Project"]):
    def visible_to(self, user: Any) -> Self:
        return self.with_member(user) if user.is_active else self.none()

    def with_member(self, user: User) -> Self:
        return self.filter(pk__in=user.memberships.filter(active=True).values("project"))


class Project(Record):
    name = models.CharField(_("Project name"), max_length=200)
    code = models.CharField(_("Project code"), max_length=50, blank=True)
    location = models.CharField(_("Site address"), max_length=200, blank=True)
    timezone = models.CharField(
        _("Time zone"), max_length=64, default="Asia/Shanghai", validators=[validate_time_zone]
    )
    owner = models.CharField(_("Owner"), max_length=200, blank=True)
    surveyor = models.CharField(_("Site investigation firm"), max_length=200, blank=True)
    designer = models.CharField(_("Design firm"), max_length=200, blank=True)
    contractor = models.CharField(_("Contractor"), max_length=200, blank=True)
    contractor_lead = models.CharField(_("Contractor's project lead"), max_length=100, blank=True)
    supervisor = models.CharField(_("Supervision firm"), max_length=200, blank=True)
    subcontractor = models.CharField(_("Subcontractor"), max_length=200, blank=True)
    subcontractor_lead = models.CharField(_("Subcontractor's project lead"), max_length=100, blank=True)
    is_demo = models.BooleanField(default=False, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)

    objects = Projects.as_manager()

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def tzinfo(self) -> ZoneInfo:
        return ZoneInfo(self.timezone)

    def today(self) -> date:
        return datetime.now(self.tzinfo).date()


class Membership(Record):
    project = models.ForeignKey(Project, models.PROTECT, related_name="memberships")
    user = models.ForeignKey(User, models.PROTECT, related_name="memberships")
    role = models.CharField(_("Role"), max_length=20, choices=Role.choices)
    active = models.BooleanField(default=True)
    version = models.PositiveIntegerField(default=1, editable=False)

    objects = ProjectQuerySet.as_manager()

    class Meta:
        ordering = ["created_at", "id"]
        constraints = [models.UniqueConstraint(fields=["project", "user"], name="one_role_per_project")]

    def __str__(self) -> str:
        return str(self.user)


MEMBERS = Membership.objects.filter(active=True).select_related("project", "user")


class Token(Record):
    """An API token. Only its SHA-256 is kept."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens")
    name = models.CharField(_("What it is for"), max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    revoked_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        ordering = ["-created_at", "id"]

    def __str__(self) -> str:
        return self.name


def _append_only(*args: Any, **kwargs: Any) -> NoReturn:
    raise TypeError("The audit trail is append-only; add to it with qa.accounts.audit.")


class AuditEntries(ProjectQuerySet["AuditEntry"]):
    update = delete = _append_only


class AuditEntry(models.Model):
    project = models.ForeignKey(Project, models.PROTECT, related_name="audit_entries", db_index=False)
    sequence = models.PositiveBigIntegerField()
    previous_hash = models.CharField(max_length=64, blank=True)
    hash = models.CharField(max_length=64)
    at = models.DateTimeField()
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    user_name = models.CharField(max_length=150, blank=True)
    role = models.CharField(max_length=20, choices=Role.choices, blank=True)
    action = models.CharField(max_length=64)
    subject_type = models.CharField(max_length=64)
    subject_id = models.CharField(max_length=64)
    label = models.TextField(blank=True)
    reason = models.TextField(blank=True)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    objects = AuditEntries.as_manager()
    save = delete = _append_only

    class Meta:
        ordering = ["-sequence"]
        constraints = [models.UniqueConstraint(fields=["project", "sequence"], name="audit_sequence")]
        indexes = [models.Index(fields=["subject_id"], name="audit_subject")]

    def __str__(self) -> str:
        return f"{self.sequence} {self.action}"


class AuditHead(models.Model):
    """Where a project's chain ends, so that entries cut from its tail are missed."""

    project = models.OneToOneField(Project, models.PROTECT, primary_key=True, related_name="+")
    sequence = models.PositiveBigIntegerField(default=0)
    hash = models.CharField(max_length=64, blank=True)
