"""The last minutes of each number and label, for the devices most lately looked at."""

import asyncio
import itertools
import math
from array import array

from translator.core.clock import now
from translator.core.store import DeviceState, Store

SAMPLE_SECONDS = 5.0
SAMPLES = 120
MAX_DEVICES = 32
MAX_FIELDS = 1000


class _History:
    """One device's series. All are equally long, and end at the latest sample. NaN is a gap."""

    def __init__(self, state: DeviceState) -> None:
        self.state = state
        self.series: dict[str, array[float]] = {}
        self._length = 0
        self.sample()

    def sample(self, missed: int = 0) -> None:
        self.state.refresh()
        numbers = {name: at for name, at in self.state.values.items() if not isinstance(at, str)}
        for name in numbers:
            if name not in self.series and len(self.series) < MAX_FIELDS:
                self.series[name] = array("d", [math.nan] * self._length)
        for name, samples in self.series.items():
            samples.extend([math.nan] * missed + [numbers.get(name, math.nan)])
            del samples[:-SAMPLES]
        self._length = min(self._length + missed + 1, SAMPLES)


class Trends:
    """The samples behind the small lines in the table of fields."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._histories: dict[str, _History] = {}
        self._timer: asyncio.TimerHandle | None = None

    def start(self) -> None:
        """Start sampling, also after a reload. The first devices are followed until others are."""
        devices = self._store.devices
        kept = {name: at for name, at in self._histories.items() if devices.get(name) is at.state}
        others = (name for name in devices if name not in kept)
        spare = itertools.islice(others, MAX_DEVICES - len(kept))
        self._histories = {name: _History(devices[name]) for name in spare} | kept
        if self._timer is None:
            self._sample_later()

    def stop(self) -> None:
        """Forget everything."""
        if self._timer:
            self._timer.cancel()
        self._timer, self._histories = None, {}

    def of(self, state: DeviceState) -> dict[str, list[float | None]]:
        """A device's samples by field, oldest first. It is followed from now on."""
        history = self._histories.pop(state.name, None) or _History(state)
        self._histories[state.name] = history
        if len(self._histories) > MAX_DEVICES:
            del self._histories[next(iter(self._histories))]
        return {
            name: [sample if math.isfinite(sample) else None for sample in samples]
            for name, samples in history.series.items()
        }

    def _sample_later(self) -> None:
        self._timer = asyncio.get_running_loop().call_later(SAMPLE_SECONDS, self._sample, now())

    def _sample(self, previous: float) -> None:
        self._sample_later()
        missed = min(round((now() - previous) / SAMPLE_SECONDS) - 1, SAMPLES)
        for history in self._histories.values():
            history.sample(missed)
