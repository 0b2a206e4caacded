"""The caller's own account."""

from typing import Any

from django.contrib.auth import authenticate, update_session_auth_hash, user_logged_in
from django.db.models import QuerySet
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework.mixins import ListModelMixin
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts import services
from qa.accounts.api import serializers
from qa.accounts.first_start import require_setup_code
from qa.accounts.models import Token, User
from qa.api.views import View
from qa.web.errors import with_status


def _new_token(user: User, name: str) -> Response:
    token, secret = services.issue_token(user=user, name=name)
    return Response(serializers.NewTokenSerializer(token, context={"secret": secret}).data, status=201)


class Setup(View):
    """Create the first administrator."""

    authentication_classes = permission_classes = ()

    @extend_schema(request=serializers.SetupSerializer, responses={201: serializers.NewTokenSerializer})
    def post(self, request: Request) -> Response:
        data = self.body(serializers.SetupSerializer)
        require_setup_code(data.pop("code"))
        return _new_token(services.create_administrator(**data), "API")


class Login(View):
    """Exchange a username and password for a token. Throttled as the login page is."""

    authentication_classes = permission_classes = ()

    @extend_schema(request=serializers.CredentialsSerializer, responses={201: serializers.NewTokenSerializer})
    def post(self, request: Request) -> Response:
        user = authenticate(request._request, **self.body(serializers.CredentialsSerializer))
        if user is None:
            raise with_status(401, "not_authenticated", _("The username or the password is wrong."))
        # On this, django-axes forgets the failures so far.
        user_logged_in.send(User, request=request._request, user=user)
        return _new_token(user, "API")


class Me(View):
    serializer_class = serializers.UserSerializer

    def get(self, request: Request) -> Response:
        return self.answer(self.user)


class Password(View):
    """Revokes all of the account's tokens, the one that asks included. `login/` gives a new one."""

    @extend_schema(request=serializers.PasswordSerializer, responses={204: None})
    def post(self, request: Request) -> Response:
        data = self.body(serializers.PasswordSerializer)
        services.change_password(user=self.user, request=request._request, **data)
        if request.auth is None:
            update_session_auth_hash(request._request, self.user)
        return Response(status=204)


class OwnTokens(View):
    queryset = Token.objects.filter(revoked_at=None)
    serializer_class = serializers.TokenSerializer

    def get_queryset(self) -> QuerySet[Token]:
        return super().get_queryset().filter(user=self.user.pk)


class Tokens(ListModelMixin, OwnTokens):
    def get(self, request: Request) -> Response:
        return self.list(request)

    @extend_schema(responses={201: serializers.NewTokenSerializer})
    def post(self, request: Request) -> Response:
        return _new_token(self.user, **self.body())


class RevokeToken(OwnTokens):
    def delete(self, request: Request, **kwargs: Any) -> Response:
        services.revoke_token(token=self.get_object())
        return Response(status=204)
