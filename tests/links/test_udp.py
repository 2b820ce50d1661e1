"""UDP ports."""

import asyncio
import socket

import pytest

from tests.support.programs import free_port
from translator.core.errors import ListenError
from translator.core.schema import Endpoint
from translator.links.udp import UdpPorts

pytestmark = pytest.mark.real_time


async def test_subscribers_share_a_port_until_the_last_leaves():
    ports, endpoint = UdpPorts(), Endpoint("127.0.0.1", free_port())
    receivers = [lambda port, data, sender, n=n: port.reply(data + n, sender) for n in (b"1", b"2")]
    for receiver in receivers:
        ports.subscribe(endpoint, receiver)
    with socket.socket(type=socket.SOCK_DGRAM) as client:
        client.settimeout(10)
        client.sendto(b"x", endpoint)
        assert [await asyncio.to_thread(client.recv, 9) for _ in receivers] == [b"x1", b"x2"]
    ports.unsubscribe(endpoint, receivers[0])
    with pytest.raises(ListenError, match="the port is in use"):
        UdpPorts().subscribe(endpoint, print)
    ports.unsubscribe(endpoint, receivers[1])
    with socket.socket(type=socket.SOCK_DGRAM) as successor:
        successor.bind(endpoint)
