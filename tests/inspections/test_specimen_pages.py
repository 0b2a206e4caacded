import datetime as dt

from django.urls import reverse

from inspections.models import PileTest
from inspections.services.pile_tests import add_test
from inspections.services.specimens import register_specimens
from tests.inspections import steps


def test_porosity_sets_are_counted_by_name(build, login, users):
    built = build("db37-5124", 3)
    built.log(built.piles[:2])  # on two days
    add_test(pile=built.piles[0], kind="porosity", fields={"curing": "standard"}, by=users.inspector)
    page = login(users.inspector).get(reverse("sampling", args=[built.unit.pk]))
    assert (page.context["sets_needed"], page.context["unmade"]) == (4, 3)
    assert page.context["set_kinds"] == [("混凝土试块", 2, 2), ("孔隙率", 2, 1)]
    assert (page.text.count("· 混凝土试块 1"), page.text.count("· 孔隙率 1")) == (2, 1)


def test_one_set_leads_to_the_next_and_says_how_it_came_out(build, login, users):
    built, client = build("db13-123", 3), login(users.inspector)
    built.log(built.piles[:2])
    first, second = (register_specimens(pile=pile, by=users.inspector)[0] for pile in built.piles[:2])
    typed = {
        "version": 1,
        "curing": "standard",
        "tested_on": built.last_day + dt.timedelta(28),
        "onwards": "",
    }
    typed |= {"laboratory": "试验室", "strengths_mpa": "30 31 32"}
    page = client.post(reverse("test-correct", args=[first.pk]), typed, follow=True)
    assert page.request["PATH_INFO"] == reverse("test-correct", args=[second.pk])
    assert page.context["form"]["laboratory"].value() == "试验室"
    assert "A-1 混凝土试块</a> 31.0 MPa" in page.text
    assert "录下一组" not in page.text
    assert PileTest.objects.get(pk=second.pk).awaited


def test_an_early_test_is_marked_in_the_list_and_on_its_pile(build, login, users, project):
    built, client = build(piles=3), login(users.viewer)
    built.log()
    steps.enter_test(built, "pile_load", built.piles[0], days=28)
    addresses = (reverse("tests", args=[project.pk]), reverse("pile", args=[built.piles[0].pk]))
    assert [client.get(address).text.count("龄期不足") for address in addresses] == [0, 0]
    steps.enter_test(built, "pile_load", built.piles[0], days=27)
    assert [client.get(address).text.count("龄期不足") for address in addresses] == [1, 1]
