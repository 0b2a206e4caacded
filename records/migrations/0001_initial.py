import django.core.validators
import django.db.models.deletion
import django.utils.timezone
import qa.db
import records.models.base
import records.models.logs
import records.models.piles
import uuid
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("accounts", "0001_initial"),
        ("jobs", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Log",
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
                ("serial", models.CharField(blank=True, max_length=20)),
                ("date", models.DateField(null=True)),
                ("rig", models.CharField(blank=True, max_length=100)),
                ("shift", models.CharField(blank=True, max_length=100)),
                ("remarks", models.TextField(blank=True)),
                ("status", models.CharField(choices=records.models.logs.status_choices, max_length=10)),
                ("findings", models.JSONField(default=dict, encoder=records.models.logs.FindingsEncoder)),
                ("across", models.JSONField(default=dict, encoder=records.models.logs.FindingsEncoder)),
                ("not_passing", models.TextField(blank=True)),
                ("updated_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("first_digest", models.CharField(max_length=32)),
                ("sort_key", models.CharField(max_length=200)),
                ("fingerprint", models.CharField(blank=True, max_length=32)),
                ("earliest", models.DateTimeField(null=True)),
                ("latest", models.DateTimeField(null=True)),
                ("start_known", models.BooleanField(default=False)),
                ("end_known", models.BooleanField(default=False)),
                (
                    "entered_by",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        db_index=False,
                        editable=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="accounts.project",
                    ),
                ),
            ],
            options={
                "ordering": ["sort_key", "id"],
            },
        ),
        migrations.CreateModel(
            name="DesignRevision",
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
                ("number", models.PositiveIntegerField()),
                ("data", models.JSONField()),
                ("notice", models.CharField(blank=True, max_length=100, verbose_name="Change notice number")),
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
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="AugerPileForm",
            fields=[
                (
                    "log",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="form_db13_123",
                        serialize=False,
                        to="records.log",
                    ),
                ),
                ("collar_level_m", qa.db.ExactDecimalField(null=True)),
                ("hole_depth_m", qa.db.ExactDecimalField(null=True)),
                ("diameter_mm", qa.db.ExactDecimalField(null=True)),
                ("drilling_start", models.DurationField(null=True)),
                ("drilling_end", models.DurationField(null=True)),
                ("pumping_start", models.DurationField(null=True)),
                ("pumping_end", models.DurationField(null=True)),
                ("final_current_a", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_m_min", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_m_min_high", qa.db.ExactDecimalField(null=True)),
                ("slump_mm", qa.db.ExactDecimalField(null=True)),
                ("concrete_m3", qa.db.ExactDecimalField(null=True)),
                ("filling_factor", qa.db.ExactDecimalField(null=True)),
                ("poured_top_level_m", qa.db.ExactDecimalField(null=True)),
                ("verticality_pct", qa.db.ExactDecimalField(null=True)),
                ("bearing_stratum", models.BooleanField(null=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="BulbPileForm",
            fields=[
                (
                    "log",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="form_cecs_jet_expanded",
                        serialize=False,
                        to="records.log",
                    ),
                ),
                ("collar_level_m", qa.db.ExactDecimalField(null=True)),
                ("top_level_m", qa.db.ExactDecimalField(null=True)),
                ("hole_depth_m", qa.db.ExactDecimalField(null=True)),
                ("slurry_pressure_mpa", qa.db.ExactDecimalField(null=True)),
                ("slurry_pressure_mpa_high", qa.db.ExactDecimalField(null=True)),
                ("air_pressure_mpa", qa.db.ExactDecimalField(null=True)),
                ("air_pressure_mpa_high", qa.db.ExactDecimalField(null=True)),
                ("bulb_time_min", qa.db.ExactDecimalField(null=True)),
                ("repress_depth_m", qa.db.ExactDecimalField(null=True)),
                ("repress_depth_m_high", qa.db.ExactDecimalField(null=True)),
                ("piling_start", models.DurationField(null=True)),
                ("piling_end", models.DurationField(null=True)),
                ("cement_t", qa.db.ExactDecimalField(null=True)),
                ("theoretical_m3", qa.db.ExactDecimalField(null=True)),
                ("concrete_m3", qa.db.ExactDecimalField(null=True)),
                ("filling_factor", qa.db.ExactDecimalField(null=True)),
                ("diameter_mm", qa.db.ExactDecimalField(null=True)),
                ("verticality_pct", qa.db.ExactDecimalField(null=True)),
                ("water_cement_ratio", qa.db.ExactDecimalField(null=True)),
                ("water_cement_ratio_high", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_cm_min", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_cm_min_high", qa.db.ExactDecimalField(null=True)),
                ("cage_level_mm", qa.db.ExactDecimalField(null=True)),
                ("cover_mm", qa.db.ExactDecimalField(null=True)),
                ("slump_mm", qa.db.ExactDecimalField(null=True)),
                ("mix_time_min", qa.db.ExactDecimalField(null=True)),
                ("slurry_age_min", qa.db.ExactDecimalField(null=True)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="CoredPileForm",
            fields=[
                (
                    "log",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="form_db37_5140",
                        serialize=False,
                        to="records.log",
                    ),
                ),
                ("collar_level_m", qa.db.ExactDecimalField(null=True)),
                ("jetting_start", models.DurationField(null=True)),
                ("jetting_end", models.DurationField(null=True)),
                ("top_level_m", qa.db.ExactDecimalField(null=True)),
                ("bottom_level_m", qa.db.ExactDecimalField(null=True)),
                ("length_m", qa.db.ExactDecimalField(null=True)),
                ("diameter_m", qa.db.ExactDecimalField(null=True)),
                ("water_cement_ratio", qa.db.ExactDecimalField(null=True)),
                ("water_cement_ratio_high", qa.db.ExactDecimalField(null=True)),
                ("slurry_density_g_cm3", qa.db.ExactDecimalField(null=True)),
                ("slurry_pressure_mpa", qa.db.ExactDecimalField(null=True)),
                ("slurry_pressure_mpa_high", qa.db.ExactDecimalField(null=True)),
                ("air_pressure_mpa", qa.db.ExactDecimalField(null=True)),
                ("air_pressure_mpa_high", qa.db.ExactDecimalField(null=True)),
                ("water_pressure_mpa", qa.db.ExactDecimalField(null=True)),
                ("water_pressure_mpa_high", qa.db.ExactDecimalField(null=True)),
                ("cement_kg", qa.db.ExactDecimalField(null=True)),
                ("core_start", models.DurationField(null=True)),
                ("core_end", models.DurationField(null=True)),
                ("core_model", models.CharField(blank=True, max_length=100)),
                ("core_length_m", qa.db.ExactDecimalField(null=True)),
                ("core_top_level_m", qa.db.ExactDecimalField(null=True)),
                ("follower_depth_m", qa.db.ExactDecimalField(null=True)),
                ("joint_time_min", qa.db.ExactDecimalField(null=True)),
                ("sink_speed_cm_min", qa.db.ExactDecimalField(null=True)),
                ("sink_speed_cm_min_high", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_cm_min", qa.db.ExactDecimalField(null=True)),
                ("lift_speed_cm_min_high", qa.db.ExactDecimalField(null=True)),
                ("rotation_rpm", qa.db.ExactDecimalField(null=True)),
                ("rotation_rpm_high", qa.db.ExactDecimalField(null=True)),
                ("verticality_pct", qa.db.ExactDecimalField(null=True)),
                ("core_verticality_pct", qa.db.ExactDecimalField(null=True)),
                ("joint_quality", models.BooleanField(null=True)),
                ("joint_offset_mm", qa.db.ExactDecimalField(null=True)),
                ("weld_rest_min", qa.db.ExactDecimalField(null=True)),
                ("stop_level_m", qa.db.ExactDecimalField(null=True)),
                ("core_position_mm", qa.db.ExactDecimalField(null=True)),
                ("mixing_count", qa.db.ExactDecimalField(null=True)),
                ("mix_time_min", qa.db.ExactDecimalField(null=True)),
                ("slurry_age_min", qa.db.ExactDecimalField(null=True)),
                ("remixed", models.BooleanField(null=True)),
                ("cement_type", models.CharField(blank=True, max_length=100)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="PerviousPileForm",
            fields=[
                (
                    "log",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.PROTECT,
                        primary_key=True,
                        related_name="form_db37_5124",
                        serialize=False,
                        to="records.log",
                    ),
                ),
                ("driven_depth_m", qa.db.ExactDecimalField(null=True)),
                ("length_m", qa.db.ExactDecimalField(null=True)),
                ("sinking_start", models.DurationField(null=True)),
                ("sinking_end", models.DurationField(null=True)),
                ("withdrawal_start", models.DurationField(null=True)),
                ("withdrawal_end", models.DurationField(null=True)),
                ("volume_m3", qa.db.ExactDecimalField(null=True)),
                ("volume_m3_high", qa.db.ExactDecimalField(null=True)),
                ("laitance_mm", qa.db.ExactDecimalField(null=True)),
                ("current_1_a_m", qa.db.ExactDecimalField(null=True)),
                ("current_2_a_m", qa.db.ExactDecimalField(null=True)),
                ("current_3_a_m", qa.db.ExactDecimalField(null=True)),
                ("current_4_a_m", qa.db.ExactDecimalField(null=True)),
                ("current_5_a_m", qa.db.ExactDecimalField(null=True)),
                ("cement_kg", qa.db.ExactDecimalField(null=True)),
                ("mix", models.BooleanField(null=True)),
                ("slump_mm", qa.db.ExactDecimalField(null=True)),
                ("slump_mm_high", qa.db.ExactDecimalField(null=True)),
                ("withdraw_speed_m_min", qa.db.ExactDecimalField(null=True)),
                ("withdraw_speed_m_min_high", qa.db.ExactDecimalField(null=True)),
                ("setout_mm", qa.db.ExactDecimalField(null=True)),
                ("verticality_pct", qa.db.ExactDecimalField(null=True)),
                ("top_level_m", qa.db.ExactDecimalField(null=True)),
                ("overpour_m", qa.db.ExactDecimalField(null=True)),
                ("pile_type", models.CharField(blank=True, max_length=100)),
                ("shoe_type", models.CharField(blank=True, max_length=100)),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.AddField(
            model_name="log",
            name="revision",
            field=models.ForeignKey(
                db_index=False,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="records.designrevision",
            ),
        ),
        migrations.CreateModel(
            name="Lot",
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
                ("number", models.PositiveIntegerField(editable=False)),
                ("name", models.CharField(max_length=100, verbose_name="Lot name or location")),
                (
                    "kind",
                    models.CharField(
                        choices=[("piles", "Piles"), ("cushion", "Cushion")],
                        default="piles",
                        max_length=10,
                        verbose_name="Kind",
                    ),
                ),
                (
                    "by_zone",
                    models.BooleanField(
                        default=False, verbose_name="Accepted by zone: tests are counted on this lot alone"
                    ),
                ),
                (
                    "area_m2",
                    qa.db.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000),
                        ],
                        verbose_name="Cushion area",
                    ),
                ),
                (
                    "state",
                    models.CharField(
                        choices=[("draft", "Draft"), ("submitted", "Submitted"), ("accepted", "Accepted")],
                        default="draft",
                        max_length=10,
                    ),
                ),
                ("returned_because", models.TextField(blank=True)),
                ("submitted_at", models.DateTimeField(blank=True, null=True)),
                ("accepted_at", models.DateTimeField(blank=True, null=True)),
                ("setout_signed_on", models.DateField(blank=True, null=True)),
                ("materials_checked_on", models.DateField(blank=True, null=True)),
                ("removed", models.BooleanField(default=False)),
                (
                    "accepted_by",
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
                    "setout_signed_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "submitted_by",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
                "default_manager_name": "objects",
            },
        ),
        migrations.CreateModel(
            name="Pile",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("number", models.CharField(max_length=50, verbose_name="Pile number")),
                ("key", models.CharField(editable=False, max_length=200)),
                ("sort_key", models.CharField(editable=False, max_length=200)),
                (
                    "north_m",
                    qa.db.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-1000000000),
                            django.core.validators.MaxValueValidator(1000000000),
                        ],
                        verbose_name="North (survey X)",
                    ),
                ),
                (
                    "east_m",
                    qa.db.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-1000000000),
                            django.core.validators.MaxValueValidator(1000000000),
                        ],
                        verbose_name="East (survey Y)",
                    ),
                ),
                ("edge", models.BooleanField(blank=True, null=True, verbose_name="Edge pile")),
                (
                    "strip_azimuth_deg",
                    qa.db.ExactDecimalField(
                        blank=True,
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(-360),
                            django.core.validators.MaxValueValidator(360),
                        ],
                        verbose_name="Strip direction, clockwise from north",
                    ),
                ),
                ("removed", models.BooleanField(default=False)),
                (
                    "lot",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="piles",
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
                (
                    "replaces",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="replacements",
                        to="records.pile",
                    ),
                ),
            ],
            options={
                "ordering": ["sort_key", "id"],
                "default_manager_name": "objects",
            },
        ),
        migrations.AddField(
            model_name="log",
            name="pile",
            field=models.OneToOneField(
                on_delete=django.db.models.deletion.PROTECT, related_name="log", to="records.pile"
            ),
        ),
        migrations.CreateModel(
            name="PileDesign",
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
                ("name", models.CharField(max_length=100, verbose_name="Design name")),
                (
                    "in_force",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.designrevision",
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
        migrations.AddField(
            model_name="pile",
            name="design",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="piles", to="records.piledesign"
            ),
        ),
        migrations.AddField(
            model_name="lot",
            name="design",
            field=models.ForeignKey(
                blank=True,
                null=True,
                on_delete=django.db.models.deletion.PROTECT,
                related_name="+",
                to="records.piledesign",
                verbose_name="Pile design",
            ),
        ),
        migrations.AddField(
            model_name="designrevision",
            name="design",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="revisions", to="records.piledesign"
            ),
        ),
        migrations.CreateModel(
            name="Unit",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("name", models.CharField(max_length=100, verbose_name="Unit name")),
                (
                    "sampling_seed",
                    models.PositiveIntegerField(default=records.models.piles.new_seed, editable=False),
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
        migrations.AddField(
            model_name="pile",
            name="unit",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT, related_name="piles", to="records.unit"
            ),
        ),
        migrations.AddField(
            model_name="lot",
            name="unit",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.PROTECT,
                related_name="lots",
                to="records.unit",
                verbose_name="Unit",
            ),
        ),
        migrations.CreateModel(
            name="Import",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField(default=1, editable=False)),
                ("kind", models.CharField(max_length=20)),
                ("name", models.CharField(blank=True, max_length=200)),
                ("file", models.FileField(max_length=200, upload_to="")),
                ("sha256", models.CharField(max_length=64)),
                (
                    "standard_id",
                    models.CharField(
                        blank=True,
                        choices=records.models.base.standard_choices,
                        max_length=40,
                        verbose_name="Standard",
                    ),
                ),
                (
                    "axes",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("x_north", "X, or the first coordinate, is north (Chinese surveys)"),
                            ("x_east", "X, or the first coordinate, is east (CAD drawings, CASS .dat)"),
                        ],
                        max_length=10,
                        verbose_name="Which way do the axes run?",
                    ),
                ),
                (
                    "number_in_code",
                    models.BooleanField(
                        default=False, verbose_name="In a CASS file, the code is the pile number"
                    ),
                ),
                ("layer", models.CharField(blank=True, max_length=255, verbose_name="Layer of the piles")),
                (
                    "text_layer",
                    models.CharField(blank=True, max_length=255, verbose_name="Layer of the pile numbers"),
                ),
                (
                    "drawn_in",
                    models.CharField(
                        blank=True, choices=[("mm", "mm"), ("m", "m")], max_length=2, verbose_name="Drawn in"
                    ),
                ),
                ("date", models.DateField(blank=True, null=True, verbose_name="Date")),
                ("laboratory", models.CharField(blank=True, max_length=200, verbose_name="Laboratory")),
                ("report_number", models.CharField(blank=True, max_length=100, verbose_name="Report number")),
                ("report", models.FileField(blank=True, max_length=200, upload_to="")),
                ("report_name", models.CharField(blank=True, max_length=200)),
                ("nonconformity", models.UUIDField(blank=True, null=True)),
                ("mapping", models.JSONField(blank=True, default=dict)),
                ("mapped_at", models.DateTimeField(blank=True, null=True)),
                (
                    "step",
                    models.CharField(
                        choices=[
                            ("reading", "Being read"),
                            ("previewed", "Previewed, not saved"),
                            ("writing", "Being saved"),
                            ("done", "Imported"),
                            ("failed", "Did not finish"),
                        ],
                        default="reading",
                        max_length=10,
                    ),
                ),
                ("counts", models.JSONField(blank=True, default=dict)),
                ("preview", models.JSONField(blank=True, default=dict)),
                ("digest", models.CharField(blank=True, max_length=64)),
                ("outdated", models.BooleanField(default=False)),
                ("reason", models.TextField(blank=True, verbose_name="Reason")),
                ("readable_only", models.BooleanField(default=False)),
                ("imported_at", models.DateTimeField(blank=True, null=True)),
                (
                    "job",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="jobs.job",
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
                    "uploaded_by",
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
                        related_name="+",
                        to="records.lot",
                        verbose_name="Lot",
                    ),
                ),
                (
                    "design",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.piledesign",
                        verbose_name="Pile design",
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
                        verbose_name="Unit",
                    ),
                ),
            ],
            options={
                "ordering": ["-created_at", "id"],
            },
        ),
        migrations.CreateModel(
            name="ImportRow",
            fields=[
                (
                    "id",
                    models.BigAutoField(
                        auto_created=True, primary_key=True, serialize=False, verbose_name="ID"
                    ),
                ),
                ("position", models.PositiveIntegerField()),
                ("sheet", models.TextField(blank=True)),
                ("number", models.PositiveIntegerField()),
                ("pile", models.TextField(blank=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("new", "New"),
                            ("changed", "Changed"),
                            ("unchanged", "Unchanged"),
                            ("refused", "Refused"),
                            ("locked", "In a locked lot"),
                        ],
                        max_length=10,
                    ),
                ),
                (
                    "status",
                    models.CharField(blank=True, choices=records.models.logs.status_choices, max_length=10),
                ),
                ("detail", models.JSONField(default=dict)),
                (
                    "upload",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="rows",
                        to="records.import",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
                "constraints": [models.UniqueConstraint(fields=("upload", "position"), name="import_row")],
            },
        ),
        migrations.CreateModel(
            name="LogRevision",
            fields=[
                (
                    "id",
                    models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("version", models.PositiveIntegerField()),
                ("values", models.JSONField()),
                ("findings", models.JSONField()),
                ("status", models.CharField(choices=records.models.logs.status_choices, max_length=10)),
                ("corrected", models.BooleanField()),
                ("reason", models.TextField()),
                (
                    "changed_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "design_revision",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="records.designrevision",
                    ),
                ),
                (
                    "log",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="records.log",
                    ),
                ),
            ],
            options={
                "ordering": ["-version"],
                "constraints": [models.UniqueConstraint(fields=("log", "version"), name="log_revision")],
            },
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "sort_key", "id"], name="log_order"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "status", "sort_key", "id"], name="log_status"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "date", "rig"], name="log_day"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "latest", "earliest"], name="log_time"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "rig", "latest", "earliest"], name="log_rig"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(fields=["project", "fingerprint", "rig"], name="log_fingerprint"),
        ),
        migrations.AddIndex(
            model_name="log",
            index=models.Index(
                fields=["project", "entered_by", "created_at", "sort_key"], name="log_entered"
            ),
        ),
        migrations.AddConstraint(
            model_name="piledesign",
            constraint=models.UniqueConstraint(
                fields=("project", "name"),
                name="design_name",
                violation_error_message="This name is already in use.",
            ),
        ),
        migrations.AddConstraint(
            model_name="designrevision",
            constraint=models.UniqueConstraint(fields=("design", "number"), name="revision_number"),
        ),
        migrations.AddConstraint(
            model_name="unit",
            constraint=models.UniqueConstraint(
                fields=("project", "name"),
                name="unit_name",
                violation_error_message="This name is already in use.",
            ),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(fields=["project", "key", "sort_key", "id"], name="pile_match"),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(
                fields=["project", "sort_key", "id", "removed", "unit", "design", "lot", "number"],
                name="pile_order",
            ),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(fields=["lot", "removed", "id"], name="pile_of_lot"),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(
                fields=["project", "design", "unit", "replaces", "lot", "removed"], name="pile_tally"
            ),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(
                fields=["design", "unit", "replaces", "removed", "id", "number"], name="pile_of_design"
            ),
        ),
        migrations.AddIndex(
            model_name="pile",
            index=models.Index(fields=["unit", "lot", "removed"], name="pile_of_unit"),
        ),
        migrations.AddConstraint(
            model_name="pile",
            constraint=models.UniqueConstraint(
                condition=models.Q(("removed", False)), fields=("unit", "key"), name="pile_number"
            ),
        ),
        migrations.AddConstraint(
            model_name="lot",
            constraint=models.UniqueConstraint(fields=("project", "number"), name="lot_number"),
        ),
        migrations.AddConstraint(
            model_name="lot",
            constraint=models.UniqueConstraint(
                condition=models.Q(("removed", False)),
                fields=("unit", "name"),
                name="lot_name",
                violation_error_message="This name is already in use.",
            ),
        ),
        migrations.AddConstraint(
            model_name="lot",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("state", "accepted"), _negated=True),
                    models.Q(("accepted_by", models.F("submitted_by")), _negated=True),
                    _connector="OR",
                ),
                name="lot_not_self_approved",
            ),
        ),
    ]
