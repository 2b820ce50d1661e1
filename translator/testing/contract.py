"""The contract suite: what every driver must do when its device or its wire misbehaves.

Describe a protocol as a `Subject`, and run each scenario on it:

    @pytest.mark.parametrize("scenario", contract.SCENARIOS)
    def test_contract(scenario):
        contract.run(scenario, SUBJECT)
"""

import asyncio
import contextlib
from collections import defaultdict
from collections.abc import AsyncIterator, Callable, Collection, Coroutine, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from translator.core.clock import now
from translator.core.fields import Value
from translator.core.gate import Outcome, WriteError
from translator.core.store import DeviceState
from translator.protocols.protocol import Protocol
from translator.testing.cable import CableConnection, Pieces, unharmed
from translator.testing.rig import Rig
from translator.testing.virtual_time import run_virtual, until

RECOVERY_S = 10.0
STALE_AFTER_S = 15.0
MOMENTS = 12
"""At how many places in a round of requests a fault is tried."""


@dataclass(frozen=True, kw_only=True)
class Subject:
    """What the suite must know of a protocol. Its callables get the simulator, or raw bytes."""

    protocol: Protocol
    simulator: Callable[[], Any]
    reading: str
    """A field that is read on each poll."""
    readings: Sequence[Value]
    """Three values for it."""
    set_reading: Callable[[Any, Any], object]
    is_read: Callable[[bytes], bool]
    """Whether a request is one that asks for `reading`."""
    other: str
    """A field that another request gives."""
    write: tuple[str, Value]
    """A readable field, and a value that it does not have at the start."""
    is_write: Callable[[bytes], bool]
    refusal: Callable[[bytes], bytes]
    """The device's "no" to a request."""
    commands: Callable[[Any], int] = lambda simulator: len(simulator.commands)
    """How many commands the simulator has received."""
    restart: Callable[[Any], object] = lambda simulator: simulator.restart()
    boot_time: float = 0.0
    clock_fields: Collection[str] = ()
    """Fields that the simulator takes from the wall clock, and so differ between two of it."""
    link: str = "tcp://127.0.0.1:1"
    baud: int | None = None
    keys: Mapping[str, Any] = field(default_factory=dict)
    """For `Rig.add`, such as `password` and `options`."""


class _Bench:
    """One device under test, and every value that it has been served with."""

    def __init__(self, subject: Subject, rig: Rig) -> None:
        self.subject, self.rig, self.cable = subject, rig, rig.cable
        self.simulator = rig.cable.simulator
        self.seen: defaultdict[str, set[Value]] = defaultdict(set)
        subject.set_reading(self.simulator, subject.readings[0])
        rig.gateway.store.on_change.append(self._note)
        rig.gateway.store.on_status.append(self._note)
        self.state = rig.add(**subject.keys)

    def _note(self, state: DeviceState, fields: Collection[str] | None = None) -> None:
        for name in state.values if fields is None else fields:
            if (value := state.get(name)) is not None:
                self.seen[name].add(value)

    @property
    def commands(self) -> int:
        return self.subject.commands(self.simulator)

    async def shows(self, index: int, within: float = RECOVERY_S) -> None:
        """Give the device this reading, and wait until it is served."""
        subject = self.subject
        subject.set_reading(self.simulator, subject.readings[index])
        await until(lambda: self.state.get(subject.reading) == subject.readings[index], within)

    async def write(self, times: int = 1) -> Outcome:
        try:
            writes = [self.rig.as_write(*self.subject.write)] * times
            await self.rig.gateway.gate.submit("dev", writes, "contract")
        except WriteError as error:
            return error.outcome
        return Outcome.DONE

    def harm_replies(self, to: Callable[[bytes], bool], harm: Callable[[bytes], Pieces]) -> None:
        self.cable.to_host = lambda data: harm(data) if to(self.cable.sent[-1]) else unharmed(data)

    def refuse(self, which: Callable[[bytes], bool]) -> None:
        def answer(data: bytes) -> Pieces:
            if not which(data):
                return unharmed(data)
            self.cable.connections[-1].carry_to_host(self.subject.refusal(data))
            return []

        self.cable.to_device = answer

    async def record_replies(self, to: Callable[[bytes], bool]) -> list[bytes]:
        replies: list[bytes] = []

        def note(data: bytes) -> Pieces:
            replies.append(data)
            return unharmed(data)

        self.harm_replies(to, note)
        await asyncio.sleep(2.5)
        self.cable.restore()
        assert replies, "`is_read` matches no request"
        return replies

    async def outdate(self) -> None:
        """Move on from the first reading. From now on `assert_nothing_old` fails on it."""
        await self.shows(1)
        await asyncio.sleep(5)
        self.seen.clear()
        self._note(self.state)

    def assert_nothing_old(self) -> None:
        seen = self.seen[self.subject.reading]
        assert seen <= set(self.subject.readings[1:]), f"{self.subject.reading} was {seen}"


