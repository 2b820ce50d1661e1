"""The page's JSON and downloads from the installed gateway."""

import io
import json
import signal
import zipfile

import aiohttp
import pytest

from tests.support.programs import agent, free_port

pytestmark = pytest.mark.real_time


async def test_a_dead_device_and_a_refused_reload_are_explained_and_no_secret_is_shown(tmp_path):
    link = f"tcp://127.0.0.1:{free_port()}"
    devices = f'  pdu1: {{id: 1, mapping: racklink, link: "{link}", password: hunter22}}'
    async with agent(tmp_path, devices) as running:

        async def get(path):
            async with aiohttp.request("GET", f"http://127.0.0.1:{running.http_port}{path}") as got:
                assert got.status == 200
                return await got.read()

        await running.prints("pdu1: offline")
        running.site.write_text(running.site.read_text().replace("id: 1", "idd: 1"))
        running.process.send_signal(signal.SIGHUP)
        await running.prints("reload refused")
        shown = [await get(path) for path in ("/api/status", "/api/devices/pdu1", "/metrics")]
        status = json.loads(shown[0])
        assert "idd" in status["gateway"]["problems"]["reload"]
        assert "refused" in status["devices"][0]["last_error"]
        assert b'translator_device_online{device="pdu1"} 0.0' in shown[2]
        for kind in status["exports"]:
            archive = zipfile.ZipFile(io.BytesIO(await get(f"/exports/{kind}.zip")))
            assert archive.namelist()
            shown += map(archive.read, archive.namelist())
        assert not [text for text in shown if b"hunter22" in text]
