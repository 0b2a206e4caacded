from typing import Any

from django.urls import path
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.attachments import AttachmentSerializer
from inspections.overview.history import PILES, pile_history
from inspections.waiting import waiting_for
from inspections.waiting.setup import setup_steps
from qa.accounts.access import MANAGERS
from qa.api.views import MemberView
from records.api.logs.answers import LogRevisionSerializer, LogSerializer


class WaitingLinkSerializer(serializers.Serializer):
    name = serializers.CharField()
    url = serializers.CharField()


class WaitingTaskSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    count = serializers.IntegerField()
    urgent = serializers.BooleanField()
    url = serializers.CharField(help_text="The page where it is done.")
    links = WaitingLinkSerializer(
        many=True, help_text="Shortcuts: as a rule, the first few of what is counted."
    )


class SetupStepSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    advice = serializers.CharField()
    done = serializers.BooleanField()
    url = serializers.CharField(allow_null=True, help_text="Null until the steps that it needs are done.")


class WaitingSerializer(serializers.Serializer):
    role = serializers.CharField()
    setup = SetupStepSerializer(many=True, help_text="For a manager, until every step is done.")
    tasks = WaitingTaskSerializer(many=True)


class HistoryEntry(serializers.Serializer):
    id = serializers.UUIDField()
    created_at = serializers.DateTimeField()


class HistoryPileSerializer(HistoryEntry):
    number = serializers.CharField()


class HistoryReadingSerializer(HistoryEntry):
    key = serializers.CharField()
    taken_on = serializers.DateField()
    status = serializers.CharField()
    supervisory = serializers.BooleanField()
    struck = serializers.BooleanField()


class HistoryTestSerializer(HistoryEntry):
    kind = serializers.CharField()
    tested_on = serializers.DateField(allow_null=True)
    verdict = serializers.CharField()
    struck = serializers.BooleanField()


class HistoryNonconformitySerializer(HistoryEntry):
    number = serializers.IntegerField()
    origin = serializers.CharField()
    state = serializers.CharField()


class HistoryCalculationSerializer(HistoryEntry):
    kind = serializers.CharField()


class PileHistorySerializer(serializers.Serializer):
    pile = HistoryPileSerializer()
    replaces = HistoryPileSerializer(source="pile.replaces", allow_null=True)
    replacements = HistoryPileSerializer(many=True)
    log = LogSerializer(allow_null=True)
    revisions = LogRevisionSerializer(source="log.revisions", many=True, default=list)
    readings = HistoryReadingSerializer(many=True)
    tests = HistoryTestSerializer(many=True)
    nonconformities = HistoryNonconformitySerializer(many=True)
    calculations = HistoryCalculationSerializer(many=True)
    attachments = AttachmentSerializer(many=True)


class Waiting(MemberView):
    """What is waiting for the caller in this project, the urgent first."""

    serializer_class = WaitingSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        steps = setup_steps(self.project, self.user) if self.role in MANAGERS else []
        return self.answer({"role": self.role, "setup": steps, "tasks": waiting_for(self.project, self.role)})


class PileHistory(MemberView):
    """Everything on record about a pile, struck and withdrawn entries too. Each has more at its own route."""

    source, serializer_class = PILES, PileHistorySerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(pile_history(self.subject))


urlpatterns = [
    path("projects/<uuid:pk>/waiting/", Waiting.as_view(), name="api-waiting"),
    path("piles/<uuid:pk>/history/", PileHistory.as_view(), name="api-pile-history"),
]
