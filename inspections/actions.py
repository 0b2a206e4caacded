from django.utils.translation import gettext_lazy as _

from inspections.models.pile_tests import KINDS
from qa.standards import STANDARDS

_TESTS = [kind.label for kind in KINDS.values()]
# By the subject's model, the names that its label in the audit trail may end in.
SUBJECT_NAMES = {
    "inspections.reading": [check.label for standard in STANDARDS.values() for check in standard.checks],
    "inspections.piletest": _TESTS,
    "inspections.override": _TESTS,
}
LABELS = {
    "lot.submitted": _("Lot submitted"),
    "lot.approved": _("Lot approved"),
    "lot.rejected": _("Lot rejected"),
    "lot.revoked": _("Acceptance revoked"),
    "lot.setout_signed": _("Setting-out signed off"),
    "site_note.added": _("Supervisor's site note added"),
    "reading.entered": _("Reading entered"),
    "reading.corrected": _("Reading corrected"),
    "reading.struck": _("Reading struck out"),
    "reading.rejudged": _("Reading judged again"),
    "test.entered": _("Test entered"),
    "test.corrected": _("Test completed or corrected"),
    "test.struck": _("Test struck out"),
    "test.rejudged": _("Test judged again"),
    "test.overridden": _("Evaluation overridden"),
    "override.proposed": _("Override proposed"),
    "override.approved": _("Override approved"),
    "override.rejected": _("Override rejected"),
    "rates.proposed": _("Rates proposed"),
    "rates.approved": _("Rates approved"),
    "rates.rejected": _("Rates rejected"),
    "nonconformity.opened": _("Nonconformity opened"),
    "nonconformity.raised": _("Nonconformity raised"),
    "nonconformity.declared": _("Declared as never taken"),
    "nonconformity.updated": _("Nonconformity's figures updated"),
    "nonconformity.confirmed": _("Nonconformity confirmed"),
    "nonconformity.decided": _("Remedy decided"),
    "nonconformity.remedied": _("Remedy recorded"),
    "nonconformity.sent_back": _("Remedy sent back"),
    "nonconformity.closed": _("Nonconformity closed"),
    "nonconformity.reopened": _("Nonconformity reopened"),
    "nonconformity.withdrawn": _("Nonconformity withdrawn"),
    "decision.made": _("Designer's decision recorded"),
    "calculation.saved": _("Calculation saved"),
    "attachment.added": _("File attached"),
    "attachment.withdrawn": _("File withdrawn"),
    "delivery.added": _("Delivery recorded"),
    "delivery.changed": _("Delivery changed"),
    "machine.added": _("Machine recorded"),
    "machine.changed": _("Machine changed"),
    "settlement.point_added": _("Settlement point added"),
    "settlement.read": _("Settlement level entered"),
    "settlement.corrected": _("Settlement level corrected"),
    "document.issued": _("Document issued"),
    "document.superseded": _("Document superseded"),
}
