"""`pileqa serve`: the pages, the API and, unless Celery runs them, the jobs, in one process."""

import argparse
import errno
import os
import signal
import socket
import sys
from contextlib import nullcontext
from typing import Any

import waitress
from django.conf import settings
from django.db import connection
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _

from qa.accounts.first_start import LOOPBACK
from qa.cli.greeting import greeting_for, urls_of
from qa.cli.main import prepare_database
from qa.jobs.runner import embedded_runner

# On SQLite a writer waits its turn in its thread; readers must still find one free.
# On PostgreSQL each thread keeps a connection, of which the server allows 100 unless told otherwise.
THREADS = {"sqlite": 32, "postgresql": 16}
# Waitress puts a larger body in a temporary file, and if the disk is full it hangs up with no answer.
BODY_IN_MEMORY_BYTES = 4 * 1024 * 1024
MAX_BODY_BYTES = 256 * 1024 * 1024
CONNECTIONS = 500
OPEN_FILES = 4 * CONNECTIONS  # Waitress takes up to three for each; the rest are the threads' own.


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help=_("add a made-up project, if there is none"))
    parser.add_argument("--host", default="127.0.0.1", help=_("0.0.0.0 opens it to the site's network"))
    parser.add_argument("--port", type=int, default=8000, help=_("8000 unless given"))


def run(options: argparse.Namespace) -> int:
    try:
        listener = _bind(options.host, options.port)
    except (OSError, OverflowError, UnicodeError) as error:
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            message = _("Port %(port)s is in use. Stop what uses it, or choose another with --port.")
        else:
            message = _("Cannot listen on %(host)s, port %(port)s: %(error)s")
        print(message % {"host": options.host, "port": options.port, "error": error}, file=sys.stderr)
        return 2
    if options.host not in LOOPBACK and not os.environ.get("PILEQA_HOSTS"):
        settings.ALLOWED_HOSTS = ["*"]  # A site's server goes by whatever address its router gave it today.
    prepare_database()
    urls = urls_of(options.host, listener.getsockname()[1])
    greeting = greeting_for(urls, _demo(urls[0]) if options.demo else "")
    connection.close()
    _allow_open_files()
    server = waitress.create_server(
        import_string(settings.WSGI_APPLICATION),
        sockets=[listener],
        threads=THREADS[connection.vendor],
        inbuf_overflow=BODY_IN_MEMORY_BYTES,
        connection_limit=CONNECTIONS,
        asyncore_use_poll=True,
        max_request_body_size=MAX_BODY_BYTES,
        ident="PileQA",
        **_proxy_options(),
    )
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit(0))
    with nullcontext() if settings.REDIS_URL else embedded_runner():
        print(greeting, flush=True)
        server.run()
    return 0


def _bind(host: str, port: int) -> socket.socket:
    """Bound before anything slow, so that a port in use is reported at once; waitress listens on it."""
    listener = socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET)
    if os.name == "posix":
        listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    listener.bind((host, port))
    return listener


def _allow_open_files() -> None:
    """A process starts with room for 1,024 on Linux and 256 on macOS, and may raise that itself."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = OPEN_FILES if hard == resource.RLIM_INFINITY else min(OPEN_FILES, hard)
        if 0 <= soft < wanted:
            resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _proxy_options() -> dict[str, Any]:
    if settings.HTTPS:
        headers = {"x-forwarded-for", "x-forwarded-proto"}
        return {"trusted_proxy": settings.PROXY_ADDRESS, "trusted_proxy_headers": headers}
    return {"clear_untrusted_proxy_headers": False}  # Never trusted; the first-start page looks for them.


def _demo(url: str) -> str:
    with import_string("inspections.documents.address.reached_at")(url):  # for its documents' QR codes
        return import_string("inspections.demo.command.ensure_demo")()
