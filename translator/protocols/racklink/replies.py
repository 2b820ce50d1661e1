"""From a frame's data to fields' values. Whatever is malformed raises ValueError."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from translator.core.fields import Value
from translator.core.text import decode_device_text
from translator.core.units import convert
from translator.protocols.racklink.codec import Command, Frame, Sub
from translator.protocols.racklink.fields import CONTACTS, OUTLETS

Values = dict[str, Value | None]
Layout = Mapping[int, bool]
"""The outlets or contacts that exist, and whether each is controllable."""

OCCUPANCY_LETTERS = {b"U": 0, b"O": 1}
ENERGY_LETTERS = {b"O": 0, b"0": 0, b"I": 1, b"S": 2, b"D": 3, b"U": 4}
# While it cycles it is off. "Not controllable" (3) says nothing of the state.
_SWITCH_STATES = {b"\x00": 0, b"\x01": 1, b"\x02": 0}
_PADDING = b" \0"


@dataclass(frozen=True)
class Bank:
    """The outlets, or the contacts. They differ only in these."""

    prefix: str
    numbers: range
    state: Command
    name: Command
    count: Command

    def field(self, number: int, column: str) -> str:
        return f"{self.prefix}.{number}.{column}"


OUTLET_BANK = Bank("outlet", OUTLETS, Command.OUTLET, Command.OUTLET_NAME, Command.OUTLET_COUNT)
CONTACT_BANK = Bank(
    "contact", CONTACTS, Command.CONTACT, Command.CONTACT_NAME, Command.CONTACT_COUNT
)
BANKS = (OUTLET_BANK, CONTACT_BANK)


def _matching(pattern: bytes, data: bytes) -> str:
    if not re.fullmatch(pattern, data := data.strip(_PADDING)):
        raise ValueError(f"{data[:20]!r} is not of the documented form")
    return data.decode()


def number(data: bytes) -> float:
    """A decimal number of any width."""
    written = _matching(rb"[-+]?(\d{1,15}(\.\d{0,9})?|\.\d{1,9})", data)
    return float(written) if "." in written else int(written)


def whole(data: bytes) -> int:
    """A count, or a time in seconds."""
    return int(_matching(rb"\d{1,9}", data))


def celsius(data: bytes) -> float:
    """A temperature. The wire has Fahrenheit."""
    return convert(number(data), "degF", "degC")


def text(data: bytes) -> str:
    """A name or a part number."""
    return decode_device_text(data.rstrip(_PADDING))


def _choice(choices: Mapping[bytes, int], data: bytes) -> int:
    if data not in choices:
        raise ValueError("an undocumented state")
    return choices[data]


def _code(data: bytes) -> int:
    if len(data) != 1 or not data.isascii():
        raise ValueError("no state")
    return data[0]


def _ip_address(data: bytes) -> str:
    parts = _matching(rb"\d{1,3}(\.\d{1,3}){3}", data).split(".")
    return ".".join(map(str, bytes(map(int, parts))))


occupancy = partial(_choice, OCCUPANCY_LETTERS)
energy_state = partial(_choice, ENERGY_LETTERS)
_mac_address = partial(_matching, rb"[0-9A-Fa-f]{2}([:-]?[0-9A-Fa-f]{2}){5}")

SETTING_PERIOD_S, IDENTITY_PERIOD_S, LOG_PERIOD_S = 30.0, 300.0, 10.0


@dataclass(frozen=True, kw_only=True)
class Scalar:
    """A command whose data is one field's value."""

    field: str
    parse: Callable[[bytes], Value] = number
    period: float = 0.0
    """Seconds between readings; 0 is each poll."""


_setting = partial(Scalar, period=SETTING_PERIOD_S)
_identity = partial(Scalar, period=IDENTITY_PERIOD_S)

