"""Evaluating any test or calculation, and keeping a design review's."""

from typing import Any

from django.urls import path
from django.utils.translation import gettext as _
from django_filters import FilterSet, UUIDFilter
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.models import Calculation, Nonconformity
from inspections.overview.review import offered_values, review_kinds, starting_inputs
from inspections.services.calculations import WHO_CALCULATES, save_calculation
from qa.api.fields import ExactDecimal, InProject, JSONObject, Words
from qa.api.serializers import ModelSerializer
from qa.api.views import MemberDetail, MemberList, MemberView, View
from qa.calculations import KINDS, REVIEW_KINDS, evaluate, inputs_of, rules_for
from qa.errors import Invalid
from records.models import Pile, PileDesign


class CalculationSerializer(ModelSerializer):
    design = InProject(queryset=PileDesign.objects.all())
    pile = Words(allow_null=True)
    pile_id = InProject(source="pile", queryset=Pile.objects.all(), required=False, allow_null=True)
    nonconformity = InProject(
        queryset=Nonconformity.objects.all(),
        required=False,
        allow_null=True,
        help_text="Attaches it as the recheck; only the designer may.",
    )
    kind = serializers.ChoiceField(REVIEW_KINDS)
    inputs = JSONObject()
    working = JSONObject(read_only=True, help_text="As `evaluate/` answers.")
    offers = serializers.SerializerMethodField(help_text="Values that the design can adopt.")

    class Meta:
        model = Calculation
        read_only_fields = ("id", "revision_number", "made_by", "created_at")
        fields = (
            *read_only_fields,
            "design",
            "pile",
            "pile_id",
            "nonconformity",
            "kind",
            "note",
            "inputs",
            "working",
            "offers",
        )

    def get_offers(self, saved: Calculation) -> dict[str, str]:
        return offered_values(saved.design, saved.result)


class ReviewColumnSerializer(serializers.Serializer):
    key = serializers.CharField()
    label = serializers.CharField()  # type: ignore[assignment]
    unit = serializers.CharField()


class ReviewInputSerializer(ReviewColumnSerializer):
    type = serializers.CharField()
    required = serializers.BooleanField()  # type: ignore[assignment]
    hint = serializers.CharField(allow_null=True)
    columns = ReviewColumnSerializer(many=True)
    choices = serializers.SerializerMethodField()

    def get_choices(self, item: Any) -> dict[str, str]:
        return {key: str(label) for key, label in item.choices}


class ReviewKindSerializer(serializers.Serializer):
    kind = serializers.CharField()
    title = serializers.CharField()
    inputs = ReviewInputSerializer(many=True)
    start = JSONObject(help_text="Inputs from the design, the last calculation and the pile as built.")


class SoilRowSerializer(serializers.Serializer):
    soil = serializers.CharField()
    state = serializers.CharField()
    ranges = serializers.ListField(
        child=serializers.ListField(child=ExactDecimal()), help_text="kPa, by column."
    )


class ResistanceTableSerializer(serializers.Serializer):
    input = serializers.CharField()
    title = serializers.CharField()
    clause = serializers.CharField()
    columns = serializers.ListField(child=serializers.CharField())
    rows = SoilRowSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField())


class DesignReviewSerializer(serializers.Serializer):
    kinds = ReviewKindSerializer(many=True)
    tables = ResistanceTableSerializer(many=True)
    not_computed = serializers.ListField(child=serializers.CharField())


class ReviewQuery(serializers.Serializer):
    pile_id = InProject(queryset=Pile.objects.all(), required=False)


class EvaluationSerializer(serializers.Serializer):
    kind = serializers.ChoiceField(list(KINDS))
    inputs = JSONObject(help_text="As `pileqa evaluate` takes them, with `standard` where the kind needs it.")


class Evaluate(View):
    @extend_schema(request=EvaluationSerializer, responses=OpenApiTypes.OBJECT)
    def post(self, request: Request) -> Response:
        """Evaluate a test or a calculation and store nothing. The answer is that of `pileqa evaluate --json`."""
        return Response(evaluate(**self.body(EvaluationSerializer)).to_json())


class Review(MemberView):
    source, serializer_class = PileDesign, DesignReviewSerializer

    @extend_schema(parameters=[ReviewQuery])
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The calculations of the design's standard, what each starts from, and the resistance tables."""
        design, pile = self.subject, self.query(ReviewQuery).get("pile_id")
        if pile and pile.design_id != design.pk:
            raise Invalid({"pile_id": [_("Choose a pile of this design.")]})
        kinds = [
            {
                "kind": kind,
                "title": KINDS[kind],
                "inputs": inputs_of(kind, design.standard_id),
                "start": starting_inputs(design, kind, pile),
            }
            for kind in review_kinds(design.standard_id)
        ]
        rules = rules_for(design.standard_id)
        return self.answer({"kinds": kinds, "tables": rules.tables, "not_computed": rules.not_computed})


class CalculationFilter(FilterSet):
    pile_id = UUIDFilter("pile")

    class Meta:
        model = Calculation
        fields = ["design", "nonconformity", "kind"]


class Calculations(MemberList):
    queryset, serializer_class = Calculation.objects.select_related("design", "pile"), CalculationSerializer
    filterset_class = CalculationFilter
    roles = {"POST": WHO_CALCULATES}

    @extend_schema(responses={201: CalculationSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(save_calculation(by=self.user, **self.body()), 201)


class OneCalculation(MemberDetail):
    source, serializer_class = Calculation, CalculationSerializer


urlpatterns = [
    path("evaluate/", Evaluate.as_view(), name="api-evaluate"),
    path("designs/<uuid:pk>/review/", Review.as_view(), name="api-design-review"),
    path("projects/<uuid:pk>/calculations/", Calculations.as_view(), name="api-calculations"),
    path("calculations/<uuid:pk>/", OneCalculation.as_view(), name="api-calculation"),
]
