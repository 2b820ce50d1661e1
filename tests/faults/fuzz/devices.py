"""Fuzz targets for all that reads a device's bytes.

A fuzzer seldom gets past a checksum, so each input also goes straight to the reply parsers.
"""

import contextlib
import math
import pickle

from tests.faults.fuzz.target import Target
from translator.core.errors import BadReply
from translator.core.fields import Kind
from translator.links.telnet import Telnet, escape
from translator.protocols.empower import codec as empower_codec
from translator.protocols.empower import replies as empower_replies
from translator.protocols.linkmanager import activity_log, packets, queries, readings
from translator.protocols.linkmanager import codec as hub_codec
from translator.protocols.linkmanager import replies as hub_replies
from translator.protocols.linkmanager.options import Options
from translator.protocols.linkmanager.sensor_fields import SensorFields
from translator.protocols.linkmanager.simulator.datagrams import encode_datagram
from translator.protocols.linkmanager.simulator.sensors import MODELS, SimulatedSensor
from translator.protocols.racklink import codec as pdu_codec
from translator.protocols.racklink import replies as pdu_replies
from translator.protocols.racklink.log_entry import LogEntry
from translator.protocols.registry import PROTOCOLS
from translator.protocols.sec import codec, codec26, values26
from translator.protocols.sec.fields import ITEMS
from translator.protocols.sec.frames import Frame, Type

MAX_HELD_BYTES = 2600
"""Bytes of a pickled decoder."""


def decode_both_ways(make_decoder, data):
    """The events of all the bytes at once, and of the same bytes in pieces."""
    decoder, size = make_decoder(), len(data) % 7 + 1
    pieces = [e for at in range(0, len(data), size) for e in decoder.feed(data[at : at + size])]
    assert len(pickle.dumps(decoder)) < MAX_HELD_BYTES
    whole = make_decoder().feed(data)
    for event in whole:
        str(event).encode()
    return whole, pieces


def check_values(protocol, values):
    """What a parser gives must be fit for the store."""
    for name, value in values.items():
        field = PROTOCOLS[protocol].fields[name]
        if value is not None:
            assert isinstance(value, str) == (field.kind is Kind.TEXT), (name, value)
            assert value.encode() is not None if isinstance(value, str) else math.isfinite(value)
            field.display(value)


_ONE_ITEM_OF_EACH_KIND = {
    (item.field.kind, item.field.decimals, item.fahrenheit): item for item in ITEMS.values()
}
_SEC_ITEMS = [*_ONE_ITEM_OF_EACH_KIND.values(), ITEMS[401], ITEMS[911], ITEMS[3003]]


def _sec_tokens(tokens, decode):
    for token in tokens[:4]:
        for item in _SEC_ITEMS:
            with contextlib.suppress(ValueError):
                check_values("sec", {item.field.name: decode(item, token)})


def sec30(data):
    whole, pieces = decode_both_ways(codec.Decoder, data)
    assert whole == pieces
    for frame in whole:
        if frame.type is Type.DATA and frame.unit and len(frame.data) <= codec.MAX_DATA_BYTES:
            assert codec.encode(frame).upper() in data.upper()
    _sec_tokens(codec.split(data), lambda item, token: item.decode(token))


def sec26(data):
    # The two may differ: a byte that has already come can show that a frame is too short.
    for frame in decode_both_ways(codec26.Decoder, data)[0]:
        if frame.type is Type.DATA and len(frame.data) <= codec26.MAX_DATA_BYTES:
            assert codec26.encode(frame) in data
    data = data[: codec26.MAX_LENGTH_BYTES]
    codec26.is_first_list(data)
    _sec_tokens(data.split(b","), values26.decode)


def racklink(data):
    whole, pieces = decode_both_ways(pdu_codec.Decoder, data)
    assert whole == pieces
    for frame in whole:
        if isinstance(frame, pdu_codec.Frame):
            assert pdu_codec.Decoder().feed(frame.encode()) == [frame]
    data, bank = data[: pdu_codec.MAX_DATA_BYTES], pdu_replies.OUTLET_BANK
    for parse in (
        *(lambda command=each: pdu_replies.scalar(command, data) for each in pdu_replies.SCALARS),
        lambda: pdu_replies.switch(bank, b"\x01" + data),
        lambda: pdu_replies.name(bank, b"\x01" + data),
        lambda: pdu_replies.one_energy_state(b"\x01" + data),
        lambda: pdu_replies.sequence(data),
        lambda: pdu_replies.all_energy_states({1: True, 8: True}, data),
        lambda: pdu_replies.all_energy_states(pdu_replies.layout(bank, data), b"I" * 16),
    ):
        with contextlib.suppress(ValueError):
            check_values("racklink", parse())
    try:
        entry = LogEntry.parse(data)
    except ValueError:
        return
    check_values("racklink", entry.values())
    hash((str(entry), entry.occasion))


def _check_reading(reading, setup):
    assert len(reading.points) == len(setup.points)
    values = SensorFields(setup, reading, None, 10).values
    check_values("linkmanager", {f"sensor.1.{name}": value for name, value in values.items()})


