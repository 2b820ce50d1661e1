"""A Link Manager behind the real agent, read with net-snmp and mbpoll."""

import asyncio
import socket

import pytest

from tests.protocols.linkmanager.hubs import make_hub
from tests.support.programs import agent, eventually, free_port, mbpoll, run, snmp
from translator.protocols.linkmanager.simulator.sensors import MODELS
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

ROOT = "1.3.6.1.4.1.8072.9999.9999.502.4"
SERIAL, TEMPERATURE, POINT_VALUE = f"{ROOT}.2.1.2", f"{ROOT}.2.1.8", f"{ROOT}.3.1.3"


def block(number):
    return 100 + 96 * (number - 1)


async def column(running, oid):
    found = await snmp("snmpbulkwalk", running.snmp_port, oid, community="public@hub")
    return {name.removeprefix(f"{oid}."): value for name, value in found.items()}


@pytest.mark.parametrize("kind", ["tcp", "pty"])
async def test_a_hundred_sensors_keep_their_numbers(tmp_path, kind):
    hub = make_hub(sensors=0, password="now")
    for n in range(1, 101):
        hub.add_sensor(MODELS[0]).counts[0] = 16 * n
    serials = {str(n): one.serial for n, one in enumerate(hub.sensors, 1)}
    tenths = {str(n): str(10 * n) for n in range(1, 101)}
    port = await serve(hub, "tcp://127.0.0.1:0" if kind == "tcp" else f"pty:{tmp_path}/hub")
    device = f'  hub: {{id: 1, mapping: linkmanager, link: "{port.link}", password: now}}'
    try:
        async with agent(tmp_path, device, online=["hub"]) as running:
            assert await column(running, SERIAL) == serials
            assert await column(running, TEMPERATURE) == tenths
            assert (await column(running, POINT_VALUE))["100.1"] == "21200"
            assert await mbpoll(running.modbus_port, 1, 0) == [100]
            for n in (1, 37, 100):
                assert await mbpoll(running.modbus_port, 1, block(n), 4) == [1, 0, 10 * n, 0x8000]
            assert await mbpoll(running.modbus_port, 1, block(100) + 10, 1, "4:float", "-B") == [
                212
            ]
            hub.delete_row(37)
            del tenths["37"]
            await eventually(lambda: column(running, TEMPERATURE), tenths)
            assert await column(running, SERIAL) == serials
            await running.prints("setup: sensor deleted")
        async with agent(tmp_path, device, online=["hub"]) as running:
            assert await column(running, TEMPERATURE) == tenths
            assert await mbpoll(running.modbus_port, 1, block(37), 3) == [0, 4, 0x8000]
            assert await mbpoll(running.modbus_port, 1, block(38) + 2) == [380]
        assert not hub.commands
    finally:
        port.close()
        hub.close()


async def test_writes(tmp_path):
    hub = make_hub()
    port = await serve(hub, "tcp://127.0.0.1:0")
    try:
        async with agent(
            tmp_path,
            f'  hub: {{id: 1, mapping: linkmanager, link: "{port.link}", writable: ["hub.*"]}}',
            snmp_keys="  communities: [{name: public, access: write}]",
            modbus_keys="  write_from: 127.0.0.1",
            online=["hub"],
        ) as running:
            target = ["-v2c", "-c", "public@hub", "-t", "10", f"127.0.0.1:{running.snmp_port}"]
            assert (await run("snmpset", *target, f"{ROOT}.1.1.0", "s", "Hall B")).code == 0
            assert "wrongValue" in (await run("snmpset", *target, f"{ROOT}.1.1.0", "s", "a,b")).err
            assert (await run("snmpset", *target, f"{ROOT}.1.5.0", "u", "2208988800")).code == 0
            where = ["-p", running.modbus_port, "-o", "10", "-0", "-r", "1", "127.0.0.1"]
            assert (await run("mbpoll", *where, "2")).code == 0
            assert await mbpoll(running.modbus_port, 1, 1) == [2]
        assert list(hub.commands) == ["CDSHall B", "CCS010140000000", "AS"]
    finally:
        port.close()
        hub.close()


async def test_a_wifi_sensor(tmp_path):
    port, loop = free_port(), asyncio.get_running_loop()
    link = f"udp://127.0.0.1:{port}"
    device = f'  hub: {{id: 1, mapping: linkmanager, link: "{link}", accept_from: 127.0.0.1}}'
    datagram = b"\xc3\x3c\x00\x02" + bytes(30) + b"5428769D1B000000C30158B68E0A\r"
    async with agent(tmp_path, device) as running:
        with socket.socket(type=socket.SOCK_DGRAM) as sensor:
            sensor.setblocking(False)

            async def report():
                sensor.sendto(datagram, ("127.0.0.1", port))
                return await column(running, TEMPERATURE)

            await eventually(report, {"1": "215"})
            assert await loop.sock_recv(sensor, 100) == b"\xc3\x3c\x00\x06"
        assert await column(running, SERIAL) == {"1": "C30000001B9D7628"}
        assert await mbpoll(running.modbus_port, 1, block(1), 3) == [1, 0, 215]


async def test_second_probes_and_own_alarms_have_registers(tmp_path):
    hub = make_hub(sensors=0, two_probes=True, alarm_states=True)
    port = await serve(hub, "tcp://127.0.0.1:0")
    limits = '{"sensor.*.temperature": {low: 2, high: 8}}'
    device = f'  hub: {{id: 1, mapping: linkmanager, link: "{port.link}", limits: {limits}}}'
    try:
        async with agent(tmp_path, device, online=["hub"]) as running:
            expected = {10000: 40, 10200: 0, 10400: 65536 - 200, 10600: 1, 10801: 1, 11003: 1}
            for register, value in expected.items():
                assert await mbpoll(running.modbus_port, 1, register) == [value]
    finally:
        port.close()
        hub.close()
