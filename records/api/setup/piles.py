from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.fields import empty
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts.access import MANAGERS
from qa.api.fields import ExactDecimal, InProject, reason
from qa.api.filters import renamed
from qa.api.serializers import ModelSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.errors import Invalid
from qa.standards.verdicts import Status
from records.models import Lot, Pile, PileDesign, Unit
from records.numbering import MOST_PILES, expand_numbers
from records.selectors.schedule import PILES, PileFilter, pick_piles
from records.services.piles import PLACE, add_piles, change_pile, change_piles, remove_piles

ONLY_ONE = "May be left out where the project has only one."
RANGES = "Such as `A-1~A-300, B-7`."


class PileSerializer(ModelSerializer):
    status = serializers.ChoiceField(
        list(map(str, Status)), allow_null=True, help_text="Null until it has a log."
    )

    class Meta:
        model = Pile
        fields = ["id", "number", "unit", "design", "lot", *PLACE, "replaces", "status", "version"]
        validators: list[Any] = []


class Edge(serializers.BooleanField):
    def get_value(self, dictionary: Any) -> Any:
        """Left out of a form-encoded body, it is left alone and not taken for an unticked box."""
        return dictionary.get(self.field_name, empty)


class LayoutSerializer(serializers.Serializer):
    edge = Edge(required=False, allow_null=True)
    strip_azimuth_deg = ExactDecimal(required=False, allow_null=True, help_text="Clockwise from north.")


class ScheduledPileSerializer(LayoutSerializer):
    number = serializers.CharField(max_length=50)
    north_m = ExactDecimal(required=False, allow_null=True)
    east_m = ExactDecimal(required=False, allow_null=True)


class InUnitSerializer(serializers.Serializer):
    unit = InProject(queryset=Unit.objects.all(), required=False, help_text=ONLY_ONE)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        return self.with_only("unit", attrs)

    def with_only(self, name: str, attrs: dict[str, Any]) -> dict[str, Any]:
        rows = [attrs[name]] if attrs.get(name) else self.fields[name].get_queryset()[:2]  # type: ignore[attr-defined]
        if len(rows) != 1:
            raise Invalid({name: [_("This is needed.")]})
        return attrs | {name: rows[0]}


class NewPilesSerializer(InUnitSerializer):
    """Give either `numbers` or `piles`."""

    design = InProject(queryset=PileDesign.objects.all(), required=False, help_text=ONLY_ONE)
    lot = InProject(queryset=Lot.objects.all(), required=False, allow_null=True)
    numbers = serializers.CharField(required=False, help_text=RANGES)
    piles = serializers.ListField(child=ScheduledPileSerializer(), required=False, max_length=MOST_PILES)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if ("numbers" in attrs) == ("piles" in attrs):
            raise Invalid({"numbers": [_("Give either `numbers` or `piles`.")]})
        if "numbers" in attrs:
            attrs["piles"] = [{"number": number} for number in expand_numbers(attrs.pop("numbers"))]
        return self.with_only("design", super().validate(attrs))


class NewLayoutSerializer(LayoutSerializer):
    design = InProject(queryset=PileDesign.objects.all(), required=False)
    reason = reason("Needed to replace a value, but not to fill in a blank.")


class PileChangeSerializer(VersionSerializer, NewLayoutSerializer, ScheduledPileSerializer):
    number = serializers.CharField(max_length=50, required=False)


class PilesChangeSerializer(InUnitSerializer, NewLayoutSerializer):
    numbers = serializers.CharField(help_text=RANGES)


class PilesStrikeSerializer(InUnitSerializer):
    numbers = serializers.CharField(help_text=RANGES)
    reason = reason()


class PileIdsSerializer(serializers.Serializer):
    count = serializers.IntegerField()
    ids = serializers.ListField(child=serializers.UUIDField())


def _ids(piles: list[Pile], status: int = 200) -> Response:
    return Response(PileIdsSerializer({"count": len(piles), "ids": [pile.pk for pile in piles]}).data, status)


class Piles(MemberList):
    """The pile schedule, in the order of the piles' numbers."""

    queryset = PILES
    serializer_class = PileSerializer
    filterset_class = renamed(PileFilter, q="search")
    roles = {"POST": MANAGERS}

    @extend_schema(request=NewPilesSerializer, responses={201: PileIdsSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Add all of the piles or none. The ids come in the order given."""
        return _ids(add_piles(by=self.user, **self.body(NewPilesSerializer)), 201)


class OnePile(MemberDetail):
    source = PILES
    serializer_class = PileSerializer
    roles = {"PATCH": MANAGERS}

    @extend_schema(request=PileChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        changes = self.body(PileChangeSerializer)
        told = {name: changes.pop(name) for name in ("version", "reason")}
        pile = change_pile(pile=self.subject, changes=changes, by=self.user, **told)
        return self.answer(PILES.get(pk=pile.pk))


class ChangePiles(MemberView):
    """Set the design or the place of many piles. The answer names those that differed."""

    roles = {"POST": MANAGERS}

    @extend_schema(request=PilesChangeSerializer, responses=PileIdsSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        given = self.body(PilesChangeSerializer)
        piles, why = pick_piles(given.pop("unit"), given.pop("numbers")), given.pop("reason")
        changes = [(pile, given) for pile in piles]
        return _ids(change_piles(project=self.project, changes=changes, reason=why, by=self.user))


class StrikePiles(MemberView):
    """Strike piles that were listed by mistake; 409 if one has a record."""

    roles = {"POST": MANAGERS}

    @extend_schema(request=PilesStrikeSerializer, responses=PileIdsSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        given = self.body(PilesStrikeSerializer)
        piles = pick_piles(given["unit"], given["numbers"])
        remove_piles(project=self.project, piles=piles, reason=given["reason"], by=self.user)
        return _ids(piles)
