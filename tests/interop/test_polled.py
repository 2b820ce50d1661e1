"""The Modbus and SNMP drivers against libmodbus, snmpd and another gateway."""

import asyncio
import contextlib
import json
import os
import tty
from functools import partial
from pathlib import Path

import aiohttp
import pytest

from tests.support.programs import (
    TRANSLATOR,
    agent,
    background,
    eventually,
    free_port,
    mbpoll,
    need,
    run,
    snmp,
)

pytestmark = pytest.mark.real_time

UPS = "1.3.6.1.2.1.33.1"
REGISTERS = """\
version: 1
protocol: modbus
fields:
  plain: {register: 5, type: uint16, scale: 10}
  wide: {reference: 30011, type: uint32, order: CDAB}
  text: {register: 20, type: string, length: 1, access: read-write}
  c<n>: {for: {n: 8..10}, coil: 8, step: 1, access: read-write}
  input: {reference: 10003}
  flag: {register: 1, bit: 1, access: read-write}
  word: {register: 1, type: uint16}
  setpoint: {register: 30, type: int16, access: read-write}
  limit: {register: 32, type: float32, access: read-write}
  last: {register: 99, type: uint16}
  wrong: {register: 100, type: uint16}
points:
  c8: {modbus: {register: 0, type: int16}}
  flag: {modbus: {register: 1, type: int16}}
  setpoint: {modbus: {register: 2, type: int16}}
  limit: {modbus: {register: 3, type: int16, scale: 10}}
"""
WRITERS = "  write_from: [{address: 127.0.0.1, actions: edge}]"


async def values(running, device, *names):
    url = f"http://127.0.0.1:{running.http_port}/api/devices/{device}"
    async with aiohttp.ClientSession() as web, web.get(url) as response:
        found = {field["name"]: field["value"] for field in (await response.json())["fields"]}
    return [found.get(name) for name in names]


async def write(running, unit, register, value):
    where = ["-p", running.modbus_port, "-a", unit, "-0", "-r", register]
    result = await run("mbpoll", "-1", "-o", "5", *where, "127.0.0.1", value)
    assert result.code == 0, result.err


@contextlib.contextmanager
def null_modem():
    """The paths of two serial ports that are wired to each other."""
    loop, ends = asyncio.get_running_loop(), [os.openpty() for _ in range(2)]
    for (ours, theirs), (other, _) in zip(ends, reversed(ends), strict=True):
        tty.setraw(theirs)
        loop.add_reader(ours, lambda a=ours, b=other: os.write(b, os.read(a, 4096)))
    try:
        yield [os.ttyname(theirs) for _, theirs in ends]
    finally:
        for ours, theirs in ends:
            loop.remove_reader(ours)
            os.close(ours)
            os.close(theirs)


async def test_libmodbus_is_read_and_written_over_tcp_and_rtu(tmp_path):
    program, port = str(tmp_path / "device"), free_port()
    if not Path("/usr/include/modbus/modbus.h").exists():
        pytest.skip("libmodbus is missing: install the package libmodbus-dev")
    built = await run("gcc", "-o", program, Path(__file__).with_name("modbus_device.c"), "-lmodbus")
    assert built.code == 0, built.err
    (tmp_path / "device.yaml").write_text(REGISTERS)
    with null_modem() as (ours, theirs):
        common = 'mapping: device.yaml, address: 7, poll: 300ms, timeout: 3s, writable: "*"'
        devices = f"""
  tcp: {{id: 1, link: "tcp://127.0.0.1:{port}", {common}}}
  rtu: {{id: 2, link: {ours}, baud: 19200, {common}}}"""
        async with (
            background(program, "tcp", port) as tcp,
            background(program, "rtu", theirs) as rtu,
        ):
            await tcp.prints("ready")
            await rtu.prints("ready")
            async with agent(
                tmp_path, devices, modbus_keys=WRITERS, online=["tcp", "rtu"]
            ) as running:
                for unit, (name, device) in enumerate({"tcp": tcp, "rtu": rtu}.items(), start=1):
                    read = partial(values, running, name)
                    assert await read("plain", "wide", "last", "wrong") == [
                        100.5,
                        2011 << 16 | 2010,
                        1099,
                        None,
                    ]
                    assert await read("c8", "c9", "c10", "input", "flag") == [0, 1, 0, 1, 0]
                    await running.prints(f"{name}: warning: cannot read wrong")
                    for register, value in enumerate([1, 1, 65531, 25]):
                        await write(running, unit, register, value)
                    assert await read("c8", "word", "setpoint", "limit") == [1, 1003, -5, 2.5]
                    await device.prints("function 16")
                    assert device.output.split("write with function ")[1:] == [
                        "5\n",
                        "22\n",
                        "6\n",
                        "16\n",
                    ]


