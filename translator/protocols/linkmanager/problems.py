"""Standing problems that leave the device online."""

import logging

from translator.core.journal import Throttle
from translator.core.store import DeviceState
from translator.core.text import printable

MOST_SHOWN = 5

log = logging.getLogger("translator.linkmanager")


class Problems:
    """Keeps `state.warning`, and logs each problem when it begins."""

    def __init__(self, state: DeviceState) -> None:
        self._state = state
        self._standing: dict[object, str] = {}
        self._throttle = Throttle(600)
        state.warning = None  # a reload may hand over the state of an earlier driver

    def set(self, topic: object, text: str | None) -> None:
        if self._standing.get(topic) == text:
            return
        if text is None:
            del self._standing[topic]
        else:
            self._standing[topic] = text
            if line := self._throttle.admit(topic, printable(text)):
                log.warning("%s: %s", self._state.name, line)
        self._state.warning = "; ".join(list(self._standing.values())[:MOST_SHOWN]) or None
