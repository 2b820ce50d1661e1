"""What a RackLink PDU can tell, and be told."""

from dataclasses import dataclass

from translator.core.derived import Rule
from translator.core.fields import EQUIPMENT_DEGC, Catalog, Field, Severity, repeat
from translator.core.store import DeviceState
from translator.protocols.base.field_table import (
    ALARM,
    COMMAND,
    GUARDED,
    NO_YES,
    OFF_ON,
    SETTING,
    Facts,
    field,
)

OUTLETS = range(1, 17)
CONTACTS = range(1, 9)
MAX_NAME_CHARS = 50
LOG_CAPACITY = 2000

OCCUPANCY = {0: "unoccupied", 1: "occupied"}
ENERGY_STATES = {0: "off", 1: "on", 2: "standby", 3: "disconnected", 4: "unknown"}
SEQUENCE_STATES = {0: "idle", 1: "going_up", 2: "up", 3: "going_down", 4: "down"}
SURGE_STATES = {0: "not_supported", 1: "protected", 2: "compromised"}
SERIES = {1: "select", 2: "premium", 3: "premium_plus"}
LOG_CATEGORIES = {
    0: "normal",
    1: "over_voltage",
    2: "under_voltage",
    3: "over_current",
    4: "under_current",
    5: "over_temperature",
    6: "under_temperature",
    7: "surge_fault",
    8: "auto_ping_fault",
    9: "control_ping_fault",
    10: "epo_started",
    11: "epo_ended",
}
_VOLTS: Facts = {"unit": "V", "range": (0, 999)}
_AMPS: Facts = {"unit": "A", "decimals": 1, "range": (0, 99.9)}
_WATTS: Facts = {"unit": "W", "range": (0, 9999)}
_HEAT: Facts = {"unit": "BTU/h", "decimals": 1, "range": (0, 9999.9)}
_FACTOR: Facts = {"decimals": 2, "range": (0, 1)}
_DEGC: Facts = {"unit": "degC", "decimals": 1, "range": (-17.8, 121.2), "possible": EQUIPMENT_DEGC}
"""The wire has 0 to 250 whole degrees Fahrenheit."""
_VOLTS_LIMIT: Facts = {"unit": "V", "range": (80, 300), **SETTING}
_DELAY: Facts = {"unit": "s", "range": (0, 999)}
_CYCLE: Facts = {"unit": "s", "range": (0, 3600)}


def _switches(what: str, numbers: range) -> list[Field]:
    row, cycle = f"{what}.<n>", f"Switch the {what} off, and on again after this long"
    columns = [
        field(f"{row}.state", f"Whether the {what} is switched on", **OFF_ON, **SETTING),
        field(f"{row}.name", f"The {what}'s name", max_length=MAX_NAME_CHARS, **SETTING),
        field(f"{row}.controllable", f"Whether the {what} can be switched", **NO_YES),
        field(f"{row}.cycle", cycle, **_CYCLE, **COMMAND, interrupts=f"{row}.state"),
        field(f"{row}.cycle_time", f"The {what}'s saved cycle time", **_CYCLE),
    ]
    count = field(f"{what}.count", f"How many {what}s the PDU has", range=(0, len(numbers)))
    return [count, *(each for column in columns for each in repeat(column, n=numbers))]


def _sequence(direction: str, state: str) -> Field:
    description = f"Switch all outlets {state}, this far apart; a Premium+ uses its own delays"
    return field(f"sequence.{direction}", description, **_DELAY, **COMMAND, guarded=True)


def _logged(name: str, description: str, **facts: object) -> Field:
    return field(f"log.latest.{name}", description, **facts, sensor=False)


@dataclass
class _Beyond(Rule):
    """The alarm for a reading beyond one of the PDU's own thresholds."""

    field: str
    inputs: tuple[str, ...]
    """It is raised while the first is above the second."""

    def applies(self, state: DeviceState) -> bool:
        return all(map(state.has, self.inputs))

    def evaluate(self, state: DeviceState) -> int | None:
        first, second = map(state.get, self.inputs)
        return None if first is None or second is None else int(float(first) > float(second))


