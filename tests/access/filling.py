"""Filling in a page's forms from their markup alone."""

import re
from urllib.parse import urljoin

from django.core.files.base import ContentFile

from tests.access.visiting import Page

DATE = re.compile(r"date|_on$|until")


def posted_forms(caller, url):
    """Each form that posts, with its address. Every page has the one that logs out."""
    forms = Page(caller.send("GET", url)).forms
    return [
        (urljoin(url, one.action), one)
        for one in forms
        if one.method == "POST" and "logout" not in one.action
    ]


def kind_of(control):
    if control["type"] in ("file", "hidden", "button"):
        return control["type"]
    if control["type"] in ("select", "radio", "checkbox"):
        return "choice"
    if control["type"] == "date" or DATE.search(control["name"]):
        return "date"
    return "number" if control["type"] == "number" or "inputmode" in control else "text"


def filled(form, ids):
    """What the form holds, and something plausible in each blank, so that most forms get to their service."""
    plausible = {"date": ids["today"], "number": "12", "text": "试填-2468-ab"}
    data = {}
    for control in form.controls:
        name, kind, value = control["name"], kind_of(control), control.get("value")
        if kind == "file":
            data[name] = ContentFile(b"a,b\n1,2\n", name="a.csv")
        elif control["type"] == "select":
            data[name] = value or next(filter(None, control["options"]), "")
        elif kind == "choice":
            if "checked" in control or name not in data:
                data[name] = control.get("value", "on")
        elif name == "numbers" and not value:
            data[name] = ids["free_number"]
        elif kind != "button":
            data[name] = value or (plausible.get(kind, "") if "required" in control or kind != "text" else "")
    return data
