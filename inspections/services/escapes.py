"""Changes that would take a failure out of sight without mending it. Each is refused."""

from collections.abc import Collection
from functools import cache

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.models import Document, NcState, Nonconformity, Origin
from qa.errors import Conflict
from qa.standards.verdicts import Verdict
from records.models import Log, Lot, Pile
from records.services.review import Changed

_CONFIRMED = (NcState.CONFIRMED, NcState.DECIDED, NcState.REMEDIED)


def refuse_escapes(changed: Changed) -> None:
    _require_nothing_left_behind(changed.left)
    _require_tests_decided(changed.rezoned)
    for lot in changed.struck:
        _require_no_history(lot)


def is_blanked(one: Nonconformity, log: Log) -> bool:
    """Whether an optional value that failed is now blank. Any other blank is missing, and holds its lot back."""
    now = log.all_findings()
    optional = [item.key for item in log.standard.items if item.optional and item.key in one.findings]
    return any(now[key].verdict is Verdict.NA for key in optional)


def refuse_blanking(one: Nonconformity) -> None:
    if one.state in _CONFIRMED:
        message = _(
            "The supervisor confirmed %(nonconformity)s (%(what)s), so the value that failed cannot be left blank. "
            "Enter the true value, or close the nonconformity."
        )
        raise Conflict(message % {"nonconformity": one, "what": one.pile or one.delivery}, code="wrong_state")


def _require_nothing_left_behind(lots: Collection[Lot]) -> None:
    """A failure of a whole lot is its piles' too, and would not follow them. A miscount is mended by moving."""
    own = Nonconformity.objects.filter(lot__in=lots, origin__in=(Origin.RAISED, Origin.READING))
    assessed = cache(assess_lot)
    for one in own.unsettled().exclude(reading__key="pile_count"):
        if one.needs_designer or any(
            assessed(one.lot).tallies[key].verdict is Verdict.FAIL for key in one.findings
        ):
            message = _("No pile leaves lot “%(lot)s” until %(nonconformity)s is closed.")
            raise Conflict(message % {"lot": one.lot, "nonconformity": one}, code="wrong_state")


def _require_tests_decided(piles: Collection[Pile]) -> None:
    """Dividing ground that failed into zones is for the designer."""
    undecided = Nonconformity.objects.filter(
        origin__in=(Origin.TEST, Origin.GROUP), state__in=(NcState.OPEN, NcState.CONFIRMED)
    )
    zones = {(pile.unit_id, pile.lot if pile.lot and pile.lot.by_zone else None) for pile in piles}
    for unit_id, zone in zones:
        own = Q(lot=zone) | Q(pile__lot=zone) if zone else Q(lot=None) & ~Q(pile__lot__by_zone=True)
        if one := undecided.filter(own, unit=unit_id).first():
            message = _(
                "These piles rest on a test that failed. Their zones stay until the designer decides %(nonconformity)s."
            )
            raise Conflict(message % {"nonconformity": one}, code="wrong_state")


def _require_no_history(lot: Lot) -> None:
    """A pile lot's failures were settled before its piles left. A cushion's would go with it."""
    failures = Nonconformity.objects.filter(lot=lot)
    if (
        Document.objects.filter(lot=lot).exists()
        or (failures if lot.is_cushion else failures.unsettled()).exists()
    ):
        raise Conflict(
            _("This lot has nonconformities or issued documents, so it stays."), code="wrong_state"
        )
