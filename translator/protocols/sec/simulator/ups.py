"""A simulated UPS: its mains, battery, tests and countdowns."""

import math
from typing import NamedTuple

from translator.core.clock import now
from translator.protocols.sec.fields import GROUPS
from translator.protocols.sec.simulator.unit import (
    SimulatedUnit,
    Values,
    as_the_wire_has_it,
    seconds_until,
)

TEST_SECONDS = {1: 5, 2: 10, 3: 60}
SECONDS_PER_PERCENT = 18
LOW_CHARGE = 10
IMMINENT = 5
_NO_ALARMS: Values = {item.field.name: 0 for item in GROUPS[6] if not item.field.index}


class Outage(NamedTuple):
    """A scripted mains failure, in seconds."""

    after: float
    low_after: float
    lasts: float
    repeat: bool


class SimulatedUps(SimulatedUnit):
    """A UPS of one or three phases."""

    def __init__(self, address: int, *, phases: int, outage: Outage | None, lively: bool) -> None:
        super().__init__(address, lively=lively)
        self.phases = phases
        self.test_passes, self.tests_on_battery = True, False
        self.seconds_on_mains = 0
        """What it gives as its seconds on battery while it is not."""
        self._outage, self._began = outage, now()
        self._scripted_step = 0
        self._rating = 3000 if phases == 1 else 120000
        self.settings |= {
            "ups.mfr": "Translator",
            "ups.model": f"Simulated UPS {self._rating // 1000}kVA",
            "ups.firmware": "1.0",
            "ups.id": f"UPS {address}",
            "ups.shutdown.type": 1,
            "ups.start.auto": 1,
            "input.voltage.nominal": 230,
            "input.frequency.nominal": 50.0,
            "output.voltage.nominal": 230,
            "output.frequency.nominal": 50.0,
            "ups.power.nominal": self._rating,
            "ups.realpower.nominal": self._rating * 9 // 10,
            "battery.runtime.low": 3,
            "ups.beeper.status": 2,
            "input.transfer.low": 184,
            "input.transfer.high": 264,
            "battery.date": "20240315",
            "battery.life.nominal": 1825,
            "generator.status": 0,
        }
        self._failed_at: float | None = None
        self._is_low = False
        self.restart()

    def restart(self) -> None:
        self.output_on = True
        self._line_bads = 0
        self._test_type = self._test_result = 0
        self._test_ends: float | None = None
        self._off_at: float | None = None
        self._on_at: float | None = None
        self._rebooting = False

    def fail_mains(self, at: float | None = None) -> None:
        """The mains fails now, or has failed at this time."""
        if self._failed_at is None:
            self._failed_at = now() if at is None else at
            self._line_bads += 1

    def run_low(self) -> None:
        """The mains has failed, and the battery is low."""
        self.fail_mains()
        self._is_low = True

    def restore_mains(self) -> None:
        """The mains is back, and the battery full."""
        self._failed_at, self._is_low = None, False

    def _catch_up(self) -> None:
        moment = now()
        if self._outage:
            self._follow_script(self._outage, moment - self._began)
        if self._test_ends is not None and self._test_ends <= moment:
            self._test_ends = None
            self._test_result = 1 if self.test_passes else 2 + self._test_type
        due = [
            (at, on) for at, on in ((self._off_at, False), (self._on_at, True)) if at is not None
        ]
        for at, on in sorted(due):
            if at <= moment and on:
                self.output_on, self._on_at, self._rebooting = True, None, False
            elif at <= moment:
                self.output_on, self._off_at = False, None

    def _follow_script(self, outage: Outage, elapsed: float) -> None:
        rounds, into = divmod(elapsed, outage.after + outage.lasts)
        if rounds and not outage.repeat:
            rounds, into = 1, 0
        stage = (into >= outage.after) + (into >= outage.after + outage.low_after)
        # Acting only on a new step leaves a test free to step in by hand.
        if (step := int(rounds) * 3 + stage) != self._scripted_step:
            if step // 3 != self._scripted_step // 3:
                self.restore_mains()
            if stage:
                self.fail_mains(now() - (into - outage.after))
            self._is_low, self._scripted_step = stage == 2, step

    def _act(self, name: str, value: int) -> bool:
        moment = now()
        if name == "ups.timer.shutdown":
            self._off_at = None if value < 0 else moment + value
        elif name == "ups.timer.start":
            self._on_at, self._rebooting = None if value < 0 else moment + value, False
        elif name == "ups.timer.reboot":
            self.output_on, self._on_at, self._rebooting = False, moment + value, True
        elif value > 0:
            if self._test_ends is not None or self._failed_at is not None:
                return False
            self._test_type, self._test_result = value, 2
            self._test_ends = moment + TEST_SECONDS[value]
        elif value < 0 and self._test_ends is not None:
            self._test_type, self._test_result, self._test_ends = value, 0, None
        return True

    def _measure(self, group: int) -> Values:
        match group:
            case 2:
                return as_the_wire_has_it(self._battery())
            case 3 | 4 | 5:
                return as_the_wire_has_it((self._input, self._output, self._bypass)[group - 3]())
            case 6:
                return self._alarms()
            case 7:
                detail = ("", "Passed", "Running")[self._test_result : self._test_result + 1]
                return {
                    "test.result": self._test_result,
                    "test.detail": detail[0] if detail else "Failed",
                    "test.type": self._test_type,
                }
            case 8:
                start = seconds_until(self._on_at, -1)
                return {
                    "ups.timer.shutdown": seconds_until(self._off_at, -1),
                    "ups.timer.start": -1 if self._rebooting else start,
                    "ups.timer.reboot": start if self._rebooting else -1,
                }
        return {}

    def _watts(self, n: int) -> float:
        share = self._wobble(0.35 + 0.03 * n, 0.02, n) * self.output_on
        return self._rating * 0.9 / self.phases * share

    def _is_on_battery(self) -> bool:
        is_testing = self.tests_on_battery and self._test_ends is not None
        return self._failed_at is not None or is_testing

    def _battery(self) -> dict[str, float]:
        on_battery = self._is_on_battery()
        seconds = 0 if self._failed_at is None else int(now() - self._failed_at)
        charge = max(100 - seconds // SECONDS_PER_PERCENT - on_battery, LOW_CHARGE + 1)
        charge = LOW_CHARGE if self._is_low else charge
        cells = 24 if self.phases == 1 else 240
        volts = cells * (1.8 + charge * 0.003 if on_battery else 2.27)
        watts = sum(self._watts(n) for n in range(1, self.phases + 1))
        return {
            "battery.condition": 0,
            "battery.status": self._is_low,
            "battery.charger.status": 3 if on_battery else 0,
            "battery.time_on": min(seconds, 99999) if on_battery else self.seconds_on_mains,
            "battery.runtime": charge * SECONDS_PER_PERCENT // 60,
            "battery.charge": charge,
            "battery.voltage": volts,
            "battery.current": watts / volts if on_battery else 0.2,
            "battery.temperature": self._wobble(25, 1),
        }

    def _line(self, side: str, n: int, volts: float, watts: float) -> dict[str, float]:
        return {
            f"{side}.L{n}-N.voltage": volts,
            f"{side}.L{n}-L.voltage": volts * (math.sqrt(3) if self.phases > 1 else 1),
            f"{side}.L{n}.current": watts / 0.9 / volts if volts else 0,
            f"{side}.L{n}.realpower": watts,
            f"{side}.L{n}.power": watts / 0.9,
        }

    def _mains(self, n: int) -> tuple[float, float]:
        if self._failed_at is not None:
            return 0, 0
        return self._wobble(230.4 + n, 1.5, n), self._wobble(50, 0.1)

    def _input(self) -> dict[str, float]:
        values: dict[str, float] = {"input.line_bads": self._line_bads, "input.phases": self.phases}
        for n in range(1, self.phases + 1):
            volts, values[f"input.L{n}.frequency"] = self._mains(n)
            values |= self._line("input", n, volts, self._watts(n) * 1.06 if volts else 0)
        return values

    def _output(self) -> dict[str, float]:
        source = self._is_on_battery() if self.output_on else 7
        values: dict[str, float] = {
            "output.source": source,
            "output.frequency": 50 * self.output_on,
            "output.phases": self.phases,
        }
        for n in range(1, self.phases + 1):
            watts = self._watts(n)
            values |= self._line("output", n, self._wobble(230, 0.2, n) * self.output_on, watts)
            values[f"output.L{n}.powerfactor"] = 0.9
            values[f"output.L{n}.load"] = 100 * watts * self.phases / (self._rating * 0.9)
        return values

    def _bypass(self) -> dict[str, float]:
        values = {"bypass.frequency": self._mains(1)[1], "bypass.phases": self.phases}
        for n in range(1, self.phases + 1):
            values[f"bypass.L{n}-N.voltage"] = self._mains(n)[0]
            values[f"bypass.L{n}.current"] = values[f"bypass.L{n}.realpower"] = 0
        return values

    def _alarms(self) -> Values:
        failed, left = int(self._failed_at is not None), seconds_until(self._off_at, -1)
        off = int(not self.output_on)
        return _NO_ALARMS | {
            "alarm.input_bad": failed,
            "alarm.bypass_bad": failed,
            "alarm.output_off": off,
            "alarm.ups_shutdown": int(off and self.settings["ups.shutdown.type"] == 2),
            "alarm.shutdown_pending": int(left >= 0),
            "alarm.shutdown_imminent": int(0 <= left < IMMINENT),
        }
