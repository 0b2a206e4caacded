from decimal import Decimal
from html import unescape

import pytest
from django.urls import reverse

from inspections.models import Calculation, Nonconformity
from inspections.overview.review import as_built, review_kinds
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings
from qa.standards import STANDARDS

GEOMETRY = {"diameter_mm": 400, "length_m": 10, "top_level_m": 20}
BEARING = {
    "diameter_mm": "400",
    "layout": "square",
    "spacing_m": "1.6",
    "length_m": "10",
    "layers-thickness_m": ["4", "8", ""],
    "layers-side_kpa": ["40", "60", ""],
    "tip_kpa": "1000",
    "pile_factor": "0.9",
    "soil_factor": "0.9",
    "soil_kpa": "120",
}


@pytest.fixture
def built(build):
    return build("db13-123", 4, design=GEOMETRY)


def review_url(built, query="kind=bearing"):
    return f"{reverse('design-review', args=[built.design.pk])}?{query}"


def test_calculating_stores_nothing_and_saving_prefills_the_next(built, login):
    client = login(built.users.designer)
    result = client.post(review_url(built), BEARING).context["result"]
    # (π × 0.4 × (4 × 40 + 6 × 60) + 1000 × π × 0.04) / 2 = 124 π
    assert round(result.outputs["ra_kn"], 2) == Decimal("389.56")
    assert not Calculation.objects.exists()
    assert "389.5" in client.post(review_url(built), BEARING | {"save": ""}, follow=True).text
    layers = client.get(review_url(built)).context["form"]["layers"].value()
    assert layers == [{"thickness_m": "4", "side_kpa": "40"}, {"thickness_m": "8", "side_kpa": "60"}]
    assert client.get(review_url(built, "kind=base_pressure")).context["form"]["fspk_kpa"].value()


def test_a_viewer_calculates_but_does_not_save(built, login):
    client = login(built.users.viewer)
    assert 'name="save"' not in client.post(review_url(built), BEARING).text
    assert client.post(review_url(built), BEARING | {"save": ""}).status_code == 403


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"layers-thickness_m": ["4", "5.9", ""]}, "layers"),
        ({"layers-side_kpa": ["40", "", ""]}, "layers"),
        ({"spacing_m": "0.3"}, "spacing_m"),
        ({"soil_kpa": ""}, "soil_kpa"),
    ],
)
def test_impossible_input_is_refused_beside_its_field(built, login, change, field):
    answer = login(built.users.designer).post(review_url(built), BEARING | change)
    assert (answer.status_code, list(answer.context["form"].errors)) == (400, [field])


def test_a_recheck_starts_from_the_pile_as_built_and_is_attached(built, login):
    built.log(changes={"A-1": {"collar_level_m": "21.0", "hole_depth_m": "10.2", "diameter_mm": "390"}})
    failure = Nonconformity.objects.get(pile__number="A-1")
    url, client = review_url(built, f"nonconformity={failure.pk}"), login(built.users.designer)
    form = client.get(url).context["form"]
    # The tip is at 21.0 − 10.2 = 10.8, which is 9.2 below the design's top.
    assert (form["length_m"].value(), form["diameter_mm"].value()) == ("9.2", "390")
    login(built.users.inspector).post(url, BEARING | {"save": ""})
    assert not failure.calculations.exists()
    client.post(url, BEARING | {"save": ""})
    assert failure.calculations.get().pile == failure.pile


def test_the_survey_counts_where_it_shows_less_than_the_log(build):
    built = build("db37-5140", 3, design={"top_level_m": 20, "length_m": 10})
    pile, lot = built.piles[0], built.add_lot()
    assert as_built(pile) == {}
    logged = {"top_level_m": "20.5", "bottom_level_m": "10", "length_m": "10.5", "diameter_m": "0.8"}
    built.log([pile], changes={"A-1": logged})
    assert (as_built(pile)["length_m"], as_built(pile)["diameter_mm"]) == (10, 800)
    entries = [
        Entry("head_level", {"value": "19.7"}, pile=pile),
        Entry("head_diameter", {"value": 760}, pile=pile),
    ]
    record_readings(
        project=built.project,
        lot=lot,
        entries=entries,
        taken_on=built.project.today(),
        by=built.users.inspector,
    )
    assert (as_built(pile)["length_m"], as_built(pile)["diameter_mm"]) == (Decimal("9.7"), 760)


def test_jetting_is_offered_to_the_design(build, login, api):
    built = build("cecs-jet-expanded", 3)
    inputs = {"bulb_soil": "silt_medium", "diameter_mm": 600, "bulb_diameter_mm": 1000}
    body = {"design": built.design.pk, "kind": "jetting", "inputs": inputs}
    saved = api(built.users.designer).post(reverse("api-calculations", args=[built.project.pk]), body).json()
    assert saved["offers"]["method.air_pressure_mpa"] == "0.7~0.7"
    client = login(built.users.manager)
    page = client.get(reverse("calculation", args=[saved["id"]]))
    assert page.context["offer"] in unescape(page.text)
    revision = client.get(page.context["offer"]).context["form"]
    assert saved["offers"]["design.cement_kg"] in [str(field.value()) for field in revision]


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_every_kind_starts_from_the_design(build, login, api, standard_id):
    built = build(standard_id, 3)
    built.log()
    client, kinds = login(built.users.viewer), review_kinds(standard_id)
    forms = {kind: client.get(review_url(built, f"kind={kind}")).context["form"] for kind in kinds}
    typed = {field.name: field.value() for field in forms["proportions"] if field.value()}
    assert Decimal(typed["diameter_mm"]) == built.design.values["diameter_mm"]
    assert client.post(review_url(built, ""), typed).context["result"].checks
    url = reverse("api-design-review", args=[built.design.pk])
    described = api(built.users.viewer).get(url, {"pile_id": built.piles[0].pk}).json()
    assert [one["kind"] for one in described["kinds"]] == kinds
    assert "length_m" in as_built(built.piles[0])
