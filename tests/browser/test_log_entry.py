"""The recorder's phone: quick entry, and nothing lost whatever the network and the device do."""

import io

import pytest
from django.contrib.sessions.models import Session
from PIL import Image
from playwright.sync_api import expect

from inspections.models import Attachment
from records.models import Log
from records.services.logs import add_log
from tests.browser.conftest import QUIET, Site
from tests.conftest import CHROMIUM, PASSWORD

PLAIN_HOST = "site-office.test"
SAVE = "#entry button.primary"
SENDING = "**/api/v1/projects/*/logs/"
expect.set_options(timeout=20_000)


@pytest.fixture
def plain_site(site, chromium, settings):
    """The same server under a name that is not localhost, which makes it plain HTTP to the browser."""
    settings.ALLOWED_HOSTS = [*settings.ALLOWED_HOSTS, PLAIN_HOST]
    browser = chromium.browser_type.launch(
        executable_path=CHROMIUM,
        args=[*QUIET, "--no-proxy-server", f"--host-resolver-rules=MAP {PLAIN_HOST} 127.0.0.1"],
    )
    yield Site(browser, site.url.replace("localhost", PLAIN_HOST), visitors=[], faults=site.faults)
    browser.close()


@pytest.fixture
def built(site, build):
    return build("db13-123", 24)


def start(site, built, user=None):
    site.language("en")
    site.phone()
    site.page.on("dialog", lambda dialog: dialog.accept())
    site.login(user or built.users.recorder)
    site.goto(f"/projects/{built.project.pk}/logs/new/")
    expect(site.page.locator("#photos")).to_be_visible()
    return site.page


def box(page, key):
    return page.locator(f"#entry [name={key}]")


def save(page, **values):
    pile = box(page, "pile").input_value()
    for key, value in values.items():
        box(page, key).fill(value)
    page.click(SAVE)
    expect(box(page, "pile")).not_to_have_value(pile)


def wait_until_sent(page):
    expect(page.locator("#queue summary")).to_contain_text(": 0 to send", timeout=90_000)
    expect(page.locator("#queue [data-list=rest]")).to_contain_text("On the server")


def stored(key="slump_mm"):
    return {log.pile.number: str(log.values[key]) for log in Log.objects.all()}


def take_photo(page):
    picture = io.BytesIO()
    Image.new("RGB", (4000, 3000), "brown").save(picture, "JPEG")
    file = {"name": "IMG_1.jpg", "mimeType": "image/jpeg", "buffer": picture.getvalue()}
    page.set_input_files("#photos [capture]", file)
    expect(page.locator("#photos img")).to_have_count(1)


@pytest.mark.parametrize("secure", [True, False], ids=["secure", "plain-http"])
def test_twenty_piles_offline_reach_the_server_once(request, built, secure):
    site = request.getfixturevalue("site" if secure else "plain_site")
    page = start(site, built)
    address = page.url
    assert page.evaluate("['serviceWorker' in navigator, 'randomUUID' in crypto]") == [secure, secure]
    if secure:
        page.wait_for_selector("html[data-offline=ready]")
        site.context.new_cdp_session(page).send("Network.clearBrowserCache")
    site.context.set_offline(True)

    take_photo(page)
    for n in range(1, 21):
        expect(box(page, "pile")).to_have_value(f"A-{n}")
        save(page, slump_mm=str(180 + n))
    box(page, "slump_mm").fill("219")
    box(page, "slump_mm").blur()
    expect(page.locator("#outcome")).to_contain_text("the verdict waits")

    Session.objects.all().delete()
    if secure:
        page.reload()
        expect(page.locator("#queue summary")).to_contain_text("20 to send")
        expect(page.locator("[data-item=slump]")).to_contain_text("180 ~ 220 mm")
        site.context.set_offline(False)
        page.click("text=Log in to send them")
    else:
        with pytest.raises(Exception, match="ERR_INTERNET_DISCONNECTED"):
            page.reload()
        site.context.set_offline(False)
        page = site.page = site.context.new_page()
        page.goto(address)
    assert not Log.objects.exists()
    page.fill("[name=username]", "recorder")
    page.fill("[name=password]", PASSWORD)
    page.click("main button.primary")

    wait_until_sent(page)
    assert stored() == {f"A-{n}": str(180 + n) for n in range(1, 21)}
    expect(box(page, "pile")).to_have_value("A-21")
    expect(box(page, "slump_mm")).to_have_value("219")
    photo = Attachment.objects.get()
    assert photo.subject_id == Log.objects.get(pile__number="A-1").pk
    assert Image.open(photo.file).size == (1600, 1200)


