"""The fuzz target for BACnet: any NPDU gets sound answers or none, and commands need a write."""

import asyncio

from tests.bacnet import building as at
from tests.bacnet import wire
from tests.bacnet.building import BOX, NETWORK, building
from tests.faults.fuzz.target import Target
from tests.support.virtual_time import run_virtual

NEXT = b"\n\n"
"""Parts the datagrams of one input. Each starts with its BVLC function."""
WRITE_PROPERTY = 15


async def _converse(data):
    async with building(actions="every_write") as site:
        datagrams = [each for each in data.split(NEXT) if each]
        for each in datagrams:
            site.receive(each[1:], function=each[0])
            await asyncio.sleep(0.05)
        for sent, _ in site.sent:
            assert len(sent) <= 1497 + 255
            if sent[1] == 10 and not sent[5] & 0x80:
                apdu = wire.unwrapped(sent)[0]
                if apdu[0] in (0x30, 0x50):
                    wire.parsed(apdu[3:])
        assert len(site.driver.commands) <= sum(WRITE_PROPERTY in each for each in datagrams)
        await asyncio.sleep(10)
        site.sent.clear()
        assert await site.read(at.TEMPERATURE) == -5


def _to_box(*requests, **how):
    apdus = (wire.confirmed(request, number, **how) for number, request in enumerate(requests))
    return NEXT.join(_routed(apdu) for apdu in apdus)


def _routed(apdu):
    return b"\x0a" + wire.npdu(apdu, NETWORK, BOX.to_bytes(3))


_LONG = wire.read_multiple(((wire.DEVICE, BOX), wire.ALL), (at.MODE, wire.VALUE, wire.FLAGS))
TARGETS = {
    "bacnet": Target(
        run=lambda data: run_virtual(_converse(data)),
        seeds=[
            _to_box(wire.read(at.VOLTAGE), wire.read(at.MODE, 110, 2), _LONG),
            _to_box(_LONG, size=0)
            + NEXT
            + _routed(b"\x40\x00\x00\x04")
            + NEXT
            + _routed(b"\x70\0\0"),
            _to_box(wire.write(at.LIMIT, wire.real(1.5), 8), wire.write(at.LIMIT, wire.NULL, 8)),
            _to_box(wire.write(at.LABEL, wire.text("a b")), wire.write(at.TEST, wire.unsigned(2))),
            _to_box(wire.subscribe(at.RELAY, 1, 60), wire.write(at.RELAY, wire.enumerated(0)))
            + NEXT
            + _routed(b"\x20\x00\x01"),
            b"\x0b" + wire.npdu(wire.who_is(1, 99999), 0xFFFF, source=(7, b"a")),
            b"\x04\x7f\0\0\1\0\x09" + wire.npdu(b"\x10\x07" + wire.tag(3, b"\0limit", True)),
            NEXT.join([b"\x0a\x01\x80\x00", b"\x05\x00\x3c", b"\x00\x00\x30"]),
        ],
        quick_runs=200,
    )
}
