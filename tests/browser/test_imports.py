from records.models import Log

SHEET = "桩号,灰量(t),水灰比\nA-1,3.2,1.0\nA-2,3.1,1.0\nA3,3.3,1.0\n"


def test_a_sheet_goes_from_upload_through_mapping_to_the_records(site, project, users, build):
    build("db37-5140", 4)
    page = site.page
    site.phone()
    site.login(users.recorder)
    site.goto(f"/projects/{project.pk}/imports/new/")
    site.check()
    page.set_input_files(
        "[name=file]", {"name": "记录.csv", "mimeType": "text/csv", "buffer": SHEET.encode("gb18030")}
    )
    page.get_by_role("button", name="预览").click()
    page.get_by_label("灰量(t)").select_option("cement_kg")
    page.get_by_role("button", name="重新预览").click()
    page.get_by_text("按手动指定读作").wait_for()
    site.check()
    page.get_by_label("只导入可读取的行").check()
    page.get_by_role("button", name="确认并保存 2 行").click()
    page.get_by_text("已保存：新增 2 行").wait_for()
    assert {log.pile.number: log.values["cement_kg"] for log in Log.objects.all()} == {
        "A-1": 3200,
        "A-2": 3100,
    }
