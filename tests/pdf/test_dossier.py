import errno
import io

import pytest
from PIL import Image
from pypdf import PdfReader, PdfWriter
from pypdf.annotations import Link
from pypdf.generic import StreamObject, TextStringObject

from qa.pdf.dossier import assembly
from qa.pdf.dossier.binder import pdf
from qa.pdf.dossier.content import Dossier, Part, Section
from qa.pdf.inspection_record import inspection_records
from qa.pdf.lot_record import lot_record
from tests.pdf import examples as ex
from tests.pdf.reading import pages_of


@pytest.fixture(scope="module")
def lot():
    return lot_record(ex.LOT, ex.APPROVED)


@pytest.fixture
def part(tmp_path):
    def stored(title, data):
        (tmp_path / title).write_bytes(data)
        return Part(title, str(tmp_path / title))

    return stored


def bound(*sections, **options):
    file = io.BytesIO()
    dossier = Dossier(project=ex.PROJECT, facts=ex.FACTS, sections=sections)
    return assembly.assemble_dossier(dossier, ex.APPROVED, file, **options), file.getvalue()


def written(writer):
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def picture(kind, mode, **options):
    file = io.BytesIO()
    Image.new(mode, (60, 40)).save(file, kind, **options)
    return file.getvalue()


def test_contents_and_bookmarks_lead_to_each_part_and_name_what_is_absent(part, lot):
    inspection = inspection_records([ex.INSPECTION], ex.APPROVED)
    heard = []
    result, data = bound(
        Section("勘察报告"),
        Section("施工记录", (part("检验记录", inspection), part("检验批", lot)), absent=("2区检验批",)),
        Section("事故处理", remark="无"),
        progress=lambda *counts: heard.append(counts),
    )
    cover, contents, *body = pages_of(data)
    assert ex.PROJECT in cover
    assert "尚有2项" in cover
    last = inspection.pages + 1
    assert f"1勘察报告▲缺2施工记录2.1检验记录1~{last - 1}2.2检验批{last}2区检验批▲缺3事故处理无" in contents
    assert body == pages_of(inspection) + pages_of(lot)
    reader = PdfReader(io.BytesIO(data))
    marks = {mark.title: reader.get_destination_page_number(mark) for mark in reader.outline[4]}
    assert marks == {"检验记录": 2, "检验批": last + 1}
    assert reader.page_labels[-1] == str(last)
    assert (result.pages, result.left_out, heard) == (last + 2, (), [(1, 2), (2, 2)])


def test_bad_uploads_are_named_and_the_rest_is_bound(part, lot):
    locked = PdfWriter(clone_from=io.BytesIO(lot))
    locked.encrypt("secret", algorithm="RC4-128")
    content = PdfReader(io.BytesIO(lot)).pages[0]["/Contents"]._data
    parts = (
        part("加密", written(locked)),
        part("截断", lot[: len(lot) // 2]),
        part("缺字体", lot.replace(b"\n4 0 obj", b"\n        ")),
        part("乱码", lot.replace(content, content[:2] + b"\xff" * (len(content) - 2))),
        part("坏图", picture("PNG", "RGB")[:50]),
        part("文档", b"PK\x03\x04"),
        Part("丢失", "/no/such/file"),
        part("完好", lot),
    )
    result, data = bound(Section("资料", parts))
    assert {placed.part.title: placed.fault for placed in result.left_out} == {
        "加密": assembly.ENCRYPTED,
        "截断": assembly.DAMAGED,
        "缺字体": assembly.DAMAGED,
        "乱码": assembly.DAMAGED,
        "坏图": assembly.DAMAGED,
        "文档": assembly.OTHER_FORMAT,
        "丢失": assembly.NOT_FOUND,
    }
    _, contents, *body = pages_of(data)
    assert "加密▲未编入：文件已加密" in contents
    assert body == pages_of(lot)


def test_active_content_stays_behind_and_a_seal_comes_along(part, lot):
    upload = PdfWriter(clone_from=io.BytesIO(lot))
    script = {"/S": "/JavaScript", "/JS": TextStringObject("marker")}
    upload.root_object.update(pdf({"/OpenAction": script}))
    upload.add_attachment("marker", b"marker")
    upload.add_annotation(0, Link(rect=(0, 0, 9, 9), url="https://example.invalid/marker"))
    upload.pages[0].update(pdf({"/AA": {"/O": script}}))
    look = StreamObject()
    look.set_data(b"% the seal")
    seal = {"/Subtype": "/Widget", "/Rect": [0, 0, 9, 9], "/AP": {"/N": upload._add_object(look)}}
    upload.add_annotation(0, pdf({**seal, "/A": {"/S": "/Launch", "/F": TextStringObject("marker")}}))
    _, data = bound(Section("资料", (part("报告", written(upload)),)))
    assert [word for word in (b"marker", b"/JavaScript", b"/Launch", b"/URI") if word in data] == []
    assert b"% the seal" in data


def test_photographs_get_a_page_each_the_right_way_up(part):
    turned = Image.Exif()
    turned[0x0112] = 6  # the camera was held upright
    photos = [picture("JPEG", "RGB", exif=turned), *(picture("PNG", mode) for mode in ("RGBA", "P", "I;16"))]
    result, data = bound(Section("照片", tuple(part(f"照片{n}", photo) for n, photo in enumerate(photos))))
    assert result.left_out == ()
    pages = PdfReader(io.BytesIO(data)).pages[2:]
    assert [page.images[0].image.size for page in pages] == [(40, 60), (60, 40), (60, 40), (60, 40)]
    assert "照片0" in pages[0].extract_text()


def test_a_full_disk_is_not_blamed_on_an_upload(part, lot):
    class Full(io.BytesIO):
        def write(self, data):
            if self.tell() > 1000:
                raise OSError(errno.ENOSPC, "No space left on device")
            return super().write(data)

    dossier = Dossier(project="工程", sections=(Section("资料", (part("报告", lot),)),))
    heard = []
    with pytest.raises(OSError, match="No space"):
        assembly.assemble_dossier(dossier, ex.DRAFT, Full(), progress=lambda *counts: heard.append(counts))
    assert heard == []
