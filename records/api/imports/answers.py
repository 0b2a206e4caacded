"""What the import routes give."""

from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from qa.api.serializers import ModelSerializer
from qa.sheets.headings import Vocabulary
from qa.sheets.layout import flat_heading
from qa.standards.verdicts import Status
from records.api.findings import JudgedSerializer
from records.imports import showing
from records.imports.kind import kinds, sheet_language
from records.models import Import, ImportRow
from records.models.imports import ImportState, RowState
from records.models.logs import load_findings


class ImportProblemSerializer(serializers.Serializer):
    sheet = serializers.CharField(allow_null=True)
    row = serializers.IntegerField(allow_null=True)
    column = serializers.CharField(allow_null=True)
    message = serializers.CharField()


class UnrecognisedColumnSerializer(serializers.Serializer):
    key = serializers.CharField()
    heading = serializers.CharField()
    examples = serializers.ListField(child=serializers.CharField())


class DrawingLayerSerializer(serializers.Serializer):
    name = serializers.CharField()
    marks = serializers.IntegerField(help_text="Circles and block inserts.")
    texts = serializers.IntegerField()


class ListedImportSerializer(ModelSerializer):
    state = serializers.ChoiceField(ImportState.choices, help_text="Ask again while `reading` or `writing`.")
    download = serializers.SerializerMethodField()
    counts = serializers.SerializerMethodField(help_text="Rows by state.")

    class Meta:
        model = Import
        fields: tuple[str, ...] = (
            *("id", "project", "kind", "name", "sha256", "state", "version", "job", "counts"),
            *("uploaded_by", "created_at", "imported_at", "reason", "readable_only", "download"),
        )

    def get_download(self, upload: Import) -> str:
        return reverse("api-import-file", args=[upload.pk])

    def get_counts(self, upload: Import) -> dict[str, int]:
        return {state.value: upload.count(state) for state in RowState}


class ImportSerializer(ListedImportSerializer):
    progress = serializers.IntegerField(source="job.percent", help_text="Per cent, of the current job.")
    error = serializers.CharField(source="job.error", help_text="Why the state is `failed`.")
    outdated = serializers.BooleanField(
        help_text="The records changed after the confirmed preview, so nothing was written: this is a new one."
    )
    statuses = serializers.SerializerMethodField(
        help_text="Rows by verdict; once `done`, as they were stored."
    )
    standard = serializers.SerializerMethodField(help_text="The one that logs were read under.")
    problems = serializers.SerializerMethodField(
        help_text="Of the file or a header. Each row has its own too."
    )
    notes = serializers.SerializerMethodField()
    unrecognised = serializers.SerializerMethodField()
    columns = serializers.SerializerMethodField(help_text="What a column can be mapped to: key to heading.")
    layers = serializers.SerializerMethodField(help_text="Of a DXF drawing.")
    axes_look_swapped = serializers.SerializerMethodField()

    class Meta(ListedImportSerializer.Meta):
        fields = (
            *ListedImportSerializer.Meta.fields,
            *("progress", "error", "outdated", "standard", "problems", "notes", "unrecognised", "columns"),
            *("layers", "axes_look_swapped", "mapping", "unit", "lot", "design", "axes", "number_in_code"),
            *("layer", "text_layer", "drawn_in", "date", "laboratory", "report_number", "nonconformity"),
            "statuses",
        )

    def get_statuses(self, upload: Import) -> dict[str, int]:
        return {status.value: upload.preview.get("statuses", {}).get(status, 0) for status in Status}

    def get_standard(self, upload: Import) -> str | None:
        return upload.preview.get("standard")

    @extend_schema_field(ImportProblemSerializer(many=True))
    def get_problems(self, upload: Import) -> Any:
        return ImportProblemSerializer(showing.faults_of(upload), many=True).data

    def get_notes(self, upload: Import) -> list[str]:
        return list(map(str, showing.notes_in(upload.preview)))

    @extend_schema_field(UnrecognisedColumnSerializer(many=True))
    def get_unrecognised(self, upload: Import) -> Any:
        return UnrecognisedColumnSerializer(upload.preview.get("unrecognised", []), many=True).data

    def get_columns(self, upload: Import) -> dict[str, str]:
        targets = Vocabulary(kinds()[upload.kind].columns(upload)).targets
        return {key: flat_heading(column, sheet_language()) for key, column in targets.items()}

    @extend_schema_field(DrawingLayerSerializer(many=True))
    def get_layers(self, upload: Import) -> Any:
        return upload.preview.get("layers", [])

    def get_axes_look_swapped(self, upload: Import) -> bool:
        return bool(upload.preview.get("swapped"))


class ImportRowSerializer(ModelSerializer):
    row = serializers.IntegerField(source="number", help_text="As the user sees it.")
    values = serializers.SerializerMethodField(
        help_text="As they would be stored; none for an unchanged log."
    )
    before = serializers.SerializerMethodField(help_text="The stored values that would be replaced.")
    items = serializers.SerializerMethodField(
        help_text="Of a log, only those that fail, warn or are missing."
    )
    problems = serializers.SerializerMethodField()
    notes = serializers.SerializerMethodField()

    class Meta:
        model = ImportRow
        fields = ("sheet", "row", "pile", "state", "status", "values", "before", "items", "problems", "notes")

    def get_values(self, row: ImportRow) -> dict[str, str | bool]:
        return dict(row.detail.get("values", {}))

    def get_before(self, row: ImportRow) -> dict[str, str | bool | None]:
        return dict(row.detail.get("before", {}))

    @extend_schema_field(serializers.DictField(child=JudgedSerializer()))
    def get_items(self, row: ImportRow) -> Any:
        return {key: one._asdict() for key, one in load_findings(row.detail.get("findings", {})).items()}

    @extend_schema_field(ImportProblemSerializer(many=True))
    def get_problems(self, row: ImportRow) -> Any:
        return ImportProblemSerializer(showing.problems_of(row), many=True).data

    def get_notes(self, row: ImportRow) -> list[str]:
        return list(map(str, showing.notes_in(row.detail)))
