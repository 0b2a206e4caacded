"""沉降观测记录: each point's readings by date, and their curves (DB37/T 5140, 3.0.5)."""

import datetime as dt
from dataclasses import dataclass

from qa.pdf.blocks import facts, notes, signature_line, signer
from qa.pdf.content import Fact
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp
from qa.pdf.plot import Curve, Plot, plotted
from qa.pdf.table import Cell, Row, Strip

_TITLE = "沉降观测记录"
_POINTS_ACROSS = 3
_POINTS_PER_PLOT = 6


@dataclass(frozen=True, slots=True)
class Observation:
    date: str  # 2026-04-20
    level_m: str
    step_mm: str  # since the last reading; downward is positive
    total_mm: str
    stage: str = ""  # 荷载或施工进度


@dataclass(frozen=True, slots=True)
class SettlementPoint:
    name: str
    observations: tuple[Observation, ...]  # in order of date


@dataclass(frozen=True, slots=True, kw_only=True)
class SettlementRecord:
    facts: tuple[Fact, ...]  # 工程名称, 观测单位, 水准基点, 仪器
    points: tuple[SettlementPoint, ...]
    notes: tuple[str, ...] = ()


def settlement_record(record: SettlementRecord, stamp: Stamp) -> Pdf:
    document = Document(_TITLE, stamp)
    body = facts(document, record.facts)
    points = record.points
    for start in range(0, len(points), _POINTS_ACROSS):
        body += [Strip(6), *_table(document, points[start : start + _POINTS_ACROSS])]
    if dates := [observation.date for point in points for observation in point.observations]:
        curves = tuple(_curve(point, dt.date.fromisoformat(min(dates))) for point in points)
        for start in range(0, len(curves), _POINTS_PER_PLOT):
            shown = curves[start : start + _POINTS_PER_PLOT]
            plot = Plot("时间—沉降曲线", f"自 {min(dates)} 起的天数 t (d)", "累计沉降 s (mm)", shown)
            body += plotted(document, plot)
    body += notes(document, ["沉降量以下沉为正。", *record.notes])
    roles = [signer("观测"), signer("计算"), signer("技术负责人"), signer("监理工程师")]
    document.add(closed(body, signature_line(document, roles)), head=document.heading(_TITLE))
    return document.finish()


def _table(document: Document, points: tuple[SettlementPoint, ...]) -> list[Strip]:
    header: list[Row] = [
        [
            Cell("观测日期", rows=2),
            Cell("荷载或\n施工进度", rows=2),
            *(Cell(point.name, 3) for point in points),
        ],
        ["高程\n(m)", "本次沉降\n(mm)", "累计沉降\n(mm)"] * len(points),
    ]
    # A point read twice in a day gets a second row for that day.
    visits: dict[tuple[str, int], dict[int, Observation]] = {}
    for column, point in enumerate(points):
        for index, seen in enumerate(point.observations):
            repeat = sum(earlier.date == seen.date for earlier in point.observations[:index])
            visits.setdefault((seen.date, repeat), {})[column] = seen
    rows = []
    for (date, _), visit in sorted(visits.items()):
        row = [date, "；".join(dict.fromkeys(seen.stage for seen in visit.values() if seen.stage))]
        for found in map(visit.get, range(len(points))):
            row += [found.level_m, found.step_mm, found.total_mm] if found else ["/"] * 3
        rows.append(row)
    return document.grid([56, 64, *[42] * 3 * len(points)], size=8).table(header, rows, height=16)


def _curve(point: SettlementPoint, start: dt.date) -> Curve:
    return Curve(
        point.name,
        tuple(
            ((dt.date.fromisoformat(seen.date) - start).days, float(seen.total_mm))
            for seen in point.observations
            if seen.total_mm
        ),
    )