USERS = {
    "md5-des": ("MD5", "md5", "DES", "des"),
    "sha1-aes128": ("SHA", "sha1", "AES", "aes128"),
    "sha512-aes256": ("SHA-512", "sha512", "AES-256", "aes256"),
    "sha256": ("SHA-256", "sha256", "", ""),
    "open": ("", "", "", ""),
}
CARD = {
    "1.1.0": "octet_str Acme",
    "2.1.0": "integer 2",
    "2.5.0": "integer 548",
    "3.3.1.3.1": "integer 2310",
    "4.1.0": "integer 5",
    "6.1.0": "uinteger 1",
    "6.2.1.2.14": f"object_id .{UPS}.6.3.16",
}


def snmpd(folder, port):
    lines = [f"agentaddress udp:127.0.0.1:{port}", "rwcommunity s3cret 127.0.0.1"]
    for name, (auth, _, priv, _) in USERS.items():
        keys = f"{auth} auth-phrase" * bool(auth) + f" {priv} priv-phrase" * bool(priv)
        level = "priv" if priv else "auth" if auth else "noauth"
        lines += [f"createUser {name} {keys}", f"rwuser {name} {level}"]
    lines += [f"override .{UPS}.{arcs} {value}" for arcs, value in CARD.items()]
    lines.append(f"override -rw .{UPS}.9.7.0 integer 2")
    (folder / "snmpd.conf").write_text("\n".join(lines) + "\n")
    modules = "override,vacm_conf,usmConf,system_mib"
    env = {"SNMP_PERSISTENT_DIR": str(folder / "snmpd")}
    return background(
        need("snmpd"), "-f", "-Lo", "-C", "-c", folder / "snmpd.conf", "-I", modules, env=env
    )


async def test_snmpd_is_found_read_and_written_in_every_version(tmp_path):
    port, credentials = (
        free_port(),
        {v: {"community": "s3cret", "version": v} for v in ("v1", "v2c")},
    )
    for name, (_, auth, _, priv) in USERS.items():
        credentials[name] = {"user": name}
        credentials[name] |= {"auth": auth, "auth_key": "auth-phrase"} if auth else {}
        credentials[name] |= {"priv": priv, "priv_key": "priv-phrase"} if priv else {}
    common = {
        "mapping": "rfc1628",
        "link": f"snmp://127.0.0.1:{port}",
        "writable": "battery.runtime.low",
    }
    common["correct"] = {"*.L*.voltage": {"scale": 0.1}}
    wrong = {"wrong": credentials["sha256"] | {"auth_key": "other-phrase"}}
    devices = "".join(
        f"  {name}: {json.dumps({'id': unit, **common, **keys})}\n"
        for unit, (name, keys) in enumerate((credentials | wrong).items(), start=1)
    )
    async with snmpd(tmp_path, port) as card:
        await card.prints("NET-SNMP version")
        found = await run(TRANSLATOR, "discover", common["link"], "-o", "community=s3cret")
        assert "# UPS card Acme" in found.out and "mapping: rfc1628" in found.out, found
        assert "community:" in found.out and "s3cret" not in found.out + found.err
        async with agent(tmp_path, devices, modbus_keys=WRITERS, online=credentials) as running:
            for unit in range(1, len(credentials) + 1):
                read = partial(mbpoll, running.modbus_port, unit)
                served = await asyncio.gather(read(208), read(329), read(400), read(624, 3))
                assert served == [[548], [2310], [1], [0, 1, 0]]
                await write(running, unit, 908, 10 + unit)
                held = await snmp("snmpget", port, f"{UPS}.9.7.0", community="s3cret")
                assert list(held.values()) == [str(10 + unit)]
            await running.prints("wrong: offline: the device rejects the user's key")
            captured = await run(
                TRANSLATOR,
                "capture",
                running.site,
                "v1",
                "--for",
                "100ms",
                "--out",
                tmp_path / "c.txt",
            )
            assert captured.code == 0, captured
            shown = (tmp_path / "c.txt").read_text() + running.output
            assert (
                "s3cret" not in shown and b"s3cret".hex(" ") not in shown and "phrase" not in shown
            )


