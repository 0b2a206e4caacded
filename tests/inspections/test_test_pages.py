import datetime as dt
import uuid
from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from inspections.demo.evidence import paper
from inspections.models import PileTest
from inspections.models.pile_tests import kinds_under
from inspections.services.pile_tests import add_test
from qa.standards import STANDARDS

CURVE = "100\t3\n200\t8\n300\t12\n400\t18\n500\t26\n600\t36\n300\t33\n0\t25\n"


@pytest.fixture
def built(build):
    built = build("db13-123", 10, design={"composite_kpa": 240, "grade": "B"})
    built.log()
    return built


@pytest.fixture
def english(login):
    def client_of(user):
        client = login(user)
        client.cookies["django_language"] = "en"
        return client

    return client_of


@pytest.fixture
def enter(built, english):
    client = english(built.users.inspector)

    def post(kind, query="", **typed):
        data = {"token": uuid.uuid4(), "pile": "A-1", "tested_on": built.project.today(), **typed}
        return client.post(f"{reverse('test-new', args=[built.project.pk])}?kind={kind}{query}", data)

    return post


@pytest.fixture
def plate(enter):
    return lambda curve=CURVE, **typed: enter(
        "composite_load", plate_m="1", ratio="0.01", pressure_kpa=curve, **typed
    )


@pytest.mark.parametrize(
    "curve",
    [
        CURVE,
        CURVE.replace("\t", " ").replace("\n", "\r\n"),
        CURVE.replace("\t", "，"),
        "压力(kPa)\t沉降(mm)\n" + CURVE,
        "100\t200\t300\t400\t500\t600\t300\t0\n3\t8\t12\t18\t26\t36\t33\t25",
    ],
)
def test_a_pasted_curve_is_evaluated_and_drawn(built, plate, english, curve):
    url = plate(curve).url
    test = PileTest.objects.get()
    # 10 mm lies half-way from (200, 8) to (300, 12).
    assert (test.value, test.verdict) == (250, "pass")
    page = english(built.users.viewer).get(url).text
    assert page.count("<title>Unloading branch") == 3
    assert "200 + (300 - 200) × (10 - 8) / (12 - 8)" in page
    assert reverse("test-correct", args=[test.pk]) not in page


@pytest.mark.parametrize(
    ("curve", "said"),
    [
        ("0 0", "no loading step"),
        ("100 3\n200\n300 12", "Line 2 needs two numbers"),
        ("1 100 3\n2 200 8\n3 300 12", "Line 1 needs two numbers"),
        ("100\t3\n200\t\n300\t12", "No. 2"),
        ("100 3\n200 18\n300 12\n400 20", "ettlement"),
        ("load (kN)\ts (mm)\n" + CURVE, "do not say kPa, mm"),
        ("s (mm)\tp (kPa)\n" + CURVE, "do not say kPa, mm"),
        (" \n ", "given"),
    ],
)
def test_readings_that_cannot_be_evaluated_say_why_beside_the_field(plate, curve, said):
    answer = plate(curve)
    form = answer.context["form"]
    assert (answer.status_code, list(form.errors)) == (400, ["pressure_kpa"])
    assert said in form.errors["pressure_kpa"][0]
    assert form["pressure_kpa"].value() == curve
    assert not PileTest.objects.exists()


def test_a_double_submit_enters_one_test_but_a_changed_form_enters_another(plate):
    token = uuid.uuid4()
    assert plate(token=token).url == plate(token=token).url
    assert PileTest.objects.count() == 1
    plate(token=token, pile="A-2")
    assert PileTest.objects.count() == 2


def test_the_designs_value_is_never_taken_from_the_form(plate):
    plate("100 6\n200 16\n300 24\n400 36\n500 52", design_kpa="100")
    test = PileTest.objects.get()
    # 100 + 100 × (10 − 6) / (16 − 6) = 140, against 240.
    assert (test.value, test.verdict, test.nonconformities.count()) == (140, "fail", 1)


def test_integrity_takes_a_range_whole_or_not_at_all(enter):
    assert "A-11" in enter("integrity", pile="A-9~A-11", reported="1").context["form"].errors["pile"][0]
    token = uuid.uuid4()
    for _twice in range(2):
        assert enter("integrity", pile="A-1~A-3, A-2", reported="3", token=token).status_code == 302
    found = sorted(PileTest.objects.values_list("pile__number", "shown_value", "verdict"))
    assert found == [(f"A-{n}", "Ⅲ", "fail") for n in (1, 2, 3)]


def test_a_reported_value_needs_its_report(enter):
    assert "report" in enter("composite_load", "&given=reported", reported="240").context["form"].errors
    enter("composite_load", "&given=reported", reported="２３９.９", report=paper("报告"))
    assert PileTest.objects.values_list("reported", "verdict").get() == (Decimal("239.9"), "fail")


