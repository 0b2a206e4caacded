"""What a design and a log hold."""

from qa.standards.fields import Column, Field, Kind
from qa.standards.reference.section import KEY, REMARKS, UNIT, Keys, Section, joined, listed, named
from qa.standards.standard import Standard
from qa.text import Text, same

_VALUE = Text("参数", "Value")
_KINDS = {
    Kind.PILE: Text("文字", "text"),
    Kind.TEXT: Text("文字", "text"),
    Kind.DATE: Text("日期", "date"),
    Kind.TIME: Text("时刻", "clock time"),
    Kind.OUTCOME: Text("合格或不合格", "合格 or 不合格"),
    Kind.FLAG: Text("是（true）或否（false）", "true or false"),
}


def design_values(standard: Standard) -> Section:
    optional = Text("可不填", "may be blank")
    rows = [
        _row(field.label, field.key, field.unit, _takes(field), None if field.required else optional)
        for field in standard.design_fields
    ]
    note = Text(
        "即设计文件的 [design] 表。设计桩底标高 = 桩顶标高 − 桩长。",
        "A design file's [design] table. The design tip is the top level less the length.",
    )
    return Section(Text("设计参数", "Design values"), (_VALUE, KEY, UNIT, REMARKS), rows, [note])


def method_ranges(standard: Standard) -> Section:
    unused = Text("可为“不使用”（unused）", "may be “unused”")
    offered = Text("预填 {range}", "offered as {range}")
    rows = [
        _row(
            span.label,
            span.key,
            span.unit,
            unused if span.may_be_unused else None,
            offered.format(range=" ~ ".join(span.offered)) if span.offered else None,
        )
        for span in standard.method_ranges
    ]
    note = Text(
        "即设计文件的 [method] 表，各为 [下限, 上限]。",
        "A design file's [method] table, each as [low, high].",
    )
    title = Text("施工组织设计规定的范围", "The method statement's ranges")
    return Section(title, (_VALUE, KEY, UNIT, REMARKS), rows, [note])


def columns(standard: Standard) -> Section:
    form = standard.form
    heads = listed(*(named(field.label) for field in standard.head))
    notes = [
        joined(same(form.code), named(form.title), zh=" ", en=" "),
        Text("表头：{fields}。", "Above the header: {fields}.").format(fields=heads),
    ]
    rows = [_column_row(column) for column in standard.columns]
    return Section(
        Text("施工记录的栏目", "The log's columns"), (Text("栏目", "Column"), KEY, UNIT, REMARKS), rows, notes
    )


def _column_row(column: Column) -> tuple[Text | Keys, ...]:
    return (
        named(joined(*column.group, column.label, zh=" / ", en=" / ")),
        Keys(tuple(field.key for field in column.fields)),
        same(" / ".join(dict.fromkeys(field.unit for field in column.fields if field.unit))),
        joined(
            _takes(column.fields[0]),
            None if column.on_form else Text("增设栏目", "added to the form's columns"),
        ),
    )


def _row(label: Text, key: str, unit: str, *remarks: Text | None) -> tuple[Text | Keys, ...]:
    return named(label), Keys((key,)), same(unit), joined(*remarks)


def _takes(field: Field) -> Text:
    return joined(
        _KINDS.get(field.kind),
        listed(*(Text(f"{label.zh}（{key}）", f"{key} ({label.zh})") for key, label in field.choices)),
        Text("可为负", "may be negative") if field.signed else None,
        Text("可填范围，两端均须合格", "may be a range, both ends judged") if field.ranged else None,
    )
