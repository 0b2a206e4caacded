"""A unit's dossier as a list, in the order of its standard's: what there is, and what is absent."""

from collections.abc import Collection, Mapping
from functools import cached_property
from itertools import chain
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from inspections.acceptance.assessment import listed
from inspections.acceptance.plan import Plan, plans_of
from inspections.documents.catalogue import UNIT_DOCUMENTS
from inspections.documents.issue import kinds_of
from inspections.documents.listings import PILE_LOADS, STRENGTHS, borrowed_by, shortfalls
from inspections.documents.registers import deliveries_of
from inspections.documents.shelves import Entry, Shelf, issued_entry, upload_entries
from inspections.documents.units import designs_of, lots_of, nonconformities_of, open_matters
from inspections.models import (
    Attachment,
    Calculation,
    Decision,
    Document,
    Machine,
    PileTest,
    Reading,
    SettlementReading,
    SiteNote,
)
from inspections.models.documents import DocumentKind as Kind
from inspections.models.nonconformities import UNSETTLED
from qa.standards.forms import Paper
from qa.standards.standard import Standard
from records.models import Log, Lot, Unit
from records.selectors.lookups import standards_of


def checklist(unit: Unit) -> list[Shelf]:
    standards = standards_of(unit)
    shelves = []
    for standard in standards:
        gatherer = _Gatherer(unit, standard)
        prefix = f"{standard.pile}: " if len(standards) > 1 else ""
        shelves += [gatherer.shelf(paper, prefix) for paper in standard.papers]
    old = Document.objects.filter(lot__unit=unit).exclude(superseded_at=None).listed().select_related("lot")
    if entries := [issued_entry(document) for document in old.order_by("lot__number", "issue", "created_at")]:
        shelves.append(Shelf(_("Superseded documents, kept for the record"), entries=entries))
    return shelves


