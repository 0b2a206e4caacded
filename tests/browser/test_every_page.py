"""Every page in routes.txt, on a phone, in Chinese."""

import re

import pytest

from qa.accounts.models import User
from tests.access.table import CALLERS, PAGES
from tests.access.world import build_project

# What a reader sees or hears, less code and what is marked as being in another language.
WORDS = """() => {
  const page = document.documentElement.cloneNode(true);
  page.querySelectorAll("script, noscript, code, body [lang]").forEach((one) => one.remove());
  const said = ["aria-label", "title", "placeholder", "alt", "data-confirm"].flatMap(
    (name) => [...page.querySelectorAll(`[${name}]`)].map((one) => one.getAttribute(name)));
  const walker = document.createTreeWalker(page, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) said.push(walker.currentNode.data);
  return said.join(" ");
}"""
ENGLISH = re.compile(r"[A-Za-z_]*[a-z_]{3}[A-Za-z_]*")
# Names, units, symbols and file endings that a Chinese engineer writes just so.
AS_WRITTEN = {
    "PileQA",
    "Excel",
    "min",
    "max",
    "xlsx",
    "xls",
    "csv",
    "dat",
    "dxf",
    "pdf",
    "png",
    "toml",
    "json",
}
AS_WRITTEN |= {"fspk", "fsk", "fcu", "fak", "fmax", "fmin", "Qmax", "Authorization", "Token", "Ctrl", "Shift"}
WITH_KEYS = "/standards/db37-5140/"  # The reference gives the keys and values of a design file.
ZONE_OR_HASH = re.compile(r"\b[A-Z][A-Za-z]+(/[A-Z][\w+-]+)+|\b[0-9a-f]{64}\b")


def english_in(text):
    return set(ENGLISH.findall(ZONE_OR_HASH.sub("", text))) - AS_WRITTEN - set(CALLERS)


@pytest.fixture
def ids(transactional_db, users):
    User.objects.update(name="示例人员")
    for user in vars(users).values():
        user.refresh_from_db()
    return build_project(users, name="示例工程", mark="示例", prefix="A-") | {"user": users.recorder.pk}


def test_english_and_raw_keys_are_told_from_units():
    assert english_in("水泥用量 3200 kg，20 r/min，Excel，Save，cement_kg") == {"Save", "cement_kg"}


def test_every_page_is_accessible_fits_a_phone_and_speaks_chinese(ids, site, users, client):
    site.phone()
    visited, faults = 0, []
    for route in PAGES:
        if "GET" not in route.rules or route.rules["GET"].status != 200:
            continue
        path = route.path.format(**ids)
        client.force_login(getattr(users, route.one_who_may("GET")))
        answer = client.get(path)
        is_page = answer.get("Content-Type", "").startswith("text/html") and b"<main" in answer.content
        if not is_page:
            continue
        session = client.cookies["sessionid"]
        site.context.add_cookies([{"name": session.key, "value": session.value, "url": site.url}])
        assert site.goto(path).status == 200, path
        if site.page.locator("canvas, [hx-trigger*=load]").count():
            site.page.wait_for_load_state("networkidle")
        visited += 1
        if path != WITH_KEYS and (english := english_in(site.page.evaluate(WORDS))):
            faults.append(f"{route.path} shows {sorted(english)}")
        try:
            site.check()
        except AssertionError as fault:
            faults.append(f"{route.path}: {fault}")
    assert visited > 90
    assert not faults, "\n".join(faults)
