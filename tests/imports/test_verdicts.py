"""The verdicts that an import shows. A-1 to A-3 stand in a line, each beside the next."""

import pytest

from qa.standards import STANDARDS
from records.imports import logs
from records.models import Log
from records.services.designs import revise_design
from tests.imports.steps import confirm, imported, preview
from tests.standards.sound import BULB, PERVIOUS, typed_log


def sheet(standard_id, **piles):
    """Sound logs but for each pile's changes. `A1` is pile A-1."""
    rows = [{"pile": f"A-{name[1:]}"} | typed_log(standard_id) | changes for name, changes in piles.items()]
    fields = STANDARDS[standard_id].fields
    lines = [[fields[key].label.zh for key in rows[0]], *(row.values() for row in rows)]
    return "\n".join(map(",".join, lines))


def at(start, end):
    return {"piling_start": start, "piling_end": end}


def statuses(upload):
    return {row.pile: row.status for row in upload.rows.all()}


@pytest.mark.parametrize("batch", [900, 1], ids=["few rows", "many rows"])
def test_a_saved_import_shows_what_was_found_on_saving(project, users, build, login, api, monkeypatch, batch):
    monkeypatch.setattr(logs, "BATCH", batch)
    build(BULB, 3)
    leaning = at("10:00", "10:45") | {"verticality_pct": "1.2"}
    upload = preview(project, users.recorder, sheet(BULB, A1={}, A2=at("09:00", "09:45"), A3=leaning))
    assert upload.preview["statuses"] == {"pass": 2, "fail": 1}
    upload = confirm(upload)
    assert statuses(upload) == {"A-1": "pass", "A-2": "fail", "A-3": "fail"}
    page = login(users.recorder).get(f"/imports/{upload.pk}/").text
    assert ('?status=fail#rows">2<' in page, page.count("相邻桩施工间隔")) == (True, 2)
    client, url = api(users.recorder), f"/api/v1/imports/{upload.pk}/"
    assert client.get(url).json()["statuses"] == {"fail": 2, "incomplete": 0, "warn": 0, "pass": 1}
    failed = client.get(f"{url}rows/?status=fail").json()["results"]
    assert [set(row["items"]) for row in failed] == [{"neighbour_rest"}, {"neighbour_rest", "verticality"}]


def test_an_unchanged_row_follows_its_neighbours_correction(project, users, build):
    build(BULB, 3)
    later = at("09:00", "09:45")
    first = imported(project, users.recorder, sheet(BULB, A1={}, A2=later))
    second = imported(
        project, users.recorder, sheet(BULB, A1={"date": "2026-04-11"}, A2=later), reason="抄错"
    )
    assert (second.counts, second.preview["statuses"]) == ({"changed": 1, "unchanged": 1}, {"pass": 2})
    assert (statuses(first)["A-2"], statuses(second)["A-2"]) == ("fail", "pass")


def test_what_cannot_be_true_warns_in_the_preview_and_until_it_is_corrected(project, users, build):
    build(PERVIOUS, 3)
    upload = preview(project, users.recorder, sheet(PERVIOUS, A1={"driven_depth_m": "9.9"}))
    row = upload.rows.get()
    assert (row.status, row.detail["findings"]) == ("warn", {"depth_agrees": ["warn", "0.15", "≤ 0.05"]})
    confirm(upload)
    assert Log.objects.get().status == "warn"
    imported(project, users.recorder, sheet(PERVIOUS, A1={}), reason="抄错")
    assert Log.objects.get().status == "pass"


def test_a_limit_that_the_design_lacks_is_told_from_a_value_that_the_row_lacks(project, users, build, login):
    design = build(BULB, 3, approved=False).design
    data = design.revision.data
    data["method"].pop("repress_depth_m")
    design.refresh_from_db()
    revise_design(
        design=design, version=design.version, data=data, reason="待定", notice="", by=users.manager
    )
    upload = preview(project, users.recorder, sheet(BULB, A1={"verticality_pct": ""}))
    page = login(users.recorder).get(f"/imports/{upload.pk}/").text
    (line,) = [line for line in page.split("<p>") if "设计未给出限值" in line]
    assert "振挤复压混凝土深度" in line
