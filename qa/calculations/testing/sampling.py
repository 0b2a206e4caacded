"""The sampling plan's counts, with the rule behind each."""

from decimal import Decimal

from qa.calculations.inputs import GRADE, USES, Given, choice, flag, number, optional
from qa.calculations.working import Calculation, Working
from qa.standards import get_standard
from qa.standards.sampling import CUSHION_M2_PER_POINT, TEST_NAMES, Setting, Site, required_tests
from qa.text import Text


def _sampling(given: Given, work: Working) -> None:
    standard = get_standard(given["standard"])
    testing = standard.testing
    site = Site(**{key: value for key, value in given.items() if key != "standard"})
    counts = required_tests(standard, site)
    work.let(N=site.piles)
    for quota in testing.quotas:
        if quota.when(site) and quota.count(site, {}) == counts[quota.name]:
            rate = quota.percent
            percent, mark = (rate.default, rate.mark) if isinstance(rate, Setting) else (rate, "")
            formula = f"n = min(N, max({quota.least}, ceil(N × {percent} / 100)))"
            work.step(TEST_NAMES[quota.name], formula, Decimal(counts[quota.name]), "", quota.clause + mark)
    if testing.cushion_least is not None and work.has(TEST_NAMES["cushion"], standard.number, "area_m2"):
        work.let(A=given["area_m2"])
        formula = f"n = max({testing.cushion_least}, ceil(A / {CUSHION_M2_PER_POINT}))"
        work.step(TEST_NAMES["cushion"], formula, Decimal(counts["cushion"]), "", standard.number)
    for name, count in counts.items():
        work.output(name, TEST_NAMES[name], count)
    note = Text("试块：{rule}（{clause}）。", "Specimens: {rule} ({clause}).")
    work.notes.append(note.format(rule=testing.specimens.text, clause=testing.specimens.clause))


SAMPLING = Calculation(
    "sampling",
    Text("检测数量", "Number of tests"),
    (
        number("piles", "总桩数", "Number of piles", least=1, most=10_000_000, whole=True),
        GRADE,
        optional("area_m2", "褥垫层面积", "Area of the cushion", "m²", most=100_000_000),
        choice("use", "用途", "Use", USES, default="composite"),
        flag("strength_abnormal", "水泥土强度有异常", "The soil-cement's strength is abnormal"),
        flag("pile_tests_required", "须做单桩静载试验", "Single-pile tests are required"),
        flag("unreliable", "成桩可靠性差", "The piles' construction is unreliable"),
    ),
    _sampling,
)
