from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts import services
from qa.accounts.access import MANAGERS, require_project_creator
from qa.accounts.api import serializers
from qa.accounts.models import AuditEntry, Project
from qa.accounts.trail import AuditFilter
from qa.api.filters import renamed
from qa.api.views import MemberDetail, MemberList, View


class Projects(ListModelMixin, View):
    """The caller's projects. Whoever creates one becomes its manager."""

    serializer_class = serializers.ProjectSerializer
    filterset_fields = ["code", "is_demo"]

    def get_queryset(self) -> QuerySet[Project]:
        return Project.objects.visible_to(self.user)

    def get(self, request: Request) -> Response:
        return self.list(request)

    @extend_schema(responses={201: serializers.ProjectSerializer})
    def post(self, request: Request) -> Response:
        require_project_creator(self.user)
        return self.answer(services.create_project(by=self.user, **self.body()), 201)


class ProjectDetail(MemberDetail):
    serializer_class = serializers.ProjectSerializer
    roles = {"PATCH": MANAGERS}

    @extend_schema(request=serializers.ProjectChangeSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(serializers.ProjectChangeSerializer)
        return self.answer(services.update_project(project=self.project, by=self.user, **data))


class AuditTrail(MemberList):
    """Newest first, so the first entry is the head of the chain."""

    queryset = AuditEntry.objects.all()
    serializer_class = serializers.AuditEntrySerializer
    filterset_class = renamed(
        AuditFilter, q="search", since="date_from", until="date_to", subject="subject_id"
    )
