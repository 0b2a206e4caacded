"""Typed form fields and JSON, which take the same spellings as cells."""

from collections.abc import Iterable, Mapping

from qa.problems import Problem, Refused
from qa.sheets.cells import read_value
from qa.sheets.raw import shown
from qa.standards.fields import Field, Values
from qa.text import Text

_UNKNOWN = Text("没有“{key}”这一项", "There is no field “{key}”")


def read_typed(fields: Iterable[Field] | Mapping[str, Field], raw: Mapping[str, object]) -> Values:
    """The values of the keys given. Times are left for `settle_times` to put in order."""
    by_key = fields if isinstance(fields, Mapping) else {field.key: field for field in fields}
    values: Values = {}
    problems: list[Problem] = []
    for key, typed in raw.items():
        if key not in by_key:
            problems.append(Problem(_UNKNOWN.format(key=shown(key)), field=shown(key)))
            continue
        try:
            values[key] = read_value(by_key[key], typed)
        except Refused as refused:
            problems += refused.problems
    if problems:
        raise Refused(*problems)
    return values
