"""Making up a lot, and deciding on it."""

from collections.abc import Callable, Sequence
from typing import Any
from uuid import UUID

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.acceptance.assess import assess_lot, standing_obstacles
from inspections.services import acceptance
from inspections.views.lots import LOTS
from qa.accounts.access import INSPECTORS, MANAGERS, SUPERVISORS
from qa.accounts.models import Project
from qa.api.fields import ExactDecimal, InProject, Words
from qa.api.serializers import ModelSerializer, ReasonSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.errors import Invalid
from qa.pdf.ranges import pile_ranges
from qa.standards import STANDARDS
from records.models import Lot, LotKind, Pile, PileDesign, Unit
from records.selectors.lookups import piles_by_id
from records.services.base import require_known
from records.services.lots import add_cushion_lot, add_lot, change_lot, change_lot_piles, remove_lot


class LotSummarySerializer(ModelSerializer):
    standard = Words(source="standard_id")

    class Meta:
        model = Lot
        fields: tuple[str, ...] = (
            *("id", "version", "state", "project", "unit", "number", "name", "kind", "standard", "by_zone"),
            *("design", "area_m2", "returned_because", "submitted_by", "submitted_at"),
            *("accepted_by", "accepted_at", "setout_signed_by", "setout_signed_on"),
        )
        read_only_fields = fields


class ObstacleSerializer(serializers.Serializer):
    condition = serializers.IntegerField(allow_null=True, help_text="1 to 5; null for a notice.")
    code = serializers.CharField()
    message = serializers.CharField()
    url = serializers.CharField(help_text="The page where it is mended.")


class LotSerializer(LotSummarySerializer):
    pile_count = serializers.IntegerField(read_only=True)
    pile_numbers = Words(help_text="As ranges.")
    obstacles = ObstacleSerializer(
        many=True, read_only=True, help_text="For an accepted lot, what has come to light since."
    )
    notices = ObstacleSerializer(many=True, read_only=True, help_text="These block nothing.")

    class Meta(LotSummarySerializer.Meta):
        fields = (*LotSummarySerializer.Meta.fields, "pile_count", "pile_numbers", "obstacles", "notices")

    def to_representation(self, lot: Any) -> dict[str, Any]:
        assessment = assess_lot(lot)
        lot.pile_count, lot.notices = assessment.piles, assessment.notices
        lot.pile_numbers = pile_ranges(lot.piles.order_by().values_list("number", flat=True))
        lot.obstacles = standing_obstacles(assessment)
        return super().to_representation(lot)


class LotSettingsSerializer(serializers.Serializer):
    by_zone = serializers.BooleanField(
        required=False, help_text="Piles: tests are counted on this lot alone."
    )
    area_m2 = ExactDecimal(required=False, help_text="Of a cushion.")


class NewLotSerializer(LotSettingsSerializer):
    unit = InProject(queryset=Unit.objects.all())
    name = serializers.CharField(max_length=100)
    kind = serializers.ChoiceField(LotKind.values, default=LotKind.PILES.value)
    standard = serializers.ChoiceField(list(STANDARDS), required=False, help_text="By default, its piles'.")
    piles = serializers.ListField(child=serializers.UUIDField(), required=False)
    design = InProject(queryset=PileDesign.objects.all(), required=False, help_text="Of a cushion.")


class LotChangeSerializer(VersionSerializer, LotSettingsSerializer):
    name = serializers.CharField(max_length=100, required=False)


class LotPilesSerializer(VersionSerializer):
    add = serializers.ListField(child=serializers.UUIDField(), default=list)
    remove = serializers.ListField(child=serializers.UUIDField(), default=list)


class LotStepSerializer(VersionSerializer):
    ignored = ("reason",)  # One body serves `submit/`, `approve/` and `reject/`.


class SignOffSerializer(VersionSerializer):
    signed_on = serializers.DateField()


