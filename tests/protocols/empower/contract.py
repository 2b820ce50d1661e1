"""What the contract suite must know of Empower."""

from dataclasses import replace

from tests.protocols.empower.bench import request_in
from translator.protocols.empower import PROTOCOL
from translator.protocols.empower.codec import Code, Decoder, Status
from translator.protocols.empower.simulator import EmpowerSimulator
from translator.testing.contract import Subject


def _refusal(request):
    (frame,) = Decoder().feed(request)
    return replace(frame, status=Status.ACCESS_DENIED, data=b"").encode()


SUBJECTS = {
    "empower": Subject(
        protocol=PROTOCOL,
        simulator=EmpowerSimulator,
        link="/dev/simulated",
        baud=115200,
        boot_time=4.5,
        reading="current",
        readings=(1.5, 2.5, 3.5),
        set_reading=lambda bus, amperes: setattr(bus.modules[0], "current", amperes),
        is_read=lambda data: request_in(data)[4] == Code.GET_CURRENT,
        other="bias",
        write=("attenuation", 8.5),
        is_write=lambda data: request_in(data)[4] == Code.SET_ATTENUATION,
        refusal=_refusal,
    )
}
