"""A lot's documents: frozen when it is approved, and superseded when that is revoked."""

import hashlib
import json
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from typing import Any, NamedTuple

from django.core.files.base import ContentFile
from django.utils import timezone

from inspections.acceptance.assessment import Assessment
from inspections.documents import lot_forms
from inspections.documents.construction import ConstructionRecord, construction_content, construction_pdf
from inspections.documents.evidence import Evidence
from inspections.documents.wording import minute, stamp_of
from inspections.models.documents import Document, DocumentKind
from qa.accounts.audit import Change, audit_many, chain_head, plain
from qa.accounts.models import User
from qa.language import in_chinese
from qa.pdf.concealed_works import concealed_works
from qa.pdf.document import Pdf
from qa.pdf.frame import Stamp
from qa.pdf.inspection_record import inspection_records
from qa.pdf.inspection_request import inspection_request
from qa.pdf.lot_record import lot_record
from records.models import Lot


class Form(NamedTuple):
    code: str  # in its number: the initials of its Chinese name
    content: Callable[[Evidence], Any]
    layout: Callable[[Any, Stamp], Pdf]


def _construction(evidence: Evidence) -> ConstructionRecord:
    lot = evidence.lot
    return construction_content(lot.project, f"{lot.unit.name} {lot.name}", lot.standard_id, evidence.logs)


FORMS: dict[str, Form] = {
    DocumentKind.LOT_RECORD: Form("JYP", lot_forms.lot_record_content, lot_record),
    DocumentKind.CONSTRUCTION_RECORD: Form("SG", _construction, construction_pdf),
    DocumentKind.INSPECTION_RECORDS: Form("JY", lot_forms.inspection_content, inspection_records),
    DocumentKind.REQUEST: Form("BY", lot_forms.request_content, inspection_request),
    DocumentKind.CONCEALED_WORKS: Form("YB", lot_forms.concealed_content, concealed_works),
}


def kinds_of(lot: Lot) -> list[DocumentKind]:
    return [
        kind for kind in DocumentKind if not (lot.is_cushion and kind == DocumentKind.CONSTRUCTION_RECORD)
    ]


@in_chinese()
def issue_documents(assessment: Assessment, *, by: User) -> None:
    """Inside the approval's transaction, once the lot is accepted."""
    lot, project = assessment.lot, assessment.lot.project
    evidence = Evidence(assessment)
    issue = (lot.documents.values_list("issue", flat=True).first() or 0) + 1
    sequence, head = chain_head(project)
    approval = {
        "chain_head": f"#{sequence} {head}",
        "approved_by": str(by),
        "approved_at": minute(project, lot.accepted_at),
    }
    changes = []
    for kind in kinds_of(lot):
        form = FORMS[kind]
        number = f"{project.code}-{form.code}-{lot.number:03}-{issue}".lstrip("-")
        document = Document(project=project, lot=lot, kind=kind, issue=issue, number=number, issued_by=by)
        stamp = stamp_of(
            project, [lot.standard], number=number, draft=False, url=document.check_url, **approval
        )
        content = form.content(evidence)
        document.content = frozen({"stamp": stamp, "form": content})
        _store(document, form.layout(content, stamp))
        hashes = {"sha256": document.sha256, "content_sha256": content_hash(document)}
        changes.append(Change("document.issued", document, after={"number": number, **hashes}))
    audit_many(project, changes, by=by)


def supersede_documents(lot: Lot, *, by: User, reason: str) -> None:
    """Inside the revocation's transaction."""
    current = Document.objects.filter(lot=lot).current()
    changes = [Change("document.superseded", document, reason) for document in current.listed()]
    current.update(superseded_at=timezone.now(), superseded_because=reason)
    audit_many(lot.project, changes, by=by)


def frozen(value: Any) -> Any:
    """Content as JSON."""
    if is_dataclass(value):
        return {field.name: frozen(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, dict):
        return {key: frozen(one) for key, one in value.items()}
    return [frozen(one) for one in value] if isinstance(value, list | tuple) else plain(value)


def content_hash(document: Document) -> str:
    return hashlib.sha256(json.dumps(document.content, sort_keys=True).encode()).hexdigest()


def _store(document: Document, pdf: Pdf) -> None:
    document.sha256, document.pages = hashlib.sha256(pdf).hexdigest(), pdf.pages
    document.missing_characters = "".join(pdf.missing)
    document.file.save(f"documents/{document.pk}.pdf", ContentFile(pdf))
