"""An inspection's readings."""

from decimal import Decimal
from typing import Any

import django_filters
from django.db.models import Q, QuerySet
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.lots.lots import known_piles
from inspections.forms.readings import as_typed
from inspections.models import Reading
from inspections.services.reading_drafts import Entry
from inspections.services.readings import WHO_READS, correct_reading, record_readings, strike_reading
from inspections.views.readings import READINGS, retest_reading
from qa.api.fields import InProject, Typed, Words, reason
from qa.api.serializers import ModelSerializer, ReasonSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.errors import Invalid
from qa.sheets.piles import pile_key
from records.api.findings import by_key, findings_field
from records.models import Lot, PileDesign

MOST_AT_ONCE = 30_000


class ReadingSerializer(ModelSerializer):
    standard = Words(source="standard_id")
    pile = Words(allow_null=True)
    pile_id = serializers.UUIDField(read_only=True, allow_null=True)
    value = serializers.SerializerMethodField(
        "get_measured", help_text="A decimal string, or an outcome: 合格 is true."
    )
    items = serializers.SerializerMethodField()

    class Meta:
        model = Reading
        fields = (
            *("id", "version", "standard", "key", "pile", "pile_id", "lot", "design"),
            *("value", "across_mm", "along_mm", "north_m", "east_m", "location", "taken_on"),
            *("status", "items", "supervisory", "retest_of", "struck", "entered_by", "created_at"),
        )
        read_only_fields = fields

    @extend_schema_field(Typed(allow_null=True))
    def get_measured(self, reading: Reading) -> Decimal | bool | None:
        return reading.number if reading.outcome is None else reading.outcome

    @extend_schema_field(findings_field())
    def get_items(self, reading: Reading) -> dict[str, Any]:
        criteria = reading.standard.criteria
        return by_key((criteria[key], found) for key, found in reading.all_findings().items())


class MeasuredSerializer(serializers.Serializer):
    value = Typed(required=False, help_text="A number or an outcome. A position may be either pair instead.")
    across_mm = Typed(required=False)
    along_mm = Typed(required=False)
    north_m = Typed(required=False)
    east_m = Typed(required=False)
    location = serializers.CharField(required=False, allow_blank=True, max_length=200)


class NewReadingSerializer(MeasuredSerializer):
    key = serializers.CharField(max_length=40, help_text="Of the check: see the lot's tallies.")
    pile_id = serializers.UUIDField(source="pile", required=False, allow_null=True)
    design = InProject(
        queryset=PileDesign.objects.all(),
        required=False,
        allow_null=True,
        help_text="If the lot has several.",
    )


class ReadingDateSerializer(serializers.Serializer):
    taken_on = serializers.DateField()
    batch_id = serializers.UUIDField(required=False, help_text="Your own. The same again adds nothing.")


class NewReadingsSerializer(ReadingDateSerializer):
    lot = InProject(queryset=Lot.objects.all(), required=False, help_text="Needed unless all are of piles.")
    readings = serializers.ListField(child=NewReadingSerializer(), min_length=1, max_length=MOST_AT_ONCE)
    reason = reason("Needed to replace a value.")


class RecordedReadingsSerializer(serializers.Serializer):
    new = ReadingSerializer(many=True)
    corrected = ReadingSerializer(many=True)
    unchanged = ReadingSerializer(many=True)


class ReadingCorrectionSerializer(ReasonSerializer, MeasuredSerializer):
    taken_on = serializers.DateField(required=False)


class ReadingRetestSerializer(ReadingDateSerializer, MeasuredSerializer):
    pass


def take_typed(data: dict[str, Any]) -> dict[str, object]:
    return {name: data.pop(name) for name in MeasuredSerializer._declared_fields if name in data}


class ReadingFilter(django_filters.FilterSet):
    lot = django_filters.UUIDFilter(method="of_lot", help_text="Its own readings and its piles'.")
    pile = django_filters.CharFilter(method="numbered", help_text="Its number.")
    pile_id = django_filters.UUIDFilter("pile")
    retest_of = django_filters.UUIDFilter()

    class Meta:
        model = Reading
        fields = ["key", "status", "supervisory", "struck"]

    def numbered(self, rows: QuerySet[Reading], name: str, number: str) -> QuerySet[Reading]:
        return rows.filter(pile__key=pile_key(number))

    def of_lot(self, rows: QuerySet[Reading], name: str, lot: object) -> QuerySet[Reading]:
        return rows.filter(Q(lot=lot) | Q(pile__lot=lot))


class Readings(MemberList):
    """The readings of inspections."""

    queryset = Reading.objects.select_related("pile")
    serializer_class, filterset_class, roles = ReadingSerializer, ReadingFilter, {"POST": WHO_READS}

    @extend_schema(request=NewReadingsSerializer, responses={201: RecordedReadingsSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Enter many, all or nothing. A supervisor's are their own (平行检验)."""
        data = self.body(NewReadingsSerializer)
        given = data.pop("readings")
        piles = known_piles(self.project, [one["pile"] for one in given if one.get("pile")], "readings")
        entries = [
            Entry(one["key"], take_typed(one), piles.get(one.get("pile")), one.get("design")) for one in given
        ]
        try:
            recorded = record_readings(project=self.project, entries=entries, by=self.user, **data)
        except Invalid as error:
            placed = {
                f"readings.{name}" if name[0].isdigit() else name: said for name, said in error.fields.items()
            }
            raise (Invalid(placed, code=error.code) if placed else error) from None
        return Response(RecordedReadingsSerializer(recorded).data, status=201)


class ReadingDetail(MemberDetail):
    """One reading."""

    source, serializer_class, roles = READINGS, ReadingSerializer, {"PATCH": WHO_READS}

    @extend_schema(request=ReadingCorrectionSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        """Correct a slip. The old value is kept, and the supervisor sees it at approval."""
        data = self.body(ReadingCorrectionSerializer)
        typed = take_typed(data)
        if typed.keys() <= {"location"}:
            typed |= as_typed(self.subject)
        return self.answer(correct_reading(reading=self.subject, typed=typed, by=self.user, **data))


class Strike(MemberView):
    """Strike out a reading that was entered by mistake. It stays on record."""

    source, serializer_class, roles = READINGS, ReadingSerializer, {"POST": WHO_READS}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(strike_reading(reading=self.subject, by=self.user, **self.body(ReasonSerializer)))


class Retest(MemberView):
    """Add a reading of the same check in the same place. The first one still counts."""

    source, serializer_class, roles = READINGS, ReadingSerializer, {"POST": WHO_READS}

    @extend_schema(request=ReadingRetestSerializer, responses={201: ReadingSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(ReadingRetestSerializer)
        typed = take_typed(data)
        return self.answer(retest_reading(reading=self.subject, typed=typed, by=self.user, **data), 201)
