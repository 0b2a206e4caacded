"""What a calculation gives back, and its stored form."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from decimal import Decimal
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

from qa.standards.numbers import plain
from qa.standards.verdicts import Verdict
from qa.text import Text

Output = Decimal | int | str | None
Point = tuple[Decimal, Decimal]  # load, settlement


@dataclass(frozen=True, slots=True)
class Entry:
    """An input or an output as it prints."""

    key: str
    label: Text
    value: Text
    unit: str


@dataclass(frozen=True, slots=True)
class Step:
    """One line of the working: formula = numbers = result."""

    label: Text
    formula: str
    numbers: str  # empty for a value that is looked up
    result: str
    unit: str
    clause: str


@dataclass(frozen=True, slots=True)
class Check:
    key: str
    label: Text
    verdict: Verdict
    value: str | None
    limit: str
    unit: str
    clause: str


@dataclass(frozen=True, slots=True)
class Curve:
    title: Text
    x_label: Text
    y_label: Text  # settlement, drawn downwards
    points: tuple[Point, ...]  # from the origin
    unloading: tuple[Point, ...]  # from the last loading point, or empty
    marked: Point
    marked_label: Text


@dataclass(frozen=True, slots=True)
class Result:
    kind: str
    title: Text
    standard: str | None
    outputs: dict[str, Output]
    verdict: Verdict | None
    given: tuple[Entry, ...]
    summary: tuple[Entry, ...]  # the outputs, rounded for people
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    notes: tuple[Text, ...]
    not_computed: tuple[Text, ...]
    curves: tuple[Curve, ...]

    def to_json(self) -> dict[str, Any]:
        """The outputs stand at the top level; `verdict` is there only when there is one."""
        rest = {field.name: _dump(getattr(self, field.name)) for field in fields(self)}
        outputs = {key: _dump(value) for key, value in rest.pop("outputs").items()}
        verdict = {"verdict": found} if (found := rest.pop("verdict")) else {}
        return {"kind": self.kind, **outputs, **verdict, **rest}

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> "Result":
        outputs = {entry["key"]: _output(stored[entry["key"]]) for entry in stored["summary"]}
        result: Result = _load(cls, {"verdict": None, **stored, "outputs": outputs})
        return result


def _output(stored: str | int | None) -> Output:
    return Decimal(stored) if isinstance(stored, str) and not stored.isidentifier() else stored


def _dump(value: Any) -> Any:
    if is_dataclass(value):
        return {field.name: _dump(getattr(value, field.name)) for field in fields(value)}
    if isinstance(value, tuple):
        return [_dump(item) for item in value]
    if isinstance(value, Decimal):
        return plain(value)
    return value.value if isinstance(value, Verdict) else value


def _load(shape: Any, stored: Any) -> Any:
    """The reverse of `_dump`, led by the annotations above."""
    if stored is None or get_origin(shape) is dict:
        return stored
    if get_origin(shape) is UnionType:
        return _load(next(arg for arg in get_args(shape) if arg is not NoneType), stored)
    if get_origin(shape) is tuple:
        return tuple(_load(get_args(shape)[0], item) for item in stored)
    if isinstance(shape, type) and is_dataclass(shape):
        return shape(**{name: _load(hint, stored[name]) for name, hint in get_type_hints(shape).items()})
    return shape(stored)
