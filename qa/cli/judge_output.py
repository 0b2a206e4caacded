"""What `pileqa judge` prints: JSON for programs, or a table for people."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, partial

from qa.problems import Problem
from qa.sheets.raw import text_width
from qa.sheets.table import Row, located
from qa.standards.judge import Judgement
from qa.standards.standard import Standard
from qa.standards.verdicts import Finding, Status, Verdict
from qa.text import Text

_HEADINGS = Text(
    "桩号|行|判定|检查项目|结果|实测值|要求|条款", "Pile|Row|Status|Item|Verdict|Value|Limit|Clause"
)
_to_json = partial(json.dumps, ensure_ascii=False)

Judged = Sequence[tuple[Row, Judgement]]


def as_json(
    standard: Standard | None, judged: Judged, notes: list[Text], problems: Sequence[Problem]
) -> Iterator[str]:
    """A pile to a line. Findings repeat from pile to pile, so each is encoded once."""
    items = {item.key: item for item in standard.items} if standard else {}

    @cache
    def encoded(key: str, finding: Finding) -> str:
        about = {"unit": items[key].unit, "limit": finding.limit, "clause": items[key].clause}
        return f"{_to_json(key)}: {_to_json({'verdict': finding.verdict, 'value': finding.value, **about})}"

    yield f'{{"standard": {_to_json(standard and standard.id)},\n "piles": ['
    for n, (row, (status, findings)) in enumerate(judged):
        pile = _to_json({"pile": row.values["pile"], "sheet": row.sheet, "row": row.number, "status": status})
        yield f'{"," if n else ""}\n  {pile[:-1]}, "items": {{{", ".join(map(encoded, findings, findings.values()))}}}}}'
    errors = [
        {"sheet": p.sheet, "row": p.row, "column": p.column, "message": str(located(p))} for p in problems
    ]
    yield f'],\n "notes": {_to_json(list(map(str, notes)))},\n "errors": {_to_json(errors)}}}\n'


def as_table(standard: Standard, judged: Judged, notes: list[Text]) -> Iterator[str]:
    table = [str(_HEADINGS).split("|")]
    several = len({row.sheet for row, _ in judged}) > 1
    for row, judgement in sorted(judged, key=lambda pair: list(Status).index(pair[1].status)):
        pile = [
            row.values["pile"],
            f"{row.sheet}!{row.number}" if several else str(row.number),
            str(judgement.status.label),
        ]
        for n, item in enumerate(list(_not_passing(standard, judgement)) or [[""] * 5]):
            table.append(([""] * 3 if n else pile) + item)
    widths = [max(map(text_width, column)) for column in zip(*table, strict=True)]
    yield f"{standard.name}  {standard.form.title}"
    yield ""
    for line in table:
        yield "  ".join(
            cell + " " * (width - text_width(cell)) for cell, width in zip(line, widths, strict=True)
        ).rstrip()
    counts = Counter(judgement.status for _, judgement in judged)
    yield ""
    yield "  ".join(f"{status.label} {counts[status]}" for status in Status)
    yield from map(str, notes)


def _not_passing(standard: Standard, judgement: Judgement) -> Iterator[list[str]]:
    for verdict in (Verdict.FAIL, Verdict.MISSING, Verdict.WARN):
        for item in standard.items:
            finding = judgement.findings[item.key]
            if finding.verdict is verdict:
                value, limit = (
                    f"{text} {item.unit}".strip() if text else "—" for text in (finding.value, finding.limit)
                )
                yield [str(item.label), str(verdict.label), value, limit, item.clause]
