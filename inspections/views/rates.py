"""The project's own figures for the rates marked † and ††."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from inspections.forms.input_widgets import RangedInput
from inspections.models import RateSetting
from inspections.overview.rates import Rate, rates_of
from inspections.services import rates as services
from qa.accounts.access import MANAGERS, SUPERVISORS
from qa.accounts.models import Project
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, form_page, with_unit
from qa.web.lookups import posted_version
from records.models import Approval


class RatesForm(forms.Form):
    def __init__(self, *args: Any, rates: list[Rate], **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for rate in rates:
            setting = rate.setting
            field = forms.CharField(
                label=f"{setting.label}{setting.mark}",
                required=False,
                initial=rate.proposed or rate.in_force,
                widget=RangedInput(),
                help_text=_("Left blank: %(default)s") % {"default": f"{setting.default} {setting.unit}"},
            )
            self.fields[setting.key] = with_unit(field, setting.unit)
        self.fields["reason"] = ReasonForm().fields["reason"]


@member_view(section="tests")
def rates(request: MemberRequest, project: Project) -> HttpResponse:
    decided = RateSetting.objects.filter(project=project).exclude(state=Approval.PENDING)
    proposals = decided.select_related("proposed_by", "decided_by")
    context = {"title": _("Sampling rates"), "standards": rates_of(project), "proposals": proposals.reverse()}
    return render(request, "inspections/rates/rates.html", context)


@member_view(roles=MANAGERS, section="tests")
def propose(request: MemberRequest, project: Project) -> HttpResponse:
    found = next((one for one in rates_of(project) if one.standard.id == request.GET.get("standard")), None)
    url = reverse("rates", args=[project.pk])
    if found is None:
        return redirect(url)

    def act(data: dict[str, Any]) -> str:
        reason = data.pop("reason")
        services.propose_rates(
            project=project, standard_id=found.standard.id, rates=data, reason=reason, by=request.user
        )
        return url

    return form_page(
        request,
        RatesForm,
        act,
        title=_("Propose rates"),
        done=_("Sent to the supervisor for approval."),
        context={"intro": found.standard.name, "cancel": url},
        rates=found.rates,
    )


@member_view(RateSetting, roles=SUPERVISORS)
@require_POST
def approve(request: MemberRequest, setting: RateSetting) -> HttpResponse:
    services.approve_rates(setting=setting, version=posted_version(request), by=request.user)
    messages.success(request, _("Approved."))
    return redirect("rates", setting.project_id)


@member_view(RateSetting, roles=SUPERVISORS, section="tests")
def reject(request: MemberRequest, setting: RateSetting) -> HttpResponse:
    url = reverse("rates", args=[setting.project_id])

    def act(data: dict[str, Any]) -> str:
        services.reject_rates(setting=setting, by=request.user, **data)
        return url

    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Reject the rates"),
        initial={"version": setting.version},
        context={"intro": setting.standard.name, "submit": _("Reject"), "danger": True, "cancel": url},
    )
