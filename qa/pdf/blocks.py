"""The blocks that Chinese quality forms are made of."""

from collections.abc import Iterable, Sequence
from itertools import groupby, zip_longest

from qa.pdf.content import Fact, Listing, SignOff
from qa.pdf.document import Document
from qa.pdf.sketch import CENTRE, LEFT, RIGHT
from qa.pdf.table import SIGNS, Cell, Row, Strip

ROW = 22.0
LABEL = 0.16  # the share of a form's width that its left-hand labels take
BLANK_DATE = "年　　月　　日"
_TO_SIGN = "　" * 9
_LONG = 16  # characters, past which text reads better from the left


def prose(text: str) -> Cell:
    """For a column of sentences, in which only the stroke of an empty cell is centred."""
    return Cell(text, align=CENTRE if text == "/" else LEFT)


def subject_of(given: Sequence[Fact]) -> str:
    """What a form's head says that it is about."""
    return " ".join(fact.value for fact in given if fact.label in ("工程名称", "检验批部位", "桩号"))


def cited(clause: str) -> str:
    """A bare letter is an appendix."""
    return f"附录 {clause}" if len(clause) == 1 and clause.isalpha() else clause


def facts(
    document: Document,
    given: Sequence[Fact],
    *,
    across: int = 2,
    label: float = LABEL,
    height: float = ROW + 4,
) -> list[Strip]:
    """Labels and values in ruled boxes; the last value takes what is left of its row."""
    rows = []
    for start in range(0, len(given), across):
        row = [
            cell
            for fact in given[start : start + across]
            for cell in (Cell(fact.label), Cell(fact.value, verdict=fact.verdict))
        ]
        rows.append([*row[:-1], row[-1]._replace(columns=2 * across - len(row) + 1)])
    return document.grid([label, 1 / across - label] * across).rows(rows, height=height)


def passage(
    document: Document, label: str, text: str, *, height: float = 44, verdict: str = ""
) -> list[Strip]:
    row: Row = [label, Cell(text, align=LEFT, verdict=verdict)]
    return document.grid([LABEL, 1 - LABEL]).rows([row], height=height)


def signer(role: str, name: str = "") -> str:
    return f"{role}（{name}）：" if name else f"{role}："


def sign_off(
    document: Document,
    label: str,
    signed: SignOff,
    *signers: str,
    room: float = 34,
    share: float = LABEL,
    above: Row = (),
) -> list[Strip]:
    """A party's box: its conclusion, a line for each signer, and the date. `above` is a row over them."""
    across = len(above) or 1
    rows: list[Row] = [
        [Cell(signed.conclusion, across, align=LEFT, top=True, open_below=True)],
        *([Cell(line + _TO_SIGN, across, align=RIGHT, open_above=True, open_below=True)] for line in signers),
        [Cell(f"{signed.date or BLANK_DATE}　", across, align=RIGHT, open_above=True)],
    ]
    if above:
        rows.insert(0, above)
    shares = [(1 - share) / across] * across
    if label:
        rows[0] = [Cell(label, rows=len(rows)), *rows[0]]
        shares.insert(0, share)
    strips = document.grid(shares).rows(rows, height=20, keep=True)
    conclusion = strips[bool(above)]
    conclusion.height = max(conclusion.height, room)
    strips[-1].keep = False
    return strips


def signature_line(document: Document, roles: Sequence[str], *, across: int = 0) -> list[Strip]:
    """Signatures side by side below a table, with no boxes."""
    across = across or len(roles)
    cells = [Cell(role, align=LEFT) for role in roles]
    shares = [max(len(role) for role in roles[column::across]) + len(_TO_SIGN) for column in range(across)]
    rows = [cells[start : start + across] for start in range(0, len(cells), across)]
    return [Strip(4), *document.grid(shares, ruled=False).rows(rows, height=24)]


def grouped(labels: Sequence[str], rows: Iterable[Row]) -> list[Row]:
    """Each run of equal labels becomes one cell down the left of its rows, as 主控项目 does."""
    leads: list[list[Cell]] = []
    for label, run in groupby(labels):
        count = len(list(run))
        leads += [[Cell(label, rows=count)], *[[]] * (count - 1)]
    return [[*lead, *row] for lead, row in zip(leads, rows, strict=True)]


def listing(document: Document, given: Listing, *, size: float = 8.5, in_form: bool = False) -> list[Strip]:
    """`in_form` lines its first column up with the labels of the form around it."""
    columns = list(zip_longest(given.headings, *(line.cells for line in given.lines), fillvalue=""))
    if not columns:
        return []
    widest = [max(len(text.encode("gb18030", "replace")) for text in column) for column in columns]
    aligns = [LEFT if width > 2 * _LONG else CENTRE for width in widest]
    body = [
        [
            Cell(column[row], align=align, verdict=line.verdict if place == len(line.cells) else "")
            for place, (column, align) in enumerate(zip(columns, aligns, strict=True), 1)
        ]
        for row, line in enumerate(given.lines, 1)
    ]
    shares: list[float] = [min(width, 44) + 6 for width in widest]
    if in_form:
        shares[0] = sum(shares[1:]) * LABEL / (1 - LABEL)
    grid = document.grid(shares, size=size)
    table = grid.table([[column[0] for column in columns]], body, height=16)
    return (document.caption(given.title) if given.title else []) + table


def notes(document: Document, texts: Iterable[str]) -> list[Strip]:
    given = [text.removeprefix("注：") for text in texts if text]
    rows = [
        [
            Cell("注：" if number == 1 else "", align=LEFT, top=True),
            Cell(f"{number}. {text}" if len(given) > 1 else text, align=LEFT),
        ]
        for number, text in enumerate(given, 1)
    ]
    strips = document.grid([18, document.width - 18], size=8, ruled=False).rows(rows)
    return [Strip(3, keep=True), *strips] if strips else []


def key_to_signs(verdicts: Iterable[str]) -> str:
    """A note for the signs that are in use, if any."""
    meanings = {"fail": "不合格", "incomplete": "有缺项", "warn": "提醒（不作为不合格）"}
    used = set(verdicts)
    key = "；".join(f"{sign} 表示{meanings[verdict]}" for verdict, sign in SIGNS.items() if verdict in used)
    return key and f"{key}。"
