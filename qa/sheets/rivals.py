"""A column that was not recognised may hold the measurement, where the value that was read is only nominal."""

import re
from collections.abc import Collection

from qa.problems import Problem
from qa.sheets.finding import is_figure
from qa.sheets.headings import name_key
from qa.sheets.table import Row, Table
from qa.text import Text

_RIVAL = Text(
    "此列未识别，但可能才是实测值；请改正表头，或手动指定此列（不需要的可选忽略）",
    "This column is not recognised, yet may hold the measurement; mend its heading, or map or ignore it by hand",
)


def refuse_rivalled(table: Table, keys: Collection[str], words: re.Pattern[str]) -> None:
    """Each row that took one of `keys` from elsewhere, beside a column of figures whose heading has `words`."""

    def is_nominal(row: Row, key: str) -> bool:
        if heading := row.headings.get(key):
            return not words.match(name_key(heading.text))
        return key in row.borrowed

    for column in table.unrecognised:
        heading = " ".join(column.path)
        if words.match(name_key(heading)) and any(map(is_figure, column.examples)):
            problem = Problem(_RIVAL, None, column.sheet, None, heading, column.column_index)
            for row in table.rows:
                if row.sheet == column.sheet and any(is_nominal(row, key) for key in keys):
                    row.problems.append(problem)
