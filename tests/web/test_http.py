"""Access to the status page, and its routes."""

import asyncio
import io
import sys
import threading
import zipfile
from unittest.mock import ANY

import pytest

from tests.support.programs import free_port, run
from tests.support.virtual_time import until
from tests.web.served import basic, served
from translator.core.errors import ListenError
from translator.export.catalog import EXPORTS
from translator.web import access
from translator.web.listeners import MAX_CONNECTIONS

pytestmark = pytest.mark.real_time

GUARDED = ["/", "/static/main.js", "/metrics", "/api/status", "/api/devices/box"]
GUARDED += ["/api/devices/box/trends", "/exports/registers.zip"]
GUARDED += [f"/api/devices/box/{part}" for part in ("summary", "graphs", "capture")]


async def test_a_password_guards_all_but_the_health_check(caplog, monkeypatch):
    monkeypatch.setattr(access, "GUESS_SECONDS", 0.01)
    async with served(password="p\u00e4ss:word") as web:
        caplog.clear()  # of the device's alarm
        assert (await web.ask("/healthz")).data == b"ok\n"
        for path in GUARDED:
            assert "Basic" in (await web.ask(path)).headers["WWW-Authenticate"]
            assert await web.status(path, Authorization=basic("any:p\u00e4ss")) == 401
            allowed = await web.ask(
                path, Authorization=basic("any:p\u00e4ss:word"), Host="a.example"
            )
            assert allowed.status == 200 and b"ss:word" not in allowed.data
        for header in ("Basic", "Basic !!", "Basic \u00e4", basic("p\u00e4ss:word"), "Bearer x"):
            assert await web.status("/", Authorization=header) == 401
        assert [record.message for record in caplog.records] == [
            "HTTP: wrong password from 127.0.0.1"
        ]


async def test_without_a_password_a_foreign_host_name_is_refused():
    async with served() as web:
        for host in ("localhost:80", "LOCALHOST", "127.0.0.1:1", "[::1]:8080"):
            assert await web.status("/api/status", Host=host) == 200
        for host in ("a.example", "localhost.a.example:80", "127.0.0.1.a.example"):
            assert await web.status("/api/status", Host=host) == 403
        await web.load(allow_no_password=True)
        assert await web.status("/api/status", Host="a.example") == 200


async def test_bad_requests():
    async with served() as web:
        assert await web.status("/api/status", "POST") == 405
        for path in ("/x", "/api/devices/x", "/api/devices/x/trends", "/static/..%2Froutes.py"):
            assert await web.status(path) == 404
        for query in ("limit=x", "limit=1001", "offset=-1"):
            assert await web.status(f"/api/status?{query}") == 400
        for query in ("span=week", "limit=301"):
            assert await web.status(f"/api/devices/box/graphs?{query}") == 400
        for path in ("/", "/x", "/metrics", "/api/status?limit=x"):
            headers = (await web.ask(path, "HEAD")).headers
            assert headers["Content-Security-Policy"].startswith("default-src 'none'")


async def test_the_overview_puts_trouble_first_and_can_be_searched_and_paged():
    async with served(["calm", "box", "dead"]) as web:
        web.poll("calm", overload=0)
        web.poll("box")
        status = await web.json("/api/status")
        assert status["totals"] == {"devices": 3, "online": 2, "alarms": 1, "warnings": 0}
        assert [one["name"] for one in status["devices"]] == ["dead", "box", "calm"]
        alarm = {"field": "overload", "label": "on", "severity": "warning"}
        assert status["devices"][1]["alarms"] == [{**alarm, "text": "overload is on", "since": ANY}]
        page = await web.json("/api/status?search=Online+test&offset=1&limit=1")
        assert page["matching"] == 2 and [one["name"] for one in page["devices"]] == ["calm"]


async def test_a_device_gives_values_with_their_addresses_and_none_once_they_are_old():
    async with served() as web:
        web.poll(temperature=None, limit=float("nan"))
        fields = {row["name"]: row for row in (await web.json("/api/devices/box"))["fields"]}
        voltage = fields["voltage"]
        assert (voltage["value"], voltage["unit"]) == (229.95, "V")
        assert voltage["snmp"] == [{"oid": "1.3.6.1.2.1.33.1.2.5.0", "type": "Integer32"}]
        assert (voltage["modbus"][0]["address"], voltage["modbus"][0]["words"]) == (0, [2300])
        assert [at["words"] for at in fields["temperature"]["modbus"]] == [[0x8000], [0x7FC0, 0]]
        assert (fields["overload"]["text"], fields["overload"]["alarm"]) == ("on", "warning")
        assert fields["limit"]["value"] is None and "cycle" in fields and "option" not in fields
        web.states["box"].stale_after = 0.01
        web.poll()
        await until(lambda: not web.states["box"].online)
        rows = (await web.json("/api/devices/box"))["fields"]
        assert {row["value"] for row in rows} == {None}
        assert {at["words"] for row in rows for at in row["modbus"]} == {None}


async def test_an_export_is_a_zip_made_off_the_loop(monkeypatch, caplog):
    monkeypatch.setitem(EXPORTS, "own", lambda _: {"a/b.txt": threading.current_thread().name})
    monkeypatch.setitem(EXPORTS, "broken", lambda _: 1 / 0)
    async with served() as web:
        caplog.clear()  # of the device's alarm
        archive = zipfile.ZipFile(io.BytesIO((await web.ask("/exports/own.zip")).data))
        assert archive.read("a/b.txt").decode() != threading.current_thread().name
        assert [await web.status("/exports/broken.zip") for _ in range(2)] == [500, 500]
        assert len(caplog.records) == 1


async def test_a_reload_closes_the_old_port_and_a_new_one_waits_to_be_configured():
    async with served(password="secret") as web, served() as other:
        reader, writer = await asyncio.open_connection("127.0.0.1", web.port)
        writer.write(b"GET /healthz HTTP/1.1\r\nHost: localhost\r\n\r\n")
        await reader.readuntil(b"ok\n")
        web.port = free_port()
        web.url = f"http://127.0.0.1:{web.port}"
        await web.server.listen(web.site())
        assert await reader.read() == b"" and await web.status("/api/status") == 503
        writer.close()
        web.server.configure(web.site())
        assert await web.status("/api/status") == 200
        with pytest.raises(ListenError, match=r"HTTP.*in use"):
            await web.server.listen(other.site())


async def test_silent_and_malformed_clients_are_bounded_and_not_logged(caplog):
    async with served() as web:
        caplog.clear()  # of the device's alarm
        clients = []
        for _ in range(2 * MAX_CONNECTIONS):
            clients.append(await asyncio.open_connection("127.0.0.1", web.port))
        await until(
            lambda: sum(not reader.at_eof() for reader, _ in clients) <= MAX_CONNECTIONS + 4
        )
        reader, writer = clients[-1]
        writer.write(b"\x00\x01 nonsense\r\n\r\n")
        assert b" 400 " in await reader.read()
        assert await web.status("/healthz") == 200 and not caplog.records
        for _, writer in clients:
            writer.close()


async def test_aiohttp_is_not_loaded_for_a_site_without_the_page():
    script = "import sys, translator.web.server; print('aiohttp' in sys.modules)"
    assert (await run(sys.executable, "-c", script)).out == "False\n"
