"""Pile schedules and as-built surveys, as sheets or CASS .dat files."""

import math
import re
from collections.abc import Mapping, Sequence
from decimal import Decimal
from enum import StrEnum
from statistics import median

from qa.problems import Problem
from qa.sheets.delimited import decode, read_delimited
from qa.sheets.grid import check_size
from qa.sheets.habits import habits_of
from qa.sheets.head import HeadReader
from qa.sheets.piles import pile_key
from qa.sheets.reader import header_in_order, read_table, refuse_repeats
from qa.sheets.rows import SheetReader
from qa.sheets.table import Row, Table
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
    return (
        _axis("north_m", "北坐标", "North", "北", "N", "Northing", "北坐标X", "X北", designed=designed),
        _axis("east_m", "东坐标", "East", "东", "E", "Easting", "东坐标Y", "Y东", designed=designed),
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


PILE = Column(pile_column().label, pile_column().fields, synonyms=("点号", "点名", "编号", "Point"))
_PLACES = (("edge", Text("边桩", "Edge")), ("inner", Text("中间桩", "Inner")))

# These are what a template or an export prints. A file may have X and Y in place of north and east.
SCHEDULE_COLUMNS = (
    PILE,
    *_named_axes(designed=True),
    _level("设计桩顶标高"),
    column("place", "位置", "Place", kind=Kind.CHOICE, choices=_PLACES, synonyms=("桩位类型", "边桩/中间桩")),
    column("strip_azimuth_deg", "条基方位角", "Strip direction", "°", synonyms=("条基方向", "方位角")),
    column("design", "桩型", "Design", kind=Kind.TEXT, synonyms=("桩设计", "设计编号")),
    column("lot", "检验批", "Lot", kind=Kind.TEXT, synonyms=("检验批名称", "检验批编号")),
)
SURVEY_COLUMNS = (
    PILE,
    *_named_axes(designed=False),
    _level("实测桩顶标高"),
    column("diameter_mm", "实测桩径", "Measured diameter", "mm", synonyms=("桩径", "Diameter")),
)

_CASS_LINE = re.compile(r"[^,]*,[^,]*(?:,\s*[+-]?[0-9]+(?:\.[0-9]*)?\s*){2},\s*[+-]?[0-9.]*\s*,?")
_HALF_A_POINT = Text("两个坐标须同时填写", "Both coordinates are needed")
_BOTH_KINDS = Text(
    "同时有北、东坐标和 X、Y 坐标；请只保留一组", "Both north/east and X/Y are given; keep one pair"
)
_NOTHING_SURVEYED = Text("此行没有任何实测值", "This row has no surveyed value")
_NOT_CASS = Text(
    "应为 5 项：点号,编码,东坐标,北坐标,高程", "Five values are needed: point, code, east, north, level"
)
_NO_POINTS = Text("文件中没有坐标点", "The file has no points")


def read_schedule(
    data: bytes | str,
    *,
    axes: Axes,
    mapping: Mapping[str, str] | None = None,
    extra: Sequence[Column] = (),
    unique: bool = True,
) -> Table:
    """Rows of `SCHEDULE_COLUMNS`. Only the pile number is needed."""
    table = read_table(
        (*SCHEDULE_COLUMNS, *_lettered_axes(designed=True), *extra), data, mapping=mapping, unique=unique
    )
    for row in table.rows:
        orient(row, axes)
    return table


def read_survey(
    data: bytes | str,
    *,
    axes: Axes,
    mapping: Mapping[str, str] | None = None,
    extra: Sequence[Column] = (),
    unique: bool = True,
) -> Table:
    """Rows of `SURVEY_COLUMNS`."""
    table = read_table(
        (*SURVEY_COLUMNS, *_lettered_axes(designed=False), *extra), data, mapping=mapping, unique=unique
    )
    for row in table.rows:
        orient(row, axes)
        if not row.problems and all(row.values.get(column.key) is None for column in SURVEY_COLUMNS[1:]):
            row.refuse(_NOTHING_SURVEYED)
    return table


def is_cass(data: bytes | str) -> bool:
    """Whether it starts with points, perhaps after their count, and not with a header."""
    start = data[:2000] if isinstance(data, str) else data[:2000].replace(b"\0", b"").decode("latin-1")
    lines = [line for line in re.split(r"[\r\n]+", start) if "," in line]
    return bool(lines) and bool(_CASS_LINE.fullmatch(lines[0]))


def read_cass(data: bytes | str, *, axes: Axes, number_in_code: bool = False) -> Table:
    """Rows of pile, north_m, east_m and level_m. CASS itself writes east first: `Axes.X_EAST`."""
    check_size(data)
    grid = read_delimited(data if isinstance(data, str) else decode(data))
    for cells in grid.rows:
        if len(cells) > 5 and not any(cells[5:]):
            del cells[5:]
    if first := next(filter(None, grid.rows), None):  # older versions start with the number of points
        first[:] = [] if first[0].isdigit() and not any(first[1:]) else first
    other = column("label", "编码", "Code", kind=Kind.TEXT)
    names = (other, PILE) if number_in_code else (PILE, other)
    table = Table()
    header = header_in_order((*names, *_lettered_axes(designed=False), _level("高程")))
    SheetReader(table, grid, [header], PILE, HeadReader(), habits_of([(grid, [header])])[0]).read()
    for row in table.rows:
        row.values.pop("label", None)
        orient(row, axes)
        if len(grid.rows[row.number - 1]) != 5 or not (row.problems or row.values["north_m"] is not None):
            row.refuse(_NOT_CASS)
    refuse_repeats(table.rows, PILE.key)
    if not table.rows:
        table.faults.append(Problem(_NO_POINTS))
    return table


def orient(row: Row, axes: Axes) -> None:
    """Turn a row's X and Y into north and east."""
    values = row.values
    named, lettered = ("north_m", "east_m"), ("x_m", "y_m") if axes is Axes.X_NORTH else ("y_m", "x_m")
    if any(values.get(key) is not None for key in lettered):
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
