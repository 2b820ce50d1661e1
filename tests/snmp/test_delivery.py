"""Queues and retries, on the virtual clock with the socket replaced."""

import asyncio
import socket

import pytest

from tests.snmp import wire
from tests.snmp.harness import Harness, device
from translator.core.clock import now
from translator.links.udp import Sender
from translator.snmp.notify import delivery, route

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
                self._receiver(self, b"junk", Sender(sender.address, []))
                self._receiver(self, response, Sender(sender.address, []))

        def close(self):
            pass

    monkeypatch.setattr(route, "UdpPort", Port)
    return network


def to(port, host="127.0.0.1", inform=True):
    return {"to": f"{host}:{port}", "community": "traps", "inform": inform}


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
    receiver = to(LIVE, "nms.example", inform=False)
    async with Harness(device("pdu", 1), online=False, notify=[receiver]) as rig:
        await asyncio.sleep(2)
        known.add("nms.example")
        await asyncio.sleep(100)
        known.remove("nms.example")
        rig["pdu"].event("news")
        await asyncio.sleep(1)
        assert rig.counters == {"snmp_notifications_sent": 2}
