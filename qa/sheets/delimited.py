"""CSV, TSV and pasted cells to a grid."""

import codecs
import csv
import io
import re
from contextlib import suppress
from itertools import islice

from qa.problems import Problem, Refused
from qa.sheets.grid import MAX_COLUMNS, Cells, Grid, check_position, check_totals, file_refusal
from qa.sheets.raw import Verbatim
from qa.text import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DELIMITERS = "\t;,，|"  # on a tie the first wins, since a comma may be a decimal mark
_DECLARED = re.compile(r'"?sep=(.)"?[\r\n]')
_LETTER = re.compile(r"[^\W\d_]")
_QUOTED_FORMULA = re.compile(r'="([^"]*)"')
_BAD_QUOTES = Text(
    "引号不成对，或单元格过长，无法分清此行及以后的各列",
    "A quotation mark is not closed or a cell is too long, so the columns from this row on cannot be told",
)


def decode(data: bytes) -> str:
    """UTF-8, GB18030 or UTF-16, with or without a byte-order mark."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings:
        even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
        wide = "utf-16-le" if odd > even else "utf-16-be"
        encodings = [wide] if max(even, odd) > len(data[:4096]) // 20 else ["utf-8", "gb18030"]
        # A few characters in GB18030 are also valid UTF-8: 桩 alone would read as a Hebrew accent.
        if "utf-8" in encodings and _is_stray_script(data.decode(errors="replace")):
            encodings.reverse()
    for encoding in encodings:
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding).lstrip("\ufeff").rstrip("\x1a\x00")
            if "\x00" not in text:
                return text
    text = data.decode(errors="replace")
    if text.count("\ufffd") + text.count("\x00") in range(1, len(text) // 100):
        line = re.split("[\ufffd\x00]", text)[0].count("\n") + 1
        raise file_refusal(
            "第 {line} 行有损坏的或其他编码的字符；请重新输入该行，并以 UTF-8 保存",
            "Line {line} holds a character that is damaged or in another encoding; retype it and save as UTF-8",
            line=line,
        )
    raise file_refusal(
        "无法识别文件的格式或编码；请另存为 xlsx，或 UTF-8、GB18030 编码的文本",
        "The file's format or encoding is not recognised; save it as xlsx, or as text in UTF-8 or GB18030",
    )


def _is_stray_script(text: str) -> bool:
    return not re.search("[\u0800-\uffff]", text) and bool(re.search("[^\x00-\x7f\xa0²³°±·µÀ-ÿΦφ]", text))


def read_delimited(text: str) -> Grid:
    declared = _DECLARED.match(text)
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text)
    lines = io.StringIO(text, newline=None)
    if declared:
        lines.readline()
    rows: list[Cells] = []
    seen = _Cells()
    count, has_quotes = 0, '"' in text
    try:
        for row in csv.reader(lines, delimiter=delimiter, strict=True, skipinitialspace=True):
            if "".join(row[MAX_COLUMNS:]).strip():
                check_position(
                    None, len(rows), next(n for n in range(MAX_COLUMNS, len(row)) if row[n].strip())
                )
            if delimiter == "\t" and has_quotes and any("\t" in cell and "\n" in cell for cell in row):
                raise csv.Error  # two ditto marks, with the rows between them taken for one cell
            rows.append([seen[cell] for cell in row[:MAX_COLUMNS]] if any(row) else [])
            if rows[-1]:
                count += len(rows[-1])
                check_totals(len(rows), count)
            elif len(rows) > 2**20:  # Excel saves formatted empty rows, down to its last
                check_totals(len(rows), count)
    except csv.Error:
        raise Refused(Problem(_BAD_QUOTES, row=len(rows) + 1)) from None
    while rows and not rows[-1]:
        rows.pop()
    return Grid(None, rows, delimiter=delimiter)


class _Cells(dict[str, str]):
    """Each distinct text once, without the marks that spreadsheets use to keep it text."""

    def __missing__(self, text: str) -> str:
        cell = text.strip()
        if cell.startswith("'"):
            cell = Verbatim(cell[1:])
        elif cell.startswith("=") and (quoted := _QUOTED_FORMULA.fullmatch(cell)):
            cell = quoted[1]
        if len(self) < 100_000:
            self[text] = cell
        return cell


def _delimiter(text: str) -> str:
    """Of those on most lines, the one that cuts some row, the header, into the most words."""
    sample = text[:100_000].replace("\r", "\n")

    def merit(delimiter: str) -> tuple[bool, bool, int]:
        reader = csv.reader(io.StringIO(sample), delimiter=delimiter, skipinitialspace=True)
        rows = list(islice(filter(None, reader), 60))
        cut = [row for row in rows if len(row) > 1]
        words = max((sum(bool(_LETTER.search(cell)) for cell in row) for row in cut), default=0)
        return bool(cut), 2 * len(cut) > len(rows), words

    return max(_DELIMITERS, key=merit)
