"""Discovery, routing, and registering as a foreign device."""

import asyncio

from tests.bacnet import building as at
from tests.bacnet import wire
from tests.bacnet.building import BOX, CLIENT, GATEWAY, NETWORK, Building, building
from tests.modbus.plant import device
from translator.core.schema import Endpoint

BBMD = Endpoint("127.0.0.9", 47808)
REGISTER = bytes.fromhex("81050006003c")


async def found(site, data, **how):
    site.receive(data, **how)
    return [wire.parsed(apdu[2:])[0][1] for apdu in await site.heard()]


async def test_who_is():
    async with building(device(), device("two", 2)) as site:
        everyone = [GATEWAY, BOX, BOX + 1]
        assert await found(site, wire.npdu(wire.who_is())) == everyone
        assert await found(site, wire.npdu(wire.who_is(), 0xFFFF), function=11) == everyone
        assert await found(site, wire.npdu(wire.who_is()), function=11) == [GATEWAY]
        assert await found(site, wire.npdu(wire.who_is(), NETWORK), function=11) == everyone[1:]
        assert await found(site, wire.npdu(wire.who_is(), 7), function=11) == []
        assert await found(site, wire.npdu(wire.who_is(BOX, BOX))) == [BOX]
        assert await found(site, wire.npdu(wire.who_is(BOX))) == []


async def test_an_answer_goes_back_the_way_that_the_request_came():
    async with building() as site:
        site.receive(wire.npdu(wire.who_is(BOX, BOX), 0xFFFF, source=(7, b"\x21")))
        await asyncio.sleep(0.1)
        expected = "810a0020 0128 00070121 139c0300c351 ff 1000 c40200c351 2205c4 9101 2203e7"
        assert site.sent == [(bytes.fromhex(expected), CLIENT)]


async def test_who_has():
    async with building(device(), device("two", 2)) as site:
        by_name = wire.tag(3, b"\0limit", context=True)
        for sought in (by_name, wire.named(2, at.LIMIT)):
            site.receive(wire.npdu(b"\x10\x07" + sought))
            answers = [wire.parsed(apdu[2:]) for apdu in await site.heard()]
            assert answers == [[(wire.DEVICE, n), at.LIMIT, "limit"] for n in (BOX, BOX + 1)]
        within = wire.numbered(0, BOX) + wire.numbered(1, BOX)
        assert await found(site, wire.npdu(b"\x10\x07" + within + by_name)) == [BOX]
        assert await found(site, wire.npdu(b"\x10\x07" + wire.tag(3, b"\0two", True))) == [BOX + 1]


async def test_many_answers_are_paced_and_not_doubled():
    async with building(device(), *(device(f"d{n}", n) for n in range(2, 200))) as site:
        for _ in range(50):
            site.receive(wire.npdu(wire.who_is()))
        first = await site.heard(0.005)
        assert len(first) <= 32 and len(first + await site.heard(1)) == 200


async def test_it_is_the_router_to_its_network_alone():
    async with building() as site:
        for asked in (b"", NETWORK.to_bytes(2), b"\0\7"):
            site.receive(b"\x01\x80\x00" + asked)
        assert await site.heard() == [b"\x01" + NETWORK.to_bytes(2)] * 2
        site.receive(wire.npdu(wire.confirmed(wire.read(at.LIMIT), 1), 7, b"\1"))
        site.tell(wire.confirmed(wire.read(at.LIMIT), 1), BOX + 5)
        assert await site.heard() == [b"\x03\x01\x00\x07"]
        site.receive(b"\x00\x3c", function=5)
        assert site.sent == [(bytes.fromhex("810000060030"), CLIENT)]


async def test_read_from():
    async with building(read_from="127.0.0.2", bbmd=str(BBMD)) as site:
        who_is = wire.npdu(wire.who_is(BOX, BOX), 0xFFFF)
        for last, expected in ((1, [BOX]), (2, [BOX]), (3, [])):
            assert await found(site, who_is, sender=Endpoint(f"127.0.0.{last}", 9)) == expected
            forwarded = bytes([127, 0, 0, last, 0, 9]) + who_is
            assert await found(site, forwarded, sender=BBMD, function=4) == expected
            assert await found(site, forwarded, sender=Endpoint("127.0.0.3", 9), function=4) == []


async def test_it_stays_registered_with_a_bbmd():
    site = Building()

    async def sent(wait):
        await asyncio.sleep(wait)
        datagrams, site.sent[:] = list(site.sent), []
        assert all(to == BBMD for _, to in datagrams)
        return [data for data, _ in datagrams]

    await site.load(bbmd=str(BBMD), bbmd_ttl="1min")
    assert await sent(11) == [REGISTER] * 3 and "does not answer" in str(site.gateway.problems)
    site.receive(b"\0\x30", BBMD, function=0)
    site.receive(b"\0\0", CLIENT, function=0)
    assert await sent(5) == [REGISTER] and "refuses" in str(site.gateway.problems)
    site.receive(b"\0\0", BBMD, function=0)
    assert [data[1] for data in await sent(29)] == [9] * 3, "the route, and two I-Am"
    assert await sent(2) == [REGISTER] and not site.gateway.problems
    site.receive(b"\0\0", BBMD, function=0)
    await site.load(bbmd=str(BBMD), bbmd_ttl="1min")
    assert await sent(29) == []
    await site.server.close()
    assert await sent(100) == []
