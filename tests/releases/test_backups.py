"""What was stored with any release opens, whole, today."""

import gzip
import json
import zipfile
from contextlib import ExitStack, closing
from pathlib import Path

import pytest

from tests.operations.installation import Installation
from tests.operations.servers import new_database
from tests.releases.answers import ADDRESS, answer

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


def cut_to(shape, today):
    """Today's answer without the keys that were added since."""
    if isinstance(shape, dict) and isinstance(today, dict):
        return {key: cut_to(shape[key], today[key]) for key in shape if key in today}
    if isinstance(shape, list) and isinstance(today, list) and len(shape) == len(today):
        return list(map(cut_to, shape, today))
    return today


@each_release
@pytest.mark.parametrize("engine", ["sqlite", pytest.param("postgres", marks=pytest.mark.postgres)])
def test_a_releases_backup_restores_to_the_same_answers(release, engine, tmp_path):
    kept = json.loads(gzip.decompress((release / "answers.json.gz").read_bytes()))
    with ExitStack() as stack:
        url = stack.enter_context(new_database()) if engine == "postgres" else ""
        site = stack.enter_context(closing(Installation(tmp_path, url)))
        site.demo, site.env["PILEQA_URL"] = kept["logins"], ADDRESS
        site.run("restore", release / "backup.zip")  # which also verifies
        site.serve()
        for path, then in kept["answers"].items():
            assert cut_to(then, answer(site, path)) == then, path


@each_release
def test_a_releases_backup_has_a_row_in_every_table(release):
    with zipfile.ZipFile(release / "backup.zip") as archive:
        tables = json.loads(archive.read("manifest.json"))["tables"]
    assert [name for name, table in tables.items() if not table["rows"]] == []
