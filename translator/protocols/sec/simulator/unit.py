"""What every simulated unit does, in the fields' own names and units."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterable
from datetime import datetime, timedelta

from translator.core.clock import now
from translator.core.fields import Value
from translator.protocols.sec.fields import ITEMS_BY_NAME
from translator.protocols.sec.items import Item

Values = dict[str, Value]
CLOCK_FORMATS = {"device.date": "%Y%m%d", "device.time": "%H%M%S"}


class SimulatedUnit(ABC):
    """The base of a simulated UPS or auxiliary unit.

    It has no timers: whenever it is looked at, it catches up with the clock.
    """

    def __init__(self, address: int, *, lively: bool) -> None:
        self.address = address
        self.settings: Values = {"device.baud": 3, "device.response_time": 200}
        """What survives a power cycle."""
        self.overrides: dict[str, Value | None] = {}
        """Values to give whatever else happens; None is "unavailable just now"."""
        self.lacks: set[str] = set()
        """Fields to deny having."""
        self._lively = lively
        self._clock = (datetime.now().replace(microsecond=0), now())

    @abstractmethod
    def restart(self) -> None:
        """Forget all that a power cycle loses."""

    @abstractmethod
    def _catch_up(self) -> None: ...

    @abstractmethod
    def _measure(self, group: int) -> Values:
        """What is no setting. It may give other groups' values too."""

    @abstractmethod
    def _act(self, name: str, value: int) -> bool:
        """Whether the unit accepts the action."""

    def values(self, groups: Iterable[int] = range(1, 31)) -> dict[str, Value | None]:
        """The present values of at least these groups."""
        self._catch_up()
        values: dict[str, Value | None] = dict(self.settings)
        for group in groups:
            values |= self._calendar() if group == 30 else self._measure(group)
        values |= self.overrides
        for name in self.lacks:
            values.pop(name, None)
        return values

    def set(self, item: Item, value: Value) -> bool:
        """Whether the unit accepts the value."""
        field = item.field
        if not field.writable or field.name not in self.values([item.group]):
            return False
        if isinstance(value, str):
            valid = len(value) <= (field.max_length or 0)
        else:
            low, high = field.range or (0, 0)
            valid = value in field.labels if field.labels else low <= value <= high
        if not valid:
            return False
        if field.action:
            return self._act(field.name, int(value))
        if field.name in CLOCK_FORMATS:
            return self._set_clock(self._calendar() | {field.name: value})
        self.settings[field.name] = value
        return True

    def _setting(self, name: str) -> float:
        return float(self.settings[name])

    def _wobble(self, middle: float, by: float, phase: float = 0) -> float:
        """Changes once a second, so that two readers of one moment agree."""
        return middle + by * math.sin(int(now()) / 7 + phase + self.address) * self._lively

    def _calendar(self) -> Values:
        moment = self._clock[0] + timedelta(seconds=now() - self._clock[1])
        return {name: moment.strftime(pattern) for name, pattern in CLOCK_FORMATS.items()}

    def _set_clock(self, texts: Values) -> bool:
        try:
            moment = datetime.strptime("{} {}".format(*texts.values()), "%Y%m%d %H%M%S")
        except ValueError:
            return False
        if moment.year >= datetime.max.year:
            return False
        self._clock = (moment, now())
        return True


def as_the_wire_has_it(values: dict[str, float]) -> Values:
    """Rounded to each field's decimals."""
    rounded: Values = {}
    for name, value in values.items():
        decimals = ITEMS_BY_NAME[name].field.decimals
        rounded[name] = round(value, decimals) if decimals else round(value)
    return rounded


def seconds_until(moment: float | None, idle: int) -> int:
    """What a countdown reads, or `idle` if none runs."""
    return idle if moment is None else math.ceil(moment - now())
