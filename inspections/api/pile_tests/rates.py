"""The rates that a project may set."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.pile_tests.serializers import PROPOSAL
from inspections.models import RateSetting
from inspections.overview.rates import rates_of
from inspections.services import rates as services
from qa.accounts.access import MANAGERS, SUPERVISORS
from qa.api.fields import ExactDecimal, Typed
from qa.api.serializers import ModelSerializer, ReasonSerializer, VersionSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.standards import STANDARDS


class RateSerializer(serializers.Serializer):
    standard = serializers.CharField()
    key = serializers.CharField(source="rate.setting.key")
    label = serializers.CharField(source="rate.setting.label")  # type: ignore[assignment]
    mark = serializers.CharField(source="rate.setting.mark")
    unit = serializers.CharField(source="rate.setting.unit")
    default = ExactDecimal(source="rate.setting.default")
    in_force = ExactDecimal(source="rate.in_force")
    proposed = ExactDecimal(source="rate.proposed", allow_null=True)


class RateProposalSerializer(ModelSerializer):
    standard = serializers.ChoiceField(list(STANDARDS), source="standard_id")
    rates = serializers.DictField(child=Typed(), help_text="One left out returns to its default.")

    class Meta:
        model = RateSetting
        fields = (*PROPOSAL, "standard", "rates")
        read_only_fields = tuple(name for name in PROPOSAL if name != "reason")
        extra_kwargs = {"reason": {"required": True, "allow_blank": False}}


class Rates(MemberView):
    serializer_class, filter_backends = RateSerializer, ()

    @extend_schema(responses=RateSerializer(many=True))
    def get(self, request: Request, **kwargs: Any) -> Response:
        """The rates marked † and †† of each standard in use."""
        rows = [
            {"standard": one.standard.id, "rate": rate}
            for one in rates_of(self.project)
            for rate in one.rates
        ]
        return self.paged(rows)


class Proposals(MemberList):
    queryset, serializer_class, filterset_fields = (
        RateSetting.objects.all(),
        RateProposalSerializer,
        ["state"],
    )
    roles = {"POST": MANAGERS}

    @extend_schema(responses={201: RateProposalSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(services.propose_rates(project=self.project, by=self.user, **self.body()), 201)


class OneProposal(MemberDetail):
    source, serializer_class = RateSetting, RateProposalSerializer


class Approve(MemberView):
    source, serializer_class, roles = RateSetting, RateProposalSerializer, {"POST": SUPERVISORS}

    @extend_schema(request=VersionSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(
            services.approve_rates(setting=self.subject, by=self.user, **self.body(VersionSerializer))
        )


class Reject(MemberView):
    source, serializer_class, roles = RateSetting, RateProposalSerializer, {"POST": SUPERVISORS}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(
            services.reject_rates(setting=self.subject, by=self.user, **self.body(ReasonSerializer))
        )