@contextlib.asynccontextmanager
async def _bench(subject: Subject, *, online: bool = True) -> AsyncIterator[_Bench]:
    rig = Rig(subject.protocol, subject.simulator(), link=subject.link, baud=subject.baud)
    async with rig:
        bench = _Bench(subject, rig)
        if online:
            await bench.shows(0, within=30)
            await asyncio.sleep(3)
        yield bench


@contextlib.asynccontextmanager
async def _with_twin(subject: Subject) -> AsyncIterator[_Bench]:
    """Also checks that no field takes a value by mistake, where a twin's stays the same."""
    async with _bench(subject) as twin, _bench(subject) as bench:
        for index in range(len(subject.readings)):
            await twin.shows(index)
        yield bench
        for name, values in bench.seen.items():
            if len(twin.seen[name]) == 1 and name not in subject.clock_fields:
                assert values <= twin.seen[name], f"{name} was {values}, not {twin.seen[name]}"
        assert bench.commands == 0, "polling sent a command"


Scenario = Callable[[Subject], Coroutine[Any, Any, None]]
SCENARIOS: dict[str, Scenario] = {}


def _scenario(function: Scenario) -> Scenario:
    SCENARIOS[function.__name__.lstrip("_")] = function
    return function


def run(scenario: str, subject: Subject) -> None:
    """Run one scenario on a subject. Raises AssertionError if the driver fails it."""
    run_virtual(SCENARIOS[scenario](subject))


@_scenario
async def _polling_sends_no_command(subject: Subject) -> None:
    async with _bench(subject) as bench:
        await asyncio.sleep(310)
        assert (bench.commands, bench.state.counters.outages, bench.state.warning) == (0, 0, None)


@_scenario
async def _a_write_is_sent_once_and_served_at_once(subject: Subject) -> None:
    async with _bench(subject) as bench:
        name, value = subject.write
        assert await bench.write() is Outcome.DONE
        assert bench.state.get(name) == bench.rig.as_write(name, value).value
        await asyncio.sleep(30)
        assert bench.commands == 1


@_scenario
async def _a_refused_connection_means_not_sent(subject: Subject) -> None:
    async with _bench(subject) as bench:
        bench.cable.unplug()
        assert await bench.write() is Outcome.NOT_SENT
        await asyncio.sleep(5)
        bench.cable.restore()
        await bench.shows(1)
        assert bench.commands == 0


@_scenario
async def _a_device_that_has_just_gone_silent_is_sent_nothing(subject: Subject) -> None:
    async with _bench(subject) as bench:
        bench.cable.to_host = lambda data: []
        assert await bench.write() is Outcome.NOT_SENT
        assert bench.commands == 0


@_scenario
async def _a_time_out_in_a_write_means_unknown(subject: Subject) -> None:
    async with _bench(subject) as bench:
        name = subject.write[0]
        before = bench.state.get(name)
        bench.harm_replies(subject.is_write, lambda data: [])
        assert await bench.write() is Outcome.UNKNOWN
        assert bench.state.get(name) != before, "the old value outlived a write that may be done"
        await until(lambda: bench.state.get(name) is not None, RECOVERY_S)
        await asyncio.sleep(30)
        assert bench.commands == 1


@_scenario
async def _a_late_acknowledgement_is_not_that_of_the_next_write(subject: Subject) -> None:
    async with _bench(subject) as bench:
        bench.harm_replies(subject.is_write, lambda data: [(subject.protocol.timeout + 1.5, data)])
        assert await bench.write() is Outcome.UNKNOWN
        bench.cable.restore()
        bench.cable.to_device = lambda data: [] if subject.is_write(data) else unharmed(data)
        assert await bench.write() is not Outcome.DONE


@_scenario
async def _a_refused_write_means_refused(subject: Subject) -> None:
    async with _bench(subject) as bench:
        before = bench.state.get(subject.write[0])
        bench.refuse(subject.is_write)
        assert await bench.write() is Outcome.REFUSED
        assert bench.state.get(subject.write[0]) == before
        await asyncio.sleep(30)
        assert sum(map(subject.is_write, bench.cable.sent)) == 1


