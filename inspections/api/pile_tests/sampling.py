"""A unit's sampling plan, and its specimens."""

from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.acceptance.groups import groups_of
from inspections.acceptance.plan import Plan
from inspections.acceptance.specimens import Shift, coming_due
from inspections.api.pile_tests.serializers import AddedTestsSerializer
from inspections.overview import sampling
from inspections.services.specimens import register_specimens
from qa.accounts.access import INSPECTORS
from qa.api.fields import InProject, JSONObject
from qa.api.views import MemberView
from qa.errors import Conflict, Invalid
from qa.standards import STANDARDS
from records.models import Lot, LotKind, Pile, Unit


class PlanQuery(serializers.Serializer):
    lot = InProject(queryset=Lot.objects.filter(kind=LotKind.PILES), required=False)
    standard = serializers.ChoiceField(list(STANDARDS), required=False)


class SamplingRuleSerializer(serializers.Serializer):
    text = serializers.CharField()
    clause = serializers.CharField()


class LoadToReachSerializer(serializers.Serializer):
    design = serializers.UUIDField(source="design.pk")
    load = serializers.CharField()
    unit = serializers.CharField()
    formula = serializers.CharField()


class ProposedPileSerializer(serializers.Serializer):
    pile = serializers.CharField(source="number")
    pile_id = serializers.UUIDField()
    status = serializers.CharField(allow_null=True)
    earliest = serializers.DateField(allow_null=True)


class SamplingLineSerializer(serializers.Serializer):
    kind = serializers.CharField(source="line.kind")
    design = serializers.UUIDField(source="line.design.pk", allow_null=True)
    needed = serializers.IntegerField(source="line.required")
    done = serializers.IntegerField(source="line.done")
    due = serializers.IntegerField(source="line.due")
    rules = SamplingRuleSerializer(many=True)
    loads = LoadToReachSerializer(many=True)
    proposed = ProposedPileSerializer(many=True)


class EarlyTestSerializer(serializers.Serializer):
    test = serializers.UUIDField(source="test.pk")
    earliest = serializers.DateField(allow_null=True)
    counted = serializers.BooleanField()


class TestGroupSerializer(serializers.Serializer):
    check = serializers.CharField()
    design = serializers.UUIDField(source="design.pk")
    verdict = serializers.CharField(source="finding.verdict")
    working = JSONObject(source="result.to_json")


class CuringSetSerializer(serializers.Serializer):
    test = serializers.UUIDField()
    due_on = serializers.DateField(allow_null=True)


class SamplingPlanSerializer(serializers.Serializer):
    standard = serializers.CharField()
    zone = serializers.UUIDField(allow_null=True, help_text="The lot, where tests are counted on it alone.")
    pile_count = serializers.IntegerField()
    seed = serializers.IntegerField()
    lines = SamplingLineSerializer(many=True)
    early = EarlyTestSerializer(many=True)
    groups = TestGroupSerializer(many=True)
    curing = CuringSetSerializer(many=True)


class ShiftSerializer(serializers.Serializer):
    subject = serializers.CharField()
    date = serializers.DateField(allow_null=True)
    rig = serializers.CharField()
    shift = serializers.CharField()
    pile_id = serializers.UUIDField(allow_null=True, help_text="One of its piles.")
    sets_needed = serializers.IntegerField()
    unmade = serializers.IntegerField(help_text="Sets that nobody has registered.")
    lacking = serializers.IntegerField(help_text="Results that acceptance still needs.")
    never_taken = serializers.BooleanField()
    can_still_be_made = serializers.SerializerMethodField()

    def get_can_still_be_made(self, shift: Shift) -> bool:
        return shift.can_still_be_made(self.context["view"].project.today())


class PlanView(MemberView):
    source, filter_backends = Unit, ()

    def plan(self) -> tuple[Plan, Lot | None]:
        query = self.query(PlanQuery)
        lot = query.get("lot")
        if lot and lot.unit_id != self.subject.pk:
            raise Invalid({"lot": [_("Choose a lot of this unit.")]})
        plan = sampling.choose_plan(self.subject, lot, query.get("standard"))
        if plan is None:
            raise Conflict(
                _("The plan follows from the piles, and there are none here yet."), code="no_piles"
            )
        return plan, lot


class Sampling(PlanView):
    serializer_class = SamplingPlanSerializer

    @extend_schema(parameters=[PlanQuery])
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The plan that `lot` rests on, or else the unit's under `standard`, or its first."""
        plan, _lot = self.plan()
        return self.answer(
            {
                "standard": plan.standard.id,
                "zone": plan.zone and plan.zone.pk,
                "pile_count": sum(plan.pile_counts.values()),
                "seed": plan.unit.sampling_seed,
                "lines": sampling.needs_of(plan),
                "early": sampling.early_tests(plan),
                "groups": groups_of(plan),
                "curing": [{"test": test.pk, "due_on": day} for test, day in coming_due(plan)],
            }
        )


class Shifts(PlanView):
    serializer_class = ShiftSerializer

    @extend_schema(parameters=[PlanQuery], responses=ShiftSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """Each shift's specimens, those lacking first. A standard that counts by volume has one row."""
        return self.paged(sampling.shifts_by_urgency(*self.plan()))


class Specimens(MemberView):
    source, serializer_class, roles = Pile, AddedTestsSerializer, {"POST": INSPECTORS}

    @extend_schema(request=None, responses={201: AddedTestsSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Register as made the sets that this pile's shift still lacks. A repeat adds none."""
        return self.answer({"tests": register_specimens(pile=self.subject, by=self.user)}, 201)
