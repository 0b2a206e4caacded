"""Every document that is drawn from the records as they now stand, with its file's name."""

import io
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from pypdf import PdfWriter

from inspections.documents import listings, nonconformities, pile_tests, registers
from inspections.documents.as_built import plan_of
from inspections.documents.construction import construction_content, construction_pdf
from inspections.documents.files import Made
from inspections.documents.units import nonconformities_of, summary_pdf, unit_stamp
from inspections.documents.wording import stamp_of
from inspections.models import Calculation, Nonconformity, PileTest
from qa.accounts.models import Project
from qa.errors import Invalid
from qa.language import in_chinese
from qa.pdf.document import Pdf
from qa.pdf.plan.dxf import as_built_dxf
from qa.pdf.plan.sheets import as_built_plan
from qa.standards import STANDARDS
from records.models import Log, LotState, Unit


class UnitDocument(NamedTuple):
    label: Any
    make: Callable[[Unit], bytes]
    extension: str = "pdf"
    grows: bool = True  # with the unit's piles


def _tests(label: Any, title: str, *kinds: str) -> UnitDocument:
    return UnitDocument(label, partial(listings.listing_pdf, title=title, kinds=kinds))


UNIT_DOCUMENTS = {
    "summary": UnitDocument(gettext_lazy("Unit summary"), summary_pdf),
    "plan": UnitDocument(
        gettext_lazy("As-built plan"), lambda unit: as_built_plan(plan_of(unit), unit_stamp(unit))
    ),
    "plan-dxf": UnitDocument(
        gettext_lazy("As-built plan (DXF)"), lambda unit: as_built_dxf(plan_of(unit), unit_stamp(unit)), "dxf"
    ),
    "composite-load-tests": _tests(
        gettext_lazy("List of composite load tests"), "复合地基静载荷试验汇总表", "composite_load"
    ),
    "pile-load-tests": _tests(
        gettext_lazy("List of pile load tests"), "单桩静载荷试验汇总表", *listings.PILE_LOADS
    ),
    "integrity": _tests(gettext_lazy("List of integrity tests"), "桩身完整性检测汇总表", "integrity"),
    "strength-evaluation": UnitDocument(gettext_lazy("Strength evaluation"), listings.strength_pdf),
    "register": UnitDocument(
        gettext_lazy("Nonconformity register"),
        lambda unit: nonconformities.register_pdf(unit.project, nonconformities_of(unit), unit.name),
    ),
    "materials": UnitDocument(gettext_lazy("Materials list"), registers.materials_pdf, grows=False),
    "settlement": UnitDocument(gettext_lazy("Settlement record"), registers.settlement_pdf, grows=False),
}


@in_chinese()
def unit_document(unit: Unit, kind: str) -> Made:
    document = UNIT_DOCUMENTS[kind]
    return Made(f"{document.label} {unit}.{document.extension}", document.make(unit))


@in_chinese()
def record_document(record: PileTest | Nonconformity | Calculation) -> Made:
    if isinstance(record, PileTest):
        return Made(f"{record}.pdf", pile_tests.pile_test_pdf(record))
    if isinstance(record, Nonconformity):
        return Made(f"{record} 不符合项处理记录.pdf", nonconformities.nonconformity_pdf(record))
    return Made(f"计算书 {record}.pdf", registers.calculation_pdf(record))


@in_chinese()
def register_document(project: Project) -> Made:
    listed = Nonconformity.objects.filter(project=project)
    return Made(f"不符合项台账 {project}.pdf", nonconformities.register_pdf(project, listed))


def logs_document(
    project: Project, logs: QuerySet[Log], progress: Callable[[int, int], None] = lambda done, total: None
) -> Made:
    """A form for each unit and standard among the logs. The issued record of a lot is the one that counts."""
    groups = list(
        logs.order_by("pile__unit__created_at", "standard_id")
        .values_list("pile__unit", "standard_id")
        .distinct()
    )
    if not groups:
        raise Invalid(_("No logs match, so there is no record to print."))
    units, parts = Unit.objects.filter(project=project).in_bulk(), []
    with in_chinese():
        for done, (unit_id, standard_id) in enumerate(groups):
            progress(2 * done, 2 * len(groups))
            chosen = logs.filter(pile__unit=unit_id, standard_id=standard_id)
            content = construction_content(project, units[unit_id].name, standard_id, chosen)
            progress(2 * done + 1, 2 * len(groups))
            is_open = chosen.exclude(pile__lot__state=LotState.ACCEPTED).exists()
            parts.append(
                construction_pdf(content, stamp_of(project, [STANDARDS[standard_id]], draft=is_open))
            )
    return Made(f"施工记录 {project}.pdf", _joined(parts))


def _joined(parts: list[Pdf]) -> Pdf:
    if len(parts) == 1:
        return parts[0]
    writer, file = PdfWriter(), io.BytesIO()
    for part in parts:
        writer.append(io.BytesIO(part))
    writer.write(file)
    joined = Pdf(file.getvalue())
    joined.pages = sum(part.pages for part in parts)
    joined.missing = tuple(sorted({char for part in parts for char in part.missing}))
    return joined
