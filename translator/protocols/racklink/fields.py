"""What a RackLink PDU can tell, and be told."""

from dataclasses import dataclass, replace

from translator.core.derived import Rule
from translator.core.fields import EQUIPMENT_DEGC, Access, Catalog, Field, Kind, Severity, repeat
from translator.core.store import DeviceState

OUTLETS = range(1, 17)
CONTACTS = range(1, 9)
MAX_NAME_CHARS = 50
LOG_CAPACITY = 2000

OFF_ON = {0: "off", 1: "on"}
NO_YES = {0: "no", 1: "yes"}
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


def _number(
    name: str,
    description: str,
    *,
    unit: str | None = None,
    bottom: float = 0,
    top: float,
    decimals: int = 0,
    possible: tuple[float, float] | None = None,
) -> Field:
    return Field(
        name=name,
        kind=Kind.NUMBER,
        description=description,
        unit=unit,
        decimals=decimals,
        range=(bottom, top),
        possible=possible,
    )


def _label(name: str, description: str, *, labels: dict[int, str]) -> Field:
    return Field(name=name, kind=Kind.LABEL, description=description, labels=labels)


def _text(name: str, description: str, *, length: int) -> Field:
    return Field(name=name, kind=Kind.TEXT, description=description, max_length=length)


def _setting(field: Field) -> Field:
    return replace(field, access=Access.READ_WRITE)


def _action(field: Field, *, guarded: bool) -> Field:
    return replace(field, access=Access.WRITE, action=True, guarded=guarded)


def _temperature(name: str, description: str) -> Field:
    """The wire has 0 to 250 whole degrees Fahrenheit."""
    field = _number(name, description, unit="degC", bottom=-17.8, top=121.2, decimals=1)
    return replace(field, possible=EQUIPMENT_DEGC)


def _switches(what: str, numbers: range) -> list[Field]:
    row = f"{what}.<n>"
    meaning = f"Switch the {what} off, and on again after this long"
    cycle = _action(_number(f"{row}.cycle", meaning, unit="s", top=3600), guarded=False)
    columns = [
        _setting(_label(f"{row}.state", f"Whether the {what} is switched on", labels=OFF_ON)),
        _setting(_text(f"{row}.name", f"The {what}'s name", length=MAX_NAME_CHARS)),
        _label(f"{row}.controllable", f"Whether the {what} can be switched", labels=NO_YES),
        replace(cycle, interrupts=f"{row}.state"),
        _number(f"{row}.cycle_time", f"The {what}'s saved cycle time", unit="s", top=3600),
    ]
    count = _number(f"{what}.count", f"How many {what}s the PDU has", top=len(numbers))
    return [count, *(field for column in columns for field in repeat(column, n=numbers))]


def _sequence(direction: str, state: str) -> Field:
    description = f"Switch all outlets {state}, this far apart; a Premium+ uses its own delays"
    return _action(_number(f"sequence.{direction}", description, unit="s", top=999), guarded=True)


def _alarm(name: str, description: str) -> Field:
    field = _label(f"alarm.{name}", description, labels={0: "ok", 1: "alarm"})
    return replace(field, alarm_labels=frozenset({"alarm"}))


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


