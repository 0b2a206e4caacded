"""Pile schedules and as-built surveys, as sheets."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from enum import StrEnum
from statistics import median

from qa.problems import Problem
from qa.sheets.piles import pile_key
from qa.sheets.reader import read_table
from qa.sheets.rivals import refuse_rivalled
from qa.sheets.table import Row, Table, Undecided
from qa.standards.common import pile_column
from qa.standards.fields import Column, Kind, column
from qa.text import Text

Point = tuple[Decimal, Decimal]  # north, east; in m


class Axes(StrEnum):
    """Which way X, or a file's first coordinate, runs. Columns headed north and east need no telling."""

    X_NORTH = "x_north"  # as Chinese surveys write it
    X_EAST = "x_east"  # as CAD and CASS do


def _axis(key: str, zh: str, en: str, *names: str, designed: bool) -> Column:
    shapes = ("{}", "{}坐标", "坐标{}", "{}值", *(("设计{}", "设计{}坐标", "设计坐标{}") if designed else ()))
    return column(key, zh, en, "m", signed=True, synonyms=tuple(s.format(n) for s in shapes for n in names))


def _named_axes(*, designed: bool) -> tuple[Column, ...]:
    north = ("北", "纵", "N", "Northing", "北坐标X", "纵坐标X", "X北", "Y北", "NX")
    east = ("东", "横", "E", "Easting", "东坐标Y", "横坐标Y", "Y东", "X东", "EY")
    return (
        _axis("north_m", "北坐标", "North", *north, designed=designed),
        _axis("east_m", "东坐标", "East", *east, designed=designed),
    )


def _lettered_axes(*, designed: bool) -> tuple[Column, ...]:
    return tuple(_axis(f"{n.lower()}_m", f"{n}坐标", n, n, designed=designed) for n in "XY")


def _level(zh: str, *synonyms: str) -> Column:
    return column(
        "level_m",
        zh,
        "Level",
        "m",
        signed=True,
        synonyms=("桩顶标高", "标高", "H", "Z", "Top level", *synonyms),
    )


PILE = replace(pile_column(), synonyms=(*pile_column().synonyms, "点号", "点名", "编号", "Point"))
_PLACES = (("edge", Text("边桩", "Edge")), ("inner", Text("中间桩", "Inner")))
_OTHER_PLACES = (("edge", ("角桩", "边角桩", "Corner")), ("inner", ("中桩", "内桩", "内部桩", "Interior")))

# These are what a template or an export prints. A file may have X and Y in place of north and east.
SCHEDULE_COLUMNS = (
    PILE,
    *_named_axes(designed=True),
    _level("设计桩顶标高"),
    column(
        "place",
        "位置",
        "Place",
        kind=Kind.CHOICE,
        choices=_PLACES,
        other_words=_OTHER_PLACES,
        synonyms=("桩位类型", "边桩/中间桩"),
    ),
    column("strip_azimuth_deg", "条基方位角", "Strip direction", "°", synonyms=("条基方向", "方位角")),
    column("design", "桩型", "Design", kind=Kind.TEXT, synonyms=("桩设计", "设计编号")),
    column("lot", "检验批", "Lot", kind=Kind.TEXT, synonyms=("检验批名称", "检验批编号")),
)
MEASURED_XY = _lettered_axes(designed=False)
MEASURED_LEVEL = _level("实测桩顶标高")
SURVEY_COLUMNS = (
    PILE,
    *_named_axes(designed=False),
    MEASURED_LEVEL,
    column("diameter_mm", "实测桩径", "Measured diameter", "mm", synonyms=("桩径", "直径", "Diameter")),
)

