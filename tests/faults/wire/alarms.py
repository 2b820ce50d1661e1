"""The oracle's judge of alarms: none reads normal, and none is cleared, while it is active."""

import math
from collections import defaultdict

from translator.core.alarms import AlarmState
from translator.core.clock import now


class AlarmJudge:
    def __init__(self, subject, oracle):
        self._subject, self._oracle = subject, oracle
        self._codes = defaultdict(dict)
        """For each device and alarm in the subject's truth, the values that mean active."""
        self._truth = {}
        self._normal_at = defaultdict(lambda: -math.inf)
        self._served_active_at = {}
        self._states = set()

    def note_truth(self, device, truth):
        self._truth[device] = truth
        moment = now()
        for name, codes in self._codes[device].items():
            if truth.get(name) not in codes:
                self._normal_at[device, name] = moment

    def check(self, state, served):
        """Call with all that is served, at least once a second."""
        device, subject, alarms = state.name, self._subject, state.alarm_states
        if state not in self._states:
            self._states.add(state)
            state._store.on_alarm.append(lambda of, news: of is state and self._heard(of, news))
        truth = self._truth.get(device, {})
        for field in state.catalog.alarms.values():
            if field.name not in truth and not state.has(field.name):
                continue
            name = field.name if field.name in truth else subject.true_name(field.name, served)
            if name not in truth:
                continue
            key = device, name
            if name not in self._codes[device]:
                self._codes[device][name] = set(map(field.code, field.alarm_labels))
                self._normal_at[key] = now()
            self._oracle.counts["alarms"] += 1
            shown, active_for = alarms.state(field.name), now() - self._normal_at[key]
            if shown is AlarmState.ACTIVE:
                self._served_active_at[device, field.name] = name, now()
            elif state.online and active_for > self._patience(state, name):
                topic, text = f"{device} {field.name}", f"active for {active_for:.1f} s"
                if shown is not AlarmState.UNKNOWN:
                    self._oracle.complain("hidden", topic, f"{text}, and {shown or 'unsupported'}")
                elif alarms.count == 0:
                    self._oracle.complain("hidden", topic, f"{text}, and the count is 0")

    def _patience(self, state, name):
        return state.stale_after + self._subject.period(name) + self._subject.transit

    def _heard(self, state, news):
        device = state.name
        if news.raised or (device, news.field) not in self._served_active_at:
            return
        self._oracle.look_at_devices()
        self._oracle.counts["cleared"] += 1
        name, active_at = self._served_active_at[device, news.field]
        # The reading that ended it came after the last one that had it.
        if self._normal_at[device, name] < active_at - self._subject.transit:
            self._oracle.complain(
                "cleared", f"{device} {news.field}", f"{news.text!r}, while active"
            )
