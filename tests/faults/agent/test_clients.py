"""The installed gateway among clients that misbehave."""

import itertools

import pytest

from tests.faults.agent import probes
from tests.faults.agent.rude_clients import RUDE_CLIENTS
from tests.support.programs import agent, eventually
from tests.support.virtual_time import until
from translator.protocols.sec.simulator import SecSimulator
from translator.protocols.simulator_ports import serve

MAX_CONNECTIONS = 256 + 64
MAX_GROWTH_MB, MAX_PEAK_GROWTH_MB = 4, 40
"""Megabytes: from one round to the next, and above the idle gateway at any time."""


@pytest.mark.real_time
async def test_rude_clients_cost_nothing_for_good_and_hold_up_no_one(tmp_path):
    simulator, tenths = SecSimulator(), itertools.count(500)
    port = await serve(simulator, "tcp://127.0.0.1:0")
    devices = f'  ups: {{id: 1, mapping: sec-ups, link: "{port.link}", poll: 200ms}}'
    async with agent(tmp_path, devices, online=["ups"]) as running:
        pid, lines_before = running.process.pid, running.output.count("\n")
        idle = probes.usage(pid)

        async def polling_and_serving_go_on():
            expected = next(tenths)
            simulator.ups.overrides["battery.voltage"] = expected / 10
            await eventually(
                lambda: probes.snmp_get(running.snmp_port, "public@ups", probes.BATTERY_VOLTAGE),
                expected,
            )
            assert await probes.register(running.modbus_port, 1, 9900) == 1
            assert (await probes.status(running.http_port))["totals"]["online"] == 1
            held = probes.usage(pid)
            assert held.descriptors <= idle.descriptors + MAX_CONNECTIONS
            assert held.megabytes < idle.megabytes + MAX_PEAK_GROWTH_MB

        after = []
        for _ in range(2):
            for client in RUDE_CLIENTS:
                await client(running, polling_and_serving_go_on)
                await until(lambda: probes.usage(pid).descriptors <= idle.descriptors)
            after.append(probes.usage(pid).megabytes)
        print(f"MB when idle: {idle.megabytes:.1f}; after each round: {after}")
        assert after[1] - after[0] < MAX_GROWTH_MB
        assert running.output.count("\n") - lines_before < 15
        assert "offline" not in running.output
    port.close()