def linkmanager(data):
    whole, pieces = decode_both_ways(hub_codec.Decoder, data)
    assert whole == pieces
    text = hub_codec.decode_device_text(data[: hub_codec.MAX_FRAME_BYTES])
    for query in queries.QUERIES:
        check_values("linkmanager", query.parse(text))
    with contextlib.suppress(BadReply):
        hub_replies.parse_status(text)
    with contextlib.suppress(BadReply):
        activity_log.describe(hub_replies.parse_log_record(text), str)
    with contextlib.suppress(BadReply):
        setup_text, _, row_text = text.partition("\n")
        setup, row = hub_replies.parse_setup(setup_text), hub_replies.parse_data_row(row_text)
        if readings.fits(row, setup):
            _check_reading(readings.read_row(row, setup), setup)


_OPTIONS = Options()
_SENSORS = [
    SimulatedSensor(
        serial="24410004", name="A", model=m, counts=[p.usual for p in m.points], heard_at=None
    )
    for m in MODELS
]
_SETUPS = [hub_replies.parse_setup(sensor.setup()) for sensor in _SENSORS if sensor.packet()]


def udp(data):
    packets.parse_discovery(data)
    resealed = data[:34] + packets.seal(data[-11:].ljust(11)) + data[62:]
    for candidate in (data, resealed):
        try:
            datagram = packets.parse_datagram(candidate)
        except BadReply:
            continue
        str(datagram).encode()
        if datagram and datagram.battery:
            assert 0 <= datagram.battery.percent <= 100
        if packet := datagram and datagram.packet:
            setup = readings.setup_of(packet, _OPTIONS)
            _check_reading(readings.read_packet(packet, setup), setup)
            for setup in _SETUPS:
                if reading := readings.read_as_the_hub_would(packet, setup):
                    _check_reading(reading, setup)


def empower(data):
    # Frames have no start mark, so where the noise ends may depend on what has come by then.
    for events in decode_both_ways(empower_codec.Decoder, data):
        for frame in events:
            if isinstance(frame, empower_codec.Frame):
                assert frame.encode() in data
    for reading in empower_replies.REPLIES:
        for size in {len(data), *reading.sizes}:
            with contextlib.suppress(BadReply):
                check_values("empower", reading.values(data[:size].ljust(size, b"\0")))


def telnet(data):
    def sorted_out(events):
        payload = b"".join(event for event in events if isinstance(event, bytes))
        return payload, [event for event in events if not isinstance(event, bytes)]

    whole, pieces = decode_both_ways(Telnet, data)
    assert sorted_out(whole) == sorted_out(pieces)
    assert sorted_out(Telnet().feed(escape(data))) == (data, [])


def _row(sensor):
    first_states = [point.setup[1:].split(",")[0] for point in sensor.model.points]
    return f"{sensor.setup()}\nF{sensor.model.type:02}00012FF087F{'|F'.join(first_states)}"


_SEC_DATA = [b"0,0,3,,12,100,545,-34,25", b'"UPS, >1"," ",7', b"1,2,3,4,8,16,46", b"03152024"]
_HUB_TEXTS = [
    *map(_row, _SENSORS),
    "00:00:5E:00:53:06,Hub",
    "F,F,192.0.2.1,255.0.0.0,,,",
    "010124000000,010124000000,1,0,0,0",
    "11/70956",
    "082701111800,T",
    "6,082701111800,na",
    "0827011118000151,3,F",
    "082701111800018,2,3,0,F",
]
_PDU_DATA = [
    *(b"0000010200.1", b"192.0.2.60", b"00:00:5e:00:53:3c", b"\x020005", b"CCNXXXXX", b"OIISDU0II"),
    b"01|01|0004|00|01/31/24 10:00:00,077,0432,0.9,120,04.0,1474.0,O,I,I,S",
]

TARGETS = {
    "sec30": Target(
        run=sec30,
        seeds=[*_SEC_DATA, *(b">011" + codec.encode(Frame(Type.DATA, 1, d)) for d in _SEC_DATA)],
    ),
    "sec26": Target(
        run=sec26,
        seeds=[*_SEC_DATA, *(codec26.encode(Frame(Type.DATA, 1, d)) + b"\r^1" for d in _SEC_DATA)],
    ),
    "racklink": Target(
        run=racklink,
        seeds=[*_PDU_DATA, *(pdu_codec.Frame(0x20, 0x10, d + b"\xfe").encode() for d in _PDU_DATA)],
    ),
    "linkmanager": Target(
        run=linkmanager,
        seeds=[
            *(text.encode() for text in _HUB_TEXTS),
            *(hub_codec.Frame("D1", crc, e).encode() for crc in (False, True) for e in (None, 9)),
        ],
        longest=2600,
    ),
    "udp": Target(
        run=udp,
        seeds=[
            packets.DISCOVERY_REPLY + b"<DISC><ID>Hub</ID><NoSens>5</NoSens></DISC>",
            *(
                encode_datagram(raw, count=1, mac="00", sent=1, most=9, period=5) + raw
                for raw in filter(None, (sensor.packet() for sensor in _SENSORS))
            ),
        ],
    ),
    "empower": Target(
        run=empower,
        seeds=[
            empower_codec.Frame(address=1, command=each.code, data=bytes(each.sizes[0])).encode()
            for each in empower_replies.REPLIES
        ],
        quick_runs=400,
    ),
    "telnet": Target(run=telnet, seeds=[b"a\xff\xff\xff\xfd\x2c\xff\xfa\x2c\x65\0\0\x09\xff\xf0b"]),
}
