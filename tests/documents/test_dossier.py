import hashlib
import io
import json
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.core.files.base import ContentFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse
from pypdf import PdfReader, PdfWriter

from inspections.demo.evidence import paper
from inspections.documents.checklist import checklist
from inspections.models import Nonconformity
from inspections.services.attachments import attach
from qa.jobs.queue import run_pending
from qa.standards import STANDARDS
from records.services.units import add_unit
from tests.documents.reading import body, revoke
from tests.pdf.reading import pages_of


def make(client, unit, file_format):
    job = client.post(reverse("api-dossier", args=[unit.pk]), {"extension": file_format}).json()
    run_pending()
    job = client.get(reverse("api-job", args=[job["id"]])).json()
    assert job["state"] == "done", job["error"]
    return job["result"], body(client.get(job["download"]))


def shelf(built, key):
    return next(one for one in checklist(built.unit) if one.tag == f"{built.standard.id}/{key}")


def upload(built, key, file):
    return attach(subject=built.unit, file=file, tag=f"{built.standard.id}/{key}", by=built.users.inspector)


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_the_zip_follows_the_standards_list_and_its_hashes_match(build, users, api, standard):
    built = build(standard.id, 4)
    built.accept(built.ready_lot())
    result, data = make(api(users.viewer), built.unit, "zip")
    archive = ZipFile(io.BytesIO(data))
    manifest = json.loads(archive.read("manifest.json"))
    hashes = {one["path"]: one["sha256"] for one in manifest["files"]}
    assert sorted(archive.namelist()) == sorted([*hashes, "manifest.json"])
    assert all(hashlib.sha256(archive.read(path)).hexdigest() == sha256 for path, sha256 in hashes.items())
    assert set(built.unit.lots.values_list("documents__sha256", flat=True)) <= set(hashes.values())
    assert sorted(Path(path).suffix for path in hashes if not path.endswith(".pdf")) == [
        ".dxf",
        ".xlsx",
        ".xlsx",
    ]
    bound = PdfReader(io.BytesIO(archive.read("桩基工程竣工验收资料.pdf")))
    marks = [mark.title for mark in bound.outline if not isinstance(mark, list)]
    assert marks[2:] == [f"{number} {one.label.zh}" for number, one in enumerate(standard.papers, 1)]
    assert manifest["absent"][0].startswith(standard.papers[0].label.zh)  # the ground report
    assert (result["pages"], result["left_out"]) == (len(bound.pages), [])


def test_papers_go_to_their_own_sections(build):
    built = build("db13-123", 4)
    built.ready_lot({"A-2": built.recipe.main_failure})
    assert shelf(built, "ground_report").state == "absent"
    upload(built, "ground_report", paper("勘察报告"))
    assert shelf(built, "ground_report").state == "present"
    assert "NC-001" in shelf(built, "changes").absent[0]
    built.settle(Nonconformity.objects.get())
    assert shelf(built, "changes").state == "present"
    assert shelf(built, "changes").entries[-1].title == "NC-001 设计复核意见.pdf"
    assert [entry.state for entry in shelf(built, "integrity").entries] == [
        "made",
        "uploaded",
    ]  # one for four piles
    assert shelf(built, "integrity").state == "present"
    [loads] = [
        one for one in checklist(built.unit) if any(e.kind == "composite-load-tests" for e in one.entries)
    ]
    assert len(loads.absent) == 1  # three plate tests were entered as readings, with no report
    assert "3" in loads.absent[0]
    assert {entry.state for entry in shelf(built, "records").entries} == {"draft"}
    assert shelf(built, "records").state == "absent"


def test_bad_uploads_are_named_and_superseded_documents_marked(build, users, api):
    built = build("db13-123", 4)
    revoke(built, built.accept(built.ready_lot()))
    writer, locked = PdfWriter(clone_from=io.BytesIO(paper("秘").read())), io.BytesIO()
    writer.encrypt("secret", algorithm="RC4-128")
    writer.write(locked)
    upload(built, "ground_report", ContentFile(locked.getvalue(), name="加密.pdf"))
    upload(built, "ground_report", ContentFile(b"%PDF-1.4 cut short", name="损坏.pdf"))
    Path(upload(built, "drawings", paper("被换掉的图纸")).file.path).write_bytes(paper("别的文件").read())
    result, data = make(api(users.viewer), built.unit, "pdf")
    assert {one["title"]: one["reason"] for one in result["left_out"]} == {
        "加密.pdf": "文件已加密",
        "损坏.pdf": "文件已损坏",
        "被换掉的图纸.pdf": "文件已损坏",
    }
    pages = pages_of(data)
    assert "草稿" in pages[0]
    assert "加密.pdf▲未编入：文件已加密" in pages[1]
    old = [page for page in pages if "编号：JYP-001-1" in page]
    assert old
    assert all("已作废" in page for page in old)


def test_the_pages(build, project, users, login, api):
    built, client = build("db37-5140", 8), login(users.inspector)
    dossier = reverse("dossier", args=[built.unit.pk])

    def queries():
        with CaptureQueriesContext(connection) as caught:
            assert "报验表" in client.get(reverse("documents", args=[project.pk])).text
            assert 'value="db37-5140/ground_report"' in client.get(dossier).text
        return len(caught)

    built.add_lot("1区", built.piles[:2])
    few = queries()
    built.add_lot("2区", built.piles[2:4])
    built.add_lot("3区", built.piles[4:6])
    assert queries() == few

    viewer = login(users.viewer)
    assert "ground_report" not in viewer.get(dossier).text  # no upload for a role that may not
    job = viewer.post(dossier, {"format": "pdf"}).url
    run_pending()
    assert job in viewer.get(dossier).text
    answer = api(users.viewer).get(reverse("api-dossier", args=[built.unit.pk])).json()
    assert answer["complete"] is False
    assert body(api(users.viewer).get(answer["sections"][5]["entries"][0]["download"])).startswith(b"%PDF")

    empty = add_unit(project=project, name="空楼", by=users.manager)
    assert viewer.get(reverse("dossier", args=[empty.pk])).status_code == 200
    assert viewer.post(reverse("dossier", args=[empty.pk])).status_code == 409
    for kind in ("summary", "plan", "plan-dxf", "integrity", "settlement", "materials", "register"):
        assert viewer.get(reverse("unit-document", args=[empty.pk, kind])).status_code == 200
