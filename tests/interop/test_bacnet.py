"""The BACnet server as a client that we did not write sees it."""

import contextlib
import select
import socket
import sys

import pytest

from tests.bacnet.wire import AI, AV, BI, BV, DEVICE, MSI, TEXT
from tests.interop.bacnet_client import bacnet_client, need_client, object_id
from tests.support.programs import REPOSITORY, free_port, need, run
from tests.support.virtual_time import until
from translator.agent.agent import Agent
from translator.config.site import load_site
from translator.core.bacnet_objects import objects_of
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

NULL, REAL, STRING, ENUMERATED = 0, 4, 7, 9
IN_ALARM, FAULT = 1, 2
SITE = """version: 1
bacnet:
  listen: 127.0.0.1/32:{port}
  instance: 50000
  network: 5020
  write_from: {{address: 127.0.0.1, actions: edge}}
  {more}
devices:
  ups: {{id: 1, mapping: own.yaml, link: "{sec}", poll: 200ms, stale_after: 2s, limits: {limits}}}
  pdu: {{id: 2, mapping: racklink, link: "{racklink}", password: secret, writable: ["outlet.*"]}}
  hub: {{id: 3, mapping: linkmanager, link: ./absent}}
  room: {{id: 4, mapping: room.yaml}}
"""
OWN = """version: 1
extends: sec-ups
computed:
  seven: {constant: 7, unit: kW}
points:
  seven: {bacnet: {instance: 70000}}
"""
ROOM = """version: 1
protocol: site
points:
  ups/battery.voltage: {modbus: {register: 5, type: float32}}
"""


@contextlib.asynccontextmanager
async def gateway(folder, more=""):
    need_client()
    async with contextlib.AsyncExitStack() as stack:
        ports = {}
        for name, options in (("sec", {}), ("racklink", {"password": "secret"})):
            protocol = PROTOCOLS[name]
            simulator = protocol.simulator(protocol.simulator_options.model_validate(options))
            stack.callback(simulator.close)
            ports[name] = await serve(simulator, "tcp://127.0.0.1:0")
            stack.callback(ports[name].close)
        links, port = {name: at.link for name, at in ports.items()}, free_port()
        (folder / "own.yaml").write_text(OWN)
        (folder / "room.yaml").write_text(ROOM)
        (folder / "site.yaml").write_text(SITE.format(port=port, more=more, limits="{}", **links))
        agent = Agent(load_site(folder / "site.yaml", PROTOCOLS)[0])
        agent.ports, agent.address = ports, {"address": f"127.0.0.1:{port}"}
        stack.push_async_callback(agent.close)
        await agent.start()
        yield agent


@contextlib.asynccontextmanager
async def discovered(folder):
    async with gateway(folder) as agent, bacnet_client(free_port()) as client:
        states = agent.gateway.store.devices
        await until(lambda: all(states[name].online for name in ("ups", "pdu", "room")))
        await client.call("whoIs", agent.address)
        await until(lambda: client.devices().keys() == set(range(50000, 50005)))
        yield agent, client, [client.devices()[50000 + number] for number in range(5)]


