"""Every route, page and file, for every caller, against routes.txt."""

from urllib.parse import parse_qs, urljoin, urlsplit

import pytest
from django.urls import URLResolver, get_resolver, resolve

from tests.access.table import CALLERS, ROLES, ROUTES, path_of
from tests.access.visiting import Page

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
# Where who may depends on the record, only a request that could succeed gets as far as being refused.
SOUND = {"version": 1, "reason": "核对原始记录", "taken_on": "2020-01-01", "value": "1"}
NEEDS = {
    "withdraw/": ("version", "reason"),
    "{reading}/": ("version", "reason"),
    "{parallel}/": ("version", "reason"),
    "{reading}/strike/": ("version", "reason"),
    "correct/": tuple(SOUND),
}
FOLLOWED_PER_ROUTE = 2


def patterns(resolver, before=""):
    for one in resolver.url_patterns:
        route = before + str(one.pattern)
        yield from patterns(one, route) if isinstance(one, URLResolver) else [route]


def test_the_table_knows_every_route(world):
    known = {resolve(urlsplit(route.path.format(**world.ours)).path).route for route in ROUTES}
    assert set(patterns(get_resolver())) - known == set()


def outcome(answer):
    return "login" if answer.status_code == 302 and answer.url.startswith("/login/?") else answer.status_code


def refusal_for(route, rule, caller):
    if caller == "nobody":
        return 401 if route.in_api else "login"
    if rule.words in ("admin", "creators"):
        return 403
    return 403 if caller in ROLES and rule.words != "owner" else 404


def body_for(route, method):
    names = next((names for end, names in NEEDS.items() if route.path.endswith(end)), ())
    return None if method == "GET" else {name: SOUND[name] for name in names}


@pytest.mark.parametrize("route", ROUTES, ids=path_of)
def test_only_those_named_may(route, world):
    url, faults = route.path.format(**world.ours), []
    for method in METHODS:
        rule = route.rules.get(method)
        for caller in CALLERS if rule else ("manager", "outsider", "nobody"):
            answer = world.callers[caller].send(method, url, body_for(route, method))
            found = faults_of(route, method, caller, answer)
            if method == "GET" and answer.status_code == 200:
                page = Page(answer)
                found += [*active_content(answer, page), *dead_ends(world, caller, url, page)]
            faults += [f"{method} as {caller}: {fault}" for fault in found]
    assert not faults, "\n".join(faults)


def faults_of(route, method, caller, answer):
    rule, got = route.rules.get(method), outcome(answer)
    allowed = rule and caller in rule.callers
    if allowed:
        right = got == rule.status if method == "GET" else got in (200, 201, 202, 204, 302, 400, 409)
    elif rule:
        right = got == refusal_for(route, rule, caller)
    elif "GET" in route.rules and caller in route.rules["GET"].callers and not route.in_api:
        right = got in (route.rules["GET"].status, 400, 405)  # A page may answer with itself.
    else:
        right = got in ("login", 401, 403, 404, 405)
    faults = [] if right else [f"answered {got}"]
    if (method == "GET" or not allowed) and (answer.wrote or answer.audited):
        faults.append(f"wrote to {answer.wrote}")
    if (
        route.in_api
        and answer.status_code >= 400
        and set(answer.json()) != {"code", "message", "fields", "details"}
    ):
        faults.append("has an error of another shape")
    return faults


def active_content(answer, page):
    """Every name and remark of the project tries to become an element, an attribute and a header."""
    if "X-Xss" in answer.headers or any("\n" in value for value in answer.headers.values()):
        yield "a name became a header"
    policy = answer.get("Content-Security-Policy", "")
    if (
        not policy.startswith("default-src")
        or "script-src" in policy
        or answer["X-Content-Type-Options"] != "nosniff"
    ):
        yield f"has the policy {policy!r}"
    for tag, given in page.elements:
        inline = tag == "script" and "src" not in given and given.get("type") != "application/json"
        if (
            inline
            or tag in ("xss", "style")
            or any(name in ("xss", "style") or name.startswith("on") for name in given)
        ):
            yield f"holds <{tag} {given}>"


def dead_ends(world, caller, url, page):
    """The links and forms of a page that its reader is then refused."""
    for method, target in dict.fromkeys([*page.links, *((form.method, form.action) for form in page.forms)]):
        to = urlsplit(urljoin(url, target))
        if to.scheme or to.path.startswith("/static/") or target.startswith("#"):
            continue
        match = resolve(to.path)
        words = tuple(one for one in match.kwargs.values() if isinstance(one, str))
        tried = world.followed.setdefault((caller, method, match.route, words, *parse_qs(to.query)), set())
        # What every member may read is walked as the viewer, who may do least.
        if (
            len(tried) < FOLLOWED_PER_ROUTE
            and to not in tried
            and not (caller != "viewer" and is_read_by_all(world, method, match))
        ):
            tried.add(to)
            got = outcome(world.callers[caller].send(method, to.geturl()))
            if got in ("login", 401, 403, 404, 405) or (method == "GET" and got not in (200, 302)):
                yield f"offers {method} {to.geturl()}, which answers {got}"


def is_read_by_all(world, method, match):
    if not hasattr(world, "read_by_all"):
        world.read_by_all = {
            resolve(urlsplit(route.path.format(**world.ours)).path).route
            for route in ROUTES
            if "GET" in route.rules and "viewer" in route.rules["GET"].callers
        }
    return method == "GET" and match.route in world.read_by_all
