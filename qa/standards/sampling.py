"""How many tests a site needs, and the rates that a project may set."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Literal

from qa.text import Text

if TYPE_CHECKING:
    from qa.standards.standard import Standard

TEST_NAMES = {
    "composite_load": Text("复合地基静载荷试验", "Composite-ground load test"),
    "pile_load": Text("单桩静载荷试验", "Single-pile load test"),
    "integrity": Text("桩身完整性检测", "Integrity test"),
    "cores": Text("钻芯强度检测", "Core strength test"),
    "cushion": Text("褥垫层检验点", "Cushion points"),
}
CUSHION_M2_PER_POINT = 100
Rates = Mapping[str, Decimal]


@dataclass(frozen=True, slots=True)
class Setting:
    """A rate from a national code that we do not hold (†) or could not confirm (††)."""

    key: str
    label: Text
    default: Decimal
    unit: str
    mark: Literal["†", "††"]

    def value(self, rates: Rates) -> Decimal:
        return rates.get(self.key, self.default)


MEASURED_SHARE = Setting(
    "measured_percent", Text("施工后实测桩数比例", "Piles measured after construction"), Decimal(20), "%", "†"
)
GENERAL_SHARE = Setting(
    "general_pass_percent", Text("一般项目合格率", "Pass rate of a general item"), Decimal(80), "%", "††"
)


@dataclass(frozen=True, slots=True)
class Site:
    piles: int
    grade: str | None = None
    area_m2: Decimal | None = None
    use: str = "composite"
    strength_abnormal: bool = False
    pile_tests_required: bool = False
    more_integrity_tests: bool = False
    unreliable: bool = False


@dataclass(frozen=True, slots=True)
class Quota:
    """A share of the piles, with a least number. Of several quotas for one test the greatest counts."""

    name: str
    percent: Decimal | Setting
    least: int
    clause: str
    when: Callable[[Site], bool] = lambda site: True
    when_text: Text | None = None
    least_key: str = ""  # where two quotas share one rate

    @property
    def least_setting(self) -> Setting | None:
        """The least number comes from wherever the rate does."""
        rate = self.percent
        if not isinstance(rate, Setting):
            return None
        label = Text("{test}最少数量（{when}）", "{test}: least number ({when})")
        label = label if self.when_text else Text("{test}最少数量", "{test}: least number")
        key = self.least_key or rate.key.replace("_percent", "_least")
        return Setting(
            key,
            label.format(test=TEST_NAMES[self.name], when=self.when_text),
            Decimal(self.least),
            "",
            rate.mark,
        )

    @property
    def settings(self) -> tuple[Setting, ...]:
        return tuple(one for one in (self.percent, self.least_setting) if isinstance(one, Setting))

    def least_under(self, rates: Rates) -> int:
        return math.ceil(setting.value(rates)) if (setting := self.least_setting) else self.least

    def count(self, site: Site, rates: Rates) -> int:
        if not self.when(site):
            return 0
        percent = self.percent.value(rates) if isinstance(self.percent, Setting) else self.percent
        return min(site.piles, max(self.least_under(rates), share_of(site.piles, percent)))


@dataclass(frozen=True, slots=True)
class Specimens:
    kind: Literal["soil_cement_set", "concrete_set"]
    text: Text
    clause: str
    per: tuple[str, ...] = ()  # the log fields that tell one shift from another
    sets: int = 1
    site_cured: int = 0  # how many of the sets are cured on site
    with_porosity: bool = False
    volume: Setting | None = None  # or one set for this much of `volume_field`
    volume_field: str = ""


@dataclass(frozen=True, slots=True)
class Testing:
    quotas: tuple[Quota, ...]
    specimens: Specimens
    plate_cap_m: Decimal | None  # the most that a plate's width counts for
    plate_cap_mark: str = ""  # †† where the cap is another code's
    grade_a_factor: Decimal = Decimal(1)  # what a grade A design takes of the composite capacity
    per_design: tuple[str, ...] = ()  # tests counted for each pile design (同条件)
    cushion_least: int | None = None  # None where the standard counts no cushion points
    rest_days: int = 28
    rest_days_by_soil: tuple[tuple[str, int], ...] = ()
    early_tests_count: bool = True
    general_percent: Decimal | Setting = GENERAL_SHARE

    def earliest_day(self, soil: str | None) -> int:
        """Days from building a pile to testing it."""
        return dict(self.rest_days_by_soil).get(soil or "", self.rest_days)

    def general_share(self, rates: Rates) -> Decimal:
        share = self.general_percent
        return share.value(rates) if isinstance(share, Setting) else share

    def cushion_points(self, area_m2: Decimal | None) -> int:
        if self.cushion_least is None or area_m2 is None:
            return 0
        return max(self.cushion_least, math.ceil(area_m2 / CUSHION_M2_PER_POINT))

    @property
    def settings(self) -> tuple[Setting, ...]:
        rates = [
            MEASURED_SHARE,
            self.general_percent,
            self.specimens.volume,
            *(one for quota in self.quotas for one in quota.settings),
        ]
        return tuple(dict.fromkeys(rate for rate in rates if isinstance(rate, Setting)))


def share_of(piles: int, percent: Decimal) -> int:
    return math.ceil(piles * percent / 100)


def required_tests(standard: "Standard", site: Site, rates: Rates | None = None) -> dict[str, int]:
    """A count under each of `TEST_NAMES`; 0 where the test is not required."""
    counts = dict.fromkeys(TEST_NAMES, 0)
    for quota in standard.testing.quotas:
        counts[quota.name] = max(counts[quota.name], quota.count(site, rates or {}))
    counts["cushion"] = standard.testing.cushion_points(site.area_m2)
    return counts