def test_a_failure_sent_from_the_queue_is_announced_among_later_piles(site, built):
    page = start(site, built)
    site.context.set_offline(True)
    save(page, slump_mm="260")  # the design allows 180 to 220
    save(page, slump_mm="200")
    save(page, slump_mm="201")
    site.context.set_offline(False)
    wait_until_sent(page)
    news = page.locator("[data-list=latest] li")
    expect(news.locator("a")).to_have_text(["A-1", "A-3"])
    expect(news.first).to_contain_text("Fail")


def test_an_ordinary_pile(site, built):
    page = start(site, built)
    box(page, "rig").fill("3号机")
    for key in page.locator("[data-key=now]").all():
        key.click()
    box(page, "collar_level_m").fill("47.3")
    page.click("[data-field=collar_level_m] [data-key=minus]")
    expect(box(page, "collar_level_m")).to_have_value("-47.3")
    page.keyboard.press("Enter")
    expect(box(page, "hole_depth_m")).to_be_focused()

    slump = page.locator("[data-item=slump]")
    box(page, "slump_mm").fill("221")
    box(page, "verticality_pct").fill("half")
    box(page, "verticality_pct").blur()
    expect(slump).to_contain_text("Fail")
    expect(box(page, "verticality_pct")).to_have_attribute("aria-invalid", "true")
    site.check()
    page.click(SAVE)
    expect(box(page, "verticality_pct")).to_be_focused()
    box(page, "verticality_pct").fill("0.5")
    box(page, "slump_mm").fill("220")
    expect(slump).not_to_contain_text("Fail")
    box(page, "slump_mm").blur()
    expect(slump).to_contain_text("Pass")

    page.evaluate("const save = document.querySelector('#entry .primary'); save.click(); save.click()")
    wait_until_sent(page)
    page.click(SAVE)
    expect(page.locator("#refusal")).to_contain_text("at least one measurement")
    assert stored("collar_level_m") == {"A-1": "-47.3"}
    assert Log.objects.get().values["pumping_end"] is not None
    carried = {key: box(page, key).input_value() for key in ("pile", "rig", "slump_mm", "drilling_start")}
    assert carried == {"pile": "A-2", "rig": "3号机", "slump_mm": "", "drilling_start": ""}

    box(page, "pile").fill("a-3#")
    box(page, "drilling_start").fill("830")
    box(page, "drilling_start").blur()
    expect(box(page, "drilling_start")).to_have_value("08:30")
    save(page)
    expect(box(page, "pile")).to_have_value("A-5")  # every other pile, as 1 and 3 were


def test_the_date_moves_on_past_midnight_and_overnight(site, built):
    site.page.clock.set_fixed_time("2025-05-07T00:40:00+08:00")
    page = start(site, built)
    save(page, date="2025-05-06", drilling_start="23:50", pumping_end="00:20")
    expect(box(page, "date")).to_have_value("2025-05-07")
    expect(page.locator("#other-day")).to_be_hidden()
    page.clock.set_fixed_time("2025-05-08T07:00:00+08:00")
    box(page, "slump_mm").fill("200")
    expect(box(page, "date")).to_have_value("2025-05-08")


