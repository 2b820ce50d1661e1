"""Queues and retries, on the virtual clock with the socket replaced."""

import asyncio
import itertools
import socket
import threading

import pytest

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from tests.snmp.made_up import PRIVATE, SYS_NAME
from translator.core.clock import now
from translator.core.mapping import DEFAULT_ENTERPRISE
from translator.links.udp import Sender
from translator.snmp import objects
from translator.snmp.notify import delivery, route
from translator.snmp.notify.filters import kind_of

DEAD, LIVE = 16201, 16202


class Network(list):
    """Holds (time, port, datagram). A receiver on a port in `answering` acknowledges informs."""

    def __init__(self):
        self.answering = {LIVE}

    def to(self, port):
        return [(time, wire.reply(data)) for time, to, data in self if to == port]


@pytest.fixture
def network(monkeypatch):
    network = Network()

    class Port:
        def __init__(self, endpoint, receiver, purpose):
            self.endpoint, self._receiver, self._opened = endpoint, receiver, now()

        def reply(self, data, sender):
            network.append((round(now() - self._opened), sender.address[1], data))
            if sender.address[1] in network.answering:
                response = data.replace(b"traps\xa6", b"traps\xa2")
                if b"unheard" in data:
                    return
                if b"refused" in data:
                    response = response.replace(b"\x02\x01\0\x02\x01\0", b"\x02\x01\1\x02\x01\0")
                self._receiver(self, b"junk", Sender(sender.address, []))
                self._receiver(self, response, Sender(sender.address, []))

        def close(self):
            pass

    monkeypatch.setattr(route, "UdpPort", Port)
    return network


def to(port, host="127.0.0.1", inform=True, **keys):
    return {"to": f"{host}:{port}", "community": "traps", "inform": inform, **keys}


def texts(network, port):
    return [inform.values[-1] for _, inform in network.to(port)]


async def test_a_dead_receiver_gets_bounded_retries_and_delays_no_other(network, caplog):
    async with Harness(device("pdu", 1), notify=[to(DEAD), to(LIVE)]) as rig:
        await asyncio.sleep(3600)
        assert [time for time, _ in network.to(LIVE)] == [0, 0]
        assert [time for time, _ in network.to(DEAD)] == [0, 1, 3, 7, *range(15, 600, 10), 605]
        assert len({inform.request_id for _, inform in network.to(DEAD)}) == 2
        assert rig.counters == {"snmp_notifications_sent": 2, "snmp_notifications_lost": 2}
        assert caplog.messages == [
            f"a notification to 127.0.0.1:{DEAD} is lost: no acknowledgement came"
        ]


async def test_a_receiver_that_returns_gets_the_newest_in_order_across_a_reload(
    network, monkeypatch
):
    monkeypatch.setattr(delivery, "MAX_QUEUED_NOTICES", 5)
    async with Harness(device("pdu", 1), online=False, notify=[to(DEAD)]) as rig:
        await asyncio.sleep(0.5)
        for number in range(8):
            rig["pdu"].event(str(number))
        await rig.reload(notify=[to(DEAD), to(LIVE)])
        network.answering.add(DEAD)
        await asyncio.sleep(1)
        assert [inform.values[-1] for _, inform in network.to(DEAD)[2:]] == list("34567")
        assert rig.counters["snmp_notifications_lost"] == 3
        await rig.reload(notify=[to(LIVE)])
        network.clear()
        rig["pdu"].event("later")
        await asyncio.sleep(1)
        assert [port for _, port, _ in network] == [LIVE]


async def test_a_name_is_tried_again_and_its_last_address_kept(network, monkeypatch):
    real, known = socket.getaddrinfo, {"127.0.0.1"}

    def getaddrinfo(host, *rest, **options):
        if host not in known or (host != "127.0.0.1" and options.get("flags")):
            raise socket.gaierror(socket.EAI_AGAIN, "Temporary failure in name resolution")
        return real("127.0.0.1", *rest, **options)

    monkeypatch.setattr(socket, "getaddrinfo", getaddrinfo)
    # The virtual clock would race ahead of a real thread.
    monkeypatch.setattr(threading.Thread, "start", threading.Thread.run)
    receiver = to(LIVE, "nms.example", inform=False)
    async with Harness(device("pdu", 1), online=False, notify=[receiver]) as rig:
        await asyncio.sleep(2)
        known.add("nms.example")
        await asyncio.sleep(100)
        known.remove("nms.example")
        rig["pdu"].event("news")
        await asyncio.sleep(1)
        assert rig.counters == {"snmp_notifications_sent": 2}


