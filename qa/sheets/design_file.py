"""A design file's bytes to its tables."""

import tomllib
from decimal import Decimal
from typing import Any

from qa.problems import Problem, Refused
from qa.sheets.delimited import decode
from qa.sheets.grid import check_size, file_refusal
from qa.sheets.raw import narrow
from qa.text import Text

_KEYS = ("standard", "project", "contractor", "design", "method", "limits")
_PASTED_SPACES = str.maketrans("\u00a0\u3000", "  ")
_UNKNOWN_KEY = Text("设计文件没有此项；可用：{known}", "is not part of a design file; use one of {known}")


def parse_design_file(raw: bytes) -> dict[str, Any]:
    """What the tables hold is for `read_design` to check."""
    check_size(raw)
    lines = decode(raw).replace("\r\n", "\n").replace("\r", "\n").translate(_PASTED_SPACES)
    try:
        data = tomllib.loads(lines, parse_float=Decimal)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise file_refusal("不是有效的 TOML：{why}", "not valid TOML: {why}", why=error) from None
    # A misspelt [limits] would loosen them in silence.
    if unknown := [key for key in data if key not in _KEYS]:
        raise Refused(*(Problem(_UNKNOWN_KEY.format(known=", ".join(_KEYS)), key) for key in unknown))
    if isinstance(data.get("standard"), str):
        data["standard"] = narrow(data["standard"]).lower()
    return data