def test_a_carried_date_that_is_not_today_shows_with_its_section_folded(site, built):
    page = start(site, built)
    save(page, date="2025-04-14", rig="1号机", slump_mm="200")
    expect(box(page, "date")).to_be_hidden()
    expect(page.locator("#other-day b")).to_have_text("2025-04-14")
    page.click("#use-today")
    expect(box(page, "date")).to_have_value(built.project.today().isoformat())
    expect(page.locator("#other-day")).to_be_hidden()


def test_the_form_follows_the_pile_with_no_network(site, built, build):
    build("db37-5140", 3, name="2号楼", prefix="B-", design={"core_joint": "none"})
    page = start(site, built)
    site.context.set_offline(True)
    box(page, "pile").fill("B-2")
    box(page, "pile").blur()
    expect(page.locator("[data-item=core_top_level]")).to_contain_text("19.95 ~ 20.05 m")  # 20.00 ± 0.05
    expect(box(page, "weld_rest_min")).to_be_hidden()
    save(page, cement_kg="3300")
    site.context.set_offline(False)
    wait_until_sent(page)
    assert stored("cement_kg") == {"B-2": "3300"}


def test_only_the_servers_own_answer_confirms(plain_site, built):
    page = start(plain_site, built)
    for answer in (
        lambda route: route.fulfill(status=200, content_type="text/html", body="<h1>Free Wi-Fi</h1>"),
        lambda route: route.fulfill(status=200, json={"status": "ok"}),
        lambda route: route.fulfill(status=302, headers={"Location": "/login/"}),
    ):
        page.route(SENDING, answer)
        with page.expect_request(SENDING):
            save(page, slump_mm="200")
        expect(page.locator("[data-when=offline]")).to_be_visible()
    expect(page.locator("#queue summary")).to_contain_text("3 to send")
    assert not Log.objects.exists()

    # The answer to a request that arrived is lost, so it is sent again.
    page.unroute(SENDING)
    page.evaluate("""() => {
        const real = fetch;
        window.fetch = (url, options) => real(url, options).then((answer) => {
            if (answer.status === 201) throw new TypeError((document.title = "lost"));
            return answer;
        });
        dispatchEvent(new Event("online"));
    }""")
    expect(page).to_have_title("lost")
    page.reload()
    wait_until_sent(page)
    assert list(stored()) == ["A-1", "A-2", "A-3"]


def test_a_queue_waits_for_its_own_user(site, built):
    page = start(site, built)
    other = site.page = site.context.new_page()

    def become(user):
        site.context.clear_cookies(name="sessionid")
        site.login(user)

    become(built.users.inspector)
    save(page, slump_mm="201")
    expect(page.locator("[data-when=otherUser]")).to_be_visible()
    other.goto(page.url)
    expect(other.locator("[data-when=others]")).to_be_visible()
    assert not Log.objects.exists()

    become(built.users.recorder)  # which changes the CSRF token under the open page
    page.click("#queue summary")
    page.evaluate("dispatchEvent(new Event('online'))")
    wait_until_sent(page)
    assert Log.objects.get().entered_by == built.users.recorder


def test_conflicts_and_refusals_are_the_users_to_settle(site, built):
    page = start(site, built)
    site.context.set_offline(True)
    for slump in ("205", "two hundred", "207"):
        save(page, slump_mm=slump)
    for pile in (built.piles[0], built.piles[2]):
        add_log(pile=pile, typed={"slump_mm": "190", "diameter_mm": "410"}, by=built.users.inspector)
    site.context.set_offline(False)
    held = page.locator("[data-list=held] li")
    expect(held).to_have_count(3)

    held.filter(has_text="A-1").get_by_text("Compare and correct").click()
    expect(page.locator("#settle tr", has_text="Slump")).to_have_text("Slump190205")
    site.check()
    page.fill("#settle-reason", "Mine was measured at the pump")
    page.click("#settle button.primary")
    expect(held).to_have_count(2)
    held.filter(has_text="A-3").get_by_text("Discard").click()
    expect(held).to_have_count(1)
    held.get_by_text("Edit").click()
    expect(box(page, "slump_mm")).to_have_value("two hundred")
    save(page, slump_mm="206")
    wait_until_sent(page)
    assert stored() == {"A-1": "205", "A-2": "206", "A-3": "190"}
    assert stored("diameter_mm")["A-1"] == "410"


