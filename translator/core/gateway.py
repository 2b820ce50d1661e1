"""What the servers share."""

import logging
from collections import Counter

from translator.core.alarms import AlarmNews
from translator.core.clock import now
from translator.core.device_warnings import WarningNews
from translator.core.gate import CommandGate
from translator.core.journal import Journal
from translator.core.store import DeviceState, Store


class Gateway:
    """The store, gate, journal and counters that all servers share."""

    def __init__(self) -> None:
        self.store = Store()
        self.journal = Journal()
        self.gate = CommandGate(self.journal)
        self.counters: Counter[str] = Counter()
        """The gateway's own running totals, by fixed names such as `snmp_requests`."""
        self.problems: dict[str, str] = {}
        """What is wrong with the gateway itself just now, by topic, such as a refused reload."""
        self.started = now()
        self.store.on_alarm.append(self._log_alarm)
        self.store.on_warning.append(self._log_warning)

    @property
    def uptime(self) -> float:
        return now() - self.started

    def _log_alarm(self, state: DeviceState, news: AlarmNews) -> None:
        level = logging.WARNING if news.raised else logging.INFO
        self.journal.add("alarm", state.name, news.text, level)

    def _log_warning(self, state: DeviceState, news: WarningNews) -> None:
        level = logging.WARNING if news.began else logging.INFO
        self.journal.add("warning", state.name, news.text, level)
