"""What the servers share."""

from collections import Counter

from translator.core.clock import now
from translator.core.gate import CommandGate
from translator.core.journal import Journal
from translator.core.store import Store


class Gateway:
    def __init__(self) -> None:
        self.store = Store()
        self.journal = Journal()
        self.gate = CommandGate(self.journal)
        self.counters: Counter[str] = Counter()
        """The agent's own running totals, by fixed names such as `snmp_requests`."""
        self.problems: dict[str, str] = {}
        """What is wrong with the agent itself just now, by topic, such as a refused reload."""
        self.started = now()

    @property
    def uptime(self) -> float:
        return now() - self.started
