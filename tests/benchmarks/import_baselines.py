"""The same sheet into one flat table with no index but its key: nothing is matched, judged or audited."""

from django.db import connection, models, transaction
from import_export.formats.base_formats import XLSX
from import_export.resources import modelresource_factory
from python_calamine import CalamineWorkbook

from qa.standards.fields import Kind
from records.models import Pile
from tests.benchmarks.building import FOLDER, STANDARD
from tests.benchmarks.timing import seconds


def _column(field):
    if field.kind is Kind.NUMBER:
        return models.DecimalField(max_digits=12, decimal_places=3, null=True)
    if field.kind is Kind.OUTCOME:
        return models.BooleanField(null=True)
    return models.DateField(null=True) if field.kind is Kind.DATE else models.CharField(max_length=200)


FlatLog = type(
    "FlatLog",
    (models.Model,),
    {"__module__": "records.models", **{key: _column(field) for key, field in STANDARD.fields.items()}},
)


def import_export():
    def work():
        dataset = XLSX().create_dataset((FOLDER / "logs.xlsx").read_bytes())
        modelresource_factory(FlatLog)().import_data(dataset, raise_errors=True)

    return _timed(work)


def bulk_create():
    @transaction.atomic
    def work():
        keys, *rows = CalamineWorkbook.from_path(FOLDER / "logs.xlsx").get_sheet_by_index(0).to_python()
        FlatLog.objects.bulk_create(FlatLog(**dict(zip(keys, row, strict=True))) for row in rows)

    return _timed(work)


def _timed(work):
    with connection.schema_editor() as editor:
        editor.create_model(FlatLog)
    taken = seconds(work)
    assert FlatLog.objects.count() == Pile.objects.count()
    return {"seconds": taken}
