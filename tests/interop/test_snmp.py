"""Net-SNMP's tools against the server, with made-up devices."""

import asyncio
import socket
from dataclasses import replace

import pytest

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import STRIP, SYS_NAME, UPS
from tests.support.programs import free_port, run, snmp
from translator.core.errors import ListenError
from translator.core.schema import Endpoint

pytestmark = pytest.mark.real_time


async def tool(program, rig, *arguments, community="secret-rw@pdu", version="2c", timeout=10):
    options = [f"-v{version}", "-c", community, "-On", "-t", timeout, "-r", "50"]
    return await run(program, *options, f"127.0.0.1:{rig.port}", *arguments)


async def test_every_kind_of_walk_agrees():
    async with Harness(listening=True) as rig:
        how = {"community": "public@pdu"}
        bulk = await snmp("snmpbulkwalk", rig.port, STRIP, **how)
        assert (bulk[f"{STRIP}.1.2.0"], bulk[f"{STRIP}.1.3.0"]) == ("-128", str(2**40))
        assert await snmp("snmpwalk", rig.port, STRIP, **how) == bulk
        del bulk[f"{STRIP}.1.3.0"]
        assert await snmp("snmpwalk", rig.port, STRIP, version="1", **how) == bulk
        for community in ("public", "public@ups", "public@pdu"):
            assert len(await snmp("snmpbulkwalk", rig.port, ".1", community=community)) > 30


async def test_snmpset_and_its_errors():
    outlet = f"{STRIP}.2.1.2.1"
    async with Harness(listening=True) as rig:
        assert (await tool("snmpset", rig, outlet, "i", 2)).code == 0
        assert "INTEGER: 2" in (await tool("snmpget", rig, outlet)).out
        for version, reason in (("2c", "wrongValue"), ("1", "badValue")):
            pairs = (outlet, "i", 1, f"{STRIP}.2.1.2.2", "i", 9)
            error = (await tool("snmpset", rig, *pairs, version=version)).err
            assert reason in error and f"Failed object: .{STRIP}.2.1.2.2" in error
        assert rig.drivers["pdu"].sent == [("outlet.1.state", 0)]
        test = (f"{UPS}.7.2.0", "i", 1, f"{UPS}.7.1.0", "o", f"{UPS}.7.7.4")
        assert (await tool("snmpset", rig, *test, community="secret-rw@ups")).code == 0
        assert rig.drivers["ups"].sent == [("test", 3)]


async def test_snmpset_retrying_acts_once():
    async with Harness(listening=True) as rig:
        rig.drivers["pdu"].delay = 1
        assert (await tool("snmpset", rig, f"{STRIP}.2.1.4.3", "i", 5, timeout=0.2)).code == 0
        assert rig.drivers["pdu"].sent == [("outlet.3.cycle", 5)]


async def test_a_devices_own_port_comes_and_goes_with_reloads():
    own = Endpoint("127.0.0.1", free_port())
    async with Harness(listening=True) as rig:
        await rig.reload(device("ups", 1, snmp_listen=(own,)))
        assert await snmp("snmpget", own.port, SYS_NAME) == {SYS_NAME: "ups"}
        assert await snmp("snmpget", rig.port, SYS_NAME) == {SYS_NAME: "box"}
        await rig.reload(device("ups", 1))
        with socket.socket(type=socket.SOCK_DGRAM) as other:
            other.bind(own)
            taken = replace(rig.site, devices={"ups": device("ups", 1, snmp_listen=(own,))})
            with pytest.raises(ListenError, match="in use"):
                await rig.server.listen(taken)
        assert await snmp("snmpget", rig.port, SYS_NAME) == {SYS_NAME: "box"}


async def test_a_reply_comes_from_the_address_that_was_asked():
    port, loop = free_port(), asyncio.get_running_loop()
    async with Harness(listen=f"0.0.0.0:{port}"):
        with socket.socket(type=socket.SOCK_DGRAM) as client:
            client.setblocking(False)
            client.bind(("127.0.0.1", 0))
            # A connected socket takes nothing from any other address.
            client.connect(("127.0.0.2", port))
            client.send(wire.request("get", [SYS_NAME]))
            data = await asyncio.wait_for(loop.sock_recv(client, 2000), 20)
        assert wire.reply(data).values == ["box"]


async def test_a_devices_own_address_shares_the_port_of_a_wildcard():
    port = free_port()
    own = device("ups", 1, snmp_listen=(Endpoint("127.0.0.2", port),))

    async def names():
        options = ("-v2c", "-c", "public", "-Oqv")
        asked = [await run("snmpget", *options, f"127.0.0.{n}:{port}", SYS_NAME) for n in (1, 2, 3)]
        return [result.out.strip().strip('"') for result in asked]

    async with Harness(own, listen=f"0.0.0.0:{port}") as rig:
        assert await names() == ["box", "ups", "box"]
        await rig.reload(listen=[f"127.0.0.{n}:{port}" for n in (1, 3)])
        assert await names() == ["box", "ups", "box"]
        moved = device("ups", 1, snmp_listen=(Endpoint("127.0.0.3", port),))
        await rig.reload(moved, listen=f"0.0.0.0:{port}")
        assert await names() == ["box", "box", "ups"]
