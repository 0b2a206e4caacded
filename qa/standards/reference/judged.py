"""What is judged, and the appendix rows that it fills."""

import re
from collections.abc import Iterator, Sequence

from qa.standards.forms import Row
from qa.standards.items import Check, Item, Source, Stage
from qa.standards.readings import SLIP_ABOVE_FLOOR
from qa.standards.reference.section import CLAUSE, ITEM, KEY, Keys, Section, joined, listed, named
from qa.standards.sampling import MEASURED_SHARE
from qa.standards.standard import Standard
from qa.text import Text, same

Judged = Item | Check

_APPENDIX = re.compile(r"(?:^|, )[A-Z](?:\.|,|$)")
_CLASS, _LIMIT, _WHEN = Text("类别", "Class"), Text("限值", "Limit"), Text("适用条件", "Applies")
_HOW_JUDGED = (
    Text(
        "按未修约的数值判定；除写作“>”者外，限值含端点。主控、一般项目超限为不合格，无数值或设计未给限值为缺项；"
        "建议项（标准用“宜”）和校核项（记录自相矛盾）超限仅作提醒。偏位和垂直度按绝对值判定。",
        "Values are compared unrounded, and a limit includes its ends unless written “>”. A main or general item "
        "fails outside its limit, and is missing without a value or without a limit in the design. Advice (宜) and "
        "cross-checks (a row that disagrees with itself) only warn. An offset or a verticality is judged by its size.",
    ),
    Text(
        "只有下限的检验项目，读数超过下限的 {times} 倍（另有注明者除外）时疑为笔误，给出提醒。",
        "An inspection's reading over {times} times a lone lower limit warns as a likely slip, "
        "unless its row gives another factor.",
    ).format(times=SLIP_ABOVE_FLOOR),
    Text(
        "类别后注“附录”者取自标准的附录，注“自定”者由 PileQA 划定。条款中的字母指附录。",
        "A class marked “appendix” is the standard's; one marked “ours” is PileQA's. A letter as a clause is an appendix.",
    ),
)
_EVIDENCE = {
    Source.READING: Text("每种桩型至少 1 个读数", "a reading for each design"),
    Source.SOME_PILES: Text("不少于 {share} %† 的桩", "{share} %† of the piles").format(
        share=MEASURED_SHARE.default
    ),
    Source.ALL_PILES: Text("每根桩", "every pile"),
    Source.POINTS: Text("按褥垫层检验点数", "the cushion's points"),
    Source.COUNT: Text("现场清点", "a count on site"),
    Source.SIGN_OFF: Text("监理工程师签认并注明日期", "the supervisor's dated sign-off"),
    Source.TESTS: Text("按抽样方案的试验", "the sampling plan's tests"),
    Source.LOGS: Text("检验批的全部施工记录", "all the lot's logs"),
}


def items(standard: Standard) -> Section:
    rows = [
        (*_row(standard, item), listed(*(standard.fields[key].label for key in item.measure.fields)))
        for item in standard.items
    ]
    head = (ITEM, KEY, _CLASS, _LIMIT, CLAUSE, _WHEN, Text("取自栏目", "Read from"))
    return Section(Text("逐桩判定的项目", "Items of each pile"), head, rows, _HOW_JUDGED)


def checks(standard: Standard) -> Iterator[Section]:
    head = (ITEM, KEY, _CLASS, _LIMIT, CLAUSE, _WHEN, Text("检查数量", "Evidence"))
    for stage in Stage:
        rows = [(*_row(standard, check), _evidence(standard, check)) for check in standard.checks_of(stage)]
        yield Section(stage.label, head, rows)


def across(standard: Standard) -> Section:
    rows = [_row(standard, item)[:-1] for item in standard.across_items]
    note = Text(
        "只在应用中判定，pileqa judge 不判定。",
        "The application makes these checks; “pileqa judge” does not.",
    )
    return Section(
        Text("桩与桩之间的检查", "Across piles"), (ITEM, KEY, _CLASS, _LIMIT, CLAUSE), rows, [note]
    )


