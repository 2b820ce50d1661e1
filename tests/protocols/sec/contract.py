"""What the contract suite must know of each revision."""

from translator.protocols.sec import PROTOCOL
from translator.protocols.sec.simulator import SecSimulator, SimulatorOptions
from translator.testing.contract import Subject


def _subject(revision, reads, write, refusal):
    return Subject(
        protocol=PROTOCOL,
        simulator=lambda: SecSimulator(SimulatorOptions(revision=revision, lively=False)),
        link="/dev/simulated",
        baud=2400,
        keys={"options": {"revision": revision}},
        reading="battery.voltage",
        readings=(51.5, 52.5, 53.5),
        set_reading=lambda line, volts: line.ups.overrides.update({"battery.voltage": volts}),
        is_read=lambda data: any(read in data for read in reads),
        other="output.frequency",
        write=("input.transfer.low", 190),
        is_write=lambda data: data.startswith(write),
        refusal=lambda request: refusal,
    )


SUBJECTS = {
    "sec-3.0": _subject("3.0", (b"GR02", b"G0080207"), b">01X", b">010"),
    "sec-2.6": _subject("2.6", (b"ST1",), b"^S", b"^0"),
}
