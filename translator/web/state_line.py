"""A device's state: how grave it is, and a few words for it.

A mapping chooses only words. The level comes from the alarms, so no mapping can make trouble, or
what is not known, look fine.
"""

import re
from collections import Counter
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from translator.core.fields import Severity
from translator.core.store import DeviceState
from translator.core.summary import Summary
from translator.core.text import printable

MAX_PHRASES = 3


class Level(StrEnum):
    """How much a device or a value needs attention, the most first."""

    OFFLINE = "offline"
    CRITICAL = "critical"
    WARNING = "warning"
    UNKNOWN = "unknown"
    GOOD = "good"
    PLAIN = "plain"
    """It answers, but has no alarms that could say whether all is well."""


RANK = {level: position for position, level in enumerate(Level)}


class StateLine(NamedTuple):
    """The state in words. `text` says what gives the level, and `detail` what else holds."""

    level: Level
    text: str
    detail: str = ""


class _Said(NamedTuple):
    text: str
    alarms: frozenset[str]
    """The active alarms that the text stands for."""


def level_of(state: DeviceState, summary: Summary) -> Level:
    """Quick enough to ask of every device of a site."""
    if not state.online:
        return Level.OFFLINE
    if standing := state.alarm_states.standing.values():
        is_critical = any(alarm.severity is Severity.CRITICAL for alarm in standing)
        return Level.CRITICAL if is_critical else Level.WARNING
    if _doubt(state, summary):
        return Level.UNKNOWN
    if state.warnings or state.failing:
        return Level.WARNING
    return Level.GOOD if _has_alarms(state) else Level.PLAIN


def state_line(state: DeviceState, summary: Summary) -> StateLine:
    """The level, with the mapping's words where it has some and the alarms' own elsewhere."""
    level = level_of(state, summary)
    if level is Level.OFFLINE:
        return StateLine(level, "No contact")
    said = list(_phrases(state, summary))
    calm = [each.text for each in said if not each.alarms]
    trouble, unsaid = _alarm_words(state, [each for each in said if each.alarms])
    more = [_counted("<count> more alarm(s)", unsaid)] if unsaid else []
    if doubt := _doubt(state, summary):
        (more if trouble else trouble).append(doubt)
    if not trouble and level is Level.WARNING:
        trouble.append("Not answering" if state.failing else "Has a warning")
    if trouble:
        return StateLine(level, _joined(trouble), _joined(more + calm))
    if level is Level.PLAIN:
        return StateLine(level, _joined(calm) or "Online", "no alarm or limit watches it")
    return StateLine(level, _joined(calm) or "No alarms")


def _has_alarms(state: DeviceState) -> bool:
    return any(map(state.has, state.catalog.alarms))


def _doubt(state: DeviceState, summary: Summary) -> str | None:
    """What is not known, of all that could be trouble. Alarms that stand speak for themselves."""
    alarms, unknown = state.alarm_states, state.unknown_fields
    for field in summary.needed:
        if field.label(state.get(field.name)) is None:
            return "State unknown"
    if count := len(alarms.unknown_since.keys() - alarms.standing.keys()):
        return _counted("<count> alarm(s) cannot be read", count)
    if not unknown:
        return None
    if (summary.state_fields & unknown).difference(alarms.standing):
        return "State partly unknown"
    return None if _has_alarms(state) else _counted("<count> value(s) unknown", len(unknown))


def _phrases(state: DeviceState, summary: Summary) -> Iterator[_Said]:
    for phrase in summary.state:
        had = [field for field in phrase.fields if state.has(field.name)]
        labels = {field.name: field.label(state.get(field.name)) for field in had}
        counts = Counter(labels.values())
        for label, words in phrase.words.items():
            if counts[label] or ("<total>" in words and had and None not in counts):
                names = (name for name in state.alarms if labels.get(name) == label)
                text = _counted(words.replace("<total>", str(len(had))), counts[label])
                yield _Said(text, frozenset(names))


def _alarm_words(state: DeviceState, said: list[_Said]) -> tuple[list[str], int]:
    """Words for the alarms, and how many they leave out. They never leave out the gravest."""
    standing = state.alarm_states.standing

    def is_mild(names: frozenset[str]) -> bool:
        return not any(standing[name].severity is Severity.CRITICAL for name in names)

    said = said[:MAX_PHRASES]
    others = [
        (name, alarm)
        for name, alarm in sorted(standing.items())
        if not any(name in each.alarms for each in said)
    ]
    texts = [each.text for each in said]
    if others:
        name, alarm = min(others, key=lambda pair: pair[1].severity is not Severity.CRITICAL)
        is_graver = alarm.severity is Severity.CRITICAL and all(is_mild(at.alarms) for at in said)
        if is_graver or not said:
            text = state.alarm_states.current(name).text
            texts.insert(0, text if name in state.alarms else f"Not cleared: {text}")
            others.pop()
    return texts, len(others)


def _counted(words: str, count: int) -> str:
    return re.sub(r"\((e?s)\)", "" if count == 1 else r"\1", words).replace("<count>", str(count))


def _joined(texts: list[str]) -> str:
    return printable(" · ".join(texts))
