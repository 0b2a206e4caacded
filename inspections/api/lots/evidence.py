"""What a lot's acceptance rests on."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.acceptance.assess import assess_lot
from inspections.api.findings import JudgedSerializer, Name
from inspections.models import SiteNote
from inspections.overview.corrections import correcting_entries, in_full
from inspections.overview.evidence import evidence_of
from inspections.overview.tables import rows_of
from inspections.services.acceptance import add_site_note
from inspections.views.lots import LOTS
from qa.accounts.access import SUPERVISORS
from qa.api.serializers import ExactDecimal, ModelSerializer
from qa.api.views import MemberView


def count(name: str, help_text: str | None = None) -> serializers.IntegerField:
    return serializers.IntegerField(source=f"tally.{name}", help_text=help_text)


class TallySerializer(serializers.Serializer):
    key = Name(source="criterion.key")
    name = Name(source="criterion.label")
    stage = Name()
    item_class = Name(source="criterion.item_class")
    clause = Name(source="criterion.clause")
    evidence = Name(source="criterion.source", default="log", help_text="Where its values come from.")
    shares = Name(source="criterion.shares", allow_null=True, help_text="The check whose readings it judges.")
    entry_unit = Name(source="criterion.field.unit", allow_null=True, help_text="Of a reading's `value`.")
    limit = Name()
    needed = count("required")
    taken = count("taken")
    passed = count("passed")
    warned = count("warned")
    failed = count("failed")
    resolved = count("resolved", "Failed, and closed on a designer's decision.")
    missing = count("missing")
    never_taken = count("never_taken")
    percent = Name(allow_null=True)
    verdict = Name(source="tally.verdict")
    overall = JudgedSerializer(many=True, help_text="Of tests taken together, or a share of the logs.")


class LotFailureSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    number = serializers.IntegerField()
    state = Name()


class MovedItemSerializer(serializers.Serializer):
    key = Name(source="criterion.key")
    old = JudgedSerializer()
    new = JudgedSerializer(allow_null=True)


class WithdrawnFailureSerializer(serializers.Serializer):
    nonconformity = LotFailureSerializer()
    items = MovedItemSerializer(many=True)
    struck = serializers.BooleanField()
    by = Name(source="nonconformity.ended_by")
    at = serializers.DateTimeField(source="nonconformity.ended_at")
    reason = Name(source="nonconformity.note")


class LotWarningSerializer(serializers.Serializer):
    key = Name(source="criterion.key")
    times = serializers.IntegerField()
    piles = Name()


class LotRateSerializer(serializers.Serializer):
    key = Name(source="setting.key")
    value = ExactDecimal()
    default = ExactDecimal(source="setting.default")


class LotEvidenceSerializer(serializers.Serializer):
    failures = LotFailureSerializer(many=True)
    withdrawn = WithdrawnFailureSerializer(many=True)
    never_taken = LotFailureSerializer(many=True)
    warnings = LotWarningSerializer(many=True)
    rates = LotRateSerializer(many=True)


class CorrectedValueSerializer(serializers.Serializer):
    name = Name()
    old = Name()
    new = Name()


class LotCorrectionSerializer(serializers.Serializer):
    action = Name(source="entry.action")
    subject_type = Name(source="entry.subject_type")
    subject_id = serializers.UUIDField(source="entry.subject_id")
    by = Name(source="entry.user_name")
    at = serializers.DateTimeField(source="entry.at")
    reason = Name(source="entry.reason")
    changes = CorrectedValueSerializer(many=True)


class SiteNoteSerializer(ModelSerializer):
    entered_by = Name()

    class Meta:
        model = SiteNote
        fields = ("id", "lot", "watched_on", "place", "text", "entered_by", "created_at")
        read_only_fields = ("lot",)


class OfLot(MemberView):
    source = LOTS
    filter_backends = ()

    def paged(self, rows: Any) -> Response:
        return self.get_paginated_response(self.get_serializer(rows, many=True).data)


class Tallies(OfLot):
    """Each row of the lot's inspection tables, with its counts and verdict."""

    serializer_class = TallySerializer

    @extend_schema(responses=TallySerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.paged(self.paginate_queryset(rows_of(assess_lot(self.subject))))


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
        return self.paged([in_full(entry, self.subject.standard) for entry in entries])


class SiteNotes(OfLot):
    """What the supervisor saw while watching the work (旁站)."""

    serializer_class, roles = SiteNoteSerializer, {"POST": SUPERVISORS}

    @extend_schema(responses=SiteNoteSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.paged(self.paginate_queryset(self.subject.site_notes.select_related("entered_by")))

    @extend_schema(responses={201: SiteNoteSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(add_site_note(lot=self.subject, by=self.user, **self.body()), 201)
