"""Chromium against a live server, with the job runner going."""

import os

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import sync_playwright

from qa.jobs.runner import embedded_runner
from tests.conftest import CHROMIUM, PASSWORD

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


class Site:
    """One person's browser. A script error or a breach of the content policy fails the test."""

    def __init__(self, browser, url, *, visitors, faults, **options):
        self.url, self._browser, self._visitors, self.faults = url, browser, visitors, faults
        self.context = browser.new_context(base_url=url, **options)
        self.context.set_default_timeout(20_000)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: faults.append(str(error)))
        self.page.on(
            "console", lambda said: "Content Security Policy" in said.text and faults.append(said.text)
        )
        visitors.append(self)

    def open(self, **options):
        """Another person's browser, with cookies of its own."""
        return Site(self._browser, self.url, visitors=self._visitors, faults=self.faults, **options)

    def goto(self, path):
        return self.page.goto(path)

    def login(self, user, password=PASSWORD):
        self.goto("/login/")
        self.page.fill("[name=username]", getattr(user, "username", user))
        self.page.fill("[name=password]", password)
        self.page.click("main button.primary")
        self.page.wait_for_url("/")

    def language(self, code):
        self.context.add_cookies([{"name": "django_language", "value": code, "url": self.url}])

    def phone(self):
        self.page.set_viewport_size({"width": 360, "height": 740})

    def desktop(self):
        self.page.set_viewport_size({"width": 1280, "height": 800})

    def screenshot(self, path):
        self.page.screenshot(path=path, full_page=True)

    def check(self):
        """The page passes axe-core, and does not scroll sideways."""
        results = Axe().run(self.page)
        assert not results.violations_count, f"{self.page.url}\n{results.generate_report()}"
        spill = self.page.evaluate(
            "document.documentElement.scrollWidth - document.documentElement.clientWidth"
        )
        assert spill <= 0, f"{self.page.url} is {spill} px too wide"


@pytest.fixture(scope="module")
def chromium():
    # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
    os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        yield browser
        browser.close()
    del os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"]


@pytest.fixture
def site(chromium, live_server, transactional_db):
    visitors, faults = [], []
    with embedded_runner():
        yield Site(chromium, live_server.url, visitors=visitors, faults=faults)
        for visitor in visitors:
            visitor.context.close()
    assert not faults
