import io
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from PIL import Image

from inspections.models import Attachment


def picture(size=(800, 400), kind="PNG", mode="RGB"):
    content = io.BytesIO()
    Image.new(mode, size).save(content, kind)
    return content.getvalue()


@pytest.fixture
def lot(build):
    return build("db13-123", 10).add_lot()


@pytest.fixture
def send(lot, api, users):
    def post(content, name="photo.png", by=users.inspector, **fields):
        body = {"subject_type": "records.lot", "subject_id": lot.pk, **fields}
        body["file"] = SimpleUploadedFile(name, content, "image/png")
        return api(by).post(reverse("api-attachments", args=[lot.project_id]), body, format="multipart")

    return post


def test_a_picture_is_shown_to_members_only(send, login, users):
    sent = send(picture()).json()
    url = reverse("attachment", args=[sent["id"]])
    shown = login(users.viewer).get(url)
    assert shown.getvalue() == picture()
    assert shown["Content-Disposition"].startswith("inline")
    assert "sandbox" in shown["Content-Security-Policy"]
    small = login(users.viewer).get(url + "thumbnail/")
    assert Image.open(io.BytesIO(small.getvalue())).size == (240, 120)
    assert [login(users.outsider).get(url + end).status_code for end in ("", "thumbnail/")] == [404, 404]


@pytest.mark.parametrize(
    ("content", "content_type"),
    [
        (b"<svg xmlns='http://www.w3.org/2000/svg'><script>1</script></svg>", "application/octet-stream"),
        (b"\x89PNG\r\n\x1a\n<script>1</script>", "image/png"),
        (picture()[:200], "image/png"),
        (picture((4001, 4000), mode="1"), "image/png"),
    ],
    ids=["svg", "only a signature", "cut short", "too many pixels"],
)
def test_anything_else_is_only_a_download(send, login, users, content, content_type):
    url = reverse("attachment", args=[send(content).json()["id"]])
    got = login(users.viewer).get(url)
    assert (got["Content-Type"], got["X-Content-Type-Options"]) == (content_type, "nosniff")
    assert got["Content-Disposition"].startswith("attachment")
    assert "sandbox" in got["Content-Security-Policy"]
    assert login(users.viewer).get(url + "thumbnail/").url.endswith(".svg")


def test_a_repeat_adds_nothing_and_bad_uploads_are_refused(send, users):
    own = uuid.uuid4()
    assert [send(picture(), id=own).json()["id"] for _ in range(2)] == [str(own)] * 2
    assert send(b"other", id=own).status_code == 409
    assert send(b"").status_code == 400
    assert send(b"x", subject_id=uuid.uuid4()).status_code == 400
    assert send(b"x", tag="nowhere").status_code == 400
    assert send(b"x", by=users.recorder).status_code == 403
    assert Attachment.objects.count() == 1


def test_the_page_takes_several_files_and_their_sender_withdraws_one(lot, login, users):
    client = login(users.inspector)
    files = [SimpleUploadedFile(name, name.encode()) for name in ("a.pdf", "b.pdf")]
    body = {"subject_type": "records.lot", "subject_id": lot.pk, "file": files, "next": "//example.invalid/"}
    sent = client.post(reverse("attachment-new", args=[lot.project_id]), body)
    assert sent.url == reverse("project", args=[lot.project_id])
    url = reverse("attachment-withdraw", args=[Attachment.objects.get(name="a.pdf").pk])
    body = {"version": 1, "reason": "传错了", "next": "/back/"}
    assert login(users.manager).post(url, body).status_code == 403
    assert client.post(url, body).url == "/back/"
    assert [one.name for one in Attachment.objects.of(lot)] == ["b.pdf"]
