"""A pile schedule from a DXF drawing."""

from qa.problems import Problem, Refused
from qa.sheets.cells import read_value
from qa.sheets.coordinates import PILE, SCHEDULE_COLUMNS, Axes, orient
from qa.sheets.drawing import Drawing, Mark, find_marks, survey_drawing
from qa.sheets.grid import check_size
from qa.sheets.guard import guarded
from qa.sheets.raw import shown
from qa.sheets.reader import refuse_repeats
from qa.sheets.table import Row, Table
from qa.text import Text

_NO_MARKS = Text("图层“{layer}”上没有圆或块", "The layer “{layer}” has no circles or block inserts")
_NO_TEXT = Text("位于 ({x}, {y}) 的桩没有桩号文字", "The pile at ({x}, {y}) has no text for its number")
_TIE = Text(
    "位于 ({x}, {y}) 的桩与“{text}”和“{rival}”一样近；请移动文字，或指定桩号所在的图层",
    "The pile at ({x}, {y}) is as near to “{text}” as to “{rival}”; move a text or choose the numbers' layer",
)


def read_layers(data: bytes) -> Drawing:
    """The layers that hold marks or texts, the fullest first."""
    check_size(data)
    return guarded(survey_drawing, data)


def read_dxf(data: bytes, *, layer: str, unit: str, axes: Axes, text_layer: str | None = None) -> Table:
    """Rows of pile, north_m and east_m, numbered in the drawing's order. `unit` is mm or m."""
    check_size(data)
    marks = guarded(find_marks, data, layer, text_layer)
    table = Table([_row(number, mark, unit, axes) for number, mark in enumerate(marks, 1)])
    refuse_repeats(table.rows, PILE.key)
    if not marks:
        table.faults.append(Problem(_NO_MARKS.format(layer=shown(layer))))
    return table


def _row(number: int, mark: Mark, unit: str, axes: Axes) -> Row:
    row = Row(None, number, {}, {})
    coordinate = SCHEDULE_COLUMNS[1].fields[0]
    for key, field, raw in (
        ("pile", PILE.fields[0], mark.text),
        ("x_m", coordinate, mark.x),
        ("y_m", coordinate, mark.y),
    ):
        try:
            row.values[key] = read_value(field, raw, unit=unit)
        except Refused as refused:
            row.refuse(refused.problems[0].message, key)
    where = {"x": shown(mark.x), "y": shown(mark.y)}
    if mark.rival:
        row.refuse(_TIE.format(text=shown(mark.text), rival=shown(mark.rival), **where), "pile")
    elif not row.problems and not row.values["pile"]:
        row.refuse(_NO_TEXT.format(**where), "pile")
    orient(row, axes)
    return row