def test_a_retest_is_linked_to_its_test_and_nonconformity(enter):
    enter("integrity", reported="3")
    first = PileTest.objects.get()
    cause = first.nonconformities.get()
    enter("integrity", f"&retest_of={first.pk}&nonconformity={cause.pk}", reported="2")
    assert first.retests.get().ordered_by == cause
    assert enter("integrity", "&retest_of=nonsense", reported="2").status_code == 404


def test_specimens_are_registered_then_completed_without_a_reason(built, enter, english):
    enter("concrete_set", "&given=later", curing="standard")
    test = PileTest.objects.get()
    assert test.awaited
    typed = {
        "version": 1,
        "curing": "standard",
        "tested_on": built.project.today(),
        "strengths_mpa": "30 31 35",
    }
    english(built.users.inspector).post(reverse("test-correct", args=[test.pk]), typed)
    assert PileTest.objects.get().value == 32  # 96 / 3


def test_an_override_shows_both_values_and_survives_a_corrected_remark(built, english):
    readings = {"plate_m": 1, "ratio": "0.01", "pressure_kpa": [200, 300, 600], "settlement_mm": "8 12 36"}
    fields = {"readings": readings, "tested_on": built.project.today()}
    test = add_test(pile=built.piles[0], kind="composite_load", fields=fields, by=built.users.inspector)
    url = reverse("test", args=[test.pk])
    inspector, supervisor = english(built.users.inspector), english(built.users.supervisor)
    proposal = {"version": 1, "value": "230", "reason": "按比例界限", "report": paper("报告")}
    inspector.post(reverse("override-new", args=[test.pk]), proposal)
    approve = reverse("override-approve", args=[test.overrides.get().pk])
    page = supervisor.get(url).text
    assert approve in page and "<strong>230 kPa" in page and "<strong>250" in page
    assert approve not in inspector.get(url).text
    assert inspector.post(approve, {"version": 1}).status_code == 403
    assert supervisor.post(approve, {}).status_code == 409
    supervisor.post(approve, {"version": 1})

    correct = reverse("test-correct", args=[test.pk])
    form = inspector.get(correct).context["form"]
    typed = {field.name: field.value() for field in form if field.value() is not None}
    typed["pressure_kpa"] = typed["pressure_kpa"].replace("\n", "\r\n")  # as a browser sends it
    assert inspector.post(correct, typed | {"remarks": "补记", "reason": "补备注"}).status_code == 302
    test.refresh_from_db()
    assert (test.remarks, test.evaluated, test.value, test.verdict) == ("补记", 250, 230, "fail")


def test_striking_keeps_the_test_on_the_list(built, plate, english):
    plate()
    test, client = PileTest.objects.get(), english(built.users.inspector)
    client.post(reverse("test-strike", args=[test.pk]), {"version": 1, "reason": "录错桩号"})
    listed = client.get(reverse("tests", args=[built.project.pk]), {"state": "struck", "number": "a-1"})
    assert list(listed.context["page"]) == [test]


@pytest.mark.parametrize(("days", "warned"), [(14, True), (15, False)])
def test_an_early_test_is_warned_of(built, plate, english, days, warned):
    day = built.unit.piles.get(number="A-1").log.date + dt.timedelta(days)  # 15 days in silt and clay
    page = english(built.users.viewer).get(plate(tested_on=day).url).text
    assert ("does not count towards" in page) is warned


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_every_kind_has_its_forms_and_its_page(build, login, standard_id):
    built = build(standard_id, 4)
    built.ready_lot()
    client, url = login(built.users.inspector), reverse("test-new", args=[built.project.pk])
    assert client.get(url).context["kinds"] == kinds_under(built.standard)
    for kind in kinds_under(built.standard):
        for given in ("readings", "reported"):
            form = client.get(url, {"kind": kind, "given": given, "pile": built.piles[0].pk}).context["form"]
            assert form["pile"].value() == "A-1"
            assert not [name for name in form.fields if name.startswith("design_")]
    for test in {test.kind: test for test in PileTest.objects.all()}.values():
        for name in ("test", "test-correct"):
            assert client.get(reverse(name, args=[test.pk])).status_code == 200


def test_lists_ask_no_more_of_the_database_as_they_grow(built, enter, login):
    client = login(built.users.inspector)
    urls = [reverse(name, args=[built.project.pk]) for name in ("tests", "api-tests")]
    urls += [reverse(name, args=[built.unit.pk]) for name in ("sampling", "api-sampling", "api-shifts")]
    counts = []
    for piles in ("A-1", "A-2~A-9"):
        enter("integrity", pile=piles, reported="1")
        with CaptureQueriesContext(connection) as queries:
            assert {client.get(url).status_code for url in urls} == {200}
        counts.append(len(queries))
    assert counts[0] == counts[1]
