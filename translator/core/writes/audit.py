"""The audit log: a line for each write, folded where a client repeats itself."""

from enum import Enum, auto

from translator.core.clock import now
from translator.core.journal import QUIET_PERIOD, Journal, Throttle
from translator.core.writes.model import Write

MAX_FOLDED_LINES = 200
"""Different lines in each quiet period, among those that are folded. The rest are counted."""
ROUTINE_PERIOD_S = 3600.0
MAX_VALUE_CHARS = 100


class Fold(Enum):
    """How often the same line is logged."""

    NEVER = auto()
    """Each time: the write reached the device."""
    BY_MINUTE = auto()
    BY_HOUR = auto()
    """For what a PLC does on every scan, for years."""


class Audit:
    """Writes lines of the form "write by WHO: WHAT = VALUE: RESULT"."""

    def __init__(self, journal: Journal) -> None:
        self._journal = journal
        self._throttles = {Fold.BY_MINUTE: Throttle(), Fold.BY_HOUR: Throttle(ROUTINE_PERIOD_S)}
        self._folded_lines = 0
        self._period_ends = 0.0

    def add_write(self, device: str, who: str, write: Write, result: str, fold: Fold) -> None:
        shown = write.field.label(write.value) or repr(write.value)
        self.add(device, who, write.field.name, shown, result, fold)

    def add(
        self, device: str | None, who: str, what: str, value: str, result: str, fold: Fold
    ) -> None:
        text = f"write by {who}: {what} = {value[:MAX_VALUE_CHARS]}: {result}"
        if line := text if fold is Fold.NEVER else self._admit(device, text, fold):
            self._journal.add("write", device, line)

    def _admit(self, device: str | None, text: str, fold: Fold) -> str | None:
        if now() >= self._period_ends:
            self._period_ends, self._folded_lines = now() + QUIET_PERIOD, 0
        # A client that varies what it writes would make each line a new topic.
        if self._folded_lines < MAX_FOLDED_LINES:
            line = self._throttles[fold].admit((device, text), text)
        else:
            line = self._throttles[Fold.BY_MINUTE].admit("the rest", text)
        self._folded_lines += line is not None
        return line