# Beside a column that says it was measured, a plain X or 桩径 is likely the design's.
_MEASURED_TOO = {
    keys: re.compile(f"(?=.*(?:实测|实际|竣工|复测|measured|actual|asbuilt))(?!.*偏).*(?:{words})")
    for keys, words in {
        ("north_m", "east_m", "x_m", "y_m"): "[xy北东]|坐标",
        ("level_m",): "标高|level",
        ("diameter_mm",): "径|diam",
    }.items()
}
_HALF_A_POINT = Text("两个坐标须同时填写", "Both coordinates are needed")
_BOTH_KINDS = Text(
    "同时有北、东坐标和 X、Y 坐标；请只保留一组", "Both north/east and X/Y are given; keep one pair"
)
_WHICH_AXES = Text(
    "文件没有写明哪个坐标是北、哪个是东：请选择坐标轴方向",
    "The file does not say which coordinate is north and which is east: choose which way the axes run",
)
_NOTHING_SURVEYED = Text("此行没有任何实测值", "This row has no surveyed value")


def read_schedule(
    data: bytes | str,
    *,
    axes: Axes | None,
    mapping: Mapping[str, str] | None = None,
    extra: Sequence[Column] = (),
) -> Table:
    """Rows of `SCHEDULE_COLUMNS`. Only the pile number is needed."""
    return _read_points((*SCHEDULE_COLUMNS, *_lettered_axes(designed=True), *extra), data, axes, mapping)


def read_survey(
    data: bytes | str,
    *,
    axes: Axes | None,
    mapping: Mapping[str, str] | None = None,
    extra: Sequence[Column] = (),
) -> Table:
    """Rows of `SURVEY_COLUMNS`."""
    table = _read_points((*SURVEY_COLUMNS, *MEASURED_XY, *extra), data, axes, mapping)
    for row in table.good_rows:
        if all(row.values.get(column.key) is None for column in SURVEY_COLUMNS[1:]):
            row.refuse(_NOTHING_SURVEYED)
    for keys, words in _MEASURED_TOO.items():
        refuse_rivalled(table, keys, words)
    return table


def _read_points(
    columns: Sequence[Column], data: bytes | str, axes: Axes | None, mapping: Mapping[str, str] | None
) -> Table:
    """Units may number their piles alike, so a number that recurs is left for the import to judge."""
    table = read_table(columns, data, mapping=mapping, unique=False)
    for row in table.rows:
        orient(row, axes)
    return table


def orient(row: Row, axes: Axes | None) -> None:
    """Turn a row's X and Y into north and east. Only a row that has them needs `axes`."""
    values = row.values
    named, lettered = ("north_m", "east_m"), ("x_m", "y_m") if axes is Axes.X_NORTH else ("y_m", "x_m")
    if any(values.get(key) is not None for key in lettered):
        if axes is None:
            raise Undecided(Problem(_WHICH_AXES))
        if any(values.get(key) is not None for key in named):
            row.refuse(_BOTH_KINDS, "x_m")
        used = lettered
    else:
        used = named if any(key in values for key in named) else lettered
    present = any(key in values for key in used)
    point = [values.get(key) for key in used]
    for key in lettered:
        values.pop(key, None)
    if point.count(None) == 1 and not any(problem.field in used for problem in row.problems):
        row.refuse(_HALF_A_POINT, used[point.index(None)])
    if present:
        values.update(zip(named, point, strict=True))


def swapped_fits_better(rows: Sequence[Row], known: Mapping[str, Point]) -> bool:
    """Whether these points would stand ten times nearer their piles' `known` places with the axes swapped."""
    places = {pile_key(number): tuple(map(float, point)) for number, point in known.items()}
    as_read, swapped = [], []
    for row in rows:
        place = places.get(pile_key(row.values.get("pile") or ""))
        north, east = row.values.get("north_m"), row.values.get("east_m")
        if place and north is not None and east is not None:
            as_read.append(math.dist(place, (float(north), float(east))))
            swapped.append(math.dist(place, (float(east), float(north))))
    # Piles on the diagonal fit either way and say nothing.
    telling = [(a, b) for a, b in zip(as_read, swapped, strict=True) if max(a, b) > 0.5]
    return bool(telling) and median(a for a, _ in telling) > 10 * median(b for _, b in telling)
