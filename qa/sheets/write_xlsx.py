"""A table as a form in Excel, set up for printing."""

import datetime as dt
from collections.abc import Iterable, Sequence
from decimal import Decimal
from itertools import groupby

from qa.sheets.dates import read_time
from qa.sheets.layout import Form, Line, heading_path
from qa.sheets.pen import DOUBTED, FAILED, Pen, Style, date_format
from qa.sheets.raw import FAILURE_SIGN, NO_HABITS, Verbatim, text_width
from qa.sheets.spelling import cell_text, needs_marking, say
from qa.sheets.units import places
from qa.standards.fields import Column, Kind
from qa.text import Text

_FLOAT_DIGITS = 15
_A3_FROM_COLUMNS = 24
_SPLIT_FROM_COLUMNS = 36
_A3_CHARACTERS = 142
_LINE_POINTS = 14
_CELL: Style = (("border", 1), ("align", "center"), ("valign", "vcenter"), ("font_size", 10))
_WORDS: Style = (*_CELL, ("text_wrap", True), ("num_format", "@"))
_HEADING: Style = (*_WORDS, ("bold", True), ("bg_color", "#F2F2F2"))
_TITLE: Style = (("bold", True), ("font_size", 16), ("align", "center"), ("valign", "vcenter"))
_PLAIN: Style = (("font_size", 10), ("valign", "vcenter"), ("text_wrap", True))
_FOOTER = Text("&C第 &P 页 共 &N 页", "&CPage &P of &N")
_SHEET = Text("记录", "Record")
_NO_FORM = Form()


def write_xlsx(
    columns: Sequence[Column],
    lines: Iterable[Line],
    *,
    form: Form = _NO_FORM,
    language: str = "zh",
    blank_rows: int = 0,
) -> bytes:
    """`blank_rows` are ruled and formatted for typing in, as in a template."""
    pen = Pen()
    pen.add_sheet(say(_SHEET, language))
    widths = [_width(column, language) for column in columns]
    for index, width in enumerate(widths):
        pen.sheet.set_column(index, index, width)
    page = _first_page(columns)
    row = 0
    if form.title:
        pen.sheet.set_row(0, 32)
        row = _spread(pen, 0, [form.title], page, _TITLE)
    colon = ": " if language.startswith("en") else "："
    head = [f"{label}{colon}{value}" for label, value in form.head]
    for start in range(0, len(head), 4):
        pen.sheet.set_row(row, 28)
        row = _spread(pen, row, head[start : start + 4], page, _PLAIN)
    row = _header(pen, row, [heading_path(column, language) for column in columns], widths)
    _set_up_page(pen, columns, widths, row, language)
    for line in lines:
        cells = [_cell(column, line, language) for column in columns]
        tall = max(_lines(value, width) for (value, _), width in zip(cells, widths, strict=True))
        if tall > 1:
            pen.sheet.set_row(row, min(_LINE_POINTS * tall + 2, 409))
        for index, cell in enumerate(cells):
            pen.write(row, index, *cell)
        row += 1
    for _ in range(blank_rows):
        pen.sheet.set_row(row, 20)
        for index, column in enumerate(columns):
            pen.write(row, index, "", _blank_style(column))
        row += 1
    row += 1
    for texts in (*([note] for note in form.foot), [f"{name}：" for name in form.signatures]):
        pen.sheet.set_row(row, 28)
        row = _spread(pen, row, texts, page, _PLAIN)
    return pen.close()


