"""Looking through an xlsx package before calamine does: its size, stray cells and formats."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from qa.sheets.formats import BUILT_IN, FRACTION, Extras, dress
from qa.sheets.grid import (
    MAX_COLUMNS,
    MAX_UNPACKED_BYTES,
    check_position,
    check_totals,
    column_letters,
    damaged,
    file_refusal,
)

_CELL = rb'<c r="([A-Z]+)([0-9]+)"'
_FAR = re.compile(
    rb'<c r="(?=[A-Z]{3}|[H-Z][A-Z]|G[S-Z]|[A-Z]+[0-9]{6})([A-Z]+)([0-9]+)"[^>]*(?<!/)>(?!\s*</c>)'
)
_ERROR = re.compile(_CELL + rb'[^>]*\st="e"')
_FORMULA = re.compile(_CELL + rb"([^>]*)>\s*<f(?:\s[^>]*)?(?:/>|>[^<]*</f>)\s*(<v[\s/>]|<is>)?")
_SLOPE = re.compile(_CELL + rb"[^>]*>\s*<f>1/[0-9]+</f>")  # =1/200, typed so that it does not become a date
_ROW = re.compile(rb'<row r="([0-9]+)"[^>]*\shidden="(?:1|true)"')
_COLUMN = re.compile(rb"<col\s[^>]*>")
_TAG = re.compile(rb"<(row|c)((?:\s[^>]*?)?)(/?)>")
_UNPLACED = re.compile(rb'<(?:c(?! r="[A-Z]+[0-9]+")|row(?! r="[0-9]+"))[\s/>]')
_ATTRIBUTE = re.compile(rb"""([\w:]+)\s*=\s*["']([^"']*)["']""")
_TRUE = ("1", "true")


def survey_xlsx(data: bytes) -> tuple[bool, dict[str, Extras]]:
    """Whether dates count from 1904, and each sheet's extras by name."""
    package = zipfile.ZipFile(io.BytesIO(data))
    parts = _parts(package)
    if "xl/workbook.xml" not in parts:
        raise file_refusal(
            "这不是 xlsx 工作簿；请另存为 xlsx、xls 或 CSV",
            "This is not an xlsx workbook; save it as xlsx, xls or CSV",
        )

    def tree(path: str) -> ElementTree.Element:
        return ElementTree.fromstring(package.read(parts[path]) if path in parts else "<none/>")

    book = tree("xl/workbook.xml")
    targets = {link.get("Id"): link.get("Target", "") for link in tree("xl/_rels/workbook.xml.rels")}
    formats, quoted = _styles(tree("xl/styles.xml"))
    # Programs that write formulas without calculating them store 0 and ask Excel to recalculate.
    uncalculated = any(e.get("fullCalcOnLoad") in _TRUE for e in book.iterfind("{*}calcPr"))
    extras = {}
    cells = 0
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        target = targets[next(value for key, value in sheet.items() if key.endswith("}id"))]
        path = posixpath.normpath(posixpath.join("xl", target)).lower().lstrip("/").replace("xl/xl/", "xl/")
        xml = _ordinary(package.read(parts[path]))
        cells += xml.count(b"</c>")
        check_totals(0, cells)
        name = sheet.get("name", "")
        for match in _FAR.finditer(xml):
            check_position(name, *_position(match))
        extras[name] = _extras(xml, formats, quoted, uncalculated=uncalculated)
    return any(e.get("date1904") in _TRUE for e in book.iterfind("{*}workbookPr")), extras


