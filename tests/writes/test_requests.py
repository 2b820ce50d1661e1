"""Requests of several writes, and those that meet a reload, against the whole gateway."""

import asyncio

import pytest
from pysnmp.proto.rfc1902 import Integer

from tests.faults.clients.site import OPEN, PDU, Site
from tests.modbus.plant import frame, request
from tests.snmp import wire
from tests.support.rig import Cable
from tests.support.virtual_time import until
from tests.writes.test_repeats import CYCLE, cycles, pdu_site, slow
from translator.protocols import empower, sec
from translator.protocols.empower.codec import Code

PLC = "127.0.0.1"
UPS = "  ups: {id: 1, mapping: sec-ups, link: /dev/ups, %s writable: [%s]}"
CONTROL = "ups.shutdown.type, ups.timer.shutdown, ups.timer.start"
AMP = "  amp%d: {id: %d, mapping: empower, link: /dev/%s, address: %d, writable: ['*']}"
UPS_CONTROL = "1.3.6.1.2.1.33.1.8"


def simulator(module, **options):
    return module.PROTOCOL.simulator(module.PROTOCOL.simulator_options(**options))


def ups_site(folder, revision):
    site = Site(
        folder, simulator(sec, revision=revision), PLC, UPS % (f"revision: {revision},", CONTROL)
    )
    site.cable.baud = 2400
    return site


def by_link(**cables):
    return lambda settings: cables[settings.address.location.rpartition("/")[2]](settings)


@pytest.mark.parametrize(
    ("revision", "start", "shutdown"), [("3.0", b"080360", b"08021"), ("2.6", b"STD60", b"PSD1")]
)
async def test_a_shutdown_goes_straight_after_its_restart_timer(
    tmp_path, revision, start, shutdown
):
    async with ups_site(tmp_path, revision) as site:
        site.cable.sent.clear()
        assert await site.modbus(PLC, "set", 802, 0, 1, 0, 60) == "ok"
        assert [each.data for each in site.simulator.commands] == [start, shutdown]
        first, last = (
            next(at for at, data in enumerate(site.cable.sent) if command in data)
            for command in (start, shutdown)
        )
        assert last - first <= 2, "more than one resync came between them"


async def test_a_shutdown_is_not_sent_if_its_restart_timer_is_refused(tmp_path):
    async with ups_site(tmp_path, "3.0") as site:
        accept = site.simulator.ups.set
        site.simulator.ups.set = lambda item, value: value != 60 and accept(item, value)
        for _ in range(3):
            assert await site.modbus(PLC, "set", 802, 0, 1, 0, 60) == "04"
        assert [each.data for each in site.simulator.commands] == [b"080360"]


async def test_the_type_of_a_shutdown_goes_first(tmp_path):
    async with ups_site(tmp_path, "3.0") as site:
        pairs = [(f"{UPS_CONTROL}.2.0", Integer(0)), (f"{UPS_CONTROL}.1.0", Integer(1))]
        site.snmp((PLC, 4000), wire.request("set", pairs, "private@ups"), replies := [])
        await until(lambda: replies)
        assert wire.reply(replies[0]).status == "noError"
        assert [each.data for each in site.simulator.commands] == [b"08011", b"08020"]


async def test_our_own_slowness_does_not_lapse_a_hold(tmp_path):
    amps = Cable(simulator(empower, addresses=[1, 2, 3]))
    site = pdu_site(tmp_path, PLC)
    site.devices = "\n".join([PDU % OPEN, *(AMP % (n, n + 1, "bus", n) for n in (1, 2, 3))])
    site.opener = by_link(bus=amps, **{"127.0.0.1": site.cable})
    async with site:
        for _ in range(4):
            assert await site.modbus(PLC, "set", CYCLE, 1) == "ok"
            for unit in (2, 3, 4):
                assert await site.modbus(PLC, "set", 50, 1, unit=unit) == "ok"
            await asyncio.sleep(1)
        assert (cycles(site), len(amps.simulator.commands)) == (1, 3)


@pytest.mark.parametrize("moment", [0.01, 0.3, 0.5, 0.7, 0.9, 1.1])
async def test_a_reload_that_swaps_two_links_splits_no_request(tmp_path, moment):
    a, b = (Cable(simulator(empower, delay="200ms")) for _ in range(2))
    devices = "\n".join([AMP % (1, 1, "%s", 0), AMP % (2, 2, "%s", 0)])
    async with Site(tmp_path, a.simulator, PLC, devices % ("a", "b"), by_link(a=a, b=b)) as site:
        writing = asyncio.create_task(site.modbus(PLC, "set", 10, 1, 55))
        await asyncio.sleep(moment)
        await site.reload(devices % ("b", "a"))
        assert await writing == "0B"
        await asyncio.sleep(10)
        assert not b.simulator.commands
        assert [each.command for each in a.simulator.commands] in ([], [Code.ENABLE])


async def test_a_request_that_waits_on_its_connection_across_a_reload_is_refused(tmp_path):
    async with pdu_site(tmp_path, PLC) as site:
        slow(site, 1)
        client = site.connect(PLC)
        client.connection.data_received(frame(request(5, 2, 0)) + frame(request(6, CYCLE, 1)))
        await asyncio.sleep(0.5)
        await site.reload()
        assert [await client.reply(), await client.reply()] == [request(5, 2, 0), "06"]
        assert cycles(site) == 0


@pytest.mark.parametrize("keys", ['writable: ["outlet.*.state"]', f"{OPEN}, poll: 3s"])
async def test_a_queued_write_is_checked_again_after_a_reload(tmp_path, keys):
    async with pdu_site(tmp_path, PLC) as site:
        slow(site, 1)
        first = asyncio.create_task(site.modbus(PLC, "set_coils", 2, 0))
        await asyncio.sleep(0.2)
        queued = asyncio.create_task(site.modbus(PLC, "set", CYCLE, 1))
        await asyncio.sleep(0.2)
        await site.reload(PDU % keys)
        await first
        assert await queued in ("02", "0B")
        await asyncio.sleep(10)
        assert cycles(site) == 0


async def test_a_reload_takes_a_field_out_of_writable(tmp_path):
    async with pdu_site(tmp_path, PLC) as site:
        await site.reload(PDU % 'writable: ["outlet.*.state"]')
        assert (await site.modbus(PLC, "set", CYCLE, 1), cycles(site)) == ("02", 0)
