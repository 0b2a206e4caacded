"""Tests, specimens and papers, and the figures that come from other codes."""

from collections.abc import Iterator
from decimal import Decimal

from qa.standards.reference.section import CLAUSE, KEY, Keys, Section, joined, listed, named
from qa.standards.sampling import CUSHION_M2_PER_POINT, TEST_NAMES, Setting, Testing
from qa.standards.standard import Standard
from qa.text import Text, same

_SPECIMEN_RULES = {
    "concrete_set": Text(
        "混凝土试件及检验批强度的评定：GB/T 50107†", "Concrete specimens and a lot's strength: GB/T 50107†"
    ),
    "soil_cement_set": Text("水泥土试件的取值：JGJ/T 233††", "The value of a soil-cement set: JGJ/T 233††"),
}
_BORROWED_RULES = (
    Text("单桩静载试验的判定：JGJ 106†", "Evaluating a single-pile load test: JGJ 106†"),
    Text("桩身完整性Ⅰ、Ⅱ类合格，Ⅲ、Ⅳ类不合格†", "Integrity classes Ⅰ and Ⅱ pass, Ⅲ and Ⅳ fail†"),
    Text(
        "少于 5 桩的承台或少于 3 排的条基，静载试验取最低值†",
        "A footing of under five piles, or a strip of under three rows, takes its lowest load test†",
    ),
)


def sampling(standard: Standard) -> Section:
    testing = standard.testing
    amount = Text("桩数的 {percent}，且不少于 {least}", "{percent} of the piles, at least {least}")
    per_design = Text("每种桩型分别计算", "counted for each design")
    rows = [
        (
            named(TEST_NAMES[quota.name]),
            amount.format(percent=_percent(quota.percent), least=quota.least),
            joined(quota.when_text, per_design if quota.name in testing.per_design else None),
            same(quota.clause),
        )
        for quota in testing.quotas
    ]
    specimens = testing.specimens
    rows.append((named(Text("试件", "Specimens")), specimens.text, same(""), same(specimens.clause)))
    if testing.cushion_least is not None:
        points = Text("每 {area} m² 1 点，且不少于 {least}", "one per {area} m², at least {least}")
        points = points.format(area=CUSHION_M2_PER_POINT, least=testing.cushion_least)
        rows.append((named(TEST_NAMES["cushion"]), points, same(""), same("")))
    head = (Text("检验", "Test"), Text("数量", "How many"), Text("适用条件", "Applies"), CLAUSE)
    return Section(
        Text("抽样方案与试件", "Sampling plan and specimens"), head, rows, list(_testing_notes(standard))
    )


def borrowed(standard: Standard) -> Section:
    testing = standard.testing
    rows: list[tuple[Text | Keys, ...]] = [
        (setting.label, same(f"{setting.default} {setting.unit}{setting.mark}"), Keys((setting.key,)))
        for setting in testing.settings
    ]
    fixed = (*_BORROWED_RULES, _SPECIMEN_RULES[testing.specimens.kind])
    rows += [(rule, Text("固定", "fixed"), same("")) for rule in fixed]
    if testing.plate_cap_mark:
        rows.append((_plate(testing), Text("固定", "fixed"), same("")))
    note = Text(
        "† 取自本标准引用的国家规范，PileQA 未持有其文本；†† 连间接来源也未能核实。"
        "有键名者为工程设置：经监理工程师批准可以修改，并打印在用到它的文件上。",
        "† comes from a national code that this standard refers to and we do not hold; †† was not even confirmed "
        "from a secondary source. Those with a key are project settings: the supervisor approves a change, and "
        "the documents that use one print it.",
    )
    head = (Text("数值或规则", "Figure or rule"), Text("默认值", "Default"), KEY)
    return Section(Text("取自其他规范的数值", "Figures from other codes"), head, rows, [note])


def papers(standard: Standard) -> Section:
    rows = [
        (
            named(paper.label),
            joined(
                Text("由 PileQA 生成", "made by PileQA") if paper.made else None,
                Text("须上传", "uploaded") if paper.upload else None,
                Text("如有", "if there are any") if paper.if_any else None,
            ),
        )
        for paper in standard.papers
    ]
    title = Text("验收资料（{clause}）", "Acceptance papers ({clause})").format(clause=standard.papers_clause)
    return Section(title, (Text("资料", "Paper"), Text("来源", "Source")), rows)


def _percent(percent: Decimal | Setting) -> str:
    return f"{percent.default} %{percent.mark}" if isinstance(percent, Setting) else f"{percent} %"


def _testing_notes(standard: Standard) -> Iterator[Text]:
    testing = standard.testing
    yield Text(
        "数量向上取整，不超过总桩数；同一检验有多行适用时取最大者。每个一般项目的合格率不低于 {share}。",
        "Counts are rounded up and never exceed the piles; where several rows apply to a test, the greatest counts. "
        "Each general item must pass on {share} of its readings.",
    ).format(share=_percent(testing.general_percent))
    yield Text("成桩后满 {days}方可试验；{early}。", "A pile is tested after {days}; {early}.").format(
        days=_rest(standard),
        early=Text("提前试验给予提醒", "an earlier test warns")
        if testing.early_tests_count
        else Text("提前的试验不计数", "an earlier test does not count"),
    )
    yield _plate(testing)


def _rest(standard: Standard) -> Text:
    soils = {
        key: label for field in standard.design_fields if field.key == "soil" for key, label in field.choices
    }
    by_soil = Text("{days} 天（{soil}）", "{days} days ({soil})")
    rests = [by_soil.format(days=days, soil=soils[soil]) for soil, days in standard.testing.rest_days_by_soil]
    return (
        listed(*rests) if rests else Text("{days} 天", "{days} days").format(days=standard.testing.rest_days)
    )


def _plate(testing: Testing) -> Text:
    if testing.plate_cap_m is None:
        return Text("复合地基静载试验的承压板宽度按实际计。", "A composite load test's plate counts in full.")
    return Text(
        "复合地基静载试验的承压板宽度最多按 {cap} m{mark} 计。",
        "A composite load test's plate counts as at most {cap} m{mark}.",
    ).format(cap=testing.plate_cap_m, mark=testing.plate_cap_mark)
