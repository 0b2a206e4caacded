"""The made-up projects that are measured, built through the services."""

import json
from decimal import Decimal

import xlsxwriter
from django.conf import settings
from django.db import connection

from inspections.demo.command import USUAL_STANDARD
from inspections.demo.project import MOST_IN_A_LOT, build_demo, start_project
from inspections.demo.site import Site
from qa.sheets.spelling import spell_values
from qa.standards import get_standard
from qa.standards.fields import Kind
from records.services.base import batches
from records.services.logs import read_log

STANDARD = get_standard(USUAL_STANDARD)
FOLDER = settings.DATA_DIR


def demo(piles):
    return build_demo(STANDARD.id, piles).as_json()


def ten_units(piles):
    """The demo, and nine more units as large, in lots and logged. The first has the readings and tests."""
    made = build_demo(STANDARD.id, piles)
    for letter in "CDEFGHJKL":
        site = Site(made.project, made.users, STANDARD.id, piles, name=f"{letter}号楼", prefix=f"{letter}-")
        for zone, some in enumerate(batches(site.piles, MOST_IN_A_LOT), 1):
            site.add_lot(f"{zone}区", some)
        site.log()
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")  # as autovacuum would have done while the project grew
    return made.as_json()


def scheduled(piles):
    """A project that waits for its logs, and those logs as a sheet and as the API's bodies."""
    made = start_project(STANDARD.id)
    site = Site(made.project, made.users, STANDARD.id, piles)
    logs = {
        pile.number: spell_values(STANDARD, read_log(STANDARD, site.typed_log(pile))) for pile in site.piles
    }
    _write_sheet([{"pile": number, **values} for number, values in logs.items()])
    (FOLDER / "logs.json").write_text(
        json.dumps([{"pile": pile, "values": one} for pile, one in logs.items()])
    )
    lines = [f'standard = "{STANDARD.id}"']
    for table, values in site.design.revision.data.items():
        lines += [f"[{table}]", *(f"{key} = {json.dumps(one)}" for key, one in values.items())]
    (FOLDER / "design.toml").write_text("\n".join(lines))
    return made.as_json()


def _write_sheet(logs):
    """One heading and one value to a column, which is all that the baselines can read."""
    fields = [field for key, field in STANDARD.fields.items() if key in logs[0]]
    with xlsxwriter.Workbook(FOLDER / "logs.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, [field.key for field in fields])
        for number, log in enumerate(logs, 1):
            cells = [Decimal(log[one.key]) if one.kind is Kind.NUMBER else log[one.key] for one in fields]
            sheet.write_row(number, 0, cells)