_ENERGY_STATE = _label(
    "outlet.<n>.energy_state", "What the load on the outlet is doing", labels=ENERGY_STATES
)
_CONTROL = [
    Field(
        name="epo",
        kind=Kind.LABEL,
        description="Emergency power off, which cuts the outlets",
        labels=OFF_ON,
        access=Access.READ_WRITE,
        guarded=True,
        alarm_labels=frozenset({"on"}),
        alarm_texts={"on": "Emergency power off is active"},
        severity=Severity.CRITICAL,
    ),
    _setting(_label("occupancy", "Whether the room counts as in use", labels=OCCUPANCY)),
    _label("sequence.state", "Progress of the latest sequence", labels=SEQUENCE_STATES),
    _number("sequence.delay", "The latest sequence's time between outlets", unit="s", top=999),
    _sequence("up", "on"),
    _sequence("down", "off"),
]
_SENSORS = [
    _number("voltage.rms", "Supply voltage", unit="V", top=999, possible=(0, 500)),
    _number("voltage.peak", "Peak supply voltage", unit="V", top=999),
    _number("current.rms", "Current of all outlets", unit="A", top=99.9, decimals=1),
    _number("current.peak", "Peak current of all outlets", unit="A", top=99.9, decimals=1),
    _number("power", "Real power of all outlets", unit="W", top=9999),
    _number("power_factor", "Power factor of the load", top=1, decimals=2, possible=(-1, 1)),
    _number("energy", "Energy delivered so far", unit="kWh", top=99_999_999.9, decimals=1),
    _temperature("temperature", "Temperature at the PDU's probe"),
    _number("thermal_load", "Heat that the load gives off", unit="BTU/h", top=9999.9, decimals=1),
    replace(
        _label("surge.state", "Condition of the surge protection", labels=SURGE_STATES),
        alarm_labels=frozenset({"compromised"}),
        alarm_texts={"compromised": "The surge protection is compromised"},
    ),
]
_THRESHOLDS = [
    _number("threshold.voltage.low", "Lowest normal voltage", unit="V", bottom=80, top=300),
    _number("threshold.voltage.high", "Highest normal voltage", unit="V", bottom=80, top=300),
    _number("threshold.current.low", "Lowest normal current", unit="A", top=99.9, decimals=1),
    _number("threshold.current.high", "Highest normal current", unit="A", top=99.9, decimals=1),
    _temperature("threshold.temperature.low", "Lowest normal temperature"),
    _temperature("threshold.temperature.high", "Highest normal temperature"),
]
_ALARMS = [
    _alarm(f"{side}_{quantity}", f"The {quantity} is {beyond} threshold")
    for quantity in ("voltage", "current", "temperature")
    for side, beyond in (("under", "below its low"), ("over", "above its high"))
]
READINGS = {"voltage": "voltage.rms", "current": "current.rms", "temperature": "temperature"}
"""What each pair of thresholds is for."""
_RULES = [
    *(_Beyond(f"alarm.under_{q}", (f"threshold.{q}.low", name)) for q, name in READINGS.items()),
    *(_Beyond(f"alarm.over_{q}", (name, f"threshold.{q}.high")) for q, name in READINGS.items()),
]
_LATEST_ENTRY = [
    _number("log.latest.number", "The latest entry's place in the log", top=LOG_CAPACITY),
    _label("log.latest.category", "Why the latest entry was made", labels=LOG_CATEGORIES),
    _text("log.latest.time", "When it was made, by the PDU's clock", length=19),
    _number("log.latest.voltage", "Voltage at the latest entry", unit="V", top=999),
    _number("log.latest.current", "Current at the latest entry", unit="A", top=99.9, decimals=1),
    _number("log.latest.power", "Power at the latest entry", unit="W", top=9999),
    _number("log.latest.power_factor", "Power factor at the latest entry", top=1, decimals=2),
    _temperature("log.latest.temperature", "Temperature at the latest entry"),
    _number(
        "log.latest.thermal_load", "Heat at the latest entry", unit="BTU/h", top=9999.9, decimals=1
    ),
    _label("log.latest.occupancy", "Occupancy at the latest entry", labels=OCCUPANCY),
]
_LOGGED_ENERGY_STATE = _label(
    "log.latest.outlet.<n>.energy_state",
    "The outlet's energy state at the latest entry",
    labels=ENERGY_STATES,
)
_LOG = [
    _number("log.count", "Entries in the PDU's log", top=LOG_CAPACITY),
    _action(_label("log.clear", "Erase the PDU's log", labels={1: "clear"}), guarded=True),
    *(replace(field, sensor=False) for field in _LATEST_ENTRY),
    *repeat(_LOGGED_ENERGY_STATE, n=OUTLETS),
]
_PRODUCT = [
    _text("model", "Part number", length=MAX_NAME_CHARS),
    _label("series", "The product line, as told from its answers", labels=SERIES),
    replace(_number("current.rating", "Rated current", unit="A", top=999), sensor=False),
    _label("surge.fitted", "Whether the PDU has surge protection", labels=NO_YES),
    _text("ip_address", "The PDU's IP address", length=15),
    _text("mac_address", "The PDU's MAC address", length=17),
]

FIELDS = Catalog(
    [
        *_switches("outlet", OUTLETS),
        *repeat(_setting(_ENERGY_STATE), n=OUTLETS),
        *_switches("contact", CONTACTS),
        *_CONTROL,
        *_SENSORS,
        *map(_setting, _THRESHOLDS),
        *_ALARMS,
        *_LOG,
        *_PRODUCT,
    ],
    _RULES,
)
