"""`PILEQA_STORAGE`, on a backend that has no local paths."""

import io
import json
from zipfile import ZipFile

import pytest
from PIL import Image

from tests.operations import steps
from tests.operations.bucket import Bucket
from tests.operations.installation import kill


def in_a_bucket(site, backend="Bucket"):
    options = {"database": str(site.folder / "bucket")}
    storage = {"BACKEND": f"tests.operations.bucket.{backend}", "OPTIONS": options}
    site.env["PILEQA_STORAGE"] = json.dumps(storage)
    return Bucket(**options)


def test_every_kind_of_file_goes_through_the_storage(install, original):
    site, second, local = (install(empty=True) for _ in range(3))
    bucket, second_bucket = in_a_bucket(site), in_a_bucket(second)
    site.run("restore", original.backup)
    steps.make_sheet(site, 3)
    server = site.serve()

    photo = io.BytesIO()
    Image.new("RGB", (1100, 900)).save(
        photo, "PNG", compress_level=0
    )  # too large for Django to hold in memory
    log = steps.a_log(site, "blocked")
    for content in (b"words", b"words", photo.getvalue()):
        attachment = steps.attach(site, log, content).json()
        assert site.download(f"attachments/{attachment['id']}/file/") == content

    upload = steps.imported(site, steps.confirm(site, steps.preview_sheet(site)))
    assert (upload["state"], steps.logs_from_sheet(site)) == ("done", 3)
    assert site.download(f"imports/{upload['id']}/file/") == (site.folder / "logs.csv").read_bytes()

    lot = site.get(f"lots/{site.demo['lots']['submitted']}/")
    steps.decide(site, "supervisor", lot, "approve")
    issued = site.download(f"lots/{lot['id']}/document/")
    assert issued.startswith(b"%PDF") and issued in bucket.everything().values()
    dossier = steps.finished(site, steps.ask_for_dossier(site))
    assert [one["reason"] for one in dossier["result"]["left_out"]] == ["The file is not a PDF or a picture"]
    with ZipFile(io.BytesIO(site.download(f"jobs/{dossier['id']}/file/"))) as archive:
        assert issued in map(archive.read, archive.namelist())
    kill(server)

    site.run("backup", site.folder / "backup.zip")
    for target in (second, local):
        target.run("restore", site.folder / "backup.zip")  # which also verifies
    assert bucket.everything() == second_bucket.everything()
    assert bucket.everything() == {path.as_posix(): content for path, content in local.files().items()}
    assert site.files() == second.files() == {}

    lost = next(name for name, content in bucket.everything().items() if content == b"words")
    bucket.delete(lost)
    assert lost in site.run("verify", status=1)


def test_a_storage_that_refuses_is_never_taken_for_a_written_backup(install):
    site = install()
    in_a_bucket(site, "Refusing")
    assert "access denied" in site.run("backup", site.folder / "backup.zip", status=2)
    assert not (site.folder / "backup.zip").exists()


@pytest.mark.parametrize("storage", ["s3", "[]", '{"BACKEND": "no.such.Storage"}'])
def test_a_wrong_storage_is_named_at_the_start(install, storage):
    site = install(empty=True)
    site.env["PILEQA_STORAGE"] = storage
    assert "PILEQA_STORAGE" in site.run("verify", status=2)
