from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from qa.accounts.access import APPOINTED
from qa.accounts.models import Project, Role, User, time_zones
from qa.accounts.services.projects import PARTICULARS
from qa.web.forms import VersionedForm

PASSWORD_RULE = _("At least 8 characters; not only digits, and not a common password.")
HOME_ZONES = {"Asia/Shanghai": _("Beijing time"), "Asia/Urumqi": _("Urumqi time")}
ROLE_DUTIES = {
    Role.MANAGER: _("sets up the project, its designs, piles, lots and members"),
    Role.RECORDER: _("enters, imports and corrects logs"),
    Role.INSPECTOR: _("also enters inspections and tests, and submits lots"),
    Role.SUPERVISOR: _("approves designs and lots, and closes nonconformities"),
    Role.DESIGNER: _("decides the remedy for a nonconformity"),
    Role.VIEWER: _("reads and exports"),
}


def _username(**kwargs: Any) -> forms.CharField:
    widget = forms.TextInput({"autocapitalize": "none", "autocomplete": "off"})
    return forms.CharField(label=_("Username"), max_length=150, widget=widget, **kwargs)


def _name(**kwargs: Any) -> forms.CharField:
    return forms.CharField(label=_("Full name"), max_length=100, required=False, **kwargs)


def _password(label: Any, autocomplete: str = "new-password", **kwargs: Any) -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, max_length=200, widget=widget, **kwargs)


class Repeated(forms.Form):
    """For a password of one's own, which nobody else could put right."""

    def clean(self) -> None:
        repeat = self.cleaned_data.pop("repeat", None)
        if repeat and self.cleaned_data.get("password", repeat) != repeat:
            self.add_error("repeat", _("The two passwords differ."))


class UserForm(forms.Form):
    username = _username()
    name = _name(help_text=_("As it should print on documents."))
    password = _password(_("Password"), help_text=PASSWORD_RULE)


class SetupForm(Repeated, UserForm):
    repeat = _password(_("Type it again"))
    code = forms.CharField(label=_("Set-up code"), help_text=_("The server printed it when it started."))

    def __init__(self, *args: Any, needs_code: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not needs_code:
            del self.fields["code"]


class NewUserForm(UserForm):
    is_superuser = forms.BooleanField(label=_("Administrator"), required=False)


class EditUserForm(VersionedForm):
    name = _name()
    is_active = forms.BooleanField(label=_("May log in"), required=False)


class PasswordForm(Repeated):
    old_password = _password(_("Current password"), "current-password")
    password = _password(_("New password"), help_text=PASSWORD_RULE)
    repeat = _password(_("Type it again"))


class ResetForm(forms.Form):
    password = _password(_("New password"), help_text=PASSWORD_RULE)


class TokenForm(forms.Form):
    name = forms.CharField(label=_("What it is for"), max_length=100)


class ProjectForm(forms.ModelForm):
    timezone = forms.ChoiceField(
        label=_("Time zone"),
        choices=lambda: [*HOME_ZONES.items(), *((z, z) for z in time_zones() if z not in HOME_ZONES)],
        initial=Project._meta.get_field("timezone").default,
    )

    class Meta:
        model = Project
        fields = PARTICULARS


class EditProjectForm(ProjectForm):
    version = VersionedForm.base_fields["version"]


class RoleForm(forms.Form):
    role = forms.ChoiceField(label=_("Role"), widget=forms.RadioSelect)
    password = _password(
        _("New password"),
        required=False,
        help_text=_(
            "Needed only to appoint as supervisor or designer an account whose password a manager set."
        ),
    )

    def __init__(self, *args: Any, by: User, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["role"].choices = [  # type: ignore[attr-defined]
            (role.value, f"{role.label} — {duty}")
            for role, duty in ROLE_DUTIES.items()
            if by.is_superuser or role not in APPOINTED
        ]


class EditMemberForm(VersionedForm, RoleForm):
    def __init__(self, *args: Any, by: User, **kwargs: Any) -> None:
        super().__init__(*args, by=by, **kwargs)
        if not by.is_superuser:
            del self.fields["password"]


class MemberForm(RoleForm):
    username = _username(help_text=_("An account that exists, or a name for a new one."))
    name = _name(help_text=_("For a new account: as it should print on documents."))
    password = _password(
        _("Password"),
        required=False,
        help_text=_("For a new account: at least 8 characters, not only digits."),
    )
    field_order = ["username", "name", "password", "role"]
