import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import inspections.models.documents
import inspections.models.pile_tests
import qa.db
import records.models.base
import records.models.logs
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("records", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Attachment",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("subject_type", models.CharField(max_length=64)),
                ("subject_id", models.UUIDField(db_index=True)),
                ("tag", models.CharField(blank=True, max_length=100)),
                ("name", models.CharField(max_length=200)),
                ("caption", models.CharField(blank=True, max_length=200, verbose_name="Caption")),
                ("file", models.FileField(max_length=200, upload_to="")),
                ("sha256", models.CharField(max_length=64)),
                ("size", models.PositiveBigIntegerField()),
                ("content_type", models.CharField(max_length=50)),
                ("withdrawn", models.BooleanField(default=False)),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="Decision",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "remedy",
                    models.CharField(
                        choices=[
                            ("verification_test", "Verification test"),
                            ("changed_parameters", "Changed parameters"),
                            ("design_recheck", "Design recheck"),
                            ("rework", "Rework or redriving"),
                            ("replacement_pile", "Replacement pile"),
                        ],
                        max_length=20,
                        verbose_name="Remedy",
                    ),
                ),
                ("text", models.TextField(max_length=4000, verbose_name="The decision")),
                (
                    "test_kind",
                    models.CharField(
                        blank=True,
                        choices=inspections.models.pile_tests.kind_choices,
                        max_length=20,
                        verbose_name="Kind of verification test",
                    ),
                ),
                ("wider_tests", models.JSONField(blank=True, default=dict)),
                (
                    "signed_by",
                    models.CharField(blank=True, max_length=100, verbose_name="Signed for the designer by"),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "material",
                    models.CharField(
                        choices=[
                            ("cement", "Cement"),
                            ("cores", "Precast cores"),
                            ("steel", "Steel"),
                            ("concrete", "Concrete"),
                            ("other", "Other material"),
                        ],
                        max_length=10,
                        verbose_name="Material",
                    ),
                ),
                ("description", models.CharField(max_length=200, verbose_name="Type and grade")),
                ("supplier", models.CharField(blank=True, max_length=200, verbose_name="Supplier")),
                ("batch", models.CharField(blank=True, max_length=100, verbose_name="Batch number")),
                (
                    "quantity",
                    qa.db.ExactDecimalField(
                        validators=[django.core.validators.MinValueValidator(0)], verbose_name="Quantity"
                    ),
                ),
                ("quantity_unit", models.CharField(max_length=10, verbose_name="Measured in")),
                ("delivered_on", models.DateField(verbose_name="Date delivered")),
                (
                    "certificate_number",
                    models.CharField(blank=True, max_length=100, verbose_name="Certificate number"),
                ),
                (
                    "retest_number",
                    models.CharField(blank=True, max_length=100, verbose_name="Retest report number"),
                ),
                ("retest_passed", models.BooleanField(blank=True, null=True, verbose_name="Retest passed")),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "unit",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.unit",
                        verbose_name="For one unit only",
                    ),
                ),
            ],
            options={
                "ordering": ["-delivered_on", "-created_at"],
            },
        ),
        migrations.CreateModel(
            name="Nonconformity",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.PositiveIntegerField()),
                (
                    "origin",
                    models.CharField(
                        choices=[
                            ("log", "Pile log"),
                            ("reading", "Inspection reading"),
                            ("test", "Test"),
                            ("group", "Tests taken together"),
                            ("lot", "The lot as a whole"),
                            ("delivery", "Material retest"),
                            ("not_taken", "Value never taken"),
                            ("raised", "Raised by the supervisor"),
                        ],
                        max_length=10,
                    ),
                ),
                ("subject", models.CharField(db_index=True, max_length=400)),
                ("standard_id", models.CharField(blank=True, max_length=40)),
                ("findings", models.JSONField(blank=True, default=dict)),
                ("description", models.TextField(blank=True, max_length=4000, verbose_name="Description")),
                ("needs_designer", models.BooleanField(default=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("open", "Awaiting confirmation"),
                            ("confirmed", "Awaiting the designer"),
                            ("decided", "Awaiting the remedy"),
                            ("remedied", "Awaiting closure"),
                            ("closed", "Closed"),
                            ("tolerated", "Confirmed with the lot's approval"),
                            ("withdrawn", "Withdrawn"),
                        ],
                        default="open",
                        max_length=10,
                    ),
                ),
                ("confirmed_at", models.DateTimeField(blank=True, null=True)),
                ("work_done", models.TextField(blank=True, max_length=4000, verbose_name="What was done")),
                (
                    "reworked_on",
                    models.DateField(blank=True, null=True, verbose_name="Date the rework was finished"),
                ),
                ("conditions_met", models.JSONField(blank=True, default=list)),
                ("remedied_at", models.DateTimeField(blank=True, null=True)),
                ("ended_at", models.DateTimeField(blank=True, null=True)),
                ("note", models.TextField(blank=True, max_length=4000)),
                (
                    "confirmed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "decision",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nonconformities",
                        to="inspections.decision",
                    ),
                ),
                (
                    "delivery",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nonconformities",
                        to="inspections.delivery",
                    ),
                ),
                (
                    "ended_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "log",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nonconformities",
                        to="records.log",
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.lot",
                    ),
                ),
                (
                    "opened_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "pile",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="nonconformities",
                        to="records.pile",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "remedied_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "unit",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.unit",
                    ),
                ),
            ],
            options={
                "ordering": ["-number"],
            },
        ),
        migrations.CreateModel(
            name="Calculation",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("revision_number", models.PositiveIntegerField()),
                ("kind", models.CharField(max_length=30)),
                ("note", models.CharField(blank=True, max_length=200, verbose_name="Note")),
                ("inputs", models.JSONField()),
                ("working", models.JSONField()),
                (
                    "design",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calculations",
                        to="records.piledesign",
                    ),
                ),
                (
                    "made_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "pile",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calculations",
                        to="records.pile",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "nonconformity",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="calculations",
                        to="inspections.nonconformity",
                    ),
                ),
            ],
            options={
                "ordering": ["-created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="PileTest",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "standard_id",
                    models.CharField(
                        choices=records.models.base.standard_choices, max_length=40, verbose_name="Standard"
                    ),
                ),
                (
                    "kind",
                    models.CharField(
                        choices=inspections.models.pile_tests.kind_choices,
                        max_length=20,
                        verbose_name="Kind of test",
                    ),
                ),
                ("tested_on", models.DateField(blank=True, null=True, verbose_name="Date tested")),
                (
                    "curing",
                    models.CharField(
                        blank=True,
                        choices=[("standard", "Standard curing"), ("site", "Cured on site")],
                        max_length=10,
                        verbose_name="Curing",
                    ),
                ),
                ("laboratory", models.CharField(blank=True, max_length=200, verbose_name="Laboratory")),
                ("report_number", models.CharField(blank=True, max_length=100, verbose_name="Report number")),
                ("remarks", models.TextField(blank=True, max_length=2000, verbose_name="Remarks")),
                ("readings", models.JSONField(blank=True, null=True)),
                ("reported", qa.db.ExactDecimalField(blank=True, null=True, verbose_name="Reported value")),
                ("working", models.JSONField(blank=True, null=True)),
                ("evaluated", qa.db.ExactDecimalField(blank=True, null=True)),
                ("overridden", qa.db.ExactDecimalField(blank=True, null=True)),
                (
                    "verdict",
                    models.CharField(
                        choices=inspections.models.pile_tests.verdict_choices,
                        default="missing",
                        max_length=10,
                    ),
                ),
                ("shown_value", models.CharField(blank=True, max_length=60)),
                ("shown_limit", models.CharField(blank=True, max_length=100)),
                ("void", models.BooleanField(default=False)),
                ("struck", models.BooleanField(default=False)),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "ordered_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="ordered_tests",
                        to="inspections.nonconformity",
                    ),
                ),
                (
                    "pile",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="tests", to="records.pile"
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "retest_of",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="retests",
                        to="inspections.piletest",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="Override",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="Reason")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Awaiting approval"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("superseded", "Superseded"),
                        ],
                        default="pending",
                        max_length=12,
                    ),
                ),
                ("decided_at", models.DateTimeField(blank=True, null=True)),
                ("rejection", models.TextField(blank=True)),
                ("value", qa.db.ExactDecimalField(verbose_name="The laboratory's value")),
                (
                    "decided_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "proposed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "test",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="overrides",
                        to="inspections.piletest",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.AddField(
            model_name="nonconformity",
            name="test",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="nonconformities",
                to="inspections.piletest",
            ),
        ),
        migrations.CreateModel(
            name="RateSetting",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "standard_id",
                    models.CharField(
                        choices=records.models.base.standard_choices, max_length=40, verbose_name="Standard"
                    ),
                ),
                ("reason", models.TextField(blank=True, max_length=2000, verbose_name="Reason")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Awaiting approval"),
                            ("approved", "Approved"),
                            ("rejected", "Rejected"),
                            ("superseded", "Superseded"),
                        ],
                        default="pending",
                        max_length=12,
                    ),
                ),
                ("decided_at", models.DateTimeField(blank=True, null=True)),
                ("rejection", models.TextField(blank=True)),
                ("rates", models.JSONField(blank=True)),
                (
                    "decided_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "proposed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="Reading",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "standard_id",
                    models.CharField(
                        choices=records.models.base.standard_choices, max_length=40, verbose_name="Standard"
                    ),
                ),
                ("key", models.CharField(max_length=40)),
                ("number", qa.db.ExactDecimalField(blank=True, null=True)),
                ("outcome", models.BooleanField(blank=True, null=True)),
                ("across_mm", qa.db.ExactDecimalField(blank=True, null=True)),
                ("along_mm", qa.db.ExactDecimalField(blank=True, null=True)),
                ("north_m", qa.db.ExactDecimalField(blank=True, null=True)),
                ("east_m", qa.db.ExactDecimalField(blank=True, null=True)),
                ("location", models.CharField(blank=True, max_length=200, verbose_name="Where it was taken")),
                ("taken_on", models.DateField(verbose_name="Date taken")),
                ("findings", models.JSONField(blank=True, default=dict)),
                (
                    "status",
                    models.CharField(blank=True, choices=records.models.logs.status_choices, max_length=10),
                ),
                ("supervisory", models.BooleanField(default=False)),
                ("struck", models.BooleanField(default=False)),
                (
                    "design",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.piledesign",
                    ),
                ),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="records.lot",
                    ),
                ),
                (
                    "pile",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="records.pile",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "retest_of",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="retests",
                        to="inspections.reading",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.AddField(
            model_name="nonconformity",
            name="reading",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="nonconformities",
                to="inspections.reading",
            ),
        ),
        migrations.CreateModel(
            name="SettlementPoint",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("name", models.CharField(max_length=50, verbose_name="Point name")),
                ("location", models.CharField(blank=True, max_length=200, verbose_name="Where it is")),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
                (
                    "unit",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="settlement_points",
                        to="records.unit",
                    ),
                ),
            ],
            options={
                "ordering": ["created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="SettlementReading",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("taken_on", models.DateField(verbose_name="Date taken")),
                (
                    "level_m",
                    qa.db.ExactDecimalField(
                        validators=[
                            django.core.validators.MinValueValidator(-10000),
                            django.core.validators.MaxValueValidator(10000),
                        ],
                        verbose_name="Level",
                    ),
                ),
                (
                    "progress",
                    models.CharField(blank=True, max_length=100, verbose_name="Stage of the building"),
                ),
                (
                    "point",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="readings",
                        to="inspections.settlementpoint",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["taken_on", "id"],
            },
        ),
        migrations.CreateModel(
            name="SiteNote",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("watched_on", models.DateField(verbose_name="Date")),
                ("place", models.CharField(max_length=200, verbose_name="Piles or place watched")),
                ("text", models.TextField(max_length=4000, verbose_name="What was seen")),
                (
                    "entered_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="site_notes",
                        to="records.lot",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["-watched_on", "-created_at"],
            },
        ),
        migrations.CreateModel(
            name="Document",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                (
                    "kind",
                    models.CharField(
                        choices=[
                            ("lot-record", "Lot acceptance record"),
                            ("construction-record", "Construction record"),
                            ("inspection-records", "Inspection records"),
                            ("request", "Request for inspection"),
                            ("concealed-works", "Concealed-works record"),
                        ],
                        max_length=20,
                    ),
                ),
                ("issue", models.PositiveSmallIntegerField()),
                ("number", models.CharField(max_length=80)),
                ("content", models.JSONField()),
                ("file", models.FileField(max_length=200, upload_to="")),
                ("sha256", models.CharField(max_length=64)),
                ("pages", models.PositiveIntegerField()),
                ("missing_characters", models.TextField(blank=True)),
                (
                    "token",
                    models.CharField(
                        default=inspections.models.documents.new_token, max_length=32, unique=True
                    ),
                ),
                ("superseded_at", models.DateTimeField(blank=True, null=True)),
                ("superseded_because", models.TextField(blank=True)),
                (
                    "issued_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "lot",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="documents",
                        to="records.lot",
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["-issue", "created_at", "id"],
                "constraints": [
                    models.UniqueConstraint(fields=("lot", "kind", "issue"), name="document_issue"),
                    models.UniqueConstraint(
                        condition=models.Q(("superseded_at", None)),
                        fields=("lot", "kind"),
                        name="one_current_document",
                    ),
                ],
            },
        ),
        migrations.CreateModel(
            name="Machine",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("name", models.CharField(max_length=100, verbose_name="Machine or meter")),
                ("serial", models.CharField(blank=True, max_length=100, verbose_name="Model and number")),
                (
                    "certificate_number",
                    models.CharField(blank=True, max_length=100, verbose_name="Certificate number"),
                ),
                ("calibrated_on", models.DateField(verbose_name="Date calibrated")),
                ("valid_until", models.DateField(verbose_name="Valid until")),
                ("in_use", models.BooleanField(default=True, verbose_name="In use on this site")),
                (
                    "project",
                    models.ForeignKey(
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["valid_until", "id"],
                "constraints": [
                    models.CheckConstraint(
                        condition=models.Q(("valid_until__gte", models.F("calibrated_on"))),
                        name="calibration_period",
                        violation_error_message="A calibration cannot expire before it was made.",
                    )
                ],
            },
        ),
        migrations.AddIndex(
            model_name="piletest",
            index=models.Index(fields=["project", "-created_at", "id"], name="test_order"),
        ),
        migrations.AddIndex(
            model_name="piletest",
            index=models.Index(fields=["project", "version"], name="test_changed"),
        ),
        migrations.AddIndex(
            model_name="piletest",
            index=models.Index(
                fields=[
                    "pile",
                    "standard_id",
                    "struck",
                    "kind",
                    "verdict",
                    "void",
                    "tested_on",
                    "curing",
                    "overridden",
                    "reported",
                    "evaluated",
                    "id",
                ],
                name="test_counted",
            ),
        ),
        migrations.AddIndex(
            model_name="reading",
            index=models.Index(
                condition=models.Q(("retest_of__isnull", False)), fields=["retest_of"], name="reading_retest"
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("design", None), ("lot", None), ("pile__isnull", False)),
                    models.Q(("design__isnull", False), ("lot__isnull", False), ("pile", None)),
                    _connector="OR",
                ),
                name="reading_of_pile_or_lot",
            ),
        ),
        migrations.AddConstraint(
            model_name="reading",
            constraint=models.UniqueConstraint(
                condition=models.Q(("retest_of", None), ("struck", False), ("supervisory", False)),
                fields=("pile", "key"),
                name="one_reading_a_pile",
            ),
        ),
        migrations.AddIndex(
            model_name="nonconformity",
            index=models.Index(fields=["project", "state"], name="nonconformity_state"),
        ),
        migrations.AddConstraint(
            model_name="nonconformity",
            constraint=models.UniqueConstraint(fields=("project", "number"), name="nonconformity_number"),
        ),
        migrations.AddConstraint(
            model_name="nonconformity",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "closed"), _negated=True), ("decision__isnull", False), _connector="OR"
                ),
                name="closed_on_a_decision",
            ),
        ),
        migrations.AddConstraint(
            model_name="settlementpoint",
            constraint=models.UniqueConstraint(
                fields=("unit", "name"),
                name="point_name",
                violation_error_message="This name is already in use.",
            ),
        ),
        migrations.AddConstraint(
            model_name="settlementreading",
            constraint=models.UniqueConstraint(fields=("point", "taken_on"), name="one_level_a_day"),
        ),
    ]
