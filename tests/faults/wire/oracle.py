"""Holds what is served, and what is sent, against what the simulated devices really did."""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass

from tests.faults.wire.alarms import AlarmJudge
from tests.faults.wire.subject import PlannedWrite
from translator.core.clock import now
from translator.core.gate import Reason

ROUNDING = 0.002


@dataclass
class _Asked:
    write: PlannedWrite
    began: float
    had_effect: bool
    sent: int = 0
    received: int = 0


class Oracle:
    def __init__(self, subject):
        self._subject = subject
        self._last_true = {name: defaultdict(dict) for name in subject.devices}
        """By device, field and value."""
        self._written_at = {}
        self._asked = {}
        self._sent_before = set()
        self.violations = {}
        """The first of each kind, for each field."""
        self.counts = Counter()
        self._alarms = AlarmJudge(subject, self)

    def complain(self, kind, topic, text):
        self.violations.setdefault((kind, topic), f"at {now():.2f} s, {topic}: {text}")

    def look_at_devices(self):
        moment = now()
        for device, history in self._last_true.items():
            truth = self._subject.truth(device)
            self._alarms.note_truth(device, truth)
            for name, value in truth.items():
                history[name][value] = moment

    def last_true(self, device, name, value):
        history = self._last_true[device][name]
        if not isinstance(value, float):
            return history.get(value, -math.inf)
        if history.get(value, -math.inf) > now() - 1:
            return history[value]
        numbers = (each for each in history if isinstance(each, int | float))
        near = [history[each] for each in numbers if abs(each - value) < ROUNDING]
        return max(near, default=-math.inf)

    def check_served(self, state, fields=None):
        subject, device, moment = self._subject, state.name, now()
        served = dict(state.values)
        if fields is None:
            self._alarms.check(state, served)
        for field in served if fields is None else served.keys() & fields:
            if (name := subject.true_name(field, served)) is None:
                continue
            value, topic = served[field], f"{device} {field}"
            true_at = self.last_true(device, name, value)
            self.counts["values"] += 1
            if true_at == -math.inf:
                self.complain("wrong", topic, f"it never had {value!r}")
            elif moment - true_at > state.stale_after + subject.period(name) + subject.transit:
                self.complain("stale", topic, f"{value!r} ended {moment - true_at:.1f} s ago")
            elif true_at < self._written_at.get((device, name), 0):
                self.complain("stale", topic, f"{value!r} is from before an accepted write")

    def is_fresh(self, state, since):
        served = state.values
        names = {field: self._subject.true_name(field, served) for field in served}
        watched = self._subject.watched(state.name)
        times = [
            self.last_true(state.name, name, served[field])
            for field, name in names.items()
            if name in watched
        ]
        return len(times) == len(watched) and min(times) >= since

    def write_begins(self, write):
        self.look_at_devices()
        self._asked[write.device] = _Asked(write, now(), self._has_effect(write, now()))

    def sent(self, data):
        if (command := self._subject.command_in(data)) is None:
            return
        self._sent_before.add(command)
        asked = self._asking_for(command)
        if asked is None:
            self.complain("unasked", "the link", f"{command!r} was sent")
            return
        asked.sent += 1
        if asked.sent > 1:
            self.complain("twice", asked.write.field, f"{command!r} was sent again")

    def received(self, request):
        command = self._subject.as_received(request)
        if asked := self._asking_for(command):
            asked.received += 1
        if command not in self._sent_before:
            self.complain("unasked", "the device", f"it received {command!r}")

    def write_ends(self, write, failure):
        self.look_at_devices()
        asked, topic = self._asked.pop(write.device), f"{write.device} {write.field}"
        has_effect = self._has_effect(write, asked.began)
        self.counts["writes"] += 1
        if failure is None:
            self.counts["accepted"] += 1
            if not (asked.received and has_effect is not False):
                self.complain("not done", topic, f"{write.value!r} was reported as accepted")
            elif write.effect:
                self._written_at[write.device, write.effect[0]] = asked.began
        elif failure.reason is Reason.REJECTED:
            if asked.received and has_effect and not (asked.had_effect or write.has_other_causes):
                self.complain("done", topic, f"{write.value!r} was reported as {failure}")
        elif asked.received and failure.reason is not Reason.NO_ANSWER:
            self.complain("done", topic, f"{write.value!r} was received, and reported as {failure}")

    def _has_effect(self, write, since):
        return self.last_true(write.device, *write.effect) >= since if write.effect else None

    def _asking_for(self, command):
        return next((each for each in self._asked.values() if each.write.command == command), None)
