from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from qa.accounts.access import role_of
from qa.accounts.models import AuditEntry, Membership, Project, Role, Token, User
from qa.accounts.services.projects import PARTICULARS
from qa.accounts.trail import action_label
from qa.api.fields import PersonSerializer
from qa.api.serializers import ModelSerializer, VersionSerializer


def _password(**kwargs: Any) -> serializers.CharField:
    return serializers.CharField(write_only=True, trim_whitespace=False, max_length=200, **kwargs)


class UserSerializer(serializers.ModelSerializer):
    class Meta:
        model = User
        fields = ["id", "username", "name", "is_active", "is_superuser", "version"]


class UserChangeSerializer(VersionSerializer):
    name = serializers.CharField(required=False, allow_blank=True)
    is_active = serializers.BooleanField(required=False, allow_null=True)  # So a form may leave it out.


class CredentialsSerializer(serializers.Serializer):
    username = serializers.CharField(max_length=150)
    password = _password()


class NewUserSerializer(CredentialsSerializer):
    name = serializers.CharField(required=False, allow_blank=True)
    is_superuser = serializers.BooleanField(required=False)


class SetupSerializer(CredentialsSerializer):
    name = serializers.CharField(required=False, allow_blank=True)
    code = serializers.CharField(help_text="The code that `pileqa serve` printed.")


class ResetSerializer(serializers.Serializer):
    password = _password()


class PasswordSerializer(ResetSerializer):
    old_password = _password()


class TokenSerializer(serializers.ModelSerializer):
    class Meta:
        model = Token
        fields = ["id", "name", "created_at"]


class NewTokenSerializer(TokenSerializer):
    token = serializers.SerializerMethodField(help_text="Shown this once.")

    class Meta(TokenSerializer.Meta):
        fields = [*TokenSerializer.Meta.fields, "token"]

    def get_token(self, token: Token) -> str:
        return self.context["secret"]


class ProjectSerializer(serializers.ModelSerializer):
    role = serializers.SerializerMethodField(help_text="The caller's.")

    class Meta:
        model = Project
        fields = ["id", *PARTICULARS, "is_demo", "version", "created_at", "role"]

    def get_role(self, project: Project) -> str | None:
        return role_of(self.context["request"].user, project)


class ProjectChangeSerializer(serializers.ModelSerializer):
    version = serializers.IntegerField()

    class Meta:
        model = Project
        fields = [*PARTICULARS, "version"]
        extra_kwargs = {"name": {"required": False}}


class ProjectNameSerializer(serializers.ModelSerializer):
    class Meta:
        model = Project
        fields = ["id", "name", "code", "is_demo"]


class MemberSerializer(ModelSerializer):
    username = serializers.CharField(source="user.username")

    class Meta:
        model = Membership
        fields = ["id", "project", "user", "username", "role", "version"]


class RoleSerializer(serializers.Serializer):
    role = serializers.ChoiceField(Role.choices)
    password = _password(
        required=False, help_text="For a new account, or to appoint one whose password a manager set."
    )


class MemberChangeSerializer(VersionSerializer, RoleSerializer):
    pass


class NewMemberSerializer(RoleSerializer):
    username = serializers.CharField(max_length=150)
    name = serializers.CharField(required=False, allow_blank=True)


class AuditEntrySerializer(serializers.ModelSerializer):
    by = serializers.SerializerMethodField(help_text="Under the name that they had then. Null: a command.")
    action_label = serializers.SerializerMethodField()

    class Meta:
        model = AuditEntry
        fields = [
            *("sequence", "at", "by", "role", "action", "action_label"),
            *("subject_type", "subject_id", "label", "reason", "before", "after", "previous_hash", "hash"),
        ]

    @extend_schema_field(PersonSerializer(allow_null=True))
    def get_by(self, entry: AuditEntry) -> dict[str, Any] | None:
        return {"id": entry.user_id, "name": entry.user_name} if entry.user_id else None

    def get_action_label(self, entry: AuditEntry) -> str:
        return action_label(entry)
