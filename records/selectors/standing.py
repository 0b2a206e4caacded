"""How a pile stands, all told. Its log is only a part of that: inspections and tests can fail it too."""

from uuid import UUID

from django.db.models import QuerySet, TextChoices
from django.utils.translation import gettext_lazy as _

from qa.web.discovery import offered
from records.models import Pile


class Remedied(TextChoices):
    """The standings that a pile can have beside the statuses of a log."""

    RESOLVED = "resolved", _("Passed after remedy")
    REPLACED = "replaced", _("Replaced")


def standings(piles: QuerySet[Pile]) -> dict[UUID, str]:
    """Of those piles that have had a nonconformity. Any other stands as its log does."""
    return {pk: one for find in offered("standing", "standings") for pk, one in find(piles).items()}


def standing_of(pile: Pile, log_status: str | None) -> str | None:
    return standings(Pile.objects.filter(pk=pile.pk)).get(pile.pk, log_status)


def failing_readings(piles: QuerySet[Pile]) -> dict[UUID, str]:
    """The readings on these piles that fail, each with its pile's number."""
    return {pk: one for find in offered("standing", "failing_readings") for pk, one in find(piles).items()}
