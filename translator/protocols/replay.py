"""A simulator that answers each request as a captured device did.

Requests are looked up by their bytes, so their order does not matter. The n-th asking gets the
n-th captured answer, at its captured pace, and the last answer then stays. A request that is not
in the capture gets none.
"""

import asyncio
import re
from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from translator.core.capture.recorder import Event, What
from translator.core.capture.rules import CaptureRules
from translator.protocols.simulation import Session, Simulator, Wire

QUIET_SECONDS = 0.2
"""After this long, bytes that are no captured request will not become one."""
MAX_REQUEST_BYTES = 4096
MAX_PAUSE_SECONDS = 60.0

_CONNECTING = b""
"""The key of what the device said before any request."""


@dataclass
class _Answer:
    request: bytes
    events: list[Event] = field(default_factory=list)
    """With their times counted from the request."""


class Replay(Simulator):
    """Plays a capture's events. `unknown` gets the bytes of each request that it lacks."""

    def __init__(
        self,
        events: Sequence[Event],
        rules: CaptureRules,
        unknown: Callable[[bytes], None] = lambda request: None,
    ) -> None:
        self.rules, self.unknown = rules, unknown
        self.told = {event.data for event in events if event.what is What.TOLD}
        self._answers: dict[bytes, deque[_Answer]] = {}
        answers, asked_at = deque([_Answer(b"")]), 0.0
        for event in events:
            if event.what in (What.OPENED, What.REQUEST):
                answers = self._answers.setdefault(rules.key(event.data), deque())
                answers.append(_Answer(event.data))
                asked_at = event.time
            elif event.what in (What.RECEIVED, What.HUNG_UP):
                delay = min(event.time - asked_at, MAX_PAUSE_SECONDS)
                answers[-1].events.append(event._replace(time=delay))
        if len(answers) > 1:
            answers.pop()  # the capture may have ended in the middle of it
        self._starred = {
            key: re.compile(b"(.+?)".join(map(re.escape, re.split(rb"\*+", key))) + rb"\Z", re.S)
            for key in self._answers
            if not rules.knows_logins and 0 < len(re.findall(rb"\*+", key)) <= 2
        }

    def connect(self, wire: Wire) -> Session:
        return _ReplaySession(self, wire)

    def answer(self, buffer: bytes) -> tuple[list[Event], bytes, bytes] | None:
        """The answer to the first request in the buffer, and the bytes before and after that."""
        keyed = self.rules.key(buffer)
        found = [(keyed.find(key), -len(key), key) for key in self._answers if key and key in keyed]
        if found:
            start, _, key = min(found)
            after = keyed[start + len(key) :]
            request = buffer[start : len(buffer) - len(after)]
            return self.events_for(key, request), buffer[:start], after
        for key, pattern in self._starred.items():
            if match := pattern.search(buffer):
                return self.events_for(key, match[0]), buffer[: match.start()], b""
        return None

    def events_for(self, key: bytes, request: bytes) -> list[Event]:
        """The next answer to the request that has this key."""
        if not (answers := self._answers.get(key)):
            return []
        answer = answers.popleft() if len(answers) > 1 else answers[0]
        reads = [event for event in answer.events if event.what is What.RECEIVED]
        if request == answer.request or not reads:
            return answer.events
        reply = self.rules.answer(b"".join(read.data for read in reads), answer.request, request)
        hang_ups = (event for event in answer.events if event.what is What.HUNG_UP)
        return [reads[0]._replace(data=reply), *hang_ups]


class _ReplaySession(Session):
    def __init__(self, replay: Replay, wire: Wire) -> None:
        self._replay, self._wire = replay, wire
        self._loop = asyncio.get_running_loop()
        self._buffer = b""
        self._due: deque[Event] = deque()
        self._playing: asyncio.TimerHandle | None = None
        self._quiet: asyncio.TimerHandle | None = None
        self._begin(replay.events_for(_CONNECTING, b""))

    def receive(self, data: bytes) -> None:
        self._buffer = (self._buffer + data)[-MAX_REQUEST_BYTES:]
        while found := self._replay.answer(self._buffer):
            events, skipped, self._buffer = found
            self._pass_over(skipped)
            self._begin(events)
        if self._quiet:
            self._quiet.cancel()
        self._quiet = self._loop.call_later(QUIET_SECONDS, self._give_up)

    def close(self) -> None:
        for timer in (self._playing, self._quiet):
            if timer:
                timer.cancel()

    def _give_up(self) -> None:
        self._pass_over(self._buffer)
        self._buffer = b""

    def _pass_over(self, data: bytes) -> None:
        rest = data
        for told in self._replay.told:
            rest = rest.replace(told, b"")
        if rest:
            self._replay.unknown(self._replay.rules.key(data))

    def _begin(self, events: Sequence[Event]) -> None:
        # What is left of the last answer came before this request in the capture.
        while self._due:
            if (event := self._due.popleft()).what is What.RECEIVED:
                self._wire.send(event.data)
        began = self._loop.time()
        self._due.extend(event._replace(time=began + event.time) for event in events)
        self._wait()

    def _wait(self) -> None:
        if self._playing:
            self._playing.cancel()
        if self._due:
            self._playing = self._loop.call_at(self._due[0].time, self._play)

    def _play(self) -> None:
        if (event := self._due.popleft()).what is What.RECEIVED:
            self._wire.send(event.data)
        else:
            self._wire.hang_up()
        self._wait()


async def replay_datagrams(events: Sequence[Event], send: Callable[[bytes], object]) -> None:
    """Send a capture's datagrams at their captured pace."""
    last = None
    for event in events:
        if event.what is What.DATAGRAM:
            await asyncio.sleep(0 if last is None else min(event.time - last, MAX_PAUSE_SECONDS))
            last = event.time
            send(event.data)
