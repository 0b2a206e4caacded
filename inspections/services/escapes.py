"""Changes that would take a failure out of sight without mending it. Each is refused."""

from collections.abc import Collection, Iterable
from functools import cache

from django.db.models import Q
from django.utils.translation import gettext as _

from inspections.acceptance.assess import assess_lot
from inspections.acceptance.wider import awaits_wider_testing
from inspections.models import Document, NcState, Nonconformity, Origin
from qa.errors import Conflict
from qa.sheets.typed import read_typed
from qa.standards.verdicts import Verdict
from records.models import Log, Lot, Pile
from records.services.review import Changed

_CONFIRMED = (NcState.CONFIRMED, NcState.DECIDED, NcState.REMEDIED)


def refuse_escapes(changed: Changed) -> None:
    _require_nothing_left_behind(changed.left)
    _require_tests_settled(changed.rezoned)
    for lot in changed.struck:
        _require_no_history(lot)


def refuse_blanked_log(one: Nonconformity, log: Log) -> None:
    """A blank may be optional, or stand for a default that passes. A true correction gives a value."""
    now = log.all_findings()
    mended = [key for key in one.findings if key not in now or now[key].verdict is not Verdict.FAIL]
    if one.state not in _CONFIRMED or not mended or not (before := log.revisions.first()):
        return
    standard, values = log.standard, log.values
    blanked = {
        key: old
        for key, old in before.values.items()
        if key != "pile" and key in values and values[key] is None and old is not None
    }
    clock = {"date", *standard.time_keys}
    figures = {key: old for key, old in blanked.items() if key not in clock}
    restored = log.revision.judge.findings(values | read_typed(standard.fields, figures))
    would_fail = any(key in restored and restored[key].verdict is Verdict.FAIL for key in mended)
    if would_fail or blanked.keys() & clock:
        refuse_erasing([one])


def refuse_erasing(nonconformities: Iterable[Nonconformity]) -> None:
    """Before the value that these are about is left blank or struck out."""
    if one := next((one for one in nonconformities if one.state in _CONFIRMED), None):
        message = _(
            "The supervisor confirmed %(nonconformity)s (%(what)s), so what failed cannot be left blank or "
            "struck out. Correct it to the true value, or ask the supervisor to take the confirmation back."
        )
        what = one.pile or one.lot or one.delivery
        raise Conflict(message % {"nonconformity": one, "what": what}, code="wrong_state")


def _require_nothing_left_behind(lots: Collection[Lot]) -> None:
    """A failure of a whole lot is its piles' too, and would not follow them. A miscount is mended by moving."""
    share = Q(origin=Origin.LOT, state__in=_CONFIRMED)  # until then it may be of a lot half made up
    own = Nonconformity.objects.filter(Q(origin__in=(Origin.RAISED, Origin.READING)) | share, lot__in=lots)
    assessed = cache(assess_lot)
    for one in own.unsettled().exclude(reading__key="pile_count"):
        if one.needs_designer or any(
            assessed(one.lot).tallies[key].verdict is Verdict.FAIL for key in one.findings
        ):
            message = _("No pile leaves lot “%(lot)s” until %(nonconformity)s is closed.")
            raise Conflict(message % {"lot": one.lot, "nonconformity": one}, code="wrong_state")


def _require_tests_settled(piles: Collection[Pile]) -> None:
    """A zone's tests are counted apart, so moving its bounds would shed a failure or its wider testing."""
    of_tests = Nonconformity.objects.filter(origin__in=(Origin.TEST, Origin.GROUP)).exclude(
        state=NcState.WITHDRAWN
    )
    zones = {(pile.unit_id, pile.lot if pile.lot and pile.lot.by_zone else None) for pile in piles}
    for unit_id, zone in zones:
        own = Q(lot=zone) | Q(pile__lot=zone) if zone else Q(lot=None) & ~Q(pile__lot__by_zone=True)
        for one in of_tests.filter(own, unit=unit_id):
            if one.state != NcState.CLOSED or awaits_wider_testing(one):
                message = _(
                    "These piles rest on a test that failed. Their zones stay until %(nonconformity)s is closed "
                    "and any wider testing is done."
                )
                raise Conflict(message % {"nonconformity": one}, code="wrong_state")


def _require_no_history(lot: Lot) -> None:
    """A pile lot's failures were settled before its piles left. A cushion's would go with it."""
    failures = Nonconformity.objects.filter(lot=lot)
    kept = (
        failures if lot.is_cushion else failures.unsettled(),
        Document.objects.filter(lot=lot),
        lot.site_notes,
    )
    if any(records.exists() for records in kept):
        message = _("This lot has nonconformities, site notes or issued documents, so it stays.")
        raise Conflict(message, code="wrong_state")