async def test_one_gateway_polls_another_by_snmp_and_by_modbus(tmp_path):
    near, far, port = tmp_path / "near", tmp_path / "far", free_port()
    near.mkdir()
    far.mkdir()
    quick = "poll: 200ms, stale_after: 3s"
    opened = f"{quick}, writable: ups.beeper.status"
    ups = f"  ups: {{id: 1, mapping: sec-ups, link: 'tcp://127.0.0.1:{port}', {opened}}}"
    writer = "  communities: [{name: public, access: write}]"
    async with (
        background(TRANSLATOR, "simulate", "sec", "--link", f"tcp://127.0.0.1:{port}") as unit,
        agent(far, ups, snmp_keys=writer, online=["ups"]) as first,
    ):
        exported = await run(TRANSLATOR, "export", "registers", first.site, "--out", far)
        assert exported.code == 0, exported
        mapping = await run(TRANSLATOR, "import", next(far.glob("*.csv")), "--protocol", "modbus")
        assert mapping.code == 0, mapping
        (near / "copy.yaml").write_text(mapping.out)
        devices = f"""
  card: {{id: 1, mapping: rfc1628, link: "snmp://127.0.0.1:{first.snmp_port}",
         community: public@ups, {opened}}}
  copy: {{id: 2, mapping: copy.yaml, link: "tcp://127.0.0.1:{first.modbus_port}", {quick}}}"""
        async with agent(near, devices, modbus_keys=WRITERS, online=["card", "copy"]) as second:
            for address, count in [(100, 48), (200, 2), (206, 2), (400, 1), (616, 15), (900, 2)]:
                original = await mbpoll(first.modbus_port, 1, address, count)
                assert len(original) == count
                for copy in (1, 2):
                    assert await mbpoll(second.modbus_port, copy, address, count) == original
            await write(second, 1, 909, 3)
            await eventually(partial(mbpoll, second.modbus_port, 2, 909), [3])
            await unit.stop()
            await second.prints("card: offline: the card answers, but has no contact")
            await second.prints("copy: offline: exception 0B")


async def test_simulate_serves_a_mapping_s_fields_to_other_programs():
    modbus, agent_port = free_port(), free_port()
    meter = ("modbus", "--link", f"tcp://127.0.0.1:{modbus}", "-o", "values=L2.voltage=228.5")
    card = (
        "snmp",
        "--link",
        f"snmp://127.0.0.1:{agent_port}",
        "-o",
        "values=output.source=battery",
        "-o",
        "version=v1",
    )
    async with (
        background(TRANSLATOR, "simulate", *meter) as one,
        background(TRANSLATOR, "simulate", *card) as two,
    ):
        await one.prints("simulating")
        await two.prints("simulating")
        assert await mbpoll(modbus, 1, 0, 2, "3:float", "-B") == [230, 228.5]
        walked = await snmp("snmpwalk", agent_port, UPS, version="1")
        assert (walked[f"{UPS}.4.1.0"], walked[f"{UPS}.6.2.1.2.1"]) == ("5", f".{UPS}.6.3.2")
        found = await run(
            TRANSLATOR, "discover", f"snmp://127.0.0.1:{agent_port}", "--timeout", "500ms"
        )
        assert "version: v1" in found.out, found
