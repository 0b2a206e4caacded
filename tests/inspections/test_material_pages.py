import datetime as dt
from decimal import Decimal

import pytest
from django.urls import reverse

from inspections.models import Delivery, SettlementPoint

CEMENT = {"material": "cement", "description": "P·O 42.5", "quantity_unit": "t", "delivered_on": "2024-03-01"}


def test_totals_are_exact_and_keep_units_apart(project, users, login, api):
    client = login(users.inspector)
    for typed in ({"quantity": "0.1"}, {"quantity": "０.２"}, {"quantity": "500", "quantity_unit": "kg"}):
        assert client.post(reverse("delivery-new", args=[project.pk]), CEMENT | typed).status_code == 302
    totals = api(users.viewer).get(reverse("api-delivery-totals", args=[project.pk])).json()["totals"]
    assert [(one["quantity"], one["quantity_unit"]) for one in totals] == [("500", "kg"), ("0.3", "t")]


def test_a_failed_retest_opens_a_nonconformity_and_needs_a_reason_to_undo(project, users, login, api):
    client, program = login(users.inspector), api(users.inspector)
    pk = program.post(reverse("api-deliveries", args=[project.pk]), CEMENT | {"quantity": 30}).json()["id"]
    typed = CEMENT | {"quantity": "30", "version": 1, "retest_passed": "false"}
    page = client.post(reverse("delivery-edit", args=[pk]), typed, follow=True)
    assert str(Delivery.objects.get().nonconformities.get()) in page.text
    assert client.get(reverse("materials", args=[project.pk])).context["totals"][0].failed_quantity == 30
    answer = program.patch(reverse("api-delivery", args=[pk]), {"version": 2, "retest_passed": True})
    assert list(answer.json()["fields"]) == ["reason"]


@pytest.mark.parametrize(("days_ago", "expired"), [(0, False), (1, True)])
def test_a_calibration_holds_through_its_last_day(project, users, login, api, days_ago, expired):
    client, until = login(users.inspector), project.today() - dt.timedelta(days_ago)
    typed = {"name": "压力表", "calibrated_on": "2024-01-01", "valid_until": until, "in_use": "on"}
    assert client.post(reverse("machine-new", args=[project.pk]), typed, follow=True).status_code == 200
    assert ("校准已过期" in client.get(reverse("materials", args=[project.pk])).text) is expired
    [machine] = api(users.viewer).get(reverse("api-machines", args=[project.pk])).json()["results"]
    url = reverse("api-machine", args=[machine["id"]])
    assert api(users.inspector).patch(url, {"version": 1, "valid_until": "2023-12-31"}).status_code == 400
    assert api(users.inspector).patch(url, {"version": 1, "in_use": False}).json()["expired"] is False


def test_rounds_of_levels_give_settlement(build, login, api):
    built = build(piles=3)
    client, unit = login(built.users.inspector), built.unit
    points = reverse("settlement-points-new", args=[unit.pk])
    client.post(points, {"name": "C2~C3"})
    assert client.post(points, {"name": "C1~C2"}).status_code == 400
    first, _second = (str(point.pk) for point in SettlementPoint.objects.all())
    url = reverse("settlement-levels", args=[unit.pk])
    client.post(url, {"taken_on": "2024-03-01", first: "-1.2000"})
    page = client.post(url, {"taken_on": "2024-03-11", first: "-1.2035"}, follow=True)
    assert "<title>C2: 10, 3.5</title>" in page.text
    assert client.get(url, {"day": "2024-03-11"}).context["form"][first].value() == Decimal("-1.2035")
    assert list(client.post(url, {"taken_on": "2024-03-11", first: "-1.2"}).context["form"].errors) == [
        "reason"
    ]
    body = {"taken_on": "2024-03-11", "levels": {first: -1.204}, "reason": "读错"}
    series = (
        api(built.users.inspector)
        .post(reverse("api-settlement-levels", args=[unit.pk]), body)
        .json()["series"]
    )
    last = series[0]["readings"][-1]
    assert (Decimal(last["total_mm"]), Decimal(last["mm_per_day"])) == (4, Decimal("0.4"))


@pytest.mark.parametrize("name", ["tests", "test-new", "rates", "materials", "settlement"])
def test_an_empty_project_says_what_to_do(project, users, login, name):
    assert 'class="empty"' in login(users.manager).get(reverse(name, args=[project.pk])).text
