"""The sample logs, judged, without going through the sheet reader."""

import csv
import tomllib
from decimal import Decimal
from pathlib import Path

from qa.sheets.typed import read_typed
from qa.standards import STANDARDS
from qa.standards.clock import settle_times
from qa.standards.design import read_design
from qa.standards.judge import Judge

SAMPLES = Path(__file__).parent.parent / "samples"


def sample(standard_id):
    """The standard, its design and its logs' values. The samples' columns are in the declared order."""
    standard, folder = STANDARDS[standard_id], SAMPLES / standard_id
    design = read_design(
        standard, tomllib.loads((folder / "design.toml").read_text("utf-8"), parse_float=Decimal)
    )
    logs = []
    for cells in list(csv.reader((folder / "logs.csv").read_text("utf-8-sig").splitlines()))[1:]:
        typed = {}
        for column, cell in zip(standard.columns, cells, strict=False):
            parts = cell.split(column.joiner) if len(column.fields) == 2 else [cell]
            fields = column.fields[column.lone or 0 :] if len(parts) == 1 else column.fields
            typed |= {field.key: part for field, part in zip(fields, parts, strict=False)}
        logs.append(read_typed(standard.fields, typed))
        settle_times(standard, logs[-1])
    return standard, design, logs


def judged(standard, design, logs):
    judge = Judge(standard, design)
    return [(values, judge(values).findings) for values in logs]
