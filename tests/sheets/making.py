"""Small files for the tests, and the samples."""

import csv
import io
import json
import tomllib
from decimal import Decimal
from pathlib import Path

import openpyxl

from qa.sheets.logs import read_logs
from qa.standards import STANDARDS
from qa.standards.design import read_design
from qa.standards.judge import Judge

SAMPLES = Path(__file__).parent.parent / "samples"
CORED, BULB, PERVIOUS, AUGER = (
    STANDARDS[id] for id in ("db37-5140", "cecs-jet-expanded", "db37-5124", "db13-123")
)


def xlsx(*sheets, merges=(), formats=None, change=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"S{number}")
        for row in rows:
            sheet.append(row)
    for merge in merges:
        book["S1"].merge_cells(merge)
    for cell, code in (formats or {}).items():
        book["S1"][cell].number_format = code
    if change:
        change(book)
    book.save(data := io.BytesIO())
    return data.getvalue()


def hide_second_sheet(book):
    book["S2"].sheet_state = "hidden"


def sample_rows(standard):
    return list(csv.reader((SAMPLES / standard.id / "logs.csv").read_text("utf-8-sig").splitlines()))


def judge_of(standard):
    data = tomllib.loads((SAMPLES / standard.id / "design.toml").read_text("utf-8"), parse_float=Decimal)
    return Judge(standard, read_design(standard, data))


def expected(standard):
    return json.loads((SAMPLES / standard.id / "expected.json").read_text("utf-8"))


def verdicts(standard, data):
    """In the shape of expected.json."""
    judge = judge_of(standard)
    judged = {row.values["pile"]: judge(row.values) for row in read_logs(standard, data).require_clean()}
    return {
        pile: {
            "status": status,
            "not_passing": {k: f.verdict for k, f in findings.items() if f.verdict != "pass"},
        }
        for pile, (status, findings) in judged.items()
    }


def column_of(key, data, standard=AUGER, **options):
    return [row.values.get(key) for row in read_logs(standard, data, **options).require_clean()]


def causes(table):
    return [(problem.row, problem.message.en) for problem in table.problems]


def refusals(data, standard=AUGER, **options):
    return causes(read_logs(standard, data, **options))


def notes(table):
    return " ".join(note.en for note in table.notes)
