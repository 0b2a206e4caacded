from typing import Any

from django.urls import path
from django.views.decorators.gzip import gzip_page
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from qa.api.fields import ExactDecimal, InProject
from qa.api.views import MemberView
from records.models import PileDesign, Unit
from records.progress.output import figures_of
from records.progress.runs import runs_of
from records.progress.scope import Scope
from records.progress.summary import summary_of
from records.selectors.plan import plan_of


class PlanLotSerializer(serializers.Serializer):
    id = serializers.UUIDField()
    name = serializers.CharField()
    state = serializers.CharField()
    locked = serializers.BooleanField()
    version = serializers.IntegerField()


class PilePlanSerializer(serializers.Serializer):
    lots = PlanLotSerializer(many=True)
    id = serializers.ListField(child=serializers.UUIDField())
    number = serializers.ListField(child=serializers.CharField())
    north_m = serializers.ListField(child=ExactDecimal(allow_null=True))
    east_m = serializers.ListField(child=ExactDecimal(allow_null=True))
    status = serializers.ListField(
        child=serializers.CharField(allow_null=True), help_text="The log's. Null: not logged."
    )
    standing = serializers.ListField(
        child=serializers.CharField(allow_null=True),
        help_text="The pile's, with its nonconformities considered: a status, `resolved` or `replaced`.",
    )
    lot = serializers.ListField(
        child=serializers.IntegerField(allow_null=True), help_text="An index into `lots`."
    )
    replaces = serializers.ListField(
        child=serializers.IntegerField(allow_null=True), help_text="The index of the pile that it replaces."
    )


class ProgressFiguresSerializer(serializers.Serializer):
    piles = serializers.IntegerField()
    logged = serializers.IntegerField()
    statuses = serializers.DictField(child=serializers.IntegerField())
    lots = serializers.IntegerField()
    lots_accepted = serializers.IntegerField()


class ProgressDaySerializer(serializers.Serializer):
    date = serializers.DateField(allow_null=True)
    piles = serializers.IntegerField()
    failed = serializers.IntegerField()
    rigs = serializers.DictField(child=serializers.IntegerField())


class ProgressRigSerializer(serializers.Serializer):
    rig = serializers.CharField()
    piles = serializers.IntegerField()
    failed = serializers.IntegerField()
    days = serializers.IntegerField()
    piles_a_day = ExactDecimal(allow_null=True)


class OfItemSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField(source="item.label")  # type: ignore[assignment]
    unit = serializers.CharField(source="item.unit")


class ProgressPassRateSerializer(OfItemSerializer):
    passed = serializers.IntegerField()
    failed = serializers.IntegerField()
    warned = serializers.IntegerField()
    missing = serializers.IntegerField()
    percent = ExactDecimal(allow_null=True, help_text="Of the logs with a value.")


class ProgressQuantitySerializer(OfItemSerializer):
    piles = serializers.IntegerField(help_text="Those with both a logged and a design amount.")
    used = ExactDecimal()
    designed = ExactDecimal()
    percent = ExactDecimal(allow_null=True)


class ProgressStandardSerializer(serializers.Serializer):
    standard = serializers.CharField(source="standard_id")
    pass_rates = ProgressPassRateSerializer(many=True)
    quantities = ProgressQuantitySerializer(many=True)


class ProgressSerializer(serializers.Serializer):
    figures = ProgressFiguresSerializer(help_text="Of the whole project, whatever the filters.")
    days = ProgressDaySerializer(many=True)
    rigs = ProgressRigSerializer(many=True)
    standards = ProgressStandardSerializer(many=True)


class RunPointSerializer(serializers.Serializer):
    order = serializers.IntegerField()
    pile_id = serializers.UUIDField()
    pile = serializers.CharField()
    date = serializers.DateField(allow_null=True)
    value = ExactDecimal()
    verdict = serializers.CharField()
    mean = ExactDecimal(allow_null=True, help_text="Of the last `window` piles.")
    low = ExactDecimal(allow_null=True)
    high = ExactDecimal(allow_null=True)


class RunSerializer(OfItemSerializer):
    piles = serializers.IntegerField()
    window = serializers.IntegerField()
    limit = serializers.CharField(allow_blank=True)
    points = RunPointSerializer(many=True, help_text="Thinned in a long run; every failure is kept.")


class RunsSerializer(serializers.Serializer):
    runs = RunSerializer(many=True)


class RigQuery(serializers.Serializer):
    rig = serializers.CharField(required=False)


class ScopeQuery(RigQuery):
    design = InProject(queryset=PileDesign.objects.all(), required=False)


class PilePlan(MemberView):
    """Every pile of a unit, in columns of equal length, in the order of their numbers."""

    source, serializer_class = Unit, PilePlanSerializer

    def get(self, request: Request, **kwargs: Any) -> Response:
        return Response(plan_of(self.subject))


class Progress(MemberView):
    """Piles by day and by rig; under each standard, pass rates and materials against design."""

    serializer_class = ProgressSerializer

    @extend_schema(parameters=[ScopeQuery])
    def get(self, request: Request, **kwargs: Any) -> Response:
        summary = summary_of(Scope(self.project, **self.query(ScopeQuery)))
        return self.answer({"figures": figures_of(self.project), **vars(summary)})


class Runs(MemberView):
    """Each measured item's values in the order of building, with their limits and a moving mean."""

    source, serializer_class = PileDesign, RunsSerializer

    @extend_schema(parameters=[RigQuery])
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer({"runs": runs_of(Scope(self.project, self.subject, **self.query(RigQuery)))})


urlpatterns = [
    path("units/<uuid:pk>/plan/", gzip_page(PilePlan.as_view()), name="api-plan"),
    path("projects/<uuid:pk>/progress/", Progress.as_view(), name="api-progress"),
    path("designs/<uuid:pk>/runs/", Runs.as_view(), name="api-runs"),
]
