"""Deliveries, and the calibration of machines."""

from collections.abc import Mapping
from typing import Any

from django.db import transaction

from inspections.acceptance.failures import Failure
from inspections.models import Delivery, Machine, Origin
from inspections.services.escapes import refuse_erasing
from inspections.services.reconcile import sync
from qa.accounts.access import INSPECTORS, lock_project
from qa.accounts.models import Project, User
from qa.errors import require_reason, require_version
from records.services.base import change, create, require_known, require_own, require_past, take

DELIVERY_FIELDS = (
    *("material", "description", "supplier", "batch", "quantity", "quantity_unit", "delivered_on", "unit"),
    *("certificate_number", "retest_number", "retest_passed"),
)
MACHINE_FIELDS = ("name", "serial", "certificate_number", "calibrated_on", "valid_until", "in_use")


@transaction.atomic
def add_delivery(*, project: Project, fields: Mapping[str, Any], by: User) -> Delivery:
    lock_project(project, by=by, roles=INSPECTORS)
    _check_delivery(project, fields)
    delivery = create(Delivery(project=project, **fields), "delivery.added", by=by, shown=DELIVERY_FIELDS)
    _sync_retest(delivery, by=by, reason="")
    return delivery


@transaction.atomic
def change_delivery(
    *, delivery: Delivery, version: int, fields: Mapping[str, Any], reason: str, by: User
) -> Delivery:
    """Filling a blank, such as the retest's result, needs no reason."""
    delivery = take(delivery, by=by, roles=INSPECTORS)
    _check_delivery(delivery.project, fields)
    replaced = [name for name, value in fields.items() if getattr(delivery, name) not in (None, "", value)]
    reason = require_reason(reason) if replaced or delivery.retest_passed is False else reason
    require_version(delivery, version)
    if delivery.retest_passed is False and fields.get("retest_passed", False) is None:
        refuse_erasing(delivery.nonconformities.all())
    change(delivery, "delivery.changed", fields, by=by, reason=reason)
    _sync_retest(delivery, by=by, reason=reason)
    return delivery


@transaction.atomic
def add_machine(*, project: Project, fields: Mapping[str, Any], by: User) -> Machine:
    lock_project(project, by=by, roles=INSPECTORS)
    _check_machine(project, fields)
    return create(Machine(project=project, **fields), "machine.added", by=by, shown=MACHINE_FIELDS)


@transaction.atomic
def change_machine(*, machine: Machine, version: int, fields: Mapping[str, Any], by: User) -> Machine:
    machine = take(machine, by=by, roles=INSPECTORS)
    _check_machine(machine.project, fields)
    require_version(machine, version)
    change(machine, "machine.changed", fields, by=by)
    return machine


def _check_delivery(project: Project, fields: Mapping[str, Any]) -> None:
    require_known(fields, DELIVERY_FIELDS)
    require_own(project, unit=fields.get("unit"))
    require_past(project, delivered_on=fields.get("delivered_on"))


def _check_machine(project: Project, fields: Mapping[str, Any]) -> None:
    require_known(fields, MACHINE_FIELDS)
    require_past(project, calibrated_on=fields.get("calibrated_on"))


def _sync_retest(delivery: Delivery, *, by: User, reason: str) -> None:
    """A failed retest holds back every lot that the material may have gone into."""
    failure = None
    if delivery.retest_passed is False:
        links = {"delivery": delivery, "unit": delivery.unit}
        subject = f"delivery:{delivery.pk}:{delivery.unit_id}"
        failure = Failure(
            subject, Origin.DELIVERY, "", {}, links, description=f"{delivery} {delivery.retest_number}"
        )
    sync(delivery.project, delivery.nonconformities.all(), [failure], by=by, reason=reason)
