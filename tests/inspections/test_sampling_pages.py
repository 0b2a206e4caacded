from decimal import Decimal

import pytest
from django.urls import reverse

from inspections.models import PileTest, RateSetting
from inspections.models.rates import rates_in_force
from qa.standards import STANDARDS


def plan_page(login, built, role="inspector", **query):
    return login(getattr(built.users, role)).get(reverse("sampling", args=[built.unit.pk]), query)


# 2 × 240 = 480, and 480 ÷ 0.9 = 533.3.
@pytest.mark.parametrize(
    ("standard_id", "grade", "load"),
    [("db13-123", "A", 534), ("db13-123", "B", 480), ("db37-5140", "A", 480)],
)
def test_the_load_to_reach(build, login, standard_id, grade, load):
    built = build(standard_id, 10, design={"grade": grade, "composite_kpa": 240})
    assert f"不应小于 {load} kPa" in plan_page(login, built).text


def test_proposed_piles_link_to_entry_only_for_those_who_enter(build, login):
    built = build("db37-5140", 30)
    built.log(changes={"A-7": built.recipe.main_failure})
    page = plan_page(login, built)
    first = page.context["needs"][0].proposed[0]
    link = f"?kind=composite_load&amp;pile={first.pile_id}"
    assert first.number == "A-7"
    assert link in page.text and str(built.unit.sampling_seed) in page.text
    assert link not in plan_page(login, built, "viewer").text


@pytest.mark.parametrize(
    ("standard_id", "sets"),
    [
        ("db37-5140", [("soil_cement_set", "site"), ("soil_cement_set", "standard")]),
        ("db37-5124", [("concrete_set", "standard"), ("porosity", "standard")]),
        ("db13-123", [("concrete_set", "standard")]),
    ],
)
def test_one_tap_registers_a_shifts_sets_once(build, login, standard_id, sets):
    built = build(standard_id, 4)
    built.log(changes={"A-2": {"date": built.project.today().isoformat()}})
    before = plan_page(login, built).context
    first = before["shifts"][0]
    assert (first["shift"].date, first["in_time"]) == (built.project.today(), True)
    for _twice in range(2):
        login(built.users.inspector).post(reverse("specimens-made", args=[first["shift"].pile_id]))
    assert sorted(PileTest.objects.values_list("kind", "curing")) == sets
    after = plan_page(login, built).context
    assert (after["unmade"], after["lacking"]) == (before["unmade"] - len(sets), before["lacking"])
    assert {(day - built.project.today()).days for _test, day in after["curing"]} == {28}


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_the_plan_from_empty_to_complete(build, login, api, standard_id):
    built = build(standard_id, 6)
    lot = built.add_lot(by_zone=True)
    built.log()
    assert reverse("lot-not-taken", args=[lot.pk]) in plan_page(login, built, lot=lot.pk).text
    built.run_tests(lot)
    assert plan_page(login, built, lot=lot.pk).context["lacking"] == 0
    plan = api(built.users.viewer).get(reverse("api-sampling", args=[built.unit.pk])).json()
    assert (plan["zone"], plan["pile_count"]) == (str(lot.pk), 6)
    assert {line["due"] for line in plan["lines"]} == {0}
    assert {group["verdict"] for group in plan["groups"]} == {"pass"}


def test_another_units_lot_gives_no_plan(build, login, api):
    built, lot = build(piles=3), build(piles=3, name="2号楼", prefix="B-").add_lot()
    assert plan_page(login, built, lot=lot.pk).status_code == 404
    url = reverse("api-sampling", args=[built.unit.pk])
    assert api(built.users.viewer).get(url, {"lot": lot.pk}).status_code == 400


def test_rates_count_once_approved(build, login, api):
    built = build("db37-5124", 4)
    project, manager, supervisor = built.project, login(built.users.manager), login(built.users.supervisor)
    url = f"{reverse('rates-new', args=[project.pk])}?standard=db37-5124"
    assert manager.post(url, {"composite_load_percent": "101", "reason": "地方规定"}).status_code == 400
    manager.post(url, {"composite_load_percent": "100", "reason": "地方规定"})
    approve = reverse("rates-approve", args=[RateSetting.objects.get().pk])
    assert approve in supervisor.get(reverse("rates", args=[project.pk])).text
    assert plan_page(login, built).context["needs"][0].line.required == 3
    supervisor.post(approve, {"version": 1})
    assert plan_page(login, built).context["needs"][0].line.required == 4

    body = {"standard": "db37-5124", "rates": {"composite_load_percent": 2}, "reason": "改回"}
    proposal = api(built.users.manager).post(reverse("api-rate-proposals", args=[project.pk]), body).json()
    rates = api(built.users.viewer).get(reverse("api-rates", args=[project.pk])).json()["results"]
    rate = next(rate for rate in rates if rate["key"] == "composite_load_percent")
    assert (rate["default"], rate["in_force"], rate["proposed"]) == ("1", "100", "2")
    supervisor.post(reverse("rates-reject", args=[proposal["id"]]), {"version": 1, "reason": "依据不足"})
    assert "依据不足" in manager.get(reverse("rates", args=[project.pk])).text
    assert rates_in_force(project.pk, "db37-5124") == {"composite_load_percent": Decimal(100)}
