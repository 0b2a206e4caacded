"""Every kind of record but logs and files, against its replayed entries."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from django.db import models
from django.utils.translation import gettext as _

from inspections.models import (
    Calculation,
    Decision,
    Delivery,
    Machine,
    Nonconformity,
    Override,
    PileTest,
    RateSetting,
    Reading,
    SettlementPoint,
    SettlementReading,
    SiteNote,
)
from inspections.operations.verify.replay import Replayed, names_borne, replay
from qa.accounts.audit import plain
from qa.accounts.models import Project, User
from qa.standards.verdicts import status_of
from records.models import Approval, DesignRevision, Lot, Pile, PileDesign, Unit
from records.models.designs import Proposal

Names = Mapping[str, set[str]]
_LINKED_TO = (Unit, PileDesign, Lot, Pile, Reading, PileTest, Nonconformity, Decision, SettlementPoint)


class Kind(NamedTuple):
    """Any field that an entry has set is compared, unless it is `unaudited`."""

    model: Any
    defaults: str = ""  # fields that hold their default until an entry sets them
    unaudited: str = ""  # fields that may also change with no entry
    more: Callable[[Any, Replayed, Names], Mapping[str, bool]] = lambda *_: {}  # whether each stands


def _is_of(owner_id: object, told: Replayed, names: Names) -> bool:
    """The label of a reading or a test begins with its pile's number, or its lot's name."""
    return any(told.first_label.startswith(f"{name} ") for name in names[str(owner_id)])


def _reading(reading: Reading, told: Replayed, names: Names) -> dict[str, bool]:
    return {
        "pile" if reading.pile_id else "lot": _is_of(reading.pile_id or reading.lot_id, told, names),
        "key": reading.key in reading.findings,
        "status": reading.status == status_of(reading.all_findings().values()),
    }


def _test(test: PileTest, told: Replayed, names: Names) -> dict[str, bool]:
    output = (test.working or {}).get(test.about.output)
    return {
        "pile": _is_of(test.pile_id, told, names),
        "evaluated": test.evaluated == PileTest._meta.get_field("evaluated").to_python(output),
        "void": test.void == (test.working is not None and output is None),
    }


def _design(design: PileDesign, told: Replayed, names: Names) -> dict[str, bool]:
    revisions = list(design.revisions.order_by("number"))
    in_force = ([one for one in revisions if one.state == Approval.APPROVED] or revisions)[-1]
    return {"in_force": design.in_force_id == in_force.pk}


def _nonconformity(one: Nonconformity, told: Replayed, names: Names) -> dict[str, bool]:
    return {"number": str(one) == told.first_label}


_DECIDED = "state decided_by decided_at rejection"
KINDS = (
    Kind(Unit),
    Kind(PileDesign, more=_design),
    Kind(DesignRevision, _DECIDED),
    Kind(Pile, "north_m east_m edge strip_azimuth_deg replaces", unaudited="lot"),
    Kind(
        Lot,
        "kind by_zone design area_m2 state returned_because submitted_by submitted_at accepted_by accepted_at"
        " setout_signed_by setout_signed_on removed",
    ),
    Kind(
        Reading,
        "number outcome across_mm along_mm north_m east_m location struck retest_of",
        "status",
        _reading,
    ),
    Kind(PileTest, "overridden struck retest_of ordered_by", "working evaluated void", _test),
    Kind(Override, _DECIDED),
    Kind(RateSetting, _DECIDED),
    Kind(
        Nonconformity,
        "state confirmed_by decision work_done reworked_on conditions_met remedied_by remedied_at"
        " ended_by ended_at note",
        more=_nonconformity,
    ),
    *map(Kind, (Decision, Delivery, Machine, SiteNote, SettlementPoint, SettlementReading, Calculation)),
)


def altered_records(project: Project) -> Iterator[str]:
    names = names_borne(project, *_LINKED_TO)
    for kind in KINDS:
        replayed = replay(project, kind.model)
        if kind.model is DesignRevision:
            _add_first_revisions(project, replayed)
        table = kind.model._meta.db_table
        for row in kind.model._base_manager.filter(project=project).order_by().iterator(chunk_size=500):
            if (told := replayed.pop(str(row.pk), None)) is None:
                yield _("Row %(id)s of %(table)s is not in the audit trail.") % {"id": row.pk, "table": table}
            elif fields := ", ".join(_differing(kind, row, told, names)):
                message = _("%(record)s (%(table)s %(id)s) differs from the audit trail: %(fields)s")
                yield message % {"record": told.label, "table": table, "id": row.pk, "fields": fields}
        for pk, told in replayed.items():
            message = _("%(record)s (%(table)s %(id)s) was entered but is gone.")
            yield message % {"record": told.label, "table": table, "id": pk}


def _add_first_revisions(project: Project, replayed: dict[str, Replayed]) -> None:
    """A design's first revision is in the design's own entry."""
    designs = replay(project, PileDesign)
    for pk, design_id in DesignRevision.objects.filter(project=project, number=1).values_list("pk", "design"):
        if design := designs.get(str(design_id)):
            told = replayed.setdefault(str(pk), Replayed(design.label, design.label))
            told.take({"data": design.values["first_data"], "proposed_by": True}, design.set_by["first_data"])


def _differing(kind: Kind, row: models.Model, told: Replayed, names: Names) -> Iterator[str]:
    compared = {*told.values, *kind.defaults.split()} - {*kind.unaudited.split()}
    for field in row._meta.concrete_fields:
        if field.name in compared and not _stands(row, field, told, names):
            yield field.name
    yield from (name for name, stands in kind.more(row, told, names).items() if not stands)


def _stands(row: models.Model, field: models.Field, told: Replayed, names: Names) -> bool:
    stored = getattr(row, field.attname)
    audited = told.values[field.name] if field.name in told.values else field.get_default()
    if stored is None or audited is None:
        return stored is audited
    if field.related_model is User:  # Whoever a row names is who made the change that named them.
        return stored == told.set_by[field.name]
    if field.is_relation:
        return audited in names[str(stored)]
    if isinstance(field, models.JSONField):
        return plain(stored) == audited
    if isinstance(row, Proposal) and field.name == "state" and stored == Approval.SUPERSEDED:
        # With no entry: by a later proposal, or for an override by new readings too.
        return audited == Approval.PENDING or (isinstance(row, Override) and audited == Approval.APPROVED)
    return stored == field.to_python(audited)
