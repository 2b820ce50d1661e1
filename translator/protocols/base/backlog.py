"""The replies that a device may still send, in the order that it would send them."""

from collections.abc import Hashable, Set
from dataclasses import dataclass

MAX_ENTRIES = 16
"""Beyond this the oldest is given up: by then many later requests have had their answers."""


@dataclass(slots=True, eq=False)
class Entry:
    """One request, or several in a row that have the same kinds of reply."""

    kinds: Set[Hashable]
    request: Hashable = None
    """The frame that was sent."""
    sent_at: float = 0.0
    waiting: int = 0
    """How many of its requests have had no reply yet, up to 2."""
    several: bool = False
    reply: Hashable = None
    """Its final reply. All that can still come for it is a repeat of that."""


class Backlog:
    """An answered request stays listed until a later one is answered: a wire can repeat a frame."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []

    def position(self, kinds: Set[Hashable]) -> int:
        """Of the first entry that can have a reply of one of these kinds, or the length."""
        for at, entry in enumerate(self.entries):
            if not kinds.isdisjoint(entry.kinds):
                return at
        return len(self.entries)

    def is_clear_of(self, kinds: Set[Hashable]) -> bool:
        """Whether the next reply of these kinds can only be to a request that is yet to go."""
        return not self.entries or self.position(kinds) == len(self.entries)

    def last_answered(self) -> Entry | None:
        """The last request, if nothing can still come but a repeat of its reply."""
        entries = self.entries
        return entries[0] if len(entries) == 1 and entries[0].reply is not None else None

    def add(self, entry: Entry) -> bool:
        """Returns whether the backlog was clear of its kinds."""
        if not self.entries:
            self.entries.append(entry)
            return True
        was_clear = self.is_clear_of(entry.kinds)
        if self.entries[-1].kinds == entry.kinds:
            entry.waiting = min(entry.waiting + self.entries.pop().waiting, 2)
            entry.several = True
        self.entries.append(entry)
        del self.entries[:-MAX_ENTRIES]
        return was_clear

    def arrived(self, kind: Hashable, final: Hashable = None) -> Entry | None:
        """Drop all that a reply of this kind shows to be past, and give the entry that it fits.

        Where it fits several, it must be taken for the earliest. `final` is the reply itself, if
        after it its request can have no other.
        """
        entries = self.entries
        for entry in entries:
            if kind in entry.kinds:
                break
        else:
            return None
        if entry is not entries[0]:
            del entries[: entries.index(entry)]
        if final is not None and not entry.several and entry is entries[-1]:
            entry.kinds, entry.reply = {kind}, final
        return entry
