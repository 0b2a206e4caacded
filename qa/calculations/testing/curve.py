"""A static load test's readings: the loading branch, which is evaluated, and the unloading one."""

from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from qa.calculations.bounds import shown
from qa.calculations.inputs import Given, numbers
from qa.calculations.reading import refusal
from qa.calculations.result import Curve, Point
from qa.calculations.working import Working
from qa.text import Text

USUAL_STEPS = 8  # DB13, C.0.5
GAUGE_DIP_MM = Decimal(1)  # a greater rise under a growing load is a slip, not a gauge's scatter
_ORIGIN = (Decimal(0), Decimal(0))

SETTLEMENTS = numbers(
    "settlement_mm",
    "累计沉降",
    "Total settlement",
    "mm",
    least=0,
    most=2000,
    hint=Text("与各级荷载一一对应；卸载读数可接在后面", "One for each load; unloading may follow"),
)


@dataclass(frozen=True, slots=True)
class LoadCurve:
    read: tuple[Point, ...]  # the loading branch as read, from the origin
    steps: tuple[Point, ...]  # one point for each load, at the greatest settlement so far
    unloading: tuple[Point, ...]

    @property
    def greatest(self) -> Decimal:
        return self.steps[-1][0]

    def load_at(self, settlement: Decimal) -> tuple[Decimal, str] | None:
        """The load at which the curve first reaches a settlement, with the sum that gives it."""
        for (load0, s0), (load1, s1) in pairwise(self.steps):
            if s1 >= settlement:
                a, b, x, y, s = map(shown, (load0, load1, s0, s1, settlement))
                load = load0 + (load1 - load0) * (settlement - s0) / (s1 - s0)
                return load, f"{a} + ({b} - {a}) × ({s} - {x}) / ({y} - {x})"
        return None

    def plot(self, title: Text, x_label: Text, marked: Decimal, marked_label: Text) -> Curve:
        (load0, s0), (load1, s1) = next(pair for pair in pairwise(self.steps) if pair[1][0] >= marked)
        point = (marked, s0 + (s1 - s0) * (marked - load0) / (load1 - load0))
        unloading = (self.read[-1], *self.unloading) if self.unloading else ()
        y_label = Text("沉降 s (mm)", "Settlement s (mm)")
        return Curve(title, x_label, y_label, self.read, unloading, point, marked_label)


def lowest(symbols: list[str]) -> str:
    return symbols[0] if len(symbols) == 1 else f"min({', '.join(symbols)})"


def read_curve(given: Given, key: str, work: Working) -> LoadCurve:
    loads, settlements = given[key], given["settlement_mm"]
    if len(loads) != len(settlements):
        raise refusal(
            "settlement_mm",
            "荷载有 {loads} 个读数，沉降有 {settlements} 个，两者应一一对应",
            "There are {loads} loads but {settlements} settlements; each load needs one",
            loads=len(loads),
            settlements=len(settlements),
        )
    points = list(zip(loads, settlements, strict=True))
    loaded = _loading_length(loads, key)
    steps = _steps(points[:loaded], work)
    if len(steps) == 1:
        raise refusal(key, "没有加载读数：各级荷载均为 0", "There is no loading step: every load is zero")
    if not steps[-1][1]:
        raise refusal(
            "settlement_mm", "各级沉降均为 0，请核对读数", "Every settlement is zero; check the readings"
        )
    if len(steps) - 1 < USUAL_STEPS:
        work.notes.append(
            Text("加载不足 8 级，曲线较粗略。", "With under 8 loading steps the curve is coarse.")
        )
    if any(settlement > steps[-1][1] + GAUGE_DIP_MM for _, settlement in points[loaded:]):
        work.notes.append(
            Text(
                "荷载回落后沉降仍在增大。卸载段不参与评定，请核实是否已经破坏或读数次序有误。",
                "Settlement grew after the load fell. Unloading is not evaluated: "
                "find out whether the test failed there or the readings are out of order.",
            )
        )
    read = points[:loaded] if points[0] == _ORIGIN else [_ORIGIN, *points[:loaded]]
    return LoadCurve(tuple(read), tuple(steps), tuple(points[loaded:]))


def _loading_length(loads: list[Decimal], key: str) -> int:
    falls = next((i for i in range(1, len(loads)) if loads[i] < loads[i - 1]), len(loads))
    if falls == 1 < len(loads):
        raise refusal(
            key,
            "荷载从第一项起就在减小。应先逐级加载，再逐级卸载",
            "The loads fall from the first one on. Give the loading steps first, in rising order",
        )
    if any(later > earlier for earlier, later in pairwise(loads[falls:])):
        raise refusal(
            key,
            "荷载次序有误：第 {position} 项降到 {load} 后又增大。应先逐级加载，再逐级卸载",
            "The loads are out of order: no. {position} falls to {load}, and a later one rises again",
            position=falls + 1,
            load=loads[falls],
        )
    return falls


def _steps(points: list[Point], work: Working) -> list[Point]:
    steps = {_ORIGIN[0]: _ORIGIN[1]}
    deepest = Decimal(0)
    for position, (load, settlement) in enumerate(points, start=1):
        if not load and settlement:
            raise refusal("settlement_mm", "加载前的沉降应为 0", "The settlement before loading must be zero")
        if settlement < deepest - GAUGE_DIP_MM:
            raise refusal(
                "settlement_mm",
                "第 {position} 项沉降由 {deepest} mm 减小到 {settlement} mm，而荷载未减小。应填累计沉降",
                "Settlement no. {position} falls from {deepest} to {settlement} mm though the load does not. "
                "Give total settlements",
                position=position,
                deepest=deepest,
                settlement=settlement,
            )
        if settlement < deepest:
            note = Text(
                "第 {position} 项沉降略小于此前读数，按此前的 {deepest} mm 评定。",
                "Settlement no. {position} dips; the earlier {deepest} mm is used in its place.",
            )
            work.notes.append(note.format(position=position, deepest=shown(deepest)))
        steps[load] = deepest = max(deepest, settlement)
    return list(steps.items())
