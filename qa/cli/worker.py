"""`pileqa worker`: a Celery worker for imports and documents."""

import argparse
import sys

from django.conf import settings
from django.db import connection
from django.utils.translation import gettext as _

from qa.cli.main import prepare_database


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--concurrency", type=int, default=2, help=_("how many jobs at once; 2 unless given"))


def run(options: argparse.Namespace) -> int:
    if not settings.REDIS_URL:
        print(_("A worker needs REDIS_URL. Without it, pileqa serve runs the jobs itself."), file=sys.stderr)
        return 2
    prepare_database()
    connection.close()
    from qa.jobs.celery import app

    # Workers share only the jobs' rows. With these three on, some stop listening once Redis has restarted.
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    app.worker_main(["worker", f"--concurrency={max(1, options.concurrency)}", "--loglevel=WARNING", *alone])
    return 0
