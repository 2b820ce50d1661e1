"""A made-up UPS and power strip, with their mappings."""

from translator.core.conversion import Conversion
from translator.core.fields import Access, Catalog, Field, Kind, Severity, repeat
from translator.core.mapping import (
    DEFAULT_ENTERPRISE,
    DeviceMapping,
    Point,
    SnmpBinding,
    SnmpType,
    dotted,
)
from translator.core.protocol import ProtocolFacts

PRIVATE = dotted(DEFAULT_ENTERPRISE)
UPS = "1.3.6.1.2.1.33.1"
STRIP = f"{PRIVATE}.100"
SYS_DESCR, SYS_UP_TIME, SYS_NAME = (f"1.3.6.1.2.1.1.{arc}.0" for arc in (1, 3, 5))


def oid(text):
    return tuple(map(int, text.split(".")))


def number(name, unit=None, **more):
    return Field(name=name, kind=Kind.NUMBER, description=name, unit=unit, **more)


def label(name, *labels, **more):
    return Field(
        name=name, kind=Kind.LABEL, description=name, labels=dict(enumerate(labels)), **more
    )


def text(name, **more):
    return Field(name=name, kind=Kind.TEXT, description=name, **more)


def point(field, at=None, kind=SnmpType.INTEGER32, notify=False, ups_alarm=None, **conversion):
    snmp = ()
    if at:
        at = oid(at)
        how = Conversion(field, **conversion)
        snmp = (SnmpBinding(oid=at, column=at[:-1], type=kind, conversion=how),)
    alarms = ups_alarm and {key: oid(f"{UPS}.6.3.{arc}") for key, arc in ups_alarm.items()}
    return Point(
        field=field,
        template=field.family,
        index=field.index,
        snmp=snmp,
        notify=notify,
        ups_alarm=alarms,
    )


def kind_of_device(name, points):
    catalog = Catalog(entry.field for entry in points)
    facts = ProtocolFacts(name=name, title=name, fields=catalog, baud=9600, timeout=1)
    by_name = {entry.field.name: entry for entry in points}
    return facts, DeviceMapping(
        name=name, protocol=name, description=f"A {name}", fields=facts.fields, points=by_name
    )


def _outlets(template, column, **how):
    fields = repeat(template, n=range(1, 201))
    return [point(field, f"{STRIP}.2.1.{column}.{field.index['n']}", **how) for field in fields]


WRITE = {"access": Access.READ_WRITE}
STRIP_POINTS = [
    point(text("model"), f"{STRIP}.1.1.0", SnmpType.OCTET_STRING),
    point(number("temperature", "degC", decimals=1), f"{STRIP}.1.2.0", scale=10),
    point(number("energy", "Wh"), f"{STRIP}.1.3.0", SnmpType.COUNTER64),
    point(number("voltage.rms", "V", decimals=1), f"{STRIP}.1.4.0", SnmpType.GAUGE32),
    point(text("address", **WRITE), f"{STRIP}.1.5.0", SnmpType.IP_ADDRESS),
    point(number("starts"), f"{STRIP}.1.6.0", SnmpType.COUNTER32),
    point(number("limit", "A", range=(1, 16), **WRITE), f"{STRIP}.1.7.0", scale=10),
    point(
        label(
            "breaker",
            "ok",
            "hot",
            "tripped",
            alarm_labels=frozenset({"hot", "tripped"}),
            severity=Severity.CRITICAL,
        ),
        f"{STRIP}.1.8.0",
    ),
    *_outlets(
        label("outlet.<n>.state", "off", "on", **WRITE), 2, values={"on": 1, "off": 2}, notify=True
    ),
    *_outlets(text("outlet.<n>.name", max_length=12, **WRITE), 3, kind=SnmpType.OCTET_STRING),
    *_outlets(number("outlet.<n>.cycle", "s", range=(1, 60), access=Access.WRITE, action=True), 4),
    *(point(field) for field in repeat(number("outlet.<n>.current", "mA"), n=range(1, 4))),
]
STRIP_VALUES = {
    "model": "Strip 3",
    "temperature": -12.8,
    "energy": 2**40,
    "voltage.rms": 229.5,
    "address": "192.0.2.7",
    "starts": 2**32 + 5,
    "limit": 10,
    "breaker": 0,
    "outlet.1.state": 1,
    "outlet.2.state": 0,
    "outlet.130.state": 1,
    "outlet.1.name": "Kühlung",
    "outlet.1.current": 1500,
}

TESTS = {"none": 1, "abort": 2, "general": 3, "quick": 4, "deep": 5}
SUMMARIES = {"none": 6, "running": 5, "passed": 1, "aborted": 4}
UPS_POINTS = [
    point(text("model"), f"{UPS}.1.2.0", SnmpType.OCTET_STRING),
    point(number("runtime", "min"), f"{UPS}.2.3.0"),
    point(number("battery.voltage", "V"), f"{UPS}.2.5.0", scale=10),
    point(number("battery.ripple.voltage", "V", direct_current=True)),
    point(
        label("source", "mains", "battery", alarm_labels=frozenset({"battery"})),
        f"{UPS}.4.1.0",
        values={"mains": 3, "battery": 5},
        ups_alarm={"battery": 2},
    ),
    point(number("reboot", "s"), f"{UPS}.8.4.0"),
    point(label("mains", "ok", "bad"), ups_alarm={"bad": 6}),
    point(label("fan", "ok", "failed"), ups_alarm={"failed": 16}),
    point(label("spare_fan", "ok", "failed"), ups_alarm={"failed": 16}),
    point(
        label("test", *TESTS, access=Access.WRITE, action=True),
        f"{UPS}.7.1.0",
        SnmpType.OBJECT_IDENTIFIER,
        values={name: oid(f"{UPS}.7.7.{arc}") for name, arc in TESTS.items()},
    ),
    point(label("result", *SUMMARIES), f"{UPS}.7.3.0", values=SUMMARIES, ups_alarm={"running": 24}),
]
UPS_VALUES = {
    "model": "Tower",
    "runtime": 42,
    "battery.voltage": 54.6,
    "source": 0,
    "fan": 0,
    "spare_fan": 0,
    "result": 0,
}

KINDS = {"ups": kind_of_device("tower", UPS_POINTS), "pdu": kind_of_device("strip", STRIP_POINTS)}
VALUES = {"ups": UPS_VALUES, "pdu": STRIP_VALUES}