@_scenario
async def _a_reload_in_a_write_ends_the_request(subject: Subject) -> None:
    for requests in range(MOMENTS):
        async with _bench(subject) as bench:
            bench.cable.sent.clear()
            writing = asyncio.create_task(bench.write(times=2))
            while len(bench.cable.sent) < requests and not writing.done():
                await asyncio.sleep(0.001)
            sent = sum(map(subject.is_write, bench.cable.sent))
            await bench.rig.remove()
            bench.state = bench.rig.add(**subject.keys)
            outcome = await writing
            await bench.shows(1, within=30)
            assert bench.commands == sent, "a command went out after the reload"
            assert (outcome is Outcome.DONE) <= (sent == 2)
            assert (outcome is Outcome.NOT_SENT) <= (sent < 2)


@_scenario
async def _a_late_reply_is_no_value(subject: Subject) -> None:
    async with _with_twin(subject) as bench:
        for moment in range(MOMENTS):
            await bench.shows(0, within=2 * RECOVERY_S)
            late = subject.protocol.timeout + 1 + moment % 4
            delays = [*[0.0] * moment, late][::-1]
            bench.cable.to_host = lambda data, left=delays: [  # type: ignore[misc]
                (left.pop() if left else 0, data)
            ]
            await until(lambda left=delays: not left)  # type: ignore[misc]
            await bench.shows(1, within=late + RECOVERY_S)
            bench.seen[subject.reading].clear()
            await asyncio.sleep(late)
            bench.assert_nothing_old()


async def _loses_only_its_own_values(subject: Subject, harm: Callable[[_Bench], None]) -> None:
    for from_the_start in (False, True):
        async with _bench(subject, online=not from_the_start) as bench:
            harm(bench)
            state = bench.state
            await asyncio.sleep(4 * STALE_AFTER_S)
            assert (state.online, state.counters.outages) == (True, 0), state.last_error
            assert state.get(subject.other) is not None
            assert state.get(subject.reading) is None
            assert state.has(subject.reading), "what cannot be read must be unknown"
            assert state.warning, "no warning says that it cannot be read"
            bench.cable.restore()
            await bench.shows(1)
            await until(lambda state=state: not state.warning, 70)  # type: ignore[misc]


@_scenario
async def _an_ignored_request_loses_only_its_own_values(subject: Subject) -> None:
    await _loses_only_its_own_values(
        subject, lambda bench: bench.harm_replies(subject.is_read, lambda data: [])
    )


@_scenario
async def _a_refused_request_loses_only_its_own_values(subject: Subject) -> None:
    await _loses_only_its_own_values(subject, lambda bench: bench.refuse(subject.is_read))


@_scenario
async def _a_reply_that_is_always_damaged_loses_only_its_own_values(subject: Subject) -> None:
    await _loses_only_its_own_values(
        subject, lambda bench: bench.harm_replies(subject.is_read, lambda data: [(0, data[:-3])])
    )


@_scenario
async def _an_unasked_frame_is_no_value(subject: Subject) -> None:
    async with _with_twin(subject) as bench:
        old = (await bench.record_replies(subject.is_read))[-1]
        await bench.outdate()
        for moment in range(3 * MOMENTS):
            began = now()
            # In place of its own reply, an old one can only be told by a number in the frame.
            await until(lambda: not subject.is_read(bench.cable.sent[-1]))
            bench.cable.connections[-1].feed(old)
            await asyncio.sleep(began + 2.004 + moment * 0.05 - now())
        await bench.shows(2)
        bench.assert_nothing_old()


@_scenario
async def _old_replies_on_a_new_connection_are_no_values(subject: Subject) -> None:
    async with _with_twin(subject) as bench:
        old = await bench.record_replies(lambda request: True)
        await bench.outdate()
        for moment in range(MOMENTS):

            def deliver(connection: CableConnection, first: int = moment) -> None:
                connection.to_host.put(0.002 * (first % 3), b"".join(old[first % len(old) :]))

            bench.cable.on_connect = deliver
            bench.cable.unplug()
            bench.cable.restore()
            await bench.shows(2 - moment % 2, within=2 * RECOVERY_S)
        bench.assert_nothing_old()


@_scenario
async def _a_reboot_is_recovered_from(subject: Subject) -> None:
    async with _bench(subject) as bench:
        for moment in range(3):
            subject.restart(bench.simulator)
            await asyncio.sleep(subject.boot_time)
            await bench.shows(1 + moment % 2)
            await asyncio.sleep(0.7)
        assert bench.commands == 0
        assert await bench.write() is Outcome.DONE


@_scenario
async def _a_silent_device_goes_offline_and_comes_back(subject: Subject) -> None:
    async with _bench(subject) as bench:
        bench.cable.silence()
        await until(lambda: not bench.state.online, STALE_AFTER_S + 0.1)
        assert await bench.write() is Outcome.NOT_SENT
        await asyncio.sleep(60)
        bench.cable.restore()
        await bench.shows(1)
        assert bench.commands == 0
