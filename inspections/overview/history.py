"""Everything that is on record about one pile."""

from dataclasses import dataclass

from inspections.models import Attachment, Calculation, Nonconformity, PileTest, Reading
from records.models import Log, Pile
from records.selectors.history import Step, history_of

PILES = Pile.objects.select_related("project", "unit", "lot", "design__in_force", "replaces")


@dataclass(frozen=True)
class History:
    """Struck readings and tests, and withdrawn nonconformities, are part of it."""

    pile: Pile
    replacements: list[Pile]
    log: Log | None
    changes: list[Step]
    readings: list[Reading]
    tests: list[PileTest]
    nonconformities: list[Nonconformity]
    calculations: list[Calculation]
    attachments: list[Attachment]


def pile_history(pile: Pile) -> History:
    log = Log.objects.filter(pile=pile).select_related("pile", "entered_by", "revision__design").first()
    readings = list(pile.readings.select_related("entered_by"))
    tests = list(pile.tests.defer("readings", "working"))
    nonconformities = list(pile.nonconformities.select_related("decision"))
    decisions = [one.decision for one in nonconformities if one.decision]
    subjects = [*([log] if log else []), *readings, *tests, *nonconformities, *decisions]
    return History(
        pile=pile,
        replacements=list(pile.replacements.all()),
        log=log,
        changes=history_of(log) if log else [],
        readings=readings,
        tests=tests,
        nonconformities=nonconformities,
        calculations=list(pile.calculations.all()),
        attachments=list(Attachment.objects.of(*subjects).select_related("uploaded_by")),
    )
