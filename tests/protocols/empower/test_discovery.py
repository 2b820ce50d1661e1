"""Finding Empower modules."""

import pytest

from tests.protocols.empower.bench import bus, commands, first_reply_to, requests
from translator.links.address import LinkSettings, parse_link
from translator.protocols.empower import PROTOCOL
from translator.protocols.empower.codec import Code
from translator.protocols.protocol import Found


async def scan(rig):
    channel = rig.pool.join(LinkSettings(parse_link("/dev/ttyUSB0"), PROTOCOL.baud))
    results = [await PROTOCOL.identify(channel, address, 0.2) for address in PROTOCOL.addresses]
    return [found for found in results if found]


@pytest.mark.parametrize("echo", [False, True])
async def test_it_finds_each_module_with_reads_only(echo):
    async with bus(addresses=[0, 17], echo=echo) as rig:
        description = "Empower RF amplifier BBM2E3KLO"
        assert await scan(rig) == [
            Found(mapping="empower", description=description, keys={"address": address})
            for address in (0, 17)
        ]
        assert {sent[4] for sent in requests(rig)} == {Code.GET_STATUS, Code.GET_IDENTITY}
        assert commands(rig) == []


@pytest.mark.parametrize("babble", [b"", b"^0\r\n", bytes(40), b"\xfe\x04\x00\x10\x10\x01\x23\xff"])
async def test_echo_and_other_protocols_are_no_module(babble):
    async with bus(addresses=[], echo=True) as rig:
        rig.cable.to_host = lambda data: [(0, data + babble + data)]
        assert await scan(rig) == []


async def test_a_module_is_found_without_its_identity():
    async with bus() as rig:
        rig.cable.to_host = first_reply_to(Code.GET_IDENTITY, lambda _: [])
        assert [found.description for found in await scan(rig)] == ["Empower RF amplifier"]
