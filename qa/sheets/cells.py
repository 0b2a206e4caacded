"""One cell or typed box to one value."""

import datetime as dt
import re
from dataclasses import replace
from decimal import Decimal
from typing import Any

from qa.problems import Refused
from qa.sheets.dates import read_date, read_time
from qa.sheets.piles import pile_key
from qa.sheets.quantities import read_number
from qa.sheets.raw import NO_HABITS, Broken, Habits, is_empty, narrow, refusal, shown
from qa.standards.fields import Field, Kind
from qa.text import Text

_YES = {"是", "√", "✓", "✔", "☑", "✅", "yes", "y", "true"}
_NO = {"否", "×", "✗", "✘", "✕", "☒", "✖", "╳", "❌", "x", "no", "n", "false"}
_MEETS = {
    verb + what
    for verb in ("符合", "满足")
    for what in ("", "要求", "设计要求", "规范要求", "设计及规范要求")
}
_WORDS = {
    Kind.OUTCOME: (
        _YES | _MEETS | {"合格", "pass", "passed", "ok"},
        _NO | {f"不{word}" for word in _MEETS} | {"不合格", "fail", "failed"},
    ),
    Kind.FLAG: (_YES | {"有", "on", "1"}, _NO | {"无", "没有", "off", "0"}),
}
_ERRORS_AS_TEXT = {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}  # as CSV saves them
_UNSTORABLE = re.compile("[\x00\ud800-\udfff\ufffe\uffff]")
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")
# What 1-2 or 3/4 has become once Excel has saved it as CSV.
_DATE_AS_TEXT = re.compile(
    r"[0-9]{1,2}月[0-9]{1,2}日|[0-9]{4}年[0-9]{1,2}月([0-9]{1,2}日)?|20[0-9]{2}/[0-9]{1,2}/[0-9]{1,2}"
    r"|20[0-9]{2}-[01][0-9]-[0-3][0-9]( 00:00:00)?|[0-9]{1,2}/[0-9]{1,2}/20[0-9]{2}"
    r"|([0-9]{1,2}-)?(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)(?(3)|-[0-9]{2})"
)


def read_value(field: Field, raw: object, *, unit: str | None = None, habits: Habits = NO_HABITS) -> Any:
    """The value in the field's own unit, or None for a blank. `unit` is the heading's, where it differs."""
    try:
        value = _read(field, raw, field.unit if unit is None else unit, habits)
        if value is None and field.required:
            raise refusal("未填写{label}", "{label} is needed", label=field.label)
    except Refused as refused:
        raise Refused(*(replace(problem, field=field.key) for problem in refused.problems)) from None
    return value


def _read(field: Field, raw: object, unit: str, habits: Habits) -> object:
    if type(raw) is str and field.kind is not Kind.TEXT and raw in _ERRORS_AS_TEXT:
        raw = Broken(unsaved=False)
    if isinstance(raw, Broken):
        if raw.unsaved:
            raise refusal(
                "公式没有保存计算结果；请用 Excel 或 WPS 打开并重新保存",
                "The formula has no saved value; open the file in Excel or WPS and save it again",
            )
        raise refusal(
            "单元格是错误值（如 #DIV/0!、#REF!）", "The cell holds an error such as #DIV/0! or #REF!"
        )
    if raw is None:
        return None
    if field.kind is Kind.TEXT:
        return _text(field, raw)
    if field.kind is Kind.PILE:
        return _pile(field, raw)
    if field.kind is Kind.CHOICE:
        return _choice(field, raw)
    if field.kind in _WORDS:
        return _yes_or_no(field, raw)
    if is_empty(raw):
        return None
    if field.kind is Kind.NUMBER:
        return read_number(field, raw, unit, habits.comma)
    return read_date(raw, habits) if field.kind is Kind.DATE else read_time(raw, habits)


def _text(field: Field, raw: object) -> str | None:
    if isinstance(raw, dt.datetime) and raw.time() == dt.time():
        raw = raw.date()
    if isinstance(raw, list | dict | set | bytes):
        raise refusal("此处应填文字", "Text is needed here")
    text = (
        (str(raw) if isinstance(raw, str) else shown(raw)).replace("\r\n", "\n").replace("\r", "\n").strip()
    )
    if _UNSTORABLE.search(text):
        raise refusal("“{raw}”含有无法保存的字符", "“{raw}” holds a character that cannot be stored", raw)
    if len(text) > field.max_length:
        raise refusal(
            "最多 {most} 个字，现有 {count} 个",
            "At most {most} characters; this has {count}",
            most=field.max_length,
            count=len(text),
        )
    return text or None


def _pile(field: Field, raw: object) -> str | None:
    if isinstance(raw, dt.date | dt.time | dt.timedelta) or (
        isinstance(raw, str) and _DATE_AS_TEXT.fullmatch(raw.strip())
    ):
        raise refusal(
            "桩号被 Excel 转成了日期“{raw}”；请把该列设为文本后重填",
            "Excel turned the pile number into the date “{raw}”; format the column as text and retype it",
            raw,
        )
    if is_empty(raw):
        return None
    is_number = isinstance(raw, int | float | Decimal) and not isinstance(raw, bool)
    if isinstance(raw, str) or (is_number and re.fullmatch(r"-?[0-9.]+", shown(raw))):
        text = _text(field, raw)
        if text and any(map(str.isalnum, pile_key(text))) and not _CONTROL.search(text):
            return text
    raise refusal("“{raw}”不能用作桩号", "“{raw}” cannot be a pile number", raw)


def _word(raw: object) -> str:
    return "".join(narrow(raw if isinstance(raw, str) else shown(raw)).casefold().split())


def _yes_or_no(field: Field, raw: object) -> bool | None:
    yes, no = _WORDS[field.kind]
    word = _word(raw).removesuffix(".")
    if word in yes or word in no:
        return word in yes
    if is_empty(raw):
        return None
    outcome = field.kind is Kind.OUTCOME
    words = Text("合格或不合格", "Pass or Fail") if outcome else Text("是或否", "Yes or No")
    raise refusal(
        "无法识别“{raw}”；请填{words}", "“{raw}” is not understood; write {words}", raw, words=words
    )


def _choice(field: Field, raw: object) -> str | None:
    word = _word(raw)
    for key, _ in field.choices:
        if raw == key:
            return key
    for key, label in field.choices:
        # Ⅲ and III are one class.
        if word.translate(_ROMAN) in (_word(name).translate(_ROMAN) for name in (key, label.zh, label.en)):
            return key
    for key, others in field.other_words:
        if word in map(_word, others):
            return key
    if is_empty(raw):
        return None
    labels = [label for _, label in field.choices]
    words = Text("、".join(label.zh for label in labels), ", ".join(label.en for label in labels))
    raise refusal("无法识别“{raw}”；可填：{words}", "“{raw}” is not one of: {words}", raw, words=words)


_ROMAN = str.maketrans({"ⅰ": "i", "ⅱ": "ii", "ⅲ": "iii", "ⅳ": "iv", "类": None})
