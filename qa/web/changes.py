"""What an audit entry changed, in the reader's words. The entry itself stores keys, so that it has no language."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any

from django.apps import apps
from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import AuditEntry, User
from qa.calculations import KINDS, inputs_of, kinds_for
from qa.standards import STANDARDS
from qa.standards.limits import in_words
from qa.standards.sampling import TEST_NAMES
from qa.standards.verdicts import Status, Verdict
from qa.web.change_names import NAMES

Path = tuple[str, ...]
_OF_ITEMS = ("findings", "items", "limits", "across")
_OF_INPUTS = ("readings", "inputs")
_VERDICTS = {one.value: one.label for one in (*Verdict, *Status)}


def changes_of(entry: AuditEntry) -> list[tuple[str, str, str]]:
    """The name, the old value and the new value of everything that the entry changed."""
    before, after = dict(_leaves(entry.before)), dict(_leaves(entry.after))
    rows = []
    for path in {**before, **after}:
        # Who and when are the entry's own columns; a test's working follows from its readings; a subject is an id.
        if not path or path[0].endswith(("_at", "_by")) or path[0] in ("working", "subject"):
            continue
        name, words = _describe(path, entry.subject_type)
        old, new = (_shown(side.get(path), path, words) for side in (before, after))
        if old != new:
            rows.append((name, old, new))
    return rows


def _describe(path: Path, subject_type: str) -> tuple[str, dict[Any, Any]]:
    """The value's name, and the words for what it may hold."""
    group, key = path[0], path[-1]
    field = _model_fields(subject_type).get(key) if len(path) == 1 else None
    words = dict(field.flatchoices) if field else {}
    if key in ("kind", "standard", "standard_id", "status", "verdict"):
        words = _terms() | words
    if len(path) > 1 and group in _OF_ITEMS:
        return str(getattr(_declared("items").get(path[1]), "label", path[1])), _VERDICTS
    if field and isinstance(field.verbose_name, Promise):
        return str(field.verbose_name), words
    if len(path) == 1 and (name := NAMES.get(f"{subject_type}.{key}") or NAMES.get(key)):
        return str(name), words
    among = "inputs" if group in _OF_INPUTS else "design" if len(path) > 1 else "log"
    if declared := _declared(among).get(key):
        unit = f" ({declared.unit})" if declared.unit else ""
        if getattr(declared, "kind", "") == "outcome":
            words = {True: _("Satisfactory"), False: _("Unsatisfactory")}
        return f"{declared.label}{unit}", dict(getattr(declared, "choices", ())) or words
    return " · ".join(str(NAMES.get(part) or _terms().get(part, part)) for part in path), words


@cache
def _terms() -> dict[str, Any]:
    standards = {standard.id: standard.name for standard in STANDARDS.values()}
    return _VERDICTS | standards | TEST_NAMES | KINDS | NAMES


@cache
def _declared(among: str) -> dict[str, Any]:
    """By key. Where standards word one key differently, the shortest is true of them all."""
    found: list[Any] = []
    for one in STANDARDS.values():
        choices: dict[str, Iterable[Any]] = {
            "log": one.fields.values(),
            "design": (*one.design_fields, *one.method_ranges, *one.testing.settings),
            "items": one.criteria.values(),
            "inputs": (item for kind in kinds_for(one.id) for item in inputs_of(kind, one.id)),
        }
        found += choices[among]
    return {one.key: one for one in sorted(found, key=lambda one: -len(one.label.zh))}


@cache
def _model_fields(subject_type: str) -> dict[str, Any]:
    # A member's entries include the username.
    subjects: list[Any] = [model for model in apps.get_models() if model._meta.label_lower == subject_type]
    fields = {field.name: field for model in subjects for field in model._meta.concrete_fields}
    return {"username": User._meta.get_field("username")} | fields


def _leaves(value: Any, path: Path = ()) -> Iterator[tuple[Path, Any]]:
    if isinstance(value, dict):
        for key, part in value.items():
            yield from _leaves(part, (*path, key))
    elif value is not None:
        yield path, value


def _shown(value: Any, path: Path, words: dict[Any, Any]) -> str:
    if isinstance(value, dict):
        return "/".join(_shown(one, path, words) for one in value.values())
    if isinstance(value, list):
        between = "~" if path[0] == "method" else " · " if path[0] in _OF_ITEMS else ", "
        return between.join(filter(None, (_shown(one, path, words) for one in value)))
    if value in words:
        return str(words[value])
    if isinstance(value, bool):
        return str(_("Yes") if value else _("No"))
    return "" if value is None else str(in_words(str(value)))
