"""The transactions that the maker's document shows, and a device that plays them back."""

from translator.protocols.simulation import Session, Simulator

IDENTITY = """
    00 00 79 00 03 45 4D 50 4F 57 45 52 20 52 46 20 53 59 53 54 45 4D 53 20 49 4E 43 2E 20 42 42 4D
    32 45 33 4B 4C 4F 20 20 20 20 20 20 20 31 31 36 33 20 20 20 20 20 20 20 20 20 20 20 20 20 20 20
    20 31 32 33 35 30 30 33 32 20 46 30 31 2E 30 30 30 30 30 30 30 30 30 30 30 30 30 20 20 20 20 20
    20 20 20 20 20 20 20 20 20 20 20 30 30 30 41 20 31 00 00 00 00 00 00 00 00 00 00 7C FF
"""
LOG = """
    00 00 41 00 12 22 10 00 01 00 1F 08 A2 08 98 09 BF 0A 00 00 00 00 00 0B 54 06 5C 15 B3 05 07 15
    B3 15 B3 00 B9 00 BE 00 B6 15 B3 15 B3 02 EF 15 B3 15 B3 00 00 00 02 00 00 00 02 00 00 00 00 00
    00 35 1F 2E FF
"""
_PAIRS = {
    "null": ("00 00 03 00 00 03", "00 00 03 00 00 03 FF"),
    "set address": ("00 00 05 00 01 00 01 05", "00 01 03 00 01 03 FF"),
    "status, 29 degrees": ("00 00 03 00 02 01", "00 00 07 00 02 00 1D 1F FF F8"),
    "status": ("00 00 03 00 02 01", "00 00 07 00 02 00 1E 1F FF FB FF"),
    "identity": ("00 00 03 00 03 00", IDENTITY),
    "reset": ("00 00 03 00 04 07", "00 00 03 00 00 03 FF"),
    "power up": ("00 00 05 00 05 00 01 01", "00 00 03 00 05 06 FF"),
    "disable": ("00 00 03 00 06 05", "00 00 03 00 06 05 FF"),
    "enable": ("00 00 03 00 07 04", "00 00 03 00 07 04 FF"),
    "temperature": ("00 00 03 00 08 0B", "00 00 05 00 08 00 20 2D"),
    "alarms": ("00 00 03 00 09 0A", "00 00 0C 00 09 03 1F FF 1F FF 00 00 00 00 06 FF"),
    "clear alarms": ("00 00 03 00 0A 09", "00 00 03 00 0A 09 FF"),
    "current": ("00 00 03 00 0B 08", "00 00 05 00 0B 00 00 0E"),
    "voltage": ("00 00 03 00 0C 0F", "00 00 05 00 0C 00 00 09"),
    "attenuation, none": ("00 00 03 00 10 13", "00 00 05 00 10 00 00 15"),
    "attenuation": ("00 00 03 00 10 13", "00 00 05 00 10 08 05 18"),
    "set attenuation": ("00 00 05 00 11 08 05 19", "00 00 03 00 11 12 FF"),
    "log": ("00 00 03 00 12 11", LOG),
    "override": ("00 00 03 00 15 16", "00 00 03 00 15 16 FF"),
}
PAIRS = {name: tuple(map(bytes.fromhex, pair)) for name, pair in _PAIRS.items()}
DELAYS = {PAIRS["set address"][0]: 3.9, PAIRS["power up"][0]: 3.8}


class Playback(Simulator, Session):
    """Knows nothing of our codec. It answers only the captured requests, as slowly as they were."""

    def __init__(self, call_later, *preferred):
        self._call_later = call_later
        self.replies = dict([*PAIRS.values(), *(PAIRS[name] for name in preferred)])
        self.asked = []

    def connect(self, wire):
        self._wire = wire
        return self

    def receive(self, data):
        data = data.lstrip(b"\xff")
        self.asked.append(data)
        if data in self.replies:
            self._call_later(DELAYS.get(data, 0.1), self._wire.send, self.replies[data])
