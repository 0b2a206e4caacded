"""Registering a shift's specimens on the day that they are made."""

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.acceptance.plan import Plan
from inspections.acceptance.specimens import shifts_of
from inspections.models import Curing, PileTest
from inspections.services.pile_tests import add_tests
from qa.accounts.access import INSPECTORS, lock_project
from qa.accounts.models import User
from qa.errors import Invalid
from records.models import Pile


@transaction.atomic
def register_specimens(*, pile: Pile, by: User) -> list[PileTest]:
    """The sets still unregistered for the shift in which this pile was built. A repeat adds none."""
    lock_project(pile.project, by=by, roles=INSPECTORS)
    shifts = shifts_of(Plan(pile.unit, pile.design.standard), Pile.objects.filter(pk=pile.pk))
    if not shifts or shifts[0].pile_id is None:
        raise Invalid(
            {"pile": [_("This pile has no log, or its standard does not count specimens by shift.")]}
        )
    shift, rule = shifts[0], shifts[0].rule
    standard_cured = [Curing.STANDARD] * (shift.sets_needed - rule.site_cured)
    wanted = {rule.kind: [*standard_cured, *[Curing.SITE] * rule.site_cured]}
    wanted |= {"porosity": [Curing.STANDARD] * shift.sets_needed} if rule.with_porosity else {}  # type: ignore[dict-item]
    for made in shift.made:
        if made.curing in wanted.get(made.kind, ()):
            wanted[made.kind].remove(made.curing)
    tests = []
    for kind, curings in wanted.items():
        if curings and shift.unmade:
            rows = [(pile, {"curing": curing}) for curing in curings]
            tests += add_tests(project=pile.project, kind=kind, rows=rows, by=by)
    return tests
