"""Telling the rows that hold data from a form's titles, totals, notes and signatures."""

import re
from collections.abc import Callable
from enum import Enum, auto
from typing import Any

from qa.sheets.grid import Cells
from qa.sheets.head import HeadReader
from qa.sheets.header import Header
from qa.sheets.headings import is_ours, path_words
from qa.sheets.raw import Broken, Verbatim, is_empty, narrow, shown
from qa.standards.fields import Column, Kind

_TOTAL = re.compile(
    r"(?:.{0,12}(?:合计|小计|总计|累计|共计|汇总|平均)[\u4e00-\u9fff]{0,5}|.{0,12}统计|均值|[σ∑]"
    r"|总(?:和|[方用]?量|[桩根]?数|桩?长|长度|深度|进尺)"
    r"|最[大小](?:值|偏差)?|设计(?:值|要求|参数)?|(?:规范|标准)(?:值|要求)|允许(?:值|偏差)|合格率)"
    r"(?:[:(].*|共?[0-9]+根.*)?|共[0-9]+根.*|[本当今][页日月班]完成.*"
    r"|(?:sub|grand)?totals?:?|average:?|sum:?|mean:?"
)
_SIGNATURE = re.compile(
    r"负责人|监理|质检员|检查员|施工员|工长|记录[人员:]|复核|审核|校核|制表|填表|签字|签名|盖章|机长|组长"
    r"|(?:检测|试验|测量)[人员]|批准|signed|signature"
)
_NOTE = re.compile(
    r"(?:备注|说明|(?:检测|试验)?结论|附?注|notes?|记录|以下空白|\(以下空白\)|[续附]表.*|(?:[第共][0-9_]*页,?)+|page[0-9].*)$"
    r"|[^0-9:]{1,24}:|注[0-9]"
)
_TITLE = re.compile(r".*(?:记录表?|[^代]表|征求意见稿\)?|record|schedule)(?:\(.*\))?")
_REMARK = re.compile(r"(?:备注|说明|附?注|notes?):|\(?以下空白|(?:[第共][0-9_]*页,?)+$")
_FIGURE = re.compile(r"[约<>≤≥+-]*[0-9]")
_NO_PILE_NUMBER = re.compile(
    r".*[\u4e00-\u9fff][,;.!]|_*[0-9]*_*年_*月_*日$|[0-9]{1,2}[、.][\u4e00-\u9fff]{4}|-[0-9]+-$"
)  # a sentence; a date to fill in; a numbered note; a page number
# Words with no figure and nothing of a pile in them, such as a name or 下雨停工.
_ONLY_WORDS = re.compile(r"(?!.*[桩号试补一二三四五六七八九十])[\u4e00-\u9fff()]{2,}|[.…]+")
_DATE = re.compile(r"20[0-9]{2} ?[-/.年] ?[0-9]{1,2} ?[-/.月] ?[0-9]{1,2} ?日?")
_COUNT = re.compile(r"共?[0-9]+(?:\.0)? ?[根条个棵颗]?")


class Role(Enum):
    BLANK = auto()  # or as good as blank: a running number, a page number, a footnote
    DATA = auto()
    DATE = auto()  # only a date, for the rows below
    TOTAL = auto()
    SIGNATURES = auto()
    HEAD = auto()  # a title, or the form's fields
    WORDS = auto()


def is_form_word(text: str) -> bool:
    """Whether a row that starts with this text could be taken for part of the form."""
    text = _squeezed(text)
    return bool(_TOTAL.fullmatch(text) or _NOTE.match(text) or _SIGNATURE.search(text) or _is_prose(text))


