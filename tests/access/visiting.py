"""Making a request that leaves no trace, and reading the page that comes back."""

import re
from contextlib import contextmanager
from html.parser import HTMLParser
from typing import NamedTuple

from django.db import connection, transaction
from django.test import Client

from qa.accounts.models import AuditEntry
from qa.accounts.services import issue_token

WRITE = re.compile(r'\s*(?:INSERT INTO|UPDATE|DELETE FROM) "(?!django_session|axes_)(\w+)"')


@contextmanager
def undone():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


class Caller:
    """Pages go by a session and the API by a token. An answer's `wrote` has the tables that were written to."""

    def __init__(self, user):
        self.client, self.headers = Client(raise_request_exception=False), {}
        if user:
            self.client.force_login(user, backend="django.contrib.auth.backends.ModelBackend")
            self.token, secret = issue_token(user=user, name="tests")
            self.headers = {"Authorization": f"Token {secret}"}
        self.cookies = {name: morsel.value for name, morsel in self.client.cookies.items()}

    def send(self, method, url, data=None, then=()):
        """If the request is taken, the pages in `then` and the one that it leads to must still open."""
        in_api, wrote = url.startswith("/api/"), set()
        self.client.cookies.clear()
        self.client.cookies.load({} if in_api else self.cookies)
        options = {"headers": self.headers} if in_api else {}
        if in_api and method != "GET" and not any(hasattr(one, "read") for one in (data or {}).values()):
            data, options["content_type"] = data or {}, "application/json"

        def watch(execute, sql, *rest):
            wrote.update(WRITE.findall(sql[:200]))
            return execute(sql, *rest)

        with undone():
            entries = AuditEntry.objects.count()
            with connection.execute_wrapper(watch):
                answer = getattr(self.client, method.lower())(url, data, **options)
            answer.body = answer.getvalue()
            answer.wrote, answer.audited = wrote, AuditEntry.objects.count() - entries
            if then and answer.audited:
                for page in filter(None, (answer.get("Location"), *then)):
                    assert self.send("GET", page).status_code < 500
        if answer.exc_info:
            raise AssertionError(f"{method} {url} {data!r:.600}") from answer.exc_info[1]
        return answer


class Form(NamedTuple):
    method: str
    action: str
    controls: list[dict]  # each one's attributes; a select has `options`


class Page(HTMLParser):
    def __init__(self, answer):
        super().__init__()
        self.elements, self.links, self.forms, self.form = [], [], [], None
        if answer.get("Content-Type", "").startswith("text/html"):
            self.feed(answer.body.decode())

    def handle_starttag(self, tag, attrs):
        given = {name: value or "" for name, value in attrs}
        self.elements.append((tag, given))
        self.links += [("GET", given[name]) for name in ("href", "src", "hx-get") if name in given]
        self.links += [("POST", given[name]) for name in ("hx-post",) if name in given]
        if tag == "form":
            self.form = Form(given.get("method", "get").upper(), given.get("action", ""), [])
            self.forms.append(self.form)
        elif self.form and "formaction" in given:
            self.links.append((given.get("formmethod", self.form.method).upper(), given["formaction"]))
        elif self.form and tag == "option" and self.form.controls:
            self.form.controls[-1]["options"].append(given.get("value", ""))
            if "selected" in given:
                self.form.controls[-1]["value"] = given.get("value", "")
        elif self.form and tag in ("input", "select", "textarea", "button") and "name" in given:
            self.form.controls.append({"type": "text" if tag == "input" else tag, "options": [], **given})

    def handle_data(self, data):
        if self.lasttag == "textarea" and self.form and self.form.controls and data.strip():
            self.form.controls[-1].setdefault("value", data.strip())

    def handle_endtag(self, tag):
        if tag == "form":
            self.form = None
