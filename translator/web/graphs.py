"""The last hour and day of the key values, in a fixed amount of memory."""

import asyncio
import logging
import math
import time
from array import array
from collections.abc import Iterator, Mapping
from typing import NamedTuple
from weakref import WeakKeyDictionary

from translator.config.model import Device
from translator.core.clock import now
from translator.core.fields import Kind
from translator.core.mapping import DeviceMapping
from translator.core.store import DeviceState, Store
from translator.core.summary import Item, KeyValue
from translator.web.default_summary import summary_of
from translator.web.summary_report import has, key_value, key_values, value_of
from translator.web.turns import Json, in_turns

SAMPLE_SECONDS = 10
HOUR_SAMPLES = 360
BUCKET_SAMPLES = 30
DAY_BUCKETS = 288
MAX_GRAPHS = 2000
"""Each takes 4.4 kB."""
MAX_DEVICE_GRAPHS = 300
MAX_MAGNITUDE = 3e38
"""Of a float32."""
SPANS = {"hour": SAMPLE_SECONDS, "day": SAMPLE_SECONDS * BUCKET_SAMPLES}
"""The seconds between two points."""

log = logging.getLogger("translator.web")


class Points(NamedTuple):
    """A graph's points, oldest first. None is a gap."""

    lows: list[float | None]
    highs: list[float | None]
    partial: list[int]
    """The positions of the points that were unknown for some of their time."""


