"""A bus of amplifiers on a pseudo-terminal, behind the real agent, for net-snmp and mbpoll."""

import contextlib

import pytest

from tests.support.programs import agent, mbpoll, run, snmp
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted
from translator.protocols.empower.codec import Code
from translator.protocols.empower.simulator import EmpowerSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve

pytestmark = [pytest.mark.real_time, pytest.mark.parametrize("echo", [False, True])]

EMPOWER = f"{dotted(DEFAULT_ENTERPRISE)}.5"
DEAD = (0, 13, 31)
LIVE = [address for address in range(32) if address not in DEAD]


async def test_a_bus_of_32_with_three_dead(tmp_path, echo):
    simulator = EmpowerSimulator(SimulatorOptions(addresses=LIVE))
    for address, module in simulator.modules.items():
        module.temperature, module.current, module.supply_voltage = address, address / 4, 28.05
        module.attenuation_tenths, module.high_alarms = 10 * address + 5, 1 << address % 12
    with contextlib.closing(await serve(simulator, f"pty:{tmp_path}/bus", echo=echo)) as port:
        devices = "\n".join(
            f"  amp{n}: {{id: {n + 1}, mapping: empower, link: {port.link}, address: {n}}}"
            for n in range(32)
        )
        async with agent(tmp_path, devices, online=[f"amp{n}" for n in LIVE]) as running:
            for n in range(32):
                view = f"public@amp{n}"
                walked = await snmp("snmpbulkwalk", running.snmp_port, EMPOWER, community=view)
                registers = await mbpoll(running.modbus_port, n + 1, 0, 12)
                if n in DEAD:
                    assert walked == {}
                    assert "failed to respond" in registers
                    continue
                expected = {
                    "1.1.0": n,
                    "1.2.0": 25 * n,
                    "1.3.0": 2805,
                    "2.1.0": 1,
                    "2.2.0": 10 * n + 5,
                    "5.6.0": f"SIM{n:05}",
                    **{f"4.1.2.{row + 1}": 1 if row == n % 12 else 2 for row in range(12)},
                }
                assert {oid: walked[f"{EMPOWER}.{oid}"] for oid in expected} == {
                    oid: str(value) for oid, value in expected.items()
                }
                assert f"{EMPOWER}.1.5.0" not in walked
                assert registers == [n, 25 * n, 2805, *[0x8000] * 3, 0, 0, 0, 0, 1, 10 * n + 5]
    assert not simulator.commands


async def test_writes(tmp_path, echo):
    simulator = EmpowerSimulator(SimulatorOptions(rf_power=True))
    with contextlib.closing(await serve(simulator, f"pty:{tmp_path}/bus", echo=echo)) as port:
        async with agent(
            tmp_path,
            f'  amp: {{id: 1, mapping: empower, link: {port.link}, rs485: true, writable: ["*"]}}',
            snmp_keys="  communities: [{name: public, access: write}]",
            modbus_keys="  write_from: [127.0.0.1]",
            online=["amp"],
        ) as running:

            async def snmpset(oid, *value):
                options = ["-v2c", "-c", "public@amp", "-t", "20", "-r", "0"]
                where = f"127.0.0.1:{running.snmp_port}"
                return await run("snmpset", *options, where, f"{EMPOWER}.{oid}", *value)

            async def write_register(register, value):
                where = ["-p", running.modbus_port, "-0", "-r", register, "127.0.0.1"]
                return await run("mbpoll", "-1", "-o", "10", *where, value)

            assert (await snmpset("2.1.0", "i", 2)).code == 0
            assert (await write_register(11, 85)).code == 0
            assert await mbpoll(running.modbus_port, 1, 10, 2) == [0, 85]
            assert await mbpoll(running.modbus_port, 1, 108, 1, "4:float", "-B") == [-20]
            for guarded in ("2.5.0", "2.6.0", "2.7.0"):
                assert "notWritable" in (await snmpset(guarded, "i", 1)).err
            assert (await write_register(60, 1)).code != 0
    sent = [frame.command for frame in simulator.commands]
    assert sent == [Code.DISABLE, Code.SET_ATTENUATION]
