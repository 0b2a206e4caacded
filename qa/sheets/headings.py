"""Which declared column a heading means, and in what unit."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from qa.sheets.raw import narrow
from qa.sheets.units import is_unit
from qa.standards.fields import Column, Kind
from qa.text import Text

SERIAL = Text("序号", "No.")
STATUS = Text("判定", "Verdict")
NOT_PASSING = Text("未通过项", "Items not passing")
STANDARD = Text("判定依据", "Judged by")

_SYNONYMS = {
    "混凝土": "砼",
    "竖直度": "垂直度",
    "桩位编号": "桩号",
    "桩编号": "桩号",
    "桩位号": "桩号",
    "桩顶桩底": "桩顶底",
    "水泥浆比重": "水泥浆密度",
    "浆液密度": "水泥浆密度",
    "高程": "标高",
    "塌落度": "坍落度",
    "开始": "起",
    "起始": "起",
    "结束": "止",
    "终止": "止",
    "pilenumber": "pile",
    "pileno": "pile",
}
_SYNONYM = re.compile("|".join(_SYNONYMS))
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BEFORE_UNIT = re.compile(r"[/,:\s]|(?<=[\u4e00-\u9fff])(?=[a-z%‰])")
_WORD_END = re.compile(r"\s+[度次]")  # no unit in 垂 直 度 or 班 次
_PUNCTUATION = re.compile(r"[\W_]+")
_DELTAS = str.maketrans("△∆", "ΔΔ")  # as punctuation they would be dropped, and △X read as X
_MEASURED = re.compile("^(?:实测|实际|measured|actual)|(?:实测值?|实际值?)$")
_SYMBOL = re.compile(r"(?<=[\u4e00-\u9fff])[dlhkpvφ]$")  # 桩径D, 桩长L
# Groups that only sort the columns under them. 设计, 控制指标, 偏差 or 扩径体 would change what a column holds.
_SORTING = re.compile(
    "(?:成孔|钻孔|成桩|灌注|浇筑|泵送|施工|工艺|质量|检查|检验|实测|实际|主控|一般|其他|其它|补充|基本|砼|浆液)+"
    "(?:参数|情况|记录|项目|数据|信息|结果|内容)?"
)


class Words(NamedTuple):
    name: str  # without anything in brackets
    whole: str  # with what is in brackets, unless that is a unit
    unit: str | None
    aside: str  # what is in brackets and is no unit that we know


@lru_cache(maxsize=8192)
def name_key(text: str) -> str:
    """The form in which two headings are the same."""
    letters = _PUNCTUATION.sub("", unicodedata.normalize("NFKC", text).translate(_DELTAS).casefold())
    return _SYNONYM.sub(lambda match: _SYNONYMS[match[0]], letters)


@lru_cache(maxsize=8192)
def words(heading: str) -> Words:
    text = unicodedata.normalize("NFKC", narrow(heading[:200])).lower()
    inside = [re.sub(r"^\s*单位:?", "", part).strip() for part in _BRACKETS.findall(text)]
    unit = next(filter(is_unit, inside), None)
    aside = " ".join(part for part in inside if not is_unit(part))
    bare = _BRACKETS.sub(" ", text).strip()
    for cut in _BEFORE_UNIT.finditer(bare) if unit is None else ():
        if is_unit(bare[cut.end() :]) and not _WORD_END.fullmatch(bare, cut.start()):
            bare, unit = bare[: cut.start()], bare[cut.end() :].strip()
            break
    return Words(name_key(bare), name_key(bare + aside), unit, aside)


def path_words(path: Sequence[str]) -> Words:
    """Of a heading with the groups above it, and perhaps a row of units below."""
    parts = [Words("", "", part, "") if n and is_unit(part) else words(part) for n, part in enumerate(path)]
    return Words(
        "".join(part.name for part in parts),
        "".join(part.whole for part in parts),
        next((part.unit for part in reversed(parts) if part.unit), None),
        " ".join(part.aside for part in parts if part.aside),
    )


def rewordings(path: Sequence[str]) -> Iterator[Sequence[str]]:
    """A heading without a group that only sorts it, and with its levels turned round: 标高 over 孔口."""
    if len(path) > 1:
        if _SORTING.fullmatch(words(path[0]).whole):
            yield path[1:]
        yield (path[1], path[0], *path[2:])


class Vocabulary:
    """Every heading by which the declared columns are known."""

    def __init__(self, columns: Sequence[Column]) -> None:
        # Either value of a shared cell may also have a column to itself.
        halves = [Column(f.label, (f,)) for c in columns if len(c.fields) > 1 for f in c.fields]
        self.targets = {c.key: c for c in halves} | {c.key: c for c in columns}
        self.targets |= {f"{c.key}:alone": c for c in halves if self.targets[c.key] is not c}
        self.key = next((c for c in columns if c.fields[0].kind is Kind.PILE), None)
        self.groups = {name_key(name) for c in columns for g in c.group for name in (g.zh, g.en)}
        self._names: dict[str, list[Column]] = {}
        self._learn([(name, c) for c in columns for name in _full_names(c)])
        self._learn([(name, c) for c in columns for name in _other_names(c)])
        self._learn([(name, c) for c in halves for name in (*_full_names(c), *_other_names(c))])
        self._learn(list(_periods(columns)))
        known = {name: list(found) for name, found in self._names.items()}
        # A heading without its group means every column whose name it could be the end of.
        short = {words(name).whole for c in columns if c.group for name in (c.label.zh, c.label.en)}
        short |= {n.removeprefix(g) for n in known for g in self.groups if n.startswith(g) and n != g}
        self._learn(
            [(s, c) for s in short if not s.isdigit() for n in known if n.endswith(s) for c in known[n]]
        )

    def _learn(self, names: list[tuple[str, Column]]) -> None:
        """Names learnt earlier keep their meaning."""
        earlier = set(self._names)
        for name, column in names:
            key = words(name).whole
            if key and key not in earlier and column not in self._names.setdefault(key, []):
                self._names[key].append(column)

    def meanings(self, heading: Words) -> tuple[list[Column], str]:
        """The columns that it may mean, and any bracketed words that this leaves unexplained."""
        for name, aside in ((heading.whole, ""), (heading.name, heading.aside)):
            # 垂直度偏差 is the verticality, unless it is given as a length.
            slope = name.replace("垂直度偏差", "垂直度") if heading.unit in (None, "%", "‰") else name
            for spelling in (name, _MEASURED.sub("", slope), _SYMBOL.sub("", name)):
                if spelling in self._names:
                    return self._names[spelling], aside
        return [], ""


_NOT_DATA = {
    name_key(name) for text in (SERIAL, STATUS, NOT_PASSING, STANDARD) for name in (text.zh, text.en)
}


def is_ours(heading: Words) -> bool:
    """A row count or a verdict, which an export prints and an import works out afresh."""
    return heading.whole in _NOT_DATA or heading.whole == "施工序号"


def _full_names(column: Column) -> Iterator[str]:
    yield "".join(text.zh for text in (*column.group, column.label))
    yield " ".join(text.en for text in (*column.group, column.label))


def _other_names(column: Column) -> Iterator[str]:
    yield from column.synonyms
    if not column.group:
        yield column.label.zh + column.label.en
    if len(column.fields) == 1:
        yield from (column.key, column.fields[0].label.zh, column.fields[0].label.en)
    if column.group and column.fields[0].kind is Kind.TIME:
        # 沉管时间 over 起 is also 沉管起, and 沉管开始时间.
        stem = "".join(text.zh for text in column.group).removesuffix("时间")
        yield from (stem + column.label.zh, f"{stem}{column.label.zh}时间")


def _periods(columns: Sequence[Column]) -> Iterator[tuple[str, Column]]:
    """A start and an end may share one cell, under 钻孔起止时间."""
    for start, end in pairwise(columns):
        if (
            start.group
            and start.group == end.group
            and start.fields[0].kind is end.fields[0].kind is Kind.TIME
        ):
            both = Column(start.group[0], start.fields + end.fields, joiner="-")
            stem = "".join(text.zh for text in start.group).removesuffix("时间")
            yield from ((stem + ending, both) for ending in ("起止时间", "时间起止"))
