"""What a reload does to the devices that are being polled."""

import asyncio
import contextlib
from dataclasses import replace

import pytest

from tests.support.rig import Cable
from tests.support.toy import TOY, ToyBus, ToyOptions
from translator.agent import fleet
from translator.agent.fleet import Fleet
from translator.config.model import Device, Polling
from translator.core.clock import now
from translator.core.gate import Write, WriteError
from translator.core.gateway import Gateway
from translator.core.mapping import DeviceMapping
from translator.links.address import LinkSettings, parse_link
from translator.links.pool import LinkPool
from translator.storage import StateFolder

LINK = LinkSettings(parse_link("/dev/ttyS0"), 9600)
POLLING = Polling(link=LINK, address=1, poll=2, stale_after=15, timeout=1, options=ToyOptions())


def device(name="a", **changes):
    mapping = DeviceMapping(
        name="toy", protocol="toy", description="", fields=TOY.fields, points={}
    )
    polling = replace(POLLING, **changes)
    return Device(
        name=name, id=1, protocol=TOY, mapping=mapping, polling=polling, writable={"cycle"}
    )


class Site:
    def __init__(self, folder):
        self.gateway, self.cable = Gateway(), Cable(ToyBus([1, 2]))
        self.states = self.gateway.store.devices
        self.fleet = Fleet(self.gateway, StateFolder(folder), LinkPool(self.cable))

    async def switch_to(self, *devices):
        wanted = {each.name: each for each in devices}
        await self.fleet.retire(wanted)
        self.fleet.start(wanted)

    async def cycle(self, name="a"):
        await self.gateway.gate.submit(name, [Write(TOY.fields["cycle"], 5)], "test", held=True)

    def log(self):
        return [f"{entry.device}: {entry.text}" for entry in self.gateway.journal.entries]

    def open_connections(self):
        return [connection.failure is None for connection in self.cable.connections]


@contextlib.asynccontextmanager
async def running(folder, *devices):
    site = Site(folder)
    await site.switch_to(*devices)
    await asyncio.sleep(5)
    yield site
    await site.fleet.close()
    assert not any(site.open_connections())
    assert asyncio.all_tasks() == {asyncio.current_task()}


async def test_one_line_for_going_offline_and_one_for_coming_back(tmp_path):
    async with running(tmp_path, device(), device("b", address=9)) as site:
        site.cable.unplug()
        await asyncio.sleep(3600)
        site.cable.restore()
        await asyncio.sleep(60)
        assert sorted(site.log()[:2]) == ["a: online", "b: offline: no reply"]
        assert site.log()[2:] == ["a: offline: unplugged", "a: online"]


async def test_a_new_poll_or_neighbour_keeps_the_connection_and_the_values(tmp_path):
    async with running(tmp_path, device()) as site:
        await site.switch_to(device(poll=1), device("b", address=2))
        assert site.states["a"].online
        await asyncio.sleep(60)
        assert site.open_connections() == [True]
        assert site.log() == ["a: online", "b: online"]


async def test_a_name_moved_to_other_equipment_keeps_no_value(tmp_path):
    async with running(tmp_path, device()) as site:
        await site.switch_to(device(address=2))
        assert not site.states["a"].values


async def test_a_new_rate_reopens_the_port(tmp_path):
    async with running(tmp_path, device()) as site:
        await site.switch_to(device(link=replace(LINK, baud=2400)))
        await asyncio.sleep(5)
        assert (site.open_connections(), site.states["a"].online) == ([False, True], True)


async def test_a_removed_device_is_forgotten(tmp_path):
    async with running(tmp_path, device()) as site:
        await site.switch_to()
        assert (site.states, site.open_connections()) == ({}, [False])


async def test_a_held_action_does_not_fire_again_after_a_reload(tmp_path):
    async with running(tmp_path, device()) as site:
        await site.cycle()
        await site.switch_to(device(stale_after=20))
        await asyncio.sleep(1)
        await site.cycle()
        assert site.cable.simulator.commands == [("cycle", 5)]


@pytest.mark.parametrize("others", [[], [device("a", address=2)]])
async def test_a_held_action_follows_its_equipment_to_a_new_name(tmp_path, others):
    async with running(tmp_path, device(), device("b", address=2)) as site:
        await site.cycle()
        await site.switch_to(device("b"), *others)
        await asyncio.sleep(3)
        await site.cycle("b")
        assert site.cable.simulator.commands == [("cycle", 5)]
        for other in others:
            await site.cycle(other.name)
        assert len(site.cable.simulator.commands) == 1 + len(others)


async def test_writes_that_a_stop_cuts_short_are_audited(tmp_path):
    async with running(tmp_path, device()) as site:
        site.cable.silence()
        writes = [asyncio.create_task(site.cycle()) for _ in range(2)]
        await asyncio.sleep(0.1)
        for write in writes:
            write.cancel()
        await asyncio.gather(*writes, return_exceptions=True)
        assert sorted(site.log()[1:]) == [
            "a: write by test: cycle = 5: cut short, so it may or may not have been done",
            "a: write by test: cycle = 5: not sent",
        ]


async def test_a_write_left_waiting_does_not_reopen_a_removed_link(tmp_path):
    async with running(tmp_path, device()) as site:
        site.cable.silence()
        await asyncio.sleep(1.5)
        waiting = asyncio.create_task(site.cycle())
        await asyncio.sleep(0.01)
        site.cable.connections[0].close()
        await site.switch_to()
        with pytest.raises(WriteError):
            await waiting
        assert not any(site.open_connections())


@pytest.mark.parametrize("standstill", [0, 1.2, 7])
async def test_devices_that_start_together_are_polled_apart(tmp_path, standstill):
    devices = [
        device(f"ups{n}", link=LinkSettings(parse_link(f"/dev/ttyS{n}"), 9600)) for n in range(20)
    ]
    async with running(tmp_path, *devices) as site:
        asyncio.get_running_loop().stand_still(standstill)
        await asyncio.sleep(10)
        site.cable.simulator.asked.clear()
        await asyncio.sleep(20)
        polls = [moment for moment, _, name in site.cable.simulator.asked if name == "voltage"]
        assert len(polls) == 20 * 10
        assert max(sum(0 <= other - at < 0.2 for other in polls) for at in polls) <= 5


async def test_a_reload_waits_for_first_polls_but_not_for_dead_devices(tmp_path, monkeypatch):
    monkeypatch.setattr(fleet, "MAX_STARTING", 3)
    site = Site(tmp_path)
    await site.switch_to(*(device(f"d{n}", address=n, timeout=60) for n in range(3, 9)))
    began = now()
    await site.fleet.until_few_start()
    assert fleet.STARTING_FOR_S <= now() - began < 2 * fleet.STARTING_FOR_S
    await site.fleet.close()
