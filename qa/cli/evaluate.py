"""`pileqa evaluate`: one test or calculation, from a TOML or JSON file."""

import argparse
import json
import sys
import tomllib
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import Any

from qa.calculations import KINDS, Entry, Result, evaluate
from qa.problems import Problem, Refused
from qa.sheets.delimited import decode
from qa.standards.verdicts import Verdict
from qa.text import Text

MAX_BYTES = 1_000_000
_PASTED_SPACES = str.maketrans("\xa0\u3000", "  ")
_WORST_FIRST = (Verdict.FAIL, Verdict.MISSING, Verdict.WARN, Verdict.PASS, Verdict.NA)
_UNREADABLE = Text("无法读取 {path}：{reason}", "Cannot read {path}: {reason}")
_TOO_LARGE = Text("文件超过 1 MB", "The file is over 1 MB")
_NOT_TEXT = Text("文件不是 UTF-8、UTF-16 或 GB18030 文本", "The file is not text in UTF-8, UTF-16 or GB18030")
_MALFORMED = Text("不是有效的 {format}：{reason}", "Not valid {format}: {reason}")
_NOT_A_TABLE = Text(
    "文件应为一个对象，含 kind 及其输入项", "The file must hold one object: kind and its inputs"
)
_TWICE = Text("该项给出了两次", "This is given twice")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    file = Text("TOML 或 JSON 文件，含 kind 及其输入项", "A TOML or JSON file with kind and its inputs")
    parser.add_argument("file", metavar="FILE", type=Path, help=str(file))
    parser.add_argument("--json", action="store_true", help=str(Text("只输出 JSON", "Print only JSON")))
    parser.epilog = f"kind: {', '.join(KINDS)}"


def run(options: argparse.Namespace) -> int:
    try:
        inputs = _parse(_read(options.file))
        result = evaluate(inputs.pop("kind", None), inputs)
    except Refused as refused:
        if options.json:
            errors = [{"row": p.row, "column": p.field, "message": _worded(p)} for p in refused.problems]
            print(json.dumps({"errors": errors}, ensure_ascii=False, indent=1))
        else:
            print(*map(_worded, refused.problems), sep="\n", file=sys.stderr)
        return 2
    if options.json:
        print(json.dumps({**result.to_json(), "errors": []}, ensure_ascii=False, indent=1))
    else:
        print(*_lines(result), sep="\n")
    return 0


def _worded(problem: Problem) -> str:
    place = ".".join(filter(None, (problem.field, problem.column)))
    return f"{place}: {problem.message}" if place else str(problem.message)


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise Refused(Problem(_UNREADABLE.format(path=path, reason=error.strerror))) from None
    if len(data) > MAX_BYTES:
        raise Refused(Problem(_TOO_LARGE))
    try:
        return decode(data).translate(_PASTED_SPACES)
    except Refused:
        raise Refused(Problem(_NOT_TEXT)) from None


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    repeated = [key for key, count in Counter(key for key, _ in pairs).items() if count > 1]
    if repeated:
        raise Refused(*(Problem(_TWICE, field=key) for key in repeated))
    return dict(pairs)


def _parse(text: str) -> dict[str, Any]:
    # TOML that opens with a [table] could hold no top-level kind, so a bracket means JSON too.
    is_json = text.lstrip().startswith(("{", "["))
    try:
        if is_json:
            parsed = json.loads(text, parse_float=Decimal, object_pairs_hook=_without_repeats)
        else:
            parsed = tomllib.loads("\n".join(text.splitlines()), parse_float=Decimal)
    except Refused:
        raise
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise Refused(
            Problem(_MALFORMED.format(format="JSON" if is_json else "TOML", reason=error))
        ) from None
    if not isinstance(parsed, dict):
        raise Refused(Problem(_NOT_A_TABLE))
    return parsed


def _entry(entry: Entry) -> str:
    return f"{entry.label}: {entry.value} {entry.unit}".rstrip()


def _lines(result: Result) -> Iterator[str]:
    yield f"{result.title}: {result.verdict.label}" if result.verdict else str(result.title)
    checks = (
        f"[{check.verdict.label}] {check.label}: {check.value or '—'} "
        f"({f'{check.limit} {check.unit}'.rstrip()})  [{check.clause}]"
        for check in sorted(result.checks, key=lambda check: _WORST_FIRST.index(check.verdict))
    )
    steps = (
        f"{step.label}  [{step.clause}]\n    "
        + " = ".join(filter(None, (step.formula, step.numbers, f"{step.result} {step.unit}".rstrip())))
        for step in result.steps
    )
    for heading, lines in (
        (Text("结果", "Results"), map(_entry, result.summary)),
        (Text("验算", "Checks"), checks),
        (Text("说明", "Notes"), result.notes),
        (Text("未计算", "Not computed"), result.not_computed),
        (Text("已知条件", "Given"), map(_entry, result.given)),
        (Text("计算过程", "Working"), steps),
    ):
        if body := [f"  {line}" for line in lines]:
            yield from ("", str(heading), *body)
