from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from qa.api.serializers import ModelSerializer, ReasonSerializer
from qa.standards import STANDARDS
from records.api.setup.units import NameSerializer
from records.models import Approval, DesignRevision, PileDesign
from records.selectors.design_sheet import differences


class DesignTablesSerializer(serializers.Serializer):
    """A design file's tables. `standards/{id}/` lists their keys."""

    design = serializers.DictField(help_text="By the key of a design field.")
    method = serializers.DictField(
        default=dict, help_text='By the key of a method range: [low, high] or "unused".'
    )
    limits = serializers.DictField(
        default=dict,
        help_text="Tightened limits, by item key: one figure, or [low, high] with null for no end.",
    )

    ignored = ("project", "contractor")  # a design file has them


class DesignFileContentSerializer(DesignTablesSerializer):
    standard = serializers.ChoiceField(list(STANDARDS))


class NewDesignSerializer(NameSerializer, DesignFileContentSerializer):
    pass


class NewDesignRevisionSerializer(ReasonSerializer, DesignTablesSerializer):
    """`version` is the design's. The tables are given whole."""

    notice = serializers.CharField(
        max_length=100,
        allow_blank=True,
        default="",
        help_text="Needed to change a value of an approved design.",
    )


class DesignDifferenceSerializer(serializers.Serializer):
    key = serializers.CharField(source="name")
    label = serializers.CharField()  # type: ignore[assignment]
    before = serializers.CharField()
    after = serializers.CharField()


class DesignRevisionSerializer(ModelSerializer):
    values = DesignTablesSerializer(source="data")
    changes = serializers.SerializerMethodField(help_text="Against the revision in force before it.")

    class Meta:
        model = DesignRevision
        fields = [
            *("id", "design", "number", "version", "state", "values", "changes", "reason", "notice"),
            *("proposed_by", "created_at", "decided_by", "decided_at", "rejection"),
        ]

    @extend_schema_field(DesignDifferenceSerializer(many=True))
    def get_changes(self, revision: DesignRevision) -> Any:
        changes = differences(revision, list(revision.design.revisions.all()))
        return DesignDifferenceSerializer(changes, many=True).data


class PileDesignSerializer(ModelSerializer):
    standard = serializers.ChoiceField(list(STANDARDS), source="standard_id")
    approved = serializers.BooleanField()
    pile_count = serializers.IntegerField(
        source="scheduled", help_text="Piles in the schedule, without replacements."
    )
    revision = serializers.SerializerMethodField(help_text="The revision in force.")
    pending = serializers.SerializerMethodField(help_text="The latest revision that awaits approval.")

    class Meta:
        model = PileDesign
        fields = [
            "id",
            "project",
            "name",
            "standard",
            "version",
            "approved",
            "pile_count",
            "revision",
            "pending",
        ]

    @extend_schema_field(DesignRevisionSerializer)
    def get_revision(self, design: PileDesign) -> Any:
        [in_force] = [each for each in design.revisions.all() if each.pk == design.in_force_id]
        return DesignRevisionSerializer(in_force, context=self.context).data

    @extend_schema_field(DesignRevisionSerializer(allow_null=True))
    def get_pending(self, design: PileDesign) -> Any:
        pending = [each for each in design.revisions.all() if each.state == Approval.PENDING]
        return DesignRevisionSerializer(pending[-1], context=self.context).data if pending else None


class ResultingLimitSerializer(serializers.Serializer):
    key = serializers.CharField(source="criterion.key")
    label = serializers.CharField(source="criterion.label")  # type: ignore[assignment]
    unit = serializers.CharField(source="criterion.unit")
    clause = serializers.CharField(source="criterion.clause")
    applies = serializers.BooleanField()
    limit = serializers.CharField(allow_null=True, help_text="Null where the design gives none.")
    relaxed = serializers.CharField(allow_null=True, help_text="For inner piles and along a strip.")
    tightened = serializers.BooleanField()


class DesignLimitsSerializer(serializers.Serializer):
    revision = serializers.IntegerField()
    limits = ResultingLimitSerializer(many=True)
