"""The audit page gives names and words, where the entries store keys."""

import pytest

from qa.accounts.models import AuditEntry
from qa.web.changes import changes_of
from records.models import Log
from records.services.logs import correct_log
from tests.access.world import build_project
from tests.browser.test_every_page import english_in


def test_a_correction_is_told_by_label_unit_and_verdict(build, users):
    built = build("db37-5140", 2)
    built.log(changes={"A-1": {"cement_kg": "3260"}})
    log = Log.objects.get(pile__number="A-1")
    correct_log(log=log, version=log.version, typed={"cement_kg": "3199"}, reason="抄错", by=users.recorder)
    rows = changes_of(AuditEntry.objects.get(action="log.corrected"))
    assert ("水泥用量 (kg)", "3260", "3199") in rows
    assert ("水泥用量", "合格 · 3260 · ≥ 3200", "不合格 · 3199 · ≥ 3200") in rows


@pytest.mark.django_db
def test_no_entry_of_a_project_with_one_of_everything_shows_a_key(users):
    ids = build_project(users, name="示例工程", mark="示例", prefix="A-")
    entries = AuditEntry.objects.filter(project=ids["project"])
    shown = {(entry.action, " ".join(row)) for entry in entries for row in changes_of(entry)}
    assert len({action for action, _row in shown}) > 25
    assert not [one for one in shown if english_in(one[1])]