class _Gatherer:
    """Each method named in a paper's `made` puts those documents on the shelf."""

    def __init__(self, unit: Unit, standard: Standard) -> None:
        self.unit, self.standard = unit, standard
        self.lots = list(lots_of(unit).filter(standard_id=standard.id))
        current = Document.objects.filter(lot__unit=unit).current().listed().select_related("lot")
        self.issued = {(document.lot_id, document.kind): document for document in current}
        self.cushions_apart = any("cushion_records" in paper.made for paper in standard.papers)

    def shelf(self, paper: Paper, prefix: str) -> Shelf:
        tag = f"{self.standard.id}/{paper.key}"
        shelf = Shelf(f"{prefix}{paper.label}", tag)
        shelf.uploads = upload_entries(Attachment.objects.of(self.unit).filter(tag=tag))
        for made in paper.made:
            getattr(self, made)(shelf)
        waiting = {entry.source for entry in shelf.entries if entry.route == "lot-document"}
        if names := listed([lot.name for lot in self.lots if lot in waiting]):
            shelf.absent.append(_("Lots not yet accepted: %(lots)s.") % {"lots": names})
        certified = "materials" in paper.made and any(entry.state == "uploaded" for entry in shelf.entries)
        if paper.upload and not (shelf.uploads or certified):
            shelf.absent.append(_("Papers from outside have not been uploaded."))
        shelf.absent = list(dict.fromkeys(shelf.absent))
        return shelf

    def construction_record(self, shelf: Shelf) -> None:
        self._of_lots(shelf, [lot for lot in self.lots if not lot.is_cushion], Kind.CONSTRUCTION_RECORD)
        piles = self.unit.piles.filter(design__standard_id=self.standard.id)
        if unlogged := piles.filter(log=None).count():
            shelf.absent.append(_("Piles with no log: %(count)s.") % {"count": unlogged})
        self._attached(shelf, Log.objects.filter(pile__in=piles))

    def inspection_records(self, shelf: Shelf) -> None:
        self._of_lots(shelf, self._ordinary_lots, Kind.INSPECTION_RECORDS)
        self._attached_to_lots(shelf, self._ordinary_lots)

    def lot_records(self, shelf: Shelf) -> None:
        self._of_lots(shelf, self._ordinary_lots, Kind.REQUEST, Kind.LOT_RECORD)

    def concealed_works(self, shelf: Shelf) -> None:
        self._of_lots(shelf, self._ordinary_lots, Kind.CONCEALED_WORKS)

    def cushion_records(self, shelf: Shelf) -> None:
        cushions = [lot for lot in self.lots if lot.is_cushion]
        self._of_lots(shelf, cushions, *Kind)
        self._attached_to_lots(shelf, cushions)
        covered = {lot.design_id for lot in cushions if lot.design_id}
        for design in designs_of(self.unit).filter(standard_id=self.standard.id).exclude(pk__in=covered):
            shelf.absent.append(
                _("The cushion over design “%(design)s” has no lot yet.") % {"design": design}
            )

    def unit_summary(self, shelf: Shelf) -> None:
        self._of_unit(shelf, "summary")
        if open_matters(self.unit):
            shelf.absent.append(_("The unit is not complete, so its summary is a draft."))

    def as_built_plan(self, shelf: Shelf) -> None:
        self._of_unit(shelf, "plan")
        if unplaced := self.unit.piles.filter(north_m=None).count():
            shelf.absent.append(_("Piles with no coordinates: %(count)s.") % {"count": unplaced})

    def materials(self, shelf: Shelf) -> None:
        deliveries, machines = deliveries_of(self.unit), Machine.objects.filter(project=self.unit.project_id)
        if deliveries.exists() or machines.exists():
            self._of_unit(shelf, "materials")
        self._attached(shelf, deliveries, machines)
        if not (deliveries.exists() or shelf.uploads):
            shelf.absent.append(_("Papers from outside have not been uploaded."))
        papered = Attachment.objects.filter(project=self.unit.project_id, withdrawn=False).values(
            "subject_id"
        )
        bare = [str(delivery) for delivery in deliveries.exclude(pk__in=papered)]
        if bare and not shelf.uploads:
            shelf.absent.append(
                _("Deliveries with no certificate attached: %(names)s.") % {"names": listed(bare)}
            )

    def settlement(self, shelf: Shelf) -> None:
        if SettlementReading.objects.filter(point__unit=self.unit).exists():
            self._of_unit(shelf, "settlement")

    def composite_load_reports(self, shelf: Shelf) -> None:
        self._of_tests(shelf, ["composite-load-tests"], ["composite_load"], each=["composite_load"])

    def pile_load_reports(self, shelf: Shelf) -> None:
        self._of_tests(shelf, ["pile-load-tests"], PILE_LOADS, each=PILE_LOADS)

    def integrity_reports(self, shelf: Shelf) -> None:
        self._of_tests(shelf, ["integrity"], ["integrity"])

    def strength_evaluation(self, shelf: Shelf) -> None:
        self._of_tests(shelf, ["strength-evaluation"], STRENGTHS, each=["core_set"])

    def nonconformities(self, shelf: Shelf) -> None:
        about = nonconformities_of(self.unit).filter(standard_id__in=("", self.standard.id))
        if not (records := list(about.order_by("number"))):
            return
        self._of_unit(shelf, "register")
        for one in records:
            state = "draft" if one.state in UNSETTLED else "made"
            shelf.entries.append(
                Entry(_("Nonconformity record"), "nonconformity-pdf", state, one, number=str(one))
            )
        for sheet in Calculation.objects.filter(nonconformity__in=about).select_related("design"):
            shelf.entries.append(Entry(str(sheet), "calculation-pdf", "made", sheet))
        names = {one.decision_id: str(one) for one in reversed(records)} | {
            one.pk: str(one) for one in records
        }
        self._attached(shelf, about, Decision.objects.filter(nonconformities__in=about), names=names)
        if unsettled := [str(one) for one in records if one.state in UNSETTLED]:
            shelf.absent.append(
                _("Nonconformities not closed: %(numbers)s.") % {"numbers": listed(unsettled)}
            )

    @property
    def _ordinary_lots(self) -> list[Lot]:
        return [lot for lot in self.lots if not (lot.is_cushion and self.cushions_apart)]

    @cached_property
    def _plans(self) -> list[Plan]:
        return [plan for plan in plans_of(self.unit) if plan.standard is self.standard]

    def _of_lots(self, shelf: Shelf, lots: list[Lot], *kinds: Kind) -> None:
        for lot in lots:
            for kind in (kind for kind in kinds if kind in kinds_of(lot)):
                if document := self.issued.get((lot.pk, kind)):
                    shelf.entries.append(issued_entry(document))
                else:
                    shelf.entries.append(Entry(f"{kind.label} {lot}", "lot-document", "draft", lot, kind))
        if loose := self.unit.piles.filter(lot=None, design__standard_id=self.standard.id).count():
            shelf.absent.append(_("Piles in no lot: %(count)s.") % {"count": loose})

    def _of_unit(self, shelf: Shelf, kind: str) -> None:
        shelf.entries.append(Entry(str(UNIT_DOCUMENTS[kind].label), "unit-document", "made", self.unit, kind))

    def _of_tests(
        self, shelf: Shelf, listings: list[str], kinds: Collection[str], each: Collection[str] = ()
    ) -> None:
        borrowed = [test for plan in self._plans for test in borrowed_by(plan, kinds)]
        tests = PileTest.objects.filter(
            Q(pile__unit=self.unit) | Q(pk__in=[test.pk for test in borrowed]),
            standard_id=self.standard.id,
            kind__in=kinds,
            struck=False,
        )
        if tests.exists():
            for kind in listings:
                self._of_unit(shelf, kind)
        for test in tests.filter(kind__in=each).select_related("pile").defer("readings", "working"):
            title = f"{test.about.label} {test.pile}"
            shelf.entries.append(Entry(title, "test-pdf", "made", test))
        self._attached(shelf, tests)
        if not shelf.uploads and (bare := self._unreported(tests)):
            shelf.absent.append(_("Tests with no laboratory report attached: %(count)s.") % {"count": bare})
        if due := sum(shortfalls(plan, kinds) for plan in self._plans):
            message = _("%(document)s: the sampling plan needs %(count)s more.")
            shelf.absent.append(message % {"document": UNIT_DOCUMENTS[listings[0]].label, "count": due})

    def _unreported(self, tests: QuerySet[PileTest]) -> int:
        """A report attached to one test serves all that bear its number."""
        papers = Attachment.objects.filter(project=self.unit.project_id, withdrawn=False).values("subject_id")
        numbers = tests.filter(pk__in=papers).exclude(report_number="").values("report_number")
        return tests.exclude(pk__in=papers).exclude(report_number__in=numbers).count()

    def _attached_to_lots(self, shelf: Shelf, lots: list[Lot]) -> None:
        self._attached(
            shelf,
            Lot.objects.filter(pk__in=[lot.pk for lot in lots]),
            Reading.objects.filter(Q(lot__in=lots) | Q(pile__lot__in=lots), struck=False),
            SiteNote.objects.filter(lot__in=lots),
        )

    def _attached(self, shelf: Shelf, *subjects: QuerySet[Any], names: Mapping[Any, str] = {}) -> None:
        papers = Attachment.objects.filter(project=self.unit.project_id, withdrawn=False)
        of_subjects = (papers.filter(subject_id__in=records.order_by().values("pk")) for records in subjects)
        shelf.entries += upload_entries(chain.from_iterable(of_subjects), names)
