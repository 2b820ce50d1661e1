"""`make captures`: records the `simulated-*` folders again from our own simulators.

The expected values are those that were read from the simulator itself, and not from the replay.
"""

import asyncio
import json
from pathlib import Path
from unittest import mock

from tests.devices.replayed import polled
from tests.support.virtual_time import run_virtual
from translator.agent.snapshot import snapshot
from translator.cli.read import as_printed
from translator.core.capture.file import read_capture
from translator.core.capture.recorder import Recording, What
from translator.export.capture import capture_of
from translator.protocols.registry import PROTOCOLS

SECONDS = 11
TICKING = (".age", "clock", "clock.text", ".time", ".date")
"""Fields that move with the time, in the gateway or from one recording to the next."""
SERIAL = {"link": "/dev/ttyS0"}
USER = {
    "user": "Uq4nobody",
    "auth": "sha1",
    "auth_key": "Zj7wXy9a",
    "priv": "aes128",
    "priv_key": "Zj7wXy9b",
}
UNITS = {
    "sec": ("sec", {"phases": 3}, {"mapping": "sec-ups", **SERIAL}),
    "sec-2.6": ("sec", {"revision": "2.6"}, {"mapping": "sec-ups", "revision": "2.6", **SERIAL}),
    "racklink": (
        "racklink",
        {"password": "Zj7wXy9"},
        {"mapping": "racklink", "link": "tcp://127.0.0.1:1", "password": "Zj7wXy9"},
    ),
    "linkmanager": (
        "linkmanager",
        {"password": "Zj7wXy9"},
        {"mapping": "linkmanager", "password": "Zj7wXy9", **SERIAL},
    ),
    "modbus-tcp": ("modbus", {}, {"mapping": "sdm630", "link": "tcp://127.0.0.1:1"}),
    "modbus-rtu": ("modbus", {"gaps": "zero"}, {"mapping": "sdm630", **SERIAL}),
    "snmp": ("snmp", USER, {"mapping": "rfc1628", "link": "snmp://127.0.0.1:1", **USER}),
    "empower": ("empower", {}, {"mapping": "empower", **SERIAL}),
}


async def record(name, **cable):
    """The capture of a simulated unit, and what was read of it."""
    protocol_name, options, keys = UNITS[name]
    protocol = PROTOCOLS[protocol_name]
    simulator = protocol.simulator(protocol.simulator_options(**options))
    async with polled(keys, simulator, **cable) as (device, state):
        recording = Recording(state.trace.recorder)
        await asyncio.sleep(SECONDS)
        capture, read = await capture_of(device, state, recording), as_printed(snapshot(state))
    read["values"] = {f: value for f, value in read["values"].items() if not f.endswith(TICKING)}
    del read["units"], capture.facts["time"]
    return capture, read


def requests(capture):
    return [event.data for event in capture.events if event.what is What.REQUEST]


@mock.patch("secrets.randbits", lambda bits: 0)  # the same request ids each time
def main():
    for name in UNITS:
        capture, read = run_virtual(record(name))
        assert read["online"], read
        folder = Path(__file__).parent / f"simulated-{name}"
        folder.mkdir(exist_ok=True)
        note = "# From our own simulator, and no real unit. `make captures` records it again.\n"
        file, expected = folder / "capture.txt", folder / "expected.json"
        text = json.dumps(read, indent=1) + "\n"
        # The units' clocks make every recording differ. One that is still good is left alone.
        is_same = file.exists() and expected.exists() and expected.read_text() == text
        if not is_same or requests(read_capture(file)) != requests(capture):
            file.write_text(f"{note}{capture}")
            expected.write_text(text)
            print(f"recorded {folder.name}")


if __name__ == "__main__":
    main()
