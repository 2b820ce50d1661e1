"""What a bad wire does to the bytes that it carries."""

import asyncio
from collections import Counter

from tests.support.rig import Direction

MAX_DELAY_S = 8.0
WHOLE_FRAME_FAULTS = ("drop", "cut", "delay", "split", "repeat", "echo")
"""A frame with no checksum can be told from what these leave of it."""
ALL_FAULTS = (*WHOLE_FRAME_FAULTS, "flip", "gap", "stutter")


class Noise:
    """Harms a share of the frames, each in one way. Gives a list of (delay, bytes)."""

    def __init__(self, chance):
        self._chance = chance
        self.faults, self.rate = (), 0.0
        self.has_checksum = lambda data: True
        self.lie = None
        """For the fault "lie": gives a frame other content, and the checksum that goes with it."""
        self.done = Counter()
        self.clear_at = 0.0
        """When the last delayed byte will have arrived."""

    def strikes(self, fault):
        struck = fault in self.faults and self._chance.random() < self.rate / len(self.faults)
        self.done[fault] += struck
        return struck

    def __call__(self, data):
        fault = next((f for f in self.faults if f != "echo" and self.strikes(f)), None)
        pieces = self._harm(fault, data)
        moment = asyncio.get_running_loop().time()
        self.clear_at = max(self.clear_at, *(moment + delay for delay, _ in pieces), moment)
        return [(delay, piece) for delay, piece in pieces if piece]

    def _harm(self, fault, data):
        if fault is None or (fault in ("flip", "stutter") and not self.has_checksum(data)):
            return [(0, data)]
        if fault == "lie":
            return [(0, self.lie(data))]
        chance = self._chance
        at = chance.randrange(len(data))
        end = at + chance.choice([1, 1, 2, 5])
        delay = chance.uniform(0, chance.choice([0.02, 0.3, 3, MAX_DELAY_S]))
        flipped = bytes([data[at] ^ 1 << chance.randrange(8)])
        return {
            "drop": [],
            "cut": [(0, data[:at])],
            "delay": [(delay, data)],
            "split": [(0, data[:at]), (delay, data[at:])],
            "repeat": [(0, data), (delay, data)],
            "flip": [(0, data[:at] + flipped + data[at + 1 :])],
            "gap": [(0, data[:at] + data[end:])],
            "stutter": [(0, data[:end] + data[at:])],
        }[fault]


class NoisySimulator:
    """A simulator behind a bad wire, for a real port."""

    def __init__(self, simulator, noise):
        self.simulator, self.noise = simulator, noise

    def connect(self, wire):
        return _NoisySession(self.simulator, self.noise, wire)


class _NoisySession:
    def __init__(self, simulator, noise, wire):
        self.is_serial, self.hang_up = wire.is_serial, wire.hang_up
        self._noise, self._open = noise, True
        self._session = simulator.connect(self)
        self._to_host = Direction(lambda data: self._open and wire.send(data))
        self._to_device = Direction(lambda data: self._open and self._session.receive(data))

    def send(self, data):
        for delay, piece in self._noise(data):
            self._to_host.put(delay, piece)

    def receive(self, data):
        if self._noise.strikes("echo"):
            self.send(data)
        for delay, piece in self._noise(data):
            self._to_device.put(delay, piece)

    def close(self):
        self._open = False
        self._session.close()
