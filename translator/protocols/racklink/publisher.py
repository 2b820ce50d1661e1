"""Puts values in the store, along with the alarms that follow from them."""

import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from translator.core.clock import now
from translator.core.store import DeviceState
from translator.protocols.racklink.replies import Values


@dataclass(frozen=True, kw_only=True)
class _Limit:
    alarm: str
    reading: str
    threshold: str
    is_beyond: Callable[[float, float], bool]


_LIMITS = [
    _Limit(
        alarm=f"alarm.{side}_{quantity}",
        reading=reading,
        threshold=f"threshold.{quantity}.{end}",
        is_beyond=is_beyond,
    )
    for quantity, reading in (
        ("voltage", "voltage.rms"),
        ("current", "current.rms"),
        ("temperature", "temperature"),
    )
    for side, end, is_beyond in (("under", "low", operator.lt), ("over", "high", operator.gt))
]
_INPUTS = {name for limit in _LIMITS for name in (limit.reading, limit.threshold)}


class Publisher:
    def __init__(self, state: DeviceState) -> None:
        self._state = state
        # The store shows nothing until the device is online, by when the alarms must be there.
        self._inputs: dict[str, tuple[float, float]] = {}

    def report(self, values: Values, *, lasts: float = 0.0) -> None:
        self._state.heard()
        self.update(values, lasts=lasts)

    def update(self, values: Values, *, lasts: float = 0.0) -> None:
        self._state.update(values, lasts=lasts)
        for name in _INPUTS.intersection(values):
            value = values[name]
            if isinstance(value, int | float):
                self._inputs[name] = (value, now() + lasts)
            else:
                self._inputs.pop(name, None)
            self._compare(name)

    def forget(self, names: Iterable[str]) -> None:
        """Those of the fields that the PDU has are unknown until they are read again."""
        self.update({name: None for name in names if self._state.has(name)})

    def withdraw(self, names: Iterable[str]) -> None:
        names = list(names)
        self._state.withdraw(names)
        for name in _INPUTS.intersection(names):
            self._inputs.pop(name, None)
            self._compare(name)

    def start_afresh(self) -> None:
        self._inputs.clear()

    def _compare(self, changed: str) -> None:
        state = self._state
        for limit in _LIMITS:
            if changed not in (limit.reading, limit.threshold):
                continue
            reading, threshold = self._inputs.get(limit.reading), self._inputs.get(limit.threshold)
            # An alarm goes stale with the first of its two inputs.
            lasts = min(reading[1], threshold[1]) - now() if reading and threshold else 0.0
            if reading and threshold and lasts > -state.stale_after:
                beyond = limit.is_beyond(reading[0], threshold[0])
                state.update({limit.alarm: int(beyond)}, lasts=lasts)
            elif state.has(limit.reading) and state.has(limit.threshold):
                state.update({limit.alarm: None})
            else:
                state.withdraw([limit.alarm])
