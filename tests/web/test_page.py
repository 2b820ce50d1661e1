"""The status page in Chromium."""

import contextlib
import zipfile

import pytest
from playwright.async_api import async_playwright, expect

from tests.support.programs import need
from tests.web.served import HOSTILE, served
from translator.core.capture.recorder import What
from translator.web import trends

pytestmark = pytest.mark.real_time
expect.set_options(timeout=30_000)


@contextlib.asynccontextmanager
async def browser_page(**context):
    async with async_playwright() as playwright:
        browser = await playwright.chromium.launch(executable_path=need("chromium"))
        page = await browser.new_page(**context)
        faults = []
        page.on("pageerror", lambda error: faults.append(error.message))
        page.on("console", lambda line: "Policy" in line.text and faults.append(line.text))
        try:
            yield page
        finally:
            await browser.close()
        assert not faults


async def test_values_are_live_and_searchable_and_vanish_with_the_agent(monkeypatch):
    monkeypatch.setattr(trends, "SAMPLE_SECONDS", 0.2)
    async with served(password="secret") as web, browser_page() as page:
        await page.goto(web.url.replace("//", "//any:secret@"))
        await expect(page.locator("#devices tbody tr").first).to_contain_text("Offline")
        async with page.expect_download() as download:
            await page.get_by_text("Modbus register list").click()
        assert "registers.csv" in zipfile.ZipFile(await (await download.value).path()).namelist()

        await page.locator("#devices").get_by_role("link", name="box").click()
        voltage = page.locator("#fields tr[data-name=voltage]")
        for shown in ("229.95 V", "1.3.6.1.2.1.33.1.2.5.0", "08FC"):
            await expect(voltage).to_contain_text(shown)
        web.poll(voltage=231.5)
        await expect(voltage).to_contain_text("231.5 V")
        await expect(voltage.locator("svg title")).to_contain_text("229.95 to 231.5")
        web.states["box"].trace.raw(What.RECEIVED, b"odd bytes")
        async with page.expect_download() as download:
            await page.get_by_text("Download raw bytes").click()
        assert (await download.value).suggested_filename == "box-capture.txt"
        assert '< "odd bytes"' in (await (await download.value).path()).read_text()
        await page.get_by_label("Search fields").fill("33.1.2.5")
        await expect(page.locator("#fields tbody tr")).to_have_count(1)

        await web.load(listen=[])
        await expect(page.locator("#lost")).to_contain_text("No answer from the gateway")
        assert not {"231.5", "Online", "Live"} & set((await page.inner_text("body")).split())
        await web.load(password="secret")
        await expect(voltage).to_be_visible()
        await expect(page.locator("#lost")).to_be_hidden()

        # An agent that hangs gives no error to react to.
        await page.route("**/api/**", lambda route: None)
        await expect(voltage).to_be_hidden()


async def test_hostile_text_stays_text_and_fits_a_phone():
    phone = {"viewport": {"width": 360, "height": 740}, "color_scheme": "dark"}
    async with served() as web, browser_page(**phone) as page:
        text = HOSTILE + "W" * 150
        web.poll(model=text)
        web.states["box"].warning = web.states["dead"].last_error = text
        web.states["box"].trace.received(text)
        web.gateway.problems["reload"] = text
        web.gateway.journal.add("event", "box", text)
        places = {
            "/": ["#problems", "[data-name=box]", "[data-name=dead]", "#events"],
            "/#/devices/box": ["#device-notices", "#fields", "#frames", "#device-events"],
        }
        for path, selectors in places.items():
            await page.goto(web.url + path)
            for selector in selectors:
                await expect(page.locator(selector)).to_be_visible()
                await expect(page.locator(selector)).to_contain_text(text)
            assert await page.locator("main img, main script").count() == 0
            assert await page.evaluate("document.documentElement.scrollWidth") == 360
        await page.goto(web.url + "/#/devices/gone")
        await expect(page.locator("#lost")).to_contain_text("no such page or device")
