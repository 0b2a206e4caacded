"""For the manager, the inspector and the recorder."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator
from uuid import UUID

from django.db.models import Count, Exists, OuterRef
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import link
from inspections.acceptance.plan import SPECIMEN_DAYS, plans_of
from inspections.acceptance.specimens import shifts_of
from inspections.models import Machine, NcState, PileTest
from inspections.models.pile_tests import AWAITED, KINDS
from inspections.overview.blanks import logs_wholly_declared
from inspections.waiting.tasks import Link, Task, lot_page, nonconformities, page, task
from qa.accounts.models import Project
from qa.standards.verdicts import Status
from records.models import Approval, DesignRevision, Log, Lot, LotKind, LotState, Pile, Unit
from records.progress.output import figures_of
from records.selectors.lookups import designs_by_id

NOTICE_DAYS = 3  # time to get specimens to the laboratory
LOCKED = (LotState.SUBMITTED, LotState.ACCEPTED)


def for_manager(project: Project) -> Iterator[Task]:
    revisions = DesignRevision.objects.filter(project=project)
    later = revisions.filter(design=OuterRef("design"), number__gt=OuterRef("number"))
    yield task(
        "designs_rejected",
        _("Designs that the supervisor rejected"),
        revisions.filter(~Exists(later), state=Approval.REJECTED).select_related("design"),
        lambda revision: Link(str(revision), link("design", revision.design_id)),
        link("designs", project.pk),
        urgent=True,
    )
    scheduled: Counter[UUID] = Counter()
    loose: Counter[UUID] = Counter()
    groups = Pile.objects.filter(project=project).order_by().values_list("design", "unit")
    counted = groups.annotate(piles=Count("*"), replacing=Count("replaces"), in_lots=Count("lot"))
    for design_id, unit_id, piles, replacements, in_lots in counted:
        scheduled[design_id] += piles - replacements
        loose[unit_id] += piles - in_lots
    miscounted = [
        Link(
            f"{design}: {scheduled[pk]} / {design.values['pile_count']}",
            link("piles", project.pk, design=pk),
        )
        for pk, design in designs_by_id(project.pk).items()
        if scheduled and scheduled[pk] != design.values["pile_count"]
    ]
    label = _("Designs whose number of piles differs from the schedule")
    yield task("pile_counts", label, miscounted, lambda one: one, link("designs", project.pk))
    units = [
        Link(f"{unit}: {loose[unit.pk]}", link("plan", project.pk, unit=unit.pk, lot="none"))
        for unit in Unit.objects.filter(project=project)
        if loose[unit.pk]
    ]
    if units:
        yield Task("piles_in_no_lot", _("Piles in no lot"), loose.total(), units[0].url, units)
    yield _cushions_without_lot(project, {(design, unit) for design, unit, *_counts in counted})


def _cushions_without_lot(project: Project, built: set[tuple[UUID, UUID]]) -> Task:
    """`built` pairs each design with the units that have its piles. Those need a lot of piles first."""
    lots = list(Lot.objects.filter(project=project).select_related("unit"))
    begun = {lot.unit_id: lot.unit for lot in lots}
    bare = built - {(lot.design_id, lot.unit_id) for lot in lots if lot.kind == LotKind.CUSHION}
    lacking = [
        Link(
            f"{unit} · {design}", link("lot-new", project.pk, kind="cushion", unit=unit.pk, design=design.pk)
        )
        for design in designs_by_id(project.pk).values()
        for unit in begun.values()
        if design.standard.has_cushion and (design.pk, unit.pk) in bare
    ]
    url = link("lot-new", project.pk, kind="cushion")
    return task("cushion_lots", _("Cushions that have no lot yet"), lacking, lambda one: one, url)


def for_inspector(project: Project) -> Iterator[Task]:
    yield nonconformities("remedies", _("Remedies to carry out and record"), project, NcState.DECIDED)
    drafts, lots = (
        Lot.objects.filter(project=project, state=LotState.DRAFT).select_related("unit"),
        link("lots", project.pk, state="draft"),
    )
    returned = drafts.exclude(returned_because="")
    yield task("lots_returned", _("Lots that were sent back"), returned, lot_page, lots, urgent=True)
    yield task(
        "lots_draft", _("Lots to complete and submit"), drafts.filter(returned_because=""), lot_page, lots
    )
    yield _specimens_due(project)
    yield task(
        "calibrations",
        _("Calibrations that have expired"),
        Machine.objects.filter(project=project, in_use=True, valid_until__lt=project.today()),
        page("machine"),
        link("materials", project.pk),
        urgent=True,
    )


def for_recorder(project: Project) -> Iterator[Task]:
    yield _specimens_to_make(project)
    incomplete = Log.objects.filter(project=project, status=Status.INCOMPLETE)
    incomplete = incomplete.exclude(pk__in=logs_wholly_declared(project))
    yield task(
        "logs_incomplete",
        _("Logs with something missing"),
        incomplete.exclude(pile__lot__state__in=LOCKED).select_related("pile"),
        page("log"),
        link("logs", project.pk, status=Status.INCOMPLETE),
    )
    figures = figures_of(project)
    on_plan = [Link(_("Show on the plan"), link("plan", project.pk))]
    yield Task(
        "piles_to_log",
        _("Piles to log"),
        figures.piles - figures.logged,
        link("log-new", project.pk),
        on_plan,
    )


def _specimens_due(project: Project) -> Task:
    age = dt.timedelta(days=SPECIMEN_DAYS)
    due = PileTest.objects.filter(
        AWAITED,
        project=project,
        kind__in=[name for name, kind in KINDS.items() if kind.specimen],
        pile__log__date__lte=project.today() + dt.timedelta(days=NOTICE_DAYS) - age,
    )
    return task(
        "specimens_due",
        _("Specimens at or near 28 days, with no result"),
        due.order_by("pile__log__date", "id").values_list("pk", "pile__number", "pile__log__date"),
        lambda row: Link(f"{row[1]} · {row[2] + age}", link("test", row[0])),
        link("tests", project.pk, state="awaited"),
    )


def _specimens_to_make(project: Project) -> Task:
    """Where sets are counted by volume there are no shifts: they can be made while the pouring goes on."""
    today = project.today()
    since = today - dt.timedelta(days=1)
    working = Log.objects.filter(project=project, date__gte=since).order_by().values("pile__unit")
    lacking: dict[str, Link] = {}
    for unit in Unit.objects.filter(pk__in=working):
        for plan in plans_of(unit):
            recent = plan.piles.filter(log__date__gte=since)
            url = link(
                "sampling",
                unit.pk,
                anchor="specimens",
                lot=plan.zone and plan.zone.pk,
                standard=plan.standard.id,
            )
            for shift in shifts_of(plan, recent) if recent.exists() else ():
                if shift.unmade and (shift.date is None or shift.can_still_be_made(today)):
                    lacking.setdefault(shift.subject, Link(shift.label or str(plan.zone or unit), url))
    shifts = list(lacking.values())
    label = _("Shifts whose specimens can still be made")
    return task(
        "specimens_to_make", label, shifts, lambda one: one, shifts[0].url if shifts else "", urgent=True
    )
