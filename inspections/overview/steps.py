"""A nonconformity's steps: which comes next, and who may take it."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from inspections.acceptance.wider import wider_testing_of
from inspections.models import NcState, Nonconformity
from inspections.models.pile_tests import KINDS
from inspections.services.proof import lacking_evidence
from inspections.services.remedies import who_decides
from qa.accounts.access import INSPECTORS, SUPERVISORS
from qa.accounts.models import Project, Role
from qa.text import Text


class Step(NamedTuple):
    name: str
    label: Any
    states: tuple[NcState, ...]  # from which it may be taken; it is due in the first
    roles: tuple[Role, ...] | None  # None: whoever decides for the designer in the project
    in_bulk: bool = True  # whether the register offers it

    def takers(self, project: Project) -> tuple[Role, ...]:
        return self.roles or who_decides(project)


STEPS = {
    step.name: step
    for step in (
        Step("confirm", _("Confirm the failure"), (NcState.OPEN,), SUPERVISORS),
        Step("decide", _("Decide the remedy"), (NcState.CONFIRMED, NcState.DECIDED, NcState.REMEDIED), None),
        Step("remedy", _("Record the remedy"), (NcState.DECIDED,), INSPECTORS),
        Step("close", _("Close the nonconformity"), (NcState.REMEDIED,), SUPERVISORS),
        Step("send-back", _("Send the remedy back"), (NcState.REMEDIED,), SUPERVISORS),
        Step(
            "unconfirm",
            _("Take the confirmation back"),
            (NcState.CONFIRMED, NcState.DECIDED),
            SUPERVISORS,
            False,
        ),
    )
}


class WiderTests(NamedTuple):
    kind: str
    label: Text
    done: int
    ordered: int


def next_step(nonconformity: Nonconformity) -> Step | None:
    return next((step for step in STEPS.values() if step.states[0] == nonconformity.state), None)


def still_lacking(nonconformity: Nonconformity) -> str | None:
    under_way = nonconformity.state in (NcState.DECIDED, NcState.REMEDIED)
    return lacking_evidence(nonconformity) if under_way else None


def wider_tests(nonconformity: Nonconformity) -> list[WiderTests]:
    progress = wider_testing_of(nonconformity)
    return [WiderTests(kind, KINDS[kind].label, *figures) for kind, figures in progress.items()]