READINGS = {"voltage": "voltage.rms", "current": "current.rms", "temperature": "temperature"}
"""What each pair of thresholds is for."""
_RULES = [
    *(_Beyond(f"alarm.under_{q}", (f"threshold.{q}.low", name)) for q, name in READINGS.items()),
    *(_Beyond(f"alarm.over_{q}", (name, f"threshold.{q}.high")) for q, name in READINGS.items()),
]

# fmt: off
FIELDS = Catalog([
    *_switches("outlet", OUTLETS),
    *repeat(field("outlet.<n>.energy_state", "What the load on the outlet is doing",
                  labels=ENERGY_STATES, **SETTING), n=OUTLETS),
    *_switches("contact", CONTACTS),
    field("epo", "Emergency power off, which cuts the outlets", **OFF_ON, **GUARDED,
          alarms={"on": "Emergency power off is active"}, severity=Severity.CRITICAL),
    field("occupancy", "Whether the room counts as in use", labels=OCCUPANCY, **SETTING),
    field("sequence.state", "Progress of the latest sequence", labels=SEQUENCE_STATES),
    field("sequence.delay", "The latest sequence's time between outlets", **_DELAY),
    _sequence("up", "on"),
    _sequence("down", "off"),

    field("voltage.rms", "Supply voltage", **_VOLTS, possible=(0, 500)),
    field("voltage.peak", "Peak supply voltage", **_VOLTS),
    field("current.rms", "Current of all outlets", **_AMPS),
    field("current.peak", "Peak current of all outlets", **_AMPS),
    field("power", "Real power of all outlets", **_WATTS),
    field("power_factor", "Power factor of the load", **_FACTOR, possible=(-1, 1)),
    field("energy", "Energy delivered so far", unit="kWh", decimals=1, range=(0, 99_999_999.9)),
    field("temperature", "Temperature at the PDU's probe", **_DEGC),
    field("thermal_load", "Heat that the load gives off", **_HEAT),
    field("surge.state", "Condition of the surge protection", labels=SURGE_STATES,
          alarms={"compromised": "The surge protection is compromised"}),

    field("threshold.voltage.low", "Lowest normal voltage", **_VOLTS_LIMIT),
    field("threshold.voltage.high", "Highest normal voltage", **_VOLTS_LIMIT),
    field("threshold.current.low", "Lowest normal current", **_AMPS, **SETTING),
    field("threshold.current.high", "Highest normal current", **_AMPS, **SETTING),
    field("threshold.temperature.low", "Lowest normal temperature", **_DEGC, **SETTING),
    field("threshold.temperature.high", "Highest normal temperature", **_DEGC, **SETTING),
    *(field(f"alarm.{side}_{quantity}", f"The {quantity} is {beyond} threshold", **ALARM)
      for quantity in READINGS
      for side, beyond in (("under", "below its low"), ("over", "above its high"))),

    field("log.count", "Entries in the PDU's log", range=(0, LOG_CAPACITY)),
    field("log.clear", "Erase the PDU's log", labels={1: "clear"}, **COMMAND, guarded=True),
    _logged("number", "The latest entry's place in the log", range=(0, LOG_CAPACITY)),
    _logged("category", "Why the latest entry was made", labels=LOG_CATEGORIES),
    _logged("time", "When it was made, by the PDU's clock", max_length=19),
    _logged("voltage", "Voltage at the latest entry", **_VOLTS),
    _logged("current", "Current at the latest entry", **_AMPS),
    _logged("power", "Power at the latest entry", **_WATTS),
    _logged("power_factor", "Power factor at the latest entry", **_FACTOR),
    _logged("temperature", "Temperature at the latest entry", **_DEGC),
    _logged("thermal_load", "Heat at the latest entry", **_HEAT),
    _logged("occupancy", "Occupancy at the latest entry", labels=OCCUPANCY),
    *repeat(field("log.latest.outlet.<n>.energy_state",
                  "The outlet's energy state at the latest entry", labels=ENERGY_STATES),
            n=OUTLETS),

    field("model", "Part number", max_length=MAX_NAME_CHARS),
    field("series", "The product line, as told from its answers", labels=SERIES),
    field("current.rating", "Rated current", unit="A", range=(0, 999), sensor=False),
    field("surge.fitted", "Whether the PDU has surge protection", **NO_YES),
    field("ip_address", "The PDU's IP address", max_length=15),
    field("mac_address", "The PDU's MAC address", max_length=17),
], _RULES)
# fmt: on
