"""The Prometheus metrics, in small pieces, so that a scrape of any size holds up nothing else.

prometheus_client can only write a whole family at once, which takes seconds at a large site. So
it writes the process's metrics, and the lines of the others are written here.
"""

import itertools
import math
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from prometheus_client import ProcessCollector, generate_latest

from translator import __version__
from translator.config.model import Site
from translator.core.fields import Catalog, Field, Kind, Value
from translator.core.gateway import Gateway
from translator.core.store import DeviceCounters
from translator.core.units import UNITS, to_base
from translator.web.reports import devices_of

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
SAMPLES_PER_PIECE = 100
_INFINITIES = {math.inf: "+Inf", -math.inf: "-Inf"}

Sample = tuple[dict[str, str], float | None]


class _Snapshot(NamedTuple):
    labels: dict[str, str]
    info: dict[str, str]
    catalog: Catalog
    values: dict[str, Value]
    online: bool
    age: float | None
    alarms: int | None
    unknown_alarms: int
    has_warning: bool
    counters: dict[str, int]


class _Family(NamedTuple):
    name: str
    help: str
    type: str = "gauge"


_STATE = _Family("state", "1 for the label that a field has now")
_ALARM = _Family("alarm", "1 while a field is in alarm, 0 while it is known not to be")
_OF_DEVICES: dict[_Family, Callable[[_Snapshot], float | None]] = {
    _Family("device_online", "1 while the device is online"): lambda at: at.online,
    _Family("device_age_seconds", "Since the last good reply"): lambda at: at.age,
    _Family("device_alarms", "Active alarms"): lambda at: at.alarms,
    _Family("device_unknown_alarms", "Alarms that cannot be read"): lambda at: at.unknown_alarms,
    _Family("device_warning", "1 while it has a standing warning"): lambda at: at.has_warning,
}


def pieces(gateway: Gateway, site: Site) -> Iterator[bytes]:
    """The text of one scrape. Each piece takes about a millisecond to make, and some are empty."""
    devices = []
    for device, state in devices_of(gateway, site):
        devices.append(
            _Snapshot(
                labels={"device": device.name},
                info={"protocol": device.protocol.name, "mapping": device.mapping.name},
                catalog=state.catalog,
                values=dict(state.values),
                online=state.online,
                age=state.age,
                alarms=state.alarm_states.count,
                unknown_alarms=state.alarm_states.unknown_count,
                has_warning=state.warning is not None,
                counters=vars(state.counters).copy(),
            )
        )
        if len(devices) % SAMPLES_PER_PIECE == 0:
            yield b""
    yield generate_latest(ProcessCollector(registry=None))
    for family, readings in itertools.chain(_of_gateway(gateway), _of_devices(devices)):
        yield from _render(family, readings)
    yield from _values(devices)
    while devices:  # even to free them all takes long
        del devices[-SAMPLES_PER_PIECE:]
        yield b""


def _of_gateway(gateway: Gateway) -> Iterator[tuple[_Family, Iterable[Sample]]]:
    yield _Family("build_info", "The version running"), [({"version": __version__}, 1)]
    yield _Family("uptime_seconds", "Since the gateway started"), [({}, gateway.uptime)]
    yield _Family("problems", "Standing problems of the gateway"), [({}, len(gateway.problems))]
    for name, count in sorted(gateway.counters.items()):
        yield _counter(name), [({}, count)]


def _of_devices(devices: list[_Snapshot]) -> Iterator[tuple[_Family, Iterable[Sample]]]:
    yield _Family("device_info", "What a device is"), ((at.labels | at.info, 1) for at in devices)
    for family, measure in _OF_DEVICES.items():
        yield family, ((at.labels, measure(at)) for at in devices)
    for name in vars(DeviceCounters()):
        yield _counter(f"device_{name}"), ((at.labels, at.counters[name]) for at in devices)


def _counter(name: str) -> _Family:
    return _Family(re.sub(r"\W", "_", name), f"Total of {name.replace('_', ' ')}", "counter")


def _values(devices: list[_Snapshot]) -> Iterator[bytes]:
    """The fields' samples. The format wants all the samples of a family together."""
    members: dict[_Family, dict[Catalog, list[Field]]] = {}
    for catalog in dict.fromkeys(at.catalog for at in devices):
        for number, field in enumerate(catalog):
            for family in _families_of(field):
                members.setdefault(family, {}).setdefault(catalog, []).append(field)
            if number % (10 * SAMPLES_PER_PIECE) == 0:
                yield b""
    for family, fields in members.items():
        yield from _render(family, _readings(family, fields, devices))


def _families_of(field: Field) -> list[_Family]:
    if field.kind is Kind.LABEL:
        return [_STATE, _ALARM] if field.alarm_labels else [_STATE]
    if field.kind is Kind.TEXT:
        return []
    if field.unit is None:
        return [_Family("value", "A field's value that has no unit")]
    quantity = UNITS[field.unit].quantity
    return [_Family(f"value_{quantity}", f"A field's value, in {quantity.replace('_', ' ')}")]


def _readings(
    family: _Family, fields: dict[Catalog, list[Field]], devices: list[_Snapshot]
) -> Iterator[Sample]:
    for device in devices:
        yield {}, None  # so that a long run of devices with nothing to give also ends a piece
        for field in fields.get(device.catalog, ()) if device.values else ():
            value = device.values.get(field.name)
            if value is None or isinstance(value, str):
                continue
            labels = {**device.labels, "field": field.name}
            if family is _STATE:
                yield labels | {"state": field.display(value)}, 1
            elif family is _ALARM:
                if label := field.label(value):
                    severity = field.severity_of(label).value
                    yield labels | {"severity": severity}, label in field.alarm_labels
            else:
                yield labels, float(f"{to_base(value, field.unit):.14g}") if field.unit else value


def _render(family: _Family, readings: Iterable[Sample]) -> Iterator[bytes]:
    name = f"translator_{family.name}{'_total' if family.type == 'counter' else ''}"
    heading = f"# HELP {name} {family.help}\n# TYPE {name} {family.type}\n"
    remaining = iter(readings)
    while batch := list(itertools.islice(remaining, SAMPLES_PER_PIECE)):
        text = "".join(_line(name, labels, value) for labels, value in batch if value is not None)
        if text:
            text, heading = heading + text, ""
        yield text.encode()


def _line(name: str, labels: dict[str, str], value: float) -> str:
    pairs = ",".join(f'{key}="{_escaped(text)}"' for key, text in sorted(labels.items()))
    return f"{name}{f'{{{pairs}}}' if pairs else ''} {_INFINITIES.get(value) or float(value)}\n"


def _escaped(text: str) -> str:
    return text.replace("\\", r"\\").replace("\n", r"\n").replace('"', r"\"")
