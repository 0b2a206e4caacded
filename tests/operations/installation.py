"""An installation in real processes, seen from outside: by its commands, its API and plain SQL."""

import json
import os
import re
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing, suppress
from pathlib import Path

import psycopg
import requests

from tests.operations.servers import PATIENCE_S, until

ROOT = Path(__file__).parents[2]
PILEQA = [sys.executable, ROOT / "manage.py"]


class Installation:
    def __init__(self, folder, database_url=""):
        self.folder, self.database_url = folder, database_url
        self.data, self.processes = folder / "data", []
        (folder / "tmp").mkdir(parents=True)
        self.env = os.environ | {
            "PILEQA_DATA": str(self.data),
            "PILEQA_LANGUAGE": "en",
            "DATABASE_URL": database_url,
            "TMPDIR": str(folder / "tmp"),
            "PYTHONDONTWRITEBYTECODE": "",  # Or each of a hundred processes compiles the project again.
        }

    def run(self, *arguments, status=0):
        """What the command printed."""
        command = [*PILEQA, *arguments]
        done = subprocess.run(
            command, env=self.env, capture_output=True, encoding="utf-8", timeout=PATIENCE_S
        )
        assert done.returncode == status and "Traceback" not in done.stderr, done.stdout + done.stderr
        return done.stdout if status < 2 else done.stderr

    def build(self, function, *arguments):
        """Call a function of `building` inside the installation."""
        call = f"import json, tests.operations.building as b; print(json.dumps(b.{function}(*{arguments!r})))"
        return json.loads(self.run("shell", "--verbosity=0", "--no-imports", "--command", call))

    def start(self, *arguments):
        path = self.folder / f"{arguments[0]}-{len(self.processes)}.log"
        with path.open("wb") as log:
            process = subprocess.Popen(
                [*PILEQA, *arguments], env=self.env, stdout=log, stderr=log, start_new_session=True
            )
        process.log = path
        self.processes.append(process)
        return process

    def serve(self):
        server = self.start("serve", "--port", "0")

        def greeting():
            assert server.poll() is None, said(server)
            return re.search(r"running at (\S+/)", said(server))

        self.url = until(greeting)[1]
        return server

    def close(self):
        for process in self.processes:
            kill(process)
            print(said(process))

    def call(self, who, method, path, status=None, **options):
        """`who` is a role of the demo's, or a token."""
        token = self.demo["users"].get(who, {}).get("token", who)
        headers = {"Accept-Language": "en", **({"Authorization": f"Token {token}"} if token else {})}
        url = f"{self.url}api/v1/{path.replace('~', 'projects/' + self.demo['project'])}"
        with requests.Session() as session:
            session.trust_env = False
            answer = session.request(method, url, headers=headers, timeout=PATIENCE_S, **options)
        assert status in (None, answer.status_code), answer.text
        return answer

    def get(self, path):
        """`~` stands for the demo project."""
        return self.call("manager", "GET", path, 200).json()

    def download(self, path):
        return self.call("viewer", "GET", path, 200).content

    def connect(self):
        if self.database_url:
            return closing(psycopg.connect(self.database_url, autocommit=True))
        return closing(
            sqlite3.connect(self.data / "pileqa.sqlite3", timeout=PATIENCE_S, isolation_level=None)
        )

    def sql(self, statement):
        with self.connect() as database:
            cursor = database.execute(statement)
            return cursor.fetchall() if cursor.description else []

    def count(self, rows):
        return self.sql(f"SELECT count(*) FROM {rows}")[0][0]

    def files(self):
        folder = self.data / "files"
        return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def said(process):
    return process.log.read_text(errors="replace")


def kill(process):
    """With its children, and with no chance to tidy up."""
    if process.returncode is None:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
