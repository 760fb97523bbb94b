import os
import shutil

import pytest


@pytest.fixture(scope="package")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("chromium is not on PATH")
    playwright = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=path,
            chromium_sandbox=not is_root,
            args=["--disable-gpu", "--disable-quic"],
        )


@pytest.fixture
def visit(browser):
    """Opens a file, and fails the test on any error or any request that leaves its folder."""
    tab = browser.new_page(viewport={"width": 1200, "height": 900}, offline=True)
    faults, requests, folders = [], [], []
    tab.on("console", lambda message: message.type == "error" and faults.append(message.text))
    tab.on("pageerror", lambda error: faults.append(str(error)))
    tab.on("request", lambda request: requests.append(request.url))

    def open_file(path):
        folders.append(path.parent.as_uri())
        tab.goto(path.as_uri())
        return tab

    yield open_file
    tab.close()
    assert faults == []
    assert [url for url in requests if not url.startswith(("data:", *folders))] == []
