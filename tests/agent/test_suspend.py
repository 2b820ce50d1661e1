"""The machine sleeps: the clock jumps, and no timer fires for it."""

import asyncio
import contextlib
import time

import pytest

from tests.support.programs import free_port, mbpoll, snmp
from tests.support.rig import Rig
from tests.support.toy import TOY, ToyBus
from tests.support.virtual_time import until
from translator.agent.agent import Agent
from translator.agent.loop import Loop
from translator.config.site import load_site
from translator.core.gate import WriteError
from translator.protocols.registry import PROTOCOLS
from translator.protocols.simulator_ports import serve

BATTERY_CHARGE = "1.3.6.1.2.1.33.1.2.4.0"


class Suspendable(Loop):
    slept = 0

    def time(self):
        return time.clock_gettime(time.CLOCK_BOOTTIME) + self.slept


def run(main):
    with asyncio.Runner(loop_factory=Suspendable) as runner:
        runner.run(main())


@pytest.mark.parametrize("first", ["modbus", "snmp"])
def test_no_old_value_is_served_after_a_resume(tmp_path, first):
    sec, ports = PROTOCOLS["sec"], {"modbus": free_port(), "snmp": free_port()}

    async def is_served():
        if first == "snmp":
            return bool(await snmp("snmpget", ports["snmp"], BATTERY_CHARGE))
        return await mbpoll(ports["modbus"], 1, 207) == [100]

    async def main():
        ups = sec.simulator(sec.simulator_options())
        port = await serve(ups, "tcp://127.0.0.1:0")
        (tmp_path / "site.yaml").write_text(
            f"version: 1\nmodbus: {{listen: '127.0.0.1:{ports['modbus']}'}}\n"
            f"snmp: {{listen: '127.0.0.1:{ports['snmp']}', "
            "communities: {name: public, device: ups}}\n"
            f"devices:\n  ups: {{id: 1, mapping: sec-ups, link: '{port.link}', stale_after: 1h}}\n"
        )
        agent = Agent(load_site(tmp_path / "site.yaml", PROTOCOLS)[0])
        with contextlib.closing(ups), contextlib.closing(port):
            try:
                await agent.start()
                await until(lambda: agent.gateway.store.devices["ups"].online)
                port.close()
                assert await is_served()
                asyncio.get_running_loop().slept = 8 * 3600
                assert not await is_served()
            finally:
                await agent.close()

    run(main)


def test_no_write_that_waited_goes_out_after_a_resume():
    async def main():
        bus = ToyBus()
        async with Rig(TOY, bus) as rig:
            state = rig.add(stale_after=3600)
            await until(lambda: state.online)
            async with rig.drivers["dev"].channel.turn():
                # One waits for the link, and the other behind it in the queue.
                writes = [asyncio.create_task(rig.write("cycle", seconds)) for seconds in (5, 6)]
                await asyncio.sleep(0.05)
                asyncio.get_running_loop().slept = 10
            results = await asyncio.gather(*writes, return_exceptions=True)
            assert [type(result) for result in results] == [WriteError, WriteError]
            assert bus.commands == []
            await rig.write("cycle", 7)
            assert len(bus.commands) == 1

    run(main)
