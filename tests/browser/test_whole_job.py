"""From an empty installation to accepted lots and their papers, by the pages alone, under DB37/T 5140.

Three piles made in one shift: the fewest that can have the three load tests of each kind (6.4.3, 6.4.4).
"""

import io

from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from inspections.demo.evidence import paper
from tests.conftest import PASSWORD

PROJECT, PILES = "河畔花园一期", ("A-1", "A-2", "A-3")
DESIGN = {
    "diameter_mm": "800", "length_m": "18", "top_level_m": "20.00", "cement_kg": "3200", "core_length_m": "14",
    "core_joint": "none", "core_type": "solid_square", "core_size_mm": "400", "footing": "raft",
    "spacing_m": "2.4", "pile_kn": "1600", "composite_kpa": "360", "strength_mpa": "1.5", "cushion_mm": "250",
    "pile_count": "3", "grade": "B", "trial_required": "false",
}  # fmt: skip
METHOD = {
    "slurry_pressure_mpa": "20~25", "water_pressure_mpa": "20~30", "air_pressure_mpa": "0.6~0.8",
    "water_cement_ratio": "0.9~1.1", "sink_speed_cm_min": "40~80", "lift_speed_cm_min": "20~30",
    "rotation_rpm": "18~23",
}  # fmt: skip
# The box, its column in the sheet, and a value that meets the design.
LOG = (
    ("date", "施工日期", "2025-04-14"),
    ("collar_level_m", "孔口标高(m)", "21.50"),
    ("top_level_m", "水泥土桩桩顶标高(m)", "20.00"),
    ("bottom_level_m", "水泥土桩桩底标高(m)", "2.00"),
    ("length_m", "水泥土桩桩长(m)", "18.0"),
    ("diameter_m", "水泥土桩桩径(m)", "0.8"),
    ("water_cement_ratio", "水灰比", "1.0"),
    ("slurry_density_g_cm3", "水泥浆密度", "1.51"),
    ("slurry_pressure_mpa", "浆液压力(MPa)", "22.5"),
    ("air_pressure_mpa", "气压(MPa)", "0.7"),
    ("water_pressure_mpa", "水压(MPa)", "25"),
    ("cement_kg", "水泥用量(kg)", "3260"),
    ("core_length_m", "芯桩桩长(m)", "14"),
    ("core_top_level_m", "芯桩桩顶标高(m)", "20.00"),
    ("sink_speed_cm_min", "下沉速度(cm/min)", "60"),
    ("lift_speed_cm_min", "提升速度(cm/min)", "25"),
    ("rotation_rpm", "旋转速度(r/min)", "20"),
    ("verticality_pct", "水泥土桩垂直度(%)", "0.4"),
    ("core_verticality_pct", "芯桩垂直度(%)", "0.2"),
)
TABLE_B = {
    "setout_error": "5", "core_bend": "8", "solid_side": "2", "solid_diagonal": "3", "solid_end_tilt": "1",
    "pump_rating": "40",  # 1.5 × 25 = 37.5
    "compressor_rating": "1.3",  # 1.5 × 0.8 = 1.2
    "compressor_flow": "1.6",
}  # fmt: skip
TABLE_D = {"pile_count": "3", "head_diameter": "810", "position": "40", "head_level": "20.01"}
CUSHION = {"cushion_ratio": "0.88 0.87 0.89", "cushion_thickness": "255 248 260"}


