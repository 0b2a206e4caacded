"""Each step takes one nonconformity or many, all or nothing."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.api.nonconformities.answers import NonconformitySummarySerializer
from inspections.api.nonconformities.register import Nonconformities
from inspections.models import Nonconformity, Remedy
from inspections.models.pile_tests import KINDS
from inspections.services import remedies
from qa.accounts.access import DESIGNERS, INSPECTORS, SUPERVISORS, require_role
from qa.api.fields import InProject, UploadedFile, reason
from qa.api.serializers import VersionSerializer
from qa.api.views import MemberView
from qa.errors import MAX_REASON_LENGTH
from records.services.base import BATCH


class ChosenSerializer(VersionSerializer):
    id = InProject(queryset=Nonconformity.objects.all())


class NonconformityStepSerializer(serializers.Serializer):
    nonconformities = serializers.ListField(
        child=ChosenSerializer(),
        min_length=1,
        max_length=BATCH,
        help_text="In a multipart body: `nonconformities[0]id` and `nonconformities[0]version`.",
    )


class NewDecisionSerializer(NonconformityStepSerializer):
    remedy = serializers.ChoiceField(Remedy.values)
    text = serializers.CharField(max_length=MAX_REASON_LENGTH)
    test_kind = serializers.ChoiceField(
        list(KINDS), required=False, allow_blank=True, help_text="The kind that a verification test must be."
    )
    wider_tests = serializers.DictField(
        child=serializers.IntegerField(min_value=0), required=False, help_text="Kind of test to more piles."
    )
    signed_by = serializers.CharField(required=False, allow_blank=True, max_length=100)
    signed_paper = UploadedFile(required=False)


class RemedyDoneSerializer(NonconformityStepSerializer):
    work_done = serializers.CharField(max_length=MAX_REASON_LENGTH)
    reworked_on = serializers.DateField(required=False, help_text="Needed where the remedy is rework.")
    conditions_met = serializers.ListField(child=serializers.CharField(), required=False)
    evidence = UploadedFile(required=False)


class ClosureSerializer(NonconformityStepSerializer):
    note = serializers.CharField(required=False, allow_blank=True, max_length=MAX_REASON_LENGTH)


class SendBackSerializer(NonconformityStepSerializer):
    reason = reason()


class NonconformitiesTakenSerializer(serializers.Serializer):
    nonconformities = NonconformitySummarySerializer(many=True)


class Step(MemberView):
    serializer_class, roles = NonconformitiesTakenSerializer, {"POST": SUPERVISORS}

    def take(self, service: Callable[..., Any], body: type[serializers.Serializer]) -> Response:
        data = self.body(body)
        read = {one["id"]: one["version"] for one in data.pop("nonconformities")}
        service(project=self.project, nonconformities=read, by=self.user, **data)
        return self.answer(
            {"nonconformities": Nonconformities.queryset.filter(pk__in=[one.pk for one in read])}
        )


class Confirm(Step):
    """Confirm failures."""

    @extend_schema(request=NonconformityStepSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(remedies.confirm, NonconformityStepSerializer)


class Decide(Step):
    """Decide the remedy. Where no designer has an account, an inspector sends `signed_by` and `signed_paper`."""

    roles = {"POST": (*DESIGNERS, *INSPECTORS)}

    @extend_schema(request=NewDecisionSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        require_role(self.user, self.project, remedies.who_decides(self.project))
        return self.take(remedies.decide_remedy, NewDecisionSerializer)


class RecordRemedy(Step):
    """Record what was done. 409 while the remedy lacks its evidence."""

    roles = {"POST": INSPECTORS}

    @extend_schema(request=RemedyDoneSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(remedies.record_remedy, RemedyDoneSerializer)


class Close(Step):
    """Close remedied nonconformities."""

    @extend_schema(request=ClosureSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(remedies.close, ClosureSerializer)


class SendBack(Step):
    """Send a remedy back to the contractor."""

    @extend_schema(request=SendBackSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(remedies.send_back, SendBackSerializer)


class Unconfirm(Step):
    """Take a confirmation back, with any decision, so that a record entered by mistake can be struck out."""

    @extend_schema(request=SendBackSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        return self.take(remedies.unconfirm, SendBackSerializer)
