from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts import services
from qa.accounts.access import MANAGERS
from qa.accounts.api import serializers
from qa.accounts.models import MEMBERS
from qa.api.views import MemberDetail, MemberList, MemberView


class Members(MemberList):
    """Only the administrator may add a supervisor or a designer."""

    queryset = MEMBERS
    serializer_class = serializers.MemberSerializer
    filterset_fields = ["role"]
    roles = {"POST": MANAGERS}

    @extend_schema(request=serializers.NewMemberSerializer, responses={201: serializers.MemberSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(serializers.NewMemberSerializer)
        return self.answer(services.add_member(project=self.project, by=self.user, **data), 201)


class Member(MemberDetail):
    source = MEMBERS
    serializer_class = serializers.MemberSerializer
    roles = {"PATCH": MANAGERS, "DELETE": MANAGERS}

    @extend_schema(request=serializers.MemberChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(serializers.MemberChangeSerializer)
        return self.answer(services.change_member(member=self.subject, by=self.user, **data))

    def delete(self, request: Request, **kwargs: Any) -> Response:
        services.remove_member(project=self.project, user=self.subject.user, by=self.user)
        return Response(status=204)


class MemberPassword(MemberView):
    """For an account that was never appointed and is in none but the caller's projects."""

    source = MEMBERS
    roles = {"POST": MANAGERS}

    @extend_schema(request=serializers.ResetSerializer, responses={204: None})
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(serializers.ResetSerializer)
        services.reset_member_password(project=self.project, user=self.subject.user, by=self.user, **data)
        return Response(status=204)
