"""For the supervisor, the designer and the viewer."""

from collections.abc import Iterator
from functools import reduce
from operator import or_

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import link
from inspections.models import NcState, Nonconformity, Origin, Override, RateSetting
from inspections.waiting.tasks import Link, Task, lot_page, nonconformities, page, task
from qa.accounts.models import Project, Role
from records.models import Approval, DesignRevision, Lot, LotKind, LotState, Unit


def for_supervisor(project: Project) -> Iterator[Task]:
    lots = Lot.objects.filter(project=project).select_related("unit")
    yield task(
        "lots_in_doubt",
        _("Accepted lots with something new against them"),
        lots.filter(_in_doubt(project), state=LotState.ACCEPTED),
        lot_page,
        link("lots", project.pk, state="accepted"),
        urgent=True,
    )
    yield nonconformities("to_confirm", _("Nonconformities to confirm"), project, NcState.OPEN)
    yield nonconformities("to_close", _("Remedies to check and close"), project, NcState.REMEDIED)
    submitted, url = lots.filter(state=LotState.SUBMITTED), link("lots", project.pk, state="submitted")
    yield task("lots_to_approve", _("Lots to approve"), submitted, lot_page, url)
    pending = Q(project=project, state=Approval.PENDING)
    yield task(
        "designs_to_approve",
        _("Designs to approve"),
        DesignRevision.objects.filter(pending).select_related("design"),
        lambda revision: Link(str(revision), link("design", revision.design_id)),
        link("designs", project.pk),
    )
    rates = link("rates", project.pk)
    yield task(
        "rates_to_approve",
        _("Sampling rates to approve"),
        RateSetting.objects.filter(pending),
        lambda setting: Link(str(setting.standard.name), rates),
        rates,
    )
    yield task(
        "overrides_to_approve",
        _("Laboratory values to approve"),
        Override.objects.filter(pending, test__struck=False).select_related("test__pile"),
        lambda one: Link(f"{one.test.pile} {one.test.about.label}", link("test", one.test_id)),
        link("tests", project.pk, state="override"),
    )
    unsigned = lots.filter(state=LotState.DRAFT, kind=LotKind.PILES, setout_signed_on=None)
    url = link("lots", project.pk, state="draft")
    yield task("setout_to_sign", _("Setting-out to sign off"), unsigned, lot_page, url)


def decisions(project: Project, role: Role) -> Task:
    label = _("Remedies to decide") if role is Role.DESIGNER else _("Designer's signed decisions to attach")
    return nonconformities("to_decide", label, project, NcState.CONFIRMED)


def for_viewer(project: Project) -> Iterator[Task]:
    accepted = Lot.objects.filter(project=project, state=LotState.ACCEPTED).select_related("unit")
    url = link("lots", project.pk, state="accepted")
    yield task("lots_accepted", _("Accepted lots to read"), accepted.order_by("-accepted_at"), lot_page, url)
    units = Unit.objects.filter(pk__in=accepted.order_by().values("unit"))
    yield task("dossiers", _("Dossiers to compile"), units, page("dossier"), link("documents", project.pk))


def _in_doubt(project: Project) -> Q:
    """Lots that an unsettled nonconformity bears on. Approval left none, so any is new.

    The same reach as `assess_lot` gives them, without assessing every lot.
    """
    unsettled = Nonconformity.objects.filter(project=project).unsettled().order_by()
    reaches = unsettled.values_list("origin", "standard_id", "unit", "lot", "pile__unit", "pile__lot")
    lots, wider = set(), set()
    for origin, standard_id, unit, lot, piles_unit, piles_lot in reaches.distinct():
        lots.add(piles_lot or lot)
        if origin == Origin.TEST or (origin == Origin.GROUP and not lot):
            wider.add(Q(unit=piles_unit or unit, standard_id=standard_id, kind=LotKind.PILES, by_zone=False))
        elif origin in (Origin.RAISED, Origin.DELIVERY) and not (piles_unit or lot):
            wider.add(Q(unit=unit) if unit else Q(project=project))
    return reduce(or_, wider, Q(pk__in=lots - {None}))
