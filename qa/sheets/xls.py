"""Looking through an xls workbook ([MS-CFB], [MS-XLS]) for what calamine leaves out."""

import struct
from collections.abc import Iterator

from qa.problems import Refused
from qa.sheets.formats import BUILT_IN, Extras, dress
from qa.sheets.grid import MAX_COLUMNS, check_position, damaged, file_refusal

_BOF, _EOF, _PASSWORD, _EPOCH, _SHEET, _FORMAT, _STYLE = 0x809, 0x0A, 0x2F, 0x22, 0x85, 0x41E, 0xE0
_NUMBER, _RK, _MANY_RK, _FORMULA, _BOOL_OR_ERROR, _ROW = 0x203, 0x27E, 0xBD, 0x06, 0x205, 0x208
_LABEL, _SHARED_LABEL, _SHARED_FORMULA, _COLUMNS = 0x204, 0xFD, 0x01, 0x7D
_EMPTY_TEXT = b"\x17\x00"  # the token for "" in a formula
_LAST_SECTOR = 0xFFFFFFFA


def survey_xls(data: bytes) -> tuple[bool, dict[str, Extras]]:
    """Whether dates count from 1904, and each sheet's extras by name."""
    stream = _workbook_stream(data)
    epoch_1904, codes, styles, sheets = False, dict(BUILT_IN), [], {}
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise _locked()
        if kind == _EPOCH:
            epoch_1904 = body[0] == 1
        elif kind == _FORMAT:
            number, length = struct.unpack_from("<HH", body)
            codes[number] = _string(body[4:], length)
        elif kind == _STYLE:
            styles.append(struct.unpack_from("<H", body, 2)[0])
        elif kind == _SHEET:
            sheets[_string(body[7:], body[6]).replace("\x00", "")] = struct.unpack_from("<I", body)[0]
    formats = {n: codes[number] for n, number in enumerate(styles) if dress(codes.get(number, ""))}
    return epoch_1904, {name: _extras(name, _records(stream, at), formats) for name, at in sheets.items()}


def _extras(name: str, records: Iterator[tuple[int, bytes]], formats: dict[int, str]) -> Extras:
    extras = Extras()
    for kind, body in records:
        if kind == _ROW and body[12] & 0x20:
            extras.hidden_rows.add(struct.unpack_from("<H", body)[0])
        elif kind == _COLUMNS and body[8] & 1:
            left, right = struct.unpack_from("<HH", body)
            extras.hidden_columns.update(range(MAX_COLUMNS)[left : right + 1])
        if kind not in (_NUMBER, _RK, _MANY_RK, _FORMULA, _BOOL_OR_ERROR, _LABEL, _SHARED_LABEL):
            continue
        row, first = struct.unpack_from("<HH", body)
        for column, at in enumerate(range(4, len(body) - 2, 6) if kind == _MANY_RK else (4,), first):
            check_position(name, row, column)
            if code := formats.get(body[at] | body[at + 1] << 8):
                extras.formats[row, column] = code
        result = body[6] if kind == _FORMULA and body[12:14] == b"\xff\xff" else None
        if result == 2 or (kind == _BOOL_OR_ERROR and body[7]):
            extras.errors.append((row, first))
        elif result == 3 and _EMPTY_TEXT not in body[22:] and body[22] != _SHARED_FORMULA:
            extras.placeholders[row, first] = ("",)  # empty text from a formula that has none in it
    return extras


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """One sheet's records, or the book's own, without those of the charts in it."""
    depth = 0
    while True:
        kind, length = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + length]
        at += 4 + length


def _string(body: bytes, length: int) -> str:
    return (
        body[1 : 1 + 2 * length].decode("utf-16-le")
        if body[0] & 1
        else body[1 : 1 + length].decode("latin-1")
    )


def _workbook_stream(data: bytes) -> bytes:
    size = 1 << struct.unpack_from("<H", data, 30)[0]
    directory_at, _, cutoff, small_table_at, _, more_at = struct.unpack_from("<6I", data, 48)
    body = data[size:]
    table_sectors = _numbers(data[76:512])
    while more_at < _LAST_SECTOR and len(table_sectors) * size < len(data):
        *more, more_at = _numbers(body[more_at * size :][:size])
        table_sectors += more
    table = _numbers(b"".join(body[n * size : (n + 1) * size] for n in table_sectors if n < _LAST_SECTOR))
    directory = _chain(body, size, table, directory_at)
    entries: dict[str, tuple[int, ...]] = {}
    for at in range(0, len(directory), 128):
        name = directory[at : at + 64].decode("utf-16-le", "replace").partition("\x00")[0]
        entries.setdefault(name.lower(), struct.unpack_from("<II", directory, at + 116))
    if "encryptedpackage" in entries:
        raise _locked()
    if "workbook" not in entries:
        raise file_refusal(
            "这不是 Excel 97 及以后版本的工作簿；请另存为 xlsx",
            "This is not a workbook of Excel 97 or later; save it as xlsx",
        )
    start, length = entries["workbook"]
    if length >= cutoff:
        return _chain(body, size, table, start)
    small = _chain(body, size, table, struct.unpack_from("<I", directory, 116)[0])
    return _chain(small, 64, _numbers(_chain(body, size, table, small_table_at)), start)


def _chain(body: bytes, size: int, table: list[int], at: int) -> bytes:
    sectors: list[bytes] = []
    while at < _LAST_SECTOR:
        if len(sectors) * size > len(body):
            raise damaged()
        sectors.append(body[at * size : (at + 1) * size])
        at = table[at]
    return b"".join(sectors)


def _numbers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))


def _locked() -> Refused:
    return file_refusal(
        "文件有密码保护；请去掉密码后另存", "The file has a password; save it again without one"
    )
