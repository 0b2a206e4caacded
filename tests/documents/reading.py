"""Reading the documents of records back."""

from inspections.documents import catalogue, lots
from inspections.documents.lot_forms import lot_record_content
from inspections.services.acceptance import revoke_lot
from qa.language import in_chinese
from records.services.base import afresh
from tests.pdf.reading import text_of


def lot_text(lot, kind="lot-record"):
    return text_of(lots.lot_document(afresh(lot), kind).data)


def unit_text(unit, kind):
    return text_of(catalogue.unit_document(unit, kind).data)


def record_text(record):
    return text_of(catalogue.record_document(afresh(record)).data)


def row_of(lot, item):
    """The one row of the lot record, as it would now be printed, whose name holds `item`."""
    with in_chinese():
        (row,) = [row for row in lot_record_content(lots.evidence_of(afresh(lot))).rows if item in row.item]
    return row


def body(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content)


def revoke(built, lot):
    return revoke_lot(lot=lot, version=afresh(lot).version, reason="复查", by=built.users.supervisor)
