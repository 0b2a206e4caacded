"""The administrator's routes: accounts, and who is in which project."""

from typing import Any

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts import services
from qa.accounts.access import Roles, require_administrator
from qa.accounts.api import members, serializers
from qa.accounts.models import Project, User
from qa.api.views import MemberView, View


class AdministratorView(View):
    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        require_administrator(request.user)


class Projects(ListModelMixin, AdministratorView):
    queryset = Project.objects.all()
    serializer_class = serializers.ProjectNameSerializer

    def get(self, request: Request) -> Response:
        return self.list(request)


class Accounts(AdministratorView):
    queryset = User.objects.order_by("username")
    serializer_class = serializers.UserSerializer


class Users(ListModelMixin, Accounts):
    filterset_fields = ["username", "is_active"]

    def get(self, request: Request) -> Response:
        return self.list(request)

    @extend_schema(request=serializers.NewUserSerializer, responses={201: serializers.UserSerializer})
    def post(self, request: Request) -> Response:
        return self.answer(
            services.create_user(by=self.user, **self.body(serializers.NewUserSerializer)), 201
        )


class UserDetail(Accounts):
    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(self.get_object())

    @extend_schema(request=serializers.UserChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        user, data = self.get_object(), self.body(serializers.UserChangeSerializer)
        return self.answer(services.update_user(user=user, by=self.user, **data))


class UserPassword(Accounts):
    @extend_schema(request=serializers.ResetSerializer, responses={204: None})
    def post(self, request: Request, **kwargs: Any) -> Response:
        services.reset_password(
            user=self.get_object(), by=self.user, **self.body(serializers.ResetSerializer)
        )
        return Response(status=204)


class AnyProject(AdministratorView, MemberView):
    """Opens a manager's route to the administrator, who need not be a member."""

    roles: dict[str, Roles] = {}

    def admit(self, pk: object) -> None:
        self.subject = get_object_or_404(self.source, pk=pk)
        self.project = getattr(self.subject, "project", self.subject)


class Members(AnyProject, members.Members):
    pass


class Member(AnyProject, members.Member):
    pass
