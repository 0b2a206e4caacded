"""A refused file given back as xlsx, with its bad cells marked."""

import math
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress

from xlsxwriter.exceptions import OverlappingRange

from qa.problems import Problem
from qa.sheets.files import read_grids
from qa.sheets.formats import FRACTION
from qa.sheets.grid import Grid, column_letters
from qa.sheets.pen import FAILED, Pen, Style
from qa.sheets.raw import FAILURE_SIGN, Broken, Percent, Slope
from qa.sheets.spelling import say
from qa.text import Text

_MOST_COMMENTS = 2000  # Excel crawls with more; the list holds every one
_LIST = Text("问题清单", "Problems")
_LIST_HEADINGS = Text("工作表|行|列|表头|问题", "Sheet|Row|Column|Heading|Problem")


def marked_file(data: bytes | str, problems: Sequence[Problem], *, language: str = "zh") -> bytes:
    """The same cells in the same places, each message on its cell, and a last sheet that lists them all."""
    grids = read_grids(data)
    pen = Pen(epoch_1904=any(grid.epoch_1904 for grid in grids))
    for grid in grids:
        messages: dict[tuple[int, int], list[str]] = defaultdict(list)
        for problem in problems:
            if problem.sheet == grid.name and problem.row:
                messages[problem.row - 1, problem.column_index or 0].append(say(problem.message, language))
        _copy(pen, grid, messages)
    pen.add_sheet(say(_LIST, language))
    pen.sheet.set_column(0, 3, 14)
    pen.sheet.set_column(4, 4, 100)
    for index, heading in enumerate(say(_LIST_HEADINGS, language).split("|")):
        pen.write(0, index, heading, (("bold", True),))
    for row, problem in enumerate(problems, 1):
        letters = None if problem.column_index is None else column_letters(problem.column_index)
        message = f"{FAILURE_SIGN} {say(problem.message, language)}"
        named = problem.column and f"[{problem.column}]"  # so that this sheet is never taken for a table
        for index, cell in enumerate((problem.sheet, problem.row, letters, named, message)):
            pen.write(row, index, cell, (("align", "left"),))
    return pen.close()


def _copy(pen: Pen, grid: Grid, messages: dict[tuple[int, int], list[str]]) -> None:
    pen.add_sheet(grid.name or "Sheet1")
    pen.sheet.set_column(0, max(map(len, grid.rows), default=0), 12)
    for merge in grid.merges:
        with suppress(OverlappingRange):
            pen.merge(*merge)
    widths: dict[int, int] = defaultdict(int)
    for row, index in messages:
        widths[row] = max(widths[row], index + 1)
    comments = 0
    for row, cells in enumerate(grid.rows):
        for index in range(max(len(cells), widths.get(row, 0))):
            said = messages.get((row, index))
            _copy_cell(pen, row, index, grid.cell(row, index), (*FAILED, ("border", 2)) if said else ())
            if said and (comments := comments + 1) <= _MOST_COMMENTS:
                pen.sheet.write_comment(row, index, "\n".join(said), {"x_scale": 2.5, "y_scale": 1.5})


def _copy_cell(pen: Pen, row: int, index: int, cell: object, style: Style) -> None:
    if isinstance(cell, Broken) or (isinstance(cell, float) and not math.isfinite(cell)):
        pen.sheet.write_formula(row, index, "=NA()", pen.format(style), "#N/A")
    elif isinstance(cell, Percent):
        pen.write(row, index, cell.fraction, (("num_format", "0.00#%"), *style))
    elif isinstance(cell, Slope):
        pen.write(row, index, cell, (("num_format", FRACTION), *style))
    elif isinstance(cell, str) and cell:
        pen.write(row, index, cell, (("num_format", "@"), *style))
    else:
        pen.write(row, index, cell, style)
