"""What the contract suite must know of a RackLink."""

from functools import partial

from tests.protocols.racklink.support import SERIAL, nack, simulator
from translator.protocols.racklink import PROTOCOL
from translator.protocols.racklink.codec import Command, Nack, Sub, get
from translator.testing.contract import Subject

_subject = partial(
    Subject,
    protocol=PROTOCOL,
    keys={"password": "password"},
    reading="outlet.3.cycle_time",  # every model has it, which no sensor's value can claim
    readings=(10, 20, 30),
    set_reading=lambda simulator, time: setattr(simulator.pdu.outlets[3], "cycle_time", time),
    is_read=lambda data: data == get(Command.OUTLET, 3).encode(),
    clock_fields=["log.latest.time"],
    other="outlet.1.state",
    write=("outlet.2.state", 0),
    is_write=lambda data: data[3:5] == bytes([Command.OUTLET, Sub.SET]),
    refusal=lambda request: nack(Nack.UNKNOWN).encode(),
)

SUBJECTS = {
    "racklink-2011": _subject(simulator=partial(simulator, outlets=4), link=SERIAL, baud=9600),
    "racklink-rev-g": _subject(
        simulator=partial(simulator, model="premium_plus", outlets=4, set_only=[0x36, 0x37])
    ),
    "racklink-select": _subject(
        simulator=partial(simulator, model="select", outlets=4, lax_sequence=True)
    ),
}
