"""What the import routes take."""

from rest_framework import serializers

from qa.api.fields import InProject, UploadedFile, reason
from qa.api.serializers import VersionSerializer
from qa.standards import STANDARDS
from records.imports.kind import kinds
from records.models import Lot, PileDesign, Unit
from records.models.imports import AXES


def _words(most: int, help_text: str) -> serializers.CharField:
    return serializers.CharField(max_length=most, required=False, allow_blank=True, help_text=help_text)


class ImportOptionsSerializer(serializers.Serializer):
    unit = InProject(
        queryset=Unit.objects.all(),
        required=False,
        allow_null=True,
        help_text="Where units share pile numbers and the file does not name them.",
    )
    lot = InProject(
        queryset=Lot.objects.all(),
        required=False,
        allow_null=True,
        help_text="Needed for `readings`. A schedule's piles that have no lot join it.",
    )
    design = InProject(
        queryset=PileDesign.objects.all(),
        required=False,
        allow_null=True,
        help_text="`schedule` and `readings`, where there are several.",
    )
    standard = serializers.ChoiceField(
        list(STANDARDS),
        source="standard_id",
        required=False,
        allow_blank=True,
        help_text="`logs`; told from the header if left out.",
    )
    axes = serializers.ChoiceField(
        AXES,
        required=False,
        help_text="`schedule` and `survey`: needed unless the columns are headed north and east.",
    )
    number_in_code = serializers.BooleanField(required=False, help_text="CASS: the code is the pile number.")
    layer = _words(255, "DXF: the layer of the circles or blocks.")
    text_layer = _words(255, "DXF: the layer of the numbers.")
    drawn_in = serializers.ChoiceField(["mm", "m"], required=False, help_text="DXF: the drawing's unit.")
    date = serializers.DateField(
        required=False,
        help_text="Needed for `survey`, `readings`, `integrity` and `specimens`; a row's own date comes first.",
    )
    laboratory = _words(200, "`integrity` and `specimens`.")
    report_number = _words(100, "`integrity` and `specimens`.")
    nonconformity = serializers.UUIDField(
        required=False,
        allow_null=True,
        help_text="`integrity` and `specimens`: the one that ordered these tests.",
    )


class NewImportSerializer(ImportOptionsSerializer):
    kind = serializers.ChoiceField(list(kinds()))
    file = UploadedFile(required=False, help_text="Up to 25 MB. Give this or `text`.")
    text = serializers.CharField(
        required=False, trim_whitespace=False, help_text="Cells, as pasted or as CSV."
    )
    report = UploadedFile(required=False, help_text="`integrity` and `specimens`: the laboratory's report.")


class ImportAgainSerializer(ImportOptionsSerializer, VersionSerializer):
    mapping = serializers.DictField(
        child=serializers.CharField(allow_blank=True, max_length=100),
        required=False,
        help_text="From a `key` of `unrecognised` to a key of `columns`, to `ignore`, or to blank to forget it. "
        "The project remembers it.",
    )


class ImportConfirmationSerializer(VersionSerializer):
    reason = reason("Needed if any row is changed.")
    readable_only = serializers.BooleanField(required=False, help_text="Leave out what is refused.")