def _spread(pen: Pen, row: int, texts: Sequence[str], width: int, style: Style) -> int:
    """Share a row out evenly, and give the next row."""
    if len(texts) > width:
        texts = ["    ".join(texts)]
    for n, text in enumerate(texts):
        left = n * width // len(texts)
        pen.merge(row, left, row, (n + 1) * width // len(texts) - 1)
        pen.write(row, left, text, style)
    return row + 1


def _header(pen: Pen, top: int, paths: list[list[str]], widths: list[int]) -> int:
    depth = max(map(len, paths))
    lines = max(_lines(path[-1], width - 1) for path, width in zip(paths, widths, strict=True))
    for level in range(depth):
        pen.sheet.set_row(
            top + level, 18 if level < depth - 1 else max(18, _LINE_POINTS * (lines + 2 - depth) + 4)
        )
        index = 0
        for path, run in groupby(
            paths, key=lambda path: path[: level + 1] if len(path) > level + 1 else id(path)
        ):
            count = len(list(run))
            text = paths[index][level] if level < len(paths[index]) else ""
            if text:
                bottom = top + level if isinstance(path, list) else top + depth - 1
                pen.merge(top + level, index, bottom, index + count - 1)
            for n in range(count):
                pen.write(top + level, index + n, "" if n else text, _HEADING)
            index += count
    return top + depth


def _lines(value: object, width: int) -> int:
    return (
        sum(-(-text_width(part) // width) or 1 for part in value.split("\n")) if isinstance(value, str) else 1
    )


def _first_page(columns: Sequence[Column]) -> int:
    """How many columns it takes. Where all would print too small, the form's own have it to themselves."""
    if len(columns) < _SPLIT_FROM_COLUMNS:
        return len(columns)
    return next((n for n, column in enumerate(columns) if n and not column.on_form), len(columns))


def _set_up_page(
    pen: Pen, columns: Sequence[Column], widths: list[int], first_row: int, language: str
) -> None:
    sheet, page = pen.sheet, _first_page(columns)
    kept = next((n + 1 for n, column in enumerate(columns[:4]) if column.fields[0].kind is Kind.PILE), 0)
    sheet.set_paper(8 if len(columns) >= _A3_FROM_COLUMNS else 9)
    if len(columns) > 8:
        sheet.set_landscape()
    if page == len(columns):
        sheet.fit_to_pages(1, 0)
    else:  # Excel ignores a page break when it fits to pages
        widest = max(sum(widths[:page]), sum(widths[:kept] + widths[page:]))
        sheet.set_print_scale(max(10, min(100, 100 * _A3_CHARACTERS // widest)))
        sheet.set_v_pagebreaks([page])
        sheet.print_across()
        sheet.repeat_columns(0, max(0, kept - 1))
    sheet.center_horizontally()
    sheet.set_margins(0.4, 0.4, 0.6, 0.7)
    sheet.repeat_rows(0, first_row - 1)
    sheet.set_footer(say(_FOOTER, language))
    sheet.freeze_panes(first_row, kept)
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})


def _width(column: Column, language: str) -> int:
    field = column.fields[0]
    longest_word = max(map(len, column.label.en.split()), default=0) + 3 if language.startswith("en") else 0
    if field.kind is Kind.TEXT:
        return 22 if field.max_length > 100 else 7 if field.max_length <= 20 else 13
    if len(column.fields) > 1:
        return 13
    return max(longest_word, {Kind.DATE: 11, Kind.PILE: 10, Kind.TIME: 7}.get(field.kind, 9))


def _cell(column: Column, line: Line, language: str) -> tuple[object, Style]:
    mark: Style = ()
    sign = ""
    if line.failed and any(field.key in line.failed for field in column.fields):
        mark, sign = FAILED, f'"{FAILURE_SIGN}"'
    elif line.doubted and any(field.key in line.doubted for field in column.fields):
        mark = DOUBTED
    value, shape = _value(column, line, language)
    # The sign is part of the format, so that the cell still holds only its value.
    return value, (*(_WORDS if shape == "@" else _CELL), ("num_format", sign + shape), *mark)


def _value(column: Column, line: Line, language: str) -> tuple[object, str]:
    """A real number, date or time wherever Excel can hold it exactly."""
    value = line.values.get(column.key) if len(column.fields) == 1 else None
    kind = column.fields[0].kind
    if isinstance(value, Decimal) and len(value.as_tuple().digits) <= _FLOAT_DIGITS:
        return float(value), "0." + "0" * places(value) if places(value) > 0 else "0"
    if kind is Kind.DATE and isinstance(value, dt.date):
        return value, date_format(value)
    text = cell_text(column, line.values, language)
    if kind is Kind.TIME and value is not None and isinstance(time := read_time(text, NO_HABITS), dt.time):
        return time, date_format(time)
    return Verbatim(text) if needs_marking(column, text) else text, "@"


def _blank_style(column: Column) -> Style:
    """Text wherever Excel would turn 1-2, 20/2 or 22-24 into a date."""
    field = column.fields[0]
    if len(column.fields) > 1 or field.ranged or field.unit == "%":
        return _WORDS
    shape = {Kind.NUMBER: "General", Kind.DATE: "yyyy-mm-dd", Kind.TIME: "hh:mm"}.get(field.kind)
    return (*_CELL, ("num_format", shape)) if shape else _WORDS
