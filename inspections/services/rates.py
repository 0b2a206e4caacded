"""A project's own figures for the rates marked † and ††."""

from collections.abc import Mapping

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.models import RateSetting
from qa.accounts.access import MANAGERS, lock_project
from qa.accounts.models import Project, User
from qa.errors import Invalid, require_reason
from qa.sheets.typed import read_typed
from qa.standards import get_standard
from qa.standards.fields import Field
from qa.standards.numbers import plain
from records.models import Approval
from records.services.base import create, decide, refusals_as_invalid


@transaction.atomic
def propose_rates(
    *, project: Project, standard_id: str, rates: Mapping[str, object], reason: str, by: User
) -> RateSetting:
    """A rate left out goes back to its default."""
    lock_project(project, by=by, roles=MANAGERS)
    with refusals_as_invalid():
        settings = {setting.key: setting for setting in get_standard(standard_id).testing.settings}
        read = read_typed([Field(one.key, one.label, unit=one.unit) for one in settings.values()], rates)
    given = {key: rate for key, rate in read.items() if rate is not None}
    if wrong := [
        key for key, rate in given.items() if rate <= 0 or (settings[key].unit == "%" and rate > 100)
    ]:
        raise Invalid({key: [_("A rate is more than 0, and a share at most 100 per cent.")] for key in wrong})
    pending = RateSetting.objects.filter(project=project, standard_id=standard_id, state=Approval.PENDING)
    pending.update(state=Approval.SUPERSEDED)
    setting = RateSetting(
        project=project, standard_id=standard_id, reason=require_reason(reason), proposed_by=by
    )
    setting.rates = {key: plain(rate) for key, rate in given.items()}
    return create(setting, "rates.proposed", by=by, shown=("standard_id", "rates", "reason"))


@transaction.atomic
def approve_rates(*, setting: RateSetting, version: int, by: User) -> RateSetting:
    return decide(setting, "rates", version=version, by=by, approve=True)


@transaction.atomic
def reject_rates(*, setting: RateSetting, version: int, reason: str, by: User) -> RateSetting:
    return decide(setting, "rates", version=version, by=by, approve=False, reason=reason)
