import pytest
from django.utils import translation

from inspections.models import Nonconformity, Remedy
from inspections.services.remedies import add_replacement
from qa.errors import Invalid
from records.services.base import afresh
from records.services.piles import change_piles
from tests.inspections import steps


def change(built, piles, reason="", **values):
    changes = [(pile, values) for pile in piles]
    return change_piles(project=built.project, changes=changes, reason=reason, by=built.users.manager)


@pytest.fixture
def unmarked(build):
    """DB13 allows a 400 mm pile on a raft 70 mm at the edge and more inside."""
    built = build("db13-123", 3)
    change(built, built.piles, "未定", edge=None)
    built.lot = built.add_lot()
    built.log()
    steps.read(built, built.lot, "position", ["120", "10"], built.piles)
    return built


def test_filling_a_blank_needs_a_reason_only_where_a_fail_becomes_a_pass(unmarked):
    change(unmarked, unmarked.piles[1:], edge=False)
    with pytest.raises(Invalid) as invalid:
        change(unmarked, unmarked.piles[:1], edge=False)
    assert "A-1" in invalid.value.fields["reason"][0]
    assert (afresh(unmarked.piles[0]).edge, Nonconformity.objects.get().state) == (None, "open")
    change(unmarked, unmarked.piles[:1], "见桩位图", edge=False)
    assert Nonconformity.objects.get().note == "桩位表已修改：边桩或中间桩 未给出 → 中间桩。 见桩位图"


def test_a_blank_that_leaves_the_failure_needs_none(unmarked):
    change(unmarked, unmarked.piles, edge=True)
    assert Nonconformity.objects.get().state == "open"


def test_the_after_table_says_how_unmarked_piles_are_judged(unmarked, login, users):
    def page():
        return login(users.manager).get(f"/lots/{unmarked.lot.pk}/inspection/after/").text

    assert "有 3 根桩未标明" in page()
    assert f"piles/change/?unit={unmarked.unit.pk}" in page()
    change(unmarked, unmarked.piles, edge=True)
    assert "未标明" not in page()


def test_a_replacement_stands_within_ten_spacings(build, users):
    built = build(piles=3, design={"spacing_m": 2})
    built.log(changes={"A-1": built.recipe.main_failure})
    one, old = steps.decided(built, Remedy.REPLACEMENT), built.piles[0]

    def add(north_m, east_m):
        place = {"number": "A-1补", "north_m": north_m, "east_m": east_m}
        return add_replacement(nonconformity=one, pile=place, by=users.inspector)

    for far in ((old.east_m, old.north_m), (old.north_m + 12, f"{old.east_m + 16}1")):
        with pytest.raises(Invalid) as invalid:
            add(*far)
        assert "填反" in invalid.value.fields["north_m"][0]
    replacement = add(old.north_m + 12, old.east_m + 16)
    with pytest.raises(Invalid):
        change(built, [replacement], "改坐标", north_m=old.east_m, east_m=old.north_m)


def test_the_reason_that_forms_print_is_chinese_when_the_manager_works_in_english(unmarked):
    with translation.override("en"):
        change(unmarked, unmarked.piles[:1], "see plan", edge=False)
    assert Nonconformity.objects.get().note == "桩位表已修改：边桩或中间桩 未给出 → 中间桩。 see plan"
