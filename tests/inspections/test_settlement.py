"""Settlement observation."""

import datetime as dt

import pytest
from django.urls import reverse

from inspections.services.settlement import add_point, record_levels


@pytest.mark.parametrize(("level_m", "flagged"), [("45.400", False), ("45.399", True), ("45.601", True)])
def test_a_level_over_100_mm_from_the_last_is_flagged_as_a_slip(build, users, login, level_m, flagged):
    built = build(piles=3)
    point = add_point(unit=built.unit, name="J-1", location="", by=users.inspector)
    for day, level in ((1, "45.500"), (8, level_m)):
        levels = {str(point.pk): level}
        record_levels(unit=built.unit, taken_on=dt.date(2026, 5, day), levels=levels, by=users.inspector)
    page = login(users.viewer).get(reverse("settlement", args=[built.project.pk]))
    assert ("J-1 2026-05-08" in page.text) is flagged
