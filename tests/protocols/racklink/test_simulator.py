"""The simulated PDU."""

import asyncio

import pytest

from tests.protocols.racklink.support import nack, simulator
from translator.protocols.racklink.codec import PING, PONG, Command, Decoder, Frame, Nack, Sub, get


class Client:
    is_serial = False

    def __init__(self, pdu):
        self.heard, self.dropped = b"", False
        self._session = pdu.connect(self)

    def send(self, data):
        self.heard += data

    def hang_up(self):
        self.dropped = True

    def say(self, request):
        self.heard = b""
        self._session.receive(request.encode() if isinstance(request, Frame) else request)
        return Decoder().feed(self.heard)

    def log_in(self):
        self.say(bytes.fromhex("FE10000201757365727C70617373776F72643FFF"))
        assert self.heard == bytes.fromhex("FE040002100115FF FE0300010103FF")
        self.say(PONG)
        return self


async def test_it_plays_the_vendors_example():
    client = Client(simulator()).log_in()
    client.say(Frame(Command.REGISTER_CHANGES, Sub.SET, b"\x01\x01\0\0\0\0"))
    for request, reply in [
        ("fe090020010200303030306aff", "fe0900201002003030303079ff"),
        ("fe090020010101303030306aff", "fe0900201001013030303079ff"),
        ("fe0900200103023030303572ff", "fe0900201003023030303501ff"),
    ]:
        client.say(bytes.fromhex(request))
        assert client.heard.hex() == reply
    client.heard = b""
    await asyncio.sleep(4.9)
    assert not client.heard
    await asyncio.sleep(0.2)
    assert client.heard.hex() == "fe0900201203013030303502ff"


async def test_three_missed_pings_end_the_session_and_are_logged():
    pdu = simulator()
    client = Client(pdu).log_in()
    await asyncio.sleep(39)
    assert Decoder().feed(client.heard) == [PING] * 3 and not client.dropped
    await asyncio.sleep(2)
    assert client.dropped and pdu.pdu.log[-1].startswith(b"09|")
    assert client.say(get(Command.OUTLET_COUNT)) == [nack(Nack.CREDENTIALS)]


@pytest.mark.parametrize(
    ("request_", "code"),
    [
        (bytes.fromhex("FE0300220226FF"), Nack.CHECKSUM),
        (bytes.fromhex("FE0400220225FF"), Nack.LENGTH),
        (bytes.fromhex("FE030022FD4125FF"), Nack.ESCAPING),
        (get(0x72), Nack.COMMAND),
        (Frame(Command.POWER, Sub.SET, b"0001"), Nack.SUBCOMMAND),
        (get(Command.OUTLET), Nack.DATA_COUNT),
        (get(Command.OUTLET, 9), Nack.DATA_VALUE),
        (Frame(Command.LOW_VOLTAGE, Sub.SET, b"104"), Nack.DATA_VALUE),
    ],
)
async def test_it_refuses_what_is_wrong(request_, code):
    assert Client(simulator()).log_in().say(request_) == [nack(code)]


@pytest.mark.parametrize(
    ("model", "count", "energy", "states"),
    [
        ("premium", b"CCCCCCXX", b"0000010200.1", b"OIIIIIIUU"),
        ("premium_plus", b"CCCCCCXXXXXXXXXX", b"10200.1", b"IIIIIIUUUUUUUUUU"),
    ],
)
async def test_each_generations_forms(model, count, energy, states):
    client = Client(simulator(model=model, outlets=6)).log_in()
    padded = get(Command.ENERGY, 0)
    requests = (get(Command.OUTLET_COUNT), padded, get(Command.ENERGY_STATES))
    assert [client.say(request)[0].data for request in requests] == [count, energy, states]


async def test_several_log_entries_come_as_several_frames():
    frames = Client(simulator()).log_in().say(Frame(Command.LOG_ENTRY, Sub.GET, b"0002|05"))
    assert [frame.data[:14] for frame in frames] == [b"01|02|0002|00|", b"02|02|0003|00|"]


async def test_a_lax_pdu_takes_a_get_of_the_sequence_for_a_command():
    pdu = simulator(model="select", lax_sequence=True)
    Client(pdu).log_in().say(get(Command.SEQUENCE))
    await asyncio.sleep(1)
    assert not any(relay.on for relay in pdu.pdu.outlets.values())


async def test_its_options_name_commands_in_hex():
    client = Client(simulator(set_only=["0x36", "0x37"])).log_in()
    assert client.say(get(Command.EPO)) == [nack(Nack.SUBCOMMAND)]
