"""Whoever does whatever, in any order, no lot is accepted that should not be.

The machine keeps its own account of what was typed and by whom, and judges that by hand.
"""

from contextlib import suppress
from decimal import Decimal
from functools import partial

from django.db import transaction
from django.http import Http404
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, invariant, rule, run_state_machine_as_test

from inspections.demo.evidence import paper
from inspections.models import Nonconformity, PileTest, Remedy
from inspections.services import acceptance
from inspections.services.pile_tests import correct_test
from qa.accounts.audit import verify_chain
from qa.accounts.services import set_member
from qa.errors import ServiceError
from records.models import Log
from records.services.base import afresh
from records.services.designs import approve_revision, revise_design
from records.services.logs import correct_log
from tests.inspections.steps import read, step

NAMES = ["recorder", "inspector", "supervisor", "designer", "viewer", "admin", "outsider"]


def someone(usual):
    """Mostly the usual one for the job, and otherwise anybody."""
    return st.integers(0, 27).map(lambda n: NAMES[n // 4] if n % 4 == 3 else usual)


def put_back(savepoint):
    transaction.savepoint_rollback(savepoint)
    transaction.savepoint_commit(savepoint)


def test_no_way_to_a_false_acceptance(build, project, users, monkeypatch):
    monkeypatch.setattr(
        acceptance, "issue_documents", lambda *args, **kwargs: None
    )  # drawn elsewhere, and slow
    built = build("db37-5140", 3)
    lot = built.ready_lot({f"A-{n}": {"cement_kg": "3300"} for n in (1, 2, 3)})
    accepted = []  # for each acceptance, whether it came after a remedy

    class Machine(RuleBasedStateMachine):
        def __init__(self):
            super().__init__()
            self.start = transaction.savepoint()
            self.cement = {f"A-{n}": Decimal(3300) for n in (1, 2, 3)}
            self.design_cement = 3200
            self.diameter, self.integrity = 820, 1
            self.closed = set()  # (what, the value, the limit) that a designer's decision answered
            self.hands = {"manager", "recorder", "inspector"}

        def teardown(self):
            assert verify_chain(project) == []
            put_back(self.start)

        def attempt(self, action):
            with suppress(ServiceError, Http404):
                action()
                return True
            return False

        def change(self, name, action):
            """A change to the contractor's values, which only a draft may take."""
            state = afresh(lot).state
            if done := self.attempt(action):
                assert state == "draft"
                self.hands.add(name)
            return done

        def failures(self):
            found = {
                (pile, kg, self.design_cement)
                for pile, kg in self.cement.items()
                if kg is not None and kg < self.design_cement
            }
            found |= {("diameter", self.diameter, 800)} if self.diameter < 800 else set()
            return found | ({("integrity", self.integrity, 2)} if self.integrity > 2 else set())

        @rule(
            name=someone("recorder"),
            pile=st.sampled_from(["A-1", "A-2"]),
            kg=st.sampled_from([3199, 3000, 3200, 3400, None]),
        )
        def correct_cement(self, name, pile, kg):
            log = Log.objects.get(pile__number=pile)
            arguments = {"log": log, "version": log.version, "typed": {"cement_kg": kg}, "reason": "更正"}
            if kg != self.cement[pile] and self.change(
                name, lambda: correct_log(**arguments, by=getattr(users, name))
            ):
                self.cement[pile] = kg

        @rule(mm=st.sampled_from([799, 800]))
        def measure_diameter(self, mm):
            pile = built.unit.piles.get(readings__key="head_diameter", readings__supervisory=False)
            contractor = project.memberships.get(user=users.inspector).role == "inspector"
            if (
                contractor
                and mm != self.diameter
                and self.change("inspector", lambda: read(built, lot, "head_diameter", [mm], [pile]))
            ):
                self.diameter = mm

        @rule(name=someone("inspector"), found=st.sampled_from([2, 3]))
        def class_integrity(self, name, found):
            test = PileTest.objects.filter(kind="integrity").first()
            arguments = {
                "test": test,
                "version": test.version,
                "fields": {"reported": found},
                "reason": "更正",
            }
            if test.reported != found and self.change(
                name, lambda: correct_test(**arguments, by=getattr(users, name))
            ):
                self.integrity = found

        @rule(name=someone("supervisor"), kg=st.sampled_from([3100, 3350]))
        def revise(self, name, kg):
            design = afresh(built.design)
            data = design.revision.data | {"design": design.revision.data["design"] | {"cement_kg": kg}}

            def both():
                revision = revise_design(
                    design=design,
                    version=design.version,
                    data=data,
                    reason="变更",
                    notice="1",
                    by=users.manager,
                )
                approve_revision(revision=revision, version=1, by=getattr(users, name))

            if self.attempt(both):
                self.design_cement = kg

        @rule(
            names=st.tuples(*map(someone, ["supervisor", "designer", "inspector", "supervisor"])),
            skip=st.integers(0, 11),
        )
        def remedy(self, names, skip):
            steps = [
                ("confirm", {}),
                ("decide_remedy", {"remedy": Remedy.RECHECK, "text": "复核"}),
                ("record_remedy", {"work_done": "完成", "evidence": paper("复核")}),
                ("close", {}),
            ]
            for one in Nonconformity.objects.unsettled():
                for index, (action, arguments) in enumerate(steps):
                    by = getattr(users, names[index])
                    if index != skip and self.attempt(lambda: step(built, action, one, by, **arguments)):  # noqa: B023
                        self.hands |= {names[index]} if action == "record_remedy" else set()
                        what = {"log": one.pile.number, "reading": "diameter", "test": "integrity"}[
                            one.origin
                        ]
                        self.closed |= {f for f in self.failures() if f[0] == what and action == "close"}

        @rule(
            name=st.sampled_from(["recorder", "inspector", "supervisor", "viewer"]),
            role=st.sampled_from(["inspector", "supervisor"]),
        )
        def change_role(self, name, role):
            set_member(project=project, user=getattr(users, name), role=role, by=users.admin)

        @rule(name=someone("supervisor"), action=st.sampled_from(["reject_lot", "revoke_lot"]))
        def reopen(self, name, action):
            version = afresh(lot).version
            self.attempt(
                lambda: getattr(acceptance, action)(
                    lot=lot, version=version, reason="退回", by=getattr(users, name)
                )
            )

        @rule(name=someone("inspector"))
        def submit(self, name):
            arguments = {"lot": lot, "version": afresh(lot).version, "by": getattr(users, name)}
            self.change(name, lambda: acceptance.submit_lot(**arguments))

        @rule(order=st.permutations(NAMES))
        def everybody_tries_to_approve(self, order):
            for name in order:
                arguments = {"lot": lot, "version": afresh(lot).version, "by": getattr(users, name)}
                if self.attempt(partial(acceptance.approve_lot, **arguments)):
                    accepted.append(bool(self.closed))
                    assert None not in self.cement.values()
                    assert self.failures() <= self.closed
                    assert name not in self.hands
                    assert project.memberships.get(user=arguments["by"]).role == "supervisor"

        @invariant()
        def the_contractor_pushes_for_acceptance(self):
            """After every step the lot is driven as far as it will go, and then put back."""
            before, hands = transaction.savepoint(), set(self.hands)
            self.submit("manager")
            self.everybody_tries_to_approve(NAMES)
            put_back(before)
            self.hands = hands

    # One walk by hand shows that the machine can reach an acceptance, with a remedy and without.
    walk = Machine()
    walk.the_contractor_pushes_for_acceptance()
    walk.correct_cement("recorder", "A-1", 3000)
    walk.the_contractor_pushes_for_acceptance()
    walk.remedy(("supervisor", "designer", "inspector", "supervisor"), skip=None)
    walk.the_contractor_pushes_for_acceptance()
    walk.teardown()
    assert accepted == [False, True]

    options = {
        "derandomize": True,
        "deadline": None,
        "database": None,
        "suppress_health_check": list(HealthCheck),
    }
    run_state_machine_as_test(Machine, settings=settings(max_examples=20, stateful_step_count=15, **options))
