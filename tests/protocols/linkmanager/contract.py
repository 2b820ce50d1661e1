"""What the contract suite must know of the Link Manager, in each framing."""

from dataclasses import replace

from tests.protocols.linkmanager.hubs import PROTOCOL, SERIAL, make_hub
from translator.protocols.linkmanager.codec import Decoder
from translator.testing.contract import Subject


def _set_temperature(hub, celsius):
    hub.sensors[0].counts[0] = round(celsius * 16)


def _begins(start):
    return lambda data: Decoder().feed(data)[0].text.startswith(start)


_PLAIN = Subject(
    protocol=PROTOCOL,
    simulator=lambda: make_hub(password="now"),
    keys={"password": "now"},
    reading="sensor.1.temperature",
    readings=(-20, -15, 5),
    set_reading=_set_temperature,
    is_read=_begins("D"),
    other="hub.auto_add",
    write=("hub.label", "Kitchen"),
    is_write=_begins("CDS"),
    refusal=lambda data: replace(Decoder().feed(data)[0], error=25).encode(),
)
SUBJECTS = {
    "linkmanager-plain": _PLAIN,
    "linkmanager-crc": replace(_PLAIN, link=SERIAL, baud=19200),
}
