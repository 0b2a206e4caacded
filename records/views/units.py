from typing import Any

from django import forms
from django.http import HttpResponse
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from qa.accounts.access import MANAGERS
from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from qa.web.forms import VersionedForm, form_page
from records.models import PileDesign, Unit
from records.selectors.schedule import UNITS
from records.services.units import add_unit, rename_unit


class UnitForm(forms.Form):
    name = forms.CharField(label=_("Unit name"), max_length=100)


class RenameUnitForm(UnitForm, VersionedForm):
    pass


@member_view(post=MANAGERS, section="units")
def units(request: MemberRequest, project: Project) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        add_unit(project=project, by=request.user, **data)
        return request.path

    context = {
        "units": UNITS.filter(project=project),
        "has_design": PileDesign.objects.filter(project=project).exists(),
    }
    template = "records/units/list.html"
    return form_page(
        request, UnitForm, act, title=_("Units"), done=_("Unit added"), template=template, context=context
    )


@member_view(Unit, roles=MANAGERS, section="units")
def rename(request: MemberRequest, unit: Unit) -> HttpResponse:
    back = reverse("units", args=[unit.project_id])

    def act(data: dict[str, Any]) -> str:
        rename_unit(unit=unit, by=request.user, **data)
        return back

    return form_page(
        request,
        RenameUnitForm,
        act,
        title=_("Rename %(name)s") % {"name": unit},
        done=_("Unit renamed"),
        initial={"name": unit.name, "version": unit.version},
        context={"cancel": back},
    )
