"""The status page in Chromium."""

import asyncio
import contextlib
import re
import zipfile

import pytest

from tests.support.programs import need
from tests.web.served import HOSTILE, served
from tests.web.sites import HUB, LIMITED_HUB, UPS, sensor, served_site
from translator.core.capture.recorder import What
from translator.web import graphs, trends

_playwright = pytest.importorskip(
    "playwright.async_api", reason="playwright is missing: install the Python package playwright"
)
async_playwright, expect = _playwright.async_playwright, _playwright.expect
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


async def tab(page):
    return await page.locator("#icon").get_attribute("data-level"), await page.title()


async def test_values_are_live_and_searchable_and_vanish_with_the_agent(monkeypatch):
    monkeypatch.setattr(trends, "SAMPLE_SECONDS", 0.2)
    async with served(password="secret") as web, browser_page() as page:
        await page.goto(web.url.replace("//", "//any:secret@"))
        await expect(page.locator("#devices tbody tr").first).to_contain_text("No contact")
        async with page.expect_download() as download:
            await page.get_by_text("Modbus register list").click()
        assert "registers.csv" in zipfile.ZipFile(await (await download.value).path()).namelist()

        await page.locator("#devices").get_by_role("link", name="box").click()
        await page.get_by_role("link", name="Fields").click()
        voltage = page.locator("#fields tr[data-name=voltage]")
        for shown in ("229.95 V", "1.3.6.1.2.1.33.1.2.5.0", "08FC"):
            await expect(voltage).to_contain_text(shown)
        web.poll(voltage=231.5)
        await expect(voltage).to_contain_text("231.5 V")
        await expect(voltage.locator("svg title")).to_contain_text("229.95 to 231.5")
        web.states["box"].trace.raw(What.RECEIVED, b"odd bytes")
        await page.get_by_role("link", name="Frames").click()
        async with page.expect_download() as download:
            await page.get_by_text("Download raw bytes").click()
        assert (await download.value).suggested_filename == "box-capture.txt"
        assert '< "odd bytes"' in (await (await download.value).path()).read_text()
        await page.get_by_role("link", name="Fields").click()
        await page.get_by_label("Search fields").fill("33.1.2.5")
        await expect(page.locator("#fields tbody tr")).to_have_count(1)

        await web.load(listen=[])
        await expect(page.locator("#lost")).to_contain_text("No answer from the gateway")
        assert not {"231.5", "Online", "Updated"} & set((await page.inner_text("body")).split())
        assert await tab(page) == ("unknown", "⚠ No answer from the gateway · Translator")
        await web.load(password="secret")
        await expect(voltage).to_be_visible()
        await expect(page.locator("#lost")).to_be_hidden()

        # A gateway that hangs gives no error to react to.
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
            "/#/devices/box": ["#device-notices"],
            "/#/devices/box/fields": ["#fields"],
            "/#/devices/box/frames": ["#frames"],
            "/#/devices/box/events": ["#device-events"],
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


async def test_trouble_shows_in_the_overview_the_tab_and_the_summary_by_keyboard(
    tmp_path, monkeypatch
):
    monkeypatch.setattr(graphs, "SAMPLE_SECONDS", 0.1)
    async with served_site(tmp_path, hub=LIMITED_HUB, ups="sec-ups") as web, browser_page() as page:
        asked = []
        page.on("request", lambda request: asked.append(request.url))
        web.poll("hub", HUB)
        web.poll("ups", UPS)
        await page.goto(web.url)
        first = page.locator("#devices tbody tr").first
        await expect(first).to_contain_text(re.compile("3 of 3 sensors reporting.*Freezer.19.5 °C"))
        assert (await tab(page))[0] == "good"

        await page.locator("#devices").get_by_role("link", name="ups").focus()
        web.poll("ups", {"battery.runtime": None})
        await asyncio.sleep(0.3)
        web.poll("ups", {"output.source": "battery", "battery.status": "low", "battery.runtime": 2})
        await expect(first).to_contain_text(re.compile("On battery · Battery low.*Runtime2 min"))
        level, title = await tab(page)
        assert level == "critical" and title.startswith("⚠ ups: On battery · Battery low")
        await expect(page.locator("#alarm-events time").first).to_have_text(
            re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d")
        )

        await page.keyboard.press("Enter")  # the link has kept the focus, though its row moved
        await expect(page.locator(".source .node.lit")).to_contain_text("Battery")
        await expect(page.locator("#device h1")).to_be_focused()
        runtime = page.locator("figure", has_text="Runtime")
        await expect(runtime.locator("text.limit")).to_have_text("3 min")
        await expect(runtime.locator("rect.gap").nth(1)).to_be_visible()  # 0 is before the start
        for _ in range(9):
            await page.keyboard.press("Tab")
        await expect(runtime).to_be_focused()
        await page.keyboard.press("Home")
        await expect(runtime.locator("output")).to_contain_text("no reading")
        await page.get_by_role("button", name="Last day").press("Enter")
        await expect(runtime.locator("output")).to_contain_text("2 min to 30 min")
        assert all(url.startswith((web.url, "data:")) for url in asked)


async def test_a_summary_fits_two_screens_of_a_phone_and_a_missing_sensor_shows(tmp_path):
    phone = {"viewport": {"width": 360, "height": 740}}
    async with (
        served_site(tmp_path, hub=LIMITED_HUB, ups="sec-ups") as web,
        browser_page(**phone) as page,
    ):
        web.poll("ups", UPS | {"output.source": None})
        web.poll("hub", HUB | sensor(2, HOSTILE, None, "no", "missing"))
        shown = {
            "ups": {"#device-banner.unknown": "State unknown", ".flow.unknown": "unknown"},
            "hub": {".parts tr.critical": re.compile("<img src=x.*unknown.*Missing")},
        }
        for name, places in shown.items():
            await page.goto(f"{web.url}/#/devices/{name}")
            for selector, text in places.items():
                await expect(page.locator(selector)).to_contain_text(text)
            box = await page.locator("#panels").bounding_box()
            assert box["y"] + box["height"] < 2 * 740
            assert await page.locator("main img, main script, main .good").count() == 0
            assert await page.evaluate("document.documentElement.scrollWidth") == 360
