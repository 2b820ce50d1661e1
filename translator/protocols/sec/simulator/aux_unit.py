"""A simulated auxiliary unit: outlets with timed actions, contacts, analog channels and a probe."""

from dataclasses import dataclass, field

from translator.core.clock import now
from translator.core.units import convert
from translator.protocols.sec.aux_fields import OUTLET_ACTIONS
from translator.protocols.sec.simulator.unit import SimulatedUnit, Values, seconds_until

CYCLE_SECONDS = 5
CONTACT_INPUTS, CONTACT_OUTPUTS, ANALOG_CHANNELS = 4, 2, 2


@dataclass
class Outlet:
    """A simulated outlet, with the switching that it has still to do."""

    on: bool = True
    last_action: int = 0
    steps: list[tuple[float, bool]] = field(default_factory=list)
    """When it will switch, and to what."""

    @property
    def state(self) -> int:
        if len(self.steps) > 1:
            return 4
        return self.on + 2 if self.steps else int(self.on)


class SimulatedAux(SimulatedUnit):
    """A receptacle manager with an environmental probe."""

    def __init__(self, address: int, *, outlets: int, lively: bool) -> None:
        super().__init__(address, lively=lively)
        self.outlets = {n: Outlet() for n in range(1, outlets + 1)}
        self.contacts = dict.fromkeys(range(1, CONTACT_INPUTS + 1), 0)
        """The contact inputs: 1 is closed."""
        self.settings |= {
            "aux.mfr": "Translator",
            "aux.model": "Simulated auxiliary unit",
            "aux.firmware": "1.0",
            "aux.address": address,
            "aux.test.result": 0,
            "aux.test.command": 0,
            "ambient.humidity.low": 20,
            "ambient.humidity.high": 80,
            "ambient.temperature.low": 10.0,
            "ambient.temperature.high": 35.0,
            "outlets.current.low": 0.0,
            "outlets.current.high": 16.0,
        }
        for n in self.outlets:
            self.settings |= {
                f"outlet.{n}.name": f"Outlet {n}",
                f"outlet.{n}.delay.start": n - 1,
                f"outlet.{n}.delay.shutdown": 10,
                f"outlet.{n}.delay.action": 0,
                f"outlet.{n}.current.low": 0.0,
                f"outlet.{n}.current.high": 10.0,
            }
        for n in self.contacts:
            self.settings[f"contact.input.{n}.name"] = f"Door {n}"
            self.settings[f"contact.input.{n}.normal"] = 0
        for n in range(1, CONTACT_OUTPUTS + 1):
            self.settings[f"contact.output.{n}.name"] = f"Relay {n}"
            self.settings[f"contact.output.{n}.command"] = 0
        for n in range(1, ANALOG_CHANNELS + 1):
            self.settings[f"analog.input.{n}.name"] = f"Level {n}"
            self.settings[f"analog.output.{n}.name"] = f"Fan {n}"
            self.settings[f"analog.output.{n}.setpoint"] = 50.0
        self._last_action_on_all = 0

    def restart(self) -> None:
        self._last_action_on_all = 0
        for n in self.outlets:
            self.outlets[n] = Outlet(on=False)
            self._schedule(n, "on_after_start_delay")

    def _catch_up(self) -> None:
        moment = now()
        for outlet in self.outlets.values():
            while outlet.steps and outlet.steps[0][0] <= moment:
                outlet.on = outlet.steps.pop(0)[1]

    def _act(self, name: str, value: int) -> bool:
        if name == "outlets.action":
            self._last_action_on_all = value
            for n in self.outlets:
                self._schedule(n, OUTLET_ACTIONS[value])
        elif name.startswith("outlet."):
            n = int(name.split(".")[1])
            self.outlets[n].last_action = value
            self._schedule(n, OUTLET_ACTIONS[value])
        return True

    def _schedule(self, n: int, action: str) -> None:
        start, shutdown, delay = (
            self._setting(f"outlet.{n}.delay.{which}") for which in ("start", "shutdown", "action")
        )
        plans: dict[str, list[tuple[float, bool]]] = {
            "cancel": [],
            "on": [(0, True)],
            "on_after_action_delay": [(delay, True)],
            "on_after_start_delay": [(start, True)],
            "off_after_action_delay": [(delay, False)],
            "off_after_shutdown_delay": [(shutdown, False)],
            "cycle_with_delays": [(shutdown, False), (start, True)],
            "cycle": [(0, False), (CYCLE_SECONDS, True)],
        }
        outlet, moment = self.outlets[n], now()
        outlet.steps, on = [], outlet.on
        for wait, wanted in plans[action]:
            if wait < 0:
                break
            if wanted != on:
                moment, on = moment + wait, wanted
                outlet.steps.append((moment, on))

    def _amps(self, n: int) -> float:
        return round(self._wobble(0.4 + n / 10, 0.1, n) * self.outlets[n].on, 1)

    def _alarm(self, name: str, value: float) -> int:
        if value > self._setting(f"{name}.high"):
            return 1
        return 2 if value < self._setting(f"{name}.low") else 0

    def _measure(self, group: int) -> Values:
        if group in (14, 15, 17, 19, 23):
            return self._measure_outlets()
        return self._measure_surroundings() if group in (16, 18, 20) else {}

    def _measure_outlets(self) -> Values:
        on = [outlet.on for outlet in self.outlets.values()]
        values: Values = {
            "outlets.state": any(on) + all(on),
            "outlets.current": round(sum(map(self._amps, self.outlets)), 1),
            "outlets.action": self._last_action_on_all,
        }
        for n, outlet in self.outlets.items():
            values |= {
                f"outlet.{n}.state": outlet.state,
                f"outlet.{n}.timer": seconds_until(outlet.steps[0][0] if outlet.steps else None, 0),
                f"outlet.{n}.current": self._amps(n),
                f"outlet.{n}.alarm": self._alarm(f"outlet.{n}.current", self._amps(n)),
                f"outlet.{n}.action": outlet.last_action,
            }
        return values

    def _measure_surroundings(self) -> Values:
        humidity = round(self._wobble(45, 3))
        temperature = convert(round(self._wobble(72, 2)), "degF", "degC")
        values: Values = {
            "utility.voltage": round(self._wobble(230, 0.4), 1),
            "ambient.humidity": humidity,
            "ambient.humidity.alarm": self._alarm("ambient.humidity", humidity),
            "ambient.temperature": temperature,
            "ambient.temperature.alarm": self._alarm("ambient.temperature", temperature),
        }
        for n, closed in self.contacts.items():
            normal = self.settings[f"contact.input.{n}.normal"]
            values[f"contact.input.{n}.state"] = closed
            values[f"contact.input.{n}.alarm"] = int(closed != normal)
        for n in range(1, CONTACT_OUTPUTS + 1):
            values[f"contact.output.{n}.state"] = self.settings[f"contact.output.{n}.command"]
        for n in range(1, ANALOG_CHANNELS + 1):
            values[f"analog.input.{n}.value"] = round(self._wobble(30 * n, 5, n), 1)
            values[f"analog.output.{n}.value"] = self.settings[f"analog.output.{n}.setpoint"]
        return values
