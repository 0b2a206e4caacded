"""Leaves this release's schema, a small backup and its answers here: `python -m tests.releases.freeze`."""

import gzip
import json
import shutil
import tempfile
from contextlib import closing
from importlib import metadata
from pathlib import Path

from tests.operations.installation import Installation
from tests.releases.answers import ADDRESS, answers_of


def main():
    folder = Path(__file__).parent / metadata.version("pileqa")
    folder.mkdir()  # A release's files are never made again.
    with tempfile.TemporaryDirectory() as scratch, closing(Installation(Path(scratch))) as site:
        site.env["PILEQA_URL"] = ADDRESS
        site.run("migrate")
        build = "import json, tests.releases.project as p; print(json.dumps(p.build()))"
        site.demo = json.loads(site.run("shell", "--verbosity=0", "--no-imports", "--command", build))
        site.serve()
        schema = json.dumps(site.get("schema/?format=json"), ensure_ascii=False, indent=1)
        (folder / "schema.json").write_text(f"{schema}\n", encoding="utf-8")
        kept = {"logins": site.demo, "answers": answers_of(site)}
        (folder / "answers.json.gz").write_bytes(gzip.compress(json.dumps(kept).encode(), mtime=0))
        site.run("backup", site.folder / "backup.zip")
        shutil.copyfile(site.folder / "backup.zip", folder / "backup.zip")


if __name__ == "__main__":
    main()
