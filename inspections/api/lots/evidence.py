"""What a lot's acceptance rests on."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.acceptance.assess import assess_lot
from inspections.models import SiteNote
from inspections.overview.corrections import correcting_entries, in_full
from inspections.overview.evidence import evidence_of
from inspections.overview.tables import rows_of
from inspections.services.acceptance import add_site_note
from inspections.views.lots import LOTS
from qa.accounts.access import SUPERVISORS
from qa.api.fields import ExactDecimal, Person, Words
from qa.api.serializers import ModelSerializer
from qa.api.views import MemberView
from records.api.findings import JudgedSerializer


def count(name: str, help_text: str | None = None) -> serializers.IntegerField:
    return serializers.IntegerField(source=f"tally.{name}", help_text=help_text)


class TallySerializer(serializers.Serializer):
    key = Words(source="criterion.key")
    label = Words(source="criterion.label")  # type: ignore[assignment]
    stage = Words()
    item_class = Words(source="criterion.item_class")
    clause = Words(source="criterion.clause")
    evidence = Words(source="criterion.source", default="log", help_text="Where its values come from.")
    shares = Words(
        source="criterion.shares", allow_null=True, help_text="The check whose readings it judges."
    )
    entry_unit = Words(source="criterion.field.unit", allow_null=True, help_text="Of a reading's `value`.")
    limit = Words()
    needed = count("required")
    taken = count("taken")
    passed = count("passed")
    warned = count("warned")
    failed = count("failed")
    resolved = count("resolved", "Failed, and closed on a designer's decision.")
    missing = count("missing")
    never_taken = count("never_taken")
    percent = Words(allow_null=True)
    verdict = Words(source="tally.verdict")
    overall = JudgedSerializer(many=True, help_text="Of tests taken together, or a share of the logs.")


class LotFailureSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    number = serializers.IntegerField()
    state = Words()


class MovedItemSerializer(serializers.Serializer):
    key = Words(source="criterion.key")
    before = JudgedSerializer(source="old")
    after = JudgedSerializer(source="new", allow_null=True)


class WithdrawnFailureSerializer(serializers.Serializer):
    nonconformity = LotFailureSerializer()
    items = MovedItemSerializer(many=True)
    struck = serializers.BooleanField()
    by = Person(source="nonconformity.ended_by", allow_null=True)
    at = serializers.DateTimeField(source="nonconformity.ended_at")
    reason = Words(source="nonconformity.note")


class LotWarningSerializer(serializers.Serializer):
    key = Words(source="criterion.key")
    times = serializers.IntegerField()
    piles = Words()


class LotRateSerializer(serializers.Serializer):
    key = Words(source="setting.key")
    value = ExactDecimal()
    default = ExactDecimal(source="setting.default")


class LotEvidenceSerializer(serializers.Serializer):
    failures = LotFailureSerializer(many=True)
    withdrawn = WithdrawnFailureSerializer(many=True)
    never_taken = LotFailureSerializer(many=True)
    warnings = LotWarningSerializer(many=True)
    rates = LotRateSerializer(many=True)


class CorrectedValueSerializer(serializers.Serializer):
    label = Words(source="name")  # type: ignore[assignment]
    before = Words(source="old")
    after = Words(source="new")


class LotCorrectionSerializer(serializers.Serializer):
    action = Words(source="entry.action")
    subject_type = Words(source="entry.subject_type")
    subject_id = serializers.UUIDField(source="entry.subject_id")
    by = Person(source="entry.user", allow_null=True)
    at = serializers.DateTimeField(source="entry.at")
    reason = Words(source="entry.reason")
    changes = CorrectedValueSerializer(many=True)


class SiteNoteSerializer(ModelSerializer):
    class Meta:
        model = SiteNote
        fields = ("id", "lot", "watched_on", "place", "text", "entered_by", "created_at")
        read_only_fields = ("lot",)


class OfLot(MemberView):
    source = LOTS
    filter_backends = ()


class Tallies(OfLot):
    """Each row of the lot's inspection tables, with its counts and verdict."""

    serializer_class = TallySerializer

    @extend_schema(responses=TallySerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.paged(rows_of(assess_lot(self.subject)))


class LotEvidence(OfLot):
    """What the supervisor is shown before approving."""

    serializer_class = LotEvidenceSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(evidence_of(assess_lot(self.subject)))


class Corrections(OfLot):
    """The lot's logs, readings and tests that were corrected or struck out, the latest first."""

    serializer_class = LotCorrectionSerializer

    @extend_schema(responses=LotCorrectionSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        entries = self.paginate_queryset(correcting_entries(self.subject)) or []
        rows = [in_full(entry, self.subject.standard) for entry in entries]
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)


class SiteNotes(OfLot):
    """What the supervisor saw while watching the work (旁站)."""

    serializer_class, roles = SiteNoteSerializer, {"POST": SUPERVISORS}

    @extend_schema(responses=SiteNoteSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.paged(self.subject.site_notes.all())

    @extend_schema(responses={201: SiteNoteSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(add_site_note(lot=self.subject, by=self.user, **self.body()), 201)
