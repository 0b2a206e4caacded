from decimal import Decimal
from typing import NamedTuple

from django.db import models
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import User
from qa.calculations import Result
from qa.db import ExactDecimalField
from qa.sheets.cells import read_value
from qa.standards.fields import Field
from qa.standards.sampling import TEST_NAMES
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Verdict
from qa.text import Text, same
from records.models import Lot, LotKind, Pile
from records.models.base import ProjectRecord, UnderStandard
from records.models.designs import Proposal


class Kind(NamedTuple):
    label: Text
    unit: str
    check: str | None  # the standard's check that it feeds
    quota: str | None  # the name under which the sampling plan counts it
    output: str | None  # the evaluation's output; None where it is only ever reported
    specimen: bool = False  # made when the pile is built, and tested later


KINDS = {
    "composite_load": Kind(TEST_NAMES["composite_load"], "kPa", "composite_load", "composite_load", "characteristic_kpa"),
    "pile_load": Kind(TEST_NAMES["pile_load"], "kN", "pile_load", "pile_load", "characteristic_kn"),
    "integrity": Kind(TEST_NAMES["integrity"], "", "integrity", "integrity", None),
    "soil_cement_set": Kind(Text("水泥土试块", "Soil-cement specimens"), "MPa", "strength", None, "strength_mpa", True),
    "concrete_set": Kind(Text("混凝土试块", "Concrete specimens"), "MPa", "strength", None, "strength_mpa", True),
    "core_set": Kind(TEST_NAMES["cores"], "MPa", "strength", "cores", "strength_mpa"),
    "porosity": Kind(Text("孔隙率", "Porosity"), "%", None, None, "porosity_pct", True),
    "permeability": Kind(Text("渗透系数", "Permeability"), "mm/s", None, None, "permeability_mm_s", True),
    "uplift": Kind(Text("单桩抗拔静载试验", "Uplift test"), "kN", "uplift", "uplift", None),
    "lateral": Kind(Text("单桩水平静载试验", "Lateral load test"), "kN", "lateral", "lateral", None),
}  # fmt: skip
AWAITED = models.Q(struck=False, void=False, reported=None, evaluated=None, overridden=None)
INTEGRITY_CLASSES = ("Ⅰ", "Ⅱ", "Ⅲ", "Ⅳ")


def kinds_under(standard: Standard) -> dict[str, Kind]:
    specimens = standard.testing.specimens

    def offered(name: str, kind: Kind) -> bool:
        if kind.check is None:
            return specimens.with_porosity
        return name == specimens.kind if kind.specimen else kind.check in standard.checks_by_key

    return {name: kind for name, kind in KINDS.items() if offered(name, kind)}


def plate_of(typed: object) -> Decimal | None:
    """The `plate_m` of readings that were evaluated."""
    value = read_value(Field("plate_m", same("b"), unit="m"), typed)
    return value if isinstance(value, Decimal) else None


def kind_choices() -> list[tuple[str, str]]:
    return [(name, str(kind.label)) for name, kind in KINDS.items()]


def verdict_choices() -> list[tuple[str, str]]:
    return [(verdict.value, str(verdict.label)) for verdict in Verdict]


class Curing(models.TextChoices):
    STANDARD = "standard", _("Standard curing")
    SITE = "site", _("Cured on site")


class PileTest(UnderStandard, ProjectRecord):
    """A test on a pile, on the ground about it, or on specimens made from it."""

    pile = models.ForeignKey(Pile, models.PROTECT, related_name="tests")
    kind = models.CharField(_("Kind of test"), max_length=20, choices=kind_choices)
    tested_on = models.DateField(_("Date tested"), null=True, blank=True)
    curing = models.CharField(_("Curing"), max_length=10, choices=Curing.choices, blank=True)
    laboratory = models.CharField(_("Laboratory"), max_length=200, blank=True)
    report_number = models.CharField(_("Report number"), max_length=100, blank=True)
    remarks = models.TextField(_("Remarks"), max_length=2000, blank=True)

    # Raw readings or a reported value. Specimens that are still curing have neither.
    readings = models.JSONField(null=True, blank=True)
    reported = ExactDecimalField(_("Reported value"), null=True, blank=True)

    working = models.JSONField(null=True, blank=True)
    evaluated = ExactDecimalField(null=True, blank=True)
    overridden = ExactDecimalField(null=True, blank=True)  # from an approved override
    verdict = models.CharField(max_length=10, choices=verdict_choices, default=Verdict.MISSING.value)
    shown_value = models.CharField(max_length=60, blank=True)
    shown_limit = models.CharField(max_length=100, blank=True)
    void = models.BooleanField(default=False)  # specimens that differ too much to give a value

    entered_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    retest_of = models.ForeignKey("self", models.PROTECT, null=True, blank=True, related_name="retests")
    ordered_by = models.ForeignKey(
        "inspections.Nonconformity", models.PROTECT, null=True, blank=True, related_name="ordered_tests"
    )
    struck = models.BooleanField(default=False)

    class Meta:
        ordering = ["created_at", "id"]
        indexes = [
            models.Index(fields=["project", "-created_at", "id"], name="test_order"),
            models.Index(fields=["project", "version"], name="test_changed"),
            # All that counting asks, so that the rows, with their bulky working, are not read for it.
            models.Index(
                fields=[
                    *("pile", "standard_id", "struck", "kind", "verdict", "void", "tested_on", "curing"),
                    *("overridden", "reported", "evaluated", "id"),
                ],
                name="test_counted",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.pile} {self.about.label.zh}"

    @property
    def about(self) -> Kind:
        return KINDS[self.kind]

    @property
    def value(self) -> Decimal | None:
        """The value that counts."""
        return next(
            (one for one in (self.overridden, self.reported, self.evaluated) if one is not None), None
        )

    @property
    def awaited(self) -> bool:
        return self.value is None and not self.void

    @property
    def finding(self) -> Finding:
        return Finding(Verdict(self.verdict), self.shown_value or None, self.shown_limit or None)

    @property
    def result(self) -> Result | None:
        return Result.from_json(self.working) if self.working else None

    def locking_lot(self) -> Lot | None:
        """A lot that was submitted on the strength of this test: the pile's own, or one counted on the unit."""
        lots = Lot.objects.filter(unit=self.pile.unit_id, standard_id=self.standard_id, kind=LotKind.PILES)
        resting = lots.filter(models.Q(pk=self.pile.lot_id) | models.Q(by_zone=False))
        since = models.Q(submitted_at__gte=self.created_at) | models.Q(accepted_at__gte=self.created_at)
        return resting.filter(since).first()


class Override(Proposal):
    """The laboratory's value in place of our evaluation. Both are kept."""

    test = models.ForeignKey(PileTest, models.PROTECT, related_name="overrides")
    value = ExactDecimalField(_("The laboratory's value"))

    class Meta:
        ordering = ["created_at", "id"]

    def __str__(self) -> str:
        return str(self.test)
