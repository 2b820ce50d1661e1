"""Finding a Link Manager."""

import asyncio

import pytest

from tests.protocols.linkmanager.hubs import PROTOCOL, SERIAL, TCP, make_hub, sent
from tests.support.programs import free_port
from tests.support.rig import Rig
from translator.core.errors import LinkDown
from translator.core.schema import Endpoint
from translator.links.address import LinkSettings, parse_link
from translator.links.udp import UdpPort


async def identify(rig, link):
    return await PROTOCOL.identify(rig.pool.join(LinkSettings(parse_link(link), 19200)), None, 0.5)


@pytest.mark.parametrize(
    ("link", "options", "keys"),
    [(TCP, {}, {}), (SERIAL, {}, {}), (TCP, {"serial_server": True}, {"framing": "crc"})],
)
async def test_a_hub_is_found_by_reads_alone(link, options, keys):
    async with Rig(PROTOCOL, make_hub(**options), echo=link == SERIAL) as rig:
        found = await identify(rig, link)
        assert (found.mapping, found.keys, found.needs_password) == ("linkmanager", keys, False)
        assert found.description.endswith('"Simulated hub", firmware 2.1, 5 sensors')
        assert set(sent(rig)) == {"IV", "CDR", "S"}


async def test_a_password_is_noticed():
    async with Rig(PROTOCOL, make_hub(password="now")) as rig:
        assert (await identify(rig, TCP)).needs_password


@pytest.mark.parametrize("answer", [None, b"", b"^0", bytes(range(256)), b"\x02IV,\r\x0701,IV\r"])
async def test_echo_and_other_protocols_are_no_hub(answer):
    async with Rig(PROTOCOL, make_hub()) as rig:
        rig.cable.to_device = lambda data: [(0, b"x")]
        rig.cable.echo = True
        rig.cable.to_host = lambda _: [(0, rig.cable.sent[-1] if answer is None else answer)]
        assert await identify(rig, TCP) is None


@pytest.mark.real_time
@pytest.mark.parametrize(
    ("command_port", "keys"),
    [
        (1300, {"link": "tcp://127.0.0.1:1300"}),
        (0, {"link": "udp://0.0.0.0:6767", "accept_from": "127.0.0.1"}),
    ],
)
async def test_udp_discovery(command_port, keys):
    endpoint = Endpoint("127.0.0.1", free_port())
    hub = make_hub(discovery=f"udp://{endpoint}", command_port=command_port)
    hub.label = "R&D <2>\x1b"
    (found,) = await PROTOCOL.identify_udp(endpoint, 30)
    hub.close()
    assert found.keys == keys
    assert found.description == 'Point Six Link Manager "R&D <2>\\x1b", firmware 2.1, 5 sensors'


async def test_udp_discovery_sends_one_packet_and_ignores_what_is_no_hub():
    received = []

    def answer(port, data, sender):
        received.append(data)
        port.reply(data, sender)
        port.reply(b"\xc3\x3c\x00\x01<DISC><Type>APP</Type><CmdP>1</CmdP></DISC>", sender)

    port = UdpPort(Endpoint("127.0.0.1", free_port()), answer, "a test")
    assert await PROTOCOL.identify_udp(port.endpoint, 1) == []
    await asyncio.sleep(1)
    port.close()
    assert received == [b"\xc3\x3c\x00\x00"]


@pytest.mark.parametrize("host", ["0.0.0.0", "localhost"])
async def test_udp_discovery_needs_one_hosts_address(host):
    hub = make_hub(discovery=f"udp://127.0.0.1:{(port := free_port())}")
    with pytest.raises(LinkDown, match="IP address of one device"):
        await PROTOCOL.identify_udp(Endpoint(host, port), 1)
    hub.close()
