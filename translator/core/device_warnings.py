"""A device's warnings: announcing each once, and making them when sight of a value is lost."""

from __future__ import annotations

import asyncio
import math
import re
import weakref
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from translator.core.alarm_text import given_name
from translator.core.clock import now
from translator.core.corrections import unlabelled
from translator.core.pacing import Pace

if TYPE_CHECKING:
    from translator.core.store import DeviceState

MAX_WARNINGS = 256
"""Topics of one device. A warning of one more topic is dropped."""
MAX_TEXTS_PER_TOPIC = 8
MAX_CAUSES = 5
MAX_FIELDS_NAMED = 3
END_DELAY_S = 30.0
"""A warning that is back within this many seconds is the same one."""
NEWS_AT_ONCE = 10
NEWS_INTERVAL_S = 10.0
TIMER_SLACK_S = 0.001
"""A timer may fire a hair early."""


class WarningNews(NamedTuple):
    """The announcement that a warning began or ended."""

    began: bool
    text: str


@dataclass
class _Told:
    text: str = ""
    gists: set[str] = field(default_factory=set)
    ends_at: float = math.inf


class _Timer:
    """One pending call, at the earliest of the moments asked for."""

    def __init__(self, callback: Callable[[], None]) -> None:
        self._callback = callback
        self._handle: asyncio.TimerHandle | None = None

    def call_by(self, moment: float) -> None:
        if moment < (self._handle.when() if self._handle else math.inf):
            self.cancel()
            self._handle = asyncio.get_running_loop().call_at(moment, self._fire)

    def close(self) -> None:
        self.cancel()
        self._callback = lambda: None

    def cancel(self) -> None:
        if self._handle:
            self._handle.cancel()
        self._handle = None

    def _fire(self) -> None:
        self._handle = None
        self._callback()


class Warnings:
    """The standing warnings of one device, each announced when it begins and when it ends.

    One that comes and goes, or whose text only counts, is announced once.
    """

    def __init__(self, tell: Callable[[WarningNews], None]) -> None:
        self.texts: dict[str, str] = {}
        """By topic."""
        self._tell = tell
        self._told: dict[str, _Told] = {}
        self._pace = Pace(NEWS_INTERVAL_S, NEWS_AT_ONCE)
        self._timer = _Timer(self._announce)

    def set(self, topic: str, text: str | None) -> None:
        """Set the warning of a topic, or end it with None."""
        if text == self.texts.get(topic):
            return
        if text is None:
            del self.texts[topic]
        elif topic in self.texts or len(self.texts) < MAX_WARNINGS:
            self.texts[topic] = text
        if told := self._told.get(topic):
            told.ends_at = now() + END_DELAY_S if text is None else math.inf
        self._announce()

    def close(self) -> None:
        """Announce no more."""
        self._timer.close()
        self._tell = lambda news: None

    def _announce(self) -> None:
        for topic, told in list(self._told.items()):
            if told.ends_at > now() + TIMER_SLACK_S:
                self._timer.call_by(told.ends_at)
            elif self._take_turn():
                del self._told[topic]
                self._tell(WarningNews(False, f"warning ended: {told.text}"))
        for topic, text in list(self.texts.items()):
            told, gist = self._told.get(topic) or _Told(), _gist(text)
            if gist in told.gists or len(told.gists) >= MAX_TEXTS_PER_TOPIC:
                continue
            if not self._take_turn():
                return
            told.text = text
            told.gists.add(gist)
            self._told[topic] = told
            self._tell(WarningNews(True, f"warning: {text}"))

    def _take_turn(self) -> bool:
        if (delay := self._pace.delay()) > TIMER_SLACK_S:
            self._timer.call_by(now() + delay)
            return False
        self._pace.spend()
        return True


class LostSight:
    """Warns of what an online device no longer shows, with one warning for each cause.

    That is each field that its driver calls unreadable, and each alarm that stays unknown for
    `stale_after`. While the device is offline the warnings stay as they were.
    """

    def __init__(self, device: DeviceState) -> None:
        self.fields: frozenset[str] = frozenset()
        """Those that the warnings are about."""
        self._device = device
        self._topics: Collection[str] = ()
        self._timer = _Timer(self.look)

    def look(self) -> None:
        """Bring the warnings up to date."""
        device = self._device
        if not device.online:
            return
        causes = dict(device.causes)
        for name, since in device.alarm_states.unknown_since.items():
            due = since + device.stale_after
            if name in causes:
                continue
            if due <= now() + TIMER_SLACK_S or name in self.fields:
                causes[name] = self._cause(name)
            else:
                self._timer.call_by(due)
        self.fields = frozenset(causes)
        texts = self._texts(causes)
        ended, self._topics = set(self._topics).difference(texts), texts
        for topic, text in (dict.fromkeys(ended) | texts).items():
            device.warn(topic, text)

    def look_later(self) -> None:
        """Look when an alarm that became unknown just now is due for a warning."""
        self._timer.call_by(now() + self._device.stale_after)

    def close(self) -> None:
        """Look no more."""
        self._timer.close()
        self._device = weakref.proxy(self._device)

    def _cause(self, name: str) -> str:
        device = self._device
        if (code := device.get(name)) is not None:
            return unlabelled(code)
        rule = device.catalog.rule_of.get(name)
        inputs = rule.inputs if rule else ()
        if inputs and not any(map(device.has, inputs)):
            return f"the device has no {inputs[0]}"
        given = (device.causes[at] for at in inputs if at in device.causes)
        return next(given, "no reading comes from the device")

    def _texts(self, causes: dict[str, str]) -> dict[str, str]:
        groups: dict[str, list[str]] = {}
        gists = {cause: _gist(cause) for cause in set(causes.values())}
        for name, cause in causes.items():
            topic = f"unreadable: {gists[cause]}"
            if topic in groups or len(groups) < MAX_CAUSES:
                groups.setdefault(topic, []).append(name)
        return {
            topic: f"cannot read {self._listed(names)}: {causes[names[0]]}"
            for topic, names in groups.items()
        }

    def _listed(self, names: list[str]) -> str:
        shown = []
        for name in names[:MAX_FIELDS_NAMED]:
            entry = self._device.catalog.get(name)
            given = given_name(self._device, entry) if entry else ""
            shown.append(f"{name} ({given})" if given else name)
        more = len(names) - len(shown)
        return ", ".join(shown) + (f" and {more} more" if more else "")


def _gist(text: str) -> str:
    """The text without its numbers, which may be counters or readings."""
    return re.sub(r"\d+", "#", text)
