"""Each standard's own design chapter. A further standard adds a package and a line here."""

from qa.calculations.review.rules import Rules
from qa.calculations.standards import cecs_jet_expanded, db13_123, db37_5124, db37_5140

RULES: dict[str, Rules] = {
    module.RULES.standard: module.RULES for module in (db37_5140, cecs_jet_expanded, db37_5124, db13_123)
}
