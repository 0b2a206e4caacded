import os
import re
import stat
import subprocess
import sys
from http.client import HTTPConnection
from pathlib import Path

import pytest

PILEQA = [sys.executable, Path(__file__).parents[2] / "manage.py"]


@pytest.fixture
def environment(tmp_path):
    kept = {k: v for k, v in os.environ.items() if k not in ("DATABASE_URL", "REDIS_URL")}
    return {**kept, "PILEQA_DATA": str(tmp_path / "数据")}


def pileqa(environment, *arguments):
    return subprocess.run([*PILEQA, *arguments], env=environment, capture_output=True, encoding="utf-8")


def test_help_is_utf_8_in_any_locale_and_touches_no_data(environment):
    assert "启动网页服务" in pileqa({**environment, "PYTHONIOENCODING": "ascii"}, "--help").stdout
    assert not Path(environment["PILEQA_DATA"]).exists()


def test_behind_https_the_deployment_check_is_clean(environment):
    done = pileqa({**environment, "PILEQA_HTTPS": "1"}, "check", "--deploy", "--fail-level", "WARNING")
    assert done.returncode == 0, done.stderr


def test_serve_from_nothing_to_sigterm(environment):
    with subprocess.Popen(
        [*PILEQA, "serve", "--port", "0"], env=environment, stdout=subprocess.PIPE
    ) as server:
        try:
            port = re.search(rb"127\.0\.0\.1:(\d+)", server.stdout.readline())[1].decode()
            client = HTTPConnection("127.0.0.1", int(port))

            def get(path, **headers):
                client.request("GET", path, headers=headers)
                response = client.getresponse()
                assert response.status == 200
                return response.read().decode()

            assert "ok" in get("/healthz")
            assert "--ink" in get("/static/qa/frame.css")
            assert 'name="code"' not in get("/setup/")
            assert 'name="code"' in get("/setup/", **{"X-Forwarded-For": "192.0.2.7"})

            second = pileqa(environment, "serve", "--port", port, "--lang", "en")
            assert (second.returncode, f"Port {port} is in use" in second.stderr) == (2, True)
        finally:
            server.terminate()
    assert server.returncode == 0
    assert stat.S_IMODE(Path(environment["PILEQA_DATA"], "secret-key").stat().st_mode) == 0o600


def test_sqlite_is_copied_before_an_upgrade_and_only_then(environment):
    assert pileqa(environment, "migrate", "contenttypes").returncode == 0
    prepare = (
        "from qa.cli.main import prepare_database as p; from qa.cli.migrate import migrate; p(); migrate()"
    )
    done = subprocess.run([sys.executable, "-c", prepare], env=environment, capture_output=True, check=True)
    assert done.stdout == b""
    assert len(list(Path(environment["PILEQA_DATA"], "backups").iterdir())) == 1
    assert len(done.stderr.splitlines()) == 1