def known_piles(project: Project, ids: Sequence[UUID], field: str) -> dict[UUID, Pile]:
    piles = piles_by_id(project, ids)
    if len(piles) != len(set(ids)):
        raise Invalid({field: [_("There is no such record in this project.")]})
    return piles


class Lots(MemberList):
    """The project's lots. Ask for one to see its obstacles."""

    queryset, serializer_class, roles = LOTS, LotSummarySerializer, {"POST": MANAGERS}
    filterset_fields = ["state", "kind", "unit"]

    @extend_schema(request=NewLotSerializer, responses={201: LotSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Add a lot of piles, or a cushion's with its `design` and `area_m2`."""
        data = self.body(NewLotSerializer)
        if data.pop("kind") == LotKind.CUSHION:
            needed = ("unit", "name", "design", "area_m2")
            require_known({name: given for name, given in data.items() if given}, needed)
            if absent := [name for name in needed if name not in data]:
                raise Invalid({name: [_("This is needed.")] for name in absent})
            lot = add_cushion_lot(by=self.user, **{name: data[name] for name in needed})
        else:
            piles = list(known_piles(self.project, data.pop("piles", []), "piles").values())
            if not (standard_id := data.pop("standard", piles and piles[0].design.standard_id)):
                raise Invalid({"standard": [_("This is needed.")]})
            require_known(data, ("unit", "name", "by_zone"))
            lot = add_lot(standard_id=standard_id, piles=piles, by=self.user, **data)
        return Response(LotSerializer(lot).data, status=201)


class LotDetail(MemberDetail):
    """A lot, and whatever stands in the way of accepting it."""

    source, serializer_class, roles = LOTS, LotSerializer, {"PATCH": MANAGERS}

    @extend_schema(request=LotChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        """Change a draft lot."""
        changes = self.body(LotChangeSerializer)
        version = changes.pop("version")
        return self.answer(change_lot(lot=self.subject, version=version, changes=changes, by=self.user))


class LotPiles(MemberView):
    """Put piles into a draft lot, or take them out."""

    source, serializer_class, roles = LOTS, LotSerializer, {"POST": MANAGERS}

    @extend_schema(request=LotPilesSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(LotPilesSerializer)
        for name in ("add", "remove"):
            data[name] = list(known_piles(self.project, data[name], name).values())
        return self.answer(change_lot_piles(lot=self.subject, by=self.user, **data))


class StrikeLot(MemberView):
    """Strike a draft lot that has no piles. Its routes then give 404."""

    source, serializer_class, roles = LOTS, ReasonSerializer, {"POST": MANAGERS}

    @extend_schema(request=ReasonSerializer, responses={204: None})
    def post(self, request: Request, **kwargs: Any) -> Response:
        remove_lot(lot=self.subject, by=self.user, **self.body(ReasonSerializer))
        return Response(status=204)


class LotStep(MemberView):
    source, serializer_class, roles = LOTS, LotSerializer, {"POST": SUPERVISORS}

    def take(self, service: Callable[..., Lot], body: type[serializers.Serializer]) -> Response:
        return self.answer(service(lot=self.subject, by=self.user, **self.body(body)))


class Submit(LotStep):
    """Submit a draft lot, which locks it. A 409 for obstacles lists them in `details`."""

    roles = {"POST": INSPECTORS}

    @extend_schema(request=LotStepSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(acceptance.submit_lot, LotStepSerializer)


class Approve(LotStep):
    """Accept a submitted lot and issue its documents. 403 for anyone who had a hand in it."""

    @extend_schema(request=LotStepSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(acceptance.approve_lot, LotStepSerializer)


class Reject(LotStep):
    """Return a submitted lot to draft."""

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(acceptance.reject_lot, ReasonSerializer)


class Revoke(LotStep):
    """Return an accepted lot to draft. Its documents stay, marked as superseded."""

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(acceptance.revoke_lot, ReasonSerializer)


class SignOff(LotStep):
    """Sign off the setting-out."""

    @extend_schema(request=SignOffSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(acceptance.sign_off_setout, SignOffSerializer)