@pytest.mark.parametrize(
    ("keys", "away", "arrives"),
    [
        ({}, 590, True),
        ({}, 630, False),
        ({"retry_for": "1h"}, 3500, True),
        ({"retry_for": "30s"}, 60, False),
    ],
)
async def test_an_inform_waits_for_a_receiver_that_is_away(network, keys, away, arrives):
    async with Harness(device("pdu", 1), notify=[to(DEAD, kinds="event", **keys)]) as rig:
        for text in ("low battery", "two", "three", "four"):
            rig["pdu"].event(text)
        await asyncio.sleep(away)
        times = [time for time, _ in network.to(DEAD)]
        assert max(after - before for before, after in itertools.pairwise(times)) <= 15
        network.clear()
        network.answering.add(DEAD)
        await asyncio.sleep(15)
        assert texts(network, DEAD) == (["low battery", "two", "three", "four"] if arrives else [])
        assert rig.counters["snmp_notifications_lost"] == (0 if arrives else 4)


async def test_an_inform_that_the_receiver_does_not_take_costs_no_other(network):
    async with Harness(device("pdu", 1), notify=[to(LIVE, kinds="event")]) as rig:
        for text in ("refused", "one", "unheard", "two"):
            rig["pdu"].event(text)
        await asyncio.sleep(0.5)
        assert texts(network, LIVE) == ["refused", "one", "unheard"]
        await asyncio.sleep(620)
        assert texts(network, LIVE)[-1] == "two"
        assert rig.counters == {"snmp_notifications_sent": 2, "snmp_notifications_lost": 2}


async def test_what_waits_goes_out_once_a_wrong_community_is_corrected(network):
    async with Harness(device("pdu", 1), notify=[to(LIVE, community="tarps")]) as rig:
        await asyncio.sleep(100)
        await rig.reload(notify=[to(LIVE)])
        await asyncio.sleep(15)
        assert rig.counters == {"snmp_notifications_sent": 2}


async def test_receivers_are_filtered_by_device_and_kind(network):
    filters = [{}, {"devices": "ups"}, {"kinds": ["alarm", "start"]}, {"kinds": "ups"}]
    filters.append({"devices": ["pdu"], "kinds": ["status", "change"]})
    async with Harness(notify=[to(n, inform=False, **f) for n, f in enumerate(filters, 1)]) as rig:
        rig["ups"].report({"source": 1})
        rig["pdu"].report({"outlet.1.state": 0})
        await asyncio.sleep(1)
    start, battery = "1.3.6.1.6.3.1.1.5.1", "1.3.6.1.2.1.33.2.1"
    online, alarm, change = (f"{PRIVATE}.0.{arc}" for arc in (2, 3, 6))
    got = [sorted(trap.values[1] for _, trap in network.to(n)) for n in range(1, 6)]
    assert got == [
        [battery, online, online, alarm, change, start],
        [battery, online, alarm, start],
        [alarm, start],
        [battery],
        [online, change],
    ]


def test_each_of_the_gateways_notifications_has_a_kind():
    def kind(arcs):
        return kind_of(DEFAULT_ENTERPRISE + arcs, DEFAULT_ENTERPRISE)

    unfiltered = {entry for entry in objects.NOTIFICATIONS if kind(entry.arcs) == "mapping"}
    assert unfiltered == {objects.TEST, objects.HEARTBEAT}


async def test_a_heartbeat_keeps_its_period_and_does_not_pile_up(network):
    receivers = [to(port, kinds="alarm", heartbeat="1min") for port in (LIVE, DEAD)]
    async with Harness(online=False, notify=receivers) as rig:
        rig.bring_online("pdu")
        await asyncio.sleep(90)
        await rig.reload()
        await asyncio.sleep(520)
        assert [time for time, _ in network.to(LIVE)] == list(range(0, 600, 60))
        assert set(texts(network, LIVE)) == {"heartbeat: 1 of 2 devices online"}
        network.clear()
        network.answering.add(DEAD)
        await asyncio.sleep(40)
        assert 1 <= len(network.to(DEAD)) <= 2
        await rig.reload(notify=[to(LIVE, kinds="alarm")])
        network.clear()
        await asyncio.sleep(600)
        assert not network


async def test_authentication_traps_are_opt_in_and_paced(network):
    async with Harness(notify=[to(LIVE, kinds="authentication")]) as rig:
        for enabled, served, expected in ((False, 2, 0), (True, 1, 3)):
            await rig.reload(authentication_traps=enabled)
            assert await rig.get("public", "1.3.6.1.2.1.11.30.0") == served
            assert await rig.get("public@nothing", SYS_NAME) is None
            for _ in range(250):
                rig.send(wire.request("get", [SYS_NAME], "guess"))
                await asyncio.sleep(0.1)
            assert texts(network, LIVE) == ["1.3.6.1.6.3.1.1.5.5"] * expected
