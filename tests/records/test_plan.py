import uuid

import pytest

from records.models import Lot
from records.services.piles import add_piles


def columns(api, built):
    return api(built.users.viewer).get(f"/api/v1/units/{built.unit.pk}/plan/").json()


def draw(login, built, piles, user=None, **fields):
    address = f"/projects/{built.project.pk}/plan/?unit={built.unit.pk}"
    data = {"piles": " ".join(str(pile.pk) for pile in piles), **fields}
    return login(user or built.users.manager).post(address, data)


def test_the_columns_follow_every_write(api, build):
    built = build("db37-5140", 3)
    assert columns(api, built)["status"] == [None] * 3
    built.log(built.piles[:2], {"A-2": built.recipe.main_failure})
    add_piles(unit=built.unit, design=built.design, piles=[{"number": "A-10"}], by=built.users.manager)
    built.add_lot("东区", built.piles[1:])
    found = columns(api, built)
    assert found["number"] == ["A-1", "A-2", "A-3", "A-10"]
    assert found["status"] == ["pass", "fail", None, None]
    assert found["north_m"][::3] == ["4061200.000", None]
    assert found["lot"] == [None, 0, 0, None]
    assert [(lot["name"], lot["locked"]) for lot in found["lots"]] == [("东区", False)]


def test_drawn_piles_make_a_lot_and_join_it(login, build):
    built = build("db13-123", 4)
    assert draw(login, built, built.piles[:2], name="东区").status_code == 302
    lot = Lot.objects.get()
    assert draw(login, built, built.piles[2:3], lot=lot.pk, version=lot.version).status_code == 302
    assert draw(login, built, built.piles[3:], lot=lot.pk, version=lot.version).status_code == 409
    assert (lot.standard_id, [pile.number for pile in lot.piles.all()]) == ("db13-123", ["A-1", "A-2", "A-3"])


def test_a_refusal_keeps_the_selection(login, build):
    built = build("db37-5140", 3)
    answer = draw(login, built, built.piles[:1], name="")
    assert answer.status_code == 400
    assert f'value="{built.piles[0].pk}"' in answer.text


@pytest.mark.parametrize("piles", ["", "A-1", str(uuid.UUID(int=1))])
def test_piles_that_are_not_there_are_refused(login, build, piles):
    built = build("db37-5140", 3)
    answer = login(built.users.manager).post(
        f"/projects/{built.project.pk}/plan/", {"piles": piles, "name": "东区"}
    )
    assert (answer.status_code, Lot.objects.count()) == (400, 0)


def test_another_units_piles_are_refused(login, build):
    built, other = build("db37-5140", 3), build("db37-5140", 3, name="2号楼")
    assert draw(login, built, other.piles, name="东区").status_code == 400
    assert not Lot.objects.exists()


def test_only_a_manager_draws(login, build, users):
    built = build("db37-5140", 3)
    assert draw(login, built, built.piles, users.inspector, name="东区").status_code == 403
    assert "plan-lot" not in login(users.inspector).get(f"/projects/{built.project.pk}/plan/").text


def test_the_summary_offers_logging_to_those_who_may(login, build, users):
    address = f"/piles/{build('db37-5140', 3).piles[0].pk}/summary/"
    assert "logs/new/" in login(users.recorder).get(address).text
    assert "logs/new/" not in login(users.supervisor).get(address).text
    assert login(users.outsider).get(address).status_code == 404


def test_an_empty_plan_leads_to_the_schedule(login, project, users):
    page = login(users.manager).get(f"/projects/{project.pk}/plan/").text
    assert f'class="button primary" href="/projects/{project.pk}/piles/"' in page
