"""Forms say what the records show, in Chinese whoever's action made them."""

from django.urls import reverse
from django.utils import translation

from inspections.models import Nonconformity, Remedy
from records.services.base import afresh
from records.services.designs import approve_revision, revise_design
from tests.documents.reading import lot_text, record_text
from tests.inspections.steps import decided, enter_test, of_kind
from tests.pdf.reading import squashed


def test_a_notice_is_frozen_in_chinese_when_the_supervisor_works_in_english(build):
    built = build("db13-123", 4)
    lot = built.ready_lot()
    pile = of_kind("integrity")[0].pile
    enter_test(built, "integrity", pile, days=2)
    with translation.override("en"):
        lot = built.accept(lot)
    text = lot_text(lot)
    assert "Tested" not in text
    assert squashed("桩身完整性检测 · 早于最早检测日期") in text


def test_the_applications_own_reason_prints_in_chinese_and_shows_in_the_readers_language(build, users, login):
    built = build("db37-5140", 3)
    built.log(changes={"A-2": {"cement_kg": "3199"}})
    data = built.design.revision.data
    data["design"]["cement_kg"] = "3100"
    with translation.override("en"):
        design = afresh(built.design)
        revision = revise_design(
            design=design, version=design.version, data=data, reason="试桩", notice="B-1", by=users.manager
        )
        approve_revision(revision=revision, version=revision.version, by=users.supervisor)
    one = Nonconformity.objects.get()
    assert "已撤销（设计修改生效，重新判定：" in record_text(one)
    reader = login(users.viewer)
    reader.cookies["django_language"] = "en"
    assert (
        "Judged again under the revised design " in reader.get(reverse("nonconformity", args=[one.pk])).text
    )


def test_the_trail_names_a_test_in_the_readers_language(build, users, login):
    built = build("db13-123", 3)
    built.log()
    enter_test(built, "integrity", afresh(built.piles[0]))
    reader = login(users.viewer)
    reader.cookies["django_language"] = "en"
    assert "A-1 Integrity" in reader.get(reverse("audit", args=[built.project.pk])).text


def test_a_nonconformitys_record_says_which_tests_prove_nothing(build):
    built = build("db37-5140", 4)
    built.log()
    bad, other = map(afresh, built.piles[:2])
    enter_test(built, "integrity", bad, reported="Ⅳ")
    one = decided(built, Remedy.VERIFICATION)
    enter_test(built, "integrity", bad, days=-1, ordered_by=one)
    enter_test(built, "integrity", other, ordered_by=one)
    text = record_text(one)
    assert text.count("龄期不足，不计入（不作为本项的验证）。") == 1
    assert text.count("合格（不作为本项的验证）。") == 1


def test_only_an_integrity_class_is_printed_as_one(build):
    built = build("db13-123", 4)
    lot = built.ready_lot({"A-1": {"date": "2020-01-02"}})  # before the setting-out
    text = lot_text(lot, "inspection-records")
    assert "2020-01-02" in text
    assert "2020-01-02类" not in text
    assert "Ⅰ类" in text


def test_rows_with_no_running_number_are_not_given_one_that_another_has(build):
    built = build("db13-123", 2)
    lot = built.add_lot()
    built.log(changes={"A-1": {"serial": "2", "rig": "1"}, "A-2": {"serial": "", "rig": "1"}})
    assert f"/{afresh(built.piles[1]).log.date}A-2" in lot_text(lot, "construction-record")
