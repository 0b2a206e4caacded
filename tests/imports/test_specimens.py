"""Specimen sets. The auger pile's concrete is C25, and the cored pile's soil-cement 1.5 MPa."""

import datetime as dt
from decimal import Decimal

import pytest

from inspections.models import Nonconformity, PileTest
from inspections.services.pile_tests import add_test
from records.exports.files import templates_for
from tests.imports.steps import causes, confirm, imported, preview

DAY = dt.date(2026, 1, 5)
HEAD = "桩号,养护条件,试验日期,强度1,强度2,强度3,报告编号\n"


@pytest.fixture
def sets(project, users):
    def take(sheet, step=imported, date=DAY, **options):
        return step(project, users.inspector, sheet, "specimens", date=date, **options)

    return take


def values():
    return sorted(test.value for test in PileTest.objects.all())


def test_sets_are_evaluated_and_added_once(build, sets):
    build("db13-123", 3)
    sheet = HEAD + "A-1,标养,,30,31,35,S-1\nA-1,同条件,2026-01-06,23,24,25,\nA-2,,,20,30,40,"
    upload = sets(sheet, preview, report_number="S-0")
    assert [row.status for row in upload.rows.all()] == ["pass", "fail", "incomplete"]
    assert "void" in upload.rows.get(pile="A-2").detail["notes"][0][1]
    confirm(upload)
    assert {(t.curing, t.tested_on.day, t.value, t.report_number) for t in PileTest.objects.all()} == {
        ("standard", 5, 32, "S-1"),
        ("site", 6, 24, "S-0"),
        ("standard", 6, None, "S-0"),  # a blank date takes the date above
    }
    assert Nonconformity.objects.filter(test__curing="site").exists()
    assert sets(sheet, date=DAY + dt.timedelta(9)).counts == {"unchanged": 3}


def test_a_result_goes_to_the_registered_set_of_its_curing(build, users, sets):
    pile = build("db13-123", 3).piles[0]
    for curing in ("standard", "site"):
        add_test(pile=pile, kind="concrete_set", fields={"curing": curing}, by=users.inspector)
    assert sets(HEAD + "A-1,同养,,30,31,32,").counts == {"new": 1}
    assert {test.curing: test.value for test in PileTest.objects.all()} == {"standard": None, "site": 31}


def test_other_strengths_correct_that_days_set_unless_they_are_another(build, sets):
    build("db13-123", 3)
    sets(HEAD + "A-1,,,30,31,32,S-1")
    upload = sets(HEAD + "A-1,,,30,31,35,S-1", reason="抄错")
    assert (upload.rows.get().detail["before"], values()) == ({"strength_3_mpa": "32"}, [32])
    assert sets(HEAD + "A-1,,,27,28,29,S-1\nA-1,,,30,31,35,S-1").counts == {"new": 1, "unchanged": 1}
    assert sets(HEAD + "A-1,,,33,34,35,S-2").counts == {"new": 1}
    assert sets(HEAD + "A-1,,2026-01-07,33,34,35,S-2", reason="日期抄错").counts == {"changed": 1}
    assert values() == [28, 32, 34]


def test_a_sheet_with_no_curing_leaves_the_stored_one(build, sets):
    build("db13-123", 3)
    sets(HEAD + "A-1,同养,,23,24,25,")
    upload = sets("桩号,强度1,强度2,强度3\nA-1,23,24,25")
    assert (upload.counts, upload.rows.get().status) == ({"unchanged": 1}, "fail")


def test_bad_rows_are_refused_by_cause(build, sets):
    build("db13-123", 3)
    upload = sets(
        HEAD + "A-1,,,30,31,,\nA-2,,,30,31,32,\nA-2,,,32,31,30,\nA-3,,,0,31,32,\nA-3,,,300,310,320,", preview
    )
    assert upload.counts == {"new": 1, "refused": 4}
    assert causes(upload)[:2] == [
        "Concrete specimens: a set has 3 strengths, and this row has 2",
        "This set is the same as that of row 3",
    ]


def test_small_cubes_take_their_factor_and_loads_are_not_strengths(build, sets):
    build("db13-123", 3)
    header = "桩号,破坏荷载(kN),,,抗压强度(MPa),,,换算系数\n,试块1,试块2,试块3,试块1,试块2,试块3,\n"
    sets(header + "A-1,290,300,310,29,30,31,0.95")
    assert values() == [Decimal("28.5")]


def test_soil_cement_takes_six_strengths(project, build, sets):
    build("db37-5140", 3)
    header = "桩号," + ",".join(f"抗压强度{n}(MPa)" for n in range(1, 7))
    upload = sets(
        f"{header}\nA-1,1.5,1.5,1.5,1.5,1.5,1.5\nA-2,1.5,1.5,1.5,1.5,1.5,1.44\nA-3,2,2,2,,,", preview
    )
    assert [row.status for row in upload.rows.all()] == ["pass", "fail", ""]
    confirm(upload, readable_only=True)
    assert values() == [Decimal("1.49"), Decimal("1.5")]
    (template,) = templates_for(project, "specimens")
    assert causes(sets(template.make(), preview)) == ["The file has no pile rows"]
