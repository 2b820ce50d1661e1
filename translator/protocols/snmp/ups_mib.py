"""What a UPS card's answers mean, where cards stray from UPS-MIB (RFC 1628). No I/O."""

import contextlib
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from translator.config.scalars import parse_oid
from translator.core.conversion import Oid
from translator.core.sources import Raw
from translator.protocols.base.blocks import Missing

OBJECTS: Oid = (1, 3, 6, 1, 2, 1, 33, 1)
MANUFACTURER, MODEL = (*OBJECTS, 1, 1, 0), (*OBJECTS, 1, 2, 0)
BATTERY_STATUS, OUTPUT_SOURCE = (*OBJECTS, 2, 1, 0), (*OBJECTS, 4, 1, 0)
ALARMS_PRESENT, ALARM_DESCR = (*OBJECTS, 6, 1, 0), (*OBJECTS, 6, 2, 1, 2)
COMMUNICATIONS_LOST = (*OBJECTS, 6, 3, 20)
VITAL_SIGNS = ((*OBJECTS, 2, 3, 0), (*OBJECTS, 2, 4, 0), (*OBJECTS, 2, 5, 0), (*OBJECTS, 4, 2, 0))
"""The minutes, charge and voltage of the battery, and the output's frequency."""
MAX_LINES = 3
CHANGING = Missing("the card's alarm table keeps changing while it is read", is_absent=False)

_BATTERY_NORMAL, _SOURCE_NORMAL = 2, 3
_TELLING = {BATTERY_STATUS: (2, 3, 4), OUTPUT_SOURCE: (3, 4, 5, 6, 7)}
"""The values that a card does not give for a UPS that it cannot reach."""
_SIGNED = ((*OBJECTS, 2, 6), (*OBJECTS, 2, 7), *((*OBJECTS, 8, timer) for timer in (2, 3, 4)))
_NO_ALARM = ((0,), (0, 0))
_NO_LINE = Missing("the UPS has no such line")

Held = Raw | Missing | None


def why_no_contact(held: Mapping[Oid, Held]) -> str | None:
    """From the two states and the vital signs: what shows that the card is not hearing its UPS."""
    if not any(held[oid] in values for oid, values in _TELLING.items()):
        return "it knows neither the battery's status nor the output's source"
    signs = [value for oid in VITAL_SIGNS if isinstance(value := held[oid], int)]
    is_normal = (held[BATTERY_STATUS], held[OUTPUT_SOURCE]) == (_BATTERY_NORMAL, _SOURCE_NORMAL)
    if is_normal and len(signs) >= len(VITAL_SIGNS) - 1 and max(signs) <= 0:
        return "it calls the UPS normal, and has only zeros for it"
    return None


def without_markers(oid: Oid, raw: Held) -> Held:
    """Cards say -1 for "unknown", and an idle phase can measure a few watts below zero."""
    is_unsigned = oid[: len(OBJECTS)] == OBJECTS and oid[:-1] not in _SIGNED
    return None if is_unsigned and isinstance(raw, int) and raw < 0 else raw


class Alarms(NamedTuple):
    """One reading of upsAlarmTable."""

    rows: frozenset[Oid] = frozenset()
    doubt: Missing | None = None
    """Why an alarm that is not among the rows may be active all the same."""


class AlarmTable:
    """Judges whether a reading is whole. An empty walk alone also fits a card with no table."""

    def __init__(self) -> None:
        self._has_count = self._has_rows = False

    def read(self, count: Held, walked: Sequence[Held], has_ended: bool) -> Alarms:
        named = [_alarm_in(value) for value in walked]
        rows = [oid for oid in named if oid and oid not in _NO_ALARM]
        self._has_rows |= bool(rows)
        self._has_count |= isinstance(count, int)
        doubt = None
        if not has_ended or None in named:
            doubt = "the card's alarm table cannot be read whole"
        elif isinstance(count, int):
            # One alarm may have two rows, and be counted once or twice.
            if not len(set(rows)) <= count <= len(rows):
                doubt = f"the card counts {count} alarms, and lists {len(rows)}"
        elif self._has_count:
            doubt = "the card has stopped counting its alarms"
        elif not self._has_rows:
            return Alarms(doubt=Missing("the card shows no alarm table"))
        return Alarms(frozenset(rows), Missing(doubt, is_absent=False) if doubt else None)


def _alarm_in(value: Held) -> Oid | None:
    if isinstance(value, str):
        with contextlib.suppress(ValueError):
            value = parse_oid(value)
    if not isinstance(value, tuple):
        return None
    return value[:-1] if value[-1] == 0 and value[:-2] == COMMUNICATIONS_LOST[:-1] else value


class Lines:
    """The input, output or bypass table. Cards fill the rows of missing phases with zeros."""

    def __init__(self, group: int, count_arc: int, voltage_column: int, fewest: int = 1) -> None:
        self.count_oid = (*OBJECTS, group, count_arc, 0)
        self.entry = (*OBJECTS, group, count_arc + 1, 1)
        self.voltage = (*self.entry, voltage_column)
        self._fewest = fewest
        self._held: dict[Oid, Held] = {}
        self._rows = self._live = 0
        """The last row that has had a number, and the last that has had one above 0."""

    def has(self, oid: Oid) -> bool:
        return oid == self.count_oid or oid[:-2] == self.entry

    def note(self, held: Mapping[Oid, Held]) -> None:
        """Take the latest values of its objects."""
        self._held.update(held)
        for oid, value in held.items():
            if oid != self.count_oid and isinstance(value, int) and value >= 0:
                voltage = self._held.get((*self.voltage, oid[-1]))
                self._rows = max(self._rows, oid[-1])
                if value > 0 and (voltage > 0 if isinstance(voltage, int) else True):
                    self._live = max(self._live, oid[-1])

    def amended(self, oid: Oid, raw: Held) -> Held:
        """What to take for one of its objects."""
        count = self._count()
        if oid != self.count_oid:
            return raw if oid[-1] <= (1 if count is None else count) else _NO_LINE
        if count is not None:
            return count
        return raw if isinstance(raw, Missing) and not self._rows else None

    def _count(self) -> int | None:
        stated = self._held.get(self.count_oid)
        if isinstance(stated, int) and stated >= max(self._fewest, min(self._live, 1)):
            return min(stated, MAX_LINES)
        # With a second line alive, a dead third is a lost phase.
        return self._rows if self._live > 1 or self._rows == 1 else self._live or None


def line_tables() -> list[Lines]:
    """Those of the input, the output and the bypass."""
    return [Lines(3, 2, 3), Lines(4, 3, 2), Lines(5, 2, 2, fewest=0)]
