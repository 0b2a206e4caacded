"""What was typed for one pile, before it is a log: a paper row's cells, and a verdict with nothing stored."""

from collections.abc import Mapping
from typing import NamedTuple

from qa.problems import Problem, Refused
from qa.sheets.pairs import read_cell
from qa.sheets.raw import NO_HABITS
from qa.sheets.typed import read_typed
from qa.standards.clock import settle_times
from qa.standards.fields import Values
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Status
from records.models import PileDesign


class Trial(NamedTuple):
    status: Status | None  # None while something cannot be read
    findings: dict[str, Finding]
    values: Values
    problems: list[Problem]


def split_cells(standard: Standard, cells: Mapping[str, object]) -> dict[str, object]:
    """Cells by column key to fields by key: a cell such as 20.00/2.00 fills two."""
    pairs = {column.key: column for column in standard.columns if len(column.fields) > 1}
    typed = {key: cell for key, cell in cells.items() if key not in pairs}
    for key in pairs.keys() & cells.keys():
        try:
            halves = read_cell(pairs[key], cells[key], None, NO_HABITS)
        except Refused as refused:
            raise Refused(*(Problem(one.message, field=key) for one in refused.problems)) from None
        typed = {name: half for name, half in halves.items() if half is not None} | typed
    return typed


def try_log(design: PileDesign, typed: Mapping[str, object], *, as_cells: bool = False) -> Trial:
    """Judges all that can be read, so that one slip does not hide the verdicts of the other fields."""
    standard = design.standard
    fields = {key: field for key, field in standard.fields.items() if key != "pile"}
    values: Values = {}
    problems: list[Problem] = []
    for key, raw in typed.items():
        try:
            values |= read_typed(fields, split_cells(standard, {key: raw}) if as_cells else {key: raw})
        except Refused as refused:
            problems += refused.problems
    try:
        settle_times(standard, values)
    except Refused as refused:
        problems += refused.problems
        for key in standard.time_keys:
            values.pop(key, None)
    judge = design.revision.judge
    status, findings = judge(values)
    return Trial(None if problems else status, findings, values, problems)