SCALARS: Mapping[int, Scalar] = {
    Command.MODEL: _identity(field="model", parse=text),
    Command.RATING: _identity(field="current.rating"),
    Command.SURGE_FITTED: _identity(
        field="surge.fitted", parse=partial(_choice, {b"N": 0, b"Y": 1})
    ),
    Command.IP_ADDRESS: _identity(field="ip_address", parse=_ip_address),
    Command.MAC_ADDRESS: _identity(field="mac_address", parse=_mac_address),
    Command.LOW_VOLTAGE: _setting(field="threshold.voltage.low"),
    Command.HIGH_VOLTAGE: _setting(field="threshold.voltage.high"),
    Command.LOW_CURRENT: _setting(field="threshold.current.low"),
    Command.HIGH_CURRENT: _setting(field="threshold.current.high"),
    Command.LOW_TEMPERATURE: _setting(field="threshold.temperature.low", parse=celsius),
    Command.HIGH_TEMPERATURE: _setting(field="threshold.temperature.high", parse=celsius),
    Command.LOG_COUNT: Scalar(field="log.count", parse=whole, period=LOG_PERIOD_S),
    Command.ENERGY: Scalar(field="energy"),
    Command.PEAK_VOLTAGE: Scalar(field="voltage.peak"),
    Command.RMS_VOLTAGE: Scalar(field="voltage.rms"),
    Command.PEAK_CURRENT: Scalar(field="current.peak"),
    Command.RMS_CURRENT: Scalar(field="current.rms"),
    Command.TEMPERATURE: Scalar(field="temperature", parse=celsius),
    Command.POWER: Scalar(field="power"),
    Command.POWER_FACTOR: Scalar(field="power_factor"),
    Command.THERMAL_LOAD: Scalar(field="thermal_load"),
    Command.SURGE_STATE: Scalar(field="surge.state", parse=_code),
    Command.OCCUPANCY: Scalar(field="occupancy", parse=occupancy),
    Command.EPO: Scalar(field="epo", parse=_code),
}


SWITCHES = {int(bank.state): bank for bank in BANKS}
_NAMES = {int(bank.name): bank for bank in BANKS}
PUSHED = frozenset({*SWITCHES, *SCALARS, Command.SEQUENCE} - {Command.MODEL})
"""The commands whose status changes are taken. Text would have to come twice."""


def values(frame: Frame, layouts: Mapping[Bank, Layout] | None = None) -> Values:
    """What a frame says. With `layouts`, nothing of an outlet or contact that is not listed."""
    command, data = frame.command, frame.data
    if command in SCALARS:
        return scalar(command, data)
    if bank := SWITCHES.get(command):
        found = switch(bank, data)
        if frame.sub != Sub.RESPONSE:  # the time in a push may be only a filler
            del found[bank.field(data[0], "cycle_time")]
        return found if layouts is None or data[0] in layouts[bank] else {}
    if command in _NAMES:
        return name(_NAMES[command], data)
    if command == Command.ENERGY_STATES and layouts:
        return all_energy_states(layouts[OUTLET_BANK], data)
    if command == Command.ENERGY_STATE:
        return one_energy_state(data)
    return sequence(data) if command == Command.SEQUENCE else {}


def scalar(command: int, data: bytes) -> Values:
    """The one value of a command in `SCALARS`."""
    return {SCALARS[command].field: SCALARS[command].parse(data)}


def layout(bank: Bank, data: bytes) -> Layout:
    """Which outlets or contacts exist."""
    if not re.fullmatch(rb"[CNX]*", data) or (bank is OUTLET_BANK and not data.strip(b"X")):
        raise ValueError(f"no list of {bank.prefix}s")
    slots = zip(bank.numbers, data.decode(), strict=False)
    return {place: letter == "C" for place, letter in slots if letter != "X"}


def _part(parse: Callable[[bytes], Value | None], data: bytes) -> Value | None:
    """One of a reply's several values: None if it makes no sense, so that the others stay."""
    if not data.isascii():
        raise ValueError("noise on the line has flipped a top bit")
    try:
        return parse(data)
    except ValueError:
        return None


def switch(bank: Bank, data: bytes) -> Values:
    """The state and the cycle time of one outlet or contact."""
    if len(data) < 2:
        raise ValueError("too short")
    return {
        bank.field(data[0], "state"): _part(_SWITCH_STATES.get, data[1:2]),
        bank.field(data[0], "cycle_time"): _part(whole, data[2:]),
    }


def name(bank: Bank, data: bytes) -> Values:
    """The name of one outlet or contact."""
    return {bank.field(data[0], "name"): text(data[1:])}


def sequence(data: bytes) -> Values:
    """The progress of a sequence, and its delay."""
    return {"sequence.state": _part(_code, data[:1]), "sequence.delay": _part(whole, data[1:])}


def one_energy_state(data: bytes) -> Values:
    """One outlet's energy state."""
    return {OUTLET_BANK.field(data[0], "energy_state"): _part(energy_state, data[1:])}


def all_energy_states(outlets: Layout, data: bytes) -> Values:
    """The 2011 form is occupancy and 8 outlets; the later one is 16 outlets."""
    if len(data) == 9 and max(outlets, default=0) <= 8:
        data = data[1:]
    elif len(data) != len(OUTLETS):
        raise ValueError("a length that could be read in two ways")
    return {
        OUTLET_BANK.field(n, "energy_state"): _part(energy_state, data[n - 1 : n]) for n in outlets
    }
