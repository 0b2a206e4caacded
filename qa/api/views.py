"""The views that routes are made of. Refusals come in one order: 401, 404, 403, 400, 409."""

from collections.abc import Collection, Mapping
from itertools import islice
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from rest_framework import generics, mixins
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import BaseSerializer

from qa.accounts.access import EVERYONE
from qa.accounts.models import Project, Role, User
from qa.api.filters import require_own_ids
from qa.api.serializers import unknown_keys
from qa.errors import Invalid
from qa.web.access import Source, admit

MOST_NAMED = 50


class View(generics.GenericAPIView):
    @property
    def user(self) -> User:
        return self.request.user  # type: ignore[return-value]

    def body(self, serializer: type[BaseSerializer] | None = None, **kwargs: Any) -> dict[str, Any]:
        """The request's body, validated."""
        reader = (serializer or self.get_serializer_class())(
            data=self.request.data, context=self.get_serializer_context(), **kwargs
        )
        # A misspelt key must not pass in silence: its sender believes that it was stored.
        if unknown := list(islice(unknown_keys(reader, self.request.data), MOST_NAMED)):
            raise Invalid(dict.fromkeys(unknown, _("This cannot be set here.")))
        reader.is_valid(raise_exception=True)
        return dict(reader.validated_data)

    def query(self, serializer: type[BaseSerializer]) -> dict[str, Any]:
        """The request's query string, validated."""
        reader = serializer(data=self.request.query_params, context=self.get_serializer_context())
        reader.is_valid(raise_exception=True)
        return dict(reader.validated_data)

    def paged(self, rows: Any) -> Response:
        return self.get_paginated_response(self.get_serializer(self.paginate_queryset(rows), many=True).data)

    def answer(self, instance: object, status: int = 200) -> Response:
        return Response(self.get_serializer(instance).data, status=status)


class MemberView(View):
    """Loads `subject` from `source` by the URL's `pk`, and checks the role.

    Every member may GET unless `roles` says otherwise; nobody may use another method that it omits.
    """

    source: Source = Project
    roles: Mapping[str, Collection[Role]] = {}
    subject: Any
    project: Project
    role: Role

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.admit(kwargs["pk"])
        if request.query_params:
            require_own_ids(self)

    def admit(self, pk: object) -> None:
        method = "GET" if self.request.method in ("HEAD", "OPTIONS") else str(self.request.method)
        reads = method == "GET" or not hasattr(self, method.lower())  # The latter goes on to its 405.
        roles = self.roles.get(method, EVERYONE if reads else ())
        self.subject, self.project, self.role = admit(self.user, self.source, pk, roles)

    def get_queryset(self) -> QuerySet[Any]:
        rows = super().get_queryset()
        return rows.none() if getattr(self, "swagger_fake_view", False) else rows.filter(project=self.project)


class MemberList(mixins.ListModelMixin, MemberView):
    """GET gives the project's part of `queryset`, filtered and paged."""

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.list(request)


class MemberDetail(MemberView):
    """GET gives the subject."""

    def get(self, request: Request, **kwargs: Any) -> Response:
        return self.answer(self.subject)
