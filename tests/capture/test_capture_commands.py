"""`capture`, `simulate --replay` and `read`, alone and beside running gateways."""

import asyncio
import contextlib
import json
import os
import signal
import socket

import aiohttp
import pytest

from tests.support.programs import TRANSLATOR, agent, background, free_port, run
from translator.agent import local_socket
from translator.cli import running
from translator.config.site import load_site
from translator.core.capture.file import parse_capture
from translator.protocols.registry import PROTOCOLS
from translator.protocols.replay import Replay
from translator.protocols.simulation import Simulator
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

SECRET = "Zj7wXy9"


class Counted(Simulator):
    """Counts the connections that a simulator gets."""

    def __init__(self, simulator):
        self.simulator, self.connections = simulator, 0

    def connect(self, wire):
        self.connections += 1
        return self.simulator.connect(wire)


@contextlib.asynccontextmanager
async def unit(protocol, **options):
    protocol = PROTOCOLS[protocol]
    counted = Counted(protocol.simulator(protocol.simulator_options(**options)))
    port = await serve(counted, "tcp://127.0.0.1:0")
    with contextlib.closing(counted.simulator), contextlib.closing(port):
        counted.link = port.link
        yield counted


def site_file(folder, name="site.yaml", state_dir="state", **devices):
    entries = (
        f"  {name}: {{id: {n}, {keys}}}\n" for n, (name, keys) in enumerate(devices.items(), 1)
    )
    (folder / name).write_text(f"version: 1\nstate_dir: {state_dir}\ndevices:\n{''.join(entries)}")
    return folder / name


async def read(site, *arguments):
    result = await run(TRANSLATOR, "read", site, "--json", *arguments)
    assert "Traceback" not in result.err
    return json.loads(result.out)


async def test_beside_a_gateway_the_link_is_left_alone_whatever_happens_to_it(
    tmp_path, monkeypatch
):
    folder = tmp_path / ("deep" * 30)  # longer than a socket's address
    folder.mkdir()
    file = tmp_path / "amp.txt"
    async with unit("empower", addresses=[1, 2]) as amp:
        keys = f"mapping: empower, link: '{amp.link}', address: 1"
        async with agent(folder, f"  amp: {{id: 1, {keys}}}") as gateway:
            # A copy of the site, with other names, another spelling and one more device.
            other = keys.replace("127.0.0.1", "localhost")
            copy = site_file(folder, "copy.yaml", renamed=other, new=other[:-1] + "2")
            found = await read(copy)
            assert found["renamed"]["values"]["temperature"] > 0
            assert "reload the gateway first" in found["new"]["error"]

            result = await run(
                TRANSLATOR, "capture", gateway.site, "amp", "--out", file, "--for", "1s"
            )
            assert (result.code, "through the running gateway" in result.err) == (0, True), result
            url = f"http://127.0.0.1:{gateway.http_port}/api/devices/amp/capture"
            async with aiohttp.request("GET", url) as response:
                assert 'filename="amp-capture.txt"' in response.headers["Content-Disposition"]
                downloaded = await response.text()

            monkeypatch.setattr(running, "MAX_ANSWER_SECONDS", 0.3)
            site = load_site(gateway.site, PROTOCOLS)[0]
            gateway.process.send_signal(signal.SIGSTOP)
            try:
                owners = await running.find_owners(site.state_dir, site.devices)
            finally:
                gateway.process.send_signal(signal.SIGCONT)
            assert "does not answer, so the link was left alone" in str(owners["amp"])

            with monkeypatch.context() as patch:
                patch.setattr(os, "listdir", lambda path: (_ for _ in ()).throw(PermissionError()))
                owners = await running.find_owners(site.state_dir, site.devices)
            assert "as another user" in str(owners["amp"])

            (path,) = site.state_dir.glob(local_socket.PATTERN)
            assert path.stat().st_mode & 0o777 == 0o600
            path.unlink()
            owners = await running.find_owners(site.state_dir, site.devices)
            assert "its socket there is gone" in str(owners["amp"])
        assert amp.connections == 1
    # Both begin long after the first poll, and still have what only that asked.
    for text in (file.read_text(), downloaded):
        replay = Replay(parse_capture(text).events, PROTOCOLS["empower"].capture_rules)
        with contextlib.closing(await serve(replay, "tcp://127.0.0.1:0")) as port:
            site = site_file(tmp_path, amp=f"mapping: empower, link: '{port.link}', address: 1")
            assert (await read(site))["amp"]["values"]["model"] == found["renamed"]["values"][
                "model"
            ]


