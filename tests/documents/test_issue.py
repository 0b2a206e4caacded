"""Issuing, superseding, checking and verifying."""

import hashlib
from pathlib import Path

import pytest
from django.template.loader import render_to_string
from django.urls import reverse

from inspections.documents.verify import verify_documents
from inspections.models import Document
from qa.accounts.models import AuditEntry, Project, User
from records.models import PileDesign
from tests.documents.reading import body, revoke
from tests.pdf.reading import pages_of, text_of


@pytest.fixture
def built(build):
    return build("db13-123", 4)


@pytest.fixture
def lot(built):
    return built.accept(built.ready_lot())


def fetch(client, lot, **headers):
    return client.get(f"/api/v1/lots/{lot.pk}/document/", **headers)


def test_a_draft_then_the_same_bytes_whatever_is_renamed(built, users, api):
    lot, client = built.ready_lot(), api(users.viewer)
    assert all("草稿" in page for page in pages_of(body(fetch(client, lot, HTTP_ACCEPT="application/pdf"))))
    built.accept(lot)
    issued = body(fetch(client, lot, HTTP_ACCEPT="text/html"))
    Project.objects.filter(pk=lot.project_id).update(name="改名工程")
    PileDesign.objects.update(name="改名设计")
    User.objects.filter(pk=users.supervisor.pk).update(name="改名监理")
    assert body(fetch(client, lot)) == issued
    entry = AuditEntry.objects.get(action="document.issued", label="JYP-001-1")
    assert entry.after["sha256"] == hashlib.sha256(issued).hexdigest()
    assert AuditEntry.objects.get(action="lot.approved").hash in text_of(issued)
    assert fetch(api(users.outsider), lot).status_code == 404
    assert verify_documents() == []


def test_a_superseded_document_stays_and_is_marked(built, lot, users, api, client):
    viewer, old = api(users.viewer), lot.documents.get(kind="lot-record")
    issued = body(fetch(viewer, lot))
    check = reverse("document-check", args=[old.token])
    page = client.get(check).text
    assert "现行有效" in page
    assert not any(secret in page for secret in (lot.project.name, old.number, str(lot.pk)))

    revoke(built, lot)
    assert "已作废" in client.get(check).text
    assert "草稿" in text_of(body(fetch(viewer, lot)))
    file = reverse("api-document-file", args=[old.pk])
    marked = pages_of(body(viewer.get(file)))
    assert len(marked) == old.pages
    assert all("已作废" in page and "JYP-001-1" in page for page in marked)
    assert body(viewer.get(file, {"stored": "true"})) == issued

    built.accept(lot)
    assert "JYP-001-2" in text_of(body(fetch(viewer, lot)))
    listed = viewer.get(reverse("api-documents", args=[lot.project_id]), {"superseded": True}).json()
    assert {one["issue"] for one in listed["results"]} == {1}
    assert listed["count"] == AuditEntry.objects.filter(action="document.superseded").count() == 5
    html = render_to_string("inspections/documents/issued.html", {"lot": lot})
    assert (html.count("已作废"), html.count("现行有效")) == (5, 5)
    assert client.get(reverse("document-check", args=["no-such-token"])).status_code == 404
    assert verify_documents() == []


@pytest.mark.parametrize(
    ("setting", "by_request", "address"),
    [
        ("https://qa.example/", True, "https://qa.example"),
        ("", True, "http://localhost:8123"),
        ("", False, "http://127.0.0.1:8000"),
    ],
)
def test_the_address_in_the_qr_code(built, users, api, settings, setting, by_request, address):
    settings.PUBLIC_URL = setting
    lot = built.ready_lot()
    if by_request:
        version = {"version": built.submit(lot).version}
        url = f"/api/v1/lots/{lot.pk}/approve/"
        assert api(users.supervisor).post(url, version, HTTP_HOST="localhost:8123").status_code == 200
    else:
        built.accept(lot)
    document = lot.documents.get(kind="request")
    assert document.content["stamp"]["url"] == f"{address}/check/{document.token}/"


def test_an_altered_document_is_named_and_never_served(lot, users, api):
    record, request, concealed = (
        lot.documents.get(kind=k) for k in ("lot-record", "request", "concealed-works")
    )
    path = Path(record.file.path)
    path.write_bytes(path.read_bytes() + b" ")
    Document.objects.filter(pk=request.pk).update(content={})
    concealed.delete()
    faults = verify_documents()
    assert len(faults) == 3
    for number in ("JYP-001-1", "BY-001-1", "YB-001-1"):
        assert sum(number in fault for fault in faults) == 1
    assert fetch(api(users.viewer), lot).json()["code"] == "document_damaged"


def test_characters_that_the_font_lacks_are_reported(built, project, users, api):
    project.contractor = "施工\U00013000"
    project.save()
    lot = built.ready_lot()
    assert fetch(api(users.viewer), lot)["X-Missing-Characters"] == "U+13000"
    built.accept(lot)
    assert "\U00013000" in render_to_string("inspections/documents/issued.html", {"lot": lot})
    assert fetch(api(users.viewer), lot)["X-Missing-Characters"] == "U+13000"
