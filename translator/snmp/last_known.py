"""What fields were last known to be: an alarm whose value is merely unknown has not cleared."""

from collections.abc import Callable, Collection, Iterable
from typing import Generic, TypeVar

from translator.core.fields import Field, Kind, Value
from translator.core.store import DeviceState

Meaning = TypeVar("Meaning")


def is_known(state: DeviceState, name: str) -> bool:
    """A code that has no label says nothing."""
    value, field = state.get(name), state.catalog[name]
    return value is not None and (field.kind is not Kind.LABEL or field.label(value) is not None)


class LastKnown(Generic[Meaning]):
    def __init__(self, meaning: Callable[[Field, Value], Meaning | None]) -> None:
        """`meaning` gives None for a value that is not worth remembering."""
        self.meanings: dict[str, Meaning] = {}
        self._meaning = meaning
        self._inherited: frozenset[str] = frozenset()

    def start_over(self, watched: Collection[str]) -> None:
        """A reload restarted the driver: what it has not yet read is unknown, and not lacking."""
        self.meanings = {name: kept for name, kept in self.meanings.items() if name in watched}
        self._inherited = frozenset(self.meanings)

    def update(self, state: DeviceState, fields: Iterable[str]) -> None:
        for name in fields:
            if name in self._inherited:
                if not state.has(name):
                    continue
                self._inherited -= {name}
            value = state.get(name)
            if value is not None and is_known(state, name):
                meaning = self._meaning(state.catalog[name], value)
            elif state.has(name):
                continue
            else:
                meaning = None
            if meaning is None:
                self.meanings.pop(name, None)
            else:
                self.meanings[name] = meaning
