"""Requests through all of Django's middleware, with no network and nothing kept from the last one."""

import itertools
import time

from django.core.cache import cache
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from qa.accounts.models import User
from qa.sheets.spelling import spell_values
from records.models import Log, Lot
from records.services.piles import add_piles

_LISTS = {
    "Project page": "project",
    "Logs page": "logs",
    "Piles page": "piles",
    "Lots page": "lots",
    "Tests page": "tests",
    "Nonconformities page": "nonconformities",
    "Entry page": "log-new",
}


def measure(demo, times):
    project, manager = demo["project"], demo["users"]["manager"]
    browser = Client(SERVER_NAME="localhost")
    browser.force_login(
        User.objects.get(username=manager["username"]), "django.contrib.auth.backends.ModelBackend"
    )
    api = Client(SERVER_NAME="localhost", headers={"Authorization": f"Token {manager['token']}"})
    lot, logs = Lot.objects.get(pk=demo["lots"]["blocked"]), f"/api/v1/projects/{project}/logs/"
    reads = {name: (browser, reverse(route, args=[project])) for name, route in _LISTS.items()} | {
        "Lot page": (browser, reverse("lot", args=[lot.pk])),
        "API: logs": (api, logs),
        "API: logs of a lot": (api, f"{logs}?lot={lot.pk}"),
        "API: failed logs": (api, f"{logs}?status=fail"),
        "API: a lot": (api, f"/api/v1/lots/{lot.pk}/"),
        "API: an accepted lot's record": (api, f"/api/v1/lots/{demo['lots']['accepted']}/document/"),
    }
    figures = {
        name: _repeat(times, client.get, itertools.repeat({"path": url}))
        for name, (client, url) in reads.items()
    }
    sound = Log.objects.filter(pile__lot=lot, status="pass")
    figures["API: correct a log"] = _repeat(times, api.patch, _corrections(sound.first()))
    figures["API: enter a log"] = _repeat(times, api.post, _entries(logs, sound.last(), manager))
    return {"requests": figures}


def _corrections(log):
    for step in itertools.count():
        values = {"cement_kg": str(log.values["cement_kg"] + step + 1)}
        body = {"version": log.version + step, "reason": "笔误", "values": values}
        yield {"path": f"/api/v1/logs/{log.pk}/", "data": body, "content_type": "application/json"}


def _entries(url, like, manager):
    """Each on a new pile, in the thick of the day on which `like` was built."""
    by, values = User.objects.get(username=manager["username"]), spell_values(like.standard, like.values)
    for step in itertools.count():
        [pile] = add_piles(
            unit=like.pile.unit, design=like.pile.design, piles=[{"number": f"N-{step}"}], by=by
        )
        typed = {key: one for key, one in values.items() if key != "pile"}
        typed |= {"rig": f"N-{step}", "cement_kg": str(like.values["cement_kg"] + step + 1)}
        yield {
            "path": url,
            "data": {"pile": pile.number, "values": typed},
            "content_type": "application/json",
        }


def _repeat(times, send, requests):
    """The first request, which loads code and templates, is not timed. The second's queries are counted."""

    def once(request):
        cache.clear()
        start = time.perf_counter()
        answer = send(**request)
        content = answer.getvalue()
        assert answer.status_code in (200, 201), (request, answer.status_code, content[:500])
        return (time.perf_counter() - start) * 1000

    once(next(requests))
    second = next(requests)
    with CaptureQueriesContext(connection) as queries:
        once(second)
    count = len(queries)
    taken = [once(request) for request in itertools.islice(requests, times)]
    return {"queries": count, "times": taken}
