"""From a frame's data to fields' values. Whatever is malformed raises ValueError."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial

from translator.core.fields import Value
from translator.core.text import decode_device_text
from translator.core.units import convert
from translator.protocols.racklink.codec import Command, Switch
from translator.protocols.racklink.fields import (
    CONTACTS,
    OFF_ON,
    OUTLETS,
    SEQUENCE_STATES,
    SURGE_STATES,
)

Values = dict[str, Value | None]
Layout = Mapping[int, bool]
"""The outlets or contacts that exist, and whether each is controllable."""

OCCUPANCY_LETTERS = {b"U": 0, b"O": 1}
ENERGY_LETTERS = {b"O": 0, b"0": 0, b"I": 1, b"S": 2, b"D": 3, b"U": 4}
_PADDING = b" \0"


@dataclass(frozen=True, kw_only=True)
class Bank:
    """Outlets and contacts differ only in these."""

    prefix: str
    numbers: range
    state: Command
    name: Command
    count: Command

    def field(self, number: int, column: str) -> str:
        return f"{self.prefix}.{number}.{column}"


OUTLET_BANK = Bank(
    prefix="outlet",
    numbers=OUTLETS,
    state=Command.OUTLET,
    name=Command.OUTLET_NAME,
    count=Command.OUTLET_COUNT,
)
CONTACT_BANK = Bank(
    prefix="contact",
    numbers=CONTACTS,
    state=Command.CONTACT,
    name=Command.CONTACT_NAME,
    count=Command.CONTACT_COUNT,
)
BANKS = (OUTLET_BANK, CONTACT_BANK)


def _matching(pattern: bytes, data: bytes) -> str:
    if not re.fullmatch(pattern, data := data.strip(_PADDING)):
        raise ValueError("unexpected data")
    return data.decode()


def number(data: bytes) -> float:
    written = _matching(rb"[-+]?(\d{1,15}(\.\d{0,9})?|\.\d{1,9})", data)
    return float(written) if "." in written else int(written)


def whole(data: bytes) -> int:
    return int(_matching(rb"\d{1,9}", data))


def celsius(data: bytes) -> float:
    return convert(number(data), "degF", "degC")


def text(data: bytes) -> str:
    return decode_device_text(data.rstrip(_PADDING))


def _choice(choices: Mapping[bytes, int], data: bytes) -> int:
    if data not in choices:
        raise ValueError("an undocumented state")
    return choices[data]


def _code(labels: Mapping[int, str], data: bytes) -> int:
    return _choice({bytes([code]): code for code in labels}, data)


def _ip_address(data: bytes) -> str:
    parts = _matching(rb"\d{1,3}(\.\d{1,3}){3}", data).split(".")
    return ".".join(map(str, bytes(map(int, parts))))


occupancy = partial(_choice, OCCUPANCY_LETTERS)
energy_state = partial(_choice, ENERGY_LETTERS)
_mac_address = partial(_matching, rb"[0-9A-Fa-f]{2}([:-]?[0-9A-Fa-f]{2}){5}")

STATUS_PERIOD, SETTING_PERIOD, IDENTITY_PERIOD, LOG_PERIOD = 0.0, 30.0, 300.0, 10.0


@dataclass(frozen=True, kw_only=True)
class Scalar:
    """A command whose data is one field's value."""

    field: str
    parse: Callable[[bytes], Value] = number
    every: float = STATUS_PERIOD
    """Seconds between readings; 0 is each poll."""


_setting = partial(Scalar, every=SETTING_PERIOD)
_identity = partial(Scalar, every=IDENTITY_PERIOD)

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
    Command.LOG_COUNT: Scalar(field="log.count", parse=whole, every=LOG_PERIOD),
    Command.ENERGY: Scalar(field="energy"),
    Command.PEAK_VOLTAGE: Scalar(field="voltage.peak"),
    Command.RMS_VOLTAGE: Scalar(field="voltage.rms"),
    Command.PEAK_CURRENT: Scalar(field="current.peak"),
    Command.RMS_CURRENT: Scalar(field="current.rms"),
    Command.TEMPERATURE: Scalar(field="temperature", parse=celsius),
    Command.POWER: Scalar(field="power"),
    Command.POWER_FACTOR: Scalar(field="power_factor"),
    Command.THERMAL_LOAD: Scalar(field="thermal_load"),
    Command.SURGE_STATE: Scalar(field="surge.state", parse=partial(_code, SURGE_STATES)),
    Command.OCCUPANCY: Scalar(field="occupancy", parse=occupancy),
    Command.EPO: Scalar(field="epo", parse=partial(_code, OFF_ON)),
}


def scalar(command: int, data: bytes) -> Values:
    return {SCALARS[command].field: SCALARS[command].parse(data)}


def layout(bank: Bank, data: bytes) -> Layout:
    if data.strip(b"CNX") or (bank is OUTLET_BANK and not data.strip(b"X")):
        raise ValueError("no list of outlets or contacts")
    slots = zip(bank.numbers, data.decode(), strict=False)
    return {place: letter == "C" for place, letter in slots if letter != "X"}


def switch(bank: Bank, data: bytes) -> Values:
    if len(data) < 3:
        raise ValueError("too short")
    # While it cycles it is off. "Not controllable" says nothing of the state.
    states = {Switch.OFF: 0, Switch.ON: 1, Switch.CYCLE: 0, Switch.NOT_CONTROLLABLE: None}
    return {
        bank.field(data[0], "state"): states[Switch(data[1])],
        bank.field(data[0], "cycle_time"): whole(data[2:]),
    }


def name(bank: Bank, data: bytes) -> Values:
    return {bank.field(data[0], "name"): text(data[1:])}


def sequence(data: bytes) -> Values:
    return {"sequence.state": _code(SEQUENCE_STATES, data[:1]), "sequence.delay": whole(data[1:])}


def one_energy_state(data: bytes) -> Values:
    return {OUTLET_BANK.field(data[0], "energy_state"): energy_state(data[1:])}


def all_energy_states(outlets: Layout, data: bytes) -> Values:
    """The 2011 form is occupancy and 8 outlets; the later one is 16 outlets."""
    if len(data) == 9 and max(outlets) <= 8:
        occupancy(data[:1])
        data = data[1:]
    elif len(data) != len(OUTLETS):
        raise ValueError("a length that could be read in two ways")
    return {OUTLET_BANK.field(n, "energy_state"): energy_state(data[n - 1 : n]) for n in outlets}