class Series:
    """The samples of one value. Sample number n is taken at n * SAMPLE_SECONDS of the clock."""

    __slots__ = ("_counts", "_first", "_highs", "_hour", "_latest", "_lows")

    def __init__(self, number: int) -> None:
        self._first, self._latest = number, number - 1
        self._hour = array("f", [math.nan]) * HOUR_SAMPLES
        self._lows = array("f", [0]) * DAY_BUCKETS
        self._highs = array("f", [0]) * DAY_BUCKETS
        self._counts = bytearray(DAY_BUCKETS)

    def add(self, number: int, value: float | None) -> None:
        """Take a sample. Those that were missed before it are gaps."""
        if number <= self._latest:
            return
        if number > self._latest + 1 or number % BUCKET_SAMPLES == 0:
            self._advance(number)
        self._latest = number
        if value is None or abs(value) > MAX_MAGNITUDE:
            self._hour[number % HOUR_SAMPLES] = math.nan
            return
        self._hour[number % HOUR_SAMPLES] = value
        bucket = number // BUCKET_SAMPLES % DAY_BUCKETS
        is_first = not self._counts[bucket]
        if is_first or value < self._lows[bucket]:
            self._lows[bucket] = value
        if is_first or value > self._highs[bucket]:
            self._highs[bucket] = value
        self._counts[bucket] += 1

    def hour(self, number: int) -> Points:
        """The samples up to this one."""
        kept = range(self._latest - HOUR_SAMPLES + 1, self._latest + 1)
        samples = [
            _short(self._hour[at % HOUR_SAMPLES]) if at in kept else None
            for at in range(number - HOUR_SAMPLES + 1, number + 1)
        ]
        return Points(samples, samples, [])

    def day(self, number: int) -> Points:
        """The least and the greatest sample of each bucket, up to the one that has this sample."""
        points, last = Points([], [], []), number // BUCKET_SAMPLES
        latest = self._latest // BUCKET_SAMPLES
        for position, bucket in enumerate(range(last - DAY_BUCKETS + 1, last + 1)):
            at, start = bucket % DAY_BUCKETS, bucket * BUCKET_SAMPLES
            count = self._counts[at] if latest - DAY_BUCKETS < bucket <= latest else 0
            points.lows.append(_short(self._lows[at]) if count else None)
            points.highs.append(_short(self._highs[at]) if count else None)
            if 0 < count < min(start + BUCKET_SAMPLES, number + 1) - max(start, self._first):
                points.partial.append(position)
        return points

    def _advance(self, number: int) -> None:
        for at in range(max(self._latest, number - HOUR_SAMPLES) + 1, number + 1):
            self._hour[at % HOUR_SAMPLES] = math.nan
        last = number // BUCKET_SAMPLES
        for at in range(max(self._latest // BUCKET_SAMPLES, last - DAY_BUCKETS) + 1, last + 1):
            self._counts[at % DAY_BUCKETS] = 0


_Key = tuple[str, str | None]
_NUMBERS: WeakKeyDictionary[DeviceMapping, dict[_Key, Item]] = WeakKeyDictionary()


class Graphs:
    """Samples the site's first devices while there is room, and any that someone opens."""

    def __init__(self, store: Store) -> None:
        self.count = 0
        self._store = store
        self._devices: Mapping[str, Device] = {}
        self._followed: dict[str, dict[_Key, Series]] = {}
        """In the order in which they give up their room."""
        self._number = 0
        """Of the latest sample that all have had."""
        self._task: asyncio.Task[None] | None = None

    def start(self, devices: Mapping[str, Device]) -> None:
        """Also after a reload, which keeps the graphs of the same values of the same equipment."""
        before, self._devices = self._devices, devices
        for name, kept in list(self._followed.items()):
            if (device := devices.get(name)) is before[name]:
                continue
            if device is None or device.place != before[name].place:
                self._forget(name)
                continue
            for key in kept.keys() - _numbers_of(device.mapping).keys():
                del kept[key]
                self.count -= 1
        if self._task is None:
            self._number = _number_now()
            self._task = asyncio.create_task(self._keep_sampling())

    def stop(self) -> None:
        """Forget everything."""
        if self._task:
            self._task.cancel()
        self._task, self._followed, self.count = None, {}, 0

    async def report(self, device: Device, state: DeviceState, span: str, limit: int) -> Json:
        """The device's first graphs. It is followed from now on, at the cost of another."""
        values = _graphed(device, state)
        kept = self._followed[device.name] = self._followed.pop(device.name, {})
        new = [value.item for value in values if _key(value.item) not in kept]
        while self.count + len(new) > MAX_GRAPHS and len(self._followed) > 1:
            self._forget(next(iter(self._followed)))
        number = self._number
        self._sample(device, state, number)
        step, graphed = SPANS[span], set(values)
        shown = [at for at in key_values(state, summary_of(device.mapping)) if at in graphed]
        end = number * SAMPLE_SECONDS // step * step
        return {
            "interval": step,
            "end": round(time.time() - (now() - end), 1),
            "count": len(values),
            "graphs": await in_turns(
                key_value(state, value)
                | (series.hour(number) if span == "hour" else series.day(number))._asdict()
                for value in shown[:limit]
                if (series := kept.get(_key(value.item)))
            ),
        }

    async def sample(self, number: int) -> None:
        """Take this sample of every followed device, and of others while there is room."""
        await in_turns(self._sample_all(number))

    async def _keep_sampling(self) -> None:
        while True:
            await asyncio.sleep(max((self._number + 1) * SAMPLE_SECONDS - now(), 0))
            number = max(_number_now(), self._number + 1)
            try:
                await self.sample(number)
            except Exception:
                log.exception("internal error in sampling for the graphs")
            self._number = number

    def _sample_all(self, number: int) -> Iterator[None]:
        for name in self._devices:
            # A reload may have come between two turns.
            if self.count < MAX_GRAPHS or name in self._followed:
                device, state = self._devices.get(name), self._store.devices.get(name)
                if device and state:
                    state.refresh()
                    if state.online:
                        self._sample(device, state, number)
                yield

    def _sample(self, device: Device, state: DeviceState, number: int) -> None:
        kept = self._followed.get(device.name, {})
        for key, item in _numbers_of(device.mapping).items():
            if (series := kept.get(key)) is None:
                has_room = self.count < MAX_GRAPHS and len(kept) < MAX_DEVICE_GRAPHS
                if not (has_room and has(state, item)):
                    continue
                series = kept[key] = Series(number)
                self.count += 1
            value = value_of(state, item)
            series.add(number, None if isinstance(value, str) else value)
        if kept and device.name not in self._followed:
            # Nobody has asked for it, so it is the first to give up its room.
            self._followed = {device.name: kept} | self._followed

    def _forget(self, name: str) -> None:
        self.count -= len(self._followed.pop(name))


def _numbers_of(mapping: DeviceMapping) -> dict[_Key, Item]:
    if mapping not in _NUMBERS:
        items = (value.item for value in summary_of(mapping).values)
        _NUMBERS[mapping] = {_key(item): item for item in items if item.field.kind is Kind.NUMBER}
    return _NUMBERS[mapping]


def _graphed(device: Device, state: DeviceState) -> list[KeyValue]:
    numbers = (at for at in summary_of(device.mapping).values if at.item.field.kind is Kind.NUMBER)
    return [value for value in numbers if has(state, value.item)][:MAX_DEVICE_GRAPHS]


def _key(item: Item) -> _Key:
    return item.field.name, item.field.unit


def _number_now() -> int:
    return int(now() // SAMPLE_SECONDS)


def _short(sample: float) -> float | None:
    """Without the digits that a float32 only seems to have."""
    return None if math.isnan(sample) else float(f"{sample:.7g}")