def interpretations(standard: Standard) -> Section:
    rows = [(Text("全文", "The whole text"), same(""), note) for note in standard.notes]
    rows += [
        (named(each.label), same(each.clause), each.note) for each in standard.criteria.values() if each.note
    ]
    offered = Text(
        "不合格时建议{remedy}，并须确认：{conditions}。",
        "On a failure we offer “{remedy}”, if: {conditions}.",
    )
    for remedy in standard.remedies:
        text = offered.format(
            remedy=remedy.label, conditions=joined(*(text for _, text in remedy.conditions))
        )
        rows.append((named(standard.criteria[remedy.item].label), same(remedy.clause), text))
    return Section(
        Text("对条文的解释", "Where we interpreted the text"),
        (ITEM, CLAUSE, Text("解释", "Our reading")),
        rows,
    )


def printed_tables(standard: Standard) -> Iterator[Section]:
    for table in standard.tables:
        yield _printed(table.code, table.stage.label, table.rows, table.footnote)
    form = standard.lot_form
    yield _printed(form.code, Text("检验批验收记录", "Lot record"), form.rows, form.footnote)


def _printed(code: str, subject: Text, rows: Sequence[Row], footnote: str) -> Section:
    head = (
        ITEM,
        Text("序号", "Row"),
        Text("要求", "Requirement"),
        Text("检查方法", "Method"),
        Text("填自", "Filled by"),
    )
    cells = [
        (
            same(row.label),
            joined(row.item_class.label, same(row.number), zh=" ", en=" "),
            same(row.requirement),
            same(row.method),
            Keys(row.keys),
        )
        for row in rows
    ]
    title = Text("打印的表格：{code} {subject}", "As we print it: {code}, {subject}").format(
        code=code, subject=subject
    )
    return Section(title, head, cells, [same(footnote)] if footnote else [])


def _row(standard: Standard, judged: Judged) -> tuple[Text | Keys, ...]:
    blank = Text("有记录时", "when recorded") if judged.optional and judged.item_class.binding else None
    label = named(judged.label)
    return (
        joined(label, same(judged.unit and f"({judged.unit})"), zh=" ", en=" "),
        Keys((judged.key,)),
        _class(standard, judged),
        _limit(judged),
        same(judged.clause),
        joined(judged.only.text if judged.only else None, blank),
    )


def _class(standard: Standard, judged: Judged) -> Text:
    rows = [row for table in (*standard.tables, standard.lot_form) for row in table.rows]  # type: ignore[attr-defined]
    printed = any(judged.key in row.keys and row.item_class is judged.item_class for row in rows)
    whose = Text("附录", "appendix") if printed and _APPENDIX.search(judged.clause) else Text("自定", "ours")
    return Text("{name}（{whose}）", "{name} ({whose})").format(name=judged.item_class.label, whose=whose)


def _limit(judged: Judged) -> Text:
    if isinstance(judged, Check) and judged.relaxed:
        return Text(
            "边桩、垂直条基轴线：{strict}；中间桩、沿轴线：{relaxed}",
            "edge piles and across a strip: {strict}; inner piles and along it: {relaxed}",
        ).format(strict=judged.rule.text, relaxed=judged.relaxed.text)
    if isinstance(judged, Check) and judged.advised:
        warns = Text("{limit}；不满足 {advised} 时提醒", "{limit}; warns unless {advised}")
        return warns.format(limit=judged.rule.text, advised=judged.advised.text)
    if isinstance(judged, Check) and judged.slip_at:
        slip = Text("{limit}；相差 {times} 倍以上时提醒", "{limit}; warns beyond a factor of {times}")
        return slip.format(limit=judged.rule.text, times=judged.slip_at)
    return judged.rule.text


def _evidence(standard: Standard, check: Check) -> Text:
    if check.shares:
        shared = Text("与“{label}”共用读数", "the readings of “{label}”")
        return shared.format(label=standard.criteria[check.shares].label)
    return _EVIDENCE[check.source]
