"""Handing out a lot's documents: drafts from the records, or the stored ones once it is accepted."""

import hashlib

from django.http import Http404
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.plan import Plan
from inspections.documents.evidence import Evidence
from inspections.documents.files import Made
from inspections.documents.issue import FORMS, frozen, kinds_of
from inspections.documents.lot_forms import lot_record_content
from inspections.documents.lot_sheet import lot_sheet
from inspections.documents.wording import day, stamp_of
from inspections.models.documents import Document, DocumentKind, Documents
from qa.errors import Conflict
from qa.language import in_chinese
from qa.pdf.document import Pdf
from qa.pdf.superseded import marked_superseded
from records.models import Lot

LOT_SHEET = "lot-record-xlsx"


def lot_document(lot: Lot, kind: str) -> Made:
    if kind == LOT_SHEET:
        return _lot_sheet(lot)
    if kind not in kinds_of(lot):
        raise Http404
    if document := _current(lot).listed().filter(kind=kind).first():
        return issued_document(document)
    return draft_document(evidence_of(lot), kind)


@in_chinese()
def evidence_of(lot: Lot, plan: Plan | None = None) -> Evidence:
    return Evidence(assess_lot(lot, plan))


@in_chinese()
def draft_document(evidence: Evidence, kind: str) -> Made:
    lot, form = evidence.lot, FORMS[kind]
    pdf = form.layout(form.content(evidence), stamp_of(lot.project, [lot.standard]))
    return Made(f"草稿 {DocumentKind(kind).label} {lot.unit} {lot}.pdf", pdf)


def issued_document(document: Document, *, as_stored: bool = False) -> Made:
    """A superseded one is marked on every page, unless the stored bytes are asked for; its name always is."""
    data = stored_bytes(document)
    if data is None:
        message = _("The stored file of document %(number)s is missing or altered. Restore it from a backup.")
        raise Conflict(message % {"number": document.number}, code="document_damaged")
    with in_chinese():
        name = f"{document.number} {document.get_kind_display()}.pdf"
    if not document.superseded:
        pdf = Pdf(data)
        pdf.missing = tuple(document.missing_characters)
        return Made(name, pdf)
    revoked_on = day(document.project, document.superseded_at)
    return Made(f"已作废 {name}", data if as_stored else marked_superseded(data, revoked_on))


def stored_bytes(document: Document) -> bytes | None:
    """None unless they are the bytes that were issued."""
    try:
        with document.file.storage.open(str(document.file.name)) as file:
            data: bytes = file.read()
    except FileNotFoundError:
        return None
    return data if hashlib.sha256(data).hexdigest() == document.sha256 else None


def _current(lot: Lot) -> Documents:
    return Document.objects.filter(lot=lot).current()


@in_chinese()
def _lot_sheet(lot: Lot) -> Made:
    if document := _current(lot).filter(kind=DocumentKind.LOT_RECORD).first():
        return Made(f"{document.number} 检验批质量验收记录.xlsx", lot_sheet(document.content))
    draft = {"stamp": stamp_of(lot.project, [lot.standard]), "form": lot_record_content(evidence_of(lot))}
    return Made(f"草稿 检验批质量验收记录 {lot.unit} {lot}.xlsx", lot_sheet(frozen(draft)))