async def test_two_gateways_share_a_folder_and_one_is_killed(tmp_path):
    async with unit("empower") as one, unit("empower") as two, contextlib.AsyncExitStack() as stack:
        keys = {
            name: f"mapping: empower, link: '{at.link}'" for name, at in (("a", one), ("b", two))
        }
        gateways = []
        for name in keys:
            site = site_file(tmp_path, f"{name}.yaml", amp=keys[name])
            gateways.append(await stack.enter_async_context(background(TRANSLATOR, "run", site)))
        for gateway in gateways:
            await gateway.prints("amp: online")
        both = site_file(tmp_path, **keys)
        assert all(each["online"] for each in (await read(both)).values())
        assert (one.connections, two.connections) == (1, 1)

        (path, _) = (tmp_path / "state").glob(local_socket.PATTERN)
        for rubbish in (
            b"\xff\n",
            b"[]\n",
            b'{"ask": "capture", "device": "x"}\n',
            b"[" * 9999 + b"\n",
        ):
            with socket.socket(socket.AF_UNIX) as caller, local_socket.short_path(path) as address:
                caller.connect(address)
                caller.sendall(rubbish)
        gateways[0].process.kill()
        await gateways[0].process.wait()
        assert all(each["online"] for each in (await read(both)).values())
        assert (one.connections, two.connections) == (2, 1)

        async with background(TRANSLATOR, "run", tmp_path / "a.yaml") as again:
            await again.prints("ready")
            assert len(list((tmp_path / "state").glob(local_socket.PATTERN))) == 2
    assert not list((tmp_path / "state").glob(local_socket.PATTERN))
    assert "Traceback" not in "".join(gateway.output for gateway in gateways)


async def test_other_framing_is_traced_and_captured_and_ctrl_c_keeps_the_capture(tmp_path):
    async def babble(reader, writer):
        with contextlib.closing(writer), contextlib.suppress(ConnectionError):
            while await reader.read(100):
                writer.write(b"(230.1 230.0 049 50.0\r")

    async with await asyncio.start_server(babble, "127.0.0.1", port := free_port()):
        site = site_file(tmp_path, ups=f"mapping: sec-ups, link: 'tcp://127.0.0.1:{port}'")
        async with background(TRANSLATOR, "run", site, "--trace", "ups") as gateway:
            await gateway.prints('ups <- bytes "(230.1 230.0 049 50.0\\r"')
            async with background(TRANSLATOR, "capture", site, "ups", cwd=tmp_path) as capture:
                await capture.prints("Recording")
                await asyncio.sleep(0.1)
                capture.process.send_signal(signal.SIGINT)
                assert await capture.process.wait() == 0
    assert '< "(230.1 230.0 049 50.0\\r"' in (tmp_path / "ups-capture.txt").read_text()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("capture site.yaml ups --out site.yaml", "is there already, and is no capture"),
        ("capture site.yaml ups --out none/x", "cannot write none/x"),
        ("capture site.yaml ups --for 200ms", "nothing went over the link"),
        ("simulate sec --link pty:x --replay site.yaml", "site.yaml:1: this is no capture"),
        ("simulate sec --link pty:x --replay other.txt", "a capture of empower, not of sec"),
    ],
)
async def test_mistakes_get_words(tmp_path, arguments, words):
    written = site_file(tmp_path, ups="mapping: sec-ups, link: ./absent").read_text()
    (tmp_path / "other.txt").write_text('format: 1\nprotocol: "empower"\n')
    result = await run(TRANSLATOR, *arguments.split(), cwd=tmp_path)
    assert (result.code, words in result.err) == (1, True), result
    assert (tmp_path / "site.yaml").read_text() == written


async def test_a_capture_of_a_login_has_no_secret_and_replays_for_any_password(tmp_path):
    file, port = tmp_path / "pdu.txt", tmp_path / "port"
    async with unit("racklink", password=SECRET) as pdu:
        site = site_file(tmp_path, pdu=f"mapping: racklink, link: '{pdu.link}', password: {SECRET}")
        result = await run(TRANSLATOR, "capture", site, "pdu", "--out", file, "--for", "2s")
        assert (result.code, "pdu is online" in result.err) == (0, True), result
        real = (await read(site))["pdu"]["values"]
    text = file.read_text()
    assert SECRET not in text
    assert SECRET.encode() not in b"".join(event.data for event in parse_capture(text).events)
    assert "127.0.0.1" not in text.partition("\n\n")[0]
    assert not (tmp_path / "state").exists()
    async with background(
        TRANSLATOR, "simulate", "racklink", "--link", f"pty:{port}", "--replay", file
    ) as replay:
        await replay.prints("simulating")
        site = site_file(tmp_path, pdu=f"mapping: racklink, link: {port}, password: another")
        replayed = (await read(site))["pdu"]["values"]
    assert replayed.keys() == real.keys()
    assert all(replayed[name] == real[name] for name in real if name.endswith(("name", "state")))
