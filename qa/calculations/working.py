"""A calculation, and the sheet on which it writes its working."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from decimal import Decimal

from qa.calculations.bounds import shown
from qa.calculations.inputs import Given, Input, InputType
from qa.calculations.result import Check, Curve, Entry, Output, Result, Step
from qa.standards.limits import Limit
from qa.standards.numbers import plain, rounded, trimmed
from qa.standards.verdicts import Verdict
from qa.text import Text, same

_SYMBOL = re.compile(r"[A-Za-zΑ-Ωα-ω][A-Za-z0-9]*")
_NO_VALUE = same("—")
_MOST_PLACES_GIVEN = 12
_LACKING = Text("{label}（{clause}）：未提供{inputs}", "{label} ({clause}): not given: {inputs}")


@dataclass(frozen=True, slots=True)
class Calculation:
    kind: str
    title: Text
    inputs: tuple[Input, ...]
    run: Callable[[Given, "Working"], None]
    offers: tuple[str, ...] = ()  # outputs that a pile design can adopt, under the same keys


@dataclass
class Working:
    calculation: Calculation
    given: Given
    verdict: Verdict | None = None
    checks: list[Check] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    not_computed: list[Text] = field(default_factory=list)
    curves: list[Curve] = field(default_factory=list)
    _steps: list[tuple[Step, Decimal]] = field(default_factory=list)
    _symbols: dict[str, str] = field(default_factory=dict)
    _outputs: dict[str, tuple[Output, Text, Text | None, str]] = field(default_factory=dict)
    _judged: dict[Decimal, str] = field(default_factory=dict)  # how each checked value prints

    def let(self, **symbols: Decimal | int) -> None:
        """Name values, so that later formulas print with their numbers put in."""
        self._symbols.update({symbol: shown(value) for symbol, value in symbols.items()})

    def step(
        self,
        label: Text,
        formula: str,
        value: Decimal,
        unit: str,
        clause: str,
        *,
        numbers: str | None = None,
        output: str | None = None,
    ) -> Decimal:
        """Write "symbol = expression". The symbol then stands for the value."""
        symbol, _, expression = formula.partition(" = ")
        if numbers is None:
            numbers = _SYMBOL.sub(lambda found: self._symbols.get(found[0], found[0]), expression)
        self._steps.append((Step(label, formula, numbers, "", unit, clause), value))
        self.let(**{symbol: value})
        if output:
            self.output(output, label, value, unit)
        return value

    def output(self, key: str, label: Text, value: Output, unit: str = "", words: Text | None = None) -> None:
        self._outputs[key] = (
            Decimal(trimmed(value)) if isinstance(value, Decimal) else value,
            label,
            words,
            unit,
        )

    def output_rounded(self, key: str, label: Text, value: Decimal, unit: str, places: int) -> None:
        """For a figure reported to fixed places. Where it was checked and fell short, both print."""
        reported = rounded(value, places)
        words = plain(reported)
        if self.verdict is Verdict.FAIL and reported > value:
            words += f" ({self._printed(value)})"
        self._outputs[key] = (reported, label, same(words), unit)

    def check(
        self,
        key: str,
        label: Text,
        value: Decimal | None,
        limit: Limit,
        unit: str,
        clause: str,
        *,
        outside: Verdict = Verdict.FAIL,
    ) -> Verdict:
        if value is None:
            verdict = Verdict.NA if outside is Verdict.WARN else Verdict.MISSING
            self.checks.append(Check(key, label, verdict, None, str(limit), unit, clause))
            return verdict
        verdict = Verdict.PASS if limit.holds(value) else outside
        printed = shown(value, limit)
        self._judged[value] = max(printed, self._judged.get(value, ""), key=len)
        self.checks.append(Check(key, label, verdict, printed, str(limit), unit, clause))
        return verdict

    def has(self, label: Text, clause: str, *keys: str) -> bool:
        """Whether these inputs were given. If not, the sheet says what was left uncomputed, and why."""
        absent = [i.label for i in self.calculation.inputs if i.key in keys and i.key not in self.given]
        if absent:
            inputs = Text("、".join(text.zh for text in absent), "; ".join(text.en for text in absent))
            self.not_computed.append(_LACKING.format(label=label, clause=clause, inputs=inputs))
        return not absent

    def worst(self) -> Verdict:
        found = {check.verdict for check in self.checks}
        order = (Verdict.FAIL, Verdict.MISSING, Verdict.WARN, Verdict.PASS)
        return next((verdict for verdict in order if verdict in found), Verdict.MISSING)

    def conclude(self, *, compared: bool = True) -> None:
        """The worst of the checks. With no design value to compare, only a failure is a verdict."""
        if compared or self.worst() is Verdict.FAIL:
            self.verdict = self.worst()

    def result(self) -> Result:
        summary = tuple(
            Entry(key, label, words or self._printed(value), unit)
            for key, (value, label, words, unit) in self._outputs.items()
        )
        return Result(
            kind=self.calculation.kind,
            title=self.calculation.title,
            standard=self.given.get("standard"),
            outputs={key: value for key, (value, *_) in self._outputs.items()},
            verdict=self.verdict,
            given=tuple(entry for item in self.calculation.inputs for entry in _entries(item, self.given)),
            summary=summary,
            steps=tuple(replace(step, result=self._printed(value).en) for step, value in self._steps),
            checks=tuple(self.checks),
            notes=tuple(self.notes),
            not_computed=tuple(dict.fromkeys(self.not_computed)),
            curves=tuple(self.curves),
        )

    def _printed(self, value: Output) -> Text:
        if isinstance(value, Decimal):
            return same(self._judged.get(value) or shown(value))
        return _NO_VALUE if value is None else same(str(value))


def _entries(item: Input, given: Given) -> list[Entry]:
    if item.key not in given:
        return []
    value = given[item.key]
    if item.type is InputType.ROWS:
        label = Text("{label} {position}", "{label} {position}")
        return [
            Entry(item.key, label.format(label=item.label, position=position), _row(item, row), "")
            for position, row in enumerate(value, start=1)
        ]
    if item.type is InputType.CHOICE:
        words = dict(item.choices)[value]
    elif item.type is InputType.FLAG:
        words = Text("是", "Yes") if value else Text("否", "No")
    else:
        words = same(", ".join(map(_as_given, value if isinstance(value, list) else [value])))
    return [Entry(item.key, item.label, words, item.unit)]


def _as_given(number: Decimal | int) -> str:
    """One that was itself worked out may not end. It is cut, since rounding could lift it to a limit."""
    whole, _, places = (text := plain(Decimal(number))).partition(".")
    return f"{whole}.{places[:3]}…" if len(places) > _MOST_PLACES_GIVEN else text


def _row(item: Input, row: Given) -> Text:
    cells = [(column.label, f"{plain(row[column.key])} {column.unit}") for column in item.columns]
    return Text(
        "，".join(f"{label.zh} {value}" for label, value in cells),
        ", ".join(f"{label.en} {value}" for label, value in cells),
    )