async def test_reads_and_writes(tmp_path):
    async with discovered(tmp_path) as (agent, client, (itself, ups, pdu, hub, room)):
        states = agent.gateway.store.devices
        assert await client.read(itself, (DEVICE, 50000), 77) == "Translator 50000"
        (volts,) = await client.read_all(ups, (AI, 208))
        assert (volts[77], volts[117], volts[103]) == (["battery.voltage"], [5], [0])
        assert volts[85][0] == pytest.approx(states["ups"].get("battery.voltage"), abs=3)
        assert await client.read(room, (AI, 5)) == pytest.approx(volts[85][0], abs=3)
        assert await client.read(ups, (AI, 70000)) == 7
        assert await client.read(ups, (BI, 600), 46) == "ok"

        (listed,) = await client.read_all(ups, (DEVICE, 50001), name=76)
        objects = [(each["type"], each["instance"]) for each in listed[76]]
        assert {AI, AV, BI, MSI, TEXT} < {kind for kind, _ in objects}
        for at in range(1, len(objects), 20):
            for found in await client.read_all(ups, *objects[at : at + 20]):
                value = states["ups"].get(found[77][0])
                assert found[103] == [0] or value is None
                assert found[79] != [TEXT] or found[85] == [value or ""]
        assert await client.read(hub, (DEVICE, 50003), 112) == 4
        (listed,) = await client.read_all(hub, (DEVICE, 50003), name=76)
        assert (
            len(listed[76]) == 1 + len(list(objects_of(agent.site.devices["hub"].mapping))) > 3000
        )

        assert await client.write(pdu, (BV, 2), ENUMERATED, 0, priority=8) == "ok"
        assert await client.read(pdu, (BV, 2)) == states["pdu"].get("outlet.3.state") == 0
        assert await client.write(pdu, (BV, 2), NULL, None, priority=8) == "ok"
        assert await client.write(pdu, (TEXT, 2000), STRING, "Router") == "ok"
        assert await client.read(pdu, (TEXT, 2000)) == "Router"
        assert await client.write(pdu, (AV, 1100), REAL, 5) == "ok"
        assert "Class:2 - Code:40" in await client.write(pdu, (BV, 100100), ENUMERATED, 1)
        writes = [each.text for each in agent.gateway.journal.entries if each.kind == "write"]
        assert sum("accepted" in line for line in writes) == 3


async def test_subscribers_hear_of_a_limit_and_of_an_outage(tmp_path):
    async with discovered(tmp_path) as (agent, client, (_, ups, _, _, room)):
        watched = {1: (ups, (AI, 208), True), 2: (ups, (AI, 208), False), 3: (room, (AI, 5), True)}
        for process, (device, what, confirmed) in watched.items():
            how = process, False, confirmed, 300
            assert await client.call("subscribeCov", device, object_id(what), *how) == "ok"
        await until(lambda: all(map(client.told, watched)))
        assert [client.told(process)[0][1] for process in watched] == [0, 0, 0]
        site = agent.site.path
        site.write_text(site.read_text().replace("{}", "{battery.voltage: {high: 1}}"))
        await agent.reload()
        await until(lambda: client.told(1)[-1][1] == client.told(2)[-1][1] == IN_ALARM)
        assert await client.read(ups, (AI, 208), 36) == 3, "high-limit"
        agent.ports["sec"].close()
        await until(lambda: all(client.told(process)[-1][0] == "NaN" for process in watched))
        assert [client.told(n)[-1][1] for n in watched] == [IN_ALARM | FAULT] * 2 + [FAULT]
        assert await client.read(ups, (AI, 208), 103) == 12


async def test_a_who_is_that_a_bbmd_forwards_is_answered(tmp_path):
    port = free_port()
    with socket.socket(type=socket.SOCK_DGRAM) as bbmd:
        bbmd.bind(("127.0.0.1", 0))
        bbmd.setblocking(False)
        more = f"bbmd: 127.0.0.1:{bbmd.getsockname()[1]}"
        async with gateway(tmp_path, more), bacnet_client(port) as client:
            await until(lambda: _has_input(bbmd))
            data, sender = bbmd.recvfrom(99)
            assert data == bytes.fromhex("81050006012c")
            bbmd.sendto(bytes.fromhex("810000060000"), sender)
            bbmd.sendto(bytes.fromhex(f"81040012 7f000001{port:04x} 0120ffff00ff 1008"), sender)
            await until(lambda: len(client.devices()) == 5)


def _has_input(sock):
    return bool(select.select([sock], [], [], 0)[0])


async def test_broadcasts_in_a_network_of_our_own(tmp_path):
    need_client()
    need("ip", "iproute2")
    isolated = "unshare", "--map-root-user", "--net"
    trial = await run(*isolated, need("ip"), "link", "add", "type", "veth")
    if trial.code:
        pytest.skip(f"unshare cannot make a network namespace here: {trial.err}")
    command = sys.executable, "-m", "tests.interop.bacnet_subnet"
    result = await run(*isolated, *command, env={"PYTHONPATH": str(REPOSITORY)}, cwd=tmp_path)
    assert (result.code, result.out) == (0, "ups\nups\n"), result.err
