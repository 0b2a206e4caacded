import pytest

from qa.standards import STANDARDS


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_anyone_logged_in_reads_a_standard(users, login, api, standard_id):
    client = login(users.outsider)
    assert f"/standards/{standard_id}/" in client.get("/standards/").text
    page = client.get(f"/standards/{standard_id}/").text
    assert "主控项目" in page
    assert "Text(" not in page
    assert ("征求意见稿" in page) == (standard_id == "cecs-jet-expanded")
    declared = api(users.outsider).get(f"/api/v1/standards/{standard_id}/").json()
    assert [item["key"] for item in declared["items"]] == [item.key for item in STANDARDS[standard_id].items]


def test_the_api_gives_the_declarations(users, api):
    client = api(users.viewer)
    assert client.get("/api/v1/standards/").json()["count"] == len(STANDARDS)
    declared = client.get("/api/v1/standards/db37-5140/", HTTP_ACCEPT_LANGUAGE="en").json()
    weld = next(item for item in declared["items"] if item["key"] == "weld_rest")
    assert (weld["limit"], weld["only"], weld["reads"]) == ("> 5", "welded joints only", ["weld_rest_min"])
    joint = next(field for field in declared["design_fields"] if field["key"] == "core_joint")
    assert list(joint["choices"]) == ["welded", "mechanical", "none"]


def test_an_unknown_standard_is_not_found(users, login, api):
    assert login(users.viewer).get("/standards/gb-1/").status_code == 404
    assert api(users.viewer).get("/api/v1/standards/gb-1/").status_code == 404
