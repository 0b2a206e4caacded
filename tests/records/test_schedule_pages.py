from decimal import Decimal

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from records.models import Lot, Pile, Unit
from records.services.base import afresh


@pytest.fixture
def manager(login, users):
    return login(users.manager)


@pytest.fixture
def built(build):
    return build("db13-123", 10)


@pytest.fixture
def send(manager, project):
    """Fill in a page's form over what it already holds."""

    def post(name, subject=project, query=None, /, **typed):
        url = reverse(name, args=[subject.pk], query=query)
        shown = {field.name: field.value() for field in manager.get(url).context["form"]}
        return manager.post(url, {k: v for k, v in shown.items() if v is not None} | typed)

    return post


def numbers(piles):
    return [pile.number for pile in piles]


def errors(page):
    return {name: " ".join(said) for name, said in page.context["form"].errors.items()}


def test_units_are_added_and_renamed(send, project, login, users):
    send("units", name="1号楼")
    assert send("units", name="1号楼").status_code == 400
    send("unit-rename", Unit.objects.get(), name="2号楼")
    viewer, url = login(users.viewer), reverse("units", args=[project.pk])
    assert "2号楼" in viewer.get(url).text
    assert viewer.post(url, {"name": "3号楼"}).status_code == 403


@pytest.mark.parametrize("name", ["piles-new", "piles-change", "piles-strike", "lot-new"])
def test_an_empty_project_is_told_what_comes_first(manager, project, send, name):
    url = reverse(name, args=[project.pk])
    assert manager.get(url).context["url"] == reverse("units", args=[project.pk])
    send("units", name="1号楼")
    assert manager.get(url).context["url"] == reverse("design-new", args=[project.pk])


def test_piles_are_added_by_range_without_choosing_the_only_unit(built, send, manager, project):
    form = manager.get(reverse("piles-new", args=[project.pk])).context["form"]
    assert [field.name for field in form.visible_fields()] == ["numbers"]
    lot = built.add_lot(piles=[])
    send("piles-new", numbers="B-1~B-3，C7", lot=lot.pk)
    assert numbers(lot.piles.all()) == ["B-1", "B-2", "B-3", "C7"]
    assert "b-3" in errors(send("piles-new", numbers="b-3~5"))["numbers"]
    assert Pile.objects.count() == 14


def test_the_list_is_filtered_and_counts_against_the_design(built, build, manager, project):
    other = build("db37-5140", 4, name="2号楼", prefix="B-", design={"pile_count": 5})
    lot = built.add_lot(piles=built.piles[:2])
    built.log(built.piles[2:3])
    url = reverse("piles", args=[project.pk])

    def found(**query):
        return numbers(pile for pile, _standing in manager.get(url, query).context["piles"])

    assert found(q="ａ-1") == ["A-1", "A-10"]
    assert found(lot=lot.pk) == ["A-1", "A-2"]
    assert found(logged="true") == ["A-3"]
    assert len(found(lot="null")) == 12
    assert found(design=other.design.pk) == found(unit=other.unit.pk) == ["B-1", "B-2", "B-3", "B-4"]
    assert manager.get(url).text.count("桩数不符") == 1


@pytest.mark.parametrize("name", ["piles", "designs", "units", "api-piles", "api-designs", "api-units"])
def test_lists_ask_no_more_of_a_larger_project(built, build, manager, project, name):
    def queries():
        with CaptureQueriesContext(connection) as asked:
            assert manager.get(reverse(name, args=[project.pk])).status_code == 200
        return len(asked)

    built.add_lot()
    build("db13-123", 3, name="2号楼", prefix="B-")
    queries()
    few = queries()
    build("db37-5140", 20, name="3号楼", prefix="C-").add_lot()
    assert queries() == few


def test_a_pile_is_edited_with_a_reason(built, send):
    pile = built.piles[0]
    assert send("pile-edit", pile, strip_azimuth_deg="90").status_code == 302
    assert list(errors(send("pile-edit", pile, north_m="12.5"))) == ["reason"]
    send("pile-edit", pile, north_m="１２.５m", edge="False", number="Z-1", reason="图纸更正")
    pile = afresh(pile)
    assert (pile.number, pile.north_m, pile.edge, pile.strip_azimuth_deg) == (
        "Z-1",
        Decimal("12.5"),
        False,
        90,
    )


def test_many_piles_are_changed_and_a_range_may_run_over_struck_ones(built, send):
    send("piles-strike", numbers="A-2", reason="误列")
    assert "A-11" in errors(send("piles-change", numbers="A-1~A-11", strip_azimuth_deg="0"))["numbers"]
    send("piles-change", numbers="A-1~A-4", strip_azimuth_deg="0")
    assert numbers(Pile.objects.exclude(strip_azimuth_deg=None)) == ["A-1", "A-3", "A-4"]
    assert afresh(built.piles[0]).edge is True


def test_a_logged_pile_is_not_struck(built, send):
    built.log(built.piles[:1])
    assert send("piles-strike", numbers="A-1~A-3", reason="误列").status_code == 409
    assert Pile.objects.count() == 10


def test_lots_are_made_from_ranges_and_from_the_rest(built, send):
    send("lot-new", name="1区", numbers="A-1~A-4")
    assert "A-4" in errors(send("lot-new", name="2区", numbers="A-4~A-6"))["numbers"]
    send("lot-new", name="2区", by_zone="on")
    assert [(lot.piles.count(), lot.by_zone) for lot in Lot.objects.all()] == [(4, False), (6, True)]
    assert list(errors(send("lot-new", name="3区"))) == ["numbers"]


def test_a_lot_has_one_standard(built, build, send):
    other = build("db37-5140", 3, name="2号楼")
    send("piles-new", unit=built.unit.pk, design=other.design.pk, numbers="B-1~B-2")
    assert list(errors(send("lot-new", unit=built.unit.pk, name="1区"))) == ["standard"]
    send("lot-new", unit=built.unit.pk, name="1区", standard="db37-5140")
    assert numbers(Lot.objects.get().piles.all()) == ["B-1", "B-2"]


def test_a_cushion_lot_is_made_and_edited(built, send):
    send("lot-new", built.project, {"kind": "cushion"}, name="褥垫层", area_m2="250")
    lot = Lot.objects.get()
    assert (lot.is_cushion, lot.design, lot.area_m2) == (True, built.design, 250)
    send("lot-edit", lot, area_m2="260.5")
    assert afresh(lot).area_m2 == Decimal("260.5")


def test_piles_join_and_leave_a_lot(built, send):
    first, second = built.add_lot("1区", built.piles[:3]), built.add_lot("2区", built.piles[3:5])
    assert list(errors(send("lot-piles", first, add="A-5~A-6"))) == ["add"]
    assert list(errors(send("lot-piles", first, remove="A-4"))) == ["remove"]
    send("lot-piles", first, add="A-5~A-6", remove="A-1", take="on")
    assert numbers(first.piles.all()) == ["A-2", "A-3", "A-5", "A-6"]
    assert numbers(second.piles.all()) == ["A-4"]


def test_a_submitted_lot_offers_no_forms(built, manager):
    lot = built.submit(built.ready_lot())
    for name, subject in (("lot-edit", lot), ("lot-piles", lot), ("pile-edit", built.piles[0])):
        assert manager.get(reverse(name, args=[subject.pk])).status_code == 409
