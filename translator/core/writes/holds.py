"""What each client holds on each device, and the form in which that outlasts a restart."""

import asyncio
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from translator.core.fields import Value
from translator.core.writes.model import Actions, Outcome, Reason, WriteError, Writer

Key = tuple[str, str]
"""A client's name, and a field's."""


def interrupted() -> WriteError:
    """How a write has ended until something better is known."""
    return WriteError(Reason.NO_ANSWER, "the gateway was stopped while it waited", Outcome.UNKNOWN)


@dataclass(eq=False)
class Hold:
    """A value that a client has written, and may go on writing."""

    value: Value
    writer: Writer
    failure: WriteError | None = field(default_factory=interrupted)
    """None if it was done."""
    under_way: asyncio.Event | None = None
    """Set when its write ends. None afterwards."""
    idle: float = 0.0
    """Seconds since it was last written, of those in which its client was free to write."""


@dataclass(eq=False)
class StateHold(Hold):
    """The last value that any client gave a state."""

    result: Value | None = None
    """What the device made of the value: it may have rounded it."""
    kept: Value | None = None
    """Another value, which the device has kept although it accepted this one."""
    failures: int = 0
    retry_at: float = 0.0
    alarms: frozenset[str] = frozenset()
    """Those that were active when it failed."""
    holders: dict[str, float] = field(default_factory=dict)
    """When each client that may be scanning last wrote it, apart from during an interruption."""
    interrupted_until: float = 0.0


class Identity(NamedTuple):
    """What a device can be known by again, after its site file has changed."""

    name: str
    place: str = ""
    """Its link and bus address."""
    unit: str = ""
    """Where clients reach it, if they do so by number."""


@dataclass(eq=False)
class DeviceHolds:
    """The holds on one device."""

    identity: Identity
    actions: dict[Key, Hold] = field(default_factory=dict)
    states: dict[str, StateHold] = field(default_factory=dict)


class Holds:
    """Each device's holds, by its name."""

    def __init__(self) -> None:
        self.devices: dict[str, DeviceHolds] = {}
        self.absent: list[DeviceHolds] = []
        """Of devices that the site no longer has. They may come back, with their clients."""

    def __iter__(self) -> Iterator[DeviceHolds]:
        return iter([*self.devices.values(), *self.absent])

    def of(self, device: str) -> DeviceHolds:
        if device not in self.devices:
            self.devices[device] = DeviceHolds(Identity(device))
        return self.devices[device]

    def follow(self, identities: Iterable[Identity]) -> None:
        """These are the devices now. Each takes over the actions of any that it may have been.

        That is the one at its place, the one at its unit, and if its place is new, the one of its
        name. Holding too much swallows one press, and holding too little switches a load.
        """
        before, earlier = self.devices, [holds for holds in self if holds.actions]
        places = {holds.identity.place for holds in self} if earlier else set()
        self.devices, taken = {}, set()
        for identity in identities:
            name, place, unit = identity
            if name in before and before[name].identity == identity:
                self.devices[name] = before[name]
                taken.add(before[name])
                continue
            holds = self.devices[name] = DeviceHolds(identity)
            for former in earlier:
                was = former.identity
                is_moved = was.name == name and place not in places
                if is_moved or was.place == place or (unit and was.unit == unit):
                    holds.actions = former.actions | holds.actions
                    taken.add(former)
        self.absent = [holds for holds in earlier if holds not in taken]

    def encoded(self) -> list[dict[str, Any]]:
        return [
            holds.identity._asdict() | {"held": [_encoded(*each) for each in holds.actions.items()]}
            for holds in self
            if holds.actions
        ]

    def restore(self, encoded: Iterable[Any]) -> None:
        """Raises KeyError, TypeError or ValueError for what `encoded` cannot have given."""
        self.absent = [
            DeviceHolds(
                Identity(*(str(entry[key]) for key in Identity._fields)),
                dict(map(_decoded, entry["held"])),
            )
            for entry in encoded
        ]


def _encoded(key: Key, hold: Hold) -> dict[str, Any]:
    return {
        "client": key[0],
        "field": key[1],
        "value": hold.value,
        "actions": hold.writer.actions.value,
        "outcome": (hold.failure.outcome if hold.failure else Outcome.DONE).value,
    }


def _decoded(entry: Any) -> tuple[Key, Hold]:
    client, value = str(entry["client"]), entry["value"]
    if not isinstance(value, Value):
        raise TypeError("no value")
    hold = Hold(value, Writer(client, Actions(entry["actions"])))
    match Outcome(entry["outcome"]):
        case Outcome.DONE:
            hold = replace(hold, failure=None)
        case Outcome.REFUSED:
            hold = replace(hold, failure=WriteError(Reason.REJECTED, "", Outcome.REFUSED))
    return (client, str(entry["field"])), hold
