"""A UPS behind a real device server that takes two connections, with another client on it."""

import asyncio
import contextlib

import pytest

from tests.protocols.sec.test_late_replies import untrue
from tests.support.programs import background, free_port
from tests.support.rig import Rig
from tests.support.virtual_time import until
from translator.links.pool import LinkPool
from translator.protocols.sec import PROTOCOL, codec
from translator.protocols.sec.frames import Frame, Type
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.protocols.simulator_ports import serve

pytestmark = pytest.mark.real_time


async def ask_again_and_again(port, asked):
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    with contextlib.closing(writer):
        while True:
            writer.write(codec.encode(Frame(Type.GET, 1, asked)))
            await asyncio.sleep(0.23)
            await reader.read(65536)


async def test_another_client_causes_a_warning_and_no_wrong_value(tmp_path):
    simulator, port = SecSimulator(SimulatorOptions(lively=False)), free_port()
    serial = await serve(simulator, f"pty:{tmp_path}/tty", baud=19200)
    (config := tmp_path / "ser2net.yaml").write_text(
        f"connection: &ups\n  accepter: tcp,127.0.0.1,{port}\n"
        f"  connector: serialdev,{serial.link},19200n81,local\n"
        "  options:\n    max-connections: 2\n"
    )
    server = background("ser2net", "-n", "-u", "-c", config, "-P", tmp_path / "pid")
    async with server, Rig(PROTOCOL, simulator, link=f"tcp://127.0.0.1:{port}") as rig:
        rig.pool = LinkPool()
        state, seen = rig.add(poll=0.3), []
        await until(lambda: state.online, within=40, step=0.05)
        truth, replies = dict(state.values), state.counters.replies
        rig.gateway.store.on_change.append(
            lambda _, fields: seen.extend((name, state.get(name)) for name in fields)
        )
        other = asyncio.create_task(ask_again_and_again(port, b"GR02"))
        try:
            await until(lambda: "another client is on this link" in (state.warning or ""), 20, 0.05)
            await until(lambda: state.counters.replies > replies + 60, within=40, step=0.05)
            assert untrue(seen, truth) == []
            assert not other.done()
            simulator.ups.fail_mains()
            await until(lambda: state.get("output.source") == 1, within=15, step=0.05)
        finally:
            other.cancel()
            await rig.drivers["dev"].channel.link.close()
            serial.close()