def test_two_tabs_keep_both_drafts(site, built):
    page = start(site, built)
    box(page, "slump_mm").fill("201")
    second = site.context.new_page()
    second.goto(page.url)
    expect(box(second, "slump_mm")).to_have_value("201")
    box(second, "slump_mm").fill("202")
    box(page, "diameter_mm").fill("405")
    for tab, slump in ((page, "201"), (second, "202")):
        tab.reload()
        expect(box(tab, "slump_mm")).to_have_value(slump)


def test_with_storage_full_the_form_clears_only_on_the_servers_word(site, built):
    page = start(site, built)
    page.evaluate("""() => {
        for (let size = 1 << 22, n = 0; size >= 1; ) {
            try { localStorage.setItem(n++, "x".repeat(size)); } catch { size >>= 1; }
        }
    }""")
    site.context.set_offline(True)
    box(page, "slump_mm").fill("203")
    page.click(SAVE)
    expect(page.locator("#refusal")).to_contain_text("Not saved")
    expect(page.locator("[data-when=full]")).to_be_visible()
    expect(box(page, "slump_mm")).to_have_value("203")
    site.context.set_offline(False)
    save(page)
    assert stored() == {"A-1": "203"}


def test_a_kept_page_proposes_no_wrong_pile_and_goes_with_the_login(site, built):
    page = start(site, built)
    address = page.url
    page.wait_for_selector("html[data-offline=ready]")
    assert site.context.new_cdp_session(page).send("Page.getAppManifest")["errors"] == []
    site.context.set_offline(True)
    page.goto(f"{address}?pile={built.piles[7].pk}")
    expect(page.locator("#photos")).to_be_visible()
    expect(box(page, "pile")).to_have_value("")
    site.goto("/")
    expect(page).to_have_url(address)

    site.context.set_offline(False)
    page.click(".account summary")
    page.click("text=Log out")
    page.wait_for_url("/login/")
    assert page.evaluate("caches.open('pileqa-pages').then((pages) => pages.keys())") == []


def test_the_grid(site, built):
    page = start(site, built)
    site.desktop()
    site.goto(f"/projects/{built.project.pk}/logs/grid/")
    rows = page.locator("#grid tbody tr")
    expect(rows.nth(0).locator("[name=serial]")).to_be_focused()
    page.keyboard.type("1\n2025-05-06\nA-1\n47.3\n18.2\n379\n0810\n")
    page.keyboard.press("Shift+Enter")
    page.keyboard.type('"\n""')  # the next number; the date is carried; the next pile; the same collar
    page.keyboard.press("ArrowDown")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("ArrowLeft")
    page.evaluate(
        """(text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.activeElement.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
    }""",
        'A-3\t"47.1"\t\t401\r\nA-4\tlevel\r\n',
    )
    expect(rows.nth(0).locator("th")).to_contain_text("Fail")  # 379 < 400 - 20
    page.reload()
    expect(rows.nth(3).locator("[name=collar_level_m]")).to_have_attribute("aria-invalid", "true")
    site.check()

    page.keyboard.press("Control+s")
    page.keyboard.press("Control+s")
    expect(page.locator("#grid tbody th", has_text="On the server")).to_have_count(3)
    rows.nth(3).locator("[name=collar_level_m]").fill("47.4")
    page.click("#save-rows")
    expect(page.locator("#grid tbody th", has_text="On the server")).to_have_count(4)
    assert stored("collar_level_m") == {"A-1": "47.3", "A-2": "47.3", "A-3": "47.1", "A-4": "47.4"}
    assert stored("diameter_mm")["A-3"] == "401"
    assert (stored("drilling_start")["A-1"], stored("date")["A-2"]) == ("8:10:00", "2025-05-06")
