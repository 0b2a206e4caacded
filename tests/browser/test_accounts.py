from playwright.sync_api import expect

from qa.jobs.queue import enqueue
from qa.jobs.registry import HANDLERS, Handler
from tests.conftest import PASSWORD


def test_from_an_empty_installation_to_a_supervisor_logged_in(site):
    page = site.page
    site.phone()
    site.goto("/")
    page.get_by_role("link", name="English").click()
    page.get_by_label("Username").fill("first")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("Type it again").fill("a slip")
    page.get_by_role("button", name="Create the account").click()
    expect(page.get_by_text("The two passwords differ.")).to_be_visible()
    site.check()
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("Type it again").fill(PASSWORD)
    page.get_by_role("button", name="Create the account").click()

    page.get_by_role("link", name="New project").click()
    page.get_by_label("Project name").fill("河畔花园一期")
    page.get_by_role("button", name="Create the project").click()
    page.get_by_text("Menu").click()
    page.get_by_role("navigation").get_by_role("link", name="Members").click()
    site.check()
    page.get_by_role("link", name="Add a member").click()
    page.get_by_label("Username").fill("jianli")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_label("Supervisor").check()
    site.check()
    page.get_by_role("button", name="Add").click()
    expect(page.get_by_role("row", name="jianli")).to_contain_text("Supervisor")

    supervisor = site.open()
    supervisor.login("jianli")
    expect(supervisor.page.get_by_role("link", name="河畔花园一期")).to_contain_text("监理工程师")
    supervisor.check()


def test_a_job_page_ends_in_a_download_with_a_hint_for_wechat(site, project, users, monkeypatch):
    monkeypatch.setitem(HANDLERS, "export", Handler(lambda job: job.save_output("记录.csv", b"a,b"), "导出"))
    wechat = site.open(user_agent="Mozilla/5.0 MicroMessenger/8.0")
    wechat.login(users.viewer)
    wechat.goto(f"/jobs/{enqueue('export', project=project, by=users.viewer).pk}/")
    with wechat.page.expect_download() as download:
        wechat.page.get_by_role("link", name="下载").click()
    assert download.value.path().read_bytes() == b"a,b"
    expect(wechat.page.get_by_text("在浏览器打开")).to_be_visible()


def test_the_api_reference_works_under_the_content_policy(site):
    site.goto("/api/v1/schema/")
    site.page.get_by_role("heading", name="tokens").click()
    expect(site.page.get_by_text("/api/v1/tokens/").first).to_be_visible()