class Person:
    def __init__(self, site):
        self.site, self.page, self.main = site, site.page, site.page.locator("main")
        site.language("en")
        self.page.on("dialog", lambda dialog: dialog.accept())

    def control(self, name):
        return self.main.locator("a:visible, button:visible").get_by_text(name, exact=True).first

    def press(self, *names):
        for name in names:
            with self.page.expect_navigation():
                self.control(name).click()
            assert not self.main.locator(".field-error:visible:not(:empty)").all_inner_texts(), name

    def go(self, entry, *names):
        with self.page.expect_navigation():
            if self.page.locator("nav summary:visible").count():
                self.page.click("nav summary")
            self.page.get_by_role("navigation").get_by_role("link", name=entry, exact=True).first.click()
        self.press(*names)

    def type(self, values, prefix=""):
        for name, value in values.items():
            box = self.main.locator(f"[name='{prefix}{name}']")
            if box.evaluate("box => box.tagName") == "SELECT":
                box.select_option(value)
            else:
                box.fill(value)

    def sees(self, text):
        expect(self.main).to_contain_text(text, timeout=20_000)

    def download(self, name):
        with self.page.expect_download() as download:
            self.control(name).click()
        return download.value.path().read_bytes()


def text_of(pdf):
    return "".join("".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf)).pages).split())


def install(manager):
    manager.site.goto("/")
    manager.type({"username": "manager", "name": "项目经理", "password": PASSWORD, "repeat": PASSWORD})
    manager.press("Create the account", "New project")
    expect(manager.page.locator("[name=timezone]")).to_have_value("Asia/Shanghai")
    manager.type({"name": PROJECT, "contractor": "河畔基础工程公司", "supervisor": "河畔监理公司"})
    manager.press("Create the project")
    manager.sees("Set up the project")


def appoint(manager, role, name):
    manager.go("Members", "Add a member")
    manager.type({"username": role, "name": name, "password": PASSWORD})
    manager.page.check(f"[name=role][value={role}]")
    manager.press("Add")
    person = Person(manager.site.open())
    person.site.login(role)
    person.press(PROJECT)
    return person


def set_up(manager, supervisor):
    manager.go("Units")
    manager.type({"name": "1号楼"})
    manager.press("Add a unit", "Add a design")
    manager.page.get_by_role("link", name="DB37/T 5140").click()
    manager.type({"name": "ZH-1"})
    manager.type(DESIGN, "design.")
    manager.type(METHOD, "method.")
    manager.press("Save", "Add piles")
    manager.type({"numbers": "A-1~A-3"})
    manager.press("Save", "New pile lot")
    manager.type({"name": "一区桩"})
    manager.press("Save")
    manager.sees("What stands in the way")
    manager.press("Add a lot")
    manager.type({"name": "一区褥垫层", "area_m2": "20"})
    manager.press("Save")
    supervisor.go("Designs", "ZH-1", "Approve")


def log_piles(recorder):
    recorder.site.phone()
    recorder.go("Log a pile")
    expect(recorder.page.locator("[name=pile]")).to_have_value("A-1")
    recorder.type({key: value for key, _column, value in LOG} | {"cement_kg": "3620"})
    recorder.control("Save, then the next pile").click()
    expect(recorder.page.locator("[data-list=latest]")).to_contain_text("On the server", timeout=20_000)

    recorder.site.desktop()
    recorder.go("Import and export", "Import a file")
    _keys, columns, values = zip(*LOG, strict=True)
    sheet = "\n".join(map(",".join, [("桩号", *columns), *((pile, *values) for pile in PILES[1:])]))
    upload = {"name": "记录.csv", "mimeType": "text/csv", "buffer": sheet.encode("gb18030")}
    recorder.page.set_input_files("[name=file]", upload)
    recorder.press("Preview")
    recorder.page.get_by_role("button", name="Confirm").click()
    recorder.sees("2 new")

    recorder.go("Logs", "A-1", "Correct the log")
    recorder.type({"cement_kg": "3260", "reason": "数字写反"})
    recorder.press("Save the correction")
    for kept in ("3620", "3260", "数字写反", "≥ 3200", "C.0.1"):
        recorder.sees(kept)


def fill_table(inspector, lot, stage, readings):
    inspector.go("Lots", lot)
    inspector.page.locator(f".page-head:has(#{stage}) a").click()
    inspector.control("Save the readings").wait_for()
    for key, value in readings.items():
        boxes = inspector.main.locator(f"input[name^='{key}.'][name$='.value']").all()
        assert boxes, key
        for box in boxes:
            box.fill(value)
    for outcome in inspector.main.locator("fieldset.outcomes").all():
        outcome.get_by_label("✓ Satisfactory").check()
    inspector.press("Save the readings")