def _parts(package: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    members = package.infolist()
    if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
        raise file_refusal(
            "文件解压后超过 250 MB；请拆分后再导入", "The file unpacks to over 250 MB; split it"
        )
    for member in members:
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise damaged()
        # A member that understates its size yields one byte more, or fails its checksum.
        stated = member.file_size
        member.file_size += 1
        with package.open(member) as stream:
            if sum(map(len, iter(lambda: stream.read(2**20), b""))) != stated:
                raise damaged()
    return {member.filename.replace("\\", "/").lower(): member for member in members}


def _styles(styles: ElementTree.Element) -> tuple[dict[int, str], set[int]]:
    """The styles whose number format matters, and those that mark text with an apostrophe."""
    codes = BUILT_IN | {
        int(e.get("numFmtId", 0)): e.get("formatCode", "") for e in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    cell_styles = list(enumerate(styles.iterfind("{*}cellXfs/{*}xf")))
    formats = {n: codes.get(int(style.get("numFmtId", 0)), "") for n, style in cell_styles}
    return (
        {n: code for n, code in formats.items() if dress(code)},
        {n for n, style in cell_styles if style.get("quotePrefix") in _TRUE},
    )


def _ordinary(xml: bytes) -> bytes:
    """As Excel writes it: no prefixes, and each row and cell starting with its position."""
    if b"<sheetData" not in xml:
        xml = re.sub(rb"<(/?)[\w.-]+:", rb"<\1", xml)
        if b"<sheetData" not in xml and b"<chartsheet" not in xml and b"<dialogsheet" not in xml:
            raise damaged()
    if not _UNPLACED.search(xml):
        return xml
    check_totals(xml.count(b"<row"), xml.count(b"<c"))
    row = column = -1

    def place(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        attributes = dict(_ATTRIBUTE.findall(tag[2]))
        given = attributes.pop(b"r", b"").upper()
        if tag[1] == b"row":
            row, column = int(given) - 1 if given else row + 1, -1
            where = b"%d" % (row + 1)
        else:
            match = re.fullmatch(rb"([A-Z]+)([0-9]+)", given)
            column = _position(match)[1] if match else column + 1
            where = given or f"{column_letters(column)}{row + 1}".encode()
        rest = b"".join(b' %s="%s"' % pair for pair in attributes.items())
        return b'<%s r="%s"%s%s>' % (tag[1], where, rest, tag[3])

    return _TAG.sub(place, xml)


def _extras(xml: bytes, formats: dict[int, str], quoted: set[int], *, uncalculated: bool) -> Extras:
    extras = Extras(hidden_rows={int(row) - 1 for row in _ROW.findall(xml)})
    for tag in _COLUMN.findall(xml, 0, max(0, xml.find(b"<sheetData"))):
        said = dict(_ATTRIBUTE.findall(tag))
        if said.get(b"hidden", b"").decode() in _TRUE:
            extras.hidden_columns.update(range(MAX_COLUMNS)[int(said[b"min"]) - 1 : int(said[b"max"])])
    if b't="e"' in xml:
        extras.errors = [_position(match) for match in _ERROR.finditer(xml)]
    for match in _FORMULA.finditer(xml) if re.search(rb"<f[\s/>]", xml) else ():
        if not (b't="str"' in match[3] and match[4]):  # a formula may well give empty text
            extras.placeholders[_position(match)] = ("", 0) if uncalculated else ("",)
    for match in _SLOPE.finditer(xml) if b"<f>1/" in xml else ():
        extras.formats[_position(match)] = FRACTION
    for match in _styled(xml, {*formats, *quoted}):
        style = int(match[3] or 0)
        if style in formats:
            extras.formats[_position(match)] = formats[style]
        if style in quoted:
            extras.verbatim.append(_position(match))
    return extras


def _styled(xml: bytes, styles: set[int]) -> Iterator[re.Match[bytes]]:
    if not styles:
        return iter(())
    numbers = b"|".join(b"%d" % style for style in styles)
    unstyled = rb'|(?![^>]*\ss=")' if 0 in styles else b""
    return re.finditer(_CELL + rb'(?:[^>]*?\ss="(%s)"%s)[^>]*(?<!/)>' % (numbers, unstyled), xml)


def _position(match: re.Match[bytes]) -> tuple[int, int]:
    column = 0
    for letter in match[1][:7]:
        column = column * 26 + letter - 64
    return int(match[2]) - 1, column - 1
