import re

from django.utils import translation

from inspections.acceptance.assessment import link
from inspections.overview.blanks import blank_in_log
from inspections.services.nonconformities import declare_log_values_not_taken
from inspections.services.remedies import confirm
from inspections.templatetags.evidence import class_and_clause
from qa.standards import STANDARDS
from records.models import Log


def test_a_clause_is_cited_in_the_readers_language_or_not_at_all():
    criteria = STANDARDS["db37-5140"].criteria
    assert class_and_clause(criteria["core_delay"]).endswith(" · 条文说明 5.3.3")
    with translation.override("en"):
        assert class_and_clause(criteria["core_delay"]).endswith(" · Commentary 5.3.3")
    uncited = next(one for one in criteria.values() if not one.clause)
    assert class_and_clause(uncited) == str(uncited.item_class.label)


def test_a_log_stops_waiting_once_all_its_blanks_are_declared(built, api, users, project):
    def waiting():
        tasks = api(users.recorder).get(f"/api/v1/projects/{project.pk}/waiting/").json()["tasks"]
        return sum(task["count"] for task in tasks if task["key"] == "logs_incomplete")

    built.log(changes={"A-5": {built.recipe.blank: "", "verticality_pct": ""}})
    log = Log.objects.get(pile__number="A-5")
    first, *others = blank_in_log(log)
    declare_log_values_not_taken(log=log, items=[first], reason="漏记", by=users.inspector)
    assert waiting() == 1
    declare_log_values_not_taken(log=log, items=others, reason="漏记", by=users.inspector)
    assert waiting() == 0


def test_a_lot_with_very_many_failures_lists_fifty_and_counts_them_all(build, read, users):
    built = build("db13-123", 52)
    lot = built.add_lot()
    built.log(changes={pile.number: built.recipe.main_failure for pile in built.piles})
    page = read(users.supervisor, "lot", lot.pk)
    assert "Failures (52)" in page
    assert "2 more: see the register" in page
    assert "The rest appear as these are cleared." in page
    assert "NC-050" in page
    assert "NC-051" not in page


def test_the_supervisor_sees_that_a_recheck_failed(failed, login, read, users, project):
    one = failed[0]
    confirm(project=project, nonconformities={one: one.version}, by=users.supervisor)
    review = link("design-review", one.pile.design_id, kind="bearing", nonconformity=one.pk, pile=one.pile_id)
    # m = 0.4² ÷ (1.13 × 1.6)² ≈ 0.05, so about 4 + 43 kPa against the 300 asked for.
    typed = {"diameter_mm": 400, "layout": "square", "spacing_m": "1.6", "ra_kn": 10, "soil_kpa": 50}
    typed |= {"pile_factor": "0.9", "soil_factor": "0.9", "composite_kpa": 300, "save": ""}
    assert login(users.designer).post(review, typed).status_code == 302
    for page in (
        read(users.supervisor, "nonconformity", one.pk),
        read(users.supervisor, "pile", one.pile_id),
    ):
        assert re.search(r'/calculations/[^>]+>[^<]+</a> <span class="[^"]*\bfail\b', page)
