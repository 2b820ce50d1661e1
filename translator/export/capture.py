"""Makes a device's capture from what its trace has recorded."""

import asyncio
import datetime
import re

from translator import __version__
from translator.config.model import Device
from translator.core.capture.file import Capture
from translator.core.capture.recorder import Recording, unpack
from translator.core.store import DeviceState


async def capture_of(
    device: Device, state: DeviceState, recording: Recording | None = None
) -> Capture:
    """A device's capture file.

    Of the recording, which this stops, or else of the latest bytes. It holds no secret.
    """
    state.refresh()
    masker = state.trace.masker
    packed = recording.stop() if recording else state.trace.recorder.packed()
    facts = {
        "version": __version__,
        "time": datetime.datetime.now(datetime.UTC).isoformat(timespec="seconds"),
        "protocol": device.protocol.name,
        "mapping": device.mapping.name,
        "link": device.polling.link.address.scheme,
        "keys": device.wire_keys,
        "online": state.online,
        "error": state.last_error and _anonymous(masker.text(state.last_error), device),
        "warnings": [_anonymous(masker.text(text), device) for text in state.warnings.values()],
        "cut_short": bool(recording and recording.is_full),
    }
    events = await asyncio.to_thread(lambda: masker.events(unpack(packed)))
    return Capture(facts, events)


def _anonymous(message: str, device: Device) -> str:
    """Without the device's address on the network, or its user's name."""
    address, username = device.polling.link.address, device.polling.username
    if address.scheme != "serial":
        message = re.sub(rf"\b{re.escape(address.location)}\b", "HOST", message)
    return message.replace(repr(username), "USER") if username else message