class Furniture:
    """`prelude` is what stands above the first header, and is likely to again on each page."""

    def __init__(self, prelude: list[Cells], head: HeadReader) -> None:
        self._head = head
        self._prelude = {_label(cell) for cells in prelude for cell in cells} - {""}

    def under(self, header: Header, key: Column | None, measures: list[int]) -> None:
        self._key = heading.index if (heading := header.find(key)) else None
        self._measures = measures
        self._dates = {h.index for h in header.known if h.column and h.column.fields[0].kind is Kind.DATE}
        self._counting = {h.index for h in header.headings if is_ours(path_words(h.path))}
        texts = {h.index for h in header.known if h.column and h.column.fields[0].kind is Kind.TEXT}
        self._texts = texts - self._counting
        self.plenty = max(2, len(measures) // 2)  # more measurements than a form's head could seem to hold

    def is_head(self, cells: Cells) -> bool:
        """Whether figures above the header are the form's own, such as the design's, and not a pile's."""
        if self._is_labelled(cells):
            return True
        if self._key is None:
            return False
        first = next(cell for cell in cells if cell != "")
        return _squeezed(first).startswith("设计") or not any(map(str.isdigit, shown(self._pile(cells))))

    def _pile(self, cells: Cells) -> Any:
        return cells[self._key] if self._key is not None and self._key < len(cells) else ""

    def _is_labelled(self, cells: Cells) -> bool:
        first = next((cell for cell in cells if cell != ""), "")
        return bool(_NOTE.match(_squeezed(first))) or self._head.is_label(first)

    def role(self, cells: Cells, count_measured: Callable[[], int]) -> Role:
        first = next((cell for cell in cells if cell != ""), None)
        if first is None:
            return Role.BLANK
        pile = self._pile(cells)
        if isinstance(pile, Verbatim) and pile:
            return Role.DATA
        if _TOTAL.fullmatch(_squeezed(pile)) or (
            _TOTAL.fullmatch(_squeezed(first)) and (is_empty(pile) or self._counts_piles(cells, first, pile))
        ):
            return Role.TOTAL
        if not is_empty(pile) and _FIGURE.match(shown(first)) and not _is_no_pile(shown(pile)):
            return Role.DATA  # the usual row: a running number or a date, and a pile
        measured, labelled = count_measured(), self._is_labelled(cells)
        if measured >= self.plenty and not self._head.is_label(first):
            return Role.DATA
        if measured and (not labelled or (_REMARK.match(_squeezed(first)) and pile is not first)):
            return Role.DATA
        return self._without_measurements(cells, first, pile, labelled=labelled)

    def _counts_piles(self, cells: Cells, first: Any, pile: Any) -> bool:
        """合计 beside 12 counts piles, but 平均电流偏高 as a remark is about pile 12."""
        return bool(_COUNT.fullmatch(shown(pile))) and cells.index(first) not in self._texts

    def _without_measurements(self, cells: Cells, first: Any, pile: Any, *, labelled: bool) -> Role:
        filled = {n for n, cell in enumerate(cells) if not is_empty(cell)}
        filled -= {n for n in filled & self._counting if shown(cells[n]).isdigit()}
        text = _squeezed(first)
        # 备注： beside a few words is a note, wherever the words stand.
        is_note = _is_prose(_squeezed(pile)) or _is_remark_on_its_own(text, pile, len(filled))
        has_pile = not is_empty(pile) and pile is not first and not is_note
        if not filled or (_REMARK.match(text) and not has_pile):
            return Role.WORDS if is_note and pile is not first else Role.BLANK
        labels = {_label(cells[n]) for n in filled if n == min(filled) or ":" in _squeezed(cells[n])}
        if labels <= self._prelude and (labelled or len(filled) == 1 or not has_pile):
            return Role.HEAD
        if _SIGNATURE.search(text) or (labelled and any(map(_SIGNATURE.search, labels))):
            return Role.SIGNATURES
        if _REMARK.match(text) or (_REMARK.match(f"{text}:") and has_pile and len(filled) > 2):
            return Role.DATA
        if labelled:
            return Role.HEAD if any(self._head.entries(0, cells)) else Role.WORDS
        if not is_empty(pile):
            if (
                self._measures
                and _ONLY_WORDS.fullmatch(_squeezed(pile))
                and not self._has_figures(cells, filled)
            ):
                return Role.WORDS
            return Role.WORDS if len(filled) == 1 and _is_prose(_squeezed(pile)) else Role.DATA
        if self._has_figures(cells, filled):
            return Role.DATA
        if self._key is None and not filled.isdisjoint(self._measures) and not _is_prose(text):
            return Role.DATA
        return Role.DATE if filled <= self._dates else Role.HEAD if _TITLE.fullmatch(text) else Role.WORDS

    def _has_figures(self, cells: Cells, filled: set[int]) -> bool:
        """Whether a measurement was meant, though none can be read. A date is that of a signature."""
        meant = (cells[n] for n in self._measures if n in filled)
        return any(
            isinstance(raw, Broken)
            or (_FIGURE.match(text := narrow(shown(raw))) and not _DATE.fullmatch(text))
            for raw in meant
        )


def _squeezed(cell: Any) -> str:
    """Marked text is what it says and no word of the form's."""
    return "".join(narrow(cell[:200]).lower().split()) if type(cell) is str else ""


def _label(cell: Any) -> str:
    text = _squeezed(cell).partition(":")[0]
    return (
        text if any(map(str.isalpha, text)) and not (text.isascii() and any(map(str.isdigit, text))) else ""
    )


def _is_prose(text: str) -> bool:
    return bool(_TITLE.fullmatch(text) or _NO_PILE_NUMBER.match(text)) or (
        len(text) > 12 and not text.isascii()
    )


def _is_no_pile(text: str) -> bool:
    return is_form_word(text) or bool(_ONLY_WORDS.fullmatch(text))


def _is_remark_on_its_own(label: str, beside: Any, filled: int) -> bool:
    return filled == 2 and label.endswith(":") and not any(map(str.isdigit, shown(beside)))
