"""What must never reach a PDU, tried on the installed agent with snmpset and mbpoll."""

import contextlib
import signal

import pytest

from tests.support.programs import agent, eventually, free_port, run
from translator.core.mapping import DEFAULT_ENTERPRISE, dotted
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time

OUTLET_1 = dotted((*DEFAULT_ENTERPRISE, 3, 1, 1, 2, 1))
CYCLE_3, EPO = 1102, 100
WRITERS = {
    "snmp_keys": "  communities: [{name: all, access: write}, {name: b, access: write, device: b}]",
    "modbus_keys": "  write_from: [127.0.0.1]",
}


def device(name, number, port):
    keys = f"id: {number}, mapping: racklink, password: password, timeout: 10s, writable: '*'"
    return f"  {name}: {{{keys}, link: 'tcp://127.0.0.1:{port}'}}\n"


@contextlib.asynccontextmanager
async def pdu_on(port):
    protocol = PROTOCOLS["racklink"]
    with (
        contextlib.closing(protocol.simulator(protocol.simulator_options())) as pdu,
        contextlib.closing(await serve(pdu, f"tcp://127.0.0.1:{port}")),
    ):
        yield pdu


async def switch_off(running, community, patience=20):
    where = ["-v2c", "-c", community, "-t", patience, "-r", 0, f"127.0.0.1:{running.snmp_port}"]
    return (await run("snmpset", *where, OUTLET_1, "i", 2)).err


async def write(running, register, value):
    where = ["-p", running.modbus_port, "-a", 1, "-o", 10, "-0", "-r", register, "127.0.0.1"]
    return (await run("mbpoll", *where, value)).err


async def test_only_what_was_asked_for_and_allowed_is_sent(tmp_path):
    port = free_port()
    async with agent(tmp_path, device("a", 1, port) + device("b", 2, free_port()), **WRITERS) as up:
        assert "Error in packet" in await switch_off(up, "all@a")
        assert "failed to respond" in await write(up, CYCLE_3, 9)
        async with pdu_on(port) as pdu:
            await up.prints("a: online")
            assert "Timeout" in await switch_off(up, "b@a", patience=1)
            await up.prints("confined to another device")
            assert "Illegal data address" in await write(up, EPO, 1)
            assert not pdu.commands

            for _ in range(5):
                assert await write(up, CYCLE_3, 5) == ""
            up.site.write_text(up.site.read_text().replace("  a:", "  renamed:"))
            up.process.send_signal(signal.SIGHUP)

            async def is_back():
                await write(up, CYCLE_3, 5)
                return "renamed: online" in up.output

            await eventually(is_back, True)
            assert await write(up, CYCLE_3, 5) == ""
            assert len(pdu.commands) == 1

            assert await switch_off(up, "all@renamed") == ""
            assert len(pdu.commands) == 2
