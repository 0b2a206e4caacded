"""Users' text stays text in files and their names. test_routes.py checks every page and header."""

import csv
import io
import zipfile
from email.message import Message

import pytest

from tests.access.visiting import Page


def fetch(world, path):
    return world.callers["viewer"].send("GET", path.format(**world.ours))


@pytest.mark.parametrize(
    "path", ["/logs/{log}/", "/lots/{lot}/", "/projects/{project}/audit/", "/imports/{upload}/"]
)
def test_markup_is_shown_as_it_was_typed(world, path):
    answer = fetch(world, path)
    assert b"xss=&quot;&#x27; xss=&#x27;&lt;xss&gt;" in answer.body
    assert "xss" not in {tag for tag, _ in Page(answer).elements}


@pytest.mark.parametrize(
    ("path", "extension"),
    [
        ("/api/v1/attachments/{attachment}/file/", ".png"),
        ("/api/v1/imports/{upload}/file/", ".csv"),
        ("/api/v1/imports/{upload}/marked/", ".xlsx"),
        ("/api/v1/jobs/{job}/file/", ".csv"),
        ("/api/v1/lots/{accepted}/document/", ".pdf"),
        ("/api/v1/units/{unit}/documents/plan-dxf/", ".dxf"),
    ],
)
def test_a_name_is_one_that_any_system_can_save(world, path, extension):
    header = Message()
    header["Content-Disposition"] = fetch(world, path)["Content-Disposition"]
    name = header.get_filename()
    assert name.endswith(extension)
    assert not set(name) & set('\r\n"<>:/\\')


@pytest.mark.parametrize("what", ["logs", "schedule"])
def test_no_cell_of_a_csv_starts_a_formula(world, what):
    text = fetch(world, f"/api/v1/projects/{{project}}/exports/{what}/csv/").body.decode("utf-8-sig")
    cells = [cell for row in csv.reader(io.StringIO(text)) for cell in row if "=A1" in cell]
    assert cells
    assert not [cell for cell in cells if cell.startswith("=")]


@pytest.mark.parametrize(
    "path",
    [
        "/api/v1/projects/{project}/exports/logs/xlsx/",
        "/api/v1/projects/{project}/exports/schedule/xlsx/",
        "/api/v1/imports/{upload}/marked/",
        "/api/v1/lots/{accepted}/documents/lot-record-xlsx/",
    ],
)
def test_no_cell_of_a_workbook_is_a_formula(world, path):
    with zipfile.ZipFile(io.BytesIO(fetch(world, path).body)) as book:
        parts = b"".join(book.read(name) for name in book.namelist())
    assert b"=A1" in parts
    assert b"<f>" not in parts
