"""Entering a test."""

from collections.abc import Callable
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.forms.pile_tests import GIVEN_LABELS, Given, NewTestForm, ResultForm, ways_to_give
from inspections.models import Nonconformity, PileTest
from inspections.models.pile_tests import KINDS, kinds_under
from inspections.overview.sampling import load_to_reach
from inspections.services.pile_tests import add_tests
from qa.accounts.access import INSPECTORS
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.lookups import asked_for
from records.models import Pile, PileDesign, Unit
from records.numbering import expand_numbers
from records.selectors.lookups import find_pile, standards_of

MOST_AT_ONCE = 500


@member_view(roles=INSPECTORS, section="tests")
def new(request: MemberRequest, project: Project) -> HttpResponse:
    retest_of = asked_for(request, "retest_of", PileTest.objects.all())
    ordered_by = asked_for(request, "nonconformity", Nonconformity.objects.all())
    pile = retest_of.pile if retest_of else asked_for(request, "pile", Pile.objects.all())
    designs = [pile.design] if pile else PileDesign.objects.filter(project=project)
    unit = pile.unit if pile else asked_for(request, "unit", Unit.objects.all())
    standards = dict.fromkeys(design.standard for design in designs)
    kinds = {name: kind for standard in standards for name, kind in kinds_under(standard).items()}
    kind = request.GET.get("kind") or (retest_of.kind if retest_of else "")
    context = {"pile": pile, "retest_of": retest_of, "ordered_by": ordered_by}
    used = standards_of(unit) if unit else standards
    shown = [standard for standard in standards if standard in used]
    context |= {"standards": [standard.name for standard in shown], "shown_standards": shown}
    if kind not in kinds:
        context |= {"title": _("Enter a test"), "kinds": kinds}
        return render(request, "inspections/tests/kinds.html", context)

    def act(form: NewTestForm) -> str:
        data = form.cleaned_data
        piles = _piles(project, data["pile"], data.get("unit"), many=kind == "integrity")
        tests = add_tests(
            project=project,
            kind=kind,
            rows=[(one, form.entered()) for one in piles],
            report=data.get("report"),
            retest_of=retest_of,
            ordered_by=ordered_by,
            test_id=form.test_id(),
            by=request.user,
        )
        if len(piles) > 1:
            return f"{reverse('tests', args=[project.pk])}?kind={kind}"
        return reverse("test", args=[tests[0].pk])

    last = PileTest.objects.filter(project=project, kind=kind).exclude(laboratory="")
    ways = ways_to_give(kind, new=True)
    context |= {
        "load": pile and load_to_reach(kind, pile.design),
        "cancel": reverse("tests", args=[project.pk]),
    }
    return result_page(
        request,
        NewTestForm,
        act,
        ways=ways,
        usual=ways[0],
        title=KINDS[kind].label,
        context=context,
        project=project,
        kind=kind,
        initial={
            "pile": pile and pile.number,
            "unit": unit and unit.pk,
            "laboratory": last.values_list("laboratory", flat=True).last(),
        },
    )


def result_page(
    request: MemberRequest,
    form_class: type[ResultForm],
    act: Callable[[Any], str],
    *,
    ways: list[Given],
    usual: Given,
    context: dict[str, Any],
    **options: Any,
) -> HttpResponse:
    """As `form_page`, with a choice of ways to give the result. `act` takes the form itself."""
    given = next((way for way in ways if way == request.GET.get("given")), usual)
    made: list[ResultForm] = []

    def make(*args: Any, **kwargs: Any) -> ResultForm:
        made.append(form_class(*args, given=given, **kwargs))  # type: ignore[call-arg]
        return made[0]

    def save(_data: dict[str, Any]) -> str:
        with made[0].placing_errors():
            return act(made[0])

    context |= {"ways": [(way, GIVEN_LABELS[way]) for way in ways], "given": given}
    template = "inspections/tests/form.html"
    return form_page(request, make, save, done=_("Saved."), template=template, context=context, **options)


def _piles(project: Project, typed: str, unit: Unit | None, *, many: bool) -> list[Pile]:
    numbers = expand_numbers(typed, "pile") if many else [typed]
    if len(numbers) > MOST_AT_ONCE:
        message = _("Give at most %(limit)s piles here, or import them as a sheet.")
        raise Invalid({"pile": [message % {"limit": MOST_AT_ONCE}]})
    return list(dict.fromkeys(find_pile(project, number, unit) for number in numbers))
