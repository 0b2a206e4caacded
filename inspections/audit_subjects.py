"""By a subject's model, the names that its label in the audit trail may end in."""

from inspections.models.pile_tests import KINDS
from qa.standards import STANDARDS

_TESTS = [kind.label for kind in KINDS.values()]
NAMES = {
    "inspections.reading": [check.label for standard in STANDARDS.values() for check in standard.checks],
    "inspections.piletest": _TESTS,
    "inspections.override": _TESTS,
}