def enter_test(inspector, kind, values):
    inspector.go("Tests", "Enter a test")
    inspector.main.locator(f"a[href$='kind={kind}']").click()
    if kind == "integrity":
        inspector.page.check("[name=reported][value='1']")
    else:
        inspector.press("Reported value")
        report = {"name": "报告.pdf", "mimeType": "application/pdf", "buffer": paper("报告").read()}
        inspector.page.set_input_files("[name=report]", report)
    inspector.type({"tested_on": "2025-05-14", "laboratory": "河畔检测中心"} | values)
    inspector.press("Save")


def inspect(inspector, supervisor):
    fill_table(inspector, "一区桩", "before", TABLE_B)
    fill_table(inspector, "一区桩", "after", TABLE_D)
    supervisor.go("Lots", "一区桩", "See the readings", "Sign off the setting-out")
    supervisor.type({"signed_on": "2025-04-12"})
    with supervisor.page.expect_navigation():
        supervisor.page.click("main button.primary")
    inspector.go("Lots", "一区桩")
    inspector.sees("What stands in the way")  # no test yet
    expect(inspector.control("Submit for acceptance")).to_have_count(0)
    for pile in PILES:
        enter_test(inspector, "composite_load", {"pile": pile, "reported": "380"})
        enter_test(inspector, "pile_load", {"pile": pile, "reported": "1650"})
    enter_test(inspector, "integrity", {"pile": "A-1~A-3"})
    for curing in ("standard", "site"):  # 5.3.6: two sets a shift, one of them cured on site
        specimens = {"pile": "A-1", "reported": "1.9", "curing": curing, "tested_on": "2025-05-12"}
        enter_test(inspector, "soil_cement_set", specimens)


def submit(inspector, lot):
    inspector.go("Lots", lot)
    inspector.sees("Nothing stands in the way")
    inspector.press("Submit for acceptance")


def test_from_an_empty_installation_to_the_signed_papers(site):
    manager = Person(site)
    install(manager)
    recorder = appoint(manager, "recorder", "记录员甲")
    inspector = appoint(manager, "inspector", "质检员乙")
    supervisor = appoint(manager, "supervisor", "监理丙")
    set_up(manager, supervisor)
    log_piles(recorder)
    inspect(inspector, supervisor)

    submit(inspector, "一区桩")
    recorder.page.reload()
    recorder.sees("This log cannot be changed")
    supervisor.go("Lots", "一区桩", "Reject the lot")
    supervisor.type({"reason": "请复核桩位"})
    supervisor.page.click("main form button:not(.quiet)")
    supervisor.sees("Why it was returned: 请复核桩位")
    submit(inspector, "一区桩")
    supervisor.go("Lots", "一区桩", "Approve the lot")
    supervisor.sees("Accepted by 监理丙")

    fill_table(inspector, "一区褥垫层", "cushion", CUSHION)
    submit(inspector, "一区褥垫层")
    supervisor.go("Lots", "一区褥垫层", "Approve the lot")
    assert "夯填度" in text_of(supervisor.download("Lot record"))

    recorder.go("Lots", "一区桩")
    lot_record = recorder.download("Lot record")
    for words in (PROJECT, "一区桩", "河畔基础工程公司", "水泥用量", "监理丙"):
        assert words in text_of(lot_record)
    assert recorder.download("Lot record") == lot_record
    record = text_of(recorder.download("Construction record"))
    assert all(pile in record for pile in PILES)
    assert (record.count("3260"), record.count("3620")) == (3, 0)
    recorder.go("Import and export", "Exports and templates")
    rows = list(load_workbook(io.BytesIO(recorder.download("Excel"))).active.values)
    assert [pile for row in rows for pile in PILES if pile in row and 3260 in row] == list(PILES)
