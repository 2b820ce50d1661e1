"""What a protocol's driver is given, and what it must do."""

from __future__ import annotations

import asyncio
import contextlib
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Self

from translator.config.model import Polling
from translator.core.fields import Field, Value
from translator.core.gate import Cut, Reason, WriteError
from translator.core.store import DeviceState
from translator.links.link import Channel
from translator.links.udp import UdpPorts
from translator.storage import StateFolder


@dataclass(frozen=True, kw_only=True)
class DriverContext:
    """What a driver is given."""

    settings: Polling
    state: DeviceState
    channel: Channel
    """Of no use on a `udp://` link."""
    udp: UdpPorts
    storage: StateFolder


class _Open:
    """Lets a plug-in give a job attributes of its own, which slots alone would forbid."""


@dataclass(eq=False, slots=True)
class Job(_Open):
    """One thing to ask again and again. Keep it short: a device's jobs do not overlap."""

    name: str
    every: float
    run: Callable[[], Awaitable[None]]
    urgent: bool = False
    """Goes ahead of other jobs that are due, every second time at most."""
    due: float = 0.0
    failed: Callable[[Exception], None] | None = None
    """Called after it has failed and the device has answered a probe. It may set `due`."""
    first_poll_tries: int = 3
    """How often it may fail before the device goes online without it."""


class Driver(ABC):
    """Polls and commands one device. Most are a `PolledDriver`, which supplies these methods.

    The poller calls `start`, runs the jobs, and calls `stop` when the device is lost.

    Failures are DeviceErrors. A driver reports each reply's values to `state` before it awaits
    anything else, so that an older reading never lands on top of a write's result.
    """

    def __init__(self, context: DriverContext) -> None:
        self.context = context
        self.settings = context.settings
        self.state = context.state
        self.channel = context.channel
        self.channel.trace = context.state.trace
        self.schedule_changed = asyncio.Event()

    @abstractmethod
    async def start(self) -> Sequence[Job]:
        """Reach the device and learn what it has. It goes online once each job has run.

        This is also how a dead device is tried, so it must fail on its first, cheapest request.
        A driver that only listens returns no jobs, and calls `state.complete()` itself.
        """

    @abstractmethod
    async def probe(self) -> None:
        """After a job failed: return if the device is still there. Reports nothing."""

    def succeed(self, former: Self) -> None:  # noqa: B027 - optional
        """Before the first `start`: take over what this closed driver has learned of the device.

        A reload has changed only `poll`, `timeout` or `gap`.
        """

    async def idle(self) -> None:  # noqa: B027 - optional
        """No job is due."""

    async def stop(self) -> None:  # noqa: B027 - optional
        """End the session and any task of its own. Follows every `start`, failed or not."""

    async def close(self) -> None:  # noqa: B027 - optional
        """After the last `stop`: let go of whatever outlives a session."""

    def check_write(self, field: Field, value: Value) -> None:
        """Raise WriteError, without I/O, for what cannot be sent to this device.

        The gate has already checked the field's type, range, labels and length.
        """
        if field.readable and not self.state.has(field.name):
            raise WriteError(Reason.UNSUPPORTED)

    @abstractmethod
    async def write(self, field: Field, value: Value) -> None:
        """Send the command once, in `channel.turn(write=True)`, and return if it was accepted.

        By then `state` has the new value of all that the write changes, or None for it. After a
        time-out those values are None too. May be called while a job is running.
        """

    def cuts(self, field: Field, value: Value) -> Cut:
        """What this write switches off. The gate sends such writes last in their request."""
        return Cut.LOAD if field.action and field.guarded else Cut.NOTHING

    def batch(self) -> contextlib.AbstractAsyncContextManager[None]:
        """The writes inside follow each other at once, with no poll or read-back in between."""
        return contextlib.nullcontext()

    def run_soon(self, job: Job) -> None:
        job.due = 0.0
        self.schedule_changed.set()
