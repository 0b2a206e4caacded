"""PostgreSQL databases and Redis servers of the tests' own."""

import functools
import os
import re
import socket
import subprocess
import time
import uuid
from contextlib import contextmanager, suppress

import psycopg

PATIENCE_S = 300
WAITING = "pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'"


def until(holds, pause_s=0.05):
    """The first true answer."""
    deadline = time.monotonic() + PATIENCE_S
    while not (answer := holds()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(pause_s)
    return answer


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def listening(port):
    with socket.socket() as client:
        return client.connect_ex(("127.0.0.1", port)) == 0


@functools.cache
def postgres_url():
    """A server on which we may make databases: the one in DATABASE_URL, or else this machine's."""
    url = os.environ.get("DATABASE_URL", "")
    url = url if url.startswith("postgres") else "postgres:///postgres"
    with suppress(psycopg.OperationalError), psycopg.connect(url, connect_timeout=10) as server:
        may = server.execute("SELECT rolcreatedb OR rolsuper FROM pg_roles WHERE rolname = current_user")
        return url if may.fetchone()[0] else None
    return None


@contextmanager
def new_database(like=None):
    """Gives its URL. `like` is the URL of one to copy."""
    name = f"test_pileqa_{uuid.uuid4().hex}"
    template = f" TEMPLATE {psycopg.conninfo.conninfo_to_dict(like)['dbname']}" if like else ""
    with psycopg.connect(postgres_url(), autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}{template}")
        try:
            yield re.sub(r"^(\w+://[^/?]*)[^?]*", rf"\1/{name}", postgres_url())
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


class Redis:
    """It keeps nothing, so a restart loses every message."""

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", str(self.port), "--save", ""]
        self.process = subprocess.Popen(command, cwd=self.folder, stdout=subprocess.DEVNULL)
        until(lambda: listening(self.port))

    def kill(self):
        self.process.kill()
        self.process.wait()
