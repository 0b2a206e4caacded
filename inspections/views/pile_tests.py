"""The list of tests, a test's page, and changes to a test."""

from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from inspections.acceptance.assessment import link
from inspections.acceptance.plan import Plan
from inspections.acceptance.results import with_shift
from inspections.forms.pile_test_filter import PileTestFilter
from inspections.forms.pile_tests import CorrectTestForm, Given, OverrideForm, ways_to_give
from inspections.models import Attachment, Override, PileTest
from inspections.overview.sampling import load_to_reach, mark_early, next_set
from inspections.services import overrides
from inspections.services import pile_tests as services
from inspections.templatetags.working import evaluated
from inspections.views.pile_test_entry import result_page
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.accounts.models import Project
from qa.standards import STANDARDS
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, form_page
from qa.web.lookups import posted_version
from qa.web.responses import paginate
from records.models import Log, Unit
from records.services.base import afresh


@member_view()
def tests(request: MemberRequest, project: Project) -> HttpResponse:
    rows = PileTest.objects.filter(project=project).select_related("pile__unit").defer("readings", "working")
    filters = PileTestFilter(request.GET, rows.order_by("-created_at", "id"))
    units = list(Unit.objects.filter(project=project))
    filters.form.fields["unit"].widget.choices = [("", _("All")), *((one.pk, one.name) for one in units)]
    page = paginate(request, filters.qs)
    mark_early(page)
    shown = [one for one in STANDARDS.values() if any(test.standard_id == one.id for test in page)]
    context = {
        "title": _("Tests"),
        "filters": filters,
        "page": page,
        "units": units,
        "standards": [one.name for one in shown],
        "shown_standards": shown,
    }
    return render(request, "inspections/tests/list.html", context)


@member_view(PileTest, section="tests")
def detail(request: MemberRequest, test: PileTest) -> HttpResponse:
    context = {
        "title": f"{test.pile} {test.about.label}",
        "test": test,
        "locking_lot": test.locking_lot(),
        "overrides": test.overrides.select_related("proposed_by", "decided_by"),
        "load": load_to_reach(test.kind, test.pile.design),
    }
    if dated := with_shift(PileTest.objects.filter(pk=test.pk)).first():
        plan = Plan(test.pile.unit, test.standard)
        context["earliest"] = plan.earliest(test.kind, test.pile.design_id, dated.date)
        context |= {"too_early": plan.too_early(dated), "in_time": plan.in_time(dated)}
    return render(request, "inspections/tests/detail.html", context)


@member_view(PileTest, roles=INSPECTORS, section="tests")
def correct(request: MemberRequest, test: PileTest) -> HttpResponse:
    following = next_set(test)

    def act(form: Any) -> str:
        data = form.cleaned_data
        services.correct_test(
            test=test,
            version=data["version"],
            fields=form.entered(),
            reason=data.get("reason", ""),
            report=data["report"],
            by=request.user,
        )
        if following and "onwards" in request.POST:
            _say_result(request, afresh(test))
            return link(
                "test-correct", following.pk, given=form.given.value, laboratory=data["laboratory"] or None
            )
        return reverse("test", args=[test.pk])

    ways = ways_to_give(test.kind, new=False)
    context: dict[str, Any] = {"cancel": reverse("test", args=[test.pk]), "standards": [test.standard.name]}
    if test.about.specimen:
        made_on = Log.objects.filter(pile=test.pile_id).values_list("date", flat=True).first()
        context |= {"following": following, "made_on": made_on, "curing": test.get_curing_display()}
    return result_page(
        request,
        CorrectTestForm,
        act,
        ways=ways,
        usual=ways[0] if test.reported is None else Given.REPORTED,
        title=f"{test.pile} {test.about.label}",
        context=context,
        test=test,
        has_report=Attachment.objects.of(test).exists(),
        laboratory=request.GET.get("laboratory", ""),
    )


def _say_result(request: MemberRequest, test: PileTest) -> None:
    """On the next set's form, since this one's page is passed by."""
    level = messages.ERROR if test.void or test.verdict == "fail" else messages.INFO
    messages.add_message(request, level, render_to_string("inspections/tests/saved.html", {"test": test}))


@member_view(PileTest, roles=INSPECTORS, section="tests")
def strike(request: MemberRequest, test: PileTest) -> HttpResponse:
    url = reverse("test", args=[test.pk])

    def act(data: dict[str, Any]) -> str:
        services.strike_test(test=test, by=request.user, **data)
        return url

    intro = _(
        "For a test entered by mistake. It stays on record. Its nonconformity is withdrawn, and the supervisor is shown that."
    )
    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Strike out: %(test)s") % {"test": f"{test.pile} {test.about.label}"},
        initial={"version": test.version},
        context={"intro": intro, "submit": _("Strike out"), "danger": True, "cancel": url},
    )


@member_view(PileTest, roles=INSPECTORS, section="tests")
def propose_override(request: MemberRequest, test: PileTest) -> HttpResponse:
    url = reverse("test", args=[test.pk])

    def act(data: dict[str, Any]) -> str:
        overrides.propose_override(test=test, by=request.user, **data)
        return url

    intro = _("The laboratory's value counts once the supervisor approves it. Both values are kept.")
    return form_page(
        request,
        OverrideForm,
        act,
        title=_("Propose an override"),
        done=_("Sent to the supervisor for approval."),
        context={"intro": intro, "cancel": url},
        test=test,
    )


@member_view(Override, roles=SUPERVISORS)
@require_POST
def approve_override(request: MemberRequest, override: Override) -> HttpResponse:
    overrides.approve_override(override=override, version=posted_version(request), by=request.user)
    messages.success(request, _("Approved."))
    return redirect("test", override.test_id)


@member_view(Override, roles=SUPERVISORS, section="tests")
def reject_override(request: MemberRequest, override: Override) -> HttpResponse:
    url = reverse("test", args=[override.test_id])

    def act(data: dict[str, Any]) -> str:
        overrides.reject_override(override=override, by=request.user, **data)
        return url

    test = override.test
    intro = _("Evaluated: %(ours)s. The laboratory's value: %(theirs)s.")
    intro %= {"ours": evaluated(test), "theirs": f"{override.value} {test.about.unit}"}
    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Reject the override"),
        initial={"version": override.version},
        context={"intro": intro, "submit": _("Reject"), "danger": True, "cancel": url},
    )
