"""The installed commands, as a user runs them."""

import json
import signal
import socket
import sys

import pytest

from tests.support.programs import TRANSLATOR, background, free_port, run
from translator.protocols.registry import PROTOCOLS

pytestmark = pytest.mark.real_time


def site_file(folder, text):
    (folder / "site.yaml").write_text(f"version: 1\n{text}\n")
    return folder / "site.yaml"


async def test_init_is_private_fresh_sound_and_overwrites_nothing(tmp_path):
    one, other = tmp_path / "a" / "site.yaml", tmp_path / "b" / "site.yaml"
    for path in (one, other):
        assert (await run(TRANSLATOR, "init", path.parent)).code == 0
    written = one.read_text()
    assert one.stat().st_mode & 0o777 == 0o600
    assert len(set(written.splitlines()) - set(other.read_text().splitlines())) == 4
    assert await run(TRANSLATOR, "check", one) == (0, f"{one} is sound: 0 devices\n", "")
    again = await run(TRANSLATOR, "init", one.parent)
    assert (again.code, one.read_text()) == (1, written)
    assert "already there" in again.err


@pytest.mark.parametrize(
    ("protocol", "options", "found"),
    [
        ("sec", ["-o", "ups=1", "-o", "aux=3"], {"sec-ups-1": "sec-ups", "sec-aux-2": "sec-aux"}),
        ("sec", ["-o", "revision=2.6"], {"sec-ups-1": "sec-ups"}),
        ("racklink", [], {"racklink-1": "racklink"}),
        ("linkmanager", [], {"linkmanager-1": "linkmanager"}),
        ("empower", ["-o", "addresses=1"], {"empower-1": "empower"}),
    ],
)
async def test_from_nothing_to_values(tmp_path, protocol, options, found):
    """simulate, init, discover, paste, read."""
    port, site = tmp_path / "port", tmp_path / "site.yaml"
    simulate = (TRANSLATOR, "simulate", protocol, "--link", f"pty:{port}", *options)
    async with background(*simulate) as simulator:
        await simulator.prints("simulating")
        await run(TRANSLATOR, "init", tmp_path)
        discovered = await run(TRANSLATOR, "discover", port, "--timeout", "200ms")
        assert discovered.code == 0, discovered.err
        pasted = discovered.out.replace("password:", "password: password")
        site.write_text(site.read_text() + pasted)
        read = await run(TRANSLATOR, "read", site, "--json")
    assert read.code == 0, read
    readings = json.loads(read.out)
    assert list(readings) == list(found)
    assert all(len(reading["values"]) > 10 for reading in readings.values())
    assert not port.is_symlink()


async def test_discover_searches_with_the_line_settings_and_prints_them(tmp_path):
    port, site = tmp_path / "port", site_file(tmp_path, "devices:")
    async with background(TRANSLATOR, "simulate", "sec", "--link", f"pty:{port}") as simulator:
        await simulator.prints("simulating")
        found = await run(TRANSLATOR, "discover", port, "--stop-bits", "2", "--rts", "low")
    assert found.out.endswith("    address: 1\n    stop_bits: 2\n    rts: off\n"), found
    site.write_text(site.read_text() + found.out)
    assert (await run(TRANSLATOR, "check", site)).code == 0


@pytest.mark.parametrize(
    ("module", "status"), [("pydantic", -signal.SIGINT), ("translator.agent.agent", 130)]
)
async def test_ctrl_c_during_the_start_prints_nothing(tmp_path, module, status):
    program = (
        "import signal, sys, translator.__main__ as start\n"
        "signal.signal(signal.SIGINT, signal.default_int_handler)\n"
        "def hook(event, details):\n"
        f"    if event == 'import' and details[0] == '{module}':\n"
        "        signal.raise_signal(signal.SIGINT)\n"
        "sys.addaudithook(hook)\n"
        "start.main()"
    )
    result = await run(sys.executable, "-c", program, "run", site_file(tmp_path, ""))
    assert (result.code, result.err.strip()) == (status, "")


async def test_check_shows_the_line_and_opens_nothing(tmp_path):
    with socket.create_server(("127.0.0.1", free_port())) as taken:
        address = f"127.0.0.1:{taken.getsockname()[1]}"
        text = (
            f"modbus: {{listen: {address}}}\ndevices:\n  a:\n    id: 1\n    link: tcp://{address}"
        )
        site = site_file(tmp_path, f"{text}\n    mapping: sec-up")
        result = await run(TRANSLATOR, "check", site)
        assert result.code == 1
        assert f"{site}:7: error:" in result.err
        assert "did you mean 'sec-ups'?\n    mapping: sec-up\n1 error\n" in result.err
        site = site_file(tmp_path, f"{text}\n    mapping: sec-ups")
        assert (await run(TRANSLATOR, "check", site)).code == 0
        taken.setblocking(False)
        with pytest.raises(BlockingIOError):
            taken.accept()

        result = await run(TRANSLATOR, "run", site)
        assert result.code == 1
        assert result.err == (
            f"translator: cannot listen for Modbus on {address}: the port is in use; "
            "stop the program that has it, or choose another\n"
        )


async def test_read_prints_a_table_and_says_why_a_device_is_offline(tmp_path):
    link = f"tcp://127.0.0.1:{free_port()}"
    site = site_file(
        tmp_path,
        f"devices:\n  ups: {{id: 1, mapping: sec-ups, link: '{link}'}}\n"
        "  gone: {id: 2, mapping: sec-ups, link: ./absent}",
    )
    async with background(TRANSLATOR, "simulate", "sec", "--link", link) as simulator:
        await simulator.prints("simulating")
        both, one = await run(TRANSLATOR, "read", site), await run(TRANSLATOR, "read", site, "ups")
    assert (both.code, one.code) == (1, 0)
    assert ["battery.charge", "100", "%"] in [line.split() for line in one.out.splitlines()]
    assert f"gone: offline: cannot open {tmp_path}/absent: no such port" in both.out


@pytest.mark.parametrize("protocol", PROTOCOLS)
async def test_fields_lists_every_field(protocol):
    table = (await run(TRANSLATOR, "fields", protocol)).out
    listed = {line.split()[0] for line in table.splitlines()}
    assert all(f.name in listed or f.family in listed for f in PROTOCOLS[protocol].fields)


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["fields", "sek"], 2, "did you mean 'sec'?"),
        (["simulate", "sec", "--link", "COM1"], 2, "expected tcp://ADDRESS:PORT or pty:PATH"),
        (["simulate", "sec", "--link", "pty:x", "-o", "phases=9"], 2, "--option phases"),
        (["discover", "./absent", "--parity", "mark"], 2, "--parity: "),
        (["discover", "tcp://127.0.0.1:9", "--parity", "even"], 2, "need a serial port"),
        (["discover", "./absent"], 1, "no such port"),
        (["run", "absent.yaml"], 1, "no such file"),
    ],
)
async def test_mistakes_get_words(tmp_path, arguments, status, words):
    result = await run(TRANSLATOR, *arguments, cwd=tmp_path)
    assert (result.code, "Traceback" in result.err) == (status, False)
    assert words in result.err
