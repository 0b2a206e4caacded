"""The sample folders, through the pages and through the API."""

import csv
import io
import json
import tomllib
import zipfile
from decimal import Decimal
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from inspections.demo.recipes import RECIPES
from qa.jobs.queue import run_pending
from qa.standards import STANDARDS
from records.models import Import, Log
from records.services.designs import add_design
from records.services.piles import add_piles
from records.services.units import add_unit

SAMPLES = Path(__file__).parents[1] / "samples"
MESSY = sorted(path.name for path in (SAMPLES / "messy").iterdir())


@pytest.fixture
def scheduled(project, users):
    """The sample's design, with what the application needs besides, and its piles. Gives the verdicts expected."""

    def schedule(standard_id):
        given = tomllib.loads((SAMPLES / standard_id / "design.toml").read_text(), parse_float=Decimal)
        expected = json.loads((SAMPLES / standard_id / "expected.json").read_text())
        recipe = RECIPES[standard_id]
        data = {
            "design": recipe.design | {"pile_count": len(expected)} | given["design"],
            "method": recipe.method | given.get("method", {}),
        }
        design = add_design(
            project=project, name="样例", standard_id=standard_id, data=data, by=users.manager
        )
        unit = add_unit(project=project, name="1号楼", by=users.manager)
        add_piles(unit=unit, design=design, piles=[{"number": pile} for pile in expected], by=users.manager)
        return expected

    return schedule


def not_passing(verdicts):
    return {key: verdict for key, verdict in verdicts if verdict not in ("pass", "na")}


def stored():
    """By each log's own items, as the samples are: they know nothing of the checks across piles."""
    return {
        log.pile.number: not_passing((key, found[0]) for key, found in log.findings.items())
        for log in Log.objects.select_related("pile")
    }


def items(expected):
    return {pile: not_passing(one["not_passing"].items()) for pile, one in expected.items()}


def send(client, project, name, content):
    sent = {"file": SimpleUploadedFile(name, content)}
    answer = client.post(f"/projects/{project.pk}/imports/new/?kind=logs", sent)
    run_pending()
    return answer


@pytest.mark.parametrize(
    ("standard_id", "path"),
    [(key, f"{key}/{name}") for key in STANDARDS for name in ("logs.csv", "form.xlsx")]
    + [("db37-5140", f"messy/{name}") for name in MESSY if not name.startswith("refuse-")],
)
def test_the_pages_give_the_expected_verdicts(project, users, login, scheduled, standard_id, path):
    expected, client = scheduled(standard_id), login(users.recorder)
    url = send(client, project, Path(path).name, (SAMPLES / path).read_bytes()).url
    shown = client.get(url).context
    assert {row.pile: row.status for row in shown["upload"].rows.all()} == {
        pile: one["status"] for pile, one in expected.items()
    }
    assert not Log.objects.exists()
    client.post(url, {"version": shown["upload"].version})
    run_pending()
    assert stored() == items(expected)
    assert f"新增 {len(expected)} 行" in client.get(url).text


@pytest.mark.parametrize("name", ["logs.csv", "form.xlsx"])
@pytest.mark.parametrize("standard_id", STANDARDS)
def test_the_api_gives_the_expected_verdicts(project, users, api, scheduled, standard_id, name):
    expected, client = scheduled(standard_id), api(users.recorder)
    content = (SAMPLES / standard_id / name).read_bytes()
    sent = {"kind": "logs", "file": SimpleUploadedFile(name, content)}
    answer = client.post(f"/api/v1/projects/{project.pk}/imports/", sent, format="multipart")
    assert (answer.status_code, answer.json()["state"]) == (202, "reading")
    run_pending()
    url = f"/api/v1/imports/{answer.json()['id']}/"
    rows = client.get(f"{url}rows/").json()["results"]
    previewed = {row["pile"]: {key: item["verdict"] for key, item in row["items"].items()} for row in rows}
    assert previewed == items(expected)
    assert client.post(f"{url}confirm/", {"version": client.get(url).json()["version"]}).status_code == 202
    run_pending()
    assert client.get(url).json()["state"] == "done"
    assert stored() == items(expected)
    assert b"".join(client.get(f"{url}file/").streaming_content) == content


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("refuse-stray-cell.xlsx", "XFD1048576"),
        ("refuse-text-in-number.csv", "水泥"),
        ("refuse-unsaved-formula.xlsx", "公式没有保存"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(project, users, login, scheduled, name, cause):
    scheduled("db37-5140")
    client = login(users.recorder)
    url = send(client, project, name, (SAMPLES / "messy" / name).read_bytes()).url
    page = client.get(url).context
    said = [*page["faults"], *(problem for row in page["rows"] for problem in row["problems"])]
    assert any(cause in problem.zh for problem in said)
    assert client.post(url, {"version": 1}).status_code in (400, 409)
    run_pending()
    assert not Log.objects.exists()


def test_a_file_over_25_mb_is_refused_and_not_kept(project, users, login):
    answer = send(login(users.recorder), project, "大.csv", b"1" * (25 * 2**20 + 1))
    assert (answer.status_code, "25 MB" in answer.context["form"].errors["file"][0]) == (400, True)
    assert not Import.objects.exists()


def test_a_workbook_that_unpacks_past_250_mb_is_refused(project, users, login, scheduled):
    scheduled("db37-5140")
    packed = io.BytesIO((SAMPLES / "db37-5140/form.xlsx").read_bytes())
    with zipfile.ZipFile(packed, "a", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/padding.xml", bytes(251 * 2**20))
    client = login(users.recorder)
    assert "250 MB" in client.get(send(client, project, "炸弹.xlsx", packed.getvalue()).url).text


def test_another_standards_form_is_refused_by_name(project, users, login, scheduled):
    scheduled("db37-5140")
    client = login(users.recorder)
    url = send(client, project, "a.xlsx", (SAMPLES / "db37-5124/form.xlsx").read_bytes()).url
    assert "db37-5124" in client.get(url).text


def test_pasted_cells_read_as_the_file_does(project, users, login, scheduled):
    expected, client = scheduled("db13-123"), login(users.recorder)
    lines = csv.reader(io.StringIO((SAMPLES / "db13-123/logs.csv").read_text("utf-8-sig")))
    pasted = "\r\n".join("\t".join(cells) for cells in lines)
    url = client.post(f"/projects/{project.pk}/imports/new/", {"text": pasted}).url
    run_pending()
    client.post(url, {"version": 1})
    run_pending()
    assert stored() == items(expected)
